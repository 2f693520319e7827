"""An order that needs more than is aboard is not verified, and a new plan shares out what there is."""

import json
import random
import shutil
from contextlib import suppress
from datetime import datetime
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest

import fuelrun
from fuelrun.workspace.journal_view import alerts
from fuelrun.workspace.replan_options import ReplanOptions
from scenarios.text.errors import InputError
from sim.voyage import sail
from tests.samples import random_river
from tests.shift_oracle import random_shift
from tests.sweep import usually

DAYS = Path(__file__).parent.parent / "data/days"


@pytest.fixture
def short():
    """70,000 L were loaded and 40,300 L delivered, so 29,700 L are aboard for calls of 32,390 L."""
    return shutil.copyfile(DAYS / "short.json", "short.json")


def paper_text(path):
    if path.endswith(".xlsx"):
        rows = openpyxl.load_workbook(path).worksheets[0].values
        return "\n".join(str(cell) for row in rows for cell in row if cell is not None)
    return Path(path).read_text(encoding="utf-8")


@pytest.mark.parametrize("suffix", ["txt", "html", "csv", "xlsx"])
@pytest.mark.parametrize(("language", "start", "gap"), [("en", "NOT verified", ","), ("ru", "НЕ проверено", "\u00a0")])
def test_every_paper_says_that_there_is_too_little(run, short, suffix, language, start, gap):
    for _ in range(2):  # the paper is still known as ours, and so can be written over
        assert run("export", short, "-o", f"order.{suffix}", "--lang", language).status == 1
    [verdict] = [line for line in paper_text(f"order.{suffix}").splitlines() if start in line]
    assert f"32{gap}390" in verdict
    assert f"29{gap}700" in verdict


def test_the_status_and_the_dashboard_ask_for_a_new_plan(run, short):
    done = run("status", short)
    assert done.status == 0
    assert "need 32,390 L, and only 29,700 L are aboard" in done.out
    assert "A new plan is needed" in done.out
    document = json.loads(run("status", short, "--json").out)
    assert document["verified"] is False
    assert document["shortfalls"] == [{"tanker": 1, "trip": 1, "aboard": 29700, "needed": 32390}]
    assert document["new_plan"]["cuts"]
    journal = fuelrun.load_journal(short)
    replanning = fuelrun.replan_journal(journal)
    first, second, *_ = alerts(fuelrun.trip_status(journal), replanning)
    assert "only 29,700 L are aboard" in first[0]
    assert second[0].startswith("A new plan is needed")
    options = ReplanOptions(replanning)
    assert not options.carries_on(options.suggested)


def test_the_order_verifies_once_the_load_is_shared_out(run, short):
    done = run("replan", short, "--adopt")
    assert done.status == 0
    assert "L in place of" in done.out
    assert run("export", short, "-o", "order.csv").status == 0
    stops = [line.split(",") for line in paper_text("order.csv").splitlines()[1:5]]
    left = 29700
    for stop in stops:
        left -= int(stop[6])
        assert int(stop[7]) == left
    assert 0 <= left < 20  # less than a minute's fuel for them all


def journal_of(tanks, **tanker):
    """A is served at minute 120, with an order of 1,000 L. The others order as much, each 12 km farther on."""
    dredgers = [
        {"name": name, "km": 12 * place, "order": 1000, "penalty": {"late": {"rate": 1}}} | tank
        for place, (name, tank) in enumerate(zip("ABCD", [{}, *tanks], strict=False), 1)
    ]
    data = {
        "format": 1,
        "name": "Short",
        "start": datetime(2026, 6, 13, 6),
        "criteria": {"idle": {"unit": "RUB"}, "late": {"unit": "RUB"}},
        "tankers": [{"speed_out": 12, "speed_back": 12, "pump_rate": 1000} | tanker],
        "dredgers": dredgers,
    }
    sailing = fuelrun.simulate(fuelrun.build_scenario(data), list(range(1, len(dredgers) + 1)))
    fuelrun.save_plan(sailing, "trip.json")


def adopted_after(litres, time=None):
    """The status once A has had so many litres, and a new plan has been adopted."""
    fuelrun.add_report("trip.json", "served", 120, "A", litres=litres)
    replanning = fuelrun.replan_journal(fuelrun.load_journal("trip.json"), time)
    fuelrun.adopt_plan("trip.json", replanning, replanning.recommended)
    status = fuelrun.trip_status(fuelrun.load_journal("trip.json"))
    assert status.sailing.verified
    return status


def to_come(status):
    return {one.stop.name: one.stop.litres for one in status.stops[1:]}


def tank(left, burn=60):
    """One that has so many litres `left` at minute 120."""
    return {"fuel": left + 2 * burn, "burn": burn}


@pytest.mark.parametrize("tanker", [{"capacity": 4000}, {}])
def test_everyone_lasts_equally_long(tanker):
    journal_of([tank(100), tank(400), tank(600, burn=120)], **tanker)
    # 1,300 L are left. With them, all three last 600 minutes: 500 + 200 + 600.
    assert to_come(adopted_after(2700)) == {"B": 500, "C": 200, "D": 600}


