"""What a notice calls each kind of column. In English that is its key, and another language has words for it."""

from scenarios.text.messages import by_english, in_context

_WORDS = by_english(
    in_context("column key", "name"),
    in_context("column key", "km"),
    in_context("column key", "fuel"),
    in_context("column key", "burn"),
    in_context("column key", "burn_day"),
    in_context("column key", "burn_night"),
    in_context("column key", "order"),
    in_context("column key", "idle_cost"),
    in_context("column key", "due"),
    in_context("column key", "late_fee"),
    in_context("column key", "late_cost"),
    in_context("column key", "output"),
    in_context("column key", "serve"),
    in_context("column key", "tank"),
    in_context("column key", "reserve"),
    in_context("column key", "advance"),
    in_context("column key", "hours"),
    in_context("column key", "remarks"),
    in_context("column key", "read_at"),
)


def column_word(key: str) -> str:
    """A column's `key` as a message. It is not for a sentence that tells the reader to type the key."""
    return _WORDS[key]
