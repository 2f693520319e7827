"""The dashboard as a dispatcher's desk: at 80x24, with a clock that the test sets, and with brief searches."""

from tests.fuelrun.fleet.samples import at
from tests.tui.dashboard.driver import Dashboard, settle

EFFORT = 0.01


class Desk(Dashboard):
    """It counts the `keys` that are pressed."""

    def __init__(self, source=None, minute=None, size=(80, 24)):
        super().__init__(source, size)
        self.minute = at(1) if minute is None else minute
        self.keys = 0
        self.app.workspace.clock = lambda: self.minute
        self.app.workspace.effort = EFFORT

    async def press(self, keys):
        self.keys += len(keys.split())
        await super().press(keys)

    async def type(self, text):
        self.keys += len(text)
        await super().type(text)

    async def wait_until(self, minute):
        """Set the clock, and let the dashboard look at it and at its file, as it does every second."""
        assert minute >= self.minute
        self.minute = minute
        self.app.workspace.watch_file()
        await settle(self.pilot)

    @property
    def fleet(self):
        return self.app.workspace.fleet

    @property
    def top_line(self):
        return " ".join(self.text.split("\n")[1].split())

    @property
    def typed(self):
        return {field.name: field.value for field in self.app.screen.query("Input")}

    def row(self, name):
        """That of a vessel, with its spacing folded."""
        return next(" ".join(line[1:].split()) for line in self.text.split("\n") if line[1:].startswith(name))

    async def highlight(self, name):
        for _ in range(20):
            if f"▸{name}" in self.text:
                return
            await self.press("down")
        raise AssertionError(f"{name} has no row")
