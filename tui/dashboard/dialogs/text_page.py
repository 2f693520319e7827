"""A page of text: the help, or a report."""

from collections.abc import Sequence
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.containers import VerticalScroll

from fuelrun.wording.table import Report, Table
from scenarios.text.messages import tr
from tui.dashboard.dialogs.base import Dialog
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.widgets.ink import Prose, entitle
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Span
from tui.drawing.table import with_labels_wrapped

_MOST_BLOCKS = 500


class Reading(Dialog[None]):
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
            sentences: list[Span] = []  # those since the last table, which share one widget
            for block in self._blocks:
                if isinstance(block, Table):
                    if sentences:
                        yield Prose(sentences)
                    sentences = []
                    yield _WholeTable(block)
                else:
                    text, ink = block
                    sentences.append((text or " ", ink))  # an empty line would be left out
            if sentences:
                yield Prose(sentences)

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


def report_page(title: str, report: Report, rest: str = "…") -> Reading:
    """`report` as a page to read. `rest` ends a report that is too long to show, and says where the rest of it is."""
    if len(report) > _MOST_BLOCKS:
        report = [*report[: _MOST_BLOCKS - 1], rest]
    blocks: list[Span | Table] = []
    for block in report:
        if isinstance(block, Table):
            blocks.append(block)
        else:
            blocks.append((block, "plain"))
    return Reading(title, blocks)
