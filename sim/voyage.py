"""Sailing a plan: the tankers set out, and the clock and the tanks say what that costs."""

from itertools import groupby

import simpy

from scenarios.events import Events
from scenarios.plan import Homecoming, Plan, TimedPlan
from scenarios.position import Position
from scenarios.scenario import Scenario
from sim.fleet import Fleet
from sim.helm import Helm
from sim.log import Entry, Voyage
from sim.master import Master


def sail(scenario: Scenario, plan: Plan, events: Events = (), position: Position | None = None) -> Voyage:
    """Sail a plan from the base, or from a position in mid-trip, until every tanker is home."""
    beginnings = [position.time] if position else [int(tanker.ready) for tanker in scenario.river.tankers]
    advances = dict(position.advanced if position else ()).values()
    env = simpy.Environment(min(*beginnings, int(scenario.fuel_at), *advances))
    helms = {tanker: Helm(env, scenario, tanker, events) for tanker in dict.fromkeys(t.tanker for t in plan.trips)}
    fleet = Fleet(env, scenario, {call.dredger for call in plan.calls} - set(position.served if position else ()))
    masters = [
        Master(scenario, list(trips), helms[tanker], fleet, position)
        for tanker, trips in groupby(plan.trips, key=lambda trip: trip.tanker)
    ]
    env.run(until=env.all_of([env.process(master.sail()) for master in masters]))
    fuel = fleet.close()
    homes = [Homecoming(None, scenario.amounts((0, 0)))] * len(scenario.river.tankers)
    for master in masters:
        homes[master.number - 1] = master.homecoming()
    stops = tuple(stop for master in masters for stop in master.stops)
    paid = [scenario.units(stop.penalties) for stop in stops] + [scenario.units(home.penalties) for home in homes]
    sailed = TimedPlan(
        trips=plan.trips,
        scenario=scenario,
        stops=stops,
        values=scenario.amounts([sum(column) for column in zip(*paid, strict=True)]),
        returns_at=int(env.now),
        events=events,
        position=position,
        tankers=tuple(homes),
    )
    log = [entry for master in masters for entry in master.helm.log]
    log += [Entry(spell.start, "runs dry", spell.dredger, tanker=0) for spell in fuel.dry]
    log.sort(key=lambda entry: entry.time)
    return Voyage(sailed, tuple(log), fuel, tuple(master.course() for master in masters))
