"""The check of a voyage as it unfolds: computed beside simulated, and the verdict so far."""

from decimal import Decimal
from typing import Literal

from fuelrun.planning.sailing import Sailing
from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import amount, duration, tag
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.text import Tone, short
from fuelrun.wording.voyages import dry_sentences, fuel_warnings, mismatch_sentence, tightest_sentence, verdict
from scenarios.model.plan import Stop, TimedPlan
from scenarios.model.scenario import Values
from scenarios.text.messages import joined, layout, plural, tr, unfilled
from sim.replay import Moment
from solvers.analysis.slack import slacks, tightest

AGREES, DIFFERS, NOT_REACHED = "✓", "✗", ""  # what the check's first column holds
_MEASURED_ROWS = 40  # the last ones, whose minutes are the longest, set the columns' widths
_WITH_EVENTS = ChangeSentences(
    trades=unfilled("With its events, it saves {saved} for {added}."),
    saves=unfilled("With its events, it saves {saved}."),
    costs=unfilled("With its events, it costs {added}."),
    same=unfilled("With its events, it costs the same."),
)

Remark = tuple[str, Tone | Literal["bad"]]


def check_table(sailing: Sailing, moment: Moment) -> Table:
    """A row for each stop and one for the totals. The simulator's figures appear as the tankers get there."""
    claimed, sailed = sailing.plan, sailing.voyage.plan
    claimed_stops = {(stop.dredger, stop.direction): stop for stop in claimed.stops}
    stops = _by_time(sailed)
    wrong = {mismatch.dredger for mismatch in sailing.mismatches}

    def row(index: int, reached: bool) -> list[str]:
        if index == len(sailed.stops):
            name: str = tr("Total")
            agrees = None not in wrong
            computed = _figures(claimed.returns_at, claimed.values)
            simulated = _figures(sailed.returns_at, sailed.values)
        else:
            stop = stops[index]
            name = short(stop.name, 11)
            if len(sailed.tankers) > 1:
                name = layout("{name} ({tanker})", name=name, tanker=stop.tanker)
            agrees = stop.dredger not in wrong
            claim = claimed_stops.get((stop.dredger, stop.direction))
            computed = _figures(claim.completes, claim.penalties) if claim else []
            simulated = _figures(stop.completes, stop.penalties)
        mark = AGREES if agrees else DIFFERS
        return [mark if reached else NOT_REACHED, name, *_side_by_side(computed, simulated, reached)]

    headers: Headers = ["", tr("Stop (tanker)") if len(sailed.tankers) > 1 else tr("Stop")]
    for title in (tr("Minute"), *(tag(criterion, 8) for criterion in sailed.scenario.pair)):
        headers += [numeric(title), numeric(layout("  {title}", title=tr("sim.")), align="left")]
    count = len(sailed.stops) + 1
    rows = LazyRows(count, lambda index: row(index, reached=index < moment.stops_done or moment.finished))
    return Table(headers, rows, [row(index, reached=True) for index in range(count)[-_MEASURED_ROWS:]])


def verdict_so_far(sailing: Sailing, rest: Sailing | None, moment: Moment) -> list[Remark]:
    """`rest` is a plan adopted in mid-trip. A mismatch in either is said at once, and not at the end."""
    plan, scenario = sailing.voyage.plan, sailing.plan.scenario
    mismatches = sailing.mismatches + (rest.mismatches if rest else ())
    if mismatches:
        sentences = [verdict(plan, mismatches), *(mismatch_sentence(scenario, each) for each in mismatches[:9])]
        return [(sentence, "bad") for sentence in sentences]
    warnings: list[Remark] = [
        (tr("Warning: {warning}.", warning=warning), "warn") for warning in fuel_warnings(sailing.voyage)[:3]
    ]
    if not moment.finished:
        confirmed = plural(
            "{done} of {count:,} stop confirmed.",
            "{done} of {count:,} stops confirmed.",
            len(plan.stops),
            done=moment.stops_done,
        )
        return [(joined(" ", [confirmed, _tightest_ahead(plan, moment.time)]), "muted"), *warnings]
    remarks: list[Remark] = [(verdict(plan, ()), "good"), *warnings]
    if plan.planned:
        remarks.append((_WITH_EVENTS.say(scenario, plan.planned, plan.values), "warn"))
    return [*remarks, (joined(" ", dry_sentences(sailing.voyage)[:20]), "muted")]


def _tightest_ahead(plan: TimedPlan, minute: int) -> str:
    every = slacks(plan)
    ahead = tightest([slack for stop, slack in zip(plan.stops, every, strict=True) if stop.completes > minute])
    if ahead == tightest(every):
        return tightest_sentence(plan)
    if not ahead or ahead.minutes is None:
        return tr("No delay can start another penalty.")
    name = dredger_name(plan.scenario, ahead.dredger)
    return tr(
        "The tightest stop ahead is {name}, with {duration} to spare.", name=name, duration=duration(ahead.minutes)
    )


def _by_time(plan: TimedPlan) -> list[Stop]:
    """In the order in which a `Moment` counts them."""
    return sorted(plan.stops, key=lambda stop: stop.completes)


def _figures(minute: int, values: Values) -> list[Decimal]:
    return [Decimal(minute), *values]


def _side_by_side(computed: list[Decimal], simulated: list[Decimal], reached: bool) -> list[str]:
    """`computed` is empty where the plan lacks the stop."""
    cells = []
    for index, figure in enumerate(simulated):
        sign = "=" if computed and computed[index] == figure else "≠"
        cells.append(amount(computed[index]) if computed else tr("none"))
        cells.append(layout("{sign} {figure}", sign=sign, figure=amount(figure)) if reached else "")
    return cells
