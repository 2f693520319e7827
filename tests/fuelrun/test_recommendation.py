"""Which new plan a journal is offered, against every plan that the oracle can make."""

import random

import pytest

import fuelrun
from tests import oracle
from tests.samples import fleet, priced


def small_fleet(seed):
    """Fees in round figures, so that plans often tie on one criterion."""
    rng = random.Random(seed)

    def fee():
        return {"after": 10 * rng.randint(2, 11), "fixed": 100 * rng.randint(1, 4)}

    return fleet(*({"penalty": {"idle": fee(), "late": fee()}} for _ in range(4)))


def offers(data):
    """For each plan in force: its values, those of the new plan or None, and those of every plan."""
    scenario = fuelrun.build_scenario(data)
    values = {plan: oracle.values(data, oracle.completions(data, plan)) for plan in oracle.strategies(data)}
    for plan, own in values.items():
        fuelrun.save_plan(fuelrun.simulate(scenario, plan), "trip.json")
        replanning = fuelrun.replan_journal(fuelrun.load_journal("trip.json"))
        offered = None if replanning.better is None else replanning.whole_front[replanning.better].values
        yield own, offered, set(values.values())


@pytest.mark.parametrize("seed", range(6))
def test_with_no_total_a_new_plan_is_no_worse_in_both_values(seed):
    for own, offered, everything in offers(priced(small_fleet(seed), units=("RUB", "t"))):
        beating = {other for other in everything - {own} if other[0] <= own[0] and other[1] <= own[1]}
        if beating:
            assert offered in beating & set(oracle.nondominated(everything))
        else:
            assert offered is None


@pytest.mark.parametrize("seed", range(2))
def test_with_a_total_a_new_plan_is_the_cheapest_and_saves_something(seed):
    for own, offered, everything in offers(priced(small_fleet(seed))):
        least = min(map(sum, everything))
        if sum(own) > least:
            assert sum(offered) == least
        else:
            assert offered is None
