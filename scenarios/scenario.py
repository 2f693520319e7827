"""A day's problem: the dredgers in order from the base, and the criteria that price their waiting."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from scenarios.errors import InputError, quoted, suggestion
from scenarios.messages import tr
from scenarios.numbers import Exact, scaled
from scenarios.penalty import Penalty, penalty_units
from scenarios.river import Leg, River
from scenarios.sheet import SourceSheet

Direction = Literal["out", "back"]
DIRECTIONS: tuple[Direction, Direction] = ("out", "back")
Values = tuple[Decimal, Decimal]
Outbound = tuple[int, ...]  # a strategy: the sorted positions served on the way out, the last dredger included


@dataclass(frozen=True)
class Criterion:
    key: str
    name: str
    unit: str = ""
    decimals: int = 0

    def amount(self, units: int) -> Decimal:
        """A count of smallest units, in the criterion's own unit."""
        return scaled(units, self.decimals)

    def units(self, amount: Decimal | int) -> Fraction:
        return Fraction(amount) * 10**self.decimals


@dataclass(frozen=True)
class Dredger:
    """A vessel to refuel. Times are whole minutes, whether the file gave them or they were derived."""

    name: str
    leg_out: Leg  # from its neighbour on the base's side
    leg_back: Leg
    service: int
    penalties: tuple[Penalty, ...]  # one for each of the scenario's criteria, in their order
    serve: Direction | None = None
    km: Exact | None = None
    fuel: Exact | None = None
    burn: Exact | None = None
    order: Exact | None = None
    dry: int | None = None  # when the tank is empty; None is never, or unknown
    derived: frozenset[str] = frozenset()  # which of out, back and service follow from the physical figures
    remarks: str = field(default="", compare=False)  # for the tanker's master; no plan depends on them

    def leg(self, direction: Direction) -> Leg:
        return self.leg_out if direction == "out" else self.leg_back

    @property
    def out(self) -> int:
        return self.leg_out.minutes

    @property
    def back(self) -> int:
        return self.leg_back.minutes


@dataclass(frozen=True)
class Scenario:
    """A day's problem, checked and immutable. `build_scenario` is the one way to make it.

    Attributes:
        name: Its title.
        criteria: What is priced. The first two are the pair being traded off.
        dredgers: In order from the base. Everywhere else they are counted from 1.
        notices: What was ignored or assumed in reading it.
        sheet: What it remembers of the fleet table that it was made from.
    """

    name: str
    criteria: tuple[Criterion, ...]
    dredgers: tuple[Dredger, ...] = field(repr=False)
    description: str = ""
    start: datetime | None = None
    fuel_at: int = 0
    river: River = field(default_factory=River, repr=False)
    notices: tuple[str, ...] = field(default=(), compare=False, repr=False)
    sheet: SourceSheet = field(default_factory=SourceSheet, repr=False)

    @property
    def pair(self) -> tuple[Criterion, Criterion]:
        return self.criteria[0], self.criteria[1]

    @property
    def size(self) -> int:
        return len(self.dredgers)

    def dredger(self, number: int) -> Dredger:
        """The dredger at a position, counted from 1."""
        return self.dredgers[number - 1]

    def forced(self, number: int) -> Direction | None:
        """The only direction in which a dredger may be served, if it has no choice."""
        return "out" if number == self.size else self.dredger(number).serve

    def price(self, number: int, minute: int) -> tuple[int, int]:
        """A dredger's two penalties for a completion time, in smallest units."""
        first, second = self.dredger(number).penalties[:2]
        return (
            penalty_units(first, minute, self.criteria[0].decimals),
            penalty_units(second, minute, self.criteria[1].decimals),
        )

    def amounts(self, units: Sequence[int]) -> Values:
        return self.criteria[0].amount(units[0]), self.criteria[1].amount(units[1])

    def units(self, values: Values) -> tuple[int, int]:
        """The nearest counts of smallest units."""
        return round(self.criteria[0].units(values[0])), round(self.criteria[1].units(values[1]))

    def criterion_index(self, key: str) -> int:
        keys = [criterion.key for criterion in self.criteria]
        if key not in keys:
            raise InputError(tr("there is no criterion {key}; {hint}", key=quoted(key), hint=suggestion(key, keys)))
        return keys.index(key)

    def with_criteria(self, first: str, second: str) -> "Scenario":
        """The same scenario with another pair of criteria to trade off.

        Args:
            first: The key of the criterion that the front is sorted by.
            second: The key of the other.

        Raises:
            InputError: If a key is unknown, or the two are the same.
        """
        chosen = [self.criterion_index(first), self.criterion_index(second)]
        if first == second:
            raise InputError(
                tr("the criterion {key} is given twice; expected two different criteria", key=quoted(first))
            )
        order = chosen + [i for i in range(len(self.criteria)) if i not in chosen]
        return replace(
            self,
            criteria=tuple(self.criteria[i] for i in order),
            dredgers=tuple(replace(d, penalties=tuple(d.penalties[i] for i in order)) for d in self.dredgers),
        )
