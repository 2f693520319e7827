"""Sailing a plan: the tankers set out from a state, and the clock and the tanks say what that costs."""

from collections.abc import Iterator, Sequence

import simpy

from scenarios.model.events import Events
from scenarios.model.plan import Homecoming, Plan, TimedPlan
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from sim.dredgers import Dredgers
from sim.helm import Helm
from sim.log import Entry, Fuel, Missed, Voyage
from sim.master import Master
from sim.retracing_master import RetracingMaster


def sail(scenario: Scenario, plan: Plan, events: Events = (), state: FleetState | None = None) -> Voyage:
    """Sail a plan from a state, or else from the scenario's start, until every tanker is home.

    A state that has a past gives the whole voyage: that past as it was, and then the rest of the plan.
    """
    start = state or scenario.first_state
    env = simpy.Environment(_first_minute(scenario, start))
    helms = [Helm(env, scenario, tanker, events) for tanker in plan.sailing_tankers]
    dredgers = Dredgers(env, scenario, start, {call.dredger for call in plan.calls})
    master_class = Master
    if start.past:
        master_class = RetracingMaster
    masters = [master_class(scenario, plan.trips_of(helm.tanker), helm, dredgers, start) for helm in helms]
    env.run(until=env.all_of([*(env.process(master.sail()) for master in masters), *dredgers.known_facts]))
    fuel = dredgers.close()
    missed = tuple(_missed(scenario, start, fuel))
    return Voyage(
        plan=_as_sailed(scenario, plan, masters, missed, events, state),
        log=_log(masters, fuel),
        fuel=fuel,
        courses=tuple(master.course() for master in masters),
        missed=missed,
    )


def _first_minute(scenario: Scenario, state: FleetState) -> int:
    """The earliest minute that anything is known of."""
    minutes = [int(scenario.fuel_at), *(tanker.time for tanker in state.tankers)]
    minutes += [dredger.advanced.counts for dredger in state.dredgers if dredger.advanced]
    if state.past:
        minutes += [trip.departs for trip in state.past.trips]
    return min(minutes)


def _missed(scenario: Scenario, state: FleetState, fuel: Fuel) -> Iterator[Missed]:
    """The dredgers that were passed for good. They are priced last, since a later reading may cancel a dry spell."""
    if not state.past:
        return
    for trip in state.past.trips:
        for number, minute in sorted(trip.missed, key=lambda pair: pair[1]):
            units = scenario.price(number, minute)
            if number in fuel.dry_times:
                minutes_dry = sum(spell.minutes_by(minute) for spell in fuel.dry if spell.dredger == number)
                units = scenario.price_after_dry(number, minute, fuel.dry_times[number], minutes_dry)
            yield Missed(number, minute, scenario.amounts(units), trip.tanker)


def _as_sailed(
    scenario: Scenario,
    plan: Plan,
    masters: Sequence[Master],
    missed: Sequence[Missed],
    events: Events,
    state: FleetState | None,
) -> TimedPlan:
    homes = [Homecoming(None, scenario.amounts((0, 0)))] * len(scenario.river.tankers)
    for master in masters:
        homes[master.number - 1] = master.homecoming()
    stops = tuple(stop for master in masters for stop in master.stops)
    return TimedPlan(
        trips=plan.trips,
        scenario=scenario,
        stops=stops,
        values=scenario.added(payer.penalties for payers in (stops, homes, missed) for payer in payers),
        returns_at=max(home.returns_at for home in homes if home.returns_at is not None),
        events=events,
        state=state,
        tankers=tuple(homes),
    )


def _log(masters: Sequence[Master], fuel: Fuel) -> tuple[Entry, ...]:
    entries = [entry for master in masters for entry in master.helm.log]
    entries += [Entry(spell.start, "runs dry", spell.dredger, tanker=0) for spell in fuel.dry]
    return tuple(sorted(entries, key=lambda entry: entry.time))
