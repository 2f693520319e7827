"""Time and peak memory against size: python -m tests.benchmarks.exact [--boa PATH] [--sizes 20,50]

Each solver runs in a process of its own, so that its peak memory is its own. Needs Linux.
"""

import argparse
import sys
from importlib.util import find_spec

from fuelrun.wording.numbers import seconds
from fuelrun.wording.table import numeric
from scenarios.generate import generate
from solvers.pareto.front import pairs_of
from solvers.solve import solve
from tests.benchmarks import peers
from tests.benchmarks.measure import best_of, in_own_process, peak_bytes, show
from tests.samples import DATA, case, known_front

LARGEST = {"exact": 2000, "dp": 100, "BOA*": 200, "CP-SAT": 50}


def stored(size):
    return (DATA / "cases" / f"fleet-{size}.toml").exists()


def measure(solver, size, options):
    """Seconds, the front (for BOA*, which prints none, its size) and peak bytes."""
    scenario = case(f"fleet-{size}") if stored(size) else generate(size, 1)
    if solver == "BOA*":
        return min(peers.boa(options.boa, scenario) for _ in range(3 if size <= 100 else 1))
    if solver == "CP-SAT":
        took, front = best_of(1, lambda: peers.cp_sat(scenario, options.patience))
    else:
        took, solved = best_of(1, lambda: solve(scenario, solver))
        if took < 1:
            took, solved = best_of(int(2 / took), lambda: solve(scenario, solver))
        front = pairs_of(solved) if solved.complete else None
    return took, front, peak_bytes()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--boa", help="a binary built from jorgebaier/BOAstar; skipped if not given")
    parser.add_argument("--sizes", default="12,17,20,50,100,200,500,1000")
    parser.add_argument("--patience", type=float, default=60, help="seconds allowed to CP-SAT")
    options = parser.parse_args()
    solvers = ["exact", "dp"] + ["BOA*"] * bool(options.boa) + ["CP-SAT"] * bool(find_spec("ortools"))
    rows, times, agreed = [], {}, True
    for size in map(int, options.sizes.split(",")):
        fronts, cells = [known_front(f"fleet-{size}")] if stored(size) else [], []
        for solver in solvers:
            if size > LARGEST[solver]:
                cells.append("")
                continue
            times[solver, size], front, peak = in_own_process(measure, solver, size, options)
            fronts += [front] if front else []
            took = seconds(times[solver, size])
            cells.append(f"{took}, {peak / 2**20:,.0f} MiB" if front else f"unfinished at {took}")
        same = all(front in (fronts[0], len(fronts[0])) for front in fronts)
        agreed &= same
        verdict = "DIFFER" if not same else f"{len(fronts)} agree" if len(fronts) > 1 else "no second opinion"
        rows.append([f"{size:,}", f"{len(fronts[0]):,}", *cells, verdict])
    show(
        "The exact front",
        [numeric("Dredgers"), numeric("Points"), *(numeric(solver) for solver in solvers), "Fronts"],
        rows,
    )
    for peer, theirs, ours in [("dp", n, n) for n in (12, 17, 20)] + [
        ("BOA*", min(n, 200), n) for n in (100, 200, 500, 1000)
    ]:
        if (peer, theirs) in times and ("exact", ours) in times:
            ratio = times[peer, theirs] / times["exact", ours]
            print(f"{peer} at {theirs} takes {ratio:.2f} times as long as exact at {ours}")
    return 0 if agreed else 1


if __name__ == "__main__":
    sys.exit(main())
