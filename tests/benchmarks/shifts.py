"""Several trips: python -m tests.benchmarks.shifts [proofs] [searches] [peers]

The peers need `pip install ".[peers]"`.
"""

import argparse
import json
import sys

from fuelrun.wording.numbers import seconds
from fuelrun.wording.table import numeric
from solvers.control import Hooks
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.dominance import nondominated_pairs
from solvers.pareto.front import pairs_of
from solvers.solve import solve
from tests.benchmarks.measure import in_own_process, peak_bytes, show
from tests.benchmarks.shift_fleets import shift_fleet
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
UNKNOWN = [("two", 50, False), ("three", 30, True), ("reload-twice", 30, False)]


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


def scored(name, scenario, reference):
    """`reference` gives the front to measure by. Areas run to a tenth of its extent beyond its ends."""
    first_report = []
    front = solve(scenario, hooks=Hooks(progress=lambda step: first_report.append(step.front)))
    found = pairs_of(front)
    known = nondominated_pairs([*found, *reference()])
    corner = [high + (high - low) / 10 + 1 for low, high in ((known[0][0], known[-1][0]), (known[-1][1], known[0][1]))]
    least = min(map(sum, known))
    early = pairs_of(first_report[min(3, len(first_report) - 1)])  # reports come five times a second
    return [
        name,
        seconds(front.seconds),
        "yes" if front.complete else "no",
        f"{min(map(sum, early)) / least - 1:.2%}",
        f"{min(map(sum, found)) / least - 1:.2%}",
        f"{area(found, corner) / area(known, corner):.2%}",
    ]


def searches(options):
    rows = []
    for name in STORED:
        known = [tuple(pair) for pair in json.loads((DATA / "rivers" / f"{name}.front.json").read_text("utf-8"))]
        rows.append(scored(name, river_case(name), known.copy))
    for kind, size, river in UNKNOWN:
        scenario, longer = shift_fleet(kind, size, 1, river), Hooks(time_limit=options.reference)
        rows.append(scored(scenario.name, scenario, lambda s=scenario, h=longer: pairs_of(solve(s, seed=1, hooks=h))))
    headers = ["Shift", numeric("Time"), "Proven", *map(numeric, ("Dearer in 1 s", "At the end", "Area"))]
    show("Default runs", headers, rows)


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
    parts = {part.__name__: part for part in (proofs, searches, peers)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["proofs", "searches"], help=", ".join(parts))
    parser.add_argument("--reference", type=float, default=30, help="seconds of search, where no front is known")
    options = parser.parse_args()
    for name in options.parts:
        parts[name](options)


if __name__ == "__main__":
    sys.exit(main())
