"""A cache of one answer, for functions of immutable things that are too large to hash."""

from collections.abc import Callable
from functools import wraps
from operator import is_
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")


def keeps_last_answer(function: Callable[P, T]) -> Callable[P, T]:
    """`function`, not run again while it is given the very same objects. Callers must not change its answer."""
    last: tuple[tuple[object, ...], T] | None = None

    @wraps(function)
    def remembering(*arguments: P.args, **named: P.kwargs) -> T:
        nonlocal last
        given = (*arguments, *named, *named.values())
        kept = last  # another thread may replace it
        if not kept or len(kept[0]) != len(given) or not all(map(is_, kept[0], given)):
            kept = last = given, function(*arguments, **named)
        return kept[1]

    return remembering
