"""Keeping a table's departure in step with the day that the table is of."""

from dataclasses import replace
from datetime import date, datetime

from scenarios.tables.glance import Glance
from scenarios.tables.options import ImportOptions, read_day
from scenarios.text.messages import tr
from scenarios.text.notices import Caution


def for_another_day(options: ImportOptions, sheet: Glance) -> ImportOptions:
    """`options` for a `sheet` of another day or hour. The tanker leaves at the same hour, on the sheet's day.

    What was given for the one day alone is dropped.
    """
    day = read_day(options)
    if not day.start or not sheet.day:
        return options
    start = sheet.departure(day.start.time(), date.today())
    fuel_at = options.fuel_at
    if sheet.read_at:
        fuel_at = sheet.read_at
    elif isinstance(day.fuel_at, datetime):
        fuel_at = day.fuel_at + (start - day.start)
    if start.date() == day.start.date():
        return replace(options, start=start, fuel_at=fuel_at)
    return replace(options, start=start, fuel_at=fuel_at, skip=None, ready=None)


def departure_caution(start: datetime | None, sheet: Glance) -> list[str]:
    """A warning, if the departure is neither on the sheet's day nor on the next."""
    if not start or not sheet.day or 0 <= (start.date() - sheet.day).days <= 1:
        return []
    text = tr("the sheet is of {day:%Y-%m-%d}, but --start is {start:%Y-%m-%d %H:%M}", day=sheet.day, start=start)
    return [Caution.of(text)]
