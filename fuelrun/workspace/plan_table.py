"""The selected plan, with a row for each dredger."""

from decimal import Decimal
from heapq import nlargest

from fuelrun.wording.numbers import amount, clock
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import short
from fuelrun.wording.voyages import direction_word, slack_text
from scenarios.messages import layout, tr
from scenarios.plan import Stop, TimedPlan
from scenarios.scenario import Scenario, Values
from solvers.analysis.slack import slacks

_MOST_STARRED = 3
_FREE_WAYS = {"out": tr("▶ out"), "back": tr("◀ back")}
_FORCED_WAYS = {"out": tr("▶ out forced"), "back": tr("◀ back forced")}


def plan_table(plan: TimedPlan, pinned: TimedPlan | None) -> Table:
    """By position, so that a dredger keeps its row as it is flipped. With a pinned plan, the changes from that."""
    scenario = plan.scenario
    pinned_stops = {stop.name: stop for stop in pinned.stops} if pinned else {}
    largest = largest_penalties(plan)
    rows = []
    for stop, slack in sorted(zip(plan.stops, slacks(plan), strict=True), key=lambda pair: pair[0].dredger):
        row = [str(stop.dredger), short(stop.name, 16), _way(scenario, stop), clock(scenario, stop.completes)]
        for penalty, starred in zip(stop.penalties, largest, strict=True):
            row.append(layout("★ {penalty}", penalty=amount(penalty)) if penalty in starred else amount(penalty))
        if pinned:
            row += _changes(stop, pinned_stops.get(stop.name))
        else:
            row += [slack_text(slack), *_dry(scenario, stop)]
        rows.append(row)
    keys = [short(criterion.key, 10) for criterion in scenario.pair]
    headers: Headers = [numeric("#"), tr("Dredger"), tr("Way"), numeric(tr("Completes")), *map(numeric, keys)]
    if pinned:
        headers += [tr("Pinned"), numeric(tr("Δ min")), *(numeric(f"Δ {key}") for key in keys)]
    else:
        headers += [numeric(tr("Slack")), numeric(tr("Dry min")), numeric(tr("Dry from"))]
    return Table(headers, rows).without_empty_columns()


def largest_penalties(plan: TimedPlan) -> list[set[Decimal]]:
    """For each criterion, those of the costliest third of the fleet, up to three. Zero is never among them."""
    count = min(max(plan.scenario.size // 3, 1), _MOST_STARRED)
    by_criterion = zip(*(stop.penalties for stop in plan.stops), strict=True)
    return [set(nlargest(count, filter(None, penalties))) for penalties in by_criterion]


def differences(before: Values, after: Values) -> list[str]:
    return [_signed(new - old) for old, new in zip(before, after, strict=True)]


def _way(scenario: Scenario, stop: Stop) -> str:
    forced = scenario.dredger(stop.dredger).serve and stop.dredger < scenario.turn
    return _FORCED_WAYS[stop.direction] if forced else _FREE_WAYS[stop.direction]


def _dry(scenario: Scenario, stop: Stop) -> list[str]:
    """How long the dredger stands dry, and from when."""
    dry = scenario.dredger(stop.dredger).dry
    if dry is None or dry >= stop.completes:
        return ["", ""]
    return [amount(stop.completes - dry), clock(scenario, dry)]


def _changes(stop: Stop, pinned: Stop | None) -> list[str]:
    if pinned is None:
        return [tr("absent"), "", "", ""]
    way = tr("same") if pinned.direction == stop.direction else direction_word(pinned.direction)
    return [way, _signed(stop.completes - pinned.completes), *differences(pinned.penalties, stop.penalties)]


def _signed(step: int | Decimal) -> str:
    return layout("{step:+,f}", step=Decimal(step)) if step else "·"
