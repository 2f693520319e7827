"""Working hours as people type them, in a cell, a flag or a form."""

import re
from collections.abc import Sequence
from datetime import date

from scenarios.formats.calendar import hours_data, hours_item, hours_of, on_days
from scenarios.model.calendar import DAY, Hours, Period, period_of
from scenarios.text.errors import InputError, quoted
from scenarios.text.grid import Cell
from scenarios.text.messages import joined, layout, tr
from scenarios.text.notices import Caution
from scenarios.text.units import words
from scenarios.text.weekdays import DAYS, EVERY_DAY, days_in

DAYLIGHT = "06:00-22:00"
_DAYLIGHT_WORDS = re.compile(
    r"(только |в )?(днем|день|светлое время( суток)?|только в светлое время( суток)?)|"
    r"(only )?(by )?(day|daylight|daytime)( only)?",
    re.IGNORECASE,
)
_ALWAYS_WORDS = re.compile(
    r"круглосуточно|круглые сутки|всегда|24\s*(/\s*7|ч\.?|часа|h|hours)|always|any ?time|round the clock", re.IGNORECASE
)
_TIME = r"([0-9]{1,2})(?:[:.]([0-9]{2}))?(?::00)?"
_PERIOD = re.compile(rf"(?:(?:с|from)\s*)?{_TIME}(?:\s*(?:[-–—]|до|to)\s*{_TIME})?", re.IGNORECASE)
_DAYS = re.compile(rf"(?:\b(?:on|from|по|со?|во?)\s+)?({DAYS})", re.IGNORECASE)
_DAY_OFF_WORDS = re.compile(r"выходной|закрыт[оа]?|не работает|closed|off", re.IGNORECASE)
_WHOLE_DAY = "00:00-24:00"
_PUNCTUATION = " ,;:()-–—"  # that may stand between days and their times

_DaysAndTimes = tuple[tuple[int, ...], str]


def means_daylight(text: str) -> bool:
    """Whether `text` says "by day only", in English or Russian."""
    return bool(_DAYLIGHT_WORDS.fullmatch(" ".join(words(text))))


def is_round_the_clock(cell: Cell) -> bool:
    """Whether `cell` says that work never stops, as "24/7" and a bare 24 do."""
    return str(cell) == "24" or bool(_ALWAYS_WORDS.fullmatch(" ".join(str(cell).split())))


def typed_hours(text: str) -> list[str]:
    """The periods in `text`, as the key `hours` takes them. The list is empty for all day on every day."""
    text = " ".join(text.split())
    if not text or _ALWAYS_WORDS.fullmatch(text):
        return []
    if means_daylight(text):
        return [DAYLIGHT]
    periods = [on_days(days, period) for days, times in _by_days(text) for period in _typed_periods(times, text)]
    if not periods:
        raise _not_hours(text)
    if (0, DAY) in periods:
        return []
    return hours_data(periods)


def working_hours(cell: Cell) -> list[str]:
    """A vessel's hours in `cell`, as `typed_hours` gives them.

    They must be spans, since a lone time is more likely a length of shift than one open minute.
    """
    if isinstance(cell, date):
        raise InputError(
            tr(
                "found the date {cell}; if that was hours such as 8-20, retype them as 08:00-20:00",
                cell=layout("{day:%Y-%m-%d}", day=cell),
            )
        )
    if is_round_the_clock(cell):
        return []
    hours = typed_hours(str(cell))
    if any(end == start + 1 for start, end in _periods_of_the_day(hours)):
        raise InputError(
            tr('found {value}; expected when work begins and ends, such as "08:00-20:00"', value=quoted(str(cell)))
        )
    return hours


