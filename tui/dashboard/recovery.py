"""An app that outlives its own errors.

Textual ends the app at any uncaught error, and has no public way to change that, so this overrides private methods.
pyproject.toml therefore allows only the minor version that they were tried with.
Reporting the error is not enough: the widget whose handler raised it would be removed. So each is caught at its source.
"""

import time
import traceback
from collections.abc import Awaitable, Callable
from functools import partial

from rich.text import Text
from textual.app import App
from textual.dom import DOMNode
from textual.geometry import Region
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget
from textual.worker import WorkerFailed

from fuelrun.store.error_log import explained
from scenarios.text.errors import InputError
from tui.drawing.words import capitalised

COMPLAINT_SECONDS = 10


class RecoveringApp(App[None]):
    """A Textual app that reports an uncaught error through `complain`, and carries on."""

    def __init__(self) -> None:
        super().__init__()
        self._has_started = False
        self._reported_at: dict[str, float] = {}  # by the error's kind and place

    def complain(self, error: InputError) -> None:
        """Show `error` to the user."""
        raise NotImplementedError

    def recover(self, *, repeated: bool) -> None:
        """Bring the screen up to date, after an error has cut something short."""
        raise NotImplementedError

    def on_load(self) -> None:
        self.call_later(setattr, self, "_has_started", True)  # the first message, taken once the screen is mounted

    @property
    def _can_recover(self) -> bool:
        return self._has_started and self.is_running

    def _handle_exception(self, error: Exception) -> None:
        cause = error.error if isinstance(error, WorkerFailed) else error
        if not self._can_recover:  # while starting or ending, there is no screen to carry on with
            self.exit(return_code=2, message=Text(capitalised(explained(cause).lines()[0])))
            return
        repeated = self._is_repeated(cause)
        if not repeated:
            self.complain(explained(cause))
        self.call_later(self._close_unbuilt_dialog)
        self.recover(repeated=repeated)

    def _is_repeated(self, error: BaseException) -> bool:
        """Whether the message for the same `error` is still on the screen.

        A timer or a drawing fails many times a second.
        """
        place = traceback.format_tb(error.__traceback__)[-1:]
        key = f"{type(error)} {place}"
        now = time.monotonic()
        if key in self._reported_at and now - self._reported_at[key] < COMPLAINT_SECONDS:
            return True
        self._reported_at[key] = now
        return False

    def _close_unbuilt_dialog(self) -> None:
        """Close a dialog whose `compose` failed, since it is empty, and would hide the message."""
        if len(self.screen_stack) > 1 and self.screen.is_mounted and not self.screen.children:
            self.pop_screen()

    async def _dispatch_message(self, message: Message) -> None:
        if self._can_recover:
            await self._dispatch_safely(super()._dispatch_message, message)
        else:
            await super()._dispatch_message(message)

    def _register_child(self, parent: DOMNode, child: Widget, before: int | None, after: int | None) -> None:
        """Guard the handlers and the drawing of `child`.

        Every screen and widget comes through here, a library's too.
        """
        child._dispatch_message = partial(self._dispatch_safely, child._dispatch_message)  # type: ignore[method-assign]
        child.render_lines = partial(self._render_safely, child.render_lines)  # type: ignore[method-assign]
        super()._register_child(parent, child, before, after)

    async def _dispatch_safely(self, dispatch: Callable[[Message], Awaitable[None]], message: Message) -> None:
        try:
            await dispatch(message)
        except Exception as error:  # noqa: BLE001
            self._handle_exception(error)

    def _render_safely(self, render: Callable[[Region], list[Strip]], crop: Region) -> list[Strip]:
        try:
            return render(crop)
        except Exception as error:  # noqa: BLE001
            self._handle_exception(error)
            return [Strip.blank(crop.width, self.screen.rich_style)] * crop.height
