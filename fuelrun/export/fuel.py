"""Fuel as an order gives it: in the unit that the sheet used, with the litres beside it."""

from fuelrun.wording.numbers import figure
from scenarios.model.sheet import SourceSheet
from scenarios.text.messages import unfilled
from scenarios.text.numbers import Exact, exact, rounded

FUEL_AMOUNTS = {
    "L": unfilled("{litres} L"),
    "t": unfilled("{amount} t ({litres} L)"),
    "kg": unfilled("{amount} kg ({litres} L)"),
    "m3": unfilled("{amount} m³ ({litres} L)"),
}


def in_sheet_unit(sheet: SourceSheet, litres: Exact | None) -> Exact | None:
    """`litres` in the unit of the `sheet`. None where that is litres too.

    It is rounded to the kilogram or the litre, which gives back the sheet's own figure.
    """
    if litres is None or sheet.fuel_unit == "L":
        return None
    decimals = 0 if sheet.fuel_unit == "kg" else 3
    return exact(rounded(sheet.in_fuel_unit(litres), decimals))


def fuel_amount(sheet: SourceSheet, litres: Exact) -> str:
    """`litres` in words, as in "17 t (20,000 L)"."""
    in_unit = in_sheet_unit(sheet, litres) or 0
    return FUEL_AMOUNTS[sheet.fuel_unit](amount=figure(in_unit), litres=figure(litres))
