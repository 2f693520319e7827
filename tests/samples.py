"""Scenarios for tests: the stored cases, and seeded random ones that are awkward on purpose."""

import itertools
import json
import random
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from pathlib import Path

from fuelrun.workspace.paused_voyage import PausedVoyage
from scenarios.formats.events import read_events
from scenarios.formats.fields import Fields
from scenarios.formats.scenario import build_scenario, load_scenario
from scenarios.model.plan import one_trip
from scenarios.model.river import Leg
from sim.voyage import sail
from solvers.analysis.risk import draws
from solvers.control import NO_HOOKS
from solvers.pareto.front import pairs_of
from tests.river_oracle import RiverOracle

DATA = Path(__file__).parent / "data"
FOUR = DATA / "cases" / "four.toml"
EXAMPLE_EVENTS = [
    {"kind": "delay", "leg": 2, "direction": "out", "minutes": 25},
    {"kind": "slow_service", "dredger": 3, "minutes": 15},
    {"kind": "halt", "start": 100, "minutes": 60},
]


def case(name):
    return load_scenario(DATA / "cases" / f"{name}.toml")


def known_front(name):
    return [tuple(pair) for pair in json.loads((DATA / "cases" / f"{name}.front.json").read_text(encoding="utf-8"))]


def listed(front):
    return list(zip(pairs_of(front), (point.outbound for point in front), strict=True))


def fleet(*dredgers, decimals=(0, 0), **top):
    """Raw keys, with defaults for what a test does not care about."""
    return {
        "format": 1,
        "name": "Test",
        "criteria": {"idle": {"decimals": decimals[0]}, "late": {"decimals": decimals[1]}},
        "dredgers": [{"name": f"D{n}", "out": 10, "back": 10, "service": 10, **d} for n, d in enumerate(dredgers, 1)],
        **top,
    }


def priced(data, units=("RUB", "RUB")):
    """The same raw keys, with a unit for each criterion."""
    pairs = zip(data["criteria"].items(), units, strict=True)
    criteria = {key: table | ({"unit": unit} if unit else {}) for (key, table), unit in pairs}
    return data | {"criteria": criteria}


