"""A page of text: the help, or a report."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.containers import VerticalScroll

from scenarios.messages import tr
from tui.dashboard.dialogs.base import Dialog
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.widgets.ink import Prose, entitle
from tui.drawing.chart import Span


class Reading(Dialog[None]):
    BINDINGS: ClassVar[Bindings] = [bind("question_mark,enter", "close")]

    def __init__(self, title: str, lines: list[Span]) -> None:
        super().__init__()
        self._heading = title
        self._lines = lines

    def compose(self) -> ComposeResult:
        with VerticalScroll(classes="dialog reading") as box:
            entitle(box, self._heading, tr("↑↓ scroll, esc closes"))
            yield Prose([(text or " ", ink) for text, ink in self._lines])

    def on_click(self) -> None:
        self.close()
