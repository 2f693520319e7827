"""A page of text: the help, or a report."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widget import Widget

from fuelrun.wording.table import Report, Table
from scenarios.text.messages import tr
from tui.dashboard.dialogs.base import Dialog
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.widgets.ink import Prose, entitle
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Span
from tui.drawing.table import with_labels_wrapped

_MOST_BLOCKS = 500


class TextPage(Dialog[None]):
    """A page to read, of sentences and tables. Sentences wrap. A table does not, and is scrolled sideways."""

    BINDINGS: ClassVar[Bindings] = [
        bind("question_mark,enter", "close"),
        bind("left,shift+left", "sideways(-1)", priority=True),
        bind("right,shift+right", "sideways(1)", priority=True),
    ]

    def __init__(self, title: str, blocks: Sequence[Span | Table]) -> None:
        super().__init__()
        self._heading = title
        self._blocks = blocks

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog reading") as box:
            entitle(box, self._heading, tr("↑↓ scroll, esc closes"))
            yield from page_widgets(self._blocks)

    def action_sideways(self, columns: int) -> None:
        for table in self.query(Rows):
            table.action_sideways(columns)

    def on_click(self, event: events.Click) -> None:
        if not isinstance(event.widget, Rows):
            self.close()


class _WholeTable(Rows, can_focus=False):
    """A table that is as tall as all its rows, so that it scrolls with the page."""

    def __init__(self, table: Table) -> None:
        super().__init__()
        self._whole = table
        self.styles.height = len(table.rows) + 1

    def on_resize(self) -> None:
        table = with_labels_wrapped(self._whole, self.size.width - 2)
        self.styles.height = len(table.rows) + 1
        self.show(table)


def page_widgets(blocks: Sequence[Span | Table]) -> Iterator[Widget]:
    """The widgets of a page. The sentences between two tables share one."""
    for is_table, together in groupby(blocks, key=lambda block: isinstance(block, Table)):
        if is_table:
            yield from (_WholeTable(block) for block in together if isinstance(block, Table))
        else:
            sentences = [block for block in together if not isinstance(block, Table)]
            yield Prose([(text or " ", ink) for text, ink in sentences])  # an empty line would be left out


def page_blocks(report: Report, rest: str = "…") -> list[Span | Table]:
    """`report` as a page has it. `rest` ends a report that is too long to show, and says where the rest of it is."""
    if len(report) > _MOST_BLOCKS:
        report = [*report[: _MOST_BLOCKS - 1], rest]
    blocks: list[Span | Table] = []
    for block in report:
        if not isinstance(block, Table):
            blocks.append((block, "plain"))
        elif blocks[-1:] == [("", "plain")]:
            blocks[-1] = block  # a table has its own margin
        else:
            blocks.append(block)
    return blocks


def report_page(title: str, report: Report, rest: str = "…") -> TextPage:
    """`report` as a page to read."""
    return TextPage(title, page_blocks(report, rest))
