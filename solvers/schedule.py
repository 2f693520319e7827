"""The times and penalties that the solvers compute for a strategy: what the simulator is asked to confirm."""

from scenarios.events import Events
from scenarios.plan import Plan, Position, Stop
from scenarios.scenario import Scenario
from scenarios.strategy import Outbound
from solvers.arrays import Ints
from solvers.disturbed import Trip
from solvers.problem import Problem, choices_of
from solvers.tariff import Tariff


def computed_plan(problem: Problem, outbound: Outbound) -> Plan:
    """The undisturbed trip, by the same formula that the front is solved with."""
    times = problem.completions(problem.choices([outbound]))
    stops, values = _stops(problem.scenario, outbound, times, problem.tariff, problem.service.tolist(), ())
    return Plan(problem.scenario, outbound, stops, problem.scenario.amounts(values), problem.home)


def disturbed_plan(scenario: Scenario, outbound: Outbound, events: Events, position: Position | None) -> Plan:
    trip = Trip(scenario, events, position)
    times, home = trip.completions(choices_of([outbound], scenario.size))
    tariff = Tariff(scenario, times[0].tolist())
    stops, values = _stops(scenario, outbound, times, tariff, trip.service, trip.position.served)
    return Plan(scenario, outbound, stops, scenario.amounts(values), int(home[0]), events, position)


def _stops(
    scenario: Scenario, outbound: Outbound, times: Ints, tariff: Tariff, service: list[int], served: tuple[int, ...]
) -> tuple[tuple[Stop, ...], list[int]]:
    completions, penalties = times[0].tolist(), tariff.price(times)[:, 0].T.tolist()
    out = sorted(set(outbound) - set(served))
    back = sorted(set(range(1, scenario.size + 1)) - set(outbound), reverse=True)
    stops = tuple(
        Stop(
            dredger=number,
            name=scenario.dredger(number).name,
            direction="out" if place < len(out) else "back",
            arrives=completions[number - 1] - service[number - 1],
            completes=completions[number - 1],
            penalties=scenario.amounts(penalties[number - 1]),
        )
        for place, number in enumerate(out + back)
    )
    return stops, [sum(penalties[number - 1][criterion] for number in out + back) for criterion in (0, 1)]
