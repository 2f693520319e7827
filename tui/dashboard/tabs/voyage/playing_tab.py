"""Playing, pausing and moving through a voyage, which is the same for a plan's and for a schedule's."""

from collections.abc import Sequence

from fuelrun.workspace.check import AGREES, DIFFERS, NOT_REACHED
from scenarios.text.messages import tr
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.playback import Playback
from tui.dashboard.tabs.base import Tab
from tui.drawing.chart import Ink

_SCRUB = 0.02  # the share of the voyage that one key moves by
CHECK_INKS: dict[str, Ink] = {AGREES: "good", DIFFERS: "bad", NOT_REACHED: "muted"}
PLAYBACK_KEYS: Bindings = [
    bind("space", "play", tr("play"), tr("Play or pause")),
    bind("right", "step(1)", tr("step"), tr("Step to the next event")),
    bind("left", "step(-1)", help=tr("Step to the previous event")),
    bind("plus,equals_sign", "speed(1)", tr("faster"), tr("Play faster")),
    bind("minus", "speed(-1)", help=tr("Play slower")),
    bind("full_stop", f"scrub({_SCRUB})", help=tr("Scrub forward; or drag the bar")),
    bind("comma", f"scrub({-_SCRUB})", help=tr("Scrub back")),
    bind("r,home", "scrub(-1)", help=tr("Restart")),
    bind("g,end", "scrub(1)", tr("end"), tr("Go to the end")),
]


class PlayingTab(Tab):
    """A tab with the actions of `PLAYBACK_KEYS`."""

    @property
    def playback(self) -> Playback:
        """The clock of the voyage that is shown."""
        raise NotImplementedError

    @property
    def event_times(self) -> Sequence[int]:
        """The minute of each line in that voyage's log."""
        raise NotImplementedError

    def pause(self) -> int:
        """Stop the playback, and return the minute that it has reached."""
        self.playback.playing = False
        self.workspace.changed()
        return int(self.playback.time)

    def on_scrubber_scrubbed(self) -> None:
        self.workspace.changed()

    def action_play(self) -> None:
        self.attempt(self.playback.toggle)

    def action_speed(self, steps: int) -> None:
        self.attempt(lambda: self.playback.change_speed(steps))

    def action_scrub(self, share: float) -> None:
        self.attempt(lambda: self.playback.seek_share(self.playback.share + share))

    def action_step(self, step: int) -> None:
        self.playback.step(self.event_times, step)
        self.pause()
