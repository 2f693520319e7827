"""The stretch from one report to the next: what must have happened on it, and whether there was time for that."""

from fractions import Fraction
from typing import NamedTuple

from fuelrun.journal.course import AS_PLANNED, Pace, Passage, PlannedCourse, TankerAtSpot
from fuelrun.journal.spots import Placed
from scenarios.model.plan import Call
from scenarios.text.numbers import Exact
from scenarios.timetable.route import Waypoint

_HURRIED = Pace(hurried=True)
_MOST_GRACE = 30  # minutes, for times that are given roughly
_GRACE_SHARE = 3  # the grace is at most the stretch's length over this


class Stretch(NamedTuple):
    """What a report says of the time since the one before it.

    Attributes:
        assumed: The passages in between, which nobody reported.
        own: The passage that the report itself completes, if it does.
        expected: When the report was to be expected.
        has_time: Whether the tanker could have done all that is planned in between. If not, `assumed` has no delivery.
        end: The tanker after the report.
    """

    assumed: list[Passage]
    own: Passage | None
    expected: int
    has_time: bool
    end: TankerAtSpot


def stretch_to(course: PlannedCourse, start: TankerAtSpot, placed: Placed, litres: Exact | None) -> Stretch:
    """The stretch from `start` to a report. `litres` are those of a delivery, or None for the planned ones."""
    if placed.is_out_of_place or (start.spot.is_done and start.spot.passage == placed.spot.passage):
        return _on_the_spot(course, start, placed, litres)
    reader = _StretchReader(course, start, placed, litres)
    stretch = reader.read(AS_PLANNED)
    if not placed.report or placed.time >= stretch.expected or reader.has_time():
        return stretch
    return reader.read(Pace(calls=False))._replace(expected=stretch.expected, has_time=False)


def _on_the_spot(course: PlannedCourse, start: TankerAtSpot, placed: Placed, litres: Exact | None) -> Stretch:
    """A report that takes the tanker no further: a top-up, one that is out of place, or a late sailing on."""
    time = placed.time
    if not placed.report or placed.kind != "served":
        return Stretch([], None, time, True, start._replace(time=time))
    minutes = course.scenario.dredger(placed.report.dredger).service_for(litres, course.tanker)
    starts = max(time - minutes, start.time)
    aboard = start.aboard
    if aboard is not None:
        aboard = max(aboard - (litres or 0), 0)
    own = Passage(start, starts, starts, time, True, litres)
    return Stretch([], own, start.time + minutes, True, TankerAtSpot(start.spot, time, aboard))


