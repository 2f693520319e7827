"""Working hours as people type them, in a cell, a flag or a form."""

import re
from collections.abc import Sequence
from datetime import date

from scenarios.formats.calendar import daily_period, daily_period_text
from scenarios.model.calendar import DAY, Period
from scenarios.text.errors import InputError, quoted
from scenarios.text.grid import Cell
from scenarios.text.messages import layout, tr
from scenarios.text.notices import Caution
from scenarios.text.units import words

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


def means_daylight(text: str) -> bool:
    """Whether `text` says "by day only", in English or Russian."""
    return bool(_DAYLIGHT_WORDS.fullmatch(" ".join(words(text))))


def is_round_the_clock(cell: Cell) -> bool:
    """Whether `cell` says that work never stops, as "24/7" and a bare 24 do."""
    return str(cell) == "24" or bool(_ALWAYS_WORDS.fullmatch(" ".join(str(cell).split())))


def typed_hours(text: str) -> list[str]:
    """The periods in `text`, as the key `hours` takes them. The list is empty for the whole day."""
    text = " ".join(text.split())
    if not text or _ALWAYS_WORDS.fullmatch(text):
        return []
    if means_daylight(text):
        return [DAYLIGHT]
    periods = [_typed_period(part.strip(), text) for part in re.split(r"[,;]", text) if part.strip()]
    if not periods:
        raise _not_hours(text)
    if any(end - start == DAY for start, end in periods):
        return []
    return [daily_period_text(period) for period in periods]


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
    if any("-" not in period for period in hours):
        raise InputError(
            tr('found {value}; expected when work begins and ends, such as "08:00-20:00"', value=quoted(str(cell)))
        )
    return hours


def hours_note(cell: Cell) -> str:
    """What `working_hours` assumed, if anything."""
    text = str(cell)
    hours = working_hours(cell)
    if means_daylight(text):
        return tr("{cell} is taken as {hours}", cell=quoted(text), hours=DAYLIGHT)
    if any(start < DAY // 2 and end > DAY for start, end in map(daily_period, hours)) and ":" not in text:
        doubt = tr(
            "{cell} is taken as {hours}, across midnight; is it meant?", cell=quoted(text), hours=", ".join(hours)
        )
        return Caution.of(doubt)
    return ""


def is_meant_as_hours(cell: Cell) -> bool:
    """Whether `cell` tries to give working hours. A date does, since that is what a spreadsheet makes of 8-20."""
    try:
        working_hours(cell)
    except InputError:
        return isinstance(cell, date) or bool(re.search(r"[0-9]\s*[-–—]\s*[0-9]", str(cell)))
    return True


def hours_text(periods: Sequence[Period]) -> str:
    """`periods` as people type them, and as `typed_hours` takes them."""
    return ", ".join(map(daily_period_text, periods))


def _typed_period(part: str, whole: str) -> Period:
    """The period in one `part` of the text `whole`, which a refusal quotes."""
    found = _PERIOD.fullmatch(part)
    if not found:
        raise _not_hours(whole)
    hour, minute, end_hour, end_minute = found.groups()
    if not minute and not end_hour:  # a bare "12" could be a time or a length of shift
        raise _not_hours(whole)
    text = f"{hour}:{minute or '00'}"
    if end_hour:
        text += f"-{end_hour}:{end_minute or '00'}"
    return daily_period(text)


def _not_hours(text: str) -> InputError:
    return InputError(
        tr('found {value}; expected hours such as "05:00-22:00", "09:00, 15:00" or "daylight"', value=quoted(text))
    )
