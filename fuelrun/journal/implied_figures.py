"""The speeds, pump rate and mooring that reports imply. Nothing that was assumed or expected goes into them."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

from fuelrun.journal.account import Account
from fuelrun.journal.spots import Spot
from scenarios.model.events import extra_minutes, halts_of
from scenarios.model.journal import Journal, RadioReport
from scenarios.model.place import Mark, mark_of
from scenarios.model.plan import side_of
from scenarios.model.river import SPEED_KEYS, SpeedKey
from scenarios.text.numbers import Exact, rounded
from scenarios.timetable.opening import opening_of
from scenarios.timetable.stopwatch import Lap, Stopwatch

Figure = SpeedKey | Literal["pump_rate", "mooring"]
LEAST_SAILING = 60  # minutes
LEAST_DELIVERIES = 3
_LEAST_RANGE = Fraction(5, 4)  # the largest delivery against the smallest
_MOST_ERROR = Fraction(1, 4)  # the standard error of the minutes for a litre, as a share of them


class Implied(NamedTuple):
    """A tanker's figure as planned, and as `measured` over so many stretches or deliveries, if those are enough."""

    tanker: str
    figure: Figure
    planned: Exact
    value: Decimal | None
    measured: int


class _Report(NamedTuple):
    """A report at its spot. One that `is_astray` is out of place, or came after the tanker had turned back."""

    report: RadioReport
    spot: Spot
    is_astray: bool


class _Timed(NamedTuple):
    litres: Exact
    minutes: int


class Measurements:
    """The timed stretches and deliveries of some trips, pooled by the tanker's name and its planned figure."""

    def __init__(self) -> None:
        self._stretches: dict[tuple[str, Figure, Exact], list[Lap]] = defaultdict(list)
        self._deliveries: dict[tuple[str, Exact, Exact], list[_Timed]] = defaultdict(list)

    def take_in(self, other: "Measurements") -> None:
        """Pool those of `other` with these."""
        for figure, laps in other._stretches.items():
            self._stretches[figure] += laps
        for figures, timed in other._deliveries.items():
            self._deliveries[figures] += timed

    def add(self, journal: Journal, account: Account) -> None:
        """Time what the `account` of a journal has."""
        for number in account.plan.sailing_tankers:
            tanker = journal.scenario.river.tankers[number - 1]
            intervals = _Intervals(journal, account, number)
            stretches = list(intervals.stretches())
            for figure in SPEED_KEYS:
                if planned := getattr(tanker, figure):
                    self._stretches[tanker.name, figure, planned] += [one for one in stretches if one.key == figure]
            if tanker.pump_rate:
                self._deliveries[tanker.name, tanker.pump_rate, tanker.mooring] += intervals.deliveries()

    def implied(self) -> list[Implied]:
        found = [Implied(*key, _speed(timed), len(timed)) for key, timed in self._stretches.items()]
        for (name, planned_rate, planned_mooring), timed in self._deliveries.items():
            rate, mooring = _pump_rate_and_mooring(timed) or (None, None)
            found.append(Implied(name, "pump_rate", planned_rate, rate, len(timed)))
            found.append(Implied(name, "mooring", planned_mooring, mooring, len(timed)))
        return sorted(found, key=lambda one: one.tanker)


