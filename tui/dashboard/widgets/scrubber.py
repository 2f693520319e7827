"""How far a replay has gone. Click or drag to move it."""

from rich.cells import cell_len, set_cell_size
from textual import events
from textual.message import Message

from fuelrun.wording.numbers import span
from scenarios.text.messages import tr
from tui.dashboard.playback import Playback
from tui.dashboard.widgets.ink import Lines
from tui.drawing.chart import Line
from tui.drawing.words import printable

_PLAYING = tr("▶ playing")
_PAUSED = tr("‖ paused")
_ENDED = tr("■ ended")
_SPEED_WIDTH = 16


class Scrubber(Lines):
    """One row for a playback: whether it is playing, a bar of how far it has gone, and its speed."""

    class Scrubbed(Message):
        """The user has moved, paused or started the playback with the mouse."""

    _playback: Playback | None = None

    def show(self, playback: Playback) -> None:
        self._playback = playback
        done = round(playback.share * (self._bar_length - 1))
        state = set_cell_size(printable(_state(playback)), self._bar_start)
        bar: Line = [("━" * done + "●", "accent"), ("─" * (self._bar_length - 1 - done), "muted")]
        speed = printable(tr("{span}/s", span=span(playback.speed))).rjust(_SPEED_WIDTH)
        self.draw([[(state, "strong"), *bar, (speed, "muted")]])

    @property
    def _bar_start(self) -> int:
        """Where the bar starts: after the longest state, so that it never shifts."""
        return max(cell_len(printable(state)) for state in (_PLAYING, _PAUSED, _ENDED)) + 1

    @property
    def _bar_length(self) -> int:
        return max(self.size.width - self._bar_start - _SPEED_WIDTH, 2)

    def on_resize(self) -> None:
        if self._playback:
            self.show(self._playback)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if self._playback and event.get_content_offset_capture(self).x < self._bar_start:
            self._playback.toggle()
            self.post_message(self.Scrubbed())
        else:
            self._seek(event)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if event.button:
            self._seek(event)

    def _seek(self, event: events.MouseEvent) -> None:
        if self._playback:
            self._playback.seek_share(
                (event.get_content_offset_capture(self).x - self._bar_start) / (self._bar_length - 1)
            )
            self.post_message(self.Scrubbed())


def _state(playback: Playback) -> str:
    if playback.playing:
        return _PLAYING
    if playback.finished:
        return _ENDED
    return _PAUSED
