"""Journals against the oracle: reports are made up from a known voyage, and must lead back to it."""

import random
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import pytest

from fuelrun.journal.new_plan import replan_journal, with_adopted
from fuelrun.journal.status import trip_status
from scenarios.formats.scenario import build_scenario
from scenarios.model.division import TripLists, divided_plan
from scenarios.model.journal import Journal, RadioReport
from scenarios.text.errors import InputError
from solvers.evaluation.timed_plans import timed_plan
from tests.oracle import nondominated
from tests.samples import as_events, random_events, random_river
from tests.shift_oracle import ShiftOracle, random_shift
from tests.sweep import usually


class Day:
    """A random river or shift, and one plan of it that is really sailed, leaving early or late."""

    def __init__(self, seed):
        self.rng = rng = random.Random(f"journal {seed}")
        while True:
            attempt = rng.randrange(10**6)
            data = random_shift(attempt, 3, 5) if seed % 2 else random_river(attempt, 3, 5)
            data.pop("ration", None)
            data["tankers"][0].setdefault("trips", 1)
            data["tankers"][0].setdefault("reload", 0)
            with suppress(InputError):
                self.scenario = build_scenario(data)
                break
        raw = random_events(attempt, len(data["dredgers"])) if rng.random() < 0.4 else []
        self.events, self.oracle = as_events(raw, self.scenario), ShiftOracle(data, raw)
        plans = self.oracle.plans()
        self.truth = max(rng.sample(plans, min(3, len(plans))), key=lambda plan: max(len(w) for _, w in plan))
        self.same_trips = [plan for plan in plans if _division(plan) == _division(self.truth)]
        self.oracle.tankers = [
            t | {"ready": t.get("ready", 0) + rng.choice([0, 45, -30, -400])} for t in data["tankers"]
        ]
        self.stops, self.homes, _ = self.oracle.sail(self.truth)

    def journal(self, plan, reports):
        lists = [
            TripLists(tanker, *([n for n in ways if ways[n] == way] for way in ("out", "back", "split")))
            for tanker, ways in plan
        ]
        planned = timed_plan(self.scenario, divided_plan(self.scenario, lists), self.events)
        return Journal(planned, tuple(self.rng.sample(reports, len(reports))))

    def tanker_of(self, number):
        return next(tanker for tanker, ways in self.truth if number in ways)

    def reports(self, until):
        found = [RadioReport("left", self.oracle.tankers[tanker - 1]["ready"], tanker) for tanker in dict(self.truth)]
        seen = set()
        for number, arrives, _, completes, _ in self.stops:
            way = _ways(self.truth)[number]
            direction = "back" if way == "back" or number in seen else "out"
            seen.add(number)
            if completes <= until:
                about = {"tanker": self.tanker_of(number), "dredger": number, "direction": direction}
                found += [RadioReport("arrived", arrives, **about), RadioReport("served", completes, **about)]
        return found

    def reached(self, number):
        """When the tanker comes to it on the way out."""
        plan = [(tanker, ways | {number: "out"} if number in ways else ways) for tanker, ways in self.truth]
        return next(stop[1] for stop in self.oracle.sail(plan)[0] if stop[0] == number)


def _division(plan):
    return [(tanker, sorted(ways)) for tanker, ways in plan]


def _ways(plan):
    return {number: way for _, ways in plan for number, way in ways.items()}


def _times(status):
    return [(s.dredger, s.arrives, s.starts, s.completes, s.litres) for s in status.sailing.stops]


@pytest.mark.parametrize("seed", range(usually(16, sweep=60)))
def test_reports_in_any_order_lead_to_the_true_voyage_and_to_the_front_that_it_leaves(seed):
    day = Day(seed)
    reports = day.reports(until=day.rng.choice(day.stops)[3])
    latest, truth = max(report.time for report in reports), _ways(day.truth)
    served = {report.dredger for report in reports if report.kind == "served"}
    free = {number for number in served if truth[number] != "split"}
    agreeing = [
        plan
        for plan in day.same_trips
        if all(way == truth[n] or (n in free and way != "split") for n, way in _ways(plan).items())
    ]
    journal = day.journal(day.rng.choice(agreeing), reports)

    status = trip_status(journal)
    assert status.sailing.verified
    assert _times(status) == day.stops
    assert status.values == day.oracle.values(day.truth)
    assert [home.returns_at for home in status.voyage.plan.tankers] == day.homes
    assert {one.stop.dredger for one in status.stops if one.source == "reported"} == served

    if any(day.reached(number) == latest for number in truth):
        return  # several dredgers are reached at that very minute, and the oracle does not know their order
    settled = served | {number for number in truth if day.reached(number) < latest}
    left = [plan for plan in day.same_trips if all(_ways(plan)[number] == truth[number] for number in settled)]
    if not status.is_over:
        replanning = replan_journal(journal)
        assert [point.values for point in replanning.whole_front] == nondominated(map(day.oracle.values, left))
        point = day.rng.choice(replanning.front)
        assert replanning.sail(point).verified
        adopted = trip_status(with_adopted(journal, replanning, point))
        assert adopted.values == day.scenario.added([replanning.paid, point.values])


