"""A dredger's tank: the one rule for how its fuel falls, is topped up and is read. The simulator has its own."""

import math
from fractions import Fraction
from typing import NamedTuple

from scenarios.model.daily_burn import DailyBurn
from scenarios.text.numbers import Exact


class Tank(NamedTuple):
    """A tank as it was last known. From then on it only burns, so its level at any later minute follows.

    Attributes:
        time: The minute of the last reading or delivery.
        litres: What it held then.
        burn: Litres an hour. Where that depends on the time of day, this is the mean.
        capacity: The most that it holds, where that is known.
        empty_since: When it ran dry, if that was before `time`.
        daily_burn: The burn by time of day, if it has one.
    """

    time: int
    litres: Exact
    burn: Exact
    capacity: Exact | None = None
    empty_since: Exact | None = None
    daily_burn: DailyBurn | None = None

    def burnt(self, start: Exact, end: Exact) -> Exact:
        """The litres that the dredger burns between two moments, if it has them."""
        if self.daily_burn:
            return self.daily_burn.burnt(start, end)
        return Fraction(self.burn * (end - start), 60)

    def level(self, time: int) -> Exact:
        """The litres at a minute. Before the tank's own `time`, they are those that burning would have left it."""
        return max(self.litres - self.burnt(self.time, time), Fraction(0))

    def falls_to(self, litres: Exact) -> Exact | None:
        """The exact moment, from its own `time` on, at which it is down to so many litres. None if it burns nothing."""
        if not self.burn:
            return None
        above = max(self.litres - litres, 0)
        if self.daily_burn:
            return self.daily_burn.lasts_until(self.time, above)
        return self.time + Fraction(60 * above, self.burn)

    def low_from(self, reserve: Exact) -> Exact | None:
        """The exact moment, from its own `time` on, after which it is below a reserve or dry. None if it never is."""
        if self.litres < reserve:
            return self.time
        reached = self.falls_to(reserve)
        if reserve and reached is not None and self.daily_burn:
            return self.daily_burn.next_burning(reached)
        return reached

    @property
    def empty_at(self) -> Exact | None:
        """The exact moment at which it runs dry, or ran dry. None if it burns nothing."""
        if self.burn and self.empty_since is not None:
            return self.empty_since
        return self.falls_to(0)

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
        return self._replace(time=time, litres=level, empty_since=None)

    def after_reading(self, time: int, litres: Exact) -> "Tank":
        """The tank once it has been found to hold so many litres. A reading of 0 keeps an earlier dry time."""
        empty_since = None
        if not litres and (empty_at := self.empty_at) is not None and empty_at <= time:
            empty_since = empty_at
        return self._replace(time=time, litres=litres, empty_since=empty_since)
