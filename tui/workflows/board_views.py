"""A board as a chart, a list of plans and advice."""

from dataclasses import dataclass

from scenarios.limits import ENUMERATED_DREDGERS
from scenarios.plan import Plan
from scenarios.scenario import Scenario, Values
from solvers.arrays import Floats
from solvers.front import Front
from solvers.methods import METHODS
from tui.present.chart import Chart, Series, Span
from tui.present.charts import coordinates, placed, value_chart
from tui.present.fronts import change, front_status, landmarks, next_steps, outbound_runs
from tui.present.numbers import amount, totals
from tui.present.table import LazyRows, Table
from tui.present.text import short
from tui.present.voyages import always_dry_sentence, tightest_sentence
from tui.workflows.board import CLAIM, Board

_MARKS: dict[str, Span] = {
    "exact": ("●", "main"),
    "dp": ("■", "good"),
    "brute": ("□", "good"),
    "ts": ("▲", "second"),
    "sa": ("▼", "warn"),
    "ga": ("◆", "good"),
    CLAIM: ("×", "bad"),
}


@dataclass
class Pins:
    """Kept from one scenario to the next, and shown wherever the criteria are the same."""

    plan: Plan | None = None
    front: Front | None = None

    def plan_for(self, scenario: Scenario) -> Plan | None:
        return self.plan if self.plan and comparable(self.plan.scenario, scenario) else None

    def front_for(self, scenario: Scenario) -> Front | None:
        return self.front if self.front and comparable(self.front.scenario, scenario) else None


def comparable(one: Scenario, other: Scenario) -> bool:
    return [criterion.key for criterion in one.pair] == [criterion.key for criterion in other.pair]


def listed_coordinates(board: Board) -> Floats:
    points = board.points
    return coordinates(points) if isinstance(points, Front) else placed(point.values for point in points)


def board_chart(board: Board, pins: Pins, zoom: int) -> Chart:
    """Each step of `zoom` halves the number of plans in view around the selected one."""
    series = [
        Series(coordinates(front), "muted", glyph, label, scales=not zoom)
        for front, glyph, label in ((board.previous, "·", "before"), (pins.front_for(board.scenario), "○", "pinned"))
        if front
    ]
    methods = {method: coordinates(front) for method, front in board.fronts.items()}
    if board.claim:
        methods[CLAIM] = placed(point.values for point in board.claim.points if point.values)
    labelled = len(methods) + len(series) > 1
    # The listed method goes on top, since the others mostly lie on the same points.
    for method in sorted(methods, key=lambda method: method == board.method):
        glyph, ink = _MARKS[method]
        series.append(Series(methods[method], ink, glyph, method * labelled, scales=not zoom))
    if zoom and board.points:
        reach = max(len(board.points) >> zoom + 1, 1)
        series.insert(
            0, Series(listed_coordinates(board)[max(board.index - reach, 0) : board.index + reach + 1], "plain", " ")
        )
    if pinned := pins.plan_for(board.scenario):
        series.append(Series(placed([pinned.values]), "accent", "P", "pinned plan", scales=not zoom))
    if board.front and (better := board.beaten_by) is not None:
        series.append(Series(placed([board.front[better].values]), "good", "★", "better"))
    if point := board.point:
        series.append(Series(placed([point.values]), "cursor", "Y" if board.own else "◉", "yours" * bool(board.own)))
    return value_chart(board.scenario, series)


def board_title(board: Board) -> str:
    front = board.fronts.get(board.method)
    return (
        front_status(front, timed=False)
        if front
        else "A claim's plans, as sailed"
        if board.method == CLAIM
        else "Solving"
    )


def points_table(board: Board) -> Table:
    points = board.points
    marks = landmarks(points) if isinstance(points, Front) else {}

    def row(index: int) -> list[str]:
        point = points[index]
        return [
            str(index + 1),
            *map(amount, point.values),
            marks.get(index, ""),
            short(outbound_runs(point.outbound), 80),
        ]

    headers = [">#", *(f">{short(criterion.key, 10)}" for criterion in board.scenario.pair), "", "Outbound"]
    sample = {*marks, *range(len(points))[:60], *range(len(points))[-1:]}
    return Table(headers, LazyRows(len(points), row), [row(index) for index in sample])


def plan_title(board: Board) -> str:
    if not (point := board.point):
        return ""
    method = "" if board.method == "exact" else f" of {METHODS.get(board.method, 'the claim').lower()}"
    return f"{'Your plan' if board.own else f'Plan {board.index + 1}{method}'}: {totals(board.scenario, point.values)}"


def advice(board: Board, pins: Pins) -> list[Span]:
    """The most pressing first, since a small screen shows only a few lines."""
    scenario, plan, front = board.scenario, board.plan, board.front
    if not plan:
        return []
    lines: list[Span] = []
    if front and (better := board.beaten_by) is not None:
        lines.append(
            (
                f"Plan {better + 1} of the front beats it: it {change(scenario, plan.values, front[better].values)}.",
                "warn",
            )
        )
    elif board.own:
        lines.append(
            (
                "No plan beats yours: it is on the front."
                if front and front.complete
                else "No plan found beats yours.",
                "good",
            )
        )
    if (pinned := pins.plan_for(scenario)) and pinned != plan:
        lines.append((f"Against the pinned plan, this one {change(scenario, pinned.values, plan.values)}.", "accent"))
    if not board.own and isinstance(board.points, Front):
        lines += [(sentence, "plain") for sentence in next_steps(board.points, board.index)]
    if (tied := board.tied) and tied.count > 1:
        listed = f" of the first {len(tied.strategies)}" * (tied.count > len(tied.strategies))
        lines.append(
            (
                f"{tied.count:,} strategies tie here; this is no. {board.tie + 1}{listed}. Press t for the next.",
                "accent",
            )
        )
    if board.previous and front:
        before, now = _ideal(board.previous), _ideal(front)
        effect = "moves neither end of the front" if before == now else f"{change(scenario, before, now)}, at best"
        lines.append((f"The change {effect}.", "second"))
    uncounted = f"Ties are counted up to {ENUMERATED_DREDGERS} dredgers." * (scenario.size > ENUMERATED_DREDGERS)
    return lines + [
        (text, "muted") for text in (always_dry_sentence(scenario), tightest_sentence(plan), uncounted) if text
    ]


def _ideal(front: Front) -> Values:
    return front[0].values[0], front[-1].values[1]
