"""The plan in force, changed wherever the reports went against it, and what each reported delivery was."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from fuelrun.journal.report_words import report_phrase
from fuelrun.journal.spots import Placed
from scenarios.model.journal import Journal, RadioReport
from scenarios.model.plan import Call, Plan, Trip, trip_along
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact

TripKey = tuple[int, int]  # a tanker, and an index among its trips in the plan in force


class ReportedDelivery(NamedTuple):
    """A reported delivery. Its litres are None only where the order is not known."""

    litres: Exact | None
    is_advance: bool
    is_top_up: bool


class Amended(NamedTuple):
    """The trips as the reports leave them, without any that others have emptied, and each reported delivery."""

    trips: dict[TripKey, Trip]
    given: dict[RadioReport, ReportedDelivery]


@dataclass
class _Service:
    """How one dredger is served.

    Attributes:
        trip: The one that serves it. None if it is left out.
        way: On which passage.
        whole: Its litres in all, where the plan sets them.
        advance: Those of its advance, where they are not the usual.
    """

    trip: TripKey | None
    way: Literal["out", "back", "split"] = "out"
    whole: Exact | None = None
    advance: Exact | None = None


class _Meeting(NamedTuple):
    """A report that the tanker served or passed a dredger, with the passage on which it did."""

    report: RadioReport
    trip: TripKey
    homeward: bool


def keyed_trips(plan: Plan) -> dict[TripKey, Trip]:
    """A plan's trips, by their keys."""
    return {
        (tanker, index): trip for tanker in plan.sailing_tankers for index, trip in enumerate(plan.trips_of(tanker))
    }


def amended(journal: Journal, placed: Iterable[Placed]) -> Amended:
    """The plan in force with every tanker's reports.

    Raises:
        InputError: If a dredger is served again after it has had its whole order.
    """
    scenario = journal.scenario
    planned = keyed_trips(journal.plan)
    services: dict[int, _Service] = {}
    for key, trip in planned.items():
        services |= {number: _as_planned(scenario, key, trip, number) for number in trip.members}
    meetings = defaultdict(list)
    for one in sorted(placed, key=lambda one: one.time):
        if one.report and (one.kind == "served" or (one.kind == "passed" and not one.is_out_of_place)):
            meeting = _Meeting(one.report, (one.report.tanker, one.spot.trip), one.spot.homeward)
            meetings[one.report.dredger].append(meeting)
    given: dict[RadioReport, ReportedDelivery] = {}
    for number, own in meetings.items():
        given |= _amend(journal, number, services.get(number) or _Service(None), own)
    trips = {}
    for key, trip in planned.items():
        if members := {number: service for number, service in services.items() if service.trip == key}:
            trips[key] = _with_services(scenario, trip, members)
    return Amended(trips, given)


def _as_planned(scenario: Scenario, key: TripKey, trip: Trip, number: int) -> _Service:
    out = trip.call(number, "out")
    back = trip.call(number, "back")
    if out and back:
        service = _Service(key, "split", advance=out.litres)
        if back.litres is not None:
            service.whole = back.litres + _advance(scenario, number, service)
        return service
    call = out or back
    assert call
    return _Service(key, call.direction, call.litres)


def _advance(scenario: Scenario, number: int, service: _Service) -> Exact:
    """The litres of a dredger's advance, if it is split."""
    if service.advance is not None:
        return service.advance
    if usual := scenario.dredger(number).split:
        return usual.advance
    return 0


def _whole(scenario: Scenario, number: int, service: _Service) -> Exact | None:
    """The litres that a dredger is to get in all."""
    if service.whole is not None:
        return service.whole
    return scenario.dredger(number).order


