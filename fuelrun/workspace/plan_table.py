"""The selected plan, with a row for each stop."""

from decimal import Decimal
from heapq import nlargest

from fuelrun.wording.numbers import amount, short_clock, tag
from fuelrun.wording.plans import trip_label, trip_number
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import short
from fuelrun.wording.voyages import direction_word, slack_text
from scenarios.model.plan import Call, Stop, TimedPlan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.messages import layout, tr
from solvers.analysis.dry_spells import Spell, dry_spells
from solvers.analysis.slack import slacks

_MOST_STARRED = 3
_FREE_WAYS = {"out": tr("▶ out"), "back": tr("◀ back")}
_SPLIT_WAYS = {"out": tr("▶ advance"), "back": tr("◀ rest")}
_FORCED_WAYS = {"out": tr("▶ out forced"), "back": tr("◀ back forced")}


def plan_table(plan: TimedPlan, pinned: TimedPlan | None) -> Table:
    """In sailing order. With a pinned plan, the changes from that stand where the dry times would."""
    scenario = plan.scenario
    pinned_stops = {stop.name: stop for stop in pinned.stops} if pinned else {}
    spells = dry_spells(plan)
    largest = largest_penalties(plan)
    rows = []
    for stop, slack in zip(plan.stops, slacks(plan), strict=True):
        trip = trip_label(scenario, plan, plan.trip_of(stop.dredger)) if scenario.several_trips else ""
        call = [short(stop.name, 16), trip, _way(plan, stop), short_clock(scenario, stop.completes)]
        penalties = [
            layout("★ {penalty}", penalty=amount(penalty)) if penalty in starred else amount(penalty)
            for penalty, starred in zip(stop.penalties, largest, strict=True)
        ]
        dry_cells = _dry(scenario, spells.get(Call(stop.dredger, stop.direction)))
        if pinned:
            is_advance = stop.dredger in plan.split and stop.direction == "out"
            changes = ["", "", "", ""] if is_advance else _changes(plan, stop, pinned, pinned_stops.get(stop.name))
            rows.append([*call, *penalties, *changes, *dry_cells])
        else:
            rows.append([*call, *dry_cells, *penalties, slack_text(slack)])
    keys = [tag(criterion, 10) for criterion in scenario.pair]
    dry = [numeric(tr("Dry from")), numeric(tr("Dry min"))]
    headers: Headers = [tr("Dredger"), tr("Trip"), tr("Way"), numeric(tr("Done"))]
    if pinned:
        headers += [
            *map(numeric, keys),
            tr("Pinned"),
            numeric(tr("Δ min")),
            *(numeric(f"Δ {key}") for key in keys),
            *dry,
        ]
    else:
        headers += [*dry, *map(numeric, keys), numeric(tr("To spare"))]
    return Table(headers, rows).without_empty_columns()


def largest_penalties(plan: TimedPlan) -> list[set[Decimal]]:
    """For each criterion, those of the costliest third of the fleet, up to three. Zero is never among them."""
    count = min(max(plan.scenario.size // 3, 1), _MOST_STARRED)
    by_criterion = zip(*(stop.penalties for stop in plan.stops), strict=True)
    return [set(nlargest(count, filter(None, penalties))) for penalties in by_criterion]


def differences(before: Values, after: Values) -> list[str]:
    return [_signed(new - old) for old, new in zip(before, after, strict=True)]


def _way(plan: TimedPlan, stop: Stop) -> str:
    scenario = plan.scenario
    if stop.dredger in plan.split:
        return _SPLIT_WAYS[stop.direction]
    forced = scenario.dredger(stop.dredger).serve and stop.dredger != plan.trip_of(stop.dredger).turn
    return _FORCED_WAYS[stop.direction] if forced else _FREE_WAYS[stop.direction]


def _dry(scenario: Scenario, spell: Spell | None) -> list[str]:
    """From when the dredger stands dry, and for how long."""
    if spell is None:
        return ["", ""]
    return [short_clock(scenario, spell.start), amount(spell.minutes)]


def _changes(plan: TimedPlan, stop: Stop, pinned: TimedPlan, before: Stop | None) -> list[str]:
    """`before` is the same dredger's stop in the pinned plan."""
    if before is None:
        return [tr("absent"), "", "", ""]
    way = tr("same") if before.direction == stop.direction else direction_word(before.direction)
    if _tanker_and_trip(plan, stop) != _tanker_and_trip(pinned, before):
        trip = trip_label(pinned.scenario, pinned, pinned.trip_of(before.dredger))
        way = layout("{trip}, {way}", trip=trip, way=direction_word(before.direction))
    return [way, _signed(stop.completes - before.completes), *differences(before.penalties, stop.penalties)]


def _tanker_and_trip(plan: TimedPlan, stop: Stop) -> tuple[int, int]:
    return stop.tanker, trip_number(plan, plan.trip_of(stop.dredger))


def _signed(step: int | Decimal) -> str:
    return layout("{step:+,f}", step=Decimal(step)) if step else "·"
