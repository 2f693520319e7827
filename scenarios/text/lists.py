"""Lists inside a sentence."""

from collections.abc import Sequence

from scenarios.text.errors import first_few
from scenarios.text.messages import plural, tr


def either(options: Sequence[str]) -> str:
    first, *others = options
    return tr("{one} or {other}", one=first, other=either(others)) if others else first


def both(items: Sequence[str]) -> str:
    first, *others = items
    return tr("{one} and {other}", one=first, other=both(others)) if others else first


def rows_label(numbers: Sequence[int]) -> str:
    return plural("row {rows}", "rows {rows}", len(numbers), rows=first_few(numbers, 20))
