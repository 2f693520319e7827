"""The benchmark family: random fleets whose penalties start somewhere inside each dredger's window."""

import random
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from scenarios.formats.fields import FORMAT
from scenarios.formats.scenario import build_scenario
from scenarios.formats.titles import GENERATED_DESCRIPTION, fleet_title
from scenarios.model.scenario import Scenario
from scenarios.text import limits
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.text.numbers import half_up
from scenarios.timetable.windows import windows

_SPEED_OUT = 11  # km/h
_SPEED_BACK = 17


def dice(seed: str) -> Callable[[int, int], int]:
    """A function that draws a whole number from `low` to `high`, in the same order for the same `seed`.

    It uses only `random()`, since Python keeps nothing else the same from version to version.
    """
    source = random.Random(seed)
    return lambda low, high: low + int(source.random() * (high - low + 1))


def check_size(dredgers: int) -> None:
    """Refuse a number of dredgers that cannot be generated."""
    if not 1 <= dredgers <= limits.DREDGERS:
        raise InputError(
            tr(
                "cannot generate {count:,} dredgers; expected 1 to the limit of {limit:,}",
                count=dredgers,
                limit=limits.DREDGERS,
            )
        )


def generate(dredgers: int, seed: int) -> Scenario:
    """Make a random fleet of the benchmark family.

    Args:
        dredgers: The size of the fleet, from 1 to 2,000.
        seed: Any whole number. It gives the same fleet on every machine.

    Returns:
        A scenario with the criteria `idle` and `late`.

    Raises:
        InputError: If the size is out of range.
    """
    check_size(dredgers)
    between = dice(f"fleet {dredgers} {seed}")
    fleet: list[dict[str, Any]] = []
    for number in range(1, dredgers + 1):
        km = Fraction(between(3_000, 25_000), 1_000)
        out = half_up(60 * km / _SPEED_OUT)
        back = half_up(60 * km / _SPEED_BACK)
        fleet.append({"name": f"D{number}", "out": out, "back": back, "service": between(30, 120)})
    data = {
        "format": FORMAT,
        "name": fleet_title(dredgers, seed=str(seed)),
        "description": GENERATED_DESCRIPTION,
        "criteria": {"idle": {"name": "Idle cost"}, "late": {"name": "Late cost"}},
        "dredgers": fleet,
    }
    for dredger, window in zip(fleet, windows(build_scenario(data)), strict=True):
        dredger["penalty"] = {
            "idle": {"after": between(*window), "rate": between(1, 100)},
            "late": {"after": between(*window), "fixed": between(0, 20_000), "rate": between(1, 30)},
        }
    return build_scenario(data)
