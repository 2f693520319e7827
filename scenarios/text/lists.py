"""Lists inside a sentence."""

from collections.abc import Sequence

from scenarios.text.errors import first_few
from scenarios.text.messages import plural, tr


def either(options: Sequence[str]) -> str:
    """`options`, of which there is at least one, with "or" between them."""
    first, *others = options
    if not others:
        return first
    return tr("{one} or {other}", one=first, other=either(others))


def both(items: Sequence[str]) -> str:
    """`items`, of which there is at least one, with "and" between them."""
    first, *others = items
    if not others:
        return first
    return tr("{one} and {other}", one=first, other=both(others))


def rows_label(numbers: Sequence[int]) -> str:
    """The rows with these `numbers` as a message names them: "row 3", or "rows 3, 5"."""
    return plural("row {rows}", "rows {rows}", len(numbers), rows=first_few(numbers, 20))
