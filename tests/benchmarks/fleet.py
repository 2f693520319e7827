"""A fleet's commands on a new file, after a season, and after ten: python -m tests.benchmarks.fleet [FACTS ...]

Each time is that of a whole process. The files are taken turn by turn, so a ratio compares runs of the same moment.
"""

import os
import shutil
import statistics
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

from fuelrun.wording.numbers import seconds
from fuelrun.wording.table import numeric
from scenarios.formats.exact_json import dump_json_line
from scenarios.formats.facts import fact_data, time_data
from scenarios.formats.fleet_mark import copies_folder
from tests.benchmarks.measure import cached_python, show
from tests.fuelrun.fleet.season import DAY, season

NEW = 40  # facts: the vessels, and the first sheet
SIZES = 20_000, 200_000
ROUNDS = 7  # of the everyday commands


class Fleet:
    """A season of some size, and the commands to time on it."""

    def __init__(self, size, folder):
        self.python = cached_python(folder)
        self.path = folder / f"{size}.fleet"
        self.lines = folder / f"{size}.jsonl"
        self.facts = season(size)
        self.now = max(fact.minute for fact in self.facts)
        self.lines.write_text("".join(dump_json_line(fact_data(fact)) + "\n" for fact in self.facts), encoding="utf-8")
        readings = [fact for fact in self.facts if fact.kind == "reading"]
        self.slips = [fact for fact in readings if fact.minute <= self.now - 3 * DAY] or readings

    def run(self, command, *flags):
        return self.python("-m", "fuelrun", command, self.path, *flags)

    def status(self):
        return self.run("status", "--time", time_data(self.now))

    def report(self):
        self.now += 5
        return self.run("report", "--time", time_data(self.now), "--reading", "K1", "--fuel", 6000)

    def report_and_copy(self):
        shutil.rmtree(copies_folder(self.path))
        return self.report()

    def correct(self):
        slip = self.slips.pop()
        reading = ("--time", time_data(slip.minute), "--reading", slip.dredger, "--fuel", slip.litres + 50)
        return self.run("report", "--correct", slip.id, *reading)

    def enter(self):
        return self.run("report", "--file", self.lines)

    def export(self):
        return self.run("export", "-o", self.lines)

    def accounts(self):
        return self.run("register", "--json")


EVERYDAY = {
    "status": Fleet.status,
    "report": Fleet.report,
    "report, when a copy is due": Fleet.report_and_copy,
    "report --correct, three days back": Fleet.correct,
}
OF_EVERY_FACT = {"export": Fleet.export, "register --json": Fleet.accounts}


def row(title, rounds):
    """The median times, and the median ratio of each size to the one before."""
    columns = range(len(rounds[0]))
    times = [seconds(statistics.median(times[n] for times in rounds)) for n in columns]
    ratios = [f"{statistics.median(times[n] / times[n - 1] for times in rounds):.1f}" for n in columns[1:]]
    return [title, *times, *ratios]


def main(sizes, folder):
    os.environ["FUELRUN_HOME"] = str(folder / "home")  # or these would become the last used fleet
    Fleet(NEW - 1, folder).enter()  # which leaves the bytecode
    fleets = [Fleet(size, folder) for size in sizes]
    rows = [row("report --file, into a new file", [[fleet.enter() for fleet in fleets]])]
    for commands, rounds in ((EVERYDAY, ROUNDS), (OF_EVERY_FACT, 1)):
        for title, command in commands.items():
            command(fleets[0])
            rows.append(row(title, [[command(fleet) for fleet in fleets] for _ in range(rounds)]))
    ratios = [f"{size:,} against {before:,}" for before, size in pairwise(sizes)]
    show("A fleet of so many facts", ["", *map(numeric, [*(f"{size:,}" for size in sizes), *ratios])], rows)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main([NEW, *(map(int, sys.argv[1:]) if sys.argv[1:] else SIZES)], Path(scratch))
