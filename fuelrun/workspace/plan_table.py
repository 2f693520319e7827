"""The selected plan, with a row for each stop."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal
from heapq import nlargest
from operator import itemgetter
from typing import Any

from rich.cells import cell_len

from fuelrun.wording.numbers import amount, short_clock, signed_span, span, tag
from fuelrun.wording.plans import trip_label, trip_number, words_for
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.text import short
from fuelrun.wording.voyages import direction_word, slack_text
from scenarios.model.plan import Call, Stop, TimedPlan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.messages import layout, tr
from solvers.analysis.dry_spells import Spell, dry_spells
from solvers.analysis.slack import Slack, slacks

_MOST_STARRED = 3
_FREE_WAYS = {"out": tr("▶ out"), "back": tr("◀ back")}
_SPLIT_WAYS = {"out": tr("▶ advance"), "back": tr("◀ rest")}
_FORCED_WAYS = {"out": tr("▶ out forced"), "back": tr("◀ back forced")}


def plan_table(plan: TimedPlan, pinned: TimedPlan | None) -> Table:
    """The stops of `plan` in sailing order. With a `pinned` plan, the changes from it come before the dry times."""
    scenario = plan.scenario
    pinned_stops = {}
    if pinned:
        pinned_stops = {stop.name: stop for stop in pinned.stops}
    by_call = dry_spells(plan)
    spells = [by_call.get(Call(stop.dredger, stop.direction)) for stop in plan.stops]
    spare = slacks(plan)
    largest = largest_penalties(plan)

    def row(index: int) -> list[str]:
        stop = plan.stops[index]
        trip = words_for(scenario).trip(scenario, plan, plan.trip_of(stop.dredger))
        call = [short(stop.name, 16), trip, _way(plan, stop), short_clock(scenario, stop.completes)]
        penalties = _penalty_cells(stop, largest)
        dry = _dry_cells(scenario, spells[index])
        if pinned:
            return [*call, *penalties, *_change_cells(plan, stop, pinned, pinned_stops.get(stop.name)), *dry]
        return [*call, *dry, *penalties, slack_text(spare[index])]

    measured: Iterable[int] = range(len(plan.stops))
    if not pinned:
        measured = _widest_stops(plan, spells, spare)
    headers = _headers(scenario, with_pinned=pinned is not None)
    widest = [row(index) for index in measured]
    used = [column for column in range(len(headers)) if not widest or any(cells[column] for cells in widest)]
    sample = Table(headers, widest).with_columns(used)
    return Table(sample.headers, LazyRows(len(plan.stops), lambda index: itemgetter(*used)(row(index))), sample.rows)


def _widest_stops(plan: TimedPlan, spells: list[Spell | None], spare: list[Slack]) -> set[int]:
    """The indexes of a few stops, among whose rows is the widest cell of each column.

    Wording all the rows of a long fleet would take longer than the rest of a step along the front.
    """
    stops = plan.stops
    measures: list[Sequence[Any]] = [
        [cell_len(stop.name) for stop in stops],
        [stop.completes for stop in stops],
        *zip(*(stop.penalties for stop in stops), strict=True),
        [spell.start if spell else -math.inf for spell in spells],
        [-spell.start if spell else -math.inf for spell in spells],
    ]
    for spans in ([spell.minutes if spell else 0 for spell in spells], [slack.minutes or 0 for slack in spare]):
        # "59 min" may be wider than "1 h 01", and that than "10 h"
        measures += [spans, [span * (span < 60) for span in spans], [span * bool(span % 60) for span in spans]]
    for trip in plan.trips:
        measures.append([stop.dredger in trip.members for stop in stops])
    one_of_each_way = {_way(plan, stop): index for index, stop in enumerate(stops)}
    return {*one_of_each_way.values(), *(measure.index(max(measure)) for measure in measures if measure)}


def largest_penalties(plan: TimedPlan) -> list[set[Decimal]]:
    """The penalties of `plan` that get a star, as a set for each criterion.

    They are those of the costliest third of the fleet, up to three. Zero is never among them.
    """
    count = min(max(plan.scenario.size // 3, 1), _MOST_STARRED)
    by_criterion = zip(*(stop.penalties for stop in plan.stops), strict=True)
    return [set(nlargest(count, filter(None, penalties))) for penalties in by_criterion]


def differences(before: Values, after: Values) -> list[str]:
    """Each value of `after` less that of `before`, with its sign, or a dot where they are equal."""
    return [_signed(new - old) for old, new in zip(before, after, strict=True)]


def _headers(scenario: Scenario, *, with_pinned: bool) -> Headers:
    keys = [tag(criterion, 10) for criterion in scenario.pair]
    call: Headers = [tr("Dredger"), tr("Trip"), tr("Way"), numeric(tr("Done"))]
    penalties = [numeric(key) for key in keys]
    dry = [numeric(tr("Dry from")), numeric(tr("Dry for"))]
    if not with_pinned:
        return [*call, *dry, *penalties, numeric(tr("To spare"))]
    changes = [numeric(layout("Δ {key}", key=key)) for key in keys]
    return [*call, *penalties, tr("Pinned"), numeric(tr("Δ time")), *changes, *dry]


def _way(plan: TimedPlan, stop: Stop) -> str:
    """The direction of `stop`, and whether it is forced or is part of a split order."""
    if stop.dredger in plan.split:
        return _SPLIT_WAYS[stop.direction]
    if plan.scenario.dredger(stop.dredger).serve and stop.dredger != plan.trip_of(stop.dredger).turn:
        return _FORCED_WAYS[stop.direction]
    return _FREE_WAYS[stop.direction]


def _penalty_cells(stop: Stop, largest: list[set[Decimal]]) -> list[str]:
    cells: list[str] = []
    for penalty, starred in zip(stop.penalties, largest, strict=True):
        if penalty in starred:
            cells.append(layout("★ {penalty}", penalty=amount(penalty)))
        else:
            cells.append(amount(penalty))
    return cells


def _dry_cells(scenario: Scenario, spell: Spell | None) -> list[str]:
    """From when the dredger stands dry, and for how long."""
    if spell is None:
        return ["", ""]
    return [short_clock(scenario, spell.start), span(spell.minutes)]


def _change_cells(plan: TimedPlan, stop: Stop, pinned: TimedPlan, before: Stop | None) -> list[str]:
    """How `stop` differs from `before`, the same dredger's stop in `pinned`: in way, time and penalties."""
    is_advance = stop.dredger in plan.split and stop.direction == "out"
    if is_advance:
        return ["", "", "", ""]
    if before is None:
        return [tr("absent"), "", "", ""]
    way: str
    if _tanker_and_trip(plan, stop) != _tanker_and_trip(pinned, before):
        trip = trip_label(pinned.scenario, pinned, pinned.trip_of(before.dredger))
        way = layout("{trip}, {way}", trip=trip, way=direction_word(before.direction))
    elif before.direction != stop.direction:
        way = direction_word(before.direction)
    else:
        way = tr("same")
    later = "·"
    if stop.completes != before.completes:
        later = signed_span(stop.completes - before.completes)
    return [way, later, *differences(before.penalties, stop.penalties)]


def _tanker_and_trip(plan: TimedPlan, stop: Stop) -> tuple[int, int]:
    return stop.tanker, trip_number(plan, plan.trip_of(stop.dredger))


def _signed(step: Decimal) -> str:
    if not step:
        return "·"
    return layout("{step:+,f}", step=step)
