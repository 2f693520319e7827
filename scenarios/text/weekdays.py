"""The days of the week: as a file spells them, as people type them, and as they are shown. Monday is 0."""

import re
from collections.abc import Iterable, Sequence

from scenarios.text.messages import in_context, joined

EVERY_DAY = tuple(range(7))
DAY_NAMES = (
    in_context("day of the week", "Mon"),
    in_context("day of the week", "Tue"),
    in_context("day of the week", "Wed"),
    in_context("day of the week", "Thu"),
    in_context("day of the week", "Fri"),
    in_context("day of the week", "Sat"),
    in_context("day of the week", "Sun"),
)

_SPELLINGS = (
    r"mon(?:days?)?|пн|пнд|пон|понедельник(?:а|и|ам)?",
    r"tue(?:s|sdays?)?|вт|втр|вторник(?:а|и|ам)?",
    r"wed(?:nesdays?)?|ср|срд|сред(?:а|ы|у|ам)",
    r"thu(?:rs?|rsdays?)?|чт|чтв|четверг(?:а|и|ам)?",
    r"fri(?:days?)?|пт|птн|пятниц(?:а|ы|у|ам)",
    r"sat(?:urdays?)?|сб|сбт|суббот(?:а|ы|у|ам)",
    r"sun(?:days?)?|вс|вск|воскресень(?:е|я|ям)",
)
_GROUPS = {
    r"weekdays|будни|будням": (0, 1, 2, 3, 4),
    r"weekends?|выходные|выходным": (5, 6),
    r"daily|ежедневно": EVERY_DAY,
}
_DAY = rf"\b(?:{'|'.join(_SPELLINGS)})(?![^\W\d])\.?"
_THROUGH = r"\s*[-–—]\s*|\s+(?:to|through|по)\s+"
_ITEM = rf"{_DAY}(?:(?:{_THROUGH}){_DAY})?|\b(?:{'|'.join(_GROUPS)})\b"
_AND = r"\s*[,/]\s*|\s+(?:and|и)\s+"
DAYS = rf"(?:{_ITEM})(?:(?:{_AND})(?:{_ITEM}))*"  # a pattern for a list such as "Mon, Wed-Fri", in any case


def days_in(text: str) -> tuple[int, ...]:
    """The days, in order, that a `text` which matches `DAYS` names. A range may run through Sunday."""
    days: set[int] = set()
    for item in re.findall(_ITEM, text, re.IGNORECASE):
        days.update(_days_of_item(item))
    return tuple(sorted(days))


def _days_of_item(item: str) -> Iterable[int]:
    for pattern, group in _GROUPS.items():
        if re.fullmatch(pattern, item, re.IGNORECASE):
            return group
    ends = [_day(name.rstrip(".")) for name in re.findall(_DAY, item, re.IGNORECASE)]
    length = (ends[-1] - ends[0]) % 7 + 1
    return [(ends[0] + step) % 7 for step in range(length)]


def _day(name: str) -> int:
    return next(day for day, pattern in enumerate(_SPELLINGS) if re.fullmatch(pattern, name, re.IGNORECASE))


def days_text(days: Sequence[int]) -> str:
    """Some days, but not all seven, as "Mon,Wed" or "Sat-Mon". A file has the English of it."""
    runs: list[str] = []
    for first in days:
        if (first - 1) % 7 in days:
            continue
        last = first
        while (last + 1) % 7 in days:
            last = (last + 1) % 7
        runs.append(joined("-", [DAY_NAMES[day] for day in dict.fromkeys((first, last))]))
    return joined(",", runs)
