"""A plan by its dredgers' names."""

from collections.abc import Collection, Sequence

from fuelrun.wording.text import listing, short
from scenarios.model.plan import Plan, Trip
from scenarios.model.scenario import Scenario
from scenarios.text.messages import in_context, joined, layout, tr


def names_text(scenario: Scenario, numbers: Sequence[int], most: int = 8) -> str:
    """The names of the dredgers `numbers`, as in "A, B and C". Those after the first `most` are only counted."""
    return listing([short(scenario.dredger(number).name) for number in numbers], most)


def runs_text(numbers: Collection[int]) -> str:
    """`numbers` in order, with each run of three or more given by its ends, as in "1-3,5,6"."""
    runs: list[list[int]] = []
    for number in sorted(numbers):
        if runs and number == runs[-1][-1] + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    parts: list[str] = []
    for run in runs:
        if len(run) > 2:
            parts.append(f"{run[0]}-{run[-1]}")
        else:
            parts += map(str, run)
    return ",".join(parts)


def tanker_name(scenario: Scenario, number: int) -> str:
    """The name of tanker `number`, or "Tanker 2" for one that has none."""
    return short(scenario.river.tankers[number - 1].name) or tr("Tanker {number}", number=number)


def trip_number(plan: Plan, trip: Trip) -> int:
    """The place of `trip` among its tanker's trips in `plan`, counted from 1."""
    return _trips_of(plan, trip.tanker).index(trip) + 1


def trip_label(scenario: Scenario, plan: Plan, trip: Trip) -> str:
    """What `trip` is called: "Kedr", "Kedr, trip 2" where it makes several, or "Trip 2" for a lone tanker."""
    if len(scenario.river.tankers) == 1:
        return tr("Trip {number}", number=trip_number(plan, trip))
    name = tanker_name(scenario, trip.tanker)
    if len(_trips_of(plan, trip.tanker)) == 1:
        return name
    return tr("{tanker}, trip {number}", tanker=name, number=trip_number(plan, trip))


def back_header(scenario: Scenario) -> str:
    """The title of a column of `back_text`."""
    if scenario.several_trips:
        return tr("Trips, by dredgers' numbers")
    return tr("On the way back")


def back_text(scenario: Scenario, plan: Plan, most: int = 8) -> str:
    """The cell that tells `plan` from others: those served on the way back or, in a shift, who takes whom."""
    if scenario.several_trips:
        return joined("; ", [_labelled_trip(scenario, plan, trip) for trip in plan.trips])
    back = _served_back(plan)
    if not back and not plan.split:
        return in_context("served on the way back", "nobody")
    if not plan.split:
        return names_text(scenario, back, most)
    after_advance = tr("after an advance: {names}", names=names_text(scenario, plan.split, most))
    if not back:
        return after_advance
    return joined("; ", [names_text(scenario, back, most), after_advance])


def _labelled_trip(scenario: Scenario, plan: Plan, trip: Trip) -> str:
    return layout("{trip}: {numbers}", trip=trip_label(scenario, plan, trip), numbers=numbered_trip(trip))


def numbered_trip(trip: Trip) -> str:
    """A trip by its dredgers' numbers, as in "1-4,7 (back 2,3)"."""
    ways = []
    if trip.back:
        ways.append(tr("back {numbers}", numbers=runs_text(trip.back)))
    if trip.split:
        ways.append(tr("split {numbers}", numbers=runs_text(trip.split)))
    if not ways:
        return runs_text(trip.members)
    return layout("{members} ({ways})", members=runs_text(trip.members), ways=joined(", ", ways))


def plan_text(scenario: Scenario, plan: Plan, most: int = 8) -> str:
    """`plan` by names, as in "all on the way out but PChS-118". In a shift, who takes whom comes before that."""
    ways = _ways_text(scenario, plan, most)
    if not scenario.several_trips:
        return ways
    most_each = max(most // len(plan.trips), 2)
    shares = [_share_text(scenario, plan, trip, most_each) for trip in plan.trips]
    return joined("; ", [*shares, ways])


def _share_text(scenario: Scenario, plan: Plan, trip: Trip, most: int) -> str:
    """The dredgers that `trip` takes, as in "A and B by Kedr"."""
    names = names_text(scenario, sorted(trip.members), most)
    number = trip_number(plan, trip)
    if len(scenario.river.tankers) == 1:
        return tr("{names} on trip {number}", names=names, number=number)
    tanker = tanker_name(scenario, trip.tanker)
    if len(_trips_of(plan, trip.tanker)) == 1:
        return tr("{names} by {tanker}", names=names, tanker=tanker)
    return tr("{names} by {tanker} on its trip {number}", names=names, tanker=tanker, number=number)


def _trips_of(plan: Plan, tanker: int) -> list[Trip]:
    return [trip for trip in plan.trips if trip.tanker == tanker]


def _ways_text(scenario: Scenario, plan: Plan, most: int) -> str:
    """Who is served on the way out and who on the way back. It names whichever are the fewer."""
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
    """The dredgers that get nothing on the way out."""
    return sorted(number for trip in plan.trips for number in trip.back)
