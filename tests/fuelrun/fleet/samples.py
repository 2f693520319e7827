"""A fleet small enough to work out by hand, and a short way to write its facts."""

from dataclasses import replace
from datetime import datetime, timedelta

from fuelrun.fleet.fleet_file import FleetFile
from scenarios.formats.facts import read_fact
from scenarios.formats.fields import Fields
from scenarios.model.fleet import minute_of

START = datetime(2026, 6, 13, 6)  # a Saturday
TANKER = {"speed_out": 10, "speed_back": 20, "pump_rate": 12000, "mooring": 10, "reload": 60}
IDLE = {"idle": {"after": "dry", "per_hour": 6000}, "late": {"fixed": 1000, "per_hour": 600}}


def at(hours):
    """So many hours after the start, as a fleet's minute."""
    return minute_of(START + timedelta(hours=hours))


def iso(hours):
    return (START + timedelta(hours=hours)).isoformat(timespec="minutes")


def fact(hours, kind, **keys):
    table = Fields({"kind": kind, "time": iso(hours), **keys})
    made = read_fact(table)
    table.finish()
    return made


def first_facts():
    """The base at km 100, two tankers, and three dredgers that run dry after 10, 20 and 50 hours."""
    facts = [fact(0, "changed", what="river", name="Test", base_km=100, unit="RUB", reserve_hours=2)]
    for name, capacity in (("Kedr", 20000), ("Sosna", 10000)):
        keys = TANKER | {"capacity": capacity, "aboard": capacity, "penalty": {"running": {"per_hour": 3000}}}
        facts.append(fact(0, "changed", what="tanker", name=name, **keys))
    for name, km, fuel in (("Alfa", 110, 1000), ("Bravo", 120, 2000), ("Charlie", 140, 5000)):
        facts.append(fact(0, "changed", what="dredger", name=name, km=km, tank=8000, burn=100, penalty=IDLE))
        facts.append(fact(0, "reading", dredger=name, litres=fuel))
    return facts


def numbered(*later):
    """The first facts and some more, with ids in that order."""
    return [replace(one, id=number) for number, one in enumerate([*first_facts(), *later], 1)]


def fleet_file(*later, path="test.fleet"):
    """Write them to a file, each of the later ones as an entry of its own."""
    with FleetFile(path, create=True) as file:
        for facts in (first_facts(), *([one] for one in later)):
            with file.entry() as entry:
                entry.add(facts)
    return path
