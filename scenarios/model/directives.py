"""The dispatcher's last word: what a schedule must or must not have, with the rest planned around it.

A directive names a trip by its tanker and its number among that tanker's trips, which counts from 1. A trip under way
is the first. Where the name is empty or the number is 0, the search fills it in.
"""

from dataclasses import dataclass
from typing import NamedTuple


class FixedDeparture(NamedTuple):
    """A trip leaves at this minute. By default it is the next that has no fixed departure yet."""

    minute: int
    tanker: str = ""
    trip: int = 0


class NoDeparture(NamedTuple):
    """No trip leaves from `start` up to `end`. With no name, it binds every tanker."""

    start: int
    end: int
    tanker: str = ""


class FixedCall(NamedTuple):
    """A trip calls at a dredger with so many `litres`: None leaves them to the search, and 0 drops the call.

    By default a call is added to the next trip to the dredger's side. It is dropped from, or gets its litres on, the
    next trip that would call there.
    """

    dredger: str
    litres: int | None = None
    tanker: str = ""
    trip: int = 0


Directive = FixedDeparture | NoDeparture | FixedCall


@dataclass(frozen=True)
class Directives:
    """All that the dispatcher has laid down. With `ignore_orders`, an order counts only by its deadline's price."""

    departures: tuple[FixedDeparture, ...] = ()
    bans: tuple[NoDeparture, ...] = ()
    calls: tuple[FixedCall, ...] = ()
    ignore_orders: bool = False

    @property
    def each(self) -> tuple[Directive, ...]:
        """The departures, the bans and the calls together."""
        return (*self.departures, *self.bans, *self.calls)


NO_DIRECTIVES = Directives()
