"""The gap between two facts about a tanker: which unreported steps it had time for, and when it took them."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from fuelrun.fleet.forecast.pilot import Pilot, position_after
from fuelrun.fleet.forecast.steps import Start, Step, Visit
from scenarios.model.fact import Fact
from scenarios.model.place import Mark
from scenarios.timetable.fairway import NEVER


@dataclass(frozen=True)
class Gap:
    """From where a tanker was last known to be, `start`, to the next `fact`, which puts it at `mark`."""

    pilot: Pilot
    start: Start
    fact: Fact
    mark: Mark

    def end_after(self, visits: Sequence[Visit], *, hurried: bool = False) -> int:
        """When the fact could have happened, after some visits."""
        last = position_after(visits[-1]) if visits else self.start
        fairway = self.pilot.fairway(last.minute, hurried=hurried, towed=True)
        arrives = fairway.sail(last.minute, last.mark, self.mark)
        fact = self.fact
        if fact.kind == "served":
            return fairway.serve(arrives, self.pilot.figures(fact.minute).dredgers[fact.dredger], fact.litres)[1]
        if fact.kind == "loaded":
            return fairway.ready(arrives, fact.litres)
        return arrives

    def has_room_for(self, steps: Sequence[Step]) -> bool:
        """Whether some steps could all be taken in it, by a tanker that hurried and waited for nothing."""
        return self._is_in_time(steps, NEVER, hurried=True)

    def filled(self, steps: Sequence[Step]) -> list[Visit]:
        """The visits that are estimated for some steps which lie in it.

        The tanker must have left and come home: if there was no time even for that, nothing is estimated. Loadings and
        calls are taken in order, each if there is still time for it. A call that there was no time for is among the
        visits, as not made, only if the tanker went past it.
        """
        kept = list(steps)
        if not self.has_room_for(kept):
            kept = self._those_with_room(steps)
            if kept and not self.has_room_for(kept):
                return []
        visits = _without_idle_trips(self._timed(kept))
        for step in steps:
            if step.kind == "served" and step not in kept:
                visits = self._with_passing(visits, step)
        return visits

    def _those_with_room(self, steps: Sequence[Step]) -> list[Step]:
        """A call that is out of reach may be skipped for a later one, but a breakdown ends them all."""
        kept = [step for step in steps if step.kind in ("left", "home")]
        for step in steps:
            if step.kind in ("left", "home"):
                continue
            more = sorted([*kept, step], key=lambda step: step.key)
            if self.has_room_for(more):
                kept = more
            elif any(visit.minute >= NEVER for visit in self.pilot.visits(self.start, more)):
                break
        return kept

    def _timed(self, steps: Sequence[Step]) -> list[Visit]:
        """The times nearest to the forecast's that end by the fact: as usual, or else earlier, or else faster."""
        if not steps:
            return []
        most = max(max(step.planned for step in steps) - self.start.minute, 0)
        hurried = not self._is_in_time(steps, most, hurried=False)
        early = 0
        if not self._is_in_time(steps, 0, hurried=hurried):
            early = bisect_left(range(most), True, key=lambda early: self._is_in_time(steps, early, hurried=hurried))
        return self.pilot.visits(self.start, steps, early=early, hurried=hurried)

    def _is_in_time(self, steps: Sequence[Step], early: int, *, hurried: bool) -> bool:
        visits = self.pilot.visits(self.start, steps, early=early, hurried=hurried)
        return self.end_after(visits, hurried=hurried) <= self.fact.minute

    def _with_passing(self, visits: list[Visit], step: Step) -> list[Visit]:
        """The visits, with one in which the tanker sails past a call, if that lies on its way."""
        index = sum(visit.step.key < step.key for visit in visits)
        before = position_after(visits[index - 1]) if index else self.start
        if index < len(visits):
            after = position_after(visits[index])
        else:
            after = Start(self.mark, self.fact.minute)
        figures = self.pilot.figures(before.minute)
        mark = self.pilot.mark(step, before.minute)
        is_on_the_way = min(before.mark.km, after.mark.km) <= mark.km <= max(before.mark.km, after.mark.km)
        is_outward = figures.river.distance(after.mark.km) > figures.river.distance(before.mark.km)
        if not is_on_the_way or is_outward != (step.direction == "out"):
            return visits
        fairway = self.pilot.fairway(before.minute, towed=True)
        minute = fairway.sail(before.minute, before.mark, mark)
        if fairway.sail(minute, mark, after.mark) > after.minute and before.mark.km != after.mark.km:
            share = Fraction(mark.km - before.mark.km, after.mark.km - before.mark.km)
            minute = before.minute + math.floor(share * (after.minute - before.minute))
        minute = min(max(minute, before.minute + 1), after.minute - 1)  # two places in one minute would conflict
        stays = self.pilot.mark(step, minute) == mark and step.dredger not in self.pilot.figures(after.minute).retired
        if minute <= before.minute or not stays:
            return visits
        return [*visits[:index], Visit(step, minute, minute, mark, is_made=False), *visits[index:]]


def _without_idle_trips(visits: list[Visit]) -> list[Visit]:
    """Nobody sails a whole trip for no call."""
    left = {visit.step.trip for visit in visits if visit.step.kind == "left"}
    home = {visit.step.trip for visit in visits if visit.step.kind == "home"}
    called = {visit.step.trip for visit in visits if visit.step.kind == "served"}
    return [visit for visit in visits if visit.step.trip not in (left & home) - called]
