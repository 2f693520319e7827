"""Seeded fleets for one trip or several, in the style of the stored rivers."""

import random
from datetime import datetime

from scenarios.formats.scenario import build_scenario

FIRST_SEED = 1001  # of the fleets that the solvers are measured on. They are tuned on seeds below 100
TANKERS = [
    {"speed_up": 11, "speed_down": 17, "pump_rate": 24000, "mooring": 20},
    {"speed_up": 9, "speed_down": 15, "pump_rate": 18000, "mooring": 15, "ready": 120},
    {"speed_up": 13, "speed_down": 19, "pump_rate": 15000, "mooring": 25, "ready": 300},
]
KINDS = ("two", "reload", "three", "reload-twice", "sides")


def shift_fleet(kind, size, seed, river=False):
    """With `river` there are nights, timed lockings, day crews and advances."""
    rng, reach = random.Random(f"{kind} {size} {seed}"), 11 * size
    kms = sorted(rng.randint(-reach // 3 if kind == "sides" else 1, reach) or 1 for _ in range(size))
    dredgers = [_dredger(rng, number, km, 200 * size, river) for number, km in enumerate(kms, 1)]
    ordered = sum(dredger["order"] for dredger in dredgers)
    tankers = {
        "one": [TANKERS[0]],
        "two": [TANKERS[0], TANKERS[1] | {"capacity": ordered // 2}],
        "reload": [TANKERS[0] | {"capacity": ordered * 7 // 10, "trips": 2, "reload": 240}],
        "three": [TANKERS[0], TANKERS[1] | {"capacity": ordered // 2}, TANKERS[2] | {"capacity": ordered * 2 // 5}],
        "reload-twice": [TANKERS[0] | {"capacity": ordered // 2, "trips": 3, "reload": 240}],
        "sides": [TANKERS[0] | {"trips": 2}],
    }[kind]
    nights = {"hours": ["04:00-24:00"]} if river else {}
    lockings = {"hours": [f"{hour:02}:00" for hour in range(1, 24, 3)]} if river else {}
    return build_scenario(
        {
            "format": 1,
            "name": f"{kind}-{size}-{seed}",
            "start": datetime(2026, 6, 13, 6),
            "upstream": "rising",
            "criteria": {"idle": {"unit": "RUB"}, "late": {"unit": "RUB"}},
            "tankers": [tanker | nights for tanker in tankers],
            "locks": [{"km": rng.randint(1, kms[-1]), "minutes": 45} | lockings],
            "dredgers": dredgers,
        }
        | ({"advance": 4000} if river else {})
    )


def _dredger(rng, number, km, span, river):
    burn = rng.randrange(90, 240, 10)
    idle = {"after": "dry", "per_hour": 60 * rng.randint(150, 550)}
    late = {"after": rng.randint(200, span), "fixed": 1000 * rng.randint(10, 60), "per_hour": 60 * rng.randint(40, 150)}
    figures = {"km": km, "fuel": burn * rng.randint(120, span) // 60, "burn": burn, "order": 250 * rng.randint(40, 140)}
    day_crew = {"hours": ["06:00-22:00"]} if river and rng.random() < 0.35 else {}
    return {"name": f"D{number}", "penalty": {"idle": idle, "late": late}} | figures | day_crew
