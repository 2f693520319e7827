"""A schedule as JSON."""

from datetime import datetime

import pytest

from scenarios.formats.exact_json import dump_json, parse_json
from scenarios.formats.schedule import read_schedule, schedule_data
from scenarios.model.fleet import minute_of
from scenarios.text.errors import InputError

TEXT = """{"time": "2026-06-14T01:00", "until": "2026-06-21T01:00", "trips": [
 {"tanker": "Sosna", "loads": 0, "departs": null, "home": "2026-06-14T03:00", "calls": []},
 {"tanker": "Kedr", "loads": 64000.5, "departs": "2026-06-14T05:30", "home": "2026-06-15T02:10", "calls": [
  {"dredger": "D3", "direction": "back", "arrives": "2026-06-14T08:12", "completes": "2026-06-14T08:55",
   "litres": 9000}]}]}"""


def test_a_schedule_is_written_as_it_was_read():
    schedule = read_schedule(parse_json(TEXT))
    under_way, trip = schedule.trips
    assert under_way.departs is None
    assert trip.calls[0].completes == minute_of(datetime(2026, 6, 14, 8, 55))
    assert parse_json(dump_json(schedule_data(schedule))) == parse_json(TEXT)


def test_every_fault_is_named_with_its_place():
    text = TEXT.replace('"back"', '"up"').replace('"loads": 0', '"loads": -1').replace('"2026-06-15T02:10"', "null")
    with pytest.raises(InputError) as caught:
        read_schedule(parse_json(text))
    places = [problem.split(" = ")[0] for problem in caught.value.problems]
    assert places == ["trip 1: loads", "trip 2: home", "trip 2, call 1: direction"]
