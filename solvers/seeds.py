"""The random generator that a seed stands for."""

import numpy as np

from scenarios.errors import InputError


def generator(seed: int) -> np.random.Generator:
    if seed < 0:
        raise InputError(f"the seed is {seed}; expected a whole number, 0 or more")
    return np.random.default_rng(seed)
