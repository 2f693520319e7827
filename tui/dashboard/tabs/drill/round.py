"""A drill on the screen: its game, and the stretch of the voyage that is being played."""

from dataclasses import dataclass, field
from typing import Literal

from fuelrun.training.game import Game
from fuelrun.training.grades import Grade
from fuelrun.training.hints import hints
from fuelrun.training.situation import Situation
from sim.replay import Replay
from tui.dashboard.playback import Playback

Phase = Literal["course", "briefing", "sailing", "deciding", "grading", "debrief"]
_LEG_SECONDS = 2.5
_DEBRIEF_SECONDS = 20


@dataclass
class Round:
    """The `game` after the trainee's last move, and the playback of the voyage up to the next decision."""

    game: Game
    replay: Replay
    playback: Playback
    started: bool = True
    hint: str = ""  # the one on the screen
    handed_in: bool = False  # for grading and recording, which must happen only once
    grade: Grade | None = None
    replays: list[Replay] = field(default_factory=list)  # the trainee's and the best, for the debrief
    _situation: Situation | None = None

    @classmethod
    def sailing(cls, game: Game, since: float | None, started: bool = True) -> "Round":
        """A round that plays from the minute `since` to the next turn of `game`. With None, it is already there."""
        replay = game.replay()
        until = replay.end
        if turn := game.turn:
            until = turn.time
        if since is None:
            since = until
        playback = Playback(int(since), until, _LEG_SECONDS)
        if started:
            playback.play()
        return cls(game, replay, playback, started)

    @property
    def phase(self) -> Phase:
        if self.grade:
            return "debrief"
        if not self.started:
            return "briefing"
        if not self.playback.finished:
            return "sailing"
        if self.game.turn:
            return "deciding"
        return "grading"

    def play(self) -> None:
        """Cast off or, once under way, pause or play."""
        if self.started:
            self.playback.toggle()
        else:
            self.started = True
            self.playback.play()

    def skip(self) -> None:
        """Cast off or, once under way, jump to the next decision."""
        if self.started:
            self.playback.seek_share(1)
        else:
            self.play()

    def ask_hint(self) -> None:
        """Show the next hint. After the last comes a screen with none, and then they come round again at no cost."""
        turn = self.game.turn
        if not turn:
            return
        steps = [*hints(self.game.grader, turn), ""]
        step = (steps.index(self.hint) + 1) % len(steps)
        if step == self.game.hints_at_turn:
            self.game = self.game.hinted()
        self.hint = steps[step]

    def situation(self, minute: int) -> Situation:
        """What the trainee knows at `minute`. It is worked out afresh only when news comes."""
        known = self.game.drill.known(minute)
        if not self._situation or self._situation.known != known:
            self._situation = Situation.of(self.game, known)
        return self._situation

    def finish(self, grade: Grade) -> None:
        """Begin the debrief on `grade`, with the trainee's voyage and the best one both at their ends."""
        self.grade = grade
        self.replays = [self.replay, self.game.replay_of(grade.best.outbound)]
        self.playback = Playback(0, max(replay.end for replay in self.replays), _DEBRIEF_SECONDS)
        self.playback.seek_share(1)
