"""A selection as titles, a list of plans and advice."""

from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.fronts import front_status, landmarks, next_steps
from fuelrun.wording.numbers import amount, totals
from fuelrun.wording.plans import back_text
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.text import Tone, short
from fuelrun.wording.voyages import always_dry_sentence, tightest_sentence
from fuelrun.workspace.pins import Pins
from fuelrun.workspace.selection import CLAIM, PlanSelection
from scenarios.limits import ENUMERATED_DREDGERS
from scenarios.messages import layout, plural, tr, unfilled
from scenarios.scenario import Values
from solvers.analysis.ties import Ties
from solvers.pareto.front import Front

_MEASURED_ROWS = 60  # of a long list, only these first ones, the landmarks and the last set the columns' widths
_PLAN_NAMES = {
    "exact": unfilled("Plan {number}"),
    "dp": unfilled("Plan {number} of plain recurrence"),
    "brute": unfilled("Plan {number} of every strategy"),
    "ts": unfilled("Plan {number} of tabu search"),
    "sa": unfilled("Plan {number} of simulated annealing"),
    "ga": unfilled("Plan {number} of genetic algorithm"),
    CLAIM: unfilled("Plan {number} of the claim"),
}
_BEATEN = ChangeSentences(
    trades=unfilled("Plan {number} of the front beats it: it saves {saved} for {added}."),
    saves=unfilled("Plan {number} of the front beats it: it saves {saved}."),
    costs=unfilled("Plan {number} of the front beats it: it costs {added}."),
    same=unfilled("Plan {number} of the front beats it: it costs the same."),
)
_AGAINST_PINNED = ChangeSentences(
    trades=unfilled("Against the pinned plan, this one saves {saved} for {added}."),
    saves=unfilled("Against the pinned plan, this one saves {saved}."),
    costs=unfilled("Against the pinned plan, this one costs {added}."),
    same=unfilled("Against the pinned plan, this one costs the same."),
)
_AFTER_A_CHANGE = ChangeSentences(
    trades=unfilled("The change saves {saved} for {added}, at best."),
    saves=unfilled("The change saves {saved}, at best."),
    costs=unfilled("The change costs {added}, at best."),
    same=unfilled("The change moves neither end of the front."),
)


def selection_title(selection: PlanSelection) -> str:
    if front := selection.fronts.get(selection.method):
        return front_status(front, timed=False)
    return tr("A claim's plans, as sailed") if selection.method == CLAIM else tr("Solving")


def points_table(selection: PlanSelection) -> Table:
    points = selection.points
    marks = landmarks(points) if isinstance(points, Front) else {}

    def row(index: int) -> list[str]:
        point = points[index]
        outbound = back_text(selection.scenario, point.plan)
        return [str(index + 1), *map(amount, point.values), marks.get(index, ""), outbound]

    criteria = [numeric(short(criterion.key, 10)) for criterion in selection.scenario.pair]
    headers: Headers = [numeric("#"), *criteria, "", tr("On the way back")]
    indexes = range(len(points))
    measured = {*marks, *indexes[:_MEASURED_ROWS], *indexes[-1:]}
    return Table(headers, LazyRows(len(points), row), [row(index) for index in measured])


def plan_title(selection: PlanSelection, pinned: bool) -> str:
    if not (point := selection.point):
        return ""
    name = tr("Your plan") if selection.own else _PLAN_NAMES[selection.method](number=selection.index + 1)
    title = layout("{name}: {totals}", name=name, totals=totals(selection.scenario, point.values))
    return tr("{title} (pinned)", title=title) if pinned else title


def advice(selection: PlanSelection, pins: Pins) -> list[tuple[str, Tone]]:
    """The most pressing first, since a small screen shows only a few lines."""
    scenario, plan, front = selection.scenario, selection.plan, selection.front
    if not plan:
        return []
    lines: list[tuple[str, Tone]] = []
    if front and (better := selection.beaten_by) is not None:
        lines.append((_BEATEN.say(scenario, plan.values, front[better].values, number=better + 1), "warn"))
    elif selection.own and front and front.complete:
        lines.append((tr("No plan beats yours: it is on the front."), "good"))
    elif selection.own:
        lines.append((tr("No plan found beats yours."), "good"))
    if (pinned := pins.plan_for(scenario)) and pinned != plan:
        lines.append((_AGAINST_PINNED.say(scenario, pinned.values, plan.values), "accent"))
    if not selection.own and isinstance(selection.points, Front):
        lines += [(sentence, "plain") for sentence in next_steps(selection.points, selection.index)]
    if (tied := selection.tied) and tied.count > 1:
        lines.append((_tie_sentence(tied, selection.tie + 1), "accent"))
    if selection.previous and front:
        lines.append((_AFTER_A_CHANGE.say(scenario, _ideal(selection.previous), _ideal(front)), "second"))
    remarks = [always_dry_sentence(scenario), tightest_sentence(plan)]
    if scenario.size > ENUMERATED_DREDGERS:
        remarks.append(
            plural(
                "Ties are counted up to {count} dredger.",
                "Ties are counted up to {count} dredgers.",
                ENUMERATED_DREDGERS,
            )
        )
    return lines + [(remark, "muted") for remark in remarks if remark]


def _tie_sentence(tied: Ties, number: int) -> str:
    if tied.count > len(tied.strategies):
        return plural(
            "{count:,} strategy ties here; this is no. {number} of the first {listed}. Press t for the next.",
            "{count:,} strategies tie here; this is no. {number} of the first {listed}. Press t for the next.",
            tied.count,
            number=number,
            listed=len(tied.strategies),
        )
    return plural(
        "{count:,} strategy ties here; this is no. {number}. Press t for the next.",
        "{count:,} strategies tie here; this is no. {number}. Press t for the next.",
        tied.count,
        number=number,
    )


def _ideal(front: Front) -> Values:
    """The least of each criterion, which no one plan need reach."""
    return front[0].values[0], front[-1].values[1]
