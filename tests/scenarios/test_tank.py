import random
from fractions import Fraction

import pytest

from scenarios.model.tank import Tank


def test_a_tank_burns_until_it_is_empty():
    tank = Tank(time=60, litres=100, burn=90)
    assert [tank.level(time) for time in (60, 100, 126, 127, 500)] == [100, 40, 1, 0, 0]
    assert (tank.empty_at, tank.dry) == (Fraction(380, 3), 126)
    assert Tank(0, 0, burn=0).dry is None


def test_what_does_not_fit_is_lost():
    tank = Tank(time=0, litres=12000, burn=120, capacity=18000).after_delivery(60, 13000)
    assert (tank.level(60), tank.level(120), tank.room(120)) == (18000, 17880, 120)


def test_only_a_reading_of_nothing_keeps_an_earlier_dry_time():
    tank = Tank(time=0, litres=100, burn=60)
    assert [tank.after_reading(300, litres).dry for litres in (0, 1, 50)] == [100, 301, 350]
    assert tank.after_reading(40, 0).dry == 40


@pytest.mark.parametrize("seed", range(20))
def test_levels_are_those_of_burning_minute_by_minute(seed):
    rng = random.Random(seed)
    burn, capacity, level = rng.randint(0, 200), rng.randint(300, 900), Fraction(rng.randint(0, 300))
    tank = Tank(0, level, burn, capacity)
    for minute in range(1, 600):
        level = max(level - Fraction(burn, 60), 0)
        litres = rng.randint(0, 700)
        if rng.random() < 0.01:
            tank, level = tank.after_delivery(minute, litres), min(level + litres, capacity)
        if rng.random() < 0.01:
            tank, level = tank.after_reading(minute, litres // 3), litres // 3
        assert tank.level(minute) == level
