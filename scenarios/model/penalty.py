"""Penalties: what it costs when a dredger's service is completed at a given minute."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, half_up


class Dated(int):
    """A minute that its file gave as a date-time, and that is written back as one."""


@dataclass(frozen=True)
class Term:
    """A part of a penalty: 0 up to `after`, and then fixed + rate * (min(t, until) - after) ^ power."""

    after: int | None = 0  # None is never: the dry time of a dredger that burns nothing
    until: int | None = None
    fixed: Exact = 0
    rate: Exact = 0
    hourly: bool = False  # `rate` applies to elapsed hours
    power: int = 1
    dry: bool = False  # `after` is the minute at which the dredger's tank is empty

    @property
    def minute_rate(self) -> Exact:
        """The rate for elapsed minutes."""
        if self.hourly:
            return Fraction(self.rate, 60**self.power)
        return self.rate

    def at(self, minute: Exact) -> Exact:
        if self.after is None or minute <= self.after:
            return 0
        if self.until is not None:
            minute = min(minute, self.until)
        elapsed: Exact = max(minute - self.after, 0) ** self.power
        return self.fixed + self.minute_rate * elapsed


class Span(NamedTuple):
    """The minutes over which a function was tabulated."""

    first: int | None  # None if the function is 0 there, and so before
    last: int


class Tabulated(list[list[int | float | Decimal]]):
    """Steps that remember their span, so that a scenario can tell whether its trip stays within it."""

    span: Span | None = None


@dataclass(frozen=True)
class Steps:
    """A part of a penalty that rises in steps: the value of the last (time, value) pair whose time has passed."""

    pairs: tuple[tuple[int, Exact], ...]
    span: Span | None = field(default=None, compare=False, repr=False)

    def at(self, minute: Exact) -> Exact:
        passed = bisect_left(self.pairs, minute, key=lambda pair: pair[0])
        if not passed:
            return 0
        return self.pairs[passed - 1][1]


Penalty = tuple[Term | Steps, ...]


def is_dry(term: Term | Steps) -> bool:
    """Whether a term begins when the dredger's tank is empty."""
    return isinstance(term, Term) and term.dry


def starting_dry_at(penalty: Penalty, dry: int | None) -> Penalty:
    """The same penalty, with the terms for standing dry beginning at another minute. Their `until` stays."""
    terms = []
    for term in penalty:
        if isinstance(term, Term) and term.dry:
            term = replace(term, after=dry)
        terms.append(term)
    return tuple(terms)


def dry_terms_moved(penalty: Penalty, minutes: int) -> Penalty:
    """The same penalty, with the terms for standing dry so many minutes later from beginning to end."""
    terms = []
    for term in penalty:
        if isinstance(term, Term) and term.dry and term.after is not None:
            term = replace(term, after=term.after + minutes)
            if term.until is not None:
                term = replace(term, until=term.until + minutes)
        terms.append(term)
    return tuple(terms)


def penalty_units(penalty: Penalty, minute: int, decimals: int, dry_clock: int | None = None) -> int:
    """The sum of the terms, rounded once, in the criterion's smallest unit.

    Terms that begin when the tank is dry are priced at `dry_clock`, if that is given: the dry time, plus all the
    minutes for which the dredger stood dry.
    """
    if dry_clock is None:
        dry_clock = minute
    total: Exact = 0
    for term in penalty:
        if is_dry(term):
            total += term.at(dry_clock)
        else:
            total += term.at(minute)
    return half_up(total * 10**decimals)


def tabulate(
    function: Callable[[int], int | float | Decimal], minutes: Iterable[int]
) -> dict[str, list[list[int | float | Decimal]]]:
    """Turn any non-decreasing function into a penalty term.

    Args:
        function: The penalty for a completion at a given minute.
        minutes: Where the term must equal the function. In between, it holds the earlier value. Past the last it
            stays flat, so `build_scenario` warns if the trip can go beyond them.

    Returns:
        A `steps` term for `build_scenario`.

    Raises:
        InputError: If the function falls.
    """
    steps = Tabulated()
    ordered = sorted(set(map(int, minutes)))
    level: int | float | Decimal = 0
    for minute in ordered:
        value = function(minute)
        if value < level:
            raise InputError(
                tr(
                    "the function falls from {before} to {after} at minute {minute}; a penalty never falls",
                    before=level,
                    after=value,
                    minute=minute,
                )
            )
        if value > level:
            steps.append([minute - 1, value])
            level = value
    first = None
    if steps and steps[0][0] < ordered[0]:  # it begins above 0
        first = ordered[0]
    steps.span = Span(first, max(ordered, default=0))
    return {"steps": steps}
