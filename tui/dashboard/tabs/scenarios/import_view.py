"""The whole of an import on one screen: every note, and every figure as it was understood."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll

from fuelrun.wording.imports import assumptions, understood_table, warnings_and_notes
from fuelrun.wording.text import with_capital
from scenarios.tables.import_summary import Understood
from scenarios.text.messages import layout, tr
from scenarios.text.notices import Caution
from tui.dashboard.dialogs.base import Dialog
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.widgets.ink import Prose, entitle
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Ink, Span


class ImportView(Dialog[None]):
    """A page with an import's warnings, notes and assumptions, above the fleet as it was `understood`."""

    DEFAULT_CSS = """
    ImportView .dialog.large #notes { height: auto; max-height: 45%; margin-bottom: 1; }
    """
    AUTO_FOCUS = "Rows"
    BINDINGS: ClassVar[Bindings] = [bind("enter,v", "close")]

    def __init__(self, understood: Understood) -> None:
        super().__init__()
        self._understood = understood

    def compose(self) -> ComposeResult:
        understood = self._understood
        warnings, notes = warnings_and_notes(understood.scenario.notices)
        lines = [notice_line(notice) for notice in (*warnings, *notes)]
        with Vertical(classes="dialog large") as box:
            entitle(box, tr("What was read from the table"), tr("tab changes pane, shift ← → scroll, esc closes"))
            with VerticalScroll(id="notes"):
                prose = Prose([*lines, *((sentence, "muted") for sentence in assumptions(understood))])
                prose.styles.height = "auto"
                yield prose
            rows = Rows()
            yield rows
        rows.show(understood_table(understood), 0)


def notice_line(notice: str) -> Span:
    """An import's `notice` as a whole sentence, with its ink.

    A warning is marked by a word as well as by its colour.
    """
    ink: Ink = "warn"
    if isinstance(notice, Caution):
        notice = tr("Warning: {message}", message=notice)
        ink = "bad"
    sentence = with_capital(notice)
    if not sentence.endswith("?"):
        sentence = layout("{sentence}.", sentence=sentence)
    return sentence, ink
