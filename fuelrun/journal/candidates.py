"""The spots that a report may mean, taken by itself. A tanker meets each place twice on every trip."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fuelrun.journal.course import PlannedCourse
from fuelrun.journal.spots import Placed, Spot
from fuelrun.journal.trip_chart import TripChart
from scenarios.model.journal import RadioReport
from scenarios.model.kilometres import place_at_km
from scenarios.model.place import Place
from scenarios.model.position import Position
from scenarios.model.scenario import DIRECTIONS, Direction
from scenarios.text.errors import InputError


class Candidate(NamedTuple):
    """One way to place a report.

    Attributes:
        placed: The report at that spot.
        is_off_course: Whether the spot is beyond its trip's turn.
        is_stray: Whether it is also beyond every delivery that might have taken the tanker there.
        is_premature: Whether it is beyond a call that was still to come when a later plan was adopted. Without this,
            a plan that puts a delivery off until the way back would take an earlier report there with it.
    """

    placed: Placed
    is_off_course: bool = False
    is_stray: bool = False
    is_premature: bool = False


def candidates_for(course: PlannedCourse, report: RadioReport, served: Sequence[int]) -> list[Candidate]:
    """A report's candidates on every trip. `served` are the dredgers that the tanker is reported to have served."""
    found = []
    ahead = course.still_ahead(report.time)
    for index, chart in course.charts.items():
        turn = course.turn_at(index, report.time)
        farthest = min(max([turn, *map(chart.place_of, served)]), chart.last)
        for spot in _spots(chart, index, report, turn):
            is_stray = spot.outermost > farthest
            if spot.outermost <= chart.last and not (is_stray and spot.homeward):
                is_premature = ahead is not None and spot.order > ahead.order
                placed = Placed(report, report.time, spot)
                found.append(Candidate(placed, spot.outermost > turn, is_stray, is_premature))
    return found


def position_candidate(course: PlannedCourse, position: Position) -> Candidate:
    """The position that a saved plan begins from. A tanker that comes to the turn from beyond it is at the turn."""
    chart = course.charts[0]
    spot = Spot(0, position.place)
    if position.direction == "back" and position.at >= chart.turn:
        spot = Spot(0, Place(chart.turn), is_done=chart.trip.turn in position.served)
    elif position.place == Place(0, "back"):
        spot = Spot(0, position.place, is_done=True)
    return Candidate(Placed(None, position.time, spot))


def _spots(chart: TripChart, index: int, report: RadioReport, turn: int) -> Iterator[Spot]:
    if report.kind == "left":
        yield Spot(index, Place(0, "out"), is_done=True)
        return
    if report.kind == "home":
        yield Spot(index, Place(0, "back"), is_done=True)
        return
    at = 0
    if report.dredger:
        at = chart.place_of(report.dredger)
    for direction in DIRECTIONS:
        is_allowed = report.direction in (None, direction)
        if report.kind == "km" and is_allowed:
            yield from (Spot(index, place) for place in _places_at_km(chart, report, direction, turn))
        # The one passage at the turn counts as outbound, whichever way it is said to be.
        elif at and (is_allowed or (direction == "out" and at >= turn)):
            yield Spot(index, Place(at, direction), is_done=report.kind != "arrived")


def _places_at_km(chart: TripChart, report: RadioReport, direction: Direction, turn: int) -> Iterator[Place]:
    """At a dredger's own kilometre the tanker may have just come, or be about to go."""
    reach = chart.reach
    try:
        place = place_at_km(reach, report.km or 0, direction, report.past_lock)
    except InputError:  # this trip does not go there
        return
    if place == Place(0, "back"):  # at the base, but not yet reported home
        place = Place(0, "back", locks=0)
    yield place
    if place.on_a_leg:
        return
    at = place.at
    while at and reach.dredger(at).km == report.km:
        if at != place.at:
            yield Place(at, direction)
        if direction == "back":
            at -= 1
        elif at < turn:
            at += 1
        else:
            return
        yield reach.leaving_for(at, direction)
