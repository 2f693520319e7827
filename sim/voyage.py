"""Sailing a plan: the tankers set out, and the clock and the tanks say what that costs."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

import simpy

from scenarios.model.events import Events
from scenarios.model.past import Past
from scenarios.model.plan import Homecoming, Plan, TimedPlan, Trip
from scenarios.model.position import Position
from scenarios.model.scenario import Scenario
from sim.fleet import Fleet
from sim.helm import Helm
from sim.log import Entry, Missed, Voyage
from sim.master import Master
from sim.retracing import RetracingMaster


def sail(scenario: Scenario, plan: Plan, events: Events = (), position: Position | None = None) -> Voyage:
    """Sail a plan from the base, or from a position in mid-trip, until every tanker is home."""
    beginnings = [position.time] if position else [int(tanker.ready) for tanker in scenario.river.tankers]
    advances = dict(position.advanced if position else ()).values()
    env = simpy.Environment(min(*beginnings, int(scenario.fuel_at), *advances))
    helms = {tanker: Helm(env, scenario, tanker, events) for tanker in _by_tanker(plan)}
    fleet = Fleet(env, scenario, {call.dredger for call in plan.calls} - set(position.served if position else ()))
    masters = [Master(scenario, trips, helms[tanker], fleet, position) for tanker, trips in _by_tanker(plan).items()]
    env.run(until=env.all_of([env.process(master.sail()) for master in masters]))
    return _record(TimedPlan(plan.trips, scenario, (), scenario.amounts((0, 0)), 0, events, position), masters, fleet)


def sail_after(past: Past, plan: Plan) -> Voyage:
    """The whole voyage: the past as it was, and then the rest of a plan that agrees with it."""
    scenario, trips = past.scenario, _by_tanker(plan)
    beginnings = [tanker.trips[0].departs if tanker.trips else tanker.time for tanker in past.tankers]
    env = simpy.Environment(min(*beginnings, int(scenario.fuel_at)))
    helms = {tanker: Helm(env, scenario, tanker, past.events) for tanker in trips}
    fleet = Fleet(env, scenario, {call.dredger for call in plan.calls}, watched=scenario.left_out)
    masters = [RetracingMaster(scenario, trips[one.tanker], helms[one.tanker], fleet, one) for one in past.tankers]
    processes = [env.process(master.sail()) for master in masters]
    env.run(until=env.all_of([*processes, env.process(fleet.take_readings(past.readings))]))
    missed = tuple(one for master in masters for one in master.missed)
    return _record(
        TimedPlan(plan.trips, scenario, (), scenario.amounts((0, 0)), 0, past.events), masters, fleet, missed
    )


def _by_tanker(plan: Plan) -> dict[int, list[Trip]]:
    return {tanker: list(trips) for tanker, trips in groupby(plan.trips, key=lambda trip: trip.tanker)}


def _record(blank: TimedPlan, masters: Sequence[Master], fleet: Fleet, missed: tuple[Missed, ...] = ()) -> Voyage:
    """`blank` is the plan, with no figures yet."""
    scenario, fuel = blank.scenario, fleet.close()
    homes = [Homecoming(None, scenario.amounts((0, 0)))] * len(scenario.river.tankers)
    for master in masters:
        homes[master.number - 1] = master.homecoming()
    stops = tuple(stop for master in masters for stop in master.stops)
    sailed = replace(
        blank,
        stops=stops,
        values=scenario.added(payer.penalties for payers in (stops, homes, missed) for payer in payers),
        returns_at=max(home.returns_at for home in homes if home.returns_at is not None),
        tankers=tuple(homes),
    )
    log = [entry for master in masters for entry in master.helm.log]
    log += [Entry(spell.start, "runs dry", spell.dredger, tanker=0) for spell in fuel.dry]
    log.sort(key=lambda entry: entry.time)
    return Voyage(sailed, tuple(log), fuel, tuple(master.course() for master in masters), missed)
