"""A table whose rows keep their names while it is scrolled sideways."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from fuelrun.wording.table import Table
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Ink

T = TypeVar("T")


class PinnedRows(Rows):
    """Rows whose first column stays in view.

    That column has no title, which leaves room for the mark that says that others are scrolled away.
    """

    _whole = Table([], [])
    _scrolled = 0  # the columns that have gone behind the first

    def show(self, table: Table, cursor: int | None = None, ink: Callable[[int], Ink] | None = None) -> None:
        self._whole = table
        self._scrolled = min(self._scrolled, max(len(table.headers) - 2, 0))

        def kept(cells: Sequence[T]) -> list[T]:
            return [*cells[:1], *cells[1 + self._scrolled :]]

        headers = kept(table.headers)
        if self._scrolled:
            headers[0] = "‹"
        super().show(Table(headers, [kept(row) for row in table.rows]), cursor, ink)

    def action_sideways(self, columns: int) -> None:
        if columns < 0 or self._has_more_on_the_right():
            self._scrolled = max(self._scrolled + columns, 0)
            self.show(self._whole, self.cursor, self._ink)
