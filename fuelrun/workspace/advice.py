"""A selection as a chart, a list of plans and advice."""

from fuelrun.wording.fronts import change, front_status, landmarks, next_steps, outbound_runs
from fuelrun.wording.numbers import amount, totals
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.text import Tone, short
from fuelrun.wording.voyages import always_dry_sentence, tightest_sentence
from fuelrun.workspace.pins import Pins
from fuelrun.workspace.selection import CLAIM, PlanSelection
from scenarios.limits import ENUMERATED_DREDGERS
from scenarios.scenario import Values
from solvers.methods import METHODS
from solvers.pareto.front import Front


def selection_title(selection: PlanSelection) -> str:
    front = selection.fronts.get(selection.method)
    return (
        front_status(front, timed=False)
        if front
        else "A claim's plans, as sailed"
        if selection.method == CLAIM
        else "Solving"
    )


def points_table(selection: PlanSelection) -> Table:
    points = selection.points
    marks = landmarks(points) if isinstance(points, Front) else {}

    def row(index: int) -> list[str]:
        point = points[index]
        return [
            str(index + 1),
            *map(amount, point.values),
            marks.get(index, ""),
            short(outbound_runs(point.outbound), 80),
        ]

    headers: Headers = [
        numeric("#"),
        *(numeric(short(criterion.key, 10)) for criterion in selection.scenario.pair),
        "",
        "Outbound",
    ]
    sample = {*marks, *range(len(points))[:60], *range(len(points))[-1:]}
    return Table(headers, LazyRows(len(points), row), [row(index) for index in sample])


def plan_title(selection: PlanSelection) -> str:
    if not (point := selection.point):
        return ""
    method = "" if selection.method == "exact" else f" of {METHODS.get(selection.method, 'the claim').lower()}"
    name = "Your plan" if selection.own else f"Plan {selection.index + 1}{method}"
    return f"{name}: {totals(selection.scenario, point.values)}"


def advice(selection: PlanSelection, pins: Pins) -> list[tuple[str, Tone]]:
    """The most pressing first, since a small screen shows only a few lines."""
    scenario, plan, front = selection.scenario, selection.plan, selection.front
    if not plan:
        return []
    lines: list[tuple[str, Tone]] = []
    if front and (better := selection.beaten_by) is not None:
        lines.append(
            (
                f"Plan {better + 1} of the front beats it: it {change(scenario, plan.values, front[better].values)}.",
                "warn",
            )
        )
    elif selection.own:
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
    if not selection.own and isinstance(selection.points, Front):
        lines += [(sentence, "plain") for sentence in next_steps(selection.points, selection.index)]
    if (tied := selection.tied) and tied.count > 1:
        listed = f" of the first {len(tied.strategies)}" * (tied.count > len(tied.strategies))
        lines.append(
            (
                f"{tied.count:,} strategies tie here; this is no. {selection.tie + 1}{listed}. Press t for the next.",
                "accent",
            )
        )
    if selection.previous and front:
        before, now = _ideal(selection.previous), _ideal(front)
        effect = "moves neither end of the front" if before == now else f"{change(scenario, before, now)}, at best"
        lines.append((f"The change {effect}.", "second"))
    uncounted = f"Ties are counted up to {ENUMERATED_DREDGERS} dredgers." * (scenario.size > ENUMERATED_DREDGERS)
    return lines + [
        (text, "muted") for text in (always_dry_sentence(scenario), tightest_sentence(plan), uncounted) if text
    ]


def _ideal(front: Front) -> Values:
    return front[0].values[0], front[-1].values[1]
