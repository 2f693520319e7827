from dataclasses import replace
from fractions import Fraction

import pytest

from fuelrun.planning.dryness import dryness_lines
from fuelrun.planning.sailing import simulate
from fuelrun.wording.voyages import dry_sentences, fuel_warnings
from scenarios.formats.scenario import build_scenario
from sim.check import Mismatch, check
from sim.log import DrySpell
from sim.replay import Replay
from solvers.analysis.slack import always_dry
from solvers.control import Hooks
from tests import oracle
from tests.samples import physical, random_physical
from tests.sweep import usually

SCENARIO = build_scenario(
    physical({"km": 10, "fuel": 30, "order": 60}, {"km": 20, "fuel": 140, "order": 5}, {"km": 30})
)


def test_by_hand():
    voyage = simulate(SCENARIO, "1,2").voyage
    assert [stop.completes for stop in voyage.plan.stops] == [71, 142, 222]
    assert voyage.plan.returns_at == 312
    assert voyage.fuel.dry == (
        DrySpell(1, 30, 71),
        DrySpell(1, 131, None),
        DrySpell(2, 140, 142),
        DrySpell(2, 147, None),
    )
    assert [voyage.courses[0].trips[0].aboard, *voyage.courses[0].left_aboard] == [5065, 5005, 5000, 0]
    assert dry_sentences(voyage)[0] == "D1 runs dry at minute 30 for 41 min, and does under every plan."
    assert "burns dry a second time at minute 131" in fuel_warnings(voyage)[0]
    replay = Replay(voyage)
    assert [replay.tank(3, minute)[0] for minute in (0, 100, 207, 222)] == [1000, 900, 793 + 2500, 5778]
    assert replay.at(207).tankers[0].load == 2500


def test_only_the_first_of_two_spells_is_beyond_help():
    # The advance counts at 50 + 21 and burns for an hour. The rest counts at 71 + 50 + 22 + 30 + 22.
    data = physical({"km": 10, "fuel": 30, "order": 600, "advance": 60}, {"km": 20, "order": 600})
    voyage = simulate(build_scenario(data), "2", split="1").voyage
    first, second = "D1 runs dry at minute 30 for 41 min", "D1 runs dry at minute 131 for 1 h 04 min."
    assert dry_sentences(voyage) == [f"{first}, and does under every plan.", second]
    assert dryness_lines(voyage, Hooks()) == [
        f"{first}. No plan can prevent it: fuel cannot be there before minute 71. {second}"
    ]


def test_an_order_too_small_to_last_the_trip():
    voyage = simulate(build_scenario(physical({"km": 10, "fuel": 80, "order": 10})), "").voyage
    assert dry_sentences(voyage) == ["Nobody runs dry before being served."]
    assert "too small to last the trip" in fuel_warnings(voyage)[0]


@pytest.mark.parametrize("seed", usually([*range(20), 31], sweep=range(40)))
def test_the_simulator_s_own_run_out_times_are_the_dry_ones(seed):
    data = random_physical(seed)
    scenario = build_scenario(data)
    dry_every_time = set(range(1, scenario.size + 1))
    for outbound in oracle.strategies(data):
        sailing = simulate(scenario, outbound)
        spells = {spell.dredger: spell.end - spell.start for spell in sailing.voyage.fuel.dry if spell.end is not None}
        assert sailing.verified
        assert spells == {s.dredger: s.penalties[0] for s in sailing.stops if s.penalties[0]}
        dry_every_time &= set(spells)
    assert set(always_dry(scenario)) == dry_every_time


def test_a_wrong_dry_time_fails_the_check():
    sailing = simulate(SCENARIO, "1,2")
    wrong = replace(
        SCENARIO,
        dredgers=(
            replace(SCENARIO.dredgers[0], fuel=SCENARIO.dredgers[0].fuel * 31 / Fraction(30)),
            *SCENARIO.dredgers[1:],
        ),
    )
    assert check(replace(sailing.plan, scenario=wrong), sailing.voyage) == (Mismatch(1, "dry", 31, 30),)


def test_dry_minutes_end_when_the_last_delivery_counts_even_if_it_is_burnt_before_the_service_ends():
    dredger = {"name": "A", "out": 60, "back": 60, "fuel": 10, "burn": 60, "order": 5, "service": 30}
    dredger["penalty"] = {"idle": [{"after": "dry", "rate": 1}]}
    data = {
        "format": 1,
        "fuel_counts": "pumping",
        "name": "A drop",
        "criteria": {"idle": {}, "late": {}},
        "tanker": {"mooring": 10},
        "dredgers": [dredger],
    }
    sailing = simulate(build_scenario(data), "1")
    assert sailing.verified
    assert sailing.values == (60, 0)  # dry from minute 10 until pumping begins at 70
