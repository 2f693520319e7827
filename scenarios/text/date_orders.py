"""The days that a typed date may mean, since people put its day, month and year in different orders."""

from contextlib import suppress
from datetime import date, datetime

_MONTH_NAMES = "jan янв,feb фев,mar мар,apr апр,may май мая,jun июн,jul июл,aug авг,sep сен,oct окт,nov ноя,dec дек"
MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES.split(","), 1) for name in names.split()}
ORDERS = ("dmy", "mdy", "ymd")
SURE = ""  # in place of an order, for a date that can be read in only one way


def days_by_order(tokens: list[str], anchor: datetime | None) -> dict[str, date]:
    """The day that `tokens` make under each order of day, month and year, or under `SURE` if there is no doubt."""
    if len(tokens) not in (2, 3):
        return {}
    days = {}
    for order in ORDERS[: len(tokens)]:  # two parts have no year
        parts = dict(zip(order, tokens, strict=False))
        if day := _date_of(parts["d"], parts["m"], parts.get("y"), anchor):
            days[order] = day
    has_named_month = not all(map(str.isdecimal, tokens))
    if len(days) == 1 and (has_named_month or len(tokens[0]) == 4):
        [day] = days.values()
        return {SURE: day}
    return days


def _date_of(day: str, month: str, year: str | None, anchor: datetime | None) -> date | None:
    """The date with these typed parts, if there is one. With no `year`, it is the one nearest to `anchor`."""
    if not day.isdecimal() or len(day) > 2:
        return None
    month_number = int(month) if month.isdecimal() else MONTHS.get(month[:3])
    if month_number is None:
        return None
    dates = []
    for year_number in _years_meant(year, anchor):
        with suppress(ValueError, OverflowError):
            dates.append(date(year_number, month_number, int(day)))
    if anchor:
        dates.sort(key=lambda one: abs(one - anchor.date()))
    return next(iter(dates), None)


def _years_meant(year: str | None, anchor: datetime | None) -> list[int]:
    """The year that was typed in two digits or four or, if none was, those around `anchor`."""
    if year is None:
        if anchor is None:
            return []
        return [anchor.year - 1, anchor.year, anchor.year + 1]
    if not year.isdecimal() or len(year) not in (2, 4):
        return []
    if len(year) == 2:
        return [2000 + int(year)]
    return [int(year)]
