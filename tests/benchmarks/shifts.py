"""Several trips: python -m tests.benchmarks.shifts [proofs] [searches] [reloading] [peers]

The peers need `pip install ".[peers]"`.
"""

import argparse
import json
import sys
from functools import partial
from typing import NamedTuple

from fuelrun.wording.numbers import seconds
from fuelrun.wording.table import numeric
from solvers.control import Hooks
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.dominance import nondominated_pairs
from solvers.pareto.front import pairs_of
from solvers.solve import solve
from tests.benchmarks.measure import in_own_process, peak_bytes, show, spread
from tests.benchmarks.shift_fleets import FIRST_SEED, shift_fleet
from tests.samples import DATA, river_case

PROOFS = [
    ("sides", 20, True),
    ("two", 20, False),
    ("reload", 20, False),
    ("two", 22, False),
    ("reload", 22, False),
    ("two", 12, True),
    ("reload", 12, True),
    ("three", 10, True),
    ("reload-twice", 10, True),
]
STORED = ["three-18", "two-all-18", "sides-reload-18"]
UNKNOWN = [("two", 50, False), ("three", 30, True)]
SCORE_HEADERS = [numeric(header) for header in ("Time", "Dearer in 1 s", "At the end", "Area")]
SCORE_FORMATS = [seconds, *3 * ["{:.2%}".format]]


class Score(NamedTuple):
    """A default run. Its cheapest plan is dearer than the best known by a share, early and at the end."""

    seconds: float
    early: float
    dearer: float
    area: float


def proof(kind, size, river, seed):
    front = solve(shift_fleet(kind, size, seed, river))
    return front.seconds, peak_bytes(), front.complete


def proofs(options):
    rows = []
    for kind, size, river in PROOFS:
        times, peaks, proven = zip(*(in_own_process(proof, kind, size, river, s) for s in (1, 2, 3)), strict=True)
        memory = f"{max(peaks) / 2**20:,.0f} MiB"
        rows.append([kind, str(size), "yes" if river else "no", seconds(max(times)), memory, f"{sum(proven)} of 3"])
    headers = ["Shift", numeric("Dredgers"), "Calendars, advances", numeric("Slowest"), numeric("Memory"), "Proven"]
    show("Proofs", headers, rows)


def area(front, corner):
    inside = [point for point in front if point[0] < corner[0] and point[1] < corner[1]]
    edges = [point[0] for point in inside[1:]] + [corner[0]]
    return sum((edge - first) * (corner[1] - second) for (first, second), edge in zip(inside, edges, strict=False))


def scored(scenario, reference):
    """A default run's score, and whether it is proven.

    `reference` gives the front to measure by. Areas run to a tenth of its extent beyond its ends.
    """
    first_report = []
    front = solve(scenario, hooks=Hooks(progress=lambda step: first_report.append(step.front)))
    found = pairs_of(front)
    known = nondominated_pairs([*found, *reference()])
    corner = [high + (high - low) / 10 + 1 for low, high in ((known[0][0], known[-1][0]), (known[-1][1], known[0][1]))]
    least = min(map(sum, known))
    early = pairs_of(first_report[min(3, len(first_report) - 1)])  # reports come five times a second
    dearer = [min(map(sum, pairs)) / least - 1 for pairs in (early, found)]
    return Score(front.seconds, *dearer, area(found, corner) / area(known, corner)), front.complete


def longer_search(scenario, options):
    return pairs_of(solve(scenario, seed=1, hooks=Hooks(time_limit=options.reference)))


def score_row(scenario, reference):
    score, proven = scored(scenario, reference)
    cells = [written(figure) for written, figure in zip(SCORE_FORMATS, score, strict=True)]
    return [scenario.name, "yes" if proven else "no", *cells]


def searches(options):
    rows = []
    for name in STORED:
        known = [tuple(pair) for pair in json.loads((DATA / "rivers" / f"{name}.front.json").read_text("utf-8"))]
        rows.append(score_row(river_case(name), known.copy))
    for kind, size, river in UNKNOWN:
        scenario = shift_fleet(kind, size, options.first_seed, river)
        rows.append(score_row(scenario, partial(longer_search, scenario, options)))
    show("Default runs", ["Shift", "Proven", *SCORE_HEADERS], rows)


def reloading(options):
    scores = []
    for seed in range(options.first_seed, options.first_seed + options.fleets):
        scenario = shift_fleet("reload-twice", 30, seed)
        scores.append(scored(scenario, partial(longer_search, scenario, options))[0])
    columns = zip(*scores, strict=True)
    row = [spread(figures, written) for written, figures in zip(SCORE_FORMATS, columns, strict=True)]
    title = f"One tanker, three trips and 30 dredgers, over {options.fleets} fleets from seed {options.first_seed}"
    show(title, SCORE_HEADERS, [row])


def peers(options):
    from tests.benchmarks.shift_peers import cp_sat

    rows = []
    for kind, size in (("two", 20), ("three", 20), ("two", 50), ("three", 50)):
        scenario = shift_fleet(kind, size, 1)
        front = solve(scenario)
        ours, plan = min(sum(point.values) for point in front), cp_sat(scenario, front.seconds)
        theirs = sum(timed_plan(scenario, plan).values) if plan else None
        cells = [f"{theirs:,}", f"{theirs / ours:.3f}"] if theirs else ["no plan", ""]
        rows.append([scenario.name, seconds(front.seconds), f"{ours:,}", *cells])
    show("The cheapest plan in equal time", ["Shift", *map(numeric, ("Time", "exact", "CP-SAT", "Ratio"))], rows)


def main():
    parts = {part.__name__: part for part in (proofs, searches, reloading, peers)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["proofs", "searches", "reloading"], help=", ".join(parts))
    parser.add_argument("--reference", type=float, default=30, help="seconds of search, where no front is known")
    parser.add_argument("--fleets", type=int, default=10, help="for `reloading`")
    parser.add_argument("--first-seed", type=int, default=FIRST_SEED, help="for `searches` and `reloading`")
    options = parser.parse_args()
    for name in options.parts:
        parts[name](options)


if __name__ == "__main__":
    sys.exit(main())
