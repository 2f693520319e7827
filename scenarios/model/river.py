"""The river and its tankers, and minutes from what a dispatcher knows: kilometres, speeds and litres."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal, get_args

from scenarios.model.calendar import ALWAYS_OPEN, Calendar
from scenarios.model.penalty import Penalty
from scenarios.text.numbers import Exact, half_up

Upstream = Literal["rising", "falling"]
SpeedKey = Literal["speed_out", "speed_back", "speed_up", "speed_down"]
SPEED_KEYS: tuple[SpeedKey, ...] = get_args(SpeedKey)


@dataclass(frozen=True)
class Tanker:
    """A vessel that brings fuel. Speeds are in km/h, the pump rate in L/h, and mooring in minutes."""

    speed_out: Exact | None = None
    speed_back: Exact | None = None
    pump_rate: Exact | None = None
    mooring: Exact = 0
    capacity: Exact | None = None
    name: str = ""
    speed_up: Exact | None = None
    speed_down: Exact | None = None
    ready: int = 0  # when it can leave the base
    trips: int = 1  # the most that it may make
    reload: int = 0  # minutes to fill up at the base
    calendar: Calendar = ALWAYS_OPEN
    penalties: tuple[tuple[str, Penalty], ...] = ()  # by criterion's key, priced at the minute when it is home
    listed: bool = False  # its file has it in [[tankers]], and not as [tanker]
    aboard: Exact | None = None  # the litres that it begins a fleet with, if it is not full

    @property
    def running_terms(self) -> Penalty:
        """What a fleet pays for the minutes that it is away."""
        return dict(self.penalties).get("running", ())


@dataclass(frozen=True)
class Lock:
    """A lock or a bridge, which takes so many `minutes` to pass, and is entered only while it is open."""

    km: Exact
    minutes: int
    calendar: Calendar = ALWAYS_OPEN


@dataclass(frozen=True)
class Leg:
    """The way from one place to the next, in the order of sailing: minutes of open water first, and locks."""

    stages: tuple[int | Lock, ...]

    @cached_property
    def minutes(self) -> int:
        """How long it takes with no waiting."""
        return sum(map(_minutes, self.stages))

    def delayed(self, minutes: int) -> "Leg":
        """The same leg with so many more minutes, which are sailed at its start."""
        if not minutes:
            return self
        first, *rest = self.stages
        return Leg((minutes + _minutes(first), *rest))

    @property
    def locks(self) -> list[Lock]:
        """Its locks, in the order of sailing."""
        return [stage for stage in self.stages if isinstance(stage, Lock)]

    def last(self, minutes: int, locks: int = 0) -> "Leg":
        """What is left with so many minutes, and at least so many locks, to go.

        The rest of a locking that has begun is plain sailing.
        """
        left: list[int | Lock] = []
        for stage in reversed(self.stages):
            if _minutes(stage) > minutes or (not minutes and locks <= 0):
                break
            left.insert(0, stage)
            minutes -= _minutes(stage)
            if isinstance(stage, Lock):
                locks -= 1
        return Leg((minutes, *left))


def _minutes(stage: int | Lock) -> int:
    if isinstance(stage, Lock):
        return stage.minutes
    return stage


@dataclass(frozen=True)
class River:
    """The base, the locks and the tankers that sail between them."""

    base_km: Exact = 0
    tankers: tuple[Tanker, ...] = (Tanker(),)
    locks: tuple[Lock, ...] = ()
    upstream: Upstream | None = None  # what the kilometres do as one sails upstream

    @property
    def tanker(self) -> Tanker:
        """The first, which in most scenarios is the only one."""
        return self.tankers[0]

    @property
    def allows_several_trips(self) -> bool:
        """Whether its tankers have more than one trip among them."""
        return sum(tanker.trips for tanker in self.tankers) > 1

    def is_upstream(self, km: Exact) -> bool:
        """Whether a kilometre is upstream of the base. It needs `upstream`."""
        return (km > self.base_km) == (self.upstream == "rising")

    def speed(self, km: Exact, *, homeward: bool) -> Exact | None:
        """The first tanker's speed on that kilometre's side of the base."""
        speed: Exact | None = getattr(self.tanker, self.speed_key(self.tanker, km, homeward=homeward))
        return speed

    def speed_key(self, tanker: Tanker, km: Exact, *, homeward: bool) -> SpeedKey:
        """Which of a tanker's speeds it sails at on that kilometre's side of the base."""
        if tanker.speed_up is None and tanker.speed_down is None:
            if homeward:
                return "speed_back"
            return "speed_out"
        if self.is_upstream(km) == homeward:
            return "speed_down"
        return "speed_up"

    def distance(self, km: Exact) -> Exact:
        """The kilometres from the base to `km`, on either side."""
        return max(km, self.base_km) - min(km, self.base_km)

    def leg(self, near: Exact, far: Exact, speed: Exact, *, homeward: bool) -> Leg:
        """The way between two kilometres. Each place is timed from the base, so that rounding does not pile up."""
        locks = sorted(self.locks_between(near, far), key=lambda lock: self.distance(lock.km))
        places = [near, *(lock.km for lock in locks), far]
        from_base = [half_up(Fraction(60 * self.distance(km), speed)) for km in places]
        stages: list[int | Lock] = [abs(from_base[1] - from_base[0])]
        for lock, before, after in zip(locks, from_base[1:], from_base[2:], strict=False):
            stages += [lock, after - before]
        if homeward:
            stages.reverse()
        return Leg(tuple(stages))

    def locks_between(self, near: Exact, far: Exact) -> list[Lock]:
        """The locks between two kilometres. One at a dredger's own kilometre lies on the base's side of it."""
        low, high = sorted((near, far))
        return [lock for lock in self.locks if low <= lock.km <= high and lock.km != near]


def service_minutes(order: Exact, pump_rate: Exact, mooring: Exact) -> int:
    """The whole minutes to moor, and to pump so many litres."""
    return math.ceil(mooring + Fraction(60 * order, pump_rate))
