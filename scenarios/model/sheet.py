"""What a scenario remembers of the fleet table that it was made from."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from scenarios.text.numbers import Exact

FuelUnit = Literal["L", "m3", "t", "kg"]
FUEL_UNITS: tuple[FuelUnit, ...] = ("L", "m3", "t", "kg")
USUAL_DENSITY = Fraction(85, 100)
DENSITIES = (Fraction(1, 2), Fraction(3, 2))  # the least and the most
MONEY = "money"  # the unit of prices that show no currency


@dataclass(frozen=True)
class SourceSheet:
    """None of this bears on a plan: a scenario's own figures are always in litres.

    Attributes:
        fuel_unit: The unit that the table gave the orders in.
        density: Tonnes in a cubic metre of the fuel.
        columns: Each key whose column the user named, with that column's header or letter.
        counted_trips: The tankers, counted from 1, whose `trips` the import worked out.
    """

    fuel_unit: FuelUnit = "L"
    density: Exact = USUAL_DENSITY
    columns: tuple[tuple[str, str], ...] = ()
    counted_trips: tuple[int, ...] = ()

    def in_fuel_unit(self, litres: Exact) -> Exact:
        in_a_litre: dict[FuelUnit, Exact] = {
            "L": 1,
            "m3": Fraction(1, 1000),
            "t": Fraction(self.density, 1000),
            "kg": self.density,
        }
        return litres * in_a_litre[self.fuel_unit]
