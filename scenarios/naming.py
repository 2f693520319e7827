"""Naming dredgers and strategies."""

import re
from collections.abc import Callable, Iterable, Sequence

from scenarios.errors import InputError, quoted, suggestion
from scenarios.messages import layout, tr, unfilled
from scenarios.scenario import Direction, Outbound, Scenario

Warn = Callable[[str], None]
Named = str | Iterable[int | str]  # "1,3", or positions and names one by one

_WHOLE = re.compile(r"[0-9]{1,9}")
_CONTRADICTS = {
    "out": unfilled('dredger {number} ({name}) has serve = "out", but the strategy serves it on the way back'),
    "back": unfilled('dredger {number} ({name}) has serve = "back", but the strategy serves it on the way out'),
}


def silently(message: str) -> None:
    """The `Warn` of a caller that shows no warnings."""


def find_dredger(names: Sequence[str], given: int | str, warn: Warn = silently) -> int:
    return find_dredgers(names, [given], warn).pop()


def find_dredgers(names: Sequence[str], named: Named, warn: Warn = silently) -> set[int]:
    """A whole number from 1 to n is a position, and anything else is a name."""
    positions, found = {name: number for number, name in enumerate(names, 1)}, set()
    for given in _split(names, named) if isinstance(named, str) else named:
        text = str(given)
        number = int(text) if _WHOLE.fullmatch(text) and 1 <= int(text) <= len(names) else positions.get(text)
        if number is None:
            raise InputError(_unknown(given, names))
        if positions.get(text, number) != number:
            warn(
                tr(
                    "{number} is taken as position {number} ({name}), not as the dredger named {number}",
                    number=text,
                    name=names[number - 1],
                )
            )
        found.add(number)
    return found


def _unknown(given: int | str, names: Sequence[str]) -> str:
    problem = tr(
        "there is no dredger {given}: give a position from 1 to {size} or a name", given=quoted(given), size=len(names)
    )
    if str(given).lstrip("-").isdigit():
        return problem
    return layout("{problem}; {hint}", problem=problem, hint=suggestion(str(given), names))


def _split(names: Sequence[str], text: str) -> list[str]:
    """Split at commas, except those inside a dredger's name."""
    parts = text.split(",")
    known = {name for name in names if "," in name and not re.fullmatch(r"[0-9, ]+", name)}
    longest = max((name.count(",") for name in known), default=0)
    found, at = [], 0
    while at < len(parts):
        extra = next((k for k in range(longest, 0, -1) if ",".join(parts[at : at + k + 1]).strip() in known), 0)
        found.append(",".join(parts[at : at + extra + 1]).strip())
        at += extra + 1
    return [name for name in found if name]


def names_of(scenario: Scenario) -> list[str]:
    return [dredger.name for dredger in scenario.dredgers]


def strategy(scenario: Scenario, named: Named, warn: Warn = silently, *, binding_from: int = 1) -> Outbound:
    """The strategy that serves these dredgers outbound. `serve` binds the dredgers from `binding_from` on."""
    outbound = find_dredgers(names_of(scenario), named, warn) | {scenario.size}
    problems = [
        _CONTRADICTS[forced](number=number, name=quoted(scenario.dredger(number).name))
        for number in range(binding_from, scenario.size)
        if (forced := scenario.forced(number)) and forced != direction_of(number, outbound)
    ]
    if problems:
        raise InputError(*problems)
    return tuple(sorted(outbound))


def direction_of(number: int, outbound: set[int] | Outbound) -> Direction:
    return "out" if number in outbound else "back"
