from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path

import pytest

import fuelrun
from fuelrun.journal.journal_file import add_report
from fuelrun.journal.status import trip_status
from fuelrun.workspace.report_form import ReportFields, likely_stop, time_to_type
from scenarios.formats.journal import load_journal
from scenarios.formats.scenario import build_scenario
from scenarios.model.journal import RadioReport
from tests.tui.dashboard.driver import Dashboard, settle, synchronous

START = datetime(2020, 6, 13, 6)


def river(start=START, names=("Oka", "Ob", "Don"), **more):
    """Each leg takes an hour either way, and each service half an hour: served in order, at 90, 180 and 270."""
    dredgers = [
        {"name": name, "km": 10 * number, "fuel": fuel, "burn": 60, "order": 3000, "tank": 5000}
        | {"penalty": {"idle": {"after": "dry", "rate": rate}, "late": {"rate": 1}}}
        for number, (name, fuel, rate) in enumerate(zip(names, (1000, 1000, 280), (1, 1, 100), strict=True), 1)
    ]
    data = {
        "format": 1,
        "name": "Reach",
        "start": start,
        "tanker": {"speed_out": 10, "speed_back": 10, "pump_rate": 6000},
        "criteria": {"idle": {"name": "Idle", "unit": "RUB"}, "late": {"name": "Late", "unit": "RUB"}},
        "dredgers": dredgers,
    }
    return build_scenario(data | more)


def plan_file(scenario=None):
    fuelrun.save_plan(fuelrun.simulate(scenario or river(), [1, 2]), "trip.json")
    return "trip.json"


def facts():
    return list(load_journal("trip.json").facts)


def typed(screen):
    return {field.name: field.value for field in screen.app.screen.query("Input")}


async def a_second_later(screen):
    screen.app.query_one("#journal").watch_journal()
    await settle(screen.pilot)


@pytest.mark.thorough
@synchronous
async def test_a_shift_from_the_chosen_plan_to_a_new_one_and_a_restart():
    fuelrun.save_scenario(river(), "day.toml")
    async with Dashboard("day.toml", size=(120, 35)) as screen:
        await screen.press("6")
        assert "No fleet is open" in screen.words
        assert "Reach: 540 RUB" in screen.words
        await screen.press("j")
        assert typed(screen) == {"file": "day-2020-06-13.json"}
        await screen.fill(file="trip.json")
        assert "No new plan would pay" in screen.words
        await screen.press("д")
        await screen.fill(time="06:40")
        assert "Next: Oka, served by 13 Jun 08:10, 40 min late" in screen.words
        assert "Don will now run dry at 13 Jun 10:40, for 30 min" in screen.words
        assert "Whole trip: 3,660 RUB. Planned: 540." in screen.words  # 130 + 220 + 310, and 30 min dry at 100
        assert "A new plan would save 2,880 RUB" in screen.words  # Oka at 130, Don at 280 and Ob at 370
        await screen.press("n")
        assert "The whole trip: 780 RUB" in screen.words
        await screen.press("enter e")
        await screen.fill(file="rest.txt")
        assert load_journal("trip.json").plan.outbound == (1, 3)
        assert "rest of the trip" in Path("rest.txt").read_text(encoding="utf-8")
    async with Dashboard(size=(80, 24)) as screen:
        assert "[6 Fleet]" in screen.words
        assert "Whole trip: 780 RUB" in screen.words
        await screen.press("1")
    async with Dashboard(size=(80, 24)) as screen:
        assert "[1 Scenarios]" in screen.words


@pytest.mark.thorough
@synchronous
async def test_a_report_is_filled_in_refused_questioned_and_withdrawn():
    add_report(plan_file(), "left", "06:00")
    async with Dashboard("trip.json", size=(80, 24)) as screen:
        await screen.press("s")
        assert typed(screen) == {"dredger": "Oka", "time": "07:30", "litres": "3000", "direction": ""}
        await screen.press("b backspace o b tab")
        assert typed(screen)["time"] == "09:00"
        before = Path("trip.json").read_bytes()
        await screen.fill(time="06:05")
        assert "cannot follow" in screen.prose
        await screen.fill(time="09:10", litres="0")
        assert "“Litres” 0 is no delivery; report the dredger with “passed” (p)" in screen.prose
        await screen.fill(litres="300")
        assert "Ob was to get 3,000 L, and 300 L are reported" in screen.words
        await screen.press("enter")
        assert typed(screen) == {"dredger": "ob", "time": "09:10", "litres": "300", "direction": ""}
        assert Path("trip.json").read_bytes() == before
        await screen.press("enter y")
        assert facts()[1:] == [RadioReport("served", 190, dredger=2, litres=300)]
        assert "≈ Oka 07:30 07:30 out" in screen.words
        assert "✓ Ob 09:00 09:10 +10 min" in screen.words
        assert "Assumed: the planned stop at Oka was made" in screen.prose
        await screen.press("u")
        add_report("trip.json", "halt", "12:00", 30)
        await screen.press("y")
        assert "nothing was withdrawn" in screen.notices
        await a_second_later(screen)
        await screen.press("u y u y")
        assert facts() == [RadioReport("left", 0)]
        await screen.press("k")
        await screen.fill(km="5", time="0630")
        assert "for a time of day write 06:30" in screen.words
        assert len(facts()) == 1


