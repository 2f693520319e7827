"""How long a delay each stop can take before a penalty starts or jumps, and who cannot be reached in time at all."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby

from scenarios.model.last_answer import keeps_last_answer
from scenarios.model.penalty import Penalty, Steps, is_dry
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario
from scenarios.text.numbers import Exact
from scenarios.timetable.route import SPLIT, Route
from scenarios.timetable.spare_time import time_to_spare
from scenarios.timetable.times import advance_lasts, fuel_counts
from scenarios.timetable.trips import Walk, walks
from scenarios.timetable.windows import earliest_fuel


@dataclass(frozen=True)
class Slack:
    """How many minutes of delay a stop at `dredger` can take before one of its penalties starts or jumps."""

    dredger: int
    minutes: int | None  # None where no penalty is left to start or jump
    criterion: str | None  # the key of the penalty that does


@keeps_last_answer
def slacks(plan: TimedPlan) -> list[Slack]:
    """The slack of each stop of `plan`, in sailing order. A penalty that is running neither starts nor jumps.

    A stop that was made before the plan's state has none.
    """
    walked = walks(plan.scenario, plan, plan.events, plan.state)
    found = []
    for tanker, stops in groupby(plan.stops, key=lambda stop: stop.tanker):
        ahead = slacks_along(walk for walk in walked if walk.tanker == tanker)
        unlimited = [Slack(stop.dredger, None, None) for stop in stops]
        found += unlimited[: len(unlimited) - len(ahead)] + ahead
    return found


def slacks_along(whole_walks: Iterable[Walk]) -> list[Slack]:
    """The slack of each stop of `whole_walks`, in which each tanker's trips follow one another.

    It is the stop's own margin, and whatever waiting on the way there would absorb.
    """
    found = []
    for _, group in groupby(whole_walks, key=lambda walk: walk.tanker):
        trips = list(group)
        margins = [margin for walk in trips for margin in _margins(walk)]
        walked = [visit for walk in trips for visit in walk.visits]
        spare = time_to_spare(trips[0].route, walked, [margin.minutes for margin in margins])
        found += [Slack(one.dredger, minutes, one.criterion) for one, minutes in zip(margins, spare, strict=True)]
    return found


def margins(plan: TimedPlan) -> list[Slack]:
    """How much later each stop of `plan` may itself be, whatever a delay would meet on the way there."""
    return [margin for walk in walks(plan.scenario, plan, plan.events, plan.state) for margin in _margins(walk)]


def _margins(walk: Walk) -> Iterator[Slack]:
    """How much later each stop of `walk` may itself be."""
    route = walk.route
    advances = dict(route.advanced)
    for visit in walk.calls:
        place = visit.waypoint.dredger
        counts = int(fuel_counts(route, visit.starts, visit.completes))
        completes: int | None = int(visit.completes)
        if visit.waypoint.heading == "out" and walk.ways[place - 1] == SPLIT:
            advances[place] = counts
            completes = None
        elif place in advances:
            counts = _rest_against_dry_time(route, place, advances[place], counts)
        margin = _margin(route, place, completes, counts)
        yield Slack(walk.numbers[place - 1], margin.minutes, margin.criterion)


def _rest_against_dry_time(route: Route, number: int, advance_counts: int, rest_counts: int) -> int:
    """When the rest of a split order counts, moved back by as much as the advance has put off the dry time."""
    dry = route.demand(number).dry
    if dry is not None and advance_counts > dry:
        return advance_counts  # the penalty has started already
    return rest_counts - int(advance_lasts(route, number, advance_counts))


def _margin(route: Route, number: int, completes: int | None, dry_clock: int) -> Slack:
    """The minutes from a stop at dredger `number` to the nearest threshold of its penalties that is still ahead.

    Dry terms are measured from `dry_clock`. An advance, whose `completes` is None, bears on those alone.
    """
    nearest = Slack(number, None, None)
    for criterion, penalty in zip(route.scenario.pair, route.demand(number).penalties, strict=False):
        for term in penalty:
            now = completes
            if is_dry(term):
                now = dry_clock
            if now is None:
                continue
            for minute in thresholds((term,)):
                margin = minute - now
                if margin >= 0 and (nearest.minutes is None or margin < nearest.minutes):
                    nearest = Slack(number, margin, criterion.key)
    return nearest


def tightest(found: list[Slack]) -> Slack | None:
    """The first of the slacks `found` with the fewest minutes; None if no stop has a penalty ahead."""
    limited = [slack for slack in found if slack.minutes is not None]
    return min(limited, key=lambda slack: slack.minutes or 0, default=None)


def thresholds(penalty: Penalty) -> Iterator[int]:
    """The last minutes before a term starts or a table steps up."""
    for term in penalty:
        if isinstance(term, Steps):
            before: Exact = 0
            for time, value in term.pairs:
                if value > before:
                    yield time
                before = value
        elif term.after is not None and term.at(term.after + 1):
            yield term.after


def always_dry(scenario: Scenario, dry_times: Mapping[int, int | None] | None = None) -> list[int]:
    """The dredgers whose tank is empty before any plan can bring them fuel.

    `dry_times` take the place of the scenario's, for the dredgers whose tanks have been read since.
    """
    times = {number: dredger.dry for number, dredger in enumerate(scenario.dredgers, 1)} | dict(dry_times or {})
    if all(dry is None for dry in times.values()):
        return []
    numbers = []
    for number, earliest in sorted(earliest_fuel(scenario).items()):
        dry = times[number]
        if dry is not None and dry < earliest:
            numbers.append(number)
    return numbers
