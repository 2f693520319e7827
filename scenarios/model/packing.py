"""Fitting the orders into the trips that are allowed: one way to do it, or the reason why there is none."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from scenarios.model.plan import Plan, trip_along
from scenarios.model.scenario import Scenario
from scenarios.text import limits
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import joined, plural, tr
from scenarios.text.numbers import Exact, written

Division = list[list[int]]  # the dredgers of each of the scenario's slots
Room = Exact | None  # None is no limit

_MOST_STEPS = 50_000  # of the search for a tight fit


def plan_in_order(scenario: Scenario) -> Plan:
    """What a dispatcher does unaided: fill each trip from the base outward, and serve on the way out."""
    division = find_division(scenario)
    assert division, "reading the scenario has checked this"
    trips = []
    for tanker, members in zip(scenario.slots, division, strict=True):
        if members:
            back = {number for number in members if scenario.dredger(number).serve == "back"}
            trips.append(trip_along(scenario, tanker, set(members), back))
    return Plan(tuple(trips))


def find_division(scenario: Scenario) -> Division | None:
    """One way to fit the orders into the trips, or None if none was found."""
    return _filled_in_order(scenario) or _Packing(scenario).search()


def check_loadable(scenario: Scenario) -> None:
    """Refuse a scenario whose orders do not fit its trips, and say what would help."""
    if find_division(scenario):
        return
    rooms = _rooms(scenario)
    largest = max(room or 0 for room in rooms)
    too_large = [dredger for dredger in scenario.dredgers if (dredger.order or 0) > largest]
    if too_large and None not in rooms:
        raise InputError(
            *(
                tr(
                    "the order of {name}, {litres:,} L, is above the largest capacity, {capacity:,} L, and one trip "
                    "must bring it all; make it smaller",
                    name=quoted(dredger.name),
                    litres=written(dredger.order or 0),
                    capacity=written(largest),
                )
                for dredger in too_large
            )
        )
    raise InputError(joined(". ", [_why_not(scenario, rooms), _way_out(scenario)]))


def _why_not(scenario: Scenario, rooms: Sequence[Room]) -> str:
    ordered = sum(dredger.order or 0 for dredger in scenario.dredgers)
    carried = sum(room or 0 for room in rooms)
    if None not in rooms and ordered > carried:
        return tr(
            "the orders come to {ordered:,} L, and the {count} trips carry {carried:,} L",
            ordered=written(ordered),
            count=len(rooms),
            carried=written(carried),
        )
    return tr(
        "no way was found to divide the orders among the {count} trips, each on one side of the base and within its "
        "tanker's capacity",
        count=len(rooms),
    )


def _way_out(scenario: Scenario) -> str:
    for more in range(1, limits.TRIPS - len(scenario.slots) + 1):
        for number, tanker in enumerate(scenario.river.tankers, 1):
            if find_division(with_trips(scenario, number, tanker.trips + more)):
                return plural(
                    "{count} more trip would do: give tanker {number} `trips = {trips}`",
                    "{count} more trips would do: give tanker {number} `trips = {trips}`",
                    more,
                    number=number,
                    trips=tanker.trips + more,
                )
    return tr("Even {limit} trips, the limit, would not do; make the orders smaller", limit=limits.TRIPS)


def with_trips(scenario: Scenario, number: int, trips: int) -> Scenario:
    """`scenario` with so many trips for one tanker. It is unchecked, and only for asking whether the orders fit."""
    tankers = list(scenario.river.tankers)
    tankers[number - 1] = replace(tankers[number - 1], trips=trips)
    return replace(scenario, river=replace(scenario.river, tankers=tuple(tankers)))


def _rooms(scenario: Scenario) -> list[Room]:
    return [scenario.river.tankers[tanker - 1].capacity for tanker in scenario.slots]


def _filled_in_order(scenario: Scenario) -> Division | None:
    """The trips filled from the base outward, if that fits. Every tanker makes a first before any makes a second."""
    slots = scenario.slots
    rooms = _rooms(scenario)
    unused = sorted(range(len(slots)), key=lambda slot: slot - slots.index(slots[slot]))
    division: Division = [[] for _ in slots]
    placed = set(scenario.left_out)
    for side in scenario.sides:
        slot = None
        for number in (number for number in side if number not in placed):
            litres = scenario.dredger(number).order or 0
            while slot is None or not _fits(litres, rooms[slot]):
                if not unused:
                    return None
                slot = unused.pop(0)
            division[slot].append(number)
            rooms[slot] = _less(rooms[slot], litres)
            placed.add(number)
    return division


def _fits(litres: Exact, room: Room) -> bool:
    return room is None or litres <= room


def _less(room: Room, litres: Exact) -> Room:
    if room is None:
        return None
    return room - litres


class _Packing:
    """A search that places the largest orders first, for each way of sending the trips to the sides."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._litres = {n: d.order or 0 for n, d in enumerate(scenario.dredgers, 1) if not d.left_out}
        self._numbers = sorted(self._litres, key=lambda number: -self._litres[number])

    def search(self) -> Division | None:
        """A division that fits, or None if none was found."""
        rooms = _rooms(self._scenario)
        tried = set()
        for sides in product(map(frozenset, self._scenario.sides), repeat=len(rooms)):
            alike = frozenset(Counter(zip(rooms, sides, strict=True)).items())
            if alike not in tried and self._has_the_room(sides, rooms):
                tried.add(alike)
                if division := self._pack(sides, list(rooms)):
                    return division
        return None

    def _has_the_room(self, sides: Sequence[frozenset[int]], rooms: Sequence[Room]) -> bool:
        everyone = [frozenset(side) for side in self._scenario.sides]
        for side in everyone:
            own = [room for room, bound_for in zip(rooms, sides, strict=True) if bound_for == side]
            only_here = side.difference(*(other for other in everyone if other != side))
            if None not in own and sum(self._litres.get(n, 0) for n in only_here) > sum(room or 0 for room in own):
                return False
        return True

    def _pack(self, sides: Sequence[frozenset[int]], rooms: list[Room]) -> Division | None:
        def options(number: int) -> Iterator[int]:
            """The slots to try a dredger in. Of those that are alike in side and room, it has only the first."""
            fitting = [s for s, side in enumerate(sides) if number in side and _fits(self._litres[number], rooms[s])]
            return reversed({(sides[slot], rooms[slot]): slot for slot in reversed(fitting)}.values())

        chosen: list[int] = []
        untried = [options(self._numbers[0])]
        for _ in range(_MOST_STEPS):
            slot = next(untried[-1], None)
            if slot is None and not chosen:
                return None
            if slot is None:
                untried.pop()
                slot = chosen.pop()
                rooms[slot] = _less(rooms[slot], -self._litres[self._numbers[len(chosen)]])
                continue
            rooms[slot] = _less(rooms[slot], self._litres[self._numbers[len(chosen)]])
            chosen.append(slot)
            if len(chosen) == len(self._numbers):
                pairs = sorted(zip(self._numbers, chosen, strict=True))
                return [[number for number, own in pairs if own == slot] for slot in range(len(rooms))]
            untried.append(options(self._numbers[len(chosen)]))
        return None
