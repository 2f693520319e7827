"""Each dredger's tank through a journal: the sheet's figure, and then its deliveries and readings in turn."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from scenarios.model.past import Reading
from scenarios.model.scenario import Scenario
from scenarios.model.tank import Tank
from scenarios.text.numbers import Exact

Source = Literal["reported", "assumed", "expected"]
Basis = Source | Literal["sheet", "reading", "unmeasured"]  # the last is a delivery whose litres nobody knows


class Delivery(NamedTuple):
    """Fuel for a tank, from a service that `starts` at one minute and `counts` at another."""

    dredger: int
    starts: int
    counts: int
    litres: Exact | None
    source: Source


class Level(NamedTuple):
    """A tank from some minute on, and the last thing that is known of it."""

    time: int
    tank: Tank
    basis: Basis


def levels_of(
    scenario: Scenario, deliveries: Iterable[Delivery], readings: Iterable[Reading]
) -> dict[int, list[Level]]:
    """For each dredger whose fuel is known: its level on the sheet, and after each delivery and reading."""
    changes: defaultdict[int, list[Delivery | Reading]] = defaultdict(list)
    every_change: list[Delivery | Reading] = [*deliveries, *readings]
    for change in sorted(every_change, key=_order):
        changes[change.dredger].append(change)
    found = {number: list(_levels(scenario, number, changes[number])) for number in range(1, scenario.size + 1)}
    return {number: levels for number, levels in found.items() if levels}


def _order(change: Delivery | Reading) -> tuple[int, int]:
    """A key by time. In one minute, a reading is after a delivery that began earlier, and before one that begins."""
    if isinstance(change, Reading):
        return change.time, 1
    if change.starts < change.counts:
        return change.counts, 0
    return change.counts, 2


def _levels(scenario: Scenario, number: int, changes: list[Delivery | Reading]) -> Iterator[Level]:
    dredger = scenario.dredger(number)
    tank = dredger.tank_at(scenario.fuel_at)
    if tank:
        yield Level(tank.time, tank, "sheet")
    for change in changes:
        if isinstance(change, Reading):
            tank = _after_reading(tank or dredger.tank_holding(0, change.time), change)
            yield Level(change.time, tank, "reading")
        elif tank and change.litres is None:
            yield Level(change.counts, tank, "unmeasured")
        elif tank and change.litres is not None:
            tank = tank.after_delivery(change.counts, change.litres)
            yield Level(change.counts, tank, change.source)


def _after_reading(tank: Tank, reading: Reading) -> Tank:
    """A tank after a reading. A plan counts whole minutes, so less than a minute's fuel ends no dry spell."""
    is_dry = tank.dry is not None and tank.dry < reading.time
    read = tank.after_reading(reading.time, reading.litres)
    if is_dry and read.dry == reading.time:
        return tank.after_reading(reading.time, 0)
    return read
