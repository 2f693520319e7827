"""The journal's commands at the usual size and at ten times that: python -m tests.benchmarks.journal

Each time is that of a whole process. The tanker is running late, and has reported two thirds of its stops.
"""

import json
import shutil
import statistics
import tempfile
from datetime import timedelta
from pathlib import Path

import fuelrun
from fuelrun.wording.numbers import seconds
from fuelrun.wording.table import numeric
from scenarios.formats.scenario import build_scenario, scenario_data
from tests.benchmarks.measure import cached_python, show
from tests.benchmarks.shift_fleets import shift_fleet

SIZES = 20, 200  # dredgers, and also the plans of 20 dredgers in a register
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


def times(size, folder):
    python, source, plan = cached_python(folder), folder / "source.json", folder / "trip.json"
    now, home = write_journal(size, source)
    days = [folder / f"day-{number}.json" for number in range(size)]
    for number, day in enumerate(days):
        write_journal(SIZES[0], day, late=number)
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


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        usual, large = (times(size, Path(scratch)) for size in SIZES)
    rows = [[name, seconds(usual[name]), seconds(large[name]), f"{large[name] / usual[name]:.1f}"] for name in usual]
    show("The journal", ["", *(numeric(str(size)) for size in SIZES), numeric("Ratio")], rows)
