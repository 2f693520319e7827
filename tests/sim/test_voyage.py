from dataclasses import replace
from decimal import Decimal

import pytest

from fuelrun.checking.verification import verify_front
from scenarios.formats.scenario import build_scenario
from scenarios.model.plan import one_trip
from scenarios.timetable.chart import route_of
from sim.check import Mismatch, check
from sim.replay import Replay
from sim.voyage import sail
from solvers.control import RunControl
from solvers.evaluation.layers import LayeredProblem
from solvers.evaluation.timed_plans import timed_plan
from solvers.paper.recurrence import dp
from solvers.pareto.archive import Archive
from tests import oracle
from tests.samples import case, random_data
from tests.sweep import usually

FOUR = case("four")


def test_the_exact_log_of_the_worked_example():
    voyage = sail(FOUR, one_trip((1, 3, 4)))
    assert [(entry.time, entry.kind, entry.dredger) for entry in voyage.log] == [
        (0, "departs", 0), (30, "arrives", 1), (70, "completes", 1), (90, "passes", 2), (130, "arrives", 3),
        (180, "completes", 3), (210, "arrives", 4), (230, "completes", 4), (230, "turns", 4), (280, "arrives", 2),
        (310, "completes", 2), (345, "home", 0),
    ]  # fmt: skip
    assert voyage.plan.values == (730, 760)


@pytest.mark.parametrize("seed", range(usually(9, sweep=24)))
def test_it_agrees_with_the_computed_times_on_every_strategy(seed):
    data = random_data(seed, least=seed % 12 + 1, most=seed % 12 + 1)
    scenario = build_scenario(data)
    for outbound in oracle.strategies(data):
        voyage = sail(scenario, one_trip(outbound))
        assert check(timed_plan(scenario, one_trip(outbound)), voyage) == ()
        times = {stop.dredger: stop.completes for stop in voyage.plan.stops} | {0: voyage.plan.returns_at}
        assert times == oracle.completions(data, outbound)


def tampered(**changes):
    plan = timed_plan(FOUR, one_trip((1, 3, 4)))
    if "stop" in changes:
        changes = {"stops": (plan.stops[0], replace(plan.stops[1], **changes["stop"]), *plan.stops[2:])}
    elif "stops" in changes:
        changes = {"stops": tuple(plan.stops[i] for i in changes["stops"])}
    return check(replace(plan, **changes), sail(FOUR, one_trip((1, 3, 4))))


def test_the_check_says_exactly_what_differs():
    assert tampered() == ()
    assert tampered(stop={"completes": 181}) == (Mismatch(3, "completes", 181, 180),)
    assert tampered(stop={"arrives": 1, "starts": 1}) == (Mismatch(3, "arrives", 1, 130),)
    assert tampered(stop={"penalties": (Decimal("80.01"), 0)}) == (Mismatch(3, "idle penalty", Decimal("80.01"), 80),)
    assert tampered(values=(730, 759)) == (Mismatch(None, "late total", 759, 760),)
    assert tampered(returns_at=344) == (Mismatch(None, "returns_at", 344, 345),)
    assert tampered(stops=[0, 1, 2]) == (Mismatch(2, "number of stops", 0, 1),)
    assert tampered(stops=[0, 0, 1, 2, 3]) == (Mismatch(1, "number of stops", 2, 1),)
    assert tampered(stops=[1, 0, 2, 3])[0] == Mismatch(None, "dredger of stop 1", 3, 1)


def test_a_front_from_the_misprinted_formula_7_fails():
    """As printed, it sums the return legs where the time to reach a dredger needs the outbound ones."""
    problem, found, slip = LayeredProblem(route_of(FOUR)), Archive(FOUR), 0
    for index, dredger in enumerate(FOUR.dredgers):
        slip += dredger.back - dredger.out
        problem.layers[index] = problem.layers[index]._replace(back_at=problem.layers[index].back_at + slip)
    dp(problem, found, RunControl())
    result = verify_front(found.front("dp"))
    assert not result.verified
    assert result.values is False
    assert "idle total: the plan has 700, the simulator gives 730" in result.problems[0].message


def test_a_replay_in_mid_voyage():
    replay = Replay(sail(FOUR, one_trip((1, 3, 4))))
    moment = replay.at(175)
    assert moment.states == ("done", "penalty", "serving", "penalty")
    assert (moment.tankers[0].place, moment.tankers[0].heading, moment.tankers[0].pumped) == (3, "out", 0.9)
    assert moment.accrued == (30 + 40 + 125, 445)
    assert (replay.at(240).tankers[0].place, replay.at(240).tankers[0].heading) == (3.5, "back")
    assert [time for time in dict.fromkeys(replay.times) if 30 <= time <= 90] == [30, 70, 90]


@pytest.mark.parametrize("seed", range(15))
def test_accrued_penalties_follow_their_definition_and_end_on_the_values(seed):
    data = random_data(seed, most=6)
    scenario, outbound = build_scenario(data), list(oracle.strategies(data))[-1]
    replay, done = Replay(sail(scenario, one_trip(outbound))), oracle.completions(data, outbound)
    for minute in (0, done[0] // 3, done[0] // 2, done[0]):
        so_far = oracle.values(data, {number: min(time, minute) for number, time in done.items()})
        assert replay.at(minute).accrued == scenario.amounts(so_far)
    assert replay.at(replay.end).accrued == replay.voyage.plan.values
