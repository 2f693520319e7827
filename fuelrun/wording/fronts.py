"""A front in words and rows."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

from fuelrun.wording.numbers import amount, noun, seconds, title, with_unit
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import count, short
from scenarios.scenario import Outbound, Scenario, Values
from solvers.analysis.ties import Ties
from solvers.methods import METHODS
from solvers.pareto.front import Front
from solvers.pareto.pick import pick_index

_LISTED_UP_TO = 60
_STOPS = {"time limit": "the time limit", "memory limit": "the memory limit", "cancelled": "an interruption"}


def dredger_name(scenario: Scenario, number: int) -> str:
    return short(scenario.dredger(number).name)


def outbound_text(outbound: Outbound) -> str:
    """As `--outbound` takes it."""
    return ",".join(map(str, outbound))


def brief_outbound(outbound: Outbound) -> str:
    return outbound_text(outbound) if outbound[-1] <= _LISTED_UP_TO else f"{len(outbound):,} of {outbound[-1]:,}"


def outbound_runs(outbound: Outbound) -> str:
    """For a screen, as in "1–4, 6, 9–18"."""
    runs = [
        [number for _, number in run] for _, run in groupby(enumerate(outbound), key=lambda pair: pair[1] - pair[0])
    ]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


def front_status(front: Front, timed: bool = True) -> str:
    found = f"{METHODS.get(front.method, 'Local search')}: {count(len(front), 'plan')}"
    if front.complete:
        return f"{found}, the whole front" + f", in {seconds(front.seconds)}" * timed
    if front.reason is None:
        return f"{found} so far"
    if front.reason == "heuristic":
        return f"{found}, unproven" + f", in {seconds(front.seconds)}" * timed
    return f"{found}, incomplete: stopped by {_STOPS[front.reason]}" + f" after {seconds(front.seconds)}" * timed


@lru_cache(maxsize=8)
def landmarks(front: Front) -> dict[int, str]:
    """What is special about the ends and the knee, by their index."""
    if len(front) == 1:
        return {0: "best on both"}
    first, second = (short(criterion.key, 12) for criterion in front.scenario.pair)
    marks, knee = {0: f"least {first}", len(front) - 1: f"least {second}"}, pick_index(front)
    return {**marks, knee: ", ".join(filter(None, ["knee", marks.get(knee)]))}


def one_point(front: Front) -> str:
    if front.complete:
        return "One plan is best on both criteria, so there is nothing to trade off."
    return "Of the plans found, one is best on both criteria."


def front_table(front: Front, ties: Sequence[Ties] | None = None) -> Table:
    marks = landmarks(front)
    rows = [
        [
            str(index + 1),
            *map(amount, point.values),
            marks.get(index, ""),
            f"{ties[index].count:,}" if ties else "",
            brief_outbound(point.outbound),
        ]
        for index, point in enumerate(front)
    ]
    headers: Headers = [
        numeric("Plan"),
        *(numeric(title(c)) for c in front.scenario.pair),
        "",
        numeric("Ties"),
        "Served outbound",
    ]
    return Table(headers, rows).without_empty_columns()


def change(scenario: Scenario, before: Values, after: Values) -> str:
    """Going from one pair of values to another, as in "saves 4,200 of late cost for 900 more idle cost"."""
    steps = [(c, new - old) for c, old, new in zip(scenario.pair, before, after, strict=True)]
    saved = " and ".join(f"{with_unit(c, -step)} of {noun(c)}" for c, step in steps if step < 0)
    added = " and ".join(f"{with_unit(c, step)} more {noun(c)}" for c, step in steps if step > 0)
    if saved and added:
        return f"saves {saved} for {added}"
    return f"saves {saved}" if saved else f"costs {added}" if added else "costs the same"


def next_steps(front: Front, index: int) -> list[str]:
    if len(front) == 1:
        return [one_point(front)]
    return [
        f"The {word} plan {change(front.scenario, front[index].values, front[other].values)}."
        for word, other in (("next", index + 1), ("previous", index - 1))
        if 0 <= other < len(front)
    ]
