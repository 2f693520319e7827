"""Random draws for compiled code, from a state that belongs to one search. The generator is SplitMix64."""

import math

import numpy as np

from solvers.schedule.compiled import inlined
from solvers.schedule.draft import Bench

_STEP = np.uint64(0x9E3779B97F4A7C15)
_FIRST = np.uint64(0xBF58476D1CE4E5B9)
_SECOND = np.uint64(0x94D049BB133111EB)


@inlined
def uniform(bench: Bench) -> float:
    """A number from 0 up to 1."""
    bits = np.uint64(bench.random[0]) + _STEP
    bench.random[0] = np.int64(bits)
    bits = (bits ^ (bits >> np.uint64(30))) * _FIRST
    bits = (bits ^ (bits >> np.uint64(27))) * _SECOND
    return float(np.int64(bits >> np.uint64(11)) * 2.0**-53)


@inlined
def below(bench: Bench, count: int) -> int:
    """A whole number from 0 up to `count`."""
    return int(uniform(bench) * count)


@inlined
def any_size(bench: Bench, least: float, most: float) -> float:
    """A number between two bounds, with every order of magnitude as likely as another."""
    return least * math.exp(uniform(bench) * math.log(most / least))


@inlined
def either_way(bench: Bench, size: float) -> float:
    """`size`, or its negative."""
    if uniform(bench) < 0.5:
        return -size
    return size
