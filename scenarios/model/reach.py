"""One side of the base, as one tanker sails it."""

from dataclasses import dataclass, field

from scenarios.model.dredger import Direction, Dredger
from scenarios.model.place import Place, start_of_leg
from scenarios.model.river import River
from scenarios.model.sides import Side


@dataclass(frozen=True)
class Reach:
    """The dredgers of one side, with one tanker's minutes. Its places count them from the base, which is 0.

    Attributes:
        numbers: What the scenario calls each of them.
        river: With this tanker alone.
        dredgers: Each with this tanker's legs and services.
    """

    numbers: Side
    river: River = field(repr=False)
    dredgers: tuple[Dredger, ...] = field(repr=False)

    @property
    def size(self) -> int:
        """How many dredgers there are."""
        return len(self.dredgers)

    def dredger(self, at: int) -> Dredger:
        """The dredger at a place."""
        return self.dredgers[at - 1]

    def leaving_for(self, at: int, direction: Direction) -> Place:
        """Where the tanker is while the whole of the leg to a place is still ahead."""
        leg = Place(at, direction).leg
        return start_of_leg(self.dredger(leg).leg(direction), at, direction)
