"""Walking a route with a clock: for one plan in plain integers, or for many plans and runs at once in arrays."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from scenarios.timetable.halts import Minutes
from scenarios.timetable.route import Route, Waypoint


class Visit(NamedTuple):
    """The tanker at a waypoint. `starts` and `completes` are those of a service there, whether or not it is made."""

    waypoint: Waypoint
    calls: Any  # whether the service is made
    arrives: Minutes
    starts: Minutes
    completes: Minutes
    leaves: Minutes


def visits(route: Route, outbound: Sequence[bool] | NDArray[np.bool_]) -> Iterator[Visit]:
    """Each waypoint in turn. `outbound` says for each dredger, by a flag or an array of flags, if it is served out."""
    clock, halts, first_choice = route.start, route.halts, route.first_choice
    for waypoint in route.waypoints:
        number, heading, sailing, service = waypoint
        if number < first_choice:
            calls: Any = number > 0 and number not in route.served
        elif heading == "out":
            calls = outbound[number - 1]
        else:
            calls = outbound[number - 1] ^ True
        arrives = halts.sail(clock, sailing) if halts else clock + sailing
        clock = arrives + calls * service
        yield Visit(waypoint, calls, arrives, arrives, arrives + service, clock)


def completions(route: Route, outbound: NDArray[np.bool_], shape: tuple[int, ...]) -> NDArray[np.int64]:
    """Completion times [dredger, *shape], and 0 for a dredger already served."""
    times = np.zeros((route.scenario.size, *shape), np.int64)
    for visit in visits(route, outbound):
        number = visit.waypoint.dredger
        if visit.waypoint.heading == "out":
            times[number - 1] = visit.completes
        elif number:
            np.copyto(times[number - 1], visit.completes, where=visit.calls)
    return times