def random_data(seed, most=12, least=1, stretches=(1, 1, 1, 10, 997)):
    """Every kind of term, with zeros, plateaus, forced directions, decimals and now and then values near 2^53."""
    rng = random.Random(seed)
    size, stretch = rng.randint(least, most), rng.choice(stretches)
    sparse, coarse, huge = rng.choice([0.1, 0.1, 0.6, 0.95]), rng.random() < 0.4, rng.random() < 0.2
    decimals = [rng.choice([0, 0, 1, 2, 4]) for _ in range(2)]

    def minutes():
        return (
            rng.choice([0, 10, 20]) * stretch if coarse else rng.choice([0, 1, 1, 1, 1]) * rng.randint(1, 40 * stretch)
        )

    def amount(top):
        return (
            rng.randint(0, 2)
            if coarse
            else Decimal(rng.randint(0, top * 1000)).scaleb(-3).quantize(Decimal(10) ** -rng.randint(0, 3))
        )

    def term(places):
        after = rng.randint(-20, 40 * size) * stretch
        if huge and rng.random() < 0.5:
            return {"after": after, "fixed": Decimal(2**53 // (3 * size + 3) - rng.randint(0, 3)).scaleb(-places)}
        if rng.random() < 0.2:
            times = sorted(rng.sample(range(-5, 45 * size * stretch), rng.randint(0, 4)))
            return {"steps": [list(pair) for pair in zip(times, sorted(amount(300) for _ in times), strict=True)]}
        made = {"after": after, "fixed": amount(400), rng.choice(["rate", "rate", "per_hour"]): amount(9)}
        if rng.random() < 0.3:
            made |= {"until": after + rng.randint(0, 120), "power": rng.randint(1, 4)}
        return {key: value for key, value in made.items() if key == "after" or rng.random() < 0.8 or key == "until"}

    dredgers = []
    for _ in range(size):
        penalty = {
            key: [term(places) for _ in range(rng.choice([1, 1, 2, 3]))]
            for key, places in zip(("idle", "late"), decimals, strict=True)
            if rng.random() > sparse
        }
        forced = {"serve": rng.choice(["out", "back"])} if rng.random() < 0.12 else {}
        dredgers.append({"out": minutes(), "back": minutes(), "service": minutes(), "penalty": penalty, **forced})
    return fleet(*dredgers, decimals=decimals)


def random_scenario(seed, **kwargs):
    return build_scenario(random_data(seed, **kwargs))


def random_events(seed, size, halts=True):
    rng = random.Random(f"events {seed}")
    makers = [
        lambda: {"kind": "delay", "leg": rng.randint(1, size), "direction": rng.choice(["out", "back"])},
        lambda: {"kind": "slow_service", "dredger": rng.randint(1, size)},
        *[lambda: {"kind": "halt", "start": 10 * rng.randint(0, 4 * size)}] * (2 * halts),
    ]
    return [{**rng.choice(makers)(), "minutes": rng.choice([0, 7, 10, 20, 60])} for _ in range(rng.randint(1, 5))]


def as_events(raw, scenario):
    top = Fields({"events": raw})
    events = read_events(top, scenario)
    top.finish()
    return events


def physical(*dredgers, capacity=None, **top):
    usual = {"fuel": 1000, "burn": 60, "order": 5000, "penalty": {"idle": {"after": "dry", "rate": 1}}}
    tanker = {"speed_out": 12, "speed_back": 20, "pump_rate": 30000, "mooring": 20}
    return fleet(tanker=tanker | ({"capacity": capacity} if capacity else {}), **top) | {
        "dredgers": [{"name": f"D{n}", **usual, **dredger} for n, dredger in enumerate(dredgers, 1)]
    }


def random_physical(seed):
    rng = random.Random(seed)

    def tenths(top):
        return Decimal(rng.randint(0, 10 * top)) / 10

    dredgers = [
        {
            "km": km,
            "fuel": tenths(900),
            "burn": rng.choice([0, tenths(200), tenths(200)]),
            "order": rng.choice([0, tenths(900), tenths(9000)]),
        }
        | rng.choice([{}, {}, {"out": 7}, {"back": 9, "service": 0}])
        for km in sorted(tenths(60) for _ in range(rng.randint(2, 7)))
    ]
    return physical(*dredgers, fuel_at=rng.choice([0, -200, 90]), locks=[{"km": tenths(70), "minutes": 30}])


def stretched_voyages(scenario, outbound, uncertainty):
    """Each of risk's runs, sailed in SimPy."""
    for chunk in draws(scenario, uncertainty):
        for run in chunk.transpose(0, 2, 1).tolist():
            dredgers = (
                replace(d, leg_out=Leg((o,)), leg_back=Leg((b,)), service=s)
                for d, (o, b, s) in zip(scenario.dredgers, run, strict=True)
            )
            yield sail(replace(scenario, dredgers=tuple(dredgers)), one_trip(outbound))


def river_case(name):
    return load_scenario(DATA / "rivers" / f"{name}.toml")


def random_river(seed, least=1, most=5):
    """Raw keys with calendars, tanks, advances and running costs. Round minutes make edges meet often."""
    rng = random.Random(f"river {seed}")
    size, step = rng.randint(least, most), rng.choice([1, 10])

    def some(chance, **keys):
        return keys if rng.random() < chance else {}

    def minute():
        return rng.randint(0, 90 * size // step) * step

    def calendar(chance, hours):
        closed = [[first, first + rng.choice([0, 10, 40, 130])] for first in (minute(), minute())]
        return some(chance, hours=rng.choice(hours)) | some(chance, closed=closed[: rng.randint(1, 2)])

    def penalties():
        dry = {"after": "dry", "per_hour": Decimal(rng.randint(1, 9999)) / 10} | some(0.3, fixed=rng.randint(1, 99))
        due = {"after": minute(), "fixed": rng.randint(0, 400), "per_hour": rng.randint(0, 500)}
        steps = {"steps": [[minute(), 70]]}
        return (
            some(0.85, idle=rng.choice([[dry], [dry], [dry | {"power": 2}], [dry, due]]))
            | some(0.85, late=rng.choice([[due], [due], [steps], [due, dry]]))
            | some(0.5, other=[{"per_hour": rng.randint(1, 99)}])
        )

    def dredger(number, km):
        fuel, order = rng.randint(0, 40 * size) * 5, rng.choice([0, 1000, 2000, 3000, 4000, rng.randint(1, 5000)])
        figures = {"name": f"D{number}", "km": km, "fuel": fuel, "burn": rng.choice([0, 60, 60, 120, 170, 230])}
        tank = some(0.3, tank=fuel + rng.choice([1, 2500, 4000]), order=rng.choice([order, "fill"]))
        hours = [["08:00-20:00"], ["22:00-07:30"], ["07:00-08:00", "09:10-12:00", "13:00"]]
        return (
            figures
            | {"order": order, "penalty": penalties()}
            | tank
            | calendar(0.25, hours)
            | some(0.1, serve=rng.choice(["out", "back"]))
            | some(0.15, advance=rng.choice([0, 50, 1000]))
        )

    lockings = [[f"{hour:02}:00" for hour in range(24)], ["06:30", "09:00-09:20", "15:00"], ["09:00-18:00"]]
    kms = sorted(rng.randint(0, 4 * size) * 2 for _ in range(size))
    locks = [
        {"km": rng.choice([rng.randint(1, 8 * size), max(rng.choice(kms), 1)]), "minutes": rng.choice([0, 20, 30])}
        | calendar(0.6, lockings)
        for _ in range(rng.randint(0, 2))
    ]
    rationed = rng.random() < 0.2
    tanker = (
        {
            "name": "T",
            "speed_up": 12,
            "speed_down": rng.choice([12, 17]),
            "pump_rate": 6000,
            "mooring": rng.choice([0, 10]),
        }
        | calendar(0.35, [["05:00-22:00"], ["06:00-10:00", "11:00-02:00"], ["00:00-24:00"]])
        | some(0.2, ready=30)
        | some(0.3, penalty={rng.choice(["idle", "late", "other"]): [{"after": minute(), "per_hour": 75}]})
        | ({"capacity": 700 * size} if rationed else {})
    )
    decimals = {key: {"unit": "RUB", "decimals": rng.choice([0, 0, 2])} for key in ("idle", "late", "other")}
    return (
        {"format": 1, "name": "River", "start": datetime(2026, 6, 13, rng.choice([6, 6, 20])), "upstream": "rising"}
        | {"criteria": decimals, "tankers": [tanker], "locks": locks}
        | {"dredgers": [dredger(number, km) for number, km in enumerate(kms, 1)]}
        | some(0.7, advance=rng.choice([100, 170, 400]))
        | some(0.3, fuel_counts="pumping")
        | some(0.2, fuel_at=rng.choice([-60, 45]))
        | ({"ration": True} if rationed else {})
    )


def rivers(count, **sizes):
    """The first seeds whose fleets leave someone to serve."""
    seeds = (seed for seed in itertools.count() if RiverOracle(random_river(seed, **sizes)).called)
    return list(itertools.islice(seeds, count))


def replan_voyage(sailing, time):
    """The choices in a voyage of one trip that is paused at this minute."""
    paused = PausedVoyage(sailing, time, sailing.plan.scenario)
    return paused.replan(paused.position, (), NO_HOOKS)
