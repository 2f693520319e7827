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
Word = TypeVar("Word", bound=str)
_MOST_PROBLEMS = 1_000
_A_NUMBER = tr("expected a number")
_A_POSITIVE_NUMBER = tr("expected a number above 0")
_NOT_NEGATIVE = tr("expected a number, 0 or more")
_A_DATE_TIME = tr("expected a date-time such as 2026-06-13T06:00:00")
_A_MINUTE = tr("expected whole minutes or a date-time")


class Fields:
    """A table of a file, read key by key, and the faults found in that file so far.

    Each getter returns None for a key that is absent or wrong, and notes what was wrong. `place` names the table in
    those notes. A table shares its `problems` with the tables inside it, and `finish` raises them all.
    """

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
        """Note `message` as a fault of this table. Reading stops once there are very many."""
        self.problems.append(at_place(self.place, message))
        if len(self.problems) >= _MOST_PROBLEMS:
            self.finish()

    def wrong(self, key: str, expected: str) -> None:
        """Note the value of `key` as a fault. `expected` is a whole clause, such as "expected a list"."""
        self.fault(layout("{key} = {value}; {expected}", key=key, value=quoted(self.data[key]), expected=expected))

    def finish(self) -> None:
        """Raise an InputError with every fault noted so far, if there is any."""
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
        """Note each `required` key that is missing, and each that is not `optional` either. None allows any."""
        if optional is not None:
            for key in self.data:
                if key not in required and key not in optional:
                    hint = suggestion(str(key), list(dict.fromkeys([*required, *optional])))
                    self.fault(tr("unknown key {key}; {hint}", key=quoted(key), hint=hint))
        for key in required:
            if self.is_table and key not in self.data:
                self.fault(tr("the key {key} is missing", key=quoted(key)))
        return self

    def format(self) -> None:
        """Check the key `format`. One newer than ours stops the reading, since the other keys may mean anything."""
        version = self.whole("format", low=1)
        if version and version > FORMAT:
            raise InputError(
                tr(
                    "format = {version} is newer than this program, which reads {ours}; upgrade fuelrun",
                    version=version,
                    ours=FORMAT,
                )
            )

    def inner(self, data: Any, place: str) -> "Fields":
        """`data` as a table at `place` inside this one."""
        if self.place:
            place = joined(", ", [self.place, place])
        return Fields(data, place, self.problems)

    def table(self, key: str) -> "Fields":
        """The table under `key`, which is empty if the key is absent or wrong."""
        return self.inner(self.data.get(key, {}), key)

    def items(self, key: str) -> list[Any]:
        """The list under `key`, which is empty if the key is absent or wrong."""
        value = self.data.get(key, [])
        if isinstance(value, list | tuple):
            return list(value)
        self.wrong(key, tr("expected a list"))
        return []

    def tables(self, key: str, place: Callable[..., str]) -> Iterator["Fields"]:
        """Each table in the list under `key`. `place` names one from its `number`, which counts from 1."""
        return (self.inner(item, place(number=number)) for number, item in enumerate(self.items(key), 1))

    def text(self, key: str, *, blank: bool = True) -> str | None:
        """The text under `key`, which may be empty only if `blank`."""
        if key not in self.data:
            return None
        value = self.data[key]
        if isinstance(value, str) and (blank or value.strip()):
            with suppress(UnicodeEncodeError):  # JSON can spell half a character
                return value.encode("utf-8").decode("utf-8")
        if blank:
            self.wrong(key, tr("expected text in quotes"))
        else:
            self.wrong(key, tr("expected text in quotes, not empty"))
        return None

    def flag(self, key: str) -> bool | None:
        """The true or false under `key`."""
        if key in self.data and not isinstance(self.data[key], bool):
            self.wrong(key, tr("expected true or false"))
            return None
        return self.data.get(key)

    def choice(self, key: str, choices: Collection[Word]) -> Word | None:
        """The one of `choices` that is under `key`."""
        if key not in self.data:
            return None
        value = self.data[key]
        for choice in choices:
            if isinstance(value, str) and value == choice:
                return choice
        self.wrong(key, tr("expected {choices}", choices=reduce(_either, map(quoted, choices))))
        return None

    def decimal(self, key: str, expected: str = _A_NUMBER) -> Decimal | None:
        """The number under `key`, digit for digit. `expected` is what to say of anything else."""
        if key not in self.data:
            return None
        value = self.data[key]
        if isinstance(value, float):  # from Python, where 0.1 means what it says
            value = Decimal(str(float(value)))
        if isinstance(value, bool) or not isinstance(value, Integral | Decimal):
            self.wrong(key, expected)
            return None
        number = value if isinstance(value, Decimal) else int(value)
        if not manageable(number):
            self.wrong(
                key,
                tr(
                    "expected a finite number of at most {digits} digits on each side of the point",
                    digits=limits.DIGITS,
                ),
            )
            return None
        return Decimal(number)

    def number(self, key: str, *, signed: bool = False, positive: bool = False) -> Exact | None:
        """The exact number under `key`. It is 0 or more, unless it may be `signed` or must be `positive`."""
        if self._is_plain_count(key):
            return int(self.data[key])
        if signed:
            expected = _A_NUMBER
        elif positive:
            expected = _A_POSITIVE_NUMBER
        else:
            expected = _NOT_NEGATIVE
        value = self.decimal(key, expected)
        if value is None:
            return None
        if not signed and (value < 0 or (positive and value == 0)):
            self.wrong(key, expected)
            return None
        return exact(value)

    def whole(self, key: str, low: int | None = 0, high: int | None = None, expected: str = "") -> int | None:
        """The whole number under `key`, from `low` to `high`. None sets no bound."""
        if self._is_plain_count(key) and (low or 0) <= self.data[key] and (high is None or self.data[key] <= high):
            return int(self.data[key])
        expected = expected or _a_whole_number(low, high)
        value = self.decimal(key, expected)
        if value is None:
            return None
        too_low = low is not None and value < low
        too_high = high is not None and value > high
        if value != int(value) or too_low or too_high:
            self.wrong(key, expected)
            return None
        return int(value)

    def _is_plain_count(self, key: str) -> bool:
        """Whether `key` has a whole number above 0, as most do. Those need not go by way of a `Decimal`."""
        value = self.data.get(key)
        return type(value) is int and value > 0 and manageable(value)

    def clock(self, key: str, expected: str = _A_DATE_TIME) -> datetime | None:
        """The date-time under `key`, which must be on a whole minute and have no time zone."""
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
        """The minutes from departure under `key`, given as such or as a date-time, which counts from `start`."""
        if not isinstance(self.data.get(key), str | datetime):
            return self.whole(key, low=None, expected=expected)
        moment = self.clock(key, expected)
        if moment is None:
            return None
        if start is None:
            self.fault(
                tr("{key} = {value} is a date-time, which needs the scenario's `start`", key=key, value=quoted(moment))
            )
            return None
        return Dated((moment - start) // timedelta(minutes=1))

    def near_minute(self, key: str, start: datetime | None) -> int | None:
        """The `minute` under `key`, which must be near enough to departure for the timetable to compute with."""
        minute = self.minute(key, start)
        if minute is not None and abs(minute) > limits.TRIP_MINUTES:
            self.wrong(key, tr("expected a time within {limit:,} minutes of departure", limit=limits.TRIP_MINUTES))
            return None
        return minute


def without_empty(data: dict[str, Any]) -> dict[str, Any]:
    """`data` without the keys whose values are None, 0 or empty, which a file leaves out."""
    return {key: value for key, value in data.items() if value}


def _either(one: str, other: str) -> str:
    return tr("{one} or {other}", one=one, other=other)


@cache
def _a_whole_number(low: int | None, high: int | None) -> str:
    if low is None:
        return tr("expected a whole number")
    if high is None:
        return tr("expected a whole number, {low:,} or more", low=low)
    return tr("expected a whole number from {low:,} to {high:,}", low=low, high=high)