def test_a_dredger_whose_tank_is_not_known_is_cut_in_proportion():
    journal_of([tank(100), {}, tank(300)])
    assert to_come(adopted_after(2500)) == {"B": 600, "C": 500, "D": 400}


def test_a_cut_to_nothing_drops_the_call_and_brings_the_turn_nearer(run):
    journal_of([tank(5000), tank(100), tank(5000)])
    status = adopted_after(3400)
    assert to_come(status) == {"C": 600}
    assert status.sailing.returns_at == 120 + 120 + 36 + 180
    assert run("export", "trip.json", "-o", "order.txt").status == 0
    assert "No fuel on this trip for B and D." in paper_text("order.txt")
    run("export", "trip.json", "--brief", "-o", "brief.txt")
    assert "Not all the planned fuel is delivered" in paper_text("brief.txt")
    assert "B was dropped for want of fuel" in run("status", "trip.json").err
    assert json.loads(run("register", "trip.json", "-o", "register.csv", "--json").out)["stops"]["passed"] == 2


def test_an_empty_tanker_turns_where_it_is():
    journal_of([tank(100), tank(100)])
    status = adopted_after(3000)
    assert to_come(status) == {}
    assert status.sailing.returns_at == 180


def test_an_empty_tanker_that_has_sailed_on_turns_at_the_next_dredger():
    journal_of([tank(100), tank(100)])
    status = adopted_after(3000, time=130)
    assert to_come(status) == {"B": 0}
    assert status.sailing.returns_at == 300


def test_fuel_to_spare_is_on_the_paper(run):
    journal_of([{}, {}], capacity=5000)
    fuelrun.add_report("trip.json", "served", 120, "A", litres=1500)
    assert run("export", "trip.json", "-o", "order.csv").status == 0
    assert [line.split(",")[7] for line in paper_text("order.csv").splitlines()[1:3]] == ["2500", "1500"]


def test_more_than_was_loaded_is_pointed_out(run):
    journal_of([{}], capacity=2000)
    fuelrun.add_report("trip.json", "served", 120, "A", litres=1500)
    fuelrun.add_report("trip.json", "served", 240, "B")
    assert "500 L more than was aboard" in run("status", "trip.json").err


def overdrawn_journal(seed):
    """A random trip or shift in which one delivery was far too large. None if the seed gives no such thing."""
    rng = random.Random(seed)
    data = rng.choice([random_river, random_shift])(seed, 3, 6)
    for dredger in data["dredgers"]:
        dredger.pop("tank", None)
        dredger["order"] = rng.choice([500, 1000, 1500])
    with suppress(InputError):
        scenario = fuelrun.build_scenario(data)
        sailing = fuelrun.simulate(scenario, rng.choice(fuelrun.solve(scenario)))
        fuelrun.save_plan(sailing, "trip.json", force=True)
        stop = rng.choice(sailing.stops[:-1] or sailing.stops)
        litres = stop.litres + rng.choice([100, 900, 2000, 3000, 4000])
        fuelrun.add_report("trip.json", "served", stop.completes, stop.dredger, litres=litres, direction=stop.direction)
        return fuelrun.load_journal("trip.json")
    return None


def test_any_short_load_is_shared_out_and_then_verifies():
    shared = 0
    for seed in range(usually(40, sweep=1500)):
        journal = overdrawn_journal(seed)
        if not journal or not fuelrun.trip_status(journal).sailing.shortfalls:
            continue
        shared += 1
        time = journal.latest + seed % 2 * 7
        replanning = fuelrun.replan_journal(journal, time, redivide=seed % 3 == 0)
        point = random.Random(seed).choice([replanning.carry_on, *replanning.front])
        promised = replanning.sail(point)
        assert promised.verified, seed
        fuelrun.adopt_plan("trip.json", replanning, point)
        journal = fuelrun.load_journal("trip.json")
        status = fuelrun.trip_status(journal)
        assert status.sailing.verified, seed
        assert (status.values, status.sailing.stops) == (promised.values, promised.stops), seed
        assert not fuelrun.replan_journal(journal).cuts, seed
        for load in replanning.shortfalls:
            trip = status.plan.trips_of(load.tanker)[load.trip - 1]
            ahead = [
                one for one in status.voyage.of_tanker(load.tanker).rest().plan.stops if one.dredger in trip.members
            ]
            assert sum(Fraction(stop.litres) for stop in ahead) <= load.aboard, seed
        simulated = sail(status.scenario, status.plan, status.events, status.state)
        for course, own in zip(status.voyage.courses, simulated.courses, strict=True):
            if status.scenario.several_trips and status.scenario.river.tankers[course.tanker - 1].capacity:
                made = len(status.past.calls_of(course.tanker))
                assert course.left_aboard[made:] == own.left_aboard[made:], seed
        fuelrun.export_order(status.sailing, "order.html", force=True)
        homes = {(trip.home, course.tanker) for course in status.voyage.courses for trip in course.trips}
        for home, tanker in sorted(homes):
            if home >= journal.latest:  # to report an estimate of the past would round the times before it afresh
                fuelrun.add_report("trip.json", "home", home, tanker=tanker)
        assert fuelrun.trip_status(fuelrun.load_journal("trip.json")).values == status.values, seed
    assert shared >= 10
