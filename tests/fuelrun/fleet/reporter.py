"""`fuelrun report` on the sample fleet, as a dispatcher would type it."""

import shlex

from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.formats.facts import fact_data
from tests.fuelrun.fleet.samples import at, fleet_file, iso

PATH = "test.fleet"


class Reporter:
    """Its fleet has the sample's nine first facts, so that the first one reported gets the id 10."""

    def __init__(self, run, *later):
        self.run = run
        fleet_file(*later)

    def attempt(self, line, hours=None):
        time = [] if hours is None else ["--time", iso(hours)]
        return self.run("report", PATH, *shlex.split(line), *time)

    def __call__(self, line, hours=None):
        """The JSON of a report that is accepted."""
        done = self.attempt(f"{line} --json", hours)
        assert done.status == 0, done.err
        return done.json

    def stored(self, line, hours=None):
        """The JSON of the fact that the file has for a report."""
        (number,) = self(line, hours)["ids"]
        with FleetFile(PATH) as file:
            return fact_data(file.fact(number))

    def refusal(self, line, hours=None):
        """The message of a report that is refused, and that changes nothing."""
        before = self.facts()
        done = self.attempt(line, hours)
        assert (done.status, done.out) == (2, "")
        assert self.facts() == before
        return done.err

    def obey(self, command):
        """Run a command that the program has offered."""
        return self(command.removeprefix("fuelrun report "))

    def facts(self):
        with FleetFile(PATH) as file:
            return file.facts()

    def ledger(self, hours=None):
        with FleetFile(PATH) as file:
            return file.ledger(None if hours is None else at(hours))
