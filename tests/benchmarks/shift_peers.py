"""The cheapest plan of a shift by OR-Tools. For tankers of one trip each, on one side, with no waiting or advances."""

from ortools.sat.python import cp_model

from scenarios.model.division import TripLists, divided_plan


def cp_sat(scenario, seconds):
    """The best plan found in the time, or None. The model is exact, with whole rates for each minute."""
    model, numbers = cp_model.CpModel(), range(1, scenario.size + 1)
    reaches = [scenario.reach(tanker, 0) for tanker in scenario.slots]
    horizon = max(r.river.tanker.ready + sum(d.out + d.back + d.service for d in r.dredgers) for r in reaches)
    completes = {number: model.new_int_var(0, horizon, "") for number in numbers}
    calls = [{(n, way): model.new_bool_var("") for n in numbers for way in ("out", "back")} for _ in reaches]
    for number in numbers:
        model.add_exactly_one(own[number, way] for own in calls for way in ("out", "back"))
    for reach, own in zip(reaches, calls, strict=True):
        _sail(model, reach, own, completes, horizon)
    model.minimize(sum(_cost(model, term, completes[n], horizon) for n in numbers for term in _terms(scenario, n)))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    lists = [
        TripLists(tanker, *([n for n in numbers if solver.value(own[n, way])] for way in ("out", "back")))
        for tanker, own in enumerate(calls, 1)
    ]
    return divided_plan(scenario, lists)


def _terms(scenario, number):
    return [term for penalty in scenario.dredger(number).penalties[:2] for term in penalty]


def _sail(model, reach, calls, completes, horizon):
    """A service on the way back follows the one on the way out by all that is done beyond."""
    fleet, tanker = list(enumerate(reach.dredgers, 1)), reach.river.tanker
    if tanker.capacity:
        model.add(sum(d.order * (calls[n, "out"] + calls[n, "back"]) for n, d in fleet) <= tanker.capacity)
    beyond, goes_on, later = {}, 0, 0
    for number, dredger in reversed(fleet):
        beyond[number], member = later, calls[number, "out"] + calls[number, "back"]
        reached = model.new_bool_var("")
        model.add(reached >= member)
        model.add(reached >= goes_on)
        onward = model.new_int_var(0, horizon, "")
        model.add(onward == later + dredger.service * member + (dredger.out + dredger.back) * reached)
        goes_on, later = reached, onward
    clock = tanker.ready
    for number, dredger in fleet:
        done = clock + dredger.out + dredger.service
        model.add(completes[number] >= done).only_enforce_if(calls[number, "out"])
        model.add(completes[number] >= done + beyond[number]).only_enforce_if(calls[number, "back"])
        leaves = model.new_int_var(0, horizon, "")
        model.add(leaves == clock + dredger.out + dredger.service * calls[number, "out"])
        clock = leaves


def _cost(model, term, completes, horizon):
    over, late = model.new_int_var(0, horizon, ""), model.new_bool_var("")
    model.add(over >= completes - term.after)
    model.add(over == 0).only_enforce_if(~late)
    return int(term.minute_rate) * over + term.fixed * late
