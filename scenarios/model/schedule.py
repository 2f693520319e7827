"""A schedule: the trips of the days ahead. Vessels go by name, and times are a fleet's minutes."""

from dataclasses import dataclass
from typing import NamedTuple

from scenarios.model.dredger import Direction
from scenarios.text.numbers import Exact

LITRES_STEP = 50  # a call gives a whole multiple of this


@dataclass(frozen=True)
class ScheduledCall:
    """A delivery that is to be made, on one passage of a trip."""

    dredger: str
    direction: Direction
    litres: Exact
    arrives: int
    completes: int


@dataclass(frozen=True)
class ScheduledTrip:
    """One round trip of a tanker.

    Attributes:
        tanker: Its name.
        loads: The litres that it takes on before it leaves.
        departs: None for a trip that was already under way when the schedule was made.
        home: When it is back.
        calls: In sailing order.
    """

    tanker: str
    loads: Exact
    departs: int | None
    home: int
    calls: tuple[ScheduledCall, ...]

    @property
    def delivers(self) -> Exact:
        """The litres of all its calls."""
        return sum(call.litres for call in self.calls)


class ScheduleValues(NamedTuple):
    """What a schedule comes to. Money is rounded as the accounts round it, and hours are exact.

    Attributes:
        idle: The cost of standing dry, from its `time` to its `until`.
        late: That of the orders' deadlines, each priced when it is met, or else at `until`.
        running: That of its trips, whole, from `time` on.
        low: The hours that working dredgers spend below their reserve or dry, from `time` to `until`.
        hours_dry: The part of those that they spend dry.
        hours_away: The hours that `running` pays for.
    """

    idle: Exact
    late: Exact
    running: Exact
    low: Exact
    hours_dry: Exact
    hours_away: Exact

    @property
    def cost(self) -> Exact:
        """All its money."""
        return self.idle + self.late + self.running


@dataclass(frozen=True)
class Schedule:
    """The trips that are to be made from the minute `time` on, in order of departure.

    `until` is the end of the days that it was made for. Without one, it reaches to its last homecoming. `values`
    are what it was worked out to come to, if it was.
    """

    time: int
    trips: tuple[ScheduledTrip, ...]
    until: int | None = None
    values: ScheduleValues | None = None

    @property
    def is_from_a_journal(self) -> bool:
        """Whether it is the rest of a saved plan, which alone is made for no number of days."""
        return self.until is None

    @property
    def end(self) -> int:
        """The last minute that it speaks for."""
        return max([self.time, self.until or self.time, *(trip.home for trip in self.trips)])

    def aboard_on_leaving(self, trip: ScheduledTrip, at_first: Exact | None) -> Exact | None:
        """The litres that one of its trips begins with, if that tanker has `at_first`. None has no capacity."""
        if at_first is None:
            return None
        earlier = [one for one in self.trips[: self.trips.index(trip)] if one.tanker == trip.tanker]
        return at_first + sum(one.loads - sum(call.litres for call in one.calls) for one in earlier) + trip.loads
