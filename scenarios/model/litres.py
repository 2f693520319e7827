"""What each dredger gets: no more than its tank has room for, a share of a short load, and an advance."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from scenarios.text.numbers import Exact

FILL: Literal["fill"] = "fill"
FuelCounts = Literal["completion", "pumping"]


@dataclass(frozen=True)
class DeliveryRules:
    """The top-level keys about litres. None is a key that the file does not give."""

    advance: Exact | None = None
    ration: bool | None = None
    fuel_counts: FuelCounts | None = None


@dataclass(frozen=True)
class Split:
    """How a dredger's delivery divides, if it takes an advance on the way out and the rest on the way back."""

    advance: Exact  # litres
    first_service: int
    second_service: int


class Need(NamedTuple):
    fuel: Exact
    burn: Exact
    litres: Exact


def room(tank: Exact, fuel: Exact, burn: Exact, minutes_since_reading: int) -> int:
    left = max(fuel - Fraction(burn * minutes_since_reading, 60), Fraction(0))
    return max(math.floor(tank - left), 0)


def rationed(needs: Sequence[Need], capacity: Exact) -> tuple[int, list[Exact]]:
    """The minutes after the reading of the tanks for which everyone's fuel can be made to last, and the shares."""

    def shares(minutes: int) -> list[Exact]:
        return [min(max(math.ceil(Fraction(n.burn * minutes, 60) - n.fuel), 0), n.litres) for n in needs]

    # A share is rounded up, so it is whole as soon as it passes the last whole litre below the order.
    all_served = max(
        (60 * (n.fuel + math.ceil(n.litres) - 1) // n.burn + 1 for n in needs if n.burn and n.litres), default=0
    )
    fits, too_long = 0, all_served + 1
    while too_long - fits > 1:
        middle = (fits + too_long) // 2
        if sum(shares(middle)) <= capacity:
            fits = middle
        else:
            too_long = middle
    return fits, shares(fits)
