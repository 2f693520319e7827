"""Burn by day and by night: the words in a header that say so, and the hours that each covers."""

import re
from dataclasses import replace
from typing import NamedTuple

from scenarios.formats.calendar import daily_period, daily_period_text
from scenarios.model.calendar import DAY, Period
from scenarios.tables.headings import Heading, is_unit
from scenarios.tables.hours import typed_hours
from scenarios.tables.meanings import BY_DAY, BY_NIGHT
from scenarios.text.errors import InputError, at_place, errors_at, quoted
from scenarios.text.messages import tr
from scenarios.text.units import read_unit, words

USUAL_DAY: Period = (6 * 60, 18 * 60)
_PART = re.compile(
    r"(?i)(?:(?P<per>/\s*|\b(?:за|в|per)\s+)|\b(?:by|at|in the|during the)\s+|\b)"
    r"(?:(?P<day>day(?:time)?|дн[её]м|дневн\w*|день|дн(?=\.))|night(?:time)?|ночью?|ночн\w*|ноч(?=\.))"
    r"(?:[\s-]+(?:shift|time|смен\w+|время))?\b\.?"
)
_PER_SHIFT = re.compile(r"(?i)(/\s*|\b(за|в|per)\s+)(shift|смену|смена)\b")
_CLOCK = r"([0-9]{1,2})(?:[:.]([0-9]{2}))?"
_SPAN = re.compile(
    rf"(?i)(?:\b(?:с|from)\s*)?(?<![0-9.:]){_CLOCK}\s*(?:[-–—]|до|to)\s*{_CLOCK}(?![0-9.:])(?:\s*[чh]\b)?"
)


class PartOfDay(NamedTuple):
    """What a heading says of the time of day.

    Attributes:
        key: That of a burn in that part of the day.
        rest: The heading without those words.
        span: The hours that it names.
        is_whole: Whether it speaks of all that is burnt in that time, as "L per night" does.
    """

    key: str
    rest: Heading
    span: Period | None
    is_whole: bool


def part_of_day(heading: Heading) -> PartOfDay | None:
    """The part of the day that a heading speaks of, in its own words or those above it, if it speaks of one."""
    texts = [heading.text, *(caption.text for caption in heading.groups[:1])]
    at = next((at for at, text in enumerate(texts) if _PART.search(text) or _span_in(text)), None)
    if at is None:
        return None
    word = _PART.search(texts[at])
    span = _span_in(texts[at])
    if word:
        is_day = bool(word["day"])
    else:
        is_day = span is not None and span[0] <= DAY // 2 < span[1]
    is_whole = bool(word and word["per"]) or any(map(_PER_SHIFT.search, texts))
    texts[at] = _SPAN.sub(" ", _PART.sub(" ", texts[at], count=1))
    own, *group = [_tidy(_PER_SHIFT.sub(" ", text)) for text in texts]
    above = heading.above
    if group:
        above = (replace(above[0], text=group[0]), *above[1:])
    if group and group[0] and (not own or is_unit(own)):
        own = _tidy(f"{group[0]}, {own}")
        above = above[1:]
    elif (unit := read_unit(words(own))) and unit.kind and unit.hours:  # as in "Night, L/h"
        own = f"burn, {own}"
    return PartOfDay(BY_DAY if is_day else BY_NIGHT, Heading(heading.index, own, above), span, is_whole)


def _span_in(text: str) -> Period | None:
    found = _SPAN.search(text)
    if not found:
        return None
    hour, minute, end_hour, end_minute = found.groups("00")
    try:
        return daily_period(f"{hour}:{minute}-{end_hour}:{end_minute}")
    except InputError:
        return None


def _tidy(text: str) -> str:
    """`text`, without the brackets and commas that are left where words were taken out."""
    text = re.sub(r"\([\s,]*\)", " ", text)
    return " ".join(re.sub(r"\s*,[\s,]*", ", ", text).split()).strip(" ,")


def read_day_hours(text: str) -> Period:
    """The one span in the `text` of `--day-hours`."""
    with errors_at("--day-hours"):
        hours = typed_hours(text)
    span = None
    if len(hours) == 1 and _SPAN.fullmatch(hours[0]):
        span = _span_in(hours[0])
    if span is None:
        problem = tr('found {value}; expected when the day begins and ends, such as "08:00-20:00"', value=quoted(text))
        raise InputError(at_place("--day-hours", problem))
    return span


def spans_of(day: Period | None, night: Period | None) -> dict[str, Period]:
    """The hours of each burn, by its key. One that is not given is what the other leaves."""
    if day is None and night:
        day = _rest_of(night)
    day = day or USUAL_DAY
    night = night or _rest_of(day)
    if {minute % DAY for minute in range(*day)} & {minute % DAY for minute in range(*night)}:
        raise InputError(
            tr(
                "the day, {day}, overlaps the night, {night}; mend the header, or give --day-hours",
                day=daily_period_text(day),
                night=daily_period_text(night),
            )
        )
    return {BY_DAY: day, BY_NIGHT: night}


def _rest_of(span: Period) -> Period:
    start, end = span
    return end % DAY, end % DAY + DAY - (end - start)
