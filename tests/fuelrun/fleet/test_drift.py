"""Burns and speeds that are steadily off. Charlie is said to burn 100 L an hour, and Kedr to make 10 km/h out."""

import random
from pathlib import Path

import pytest

from fuelrun.fleet.books.ledger import ledger_of
from fuelrun.fleet.drift.drift import drifts_in
from scenarios.model.fact import in_order
from tests.fuelrun.fleet.reporter import PATH, Reporter
from tests.fuelrun.fleet.samples import fact, iso, numbered


def drifts(*later):
    facts = sorted(numbered(*later), key=in_order)
    return [(drift.name, drift.key, drift.new) for drift in drifts_in(facts, ledger_of(facts))]


def readings(*levels):
    """Charlie's, every ten hours after its first, which was 5,000 L."""
    return [fact(10 * n, "reading", dredger="Charlie", litres=litres) for n, litres in enumerate(levels, 1)]


def season(burn, litres, *, seed=0, error=0):
    """A week of a tank that is simulated hour by hour, served every second day and read each morning."""
    chance = random.Random(seed)
    level = 5000
    facts = []
    for hour in range(1, 7 * 24 + 1):
        level = max(level - burn, 0)
        if hour % 48 == 30:
            level = min(level + litres, 8000)
            facts.append(fact(hour, "served", tanker="Sosna", dredger="Charlie", litres=litres))
        if hour % 24 == 0:
            read = max(level + chance.randint(-error, error), 0)
            facts.append(fact(hour, "reading", dredger="Charlie", litres=read))
    return facts


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("burn", [70, 100, 125])
def test_a_true_burn_is_found_through_rough_readings(burn, seed):
    found = drifts(*season(burn, 48 * burn, seed=seed, error=80))
    assert found == ([] if burn == 100 else [("Charlie", "burn", pytest.approx(burn, abs=4))])


def test_a_tank_that_stands_dry_or_overflows_shows_no_other_burn():
    assert drifts(*season(100, 3000)) == []
    assert drifts(*season(100, 7900)) == []
    facts = [fact(0, "reading", dredger="Charlie", litres=500)]
    for hour in range(20, 120, 20):  # dry from 5 hours after each reading until the delivery
        facts.append(fact(hour - 5, "served", tanker="Sosna", dredger="Charlie", litres=1000))
        facts.append(fact(hour, "reading", dredger="Charlie", litres=500))
    assert drifts(*facts) == []


@pytest.mark.parametrize(
    "levels", [(4000, 2000, 2000, 1000), (4000, 3000, 2000, 100), (3700, 2400), (4000, 6000, 5000, 4000)]
)
def test_one_odd_reading_or_two_intervals_show_nothing(levels):
    assert drifts(*readings(*levels)) == []


def test_one_odd_reading_does_not_hide_a_drift():
    assert drifts(*readings(4400, 3800, 320, 2600, 2000, 1400)) == [("Charlie", "burn", 60)]


def test_hours_stopped_are_not_a_lower_burn():
    stops = []
    for hour in (2, 12, 22, 32):
        stops += [fact(hour, "stopped", dredger="Charlie"), fact(hour + 5, "working", dredger="Charlie")]
    assert drifts(*stops, *readings(4500, 4000, 3500, 3000)) == []
    assert drifts(*stops, *readings(4400, 3800, 3200, 2600)) == [("Charlie", "burn", 120)]


def trips(hours, *, start=1, between=lambda day: ()):
    """Three daily trips of Kedr, which takes so many hours to reach km 140, and its stated two to come back."""
    facts = []
    for day in (0, 24, 48):
        left = day + start
        facts += [
            fact(left, "left", tanker="Kedr"),
            fact(left + hours + 0.5, "served", tanker="Kedr", dredger="Charlie", litres=4000),
            fact(left + hours + 2.5, "home", tanker="Kedr"),
            *between(left),
        ]
    return facts


