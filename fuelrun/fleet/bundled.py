"""The fleet that ships with the program, in mid-week. docs/midweek.py makes its files from a saved season."""

import re
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from fuelrun.fleet.forecast.handover import read_adoption
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.storage.scratch_fleet import ScratchFleet, is_made_up, write_fleet
from fuelrun.fleet.wording.typed_time import clock_minute
from fuelrun.store.home import home
from scenarios.formats.bundled import BUNDLED_FLEET, DATA
from scenarios.formats.exact_json import parse_json
from scenarios.formats.facts import read_fact
from scenarios.formats.fields import Fields
from scenarios.formats.files import writing
from scenarios.model.calendar import DAY

FACTS = DATA / "fleets" / "midweek-facts.jsonl"
SCHEDULES = DATA / "fleets" / "midweek-schedules.jsonl"  # those of its last day. The first is from that day's morning
_DATE = re.compile(r"\d{4}-\d\d-\d\d(?=T\d\d:\d\d)")


def open_copy(now: int | None = None) -> Path:
    """The user's own copy of the bundled fleet, as it stands at the minute `now`, or else by the clock.

    The fleet is moved by whole days, so that `now` falls in its last day, and has its facts up to then. The copy is
    kept, with whatever its user enters, until the next morning. It never becomes the last used.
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
            if adoption.handover and adoption.schedule.time <= now:
                file.add(facts[file.last_id() : adoption.handover.last_fact])  # those that it was made from
                with file.entry() as entry:
                    entry.adopt(adoption.schedule.time, data)
        file.add(fact for fact in facts[file.last_id() :] if fact.minute <= now)
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
        write_fleet(path, file.content())
    return path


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
