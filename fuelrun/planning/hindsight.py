"""A plan that was chosen without the events, set against what can be had by one who knows them."""

from fuelrun.wording.numbers import costs
from fuelrun.wording.plans import plan_text
from scenarios.model.scenario import Values
from scenarios.text.messages import joined, tr, unfilled
from solvers.pareto.dominance import dominates
from solvers.pareto.front import Front
from solvers.pareto.pick import dominating

_BETTER = unfilled("Knowing them, plan {number} of `solve --events` is better: {costs}. It serves {plan}.")
_OTHER = unfilled("Knowing them, the same rule picks plan {number} of `solve --events`: {costs}. It serves {plan}.")


def hindsight_sentence(known: Front, sailed: Values, picked: int | None) -> str:
    """Whether one who knew the events could have done better than the values that were `sailed`.

    `known` is the front under the events, and `picked` the point that the user's rule takes from it, if any.
    """
    return joined(" ", [tr("This plan was chosen as if there were no events."), _comparison(known, sailed, picked)])


def _comparison(known: Front, sailed: Values, picked: int | None) -> str:
    scenario = known.scenario
    better = dominating(known, sailed)
    if picked is not None and dominates(scenario.units(known[picked].values), scenario.units(sailed)):
        better = picked
    for index, sentence in ((better, _BETTER), (picked, _OTHER)):
        if index is not None and known[index].values != sailed:
            point = known[index]
            return sentence(number=index + 1, costs=costs(scenario, point.values), plan=plan_text(scenario, point.plan))
    if known.complete:
        return tr("Under them too, no plan beats it.")
    return tr("A short search under them found no plan that beats it; `solve --events` searches in full.")
