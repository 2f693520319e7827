"""What advances would save, where a scenario allows none."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal
from statistics import median_low

from scenarios.edits import Change, edited
from scenarios.model.penalty import Term
from scenarios.model.scenario import Dredger, Scenario, Values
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
    """What allowing advances of so many `litres` would save.

    `before` and `after` are the cheapest plan's values or, where there is no total, the least of each criterion.
    """

    litres: int
    before: Values
    after: Values

    @property
    def change(self) -> Change:
        """The edit to the scenario that allows them."""
        return _allowing(self.litres)


def advances_may_help(scenario: Scenario) -> bool:
    """Whether advances are worth trying unasked: `scenario` is a small trip with none, in which running dry costs.

    They put off running dry, and nothing else.
    """
    if scenario.deliveries.advance is not None or scenario.splittable:
        return False
    if scenario.size > _MOST_DREDGERS or scenario.several_trips:
        return False
    return any(_may_gain(dredger) for dredger in scenario.dredgers[: scenario.turn - 1])


def _may_gain(dredger: Dredger) -> bool:
    """Whether a dredger pays for standing dry, burns evenly, and has an order from which a split can be derived."""
    if not dredger.order or "service" not in dredger.derived or dredger.daily_burn:
        return False
    terms = [term for penalty in dredger.penalties[:2] for term in penalty]
    return any(isinstance(term, Term) and term.dry for term in terms)


def advance_offer(front: Front, hooks: Hooks) -> AdvanceOffer | None:
    """The advance, of a few round sizes, that improves most on `front`; None if none saves anything."""
    scenario = front.scenario
    if not front.complete or not advances_may_help(scenario):
        return None
    usual = median_low(dredger.order for dredger in scenario.dredgers if dredger.order)
    before = _best_values(front)
    brief = replace(hooks, time_limit=_SECONDS, progress=None)
    offers = []
    for litres in sorted({_round_litres(usual, share) for share in _SHARES}):
        try:
            allowed = solve(edited(scenario, _allowing(litres)), hooks=brief)
        except InputError:  # the longer trip passes a limit
            continue
        offers.append(AdvanceOffer(litres, before, _best_values(allowed)))
    best = min(offers, key=lambda offer: _rank(scenario, offer.after), default=None)
    if best and _rank(scenario, best.after) < _rank(scenario, before):
        return best
    return None


def _allowing(litres: int) -> Change:
    return Change(None, ((("advance",), litres),))


def _round_litres(order: Exact, share: float) -> int:
    """A `share` of an `order`, to one significant figure, and at least a litre."""
    litres = max(float(order) * share, 1.0)
    return int(round(litres, -math.floor(math.log10(litres))))


def _best_values(front: Front) -> Values:
    """The cheapest plan's values or, where there is no total, the least of each criterion."""
    if has_total(front.scenario):
        return front[recommended(front)].values
    return ideal(front)


def _rank(scenario: Scenario, values: Values) -> tuple[Decimal, ...]:
    """What offers are compared by: the total of `values` or, where there is none, the first and then the second."""
    if has_total(scenario):
        return (total(scenario, values),)
    return values
