"""Tables and reports as data. A terminal or a file lays them out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal


@dataclass(frozen=True)
class Header:
    title: str
    align: Literal["left", "right"] = "left"
    holds_numbers: bool = False  # a number is shown whole or not at all, where text may be cut short


Headers = list[Header | str]  # a title alone heads a column of text


def numeric(title: str, align: Literal["left", "right"] = "right") -> Header:
    return Header(title, align, holds_numbers=True)


@dataclass(frozen=True)
class Table:
    headers: Sequence[Header | str]
    rows: Sequence[Sequence[str]]
    widest: Sequence[Sequence[str]] | None = None  # the rows that set the widths, where there are too many to read

    @property
    def columns(self) -> list[Header]:
        return [header if isinstance(header, Header) else Header(header) for header in self.headers]

    def without_empty_columns(self) -> "Table":
        used = [i for i in range(len(self.headers)) if not self.rows or any(row[i] for row in self.rows)]
        return Table([self.headers[i] for i in used], [[row[i] for i in used] for row in self.rows])


class LazyRows(Sequence[Sequence[str]]):
    """Rows that are made only when they are looked at."""

    def __init__(self, count: int, make: Callable[[int], Sequence[str]]) -> None:
        self._indexes, self._make = range(count), make

    def __len__(self) -> int:
        return len(self._indexes)

    def __getitem__(self, index: Any) -> Any:
        return self._make(self._indexes[index])


Report = list[str | Table]  # lines and tables, in the order of reading
