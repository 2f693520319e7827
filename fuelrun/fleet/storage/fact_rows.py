"""Facts as rows of a fleet file: the row that a fact is stored as, and the facts that stood after some entry."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from functools import lru_cache
from typing import Any

from fuelrun.fleet.books.roster import Member, founding_facts, member_of
from fuelrun.fleet.storage import errors
from fuelrun.fleet.storage.database import Database
from fuelrun.fleet.storage.schema import checksum, sealed
from scenarios.formats.exact_json import dump_json_line, parse_json
from scenarios.formats.facts import KEYS, fact_data, read_fact, time_data
from scenarios.formats.fields import Fields
from scenarios.model.fact import Fact, in_order
from scenarios.model.fleet import minute_of
from scenarios.text.numbers import exact

UNDONE = "(SELECT undoes FROM entries WHERE undoes IS NOT NULL AND id <= :last)"
_WITHDRAWN = (
    f"(facts.entry IN {UNDONE} OR EXISTS (SELECT 1 FROM withdrawals"
    f" WHERE fact = facts.id AND withdrawals.entry <= :last AND withdrawals.entry NOT IN {UNDONE}))"
)
_STANDS = f"facts.entry <= :last AND NOT {_WITHDRAWN}"
_CELLS = 8  # in a row of facts
_ANY_ENTRY = 2**63 - 1
_FIRST_MINUTE = minute_of(datetime.min)

# Keys whose stored values are those of a `Fact` as they stand. Nearly every fact has no others, and is read quickly.
_PLAIN_KEYS = frozenset({
    "tanker", "dredger", "into", "litres", "km", "direction", "past_lock", "minutes", "text", "estimated", "from_sheet",
})  # fmt: skip
_read_plainly = json.JSONDecoder(parse_float=lambda digits: exact(Decimal(digits))).decode


def fact_row(fact: Fact, entry: int, *, is_copied: bool) -> tuple[Any, ...]:
    """The row of a fact that has its id. One that is copied from another file says who entered it there, and when."""
    data = fact_data(fact)
    if is_copied and fact.entered:
        data |= {"entered": fact.entered.isoformat(timespec="minutes"), "by": fact.by}
    time = data.pop("time")
    kind = data.pop("kind")
    member = None
    if kind in ("changed", "retired"):
        member = dump_json_line(member_of(fact))
    return sealed(fact.id, entry, time, kind, dump_json_line(data), member, fact.corrects)


def time_text(minute: int | None) -> str:
    """A minute as the file has it. None is later than any."""
    if minute is None:
        return "~"
    return time_data(max(minute, _FIRST_MINUTE)) or ""


@dataclass(frozen=True)
class FactRows:
    """The facts of a database as they stood after the entry `last`, or else as they stand."""

    database: Database
    last: int = _ANY_ENTRY

    def between(
        self,
        since: int | None,
        until: int | None,
        kinds: Sequence[str] = (),
        *,
        withdrawn: bool = False,
        after_id: int = 0,
    ) -> list[Fact]:
        """As `FleetFile.facts`."""
        conditions = ["1"]
        values: dict[str, Any] = {}
        if since is not None:
            conditions.append("time >= :since")
            values["since"] = time_text(since)
        if until is not None:
            conditions.append("time <= :until")
            values["until"] = time_text(until)
        if after_id:
            conditions.append("facts.id > :after_id")
            values["after_id"] = min(after_id, _ANY_ENTRY)
        if kinds:
            named = {f"kind{number}": kind for number, kind in enumerate(kinds)}
            conditions.append(f"kind IN ({', '.join(f':{name}' for name in named)})")
            values |= named
        if kinds and set(kinds) <= {"changed", "retired"}:
            conditions.append("member > ''")  # which has an index
        if not withdrawn:
            conditions.append(_STANDS)
        return self.where(" AND ".join(conditions), **values)

    def where(self, condition: str, **values: Any) -> list[Fact]:
        """The facts, standing or not, whose rows meet a condition in SQL. They are sorted by `in_order`."""
        rows = self.database.run(
            f"SELECT facts.*, entered, user, {_WITHDRAWN} FROM facts LEFT JOIN entries ON entries.id = facts.entry"
            f" WHERE {condition} AND facts.entry <= :last",
            {"last": self.last, **values},
        )
        try:
            return sorted(map(_fact_in, rows), key=in_order)
        except (ValueError, TypeError, AttributeError):
            raise errors.damaged(self.database.path) from None

    def founding(self) -> dict[Member, Fact]:
        """What `roster.founding_facts` gives for all the facts, found without reading the others."""
        first = (
            "SELECT time FROM facts WHERE member = members.member AND kind = 'changed'"
            f" AND {_STANDS} ORDER BY time LIMIT 1"
        )
        members = "SELECT DISTINCT member FROM facts WHERE member IS NOT NULL"
        of_first_minute = (
            f"SELECT tied.id FROM ({members}) AS members"
            f" CROSS JOIN facts AS tied ON tied.member = members.member AND tied.time = ({first})"
        )
        return founding_facts(self.where(f"facts.id IN ({of_first_minute}) AND {_STANDS}"))

    def span(self) -> tuple[int, int] | None:
        """As `FleetFile.span`."""
        end = f"(SELECT id FROM facts WHERE {_STANDS} ORDER BY time {{}} LIMIT 1)"
        facts = self.where(f"facts.id IN ({end.format('ASC')}, {end.format('DESC')})")
        if not facts:
            return None
        return facts[0].minute, facts[-1].minute

    def count_after(self, time: str) -> int:
        """How many standing facts are later than a time, as the file has it."""
        statement = f"SELECT count(*) FROM facts WHERE time > :time AND {_STANDS}"
        return int(self.database.value(statement, {"last": self.last, "time": time}))


@lru_cache(maxsize=2_000)  # one report reads the rows of the last days several times
def _fact_in(row: tuple[Any, ...]) -> Fact:
    """The fact in a row of `FactRows.where`."""
    number, _, time, kind, text, _, corrects, seal, entered, user, withdrawn = row
    if seal != checksum(row[: _CELLS - 1]) or kind not in KEYS:
        raise ValueError(number)
    data = _read_plainly(text)
    record = {
        "id": number,
        "entered": datetime.fromisoformat(data.pop("entered", entered)),
        "by": data.pop("by", user),
        "corrects": corrects,
        "withdrawn": bool(withdrawn),
    }
    if data.keys() <= _PLAIN_KEYS:
        return Fact(kind, minute_of(datetime.fromisoformat(time)), **data, **record)
    table = Fields({"kind": kind, "time": time, **parse_json(text)})
    fact = read_fact(table)
    table.finish()
    return replace(fact, **record)
