"""What an import made of a table, for its owner to check against the sheet."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from scenarios.model.scenario import Scenario
from scenarios.tables.cells import DredgerRow
from scenarios.tables.layout import SheetColumn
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
