"""What each dredger gets: its order, a share of a short load, and an advance."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from scenarios.model.tank import Tank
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
    """A dredger's tank, and the litres that it would get with no rationing."""

    tank: Tank
    litres: Exact

    def share(self, minutes: int) -> Exact:
        """The whole litres that make its fuel last so many minutes after the reading, but no more than its own."""
        tank = self.tank
        lacking = math.ceil(tank.burnt(tank.time, tank.time + minutes) - tank.litres)
        return min(max(lacking, 0), self.litres)

    @property
    def ample_minutes(self) -> int:
        """So many minutes after the reading that its share grows no more."""
        tank = self.tank
        dry = tank._replace(litres=tank.litres + self.litres).dry
        if dry is None:
            return 0
        return dry + 1 - tank.time


def rationed(needs: Sequence[Need], capacity: Exact) -> tuple[int, list[Exact]]:
    """The minutes after the reading of the tanks for which everyone's fuel can be made to last, and the shares."""

    def shares(minutes: int) -> list[Exact]:
        return [need.share(minutes) for need in needs]

    ample = max((need.ample_minutes for need in needs), default=0)
    in_full = shares(ample)
    if sum(in_full) <= capacity:  # the rest of the orders are of dredgers that burn nothing
        return _first_minute(lambda minutes: shares(minutes) == in_full, ample), in_full
    lasts = _first_minute(lambda minutes: sum(shares(minutes)) > capacity, ample) - 1
    return lasts, shares(lasts)


def _first_minute(holds: Callable[[int], bool], last: int) -> int:
    """The first minute, from 0 on, of something that `holds` from then until `last`, which may pass 64 bits."""
    too_early = -1
    while last - too_early > 1:
        middle = (too_early + last) // 2
        if holds(middle):
            last = middle
        else:
            too_early = middle
    return last
