"""Driving the dashboard as a user does, and reading its screen as text."""

import asyncio
from contextlib import AsyncExitStack
from functools import wraps
from unittest.mock import patch

from textual import events
from textual._compositor import Compositor
from textual.css.stylesheet import Stylesheet
from textual.keys import _character_to_key, key_to_character
from textual.pilot import Pilot

from scenarios.formats.scenario import build_scenario, save_scenario
from tests.error_log import assert_nothing_logged
from tui.dashboard.app import FuelrunApp
from tui.dashboard.launch import Launch

_MOST_TURNS = 1000  # of the event loop; on a slow machine, a voyage in play may never leave it idle
_paint = Compositor.render_update
_parse = Stylesheet._parse_rules
_parsed = {}


def synchronous(test):
    @wraps(test)
    def run(*args, **kwargs):
        asyncio.run(test(*args, **kwargs))

    return run


async def catch_up(app):
    """Let the app handle all its messages and draw its frames, without waiting for any timer or thread."""
    loop = asyncio.get_running_loop()
    for _ in range(_MOST_TURNS):
        await asyncio.sleep(0)
        if loop._ready:
            continue
        if not app.is_running or not app.screen_stack:
            return
        if app._resize_timer:
            app._check_resize()
        elif app.screen._update_timer._active.is_set():
            app.screen._on_timer_update()
        else:
            break
    _paint(app.screen._compositor, screen_stack=app._background_screens)


def _is_working(app):
    """Textual and the file picker have workers too. Those of the app itself include jobs that were dropped."""
    libraries = [worker for worker in app.workers if worker.node is not app and not worker.is_finished]
    return app.is_running and (app.workspace.jobs.running or app._sync_due or app._typeahead._waiting or libraries)


async def settle(pilot):
    """Wait until no job is running and the screen shows the workspace."""
    async with asyncio.timeout(180):  # the job may be the first search, which has to compile
        await catch_up(pilot.app)
        while _is_working(pilot.app):
            await asyncio.sleep(0.003)
            await catch_up(pilot.app)


def _parse_once(stylesheet, css, **how):
    """Every app would parse the same style sheets again."""
    key = (css, *how.values(), *stylesheet._variables.items())
    if key not in _parsed:
        _parsed[key] = _parse(stylesheet, css, **how)
    return _parsed[key]


class _Forgetful:
    """In place of the seven caches that Textual makes for each piece of a line, which fill the garbage with cycles."""

    def get(self, key):
        return None

    def __setitem__(self, key, value):
        pass


_NO_CACHE = _Forgetful()


class QuickPilot(Pilot):
    """Textual's pilot sleeps until the process looks idle: slow, and wrong on a busy machine. This one asks the app."""

    async def pause(self, delay=None):
        await asyncio.sleep(delay or 0)
        await catch_up(self.app)

    async def press(self, *keys):
        for key in keys:
            name = _character_to_key(key) if len(key) == 1 else key
            event = events.Key(name, key if len(key) == 1 else key_to_character(key))
            event.set_sender(self.app)
            self.app.post_message(event)
            await catch_up(self.app)


class Dashboard:
    def __init__(self, source=None, size=(140, 40), *, faulty=False, **launch):
        """Unless it was made `faulty` on purpose, an error that the dashboard survives still fails the test."""
        self._faulty = faulty
        self.app = FuelrunApp(Launch(**{"tab": "front", "source": str(source)} if source else {}, **launch))
        self._size = size
        self._context = AsyncExitStack()

    async def __aenter__(self):
        self._context.enter_context(patch.object(Stylesheet, "_parse_rules", _parse_once))
        self._context.enter_context(patch("textual.strip.FIFOCache", lambda _: _NO_CACHE))
        # Nobody reads the frames between one message and the next, so only `catch_up` paints.
        self._context.enter_context(patch.object(Compositor, "render_update", lambda *_, **__: None))
        await self._context.enter_async_context(self.app.run_test(size=self._size, notifications=True))
        self.pilot = QuickPilot(self.app)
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

    async def type(self, text):
        await self.pilot.press(*("space" if letter == " " else letter for letter in text))

    async def burst(self, keys):
        """As over a slow link: all arrive before the first is handled."""
        for key in keys.split():
            self.app.post_message(events.Key(key, key if len(key) == 1 else None))
        await settle(self.pilot)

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
        widgets = self.app.screen.query("Prose, Label.question")
        return "\n".join(str(widget.content) for widget in widgets if widget.region.area)

    @property
    def notices(self):
        return "\n".join(notification.message for notification in self.app._notifications)

    @property
    def file(self):
        return self.app.workspace.file


def saved(data, name="day.toml"):
    save_scenario(build_scenario(data), name)
    return name
