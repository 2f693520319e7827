"""The plan under the cursor, and the voyage at one moment, in rows and lines."""

from collections.abc import Sequence
from decimal import Decimal
from heapq import nlargest

from fuelrun.wording.fleet import penalty_text
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import amount, clock, litres, totals, wall_time, when
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.text import short
from fuelrun.wording.voyages import entry_sentence, slack_text
from scenarios.plan import Stop, TimedPlan
from scenarios.scenario import Direction, Scenario, Values
from sim.check import Mismatch
from sim.replay import Moment, Replay
from solvers.analysis.slack import slacks
from tui.drawing.chart import Line
from tui.drawing.river import STATES

_WAYS = {"out": "▶ out", "back": "◀ back"}
_LARGEST = 3


def direction_strip(plan: TimedPlan, highlighted: int, width: int) -> Line:
    """A glyph for each dredger from the base, in a window around the highlighted one."""
    outbound, size = set(plan.outbound), plan.scenario.size
    words = f" {len(outbound):,} out, {size - len(outbound):,} back"
    gap = " " if 2 * size + len(words) + 2 <= width else ""
    room = max(width - len(words) - 2, 1)
    first = max(min(highlighted - room // 2, size - room + 1), 1)
    line: Line = [("⌂ " if first == 1 else "… ", "strong")]
    for number in range(first, min(first + room, size + 1)):
        out = number in outbound
        line += [
            ("▶" if out else "◀", "cursor" if number == highlighted else "main" if out else "warn"),
            (gap, "plain"),
        ]
    return [*line, (words, "muted")]


def plan_table(plan: TimedPlan, pinned: TimedPlan | None) -> Table:
    """By position, so that a dredger keeps its row as it is flipped. With a pinned plan, the changes from that."""
    scenario = plan.scenario
    others = {stop.name: stop for stop in pinned.stops} if pinned else {}
    largest = [
        set(nlargest(min(_LARGEST, scenario.size // 3 or 1), (s.penalties[i] for s in plan.stops))) for i in (0, 1)
    ]
    rows = []
    for stop, slack in sorted(zip(plan.stops, slacks(plan), strict=True), key=lambda pair: pair[0].dredger):
        dredger = scenario.dredger(stop.dredger)
        way = _WAYS[stop.direction] + (" forced" if dredger.serve and stop.dredger < scenario.size else "")
        costs = [
            ("★ " if cost and cost in top else "") + amount(cost)
            for cost, top in zip(stop.penalties, largest, strict=True)
        ]
        dry = _dry(scenario, stop)
        extras = _changes(stop, others.get(stop.name)) if pinned else [slack_text(slack), *dry]
        rows.append([str(stop.dredger), short(stop.name, 16), way, clock(scenario, stop.completes), *costs, *extras])
    keys = [short(criterion.key, 10) for criterion in scenario.pair]
    tail: Headers = (
        ["Pinned", numeric("Δ min"), *(numeric(f"Δ {key}") for key in keys)]
        if pinned
        else [numeric("Slack"), numeric("Dry min"), numeric("Dry from")]
    )
    return Table(
        [numeric("#"), "Dredger", "Way", numeric("Completes"), *(numeric(key) for key in keys), *tail], rows
    ).without_empty_columns()


def _dry(scenario: Scenario, stop: Stop) -> list[str]:
    dry = scenario.dredger(stop.dredger).dry
    return ["", ""] if dry is None or dry >= stop.completes else [f"{stop.completes - dry:,}", clock(scenario, dry)]


def _changes(stop: Stop, other: Stop | None) -> list[str]:
    if other is None:
        return ["absent", "", "", ""]
    way = "same" if other.direction == stop.direction else other.direction
    return [way, signed(stop.completes - other.completes), *savings(other.penalties, stop.penalties)]


def signed(step: int | Decimal) -> str:
    return f"{Decimal(step):+,f}" if step else "·"


def savings(before: Values, after: Values) -> list[str]:
    return [signed(new - old) for old, new in zip(before, after, strict=True)]


def check_table(
    claimed: TimedPlan, sailed: TimedPlan, mismatches: tuple[Mismatch, ...], done: int, home: bool
) -> Table:
    """Computed beside simulated, for the first `done` stops and, once the tanker is `home`, the totals."""
    computed, wrong = {stop.dredger: stop for stop in claimed.stops}, {mismatch.dredger for mismatch in mismatches}

    def figures(minute: int, values: Values) -> list[Decimal]:
        return [Decimal(minute), *values]

    def cells(index: int, reached: bool = True) -> list[str]:
        if index == len(sailed.stops):
            name, dredger = "Total", None
            ours, theirs = figures(claimed.returns_at, claimed.values), figures(sailed.returns_at, sailed.values)
        else:
            stop = sailed.stops[index]
            name, dredger, other = short(stop.name, 11), stop.dredger, computed.get(stop.dredger)
            ours = figures(other.completes, other.penalties) if other else []
            theirs = figures(stop.completes, stop.penalties)
        row = [("✗" if dredger in wrong else "✓") if reached else "", name]
        for i, simulated in enumerate(theirs):
            sign = "=" if ours and ours[i] == simulated else "≠"
            row += [amount(ours[i]) if ours else "none", f"{sign} {amount(simulated)}" if reached else ""]
        return row

    count = len(sailed.stops) + 1
    names = ["Minute", *(short(criterion.key, 8) for criterion in sailed.scenario.pair)]
    headers: Headers = [
        "",
        "Stop",
        *(header for name in names for header in (numeric(name), numeric("  sim.", align="left"))),
    ]
    rows = LazyRows(count, lambda index: cells(index, index < done or home))
    return Table(headers, rows, [cells(index) for index in range(count)[-40:]])


def log_table(replay: Replay, entries: int) -> Table:
    """Times of day alone, since the clock above it has the date."""
    plan, log = replay.voyage.plan, replay.voyage.log

    def time(minute: int) -> str:
        return f"{moment:%H:%M}" if (moment := wall_time(plan.scenario, minute)) else f"{minute:,}"

    rows = LazyRows(entries, lambda index: [time(log[index].time), entry_sentence(plan, log[index])])
    return Table([numeric("Time"), "Event"], rows, [[time(replay.end), " " * 50]])


def status_line(plan: TimedPlan, moment: Moment) -> Line:
    scenario = plan.scenario
    if moment.finished:
        doing = "home"
    elif moment.serving:
        doing = f"serving {dredger_name(scenario, moment.serving)}"
    else:
        doing = "halted" if moment.halted else f"sailing {moment.heading}"
    load = "" if moment.load is None else f", {litres(moment.load)} L aboard"
    return [
        (when(scenario, moment.time).capitalize() if not scenario.start else clock(scenario, moment.time), "strong"),
        (f"  {doing}{load}", "plain"),
    ]


def accrued_line(plan: TimedPlan, moment: Moment) -> Line:
    return [("Final: " if moment.finished else "So far: ", "muted"), (totals(plan.scenario, moment.accrued), "plain")]


def situation_table(replay: Replay, moment: Moment, decided: Sequence[Direction]) -> Table:
    """What a dispatcher knows in mid-voyage. The legs are as charted; news of them is given apart."""
    scenario = replay.voyage.plan.scenario
    rows = [
        [
            f"{STATES[state][0]} {short(dredger.name, 12)}",
            decided[number - 1] if number <= len(decided) else scenario.forced(number) or "?",
            f"{dredger.out}/{dredger.back}",
            str(dredger.service),
            litres(tank[0]) if (tank := replay.tank(number, moment.time)) else "",
            *(penalty_text(scenario, penalty, moment.time) for penalty in dredger.penalties[:2]),
        ]
        for number, (dredger, state) in enumerate(zip(scenario.dredgers, moment.states, strict=True), 1)
    ]
    headers: Headers = [
        "",
        "Way",
        numeric("Legs"),
        numeric("Pump"),
        numeric("Fuel"),
        *(short(criterion.name, 20) for criterion in scenario.pair),
    ]
    return Table(headers, rows).without_empty_columns()
