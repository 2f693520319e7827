"""The state of the fleet: every tanker's place and hold, and every tank, at a minute.

Whatever is timed, solved or sailed starts from one. These make one:

    the start of a scenario    `Scenario.first_state`
    the flags of `replan`      `scenarios.model.position.state_at`
    a paused voyage            the same, from `fuelrun.planning.pause.position_in`
    a journal                  `fuelrun.journal.account.account_of`
    a fleet's facts            `fuelrun.fleet.books.ledger.Ledger.state`
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from scenarios.model.past import Past
from scenarios.model.place import Place
from scenarios.model.schedule import ScheduledCall
from scenarios.model.tank import Tank
from scenarios.text.numbers import Exact


class TankerState(NamedTuple):
    """One tanker.

    Attributes:
        time: The minute from which it sails on. That may be after the state's own, since a service is never cut short.
        place: Where it is then. None at the base.
        aboard: The litres in its hold. None if it has no capacity, and so never runs short.
        trips_done: How many round trips it has finished.
        broken: Whether it is out of service.
        broken_until: When it is expected back, if anyone has said.
        minutes_paid: At a schedule's outset, those of the trip under way that have been paid for.
        serving: At an outset, the call that it is making. `time` and `place` are those of its end, but its litres are
            still aboard, and not in the tank.
        loading_since: At an outset, when a loading began that is not over.
    """

    time: int
    place: Place | None = None
    aboard: Exact | None = None
    trips_done: int = 0
    broken: bool = False
    broken_until: int | None = None
    minutes_paid: int = 0
    serving: ScheduledCall | None = None
    loading_since: int | None = None

    @property
    def can_sail(self) -> bool:
        """Whether a schedule may give it trips: it is sound, or is expected back."""
        return not self.broken or self.broken_until is not None

    @property
    def free_from(self) -> int:
        """The minute from which a schedule may move it."""
        if self.broken and self.broken_until is not None:
            return max(self.time, self.broken_until)
        return self.time

    @property
    def loads_from(self) -> int:
        """The minute from which its next loading counts, if it is at the base."""
        if self.loading_since is None:
            return self.free_from
        return self.loading_since


class Advanced(NamedTuple):
    """An advance that a dredger has had: the minute at which it counted, and the dry time that it came against."""

    counts: int
    dry: int | None


class DredgerState(NamedTuple):
    """One dredger.

    Attributes:
        tank: None where its fuel is not known.
        waiting: Whether a call is still to be made at it.
        owed: The litres that it is still to get. None where its order is not known.
        advance: The part of those that it may take on the way out, if it can be split.
        advanced: The advance that it has had, while it waits for the rest.
        due: In a fleet, the deadline of its standing order.
        working: False while it is stopped. Its tank then burns nothing.
    """

    tank: Tank | None
    waiting: bool
    owed: Exact | None
    advance: Exact | None = None
    advanced: Advanced | None = None
    due: int | None = None
    working: bool = True

    @property
    def dry(self) -> int | None:
        """The dry time that its penalties count from: that of its tank before any delivery."""
        if self.advanced:
            return self.advanced.dry
        if self.tank:
            return self.tank.dry
        return None

    def after_advance(self, counts: int, litres: Exact) -> "DredgerState":
        """The dredger once an advance of so many litres has counted, at that minute."""
        tank = self.tank
        if tank:
            tank = tank.after_delivery(counts, litres)
        return DredgerState(tank, True, (self.owed or 0) - litres, None, Advanced(counts, self.dry))


@dataclass(frozen=True)
class FleetState:
    """Every tanker and every dredger at a minute.

    Attributes:
        time: The minute.
        tankers: In the scenario's order.
        dredgers: In the scenario's order.
        past: How it came about, where reports tell that.
        stock: The litres in the base's store. None is unlimited.
    """

    time: int
    tankers: tuple[TankerState, ...]
    dredgers: tuple[DredgerState, ...] = field(repr=False)
    past: Past | None = field(default=None, repr=False)
    stock: Exact | None = None

    def tanker(self, number: int) -> TankerState:
        """The tanker of this number, which counts from 1."""
        return self.tankers[number - 1]

    def dredger(self, number: int) -> DredgerState:
        """The dredger of this number, which counts from 1."""
        return self.dredgers[number - 1]

    @property
    def earliest(self) -> int:
        """The first minute that a plan from here is priced at. It is below 0 if a tanker has left early."""
        advances = [dredger.advanced.counts for dredger in self.dredgers if dredger.advanced]
        return min(0, *(tanker.time for tanker in self.tankers), *advances)
