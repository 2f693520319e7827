"""Balances as they are shown: rounded so that each identity still holds in the figures that a person sees."""

import math
from collections.abc import Sequence
from decimal import Decimal

from fuelrun.accounts.balances import BaseBalance, DredgerBalance, TankerBalance
from scenarios.text.numbers import Exact, half_up, scaled

Balance = TankerBalance | DredgerBalance | BaseBalance

# What lies between the opening and the closing of each sort of balance, with its sign.
FLOWS: dict[type[Balance], dict[str, int]] = {
    TankerBalance: {"loaded": 1, "transferred": 1, "delivered": -1, "difference": 1},
    DredgerBalance: {"delivered": 1, "burnt": -1, "difference": 1},
    BaseBalance: {"received": 1, "loaded": -1, "difference": 1},
}


def apportioned(parts: Sequence[Exact], total: int) -> list[int]:
    """Whole numbers that add up to `total`, each less than 1 from its part. The largest remainders are rounded up.

    `total` must be less than 1 from the sum of the `parts`. A part that is whole then stays as it is.
    """
    wholes = [math.floor(part) for part in parts]
    by_remainder = sorted(range(len(parts)), key=lambda index: wholes[index] - parts[index])
    for index in by_remainder[: total - sum(wholes)]:
        wholes[index] += 1
    return wholes


def rounded_parts(parts: Sequence[Exact], decimals: int) -> list[Decimal]:
    """Some `parts` to so many decimals, so that they add up to their own sum, rounded."""
    units = [part * 10**decimals for part in parts]
    return [scaled(whole, decimals) for whole in apportioned(units, half_up(sum(units)))]


def rounded_fuel(balance: Balance, decimals: int, per_litre: Exact = 1) -> dict[str, Decimal]:
    """A balance's fuel, from `opening` to `closing`, in litres or in a unit of which a litre is `per_litre`.

    The ends go to the nearest figure, so one period opens as the last one closed. A flow that needs no rounding, such
    as a difference of 0, never takes up the rounding of the others.
    """
    scale = per_litre * 10**decimals
    signs = FLOWS[type(balance)]
    opening = half_up(balance.opening * scale)
    closing = half_up(balance.closing * scale)
    flows = apportioned([sign * getattr(balance, key) * scale for key, sign in signs.items()], closing - opening)
    units = {key: sign * flow for (key, sign), flow in zip(signs.items(), flows, strict=True)}
    return {key: scaled(whole, decimals) for key, whole in {"opening": opening, **units, "closing": closing}.items()}
