"""Dates and times as people type them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from scenarios.errors import InputError, at_place, quoted
from scenarios.messages import tr
from scenarios.tables.grid import Cell
from scenarios.tables.lists import either

_MONTH_NAMES = "jan янв,feb фев,mar мар,apr апр,may май мая,jun июн,jul июл,aug авг,sep сен,oct окт,nov ноя,dec дек"
_MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES.split(","), 1) for name in names.split()}
_FILLER = re.compile(
    r"t|at|by|of|st|nd|rd|th|г|года|в|до|к|(mon|tue|wed|thu|fri|sat|sun)[a-z]*"
    r"|пн|вт|ср|чт|пт|сб|вс|(пон|вто|сре|чет|пят|суб|вос)[а-я]*"
)
_TIME = re.compile(
    r"(?<![0-9])([0-9]{1,2})(?::([0-9]{2})(?::([0-9]{2})(?:[.,][0-9]+)?)?|(?=\s*[ap]\.?m))\s*(?:([ap])\.?m\.?)?"
)
_COMPACT = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})[t ]?(?:([0-9]{2}):?([0-9]{2}):?([0-9]{2})?)?")
_EXCEL_EPOCH = datetime(1899, 12, 30)
_PLAUSIBLE = (timedelta(days=-7), timedelta(days=14))  # swapping day and month moves a date by 27 days or more


class DateReader:
    """Reads a column of times near `anchor`. Day and month are told apart by the column, or else by the anchor."""

    def __init__(self, anchor: datetime | None, cells: Iterable[Cell] = ()) -> None:
        self._anchor = anchor
        self._orders = {"dmy", "mdy", "ymd"}
        for cell in cells:
            with suppress(InputError):
                if isinstance(cell, str) and "" not in (found := self._readings(cell)[0]) and found:
                    self._orders &= set(found)

    def read(self, cell: Cell) -> datetime:
        """To the minute. A bare time of day is its next occurrence after the anchor, and a bare date is midnight."""
        try:
            day, clock = self._parts(cell)
            if day is None and self._anchor is None:
                raise InputError(tr("{cell} has no date; expected one such as 2026-06-13T06:00", cell=quoted(cell)))
            seconds = round(clock.total_seconds())  # a workbook keeps 18:58 as 18:57:59.999
            moment = datetime.combine(day or self._anchor or date.min, time()) + timedelta(minutes=seconds // 60)
            if day is None and self._anchor is not None and moment <= self._anchor:
                return moment + timedelta(days=1)
            return moment
        except OverflowError:
            raise _not_a_time(cell) from None

    def _parts(self, cell: Cell) -> tuple[date | None, timedelta]:
        if isinstance(cell, str) and re.fullmatch(r"[0-9]{5}([.,][0-9]{1,20})?", cell):
            cell = Decimal(cell.replace(",", "."))
        if isinstance(cell, Decimal) and cell.is_finite() and 30_000 < cell < 80_000:  # a spreadsheet's day number
            cell = _EXCEL_EPOCH + timedelta(minutes=round(cell * 1440))
        if isinstance(cell, date) and cell.year <= 1900:  # how a workbook shows 24:00 in a cell meant for times
            cell = cell.time() if isinstance(cell, datetime) else time()
        if isinstance(cell, datetime):
            return cell.date(), cell - datetime.combine(cell, time())
        if isinstance(cell, date):
            return cell, timedelta()
        if isinstance(cell, time):
            return None, datetime.combine(date.min, cell) - datetime.min
        if isinstance(cell, timedelta) and timedelta() <= cell <= timedelta(days=1):
            return None, cell
        if not isinstance(cell, str):
            raise _not_a_time(cell)
        found, clock = self._readings(cell)
        return self._choose(cell, found) if found else None, clock

    def _choose(self, text: str, found: dict[str, date]) -> date:
        days = {day for order, day in found.items() if order in self._orders} or set(found.values())
        if len(days) > 1 and self._anchor:
            low, high = _PLAUSIBLE
            days = {day for day in days if low <= day - self._anchor.date() <= high} or days
        if len(days) > 1 and found.get("dmy") in days and re.search(r"[0-9]\.[0-9]{1,2}\.[0-9]", text):
            return found["dmy"]  # nobody puts the month first between full stops
        if len(days) > 1:
            options = either([tr("{day} {date:%B %Y}", day=day.day, date=day) for day in sorted(days)])
            raise InputError(
                tr(
                    "{cell} may mean {options}; write it with the year first, as in {example}",
                    cell=quoted(text),
                    options=options,
                    example=min(days).isoformat(),
                )
            )
        return days.pop()

    def _readings(self, cell: str) -> tuple[dict[str, date], timedelta]:
        """The date under each order of its parts ("" where there is no doubt), and the time of day."""
        wrong = _not_a_time(cell)
        text = " ".join(cell[:100].casefold().split()).lstrip("'")
        if compact := _COMPACT.fullmatch(text):
            text = "{}-{}-{} {}:{}:{}".format(*compact.groups("00"))
        if re.search(r":[0-9.]{2,}\s*(z|utc|gmt|[+-][0-9]{2}(:?[0-9]{2})?)$", text):
            raise InputError(tr("{cell} has a time zone; give the local time alone", cell=quoted(cell)))
        clock = timedelta()
        if stated := _TIME.search(text):
            hour, minute, second = (int(part or 0) for part in stated.groups()[:3])
            if stated[4] and 1 <= hour <= 12:
                hour = hour % 12 + (12 if stated[4] == "p" else 0)
            elif stated[4]:
                raise wrong
            clock, text = timedelta(hours=hour, minutes=minute, seconds=second), text.replace(stated[0], " ", 1)
            if max(minute, second) > 59 or clock > timedelta(days=1):
                raise wrong
        tokens = [token for token in re.findall(r"[0-9]+|[^\W\d_]+", text) if not _FILLER.fullmatch(token)]
        if stated and not tokens:
            return {}, clock
        if len(tokens) == 2 and all(map(str.isdecimal, tokens)) and not stated:
            raise wrong  # 12.06 may be a date or a time
        if not (found := self._dates(tokens)):
            raise wrong
        return found, clock

    def _dates(self, tokens: list[str]) -> dict[str, date]:
        named = [token for token in tokens if not token.isdecimal()]
        if len(named) > 1 or (named and named[0][:3] not in _MONTHS):
            return {}
        found = {}
        for order in ("dmy", "mdy", "ymd")[: len(tokens)] if len(tokens) in (2, 3) else ():
            parts = dict(zip(order, tokens, strict=False))
            if (named and parts["m"] != named[0]) or len(parts["d"]) > 2 or len(parts.get("y", "yy")) not in (2, 4):
                continue
            month = _MONTHS[named[0][:3]] if named else int(parts["m"])
            if "y" in parts:
                century = 2000 if len(parts["y"]) == 2 else 0
                years = [century + int(parts["y"])]
            else:
                years = [self._anchor.year + step for step in (-1, 0, 1)] if self._anchor else []
            days = []
            for year in years:
                with suppress(ValueError, OverflowError):
                    days.append(date(year, month, int(parts["d"])))
            if days:
                found[order] = min(days, key=lambda day: abs(day - (self._anchor.date() if self._anchor else day)))
        sure = len(found) == 1 and (named or len(tokens[0]) == 4)
        return {"": next(iter(found.values()))} if sure else found


def _not_a_time(cell: Cell) -> InputError:
    return InputError(
        tr("found {cell}; expected a date and time such as 2026-06-13 18:58, or a time of day", cell=quoted(cell))
    )


def is_bare_time(cell: Cell) -> bool:
    return isinstance(cell, time | timedelta) or bool(_TIME.fullmatch(str(cell).strip().casefold()))


def read_time(flag: str, text: str, start: datetime | None) -> int | datetime:
    """A time given on a command line or in a form: minutes from departure, or a date-time."""
    if re.fullmatch(r"[+-]?[0-9]{1,12}", text.strip()):
        return int(text)
    if start is None:
        raise InputError(
            tr("{flag} {text}: with no start time to count from, expected whole minutes", flag=flag, text=quoted(text))
        )
    if is_bare_time(text):
        raise InputError(
            tr(
                "{flag} {text}: a trip lasts days, so give the date too, as in {example}",
                flag=flag,
                text=quoted(text),
                example=f"{start:%Y-%m-%dT%H:%M}",
            )
        )
    return read_date_time(flag, text, start)


def read_minute(flag: str, text: str, start: datetime | None) -> int:
    moment = read_time(flag, text, start)
    return moment if isinstance(moment, int) else (moment - (start or moment)) // timedelta(minutes=1)


def read_date_time(flag: str, text: str, near: datetime | None = None) -> datetime:
    try:
        return DateReader(near).read(text)
    except InputError as error:
        raise InputError(at_place(flag, error.problems[0])) from None
