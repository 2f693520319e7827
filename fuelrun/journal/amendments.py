"""The plan in force, changed wherever the reports went against it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from fuelrun.journal.report_matching import Placed
from fuelrun.journal.report_words import report_phrase
from scenarios.model.journal import Journal, RadioReport
from scenarios.model.plan import Plan, Trip, side_of, with_ways
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact

TripKey = tuple[int, int]  # a tanker, and an index among its planned trips


def amended(journal: Journal, placed: Mapping[int, Sequence[Placed]]) -> dict[TripKey, Trip]:
    """The trips as the reports leave them, with each advance as it was given. One that others have emptied is gone."""
    scenario = journal.scenario
    keys = list(_keys(journal.plan))
    homes = {number: key for key, trip in zip(keys, journal.plan.trips, strict=True) for number in trip.members}
    back = {number for trip in journal.plan.trips for number in trip.back}
    split, advances = set(journal.plan.split), {}
    finals: dict[int, RadioReport] = {}
    about_dredgers = [
        (report, (tanker, one.meaning.spot.trip), one.meaning.spot.homeward)
        for tanker, own in placed.items()
        for one in own
        if (report := one.report) and report.kind in ("passed", "served")
    ]
    for report, key, homeward in sorted(about_dredgers, key=lambda entry: entry[0].time):
        number, on_its_trip = report.dredger, homes.get(report.dredger) == key
        if report.kind == "passed":
            if on_its_trip and not homeward and number not in finals and number not in advances:
                back, split = back | {number}, split - {number}
            continue
        if number in finals or (number in advances and not on_its_trip):
            raise InputError(_served_twice(scenario, report, finals.get(number)))
        if on_its_trip and not homeward and _is_planned_advance(journal, report):
            back, split, advances[number] = back - {number}, split | {number}, report.litres
            continue
        finals[number] = report
        if number in homes:
            homes[number] = key
            if not (homeward and on_its_trip):
                split -= {number}
            back = back | {number} if homeward and number not in split else back - {number}
    members = {key: {number for number, home in homes.items() if home == key} for key in keys}
    planned = dict(zip(keys, journal.plan.trips, strict=True))
    trips = {key: with_ways(scenario, planned[key], back, split, own) for key, own in members.items() if own}
    _check_within_trips(scenario, trips, placed)
    return {key: _with_advances(scenario, trip, advances) for key, trip in trips.items()}


def _keys(plan: Plan) -> Iterator[TripKey]:
    for index, trip in enumerate(plan.trips):
        yield trip.tanker, sum(other.tanker == trip.tanker for other in plan.trips[:index])


def _is_planned_advance(journal: Journal, report: RadioReport) -> bool:
    """The whole order is no advance, whatever the plan said."""
    has_own_litres = any(call[:2] == (report.dredger, "out") and call.litres for call in journal.plan.calls)
    if has_own_litres and report.dredger not in journal.plan.split:  # a short load has left nothing for the rest
        return False
    planned = report.dredger in journal.plan.split or report.dredger in journal.plan_at(report.time).split
    return planned and (report.litres or 0) < (journal.scenario.dredger(report.dredger).order or 0)


def _served_twice(scenario: Scenario, report: RadioReport, first: RadioReport | None) -> str:
    this = report_phrase(scenario, report)
    if first is None:
        return tr("{report}: the rest of an order must come on the same trip as its advance", report=this)
    return tr(
        "{report}: a delivery is final unless it is a planned advance, and there is {earlier} already. "
        "To correct that one, withdraw it with --undo",
        report=this,
        earlier=report_phrase(scenario, first),
    )


def _check_within_trips(scenario: Scenario, trips: dict[TripKey, Trip], placed: Mapping[int, Sequence[Placed]]) -> None:
    """A trip turns at the farthest dredger that it serves."""
    turns = {
        key: scenario.sides[side_of(scenario, trip.members) or 0].index(trip.turn) + 1 for key, trip in trips.items()
    }
    for tanker, own in placed.items():
        for one in own:
            spot = one.meaning.spot
            if one.report and spot.place + spot.homeward > turns.get((tanker, spot.trip), -1):
                raise InputError(
                    tr(
                        "{report}: that is beyond the farthest dredger that this trip serves",
                        report=report_phrase(scenario, one.report),
                    )
                )


def _with_advances(scenario: Scenario, trip: Trip, advances: Mapping[int, Exact | None]) -> Trip:
    """A trip with each advance as it was given. Litres that are set for the rest make up the difference."""
    calls = []
    for call in trip.calls:
        given = advances.get(call.dredger)
        out = trip.call(call.dredger, "out")
        usual = scenario.dredger(call.dredger).split
        if given is None or not out or not usual or call.dredger not in trip.split:
            calls.append(call)
        elif call.direction == "out":
            calls.append(call._replace(litres=given))
        elif call.litres is None:
            calls.append(call)
        else:
            planned = usual.advance if out.litres is None else out.litres
            calls.append(call._replace(litres=max(call.litres + planned - given, 0)))
    return replace(trip, calls=tuple(calls))
