"""Following one tanker from report to report.

What nobody reported is taken to have gone as planned, if there was time for it. If there was not, no call is assumed.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from fuelrun.journal.amendments import ReportedDelivery
from fuelrun.journal.course import Passage, PlannedCourse
from fuelrun.journal.spots import Placed
from fuelrun.journal.stretch import Stretch, stretch_to
from scenarios.model.events import Events
from scenarios.model.journal import Journal, RadioReport
from scenarios.model.past import PastTrip, TimedCall
from scenarios.model.place import Fix, Place
from scenarios.model.plan import Trip
from scenarios.model.reach import Reach
from scenarios.model.state import TankerState
from scenarios.text.numbers import Exact


class ReportTiming(NamedTuple):
    """A report against what the one before it led us to expect.

    Attributes:
        placed: The report.
        since: The minute of the one before it.
        expected: When it was expected.
        not_made: The dredgers whose planned calls it leaves no time for.
        turned_back: Whether it shows that a trip ended short of its turn.
        is_beyond_turn: Whether it is further out than its trip had any reason to go.
    """

    placed: Placed
    since: int
    expected: int
    not_made: tuple[int, ...]
    turned_back: bool
    is_beyond_turn: bool


@dataclass
class _Log:
    """A trip that has begun, as far as it has been followed. It becomes a `PastTrip`."""

    reloads: int | None
    departs: int
    turns: int | None = None
    home: int | None = None
    turned_back: bool = False
    calls: list[TimedCall] = field(default_factory=list)
    missed: dict[int, int] = field(default_factory=dict)
    track: list[Fix] = field(default_factory=list)


class Tracer:
    """Works out one tanker's past.

    Attributes:
        timings: One for each report, in the order of sailing.
    """

    def __init__(
        self, journal: Journal, events: Events, trips: Mapping[int, Trip], given: Mapping[RadioReport, ReportedDelivery]
    ) -> None:
        self.timings: list[ReportTiming] = []
        self._given = given
        reported = {(report.dredger, delivery.is_advance) for report, delivery in given.items()}
        self._course = PlannedCourse(journal, events, trips, reported)
        self._progress = self._course.start
        self._logs: dict[int, _Log] = {}

    @property
    def trips(self) -> dict[int, Trip]:
        """The trips by their index, with each call that there was no time for on the way out put off."""
        return {index: chart.trip for index, chart in self._course.charts.items()}

    def follow(self, reports: list[Placed]) -> None:
        """Go through the tanker's reports, which are in the order of sailing."""
        farthest = dict.fromkeys(self.trips, 0)
        for placed in reports:
            if placed.kind == "served":
                farthest[placed.spot.trip] = max(farthest[placed.spot.trip], placed.spot.outermost)
        for placed in reports:
            index = placed.spot.trip
            turn = max(farthest[index], self._course.turn_at(index, placed.time))
            self._follow(placed, is_beyond_turn=placed.spot.outermost > turn)

    def _follow(self, placed: Placed, *, is_beyond_turn: bool) -> None:
        since = self._progress.time
        litres = None
        if placed.report and placed.kind == "served":
            litres = self._given[placed.report].litres
        stretch = stretch_to(self._course, self._progress, placed, litres)
        not_made: list[int] = []
        turned_back = False
        if stretch.has_time:
            for passage in stretch.assumed:
                self._record(passage)
        else:
            not_made, turned_back = self._record_without_calls(stretch, placed)
        self._record_report(stretch, placed)
        self._progress = stretch.end
        self.timings.append(ReportTiming(placed, since, stretch.expected, tuple(not_made), turned_back, is_beyond_turn))

    def carry_on(self, until: int) -> None:
        """Deal as planned with each place that the tanker should have reached before this minute."""
        for passage in self._course.passages(self._progress):
            if passage.arrives >= until:
                break
            self._record(passage)
            self._progress = self._course.after(passage)

    def _record(self, passage: Passage, placed: Placed | None = None) -> None:
        """Add a passage to its trip's log. `placed` is its report, if it has one."""
        spot = passage.spot
        chart = self._course.charts[spot.trip]
        if not passage.at and not spot.homeward:
            reloads = None
            if passage.serves:
                reloads = passage.arrives
            self._logs[spot.trip] = _Log(reloads, passage.leaves)
        log = self._logs[spot.trip]
        if passage.at and passage.arrives < passage.leaves:
            log.track.append(Fix(passage.arrives, passage.at))
        log.track.append(Fix(passage.leaves, passage.at, reported=bool(placed and placed.report)))
        if spot.homeward and not passage.at:
            log.home = passage.leaves
        if not spot.homeward and passage.at >= chart.turn:
            log.turns = passage.leaves
        if passage.serves and passage.at:
            self._record_call(passage, placed)
        elif placed and self._course.is_assumed(spot):
            log.missed[chart.number_at(passage.at)] = passage.leaves

    def _record_call(self, passage: Passage, placed: Placed | None) -> None:
        spot = passage.spot
        chart = self._course.charts[spot.trip]
        number = chart.number_at(passage.at)
        given = ReportedDelivery(passage.litres, is_advance=not spot.homeward, is_top_up=False)
        if placed and placed.report:
            number = placed.report.dredger
            given = self._given[placed.report]
        call = TimedCall(
            dredger=number,
            direction=spot.place.direction,
            arrives=passage.arrives,
            starts=passage.starts,
            counts=self._course.scenario.fuel_counts_at(self._course.number, passage.starts, passage.leaves),
            completes=passage.leaves,
            litres=passage.litres,
            is_advance=given.is_advance and number in chart.trip.split,
            reported=bool(placed and placed.report),
            is_top_up=given.is_top_up,
        )
        self._logs[spot.trip].calls.append(call)

    def _record_report(self, stretch: Stretch, placed: Placed) -> None:
        spot = placed.spot
        chart = self._course.charts[spot.trip]
        if stretch.own and placed.is_out_of_place:
            log = self._logs[spot.trip]
            log.track.append(Fix(placed.time, log.track[-1].place, reported=True))
            self._record_call(stretch.own, placed)
        elif stretch.own:
            self._record(stretch.own, placed)
        elif not placed.is_out_of_place:
            log = self._logs[spot.trip]
            if not spot.place.on_a_leg:
                log.track.append(Fix(placed.time, spot.place.at, reported=True))
            elif placed.report and placed.report.km is not None:
                along = _along(chart.reach, spot.place, placed.report.km)
                log.track.append(Fix(placed.time, along, reported=True))
            if not spot.homeward and spot.place.at > chart.turn:
                log.turns = placed.time

    def _record_without_calls(self, stretch: Stretch, placed: Placed) -> tuple[list[int], bool]:
        """Log a stretch with no time for its calls. Return their dredgers, and whether a trip was turned back."""
        reached = placed.time
        if stretch.own:
            reached = stretch.own.arrives
        not_made = []
        turned_back = False
        for passage in stretch.assumed:
            spot = passage.spot
            chart = self._course.charts[spot.trip]
            number = chart.number_at(passage.at)
            if not passage.at:
                self._record(passage)
                continue
            log = self._logs[spot.trip]
            if not spot.homeward and passage.at == chart.turn:
                turned_back = True
                not_made += self._turn_back(spot.trip, placed, reached, stretch)
            elif self._course.is_assumed(spot) and not log.turned_back:
                not_made.append(number)
                if spot.homeward:
                    log.missed[number] = min(passage.leaves, reached)
                else:
                    chart.put_off(number)
        return list(dict.fromkeys(not_made)), turned_back

    def _turn_back(self, index: int, placed: Placed, reached: int, stretch: Stretch) -> list[int]:
        """End a trip's remaining calls, and return their dredgers. Only reported deliveries follow on it."""
        log = self._logs[index]
        log.turned_back = True
        log.turns = max(self._progress.time, log.departs)
        ends = reached
        if placed.spot.trip != index:
            ends = max(one.leaves for one in stretch.assumed if one.spot.trip == index)
        elif placed.spot.place.at > log.track[-1].place:  # it went on at least this far
            log.turns = reached
        finished = {call.dredger for call in log.calls if not call.is_advance} | log.missed.keys()
        settled = self._course.settled
        members = dict.fromkeys(call.dredger for call in self.trips[index].calls)
        waiting = [number for number in members if number not in finished and (number, False) not in settled]
        for number in waiting:
            log.missed[number] = ends
            settled.add((number, False))
        return waiting

    def past_trips(self) -> list[PastTrip]:
        """The trips that have begun."""
        return [
            PastTrip(
                tanker=self._course.number,
                reloads=log.reloads,
                departs=log.departs,
                turns=log.turns,
                home=log.home,
                calls=tuple(log.calls),
                missed=tuple(log.missed.items()),
                track=tuple(sorted(log.track, key=lambda fix: fix.time)),
            )
            for log in self._logs.values()
        ]

    def state(self) -> TankerState:
        """Where the tanker is after all that has been followed. Its hold is for the ledger to say."""
        spot = self._course.bound_for(self._progress)
        place = None
        if spot and spot.place != Place(0):
            place = spot.place
        trips_done = sum(log.home is not None for log in self._logs.values())
        return TankerState(self._progress.time, place, trips_done=trips_done)


def _along(reach: Reach, place: Place, km: Exact) -> Exact:
    """A kilometre on a place's leg, as a `Fix` has it."""
    near_km = reach.river.base_km
    if place.leg > 1:
        near_km = reach.dredger(place.leg - 1).km or 0
    length = (reach.dredger(place.leg).km or 0) - near_km
    if not length:
        return place.leg - 1
    return place.leg - 1 + Fraction(km - near_km, length)
