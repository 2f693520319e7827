"""A table with a cursor. It draws only the rows in view, so that 15,000 cost no more than 15."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from rich.cells import set_cell_size
from textual import events
from textual.geometry import Size
from textual.message import Message
from textual.scroll_view import ScrollView
from textual.strip import Strip

from fuelrun.wording.table import Table
from fuelrun.wording.text import short
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.widgets.ink import Inked
from tui.drawing.chart import Ink, Line
from tui.drawing.table import aligned, column_widths, columns_in_view, titles
from tui.drawing.words import printable


class Rows(ScrollView, Inked, can_focus=True, inherit_bindings=False):
    """A `Table` on the screen, under a header that stays in view. It scrolls sideways by whole columns."""

    COMPONENT_CLASSES: ClassVar[set[str]] = Inked.COMPONENT_CLASSES
    BINDINGS: ClassVar[Bindings] = [
        bind("up", "move(-1)"),
        bind("down", "move(1)"),
        bind("pageup", "page(-1)"),
        bind("pagedown", "page(1)"),
        bind("home", "move(-1000000000)"),
        bind("end", "move(1000000000)"),
        bind("shift+left", "sideways(-1)"),
        bind("shift+right", "sideways(1)"),
    ]

    @dataclass
    class Moved(Message):
        """The user, and not the program, has moved the cursor. A double click is `chosen`."""

        rows: "Rows"
        index: int
        chosen: bool = False

        @property
        def control(self) -> "Rows":
            return self.rows

    table = Table([], [])
    cursor: int | None = None
    _widths: tuple[int, ...] = ()
    _first = 0  # the leftmost column in view
    _ink: Callable[[int], Ink] | None = None

    def show(self, table: Table, cursor: int | None = None, ink: Callable[[int], Ink] | None = None) -> None:
        """Show `table`, with the `cursor` on one row or on none. `ink` gives a row's colour from its index."""
        if table is not self.table:
            self._widths = tuple(column_widths(table))
        self.table = table
        self._ink = ink
        self.virtual_size = Size(1, len(table.rows) + 1)
        self._first = min(self._first, max(len(table.headers) - 1, 0))
        self.point_at(cursor)

    def reword(self) -> None:
        self._widths = tuple(column_widths(self.table))
        self.refresh()

    def point_at(self, cursor: int | None) -> None:
        """Put the `cursor` on that row, or on the nearest that there is, and bring it into view."""
        if cursor is None or not self.table.rows:
            self.cursor = None
        else:
            self.cursor = min(max(cursor, 0), len(self.table.rows) - 1)
        self._keep_in_view(self.scroll_offset.y)
        self.refresh()

    def on_resize(self) -> None:
        self._keep_in_view(0)  # so that the view does not depend on the sizes that the pane went through

    def _keep_in_view(self, top: int) -> None:
        """Scroll so that the first row in view is as near `top` as leaves the cursor clear of the edges."""
        room = self.scrollable_content_region.height - 1
        if self.cursor is not None and room > 0:
            margin = min(room // 4, 2)
            top = min(max(top, self.cursor - room + 1 + margin), self.cursor - margin)
            self.scroll_to(y=top, animate=False, immediate=True, force=True)
            self.vertical_scrollbar.position = self.scroll_y  # Textual skips this while the bar is not yet shown

    @property
    def _room(self) -> int:
        """The width that the columns have, between a margin on each side."""
        return max(self.scrollable_content_region.width - 2, 1)

    def _widths_in_view(self) -> list[int]:
        return columns_in_view(self._widths, self.table.columns, self._first, self._room)

    def _has_more_on_the_right(self) -> bool:
        return self._widths_in_view() != list(self._widths[self._first :])

    def _text(self, row: Sequence[str]) -> str:
        """The cells that are in view, cut and padded to the pane's width."""
        widths = self._widths_in_view()
        view = slice(self._first, self._first + len(widths))
        cells = [short(printable(cell), width) for cell, width in zip(row[view], widths, strict=True)]
        return set_cell_size(aligned(cells, widths, self.table.columns[view]), self._room)

    def render_line(self, y: int) -> Strip:
        index = self.scroll_offset.y + y - 1
        if not self.table.headers or index >= len(self.table.rows):
            return self.fitted(Strip([]))
        if y == 0:
            return self.fitted(self.strip(self._header()))
        return self.fitted(self.strip(self._row(index)))

    def _header(self) -> Line:
        """The titles, with a mark on each side on which columns are out of view."""
        left = "‹" if self._first else " "
        right = "›" if self._has_more_on_the_right() else ""
        return [(left, "accent"), (self._text(titles(self.table)), "strong"), (right, "accent")]

    def _row(self, index: int) -> Line:
        text = self._text(self.table.rows[index])
        if index == self.cursor:  # a mark as well as a colour
            return [(f"▸{text} ", "cursor")]
        if self._ink:
            return [(f" {text}", self._ink(index))]
        return [(f" {text}", "plain")]

    def action_move(self, step: int) -> None:
        if self.table.rows:
            self.point_at((self.cursor or 0) + step)
            self.post_message(self.Moved(self, self.cursor or 0))

    def action_page(self, pages: int) -> None:
        self.action_move(pages * max(self.size.height - 2, 1))

    def action_sideways(self, columns: int) -> None:
        if columns < 0 or self._has_more_on_the_right():
            self._first = min(max(self._first + columns, 0), max(len(self._widths) - 1, 0))
            self.refresh()

    def on_click(self, event: events.Click) -> None:
        """A click on a row moves the cursor there. One on the header scrolls toward that side."""
        offset = event.get_content_offset(self)
        if not offset:
            return
        if offset.y == 0:
            step = 1 if 2 * offset.x > self.size.width else -1
            self.action_sideways(step)
            return
        index = self.scroll_offset.y + offset.y - 1
        if index < len(self.table.rows):
            self.point_at(index)
            self.post_message(self.Moved(self, index, chosen=event.chain > 1))
