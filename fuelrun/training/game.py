"""A drill in play."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from fuelrun.training.grades import Grade, Grader, Turn
from fuelrun.training.history import new_id, now
from fuelrun.training.remaining_strategies import Decisions
from scenarios.formats.strategy import read_strategy
from scenarios.model.drill import Drill
from scenarios.model.names import Named, Warn, direction_of
from scenarios.model.plan import Plan, one_trip
from scenarios.model.scenario import Direction, Outbound
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from sim.replay import Replay
from sim.voyage import sail

Mode = Literal["practice", "exam", "answers"]
HINT_STEPS = ("look", "sum", "answer")


@dataclass(frozen=True)
class Game:
    """A drill in play. Each move makes a new one."""

    source: str
    grader: Grader = field(repr=False)
    mode: Mode = "practice"
    moves: tuple[Decisions, ...] = ()  # all the decisions so far, after each move
    hints_read: tuple[tuple[Turn, str], ...] = ()  # each with which of `HINT_STEPS` it was
    take_backs: int = 0
    id: str = field(default_factory=new_id)  # of its attempt in the history
    started_at: str = field(default_factory=now)
    unnamed_tries: int = 0  # as in its attempt

    @property
    def name(self) -> str:
        """What the history knows the drill by."""
        return Path(self.source).name

    @property
    def hints(self) -> int:
        """How many hints have been read in all."""
        return len(self.hints_read)

    @property
    def hints_at_turn(self) -> int:
        """How many hints have been read at the present turn."""
        turn = self.turn
        return len([step for read_at, step in self.hints_read if read_at == turn])

    @property
    def aided(self) -> bool:
        """Whether a hint has been read or a move taken back."""
        return bool(self.hints or self.take_backs)

    @property
    def drill(self) -> Drill:
        return self.grader.drill

    @property
    def decisions(self) -> Decisions:
        """The direction chosen for each dredger so far."""
        return self.moves[-1] if self.moves else ()

    @property
    def turn(self) -> Turn | None:
        """The choice to be made next, or None once the game is over."""
        return self.grader.turn(self.decisions)

    @property
    def allows_help(self) -> bool:
        """Whether the trainee may ask for a hint or take a move back."""
        return self.mode != "exam"

    def replay(self) -> Replay:
        """The voyage as decided so far, true up to the next turn.

        Events not yet known are left out, so nothing drawn from it can betray them.
        """
        turn = self.turn
        events = turn.known if turn else self.drill.events
        return Replay(sail(self.drill.scenario, self._plan(self.grader.outbound(self.decisions)), events))

    def replay_of(self, outbound: Outbound) -> Replay:
        """The voyage of the strategy `outbound`, under all of the drill's events."""
        return Replay(sail(self.drill.scenario, self._plan(outbound), self.drill.events))

    def _plan(self, outbound: Outbound) -> Plan:
        return one_trip(outbound, (), self.drill.scenario.left_out)

    def decide(self, direction: Direction) -> "Game":
        """The game after choosing `direction` at the present turn."""
        turn = self.turn
        if turn is None:
            return self
        decisions = (*turn.decisions, direction)
        return replace(self, moves=(*self.moves, decisions))

    def hinted(self) -> "Game":
        """The game after reading the next hint at this turn, if one is left."""
        if not self.allows_help:
            raise InputError(tr("an exam has no hints"))
        turn = self.turn
        read = self.hints_at_turn
        if turn is None or read == len(HINT_STEPS):
            return self
        return replace(self, hints_read=(*self.hints_read, (turn, HINT_STEPS[read])))

    def taken_back(self) -> "Game":
        """The game without its last move."""
        if not self.allows_help:
            raise InputError(tr("an exam has no taking back"))
        if not self.moves:
            return self
        return replace(self, moves=self.moves[:-1], take_backs=self.take_backs + 1)

    def retry_from(self, dredger: int) -> "Game":
        """A new attempt that keeps the moves before `dredger`.

        It is always practice, and counted as a take-back: the debrief has shown the answer.
        """
        kept = tuple(move for move in self.moves if len(move) < dredger)
        return replace(self, mode="practice", moves=kept, take_backs=self.take_backs + 1, id=new_id(), started_at=now())

    def grade(self) -> Grade:
        """The grade of the decisions made. Any dredger still undecided is left for the way back."""
        return self.grader.grade(self.grader.outbound(self.decisions))


def answered(source: str, drill: Drill, answers: Named, warn: Warn) -> Game:
    """A game of `drill` that is over already. `answers` name the dredgers served on the way out."""
    outbound = read_strategy(drill.scenario, answers, warn=warn).outbound
    decisions = tuple(direction_of(number, outbound) for number in range(1, drill.scenario.size + 1))
    return Game(source, Grader(drill), "answers", (decisions,))
