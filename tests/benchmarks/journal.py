"""The journal's commands at the usual size and ten times that: python -m tests.benchmarks.journal [CHECKOUT]

Each time is that of a whole process. The tanker is running late, and has reported two thirds of its stops.
Given the folder of another checkout, it sets the register of a year beside that one's instead.
"""

import json
import shutil
import statistics
import sys
import tempfile
from datetime import timedelta
from pathlib import Path

import fuelrun
from fuelrun.executors import cores
from fuelrun.wording.numbers import seconds
from fuelrun.wording.table import numeric
from scenarios.formats.scenario import build_scenario, scenario_data
from tests.benchmarks.measure import cached_python, show, spread
from tests.benchmarks.shift_fleets import shift_fleet

SIZES = 20, 200  # dredgers, and also the plans of 20 dredgers in a register
YEAR = 365
LATE = 20  # minutes


def write_journal(size, path, late=LATE, day=0):
    """Returns the time of the last report, and that of the planned homecoming."""
    scenario = shift_fleet("one", size, 1 + day)
    scenario = build_scenario(scenario_data(scenario) | {"start": scenario.start + timedelta(days=day)})
    sailing = fuelrun.simulate(scenario, fuelrun.pick(fuelrun.solve(scenario), "cheapest"))
    fuelrun.save_plan(sailing, path, force=True)
    reports = [{"kind": "left", "time": late}]
    for stop in sailing.stops[: 2 * scenario.size // 3]:
        reports.append({"kind": "arrived", "time": stop.arrives + late, "dredger": stop.dredger})
        reports.append({"kind": "served", "time": stop.completes + late, "dredger": stop.dredger})
    document = json.loads(path.read_text(encoding="utf-8"))
    path.write_text(json.dumps(document | {"reports": reports}), encoding="utf-8")
    return reports[-1]["time"], sailing.returns_at


def write_days(count, folder):
    """The journals of so many days, each with a fleet of its own, since a register counts one trip once."""
    days = [folder / f"day-{number}.json" for number in range(count)]
    for number, day in enumerate(days):
        write_journal(SIZES[0], day, late=number % 60, day=number)
    return days


def times(size, folder):
    python, source, plan = cached_python(folder), folder / "source.json", folder / "trip.json"
    now, home = write_journal(size, source)
    days = write_days(size, folder)
    commands = {
        "report": ("report", plan, "--time", now + 5, "--halt", 1),
        "status": ("status", plan, "--time", now),
        "replan --adopt": ("replan", plan, "--adopt"),
        "export": ("export", plan, "-o", folder / "order.html"),
        "next": ("next", plan, "--start", home + 600, "-o", folder / "next.toml"),
        "register": ("register", *days, "-o", folder / "register.xlsx"),
    }

    def once(arguments):
        shutil.copy(source, plan)
        return python("-m", "fuelrun", *arguments)

    return {title: statistics.median(once(arguments) for _ in range(3)) for title, arguments in commands.items()}


def growth(folder):
    usual, large = (times(size, folder) for size in SIZES)
    rows = [[name, seconds(usual[name]), seconds(large[name]), f"{large[name] / usual[name]:.1f}"] for name in usual]
    show("The journal", ["", *(numeric(str(size)) for size in SIZES), numeric("Ratio")], rows)


def register_of_a_year(folder, checkout):
    """Turn by turn, after a round that leaves the bytecode."""
    days = write_days(YEAR, folder)
    pythons = cached_python(folder, checkout), cached_python(folder)
    rows = []
    for suffix in (".xlsx", ".csv"):
        line = ("-m", "fuelrun", "register", *days, "--force", "-o", folder / f"register{suffix}")
        rounds = [[python(*line) for python in pythons] for _ in range(4)][1:]
        theirs, ours = zip(*rounds, strict=True)
        ratios = [here / there for there, here in rounds]
        rows.append([suffix, spread(theirs, seconds), spread(ours, seconds), spread(ratios, "{:.2f}".format)])
    headers = ["", numeric("The other checkout"), numeric("This one"), numeric("Ratio")]
    show(f"The register of {YEAR} plans, on {cores()} cores", headers, rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        if sys.argv[1:]:
            register_of_a_year(Path(scratch), Path(sys.argv[1]).resolve())
        else:
            growth(Path(scratch))
