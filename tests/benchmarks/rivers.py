"""The stored rivers, beside CP-SAT where that is installed: python -m tests.benchmarks.rivers [NAME ...]"""

import argparse
import json
import sys
from importlib.util import find_spec

from fuelrun.wording.numbers import seconds
from fuelrun.wording.table import numeric
from solvers.pareto.front import pairs_of
from solvers.solve import solve
from tests.benchmarks.measure import best_of, in_own_process, peak_bytes, show
from tests.samples import DATA, river_case

NAMES = ["wait-8", "tanks-12", "wait-20", "advance-20", "all-20", "all-50"]


def measure(solver, name, patience):
    scenario = river_case(name)
    if solver == "exact":
        took, front = best_of(5, lambda: pairs_of(solve(scenario)))
    else:
        from tests.benchmarks.river_peers import cp_sat

        took, front = best_of(1, lambda: cp_sat(scenario, patience))
    return took, front, peak_bytes()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=NAMES)
    parser.add_argument("--patience", type=float, default=60, help="seconds allowed to CP-SAT")
    options = parser.parse_args()
    solvers = ["exact"] + ["CP-SAT"] * bool(find_spec("ortools"))
    rows, agreed = [], True
    for name in options.names:
        known = [tuple(pair) for pair in json.loads((DATA / "rivers" / f"{name}.front.json").read_text("utf-8"))]
        runs = [in_own_process(measure, solver, name, options.patience) for solver in solvers]
        cells = [
            f"{seconds(took)}, {peak / 2**20:,.0f} MiB" if front else f"unfinished at {seconds(took)}"
            for took, front, peak in runs
        ]
        same = all(front == known for _, front, _ in runs if front)
        agreed &= same
        ratio = f"{runs[-1][0] / runs[0][0]:,.0f}" if len(runs) > 1 and runs[-1][1] else ""
        rows.append([name, f"{len(known):,}", *cells, ratio, "as stored" if same else "DIFFER"])
    show("Rivers", ["River", numeric("Points"), *map(numeric, solvers), numeric("Ratio"), "Fronts"], rows)
    return 0 if agreed else 1


if __name__ == "__main__":
    sys.exit(main())
