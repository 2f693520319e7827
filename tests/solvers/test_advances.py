import pytest

from scenarios.edits import edited
from scenarios.formats.scenario import build_scenario, load_scenario
from sim.voyage import sail
from solvers.analysis.advances import advance_offer
from solvers.analysis.dry_spells import dry_spells
from solvers.control import NO_HOOKS
from solvers.evaluation.timed_plans import timed_plan
from solvers.solve import solve
from tests.samples import random_river, river_case, rivers
from tests.sweep import usually


def test_an_offer_is_what_allowing_it_gives():
    scenario = load_scenario("kama")
    front = solve(scenario)
    offer = advance_offer(front, NO_HOOKS)
    allowed = solve(edited(scenario, offer.change))
    least = [min(sum(point.values) for point in each) for each in (front, allowed)]
    assert [sum(offer.before), sum(offer.after)] == least
    assert least[1] < least[0]


@pytest.mark.parametrize("scenario", [load_scenario("tutorial"), load_scenario("quiet-day"), river_case("worked")])
def test_no_offer_where_advances_cannot_help_or_are_allowed_already(scenario):
    assert advance_offer(solve(scenario), NO_HOOKS) is None


@pytest.mark.parametrize("seed", rivers(usually(30, sweep=60), least=3))
def test_dry_spells_are_those_of_the_simulated_tanks(seed):
    scenario = build_scenario(random_river(seed, least=3))
    for point in solve(scenario):
        computed = dry_spells(timed_plan(scenario, point.plan))
        spells = [spell for spell in sail(scenario, point.plan).fuel.dry if spell.end is not None]
        assert sorted((call.dredger, *spell) for call, spell in computed.items()) == sorted(
            (spell.dredger, spell.start, spell.end - spell.start) for spell in spells
        )
