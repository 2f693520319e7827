"""Times as people say them, put in the form that `dates` reads: `18.30`, `9 утра`, `noon`, and spans."""

import re
from dataclasses import dataclass

DAYS_AHEAD = {
    "вчера": -1,
    "yesterday": -1,
    "сегодня": 0,
    "сег": 0,
    "today": 0,
    "завтра": 1,
    "tomorrow": 1,
    "послезавтра": 2,
}
WEEKDAYS = tuple(
    re.compile(pattern)
    for pattern in (
        r"mon[a-z]*|пн|пон[а-я]*",
        r"tue[a-z]*|вт|вто[а-я]*",
        r"wed[a-z]*|ср|сре[а-я]*",
        r"thu[a-z]*|чт|чет[а-я]*",
        r"fri[a-z]*|пт|пят[а-я]*",
        r"sat[a-z]*|сб|суб[а-я]*",
        r"sun[a-z]*|вс|вос[а-я]*",
    )
)
_ALONE = r"(?<![0-9:/])(?<![0-9][.,-])"  # not the tail of a date or of a longer time
_PHRASES = (
    (r"(?<=[0-9])т(?=[0-9])", "t"),  # the T of an ISO time, from a Russian keyboard
    (r"\b(the )?day after tomorrow\b", "послезавтра"),
    (r"\b(не поз(дне|ж)е|no[t]? later than)\b", "до"),
    (r"\b(12 )?(noon|midday|полдень|полудн[яю])\b", "12:00"),
    (r"\b(12 )?(midnight|полноч[ьи]|полуночи|end of (the )?day|конца (дня|суток))\b", "24:00"),
    (r"(?<=[0-9][:.-][0-9]{2}) ?(ч|час(а|ов)?|h|hrs?|hours)\b\.?", ""),
    (
        _ALONE
        + r"([0-9]{1,2}) ?(?:ч|час(?:а|ов)?|h)\.? ?([0-9]{2})(?![0-9]|[./-][0-9])(?: ?(?:м|мин|минут|min)\b\.?)?",
        r"\1:\2",
    ),
    # With no such word before it, "6 h" may be a length of time.
    (r"\b(до|к|в|by|at|before|until) ([0-9]{1,2}) ?(?:ч|час(?:а|ам|ов)?|h|o.clock)\b\.?", r"\1 \2:00"),
    (r"\b(?:с|from|between) ([0-9]{1,2}) (?:до|to|and) ([0-9]{1,2})(?::00)?$", r"\1:00-\2:00"),
    (_ALONE + r"((?:0?[1-9]|1[0-2])(?:[:.][0-9]{2})?) ?(?:часов )?(?:вечера|дня)\b", r"\1 pm"),
    (_ALONE + r"((?:9|1[01])(?:[:.][0-9]{2})?) ?ночи\b", r"\1 pm"),
    (_ALONE + r"((?:0?[1-9]|1[0-2])(?:[:.][0-9]{2})?) ?(?:часов )?(?:утра|ночи)\b", r"\1 am"),
    (_ALONE + r"([0-9]{1,2})\.([0-9]{2})(?= ?[ap]\.?m)", r"\1:\2"),
)
_CLOCK = r"[0-9]{1,2}(?:[:.][0-9]{2}(?: ?[ap]\.?m\.?)?| ?[ap]\.?m\.?)"
_SPAN = re.compile(
    rf"(?:\b(?:с|from|between) )?{_ALONE}({_CLOCK})"
    rf" ?(?:[-–—−…]|\.\.+|до|по|to|till|until|and) ?({_CLOCK})(?![0-9:]|\.[0-9])"
)
_WITHOUT_COLON = re.compile(_ALONE + r"([0-9]{1,2})([.,-])([0-9]{2})(?![0-9:/]|[.,-][0-9])")
_DAY_AND_HOUR = re.compile(r"([^0-9]+ )([0-9]{1,2})(?: ?(?:ч|час[а-я]*|h)\.?)?")


@dataclass(frozen=True)
class SpokenSpan:
    """A text with a span of time in it, such as "tomorrow 14:00-16:00", taken apart."""

    opening: str  # the time at which it opens
    rest: str  # the text, with the span's end in its place


def plain(text: str) -> str:
    """`text` in lower case, with each spoken time, such as "noon" or "9 утра", put as a clock shows it."""
    text = " ".join(text[:100].casefold().split()).lstrip("'")
    for pattern, usual in _PHRASES:
        text = re.sub(pattern, usual, text)
    hour = _DAY_AND_HOUR.fullmatch(text)
    if hour and any(word in DAYS_AHEAD for word in re.findall(r"\w+", hour[1])):
        return f"{hour[1]}{hour[2]}:00"  # as in "завтра к 9"
    return text


def find_span(text: str) -> SpokenSpan | None:
    """The span of time in a `plain` text, if it has one."""
    found = _SPAN.search(text)
    if not found or re.fullmatch(r"[0-9]+\.(0[1-9]|1[0-2])", found[1]):
        return None  # "13.06 до 18.00" is a date and a time
    opening, end = (re.sub(r"(?<=[0-9])\.(?=[0-9])", ":", part) for part in found.groups())
    return SpokenSpan(opening, f"{text[: found.start()]} {end}{text[found.end() :]}".strip())


@dataclass(frozen=True)
class LooseTime:
    """Two numbers with a full stop, a comma or a hyphen between them, which may be a time."""

    first: int
    mark: str
    second: int
    as_time: str  # the whole text, with a colon there
    alone: bool  # the text gives no day

    @property
    def is_time(self) -> bool:
        """Whether the numbers could be the hour and the minute of a day."""
        return self.second < 60 and (self.first, self.second) <= (24, 0)


def find_loose_time(text: str) -> LooseTime | None:
    """The last pair of numbers in a `plain` text that may be a time, unless it has one with a colon."""
    found = list(_WITHOUT_COLON.finditer(text))
    if not found or ":" in text:
        return None
    last = found[-1]  # a date comes before its time
    before = text[: last.start()]
    after = text[last.end() :]
    others = re.findall(r"\w+", f"{before} {after}")
    dated = any(word in DAYS_AHEAD or word[0].isdecimal() for word in others)
    first, mark, second = last.groups()
    return LooseTime(int(first), mark, int(second), f"{before}{first}:{second}{after}", alone=not dated)
