"""Grading a drill, each decision on what was known when it was made. docs/instructors.md gives the formula."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from fuelrun.training.remaining import Decisions, RemainingStrategies
from scenarios.drill import Drill
from scenarios.events import Events
from scenarios.naming import direction_of
from scenarios.scenario import DIRECTIONS, Direction, Outbound, Values
from scenarios.timetable.route import route_of
from scenarios.timetable.times import visits
from solvers.pareto.front import Point

_HALVING_LOSS = 0.3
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
    """All values are as they looked under `known`, the events known at the time."""

    dredger: int
    chosen: Direction
    known: Events
    target: Point  # the best that could still be had before it
    remaining: Point  # and after it


@dataclass(frozen=True)
class Grade:
    """`values`, `efficient`, `front` and `best` are in hindsight, with every event known."""

    outbound: Outbound
    values: Values
    efficient: bool
    score: int
    mistakes: tuple[Mistake, ...]
    best: Point
    front: tuple[Point, ...] = field(repr=False)

    @property
    def first_mistake(self) -> int | None:
        return self.mistakes[0].dredger if self.mistakes else None


class Grader:
    """Holds no state of play, only enumerations already made, so that taking back a move is just fewer decisions."""

    def __init__(self, drill: Drill) -> None:
        self.drill = drill
        self._route = route_of(drill.scenario, drill.events)
        self._enumerated: dict[tuple[Events, Decisions], RemainingStrategies] = {}

    def turn(self, decisions: Decisions) -> Turn | None:
        """The next choice after these decisions, or None if there is none."""
        scenario = self.drill.scenario
        while len(decisions) < scenario.size and (forced := scenario.forced(len(decisions) + 1)):
            decisions += (forced,)
        if len(decisions) == scenario.size:
            return None
        outbound = [direction == "out" for direction in decisions] + [False] * (scenario.size - len(decisions))
        arrives = int(next(islice(visits(self._route, outbound), len(decisions), None)).arrives)
        return Turn(len(decisions) + 1, arrives, self.drill.known(arrives), decisions)

    def outbound(self, decisions: Decisions) -> Outbound:
        """The strategy that keeps these decisions, and then leaves all that it may for the way back."""
        scenario = self.drill.scenario
        later = (scenario.forced(number) or "back" for number in range(len(decisions) + 1, scenario.size + 1))
        return tuple(number for number, direction in enumerate((*decisions, *later), 1) if direction == "out")

    def advice(self, turn: Turn) -> dict[Direction, Point]:
        """The directions that are no mistake, each with a target. After a mistake, the best that is left stands in."""
        *_, (_, strategies) = self._turns(turn.decisions)
        found = {way: strategies.targets((*turn.decisions, way)) for way in DIRECTIONS}
        if not any(found.values()):
            best = strategies.best(turn.decisions)
            found = {way: [p for p in best if direction_of(turn.dredger, p.outbound) == way] for way in DIRECTIONS}
        return {way: points[len(points) // 2] for way, points in found.items() if points}

    def grade(self, outbound: Outbound) -> Grade:
        whole = tuple(direction_of(number, outbound) for number in range(1, self.drill.scenario.size + 1))
        spans = self._strategies(self.drill.known(0), ()).spans
        losses: dict[RemainingStrategies, Decisions] = {}  # each enumeration, with all that was decided under it
        mistakes = []
        for turn, strategies in self._turns(whole):
            losses[strategies] = decisions = whole[: turn.dredger]
            if strategies.reachable(turn.decisions) and not strategies.reachable(decisions):
                after = strategies.best(decisions)
                remaining = after[len(after) // 2]
                target = self._rival(strategies.targets(turn.decisions), remaining, spans)
                mistakes.append(Mistake(turn.dredger, decisions[-1], turn.known, target, remaining))
        loss = sum(strategies.loss(decisions, spans) for strategies, decisions in losses.items())
        hindsight = self._strategies(self.drill.events, ())
        own, front = hindsight.point(whole), hindsight.front()
        return Grade(
            outbound=own.outbound,
            values=own.values,
            efficient=any(point.values == own.values for point in front),
            score=min(math.floor(100 * 0.5 ** (loss / _HALVING_LOSS)), 99) if mistakes else 100,
            mistakes=tuple(mistakes),
            best=own if hindsight.reachable(whole) else self._rival(hindsight.targets(()), own, spans),
            front=tuple(front),
        )

    def _turns(self, decisions: Decisions) -> Iterator[tuple[Turn, RemainingStrategies]]:
        """Each turn up to the one after these decisions, with the strategies that judge it. Only news renews those."""
        strategies, made = self._strategies(self.drill.known(0), ()), 0
        while made <= len(decisions) and (turn := self.turn(decisions[:made])):
            if turn.known != strategies.events:
                strategies = self._strategies(turn.known, turn.decisions)
            yield turn, strategies
            made = turn.dredger

    def _rival(self, points: list[Point], own: Point, spans: list[int]) -> Point:
        """The point to measure `own` against: one that is worse on nothing if there is such, and then the best."""

        def gaps(point: Point) -> list[float]:
            pairs = zip(self.drill.scenario.pair, point.values, own.values, spans, strict=True)
            return [float(criterion.units(theirs - ours)) / max(span, 1) for criterion, theirs, ours, span in pairs]

        return min(points, key=lambda point: (max(*gaps(point), 0), sum(gaps(point))))

    def _strategies(self, known: Events, decided: Decisions) -> RemainingStrategies:
        if (strategies := self._enumerated.get((known, decided))) is None:
            if len(self._enumerated) >= _KEPT_ENUMERATIONS:
                self._enumerated.clear()
            strategies = self._enumerated[known, decided] = RemainingStrategies(
                self.drill.scenario, self.drill.goal, known, decided
            )
        return strategies
