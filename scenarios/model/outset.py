"""The outset of a schedule: all that planning a fleet's days ahead, or sailing them, starts from."""

from dataclasses import dataclass, field
from typing import NamedTuple

from scenarios.model.calendar import Period
from scenarios.model.dredger import Dredger
from scenarios.model.fact import Fact
from scenarios.model.fleet import Fleet
from scenarios.model.river import Tanker
from scenarios.model.schedule import ScheduledTrip
from scenarios.model.state import DredgerState, FleetState, TankerState


class FleetHalt(NamedTuple):
    """The minutes from `start` up to `end`, in which a tanker may not sail. With no name, it binds every tanker."""

    start: int
    end: int
    tanker: str = ""


@dataclass(frozen=True)
class Outset:
    """A fleet at the minute from which a schedule is made.

    Attributes:
        fleet: The figures in force.
        state: Where the forecast has everything, with the `assumed` steps taken. No tanker's `time` is before the
            state's own, and no hold or store is below 0. A dredger that has never been read has no tank.
        halts: Those that are not over.
        in_force: What is left of the trips of the schedule in force. None if there is no such schedule.
        assumed: The estimated facts that nobody has reported, and that the state takes as true.
    """

    fleet: Fleet
    state: FleetState
    halts: tuple[FleetHalt, ...] = ()
    in_force: tuple[ScheduledTrip, ...] | None = field(default=None, repr=False)
    assumed: tuple[Fact, ...] = field(default=(), repr=False)

    @property
    def time(self) -> int:
        """The planning time."""
        return self.state.time

    @property
    def tankers(self) -> list[tuple[Tanker, TankerState]]:
        """Each tanker's figures with its state."""
        return list(zip(self.fleet.river.tankers, self.state.tankers, strict=True))

    @property
    def dredgers(self) -> list[tuple[Dredger, DredgerState]]:
        """Each dredger's figures with its state."""
        return list(zip(self.fleet.dredgers, self.state.dredgers, strict=True))

    def halts_of(self, tanker: str) -> list[Period]:
        """The halts that bind a tanker."""
        return [(halt.start, halt.end) for halt in self.halts if halt.tanker in ("", tanker)]
