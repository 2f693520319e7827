"""Totals, the cheapest plan, the baseline and the effect of passing, against the oracle and by hand."""

import logging
from decimal import Decimal, localcontext
from fractions import Fraction

import pytest

import fuelrun
from scenarios.model.events import Halt, extra_minutes
from scenarios.model.plan import one_trip
from scenarios.model.position import Position, state_at
from scenarios.timetable import plan_fairway
from solvers.analysis.worth import baseline, passed, passings
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.totals import has_total, total
from tests import oracle
from tests.samples import as_events, case, fleet, priced, random_data, random_events


def oracle_total(data, units):
    places = [criterion["decimals"] for criterion in data["criteria"].values()]
    return sum(Fraction(count, 10**decimals) for count, decimals in zip(units, places, strict=True))


@pytest.mark.parametrize("seed", range(40))
def test_the_cheapest_is_the_least_total_of_every_strategy(seed):
    data = priced(random_data(seed, most=8))
    scenario = fuelrun.build_scenario(data)
    pairs = [oracle.values(data, oracle.completions(data, outbound)) for outbound in oracle.strategies(data)]
    least = min(pairs, key=lambda units: (oracle_total(data, units), units[0]))
    point = fuelrun.pick(fuelrun.solve(scenario), "cheapest")
    assert scenario.units(point.values) == least
    assert total(scenario, point.values) == oracle_total(data, least)


def test_equal_totals_go_to_the_smaller_first_value():
    first = {"penalty": {"idle": {"after": 20, "fixed": 7}}}
    last = {"penalty": {"late": {"after": 30, "fixed": 7}}}
    front = fuelrun.solve(fuelrun.build_scenario(priced(fleet(first, last))))
    assert [point.values for point in front] == [(0, 7), (7, 0)]
    assert fuelrun.pick(front, "cheapest").values == (0, 7)


def test_a_total_keeps_every_digit_whatever_the_decimal_context():
    scenario = fuelrun.build_scenario(priced(fleet({}, decimals=(0, 4))))
    with localcontext(prec=5):
        assert str(total(scenario, (Decimal(2**53 - 1), Decimal("0.0001")))) == "9007199254740991.0001"


@pytest.mark.parametrize(
    ("units", "cause"),
    [(("", ""), '"idle" has no unit'), (("RUB", ""), '"late" has no unit'), (("RUB", "t"), '"late" is in "t"')],
)
def test_criteria_that_share_no_unit_have_no_cheapest_plan(units, cause):
    scenario = fuelrun.build_scenario(priced(fleet({}), units))
    assert not has_total(scenario)
    with pytest.raises(fuelrun.InputError, match=cause):
        fuelrun.pick(fuelrun.solve(scenario), "cheapest")


def test_the_knee_stays_the_default_and_a_cheaper_plan_is_logged(caplog):
    front = fuelrun.solve(fuelrun.load_scenario("belaya"))
    with caplog.at_level(logging.WARNING, "fuelrun"):
        assert fuelrun.pick(front, "cheapest").values == (569_683, 400_758)
        assert not caplog.records
        assert fuelrun.pick(front).values == (482_233, 541_408)
    assert "53,200 more" in caplog.text


@pytest.mark.parametrize("seed", range(30))
def test_the_baseline_serves_in_order_and_keeps_forced_directions(seed):
    data = random_data(seed, stretches=(1,))
    scenario = fuelrun.build_scenario(data)
    events = random_events(seed, scenario.size) if seed % 2 else []
    outbound = max(oracle.strategies(data), key=len)
    plan = baseline(scenario, as_events(events, scenario))
    assert plan.outbound == outbound
    assert scenario.units(plan.values) == oracle.values(data, oracle.completions(data, outbound, events))


def test_in_mid_trip_the_past_stands():
    plan = baseline(case("four"), state=state_at(case("four"), Position(at=3, time=150, served=(1,))))
    assert (plan.outbound, plan.values) == ((1, 3, 4), (1000, 900))
    assert passed(plan) == []


def test_the_reasons_of_a_plan_go_through_its_events_once_and_not_once_a_dredger(monkeypatch):
    scenario, halts = fuelrun.generate(30, 1), tuple(Halt(10 * minute, 1) for minute in range(100))
    laid_out = []
    monkeypatch.setattr(plan_fairway, "extra_minutes", lambda events: laid_out.append(events) or extra_minutes(events))
    plan = timed_plan(scenario, one_trip((30,)), halts)
    assert len(list(passings(plan, passed(plan)))) == 29
    assert 1 <= len(laid_out) <= 2


@pytest.mark.parametrize("seed", range(30))
def test_passing_is_the_difference_from_serving_that_dredger_on_the_way_out(seed):
    data = random_data(seed, most=7, least=3)
    scenario = fuelrun.build_scenario(data)
    outbound = min(oracle.strategies(data), key=len)
    plan = timed_plan(scenario, one_trip(outbound))
    assert passed(plan) == sorted(set(range(1, scenario.size)) - set(outbound))
    for number in passed(plan):
        [found] = passings(plan, [number])
        assert found.forced == (data["dredgers"][number - 1].get("serve") == "back")
        times = oracle.completions(data, outbound)
        otherwise = times if found.forced else oracle.completions(data, (*outbound, number))
        for dredger in range(1, scenario.size + 1):
            change = tuple(
                oracle.penalty(data, dredger, key, times[dredger])
                - oracle.penalty(data, dredger, key, otherwise[dredger])
                for key in ("idle", "late")
            )
            assert scenario.units(found.changes.get(dredger, (0, 0))) == change
