"""The pane of what needs a dispatcher's attention."""

from collections.abc import Sequence

from textual.containers import VerticalScroll

from scenarios.text.errors import InputError
from scenarios.text.messages import plural, tr
from tui.dashboard.widgets.ink import Prose, entitle, refusal_spans
from tui.drawing.chart import Span


class Alerts(VerticalScroll):
    """Sentences that scroll, under a title that counts the pressing ones."""

    def __init__(self) -> None:
        self._prose = Prose()
        super().__init__(self._prose, classes="pane")

    def show(self, alerts: Sequence[Span], notices: Sequence[Span] = ()) -> None:
        """Show the `alerts`, after any `notices`, which are not counted."""
        pressing = [text for text, ink in alerts if ink not in ("good", "muted")]
        title = tr("No alerts")
        if pressing:
            title = plural("{count:,} alert", "{count:,} alerts", len(pressing))
        entitle(self, title)
        self._prose.show([*notices, *alerts])


def unreadable_file(error: InputError) -> list[Span]:
    """The alerts for a file that is being followed, and whose last reading failed with `error`."""
    heading = tr("The file cannot be read. This is its last good version; it is read again when it changes.")
    return [(heading, "bad"), *refusal_spans(error)[:4]]
