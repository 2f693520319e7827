import random
from fractions import Fraction

import moocore
import pytest

from solvers.pareto.dominance import nondominated_pairs
from solvers.pareto.measures import Quality, deviation, hypervolume, qualities, recall

FRONT = [(730, 760), (900, 360), (1210, 60)]


def test_by_hand():
    found = [(730, 760), (1040, 580)]
    assert deviation(FRONT, found) == Fraction(0 + 220 + 520, 760 + 900 + 1210)
    assert recall(FRONT, found) == Fraction(1, 3)
    whole = 170 * 1 + 310 * 401 + 1 * 701
    assert hypervolume(FRONT, (1211, 761)) == whole
    assert qualities(FRONT, [found, FRONT], (0, 0)) == [
        Quality(740 / 2870, 1 / 3, (310 * 1 + 171 * 181) / whole),
        Quality(0, 1, 1),
    ]


def test_deviation_is_in_each_criterion_s_own_unit():
    assert deviation([(1000, 5)], [(1100, 7)], decimals=(2, 0)) == Fraction(2, 10)


def test_a_front_at_the_origin():
    assert deviation([(0, 0)], [(0, 0)]) == 0
    assert deviation([(0, 0)], [(0, 1)]) is None


def test_areas_past_2_to_the_53_are_exact():
    assert hypervolume([(0, 1), (1, 0)], (2**53, 2**53)) == 2**106 - 1


@pytest.mark.parametrize("seed", range(20))
def test_against_moocore_and_the_definition(seed):
    rng = random.Random(seed)
    one, other = ([(rng.randint(0, 999), rng.randint(0, 200)) for _ in range(40)] for _ in range(2))
    assert hypervolume(one, (1000, 201)) == moocore.hypervolume(one, ref=[1000, 201])
    front, found = nondominated_pairs(one), nondominated_pairs(other)
    distances = [min(max(abs(x - a), abs(y - b)) for a, b in found) for x, y in front]
    assert deviation(front, found) == Fraction(sum(distances), sum(map(max, front)))
