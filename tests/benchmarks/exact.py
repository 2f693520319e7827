"""The first solve in a fresh process: python -m tests.benchmarks.exact [--boa PATH] [--rows 20,100,fees-200]

Each row is several fleets, and each cell the median and the range over them. Needs Linux.
"""

import argparse
import gc
import random
import sys
import time
from importlib.util import find_spec
from typing import NamedTuple

from fuelrun.wording.numbers import seconds
from fuelrun.wording.table import numeric
from scenarios.formats.scenario import build_scenario, scenario_data
from scenarios.generator import generate
from solvers.control import Hooks
from solvers.pareto.front import pairs_of
from solvers.pareto.measures import qualities
from solvers.solve import solve
from tests.benchmarks import peers
from tests.benchmarks.measure import in_own_process, peak_bytes, show, spread
from tests.benchmarks.shift_fleets import FIRST_SEED
from tests.samples import case, known_front

ROWS = "12,17,20,50,100,200,500,1000,fees-200,fees-owners-200"
LARGEST = {"dp": 100, "BOA*": 200, "CP-SAT": 20}
FLEETS = {"100": 20, "200": 10}  # BOA* varies sixfold from one to the next
USUAL_FLEETS = 5
EARLY = 2  # seconds, after which a front of fees is judged


class Result(NamedTuple):
    seconds: float
    front: list | int | None  # None if unfinished. BOA* gives only the number of points
    peak: int


def fleet(row, number):
    """A size is that of the benchmark family. A case is fleet 1, and the others deal its dredgers to other places."""
    if row.isdigit():
        return generate(int(row), number)
    data = scenario_data(case(row))
    if number > 1:
        places = [dredger["km"] for dredger in data["dredgers"]]
        random.Random(number).shuffle(data["dredgers"])
        for dredger, km in zip(data["dredgers"], places, strict=True):
            dredger["km"] = km
    return build_scenario(data)


def first_solve(solver, row, number, patience):
    scenario = fleet(row, number)
    gc.collect()  # or the collection that this file's imports have made due may fall within the solve
    began = time.perf_counter()
    if solver == "CP-SAT":
        front = peers.cp_sat(scenario, patience)
        return Result(time.perf_counter() - began, front, peak_bytes())
    solved = solve(scenario, solver, hooks=Hooks(time_limit=patience))
    took, peak = time.perf_counter() - began, peak_bytes()
    return Result(took, pairs_of(solved) if solved.complete else None, peak)


def early_area(row, number, front):
    found = pairs_of(solve(fleet(row, number), hooks=Hooks(time_limit=EARLY)))
    return qualities(front, [found], (0, 0))[0].hypervolume_ratio


def measure(solver, row, number, options):
    if solver == "BOA*":
        return Result(*peers.boa(options.boa, fleet(row, number)))
    return in_own_process(first_solve, solver, row, number, options.patience)


def timing(results):
    if unfinished := sum(result.front is None for result in results):
        return f"{unfinished} of {len(results)} unfinished"
    return spread([result.seconds for result in results], seconds)


def agree(fronts):
    """Whether one fleet's finished fronts are the same."""
    listed = [front for front in fronts if isinstance(front, list)]
    sizes = {front if isinstance(front, int) else len(front) for front in fronts if front is not None}
    return len(sizes) <= 1 and all(front == listed[0] for front in listed)


def run_row(row, peers_at_hand, options):
    """The row's lines of the table, and whether all its fronts agree. Each fleet goes to every solver in turn."""
    solvers = ["exact", *(peer for peer in peers_at_hand if row.isdigit() and int(row) <= LARGEST[peer])]
    first = options.first_seed if row.isdigit() else 1
    numbers = range(first, first + (options.fleets or FLEETS.get(row, USUAL_FLEETS)))
    by_fleet = [[measure(solver, row, number, options) for solver in solvers] for number in numbers]
    fronts = [[result.front for result in results] for results in by_fleet]
    if not row.isdigit():
        first, second = (10**criterion.decimals for criterion in case(row).pair)
        fronts[0].append([(x * first, y * second) for x, y in known_front(row)])
    ours, lines = [results[0] for results in by_fleet], []
    for solver, results in zip(solvers, zip(*by_fleet, strict=True), strict=True):
        note = ""
        if all(result.front for result in (*ours, *results)):
            if solver == "exact":
                note = spread([len(result.front) for result in ours], "{:,.0f}".format) + " points"
            else:
                ratios = [theirs.seconds / own.seconds for theirs, own in zip(results, ours, strict=True)]
                note = spread(ratios, "{:,.1f}".format) + " times as long"
        memory = f"{max(result.peak for result in results) / 2**20:,.0f}"
        lines.append([row, str(len(numbers)), solver, timing(results), memory, note])
    if not row.isdigit() and all(result.front for result in ours):
        areas = [in_own_process(early_area, row, n, own.front) for n, own in zip(numbers, ours, strict=True)]
        note = spread(areas, "{:.2%}".format) + " of the area"
        lines.append([row, str(len(numbers)), "exact", f"stopped at {seconds(EARLY)}", "", note])
    return lines, all(map(agree, fronts))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--boa", help="a binary built from jorgebaier/BOAstar; skipped if not given")
    parser.add_argument("--rows", default=ROWS, help="sizes of the benchmark family, and cases of fixed fees")
    parser.add_argument("--fleets", type=int, help="in each row: by default 20 of 100 dredgers, 10 of 200, and else 5")
    parser.add_argument("--first-seed", type=int, default=FIRST_SEED, help="of the benchmark family")
    parser.add_argument("--skip", action="append", default=[], choices=LARGEST, help="a peer to leave out")
    parser.add_argument("--patience", type=float, default=120, help="seconds allowed to each solve but BOA*'s")
    options = parser.parse_args()
    peers_at_hand = ["dp"] + ["BOA*"] * bool(options.boa) + ["CP-SAT"] * bool(find_spec("ortools"))
    peers_at_hand = [peer for peer in peers_at_hand if peer not in options.skip]
    table, differing = [], []
    for row in options.rows.split(","):
        lines, same = run_row(row, peers_at_hand, options)
        table += lines
        if not same:
            differing.append(row)
    headers = ["Row", numeric("Fleets"), "Solver", numeric("Time"), numeric("Most MiB"), ""]
    show(f"The first solve, as the median and range over fleets from seed {options.first_seed}", headers, table)
    print(f"The fronts DIFFER in: {', '.join(differing)}" if differing else "No two finished fronts differ.")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
