"""Dividing a shift afresh from a state, against every plan that has the same past."""

import random

import pytest

import fuelrun
from fuelrun.planning.sailing import sail_and_check
from scenarios.model.journal import Journal, RadioReport
from solvers.control import Hooks
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.front import pairs_of
from solvers.shift import local_search, search, sieve
from tests.benchmarks.shift_fleets import shift_fleet
from tests.shift_oracle import BegunShiftOracle, ShiftOracle
from tests.solvers.test_shift_bounds import tight_shift
from tests.solvers.test_shifts import as_plan, drawn
from tests.sweep import usually


def begun(seed):
    """A random plan of a small shift, followed until a random minute: its oracle, its journal and that minute."""
    rng = random.Random(f"begun {seed}")
    if seed % 3:
        shift, scenario, events = drawn(seed, least=3, most=4)
    else:
        data = tight_shift(seed // 3 % 12)
        shift, scenario, events = ShiftOracle(data), fuelrun.build_scenario(data), ()
    plan = rng.choice(shift.plans())
    journal = Journal(timed_plan(scenario, as_plan(plan, scenario), events))
    stop = rng.choice(journal.planned.stops)
    now = rng.choice([stop.completes, rng.randint(0, stop.completes), rng.randint(0, journal.planned.returns_at)])
    now = max(now, journal.latest)
    return BegunShiftOracle(shift, plan, now), journal, now


@pytest.mark.parametrize("seed", usually([*range(12), 14, 17, 19, 23, 29, 32], sweep=range(600)))
def test_the_front_is_the_best_of_every_lawful_plan(seed, monkeypatch):
    """The search would find so small a front by itself, so it mostly gets no turn, and the sieve gets every other."""
    monkeypatch.setattr(search, "_FIRST_SEARCH", 0)
    if seed % 5:
        monkeypatch.setattr(local_search.LocalSearch, "round", lambda self: None)
    if seed % 4 < 2:
        monkeypatch.setattr(sieve, "FEW_DIVISIONS", 0)
    oracle, journal, now = begun(seed)
    found = fuelrun.replan_journal(journal, now, redivide=True)
    assert found.front.complete
    assert [point.values for point in found.whole_front] == oracle.front()
    for point in found.front:
        assert found.sail(point).verified


@pytest.mark.parametrize("seed", range(1000, 1000 + usually(18, sweep=400)))
def test_an_adopted_plan_is_read_back_as_it_was_promised(seed, monkeypatch, tmp_path):
    monkeypatch.setattr(search, "_FIRST_SEARCH", 0)
    _, journal, now = begun(seed)
    path = tmp_path / "trip.json"
    fuelrun.save_plan(sail_and_check(journal.planned), path)
    journal = fuelrun.load_journal(path)
    found = fuelrun.replan_journal(journal, now, redivide=True)
    point = found.front[0]
    promised = found.sail(point)
    adopted = fuelrun.adopt_plan(path, found, point)
    read_back = fuelrun.load_journal(path)
    assert read_back.plan == adopted.plan
    status = fuelrun.trip_status(read_back)
    assert status.sailing.verified
    assert status.sailing.stops == promised.stops
    assert status.values == found.whole_front[0].values
    assert not status.sailing.shortfalls
    again = fuelrun.replan_journal(read_back, redivide=True)
    assert again.carrying_on.values == status.values


def one_tanker_late(size):
    """A journal of two tankers, of which the first has left eight hours late."""
    scenario = shift_fleet("two", size, 1)
    plan = fuelrun.solve(scenario, hooks=Hooks(time_limit=0))[0].plan
    return Journal(timed_plan(scenario, plan), (RadioReport("left", 480, tanker=1),))


def test_a_search_that_is_stopped_is_unproven_and_no_worse_than_keeping_the_division():
    journal = one_tanker_late(30)
    kept = fuelrun.replan_journal(journal)
    polls = iter(range(10**9))
    fuelrun.replan_journal(journal, hooks=Hooks(cancelled=lambda: next(polls) < 0))
    enough = 2 * next(polls) + 5  # to keep the division once more, and for a few rounds of the search
    found = fuelrun.replan_journal(journal, hooks=Hooks(cancelled=lambda: next(polls) > enough), redivide=True)
    assert (found.front.complete, found.front.reason) == (False, "cancelled")
    for first, second in pairs_of(kept.front):
        assert any(one <= first and other <= second for one, other in pairs_of(found.front))
    assert found.moves(found.recommended.plan)
    assert found.sail(found.recommended).verified


def test_with_no_time_at_all_the_plan_in_force_is_the_front():
    found = fuelrun.replan_journal(one_tanker_late(30), hooks=Hooks(time_limit=0), redivide=True)
    assert found.front.reason == "time limit"
    assert [point.values for point in found.front] == [found.carry_on.values]
