"""A second name for a parameter of a public function."""

from collections.abc import Callable
from functools import wraps
from inspect import signature
from typing import Any, ParamSpec, TypeVar

_P = ParamSpec("_P")
_R = TypeVar("_R")


def also_named(**real_names: str) -> Callable[[Callable[_P, _R]], Callable[_P, _R]]:
    """A decorator that gives parameters other names, each as a keyword whose value is the real name.

    With `strategy="choice"`, a caller may write `strategy=` for the parameter `choice`. The signature stays as it is,
    and the function's `other_names` holds the mapping.
    """

    def decorate(function: Callable[_P, _R]) -> Callable[_P, _R]:
        positions = list(signature(function).parameters)

        @wraps(function)
        def call(*arguments: Any, **keywords: Any) -> _R:
            for other, real in real_names.items():
                if other not in keywords:
                    continue
                if real in keywords or real in positions[: len(arguments)]:
                    raise TypeError(f"{function.__name__}() got both {real!r} and its other name, {other!r}")
                keywords[real] = keywords.pop(other)
            return function(*arguments, **keywords)

        vars(call)["other_names"] = real_names
        return call

    return decorate
