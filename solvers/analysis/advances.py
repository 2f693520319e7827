"""What advances would save, where a scenario allows none."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal
from statistics import median_low

from scenarios.edits import Change, edited
from scenarios.model.penalty import Term
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError
from scenarios.text.numbers import Exact
from solvers.control import Hooks
from solvers.pareto.front import Front, ideal
from solvers.pareto.pick import recommended
from solvers.pareto.totals import has_total, total
from solvers.solve import solve

_SHARES = (0.1, 0.2, 0.4)  # of the median order
_SECONDS = 3  # for each size. A solve that is cut short still shows a saving that can be had
_MOST_DREDGERS = 60  # beyond this the three solves take too long to be run unasked


@dataclass(frozen=True)
class AdvanceOffer:
    """`before` and `after` are the cheapest plan's values or, where there is no total, the least of each criterion."""

    litres: int
    before: Values
    after: Values

    @property
    def change(self) -> Change:
        return _allowing(self.litres)


def advances_may_help(scenario: Scenario) -> bool:
    """They put off running dry, and nothing else."""
    if scenario.deliveries.advance is not None or scenario.splittable:
        return False
    if scenario.size > _MOST_DREDGERS or scenario.several_trips:
        return False
    return any(
        isinstance(term, Term) and term.dry and dredger.order and "service" in dredger.derived
        for dredger in scenario.dredgers[: scenario.turn - 1]
        for penalty in dredger.penalties[:2]
        for term in penalty
    )


def advance_offer(front: Front, hooks: Hooks) -> AdvanceOffer | None:
    """The best of a few round sizes, or None if none saves anything."""
    scenario = front.scenario
    if not front.complete or not advances_may_help(scenario):
        return None
    usual = median_low(dredger.order for dredger in scenario.dredgers if dredger.order)
    before = _measure(front)
    offers, brief = [], replace(hooks, time_limit=_SECONDS, progress=None)
    for litres in sorted({_round_litres(usual, share) for share in _SHARES}):
        try:
            allowed = solve(edited(scenario, _allowing(litres)), hooks=brief)
        except InputError:  # the longer trip passes a limit
            continue
        offers.append(AdvanceOffer(litres, before, _measure(allowed)))
    best = min(offers, key=lambda offer: _rank(scenario, offer.after), default=None)
    return best if best and _rank(scenario, best.after) < _rank(scenario, before) else None


def _allowing(litres: int) -> Change:
    return Change(None, ((("advance",), litres),))


def _round_litres(order: Exact, share: float) -> int:
    """To one significant figure."""
    litres = max(float(order) * share, 1.0)
    return int(round(litres, -math.floor(math.log10(litres))))


def _measure(front: Front) -> Values:
    return front[recommended(front)].values if has_total(front.scenario) else ideal(front)


def _rank(scenario: Scenario, values: Values) -> tuple[Decimal, ...]:
    return (total(scenario, values),) if has_total(scenario) else values
