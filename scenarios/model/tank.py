"""A dredger's tank: the one rule for how its fuel falls, is topped up and is read. The simulator has its own."""

import math
from fractions import Fraction
from typing import NamedTuple

from scenarios.text.numbers import Exact


class Tank(NamedTuple):
    """A tank as it was last known. From then on it only burns, so its level at any later minute follows.

    Attributes:
        time: The minute of the last reading or delivery.
        litres: What it held then.
        burn: Litres an hour.
        capacity: The most that it holds, where that is known.
        empty_since: When it ran dry, if that was before `time`.
    """

    time: int
    litres: Exact
    burn: Exact
    capacity: Exact | None = None
    empty_since: Exact | None = None

    def level(self, time: int) -> Exact:
        """The litres at a minute. Before the tank's own `time`, they are those that burning would have left it."""
        burnt = Fraction(self.burn * (time - self.time), 60)
        return max(self.litres - burnt, Fraction(0))

    @property
    def empty_at(self) -> Exact | None:
        """The exact moment at which it runs dry, or ran dry. None if it burns nothing."""
        if not self.burn:
            return None
        if self.empty_since is not None:
            return self.empty_since
        return self.time + Fraction(60 * self.litres, self.burn)

    @property
    def dry(self) -> int | None:
        """The dry time as a plan counts it: the end of the last whole minute that the fuel covers."""
        empty_at = self.empty_at
        if empty_at is None:
            return None
        return math.floor(empty_at)

    def room(self, time: int) -> Exact | None:
        """The litres that would fill it at a minute. None if its capacity is not known."""
        if self.capacity is None:
            return None
        return max(self.capacity - self.level(time), Fraction(0))

    def after_delivery(self, time: int, litres: Exact) -> "Tank":
        """The tank once it has been given so many litres. What does not fit is lost.

        A delivery that is earlier than the last reading counts from that reading.
        """
        time = max(time, self.time)
        level = self.level(time) + litres
        if self.capacity is not None:
            level = min(level, self.capacity)
        return Tank(time, level, self.burn, self.capacity)

    def after_reading(self, time: int, litres: Exact) -> "Tank":
        """The tank once it has been found to hold so many litres. A reading of 0 keeps an earlier dry time."""
        empty_at = self.empty_at
        if not litres and empty_at is not None and empty_at <= time:
            return Tank(time, 0, self.burn, self.capacity, empty_since=empty_at)
        return Tank(time, litres, self.burn, self.capacity)
