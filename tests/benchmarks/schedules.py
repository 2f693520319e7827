"""A fleet's schedules: python -m tests.benchmarks.schedules [speed] [seeds] [growth] [optimum] [equal_time]

The last two set the search beside HiGHS, and need `pip install ".[peers]"`.
"""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from datetime import timedelta
from pathlib import Path
from typing import NamedTuple

import fuelrun
from fuelrun.wording.numbers import seconds
from fuelrun.wording.table import numeric
from scenarios.model.calendar import DAY
from sim.schedule import schedule_mismatches
from solvers.schedule.layout import Layout
from solvers.schedule.search import find_schedules
from tests.benchmarks.measure import best_of, caching_in, show, spread
from tests.benchmarks.schedule_fleets import START, first_outset, fleet_keys, fleet_path
from tests.schedule_scores import score_of

PROGRAM = """import sys
from tui.cli.main import main
status = main(sys.argv[1:])
print(open("/proc/self/status").read(), file=sys.stderr)
sys.exit(status)"""
# Dredgers, days, the hours that a full tank lasts, and those of the reserve.
SMALL = [
    (3, 7, (100, 190), 0),
    (4, 7, (100, 190), 12),
    (5, 5, (100, 190), 12),
    (3, 3, (30, 70), 12),
    (4, 2, (20, 50), 0),
]


class Run(NamedTuple):
    seconds: float
    mib: float
    score: float


def planned(path, *flags):
    """`fuelrun plan` for seven days, as a whole process. The simulator must confirm its answer. Needs Linux."""
    command = [sys.executable, "-c", PROGRAM, "plan", path, "--time", f"{START:%Y-%m-%dT%H:%M}", "--json", *flags]
    environment = caching_in(path.parent)
    took, done = best_of(1, lambda: subprocess.run(command, capture_output=True, text=True, env=environment))
    assert done.stdout, done.stderr
    answer = json.loads(done.stdout)
    assert answer["verified"]
    peak = int(re.search(r"VmHWM:\s*(\d+)", done.stderr)[1]) / 1024
    return Run(took, peak, answer["front"][answer["recommended"]]["score"])


def fleets(options, size, tankers):
    return [
        fleet_path(options.folder, f"{size}-{seed}", fleet_keys(size, tankers, seed))
        for seed in range(1, options.fleets + 1)
    ]


def speed(options):
    paths = fleets(options, 20, 2)
    planned(paths[0], "--time-limit", "1")  # which leaves the bytecode and the compiled search
    default = [planned(path) for path in paths]
    hurried = [planned(path, "--time-limit", "1") for path in paths]
    rows = []
    for title, runs in (("--time-limit 1", hurried), ("Default", default)):
        above = [run.score / best.score - 1 for run, best in zip(runs, default, strict=True)]
        memory = f"{max(run.mib for run in runs):,.0f} MiB"
        rows.append([title, spread([run.seconds for run in runs], seconds), memory, spread(above, "{:.1%}".format)])
    headers = ["Run", *map(numeric, ("Whole process", "Memory", "Score above the default's"))]
    show("20 dredgers, 2 tankers, 7 days, with calendars", headers, rows)


def states(path):
    """Fleet files, each with a time: at the start, with tankers on the river, and after a breakdown there."""
    yield "At the start", path, START
    plan = fuelrun.plan_fleet(path, time=START, whole_front=False, effort=0.2)
    plan.adopt()
    first = plan.option().schedule.trips[0]
    later = START + timedelta(minutes=first.calls[0].completes + 30 - plan.outset.time)
    yield "Under way", path, later
    broken = {"kind": "broken", "tanker": first.tanker, "time": later, "until": later + timedelta(days=2)}
    fuelrun.add_facts(path, [broken])
    yield "A breakdown", path, later


def seeds(options):
    rows = []
    for number, fleet in enumerate(fleets(options, 20, 2), 1):
        for title, path, time in states(fleet):
            scores = [float(fuelrun.plan_fleet(path, time=time, seed=seed).option().score) for seed in range(5)]
            rows.append([str(number), title, f"{min(scores):,.0f}", f"{max(scores) / min(scores) - 1:.2%}"])
    show("Five seeds", ["Fleet", "State", *map(numeric, ("Least score", "Greatest, above it"))], rows)


