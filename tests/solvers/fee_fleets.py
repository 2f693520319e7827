"""Fleets whose penalties are mostly fixed fees, which leave the front far from convex."""

import random

from tests.samples import fleet


def fee_data(size, seed):
    """Each dredger pays on one criterion. By the seed, fees are round or odd, and none or some have a rate too."""
    rng = random.Random(f"fees {size} {seed}")
    grain, with_rates = rng.choice([1, 250, 5000]), rng.choice([0, 0, 0.3])

    def dredger():
        term = {"after": rng.randint(4 * size, 70 * size), "fixed": grain * rng.randint(5000 // grain, 25_000 // grain)}
        if rng.random() < with_rates:
            term[rng.choice(["rate", "per_hour"])] = rng.randint(1, 50)
        times = {"out": rng.randint(4, 19), "back": rng.randint(2, 11), "service": rng.randint(30, 70)}
        return times | {"penalty": {rng.choice(["idle", "late"]): term}}

    return fleet(*(dredger() for _ in range(size)))
