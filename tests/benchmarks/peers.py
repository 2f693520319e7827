"""The same problem, put to other solvers."""

import os
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from scenarios.timetable.chart import route_of
from solvers.evaluation.layers import LayeredProblem

_FUNNEL = 8  # BOA* allows 14 arcs into a node
BOA_NODES = 4_000_000


def boa_graph(scenario):
    """The states (j, D) as numbered nodes, with arcs (from, to, cost, cost), funnelled into one goal."""
    problem, arcs = LayeredProblem(route_of(scenario)), []
    pumped, first = np.zeros(1, np.int64), 1
    for layer, curve in zip(problem.layers, problem.tariff.curves, strict=True):
        moves = [(layer.service, layer.out_at)] * layer.may_out + [(0, layer.back_at)] * layer.may_back
        following = np.unique(np.concatenate([pumped + step for step, _ in moves]))
        for step, minute in moves:
            targets = first + len(pumped) + following.searchsorted(pumped + step)
            arcs.append(np.vstack([first + np.arange(len(pumped)), targets, curve.at(pumped + minute)]).T)
        pumped, first = following, first + len(pumped)
    width = len(pumped)
    while width > 1:
        nodes = np.arange(width)
        arcs.append(np.vstack([first + nodes, first + width + nodes // _FUNNEL, 0 * nodes, 0 * nodes]).T)
        first, width = first + width, -(-width // _FUNNEL)
    return first, np.vstack(arcs)


def boa(binary, scenario):
    """BOA*'s own search time, the number of points that it found, and its peak memory in bytes."""
    goal, arcs = boa_graph(scenario)
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(Path(folder, "graph"), arcs, "%d", header=f"{goal} {len(arcs)}", comments="")
        process = subprocess.Popen(
            [Path(binary).resolve(), "graph", "1", str(goal)], cwd=folder, stdout=subprocess.PIPE
        )
        fields = process.stdout.read().decode().splitlines()[-1].split(";")
        usage = os.wait4(process.pid, 0)[2]
    return float(fields[3]) / 1000, int(fields[2]), usage.ru_maxrss * 1024


def cp_sat(scenario, seconds):
    """The front, or None. For the benchmark family's terms only."""
    from ortools.sat.python import cp_model

    problem, model = LayeredProblem(route_of(scenario)), cp_model.CpModel()
    pumped, totals = 0, [0, 0]
    for dredger, layer in zip(scenario.dredgers, problem.layers, strict=True):
        out = model.new_int_var(int(not layer.may_back), int(layer.may_out), "")
        completes = pumped + layer.back_at - out * (layer.back_at - layer.out_at)
        pumped = pumped + out * layer.service
        for criterion, [term] in enumerate(dredger.penalties):
            over, late = model.new_int_var(0, problem.route.calm_return, ""), model.new_bool_var("")
            model.add(over >= completes - term.after)
            model.add(over == 0).only_enforce_if(~late)
            totals[criterion] += term.rate * over + term.fixed * late
    return epsilon_front(model, totals, problem.tariff.worst[1], seconds)


def epsilon_front(model, totals, worst_second, seconds):
    """By ε-constraints, or None if it is not finished in time."""
    from ortools.sat.python import cp_model

    front, solver, deadline = [], cp_model.CpSolver(), time.perf_counter() + seconds
    model.minimize(totals[0] * (worst_second + 1) + totals[1])
    while (left := deadline - time.perf_counter()) > 0:
        solver.parameters.max_time_in_seconds = left
        status = solver.solve(model)
        if status != cp_model.OPTIMAL:
            return front if status == cp_model.INFEASIBLE else None
        front.append((solver.value(totals[0]), solver.value(totals[1])))
        model.add(totals[1] < front[-1][1])
    return None


def nsga2(scenario, seed):
    """pymoo's NSGA-II on our evaluator, with a population of 100 for 100 generations: strategies and values."""
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.core.problem import Problem as Base
    from pymoo.operators.crossover.pntx import TwoPointCrossover
    from pymoo.operators.mutation.bitflip import BitflipMutation
    from pymoo.operators.sampling.rnd import BinaryRandomSampling
    from pymoo.optimize import minimize

    problem = LayeredProblem(route_of(scenario))

    def choices(bits):
        return np.column_stack([bits, np.ones(len(bits))]).astype(bool)

    class PymooProblem(Base):
        def _evaluate(self, bits, out, *_, **__):
            out["F"] = problem.evaluate(choices(bits)).T

    algorithm = NSGA2(100, BinaryRandomSampling(), crossover=TwoPointCrossover(), mutation=BitflipMutation())
    result = minimize(
        PymooProblem(n_var=scenario.size - 1, n_obj=2, xl=0, xu=1, vtype=bool), algorithm, ("n_gen", 100), seed=seed
    )
    return choices(result.X), [tuple(pair) for pair in result.F.astype(int).tolist()]
