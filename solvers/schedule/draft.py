"""A draft: a schedule as the search changes it, with what its last evaluation found.

It has a pool of trips, some of them in use. Each has a wished departure, and litres wished for each dredger on each
passage. A trip leaves as soon as it can from that minute on, and a call gives the least of its wish, the tank's room
and what is aboard. So every draft stands for a schedule that can be sailed.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Ints
from solvers.schedule.compiled import Records, compiled, inlined
from solvers.schedule.problem import FILL, NONE, Problem, Table

TRIP = np.dtype(
    [
        ("in_use", "i8"),
        ("is_kept", "i8"),  # it is of the schedule in force, and no move may change it
        ("is_changed", "i8"),  # since the draft was last copied
        ("tanker", "i8"),
        ("side", "i8"),
        ("wish", "i8"),  # NONE for a trip under way
        ("hurries", "i8"),  # it leaves unloaded, sooner than wait for a loading
        ("turn", "i8"),  # the farthest dredger that `redraft` may give it
        ("lead", "i8"),  # `redraft` gives it whoever would not last so many minutes past the next trip
        ("nearest", "i8"),  # and gives those nearer than this dredger no more than they need
        ("excess", "f8"),  # the litres that the move being made has added to it
        # As evaluated:
        ("calls", "i8"),
        ("first_call", "i8"),  # in the draft's `by_trip`
        ("unused", "f8"),  # the litres that it could have carried as well
        ("number", "i8"),  # among its tanker's trips, from 1. It is 0 if the trip has no call, and so is not sailed
        ("reloads", "i8"),
        ("departs", "i8"),
        ("home", "i8"),
        ("spare", "f8"),  # the litres that it could carry, beyond those for standing orders
        ("slack", "f8"),  # the minutes by which it could be later, with nobody whom it calls at running low
    ]
)
CALL = np.dtype(
    [
        ("trip", "i8"),
        ("passage", "i8"),
        ("dredger", "i8"),
        ("litres", "i8"),
        ("completes", "i8"),
        ("previous", "i8"),  # the call before it at the same dredger
        ("following", "i8"),
        ("margin", "f8"),  # the litres above its reserve that the dredger still had. Below 0 if it was short
        ("headroom", "f8"),  # the litres more that would have fitted
        ("surplus", "f8"),  # the litres fewer that would have done, until the tank is next filled or the horizon
    ]
)
TALLY = np.dtype(
    [
        ("trips", "i8"),  # in use
        ("calls", "i8"),
        ("score", "f8"),  # under the problem's weights, with the allowance
        ("allowance", "f8"),
        ("breaches", "f8"),  # the price of the orders and directives that it breaks
    ]
)
TANK = np.dtype(
    [
        ("covers", "f8"),
        ("since", "i8"),  # its last delivery
        ("call", "i8"),
        ("owed", "f8"),  # NONE once its order is met
        ("met_by", "i8"),  # the trip that met it
        ("next_chance", "i8"),  # this and the rest are `redraft`'s own
        ("most", "f8"),
        ("need", "f8"),
        ("share", "f8"),
    ]
)
HELM = np.dtype(
    [
        ("position", "i8"),  # of its trip in the draft's `order`
        ("trip", "i8"),
        ("passage", "i8"),
        ("dredger", "i8"),  # the one that it is bound for
        ("arrives", "i8"),
        ("place", "i8"),  # the point that it last left
        ("clock", "i8"),
        ("free", "i8"),  # at the base
        ("loads_from", "i8"),
        ("aboard", "f8"),
        ("may_load", "f8"),  # the litres that its last loading can still be made to include
        ("might_load", "f8"),  # the same, if the trip that it has begun is not sailed after all
        ("trips", "i8"),
    ]
)


class Draft(NamedTuple):
    """The arrays of one draft.

    Attributes:
        trips: `TRIP` records. The first of them, one for each tanker, are for trips under way.
        wishes: Litres [trip, passage, dredger], or `FILL`.
        order: The trips in use, by their wished departures.
        calls: `CALL` records of the calls that are made, in order of arrival.
        by_trip: Their indexes, trip by trip.
        tally: One `TALLY` record.
    """

    trips: Records
    wishes: Table
    order: Ints
    calls: Records
    by_trip: Ints
    tally: Records

    @property
    def total(self) -> float:
        """What the search minimises."""
        return float(self.tally["score"][0] + self.tally["breaches"][0])

    def copy(self) -> "Draft":
        """A draft that shares nothing with this one."""
        return Draft._make(array.copy() for array in self)


class Bench(NamedTuple):
    """What the search works with: a `TANK` for each dredger, a `HELM` for each tanker, and its generator's state."""

    tanks: Records
    helms: Records
    random: Ints


def empty_draft(problem: Problem, size: int) -> Draft:
    """A draft with a pool of so many trips, in which every tanker that is away sails straight home."""
    dredgers = len(problem.dredgers)
    trips = np.zeros(size, TRIP)
    for number, tanker in enumerate(problem.tankers):
        trips[number]["in_use"] = tanker["is_away"] and tanker["can_sail"]
        trips[number]["tanker"] = number
        trips[number]["side"] = max(tanker["side"], 0)
        trips[number]["wish"] = NONE
    calls = np.zeros(3 * size * dredgers + 1, CALL)
    wishes = np.zeros((size, 3, dredgers), np.int32)
    return Draft(trips, wishes, np.zeros(size, np.int64), calls, np.zeros(len(calls), np.int64), np.zeros(1, TALLY))


def new_bench(problem: Problem, seed: int) -> Bench:
    """A bench for a problem, whose draws follow from a seed of up to 63 bits."""
    return Bench(np.zeros(len(problem.dredgers), TANK), np.zeros(len(problem.tankers), HELM), np.array([seed]))


@inlined
def set_wish(draft: Draft, trip: int, passage: int, dredger: int, litres: float) -> None:
    """Change the litres that are wished for a call."""
    draft.wishes[trip, passage, dredger] = max(min(litres, FILL), 0)
    draft.trips[trip].is_changed = True


@compiled
def put_in_order(problem: Problem, draft: Draft) -> None:
    """Sort the trips that are in use, once each new one's departure is within bounds."""
    count = 0
    for index in range(len(draft.trips)):
        trip = draft.trips[index]
        if not trip.in_use:
            continue
        if index >= len(problem.tankers) and not trip.is_kept:
            trip.wish = max(min(trip.wish, problem.horizon - 1), problem.first_departure)
        position = count
        while position > 0 and draft.trips[draft.order[position - 1]].wish > trip.wish:
            draft.order[position] = draft.order[position - 1]
            position -= 1
        draft.order[position] = index
        count += 1
    draft.tally[0].trips = count


@compiled
def copy_trips(source: Draft, target: Draft, changed: Records) -> None:
    """Give `target` the trips of `source`. Their wishes differ only where the trips `changed` are marked so."""
    for trip in range(len(source.trips)):
        if changed[trip].is_changed:
            changed[trip].is_changed = False
            for passage in range(3):
                for dredger in range(source.wishes.shape[2]):
                    target.wishes[trip, passage, dredger] = source.wishes[trip, passage, dredger]
        if source.trips[trip].in_use or target.trips[trip].in_use:
            target.trips[trip] = source.trips[trip]


@compiled
def copy_findings(source: Draft, target: Draft) -> None:
    """Give `target` what the evaluation of `source` found."""
    target.tally[0] = source.tally[0]
    for position in range(source.tally[0].trips):
        target.order[position] = source.order[position]
    for call in range(source.tally[0].calls):
        target.calls[call] = source.calls[call]
        target.by_trip[call] = source.by_trip[call]
