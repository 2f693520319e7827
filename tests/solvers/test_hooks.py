"""Every solver stops when asked, and still returns real strategies."""

import itertools
from types import SimpleNamespace

import pytest

from scenarios.generator import generate
from scenarios.text.errors import InputError
from sim.voyage import sail
from solvers import control
from solvers.control import Hooks
from solvers.methods import METHODS
from solvers.pareto.front import pairs_of
from solvers.solve import solve
from tests.samples import case, known_front


def assert_real(front):
    assert len(front)
    assert not front.complete
    for point in front[:: max(len(front) // 4, 1)]:
        assert sail(front.scenario, point.plan).plan.values == point.values


@pytest.mark.parametrize("method", METHODS)
def test_a_time_limit(method):
    front = solve(generate(22, 1), method, hooks=Hooks(time_limit=0))
    assert front.reason == "time limit"
    assert_real(front)


@pytest.mark.parametrize("method", METHODS)
def test_cancelling_in_mid_solve(method):
    polls = itertools.count()
    front = solve(generate(22, 1), method, hooks=Hooks(cancelled=lambda: next(polls) > 12))
    assert front.reason == "cancelled"
    assert_real(front)


@pytest.mark.parametrize(("method", "size"), [("exact", 200), ("dp", 200), ("brute", 22)])
def test_a_memory_limit(method, size):
    front = solve(generate(size, 1), method, hooks=Hooks(max_memory=0.0002))
    assert front.reason == "memory limit"
    assert_real(front)


@pytest.mark.parametrize("method", ["exact", "dp"])
def test_a_front_cut_short_is_spread_from_end_to_end(method):
    found, whole = pairs_of(solve(case("fleet-200"), method, hooks=Hooks(time_limit=0))), known_front("fleet-200")
    width, height = whole[-1][0] - whole[0][0], whole[0][1] - whole[-1][1]
    for x, y in whole:
        assert any(a - x < 0.1 * width and b - y < 0.1 * height for a, b in found)


@pytest.mark.parametrize("method", ["exact", "ts"])
def test_progress_rises_and_carries_the_front_so_far(method, monkeypatch):
    monkeypatch.setattr(control, "_REPORT_EVERY", 0)
    seen = []
    solve(case("fleet-50"), method, hooks=Hooks(progress=seen.append))
    fractions = [progress.fraction for progress in seen]
    assert fractions == sorted(fractions)
    assert 0 <= fractions[0] < fractions[-1] <= 1
    assert_real(seen[-1].front)


@pytest.mark.parametrize("limits", [{"time_limit": -1}, {"time_limit": float("nan")}, {"max_memory": 0}])
def test_impossible_limits_are_refused(limits):
    with pytest.raises(InputError, match="limit is"):
        Hooks(**limits)


def test_a_solve_keeps_within_most_of_the_machine_s_memory(monkeypatch):
    monkeypatch.setattr("psutil.virtual_memory", lambda: SimpleNamespace(total=1000 * 2**20))
    monkeypatch.setattr(control, "_CONTAINER_LIMITS", ())
    monkeypatch.setattr(control, "_spare_memory", control._spare_memory.__wrapped__)
    run = control.RunControl(Hooks(max_memory=4))
    run.check(599 * 2**20)  # 70%, less the program's own 100 MiB
    with pytest.raises(control.Stopped, match="memory limit"):
        run.check(601 * 2**20)
    with run.holding(590 * 2**20), pytest.raises(control.Stopped, match="memory limit"):
        run.check(11 * 2**20)
