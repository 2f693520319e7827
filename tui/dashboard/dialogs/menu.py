"""Choosing one of a few things, and answering yes or no."""

from collections.abc import Sequence
from typing import ClassVar, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.widgets import Button, Label

from fuelrun.wording.table import Table
from scenarios.text.messages import tr
from tui.dashboard.dialogs.base import Dialog
from tui.dashboard.filters import glued
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.widgets.ink import entitle
from tui.dashboard.widgets.rows import Rows
from tui.drawing.words import printable

T = TypeVar("T")
_MOST_IN_VIEW = 16


class Menu(Dialog[T]):
    """A list to choose from. `options` are labels with their answers, and it closes with the chosen answer."""

    BINDINGS: ClassVar[Bindings] = [bind("enter", "choose")]

    def __init__(self, title: str, options: Sequence[tuple[str, T]]) -> None:
        super().__init__()
        self._heading = title
        self._options = options

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as box:
            entitle(box, self._heading, tr("enter chooses, esc cancels"))
            rows = Rows()
            yield rows
        rows.styles.height = min(len(self._options), _MOST_IN_VIEW) + 1
        rows.show(Table([""], [[label] for label, _ in self._options]), 0)

    def action_choose(self) -> None:
        _, answer = self._options[self.query_one(Rows).cursor or 0]
        self.close(answer)

    def on_click(self, event: events.Click) -> None:
        if isinstance(event.widget, Rows) and event.screen_y > event.widget.region.y:
            self.action_choose()


class Confirm(Dialog[bool]):
    """Asks a `question`, and closes with True only on the button labelled `yes`. Enter alone is a no."""

    AUTO_FOCUS = "#no"
    BINDINGS: ClassVar[Bindings] = [
        bind("y", "yes"),
        bind("n", "close"),
        bind("left", "app.focus_previous"),
        bind("right", "app.focus_next"),
    ]

    def __init__(self, question: str | Sequence[str], yes: str) -> None:
        super().__init__()
        self._lines = [question] if isinstance(question, str) else question
        self._yes = yes

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield Label(glued("\n".join(map(printable, self._lines))), markup=False, classes="question")
            with Horizontal(classes="buttons"):
                yield Button(Content(f"{printable(self._yes)} (y)"), "warning", id="yes", compact=True)
                yield Button(Content(f"{printable(tr('No'))} (n)"), id="no", compact=True)

    def action_yes(self) -> None:
        self.close(True)

    def on_button_pressed(self, event: Button.Pressed) -> None:
        if event.button.id == "yes":
            self.close(True)
        else:
            self.close()
