"""What the Front tab says about a `PlanSelection`: its titles, its list of plans, and advice on the chosen plan."""

from collections.abc import Sequence
from functools import lru_cache

from fuelrun.checking.report import fault_counts, verdict
from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.clock_changes import plan_clock_warnings
from fuelrun.wording.fronts import front_status, landmarks, next_steps, one_point
from fuelrun.wording.numbers import amount, costs, money, tag
from fuelrun.wording.plans import back_text, words_for
from fuelrun.wording.reasons import reason
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.text import Tone, safe
from fuelrun.wording.voyages import tightest_sentence
from fuelrun.wording.worth import (
    cheaper_sentence,
    saving_cells,
    saving_headers,
    total_cells,
    total_headers,
    worth_sentence,
)
from fuelrun.workspace.changes import change_sentences, loss_sentence, pinned_sentence, unserved
from fuelrun.workspace.pins import Pins
from fuelrun.workspace.selection import CLAIM, PlanSelection
from scenarios.model.last_answer import keeps_last_answer
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario
from scenarios.text.limits import ENUMERATED_DREDGERS
from scenarios.text.messages import joined, layout, plural, tr, unfilled
from solvers.analysis.advances import AdvanceOffer
from solvers.analysis.ties import Ties
from solvers.analysis.worth import passed
from solvers.pareto.front import Front, Point
from solvers.pareto.totals import has_total, saving

_MEASURED_ROWS = 60  # of a long list, only these first ones, the landmarks and the last set the columns' widths
_KEPT_ROWS = 200  # more than any screen shows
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
    trades=unfilled("Plan {number} beats it: it saves {saved} for {added}."),
    saves=unfilled("Plan {number} beats it: it saves {saved}."),
    costs=unfilled("Plan {number} beats it: it costs {added}."),
    same=unfilled("Plan {number} beats it: it costs the same."),
)
_WITH_ADVANCES = ChangeSentences(
    trades=unfilled("Advances of {litres:,} L would save {saved} for {added}, at best. Press a to allow them."),
    saves=unfilled("Advances of {litres:,} L would save {saved}, at best. Press a to allow them."),
    costs=unfilled("Advances of {litres:,} L would cost {added}."),
    same=unfilled("Advances of {litres:,} L would make no difference."),
)
_MOST_LEFT_OUT = 5


def selection_title(selection: PlanSelection) -> str:
    """The heading of the list of plans: how far the listed front has been solved, or whose plans they are."""
    if front := selection.fronts.get(selection.method):
        return front_status(front, timed=False)
    return tr("A claim's plans, as sailed") if selection.method == CLAIM else tr("Solving")


def stands_alone(selection: PlanSelection, pins: Pins) -> bool:
    """Whether the front is known to have one plan, with nothing to set beside it, so that a chart would be one dot."""
    front = selection.front
    if not front or not front.complete or len(front) > 1:
        return False
    pinned = pins.plan_for(selection.scenario)
    others = (selection.own, selection.previous_in_view, pins.front_for(selection.scenario), selection.claim)
    return len(selection.fronts) == 1 and not any(others) and pinned in (None, selection.plan)


def points_table(selection: PlanSelection) -> Table:
    """The listed plans of `selection`, a row each.

    A narrow screen shows only the first columns, so those are the total and the saving, or else the two criteria.
    """
    return _points_table(selection.points, selection.baseline)


@keeps_last_answer
def _points_table(points: Sequence[Point], baseline: TimedPlan) -> Table:
    scenario = baseline.scenario
    marks = landmarks(points) if isinstance(points, Front) else {}
    totalled = has_total(scenario)

    @lru_cache(maxsize=_KEPT_ROWS)
    def row(index: int) -> list[str]:
        point = points[index]
        values = [amount(value) for value in point.values]
        worth = [*total_cells(scenario, point.values), *saving_cells(baseline, point.values)]
        mark = marks.get(index, "")
        described = back_text(scenario, point.plan)
        if totalled:
            return [str(index + 1), *worth, mark, *values, described]
        return [str(index + 1), *values, mark, *worth, described]

    value_headers = [numeric(tag(criterion, 10)) for criterion in scenario.pair]
    worth_headers = [*total_headers(scenario), *saving_headers(scenario)]
    headers: Headers
    if totalled:
        headers = [numeric(tr("#")), *worth_headers, "", *value_headers, words_for(scenario).header]
    else:
        headers = [numeric(tr("#")), *value_headers, "", *worth_headers, words_for(scenario).header]
    indexes = range(len(points))
    measured = {*marks, *indexes[:_MEASURED_ROWS], *indexes[-1:]}
    return Table(headers, LazyRows(len(points), row), [row(index) for index in measured])


def plan_title(selection: PlanSelection, pinned: bool) -> str:
    """The chosen plan's name and costs, with a note if it is `pinned`. Empty while there is no plan."""
    point = selection.point
    if not point:
        return ""
    if selection.own:
        name = tr("Your plan")
    else:
        name = _PLAN_NAMES[selection.method](number=selection.index + 1)
    title = layout("{name}: {totals}", name=name, totals=costs(selection.scenario, point.values, brief=True))
    if pinned:
        return tr("{title} (pinned)", title=title)
    return title


