"""The next thing for a dispatcher to do."""

from pathlib import Path
from typing import Literal, NamedTuple

from fuelrun.accounts.balance_words import with_currency
from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.phrases import near_time
from fuelrun.fleet.forecast.forecast import Unconfirmed
from fuelrun.fleet.forecast.steps import Visit
from fuelrun.fleet.status.fleet_status import FleetStatus
from fuelrun.fleet.wording.fact_words import vessel_name
from fuelrun.wording.numbers import duration, litres
from fuelrun.wording.text import listing, short
from scenarios.model.calendar import DAY
from scenarios.model.schedule import ScheduledTrip
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import half_up

Chore = Literal["sheet", "confirm", "plan", "orders", "left", "wait"]
_SOON = 120  # minutes before its loading is to begin, from which a departure is the next thing
_NOTICE = 3 * DAY // 2  # that a master should have of a trip
_QUESTIONS = {
    "loaded": unfilled("Has {tanker} loaded {litres} L? Due: {time}."),
    "left": unfilled("Has {tanker} left? Due: {time}."),
    "served": unfilled("Has {tanker} served {dredger}? Due: {time}."),
    "home": unfilled("Is {tanker} home? Due: {time}."),
}
_WAITS = {
    "left": unfilled("Nothing until {time}, when {tanker} is to leave."),
    "served": unfilled("Nothing until {time}, when {tanker} is to serve {dredger}."),
    "home": unfilled("Nothing until {time}, when {tanker} is to be home."),
}


class NextStep(NamedTuple):
    """What to do, in words, and the `tanker` that it is about, if any."""

    deed: Chore
    text: str
    tanker: str = ""


def things_to_do(status: FleetStatus, sheet: Path | None, offer: str, *, owes_orders: bool) -> list[NextStep]:
    """All that is to be done, in its order. There is always something, if only to wait.

    `sheet` is one that is waiting to be entered, and `offer` says what a new plan would gain.
    """
    steps = []
    if sheet:
        steps.append(NextStep("sheet", tr("A new sheet has come: {name}", name=short(sheet.name, 40))))
    if status.forecast.unconfirmed:
        steps.append(_confirmation(status.forecast.unconfirmed, status.minute))
    if offer:
        steps.append(NextStep("plan", offer))
    if owes_orders:
        steps.append(NextStep("orders", tr("Write the orders of the new schedule.")))
    return [*steps, _by_the_schedule(status)]


def _fields(visit: Visit, now: int) -> dict[str, str]:
    step = visit.step
    names = {"tanker": vessel_name(step.tanker), "dredger": vessel_name(step.dredger)}
    return names | {"litres": litres(step.litres), "time": near_time(visit.minute, now)}


def _confirmation(unconfirmed: tuple[Unconfirmed, ...], now: int) -> NextStep:
    """The question about the first `unconfirmed` step. A loading is asked about with its departure."""
    first = next((one for one in unconfirmed if one.visit.step.kind != "loaded"), unconfirmed[0])
    text = _QUESTIONS[first.visit.step.kind](**_fields(first.visit, now))
    if others := [one for one in unconfirmed if one is not first and one.visit.step.kind != "loaded"]:
        text = tr("{question} And {count} more.", question=text, count=len(others))
    return NextStep("confirm", text, first.visit.step.tanker)


def _by_the_schedule(status: FleetStatus) -> NextStep:
    now = status.minute
    ahead = [visit for visit in status.forecast.ahead if visit.is_made]
    loads = {(visit.step.tanker, visit.step.trip): visit.step.litres for visit in ahead if visit.step.kind == "loaded"}
    for visit in (visit for visit in ahead if visit.step.kind == "left"):
        step = visit.step
        book = status.ledger.tankers[step.tanker]
        load = loads.get((step.tanker, step.trip))
        begins = visit.minute
        if load:
            begins -= book.figures.reload
        if book.place or book.broken or begins > now + _SOON:
            continue
        fields = _fields(visit, now) | {"litres": litres(load or 0), "wait": duration(visit.minute - now)}
        if load:
            return NextStep(
                "left", tr("{tanker} loads {litres} L and leaves at {time}, in {wait}.", **fields), step.tanker
            )
        return NextStep("left", tr("{tanker} leaves at {time}, in {wait}.", **fields), step.tanker)
    for visit in ahead:
        if visit.step.kind in _WAITS:
            return NextStep("wait", _WAITS[visit.step.kind](**_fields(visit, now)))
    if status.forecast.end > now:
        return NextStep(
            "wait", tr("Nothing until {time}, when the schedule ends.", time=near_time(status.forecast.end, now))
        )
    return NextStep("plan", tr("No schedule is in force. Plan the days ahead."))


def plan_offer(plan: FleetPlan) -> str:
    """What adopting the recommended schedule would chiefly gain. Empty if the one in force will do.

    What is saved by leaving less fuel in the tanks at the horizon is only put off, and is not counted.
    """
    best = plan.option()
    kept = plan.front.in_force
    if not kept:
        return tr("No schedule is in force, and a plan is ready.")
    if best.keeps:
        added = _first_added(plan)
        if not added or (added.departs or 0) > plan.outset.time + _NOTICE:
            return ""
        time = near_time(added.departs or 0, plan.outset.time)
        return tr("The schedule needs one more trip: {tanker}, {time}.", tanker=vessel_name(added.tanker), time=time)
    if met := [vessel_name(name) for name in kept.unmet if name not in best.unmet]:
        return tr("A new plan would meet the order of {names}.", names=listing(met, 2))
    saving = kept.values.cost - best.values.cost - max(best.allowance - kept.allowance, 0)
    if saving >= max((kept.score - best.score) / 2, 1):
        return tr("A new plan would save {money}.", money=with_currency(plan.outset.fleet, half_up(saving)))
    if (hours := half_up(kept.values.hours_dry - best.values.hours_dry)) > 0:
        return tr("A new plan would spare {hours:,} h dry.", hours=hours)
    if (hours := half_up(kept.values.low - best.values.low)) > 0:
        return tr("A new plan would spare {hours:,} h below the reserve.", hours=hours)
    return tr("A new plan would do better over the days ahead.")


def plan_heading(plan: FleetPlan, index: int) -> str:
    """The line over the schedule at `index`: whether it is worth adopting, or which of the others it is."""
    if index != plan.front.recommended:
        return tr(
            "Schedule {number} of {count}. The recommended one is number {best}.",
            number=index + 1,
            count=len(plan.front.options),
            best=plan.front.recommended + 1,
        )
    return plan_offer(plan) or tr("The schedule in force will do. Adopting this only carries it further.")


def _first_added(plan: FleetPlan) -> ScheduledTrip | None:
    """The first trip that the recommended schedule adds to those in force."""
    left = [trip.tanker for trip in plan.outset.in_force or ()]
    for trip in plan.option().schedule.trips:
        if trip.tanker not in left:
            return trip
        left.remove(trip.tanker)
    return None
