"""A fleet's figures, and the clock that a fleet counts its minutes by."""

import math
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from fractions import Fraction

from scenarios.model.dredger import Dredger
from scenarios.model.penalty import Penalty
from scenarios.model.river import River
from scenarios.model.sheet import USUAL_DENSITY
from scenarios.text.numbers import Exact, half_up

EPOCH = datetime(2024, 1, 1)  # minute 0 of every fleet. It is midnight on a Monday, so calendars need no offset
IDLE = 0  # where a fleet's dredger has this among its `penalties`
LATE = 1
USUAL_RESERVE_HOURS = 12
ORDER_TOLERANCE = 50  # litres. An order is met once the deliveries come this near to it
FULL_ENOUGH = Fraction(95, 100)  # or once one leaves the tank so full


def minute_of(time: datetime) -> int:
    """A local date-time as a fleet's minute."""
    return (time - EPOCH) // timedelta(minutes=1)


def time_of(minute: Exact) -> datetime:
    """A fleet's moment as a local date-time, rounded down to the minute. One past the calendar's end stays there."""
    last = minute_of(datetime.max)
    return EPOCH + timedelta(minutes=min(math.floor(minute), last))


def meets_order(owed: Exact, level: Exact, capacity: Exact | None) -> bool:
    """Whether a delivery meets a standing order, if it leaves so many litres `owed` and the tank at this `level`."""
    return owed <= ORDER_TOLERANCE or (capacity is not None and level >= FULL_ENOUGH * capacity)


@dataclass(frozen=True)
class Fleet:
    """The figures of a fleet's river and vessels, as they stand at some minute.

    Attributes:
        name: Its title.
        river: The base, the locks and the tankers. A tanker's `running` terms count its minutes away.
        dredgers: In the order in which they joined. They have no legs and no order. Their `IDLE` terms count the
            minutes of a dry spell, and their `LATE` terms the minutes past an order's deadline.
        reserve_hours: The reserve of a dredger that has none of its own, in hours of its mean burn.
        unit: That of its money. Empty where it has no prices.
        decimals: To which money is rounded.
        density: Tonnes in a cubic metre of the fuel.
    """

    name: str = ""
    river: River = field(default=River(tankers=()), repr=False)
    dredgers: tuple[Dredger, ...] = field(default=(), repr=False)
    reserve_hours: Exact = USUAL_RESERVE_HOURS
    unit: str = ""
    decimals: int = 0
    density: Exact = USUAL_DENSITY

    def reserve_of(self, dredger: Dredger) -> Exact:
        """The litres that a dredger should not fall below."""
        if dredger.reserve is not None:
            return dredger.reserve
        return self.reserve_hours * (dredger.burn or 0)

    def price(self, penalty: Penalty, minutes: Exact) -> Exact:
        """What so many minutes cost under some terms, rounded to the fleet's `decimals`."""
        if not penalty:
            return 0
        scale: int = 10**self.decimals
        return Fraction(half_up(sum(term.at(minutes) for term in penalty) * scale), scale)
