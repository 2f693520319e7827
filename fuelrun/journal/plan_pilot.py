"""The fleet's pilot on a scenario's river, and a plan's departures and calls as the steps that it takes.

It times both the stops that a journal assumes and those that it expects.
"""

from fractions import Fraction

from fuelrun.fleet.forecast.pilot import Figures, Pilot
from fuelrun.fleet.forecast.steps import Start, Step, StepKind
from scenarios.model.dredger import Direction
from scenarios.model.events import Events
from scenarios.model.place import Mark
from scenarios.model.plan import Call, Trip
from scenarios.model.scenario import Scenario
from scenarios.model.state import DredgerState
from scenarios.text.numbers import Exact
from scenarios.timetable.fairway import NEVER
from scenarios.timetable.plan_fairway import PlanFairway

_QUICKEST = Fraction(4, 5)  # of the planned minutes, for a tanker that hurries
_AT_ONCE = -NEVER  # as a step's planned minute, so that the tanker does not wait for it


class PlanPilot(Pilot):
    """A tanker's times on one side of a scenario's base. Its figures never change, and it never breaks down."""

    def __init__(self, scenario: Scenario, number: int, side: int, events: Events) -> None:
        tanker = scenario.river.tankers[number - 1]
        name = str(number)
        dredgers = {dredger.name: dredger for dredger in scenario.dredgers}
        figures = Figures(-NEVER, scenario.river, {name: tanker}, dredgers, frozenset())
        super().__init__(name, -NEVER, [figures], halts=(), breakdowns=(), known=())
        self._scenario = scenario
        self._as_planned = PlanFairway(scenario, number, side, events)
        self._hurried = PlanFairway(scenario, number, side, events, _QUICKEST)

    def fairway(self, minute: int = 0, *, hurried: bool = False, towed: bool = False) -> PlanFairway:
        return self._hurried if hurried else self._as_planned

    def leaves(self, trip: Trip, home: int, *, reloads: bool, hurried: bool = False) -> int:
        """When a trip begins, if its tanker is at the base from `home`. One that reloads fills its hold."""
        steps = []
        if reloads:
            steps.append(self._step("loaded", self._as_planned.tanker.capacity))
        left = self._step("left")
        if trip.departs is not None:
            left = left._replace(planned=trip.departs)
        return self.visits(Start(Mark(), home), [*steps, left], hurried=hurried)[-1].minute

    def call(self, trip: Trip, call: Call) -> Step:
        """The step of a call with its litres. Of an advance and the rest, a slow hose holds up only the advance."""
        slower = self._as_planned.slower(call.dredger)
        if call.direction == "back" and call.dredger in trip.split:
            slower = 0
        name = self._scenario.dredger(call.dredger).name
        return self._step("served", call.litres)._replace(dredger=name, direction=call.direction, slower=slower)

    def homecoming(self) -> Step:
        """The step that ends a trip."""
        return self._step("home")

    def _step(self, kind: StepKind, litres: Exact | None = None) -> Step:
        return Step(kind, self.name, 0, 0, _AT_ONCE, litres or 0)


def call_owed(trip: Trip, number: int, direction: Direction, dredger: DredgerState) -> Call:
    """A trip's call at a dredger on one passage, with all that it is owed or, if it is split, that passage's part."""
    litres = dredger.owed
    if number in trip.split and litres is not None and dredger.advance and dredger.advance < litres:
        litres = dredger.advance if direction == "out" else litres - dredger.advance
    return Call(number, direction, litres)
