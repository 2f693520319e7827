"""What the search for schedules finds."""

from dataclasses import dataclass
from typing import Literal

from scenarios.model.directives import Directive, Directives
from scenarios.model.schedule import Schedule, ScheduleValues
from scenarios.text.numbers import Exact
from scenarios.timetable.outcome import Outcome
from solvers.pareto.front import Reason

End = Literal["recommended", "cheapest", "safest"]


@dataclass(frozen=True)
class Option:
    """One schedule, with what it leads to.

    Attributes:
        schedule: Its trips, with their times and its `values`.
        outcome: The same in detail.
        allowance: For the state that it leaves at the horizon. It is no real money.
        score: Its cost, that allowance, and the price of its hours low. Less is better.
        unmet: The dredgers whose standing orders it leaves unmet.
        disobeyed: The directives that it could not follow.
        keeps: Whether it is the schedule in force, with any trips added that carry it to the horizon.
    """

    schedule: Schedule
    outcome: Outcome
    allowance: Exact
    score: Exact
    unmet: tuple[str, ...] = ()
    disobeyed: tuple[Directive, ...] = ()
    keeps: bool = False

    @property
    def values(self) -> ScheduleValues:
        """Its totals, in real money and in hours."""
        assert self.schedule.values
        return self.schedule.values


@dataclass(frozen=True)
class ScheduleFront:
    """The best compromises that were found between cost and hours low.

    Attributes:
        options: From the cheapest to the safest. There is always one.
        recommended: The index of the one with the least score.
        directives: As they were followed, each with its tanker and trip filled in.
        is_priced: False for a fleet with no prices, which trades hours away against hours dry.
        unpriced: The vessels that have no price in a fleet that has some. The score gives them stand-ins.
        in_force: The schedule in force carried to the horizon, whether or not it is kept.
        undirected: The recommended schedule without the directives, if there are any.
        other_orders: The recommended schedule with `ignore_orders` the other way, if any order stands.
        stopped: Why the search ended before its budget of work did.
    """

    options: tuple[Option, ...]
    recommended: int
    directives: Directives
    is_priced: bool = True
    unpriced: tuple[str, ...] = ()
    in_force: Option | None = None
    undirected: Option | None = None
    other_orders: Option | None = None
    stopped: Reason | None = None

    def index_of(self, end: End) -> int:
        """The index of the recommended option, or of an end of the front."""
        pairs = [criteria_of(option, self.is_priced) for option in self.options]
        if end == "cheapest":
            return pairs.index(min(pairs))
        if end == "safest":
            return pairs.index(min(pairs, key=lambda pair: pair[::-1]))
        return self.recommended


def criteria_of(option: Option, is_priced: bool) -> tuple[Exact, Exact]:
    """The two things that are traded: cost and hours low or, with no prices, hours away and hours dry."""
    values = option.values
    if is_priced:
        return values.cost, values.low
    return values.hours_away, values.hours_dry
