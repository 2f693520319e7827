"""A plan by its dredgers' names."""

from collections.abc import Collection, Sequence
from itertools import groupby

from fuelrun.wording.text import listing, short
from scenarios.model.plan import Plan, Trip
from scenarios.model.scenario import Scenario
from scenarios.text.messages import in_context, joined, layout, tr


def names_text(scenario: Scenario, numbers: Sequence[int], most: int = 8) -> str:
    return listing([short(scenario.dredger(number).name) for number in numbers], most)


def runs_text(numbers: Collection[int]) -> str:
    """As in "1-3,5,6"."""
    parts = []
    for _, pairs in groupby(enumerate(sorted(numbers)), key=lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in pairs]
        parts += [f"{run[0]}-{run[-1]}"] if len(run) > 2 else run
    return ",".join(parts)


def tanker_name(scenario: Scenario, number: int) -> str:
    return short(scenario.river.tankers[number - 1].name) or tr("Tanker {number}", number=number)


def trip_number(plan: Plan, trip: Trip) -> int:
    """Its place among its tanker's trips, counted from 1."""
    return _trips_of(plan, trip.tanker).index(trip) + 1


def trip_label(scenario: Scenario, plan: Plan, trip: Trip) -> str:
    """As in "Kedr", or "Kedr, trip 2" where it makes several, or "Trip 2" where there is no other tanker."""
    if len(scenario.river.tankers) == 1:
        return tr("Trip {number}", number=trip_number(plan, trip))
    name = tanker_name(scenario, trip.tanker)
    if len(_trips_of(plan, trip.tanker)) == 1:
        return name
    return tr("{tanker}, trip {number}", tanker=name, number=trip_number(plan, trip))


def back_header(scenario: Scenario) -> str:
    """The title of a column of `back_text`."""
    return tr("Trips, by dredgers' numbers") if scenario.several_trips else tr("On the way back")


def back_text(scenario: Scenario, plan: Plan, most: int = 8) -> str:
    """For a column that tells plans apart: those served on the way back and, in a shift, who takes whom."""
    if scenario.several_trips:
        labelled = [(trip_label(scenario, plan, trip), numbered_trip(trip)) for trip in plan.trips]
        return joined("; ", [layout("{trip}: {numbers}", trip=label, numbers=numbers) for label, numbers in labelled])
    back = _served_back(plan)
    whole = names_text(scenario, back, most) if back else in_context("served on the way back", "nobody")
    if not plan.split:
        return whole
    rests = tr("after an advance: {names}", names=names_text(scenario, plan.split, most))
    return joined("; ", [whole, rests]) if back else rests


def numbered_trip(trip: Trip) -> str:
    """As in "1-4,7 (back 2,3)"."""
    ways = []
    if trip.back:
        ways.append(tr("back {numbers}", numbers=runs_text(trip.back)))
    if trip.split:
        ways.append(tr("split {numbers}", numbers=runs_text(trip.split)))
    if not ways:
        return runs_text(trip.members)
    return layout("{members} ({ways})", members=runs_text(trip.members), ways=joined(", ", ways))


def plan_text(scenario: Scenario, plan: Plan, most: int = 8) -> str:
    """As in "all on the way out but PChS-118". In a shift, who takes whom comes before that."""
    ways = _ways_text(scenario, plan, most)
    if not scenario.several_trips:
        return ways
    each = max(most // len(plan.trips), 2)
    return joined("; ", [*(_share_text(scenario, plan, trip, each) for trip in plan.trips), ways])


def _share_text(scenario: Scenario, plan: Plan, trip: Trip, most: int) -> str:
    names, number = names_text(scenario, sorted(trip.members), most), trip_number(plan, trip)
    if len(scenario.river.tankers) == 1:
        return tr("{names} on trip {number}", names=names, number=number)
    tanker = tanker_name(scenario, trip.tanker)
    if len(_trips_of(plan, trip.tanker)) == 1:
        return tr("{names} by {tanker}", names=names, tanker=tanker)
    return tr("{names} by {tanker} on its trip {number}", names=names, tanker=tanker, number=number)


def _trips_of(plan: Plan, tanker: int) -> list[Trip]:
    return [trip for trip in plan.trips if trip.tanker == tanker]


def _ways_text(scenario: Scenario, plan: Plan, most: int) -> str:
    """It names whichever are the fewer."""
    back = _served_back(plan)
    if not back:
        text = tr("all on the way out")
    elif len(back) > len(plan.outbound) and not plan.split:
        text = tr("all on the way back but {names}", names=names_text(scenario, plan.outbound, most))
    else:
        text = tr("all on the way out but {names}", names=names_text(scenario, back, most))
    if plan.split:
        return tr("{plan}, with only an advance for {names}", plan=text, names=names_text(scenario, plan.split, most))
    return text


def _served_back(plan: Plan) -> list[int]:
    """Those that get nothing on the way out."""
    return sorted(number for trip in plan.trips for number in trip.back)
