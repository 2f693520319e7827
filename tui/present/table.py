"""A table of text, which commands print and screens show."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from rich.cells import cell_len


@dataclass(frozen=True)
class Table:
    headers: Sequence[str]  # ">" first marks numbers aligned right, and "=" numbers aligned left
    rows: Sequence[Sequence[str]]
    widest: Sequence[Sequence[str]] | None = None  # the rows that set the widths, where there are too many to read

    @property
    def titles(self) -> list[str]:
        return [header[1:] if header.startswith((">", "=")) else header for header in self.headers]

    @property
    def right(self) -> list[bool]:
        return [header.startswith(">") for header in self.headers]

    @property
    def numeric(self) -> list[bool]:
        return [header.startswith((">", "=")) for header in self.headers]

    def without_empty_columns(self) -> "Table":
        used = [i for i in range(len(self.headers)) if not self.rows or any(row[i] for row in self.rows)]
        return Table([self.headers[i] for i in used], [[row[i] for i in used] for row in self.rows])

    def widths(self) -> list[int]:
        return [max(map(cell_len, column)) for column in zip(self.titles, *(self.widest or self.rows), strict=True)]

    def lines(self) -> list[str]:
        """Nothing is cut or wrapped, so that a number is never shown in part."""
        widths, right = self.widths(), self.right
        return [aligned(row, widths, right).rstrip() for row in (self.titles, *self.rows)]


def columns_in_view(widths: Sequence[int], numbers: Sequence[bool], first: int, room: int) -> list[int]:
    """The widths of the columns from `first` that fit. Text may be cut short, but never a number."""
    shown: list[int] = []
    for width, numeric in zip(widths[first:], numbers[first:], strict=True):
        if width > room:
            return [*shown, room] if not shown or (not numeric and room > 5) else shown
        shown.append(width)
        room -= width + 2
    return shown


class LazyRows(Sequence[Sequence[str]]):
    """Rows that are made only when they are looked at."""

    def __init__(self, count: int, make: Callable[[int], Sequence[str]]) -> None:
        self._indexes, self._make = range(count), make

    def __len__(self) -> int:
        return len(self._indexes)

    def __getitem__(self, index: Any) -> Any:
        return self._make(self._indexes[index])


def aligned(cells: Sequence[str], widths: Sequence[int], right: Sequence[bool], gap: str = "  ") -> str:
    pads = (" " * (width - cell_len(cell)) for cell, width in zip(cells, widths, strict=True))
    return gap.join(pad + cell if flush else cell + pad for cell, pad, flush in zip(cells, pads, right, strict=True))