@pytest.mark.parametrize("seed", range(usually(8, sweep=30)))
def test_stops_that_nobody_reported_are_taken_as_planned(seed):
    day = Day(seed)
    reports = day.reports(until=day.rng.choice(day.stops)[3])
    few = [r for r in reports if r.kind == "left" or (r.kind == "served" and day.rng.random() < 0.4)]
    if seed % 3 == 0 and len(day.truth) == len(dict(day.truth)):  # with more trips, it may be any one's end
        few += [RadioReport("home", home, tanker) for tanker, home in enumerate(day.homes, 1) if home]
    status = trip_status(day.journal(day.truth, few))
    assert _times(status) == day.stops
    assert status.values == day.oracle.values(day.truth)
    assert status.sailing.verified


@pytest.mark.parametrize("seed", range(usually(8, sweep=30)))
def test_a_reading_before_any_delivery_is_as_good_as_a_corrected_sheet(seed):
    day = Day(seed)
    reports = day.reports(until=day.rng.choice(day.stops)[3])
    number, arrives, *_ = day.rng.choice([stop for stop in day.stops if stop[0] == day.stops[-1][0]][:1])
    time, litres, dredger = arrives - 1, day.rng.choice([50, 400, 900]), day.oracle.fleet[number - 1]
    if time >= (fuel_at := day.oracle.data.get("fuel_at", 0)):
        dredger["fuel"] = litres + Fraction(dredger["burn"] * (time - fuel_at), 60)
    day.oracle.trip.cache_clear()
    status = trip_status(
        day.journal(day.truth, [*reports, RadioReport("reading", time, dredger=number, litres=litres)])
    )
    assert status.values == day.oracle.values(day.truth)
    assert status.sailing.verified


def _check_the_books_against_the_simulator(status):
    """These are the figures that `status.sailing` does not compare."""
    books, fuel = status.account.books, status.voyage.fuel
    assert status.outcome.dry == [spell for spell in fuel.dry if spell.end is not None]
    assert tuple(status.outcome.missed) == status.voyage.missed
    if not status.voyage.missed:
        for minute in range(-40, status.voyage.plan.returns_at + 40, 37):
            assert status.at(minute).so_far == status.replay.at(minute).accrued
    ends = [(call.dredger, call.counts) for call in status.past.calls]
    ends += [(missed.dredger, missed.time) for missed in status.voyage.missed]
    for number, minute in ends:
        simulated = sum(spell.minutes_by(minute) for spell in fuel.dry if spell.dredger == number)
        assert (books.first_dry(number), books.minutes_dry(number, minute)) == (fuel.dry_times[number], simulated)


@pytest.mark.parametrize("seed", usually([*range(16), 128], sweep=range(300)))
def test_whatever_is_reported_is_refused_or_gives_a_voyage_that_the_solvers_agree_with(seed):
    day = Day(seed)
    rng, journal, clock = day.rng, day.journal(day.truth, []), -20
    for _ in range(10):
        clock += rng.choice([0, 10, 40, 120, -50])
        number = rng.randint(1, day.scenario.size)
        kind = rng.choice(
            ["left", "km", "passed", "arrived", "served", "served", "served", "reading", "reading", "home"]
        )
        report = RadioReport(kind, clock, rng.choice(list(dict(day.truth))))
        if kind == "km":
            report = replace(report, km=day.scenario.dredger(number).km + rng.choice([0, -1, 2]))
        elif kind not in ("left", "home"):
            litres = (
                rng.choice([0, 1, 30, 700] if kind == "reading" else [None, 100, 2500]) if kind[0] in "sr" else None
            )
            report = replace(report, dredger=number, litres=litres)
        longer = replace(journal, reports=(*journal.reports, report))
        try:
            status = trip_status(longer)
        except InputError:
            continue
        journal = longer
        assert not status.sailing.mismatches
        for course in status.voyage.courses:
            stops = [stop for stop in status.sailing.stops if stop.tanker == course.tanker]
            times = [time for stop in stops for time in (stop.arrives, stop.starts, stop.completes)]
            assert times == sorted(times)
        reported = {(one.stop.dredger, one.stop.completes) for one in status.stops if one.source == "reported"}
        assert reported == {(one.dredger, one.time) for one in journal.facts if one.kind == "served"}
        assert status.at(status.voyage.plan.returns_at).so_far == status.values
        _check_the_books_against_the_simulator(status)
        if not status.is_over and rng.random() < 0.3:
            replanning = replan_journal(journal)
            assert all(replanning.sail(point).verified for point in replanning.front)
            journal = with_adopted(journal, replanning, rng.choice(replanning.front))
