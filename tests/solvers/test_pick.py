import pytest

from scenarios.text.errors import InputError
from solvers.pareto.pick import dominating, knee, pick
from solvers.solve import solve
from tests.samples import case


def test_picking_on_the_worked_example():
    front = solve(case("four"))
    assert [pick(front, rule).values for rule in ("first", "knee", "second")] == [(730, 760), (900, 360), (1210, 60)]
    assert pick(front, at_most={"late": 360}).values == (900, 360)
    assert pick(front, at_most={"late": 359.5}).values == (1210, 60)
    assert pick(front, at_most={"idle": 1209}).values == (900, 360)
    with pytest.raises(InputError, match="the least that can be had is 60"):
        pick(front, at_most={"late": 59})
    assert (dominating(front, (1040, 580)), dominating(front, (900, 360))) == (1, None)


@pytest.mark.parametrize(
    ("pairs", "expected"),
    [
        ([(5, 5)], 0),
        ([(0, 9), (4, 0)], 0),
        ([(0, 100), (10, 40), (40, 10), (100, 0)], 1),
        ([(0, 1000), (3, 500), (4, 300), (10, 0)], 2),
        ([(0, 100), (60, 60), (100, 0)], 1),
        ([(0, 100), (90, 90), (100, 0)], 0),
        ([(0, 100), (10, 90), (50, 50), (100, 0)], 2),
    ],
)
def test_the_knee_by_hand(pairs, expected):
    assert knee(pairs) == expected
