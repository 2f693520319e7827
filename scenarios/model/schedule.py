"""A schedule: the trips of the days ahead. Vessels go by name, and times are a fleet's minutes."""

from dataclasses import dataclass

from scenarios.model.dredger import Direction
from scenarios.text.numbers import Exact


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


@dataclass(frozen=True)
class Schedule:
    """The trips that are to be made from the minute `time` on, in order of departure.

    `until` is the end of the days that it was made for. Without one, it reaches to its last homecoming.
    """

    time: int
    trips: tuple[ScheduledTrip, ...]
    until: int | None = None

    @property
    def end(self) -> int:
        """The last minute that it speaks for."""
        return max([self.time, self.until or self.time, *(trip.home for trip in self.trips)])
