"""What tabs and dialogs may ask of the app."""

from pathlib import Path

from scenarios.text.errors import InputError
from tui.dashboard.filters import glued
from tui.dashboard.launch import Launch
from tui.dashboard.recovery import COMPLAINT_SECONDS, RecoveringApp
from tui.drawing.words import capitalised, printable


class Shell(RecoveringApp):
    launch: Launch

    def go(self, tab: str) -> None:
        raise NotImplementedError

    def open_file(self, source: str, pair: tuple[str, str] | None = None) -> None:
        raise NotImplementedError

    def open_journal(self, path: Path) -> None:
        raise NotImplementedError

    def tell(self, message: str) -> None:
        self.notify(glued(printable(message)), markup=False)

    def complain(self, error: InputError) -> None:
        first, *rest = error.lines()[:8]
        heading = printable(first) if error.source else capitalised(first)  # a file's name keeps its case
        self.notify(
            glued("\n".join([heading, *map(printable, rest)])),
            severity="error",
            timeout=COMPLAINT_SECONDS,
            markup=False,
        )
