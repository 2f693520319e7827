"""What a scenario remembers of the fleet table that it was made from."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from scenarios.model.tank import Tank
from scenarios.text.numbers import Exact

FuelUnit = Literal["L", "m3", "t", "kg"]
FUEL_UNITS: tuple[FuelUnit, ...] = ("L", "m3", "t", "kg")
USUAL_DENSITY = Fraction(85, 100)
DENSITIES = (Fraction(1, 2), Fraction(3, 2))  # the least and the most
MONEY = "money"  # the unit of prices that show no currency


class LeftOutRow(NamedTuple):
    """A dredger that the table had with no order, or that was skipped. It gets no call, and burns all the same."""

    name: str
    fuel: Exact | None = None  # at the scenario's `fuel_at`
    burn: Exact | None = None

    def tank_at(self, fuel_at: int) -> Tank | None:
        """Its tank, read at that minute. None unless both its fuel and its burn are known."""
        if self.fuel is None or self.burn is None:
            return None
        return Tank(int(fuel_at), self.fuel, self.burn)


@dataclass(frozen=True)
class SourceSheet:
    """None of this bears on a plan: a scenario's own figures are always in litres.

    Attributes:
        fuel_unit: The unit that the table gave the orders in.
        density: Tonnes in a cubic metre of the fuel.
        columns: Each key whose column the user named, with that column's header or letter.
        counted_trips: The tankers, counted from 1, whose `trips` the import worked out.
        left_out: The rows that are not among the scenario's dredgers.
    """

    fuel_unit: FuelUnit = "L"
    density: Exact = USUAL_DENSITY
    columns: tuple[tuple[str, str], ...] = ()
    counted_trips: tuple[int, ...] = ()
    left_out: tuple[LeftOutRow, ...] = ()

    def dry_times(self, fuel_at: int) -> list[tuple[str, int]]:
        """The name of each row that is left out and burns fuel, with the minute at which it runs dry, soonest first."""
        found = []
        for row in self.left_out:
            tank = row.tank_at(fuel_at)
            if tank and tank.dry is not None:
                found.append((row.name, tank.dry))
        return sorted(found, key=lambda pair: pair[1])

    def in_fuel_unit(self, litres: Exact) -> Exact:
        in_a_litre: dict[FuelUnit, Exact] = {
            "L": 1,
            "m3": Fraction(1, 1000),
            "t": Fraction(self.density, 1000),
            "kg": self.density,
        }
        return litres * in_a_litre[self.fuel_unit]
