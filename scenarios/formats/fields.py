"""Typed keys of a TOML or JSON table. Faults are gathered, so that one reading reports them all."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta
from decimal import Decimal
from numbers import Integral
from typing import Any, TypeVar

from scenarios import limits
from scenarios.errors import InputError, quoted, suggestion
from scenarios.numbers import Exact, exact, manageable
from scenarios.penalty import Dated

FORMAT = 1
T = TypeVar("T")
_MOST_PROBLEMS = 1_000


class Fields:
    """Each getter returns None for a key that is absent or wrong, and notes what was wrong."""

    def __init__(self, data: Any, place: str = "", problems: list[str] | None = None) -> None:
        self.place = place
        self.problems = [] if problems is None else problems
        self.is_table = isinstance(data, dict)
        self.data: dict[str, Any] = data if self.is_table else {}
        if not self.is_table:
            self.fault(f"found {quoted(data)}; expected a table of keys and values")

    def __contains__(self, key: str) -> bool:
        return key in self.data

    def fault(self, message: str) -> None:
        self.problems.append(f"{self.place}: {message}" if self.place else message)
        if len(self.problems) >= _MOST_PROBLEMS:
            self.finish()

    def wrong(self, key: str, expected: str) -> None:
        self.fault(f"{key} = {quoted(self.data[key])}; expected {expected}")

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
                self.fault(f"{key}: {problem}" if key else problem)

    def keys(self, required: Collection[str] = (), optional: Collection[str] | None = ()) -> "Fields":
        """Note missing keys, and unknown ones unless `optional` is None."""
        if optional is not None:
            for key in self.data:
                if key not in required and key not in optional:
                    self.fault(f"unknown key {quoted(key)}; {suggestion(str(key), [*required, *optional])}")
        for key in required:
            if self.is_table and key not in self.data:
                self.fault(f"the key {quoted(key)} is missing")
        return self

    def format(self) -> None:
        """Stop at a format newer than ours, since its other keys may mean anything."""
        if (version := self.whole("format", low=1)) and version > FORMAT:
            raise InputError(f"format = {version} is newer than this program, which reads {FORMAT}; upgrade fuelrun")

    def inner(self, data: Any, place: str) -> "Fields":
        return Fields(data, f"{self.place}, {place}" if self.place else place, self.problems)

    def table(self, key: str) -> "Fields":
        return self.inner(self.data.get(key, {}), key)

    def items(self, key: str) -> list[Any]:
        value = self.data.get(key, [])
        if isinstance(value, list | tuple):
            return list(value)
        self.wrong(key, "a list")
        return []

    def tables(self, key: str, each: str) -> Iterator["Fields"]:
        return (self.inner(item, f"{each} {number}") for number, item in enumerate(self.items(key), 1))

    def text(self, key: str, *, blank: bool = True) -> str | None:
        if key not in self.data:
            return None
        value = self.data[key]
        if isinstance(value, str) and (blank or value.strip()):
            with suppress(UnicodeEncodeError):  # JSON can spell half a character
                return value.encode("utf-8").decode("utf-8")
        self.wrong(key, "text in quotes" if blank else "text in quotes, not empty")
        return None

    def flag(self, key: str) -> bool | None:
        if key in self.data and not isinstance(self.data[key], bool):
            self.wrong(key, "true or false")
            return None
        return self.data.get(key)

    def choice(self, key: str, choices: Collection[T]) -> T | None:
        if key not in self.data:
            return None
        if isinstance(self.data[key], str) and self.data[key] in choices:
            return self.data[key]
        self.wrong(key, " or ".join(map(quoted, choices)))
        return None

    def decimal(self, key: str, expected: str = "a number") -> Decimal | None:
        if key not in self.data:
            return None
        value = self.data[key]
        if isinstance(value, float):  # from Python, where 0.1 means what it says
            value = Decimal(str(float(value)))
        if isinstance(value, bool) or not isinstance(value, Integral | Decimal):
            self.wrong(key, expected)
        elif not manageable(number := value if isinstance(value, Decimal) else int(value)):
            self.wrong(key, f"a finite number of at most {limits.DIGITS} digits on each side of the point")
        else:
            return Decimal(number)
        return None

    def number(self, key: str, *, signed: bool = False, positive: bool = False) -> Exact | None:
        expected = "a number" if signed else "a number above 0" if positive else "a number, 0 or more"
        if (value := self.decimal(key, expected)) is None:
            return None
        if not signed and (value < 0 or (positive and value == 0)):
            self.wrong(key, expected)
            return None
        return exact(value)

    def whole(self, key: str, low: int | None = 0, high: int | None = None, expected: str = "") -> int | None:
        span = "" if low is None else f", {low:,} or more" if high is None else f" from {low:,} to {high:,}"
        expected = expected or f"a whole number{span}"
        if (value := self.decimal(key, expected)) is None:
            return None
        if value != int(value) or (low is not None and value < low) or (high is not None and value > high):
            self.wrong(key, expected)
            return None
        return int(value)

    def clock(self, key: str, expected: str = "a date-time such as 2026-06-13T06:00:00") -> datetime | None:
        if key not in self.data:
            return None
        value = self.data[key]
        if isinstance(value, str) and ":" in value:  # JSON has no date-times
            with suppress(ValueError):
                value = datetime.fromisoformat(value)
        if not isinstance(value, datetime):
            self.wrong(key, expected)
        elif value.tzinfo or value.second or value.microsecond:
            self.wrong(key, "a date-time on a whole minute, with no time zone")
        else:
            return value
        return None

    def minute(self, key: str, start: datetime | None, also: str = "") -> int | None:
        """Minutes from departure, given as such or as a date-time."""
        expected = f"whole minutes or a date-time{also}"
        if not isinstance(self.data.get(key), str | datetime):
            return self.whole(key, low=None, expected=expected)
        if (moment := self.clock(key, expected)) is None:
            return None
        if start is None:
            self.fault(f"{key} = {quoted(moment)} is a date-time, which needs the scenario's `start`")
            return None
        return Dated((moment - start) // timedelta(minutes=1))