def _amend(
    journal: Journal, number: int, service: _Service, meetings: list[_Meeting]
) -> dict[RadioReport, ReportedDelivery]:
    """Change a dredger's `service` to agree with its reports, and return what each delivery was."""
    scenario = journal.scenario
    deliveries = [one for one in meetings if one.report.kind == "served"]
    outbound = [one for one in meetings if one.trip == service.trip and not one.homeward]
    if outbound and all(one.report.kind == "passed" for one in outbound):
        service.way = "back"
    if not deliveries:
        return {}
    first = deliveries[0]
    was_split = number in journal.plan_at(first.report.time).split
    if first in outbound and was_split and service.whole is None:  # a short load may have left nothing for the rest
        service.way = "split"
    if first.trip != service.trip or service.way != "split":
        service.way = _way_of(first)
    litres = _litres(scenario, number, service, deliveries)
    advances = [one for one in deliveries if one in outbound and service.way == "split"]
    if advances:
        advanced = sum(litres[one] or 0 for one in advances)
        is_rest_elsewhere = any(one.trip != service.trip for one in deliveries[: len(advances) + 1])
        if advanced >= (_whole(scenario, number, service) or 0) or is_rest_elsewhere:
            service.way = "out"  # the whole order is no advance, whatever the plan said
            advances = []
        elif any(one.report.litres for one in advances):
            service.advance = advanced
    service.trip = first.trip
    firsts = [*advances[:1], *deliveries[len(advances) :][:1]]
    return {one.report: ReportedDelivery(litres[one], one in advances, one not in firsts) for one in deliveries}


def _way_of(meeting: _Meeting) -> Literal["out", "back"]:
    if meeting.homeward:
        return "back"
    return "out"


def _litres(
    scenario: Scenario, number: int, service: _Service, deliveries: Sequence[_Meeting]
) -> dict[_Meeting, Exact | None]:
    """Each delivery's litres. Where none are given, they are those that the dredger was still to get there."""
    whole = _whole(scenario, number, service)
    order = scenario.dredger(number).order or 0
    advance = _advance(scenario, number, service)
    so_far: Exact = 0
    if service.way == "split" and deliveries[0].homeward:  # its advance is assumed
        so_far = advance
    found: dict[_Meeting, Exact | None] = {}
    for index, one in enumerate(deliveries):
        is_repeat = any(earlier.report == one.report for earlier in deliveries[:index])
        if is_repeat or (index and so_far >= max(order, whole or 0)):
            raise InputError(_served_twice(scenario, one.report, deliveries[index - 1].report))
        litres = one.report.litres
        if litres is None and whole is not None:
            targets = [whole, order]
            if service.way == "split" and one.trip == service.trip and not one.homeward:
                targets.insert(0, advance)
            if not index:
                targets = targets[:1]
            litres = next((target - so_far for target in targets if target > so_far), 0)
        found[one] = litres
        so_far += litres or 0
    return found


def _served_twice(scenario: Scenario, report: RadioReport, earlier: RadioReport) -> str:
    return tr(
        "{report}: a delivery is final unless it leaves some of the order, and there is {earlier} already. "
        "To correct that one, withdraw it with --undo",
        report=report_phrase(scenario, report),
        earlier=report_phrase(scenario, earlier),
    )


def _with_services(scenario: Scenario, trip: Trip, services: Mapping[int, _Service]) -> Trip:
    """A trip with these dredgers as its members. It keeps its departure."""
    back = {number for number, service in services.items() if service.way == "back"}
    split = {number for number, service in services.items() if service.way == "split"}
    bare = trip_along(scenario, trip.tanker, services.keys(), back, split)
    calls = (_with_litres(scenario, call, services[call.dredger], call.dredger in bare.split) for call in bare.calls)
    return replace(trip, calls=tuple(calls))


def _with_litres(scenario: Scenario, call: Call, service: _Service, is_split: bool) -> Call:
    if is_split and call.direction == "out":
        return call._replace(litres=service.advance)
    if is_split and service.whole is not None:
        return call._replace(litres=max(service.whole - _advance(scenario, call.dredger, service), 0))
    return call._replace(litres=service.whole)
