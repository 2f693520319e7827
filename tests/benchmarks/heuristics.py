"""The paper's experiment, and the heuristics beside NSGA-II: python -m tests.benchmarks.heuristics [--seed N]"""

import argparse
from pathlib import Path
from statistics import fmean

from fuelrun.research.executors import local_processes
from fuelrun.research.reports import study_table
from fuelrun.research.study import study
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


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--claim", type=Path, help="only save NSGA-II's front of fleet-50 to this file")
    options = parser.parse_args()
    choices, values = nsga2(case("fleet-50"), options.seed)  # also loads pymoo before anything is timed
    if options.claim:
        front = [{"values": pair, "outbound": outbound_of(row)} for row, pair in zip(choices, values, strict=True)]
        options.claim.write_text(dump_json({"front": front}), encoding="utf-8")
        return
    for title, tuning in (("Default settings", None), ("Bare algorithms", Tuning(restarts=0))):
        with local_processes(1) as pool:
            table = study_table(study(pool, seed=options.seed, tuning=tuning))
        show(f"{title}, 20 fleets a size", table.headers, table.rows)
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
