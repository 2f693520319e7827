"""What tabs and dialogs may ask of the app."""

from textual.app import App

from fuelrun.wording.text import safe
from scenarios.errors import InputError
from tui.dashboard.launch import Launch


class Shell(App[None]):
    launch: Launch

    def go(self, tab: str) -> None:
        raise NotImplementedError

    def open_file(self, source: str, pair: tuple[str, str] | None = None) -> None:
        raise NotImplementedError

    def tell(self, message: str) -> None:
        self.notify(safe(message), markup=False)

    def complain(self, error: InputError) -> None:
        text = "\n".join(map(safe, error.lines()[:8]))
        self.notify(text if error.source else text[:1].upper() + text[1:], severity="error", timeout=10, markup=False)
