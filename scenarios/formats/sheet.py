"""The `[sheet]` table of a scenario file."""

from typing import Any

from scenarios.formats.fields import Fields
from scenarios.model.sheet import DENSITIES, FUEL_UNITS, USUAL_DENSITY, LeftOutRow, SourceSheet
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import written


def read_sheet(top: Fields) -> SourceSheet:
    """What the `[sheet]` of `top` remembers of the table that the scenario was imported from."""
    sheet = top.table("sheet").keys(optional=("fuel_unit", "density", "columns", "counted_trips", "left_out"))
    density = sheet.number("density")
    if density is not None and not DENSITIES[0] <= density <= DENSITIES[1]:
        sheet.wrong("density", tr("expected tonnes in a cubic metre, such as 0.85"))
    columns = sheet.table("columns")
    counted = [top.inner({"counted_trips": item}, "sheet") for item in sheet.items("counted_trips")]
    return SourceSheet(
        fuel_unit=sheet.choice("fuel_unit", FUEL_UNITS) or "L",
        density=density or USUAL_DENSITY,
        columns=tuple((str(key), columns.text(key) or "") for key in columns.data),
        counted_trips=tuple(item.whole("counted_trips", 1) or 1 for item in counted),
        left_out=tuple(_read_row(row) for row in sheet.tables("left_out", unfilled("left_out, entry {number}"))),
    )


def _read_row(table: Fields) -> LeftOutRow:
    table.keys(("name",), ("fuel", "burn"))
    return LeftOutRow(table.text("name") or "", table.number("fuel"), table.number("burn"))


def _row_data(row: LeftOutRow) -> dict[str, Any]:
    data: dict[str, Any] = {"name": row.name}
    if row.fuel is not None:
        data["fuel"] = written(row.fuel)
    if row.burn is not None:
        data["burn"] = written(row.burn)
    return data


def sheet_data(sheet: SourceSheet) -> dict[str, Any]:
    """The top-level key that gives `sheet` in a file, or no key where there is nothing to remember."""
    if sheet == SourceSheet():
        return {}
    data: dict[str, Any] = {"fuel_unit": sheet.fuel_unit, "density": written(sheet.density)}
    if sheet.columns:
        data["columns"] = dict(sheet.columns)
    if sheet.counted_trips:
        data["counted_trips"] = list(sheet.counted_trips)
    if sheet.left_out:
        data["left_out"] = [_row_data(row) for row in sheet.left_out]
    return {"sheet": data}
