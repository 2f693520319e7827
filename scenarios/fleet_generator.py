"""Made-up fleets for whole seasons: short rivers and long, on one side or two, with nights, locks and day crews."""

import math
from collections.abc import Callable
from datetime import datetime
from typing import Any

from scenarios.formats.fields import FORMAT
from scenarios.formats.titles import fleet_title
from scenarios.generator import check_size, dice
from scenarios.text import limits
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

Dice = Callable[[int, int], int]

_START = datetime(2026, 6, 1, 6)
_BASE_KM = 300
_TANKERS = ("Kedr", "Sosna", "Pihta")
_SPEED_UP = 11  # km/h, about which each tanker's is drawn
_SPEED_DOWN = 17
_PUMP_RATE = 24_000
_MOORING = 20
_RELOAD = 240
_USUAL_SIZE = 18


def generate_fleet(dredgers: int, seed: int, tankers: int | None = None) -> dict[str, Any]:
    """The keys of a scenario from which a fleet can begin. The same seed gives the same fleet on every machine.

    Unless `tankers` is given, it has one or two, and more where it is large. Their holds are sized to the burn, so that
    some fleets have little to spare and others much.
    """
    check_size(dredgers)
    if tankers is not None and not 1 <= tankers <= limits.TANKERS:
        raise InputError(
            tr("cannot generate {count} tankers; expected 1 to {most}", count=tankers, most=limits.TANKERS)
        )
    between = dice(f"season {dredgers} {seed}")
    drawn = (1, 1, 2)[between(0, 2)] + dredgers // (2 * _USUAL_SIZE)
    tankers = tankers or min(drawn, limits.TANKERS)
    reaches = [between(80, 230)]
    if between(0, 2) == 0:
        reaches = [between(70, 150), -between(40, 100)]
    offsets = sorted(_offset(between, reaches) for _ in range(dredgers))
    has_nights = between(0, 1) == 0
    locks = [_lock(between, _BASE_KM + reach * between(20, 70) // 100) for reach in reaches if between(0, 1)]
    hours = _cycle_hours(reaches, dredgers, has_nights) / tankers
    day_crews = (0, 0, 25)[between(0, 2)]
    fleet = [_dredger(between, number, offset, hours, day_crews) for number, offset in enumerate(offsets, 1)]
    litres = sum(dredger.pop("mean_burn") for dredger in fleet) * hours * between(130, 260) / 100
    data = {
        "format": FORMAT,
        "name": fleet_title(dredgers, seed=str(seed)),
        "start": _START,
        "base_km": _BASE_KM,
        "upstream": "rising",
        "criteria": {key: {"unit": "RUB"} for key in ("idle", "running")},
        "tankers": [_tanker(between, name, litres, has_nights) for name in _TANKERS[:tankers]],
        "locks": sorted(locks, key=lambda lock: lock["km"]),
        "dredgers": fleet,
    }
    return {key: value for key, value in data.items() if value}


def _offset(between: Dice, reaches: list[int]) -> int:
    """A dredger's kilometres from the base. Every stretch of the river is as likely as any other."""
    along = between(1, sum(map(abs, reaches)))
    if along <= reaches[0]:
        return along
    return reaches[0] - along


def _cycle_hours(reaches: list[int], dredgers: int, has_nights: bool) -> float:
    """Roughly how long one tanker takes to serve everyone once."""
    sailing = sum(map(abs, reaches)) * (1 / _SPEED_UP + 1 / _SPEED_DOWN)
    if has_nights:
        sailing *= 24 / 19
    return sailing + 0.75 * dredgers + len(reaches) * _RELOAD / 60


def _lock(between: Dice, km: int) -> dict[str, Any]:
    lock: dict[str, Any] = {"km": km, "minutes": 5 * between(5, 10)}
    if between(0, 1):
        lock["hours"] = ["06:00-21:00"]
    return lock


def _tanker(between: Dice, name: str, litres: float, has_nights: bool) -> dict[str, Any]:
    capacity = 5000 * math.ceil(litres * between(85, 115) / 100 / 5000)
    tanker = {
        "name": name,
        "speed_up": _SPEED_UP + between(-1, 1),
        "speed_down": _SPEED_DOWN + between(-1, 1),
        "pump_rate": _PUMP_RATE,
        "mooring": _MOORING,
        "capacity": capacity,
        "aboard": capacity,
        "reload": _RELOAD,
        "penalty": {"running": {"per_hour": 100 * (between(35, 45) + round(math.sqrt(capacity) / 15))}},
    }
    if has_nights:
        tanker["hours"] = ["04:00-23:00"]
    return tanker


def _dredger(between: Dice, number: int, offset: int, cycle_hours: float, day_crews: int) -> dict[str, Any]:
    """One dredger, which has `day_crews` chances in a hundred of burning less, and taking no fuel, by night."""
    burn = 5 * between(12, 40)
    tank = 100 * math.ceil(burn * max(cycle_hours * 1.7, 90) * between(100, 200) / 100 / 100)
    dredger: dict[str, Any] = {
        "name": f"D{number}",
        "km": _BASE_KM + offset,
        "tank": tank,
        "fuel": 10 * (tank * between(45, 90) // 1000),
        "burn": burn,
        "mean_burn": burn,
        "penalty": {"idle": {"after": "dry", "per_hour": 600 * between(15, 45)}},
    }
    if between(1, 100) <= day_crews:
        dredger["burn"] = {"06:00-18:00": burn + 40, "18:00-06:00": burn - 40}
        dredger["hours"] = ["06:00-22:00"]
    return dredger
