"""Which spot each of a tanker's reports means.

The reports are read together and by time, so the order of entry makes no difference. Of all the ways to place them
one after another, the one with the least `Strain` is taken. Most journals can be read in a way that `is_plain`, and
no other way can beat that one. So plain ways are tried first, which spares most of the search.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import groupby
from operator import add
from typing import NamedTuple

from fuelrun.journal.candidates import Candidate, candidates_for, position_candidate
from fuelrun.journal.course import PlannedCourse, TankerAtSpot
from fuelrun.journal.report_words import report_phrase
from fuelrun.journal.spots import Placed, Spot
from fuelrun.journal.stretch import Stretch, stretch_to
from fuelrun.wording.numbers import duration, when
from scenarios.model.events import Events
from scenarios.model.journal import REPORT_KINDS, Journal, RadioReport
from scenarios.model.place import Place
from scenarios.model.plan import Trip
from scenarios.text.errors import InputError
from scenarios.text.messages import joined, tr

_FASTEST = 5  # times the planned speed. Short of this, a quick passage is only questioned
_GRACE = 5  # minutes, for a watch that is wrong
_ON_THE_DOT = 1  # minutes, for a kilometre that is rounded
_MOST_PATHS = 32  # only many reports of one minute can be placed in more ways
_AT_THE_BASE = ("left", "home")
_AT_A_CALL = ("arrived", "served")


class Strain(NamedTuple):
    """What speaks against a way to place some reports, with the weightiest first.

    Attributes:
        stray: Reports beyond any dredger that their trip could have been bound for, or that are premature.
        hurried: Reports that leave no time for the plan, or are out of place.
        far_fetched: Reports that take the tanker further than they need to.
        misfit: The minutes by which the reports from the river are off their expected times.
        unplanned: Reports that go against the plan.
        base_misfit: The same minutes for leaving and coming home, which may be late by any amount.
    """

    stray: int = 0
    hurried: int = 0
    far_fetched: int = 0
    misfit: int = 0
    unplanned: int = 0
    base_misfit: int = 0

    @property
    def is_plain(self) -> bool:
        """Whether it has none of the three weightiest."""
        return not (self.stray or self.hurried or self.far_fetched)

    def plus(self, other: "Strain") -> "Strain":
        return Strain(*map(add, self, other))


class _Path(NamedTuple):
    """A way to place the reports so far.

    Attributes:
        progress: Where it leaves the tanker.
        last: The latest report, if there is one.
        before: The path up to the report before that.
        strain: Its sum.
        skips_a_trip: Whether it has passed over a whole trip, and no report from the river has yet borne that out.
        waiting: The indexes of the reports of the latest minute that are still to be placed.
    """

    progress: TankerAtSpot
    last: Placed | None = None
    before: "_Path | None" = None
    strain: Strain = Strain()
    skips_a_trip: bool = False
    waiting: frozenset[int] = frozenset()


def placed_reports(journal: Journal, events: Events, trips: Mapping[int, Trip]) -> list[Placed]:
    """One tanker's reports in the order of sailing. Its `trips` are by their index in the plan in force.

    Raises:
        InputError: If they cannot all be true.
    """
    served = [report for report in journal.facts if report.kind == "served"]
    reported = {(report.dredger, False) for report in served if report.dredger not in journal.plan.split}
    course = PlannedCourse(journal, events, trips, reported)
    own_served = list({report.dredger for report in served if report.tanker == course.number})
    every_choice = []
    for report in sorted(journal.facts, key=_canonical_order):
        if report.places_tanker and report.tanker == course.number:
            every_choice.append(_choices(journal, course, report, own_served))
    if position := journal.planned.position:
        every_choice.append([position_candidate(course, position)])
    every_choice.sort(key=_time_of)
    with suppress(InputError):
        path = _Matcher(course, served, plain_only=True).best_path(every_choice)
        if not path.skips_a_trip:
            return _reports_on(path)
    return _reports_on(_Matcher(course, served, plain_only=False).best_path(every_choice))


def _reports_on(path: _Path) -> list[Placed]:
    found = []
    while path.last and path.before:
        found.append(path.last)
        path = path.before
    return found[::-1]


def _canonical_order(report: RadioReport) -> tuple[object, ...]:
    return REPORT_KINDS.index(report.kind), report.dredger, report.km or 0, report.direction or "", report.past_lock


def _time_of(choices: Sequence[Candidate]) -> int:
    return choices[0].placed.time


def _choices(journal: Journal, course: PlannedCourse, report: RadioReport, served: Sequence[int]) -> list[Candidate]:
    choices = candidates_for(course, report, served)
    if not choices:
        raise InputError(
            tr("{report}: no trip of the tanker goes there", report=report_phrase(journal.scenario, report))
        )
    if _must_be_an_advance(journal, report):
        spots = {one: one.placed.spot for one in choices}
        return [one for one, spot in spots.items() if not spot.homeward and course.is_call(spot)] or choices
    return choices


def _must_be_an_advance(journal: Journal, report: RadioReport) -> bool:
    """A split dredger that is served as planned, and then served again, had its advance first."""
    if report.kind != "served" or report.litres is not None or report.dredger not in journal.plan.split:
        return False
    later = (other for other in journal.facts if other.time > report.time)
    return any(other.kind == "served" and other.dredger == report.dredger for other in later)


class _Matcher:
    """Searches the ways to place one tanker's reports, keeping the best that ends at each spot."""

    def __init__(self, course: PlannedCourse, served: Sequence[RadioReport], *, plain_only: bool) -> None:
        self._course = course
        self._plain_only = plain_only
        self._top_ups = set()
        deliveries: Counter[int] = Counter()
        for report in served:
            if deliveries[report.dredger]:
                self._top_ups.add(report)
            deliveries[report.dredger] += 1

    def best_path(self, every_choice: Sequence[list[Candidate]]) -> _Path:
        paths = [_Path(self._course.start)]
        for _, group in groupby(every_choice, key=_time_of):
            paths = self._through_minute(paths, list(group))
        return min(paths, key=lambda path: (path.skips_a_trip, _rank(path)))

    def _through_minute(self, paths: list[_Path], reports: list[list[Candidate]]) -> list[_Path]:
        """The paths with the reports of one minute added, in whichever order they can be."""
        paths = [path._replace(waiting=frozenset(range(len(reports)))) for path in paths]
        for _ in reports:
            longer: list[_Path] = []
            for path in paths:
                for index in sorted(path.waiting):
                    longer += self._extended(path._replace(waiting=path.waiting - {index}), reports[index])
            if not longer:
                path = min(paths, key=_rank)
                raise InputError(self._why_not(path, reports[min(path.waiting)]))
            paths = _best_at_each_spot(longer, reports)
        return paths

    def _extended(self, path: _Path, choices: list[Candidate]) -> Iterator[_Path]:
        """The path with one more report, in each way that can follow it."""
        possible = [one for one in choices if self._may_follow(path, one.placed) and self._in_time(path, one.placed)]
        for candidate in possible:
            placed = candidate.placed
            if self._plain_only and self._is_past_its_calls(path, placed, possible):
                continue
            stretch = self._stretch(path, placed)
            strain = self._strain(path, candidate, stretch, possible)
            if self._plain_only and not strain.is_plain:
                continue
            skips = path.skips_a_trip and not self._shows_its_trip(candidate, choices)
            skips = skips or self._skips_a_trip(placed, stretch, possible)
            yield _Path(stretch.end, placed, path, path.strain.plus(strain), skips, path.waiting)
        if not self._plain_only and self._may_be_out_of_place(path, choices, possible):
            placed = choices[0].placed._replace(spot=path.progress.spot, is_out_of_place=True)
            strain = path.strain.plus(Strain(hurried=1))
            yield _Path(self._stretch(path, placed).end, placed, path, strain, path.skips_a_trip, path.waiting)

    def _stretch(self, path: _Path, placed: Placed) -> Stretch:
        """A top-up whose litres are not given is timed as a small one, since they are not yet worked out."""
        report = placed.report
        litres = None
        if report:
            litres = report.litres
        if litres is None and report in self._top_ups and not self._is_first_call(path, placed.spot):
            litres = 0
        return stretch_to(self._course, path.progress, placed, litres)

    def _is_first_call(self, path: _Path, spot: Spot) -> bool:
        """Whether the plan has a call at a spot, and the tanker has not just made it."""
        return self._course.is_call(spot) and not (spot.is_done and spot == path.progress.spot)

    def _may_follow(self, path: _Path, after: Placed) -> bool:
        """Whether a report is further along the course than the path, or has something to add at the same spot."""
        spot = path.progress.spot
        before = path.last
        if not before or spot.order != after.spot.order:
            return spot.order < after.spot.order
        kinds = before.kind, after.kind
        if before.report and before.report.litres and kinds == ("served", "served"):
            planned = self._course.charts[spot.trip].call_at(spot.place).litres
            return before.report.litres < (planned or 0) and before.time < after.time
        return "km" in kinds or kinds == ("served", "passed")

    def _in_time(self, path: _Path, after: Placed) -> bool:
        start = path.progress
        is_first_departure = after.kind == "left" and after.spot.trip == self._course.start.spot.trip
        if is_first_departure or not after.report:
            return True
        return _can_sail(self._least_sailing(start.spot, after), after.time - start.time)

    def _least_sailing(self, start: Spot, after: Placed) -> int:
        """The minutes of sailing to a report. One that says that the tanker is heading back need not be by the turn."""
        end = after.spot
        chart = self._course.charts[end.trip]
        by_the_turn = self._course.sailing(start, end)
        if not end.homeward or not after.says_back:
            return by_the_turn
        if start.trip == end.trip:
            return min(by_the_turn, chart.straight(start.place, end.place))
        is_home = start.homeward and start.is_done and not start.place.at
        if is_home and start.trip + 1 == end.trip and after.kind != "home":
            return min(by_the_turn, chart.straight(Place(0), end.place))
        return by_the_turn

    def _may_be_out_of_place(self, path: _Path, choices: list[Candidate], possible: list[Candidate]) -> bool:
        """Whether a report may be of somewhere just behind the tanker, which then goes on as it was heading."""
        start = path.progress
        before = path.last
        after = choices[0].placed
        if not before or not after.report or after.kind in _AT_THE_BASE:
            return False
        on_this_trip = [one.placed.spot for one in choices if one.placed.spot.trip == start.spot.trip]
        same_way = [spot for spot in on_this_trip if spot.homeward == start.spot.homeward]
        if not same_way or same_way[-1].order >= start.spot.order:
            return False
        is_same_call = before.is_out_of_place and before.report and before.report.dredger == after.report.dredger
        if after.kind in _AT_A_CALL and (before.kind == "km" or is_same_call):  # the dredger may have moved
            sailing = self._course.charts[start.spot.trip].straight(start.spot.place, same_way[-1].place)
            if _can_sail(sailing, after.time - start.time):
                return True
        way_back = [one.placed for one in possible if one.placed.spot.trip == start.spot.trip]
        return any(self._turns_back(path, placed, self._stretch(path, placed)) for placed in way_back)

    def _turns_back(self, path: _Path, placed: Placed, stretch: Stretch) -> bool:
        """Whether a report would end a trip short of its turn, without saying so."""
        if stretch.has_time or placed.says_back:
            return False
        charts = self._course.charts
        return any(not one.spot.homeward and one.at == charts[one.spot.trip].turn for one in stretch.assumed)

    def _strain(self, path: _Path, candidate: Candidate, stretch: Stretch, possible: list[Candidate]) -> Strain:
        placed = candidate.placed
        misfit = abs(placed.time - stretch.expected)
        hurried = (not stretch.has_time) + self._turns_back(path, placed, stretch)
        if placed.kind in _AT_THE_BASE:
            return Strain(hurried=hurried, base_misfit=misfit)
        spot = placed.spot
        if placed.kind in _AT_A_CALL:
            is_too_far = self._is_past_its_calls(path, placed, possible)
            is_unplanned = not self._course.is_call(spot)
        else:
            others = [one.placed.spot for one in possible]
            could_be_sooner = any(other.trip == spot.trip and other.order < spot.order for other in others)
            is_too_far = could_be_sooner and misfit > _ON_THE_DOT
            is_unplanned = placed.kind == "passed" and self._course.is_call(spot)
        is_too_far = is_too_far or candidate.is_off_course
        return Strain(candidate.is_stray + candidate.is_premature, hurried, is_too_far, misfit, is_unplanned)

    def _is_past_its_calls(self, path: _Path, placed: Placed, possible: list[Candidate]) -> bool:
        """Whether a report of a call is put beyond every planned call that it could be about."""
        if placed.kind not in _AT_A_CALL or len(possible) == 1:
            return False
        calls = [one.placed.spot.order for one in possible if self._is_first_call(path, one.placed.spot)]
        return bool(calls) and placed.spot.order > max(calls)

    def _skips_a_trip(self, placed: Placed, stretch: Stretch, possible: list[Candidate]) -> bool:
        """Whether a report is put on a later trip than it could be, with nothing but its time to go by."""
        trip = placed.spot.trip
        sooner = [one.placed.spot.order for one in possible if one.placed.spot.trip < trip and not one.is_off_course]
        if not sooner:
            return False
        if placed.kind in _AT_THE_BASE:
            return True
        if placed.kind in _AT_A_CALL or self._is_about_a_member(placed):
            return False
        calls = [one.spot for one in stretch.assumed if one.serves and one.at]
        assumes_more = any(spot.trip < trip and spot.order > min(sooner) for spot in calls)
        return assumes_more and abs(placed.time - stretch.expected) > _ON_THE_DOT

    def _shows_its_trip(self, candidate: Candidate, choices: list[Candidate]) -> bool:
        """Whether a report could not be of any earlier trip, as they are planned."""
        placed = candidate.placed
        if placed.kind in _AT_A_CALL:
            return self._is_about_a_member(placed)
        if placed.kind in _AT_THE_BASE or candidate.is_off_course:
            return False
        return all(one.is_off_course for one in choices if one.placed.spot.trip < placed.spot.trip)

    def _is_about_a_member(self, placed: Placed) -> bool:
        members = self._course.charts[placed.spot.trip].trip.members
        return placed.report is not None and placed.report.dredger in members

    def _why_not(self, path: _Path, choices: list[Candidate]) -> str:
        scenario = self._course.scenario
        before = path.last
        after = choices[0].placed
        this = self._phrase(after)
        if not before or (not before.report and not self._course.sailing(self._course.start.spot, before.spot)):
            return tr(
                "{report}: that is too soon after the planned departure at {time}. If the tanker left early, "
                "report that first, with --left",
                report=this,
                time=when(scenario, path.progress.time),
            )
        that = self._phrase(before)
        if after.report and before.report and _is_same_news(before.report, after.report):
            return tr(
                "{report}: that repeats {earlier}. To correct a report, first withdraw it with --undo",
                report=this,
                earlier=that,
            )
        ahead = [one.placed for one in choices if self._may_follow(path, one.placed)]
        if not ahead:
            return tr(
                "{report}: that cannot follow {earlier}, since the tanker was past there. If either is wrong, "
                "correct its time, or withdraw it with --undo",
                report=this,
                earlier=that,
            )
        problem = tr(
            "{report}: that cannot follow {earlier}, since the way between them takes {sailing} without a stop",
            report=this,
            earlier=that,
            sailing=duration(min(self._least_sailing(before.spot, one) for one in ahead)),
        )
        if ahead[0].spot.homeward and not before.spot.homeward and not after.says_back:
            return joined(". ", [problem, tr("If the tanker has turned back, give --direction back")])
        return problem

    def _phrase(self, placed: Placed) -> str:
        if placed.report:
            return report_phrase(self._course.scenario, placed.report)
        return tr("the position that the plan begins from")


def _best_at_each_spot(paths: list[_Path], reports: list[list[Candidate]]) -> list[_Path]:
    """Those of `paths` that are worth going on with. `reports` are those of their latest minute."""
    if len(paths) == 1:
        return paths
    best: dict[object, _Path] = {}
    for path in sorted(paths, key=lambda path: (_left_behind(path, reports), _rank(path))):
        best.setdefault((path.progress.spot, path.skips_a_trip, path.waiting), path)
    return list(best.values())[:_MOST_PATHS]


def _rank(path: _Path) -> tuple[Strain, tuple[int, ...]]:
    return path.strain, path.progress.spot.order


def _left_behind(path: _Path, reports: list[list[Candidate]]) -> int:
    """How many reports of this minute a path has gone beyond without placing them."""
    order = path.progress.spot.order
    return sum(all(one.placed.spot.order < order for one in reports[index]) for index in path.waiting)


def _can_sail(sailing: int, minutes: int) -> bool:
    return minutes >= 0 and sailing <= _FASTEST * (minutes + _GRACE)


def _is_same_news(one: RadioReport, other: RadioReport) -> bool:
    return one.kind != "km" and (one.kind, one.dredger) == (other.kind, other.dredger)
