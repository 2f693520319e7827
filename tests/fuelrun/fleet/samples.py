"""A fleet small enough to work out by hand, and a short way to write its facts."""

from dataclasses import replace
from datetime import datetime, timedelta
from decimal import Decimal

from fuelrun.fleet.forecast.handover import Adoption, Handover, adoption_data
from fuelrun.fleet.storage.fleet_file import FleetFile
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


def fact(hours, kind, /, **keys):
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


def every_kind():
    """A day or so after the first facts, with each kind of fact and each key."""
    return [
        fact(0, "stock", litres=90000),
        fact(0, "changed", what="lock", name="115", km=115, minutes=20, closed=[[iso(40), iso(42)]]),
        fact(0, "order", dredger="Alfa", litres=4000, due=iso(2), from_sheet=True),
        fact(1, "left", tanker="Kedr"),
        fact(2, "arrived", tanker="Kedr", dredger="Alfa"),
        fact(3, "served", tanker="Kedr", dredger="Alfa", litres=4000.5, direction="out"),
        fact(4, "km", tanker="Kedr", km=115, direction="out", past_lock=True),
        fact(5, "passed", tanker="Kedr", dredger="Bravo", estimated=True),
        fact(6, "halt", minutes=45, tanker="Kedr"),
        fact(9, "home", tanker="Kedr"),
        fact(10, "transferred", tanker="Kedr", into="Sosna", litres=500),
        fact(11, "received", litres=20000),
        fact(12, "loaded", tanker="Kedr", litres=4000),
        fact(13, "aboard", tanker="Kedr", litres=19400),
        fact(14, "broken", tanker="Sosna", until=iso(20)),
        fact(18, "repaired", tanker="Sosna"),
        fact(19, "moved", dredger="Charlie", km=137.5),
        fact(20, "stopped", dredger="Charlie"),
        fact(22, "working", dredger="Charlie", burn={"06:00-18:00": 130, "18:00-06:00": Decimal("70.5")}),
        fact(24, "reading", dredger="Bravo", litres=0, from_sheet=True, sheet_time=iso(23)),
        fact(25, "retired", what="tanker", name="Sosna"),
        fact(26, "note", text='Туман у "шлюза"\u2028до утра'),
    ]


def put_in_force(file, schedule):
    """A schedule with the times that it is given. It knows the facts up to its first minute, and takes no step over."""
    known = max(one.id for one in file.facts(until=schedule.time))
    with file.entry() as entry:
        entry.adopt(schedule.time, adoption_data(Adoption(schedule, Handover(known, ()))))
