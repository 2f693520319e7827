"""The river strip: a map of the fleet, or one moment of a voyage."""

from dataclasses import dataclass

from textual import events
from textual.message import Message

from scenarios.model.scenario import Scenario
from sim.replay import Moment, Replay
from tui.dashboard.widgets.ink import Lines
from tui.drawing.river import RiverMap


class RiverStrip(Lines):
    """A `RiverMap` on the screen, laid out again whenever the scenario or the width changes."""

    @dataclass
    class DredgerClicked(Message):
        """A click on the map of the fleet, with the number of the nearest dredger."""

        dredger: int

    _scenario: Scenario | None = None
    _map: RiverMap | None = None
    _highlighted = 1
    _frame: tuple[Replay, Moment] | None = None

    def preview(self, scenario: Scenario, highlighted: int) -> None:
        """Show the fleet of `scenario`, with the cursor on the dredger numbered `highlighted`."""
        self._highlighted = highlighted
        self._frame = None
        self._paint(scenario)

    def frame(self, replay: Replay, moment: Moment) -> None:
        """Show the tankers and the dredgers at one `moment` of `replay`."""
        self._frame = replay, moment
        self._paint(replay.voyage.plan.scenario)

    def on_resize(self) -> None:
        self._map = None
        if self._scenario:
            self._paint(self._scenario)

    def _paint(self, scenario: Scenario) -> None:
        if scenario is not self._scenario or not self._map:
            self._scenario = scenario
            self._map = RiverMap(scenario, self.size.width)
        if self._frame:
            self.draw(self._map.voyage(*self._frame, self.size.height))
        else:
            self.draw(self._map.preview(self._highlighted))

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset and self._map and not self._frame:
            self.post_message(self.DredgerClicked(self._map.dredger_at(offset.x, self._highlighted)))
