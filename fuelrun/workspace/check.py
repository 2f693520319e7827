"""The check of a voyage as it unfolds: computed beside simulated, and the verdict so far."""

from decimal import Decimal

from fuelrun.planning.sailing import Sailing
from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import amount, duration, short_clock, tag
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.text import Remark, short
from fuelrun.wording.voyages import dry_sentences, mismatch_sentence, tightest_sentence, verdict, voyage_warnings
from scenarios.model.plan import Stop, TimedPlan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.messages import joined, layout, plural, tr, unfilled
from sim.replay import Moment
from solvers.analysis.slack import slacks, tightest

# What the check's first column holds.
AGREES = "✓"
DIFFERS = "✗"
NOT_REACHED = ""

_MEASURED_ROWS = 40  # the last ones, whose minutes are the longest, set the columns' widths
_MOST_MISMATCHES = 9
_MOST_WARNINGS = 3
_MOST_DRY_SPELLS = 20
_WITH_EVENTS = ChangeSentences(
    trades=unfilled("With its events, it saves {saved} for {added}."),
    saves=unfilled("With its events, it saves {saved}."),
    costs=unfilled("With its events, it costs {added}."),
    same=unfilled("With its events, it costs the same."),
)

Figure = tuple[Decimal | int, str]  # a number, and how it is shown


def check_table(sailing: Sailing, moment: Moment) -> Table:
    """The computed figures of `sailing` beside the simulated, with a row for each stop and one for the totals.

    The simulator's figures are shown only for the stops that the tankers have made by `moment`.
    """
    claimed = sailing.plan
    sailed = sailing.voyage.plan
    scenario = sailed.scenario
    claimed_stops = {(stop.dredger, stop.direction): stop for stop in claimed.stops}
    stops = sorted(sailed.stops, key=lambda stop: stop.completes)  # the order in which a `Moment` counts them
    wrong = {mismatch.dredger for mismatch in sailing.mismatches}  # None stands for the totals

    def row(index: int, reached: bool) -> list[str]:
        if index == len(stops):
            name: str = tr("Total")
            agrees = None not in wrong
            computed = _figures(scenario, claimed.returns_at, claimed.values)
            simulated = _figures(scenario, sailed.returns_at, sailed.values)
        else:
            stop = stops[index]
            name = stop_name(sailed, stop, 11)
            agrees = stop.dredger not in wrong
            claim = claimed_stops.get((stop.dredger, stop.direction))
            computed = []
            if claim:
                computed = _figures(scenario, claim.completes, claim.penalties)
            simulated = _figures(scenario, stop.completes, stop.penalties)
        return [_mark(agrees, reached), name, *_side_by_side(computed, simulated, reached)]

    count = len(stops) + 1
    rows = LazyRows(count, lambda index: row(index, reached=index < moment.stops_done or moment.finished))
    widest = [row(index, reached=True) for index in range(count)[-_MEASURED_ROWS:]]
    return Table(_headers(sailed), rows, widest)


def stop_name(plan: TimedPlan, stop: Stop, width: int) -> str:
    """The dredger's name cut to `width`, with the number of the tanker that calls if `plan` has several."""
    name = short(stop.name, width)
    if len(plan.tankers) > 1:
        return layout("{name} ({tanker})", name=name, tanker=stop.tanker)
    return name


def verdict_so_far(sailing: Sailing, rest: Sailing | None, moment: Moment) -> list[Remark]:
    """What the check of `sailing` has found by `moment`, with any warnings.

    `rest` is a plan adopted in mid-trip. A mismatch in either is said at once, and not at the end.
    """
    plan = sailing.voyage.plan
    scenario = sailing.plan.scenario
    mismatches = sailing.mismatches
    if rest:
        mismatches += rest.mismatches
    if mismatches:
        details = [mismatch_sentence(scenario, mismatch) for mismatch in mismatches[:_MOST_MISMATCHES]]
        return [(sentence, "bad") for sentence in (verdict(plan, mismatches), *details)]
    warnings: list[Remark] = []
    for warning in voyage_warnings(sailing.voyage)[:_MOST_WARNINGS]:
        warnings.append((tr("Warning: {warning}.", warning=warning), "warn"))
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
    remarks.append((joined(" ", dry_sentences(sailing.voyage)[:_MOST_DRY_SPELLS]), "muted"))
    return remarks


def _tightest_ahead(plan: TimedPlan, minute: int) -> str:
    """A sentence on the stop after `minute` that has the least time to spare."""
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


def _headers(plan: TimedPlan) -> Headers:
    headers: Headers = ["", tr("Stop")]
    if len(plan.tankers) > 1:
        headers = ["", tr("Stop (tanker)")]
    criteria = [tag(criterion, 8) for criterion in plan.scenario.pair]
    time = tr("Done") if plan.scenario.start else tr("Minute")
    for title in (time, *criteria):
        headers += [numeric(title), numeric(layout("  {title}", title=tr("sim.")), align="left")]
    return headers


def _mark(agrees: bool, reached: bool) -> str:
    if not reached:
        return NOT_REACHED
    return AGREES if agrees else DIFFERS


def _figures(scenario: Scenario, minute: int, values: Values) -> list[Figure]:
    return [(minute, short_clock(scenario, minute)), *((value, amount(value)) for value in values)]


def _side_by_side(computed: list[Figure], simulated: list[Figure], reached: bool) -> list[str]:
    """Two cells for each figure: as computed and, once the stop is `reached`, as simulated.

    `computed` is empty where the plan lacks the stop.
    """
    cells = []
    for index, (figure, text) in enumerate(simulated):
        if computed:
            cells.append(computed[index][1])
        else:
            cells.append(tr("none"))
        if reached:
            sign = "=" if computed and computed[index][0] == figure else "≠"
            cells.append(layout("{sign} {figure}", sign=sign, figure=text))
        else:
            cells.append("")
    return cells
