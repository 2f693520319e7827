"""The search for schedules against plain enumeration, on fleets so small that one trip is all there is time for."""

import itertools
import random

import pytest

from scenarios.timetable.schedule_times import timed_schedule
from solvers.schedule.layout import Layout
from solvers.schedule.search import find_schedules
from tests.random_schedules import NOW, first_overflow, outset_of, trip
from tests.schedule_scores import score_of
from tests.sweep import usually

HORIZON = 240
CAPACITY = 300
PASSAGES = (("A", "out"), ("B", "out"), ("A", "back"))


def tiny_fleet(seed):
    rng = random.Random(seed)

    def dredger(km):
        idle = {"after": "dry", "per_hour": 600 * rng.randint(2, 30)}
        return {
            "km": km,
            "tank": 250,
            "burn": rng.randint(25, 50),
            "fuel": rng.randint(30, 200),
            "penalty": {"idle": idle},
        }

    tanker = {"speed_out": 10, "speed_back": 15, "pump_rate": 300, "mooring": 10, "capacity": CAPACITY, "reload": 30}
    tanker["penalty"] = {"running": {"per_hour": 600 * rng.randint(1, 6)}}
    dredgers = {"A": dredger(rng.randint(20, 24)), "B": dredger(rng.randint(25, 35))}
    return outset_of({"Kedr": tanker}, dredgers, unit="RUB", reserve_hours=rng.choice([0, 1]))


def every_schedule(outset):
    """Staying at home, and each trip whose litres fit and that leaves on a multiple of 20 minutes."""
    yield timed_schedule(outset, [], NOW + HORIZON)
    for litres in itertools.product(range(0, 251, 50), repeat=3):
        calls = [(*passage, given) for passage, given in zip(PASSAGES, litres, strict=True) if given]
        if calls and sum(litres) <= CAPACITY and (litres[1] or not litres[2]):
            for departs in range(0, HORIZON, 20):
                schedule = timed_schedule(outset, [trip("Kedr", departs, *calls)], NOW + HORIZON)
                if not first_overflow(outset, schedule):
                    yield schedule


@pytest.mark.parametrize("seed", range(usually(3, sweep=40)))
def test_the_search_comes_within_a_hundredth_of_the_best_enumerated_schedule(seed):
    outset = tiny_fleet(seed)
    layout = Layout(outset, NOW + HORIZON)
    front = find_schedules(outset, NOW + HORIZON, effort=0.05, whole_front=False)
    found = front.options[front.recommended]
    assert float(found.score) == pytest.approx(score_of(layout, found.schedule), abs=3)
    assert found.score <= 1.01 * min(score_of(layout, schedule) for schedule in every_schedule(outset))