class _StretchReader:
    """Works out a stretch on which the tanker moves along its course."""

    def __init__(self, course: PlannedCourse, start: TankerAtSpot, placed: Placed, litres: Exact | None) -> None:
        self._course = course
        self._start = start
        self._placed = placed
        self._chart = course.charts[placed.spot.trip]
        is_saved_after_a_call = not placed.report and placed.spot.is_done and placed.spot.place.at > 0
        self._serves = placed.kind == "served" or is_saved_after_a_call
        self._minutes = 0
        self._litres = litres
        if self._serves:
            planned = self._chart.call_at(placed.spot.place)
            if litres is None:
                self._litres = planned.litres
            self._minutes = self._service_minutes(planned)

    def _service_minutes(self, planned: Call) -> int:
        """Those that the plan has for the reported delivery, unless other litres were pumped."""
        course = self._course
        dredger = course.scenario.dredger(planned.dredger)
        minutes = dredger.service_for(self._litres, course.tanker)
        if self._litres != planned.litres and "service" in dredger.derived:
            return minutes
        if dredger.left_out:
            return 0
        return minutes + self._chart.pilot.call(self._chart.trip, planned).slower

    def _walk(self, pace: Pace) -> tuple[list[Passage], Passage]:
        """The passages before the report's, and that one as it is planned."""
        before = []
        for passage in self._course.passages(self._start, self._placed.spot, pace):
            if passage.spot.passage >= self._placed.spot.passage:
                break
            before.append(passage)
        return before, passage

    def has_time(self) -> bool:
        """Whether a quick tanker could have made every planned call, and still be there by the report's minute."""
        grace = min(_MOST_GRACE, (self._placed.time - self._start.time) // _GRACE_SHARE)
        latest = self._placed.time + grace
        return self._soonest() <= latest

    def _soonest(self) -> int:
        """The report's minute if the tanker hurried, with no wait at its own spot."""
        _, there = self._walk(_HURRIED)
        if self._placed.spot.place.on_a_leg:
            return self._chart.sail(self._part_of_leg(there, _HURRIED), there.bound.time)
        return there.arrives + self._chart.pilot.fairway(hurried=True).minutes(self._minutes)

    def _part_of_leg(self, there: Passage, pace: Pace) -> Waypoint:
        """The way that ends at the report's place, in the middle of a leg."""
        whole = self._chart.way_from(there.bound.spot.place, hurried=pace.hurried)
        rest = self._chart.way_from(self._placed.spot.place, hurried=pace.hurried)
        locks = whole.locks[: max(len(whole.locks) - len(rest.locks), 0)]
        return whole._replace(sailing=max(whole.sailing - rest.sailing, 0), locks=locks)

    def read(self, pace: Pace) -> Stretch:
        """The stretch, with the steps before an early report shortened alike."""
        assumed, there = self._walk(pace)
        spot = self._placed.spot
        time = self._placed.time
        own = None
        reaches = there.arrives
        reached = time
        expected = there.arrives
        end = TankerAtSpot(spot, time, there.bound.aboard)
        if spot.place.on_a_leg:
            reaches = there.bound.time + int(self._part_of_leg(there, pace).sailing)
            expected = self._expected_on_a_leg(there, reaches)
        elif spot.is_done:
            own, expected = self._own_passage(there)
            reached = own.arrives
            end = self._course.after(own)
        since = self._start.time
        if max(reached, since) < reaches:
            share = Fraction(max(reached - since, 0), reaches - since)
            assumed = [_shortened(passage, since, share) for passage in assumed]
        return Stretch(assumed, own, expected, True, end)

    def _expected_on_a_leg(self, there: Passage, reaches: int) -> int:
        """A tanker is late only by as much as it will be at its next place, since a wait may use the rest up."""
        time = self._placed.time
        if time < reaches:
            return reaches
        late = self._chart.sail(self._chart.way_from(self._placed.spot.place), time) - there.arrives
        return max(time - late, reaches)

    def _own_passage(self, there: Passage) -> tuple[Passage, int]:
        """The passage as it is reported, and when the report was expected."""
        time = self._placed.time
        if self._placed.kind == "left":
            return self._departure(there)
        was_there = self._start.spot.is_alongside and self._start.spot.passage == there.spot.passage
        if not self._serves:
            arrives = time
            if was_there:
                arrives = self._start.time
            return Passage(there.bound, arrives, time, time), there.arrives
        opens, _ = self._chart.pilot.fairway().serve(there.arrives, self._chart.reach.dredger(there.at), 0)
        since = min(self._start.time, time)
        starts = time - self._minutes
        if was_there:
            starts = max(min(opens, starts), since)
        elif starts < since:
            starts = (since + time + 1) // 2
        arrives = starts
        if was_there or opens > there.arrives:
            arrives = min(there.arrives, starts)
        return Passage(there.bound, arrives, starts, time, True, self._litres), opens + self._minutes

    def _departure(self, there: Passage) -> tuple[Passage, int]:
        """A tanker that waits at the base for its hours, or for fog to lift, is not late."""
        time = self._placed.time
        arrives = time
        if there.serves:
            arrives = min(there.arrives, time)
        expected = there.leaves
        if moving := self._chart.pilot.fairway().moving:
            expected = max(expected, min(time, int(moving.next_open(expected))))
        return there._replace(arrives=arrives, starts=arrives, leaves=time), expected


def _shortened(passage: Passage, since: int, share: Fraction) -> Passage:
    def sooner(time: int) -> int:
        return since + int((time - since) * share)

    return passage._replace(
        arrives=sooner(passage.arrives), starts=sooner(passage.starts), leaves=sooner(passage.leaves)
    )