@synchronous
async def test_the_file_is_followed_through_damage_and_removal_and_is_not_replaced_unasked():
    path = Path(plan_file())
    async with Dashboard("trip.json", size=(120, 35)) as screen:
        await screen.press("j")
        add_report(path, "served", "07:45", "oka")
        await a_second_later(screen)
        assert "Next: Ob, served by 13 Jun 09:15, 15 min late" in screen.words
        whole = path.read_bytes()
        for spoil in (lambda: path.write_bytes(whole[:300]), path.unlink):
            spoil()
            await a_second_later(screen)
            assert "The file cannot be read" in screen.words
            assert "15 min late" in screen.words
        await screen.press("s enter")
        assert typed(screen)["dredger"] == "Ob"
        assert not path.exists()
        path.write_bytes(whole)
        await screen.press("enter")
        assert "cannot be read" not in screen.words
        await screen.press("2 j")
        await screen.fill(file="trip.json")
        assert "is a plan with reports" in screen.words
        await screen.press("enter")
        assert facts() == [RadioReport("served", 105, dredger=1), RadioReport("served", 195, dredger=2)]


@synchronous
async def test_the_clock_runs_during_the_trip_and_can_be_set(monkeypatch):
    class Clock(datetime):
        minute_of_trip = 100

        @classmethod
        def now(cls):
            return START + timedelta(minutes=cls.minute_of_trip)

    monkeypatch.setattr("fuelrun.journal.status.datetime", Clock)
    add_report(plan_file(), "left", "06:00")
    async with Dashboard("trip.json", size=(80, 24)) as screen:
        assert "13 Jun 07:40 now" in screen.words
        Clock.minute_of_trip = 120
        await a_second_later(screen)
        assert "Should be at km 15, on the way out" in screen.words
        assert "So far: 330" in screen.words  # 90 for Oka, and 120 for each of the others
        await screen.press("k")
        assert typed(screen) == {"km": "15", "time": "08:00", "direction": ""}
        await screen.press("escape t")
        await screen.fill(time="10:15")
        assert "Should be serving Don" in screen.words
        await screen.press("t backspace enter")
        assert "13 Jun 08:00 now" in screen.words


@pytest.mark.parametrize("name", ["kama", "two-tankers", "vyatka-nights", "tutorial"])
def test_forms_accepted_as_offered_describe_the_plan_itself(name):
    scenario = fuelrun.load_scenario(name)
    sailing = fuelrun.simulate(scenario, fuelrun.solve(scenario)[0] if scenario.several_trips else [1, 3])
    fuelrun.save_plan(sailing, "trip.json")
    journal = load_journal("trip.json")
    tankers = len({trip.tanker for trip in sailing.plan.trips})
    for kind in ["left"] * tankers + ["arrived", "served"] * 3:
        status = trip_status(journal)
        fields = ReportFields(status, kind, status.stops[likely_stop(status)].stop, is_now=False)
        journal = replace(journal, reports=(*journal.reports, fields.report(fields.likely()).read(journal)))
    status = trip_status(journal)
    first = sorted(sailing.stops, key=lambda stop: stop.completes)[:3]
    assert {one.stop for one in status.stops if one.source == "reported"} == set(first)
    assert status.values == sailing.values


def test_what_is_offered_is_read_back_as_it_was_meant():
    journal = load_journal(plan_file(river(names=("3", "1", "a\tb"))))
    status = trip_status(journal)
    for kind in ("served", "arrived", "passed"):
        for one in status.stops:
            fields = ReportFields(status, kind, one.stop, is_now=False)
            assert fields.report(fields.likely()).read(journal).dredger == one.stop.dredger
    assert [time_to_type(journal, minute) for minute in (720, 721)] == ["18:00", "2020-06-13 18:01"]


@pytest.mark.thorough
@synchronous
async def test_from_the_last_stops_to_the_register_and_the_next_trip():
    add_report(plan_file(), "served", "07:30", "oka")
    async with Dashboard("trip.json", size=(80, 24)) as screen:
        await screen.press("n")
        assert "2 Ob out 3,000 13 Jun 08:30 13 Jun 09:00" in screen.words
        await screen.press("enter")
        assert not load_journal("trip.json").adopted
        await screen.burst("h 1 3 : 4 0 enter")
        assert "Home since 13 Jun 13:40, 10 min late" in screen.words
        await screen.press("g")
        await screen.fill(file="register.csv")
        assert "Don" in Path("register.csv").read_text(encoding="utf-8-sig")
        await screen.press("escape x")
        assert typed(screen) == {"start": "2020-06-14 06:00", "file": "trip-next.toml"}
        await screen.press("enter escape")
        assert screen.file.draft.scenario.dredger(1).fuel == 1000 + 3000 - 24 * 60
