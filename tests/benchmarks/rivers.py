"""Rivers with waiting and advances: python -m tests.benchmarks.rivers [NAME ...] [--against PATH]

The stored rivers are solved beside CP-SAT, where that is installed. With `--against`, generated fleets are solved
instead, by this tree and by the checkout at PATH in turn.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from fuelrun import save_scenario
from fuelrun.wording.numbers import seconds
from fuelrun.wording.table import numeric
from solvers.pareto.front import pairs_of
from solvers.solve import solve
from tests.benchmarks.measure import best_of, caching_in, in_own_process, peak_bytes, show, spread
from tests.benchmarks.shift_fleets import FIRST_SEED, shift_fleet
from tests.samples import DATA, river_case

NAMES = ["wait-8", "tanks-12", "wait-20", "advance-20", "all-20", "all-50"]
ROOT = Path(__file__).parents[2]
TURNS = 3

# Run in a checkout's root, so it keeps to the released names.
FIRST_SOLVE = """
import gc, json, sys, time
from fuelrun import load_scenario, solve
scenario = load_scenario(sys.argv[1])
gc.collect()
began = time.perf_counter()
front = solve(scenario)
took = time.perf_counter() - began
points = [[list(map(str, point.values)), point.outbound, point.split] for point in front]
print(json.dumps({"seconds": took, "front": [front.complete, points]}))
"""


def measure(solver, name, patience):
    scenario = river_case(name)
    if solver == "exact":
        took, front = best_of(5, lambda: pairs_of(solve(scenario)))
    else:
        from tests.benchmarks.river_peers import cp_sat

        took, front = best_of(1, lambda: cp_sat(scenario, patience))
    return took, front, peak_bytes()


def stored(options):
    """Show the table, and return whether every finished front is the stored one."""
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
    return agreed


def first_solve(checkout, path):
    """The seconds and the front of a checkout's first solve of a file, in a fresh process."""
    command = [sys.executable, "-c", FIRST_SOLVE, path]
    environment = caching_in(path.parent) | {"PYTHONPATH": str(checkout)}
    return json.loads(subprocess.check_output(command, cwd=checkout, env=environment))


def against(options):
    """Show the table, and return whether both checkouts give the same plans for every fleet."""
    ours = []
    theirs = []
    agreed = True
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(options.first_seed, options.first_seed + options.fleets):
            path = Path(folder, f"{seed}.toml")
            save_scenario(shift_fleet("one", options.size, seed, river=True), path)
            turns = [(first_solve(ROOT, path), first_solve(options.against, path)) for _ in range(TURNS)]
            ours.append(min(own["seconds"] for own, _ in turns))
            theirs.append(min(other["seconds"] for _, other in turns))
            agreed &= all(own["front"] == other["front"] for own, other in turns)
    shares = [own / other for own, other in zip(ours, theirs, strict=True)]
    row = [str(options.size), spread(ours, seconds), spread(theirs, seconds), spread(shares, "{:.2f}".format)]
    title = f"The first solve, best of {TURNS}, over {options.fleets} fleets from seed {options.first_seed}"
    show(title, list(map(numeric, ("Dredgers", "This tree", options.against.name, "Ratio"))), [row])
    print("The plans are the same." if agreed else "The plans DIFFER.")
    return agreed


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=NAMES)
    parser.add_argument("--patience", type=float, default=60, help="seconds allowed to CP-SAT")
    parser.add_argument("--against", type=lambda path: Path(path).resolve(), help="a checkout of another commit")
    parser.add_argument("--size", type=int, default=50, help="of the generated fleets")
    parser.add_argument("--fleets", type=int, default=20)
    parser.add_argument("--first-seed", type=int, default=FIRST_SEED)
    options = parser.parse_args()
    if options.against and not (options.against / "solvers").is_dir():
        parser.error(f"{options.against} is not a checkout of this project")
    part = against if options.against else stored
    return 0 if part(options) else 1


if __name__ == "__main__":
    sys.exit(main())