def hours_note(cell: Cell) -> str:
    """What was assumed of the hours in `cell`, if anything."""
    text = str(cell)
    if is_round_the_clock(cell):
        return ""
    if means_daylight(text):
        return tr("{cell} is taken as {hours}", cell=quoted(text), hours=DAYLIGHT)
    hours = typed_hours(text)
    if any(map(may_end_in_the_afternoon, _periods_of_the_day(hours))):
        doubt = tr(
            "{cell} is taken as {hours}, across midnight; is it meant?",
            cell=quoted(text),
            hours=periods_text([hours_of(item) for item in hours]),
        )
        return Caution.of(doubt)
    return ""


def may_end_in_the_afternoon(period: Period) -> bool:
    """Whether a `period` that crosses midnight may have been written on a clock of 12 hours, as 8:00-5:00 is."""
    start, end = period
    return start < 13 * 60 and end > DAY


def is_meant_as_hours(cell: Cell) -> bool:
    """Whether `cell` tries to give working hours. A date does, since that is what a spreadsheet makes of 8-20."""
    try:
        working_hours(cell)
    except InputError:
        return isinstance(cell, date) or bool(re.search(r"[0-9]\s*[-–—]\s*[0-9]", str(cell)))
    return True


def periods_text(periods: Sequence[Hours]) -> str:
    """`periods` as people type them, and as `typed_hours` takes them in any language."""
    return joined(", ", map(hours_item, periods))


def _periods_of_the_day(items: Sequence[str]) -> list[Period]:
    """The minutes of the day in each of the `items` of the key `hours`."""
    return [period_of(hours_of(item)) for item in items]


def _by_days(text: str) -> list[_DaysAndTimes]:
    """Each list of days in `text`, with the text of its times.

    Days hold for the times that follow, up to the next days, and times before any days hold for every day. But in a
    text that ends with days, as "8-20 Mon-Fri" does, each list holds for the times before it.
    """
    parts = _DAYS.split(text)
    if len(parts) == 1:
        return [(EVERY_DAY, text)]
    lists = [days_in(part) for part in parts[1::2]]
    first, *others = (part.strip(_PUNCTUATION) for part in parts[::2])
    if not first and others == [""]:
        return [(lists[0], _WHOLE_DAY)]
    if not others[-1] and not parts[-3].rstrip().endswith((",", ";")):
        pairs = list(zip(lists, [first, *others[:-1]], strict=True))
    else:
        pairs = list(zip(lists, others, strict=True))
        if first:
            pairs.insert(0, (EVERY_DAY, first))
    if not all(times for _, times in pairs):
        raise _not_hours(text)
    return _without_days_off(pairs)


def _without_days_off(pairs: list[_DaysAndTimes]) -> list[_DaysAndTimes]:
    """`pairs`, less every day that one of them calls closed, as in "8-20, Sun closed"."""
    off = {day for days, times in pairs if _DAY_OFF_WORDS.fullmatch(times) for day in days}
    working = [(tuple(day for day in days if day not in off), times) for days, times in pairs]
    return [(days, times) for days, times in working if days]


def _typed_periods(times: str, whole: str) -> list[str]:
    """The periods of the day in `times`, as a file spells them. A refusal quotes the `whole` text."""
    if _ALWAYS_WORDS.fullmatch(times):
        return [_WHOLE_DAY]
    return [_typed_period(part.strip(), whole) for part in re.split(r"[,;]", times) if part.strip()]


def _typed_period(part: str, whole: str) -> str:
    found = _PERIOD.fullmatch(part)
    if not found:
        raise _not_hours(whole)
    hour, minute, end_hour, end_minute = found.groups()
    if not minute and not end_hour:  # a bare "12" could be a time or a length of shift
        raise _not_hours(whole)
    text = f"{hour}:{minute or '00'}"
    if end_hour:
        text += f"-{end_hour}:{end_minute or '00'}"
    return text


def _not_hours(text: str) -> InputError:
    if _DAYS.search(text):
        return InputError(
            tr('found {value}; expected days with their hours, such as "Mon-Fri 8-20, Sat 9-15"', value=quoted(text))
        )
    return InputError(
        tr('found {value}; expected hours such as "05:00-22:00", "09:00, 15:00" or "daylight"', value=quoted(text))
    )
