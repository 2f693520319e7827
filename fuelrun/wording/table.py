"""Tables and reports as data. A terminal or a file lays them out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal


@dataclass(frozen=True)
class Header:
    """A column's title, and how its cells are set out."""

    title: str
    align: Literal["left", "right"] = "left"
    holds_numbers: bool = False  # a number is shown whole or not at all, where text may be cut short
    wraps_at: int = 0  # in a printed report, a longer title runs on into further lines. 0 keeps it on one


Headers = list[Header | str]  # a title alone heads a column of text


def numeric(title: str, align: Literal["left", "right"] = "right") -> Header:
    """The header of a column of numbers."""
    return Header(title, align, holds_numbers=True)


@dataclass(frozen=True)
class Table:
    """Rows of text under their headers."""

    headers: Sequence[Header | str]
    rows: Sequence[Sequence[str]]
    widest: Sequence[Sequence[str]] | None = None  # the rows that set the widths, where there are too many to read

    @property
    def columns(self) -> list[Header]:
        """The headers, with each bare title made a `Header`."""
        columns = []
        for header in self.headers:
            if isinstance(header, Header):
                columns.append(header)
            else:
                columns.append(Header(header))
        return columns

    def with_columns(self, indexes: Sequence[int]) -> "Table":
        """The table of only the columns at `indexes`."""
        headers = [self.headers[index] for index in indexes]
        return Table(headers, [[row[index] for index in indexes] for row in self.rows])

    def without_empty_columns(self) -> "Table":
        """The table of the columns in which some cell is filled. A table with no rows keeps them all."""
        used = [index for index in range(len(self.headers)) if not self.rows or any(row[index] for row in self.rows)]
        return self.with_columns(used)


class LazyRows(Sequence[Sequence[str]]):
    """Rows that are made only when they are looked at."""

    def __init__(self, count: int, make: Callable[[int], Sequence[str]]) -> None:
        self._indexes = range(count)
        self._make = make

    def __len__(self) -> int:
        return len(self._indexes)

    def __getitem__(self, index: Any) -> Any:
        return self._make(self._indexes[index])


Report = list[str | Table]  # lines and tables, in the order of reading
