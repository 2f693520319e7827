from decimal import Decimal

import pytest

from scenarios.formats.scenario import build_scenario
from scenarios.model.penalty import tabulate
from scenarios.text.errors import InputError
from scenarios.timetable.windows import windows
from tests import oracle
from tests.samples import fleet, random_data


def price(term, minute, decimals=0):
    return build_scenario(fleet({"penalty": {"idle": term}}, decimals=(decimals, 0))).price(1, minute)[0]


@pytest.mark.parametrize(
    ("term", "minute", "expected"),
    [
        ({"after": 60, "fixed": 5, "rate": 3}, 60, 0),
        ({"after": 60, "fixed": 5, "rate": 3}, 61, 8),
        ({"after": -10, "rate": 2}, 0, 20),
        ({"after": 10, "until": 20, "rate": 2, "power": 3}, 99, 2000),
        ({"after": 10, "until": 10, "fixed": 7, "rate": 2}, 99, 7),
        ({"per_hour": 100, "power": 2}, 90, 225),
        ({"steps": [[60, 100], [120, 450]]}, 60, 0),
        ({"steps": [[60, 100], [120, 450]]}, 120, 100),
        ({"steps": [[60, 100], [120, 450]]}, 121, 450),
        ({"per_hour": 1}, 30, 1),
        ({"per_hour": 1}, 29, 0),
        ([{"fixed": Decimal("0.3")}, {"fixed": Decimal("0.3")}], 1, 1),
    ],
)
def test_terms_by_hand(term, minute, expected):
    assert price(term, minute) == expected


def test_decimals_are_read_as_written():
    assert price({"fixed": Decimal("1.005")}, 1, decimals=2) == 101
    assert price({"fixed": 1.005}, 1, decimals=2) == 101


def test_tabulate_equals_its_function():
    term = tabulate(lambda t: t * t // 50, range(100))
    assert [price(term, t) for t in (0, 7, 8, 50, 99)] == [0, 0, 1, 50, 196]
    with pytest.raises(InputError, match="falls from 5 to 4 at minute 1"):
        tabulate(lambda t: 5 - t, range(3))


@pytest.mark.parametrize("seed", range(25))
def test_windows_are_the_extremes_over_all_strategies(seed):
    data = random_data(seed, most=7)
    times = [oracle.completions(data, outbound) for outbound in oracle.strategies(data)]
    for number, window in enumerate(windows(build_scenario(data)), 1):
        assert window == (min(t[number] for t in times), max(t[number] for t in times))
