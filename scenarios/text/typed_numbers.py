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
        """`cells` are the table's numbers, and `separator` is what divides its cells, if it is a text."""
        shown: set[str] = set()  # the decimal marks of the cells that can be read in only one way
        for cell in cells:
            if isinstance(cell, str):
                readings = _readings(cell)
                if len(readings) == 1:
                    shown.update(readings)
        self._mark: str | None = None
        if len(shown) == 1:
            self._mark = shown.pop()
        elif not shown and separator == ",":
            self._mark = "."  # spreadsheets separate cells by commas only where the decimal mark is a point

    def read(self, cell: Cell) -> Decimal:
        """The number in `cell`. Anything else, or a number in doubt, is an InputError."""
        if isinstance(cell, Decimal):
            number = cell
        elif isinstance(cell, str):
            number = self._read_text(cell)
        else:
            raise InputError(
                tr("found the date or time {cell}; expected a number. Format the cell as a number", cell=str(cell))
            )
        if not manageable(number):
            raise InputError(tr("found {cell}; expected a finite number of ordinary size", cell=quoted(cell)))
        return number

    def _read_text(self, cell: str) -> Decimal:
        if not cell:
            raise InputError(tr("the cell is empty; expected a number"))
        readings = _readings(cell)
        if not readings:
            raise InputError(tr("found {cell}; expected a number", cell=quoted(cell)))
        numbers = list(readings.values())
        if len(set(numbers)) == 1:
            return numbers[0]
        if self._mark is not None:
            return readings[self._mark]
        small, large = sorted(numbers, key=abs)
        raise InputError(
            tr(
                "{cell} may mean {large} or {small}, and the other numbers do not show which; "
                "write it with no thousands separator, or with more or fewer than three decimals",
                cell=quoted(cell),
                large=layout("{number:f}", number=large),
                small=layout("{number:f}", number=small),
            )
        )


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
