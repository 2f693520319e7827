"""Fuel as an order gives it: in the unit that the sheet used, with the litres beside it."""

from decimal import Decimal

from scenarios.model.scenario import Scenario
from scenarios.text.messages import layout, unfilled
from scenarios.text.numbers import Exact, exact, rounded, written

FUEL_AMOUNTS = {
    "L": unfilled("{litres} L"),
    "t": unfilled("{amount} t ({litres} L)"),
    "kg": unfilled("{amount} kg ({litres} L)"),
    "m3": unfilled("{amount} m³ ({litres} L)"),
}


def in_sheet_unit(scenario: Scenario, litres: Exact | None) -> Exact | None:
    """To the kilogram or the litre, which gives back the sheet's own figure. None where the sheet was in litres."""
    sheet = scenario.sheet
    if litres is None or sheet.fuel_unit == "L":
        return None
    return exact(rounded(sheet.in_fuel_unit(litres), 0 if sheet.fuel_unit == "kg" else 3))


def fuel_amount(scenario: Scenario, litres: Exact) -> str:
    in_unit = in_sheet_unit(scenario, litres) or 0
    return FUEL_AMOUNTS[scenario.sheet.fuel_unit](amount=_figure(in_unit), litres=_figure(litres))


def _figure(number: Exact) -> str:
    return layout("{number:,f}", number=Decimal(written(number)))
