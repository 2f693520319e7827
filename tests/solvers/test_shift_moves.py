"""The moves of the search among a shift's plans."""

import numpy as np

from scenarios.timetable.route import OUT
from solvers.evaluation.shift import SLOT_SHIFT, ShiftProblem
from solvers.shift.moves import Moves
from tests.benchmarks.shift_fleets import shift_fleet


def test_dredgers_change_places_between_two_trips_that_are_both_full():
    scenario = shift_fleet("reload-twice", 30, 1)
    orders = np.array([dredger.order for dredger in scenario.dredgers])
    capacity = scenario.river.tanker.capacity
    assert orders.sum() == 2 * capacity
    random = np.random.default_rng(0)
    divisions = random.integers(0, 2, (20_000, 30), np.uint8)
    full = divisions[divisions @ orders == capacity]
    parents = full[random.integers(0, len(full), 2000)]

    plans = Moves(ShiftProblem(scenario), random).varied(parents << SLOT_SHIFT | OUT, np.zeros(len(parents), bool))
    slots = plans >> SLOT_SHIFT
    assert max(((slots == slot) @ orders).max() for slot in range(3)) <= capacity
    changes = (slots != parents).sum(axis=1)
    stays_in_two_trips = (slots < 2).all(axis=1) & (changes > 0) & (changes < 10)
    assert stays_in_two_trips.mean() > 0.06
