"""Whether some plan brings every dredger its fuel before it runs dry."""

from collections.abc import Collection, Iterator, Mapping

import numpy as np

from scenarios.formats.scenario import build_scenario, scenario_data
from scenarios.formats.terms import DRY
from scenarios.model.scenario import Scenario
from scenarios.timetable.chart import route_of
from scenarios.timetable.minutes import MinuteArray, Minutes
from scenarios.timetable.route import BACK, OUT, SPLIT, Route, Waypoint
from scenarios.timetable.times import advance_lasts, fuel_counts, sail_to, service_start
from scenarios.timetable.windows import earliest_fuel, windows
from solvers.control import Hooks
from solvers.solve import solve

_NEVER = 10**12  # minutes; far beyond any trip


def can_keep_working(scenario: Scenario, numbers: Collection[int], hooks: Hooks) -> bool | None:
    """Whether there is a plan under which none of the dredgers `numbers` stands dry before its last delivery.

    None is that no such plan was found, with no proof that there is none. Only several trips can give it.
    """
    dry = {number: minute for number, minute in _dry_times(scenario).items() if number in numbers}
    verdict = _without_solving(scenario, dry, earliest_fuel(scenario))
    if verdict is not None:
        return verdict
    front = solve(_priced_by_minutes_dry(scenario, dry), hooks=hooks)
    if not front[0].values[0]:
        return True
    if front.complete:
        return False
    return None


def beyond_help(scenario: Scenario) -> list[int]:
    """The dredgers that stand dry under every plan. With several trips: those that no tanker can reach in time."""
    earliest = earliest_fuel(scenario)
    soonest = windows(scenario)
    found = []
    for number, dry in _dry_times(scenario).items():
        is_plainly_in_time = soonest[number - 1].earliest <= dry and scenario.forced(number) != "back"
        if not is_plainly_in_time and _without_solving(scenario, {number: dry}, earliest) is False:
            found.append(number)
    return found


def _without_solving(scenario: Scenario, dry: Mapping[int, int], earliest: Mapping[int, int]) -> bool | None:
    """Whether some plan brings each dredger in `dry` its fuel by its minute there. None if only a solve can tell."""
    if any(minute < earliest[number] for number, minute in dry.items()):
        return False
    if scenario.several_trips:
        return None
    return _one_trip_can(route_of(scenario), dry)


def _dry_times(scenario: Scenario) -> dict[int, int]:
    """The minute at which each dredger runs dry, by number, for those that are called at and have such a time."""
    times = {}
    for number, dredger in enumerate(scenario.dredgers, 1):
        if dredger.dry is not None and not dredger.left_out:
            times[number] = min(dredger.dry, _NEVER)
    return times


def _priced_by_minutes_dry(scenario: Scenario, numbers: Collection[int]) -> Scenario:
    """`scenario` with one cost alone: the minutes that the dredgers `numbers` stand dry."""
    data = scenario_data(scenario)
    data["criteria"] = {"dry": {}, "nothing": {}}
    data.pop("pair", None)
    for tanker in data["tankers"]:
        tanker.pop("penalty", None)
    for number, dredger in enumerate(data["dredgers"], 1):
        dredger["penalty"] = {}
        if number in numbers:
            dredger["penalty"]["dry"] = {"after": DRY, "rate": 1}
    return build_scenario(data)


def _one_trip_can(route: Route, dry: Mapping[int, int]) -> bool:
    """Whether some strategy along `route` brings each dredger in `dry` its fuel by its minute there.

    It goes outward, keeping for each choice so far when the tanker leaves a dredger, and by when it must be back there.
    Leaving later never arrives sooner, so a choice that is worse on both is dropped with no loss.
    """
    homeward = {point.dredger: point for point in route.waypoints if point.heading == "back"}
    outward = [point for point in route.waypoints if point.heading == "out"]
    leaves = np.array([route.start])
    back_by = np.array([_NEVER])
    for point in outward:
        arrives = sail_to(route, point, leaves)
        gone_by = _latest_leaving(route, homeward[point.dredger - 1], back_by)
        calls = point, homeward[point.dredger]
        options = _timely_ways(route, calls, dry.get(point.dredger, _NEVER), arrives, gone_by)
        leaves_by_way, back_by_way = zip(*options, strict=True)
        leaves, back_by = _best_choices(np.concatenate(leaves_by_way), np.concatenate(back_by_way))
        if not len(leaves):
            return False
    return True


def _timely_ways(
    route: Route, calls: tuple[Waypoint, Waypoint], dry: int, arrives: MinuteArray, gone_by: MinuteArray
) -> Iterator[tuple[MinuteArray, MinuteArray]]:
    """For each way of serving a dredger by the minute `dry`: when the tanker sails on, and by when it must be back.

    `calls` are the dredger's two waypoints. Under each choice so far, the tanker `arrives` there on the way out, and
    must have left for home by `gone_by`.
    """
    out, back = calls
    if out.dredger in route.skipped:
        yield arrives, gone_by
        return
    ways = route.ways[out.dredger - 1]
    starts = service_start(out, arrives)
    if BACK in ways:
        yield arrives, _latest_start(route, back, back.service, dry, gone_by)
    if OUT in ways:
        in_time = fuel_counts(route, starts, starts + out.service) <= dry
        yield starts[in_time] + out.service, gone_by[in_time]
    if SPLIT in ways:
        assert out.split_service is not None
        assert back.split_service is not None
        in_time = fuel_counts(route, starts, starts + out.split_service) <= dry
        dry_again = min(dry + int(advance_lasts(route, out.dredger, -_NEVER)), _NEVER)
        back_by = _latest_start(route, back, back.split_service, dry_again, gone_by[in_time])
        yield starts[in_time] + out.split_service, back_by


def _latest_start(route: Route, point: Waypoint, service: Minutes, dry: int, gone_by: MinuteArray) -> MinuteArray:
    """The last minute to begin a `service` at `point`, so that its fuel counts by `dry` and it ends by `gone_by`."""
    starts: MinuteArray = np.minimum(gone_by - service, dry - fuel_counts(route, 0, service))
    if point.berth:
        return point.berth.last_open(starts)
    return starts


def _latest_leaving(route: Route, point: Waypoint, arrives: MinuteArray) -> MinuteArray:
    """The last minute to leave the waypoint before `point`, and be there by `arrives`: the inverse of `sail_to`."""
    ahead = point.sailing
    for offset, lock in reversed(point.locks):
        arrives = lock.last_open(route.before_sailing(arrives, ahead - offset))
        ahead = offset
    return route.before_sailing(arrives, ahead)


def _best_choices(leaves: MinuteArray, back_by: MinuteArray) -> tuple[MinuteArray, MinuteArray]:
    """The choices that can still be back in time, less any for which another leaves as soon and may return as late."""
    back_by = np.where(back_by > _NEVER // 2, _NEVER, back_by)
    order = np.lexsort((-back_by, leaves))
    leaves = leaves[order]
    back_by = back_by[order]
    kept = leaves <= back_by
    kept[1:] &= back_by[1:] > np.maximum.accumulate(back_by)[:-1]
    return leaves[kept], back_by[kept]
