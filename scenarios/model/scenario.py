"""A day's problem: the dredgers in order from the base, and the criteria that price their waiting."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from scenarios.model.calendar import DAY
from scenarios.model.dredger import DIRECTIONS as DIRECTIONS
from scenarios.model.dredger import Direction as Direction
from scenarios.model.dredger import Dredger as Dredger
from scenarios.model.litres import DeliveryRules
from scenarios.model.penalty import Penalty, penalty_units
from scenarios.model.reach import Reach
from scenarios.model.river import River, Tanker
from scenarios.model.sheet import SourceSheet
from scenarios.model.sides import Side, sailed_along, sides_of
from scenarios.model.state import DredgerState, FleetState, TankerState
from scenarios.text.errors import InputError, quoted, suggestion
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, nearest_units, scaled

Values = tuple[Decimal, Decimal]
Outbound = tuple[int, ...]  # a strategy: the sorted positions served on the way out, the last dredger included


@dataclass(frozen=True)
class Criterion:
    """Something that is priced, such as idle time. Its amounts have so many `decimals`."""

    key: str
    name: str
    unit: str = ""
    decimals: int = 0
    parts: tuple[str, ...] = ()  # for a sum such as "idle+late": the keys of the criteria that it adds up

    def amount(self, units: int) -> Decimal:
        """A count of smallest units, in the criterion's own unit."""
        return scaled(units, self.decimals)

    def units(self, amount: Decimal | int) -> Fraction:
        return Fraction(amount) * Fraction(10) ** self.decimals


