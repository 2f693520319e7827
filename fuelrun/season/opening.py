"""The facts that a season opens with: a fleet's figures, tanks, holds and orders, as they are or with a what-if."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from fuelrun.fleet.books.ledger import Ledger, ledger_of
from fuelrun.fleet.books.roster import RIVER
from fuelrun.fleet.bundled import open_copy
from fuelrun.fleet.sheets.sheet_facts import sheet_facts
from fuelrun.fleet.sheets.sheet_record import SheetRecord
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.storage.scratch_fleet import ScratchFleet
from fuelrun.fleet.wording.typed_time import clock_minute, read_time
from scenarios.formats.bundled import is_bundled_fleet
from scenarios.formats.files import is_table, read_bytes
from scenarios.formats.fleet_mark import is_fleet
from scenarios.formats.scenario import scenario_keys, scenario_path
from scenarios.formats.survey import scenario_survey
from scenarios.model.fact import Fact
from scenarios.model.fleet import Fleet, time_of
from scenarios.text import limits
from scenarios.text.errors import InputError, first_few, located
from scenarios.text.messages import tr

Source = str | Path | Mapping[str, Any]  # a fleet file, a scenario's file or name, or a scenario's keys
_MOST_NAMES = 6
_MOST_RESERVE_HOURS = 1000


class WhatIf(NamedTuple):
    """A change to a fleet: every dredger's reserve in hours of its burn, or the number of its tankers."""

    reserve_hours: int | Decimal | None = None
    tankers: int | None = None


AS_IT_IS = WhatIf()


@dataclass(frozen=True)
class SeasonOpening:
    """The `facts` of a season's first `minute`, with `notices` of what was assumed to make them."""

    minute: int
    facts: tuple[Fact, ...]
    notices: tuple[str, ...] = ()

    @property
    def fleet(self) -> Fleet:
        """Its figures."""
        return ledger_of(self.facts).fleet

    def changed(self, what_if: WhatIf) -> "SeasonOpening":
        """The same with a what-if. Tankers are taken away from the end of the list, and added as copies of the last."""
        facts = list(self.facts)
        if what_if.reserve_hours is not None:
            facts = _with_reserve(facts, what_if.reserve_hours)
        if what_if.tankers is not None:
            facts = _with_tankers(facts, what_if.tankers)
        return replace(self, facts=tuple(facts))


def read_opening(source: Source, time: datetime | str | None = None) -> SeasonOpening:
    """The opening at a fleet's last fact, or at a scenario's start. Every tanker is sound, and at the base.

    `time` takes the place of a fleet's last fact, and of a start that a scenario lacks.
    """
    if isinstance(source, Mapping):
        return _of_a_scenario(dict(source), time)
    path = open_copy() if is_bundled_fleet(source) else scenario_path(source)
    with located(source):
        if is_fleet(path):
            with FleetFile(path) as file:
                _, minute = file.span() or (0, 0)
                if time is not None:
                    minute = read_time("--time", time, clock_minute(), latest=minute)
                return _of_a_ledger(file.ledger(minute))
        if is_table(path):
            raise InputError(tr("a season needs a fleet or a scenario; `fuelrun fleet SHEET` makes a fleet of a sheet"))
        return _of_a_scenario(scenario_keys(read_bytes(path), path), time)


def _of_a_scenario(data: dict[str, Any], time: datetime | str | None) -> SeasonOpening:
    if time is not None:
        if "start" in data:
            raise InputError(tr("this scenario has its own start; leave out --time"))
        data["start"] = time_of(read_time("--time", time, clock_minute()))
    survey = scenario_survey(data)
    with ScratchFleet() as file:
        file.add(sheet_facts(survey, SheetRecord(file, survey.minute)).add)
        opening = _of_a_ledger(file.ledger())
    return replace(opening, notices=(*survey.notices, *opening.notices))


def _of_a_ledger(ledger: Ledger) -> SeasonOpening:
    fleet = ledger.fleet
    if not fleet.river.tankers or not fleet.dredgers:
        raise InputError(tr("a season needs at least one tanker and one dredger"))
    minute = ledger.time or 0
    ledger.run_to(minute)
    return SeasonOpening(minute, tuple(_facts(ledger, minute)), tuple(_notices(ledger)))


def _facts(ledger: Ledger, minute: int) -> Iterator[Fact]:
    keys = ledger.roster.keys
    fleet = ledger.fleet
    yield Fact("changed", minute, what="river", name=fleet.name, keys=keys.get(RIVER, {}))
    for name in ledger.locks:
        yield Fact("changed", minute, what="lock", name=name, keys=keys["lock", name])
    for tanker in fleet.river.tankers:
        aboard = math.floor(min(max(ledger.tankers[tanker.name].aboard, 0), tanker.capacity or 0))
        own = keys["tanker", tanker.name] | {"aboard": aboard}
        yield Fact("changed", minute, what="tanker", name=tanker.name, keys=own)
    for dredger in fleet.dredgers:
        book = ledger.dredgers[dredger.name]
        level = book.level
        if level is None:
            level = Fraction(dredger.tank or 0, 2)
        yield Fact("changed", minute, what="dredger", name=dredger.name, keys=keys["dredger", dredger.name])
        yield Fact("reading", minute, dredger=dredger.name, litres=math.floor(min(level, dredger.tank or level)))
        if not book.working:
            yield Fact("stopped", minute, dredger=dredger.name)
        if order := book.order:
            yield Fact("order", minute, dredger=dredger.name, litres=order.litres - order.delivered, due=order.due)


def _notices(ledger: Ledger) -> Iterator[str]:
    dredgers = {name: book for name, book in ledger.dredgers.items() if not book.retired}
    absent = [name for name, book in ledger.tankers.items() if not book.retired and (book.place or book.broken)]
    if absent:
        yield tr("the season begins with these tankers sound and at the base: {names}", names=_few(absent))
    if unread := [name for name, book in dredgers.items() if not book.tank]:
        yield tr("these have never been read, and begin half full: {names}", names=_few(unread))
    if stopped := [name for name, book in dredgers.items() if not book.working]:
        yield tr("these are stopped, and stay so all season: {names}", names=_few(stopped))
    if ledger.store.stock is not None:
        yield tr("in a season the base's store never runs out")


def _few(names: list[str]) -> str:
    return first_few(names, _MOST_NAMES)


def _with_reserve(facts: list[Fact], hours: int | Decimal) -> list[Fact]:
    if not 0 <= hours <= _MOST_RESERVE_HOURS:
        raise InputError(tr("a reserve of {hours} h; expected 0 to {most:,}", hours=hours, most=_MOST_RESERVE_HOURS))
    changed = []
    for fact in facts:
        keys = {key: value for key, value in fact.keys.items() if key != "reserve"}
        if fact.what == "river":
            keys["reserve_hours"] = hours
        changed.append(replace(fact, keys=keys))
    return changed


def _with_tankers(facts: list[Fact], number: int) -> list[Fact]:
    if not 1 <= number <= limits.TANKERS:
        raise InputError(
            tr("a what-if may have 1 to {most} tankers, and not {number}", most=limits.TANKERS, number=number)
        )
    tankers = [fact for fact in facts if fact.what == "tanker"]
    last = tankers[-1]
    taken = {fact.name for fact in facts}
    names = (name for copy in count(2) if (name := f"{last.name} {copy}") not in taken)
    added = [replace(last, name=next(names)) for _ in range(number - len(tankers))]
    return [fact for fact in facts if fact not in tankers[number:]] + added
