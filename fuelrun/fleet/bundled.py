"""The fleet that ships with the program, in mid-week. docs/midweek.py makes its files from a saved season."""

import re
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.forecast.handover import read_adoption
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.storage.scratch_fleet import ScratchFleet, is_made_up, write_fleet
from fuelrun.fleet.wording.typed_time import clock_minute
from fuelrun.store.home import home
from scenarios.formats.bundled import BUNDLED_FLEET, DATA
from scenarios.formats.exact_json import parse_json
from scenarios.formats.facts import read_fact
from scenarios.formats.fields import Fields
from scenarios.formats.files import write_file, writing
from scenarios.model.calendar import DAY
from scenarios.model.fleet import time_of
from scenarios.text.numbers import written

FACTS = DATA / "fleets" / "midweek-facts.jsonl"
SCHEDULES = DATA / "fleets" / "midweek-schedules.jsonl"  # those of its last day. The first is from that day's morning
_SHEET = f"{BUNDLED_FLEET}-sheet.csv"
_READ_TO = 50  # litres
_ORDER = 5000  # litres
_DATE = re.compile(r"\d{4}-\d\d-\d\d(?=T\d\d:\d\d)")


def open_copy(now: int | None = None) -> Path:
    """The user's own copy of the bundled fleet, as it stands at the minute `now`, or else by the clock.

    The fleet is moved by whole days, so that `now` falls in its last day, and has its facts up to then. The copy is
    kept, with whatever its user enters, until the next morning. It never becomes the last used. A sheet of the
    minute `now` is left beside a new copy, so that there is a morning to try.
    """
    if now is None:
        now = clock_minute()
    morning = read_adoption(_lines(SCHEDULES, 0)[0]).schedule.time
    days = (now - morning) // DAY
    facts = [read_fact(Fields(line)) for line in _lines(FACTS, days)]
    path = home() / f"{BUNDLED_FLEET}.fleet"
    if _begins_at(path, facts[0].minute):
        return path
    with ScratchFleet() as file:
        for data in _lines(SCHEDULES, days):
            adoption = read_adoption(data)
            if adoption.schedule.time <= now:
                file.add(facts[file.last_id() : adoption.handover.last_fact])  # those that it was made from
                with file.entry() as entry:
                    entry.adopt(adoption.schedule.time, data)
        file.add(fact for fact in facts[file.last_id() :] if fact.minute <= now)
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
        write_fleet(path, file.content())
        write_file(path.with_name(_SHEET), _sheet(file.ledger(now), now), force=True)
    return path


def _sheet(ledger: Ledger, now: int) -> str:
    """Each tank as it stands at `now`, read to the step below, and an order from the one that has the most room."""
    books = [book for book in ledger.dredgers.values() if book.level is not None]
    emptiest = max(books, key=lambda book: (book.figures.tank or 0) - (book.level or 0))
    lines = [f"Readings at {time_of(now):%Y-%m-%d %H:%M}", 'Dredger,Km,"Fuel, L","Order, L"']
    for book in books:
        fuel = (book.level or 0) // _READ_TO * _READ_TO
        order = _ORDER if book is emptiest else ""
        lines.append(f"{book.figures.name},{written(book.figures.km or 0)},{fuel},{order}")
    return "\n".join(lines) + "\n"


def _lines(path: Path, days: int) -> list[Any]:
    """The JSON Lines of a bundled file, with every date so many `days` later."""

    def moved(match: re.Match[str]) -> str:
        return (date.fromisoformat(match[0]) + timedelta(days=days)).isoformat()

    return [parse_json(line) for line in _DATE.sub(moved, path.read_text(encoding="utf-8")).splitlines()]


def _begins_at(path: Path, minute: int) -> bool:
    if not is_made_up(path):
        return False
    with FleetFile(path) as file:
        first = file.fact(1)
    return first is not None and first.minute == minute
