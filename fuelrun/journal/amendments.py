"""The plan in force, changed wherever the reports went against it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from fuelrun.journal.report_matching import Placed
from fuelrun.journal.report_words import report_phrase
from scenarios.model.journal import Journal, RadioReport
from scenarios.model.plan import Plan, Trip, side_of, trip_along
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact

TripKey = tuple[int, int]  # a tanker, and an index among its planned trips


@dataclass(frozen=True)
class AmendedPlan:
    scenario: Scenario  # with each advance as it was given
    trips: dict[TripKey, Trip]  # one that others have emptied is gone

    @property
    def plan(self) -> Plan:
        return Plan(tuple(self.trips.values()))


def amended(journal: Journal, placed: Mapping[int, Sequence[Placed]]) -> AmendedPlan:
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
    trips = {key: trip_along(scenario, key[0], own, back, split) for key, own in members.items() if own}
    _check_within_trips(scenario, trips, placed)
    return AmendedPlan(_with_advances(scenario, advances), trips)


def _keys(plan: Plan) -> Iterator[TripKey]:
    for index, trip in enumerate(plan.trips):
        yield trip.tanker, sum(other.tanker == trip.tanker for other in plan.trips[:index])


def _is_planned_advance(journal: Journal, report: RadioReport) -> bool:
    """The whole order is no advance, whatever the plan said."""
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


def _with_advances(scenario: Scenario, advances: Mapping[int, Exact | None]) -> Scenario:
    fleet = list(scenario.dredgers)
    given = {number: litres for number, litres in advances.items() if litres is not None}
    for number, litres in given.items():
        fleet[number - 1] = replace(fleet[number - 1], advance=litres).served_by(
            scenario.river.tanker, None, farthest=False
        )
    return replace(scenario, dredgers=tuple(fleet)) if given else scenario
