"""Sailing a plan: the tankers set out from a state, and the clock and the tanks say what that costs."""

from collections.abc import Sequence

import simpy

from scenarios.model.events import Events
from scenarios.model.plan import Homecoming, Plan, TimedPlan
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from sim.fleet import Fleet
from sim.helm import Helm
from sim.log import Entry, Fuel, Voyage
from sim.master import Master
from sim.retracing_master import RetracingMaster


def sail(scenario: Scenario, plan: Plan, events: Events = (), state: FleetState | None = None) -> Voyage:
    """Sail a plan from a state, or else from the scenario's start, until every tanker is home.

    A state that has a past gives the whole voyage: that past as it was, and then the rest of the plan.
    """
    start = state or scenario.first_state
    env = simpy.Environment(_first_minute(scenario, start))
    helms = [Helm(env, scenario, tanker, events) for tanker in plan.sailing_tankers]
    fleet = Fleet(env, scenario, start, {call.dredger for call in plan.calls})
    master_class = Master
    if start.past:
        master_class = RetracingMaster
    masters = [master_class(scenario, plan.trips_of(helm.tanker), helm, fleet, start) for helm in helms]
    env.run(until=env.all_of([*(env.process(master.sail()) for master in masters), *fleet.known_facts]))
    fuel = fleet.close()
    return Voyage(
        plan=_as_sailed(scenario, plan, masters, events, state),
        log=_log(masters, fuel),
        fuel=fuel,
        courses=tuple(master.course() for master in masters),
        missed=tuple(missed for master in masters for missed in master.missed),
    )


def _first_minute(scenario: Scenario, state: FleetState) -> int:
    """The earliest minute that anything is known of."""
    minutes = [int(scenario.fuel_at), *(tanker.time for tanker in state.tankers)]
    minutes += [dredger.advanced.counts for dredger in state.dredgers if dredger.advanced]
    if state.past:
        minutes += [trip.departs for trip in state.past.trips]
    return min(minutes)


def _as_sailed(
    scenario: Scenario, plan: Plan, masters: Sequence[Master], events: Events, state: FleetState | None
) -> TimedPlan:
    homes = [Homecoming(None, scenario.amounts((0, 0)))] * len(scenario.river.tankers)
    for master in masters:
        homes[master.number - 1] = master.homecoming()
    stops = tuple(stop for master in masters for stop in master.stops)
    missed = [missed for master in masters for missed in master.missed]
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
