"""A front in words and rows."""

from collections.abc import Sequence
from functools import lru_cache

from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.numbers import amount, seconds, tag, title
from fuelrun.wording.plans import back_text, words_for
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import short
from fuelrun.wording.worth import saving_cells, saving_headers, total_cells, total_headers
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario
from scenarios.text.messages import joined, plural, tr, unfilled
from solvers.analysis.ties import Ties
from solvers.methods import METHODS
from solvers.pareto.front import Front
from solvers.pareto.pick import pick_index
from solvers.pareto.totals import has_total

_MOST_NAMED = 6
_NEXT_PLAN = ChangeSentences(
    trades=unfilled("The next plan saves {saved} for {added}."),
    saves=unfilled("The next plan saves {saved}."),
    costs=unfilled("The next plan costs {added}."),
    same=unfilled("The next plan costs the same."),
)
_PREVIOUS_PLAN = ChangeSentences(
    trades=unfilled("The previous plan saves {saved} for {added}."),
    saves=unfilled("The previous plan saves {saved}."),
    costs=unfilled("The previous plan costs {added}."),
    same=unfilled("The previous plan costs the same."),
)


def dredger_name(scenario: Scenario, number: int) -> str:
    """The name of dredger `number`, safe to show and cut to fit a sentence."""
    return short(scenario.dredger(number).name)


def front_status(front: Front, timed: bool = True) -> str:
    """The method, the number of plans, and whether they are the whole front. It has no full stop."""
    method = METHODS.get(front.method, tr("Local search"))
    if not front.complete and front.reason is None:
        return plural("{method}: {count:,} plan so far", "{method}: {count:,} plans so far", len(front), method=method)
    if front.method == "exact" and front.reason == "heuristic":
        return _searched_status(front, timed)
    if timed:
        return _timed_status(front, method)
    return _untimed_status(front, method)


def _searched_status(front: Front, timed: bool) -> str:
    """The status of a shift or a replan that is too large to prove."""
    if not timed:
        return plural(
            "Search: {count:,} plan, the best found, not proven",
            "Search: {count:,} plans, the best found, not proven",
            len(front),
        )
    return plural(
        "Search: {count:,} plan, the best found in {time}, not proven; --time-limit searches longer",
        "Search: {count:,} plans, the best found in {time}, not proven; --time-limit searches longer",
        len(front),
        time=seconds(front.seconds),
    )


def _timed_status(front: Front, method: str) -> str:
    plans = len(front)
    time = seconds(front.seconds)
    if front.complete:
        return plural(
            "{method}: {count:,} plan, proven the best, in {time}",
            "{method}: {count:,} plans, proven the best, in {time}",
            plans,
            method=method,
            time=time,
        )
    if front.reason == "heuristic":
        return plural(
            "{method}: {count:,} plan, unproven, in {time}",
            "{method}: {count:,} plans, unproven, in {time}",
            plans,
            method=method,
            time=time,
        )
    if front.reason == "time limit":
        return plural(
            "{method}: {count:,} plan, incomplete: stopped by the time limit after {time}",
            "{method}: {count:,} plans, incomplete: stopped by the time limit after {time}",
            plans,
            method=method,
            time=time,
        )
    if front.reason == "memory limit":
        return plural(
            "{method}: {count:,} plan, incomplete: stopped by the memory limit after {time}",
            "{method}: {count:,} plans, incomplete: stopped by the memory limit after {time}",
            plans,
            method=method,
            time=time,
        )
    return plural(
        "{method}: {count:,} plan, incomplete: stopped by an interruption after {time}",
        "{method}: {count:,} plans, incomplete: stopped by an interruption after {time}",
        plans,
        method=method,
        time=time,
    )


def _untimed_status(front: Front, method: str) -> str:
    plans = len(front)
    if front.complete:
        return plural(
            "{method}: {count:,} plan, proven the best",
            "{method}: {count:,} plans, proven the best",
            plans,
            method=method,
        )
    if front.reason == "heuristic":
        return plural("{method}: {count:,} plan, unproven", "{method}: {count:,} plans, unproven", plans, method=method)
    if front.reason == "time limit":
        return plural(
            "{method}: {count:,} plan, incomplete: stopped by the time limit",
            "{method}: {count:,} plans, incomplete: stopped by the time limit",
            plans,
            method=method,
        )
    if front.reason == "memory limit":
        return plural(
            "{method}: {count:,} plan, incomplete: stopped by the memory limit",
            "{method}: {count:,} plans, incomplete: stopped by the memory limit",
            plans,
            method=method,
        )
    return plural(
        "{method}: {count:,} plan, incomplete: stopped by an interruption",
        "{method}: {count:,} plans, incomplete: stopped by an interruption",
        plans,
        method=method,
    )


@lru_cache(maxsize=8)
def landmarks(front: Front) -> dict[int, str]:
    """What is special about some plans of `front`, by index: the two ends, the balanced and the cheapest."""
    if len(front) == 1:
        return {0: tr("best on both")}
    marks: dict[int, str] = {
        index: tr("least {criterion}", criterion=tag(criterion, 12))
        for index, criterion in zip((0, len(front) - 1), front.scenario.pair, strict=True)
    }
    knee = pick_index(front)
    if knee in marks:
        marks[knee] = joined(", ", [tr("balanced"), marks[knee]])
    else:
        marks[knee] = tr("balanced")
    if has_total(front.scenario):
        marks[pick_index(front, "cheapest")] = tr("cheapest")
    return marks


def one_point(front: Front) -> str:
    """The sentence for a front that has only one plan."""
    if front.complete:
        return tr("One plan is best on both criteria, so there is nothing to trade off.")
    return tr("Of the plans found, one is best on both criteria.")


def front_table(front: Front, baseline: TimedPlan, ties: Sequence[Ties] | None = None) -> Table:
    """A row for each plan of `front`: its values, its saving against `baseline`, and who is served when."""
    scenario = front.scenario
    marks = landmarks(front)
    rows = []
    for index, point in enumerate(front):
        tied = amount(ties[index].count) if ties else ""
        rows.append(
            [
                str(index + 1),
                *map(amount, point.values),
                *total_cells(scenario, point.values),
                *saving_cells(baseline, point.values),
                marks.get(index, ""),
                tied,
                back_text(scenario, point.plan, _MOST_NAMED),
            ]
        )
    headers: Headers = [
        numeric(tr("Plan")),
        *(numeric(title(criterion)) for criterion in scenario.pair),
        *total_headers(scenario, with_unit=True),
        *saving_headers(scenario),
        "",
        numeric(tr("Ties")),
        words_for(scenario).header,
    ]
    return Table(headers, rows).without_empty_columns()


def next_steps(front: Front, index: int) -> list[str]:
    """Sentences on what a step from plan `index` to each of its neighbours on `front` would trade."""
    if len(front) == 1:
        return [one_point(front)]
    values = front[index].values
    sentences: list[str] = []
    if index + 1 < len(front):
        sentences.append(_NEXT_PLAN.say(front.scenario, values, front[index + 1].values))
    if index > 0:
        sentences.append(_PREVIOUS_PLAN.say(front.scenario, values, front[index - 1].values))
    return sentences
