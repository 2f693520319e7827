"""The fairway of a scenario. Its legs may be given in minutes alone, and may have delays. Times are its own minutes."""

from scenarios.model.dredger import Direction, Dredger
from scenarios.model.events import Events, extra_minutes, halts_of
from scenarios.model.place import Mark, Place
from scenarios.model.river import Leg, Lock
from scenarios.model.scenario import Scenario
from scenarios.text.numbers import Exact
from scenarios.timetable.fairway import Fairway
from scenarios.timetable.route import Waypoint


class PlanFairway(Fairway):
    """One tanker's times along the legs of one side of the base, under some events."""

    def __init__(self, scenario: Scenario, tanker: int, side: int, events: Events, share: Exact = 1) -> None:
        """Each way, service and reloading takes that `share` of its minutes."""
        halts = [(halt.start, halt.end) for halt in halts_of(events, tanker) if halt.minutes]
        super().__init__(scenario.river, scenario.river.tankers[tanker - 1], halts, scenario.minute_of_week)
        self._share = share
        self._extra = extra_minutes(events)
        self._reach = scenario.reach(tanker, side)
        self._places = {dredger.name: at for at, dredger in enumerate(self._reach.dredgers, 1)}

    def minutes(self, planned: int) -> int:
        """Those that something takes at its share."""
        return int(planned * self._share)

    def slower(self, number: int) -> int:
        """The minutes that slow services add at the dredger of this number in the scenario."""
        return self._extra.get(("service", number), 0)

    def mark_of(self, dredger: Dredger) -> Mark:
        return Mark(place=Place(self._places[dredger.name]))

    def serve(self, arrives: int, dredger: Dredger, litres: Exact, slower: int = 0) -> tuple[int, int]:
        starts, completes = super().serve(arrives, dredger, litres, slower)
        return starts, starts + self.minutes(completes - starts)

    def ready(self, home: int, loads: Exact) -> int:
        """A tanker that is reported to have left before its `ready` does not wait for that later."""
        if loads:
            return home + self.minutes(self.tanker.reload)
        return home

    def departs(self, ready: int) -> int:
        """A plan's trip begins at once, and any wait for leave to sail is part of its first leg."""
        return ready

    def way(self, start: Mark, end: Mark) -> Waypoint:
        way = super().way(start, end)
        assert way  # a scenario is refused if its tanker can never take some lock
        if self._share == 1:
            return way
        locks = tuple((self.minutes(int(offset)), opening) for offset, opening in way.locks)
        return way._replace(sailing=self.minutes(int(way.sailing)), locks=locks)

    def _stages(self, start: Mark, end: Mark) -> tuple[int | Lock, ...]:
        """The rest of any leg that is begun, and then whole legs. `end` is a dredger or the base."""
        here = start.place or Place(0)
        there = end.place or Place(0)
        legs = [self.rest_of_leg(here)]
        legs += [self.leg(number, "out") for number in range(here.at + 1, there.at + 1)]
        legs += [self.leg(number, "back") for number in range(here.at, there.at, -1)]
        return tuple(stage for leg in legs for stage in leg.stages)

    def leg(self, number: int, direction: Direction) -> Leg:
        """One of the side's legs, with any delay."""
        return self._reach.dredger(number).leg(direction).delayed(self._delay(number, direction))

    def rest_of_leg(self, place: Place) -> Leg:
        """What is left of a leg from a place on it. Any delay there is taken to be still to come."""
        if not place.on_a_leg or place.leg > self._reach.size:  # beyond the last dredger there is only open water
            return Leg((place.lead,))
        whole = self._reach.dredger(place.leg).leg(place.direction)
        return whole.last(place.lead, place.locks or 0).delayed(self._delay(place.leg, place.direction))

    def _delay(self, number: int, direction: Direction) -> int:
        return self._extra.get((direction, self._reach.numbers[number - 1]), 0)
