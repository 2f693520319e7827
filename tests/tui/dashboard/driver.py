"""Driving the dashboard as a user does, and reading its screen as text."""

import asyncio
from functools import wraps

from scenarios.formats.scenario import build_scenario, save_scenario
from tests.error_log import assert_nothing_logged
from tui.dashboard.app import FuelrunApp
from tui.dashboard.launch import Launch


def synchronous(test):
    @wraps(test)
    def run(*args, **kwargs):
        asyncio.run(test(*args, **kwargs))

    return run


async def settle(pilot):
    """Wait until no job is running and the screen shows the workspace."""
    async with asyncio.timeout(60):
        await pilot.pause()
        while pilot.app.is_running and (pilot.app.workspace.jobs.running or pilot.app._sync_due):
            await pilot.pause(0.01)
        await pilot.pause()


class Dashboard:
    def __init__(self, source=None, size=(140, 40), *, faulty=False, **launch):
        """Unless it was made `faulty` on purpose, an error that the dashboard survives still fails the test."""
        self._faulty = faulty
        self.app = FuelrunApp(Launch(**{"tab": "front", "source": str(source)} if source else {}, **launch))
        self._context = self.app.run_test(size=size, notifications=True)

    async def __aenter__(self):
        self.pilot = await self._context.__aenter__()
        await settle(self.pilot)
        return self

    async def __aexit__(self, *error):
        await self._context.__aexit__(*error)
        self._check_log()

    def _check_log(self):
        if not self._faulty:
            assert_nothing_logged()

    async def press(self, keys):
        for key in keys.split():
            await self.pilot.press(key)
            await settle(self.pilot)
            self._check_log()

    async def fill(self, **texts):
        """Fill in a form's fields, and accept it."""
        for field in self.app.screen.query("Input"):
            field.value = texts.pop(field.name, field.value)
        assert not texts
        await self.press("enter")

    async def choose_file(self, path):
        field = self.app.screen.query_one("Input")
        field.value = str(path)
        field.focus()
        await self.pilot.pause()
        await self.press("enter")

    async def click(self, text, row=0):
        """Click where `text` is on the screen."""
        y, line = [(y, line) for y, line in enumerate(self.text.split("\n")) if text in line][row]
        await self.pilot.click(offset=(line.index(text), y))
        await settle(self.pilot)

    async def until(self, text):
        async with asyncio.timeout(30):
            while text not in self.text:
                await self.pilot.pause(0.05)

    @property
    def text(self):
        return "\n".join(strip.text for strip in self.app.screen._compositor.render_strips())

    @property
    def words(self):
        """The screen with its spacing folded."""
        return " ".join(self.text.split())

    @property
    def prose(self):
        """The sentences in view, whole, however their panes wrap them."""
        return "\n".join(str(widget.content) for widget in self.app.screen.query("Prose") if widget.region.area)

    @property
    def notices(self):
        return "\n".join(notification.message for notification in self.app._notifications)

    @property
    def file(self):
        return self.app.workspace.file


def saved(data, name="day.toml"):
    save_scenario(build_scenario(data), name)
    return name
