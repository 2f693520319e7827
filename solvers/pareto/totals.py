"""The sum of a plan's two values, where the criteria are counted in one unit."""

from decimal import Decimal
from fractions import Fraction

from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import rounded


def has_total(scenario: Scenario) -> bool:
    """Whether the two criteria can be added: they have the same unit, and no part in common."""
    return _obstacle(scenario) is None


def check_total(scenario: Scenario) -> None:
    """Raise InputError, with the cause, if the two criteria cannot be added."""
    obstacle = _obstacle(scenario)
    if obstacle:
        raise InputError(tr("no plan is the cheapest, since the criteria cannot be added: {cause}", cause=obstacle))


def total(scenario: Scenario, values: Values) -> Decimal:
    """The exact sum of the two `values`, with the decimals of the finer criterion.

    It means something only where the scenario `has_total`.
    """
    decimals = max(criterion.decimals for criterion in scenario.pair)
    return rounded(Fraction(values[0]) + Fraction(values[1]), decimals)


def difference(scenario: Scenario, one: Values, other: Values) -> Values:
    """`one` less `other`, on each criterion."""
    first, second = scenario.units(one)
    other_first, other_second = scenario.units(other)
    return scenario.amounts((first - other_first, second - other_second))


def saving(scenario: Scenario, before: Values, after: Values) -> Decimal:
    """How much less the total of `after` is. It is negative where that is the dearer."""
    return total(scenario, difference(scenario, before, after))


def _obstacle(scenario: Scenario) -> str | None:
    """Why the two criteria cannot be added, or None if they can."""
    first, second = scenario.pair
    for criterion in scenario.pair:
        if not criterion.unit.strip():
            return tr("{key} has no unit; give both criteria the same one", key=quoted(criterion.key))
    shared = set(first.parts or (first.key,)) & set(second.parts or (second.key,))
    if shared:
        return tr("{key} is in both, and would be counted twice", key=quoted(min(shared)))
    if first.unit != second.unit:
        return tr(
            "{first} is in {first_unit}, and {second} is in {second_unit}",
            first=quoted(first.key),
            first_unit=quoted(first.unit),
            second=quoted(second.key),
            second_unit=quoted(second.unit),
        )
    return None
