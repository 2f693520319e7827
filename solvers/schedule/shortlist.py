"""Which of the schedules that were found are listed, and which is recommended."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NamedTuple

from scenarios.text.numbers import Exact
from solvers.schedule.draft import Draft
from solvers.schedule.front import Option, criteria_of

WORTH_A_CHANGE = Fraction(1, 100)  # of its score, by which a schedule must better the one in force
_ALIKE_HOURS = Fraction(1, 2)  # of two options that are so near in hours low, one is enough

Pair = tuple[Exact, Exact]


class Found(NamedTuple):
    """An option with its draft, and the price of the orders and directives that it breaks.

    Of two, the one with the lesser `rank` is better.
    """

    breaches: float
    option: Option
    draft: Draft

    @property
    def rank(self) -> tuple[int, float, Fraction]:
        return len(self.option.disobeyed), self.breaches, Fraction(self.option.score)


def listed(found: list[Found], in_force: Found | None, is_priced: bool) -> tuple[tuple[Option, ...], Option]:
    """The options that are worth showing, from the cheapest to the safest, and the recommended one."""
    best = min(found, key=lambda one: one.rank)
    if in_force and _is_kept(in_force, best):
        best = in_force
    recommended = best.option
    others = [one.option for one in found if one.rank[:2] == best.rank[:2] and one.rank > best.rank]
    if is_priced:  # nothing is listed for being cheap only because it leaves the tanks emptier
        others = _undominated(others, recommended, lambda one: (one.values.cost + one.allowance, one.values.low))
    others = _undominated(others, recommended, lambda one: criteria_of(one, is_priced))
    others = _distinct(others, recommended, is_priced)
    return tuple(sorted([recommended, *others], key=lambda one: criteria_of(one, is_priced))), recommended


def _is_kept(in_force: Found, best: Found) -> bool:
    if in_force.rank[:2] != best.rank[:2]:
        return in_force.rank < best.rank
    gain = in_force.option.score - best.option.score
    return gain <= 0 or gain < WORTH_A_CHANGE * abs(Fraction(in_force.option.score))


def _undominated(options: Iterable[Option], recommended: Option, pair_of: Callable[[Option], Pair]) -> list[Option]:
    """The options that neither the recommended one nor any other is as good as on both counts."""
    kept: list[Option] = []
    for option in sorted(options, key=pair_of):
        first, second = pair_of(option)
        if not any(pair_of(other)[0] <= first and pair_of(other)[1] <= second for other in (recommended, *kept)):
            kept.append(option)
    return kept


def _distinct(options: list[Option], recommended: Option, is_priced: bool) -> list[Option]:
    """The options, from the safest on, without any that is about as safe as another, unless it is wholly safe."""
    kept: list[Option] = []
    for option in sorted(options, key=lambda option: criteria_of(option, is_priced)[1]):
        hours = criteria_of(option, is_priced)[1]
        near = [criteria_of(other, is_priced)[1] for other in (recommended, *kept)]
        if not hours or all(max(hours, other) - min(hours, other) >= _ALIKE_HOURS for other in near):
            kept.append(option)
    return kept
