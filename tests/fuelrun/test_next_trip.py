"""The next trip: fuel against hand calculations, and the latest departure against every plan of the oracle."""

import random
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from fractions import Fraction

import pytest

import fuelrun
from fuelrun.journal.next_trip_words import departure_sentences
from scenarios.formats.scenario import scenario_data
from scenarios.model.journal import Journal, RadioReport
from scenarios.model.packing import plan_in_order
from scenarios.text.errors import InputError
from solvers.analysis.timeliness import beyond_help, can_keep_working
from solvers.evaluation.timed_plans import timed_plan
from tests.river_oracle import RiverOracle
from tests.samples import random_river
from tests.shift_oracle import ShiftOracle, random_shift
from tests.sweep import usually

DRY = {"after": "dry", "per_hour": 600}


def day(*changes, **top):
    """In order: A from 60 to 100, B from 160 to 230, C from 290 to 320, and home at 410."""
    fleet = [
        {"name": "A", "km": 12, "fuel": 500, "burn": 60, "order": 3000},
        {"name": "B", "km": 24, "fuel": 200, "burn": 120, "order": 6000},
        {"name": "C", "km": 36, "fuel": 900, "burn": 110, "order": 2000},
    ]
    for dredger, change in zip(fleet, (*changes, {}, {}, {}), strict=False):
        dredger.update({"penalty": {"idle": DRY}} | change)
    data = {
        "format": 1,
        "name": "Day",
        "start": datetime(2026, 6, 13, 6),
        "tanker": {"speed_out": 12, "speed_back": 24, "pump_rate": 6000, "mooring": 10},
        "criteria": {"idle": {"unit": "RUB"}, "late": {"unit": "RUB"}},
        "dredgers": [{key: value for key, value in dredger.items() if value is not None} for dredger in fleet],
    }
    return {key: value for key, value in (data | top).items() if value is not None}


def journal_of(data, *reports):
    scenario = fuelrun.build_scenario(data)
    return Journal(timed_plan(scenario, plan_in_order(scenario)), reports)


def served(number, time, litres=None):
    return RadioReport("served", time, dredger=number, litres=litres)


def reading(number, time, litres):
    return RadioReport("reading", time, dredger=number, litres=litres)


HOME = RadioReport("home", 410)


def fuel(trip):
    return [dredger.fuel for dredger in trip.scenario.dredgers]


