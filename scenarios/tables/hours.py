"""Working hours as people type them, in a cell, a flag or a form."""

import re
from collections.abc import Sequence

from scenarios.calendar import DAY, Period
from scenarios.errors import InputError, quoted
from scenarios.formats.calendar import daily_period, daily_period_text
from scenarios.messages import tr

DAYLIGHT = "06:00-22:00"
_DAYLIGHT_WORDS = re.compile(
    r"(только |в )?(дн[её]м|светлое время( суток)?)|(only )?(by )?(day|daylight|daytime)( only)?", re.IGNORECASE
)
_ALWAYS_WORDS = re.compile(
    r"круглосуточно|круглые сутки|всегда|24\s*(/\s*7|ч\.?|часа|h|hours)|always|any ?time|round the clock", re.IGNORECASE
)
_TIME = r"([0-9]{1,2})(?:[:.]([0-9]{2}))?(?::00)?"
_PERIOD = re.compile(rf"(?:(?:с|from)\s*)?{_TIME}(?:\s*(?:[-–—]|до|to)\s*{_TIME})?", re.IGNORECASE)


def means_daylight(text: str) -> bool:
    return bool(_DAYLIGHT_WORDS.fullmatch(" ".join(text.split())))


def typed_hours(text: str) -> list[str]:
    """As the key `hours` takes them. The list is empty for the whole day."""
    text = " ".join(text.split())
    if not text or _ALWAYS_WORDS.fullmatch(text):
        return []
    if means_daylight(text):
        return [DAYLIGHT]
    periods = [_typed_period(part.strip(), text) for part in re.split(r"[,;]", text) if part.strip()]
    if not periods:
        raise _not_hours(text)
    return [] if any(end - start == DAY for start, end in periods) else list(map(daily_period_text, periods))


def hours_text(periods: Sequence[Period]) -> str:
    """As `typed_hours` takes them."""
    return ", ".join(map(daily_period_text, periods))


def _typed_period(part: str, whole: str) -> Period:
    found = _PERIOD.fullmatch(part)
    if not found or not (found[2] or found[3]):  # a bare "12" could be a time or a length of shift
        raise _not_hours(whole)
    ends = [f"{found[at]}:{found[at + 1] or '00'}" for at in (1, 3) if found[at]]
    return daily_period("-".join(ends))


def _not_hours(text: str) -> InputError:
    return InputError(
        tr('found {value}; expected hours such as "05:00-22:00", "09:00, 15:00" or "daylight"', value=quoted(text))
    )
