"""Typed times, against a clock at 09:30 on Friday 14 August 2026."""

from datetime import UTC, datetime

import pytest

from fuelrun.fleet.wording.typed_time import read_time, read_time_after
from scenarios.model.fleet import minute_of, time_of
from scenarios.text.errors import InputError

NOW = minute_of(datetime(2026, 8, 14, 9, 30))


def read(typed, now=NOW, **keys):
    return f"{time_of(read_time('--time', typed, now, **keys)):%Y-%m-%d %H:%M}"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (None, "2026-08-14 09:30"),
        ("7:00", "2026-08-14 07:00"),
        ("23:10", "2026-08-14 23:10"),
        ("tomorrow 7:00", "2026-08-15 07:00"),
        ("yesterday 23:10", "2026-08-13 23:10"),
        ("вчера в 23:10", "2026-08-13 23:10"),
        ("завтра 7 утра", "2026-08-15 07:00"),
        ("13.08 7:00", "2026-08-13 07:00"),
        ("12.08 7:00", "2026-08-12 07:00"),
        ("03.04 7:00", "2026-04-03 07:00"),
        ("08.12.2026 7.30", "2026-12-08 07:30"),
        ("18.30", "2026-08-14 18:30"),
        ("14 августа 7:00", "2026-08-14 07:00"),
        ("2026-06-13T09:40", "2026-06-13 09:40"),
        (datetime(2026, 6, 13, 9, 40, 59), "2026-06-13 09:40"),
    ],
)
def test_a_time(typed, meant):
    assert read(typed) == meant


def test_what_has_happened_is_not_put_hours_ahead():
    assert read("23:10", leaning="past") == "2026-08-13 23:10"
    assert read("9:40", leaning="past") == "2026-08-14 09:40"
    assert read("23:10", leaning="either") == "2026-08-14 23:10"


def test_a_fleet_of_another_season_has_its_own_day_and_year():
    latest = minute_of(datetime(2024, 6, 13, 22))
    assert read("21:00", latest=latest) == "2024-06-13 21:00"
    assert read("1:30", latest=latest) == "2024-06-14 01:30"
    assert read("14.06 7:00", latest=latest) == "2024-06-14 07:00"
    assert read("7:00", latest=NOW - 3 * 1440) == "2026-08-14 07:00"


def test_a_deadline_is_the_next_such_time():
    assert read_time_after("--due", "9:00", NOW, NOW) == NOW + 1410


@pytest.mark.parametrize(
    "typed", ["", "75", "46000", "soon", "25:00", "8:00-9:00", "1066-01-01T00:00", datetime(2026, 1, 1, tzinfo=UTC)]
)
def test_what_is_no_time(typed):
    with pytest.raises(InputError, match=r"^--time: "):
        read(typed)
