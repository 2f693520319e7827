"""One tanker's course: what its trips have it do from any spot and minute on, if nothing more is reported."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from fuelrun.fleet.forecast.steps import Start
from fuelrun.journal.spots import Spot
from fuelrun.journal.trip_chart import TripChart
from scenarios.model.events import Events
from scenarios.model.journal import Journal
from scenarios.model.place import Mark, Place
from scenarios.model.plan import Plan, Trip, side_of
from scenarios.text.numbers import Exact
from scenarios.timetable.demand import owed_under
from scenarios.timetable.reload import loaded_for
from scenarios.timetable.trips import litres_to_come

# A dredger, and whether this is its advance.
DeliveryKey = tuple[int, bool]


class Pace(NamedTuple):
    """A way to sail a course: whether the tanker hurries, and whether it makes its planned calls."""

    hurried: bool = False
    calls: bool = True


AS_PLANNED = Pace()


class TankerAtSpot(NamedTuple):
    """A tanker at a spot and a minute, with the litres aboard. Those are None if it has no capacity."""

    spot: Spot
    time: int
    aboard: Exact | None


class Passage(NamedTuple):
    """The tanker's coming to a dredger or to the base, and what it does there.

    Attributes:
        bound: Where it set off from, on the leg that leads there.
        arrives: When it comes.
        starts: When a service begins.
        leaves: When it sails on.
        serves: Whether it makes a delivery or, at the base, reloads.
        litres: Those of the delivery.
    """

    bound: TankerAtSpot
    arrives: int
    starts: int
    leaves: int
    serves: bool = False
    litres: Exact | None = None

    @property
    def spot(self) -> Spot:
        """Where it leaves the tanker."""
        place = self.bound.spot.place
        return Spot(self.bound.spot.trip, Place(place.at, place.direction), is_done=True)

    @property
    def at(self) -> int:
        """The dredger, counted from the base, which is 0."""
        return self.bound.spot.place.at


class PlannedCourse:
    """A tanker's trips, one after another.

    Attributes:
        charts: One for each trip, by its index in the plan in force.
        settled: The deliveries that are never assumed: those that are reported, and those that were given up.
        start: The tanker before it has done anything.
    """

    def __init__(
        self, journal: Journal, events: Events, trips: Mapping[int, Trip], reported: Collection[DeliveryKey]
    ) -> None:
        self._journal = journal
        self.settled = set(reported)
        self.scenario = journal.scenario
        self.number = next(iter(trips.values())).tanker
        self.tanker = self.scenario.river.tankers[self.number - 1]
        self._in_force = journal.plan.trips_of(self.number)
        self.charts: dict[int, TripChart] = {}
        for index, trip in trips.items():
            side = side_of(self.scenario, self._in_force[index].members) or 0
            self.charts[index] = TripChart(self.scenario, events, trip, side)
        self.start = TankerAtSpot(Spot(min(trips), Place(0)), int(self.tanker.ready), self.tanker.capacity)

    def passages(self, start: TankerAtSpot, goal: Spot | None = None, pace: Pace = AS_PLANNED) -> Iterator[Passage]:
        """Every passage from `start` until the last trip is over. A `goal` beyond its trip's turn is sailed to."""
        while spot := self.bound_for(start, goal):
            passage = self._passage(start._replace(spot=spot), pace)
            yield passage
            start = self.after(passage)

    def after(self, passage: Passage) -> TankerAtSpot:
        """The tanker as a passage leaves it."""
        aboard = passage.bound.aboard
        if passage.serves and not passage.at:
            aboard = self.tanker.capacity
        elif passage.serves and aboard is not None:
            aboard = max(aboard - (passage.litres or 0), 0)
        return TankerAtSpot(passage.spot, passage.leaves, aboard)

    def bound_for(self, progress: TankerAtSpot, goal: Spot | None = None) -> Spot | None:
        """The same spot, told by the dredger or the base that comes next. None after the last trip."""
        spot = progress.spot
        chart = self.charts[spot.trip]
        at = spot.place.at
        if spot.homeward and not spot.is_done:
            return spot
        if spot.homeward and at:
            return Spot(spot.trip, chart.reach.leaving_for(at - 1, "back"))
        if spot.homeward:
            return next((Spot(index, Place(0)) for index in self.charts if index > spot.trip), None)
        onward = spot
        if spot.is_done and at < chart.last:
            onward = Spot(spot.trip, chart.reach.leaving_for(at + 1, "out"))
        if not onward.is_done and self._goes_on(onward, progress.time, goal):
            return onward
        return Spot(spot.trip, chart.turned(spot.place))

    def _goes_on(self, onward: Spot, time: int, goal: Spot | None) -> bool:
        chart = self.charts[onward.trip]
        if onward.place.at <= chart.turn:
            return True
        if goal and goal.trip == onward.trip and onward.place.at <= goal.outermost:
            return True
        arrives = chart.sail(chart.way_from(onward.place), time)
        return onward.place.at <= self.turn_at(onward.trip, arrives)

    def turn_at(self, index: int, time: int) -> int:
        """How far a trip was to go at some minute. A plan that was adopted since may have shortened it."""
        chart = self.charts[index]
        earlier = self._replaced(index, time)
        if earlier and earlier.turn != self._in_force[index].turn:
            return max(chart.turn, chart.place_of(earlier.turn))
        return chart.turn

    def _replaced(self, index: int, time: int) -> Trip | None:
        """A trip as it was planned at some minute, if another plan has been adopted since."""
        adopted = self._journal.adopted
        if not adopted or adopted[-1].time <= time:
            return None
        trips = self._journal.plan_at(time).trips_of(self.number)
        if index >= len(trips):
            return None
        # One that has reloaded, and then exchanged all its dredgers for others, is known by its noted departure.
        in_force = self._in_force[index]
        if trips[index].members & in_force.members or in_force.departs is not None:
            return trips[index]
        return None

    def still_ahead(self, time: int) -> Spot | None:
        """The next call as it stood when a plan was first adopted at or after some minute. None if none was."""
        adoptions = [one.time for one in self._journal.adopted if one.time >= time]
        if not adoptions:
            return None
        for stop in self._journal.adopted[-1].stops:
            if stop.tanker != self.number or stop.arrives <= adoptions[0]:
                continue
            for index, chart in self.charts.items():
                if stop.dredger in chart.trip.members:
                    return Spot(index, Place(chart.place_of(stop.dredger), stop.direction))
        return None

    def is_call(self, spot: Spot) -> bool:
        """Whether the plan serves a spot's dredger on that very passage."""
        chart = self.charts[spot.trip]
        return chart.trip.call(chart.number_at(spot.place.at), spot.place.direction) is not None

    def is_assumed(self, spot: Spot) -> bool:
        """Whether the plan has a call at a spot, and that delivery is not settled."""
        chart = self.charts[spot.trip]
        number = chart.number_at(spot.place.at)
        is_advance = not spot.homeward and number in chart.trip.split
        return self.is_call(spot) and (number, is_advance) not in self.settled

    def _passage(self, bound: TankerAtSpot, pace: Pace) -> Passage:
        spot = bound.spot
        if not spot.place.at and not spot.homeward:
            return self._departure(bound, pace)
        chart = self.charts[spot.trip]
        if not pace.calls or not self.is_assumed(spot):
            arrives = chart.sail(chart.way_from(spot.place, hurried=pace.hurried), bound.time)
            return Passage(bound, arrives, arrives, arrives)
        call = chart.call_at(spot.place)
        start = Start(Mark(place=spot.place), bound.time)
        (visit,) = chart.pilot.visits(start, [chart.pilot.call(chart.trip, call)], hurried=pace.hurried)
        return Passage(bound, visit.arrives, visit.starts, visit.minute, True, call.litres)

    def _departure(self, bound: TankerAtSpot, pace: Pace) -> Passage:
        index = bound.spot.trip
        trip = self.charts[index].trip
        reloads = False
        if index != self.start.spot.trip and bound.aboard is not None and self.tanker.capacity is not None:
            needed = max(self._litres_for(trip), self._litres_for(self._replaced(index, bound.time) or trip))
            reloads, _ = loaded_for(needed, bound.aboard, self.tanker.capacity)
        leaves = self.charts[index].pilot.leaves(trip, bound.time, reloads=reloads, hurried=pace.hurried)
        return Passage(bound, bound.time, bound.time, leaves, reloads)

    def _litres_for(self, trip: Trip) -> Exact:
        return litres_to_come(trip, owed_under(Plan((trip,)), self.scenario.first_state))

    def sailing(self, start: Spot, end: Spot) -> int:
        """The minutes of sailing from one spot to a later one, by way of every turn and with no stop."""
        minutes = self.charts[end.trip].sailed(end.place) - self.charts[start.trip].sailed(start.place)
        for index, chart in self.charts.items():
            if start.trip <= index < end.trip:
                minutes += chart.sailed(Place(0, "back"))
        return minutes
