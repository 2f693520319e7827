"""Minutes from what a dispatcher knows: kilometres, speeds and litres."""

import math
from dataclasses import dataclass
from fractions import Fraction

from scenarios.numbers import Exact, half_up


@dataclass(frozen=True)
class Tanker:
    speed_out: Exact | None = None
    speed_back: Exact | None = None
    pump_rate: Exact | None = None
    mooring: Exact = 0
    capacity: Exact | None = None


@dataclass(frozen=True)
class Lock:
    km: Exact
    minutes: int


@dataclass(frozen=True)
class River:
    """The base, the locks and the tanker that sails between them."""

    base_km: Exact = 0
    tanker: Tanker = Tanker()
    locks: tuple[Lock, ...] = ()

    def distance(self, km: Exact) -> Exact:
        return max(km - self.base_km, self.base_km - km)

    def sailing(self, near: Exact, far: Exact, speed: Exact) -> int:
        """Minutes between two kilometres. Each is rounded from the base, so that rounding does not pile up."""
        from_base = [half_up(Fraction(60 * self.distance(km), speed)) for km in (near, far)]
        return abs(from_base[1] - from_base[0]) + sum(lock.minutes for lock in self.locks_between(near, far))

    def locks_between(self, near: Exact, far: Exact) -> list[Lock]:
        """A lock at a dredger's own kilometre lies on the base's side of it."""
        low, high = sorted((near, far))
        return [lock for lock in self.locks if low <= lock.km <= high and lock.km != near]


def service_minutes(order: Exact, pump_rate: Exact, mooring: Exact) -> int:
    return math.ceil(mooring + Fraction(60 * order, pump_rate))


def dry_minute(fuel: Exact, burn: Exact, fuel_at: int) -> int | None:
    return fuel_at + 60 * fuel // burn if burn else None
