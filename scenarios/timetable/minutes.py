"""The types of a clock, which is one whole number for one plan, or an array with one for each plan or run."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

MinuteArray = NDArray[np.int64]
Minutes = int | MinuteArray  # the one number may be NumPy's own, so `int` it before it is stored or shown
Clock = TypeVar("Clock", int, MinuteArray, Minutes)  # for a function that returns the kind that it was given
Flags = bool | NDArray[np.bool_]  # one, or one for each plan or run


def later(one: Clock, other: Clock) -> Clock:
    """The later of two clocks. On single numbers, NumPy would take ten times as long."""
    if isinstance(one, np.ndarray) or isinstance(other, np.ndarray):
        latest: Clock = np.maximum(one, other)
        return latest
    return one if one > other else other


def where(flags: Flags, if_set: Minutes, otherwise: Minutes) -> Minutes:
    """`np.where`, but a single number stays one."""
    if isinstance(flags, np.ndarray):
        return np.where(flags, if_set, otherwise)
    return if_set if flags else otherwise


def once_a_minute(function: Callable[[MinuteArray], MinuteArray], clock: MinuteArray) -> MinuteArray:
    """`function(clock)`. Where many plans share few clock times, each time is worked out once."""
    if clock.size > 100:
        low = clock.min()
        high = clock.max()
        if 2 * (high - low) < clock.size:
            values: MinuteArray = function(np.arange(low, high + 1)).take(clock - low, axis=-1)
            return values
    return function(clock)
