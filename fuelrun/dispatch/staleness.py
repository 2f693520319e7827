"""How the facts have overtaken a schedule: steps that are late, cut or lost, and tanks and orders that it fails."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from fuelrun.dispatch.phrases import length_text, stamp, vessels_text
from fuelrun.fleet.forecast.facts_ahead import facts_ahead
from fuelrun.fleet.forecast.forecast import Forecast, forecast_of
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.fact_words import fact_phrase, vessel_name
from scenarios.model.outset import Outset
from scenarios.model.schedule import LITRES_STEP, Schedule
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
    yield from _of_dry_time(planned, expected, forecast)
    yield from _of_orders(first, planned, outset, expected)
    for fact in facts_ahead(file, now, until):
        yield tr("it does not allow for {fact}", fact=fact_phrase(fact))


def _of_dry_time(
    planned: Mapping[str, TankOutcome], expected: Sequence[TankOutcome], forecast: Forecast
) -> Iterator[str]:
    now = forecast.time
    drier = [
        tank.dredger.name
        for tank in expected
        if _dry_from(tank, now) - _dry_from(planned.get(tank.dredger.name), now) >= _NOTICED
    ]
    if drier:
        yield tr("more time dry than it allowed for: {names}", names=vessels_text(drier))
    if behind := [one.fact.dredger for one in forecast.unconfirmed if one.is_behind and one.fact.dredger in drier]:
        yield tr("calls that nobody has reported count as not made: {names}", names=vessels_text(behind))


def _of_orders(
    first: Outset, planned: Mapping[str, TankOutcome], outset: Outset, expected: Sequence[TankOutcome]
) -> Iterator[str]:
    known = _failed_orders(first, planned.values())
    if failed := [name for name in _failed_orders(outset, expected) if name not in known]:
        yield tr("orders that it leaves unmet or late: {names}", names=vessels_text(failed))


def _dry_from(tank: TankOutcome | None, now: int) -> Exact:
    if tank:
        return sum(max(spell.end - max(spell.start, now), 0) for spell in tank.spells)
    return 0


def _failed_orders(outset: Outset, tanks: Iterable[TankOutcome]) -> list[str]:
    """The dredgers whose standing orders are never met, or are met after their deadlines."""
    waiting = {dredger.name: state.due for dredger, state in outset.dredgers if state.waiting}
    met_at = {tank.dredger.name: tank.order_met for tank in tanks}
    return [
        name
        for name, minute in met_at.items()
        if name in waiting and (minute is None or minute > (waiting[name] or minute))
    ]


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
            yield tr("{tanker} will give less than it says to {names}", tanker=name, names=vessels_text(cut))
        if missed := [step.dredger for step in forecast.missed if step.tanker == tanker]:
            yield tr("{tanker} misses its calls at {names}", tanker=name, names=vessels_text(missed))
