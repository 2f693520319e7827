"""Seeded fleets for the benchmarks of schedules. Their figures are made up."""

import random
from datetime import datetime

import fuelrun
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.formats.toml import dump_toml
from scenarios.model.fleet import minute_of

START = datetime(2026, 6, 1, 6)


def fleet_keys(size, tankers, seed, *, calendars=True, hours=(100, 190), reserve_hours=12):
    """A scenario's keys. A full tank lasts so many `hours`, and the holds together take about three days' burn."""
    rng = random.Random(f"fleet {size} {seed}")
    dredgers = []
    for number, km in enumerate(sorted(rng.sample(range(5, min(60 + 10 * size, 300)), size)), 1):
        burn = 5 * rng.randint(14, 40)
        tank = round(burn * rng.randint(*hours), -2)
        dredger = {"name": f"D{number}", "km": km, "tank": tank, "burn": burn}
        dredger["fuel"] = int(round(tank * rng.uniform(0.25, 0.85), -1))
        dredger["penalty"] = {"idle": {"after": "dry", "per_hour": 600 * rng.randint(15, 45)}}
        if calendars and number % 4 == 0:
            dredger["burn"] = {"06:00-18:00": burn + 30, "18:00-06:00": burn - 30}
        if calendars and number % 7 == 0:
            dredger["hours"] = ["07:00-21:00"]
        dredgers.append(dredger)
    listed = []
    for number in range(tankers):
        tanker = {"name": ("Kedr", "Sosna", "Kama")[number], "speed_out": 11 + number, "speed_back": 17 + number}
        tanker |= {"pump_rate": 24000, "mooring": 20, "reload": 240}
        tanker["capacity"] = round(size * rng.randint(8000, 13000) // tankers, -3)
        tanker["penalty"] = {"running": {"per_hour": 600 * rng.randint(9, 13)}}
        if calendars:
            tanker["hours"] = ["05:00-23:00"]
        listed.append(tanker)
    lock = {"km": dredgers[size // 2]["km"] - 1, "minutes": 30}
    if calendars:
        lock["hours"] = ["Mon-Sat 06:00-21:00", "Sun 07:00-19:00"]
    return {
        "format": 1,
        "name": f"{size} dredgers, seed {seed}",
        "start": START,
        "reserve_hours": reserve_hours,
        "criteria": {"idle": {"unit": "RUB"}, "running": {"unit": "RUB"}},
        "tankers": listed,
        "locks": [lock],
        "dredgers": dredgers,
    }


def fleet_path(folder, name, keys):
    """A new fleet file with these keys, beside the scenario that it is made from."""
    scenario = folder / f"{name}.toml"
    scenario.write_text(dump_toml(keys), encoding="utf-8")
    fuelrun.enter_sheet(scenario.with_suffix(".fleet"), scenario)
    return scenario.with_suffix(".fleet")


def first_outset(path):
    with FleetFile(path) as file:
        return outset_at(file, minute_of(START))
