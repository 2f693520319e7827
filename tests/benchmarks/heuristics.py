"""The paper's experiment, `evaluate`, and the heuristics beside NSGA-II: python -m tests.benchmarks.heuristics"""

import argparse
from pathlib import Path
from statistics import fmean

import numpy as np

from fuelrun import evaluate, simulate, study
from fuelrun.export.figures import draw_study
from fuelrun.research.reports import deviations_table, study_table
from fuelrun.wording.numbers import percent, seconds
from fuelrun.wording.table import numeric
from scenarios.formats.exact_json import dump_json
from solvers.control import Hooks
from solvers.evaluation.problem import outbound_of
from solvers.methods import HEURISTICS, METHODS, Tuning
from solvers.pareto.front import pairs_of
from solvers.pareto.measures import qualities
from solvers.solve import solve
from tests.benchmarks.measure import best_of, show
from tests.benchmarks.peers import nsga2
from tests.samples import case, known_front


def against_nsga2(seed):
    """Each of ours has the time that NSGA-II just took."""
    scenario = case("fleet-100")
    took, (_, theirs) = best_of(1, lambda: nsga2(scenario, seed))
    tuning, hooks = Tuning(evaluations=10**9), Hooks(time_limit=took)
    ours = [solve(scenario, method, seed=seed, tuning=tuning, hooks=hooks) for method in HEURISTICS]
    measured = qualities(known_front("fleet-100"), [theirs, *map(pairs_of, ours)], (0, 0))
    return list(zip([took, *(front.seconds for front in ours)], measured, strict=True))


def both_variants(seed, plot):
    published = study(seed=seed, as_published=True).rows
    restarted = study(methods=HEURISTICS, seed=seed).rows
    for title, rows in (("As published", published), ("With restarts and local search", restarted)):
        for name, table in (("means", study_table(rows)), ("standard deviations", deviations_table(rows))):
            show(f"{title}: {name} of 20 fleets a size", table.headers, table.rows)
    if plot:
        draw_study([*published, *restarted], plot)


def evaluation_rate(seed):
    """`fuelrun.evaluate` in each form of its input, beside the simulator."""
    scenario = case("fleet-100")
    flags = np.random.default_rng(seed).random((100_000, scenario.size)) < 0.5
    lists = [outbound_of(row) for row in flags[:1_000]]
    ways = {
        "One boolean array": (len(flags), lambda: evaluate(scenario, flags)),
        "Arrays of 100": (len(flags), lambda: [evaluate(scenario, part) for part in np.split(flags, 1_000)]),
        "Lists of positions": (len(lists), lambda: evaluate(scenario, lists)),
        "simulate, one by one": (20, lambda: [simulate(scenario, strategy) for strategy in lists[:20]]),
    }
    rates = {name: count / best_of(3, work)[0] for name, (count, work) in ways.items()}
    rows = [[name, f"{rate:,.0f}", f"{rate / min(rates.values()):,.0f}"] for name, rate in rates.items()]
    show("Evaluating strategies of fleet-100", ["Given as", numeric("A second"), numeric("Ratio")], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--claim", type=Path, help="only save NSGA-II's front of fleet-50 to this file")
    parser.add_argument("--plot", type=Path, help="only run the paper's experiment, and draw it to this file")
    options = parser.parse_args()
    choices, values = nsga2(case("fleet-50"), options.seed)  # also loads pymoo before anything is timed
    if options.claim:
        front = [{"values": pair, "outbound": outbound_of(row)} for row, pair in zip(choices, values, strict=True)]
        options.claim.write_text(dump_json({"front": front}), encoding="utf-8")
        return
    both_variants(options.seed, options.plot)
    if options.plot:
        return
    evaluation_rate(options.seed)
    runs = zip(*(against_nsga2(options.seed + i) for i in range(5)), strict=True)
    rows = [
        [
            name,
            seconds(fmean(took for took, _ in results)),
            percent(fmean(quality.recall for _, quality in results)),
            percent(fmean(quality.hypervolume_ratio for _, quality in results), 2),
        ]
        for name, results in zip(["NSGA-II", *(METHODS[method] for method in HEURISTICS)], runs, strict=True)
    ]
    show("fleet-100, means of five seeds", ["Method", numeric("Time"), numeric("Recall"), numeric("Hypervolume")], rows)


if __name__ == "__main__":
    main()
