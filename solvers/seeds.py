"""The random generator that a seed stands for."""

import numpy as np

from scenarios.text.errors import InputError
from scenarios.text.messages import tr


def generator(seed: int) -> np.random.Generator:
    """A fresh generator, whose draws depend on `seed` alone. Raises InputError if that is negative."""
    if seed < 0:
        raise InputError(tr("the seed is {seed}; expected a whole number, 0 or more", seed=seed))
    return np.random.default_rng(seed)
