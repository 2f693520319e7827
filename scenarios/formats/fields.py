"""Typed keys of a TOML or JSON table. Faults are gathered, so that one reading reports them all."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cache, reduce
from numbers import Integral
from typing import Any, TypeVar

from scenarios.model.penalty import Dated
from scenarios.text import limits
from scenarios.text.errors import InputError, at_place, quoted, suggestion
from scenarios.text.messages import joined, layout, tr
from scenarios.text.numbers import Exact, exact, manageable

FORMAT = 1
T = TypeVar("T")
_MOST_PROBLEMS = 1_000
_A_NUMBER = tr("expected a number")
_A_POSITIVE_NUMBER = tr("expected a number above 0")
_NOT_NEGATIVE = tr("expected a number, 0 or more")
_A_DATE_TIME = tr("expected a date-time such as 2026-06-13T06:00:00")
_A_MINUTE = tr("expected whole minutes or a date-time")


class Fields:
    """Each getter returns None for a key that is absent or wrong, and notes what was wrong."""

    def __init__(self, data: Any, place: str = "", problems: list[str] | None = None) -> None:
        self.place = place
        self.problems = [] if problems is None else problems
        self.is_table = isinstance(data, dict)
        self.data: dict[str, Any] = data if self.is_table else {}
        if not self.is_table:
            self.fault(tr("found {value}; expected a table of keys and values", value=quoted(data)))

    def __contains__(self, key: str) -> bool:
        return key in self.data

    def fault(self, message: str) -> None:
        self.problems.append(at_place(self.place, message))
        if len(self.problems) >= _MOST_PROBLEMS:
            self.finish()

    def wrong(self, key: str, expected: str) -> None:
        """`expected` is a whole clause, such as "expected a list"."""
        self.fault(layout("{key} = {value}; {expected}", key=key, value=quoted(self.data[key]), expected=expected))

    def finish(self) -> None:
        if self.problems:
            raise InputError(*self.problems)

    @contextmanager
    def gathering(self, key: str = "") -> Iterator[None]:
        """Note an InputError as a fault of `key`."""
        try:
            yield
        except InputError as error:
            for problem in error.problems:
                self.fault(at_place(key, problem))

    def keys(self, required: Collection[str] = (), optional: Collection[str] | None = ()) -> "Fields":
        """Note missing keys, and unknown ones unless `optional` is None."""
        if optional is not None:
            for key in self.data:
                if key not in required and key not in optional:
                    hint = suggestion(str(key), [*required, *optional])
                    self.fault(tr("unknown key {key}; {hint}", key=quoted(key), hint=hint))
        for key in required:
            if self.is_table and key not in self.data:
                self.fault(tr("the key {key} is missing", key=quoted(key)))
        return self

    def format(self) -> None:
        """Stop at a format newer than ours, since its other keys may mean anything."""
        if (version := self.whole("format", low=1)) and version > FORMAT:
            raise InputError(
                tr(
                    "format = {version} is newer than this program, which reads {ours}; upgrade fuelrun",
                    version=version,
                    ours=FORMAT,
                )
            )

    def inner(self, data: Any, place: str) -> "Fields":
        return Fields(data, joined(", ", [self.place, place]) if self.place else place, self.problems)

    def table(self, key: str) -> "Fields":
        return self.inner(self.data.get(key, {}), key)

    def items(self, key: str) -> list[Any]:
        value = self.data.get(key, [])
        if isinstance(value, list | tuple):
            return list(value)
        self.wrong(key, tr("expected a list"))
        return []

    def tables(self, key: str, place: Callable[..., str]) -> Iterator["Fields"]:
        """`place` names each from its `number`."""
        return (self.inner(item, place(number=number)) for number, item in enumerate(self.items(key), 1))

    def text(self, key: str, *, blank: bool = True) -> str | None:
        if key not in self.data:
            return None
        value = self.data[key]
        if isinstance(value, str) and (blank or value.strip()):
            with suppress(UnicodeEncodeError):  # JSON can spell half a character
                return value.encode("utf-8").decode("utf-8")
        self.wrong(key, tr("expected text in quotes") if blank else tr("expected text in quotes, not empty"))
        return None

    def flag(self, key: str) -> bool | None:
        if key in self.data and not isinstance(self.data[key], bool):
            self.wrong(key, tr("expected true or false"))
            return None
        return self.data.get(key)

    def choice(self, key: str, choices: Collection[T]) -> T | None:
        if key not in self.data:
            return None
        if isinstance(self.data[key], str) and self.data[key] in choices:
            return self.data[key]
        self.wrong(key, tr("expected {choices}", choices=reduce(_either, map(quoted, choices))))
        return None

    def decimal(self, key: str, expected: str = _A_NUMBER) -> Decimal | None:
        if key not in self.data:
            return None
        value = self.data[key]
        if isinstance(value, float):  # from Python, where 0.1 means what it says
            value = Decimal(str(float(value)))
        if isinstance(value, bool) or not isinstance(value, Integral | Decimal):
            self.wrong(key, expected)
        elif not manageable(number := value if isinstance(value, Decimal) else int(value)):
            self.wrong(
                key,
                tr(
                    "expected a finite number of at most {digits} digits on each side of the point",
                    digits=limits.DIGITS,
                ),
            )
        else:
            return Decimal(number)
        return None

    def number(self, key: str, *, signed: bool = False, positive: bool = False) -> Exact | None:
        if signed:
            expected = _A_NUMBER
        else:
            expected = _A_POSITIVE_NUMBER if positive else _NOT_NEGATIVE
        if (value := self.decimal(key, expected)) is None:
            return None
        if not signed and (value < 0 or (positive and value == 0)):
            self.wrong(key, expected)
            return None
        return exact(value)

    def whole(self, key: str, low: int | None = 0, high: int | None = None, expected: str = "") -> int | None:
        expected = expected or _a_whole_number(low, high)
        if (value := self.decimal(key, expected)) is None:
            return None
        if value != int(value) or (low is not None and value < low) or (high is not None and value > high):
            self.wrong(key, expected)
            return None
        return int(value)

    def clock(self, key: str, expected: str = _A_DATE_TIME) -> datetime | None:
        if key not in self.data:
            return None
        value = self.data[key]
        if isinstance(value, str) and ":" in value:  # JSON has no date-times
            with suppress(ValueError):
                value = datetime.fromisoformat(value)
        if not isinstance(value, datetime):
            self.wrong(key, expected)
        elif value.tzinfo or value.second or value.microsecond:
            self.wrong(key, tr("expected a date-time on a whole minute, with no time zone"))
        else:
            return value
        return None

    def minute(self, key: str, start: datetime | None, expected: str = _A_MINUTE) -> int | None:
        """Minutes from departure, given as such or as a date-time."""
        if not isinstance(self.data.get(key), str | datetime):
            return self.whole(key, low=None, expected=expected)
        if (moment := self.clock(key, expected)) is None:
            return None
        if start is None:
            self.fault(
                tr("{key} = {value} is a date-time, which needs the scenario's `start`", key=key, value=quoted(moment))
            )
            return None
        return Dated((moment - start) // timedelta(minutes=1))

    def near_minute(self, key: str, start: datetime | None) -> int | None:
        """The same, for a time that the timetable computes with."""
        minute = self.minute(key, start)
        if minute is not None and abs(minute) > limits.TRIP_MINUTES:
            self.wrong(key, tr("expected a time within {limit:,} minutes of departure", limit=limits.TRIP_MINUTES))
            return None
        return minute


def _either(one: str, other: str) -> str:
    return tr("{one} or {other}", one=one, other=other)


@cache
def _a_whole_number(low: int | None, high: int | None) -> str:
    if low is None:
        return tr("expected a whole number")
    if high is None:
        return tr("expected a whole number, {low:,} or more", low=low)
    return tr("expected a whole number from {low:,} to {high:,}", low=low, high=high)
