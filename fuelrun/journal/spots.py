"""Spots: the places of a tanker's trips, in the order in which it comes to them."""

from dataclasses import dataclass
from typing import NamedTuple

from scenarios.model.journal import RadioReport
from scenarios.model.place import Place


@dataclass(frozen=True)
class Spot:
    """A place on one of a tanker's trips. A trip begins at the base heading out, and ends there heading back.

    Attributes:
        trip: Its index among the tanker's trips in the plan in force.
        place: Where the tanker is.
        is_done: Whether the tanker has finished at that dredger, or at the base, and sails on.
    """

    trip: int
    place: Place
    is_done: bool = False

    @property
    def homeward(self) -> bool:
        return self.place.direction == "back"

    @property
    def is_alongside(self) -> bool:
        """Whether the tanker has come to a dredger, or to the base, and has not yet finished there."""
        return not self.is_done and not self.place.on_a_leg

    @property
    def outermost(self) -> int:
        """The farthest dredger that the trip must have been bound for, counted from the base."""
        return self.place.leg

    @property
    def passage(self) -> tuple[int, bool, int]:
        """A key in the order of sailing, which is the same from the start of a leg until its dredger is left."""
        if self.homeward:
            return self.trip, True, -self.place.at
        return self.trip, False, self.place.at

    @property
    def order(self) -> tuple[int, ...]:
        """A key in the order of sailing."""
        place = self.place
        return *self.passage, self.is_done, not place.on_a_leg, -place.lead, -(place.locks or 0)


class Placed(NamedTuple):
    """A report with the spot that it is taken to mean.

    Attributes:
        report: None for the position that a saved plan begins from.
        time: Its minute.
        spot: Where it leaves the tanker.
        is_out_of_place: Whether it names somewhere that the tanker had left behind, such as a dredger that has
            moved. The tanker then stays at the spot of the report before.
    """

    report: RadioReport | None
    time: int
    spot: Spot
    is_out_of_place: bool = False

    @property
    def kind(self) -> str:
        """The report's kind. A saved position is as good as a kilometre."""
        if self.report is None:
            return "km"
        return self.report.kind

    @property
    def says_back(self) -> bool:
        """Whether the report itself says that the tanker has turned."""
        return self.report is not None and self.report.says_back
