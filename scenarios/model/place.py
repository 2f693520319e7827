"""Where a tanker is."""

from dataclasses import dataclass
from typing import NamedTuple

from scenarios.model.dredger import Direction
from scenarios.model.river import Leg
from scenarios.text.numbers import Exact


@dataclass(frozen=True)
class Place:
    """A point on the river, and the way that the tanker is heading there.

    A scenario's legs may be given in minutes alone, so its places are told by `at`, `lead` and `locks`. A fleet's
    dredgers move, so its places are told by `km` and `past_lock`.

    Attributes:
        at: The next dredger, which is not yet passed. It counts from the base along the trip's own side, and on the
            way back it is 0 when only the base lies ahead.
        direction: The way that the tanker is heading.
        lead: The minutes of sailing still to go to that dredger.
        locks: The locks still to pass before it, where `lead` cannot tell: a bridge takes no minutes.
        km: The river's kilometre.
        past_lock: Whether it has come through a lock at that very kilometre.
    """

    at: int = 0
    direction: Direction = "out"
    lead: int = 0
    locks: int | None = None
    km: Exact | None = None
    past_lock: bool = False

    @property
    def on_a_leg(self) -> bool:
        """Whether the tanker is still short of dredger `at`, and not alongside."""
        return bool(self.lead) or self.locks is not None

    @property
    def leg(self) -> int:
        """The number of the leg that leads to dredger `at`."""
        if self.direction == "out":
            return self.at
        return self.at + 1


def start_of_leg(leg: Leg, at: int, direction: Direction) -> Place:
    """The place from which the whole of `leg`, which leads to dredger `at`, is still ahead."""
    if leg.minutes and all(lock.minutes for lock in leg.locks):
        return Place(at, direction, leg.minutes)
    return Place(at, direction, leg.minutes, len(leg.locks))


class Mark(NamedTuple):
    """A point of the river. A fleet tells it by `km` and `inside`, and a scenario by `place`.

    Attributes:
        km: Its kilometre.
        inside: Whether it is on the base's side of a lock at that very kilometre. A dredger never is.
        place: Where it is among the legs of one side. None at the base.
    """

    km: Exact = 0
    inside: bool = False
    place: Place | None = None


def mark_of(km: Exact, direction: Direction, past_lock: bool) -> Mark:
    """The point at which a tanker is said to be, from its heading and whether it has come through a lock there."""
    return Mark(km, inside=(direction == "back") == past_lock)


class Fix(NamedTuple):
    """A point of a tanker's track, for drawing it.

    Attributes:
        time: The minute.
        place: 0 is the base, j the j-th dredger from it, and a fraction a share of a leg's water. On a voyage's track,
            places on the first of two sides are negative.
        reported: Whether somebody said so.
    """

    time: int
    place: Exact
    reported: bool = False
