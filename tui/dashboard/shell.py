"""What tabs and dialogs may ask of the app."""

from pathlib import Path

from scenarios.text.errors import InputError
from tui.dashboard.filters import glued
from tui.dashboard.launch import Launch
from tui.dashboard.recovery import COMPLAINT_SECONDS, RecoveringApp
from tui.drawing.screen_terms import refusal_lines
from tui.drawing.words import capitalised, printable


class Shell(RecoveringApp):
    """The app as its tabs and dialogs see it, so that they need not import `FuelrunApp`, which imports them."""

    launch: Launch

    def go(self, tab: str) -> None:
        """Show the tab of this name."""
        raise NotImplementedError

    def open_file(self, source: str, pair: tuple[str, str] | None = None) -> None:
        """Open `source`, judged by the criteria `pair` if given, and go to the tab that suits it."""
        raise NotImplementedError

    def open_journal(self, path: Path) -> None:
        """Follow the saved plan at `path` on the Fleet tab."""
        raise NotImplementedError

    def open_fleet(self, path: Path) -> None:
        """Follow the fleet file at `path` on the Fleet tab."""
        raise NotImplementedError

    def tell(self, message: str) -> None:
        """Show `message` for a few seconds."""
        self.notify(glued(printable(message)), markup=False)

    def complain(self, error: InputError) -> None:
        first, *rest = refusal_lines(error)[:8]
        if error.source:
            heading = printable(first)  # a file's name keeps its case
        else:
            heading = capitalised(first)
        self.notify(
            glued("\n".join([heading, *map(printable, rest)])),
            severity="error",
            timeout=COMPLAINT_SECONDS,
            markup=False,
        )
