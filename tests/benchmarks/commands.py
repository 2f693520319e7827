"""Start-up, risk, grading, and how the rest grows with the fleet: python -m tests.benchmarks.commands"""

import tempfile
from dataclasses import replace
from pathlib import Path

import fuelrun
from fuelrun.wording.numbers import seconds
from fuelrun.wording.table import numeric
from scenarios.model.drill import News
from scenarios.model.events import Halt
from tests.benchmarks.measure import best_of, cached_python, show, spread
from tests.samples import case, stretched_voyages


def start_up(folder):
    """Turn by turn, with bytecode cached as it is in an installed program."""
    python = cached_python(folder)
    programs = {
        "Python and NumPy alone": ("-c", "import numpy"),
        "fuelrun solve kama": ("-m", "fuelrun", "solve", "kama"),
    }
    rounds = [[python(*arguments) for arguments in programs.values()] for _ in range(12)][1:]
    rows = [
        [name, spread([r[n] for r in rounds], seconds), spread([r[n] / r[0] for r in rounds], "{:.1f}".format)]
        for n, name in enumerate(programs)
    ]
    show("A whole process", ["", numeric("Time"), numeric("Ratio")], rows)


def risk():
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


def grading():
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


if __name__ == "__main__":
    grading()
    with tempfile.TemporaryDirectory() as scratch:
        start_up(Path(scratch))
        growth(Path(scratch))
    risk()