def advice(selection: PlanSelection, pins: Pins, explained: int | None) -> list[tuple[str, Tone]]:
    """Sentences about the chosen plan, each with its tone.

    The most pressing come first, since a small screen shows only a few. `explained` is the number of a dredger whose
    place in the plan is to be explained.
    """
    scenario = selection.scenario
    plan = selection.plan
    lines = _claim_lines(selection)
    if not plan:
        return lines
    lines += [(tr("Warning: {warning}.", warning=warning), "warn") for warning in plan_clock_warnings(plan)]
    is_alone = stands_alone(selection, pins)
    if selection.front and is_alone:
        lines.append((one_point(selection.front), "good"))
    lines += _dominance_lines(selection, plan)
    pinned = pins.plan_for(scenario)
    if pinned and pinned != plan:
        lines.append((pinned_sentence(pinned, plan), "accent"))
    lines += _change_lines(selection, plan)
    if selection.front:
        cheaper = cheaper_sentence(selection.front, plan.values)
        if cheaper:
            lines.append((joined(" ", [cheaper, tr("Press l for it.")]), "warn"))
    lines.append((worth_sentence(selection.baseline, plan.values), "plain"))
    if selection.advance:
        lines.append((_advance_sentence(scenario, selection.advance), "second"))
    if explained and explained in passed(plan):
        lines.append((reason(plan, explained), "accent"))
    tied = selection.tied
    if tied and tied.count > 1:
        lines.append((_tie_sentence(tied, selection.tie + 1), "accent"))
    if not selection.own and not is_alone and isinstance(selection.points, Front):
        lines += [(sentence, "plain") for sentence in next_steps(selection.points, selection.index)]
    remarks = [selection.always_dry, tightest_sentence(plan)]
    if scenario.size > ENUMERATED_DREDGERS:
        remarks.append(words_for(scenario).ties_uncounted)
    return lines + [(remark, "muted") for remark in remarks if remark]


def _advance_sentence(scenario: Scenario, offer: AdvanceOffer) -> str:
    if has_total(scenario):
        saved = money(scenario, saving(scenario, offer.before, offer.after))
        return tr(
            "Advances of {litres:,} L would save {amount}. Press a to allow them.", litres=offer.litres, amount=saved
        )
    return _WITH_ADVANCES.say(scenario, offer.before, offer.after, litres=offer.litres)


def _claim_lines(selection: PlanSelection) -> list[tuple[str, Tone]]:
    """The verdict on the claim that is overlaid, if one is. Its scores alone would hide that its values are false."""
    claim = selection.claim
    if not claim:
        return []
    sentences = [verdict(claim), *fault_counts(claim)]
    if claim.values is False:
        sentences.append(tr("Its scores are those of its plans as sailed."))
    tone: Tone = "warn"
    if claim.verified is False:
        tone = "bad"
    elif claim.verified and claim.efficient and not claim.ignored:
        tone = "good"
    name = safe(selection.claim_name)
    return [(tr("{file}: {verdict} Press v for the report.", file=name, verdict=joined(" ", sentences)), tone)]


def _dominance_lines(selection: PlanSelection, plan: TimedPlan) -> list[tuple[str, Tone]]:
    """Which plan of the exact front beats `plan`; or, of the user's own plan, that none does."""
    front = selection.front
    better = selection.beaten_by
    if front and better is not None:
        return [(_BEATEN.say(plan.scenario, plan.values, front[better].values, number=better + 1), "warn")]
    if not selection.own:
        return []
    if front and front.complete:
        return [(tr("No plan beats yours on both criteria: it is one of the best."), "good")]
    return [(tr("No plan found beats yours on both criteria."), "good")]


def _change_lines(selection: PlanSelection, plan: TimedPlan) -> list[tuple[str, Tone]]:
    """What the dredgers that `plan` leaves out lose, and what the last what-if change has done to the costs."""
    previous = selection.previous
    front = selection.front
    fleets = [selection.whole_fleet]
    if previous:
        fleets.insert(0, previous.scenario)
    left_out = unserved(plan, *fleets)[:_MOST_LEFT_OUT]
    lines: list[tuple[str, Tone]] = [(loss_sentence(plan, each), "warn") for each in left_out]
    if previous and front:
        lines += [(sentence, "second") for sentence in change_sentences(previous, front)]
    return lines


def _tie_sentence(tied: Ties, number: int) -> str:
    """How many plans have the same values, and that the one shown is no. `number` of them."""
    if tied.count > len(tied.strategies):
        return plural(
            "{count:,} plan ties here; this is no. {number} of the first {listed}. Press t for the next.",
            "{count:,} plans tie here; this is no. {number} of the first {listed}. Press t for the next.",
            tied.count,
            number=number,
            listed=len(tied.strategies),
        )
    return plural(
        "{count:,} plan ties here; this is no. {number}. Press t for the next.",
        "{count:,} plans tie here; this is no. {number}. Press t for the next.",
        tied.count,
        number=number,
    )
