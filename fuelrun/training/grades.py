"""Grading a drill, each decision on what was known when it was made. docs/instructors.md gives the formula."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from fuelrun.training.remaining_strategies import Decisions, RemainingStrategies
from scenarios.model.drill import FULL_SCORE, Drill
from scenarios.model.events import Events
from scenarios.model.names import direction_of
from scenarios.model.scenario import DIRECTIONS, Direction, Outbound, Values
from scenarios.timetable.chart import route_of
from scenarios.timetable.times import visits
from solvers.pareto.front import Point

MOST_OVER_CAP = 49  # the highest score for breaking a cap that could have been kept
_HALVING_LOSS = 0.3  # each loss of this size halves the score
_KEPT_ENUMERATIONS = 32


@dataclass(frozen=True)
class Turn:
    """A decision to be made: the tanker has just reached this dredger."""

    dredger: int
    time: int
    known: Events
    decisions: Decisions  # those before it, forced ones included


@dataclass(frozen=True)
class Mistake:
    """A wrong decision: `chosen` at `dredger`. Its values are as they looked under the events `known` then."""

    dredger: int
    chosen: Direction
    known: Events
    target: Point  # the best that could still be had before it
    remaining: Point  # and after it
    breaks_cap: bool = False  # the cap could be kept before it, and not after
    right_before_news: bool = False


@dataclass(frozen=True)
class Grade:
    """How well a drill was played: the score, the mistakes, and the best plan.

    `values`, `efficient`, `front` and `best` are in hindsight, with every event known.

    Between two pieces of news there is at most one mistake, since it leaves no target to lose. A later decision that
    gives up still more is a *setback*.
    """

    outbound: Outbound
    values: Values
    efficient: bool
    score: int
    mistakes: tuple[Mistake, ...]
    best: Point
    front: tuple[Point, ...] = field(repr=False)
    setbacks: tuple[Mistake, ...] = ()
    loss: float = 0.0

    @property
    def first_mistake(self) -> int | None:
        """The dredger at which the first mistake was made, if any was."""
        if not self.mistakes:
            return None
        return self.mistakes[0].dredger

    @property
    def wrong_decisions(self) -> list[Mistake]:
        """The mistakes and the setbacks, in the order in which they were made."""
        return sorted((*self.mistakes, *self.setbacks), key=lambda mistake: mistake.dredger)

    @property
    def cap_broken_at(self) -> int | None:
        """The dredger at which a cap that could have been kept was given up."""
        return next((mistake.dredger for mistake in self.wrong_decisions if mistake.breaks_cap), None)


class Grader:
    """Judges the decisions of one drill.

    It holds no state of play, only enumerations already made, so that taking back a move is just fewer decisions.
    """

    def __init__(self, drill: Drill) -> None:
        self.drill = drill
        self._route = route_of(drill.scenario, drill.events)
        self._enumerated: dict[tuple[Events, Decisions], RemainingStrategies] = {}

    def turn(self, decisions: Decisions) -> Turn | None:
        """The next choice after these decisions, or None if there is none."""
        size = self.drill.scenario.size
        decisions = self._with_forced(decisions)
        decided = len(decisions)
        if decided == size:
            return None
        # The arrival does not depend on the decisions still to come, so any will do for them.
        serves_out = [direction == "out" for direction in decisions] + [False] * (size - decided)
        next_visit = next(islice(visits(self._route, serves_out), decided, None))
        arrives = int(next_visit.arrives)
        return Turn(decided + 1, arrives, self.drill.known(arrives), decisions)

    def outbound(self, decisions: Decisions) -> Outbound:
        """The strategy that keeps these decisions, and then leaves all that it may for the way back."""
        scenario = self.drill.scenario
        later = (scenario.forced(number) or "back" for number in range(len(decisions) + 1, scenario.size + 1))
        return tuple(number for number, direction in enumerate((*decisions, *later), 1) if direction == "out")

    def advice(self, turn: Turn) -> dict[Direction, Point]:
        """The directions that are no mistake at `turn`, each with a target.

        After a mistake, the best that is left stands in for the target.
        """
        strategies = self._judges(turn)[-1]
        advice = {}
        for direction in DIRECTIONS:
            decisions = (*turn.decisions, direction)
            if strategies.is_sound(decisions):
                advice[direction] = _middle(strategies.targets(decisions) or strategies.best(decisions))
        return advice

    def pitfall(self, turn: Turn) -> Mistake | None:
        """What the wrong direction at this turn would be, unless both are right."""
        judges = self._judges(turn)
        return self._mistake(turn, "out", judges) or self._mistake(turn, "back", judges)

    def grade(self, outbound: Outbound) -> Grade:
        """The grade of the strategy `outbound`, with each decision judged on what was known at its turn."""
        decisions = tuple(direction_of(number, outbound) for number in range(1, self.drill.scenario.size + 1))
        spans = self._at_departure().spans
        mistakes: list[Mistake] = []
        setbacks: list[Mistake] = []
        decided_under: dict[RemainingStrategies, Decisions] = {}  # all that was decided before the next news
        for turn, strategies in self._turns(decisions):
            decided_under[strategies] = decisions[: turn.dredger]
            wrong = self._mistake(turn, decisions[turn.dredger - 1], list(decided_under))
            if not wrong:
                continue
            if strategies.reachable(turn.decisions):
                mistakes.append(wrong)
            else:
                setbacks.append(wrong)
        loss = sum(strategies.loss(decided, spans) for strategies, decided in decided_under.items())

        hindsight = self._strategies(self.drill.events, ())
        own = hindsight.point(decisions)
        front = hindsight.front()
        best = own
        if not hindsight.reachable(decisions):
            best = self._rival(hindsight.targets(()), own, spans)
        return Grade(
            outbound=own.outbound,
            values=own.values,
            efficient=any(point.values == own.values for point in front),
            score=_score(loss, [*mistakes, *setbacks]),
            mistakes=tuple(mistakes),
            best=best,
            front=tuple(front),
            setbacks=tuple(setbacks),
            loss=loss,
        )

    def _judges(self, turn: Turn) -> list[RemainingStrategies]:
        """The strategies of each stretch between news so far. The last are this turn's."""
        return list(dict.fromkeys(strategies for _, strategies in self._turns(turn.decisions)))

    def _mistake(self, turn: Turn, direction: Direction, judges: list[RemainingStrategies]) -> Mistake | None:
        """The mistake that `direction` would be at `turn`, or None if it is sound. `judges` are as from `_judges`."""
        *earlier, strategies = judges
        before = turn.decisions
        after = (*before, direction)
        if strategies.is_sound(after):
            return None
        if turn.known:
            earlier.append(self._strategies((), ()))
        remaining = _middle(strategies.best(after))
        rivals = strategies.targets(before) or strategies.best(before)
        return Mistake(
            dredger=turn.dredger,
            chosen=direction,
            known=turn.known,
            target=self._rival(rivals, remaining, self._at_departure().spans),
            remaining=remaining,
            breaks_cap=strategies.can_keep_cap(before) and not strategies.can_keep_cap(after),
            right_before_news=any(stale.is_sound(after) for stale in earlier),
        )

    def _with_forced(self, decisions: Decisions) -> Decisions:
        """These decisions, and the forced ones that follow them up to the next real choice."""
        scenario = self.drill.scenario
        for number in range(len(decisions) + 1, scenario.size + 1):
            forced = scenario.forced(number)
            if not forced:
                break
            decisions += (forced,)
        return decisions

    def _turns(self, decisions: Decisions) -> Iterator[tuple[Turn, RemainingStrategies]]:
        """Each turn up to the one after these decisions, with the strategies that judge it. Only news renews those."""
        strategies = self._at_departure()
        made = 0
        while made <= len(decisions):
            turn = self.turn(decisions[:made])
            if turn is None:
                return
            if turn.known != strategies.events:
                strategies = self._strategies(turn.known, turn.decisions)
            yield turn, strategies
            made = turn.dredger

    def _rival(self, points: list[Point], own: Point, spans: list[int]) -> Point:
        """The point to measure `own` against: one that is worse on nothing if there is such, and then the best."""

        def rank(point: Point) -> tuple[float, float]:
            criteria = zip(self.drill.scenario.pair, point.values, own.values, spans, strict=True)
            worse_by = [
                float(criterion.units(theirs - ours)) / max(span, 1) for criterion, theirs, ours, span in criteria
            ]
            return max(*worse_by, 0), sum(worse_by)

        return min(points, key=rank)

    def _at_departure(self) -> RemainingStrategies:
        return self._strategies(self.drill.known(0), ())

    def _strategies(self, known: Events, decided: Decisions) -> RemainingStrategies:
        """The strategies that keep `decided`, valued under the events `known`. A few are kept for next time."""
        strategies = self._enumerated.get((known, decided))
        if strategies is None:
            if len(self._enumerated) >= _KEPT_ENUMERATIONS:
                self._enumerated.clear()
            strategies = RemainingStrategies(self.drill.scenario, self.drill.goal, known, decided)
            self._enumerated[known, decided] = strategies
        return strategies


def _middle(points: list[Point]) -> Point:
    return points[len(points) // 2]


def _score(loss: float, wrong: list[Mistake]) -> int:
    """The score out of 100 for a `loss`. Any `wrong` decision forfeits the full score, however small its loss."""
    if not wrong:
        return FULL_SCORE
    most = FULL_SCORE - 1
    if any(mistake.breaks_cap for mistake in wrong):
        most = MOST_OVER_CAP
    return min(math.floor(FULL_SCORE * 0.5 ** (loss / _HALVING_LOSS)), most)