class _Intervals:
    """What one tanker did between each report and the next."""

    def __init__(self, journal: Journal, account: Account, number: int) -> None:
        events = account.events
        self._scenario = journal.scenario
        self._tanker = self._scenario.river.tankers[number - 1]
        self._calls = account.past.calls_of(number)
        self._trips = journal.plan.trips_of(number)
        self._reports = []
        for timing in account.timings:
            placed = timing.placed
            if placed.report and placed.report.tanker == number:
                self._reports.append(_Report(placed.report, placed.spot, placed.is_out_of_place or timing.turned_back))
        self._extra = extra_minutes(events)
        halts = ((halt.start, halt.end) for halt in halts_of(events, number))
        self._stopwatch = Stopwatch(self._scenario.river, self._tanker, halts, self._scenario.minute_of_week)

    def stretches(self) -> Iterator[Lap]:
        """Each that the tanker only sailed."""
        for first, last in pairwise(self._reports):
            start = self._mark_of(first)
            end = self._mark_of(last)
            if not start or not end or start.km == end.km or not self._only_sailed(first, last):
                continue
            if lap := self._stopwatch.lap(start, end, first.report.time, last.report.time, homeward=last.spot.homeward):
                yield lap

    def deliveries(self) -> Iterator[_Timed]:
        """Each timed delivery: from coming alongside, or from the dredger's opening, to its end."""
        litres = {(call.dredger, call.completes): call.litres for call in self._calls}
        for first, last in pairwise(self._reports):
            is_one_call = first.spot.passage == last.spot.passage
            if (first.report.kind, last.report.kind) != ("arrived", "served") or not is_one_call:
                continue
            number = last.report.dredger
            dredger = self._scenario.dredger(number)
            berth = opening_of(self._scenario.minute_of_week, dredger.calendar)
            starts = first.report.time
            if berth:
                starts = int(berth.next_open(starts))
            is_usual = "service" in dredger.derived and not self._extra["service", number]
            if is_usual and starts < last.report.time and (delivered := litres.get((number, last.report.time))):
                yield _Timed(delivered, last.report.time - starts)

    def _mark_of(self, placed: _Report) -> Mark | None:
        """Where a report has the tanker. None where there are no kilometres."""
        report = placed.report
        if report.km is not None:
            return mark_of(report.km, placed.spot.place.direction, report.past_lock)
        km: Exact | None = self._scenario.river.base_km
        if report.dredger:
            km = self._scenario.dredger(report.dredger).km
        if km is None:
            return None
        return Mark(km)

    def _only_sailed(self, first: _Report, last: _Report) -> bool:
        """Whether a stretch was one way, with no call, and over no leg that is given in minutes or has a delay."""
        begins = first.spot
        ends = last.spot
        if first.is_astray or last.is_astray:
            return False
        if begins.trip != ends.trip or first.report.kind == "arrived" or last.report.kind == "served":
            return False
        coming = bisect_right(self._calls, first.report.time, key=lambda call: call.completes)
        if coming < len(self._calls) and self._calls[coming].arrives < last.report.time:
            return False
        side = self._scenario.sides[side_of(self._scenario, self._trips[ends.trip].members) or 0]
        on_a_leg = begins.place.on_a_leg
        if ends.homeward:
            legs = side[ends.place.at : begins.place.at + on_a_leg]
        else:
            legs = side[begins.place.at - on_a_leg : ends.place.at]
        way = ends.place.direction
        return all(way in self._scenario.dredger(leg).derived and not self._extra[way, leg] for leg in legs)


def _speed(stretches: Sequence[Lap]) -> Decimal | None:
    minutes = sum(one.minutes for one in stretches)
    if minutes < LEAST_SAILING:
        return None
    return rounded(Fraction(60 * sum(one.km for one in stretches), minutes), 1)


def _pump_rate_and_mooring(deliveries: Sequence[_Timed]) -> tuple[Decimal, Decimal] | None:
    """The least-squares line of minutes against litres, where the deliveries fix it well enough."""
    count = len(deliveries)
    amounts = [one.litres for one in deliveries]
    if count < LEAST_DELIVERIES or max(amounts) < _LEAST_RANGE * min(amounts):
        return None
    times = [one.minutes for one in deliveries]
    spread = _covariation(amounts, amounts)
    slope = _covariation(amounts, times) / spread
    mooring = (sum(times) - slope * sum(amounts)) / count
    misfit = _covariation(times, times) - slope**2 * spread
    if slope <= 0 or mooring < -1 or misfit > (count - 2) * spread * (_MOST_ERROR * slope) ** 2:
        return None
    return rounded(60 / slope, 0), rounded(max(mooring, Fraction(0)), 0)


def _covariation(xs: Sequence[Exact], ys: Sequence[Exact]) -> Fraction:
    """The sum of (x - mean x)(y - mean y), exactly."""
    return sum(x * y for x, y in zip(xs, ys, strict=True)) - Fraction(sum(xs) * sum(ys), len(xs))
