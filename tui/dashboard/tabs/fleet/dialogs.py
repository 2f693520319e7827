"""The desk's own dialogs: the steps to confirm, and a page that is accepted with Enter."""

from collections.abc import Callable, Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll

from fuelrun.fleet.forecast.forecast import Unconfirmed
from fuelrun.wording.table import Table
from fuelrun.workspace.desk.answers import Answers
from scenarios.model.fact import Fact
from scenarios.text.messages import tr
from tui.dashboard.dialogs.base import Dialog
from tui.dashboard.dialogs.text_page import page_widgets
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.widgets.ink import Prose, entitle
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Span

_MOST_IN_VIEW = 14


class StepsDialog(Dialog[list[Fact]]):
    """Asks about some unconfirmed steps, and closes with the facts that answer them."""

    BINDINGS: ClassVar[Bindings] = [bind("enter", "accept"), bind("space", "switch")]

    def __init__(self, title: str, unconfirmed: Sequence[Unconfirmed], now: int) -> None:
        super().__init__()
        self._heading = title
        self._answers = Answers(unconfirmed, now)

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog reading") as box:
            entitle(box, self._heading, tr("enter records, space changes the answer, esc cancels"))
            rows = Rows()
            yield rows
            note = tr("They are recorded as estimated. Leave one open to report it with its own time and litres.")
            yield Prose([(note, "muted")])
        table = self._answers.table()
        rows.styles.height = min(len(table.rows), _MOST_IN_VIEW) + 1
        rows.show(table, 0)

    def action_switch(self) -> None:
        rows = self.query_one(Rows)
        self._answers.switch(rows.cursor or 0)
        rows.show(self._answers.table(), rows.cursor)

    def on_rows_moved(self, event: Rows.Moved) -> None:
        if event.chosen:
            self.action_switch()

    def action_accept(self) -> None:
        self.close(self._answers.facts())


class Proposal(Dialog[None]):
    """A page that opens at once, and is filled in when its work is done. Enter then accepts what it shows."""

    BINDINGS: ClassVar[Bindings] = [bind("enter", "accept"), bind("i", "amend")]

    def __init__(self, title: str, waiting: str, amend: Callable[[], None] | None = None) -> None:
        """It says that it is `waiting` at first. The key i closes it and calls `amend`, if there is one."""
        super().__init__()
        self._amend = amend
        self._heading = title
        self._blocks: Sequence[Span | Table] = [(waiting, "muted")]
        self._keys: str = tr("esc closes")
        self._accept: Callable[[], None] | None = None

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog reading") as box:
            entitle(box, self._heading, self._keys)
            yield from page_widgets(self._blocks)

    def show(self, blocks: Sequence[Span | Table], keys: str, accept: Callable[[], None] | None = None) -> None:
        """Show `blocks` over the hint on the `keys`. Enter closes the page and calls `accept`, if there is one."""
        self._blocks = blocks
        self._keys = keys
        self._accept = accept
        if self.is_attached:
            self.call_later(self._fill)

    async def _fill(self) -> None:
        box = self.query_one(VerticalScroll)
        entitle(box, self._heading, self._keys)
        async with box.batch():
            await box.remove_children()
            await box.mount_all(page_widgets(self._blocks))

    def action_accept(self) -> None:
        if self._accept and self.is_active:
            self.close()
            self._accept()

    def action_amend(self) -> None:
        if self._amend and self.is_active:
            self.close()
            self._amend()