def test_fuel_is_carried_by_hand():
    trip = fuelrun.next_trip(journal_of(day(), served(1, 100, 2800), HOME), 1000)
    # A never stops. B is dry from 100 to 230, and burns nothing then. C has 1,066.666... L, rounded up.
    assert fuel(trip) == [500 + 2800 - 1000, 6000 - 2 * (1000 - 230), Fraction(106667, 100)]
    assert trip.bases == {1: "reported", 2: "assumed", 3: "assumed"}
    assert trip.dry == {1: 2300, 2: 2230, 3: 60 * 2900 // 110 - 1000}
    assert [dredger.dry for dredger in trip.scenario.dredgers] == list(trip.dry.values())
    assert (trip.scenario.start, trip.warnings) == (datetime(2026, 6, 13, 22, 40), ())
    # C is 180 minutes away, and takes 30 to serve, with the others left for the way back.
    assert (trip.departure.leave_by, trip.departure.proven) == (trip.dry[3] - 210, True)


def test_a_reading_overrides_the_reckoning_and_a_tank_holds_no_more_than_its_size():
    data = day({}, {"tank": 6100}, {"hours": ["06:00-18:00"]})
    reports = [reading(1, 30, 100), served(2, 230, 6500), reading(3, 600, 1000), HOME]
    # A was read before its delivery, and C after. C burns through the hours in which it takes no fuel.
    assert fuel(fuelrun.next_trip(journal_of(data, *reports), 900)) == [100 + 3000 - 870, 6100 - 2 * 670, 450]
    # A reading after the start is reckoned back to it.
    assert fuel(fuelrun.next_trip(journal_of(data, *reports), 540))[2] == 1110


def test_fuel_that_counts_from_pumping_is_burnt_from_then():
    assert fuel(fuelrun.next_trip(journal_of(day(fuel_counts="pumping"), HOME), 1000))[1] == 6000 - 2 * (1000 - 170)


def test_deadlines_closures_and_fog_keep_their_moments():
    due = {"after": datetime(2026, 6, 13, 9), "fixed": 5}
    data = day(
        {"penalty": {"idle": DRY, "late": [due, {"steps": [[2000, 7]]}, {"rate": 1}]}},
        {"penalty": {"late": [due, {"after": 1500, "until": 1600, "rate": 2}, {"steps": [[2000, 7]]}]}},
        {"closed": [[500, 600], [900, 1200]], "penalty": {"idle": [DRY | {"until": 700}, DRY | {"until": 5000}]}},
        locks=[{"km": 5, "minutes": 0, "closed": [[datetime(2026, 6, 15, 8), datetime(2026, 6, 15, 9)]]}],
    )
    passed = [RadioReport("passed", time, dredger=2, direction=way) for time, way in ((160, "out"), (280, "back"))]
    trip = fuelrun.next_trip(journal_of(data, *passed, RadioReport("halt", 950, minutes=120), HOME), 1000)
    written = scenario_data(trip.scenario)
    a, b, c = written["dredgers"]
    assert a["penalty"] == {"idle": DRY, "late": {"rate": 1}}
    assert b["penalty"] == {"late": [due, {"after": 500, "until": 600, "rate": 2}, {"steps": [[1000, 7]]}]}
    assert (c["closed"], c["penalty"]) == ([[-100, 200]], {"idle": [DRY, DRY | {"until": 4000}]})
    assert written["locks"] == data["locks"]
    assert written["tanker"]["closed"] == [[datetime(2026, 6, 13, 21, 50), datetime(2026, 6, 13, 23, 50)]]
    assert (b["fuel"], trip.dry[2], trip.departure.dry_anyway) == (0, 100 - 1000, (2,))
    assert departure_sentences(trip)[:2] == [
        "Dry in any case, even on leaving at 13 Jun 12:50: B.",
        "Leave by 14 Jun 04:51 for nobody else to run dry.",
    ]


def test_a_running_cost_counts_from_any_departure_unless_it_is_dated():
    dated = [{"after": datetime(2026, 6, day, 12), "rate": 1} for day in (13, 20)]
    tanker = day()["tanker"] | {"ready": 15, "penalty": {"idle": [{"after": 600, "rate": 3}, *dated]}}
    trip = fuelrun.next_trip(journal_of(day(tanker=None, tankers=[tanker])), 1000)
    (written,) = scenario_data(trip.scenario)["tankers"]
    assert written["penalty"] == {"idle": [{"after": 600, "rate": 3}, dated[1]]}
    assert "ready" not in written


def test_a_start_before_the_tanker_is_home():
    journal = journal_of(day(), served(1, 100))
    trip = fuelrun.next_trip(journal, 350)
    assert (trip.scenario.river.tanker.ready, trip.departure.earliest) == (60, 60)
    assert trip.warnings == (
        "the trip is not over; deliveries are counted as expected for B and C",
        "the tanker is not home yet, and is expected at 13 Jun 12:50",
        "the tanker is not ready at the start, and leaves at 13 Jun 12:50",
    )
    with pytest.raises(
        InputError, match="deliveries go on until 13 Jun 11:20; the next trip can begin at 13 Jun 12:50"
    ):
        fuelrun.next_trip(journal, 319)
    assert [fuelrun.next_trip(journal, time).starts_after for time in ("12:50", "12:49")] == [410, 409 + 1440]
    assert fuelrun.next_trip(journal, datetime(2026, 6, 14, 6)).starts_after == 1440


def test_tanks_that_outgrow_the_tankers():
    fill = {"tank": 4000, "order": "fill", "fuel": 3000, "burn": 60}
    tanker = day()["tanker"] | {"capacity": 4000}
    one = fuelrun.next_trip(journal_of(day(fill, fill, fill, tanker=tanker), HOME), 3000)
    assert one.scenario.deliveries.ration
    assert not one.departure.proven
    shift = journal_of(day(fill, fill, fill, tanker=None, tankers=[tanker | {"trips": 2}]))
    two = fuelrun.next_trip(shift, 3000, hooks=fuelrun.Hooks(time_limit=0))  # only its scenario matters here
    assert "each order is cut to 65%" in two.warnings[-1]  # of about 3,000 L each, and two must share a trip
    assert all(len(fuelrun.solve(trip.scenario)) for trip in (one, two))


def test_tanks_of_which_little_is_known():
    unknown = {"fuel": None, "burn": None, "penalty": {}}
    data = day(unknown, unknown | {"burn": 60}, {"order": None, "service": 30})
    trip = fuelrun.next_trip(journal_of(data, reading(2, 400, 5000), HOME), 480)
    assert fuel(trip) == [None, 4920, 900 - 880]
    assert trip.warnings[0].startswith("nobody gave the litres that went to C")
    assert departure_sentences(trip)[-1] == "Not counted, for want of `fuel` or `burn`: A."


def kept_dry(data):
    """For each plan, the dredgers that stand dry under it."""
    oracle = ShiftOracle(data | {"tankers": [{"trips": 1, "reload": 0} | tanker for tanker in data["tankers"]]})
    found = []
    for plan in oracle.plans():
        stops, dry = oracle.sail(plan)[0], set()
        for tanker, ways in plan:
            river = RiverOracle(data | {"tankers": [data["tankers"][tanker - 1]]})
            dry |= {number for number in ways if river.dry_time_and_minutes(number, stops)[1]}
        found.append(dry)
    return found


def loadable(seed, make, *sizes):
    rng = random.Random(seed)
    while True:
        data = make(rng.randrange(10**6), *sizes)
        data.pop("ration", None)
        with suppress(InputError):
            return data, fuelrun.build_scenario(data)


@pytest.mark.parametrize("seed", usually([0, 1, 6, 25, 91, 242], sweep=range(250)))
def test_who_can_be_kept_working_is_as_enumeration_finds(seed):
    data, scenario = loadable(seed, random_river, 3, 5)
    plans, numbers = kept_dry(data), range(1, scenario.size + 1)
    assert beyond_help(scenario) == sorted(set.intersection(*plans))
    for mask in range(2**scenario.size):
        chosen = {number for number in numbers if mask >> (number - 1) & 1}
        assert can_keep_working(scenario, chosen, fuelrun.Hooks()) == any(not dry & chosen for dry in plans)


def litres_after(data, stops, number, until):
    """Minute by minute. It also returns the minute since which the dredger has been dry, if it is."""
    dredger, mooring = data["dredgers"][number - 1], data["tankers"][0]["mooring"]
    pumping = data.get("fuel_counts") == "pumping"
    deliveries = [
        (starts + mooring if pumping else ends, litres) for n, _, starts, ends, litres in stops if n == number
    ]
    sixtieths, dry = 60 * dredger["fuel"], None
    for minute in range(data.get("fuel_at", 0), until + 1):
        for litres in (litres for counts, litres in deliveries if max(counts, data.get("fuel_at", 0)) == minute):
            sixtieths, dry = sixtieths + 60 * litres, None
        if minute < until:
            dry = minute if dry is None and sixtieths < dredger["burn"] else dry
            sixtieths = max(sixtieths - dredger["burn"], 0)
    return Fraction(sixtieths, 60), dry


@pytest.mark.parametrize("seed", range(usually(5, sweep=60)))
def test_the_latest_departure_is_as_enumeration_finds(seed):
    """The oracle stays on the first trip's clock, with the fuel as it was after the last delivery."""
    is_shift = seed % 5 == 4
    data, _ = loadable(seed, random_shift, 2, 3) if is_shift else loadable(seed, random_river, 2, 4)
    rng = random.Random(seed)
    for tanker in data["tankers"]:
        tanker.update(trips=tanker.get("trips", 1), reload=tanker.get("reload", 0), mooring=10)
        if any("tank" in dredger for dredger in data["dredgers"]):
            tanker.pop("capacity", None)
    for dredger in data["dredgers"]:
        dredger["burn"] = rng.choice([dredger["burn"], 90, 150])
        dredger["closed"] = [*dredger.get("closed", []), [first := rng.randint(500, 2000), first + 200]]
    journal = journal_of(data)
    plan = [(t.tanker, {call.dredger: call.direction for call in t.calls}) for t in journal.plan.trips]
    stops, homes, _ = ShiftOracle(data).sail(plan)
    last = max(stop[3] for stop in stops)
    ready = [
        t.get("ready", 0) if home is None else home + t["reload"]
        for t, home in zip(data["tankers"], homes, strict=True)
    ]
    earliest, start = max(min(ready), last), last + rng.randint(0, 900)
    if (fuel_at := data.get("fuel_at", 0)) > last:
        earliest, start, last = max(earliest, fuel_at), max(start, fuel_at), fuel_at
    numbers = range(1, len(data["dredgers"]) + 1)
    after = [litres_after(data, stops, number, last) for number in numbers]

    def dry_on_leaving_at(minute):
        fleet = [d | {"fuel": litres} for d, (litres, _) in zip(data["dredgers"], after, strict=True)]
        tankers = [t | {"ready": max(own, minute)} for t, own in zip(data["tankers"], ready, strict=True)]
        already = {number for number in numbers if after[number - 1][1] is not None}
        return [dry | already for dry in kept_dry(data | {"fuel_at": last, "dredgers": fleet, "tankers": tankers})]

    trip = fuelrun.next_trip(journal, start)
    for number, carried in enumerate(fuel(trip), 1):
        assert 0 <= carried - litres_after(data, stops, number, start)[0] < Fraction(1, 100)
    if trip.departure is None:
        assert not any(dredger["burn"] for dredger in data["dredgers"])
        return
    departure, anyway = trip.departure, set(trip.departure.dry_anyway)
    assert departure.proven
    assert departure.earliest == earliest - start
    for found, minute in ((anyway, earliest), (anyway | set(departure.dry_at_start), max(start, earliest))):
        always = set.intersection(*dry_on_leaving_at(minute))
        assert found <= always if is_shift else found == always
    if len(anyway) < len(trip.dry):
        latest = earliest - 1 if departure.leave_by is None else start + departure.leave_by
        for minute in (earliest, latest, latest + 1, latest + rng.randint(2, 700)):
            if minute >= earliest:
                assert any(dry <= anyway for dry in dry_on_leaving_at(minute)) == (minute <= latest)


def test_a_search_that_is_cut_short_claims_no_proof():
    scenario = fuelrun.load_scenario("two-tankers")
    journal = Journal(timed_plan(scenario, plan_in_order(scenario)))
    trip = fuelrun.next_trip(journal, 2880, hooks=fuelrun.Hooks(time_limit=0))
    assert not trip.departure.proven
    found = replace(trip, departure=replace(trip.departure, leave_by=0, none_after=60))
    assert "A later one is not ruled out, up to 15 Jun 07:00." in departure_sentences(found)[1]
    with pytest.raises(fuelrun.Stopped):
        fuelrun.next_trip(journal, 2880, hooks=fuelrun.Hooks(cancelled=lambda: True))
