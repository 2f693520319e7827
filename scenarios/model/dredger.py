"""A vessel to refuel, and the times that follow from its place and its litres."""

from dataclasses import dataclass, field, replace
from typing import Literal

from scenarios.model.calendar import ALWAYS_OPEN, Calendar
from scenarios.model.daily_burn import DailyBurn
from scenarios.model.litres import Split
from scenarios.model.penalty import Penalty, starting_dry_at
from scenarios.model.river import Leg, River, Tanker, service_minutes
from scenarios.model.tank import Tank
from scenarios.text.numbers import Exact

Direction = Literal["out", "back"]
DIRECTIONS: tuple[Direction, Direction] = ("out", "back")


@dataclass(frozen=True)
class Dredger:
    """A vessel to refuel. Times are whole minutes, whether the file gave them or they were derived.

    Derived times are those of the first tanker. A `Reach` has them for any other.
    """

    name: str
    leg_out: Leg  # from its neighbour on the base's side
    leg_back: Leg
    service: int
    penalties: tuple[Penalty, ...]  # one for each of the scenario's criteria, in their order
    serve: Direction | None = None
    km: Exact | None = None
    fuel: Exact | None = None
    burn: Exact | None = None
    order: Exact | None = None  # the litres that it gets
    dry: int | None = None  # when the tank is empty; None is never, or unknown
    derived: frozenset[str] = frozenset()  # which of out, back and service follow from the physical figures
    remarks: str = field(default="", compare=False)  # for the tanker's master; no plan depends on them
    asked: Exact | Literal["fill"] | None = None  # its order as the file gives it, before any cut
    tank: Exact | None = None
    advance: Exact | None = None  # its own, in place of the scenario's
    split: Split | None = None  # None where it cannot be split
    calendar: Calendar = ALWAYS_OPEN
    daily_burn: DailyBurn | None = None  # where it depends on the time of day; `burn` is then the mean
    reserve: Exact | None = None  # the litres that a fleet should not let it fall below

    @property
    def left_out(self) -> bool:
        """Whether its tank or the rationing has cut its order to nothing."""
        return self.order == 0 and self.asked != 0

    def leg(self, direction: Direction) -> Leg:
        """The way to it from its neighbour on the base's side, or back to that one."""
        if direction == "out":
            return self.leg_out
        return self.leg_back

    @property
    def out(self) -> int:
        """The minutes of its leg on the way out."""
        return self.leg_out.minutes

    @property
    def back(self) -> int:
        """The minutes of its leg on the way back."""
        return self.leg_back.minutes

    def tank_at(self, fuel_at: int) -> Tank | None:
        """Its tank as the scenario gives it, read at that minute. None if its fuel is not known."""
        if self.fuel is None:
            return None
        return self.tank_holding(self.fuel, int(fuel_at))

    def tank_holding(self, litres: Exact, time: int) -> Tank:
        """Its tank, if that is found with so many litres at a minute."""
        return Tank(time, litres, self.burn or 0, self.tank, daily_burn=self.daily_burn)

    def penalties_from(self, dry: int | None) -> tuple[Penalty, ...]:
        """Its penalties, if it runs dry at this minute in place of the scenario's."""
        if dry == self.dry:
            return self.penalties
        return tuple(starting_dry_at(penalty, dry) for penalty in self.penalties)

    def sailed_to(self, river: River, near: Exact | None) -> "Dredger":
        """The same dredger, with its derived legs as the river's first tanker sails them, from the kilometre `near`."""
        legs = []
        for direction in DIRECTIONS:
            speed = river.speed(self.km or 0, homeward=direction == "back")
            if direction in self.derived and self.km is not None and near is not None and speed:
                legs.append(river.leg(near, self.km, speed, homeward=direction == "back"))
            else:
                legs.append(self.leg(direction))
        return replace(self, leg_out=legs[0], leg_back=legs[1])

    def service_for(self, litres: Exact | None, tanker: Tanker) -> int:
        """The minutes of one service. One that the scenario gives in minutes does not depend on the litres."""
        if litres is None or "service" not in self.derived or not tanker.pump_rate:
            return self.service
        return service_minutes(litres, tanker.pump_rate, tanker.mooring)

    def served_by(self, tanker: Tanker, usual_advance: Exact | None, *, farthest: bool) -> "Dredger":
        """The same dredger, with a derived service, and the two that a split would take, at this tanker's pump."""
        litres = self.order
        if "service" not in self.derived or litres is None or not tanker.pump_rate or self.left_out:
            return self
        advance = self.advance
        if advance is None:
            advance = usual_advance
        split = None
        if advance and advance < litres and self.may_take_advance and not farthest:
            split = Split(advance, self.service_for(advance, tanker), self.service_for(litres - advance, tanker))
        return replace(self, service=self.service_for(litres, tanker), split=split)

    @property
    def may_take_advance(self) -> bool:
        """Whether its own figures allow an advance: its fuel is known, it burns evenly, and no direction is forced."""
        return self.fuel is not None and self.burn is not None and not self.daily_burn and not self.serve
