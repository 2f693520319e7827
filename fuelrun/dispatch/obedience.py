"""How a schedule follows the dispatcher's directives, and at what price."""

from collections.abc import Iterator

from fuelrun.dispatch.cost_words import difference_text
from fuelrun.dispatch.directive_words import directive_text, impossibility
from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.leeway import Leeway
from fuelrun.dispatch.phrases import at_time, indented
from fuelrun.wording.numbers import figure
from scenarios.model.directives import Directive, FixedCall, NoDeparture
from scenarios.model.schedule import LITRES_STEP, ScheduledTrip
from scenarios.text.messages import layout, tr
from solvers.schedule.front import Option


def directive_lines(plan: FleetPlan, option: Option) -> Iterator[str]:
    """The directives, with any that could not be followed, and their price."""
    front = plan.front
    if front.directives.each:
        yield tr("Your directives:")
    for directive in front.directives.each:
        text = directive_text(directive)
        if directive in plan.held.each:
            text = tr("{directive} (adopted earlier)", directive=text)
        if directive in option.disobeyed:
            text = tr(
                "{directive}. NOT FOLLOWED: {cause}", directive=text, cause=why_disobeyed(plan, option, directive)
            )
        yield indented(layout("{text}.", text=text))
    if front.undirected:
        yield directives_price(plan, front.undirected)


def directives_price(plan: FleetPlan, undirected: Option) -> str:
    """What the directives cost, against the best schedule that is `undirected`."""
    best = plan.option()
    if undirected.score < best.score:
        return tr("Compared with no directives: {difference}.", difference=difference_text(plan, best, undirected))
    return tr("They cost nothing: no better schedule was found without them.")


def why_disobeyed(plan: FleetPlan, option: Option, directive: Directive) -> str:
    """The cause for which a schedule does not follow a directive, as far as that is known."""
    if cause := impossibility(plan.outset, plan.until, plan.front.directives, directive):
        return cause
    trips = [trip for trip in option.schedule.trips if trip.tanker == directive.tanker]
    if isinstance(directive, NoDeparture) or not 0 < directive.trip <= len(trips):
        return tr("no schedule was found that follows it")
    trip = trips[directive.trip - 1]
    if isinstance(directive, FixedCall):
        return _why_not_given(option, trip, directive)
    if trip.departs is None:
        return tr("that trip is under way")
    time = at_time(trip.departs, plan.outset.time)
    minute = directive.minute
    if Leeway(plan.outset, option.schedule, trip).moved(minute).departs != minute:
        return tr("the tanker is not ready by then, and leaves {time}", time=time)
    return tr("the best schedule that was found leaves {time}", time=time)


def _why_not_given(option: Option, trip: ScheduledTrip, fixed: FixedCall) -> str:
    calls = [call for call in trip.calls if call.dredger == fixed.dredger]
    if not calls:
        return tr("no schedule was found with such a call on that trip")
    given = figure(sum(call.litres for call in calls))
    outcome = next(tank for tank in option.outcome.tanks if tank.dredger.name == fixed.dredger)
    rooms = [tank.room(tank.time) for tank in outcome.tanks[1:] if tank.time == calls[-1].completes]
    if fixed.litres and any(room is not None and room < LITRES_STEP for room in rooms):
        return tr("its tank has room for only {litres} L on that trip", litres=given)
    return tr("the best schedule that was found gives it {litres} L on that trip", litres=given)
