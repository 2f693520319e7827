"""A scenario's penalties as a fleet prices them: by the length of a spell or a trip, and from an order's deadline."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from scenarios.formats.terms import penalty_data
from scenarios.model.penalty import Dated, Penalty, Steps, Term, is_dry
from scenarios.text.messages import Unfilled, unfilled

PRICED = ("idle", "late", "running")
Ignore = Callable[[Unfilled], None]  # is told why some terms are dropped. The words lack the vessels' `names`

_NOT_DRY = unfilled('ignored the terms of penalty.idle without after = "dry" ({names}): a fleet prices dry spells')
_DRY_UNTIL = unfilled("ignored the `until` of penalty.idle ({names}): a fleet prices each dry spell by its length")
_LATE_WHEN_DRY = unfilled('ignored the terms of penalty.late with after = "dry" ({names}): a fleet prices deadlines')
_DATED = unfilled("ignored the terms of penalty.running with a date-time ({names}): a fleet prices minutes away")
_OF_A_DREDGER = unfilled("ignored a dredger's penalty.running ({names}): a fleet takes that from its tankers")
_OF_A_TANKER = unfilled("ignored a tanker's penalty.idle or penalty.late ({names}): a fleet takes those from dredgers")


def dredger_prices(penalties: Mapping[str, Penalty], ignore: Ignore) -> tuple[dict[str, Any], int | None]:
    """A dredger's key `penalty` in a fleet, and the scenario's minute at which its `late` terms begin."""
    if penalties.get("running"):
        ignore(_OF_A_DREDGER)
    idle: list[Term] = []
    for term in penalties.get("idle", ()):
        if isinstance(term, Steps) or not term.dry:
            ignore(_NOT_DRY)
            continue
        if term.until is not None:
            ignore(_DRY_UNTIL)
        idle.append(replace(term, until=None))
    if any(map(is_dry, penalties.get("late", ()))):
        ignore(_LATE_WHEN_DRY)
    late = [term for term in penalties.get("late", ()) if not is_dry(term) and _times(term)]
    due = min((_times(term)[0] for term in late), default=None)
    from_due = [counted_from(term, due or 0) for term in late]
    return _data({"idle": tuple(idle), "late": tuple(from_due)}), due


def tanker_prices(penalties: Mapping[str, Penalty], ignore: Ignore) -> dict[str, Any]:
    """A tanker's key `penalty` in a fleet."""
    if penalties.get("idle") or penalties.get("late"):
        ignore(_OF_A_TANKER)
    running = []
    for term in penalties.get("running", ()):
        if any(isinstance(time, Dated) for time in _times(term)):
            ignore(_DATED)
        else:
            running.append(term)
    return _data({"running": tuple(running)})


def _data(penalties: Mapping[str, Penalty]) -> dict[str, Any]:
    return {key: penalty_data(penalty, None) for key, penalty in penalties.items() if penalty}


def _times(term: Term | Steps) -> list[int]:
    """The minutes that a term names, the earliest first."""
    if isinstance(term, Steps):
        return [time for time, _ in term.pairs]
    return [time for time in (term.after, term.until) if time is not None]


def counted_from(term: Term | Steps, zero: int) -> Term | Steps:
    """The same term, on a clock whose 0 is at the minute `zero`."""
    if isinstance(term, Steps):
        return Steps(tuple((time - zero, value) for time, value in term.pairs))
    term = replace(term, after=(term.after or 0) - zero)
    if term.until is None:
        return term
    return replace(term, until=term.until - zero)
