"""One entry in a fleet file, while it is being made."""

import getpass
import os
from collections.abc import Hashable, Iterable
from dataclasses import replace
from datetime import datetime
from typing import Any, NamedTuple

from fuelrun.fleet.books.doubts import Doubt
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.storage import checkpoints
from fuelrun.fleet.storage.checkpoints import Checkpoint, Replay, latest_checkpoint
from fuelrun.fleet.storage.database import Database
from fuelrun.fleet.storage.fact_rows import UNDONE, FactRows, fact_row, time_text
from fuelrun.fleet.storage.schema import last_id, sealed
from scenarios.formats.exact_json import dump_json_line
from scenarios.model.fact import Fact
from scenarios.text import limits
from scenarios.text.errors import InputError
from scenarios.text.messages import tr


class _Shown(NamedTuple):
    """What the ledger before an entry started from, and the doubts that it had."""

    start: Checkpoint
    doubts: set[Hashable]


class Entry:
    """What one command adds to a fleet file. It checks only the limit on facts: see `fuelrun.fleet.entries.entered`.

    Attributes:
        is_empty: True until something is added.
    """

    def __init__(self, database: Database) -> None:
        self.is_empty = True
        self._database = database
        self._entered = datetime.now().replace(second=0, microsecond=0)
        self._user = _user_name()
        self._id = last_id(database, "entries") + 1
        self._without = FactRows(database, self._id - 1)
        self._with = FactRows(database)
        self._shown: _Shown | None = None

    def _begin(self, undoes: int | None = None) -> None:
        if self.is_empty:
            entered = self._entered.isoformat(timespec="minutes")
            self._database.insert("entries", [sealed(self._id, entered, self._user, undoes)])
            self.is_empty = False

    def add(self, facts: Iterable[Fact]) -> list[Fact]:
        """Add some facts, and return them with their ids.

        One that has been written out from a fleet, and so has an id already, keeps who entered it and when.
        """
        added = []
        rows = []
        for number, fact in enumerate(facts, last_id(self._database, "facts") + 1):
            is_copied = bool(fact.id and fact.entered)
            if is_copied:
                added.append(replace(fact, id=number))
            else:
                added.append(replace(fact, id=number, entered=self._entered, by=self._user))
            rows.append(fact_row(added[-1], self._id, is_copied=is_copied))
        if not added:
            return []
        if added[-1].id > limits.FLEET_FACTS:
            raise InputError(
                tr(
                    "a fleet file holds at most {limit:,} facts, the withdrawn ones included; begin a new one from a "
                    "morning sheet",
                    limit=limits.FLEET_FACTS,
                ),
                source=str(self._database.path),
            )
        self._begin()
        self._database.insert("facts", rows)
        return added

    def withdraw(self, facts: Iterable[Fact]) -> None:
        """Take back some standing facts."""
        first = last_id(self._database, "withdrawals") + 1
        rows = [sealed(number, self._id, fact.id) for number, fact in enumerate(facts, first)]
        if rows:
            self._begin()
            self._database.insert("withdrawals", rows)

    def adopt(self, time: int, data: dict[str, Any]) -> None:
        """Put the schedule with this JSON in force from a minute."""
        self._begin()
        number = last_id(self._database, "schedules") + 1
        self._database.insert("schedules", [sealed(number, self._id, time_text(time), dump_json_line(data))])

    def undo(self) -> tuple[list[Fact], list[Fact]] | None:
        """Take back this user's last whole entry. Return the facts that fall and those that stand again, if any.

        An undo is an entry by itself.
        """
        assert self.is_empty
        undone = self._database.value(
            f"SELECT max(id) FROM entries WHERE user = :user AND undoes IS NULL AND id NOT IN {UNDONE}",
            {"user": self._user, "last": self._id},
        )
        if undone is None:
            return None
        self._begin(undoes=undone)
        touched = "(facts.entry = :undone OR facts.id IN (SELECT fact FROM withdrawals WHERE entry = :undone))"
        before = {fact.id: fact for fact in self._without.where(touched, undone=undone) if not fact.withdrawn}
        after = {fact.id: fact for fact in self._with.where(touched, undone=undone) if not fact.withdrawn}
        fallen = [fact for fact in before.values() if fact.id not in after]
        restored = [fact for fact in after.values() if fact.id not in before]
        return fallen, restored

    def ledger(self) -> Ledger:
        """The ledger at the last fact, with what has been entered so far.

        A late fact makes it start from an earlier checkpoint, and so brings old doubts into view. Those that the ledger
        before the entry did not show are left out, so that a doubt which only this one has is a new one.
        """
        start = latest_checkpoint([self._without, self._with])
        ledger = Replay(self._with, start).ledger(leave_checkpoints=True)
        if self.is_empty:
            self._shown = _Shown(start, set(map(_identity, ledger.doubts)))
        elif self._shown and self._shown.start != start:
            old = Replay(self._without, start).ledger().doubts
            hidden = set(map(_identity, old)) - self._shown.doubts
            ledger.doubts = [doubt for doubt in ledger.doubts if _identity(doubt) not in hidden]
        return ledger

    def finish(self) -> None:
        """Leave the checkpoints that are due, so that the next reader has few facts to take."""
        start = latest_checkpoint([self._with])
        if self._with.count_after(start.time) >= checkpoints.STEP:
            Replay(self._with, start).ledger(leave_checkpoints=True)


def _identity(doubt: Doubt) -> Hashable:
    return doubt.kind, doubt.fact.id, doubt.other and doubt.other.id


def _user_name() -> str:
    """The name that the system knows this user by, or else the user's number."""
    try:
        name = getpass.getuser()
    except (KeyError, OSError, ImportError):
        name = str(getattr(os, "getuid", str)())
    return name.encode("utf-8", "replace").decode("utf-8")
