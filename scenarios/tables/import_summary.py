"""What an import made of a table, for its owner to check against the sheet."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from scenarios.model.scenario import Scenario
from scenarios.model.sheet import FuelUnit
from scenarios.tables.dredger_row import DredgerRow
from scenarios.tables.layout import SheetColumn
from scenarios.tables.meanings import LITRE_KEYS
from scenarios.text.units import NO_UNIT, Unit


@dataclass(frozen=True)
class Understood:
    """An imported scenario, beside the rows and the columns that it was read from."""

    scenario: Scenario
    lines: tuple[DredgerRow, ...]  # one for each of the scenario's dredgers, in their order
    columns: tuple[SheetColumn, ...]
    tanks_assumed_at_departure: bool


def usual_unit(key: str, lines: Sequence[DredgerRow]) -> Unit:
    """The unit of most of the figures that `lines` have under `key`."""
    units = Counter(line.figures[key].unit for line in lines if key in line.figures)
    return max(units, key=lambda unit: units[unit], default=NO_UNIT)


def fuel_unit_of(unit: Unit) -> FuelUnit:
    """The name by which a file remembers a `unit` of fuel."""
    if unit.kind == "tonnes":
        return "kg" if unit.size < 1 else "t"
    return "m3" if unit.factor > 1 else "L"


def counts_by_weight(lines: Sequence[DredgerRow]) -> bool:
    """Whether some column of fuel in `lines` is in tonnes or kilograms."""
    return any(usual_unit(key, lines).kind == "tonnes" for key in LITRE_KEYS)
