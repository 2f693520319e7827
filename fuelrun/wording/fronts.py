"""A front in words and rows."""

from collections.abc import Sequence
from functools import lru_cache

from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.numbers import amount, seconds, title
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import short
from scenarios.messages import in_context, joined, plural, tr, unfilled
from scenarios.scenario import Outbound, Scenario
from solvers.analysis.ties import Ties
from solvers.methods import METHODS
from solvers.pareto.front import Front
from solvers.pareto.pick import pick_index

_LISTED_UP_TO = 60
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
    return short(scenario.dredger(number).name)


def outbound_text(outbound: Outbound) -> str:
    """As `--outbound` takes it."""
    return ",".join(map(str, outbound))


def brief_outbound(outbound: Outbound) -> str:
    """The list, or for a long fleet only how many are on it."""
    fleet_size = outbound[-1]  # the last dredger is in every strategy
    if fleet_size <= _LISTED_UP_TO:
        return outbound_text(outbound)
    return in_context("dredgers served outbound", "{served:,} of {fleet:,}", served=len(outbound), fleet=fleet_size)


def outbound_runs(outbound: Outbound) -> str:
    """For a screen, as in "1–4, 6, 9–18"."""
    runs: list[list[int]] = []
    for number in outbound:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


def front_status(front: Front, timed: bool = True) -> str:
    """The method, the number of plans, and whether they are the whole front. It has no full stop."""
    method = METHODS.get(front.method, tr("Local search"))
    if not front.complete and front.reason is None:
        return plural("{method}: {count:,} plan so far", "{method}: {count:,} plans so far", len(front), method=method)
    return _timed_status(front, method) if timed else _untimed_status(front, method)


def _timed_status(front: Front, method: str) -> str:
    plans = len(front)
    time = seconds(front.seconds)
    if front.complete:
        return plural(
            "{method}: {count:,} plan, the whole front, in {time}",
            "{method}: {count:,} plans, the whole front, in {time}",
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
            "{method}: {count:,} plan, the whole front",
            "{method}: {count:,} plans, the whole front",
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
    """What is special about the ends and the knee, by their index."""
    if len(front) == 1:
        return {0: tr("best on both")}
    marks: dict[int, str] = {
        index: tr("least {criterion}", criterion=short(criterion.key, 12))
        for index, criterion in zip((0, len(front) - 1), front.scenario.pair, strict=True)
    }
    knee = pick_index(front)
    marks[knee] = joined(", ", [tr("knee"), marks[knee]]) if knee in marks else tr("knee")
    return marks


def one_point(front: Front) -> str:
    if front.complete:
        return tr("One plan is best on both criteria, so there is nothing to trade off.")
    return tr("Of the plans found, one is best on both criteria.")


def front_table(front: Front, ties: Sequence[Ties] | None = None) -> Table:
    marks = landmarks(front)
    rows = [
        [
            str(index + 1),
            *map(amount, point.values),
            marks.get(index, ""),
            amount(ties[index].count) if ties else "",
            brief_outbound(point.outbound),
        ]
        for index, point in enumerate(front)
    ]
    headers: Headers = [
        numeric(tr("Plan")),
        *(numeric(title(criterion)) for criterion in front.scenario.pair),
        "",
        numeric(tr("Ties")),
        tr("Served outbound"),
    ]
    return Table(headers, rows).without_empty_columns()


def next_steps(front: Front, index: int) -> list[str]:
    """What a step to each neighbour on the front would trade."""
    if len(front) == 1:
        return [one_point(front)]
    return [
        sentences.say(front.scenario, front[index].values, front[neighbour].values)
        for sentences, neighbour in ((_NEXT_PLAN, index + 1), (_PREVIOUS_PLAN, index - 1))
        if 0 <= neighbour < len(front)
    ]
