"""Keys that arrive in a burst, taken one at a time.

Textual hands on the next key while the messages of the last are still on their way. `End` and then `d` would act on the
row that the cursor has just left, and the first letters meant for a form would be taken for commands.
"""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable
from typing import Any

from textual import events
from textual.app import App
from textual.dom import DOMNode

_ROUNDS = 3  # the key rises to the app; its action's message rises to the tab; the tab or a new dialog is shown
_PATIENCE = 2  # seconds, so that no busy widget holds up the keyboard


class Typeahead:
    """A queue of keys. Each is passed to `press` only when the app has dealt with the one before."""

    def __init__(self, app: App[Any], press: Callable[[events.Key], Awaitable[None]]) -> None:
        self._app = app
        self._press = press
        self._waiting: deque[events.Key] = deque()
        self._settling: asyncio.Task[None] | None = None

    async def take(self, key: events.Key) -> None:
        self._waiting.append(key)
        if not self._settling:
            await self._press_next()

    async def _press_next(self) -> None:
        self._settling = None
        if self._waiting:
            try:
                await self._press(self._waiting.popleft())
            finally:
                self._settling = asyncio.create_task(self._settle())

    async def _settle(self) -> None:
        """Wait for the last key's messages to be handled, from the focused widget up, and then press the next."""
        app = self._app
        for _ in range(_ROUNDS):
            if app.screen_stack:
                for node in (app.focused or app.screen).ancestors_with_self:
                    await _drained(node)
        app.call_later(self._press_next)


async def _drained(node: DOMNode) -> None:
    """Wait until `node` has handled the messages that it has at present, or has closed."""
    reached: asyncio.Future[None] = asyncio.get_running_loop().create_future()
    task = node._task
    if task and node.call_later(reached.set_result, None):
        await asyncio.wait([reached, task], timeout=_PATIENCE, return_when=asyncio.FIRST_COMPLETED)