def growth(options):
    pairs = list(zip(fleets(options, 20, 2), fleets(options, 200, 3), strict=True))
    planned(pairs[0][0], "--time-limit", "1")
    runs = [(planned(small), planned(large)) for small, large in pairs]
    rows = []
    for title, field, written in (("Whole process", "seconds", seconds), ("Memory", "mib", "{:,.0f} MiB".format)):
        figures = [(getattr(small, field), getattr(large, field)) for small, large in runs]
        medians = [written(statistics.median(column)) for column in zip(*figures, strict=True)]
        rows.append([title, *medians, spread([large / small for small, large in figures], "{:.1f}".format)])
    show("Growth with the fleet", ["", *map(numeric, ("20, 2 tankers", "200, 3 tankers", "Ratio"))], rows)


def beside_highs(path, days, limit=None):
    """The search's time and score, and HiGHS's time and answer. With no `limit`, HiGHS has as long as the search.

    HiGHS may use one trip more than the search does. Both schedules are sailed, and scored by the same plain function.
    """
    from tests.benchmarks.schedule_peers import highs

    outset = first_outset(path)
    layout = Layout(outset, outset.time + days * DAY)
    find_schedules(outset, layout.until, effort=0.001)  # which loads the compiled search
    took, front = best_of(1, lambda: find_schedules(outset, layout.until))
    ours = front.options[front.recommended]
    their_time, theirs = best_of(1, lambda: highs(outset, layout.until, len(ours.schedule.trips) + 1, limit or took))
    assert not schedule_mismatches(outset, ours.schedule)
    assert abs(score_of(layout, ours.schedule) / ours.score - 1) < 1e-4, "the model's score is not the search's"
    if theirs.schedule:
        assert not schedule_mismatches(outset, theirs.schedule)
        score = score_of(layout, theirs.schedule)
        assert theirs.bound * (1 - 1e-4) <= score <= theirs.score * (1 + 1e-4), "the model is not exact"
        theirs = theirs._replace(score=score)
    return took, float(ours.score), their_time, theirs


def optimum(options):
    rows = []
    for size, days, hours, reserve in SMALL:
        for seed in range(1, options.fleets + 1):
            keys = fleet_keys(size, 1, seed, calendars=False, hours=hours, reserve_hours=reserve)
            path = fleet_path(options.folder, f"{size}-dredgers-{days}-days-{seed}", keys)
            took, ours, their_time, theirs = beside_highs(path, days, options.limit)
            above = ours / theirs.score - 1
            if above > 0.01 and options.keep:
                shutil.copy(path.with_suffix(".toml"), options.keep)
            proven = "yes" if theirs.proven else f"to {1 - theirs.bound / theirs.score:.1%}"
            rows.append([*map(str, (size, days, seed)), seconds(took), seconds(their_time), proven, f"{above:.2%}"])
    headers = ("Dredgers", "Days", "Seed", "Search", "HiGHS", "Proven", "Search's score above HiGHS's")
    show("Small fleets, with one tanker", list(map(numeric, headers)), rows)


def equal_time(options):
    rows = []
    for seed in range(1, options.fleets + 1):
        path = fleet_path(options.folder, f"equal-{seed}", fleet_keys(18, 1, seed, calendars=False))
        took, ours, _, theirs = beside_highs(path, 7)
        cells = [f"{theirs.score:,.0f}", f"{theirs.score / ours:.2f}"] if theirs.schedule else ["no schedule", ""]
        rows.append([str(seed), seconds(took), f"{ours:,.0f}", *cells])
    headers = ["Fleet", *map(numeric, ("Time", "Search", "HiGHS", "Ratio"))]
    show("The score for 18 dredgers, one tanker and 7 days, in equal time", headers, rows)


def main(folder):
    parts = {part.__name__: part for part in (speed, seeds, growth, optimum, equal_time)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["speed", "seeds", "growth"], help=", ".join(parts))
    parser.add_argument("--fleets", type=int, default=3, help="how many of each kind")
    parser.add_argument("--limit", type=float, default=120, help="seconds for each proof")
    parser.add_argument("--keep", type=Path, help="a folder for the small fleets on which the search is over 1%% off")
    options = parser.parse_args()
    os.environ["FUELRUN_HOME"] = str(folder / "home")  # or these would become the last used fleet
    for name in options.parts:
        options.folder = Path(tempfile.mkdtemp(dir=folder))
        parts[name](options)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
