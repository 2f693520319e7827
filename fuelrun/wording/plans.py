"""A plan in words: a lone trip by its ways, and a shift by who takes whom."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from fuelrun.wording.text import listing, short
from scenarios.model.plan import Plan, TimedPlan, Trip
from scenarios.model.scenario import Outbound, Scenario
from scenarios.text.limits import ENUMERATED_DREDGERS
from scenarios.text.messages import in_context, joined, layout, plural, tr, unfilled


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
    return plan.trips_of(trip.tanker).index(trip) + 1


def trip_label(scenario: Scenario, plan: Plan, trip: Trip) -> str:
    """What `trip` is called: "Kedr", "Kedr, trip 2" where it makes several, or "Trip 2" for a lone tanker."""
    if len(scenario.river.tankers) == 1:
        return tr("Trip {number}", number=trip_number(plan, trip))
    name = tanker_name(scenario, trip.tanker)
    if len(plan.trips_of(trip.tanker)) == 1:
        return name
    return tr("{tanker}, trip {number}", tanker=name, number=trip_number(plan, trip))


def back_text(scenario: Scenario, plan: Plan, most: int = 8) -> str:
    """The cell that tells `plan` from others: those served on the way back or, in a shift, who takes whom."""
    return words_for(scenario).cell(scenario, plan, most)


def _way_back_cell(scenario: Scenario, plan: Plan, most: int) -> str:
    back = _served_back(plan)
    if not back and not plan.split:
        return in_context("served on the way back", "nobody")
    if not plan.split:
        return names_text(scenario, back, most)
    after_advance = tr("after an advance: {names}", names=names_text(scenario, plan.split, most))
    if not back:
        return after_advance
    return joined("; ", [names_text(scenario, back, most), after_advance])


def _trips_cell(scenario: Scenario, plan: Plan, most: int = 0) -> str:
    trips = [
        layout("{trip}: {numbers}", trip=trip_label(scenario, plan, trip), numbers=numbered_trip(trip))
        for trip in plan.trips
    ]
    return joined("; ", trips)


def outbound_text(outbound: Outbound) -> str:
    """Dredgers' numbers as `--outbound` takes them: "1,2,5"."""
    return ",".join(map(str, outbound))


def numbered_plan(plan: Plan) -> str:
    """A plan by its dredgers' numbers, as `--outbound` and `--split` take it.

    A plan that those cannot name is given trip by trip.
    """
    if [trip.tanker for trip in plan.trips] != [1]:
        return numbered_trips(plan)
    if not plan.split:
        return outbound_text(plan.outbound)
    return tr("{outbound}, split {split}", outbound=outbound_text(plan.outbound), split=outbound_text(plan.split))


def numbered_trips(plan: Plan) -> str:
    """Each trip of `plan` by its tanker's and its dredgers' numbers, as in "tanker 1: 1-3; tanker 2: 4,5"."""
    trips = [tr("tanker {number}: {dredgers}", number=trip.tanker, dredgers=numbered_trip(trip)) for trip in plan.trips]
    return joined("; ", trips)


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
    return words_for(scenario).text(scenario, plan, most)


def _shares_text(scenario: Scenario, plan: Plan, most: int) -> str:
    most_each = max(most // len(plan.trips), 2)
    shares = [_share_text(scenario, plan, trip, most_each) for trip in plan.trips]
    return joined("; ", [*shares, _ways_text(scenario, plan, most)])


def _share_text(scenario: Scenario, plan: Plan, trip: Trip, most: int) -> str:
    """The dredgers that `trip` takes, as in "A and B by Kedr"."""
    names = names_text(scenario, sorted(trip.members), most)
    number = trip_number(plan, trip)
    if len(scenario.river.tankers) == 1:
        return tr("{names} on trip {number}", names=names, number=number)
    tanker = tanker_name(scenario, trip.tanker)
    if len(plan.trips_of(trip.tanker)) == 1:
        return tr("{names} by {tanker}", names=names, tanker=tanker)
    return tr("{names} by {tanker} on its trip {number}", names=names, tanker=tanker, number=number)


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


def _trip_title(plan: TimedPlan) -> str:
    ways = _ways_text(plan.scenario, plan, most=4)
    if events := len(plan.events):
        return plural(
            "Serving {plan}, with {count:,} event", "Serving {plan}, with {count:,} events", events, plan=ways
        )
    return tr("Serving {plan}", plan=ways)


def _shift_title(plan: TimedPlan) -> str:
    trips = _trips_cell(plan.scenario, plan)
    if events := len(plan.events):
        return plural("{plan}, with {count:,} event", "{plan}, with {count:,} events", events, plan=trips)
    return trips


class Words(NamedTuple):
    """All that is said in one way of a lone trip, and in another of a shift. `words_for` gives a scenario's."""

    text: Callable[[Scenario, Plan, int], str]  # see `plan_text`
    cell: Callable[[Scenario, Plan, int], str]  # see `back_text`
    header: str  # of a column of those cells
    numbered: Callable[[Plan], str]  # as a finding names a plan
    title: Callable[[TimedPlan], str]  # of a voyage, with how many events it has
    trip: Callable[[Scenario, Plan, Trip], str]  # beside a stop
    at_the_base: Mapping[str, str]  # beside a tanker, by its stage
    mismatch: Callable[..., str]  # in a figure of the whole plan
    unproven: str  # of a front that a heuristic found
    no_second_method: Callable[..., str]
    ties_uncounted: str  # in a long fleet


AT_THE_BASE: Mapping[str, str] = {"not ready": tr("not yet ready"), "reloading": tr("reloading"), "home": tr("home")}
CUT_SHORT = tr("The search was cut short, so a better plan may exist.")
_OF_A_TRIP = Words(
    text=_ways_text,
    cell=_way_back_cell,
    header=tr("On the way back"),
    numbered=lambda plan: tr("outbound {outbound}", outbound=numbered_plan(plan)),
    title=_trip_title,
    trip=lambda *_: "",
    at_the_base={},
    mismatch=unfilled("the trip, {field}: the plan has {claimed}, the simulator gives {simulated}"),
    unproven=CUT_SHORT,
    no_second_method=unfilled("not checked: no second method is quick on this scenario"),
    ties_uncounted=plural(
        "Ties are counted up to {count} dredger.", "Ties are counted up to {count} dredgers.", ENUMERATED_DREDGERS
    ),
)
_OF_A_SHIFT = Words(
    text=_shares_text,
    cell=_trips_cell,
    header=tr("Trips, by dredgers' numbers"),
    numbered=lambda plan: tr("trips [{trips}]", trips=numbered_trips(plan)),
    title=_shift_title,
    trip=trip_label,
    at_the_base=AT_THE_BASE,
    mismatch=unfilled("the shift, {field}: the plan has {claimed}, the simulator gives {simulated}"),
    unproven=tr("The shift is too large for a proof, so a better plan may exist."),
    no_second_method=unfilled("not checked: enumeration stops at {limit:,} plans of several trips"),
    ties_uncounted="",  # they never are
)


def words_for(scenario: Scenario) -> Words:
    """How the plans of `scenario` are spoken of."""
    if scenario.several_trips:
        return _OF_A_SHIFT
    return _OF_A_TRIP
