"""By when the tankers must leave. Each departure that is tried is judged on the scenario that it would really have."""

from collections.abc import Collection
from dataclasses import dataclass

from fuelrun.journal.trip_end import Carried, TripEnd
from scenarios.model.scenario import Scenario
from scenarios.text import limits
from scenarios.text.errors import InputError
from solvers.analysis.timeliness import beyond_help, can_keep_working
from solvers.control import Hooks, Stopped

_SHARE_OF_A_TRY = 0.2  # of the time that is left


@dataclass(frozen=True)
class Departure:
    """By when the next trip must begin.

    Minutes count from the next trip's start. Dredgers in `dry_anyway` are left out of the other figures.

    Attributes:
        earliest: When a tanker is first home and loaded, with the last trip's deliveries all made.
        dry_anyway: Those that run dry under every plan, even on leaving at `earliest`.
        leave_by: The latest departure for which some plan keeps all the others working. None if there is none, or if
            no other burns fuel.
        proven: Whether every later departure, or with no `leave_by` every one, is shown to leave someone dry.
        none_after: A minute after which that is shown. It is `leave_by`, where that is proven.
        dry_at_start: The others that run dry under every plan, on leaving at the start.
    """

    earliest: int
    dry_anyway: tuple[int, ...]
    leave_by: int | None
    proven: bool
    none_after: int | None
    dry_at_start: tuple[int, ...]


def latest_departure(
    trip_end: TripEnd, scenario: Scenario, start: int, earliest: int, hooks: Hooks
) -> Departure | None:
    """By when to leave, from `earliest` on. `scenario` is that for `start`. None where nobody is known to burn fuel."""
    dry = trip_end.dry_times
    if not dry:
        return None
    try:
        first = trip_end.carried(earliest).scenario
    except InputError:  # no tank has any room yet
        first = scenario
        earliest = start
    anyway = {number for number in dry if dry[number] < earliest}.union(beyond_help(first))
    at_start = {number for number in dry if dry[number] < start}.union(beyond_help(scenario)) - anyway
    others = {number: minute for number, minute in dry.items() if number not in anyway}
    found = not_ruled_out = earliest - 1
    if others:
        last = min(*others.values(), earliest + limits.TRIP_MINUTES)
        found, not_ruled_out = _search(trip_end, others, earliest, last, hooks.started())

    def from_start(minute: int) -> int | None:
        if minute < earliest:
            return None
        return minute - start

    return Departure(
        earliest=earliest - start,
        dry_anyway=tuple(sorted(anyway)),
        leave_by=from_start(found),
        proven=found == not_ruled_out,
        none_after=from_start(not_ruled_out),
        dry_at_start=tuple(sorted(at_start)),
    )


def _search(trip_end: TripEnd, numbers: Collection[int], first: int, last: int, hooks: Hooks) -> tuple[int, int]:
    """The latest departure that was found to do, and the latest that is not ruled out. `first` - 1 stands for none.

    Halving is sound because leaving later never arrives sooner, and never makes an order smaller. Once the time is up,
    no further departure is tried: even to set one up takes long on a large fleet.
    """
    does = first - 1
    fails = last + 1
    not_ruled_out = last
    while fails - does > 1 and hooks.seconds_left > 0:
        if hooks.cancelled and hooks.cancelled():
            raise Stopped("cancelled")
        minute = (does + fails) // 2
        verdict = _verdict(trip_end, numbers, minute, hooks.share(_SHARE_OF_A_TRY))
        if verdict:
            does = minute
        else:
            fails = minute
            if verdict is not None:
                not_ruled_out = minute - 1
    return does, not_ruled_out


def _verdict(trip_end: TripEnd, numbers: Collection[int], minute: int, hooks: Hooks) -> bool | None:
    """Whether leaving at `minute` can keep these dredgers working. None is a failure that proves nothing of later."""
    try:
        carried = trip_end.carried(minute)
        verdict = can_keep_working(carried.scenario, numbers, hooks)
    except InputError:  # its penalties pass a limit
        return None
    if not verdict and _orders_may_shrink(carried):
        return None
    return verdict


def _orders_may_shrink(carried: Carried) -> bool:
    """Whether a later start may cut an order: in a shared load, more room in one tank is less fuel for another."""
    scenario = carried.scenario
    is_shared = scenario.deliveries.ration or carried.percent < 100
    return bool(is_shared) and any(dredger.tank is not None for dredger in scenario.dredgers)
