"""How far a replay has gone. Click or drag to move it."""

from textual import events
from textual.message import Message

from tui.dashboard.playback import Playback
from tui.dashboard.widgets.ink import Lines
from tui.drawing.chart import Line

_LABEL = 10
_SPEED = 16


class Scrubber(Lines):
    class Moved(Message):
        pass

    _playback: Playback | None = None

    def show(self, playback: Playback) -> None:
        self._playback = playback
        done = round(playback.share * (self._length - 1))
        state = "▶ playing" if playback.playing else "■ ended" if playback.finished else "‖ paused"
        bar: Line = [("━" * done + "●", "accent"), ("─" * (self._length - 1 - done), "muted")]
        self.draw([[(state.ljust(_LABEL), "strong"), *bar, (f"{playback.speed:,} min/s".rjust(_SPEED), "muted")]])

    @property
    def _length(self) -> int:
        return max(self.size.width - _LABEL - _SPEED, 2)

    def on_resize(self) -> None:
        if self._playback:
            self.show(self._playback)

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if self._playback and event.get_content_offset_capture(self).x < _LABEL:
            self._playback.toggle()
            self.post_message(self.Moved())
        else:
            self._seek(event)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if event.button:
            self._seek(event)

    def _seek(self, event: events.MouseEvent) -> None:
        if self._playback:
            self._playback.seek_share((event.get_content_offset_capture(self).x - _LABEL) / (self._length - 1))
            self.post_message(self.Moved())
