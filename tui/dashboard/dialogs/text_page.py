"""A page of text: the help, or a report."""

from collections.abc import Sequence
from itertools import groupby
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
    """Sentences wrap. A table does not, and is scrolled sideways."""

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
            for _, run in groupby(self._blocks, key=lambda block: isinstance(block, Table)):
                blocks = list(run)
                yield from (_WholeTable(block) for block in blocks if isinstance(block, Table))
                if lines := [block for block in blocks if not isinstance(block, Table)]:
                    yield Prose([(text or " ", ink) for text, ink in lines])

    def action_sideways(self, columns: int) -> None:
        for table in self.query(Rows):
            table.action_sideways(columns)

    def on_click(self, event: events.Click) -> None:
        if not isinstance(event.widget, Rows):
            self.close()


class _WholeTable(Rows, can_focus=False):
    def __init__(self, table: Table) -> None:
        super().__init__()
        self._whole = table
        self.styles.height = len(table.rows) + 1

    def on_resize(self) -> None:
        table = with_labels_wrapped(self._whole, self.size.width - 2)
        self.styles.height = len(table.rows) + 1
        self.show(table)


def report_page(title: str, report: Report, rest: str = "…") -> Reading:
    """`rest` ends a report that is too long to show, and says where the rest of it is."""
    if len(report) > _MOST_BLOCKS:
        report = [*report[: _MOST_BLOCKS - 1], rest]
    return Reading(title, [block if isinstance(block, Table) else (block, "plain") for block in report])
