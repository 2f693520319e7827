"""Days on which a report is easily misread, as a dispatcher would enter them."""

import csv
import shutil
from pathlib import Path

import pytest

import fuelrun
from fuelrun.workspace.report_form import ReportFields
from tests.samples import DATA

WORKED = DATA / "rivers" / "worked.toml"


class Desk:
    """Reports into plan.json."""

    def __init__(self, run):
        self.run = run

    def open(self, name):
        shutil.copyfile(DATA / "days" / f"{name}.json", "plan.json")

    def save(self, scenario, *flags):
        assert self.run("simulate", scenario, *flags, "--save", "plan.json").status == 0

    def report(self, *lines, status=0):
        for line in lines:
            time, *flags = line.split()
            done = self.run("report", "plan.json", "--time", time, *flags)
            assert done.status == status, done.err
        return done.out + done.err

    @property
    def status(self):
        status = fuelrun.trip_status(fuelrun.load_journal("plan.json"))
        assert not status.sailing.mismatches
        return status

    @property
    def booked(self):
        return [(call.dredger, call.litres) for call in self.status.past.calls]

    @property
    def missed(self):
        return sorted(missed.dredger for missed in self.status.voyage.missed)


@pytest.fixture
def desk(run):
    return Desk(run)


@pytest.fixture
def overnight(desk):
    """Alfa is served by 16:30 on 13 June, and Bravo by 09:00 on the 14th. Each orders 4,000 L."""
    desk.save(DATA / "days" / "overnight.toml", "--outbound", "1,2")


@pytest.mark.parametrize(("time", "late"), [("08:00", 120), ("09:40", 220), ("15:00", 540)])
def test_the_first_departure_is_the_first_trip_s(desk, time, late):
    desk.open("late")
    desk.report(f"{time} --left")
    assert (desk.booked, desk.status.tankers[0].late) == ([], late)


def test_unless_a_delivery_shows_otherwise(desk):
    desk.open("late")
    desk.report("09:40 --left", "12:40 --served Far")
    assert desk.status.sailing.stops == desk.status.journal.planned.stops


def test_a_tanker_that_waits_for_its_hours_is_on_time(desk):
    desk.open("waiting")
    assert "Warning" not in desk.report("06:00 --left")
    assert (desk.booked, desk.status.tankers[0].late) == ([], 0)


def test_home_ends_the_trip_under_way(desk):
    desk.open("turn")
    desk.report("712 --home")
    assert desk.booked == [(2, 2500), (3, 4628), (2, 9338)]


@pytest.mark.parametrize("time", ["12:35", "12:40", "12:50"])
def test_a_delivery_is_the_planned_one_where_both_passages_end_together(desk, time):
    desk.open("night")
    desk.report(f"{time} --served Near")
    assert desk.status.plan.trips == desk.status.journal.planned.trips


def test_no_call_is_assumed_at_a_dredger_that_was_shut(desk):
    desk.open("night")
    assert "leaves no time for the planned stop at Near" in desk.report("08:40 --served Far", "11:00 --home")
    assert (desk.booked, desk.missed) == ([(2, 8000)], [1])


@pytest.mark.parametrize("flags", [("--home", "--left"), ("--left", "--home")])
def test_home_and_away_in_one_minute(desk, flags):
    desk.open("straight")
    desk.report("06:00 --left", "10:20 --served Near", *(f"11:00 {flag}" for flag in flags))
    assert [(trip.departs, trip.home) for trip in desk.status.past.trips] == [(0, 300), (300, None)]


def test_a_halt_may_stop_one_tanker_and_goes_on_into_its_next_trip(desk):
    desk.open("halt")
    assert "Вятка: no sailing" in desk.report("08:00 --halt 600 --tanker Вятка")
    assert [tanker.home_late for tanker in desk.status.tankers] == [0, 600]
    assert "A halt stops Вятка" in desk.run("status", "plan.json").out
    desk.report("2026-08-12T07:00 --halt 60 --tanker Вятка")
    unsolved = fuelrun.Hooks(time_limit=0)  # only its scenario matters here
    following = fuelrun.next_trip(desk.status.journal, "2026-08-12T07:00", hooks=unsolved).scenario
    assert [tanker.calendar.closed for tanker in following.river.tankers] == [(), ((0, 60),)]


def test_a_halt_with_no_tanker_stops_them_all(desk):
    desk.open("halt")
    desk.report("08:00 --halt 60")
    assert [tanker.late for tanker in desk.status.tankers] == [60, 60]
    assert "expected one of" in desk.report("09:00 --halt 60 --tanker Ока", status=2)


@pytest.mark.parametrize(
    ("line", "minute"),
    [
        ("09:00 --served Bravo", 1620),
        ("12:30 --served Bravo", 1830),
        ("07:00 --km 125", 1500),
        ("16:00 --home", 2040),
        ("08:00 --reading Bravo --fuel 400", 1560),
        ("09:00 --reading Bravo --fuel 2700", 180),
        ("11:00 --km 50", 300),
    ],
)
def test_a_time_of_day_is_on_the_day_that_the_report_fits(desk, overnight, line, minute):
    desk.report("16:30 --served Alfa", line)
    assert desk.status.journal.reports[-1].time == minute


def test_a_day_in_doubt_is_offered(desk, overnight):
    assert "--time 2026-06-13T07:00" in desk.report("16:30 --served Alfa", "07:00 --halt 60")
    assert desk.status.journal.reports[-1].time == 1500


def test_a_dredger_that_has_moved_explains_no_other_delivery(desk):
    desk.open("moved")
    said = desk.report("22:25 --served 112 --litres 9000")
    assert "A dredger may have moved" in said
    assert "Is that right?" in said
    assert [(one.stop.dredger, one.source) for one in desk.status.stops[4:6]] == [(6, "reported"), (7, "expected")]