def test_a_speed_is_measured_without_the_service():
    assert drifts(*trips(4)) == []
    assert drifts(*trips(5)) == [("Kedr", "speed_out", 8)]


def test_a_speed_by_the_current_goes_by_the_side():
    speeds = {"speed_out": None, "speed_back": None, "speed_up": 20, "speed_down": 10}
    river = fact(0, "changed", what="river", name="", upstream="falling")
    assert drifts(river, fact(0, "changed", what="tanker", name="Kedr", **speeds), *trips(5)) == [
        ("Kedr", "speed_down", 8)
    ]


def test_the_minutes_of_a_lock_and_of_a_halt_are_taken_off():
    lock = fact(0, "changed", what="lock", name="125", km=125, minutes=10)
    fog = trips(6, between=lambda left: [fact(left + 1, "halt", minutes=50)])
    assert drifts(lock, *fog) == [("Kedr", "speed_out", 8)]  # 40 km in five of the six hours


@pytest.mark.parametrize(
    "between",
    [
        lambda left: [fact(left + 1, "halt", minutes=60)],
        lambda left: [fact(left - 0.5, "halt", minutes=90, tanker="Kedr")],
        lambda left: [fact(left + 1, "broken", tanker="Kedr"), fact(left + 2, "repaired", tanker="Kedr")],
        lambda left: [fact(0, "changed", what="lock", name="125", km=125, minutes=10, hours=["09:00-22:00"])],
        lambda left: [fact(0, "changed", what="tanker", name="Kedr", hours=["08:00-22:00"])],
        lambda left: [fact(0, "changed", what="dredger", name="Charlie", hours=["12:00-22:00"])],
    ],
    ids=["halt", "earlier halt", "breakdown", "lock", "night", "berth"],
)
def test_what_else_holds_a_tanker_up_is_not_its_speed(between):
    assert drifts(*trips(5, between=between)) == []


@pytest.mark.parametrize(
    ("facts", "last", "hours", "new"),
    [
        (readings(3700, 2400), "--reading Charlie --fuel 1100", 30, 130),
        (trips(5)[:-1], "--home", 56.5, 8),
        (
            [fact(0, "working", dredger="Charlie", burn={"06:00-18:00": 100, "18:00-06:00": 20})]
            + [fact(24 * day, "reading", dredger="Charlie", litres=5000 - 720 * day) for day in (1, 2)],
            "--reading Charlie --fuel 2840",
            72,
            30,
        ),
    ],
    ids=["burn", "speed", "burn by day"],
)
def test_the_new_figure_is_offered_until_it_is_entered(run, facts, last, hours, new):
    report = Reporter(run, *facts)
    (drift,) = report(last, hours)["drifts"]
    assert drift["new"] == new
    assert drift["command"] in run("status", PATH, "--time", iso(hours)).out
    assert report.obey(drift["command"])["doubts"] == []
    assert run("status", PATH, "--time", iso(hours), "--json").json["drifts"] == []


def test_morning_sheets_show_a_drift_and_do_not_undo_the_new_figure(run):
    report = Reporter(run)

    def sheet(day, *flags):
        rows = f"name,km,fuel,burn,tank\nCharlie,140,{5000 - 720 * day},100,8000\n"
        Path("sheet.csv").write_text(rows, encoding="utf-8")
        done = run("fleet", "sheet.csv", PATH, "--time", iso(12 * day), *flags)
        assert done.status == 0, done.err
        return done

    assert [sheet(day, "--json").json["drifts"] for day in (1, 2)] == [[], []]
    assert "Charlie burns about 60 L an hour, and not 100" in sheet(3, "--dry-run").out
    (drift,) = sheet(3, "--json").json["drifts"]
    report.obey(drift["command"])
    assert sheet(4, "--json").json["drifts"] == []
    assert report.ledger().dredgers["Charlie"].figures.burn == 60
