"""Numbers as an exported file holds them."""

from decimal import Decimal

from scenarios.text.numbers import Exact, written


def written_or_none(number: Exact | None) -> int | Decimal | None:
    """An exact number as a file holds it, or None for one that is not known."""
    if number is None:
        return None
    return written(number)