@pytest.mark.parametrize(
    "lines",
    [
        ["17:00 --home"],
        ["23:00 --home"],
        ["2026-08-13T06:00 --home"],
        ["13:30 --km 1528 --direction back"],
        ["14:00 --km 1538 --direction back", "2026-08-14T09:00 --home"],
        ["15:00 --passed 203 --direction back"],
    ],
)
def test_a_tanker_that_turns_back_makes_no_further_call(desk, lines):
    desk.open("breakdown")
    assert "taken to have turned back" in desk.report(lines[0])
    for line in lines[1:]:
        desk.report(line)
    assert (desk.booked, desk.missed) == ([(1, 7900), (2, 12000)], [3, 4, 5, 6, 7])
    assert [stop.dredger for stop in desk.status.sailing.stops] == [1, 2]


def test_a_delivery_before_it_turned_may_be_reported_afterwards(desk):
    desk.open("breakdown")
    desk.report("20:00 --home", "15:30 --served 107")
    assert (desk.booked[2:], desk.missed) == ([(3, 7000)], [4, 5, 6, 7])


def test_the_stops_that_a_homecoming_assumes_can_be_denied_as_it_says(desk):
    desk.open("breakdown")
    assert "with --direction out, and then with --direction back" in desk.report("2026-08-13T20:00 --home")
    assert len(desk.booked) == 7
    desk.report(*(f"2026-08-13T16:00 --km 1530 --direction {way}" for way in ("out", "back")))
    assert (len(desk.booked), desk.missed) == (2, [3, 4, 5, 6, 7])


@pytest.mark.parametrize(
    ("lines", "booked"),
    [
        (["17:00 --served Alfa"], [(1, 1500)]),
        (["17:00 --served Alfa --litres 500", "17:30 --served Alfa"], [(1, 500), (1, 1000)]),
        (["09:00 --served Bravo", "11:20 --served Alfa --litres 1400"], [(2, 4000), (1, 1400)]),
    ],
)
def test_a_short_delivery_may_be_topped_up(desk, overnight, lines, booked):
    assert "taken as a top-up" in desk.report("16:30 --served Alfa --litres 2500", *lines)
    assert desk.booked == [(1, 2500), *booked]
    time = desk.status.time
    assert 60 * desk.status.fuel_at(1, time) == 60 * (5500 + sum(more for n, more in booked if n == 1)) - 100 * time
    assert desk.run("register", "plan.json", "-o", "fuel.csv").status == 0
    rows = list(csv.reader(Path("fuel.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert next(row for row in rows if row[:1] == ["Total"])[7:9] == ["8000", str(sum(n for _, n in desk.booked))]


def test_a_top_up_that_may_be_a_repeat_is_questioned(desk, overnight):
    assert "hardly time" in desk.report("16:30 --served Alfa --litres 2000", "16:32 --served Alfa --litres 2000")


def test_a_trip_that_serves_only_the_base_s_own_kilometre(desk):
    """Home is served by minute 30 on the first trip, and Far by minute 120 on the second."""
    tanker = {"name": "T", "speed_up": 12, "speed_down": 12, "pump_rate": 6000, "capacity": 3000, "trips": 2}
    fleet = [{"name": "Home", "km": 0, "order": 3000}, {"name": "Far", "km": 12, "order": 3000}]
    fleet[0]["penalty"] = {"a": {"rate": 1}}
    data = {"format": 1, "name": "Base", "upstream": "rising", "criteria": {"a": {}, "b": {}}}
    scenario = fuelrun.build_scenario(data | {"tankers": [tanker], "dredgers": fleet})
    fuelrun.save_plan(fuelrun.simulate(scenario, fuelrun.solve(scenario)[0]), "plan.json")
    desk.report("0 --left", "0 --arrived Home", "30 --served Home", "30 --home", "30 --left", "30 --passed Home")
    desk.report("120 --served Far", "180 --passed Home", "180 --home")
    assert desk.status.is_over
    assert desk.status.sailing.stops == desk.status.journal.planned.stops


def test_a_whole_order_is_not_topped_up(desk, overnight):
    desk.report("16:30 --served Alfa --litres 2500", "17:00 --served Alfa")
    assert "withdraw it with --undo" in desk.report("17:30 --served Alfa --litres 100", status=2)


@pytest.mark.parametrize(("first", "dry_minutes"), [(300, 0), (10, 7)])
def test_a_short_advance_that_is_topped_up_leaves_a_smaller_rest(desk, first, dry_minutes):
    """D2 has fuel until minute 300, and burns 3 L a minute."""
    desk.save(WORKED, "--outbound", "1", "--split", "2")
    desk.report(f"285 --served D2 --litres {first}", "310 --served D2 --litres 1000")
    assert [stop.litres for stop in desk.status.sailing.stops if stop.dredger == 2] == [first, 1000, 11000 - first]
    assert desk.status.values[0] == 500 * dry_minutes


def test_another_tanker_may_bring_the_top_up(desk):
    desk.open("halt")
    desk.report("08:50 --served 102 --litres 3000", "09:20 --served 102 --tanker Кама")
    assert [(call.litres, call.is_top_up) for call in desk.status.past.calls] == [(6000, True), (3000, False)]


def test_the_form_offers_what_is_left_of_the_order(desk, overnight):
    desk.report("16:30 --served Alfa --litres 2500")
    status = desk.status
    assert ReportFields(status, "served", status.stops[0].stop, is_now=False).likely()["litres"] == "1500"
