"""The commands' own costs: python -m tests.benchmarks.commands [PART ...]

The parts are grading, start_up, printing, overruns, growth and risk. The default is all of them.
"""

import os
import shutil
import sys
import tempfile
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import fuelrun
from fuelrun.export.long_fronts import json_pieces, within_limits
from fuelrun.fleet.bundled import open_copy
from fuelrun.wording.numbers import seconds
from fuelrun.wording.table import numeric
from scenarios.formats.facts import time_data
from scenarios.model.drill import News
from scenarios.model.events import Halt
from scenarios.model.fleet import minute_of
from solvers.control import NO_HOOKS
from tests.benchmarks.journal import write_journal
from tests.benchmarks.measure import best_of, cached_python, show, spread
from tests.benchmarks.overruns import overruns
from tests.samples import case, stretched_voyages

MIDWEEK = minute_of(datetime(2026, 7, 22, 12))


def start_up(folder):
    """Turn by turn, with bytecode cached as it is in an installed program. The fleet has a schedule in force."""
    python = cached_python(folder)
    journal, fleet = folder / "trip.json", folder / "kama.fleet"
    now, _ = write_journal(20, folder / "source.json")
    at = ("--time", time_data(MIDWEEK))
    originals = {journal: folder / "source.json", fleet: open_copy(MIDWEEK)}
    commands = {
        "solve kama": ("solve", "kama"),
        "status, on a journal": ("status", journal, "--time", now),
        "report, on a journal": ("report", journal, "--time", now + 5, "--halt", 1),
        "status, on a fleet": ("status", fleet, *at),
        "report, on a fleet": ("report", fleet, *at, "--reading", "ZS-101", "--fuel", 19000),
    }

    def one_round():
        for copy, original in originals.items():
            shutil.copy(original, copy)
        return [python("-c", "import numpy"), *(python("-m", "fuelrun", *line) for line in commands.values())]

    rounds = [one_round() for _ in range(12)][1:]
    rows = [
        [name, spread([r[n] for r in rounds], seconds), spread([r[n] / r[0] for r in rounds], "{:.1f}".format)]
        for n, name in enumerate(["Python and NumPy alone", *commands])
    ]
    show("A whole process", ["", numeric("Time"), numeric("Ratio")], rows)


def printing(folder):
    """All that `solve --json` does after its solve, with its output going to a file."""

    def print_json():
        listing = within_limits(front, None, ["json"], NO_HOOKS)
        with (folder / "front.json").open("w", encoding="utf-8") as file:
            file.writelines(json_pieces(listing))

    scenario = case("fleet-500")
    solving, front = best_of(1, lambda: fuelrun.solve(scenario))
    printed, _ = best_of(1, print_json)
    rows = [["Solving", seconds(solving), ""], ["Printing the JSON", seconds(printed), f"{printed / solving:.3f}"]]
    show(f"The {len(front):,} plans of fleet-500", ["", numeric("Time"), numeric("Against the solve")], rows)


def risk(_):
    scenario = case("fleet-20")
    front = fuelrun.solve(scenario)
    few, many = (
        best_of(3, lambda n=n: fuelrun.risk(scenario, front, fuelrun.Uncertainty(runs=n)))[0] for n in (10**4, 10**5)
    )
    runs = fuelrun.Uncertainty(runs=10**4)
    simulated = best_of(1, lambda: [sum(1 for _ in stretched_voyages(scenario, p.outbound, runs)) for p in front])[0]
    rows = [
        (name, seconds(took), f"{took / few:,.1f}")
        for name, took in (("10,000 runs", few), ("100,000 runs", many), ("10,000 runs through SimPy", simulated))
    ]
    show(f"Risk of the {len(front)} plans of fleet-20", ["", numeric("Time"), numeric("Ratio")], rows)


def grading(_):
    calm = fuelrun.load_drill("full-day")
    drills = {
        "No events": calm,
        "Fog, announced on the way": replace(calm, news=(News(Halt(600, 90), 400),)),
        "Three fogs, announced early": replace(
            calm, news=tuple(News(Halt(600 * n, 90), 10 + 60 * (n - 1)) for n in (1, 2, 3))
        ),
    }
    floor = best_of(3, lambda: fuelrun.solve(calm.scenario, "brute"))[0]
    times = {name: best_of(3, lambda d=drill: fuelrun.grade(d, range(1, 20)))[0] for name, drill in drills.items()}
    show(
        "Grading 20 dredgers",
        ["", numeric("Time"), numeric("Against one enumeration")],
        [(n, seconds(t), f"{t / floor:.1f}") for n, t in times.items()],
    )


def growth(folder):
    rows = {}
    for size in (20, 200, 2000):
        scenario, path = fuelrun.generate(size, 1), folder / "day.toml"
        fuelrun.save_scenario(scenario, path)
        sailing = fuelrun.simulate(scenario, range(1, size, 2))
        for name, work in {
            "Reading": lambda p=path: fuelrun.load_scenario(p),
            "Simulating": lambda s=scenario: fuelrun.simulate(s, range(1, s.size, 2)),
            "Exporting HTML": lambda s=sailing: fuelrun.export_order(s, folder / "order.html"),
            "Exporting CSV": lambda s=sailing: fuelrun.export_order(s, folder / "order.csv"),
        }.items():
            rows.setdefault(name, []).append(best_of(5, work)[0])
    cells = [[name, *map(seconds, times), f"{times[2] / times[1]:.1f}"] for name, times in rows.items()]
    show(
        "Growth with the fleet",
        ["", numeric("20"), numeric("200"), numeric("2,000"), numeric("2,000 against 200")],
        cells,
    )


PARTS = {part.__name__: part for part in (grading, start_up, printing, overruns, growth, risk)}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["FUELRUN_HOME"] = str(Path(scratch) / "home")  # or a fleet here would become the last used
        for name in sys.argv[1:] or PARTS:
            PARTS[name](Path(scratch))