@dataclass(frozen=True)
class Scenario:
    """A day's problem, checked and immutable. `build_scenario` is the one way to make it.

    Attributes:
        name: Its title.
        criteria: What is priced. The first two are the pair being traded off.
        dredgers: In order from the base or, on both sides of it, of kilometre. Everywhere else they are counted from 1.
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
    deliveries: DeliveryRules = field(default_factory=DeliveryRules, repr=False)
    reserve_hours: Exact | None = field(default=None, repr=False)  # for a fleet, of the dredgers with no `reserve`

    @property
    def pair(self) -> tuple[Criterion, Criterion]:
        """The two criteria that are traded off."""
        return self.criteria[0], self.criteria[1]

    @property
    def size(self) -> int:
        """How many dredgers there are."""
        return len(self.dredgers)

    def dredger(self, number: int) -> Dredger:
        """The dredger at a position, counted from 1."""
        return self.dredgers[number - 1]

    @cached_property
    def left_out(self) -> frozenset[int]:
        """The dredgers that keep their numbers, but get no call."""
        return frozenset(number for number, dredger in enumerate(self.dredgers, 1) if dredger.left_out)

    @cached_property
    def several_trips(self) -> bool:
        """Whether more than one trip is allowed. The plan must then say which dredgers each trip takes."""
        return self.river.allows_several_trips

    def check_one_trip(self, refusal: str) -> None:
        """Guard a feature that is for one trip alone. The `refusal` names it, and says what a shift has instead."""
        if self.several_trips:
            raise InputError(refusal)

    @cached_property
    def first_state(self) -> FleetState:
        """The fleet at the start: each tanker full at the base, and each tank as it was read."""
        tankers = tuple(TankerState(int(tanker.ready), None, tanker.capacity) for tanker in self.river.tankers)
        dredgers = []
        for dredger in self.dredgers:
            advance = None
            if dredger.split:
                advance = dredger.split.advance
            dredgers.append(DredgerState(dredger.tank_at(self.fuel_at), not dredger.left_out, dredger.order, advance))
        return FleetState(min(tanker.time for tanker in tankers), tankers, tuple(dredgers))

    @cached_property
    def slots(self) -> tuple[int, ...]:
        """The tanker of each trip that may be made, counted from 1, with each one's trips together."""
        return tuple(number for number, tanker in enumerate(self.river.tankers, 1) for _ in range(tanker.trips))

    @cached_property
    def sides(self) -> tuple[Side, ...]:
        """The dredgers' numbers on each side of the base, from it outward."""
        return sides_of(self.river, self.dredgers)

    def reach(self, tanker: int, side: int) -> Reach:
        """One side as one tanker sails it. Tankers count from 1, and `side` is an index into `sides`."""
        return self._reaches[tanker - 1][side]

    @cached_property
    def _reaches(self) -> list[list[Reach]]:
        return [[self._reach(tanker, side) for side in self.sides] for tanker in self.river.tankers]

    def _reach(self, tanker: Tanker, side: Side) -> Reach:
        river = replace(self.river, tankers=(replace(tanker, trips=1),))
        if tanker is self.river.tanker:  # the dredgers have its minutes already
            return Reach(side, river, tuple(map(self.dredger, side)))
        fleet = tuple(
            dredger.served_by(tanker, self.deliveries.advance, farthest=not dredger.split)
            for dredger in sailed_along(river, self.dredgers, side)
        )
        return Reach(side, river, fleet)

    def as_one_trip(self, tanker: int, side: int) -> "Scenario":
        """A reach as a scenario of its own, which is what the solvers of one trip take in a `Route`."""
        if not self.several_trips:
            return self
        return self._reach_scenarios[tanker - 1][side]

    @cached_property
    def _reach_scenarios(self) -> list[list["Scenario"]]:
        return [[replace(self, river=reach.river, dredgers=reach.dredgers) for reach in own] for own in self._reaches]

    @cached_property
    def turn(self) -> int:
        """The farthest dredger that gets a call, where there is one trip."""
        return next(number for number in range(self.size, 0, -1) if number not in self.left_out)

    @cached_property
    def splittable(self) -> frozenset[int]:
        """The dredgers that may take an advance."""
        return frozenset(number for number, dredger in enumerate(self.dredgers, 1) if dredger.split)

    @cached_property
    def lists_trips(self) -> bool:
        """Whether it uses any key beyond the paper's trip. Its plans are then written with their `trips`."""
        river = self.river
        return bool(
            river.tanker.listed
            or river.tanker.calendar
            or river.upstream
            or self.deliveries != DeliveryRules()
            or any(lock.calendar for lock in river.locks)
            or any(d.calendar or d.tank is not None or d.advance is not None for d in self.dredgers)
        )

    @property
    def minute_of_day(self) -> int:
        """What the clock shows at minute 0."""
        if not self.start:
            return 0
        return self.start.hour * 60 + self.start.minute

    @property
    def minute_of_week(self) -> int:
        """The minutes from the last Monday at 00:00 to minute 0."""
        if not self.start:
            return 0
        return self.start.weekday() * DAY + self.minute_of_day

    def forced(self, number: int) -> Direction | None:
        """The only direction in which a dredger may be served, if it has no choice. One left out is not outbound."""
        if number == self.turn and not self.several_trips:
            return "out"
        if number in self.left_out:
            return "back"
        return self.dredger(number).serve

    @cached_property
    def parts(self) -> tuple[tuple[int, ...], ...]:
        """For each criterion, the indexes of those that it adds up: its own alone, unless it is a sum."""
        return tuple(tuple(map(self.criterion_index, c.parts or (c.key,))) for c in self.criteria)

    @property
    def running_penalties(self) -> tuple[Penalty, ...]:
        """The first tanker's own, one for each criterion."""
        return self.tankers_penalties[0]

    @cached_property
    def tankers_penalties(self) -> list[tuple[Penalty, ...]]:
        """Each tanker's own, one for each criterion."""
        keys = [criterion.parts or (criterion.key,) for criterion in self.criteria]
        return [
            tuple(tuple(term for key in parts for term in given.get(key, ())) for parts in keys)
            for given in (dict(tanker.penalties) for tanker in self.river.tankers)
        ]

    def pumping_begins(self, tanker: int) -> int | None:
        """The minutes into a tanker's service at which its fuel counts. None where it counts only on completion."""
        if self.deliveries.fuel_counts != "pumping":
            return None
        return math.ceil(self.river.tankers[tanker - 1].mooring)

    def fuel_counts_at(self, tanker: int, starts: int, completes: int) -> int:
        """The minute at which a tanker's service puts its fuel into the tank."""
        pumping_begins = self.pumping_begins(tanker)
        if pumping_begins is None:
            return completes
        return min(starts + pumping_begins, completes)

    def price(self, number: int, minute: int, dry_clock: int | None = None) -> tuple[int, int]:
        """A dredger's two penalties for a completion time, in smallest units. `penalty_units` explains `dry_clock`."""
        penalties = self.dredger(number).penalties
        return self.priced(penalties, 0, minute, dry_clock), self.priced(penalties, 1, minute, dry_clock)

    def price_after_dry(self, number: int, minute: int, dry: int | None, minutes_dry: int) -> tuple[int, int]:
        """As `price`, for a dredger whose tank first ran dry, or would have, at `dry`, and stood dry for so long."""
        penalties = self.dredger(number).penalties_from(dry)
        dry_clock = None
        if dry is not None:
            dry_clock = dry + minutes_dry
        return self.priced(penalties, 0, minute, dry_clock), self.priced(penalties, 1, minute, dry_clock)

    def running_price(self, minute: int, tanker: int = 1) -> tuple[int, int]:
        """A tanker's two penalties for coming home at this minute."""
        penalties = self.tankers_penalties[tanker - 1]
        return self.priced(penalties, 0, minute), self.priced(penalties, 1, minute)

    def priced(self, penalties: Sequence[Penalty], index: int, minute: int, dry_clock: int | None = None) -> int:
        """One criterion's penalty. Each part of a sum is rounded by itself, so that a sum is exactly their sum."""
        total = 0
        for part in self.parts[index]:
            decimals = self.criteria[part].decimals
            units = penalty_units(penalties[part], minute, decimals, dry_clock)
            total += units * 10 ** (self.criteria[index].decimals - decimals)
        return total

    def amounts(self, units: Sequence[int]) -> Values:
        """Two counts of smallest units, each in its criterion's own unit."""
        return self.criteria[0].amount(units[0]), self.criteria[1].amount(units[1])

    def units(self, values: Values) -> tuple[int, int]:
        """The nearest counts of smallest units."""
        return nearest_units(values[0], self.criteria[0].decimals), nearest_units(values[1], self.criteria[1].decimals)

    def added(self, pairs: Iterable[Values]) -> Values:
        """The sum of some pairs of values, exactly, whatever the precision of the decimal context."""
        return self.amounts([sum(column) for column in zip((0, 0), *map(self.units, pairs), strict=True)])

    def criterion_index(self, key: str) -> int:
        """The place of a criterion in `criteria`. An unknown key is refused."""
        keys = [criterion.key for criterion in self.criteria]
        if key not in keys:
            raise InputError(tr("there is no criterion {key}; {hint}", key=quoted(key), hint=suggestion(key, keys)))
        return keys.index(key)

    def with_criteria(self, first: str, second: str) -> "Scenario":
        """The same scenario with another pair of criteria to trade off.

        Args:
            first: The key of the criterion that the front is sorted by.
            second: The key of the other. Either may be a sum of criteria that share a unit, such as "idle+late".

        Raises:
            InputError: If a key is unknown, a sum mixes units, or the two are the same.
        """
        chosen = [self._criterion(first), self._criterion(second)]
        if set(chosen[0].parts or (first,)) == set(chosen[1].parts or (second,)):
            raise InputError(
                tr("the criterion {key} is given twice; expected two different criteria", key=quoted(first))
            )
        criteria = (*chosen, *(c for c in self.criteria if c not in chosen and not c.parts))
        sources = [[self.criterion_index(key) for key in c.parts or (c.key,)] for c in criteria]

        def reordered(dredger: Dredger) -> Dredger:
            penalties = (tuple(term for index in indexes for term in dredger.penalties[index]) for indexes in sources)
            return replace(dredger, penalties=tuple(penalties))

        return replace(self, criteria=criteria, dredgers=tuple(map(reordered, self.dredgers)))

    def _criterion(self, key: str) -> Criterion:
        """The criterion or the sum that `key` names. A key that is itself "idle+late" wins over the sum."""
        if "+" not in key or any(criterion.key == key for criterion in self.criteria):
            return self.criteria[self.criterion_index(key)]
        parts = [self.criteria[self.criterion_index(part.strip())] for part in key.split("+")]
        if len(set(parts)) < len(parts):
            raise InputError(tr("the sum {key} has one criterion twice", key=quoted(key)))
        if other := next((part for part in parts if part.unit != parts[0].unit), None):
            raise InputError(
                tr(
                    "the criteria of the sum {key} must share a unit, but {one} is in {one_unit} and {other} in {unit}",
                    key=quoted(key),
                    one=parts[0].key,
                    one_unit=quoted(parts[0].unit),
                    other=other.key,
                    unit=quoted(other.unit),
                )
            )
        return Criterion(
            key="+".join(part.key for part in parts),
            name=" + ".join(part.name for part in parts),
            unit=parts[0].unit,
            decimals=max(part.decimals for part in parts),
            parts=tuple(part.key for part in parts),
        )
