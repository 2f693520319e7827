import pytest

from fuelrun.planning.ways_out import ways_out, ways_out_report
from scenarios.formats.scenario import build_scenario, load_scenario
from tests.samples import physical, priced
from tui.drawing.table import report_text

FLEET = {"km": 2}, {"km": 4, "burn": 120, "order": 6000}, {"km": 6, "fuel": 4000, "order": 2000}


def rationed():
    return priced(physical(*FLEET, capacity=7000, ration=True))


def reloading():
    data = priced(physical(*FLEET, capacity=7000))
    tanker = data.pop("tanker")
    return data | {"tankers": [tanker | {"trips": 2}]}


@pytest.mark.parametrize("data", [rationed(), reloading()])
def test_either_way_out_is_set_beside_the_other(data):
    ways = ways_out(build_scenario(data))
    # Shares of 2,000 and 5,000 L last until minute 3,000. In full, D2's 7,000 L last 3,500 minutes.
    assert (ways.more_trips.delivered, ways.more_trips.next_dry()) == (13000, (3500, 2))
    assert (ways.rationing.delivered, ways.rationing.next_dry()) == (7000, (3000, 1))
    text = report_text(ways_out_report(ways))
    assert "6,000 L that rationing leaves undelivered" in text
    assert "sav" not in text.lower()


@pytest.mark.parametrize(
    "scenario", [load_scenario("kama"), build_scenario(physical(*FLEET, capacity=10**5, ration=True))]
)
def test_there_is_nothing_to_compare_where_one_load_will_do(scenario):
    assert ways_out(scenario) is None
