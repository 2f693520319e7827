"""Numbers as people type them: decimal commas, thousands separators, and the doubt between the two."""

import re
from collections.abc import Iterable
from decimal import Decimal

from scenarios.text.errors import InputError, quoted
from scenarios.text.grid import Cell
from scenarios.text.messages import layout, tr
from scenarios.text.numbers import manageable

_SPACES = re.compile(r"[\s'’ʼ_]")
_EXPONENT = r"(?:[eE][+-]?[0-9]{1,4})?"
_DECIMAL_MARKS = {".": ",", ",": "."}  # each with the thousands separator that goes with it
_SHAPES = {
    mark: re.compile(
        rf"[+-]?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[ {other}][0-9]{{3}})+|[1-9][0-9]?(?:,[0-9]{{2}})+,[0-9]{{3}}(?!,))"
        rf"(?:[{mark}][0-9]*)?|[{mark}][0-9]+){_EXPONENT}"
    )
    for mark, other in _DECIMAL_MARKS.items()
}


class NumberReader:
    """Reads `1,980` by what the table's other numbers show to be its decimal mark, and refuses where they do not."""

    def __init__(self, separator: str, cells: Iterable[Cell]) -> None:
        shown = {next(iter(found)) for cell in cells if isinstance(cell, str) and len(found := _readings(cell)) == 1}
        self._mark: str | None = None
        if len(shown) == 1:
            self._mark = shown.pop()
        elif not shown and separator == ",":
            self._mark = "."  # spreadsheets separate cells by commas only where the decimal mark is a point

    def read(self, cell: Cell) -> Decimal:
        if isinstance(cell, Decimal):
            found = {"": cell}
        elif not isinstance(cell, str):
            raise InputError(
                tr("found the date or time {cell}; expected a number. Format the cell as a number", cell=str(cell))
            )
        elif not cell:
            raise InputError(tr("the cell is empty; expected a number"))
        elif not (found := _readings(cell)):
            raise InputError(tr("found {cell}; expected a number", cell=quoted(cell)))
        if len(set(found.values())) > 1:
            if self._mark is None:
                small, large = sorted(found.values(), key=abs)
                raise InputError(
                    tr(
                        "{cell} may mean {large} or {small}, and the other numbers do not show which; "
                        "write it with no thousands separator, or with more or fewer than three decimals",
                        cell=quoted(cell),
                        large=layout("{number:f}", number=large),
                        small=layout("{number:f}", number=small),
                    )
                )
            found = {self._mark: found[self._mark]}
        if not manageable(number := next(iter(found.values()))):
            raise InputError(tr("found {cell}; expected a finite number of ordinary size", cell=quoted(cell)))
        return number


def _readings(text: str) -> dict[str, Decimal]:
    """The value under each decimal mark that makes sense of the text."""
    text = _SPACES.sub(" ", text[:300].strip().removeprefix("'")).replace("−", "-")
    found = {}
    for mark, other in _DECIMAL_MARKS.items():
        if other in text and "e" in text.lower():
            continue  # 1.790E+03 has no thousands separator
        if _SHAPES[mark].fullmatch(text) and text.count(mark) <= 1:
            found[mark] = Decimal(text.replace(" ", "").replace(other, "").replace(mark, "."))
    return found
