"""How the facts have overtaken a schedule: steps that are late, cut or lost, and tanks and orders that it fails."""

from collections.abc import Iterator

from fuelrun.dispatch.phrases import length_text, names_text, stamp
from fuelrun.fleet.forecast.facts_ahead import facts_ahead
from fuelrun.fleet.forecast.forecast import Forecast, forecast_of
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.fact_words import fact_phrase, vessel_name
from scenarios.model.outset import Outset
from scenarios.model.schedule import LITRES_STEP, Schedule
from scenarios.model.state import DredgerState
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact
from scenarios.timetable.outcome import TankOutcome, outcome_of

_NOTICED = 30  # minutes. A smaller delay, or less time dry, leaves a schedule up to date


def why_out_of_date(file: FleetFile, first: Outset, schedule: Schedule, now: int) -> Iterator[str]:
    """Each way in which a right schedule, which was made from the outset `first`, no longer holds at a minute."""
    until = schedule.end if schedule.until is None else schedule.until
    if now >= until:
        yield tr("its days ended on {time}", time=stamp(until))
        return
    forecast = forecast_of(file, file.ledger(now))
    yield from _of_steps(schedule, forecast)
    outset = outset_at(file, now)
    planned = {tank.dredger.name: tank for tank in outcome_of(first, schedule).tanks}
    expected = outcome_of(outset, Schedule(now, outset.in_force or (), until)).tanks
    drier = [
        tank for tank in expected if _dry_from(tank, now) >= _dry_from(planned.get(tank.dredger.name), now) + _NOTICED
    ]
    if drier:
        yield tr("more time dry than it allowed for: {names}", names=names_text(tank.dredger.name for tank in drier))
    before = {dredger.name: state for dredger, state in first.dredgers}
    waiting = {dredger.name: state for dredger, state in outset.dredgers if state.waiting}
    failed = []
    for tank in expected:
        name = tank.dredger.name
        was_failed = name in planned and _fails(before[name], planned[name])
        if name in waiting and _fails(waiting[name], tank) and not was_failed:
            failed.append(name)
    if failed:
        yield tr("orders that it leaves unmet or late: {names}", names=names_text(failed))
    for fact in facts_ahead(file, now, until):
        yield tr("it does not allow for {fact}", fact=fact_phrase(fact))


def _dry_from(tank: TankOutcome | None, now: int) -> Exact:
    return sum(max(spell.end - max(spell.start, now), 0) for spell in tank.spells) if tank else 0


def _fails(state: DredgerState, tank: TankOutcome) -> bool:
    """Whether a dredger has an order that is never met, or is met after its deadline."""
    if not state.waiting:
        return False
    return tank.order_met is None or (state.due is not None and tank.order_met > state.due)


def _of_steps(schedule: Schedule, forecast: Forecast) -> Iterator[str]:
    """For each tanker: how far it is off its times, and the calls that will give less or nothing."""
    litres = {(trip.tanker, call.completes): call.litres for trip in schedule.trips for call in trip.calls}
    for tanker in dict.fromkeys(trip.tanker for trip in schedule.trips):
        name = vessel_name(tanker)
        visits = [visit for visit in forecast.ahead if visit.step.tanker == tanker and visit.step.trip > 0]
        delay = max((visit.minute - visit.step.planned for visit in visits), key=abs, default=0)
        if delay >= _NOTICED:
            yield tr("{tanker} is up to {length} behind it", tanker=name, length=length_text(delay))
        elif delay <= -_NOTICED:
            yield tr("{tanker} is up to {length} ahead of it", tanker=name, length=length_text(-delay))
        calls = [visit.step for visit in visits if visit.step.kind == "served"]
        if cut := [
            step.dredger for step in calls if litres.get((tanker, step.planned), 0) - step.litres >= LITRES_STEP
        ]:
            yield tr("{tanker} will give less than it says to {names}", tanker=name, names=names_text(cut))
        if missed := [step.dredger for step in forecast.missed if step.tanker == tanker]:
            yield tr("{tanker} misses its calls at {names}", tanker=name, names=names_text(missed))
