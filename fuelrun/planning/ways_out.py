"""Orders that one load cannot hold: more trips beside rationing. Fuel that is not delivered has no price."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from fuelrun.planning.sailing import Sailing, sail_point
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import amount, clock, duration, litres, title
from fuelrun.wording.table import Headers, Report, Table, numeric
from fuelrun.wording.worth import total_cells, total_headers
from scenarios.formats.scenario import build_scenario, scenario_data
from scenarios.model.scenario import Scenario
from scenarios.text import limits
from scenarios.text.errors import InputError
from scenarios.text.messages import layout, plural, tr
from scenarios.text.numbers import Exact
from solvers.control import NO_HOOKS, Hooks
from solvers.pareto.pick import recommended
from solvers.solve import solve


@dataclass(frozen=True)
class WayOut:
    """The recommended plan with more trips, or with rationing."""

    sailing: Sailing
    proven: bool
    delivered: Exact
    dry_again: dict[int, int]  # by dredger, the minute at which it is dry with no delivery to come

    def next_dry(self, among: Collection[int] | None = None) -> tuple[int, int] | None:
        """The first minute in `dry_again`, of the dredgers `among` or of all, and whose it is."""
        return min(((t, n) for n, t in self.dry_again.items() if among is None or n in among), default=None)


@dataclass(frozen=True)
class WaysOut:
    """The two ways to meet orders that one load cannot hold."""

    more_trips: WayOut
    rationing: WayOut


def alternatives(scenario: Scenario) -> tuple[Scenario, Scenario] | None:
    """`scenario` with the fewest trips that bring everything, and with one rationed load. None unless both exist."""
    tanker, *others = scenario.river.tankers
    ordered = sum(dredger.order or 0 for dredger in scenario.dredgers)
    if others or tanker.capacity is None or not (scenario.deliveries.ration or ordered > tanker.capacity):
        return None
    attempts = (_with(scenario, trips=trips, ration=False) for trips in range(1, limits.TRIPS + 1))
    in_full = next(filter(None, attempts), None)
    rationed = _with(scenario, trips=1, ration=True)
    if not in_full or not rationed or in_full.dredgers == rationed.dredgers:  # or rationing cuts nothing
        return None
    return in_full, rationed


def _with(scenario: Scenario, trips: int, ration: bool) -> Scenario | None:
    """`scenario` with so many trips, and rationed or not. None if the orders do not then fit."""
    data: dict[str, Any] = scenario_data(scenario)
    tanker = data.pop("tanker", None) or data["tankers"][0]
    try:
        return build_scenario(data | {"tankers": [tanker | {"trips": trips}], "ration": ration})
    except InputError:
        return None


def ways_out(scenario: Scenario, hooks: Hooks = NO_HOOKS) -> WaysOut | None:
    """Solve and sail both `alternatives`, if the scenario has them."""
    both = alternatives(scenario)
    if not both:
        return None
    in_full, rationed = both
    return WaysOut(_way_out(in_full, hooks), _way_out(rationed, hooks))


def _way_out(scenario: Scenario, hooks: Hooks) -> WayOut:
    front = solve(scenario, hooks=hooks)
    sailing = sail_point(scenario, front[recommended(front)])
    return WayOut(sailing, front.complete, sum(stop.litres or 0 for stop in sailing.stops), _dry_again(sailing))


def _dry_again(sailing: Sailing) -> dict[int, int]:
    """When each dredger next runs dry, going by the simulated tanks. One that got no call has only what it had."""
    scenario = sailing.plan.scenario
    fuel = sailing.voyage.fuel
    found = {}
    for number, dredger in enumerate(scenario.dredgers, 1):
        minute = dredger.dry
        if readings := fuel.tanks.get(number):
            read_at, level = readings[-1]
            minute = dredger.tank_holding(level, read_at).dry
        if minute is not None:
            found[number] = minute
    return found | {spell.dredger: spell.start for spell in fuel.dry if spell.end is None}


def ways_out_report(ways: WaysOut) -> Report:
    """The two ways out side by side, and why their costs cannot be compared."""
    scenario = ways.more_trips.sailing.plan.scenario
    tanker = scenario.river.tanker
    ordered = ways.more_trips.delivered
    trips = len(ways.more_trips.sailing.plan.trips)
    labels = [
        tr("Delivered, L"),
        tr("Left undelivered, L"),
        tr("The fleet next runs dry"),
        tr("Of those that rationing cuts"),
        tr("Home"),
        *(title(criterion) for criterion in scenario.pair),
        *(header.title for header in total_headers(scenario, with_unit=True)),
    ]
    shares = zip(scenario.dredgers, ways.rationing.sailing.plan.scenario.dredgers, strict=True)
    cut = {number for number, (in_full, rationed) in enumerate(shares, 1) if rationed.order != in_full.order}
    columns = [_column(way, ordered, cut) for way in (ways.more_trips, ways.rationing)]
    headers: Headers = ["", numeric(plural("{count} trip", "{count} trips", trips)), numeric(tr("Rationing"))]
    report: Report = [
        tr(
            "The orders come to {ordered} L, and the tanker holds {capacity} L. There are two ways out.",
            ordered=litres(ordered),
            capacity=litres(tanker.capacity or 0),
        ),
        Table(headers, [list(row) for row in zip(labels, *columns, strict=True)]),
        tr(
            "The two costs cannot be set against each other: the {litres} L that rationing leaves undelivered have "
            "no price here, and must still be brought before the fleet next runs dry.",
            litres=litres(ordered - ways.rationing.delivered),
        ),
    ]
    if tanker.reload:
        report.append(tr("Reloading takes {duration}.", duration=duration(tanker.reload)))
    else:
        report.append(tr("No time is allowed for reloading, since none is given."))
    if not (ways.more_trips.proven and ways.rationing.proven):
        report.append(tr("These are the best plans found, and not proven the best."))
    return report


def _column(way: WayOut, ordered: Exact, cut: Collection[int]) -> list[str]:
    scenario = way.sailing.plan.scenario
    values = way.sailing.values

    def dry_text(first: tuple[int, int] | None) -> str:
        if not first:
            return tr("never")
        return layout("{time} ({name})", time=clock(scenario, first[0]), name=dredger_name(scenario, first[1]))

    return [
        litres(way.delivered),
        litres(ordered - way.delivered),
        dry_text(way.next_dry()),
        dry_text(way.next_dry(cut)),
        clock(scenario, way.sailing.returns_at),
        *map(amount, values),
        *total_cells(scenario, values),
    ]
