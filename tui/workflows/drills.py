"""Opening a drill, playing it and keeping the result."""

import re
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path
from typing import Literal

from scenarios.drill import Drill
from scenarios.errors import InputError, located
from scenarios.formats.drill import fingerprint, read_drill
from scenarios.scenario import Direction
from scenarios.strategy import Named, Outbound, Warn, direction_of, silently, strategy
from sim.replay import Replay
from sim.voyage import sail
from solvers.fairness import check_drill
from solvers.grading import Grade, Grader, Turn
from solvers.outlook import Decisions
from solvers.practice import practice
from tui.present.fronts import outbound_text
from tui.store.history import Attempt, record

Mode = Literal["practice", "exam", "answers"]
_PRACTICE = re.compile(r"practice-([0-9]{1,3})-([0-9]{1,9})")


def load_drill(source: str | Path, warn: Warn = silently) -> Drill:
    """A drill file, a bundled drill, `practice-LEVEL-SEED`, or any scenario of up to 20 dredgers."""
    if generated := _PRACTICE.fullmatch(str(source)):
        return practice(int(generated[1]), int(generated[2]))
    drill = read_drill(source, warn)
    with located(source):
        check_drill(drill)
    return drill


def grade(drill: Drill, answers: Named) -> Grade:
    """Grade the strategy that serves the named dredgers on the way out."""
    return Grader(drill).grade(strategy(drill.scenario, answers))


@dataclass(frozen=True)
class Game:
    """A drill in play. Each move makes a new one."""

    source: str
    grader: Grader = field(repr=False)
    mode: Mode = "practice"
    moves: tuple[Decisions, ...] = ()  # all the decisions so far, after each move
    hints: int = 0
    take_backs: int = 0

    @property
    def drill(self) -> Drill:
        return self.grader.drill

    @property
    def decisions(self) -> Decisions:
        return self.moves[-1] if self.moves else ()

    @property
    def turn(self) -> Turn | None:
        return self.grader.turn(self.decisions)

    def replay(self) -> Replay:
        """True up to the next turn. Events not yet known are left out, so nothing drawn from it can betray them."""
        events = turn.known if (turn := self.turn) else self.drill.events
        return Replay(sail(self.drill.scenario, self.grader.outbound(self.decisions), events))

    def replay_of(self, outbound: Outbound) -> Replay:
        return Replay(sail(self.drill.scenario, outbound, self.drill.events))

    def decide(self, direction: Direction) -> "Game":
        turn = self.turn
        return replace(self, moves=(*self.moves, (*turn.decisions, direction))) if turn else self

    def hinted(self) -> "Game":
        self._require_practice("hints")
        return replace(self, hints=self.hints + 1)

    def taken_back(self) -> "Game":
        self._require_practice("taking back")
        return replace(self, moves=self.moves[:-1], take_backs=self.take_backs + bool(self.moves))

    def retry_from(self, dredger: int) -> "Game":
        """Always as practice, and counted as a take-back: the debrief has shown the answer."""
        kept = tuple(move for move in self.moves if len(move) < dredger)
        return replace(self, mode="practice", moves=kept, take_backs=self.take_backs + 1)

    def grade(self) -> Grade:
        return self.grader.grade(self.grader.outbound(self.decisions))

    def _require_practice(self, what: str) -> None:
        if self.mode == "exam":
            raise InputError(f"an exam has no {what}")


def answered(source: str, drill: Drill, answers: Named, warn: Warn) -> Game:
    outbound = strategy(drill.scenario, answers, warn)
    decisions = tuple(direction_of(number, outbound) for number in range(1, drill.scenario.size + 1))
    return Game(source, Grader(drill), "answers", (decisions,))


def keep(game: Game, result: Grade, trainee: str) -> None:
    record(
        Attempt(
            trainee=trainee_name(trainee),
            drill=Path(game.source).name,
            title=game.drill.name,
            version=fingerprint(game.drill),
            finished_at=datetime.now().astimezone().isoformat(timespec="seconds"),
            mode=game.mode,
            hints=game.hints,
            take_backs=game.take_backs,
            outbound=outbound_text(result.outbound),
            score=result.score,
            first_mistake=result.first_mistake,
        )
    )


def trainee_name(text: str) -> str:
    if not (name := " ".join(text.split())):
        raise InputError("the trainee's name is empty")
    return name
