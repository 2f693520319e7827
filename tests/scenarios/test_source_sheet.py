"""What an imported scenario remembers of its table."""

from fractions import Fraction

import pytest

from scenarios.edits import figures
from scenarios.formats.scenario import build_scenario, load_scenario, save_scenario, scenario_data
from scenarios.text.errors import InputError
from tests.scenarios.test_tables import CLEAN, changed, headed, read


@pytest.mark.parametrize(
    ("header", "cell", "unit"),
    [("Order, L", "21000", "L"), ("Order, m3", "21", "m3"), ("Заявка, т", "16.8", "t"), ("Заявка, кг", "16800", "kg")],
)
def test_the_file_keeps_the_unit_of_the_orders_and_the_density(header, cell, unit):
    save_scenario(
        read([["name", "km", header, "due", "late fee"], ["A", "1", cell, "9:00", "5"]], density=0.8), "a.toml"
    )
    scenario = load_scenario("a.toml")
    assert (scenario.sheet.fuel_unit, scenario.dredger(1).order) == (unit, 21000)
    assert scenario.sheet.in_fuel_unit(21000) == Fraction(cell)


def test_remarks_are_kept_and_are_not_a_figure():
    header, first, *others = changed(remarks="moor to\nport")
    save_scenario(read([header, first, *others]), "a.toml")
    scenario = load_scenario("a.toml")
    assert [dredger.remarks for dredger in scenario.dredgers[:2]] == ["moor to port", ""]
    assert ("remarks",) not in figures(scenario, 1)


@pytest.mark.parametrize(
    ("headers", "units"),
    [
        ({}, ["money", "money"]),
        ({"late_fee": "Штраф, руб"}, ["RUB", "RUB"]),
        ({"idle_cost": "Idle cost, EUR/h"}, ["EUR", "EUR"]),
        ({"idle_cost": "Idle cost, EUR/h", "late_fee": "Late fee, $"}, ["EUR", "USD"]),
    ],
)
def test_idle_and_late_share_the_table_s_currency(headers, units):
    assert [criterion.unit for criterion in read(headed(**headers)).pair] == units


@pytest.mark.parametrize("sheet", [{"fuel_unit": "gal"}, {"density": 850}, {"columns": {"fuel": 3}}, {"unit": "t"}, 3])
def test_a_wrong_sheet_table_is_refused(sheet):
    with pytest.raises(InputError, match=r"^sheet"):
        build_scenario({**scenario_data(CLEAN), "sheet": sheet})
