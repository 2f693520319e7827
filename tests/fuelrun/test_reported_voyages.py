"""Voyages that the oracle sails on plan, late, early or turning back, and what their reports make of them."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import pytest

from fuelrun.journal.status import trip_status
from scenarios.model.journal import RadioReport
from scenarios.text.errors import InputError
from tests.fuelrun.test_journal import Day
from tests.shift_oracle import ShiftOracle
from tests.sweep import usually

AT_THE_BASE = ("left", "home")
GRACE = 30  # minutes


class Sailed:
    """A day's plan as it is really sailed, leg by leg, with every report that might be made of it.

    Args:
        day: The plan, and its river.
        hold_ups: The minutes that may be lost before a departure or on a leg.
        speed: The real speeds and pump rate, over the planned ones.
        turning: A trip's index, and how many legs it sails before it turns for home and makes no further call.
    """

    def __init__(self, day, hold_ups=(0,), speed=1, turning=None):
        data = day.oracle.data
        faster = [t | {key: t[key] * speed for key in ("speed_up", "speed_down", "pump_rate")} for t in data["tankers"]]
        self.oracle = ShiftOracle(data | {"tankers": faster}, day.oracle.events)
        self.oracle.litres = day.oracle.litres
        self.day = day
        self.hold_ups = hold_ups
        self.reports = []
        self.trip_of = {}
        self.deliveries = []
        self.homes = [None] * len(faster)
        for number, tanker in enumerate(faster, 1):
            self.clock = tanker.get("ready", 0)
            aboard = tanker.get("capacity", 10**9)
            for index, (own, ways) in enumerate(day.truth):
                if own != number:
                    continue
                if sum(day.oracle.litres[dredger] for dredger in ways) > aboard:
                    self.clock += tanker["reload"]
                    aboard = tanker["capacity"]
                made = len(self.deliveries)
                self._sail(index, turning[1] if turning and turning[0] == index else None)
                aboard -= sum(litres for *_, litres in self.deliveries[made:])
                self.homes[number - 1] = self.clock

    def _say(self, kind, index, **about):
        report = RadioReport(kind, self.clock, self.day.truth[index][0], **about)
        self.reports.append(report)
        self.trip_of[report] = index

    def _sail(self, index, legs):
        tanker, ways = self.day.truth[index]
        river, side = self.oracle._calling_at(tanker, ways)
        turn = legs or river.called[-1]
        self.clock += self.day.rng.choice(self.hold_ups)
        self._say("left", index)
        for place in range(1, turn + 1):
            self.clock = river.sail(self.clock + self.day.rng.choice(self.hold_ups), place, "out")
            self._meet(index, river, place, side[place - 1], "out", ways.get(side[place - 1]))
        for place in range(turn - 1, -1, -1):
            self.clock = river.sail(self.clock + self.day.rng.choice(self.hold_ups), place + 1, "back")
            if place:
                self._meet(index, river, place, side[place - 1], "back", None if legs else ways.get(side[place - 1]))
        self._say("home", index)

    def _meet(self, index, river, place, number, direction, way):
        if way not in (direction, "split"):
            self._say("passed", index, dredger=number, direction=direction)
            return
        litres = river.litres[place]
        if way == "split":
            litres = river.advance(place) if direction == "out" else litres - river.advance(place)
        self._say("arrived", index, dredger=number, direction=direction)
        while not river.is_open(river.fleet[place - 1], self.clock):
            self.clock += 1
        self.clock -= -(river.tanker["mooring"] + Fraction(60 * litres) / river.tanker["pump_rate"]) // 1
        if way != "split" or direction == "out":
            self.clock += river.added(dredger=place)
        self._say("served", index, dredger=number, direction=direction)
        self.deliveries.append((number, self.clock, litres))

    def some(self, share):
        """Some of the reports. Departures and homecomings count the trips, so none follows one that is left out."""
        chosen = []
        for report in self.reports:
            if report not in chosen and self.day.rng.random() < share:
                chosen.append(report)
        return [report for report in chosen if report.kind not in AT_THE_BASE or self._is_counted(report, chosen)]

    def _is_counted(self, report, chosen):
        """Whether a report from the base is of the trip that is next, or under way, by the deliveries before it."""
        index = self.trip_of[report]
        if not index or self.day.truth[index - 1][0] != report.tanker:
            return True
        shown = {self.trip_of[one] for one in chosen if one.kind == "served"}
        return index in shown or (report.kind == "left" and index - 1 in shown)

    def status(self, reports):
        status = trip_status(self.day.journal(self.day.truth, list(dict.fromkeys(reports))))
        assert status.sailing.verified, status.sailing.mismatches
        return status


def booked(status):
    return [(call.dredger, call.completes, call.litres) for call in status.past.calls]


def litres_by_dredger(deliveries):
    totals = Counter()
    for number, _, litres in deliveries:
        totals[number] += litres
    return totals


def without_directions(reports):
    return [replace(report, direction=None) for report in reports]


def seeds(count):
    return range(usually(count, sweep=150))


@pytest.mark.parametrize("seed", seeds(24))
def test_any_subset_of_on_plan_reports_changes_nothing(seed):
    day = Day(seed)
    sailed = Sailed(day)
    planned = day.journal(day.truth, []).planned
    for share in (0.15, 0.4, 1):
        reports = sailed.some(share)
        status = sailed.status(without_directions(reports) if share < 1 else reports)
        assert status.sailing.stops == planned.stops
        assert (status.values, status.voyage.plan.tankers) == (planned.values, planned.tankers)
        assert status.plan.trips == planned.trips
        assert not any(timing.not_made for timing in status.account.timings)


@pytest.mark.parametrize("seed", seeds(12))
@pytest.mark.parametrize("how", [{"hold_ups": (0, 0, 25, 140, 400)}, {"speed": Fraction(9, 8)}], ids=["late", "early"])
def test_a_late_or_early_voyage_comes_out_right(seed, how):
    sailed = Sailed(Day(seed), **how)
    status = sailed.status(sailed.reports)
    assert booked(status) == sailed.deliveries
    assert [home.returns_at for home in status.voyage.plan.tankers] == sailed.homes

    few = [*sailed.some(0.3), *(report for report in sailed.reports if report.kind in AT_THE_BASE)]
    status = sailed.status(few)
    assert status.is_over
    assert litres_by_dredger(booked(status)) == litres_by_dredger(sailed.deliveries)


def turned_back(seed):
    """A voyage on which some trip turns short of its farthest dredger, at a kilometre of its own."""
    for attempt in range(seed, 10**6, 1001):
        day = Day(attempt)
        index = day.rng.randrange(len(day.truth))
        river, side = day.oracle._calling_at(*day.truth[index])
        kms = [dredger["km"] for dredger in river.fleet]
        short = [place for place in range(1, river.called[-1]) if 0 < kms[place - 1] < kms[place]]
        if short:
            legs = day.rng.choice(short)
            return Sailed(day, turning=(index, legs)), index, side[legs - 1]
    raise AssertionError


@pytest.mark.parametrize("seed", seeds(12))
def test_a_voyage_that_says_where_it_turned_back_comes_out_right(seed):
    sailed, index, number = turned_back(seed)
    last = [one for one in sailed.reports if sailed.trip_of[one] == index and one.dredger == number][-1]
    turning = RadioReport("km", last.time, last.tanker, km=sailed.oracle.fleet[number - 1]["km"], direction="back")
    status = sailed.status([*sailed.reports, turning])
    assert booked(status) == sailed.deliveries
    assert [home.returns_at for home in status.voyage.plan.tankers] == sailed.homes
    had = litres_by_dredger(sailed.deliveries)
    short = {number for number in sailed.day.truth[index][1] if had[number] < sailed.oracle.litres[number]}
    assert {missed.dredger for missed in status.voyage.missed} >= short

    on_the_way_out = [one for one in sailed.reports if one.kind in AT_THE_BASE or one == last]
    assert litres_by_dredger(booked(sailed.status([*on_the_way_out, turning]))) == had


@pytest.mark.parametrize("seed", sorted({*seeds(6), 17, 50}))
def test_no_call_is_booked_that_there_was_no_time_to_make(seed):
    """A report is moved earlier. Stops may be assumed only if a tanker of twice the speed would have made them."""
    day = Day(seed)
    sailed = Sailed(day)
    left, *later = (report for report in sailed.reports if sailed.trip_of[report] == 0)
    quick = Sailed(day, speed=2)
    accepted = 0
    for report, soonest in zip(later, quick.reports[1:], strict=False):
        assert (report.kind, report.dredger) == (soonest.kind, soonest.dredger)
        for time in {left.time + (soonest.time - left.time) * share // 4 for share in (2, 3)} | {report.time}:
            with suppress(InputError):
                status = sailed.status([left, replace(report, time=time)])
                accepted += 1
                possible = litres_by_dredger(one for one in quick.deliveries if one[1] <= time + GRACE)
                calls = [call for call in status.past.calls_of(left.tanker) if call.completes <= time]
                assumed = litres_by_dredger((call.dredger, 0, call.litres) for call in calls if not call.reported)
                assert assumed <= possible
    assert accepted >= len(later)
