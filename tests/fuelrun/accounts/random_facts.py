"""A few hours of a small fleet, crowded with facts of every kind, and a disorderly way to enter them."""

from dataclasses import replace
from datetime import datetime, timedelta
from decimal import Decimal

from fuelrun.fleet.entries.entered import enter
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.formats.facts import read_fact
from scenarios.formats.fields import Fields
from scenarios.model.fleet import minute_of

MIDNIGHT = datetime(2026, 6, 13)
ZERO = minute_of(MIDNIGHT)
FIRST = 22 * 60  # so that the facts cross a midnight
LAST = FIRST + 240
TANKERS = ("Kedr", "Sosna")
DREDGERS = ("Alfa", "Bravo", "Charlie")
BURNS = (
    *(0, 600, 1300, 777, Decimal("910.5")),
    {"22:30-00:30": 1500, "00:30-22:30": 400},
    {"23:00-01:00": 1100, "01:30-22:00": Decimal("700.5")},
)
KINDS = (
    *("served", "reading") * 4,
    *("changed", "order", "home") * 2,
    *("left", "km", "arrived", "passed", "loaded", "aboard", "transferred", "stock", "received", "halt", "broken"),
    *("repaired", "moved", "stopped", "working", "working", "retired", "note"),
)


def terms(rng, after):
    """One or two terms, with fixed fees, powers and ends."""
    found = []
    for _ in range(rng.randint(1, 2)):
        term = {rng.choice(["rate", "per_hour"]): rng.choice([7, 1000, Decimal("33.3")]), "power": rng.randint(1, 2)}
        found.append(after | term | rng.choice([{}, {"fixed": 500}, {"fixed": 90, "until": 45}]))
    return found


def tanker_keys(rng):
    running = terms(rng, rng.choice([{}, {"after": 20}]))
    running += rng.choice([[], [{"steps": [[10, 100], [60, 350]]}]])
    return {"capacity": rng.choice([3000, 5000]), "penalty": {"running": running}}


def dredger_keys(rng):
    return {
        "km": rng.choice([80, 110, 125]),
        "tank": rng.choice([600, 1000]),
        "burn": rng.choice(BURNS),
        "penalty": {"idle": terms(rng, {"after": "dry"}), "late": terms(rng, {})},
    }


def founding(rng, joins):
    """The river and the vessels, each at the minute at which it `joins`."""
    river = {"what": "river", "name": "Test", "base_km": 100, "unit": "RUB", "decimals": rng.choice([0, 2])}
    facts = [{"kind": "changed", "time": FIRST, **river, "reserve_hours": Decimal("0.25")}]
    for name in TANKERS:
        keys = {"speed_out": 10, "speed_back": 20, "pump_rate": 12000} | rng.choice([{}, {"aboard": 2500}])
        facts.append({"kind": "changed", "time": joins[name], "what": "tanker", "name": name, **keys})
        facts[-1] |= tanker_keys(rng)
    for name in DREDGERS:
        facts.append({"kind": "changed", "time": joins[name], "what": "dredger", "name": name, **dredger_keys(rng)})
        read = joins[name] + rng.choice([0, 0, 0, 25])
        facts.append({"kind": "reading", "time": read, "dredger": name, "litres": rng.choice([0, 300, 590])})
    return facts


def any_change(rng, tanker, dredger):
    what = rng.choice(["river", "tanker", "dredger", "dredger", "dredger", "lock"])
    if what == "lock":
        return {"what": what, "name": "115", "km": 115, "minutes": 20}
    name, keys = {
        "river": ("Test", {"reserve_hours": rng.choice([0, Decimal("0.1"), 1])}),
        "tanker": (tanker, tanker_keys(rng)),
        "dredger": (dredger, dredger_keys(rng) | {"reserve": rng.choice([100, 400])}),
    }[what]
    chosen = rng.sample(sorted(keys), rng.randint(1, min(len(keys), 2)))
    return {"what": what, "name": name} | {key: keys[key] for key in chosen}


def any_fact(rng, time, joins):
    tanker, other = rng.sample(TANKERS, 2)
    dredger = rng.choice([name for name in DREDGERS if joins[name] <= time])
    litres = rng.choice([0, 40, 200, 250, 300, Decimal("333.3"), 570, 950, 1200])
    kind = rng.choice(KINDS)
    of_tanker = {"tanker": tanker}
    of_dredger = {"dredger": dredger}
    keys = {
        "served": of_tanker | of_dredger | {"litres": litres, "estimated": rng.random() < 0.2},
        "reading": of_dredger | {"litres": rng.choice([0, litres])},
        "changed": any_change(rng, tanker, dredger),
        "order": of_dredger | {"litres": litres} | rng.choice([{}, {"due": FIRST + 100}, {"due": time + 15}]),
        "km": of_tanker | {"km": rng.choice([90, Decimal("117.5")])},
        "arrived": of_tanker | of_dredger,
        "passed": of_tanker | of_dredger,
        "loaded": of_tanker | {"litres": litres},
        "aboard": of_tanker | {"litres": 3 * litres},
        "transferred": of_tanker | {"into": other, "litres": litres},
        "stock": {"litres": 10 * litres},
        "received": {"litres": litres},
        "halt": {"minutes": 30} | rng.choice([{}, of_tanker]),
        "broken": of_tanker | rng.choice([{}, {"until": time + 60}]),
        "moved": of_dredger | {"km": rng.choice([70, 130])},
        "stopped": of_dredger,
        "working": of_dredger | rng.choice([{}, {"burn": rng.choice(BURNS)}]),
        "retired": rng.choice([{"what": "tanker", "name": tanker}, {"what": "dredger", "name": dredger}]),
        "note": {"text": "Fog"},
    }.get(kind, of_tanker)
    return {"kind": kind, "time": time, **keys}


def as_fact(data):
    times = {
        key: (MIDNIGHT + timedelta(minutes=data[key])).isoformat() for key in data.keys() & {"time", "due", "until"}
    }
    table = Fields(data | times)
    fact = read_fact(table)
    table.finish()
    return fact


def entered_in_disorder(rng, path):
    """Write a fleet in shuffled entries, with withdrawals and corrections. Return what stands, in order of entry."""
    joins = dict.fromkeys(TANKERS + DREDGERS, FIRST) | {"Charlie": FIRST + rng.choice([0, 70])}
    minutes = [FIRST, *rng.sample(range(FIRST, LAST), rng.choice([5, 12, 40]))]
    waiting = [any_fact(rng, rng.choice(minutes), joins) for _ in range(70)]
    first = founding(rng, joins)
    standing = {}
    with FleetFile(path, create=True) as file:
        enter(file, map(as_fact, first))
        while waiting:
            new = [waiting.pop() for _ in range(min(rng.randint(1, 30), len(waiting)))]
            facts = [as_fact(data) for data in new]
            wrong = rng.sample(sorted(standing), min(len(standing), 4))
            for number in wrong[:2]:
                new.append(standing[number] | {"time": rng.choice([*minutes, LAST])})
                new[-1]["time"] = max(new[-1]["time"], standing[number]["time"] - 30, joins["Charlie"])
                facts.append(replace(as_fact(new[-1]), corrects=number))
            entered = enter(file, facts, withdraw=wrong)
            standing = {number: data for number, data in standing.items() if number not in wrong}
            standing |= {fact.id: data for fact, data in zip(entered.facts, new, strict=True)}
    return [*first, *standing.values()]
