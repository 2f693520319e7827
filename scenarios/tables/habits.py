"""What the flags of earlier sheets said about reading them, which a fleet keeps so that none is needed twice."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from scenarios.formats.fields import Fields, without_empty
from scenarios.model.calendar import DAY


@dataclass(frozen=True)
class Habits:
    """The river's key `sheet`. Each holds only where it fits the sheet in hand.

    Attributes:
        columns: By key, the header or letter that `--column` gave.
        sheet: That of `--sheet`.
        tanker_sheet: That of `--tanker-sheet`.
        only: The names that `--only` took.
        skip: Those that `--skip` left out.
        skip_hidden: Whether hidden and struck rows are left out.
        day_hours: Those of `--day-hours`.
        encoding: That of `--encoding`.
        minute_of_day: When the tanks are read, where the sheets give only their date.
        fuel_unit: The unit that the sheets count fuel in, if it is not the litre.
    """

    columns: dict[str, str] = field(default_factory=dict)
    sheet: str | None = None
    tanker_sheet: str | None = None
    only: tuple[str, ...] = ()
    skip: tuple[str, ...] = ()
    skip_hidden: bool = False
    day_hours: str | None = None
    encoding: str | None = None
    minute_of_day: int | None = None
    fuel_unit: str | None = None


def read_habits(river: Mapping[str, Any]) -> Habits:
    """The habits among the keys of a fleet's `river`. One that cannot be used counts as not there."""
    table = Fields(dict(river)).table("sheet")
    columns = table.table("columns")
    return Habits(
        columns={key: columns.text(key) or "" for key in columns.data},
        sheet=table.text("sheet"),
        tanker_sheet=table.text("tanker_sheet"),
        only=tuple(map(str, table.items("only"))),
        skip=tuple(map(str, table.items("skip"))),
        skip_hidden=bool(table.flag("skip_hidden")),
        day_hours=table.text("day_hours"),
        encoding=table.text("encoding"),
        minute_of_day=table.whole("minute_of_day", 0, DAY),
        fuel_unit=table.text("fuel_unit"),
    )


def habits_data(habits: Habits) -> dict[str, Any] | None:
    """The key `sheet` that gives `habits`, or None where there is nothing to keep."""
    data = without_empty({**vars(habits), "only": list(habits.only), "skip": list(habits.skip)})
    if habits.minute_of_day is not None:
        data["minute_of_day"] = habits.minute_of_day
    return data or None
