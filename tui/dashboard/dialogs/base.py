"""What every dialog shares."""

from typing import ClassVar, TypeVar

from textual._styles_cache import StylesCache
from textual.screen import ModalScreen

from scenarios.text.messages import tr
from tui.dashboard.keys import Bindings, bind

T = TypeVar("T")


class Dialog(ModalScreen[T | None]):
    """A window over the dashboard, which closes with an answer, or with None on Escape.

    The dashboard's own keys work wherever no text field has the focus.
    """

    DEFAULT_CLASSES = "-dialog"
    BINDINGS: ClassVar[Bindings] = [
        bind("escape", "close", tr("close")),
        bind("q", "app.quit"),
        *(bind(str(number), f"leave({number})") for number in range(1, 7)),
    ]

    def close(self, result: T | None = None) -> None:
        if self.is_active:  # two quick keys must not close the screen beneath
            self.dismiss(result)

    def on_unmount(self) -> None:
        """Empty Textual's cache of colours, which would keep the lines of the last 1,024 widgets after they close."""
        StylesCache.get_inner_outer.cache_clear()

    def action_close(self) -> None:
        self.close()

    def action_leave(self, tab: int) -> None:
        """Go to a tab, unless this dialog stands over a form, which would take the digit as typed."""
        if not isinstance(self.app.screen_stack[-2], Dialog):
            self.close()
            self.app.simulate_key(str(tab))
