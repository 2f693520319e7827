"""The figures of a vessel, a lock or the river as `--set KEY=VALUE` gives them, put as a `changed` fact's keys."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from fuelrun.fleet.wording.fact_words import PRICES
from fuelrun.fleet.wording.typed_time import read_time_after, read_time_near
from scenarios.formats.facts import time_data
from scenarios.formats.figures import ADD_CLOSED, Keys
from scenarios.model.calendar import DAY
from scenarios.model.fact import Subject
from scenarios.model.fleet import Fleet, time_of
from scenarios.model.names import Warn
from scenarios.model.sheet import MONEY
from scenarios.tables.hours import hours_note, typed_hours, working_hours
from scenarios.tables.options import Day, checked_density
from scenarios.tables.tanker_figures import BY_CURRENT, BY_HEADING, check_one_pair, not_negative, read_tanker_figure
from scenarios.text.dates import DateReader, is_bare_time
from scenarios.text.errors import InputError, at_place, errors_at, quoted, suggestion
from scenarios.text.messages import layout, tr
from scenarios.text.notices import note_at
from scenarios.text.numbers import Exact, exact, written
from scenarios.text.quantities import read_kilometre, read_minutes, read_pump_rate, read_volume, typed_number

# What may be set on each. `fuel` and a later `aboard` become facts of their own.
SETTABLE: dict[Subject, tuple[str, ...]] = {
    "tanker": (
        *BY_HEADING, *BY_CURRENT, "pump_rate", "mooring", "capacity", "reload", "price", "hours", "closed", "aboard",
        "ready",
    ),
    "dredger": (
        "km", "tank", "burn", "reserve", "service", "idle_cost", "late_cost", "late_fee", "hours", "closed", "remarks",
        "fuel",
    ),
    "lock": ("km", "minutes", "hours", "closed"),
    "river": ("base_km", "upstream", "reserve_hours", "unit", "decimals", "density"),
}  # fmt: skip
_OTHER_NAMES = {("tanker", "running_cost"): "price", ("dredger", "price"): "idle_cost"}
_NOTHING = ("", "none", "нет")
_DAY_AND_NIGHT = re.compile(r"([0-9.,]+)\s*/\s*([0-9.,]+)")
_NEXT_SPAN = re.compile(r";|,\s*(?=[0-9]{1,2}(?:[:.][0-9]{2})?\s*[-–—])")
_FROM_TO = re.compile(r"\s+(?:[-–—]|to|until|до|по)\s+|[–—]|\.\.+|(?<=:[0-9]{2})[-/]")


@dataclass(frozen=True)
class FigureReader:
    """Reads the settings of one change.

    Attributes:
        what: The sort of thing that is changed.
        standing: The keys that it has.
        fleet: For the density and the currency.
        minute: That of the change.
        now: That of the clock.
        notice: Told of whatever is assumed.
    """

    what: Subject
    standing: Keys
    fleet: Fleet
    minute: int
    now: int
    notice: Warn

    def read(self, settings: Iterable[str]) -> dict[str, Any]:
        """The keys that some `settings` give. "none" takes a key away, and `closed` adds to the closures that stand."""
        keys: dict[str, Any] = {}
        given = set()
        for setting in settings:
            key, text = self._split(setting)
            place = layout("--set {key}", key=key)
            if key in given and key != "closed":
                raise InputError(at_place("--set", tr("{key} is given twice", key=quoted(key))))
            given.add(key)
            if key in PRICES:
                self._put_price(keys, key, place, text)
            elif text.casefold() in _NOTHING:
                keys[key] = None
            elif key == "closed":
                keys.setdefault(ADD_CLOSED, []).append(self._closure(place, text))
            else:
                keys[key] = _as_json(self._value(key, place, text))
        return self._with_one_pair_of_speeds(keys)

    def _split(self, setting: str) -> tuple[str, str]:
        name, equals, text = setting.partition("=")
        if not equals:
            problem = tr("found {text}; expected KEY=VALUE, such as speed_out=11", text=quoted(setting))
            raise InputError(at_place("--set", problem))
        key = name.strip().casefold().replace("-", "_")
        key = _OTHER_NAMES.get((self.what, key), key)
        if key not in SETTABLE[self.what]:
            hint = suggestion(key, SETTABLE[self.what])
            raise InputError(at_place("--set", tr("unknown key {key}; {hint}", key=quoted(name), hint=hint)))
        return key, text.strip()

    @property
    def _day(self) -> Day:
        return Day(self.fleet.density, time_of(self.minute), 0)

    def _value(self, key: str, place: str, text: str) -> Any:
        if key in ("remarks", "unit", "upstream"):
            return text
        if key in ("km", "base_km"):
            return read_kilometre(place, text)
        if key in ("tank", "reserve", "fuel", "aboard"):
            return not_negative(place, read_volume(place, text, self.fleet.density))
        if key in ("service", "minutes"):
            return math.ceil(not_negative(place, read_minutes(place, text)))
        if key in ("reserve_hours", "decimals"):
            return typed_number(place, text)
        if key == "density":
            return written(checked_density(text, place))
        if key == "burn":
            return read_typed_burn(place, text, self.fleet.density)
        if key == "ready":
            return time_data(read_time_after(place, text, self.now, self.minute))
        if key == "hours" and self.what == "lock":  # which alone may open at single minutes
            with errors_at(place):
                hours = typed_hours(text)
            if note := hours_note(text):
                self.notice(note_at(place, note))
            return hours
        return read_tanker_figure(key, place, text, self._day, self.notice)

    def _put_price(self, keys: dict[str, Any], key: str, place: str, text: str) -> None:
        """Put a price into its criterion's term, and keep the rest of that term."""
        criterion, part = PRICES[key]
        if text.casefold() in _NOTHING:
            text = "0"
        cost = read_tanker_figure("running_cost", place, text, self._day, self.notice)
        if cost.currency and self.fleet.unit not in ("", MONEY, cost.currency):
            problem = tr("the fleet's prices are in {unit}, and not {other}", unit=self.fleet.unit, other=cost.currency)
            raise InputError(at_place(place, problem))
        penalty = keys.setdefault("penalty", {})
        term = penalty.get(criterion) or self.standing.get("penalty", {}).get(criterion) or {}
        if isinstance(term, list) and len(term) == 1:
            term = term[0]
        if not isinstance(term, dict) or "steps" in term:
            self.notice(at_place(place, tr("this one price replaces several terms or steps")))
            term = {}
        term = {**term, part: _as_json(cost.per_hour)}
        if part == "per_hour":
            term.pop("rate", None)
        if criterion == "idle":
            term["after"] = "dry"
        penalty[criterion] = term

    def _closure(self, place: str, text: str) -> list[str | None]:
        """A period such as "14.08 8:00 - 14.08 18:00" or "tomorrow 8:00-18:00". A bare date counts whole."""
        ends = _FROM_TO.split(re.sub(r"^(from|с)\s+", "", text, flags=re.IGNORECASE))
        if len(ends) != 2:
            problem = tr('found {text}; expected a period such as "14.08 8:00 - 14.08 18:00"', text=quoted(text))
            raise InputError(at_place(place, problem))
        first, last = (end.strip() for end in ends)
        start = read_time_near(place, first, self.now, self.minute)
        end = read_time_after(place, last, self.now, start)
        if not is_bare_time(last) and DateReader(time_of(start)).understand(last).clock is None:
            end += DAY
        if end <= start:
            raise InputError(at_place(place, tr("{text} does not end after it begins", text=quoted(text))))
        return [time_data(start), time_data(end)]

    def _with_one_pair_of_speeds(self, keys: dict[str, Any]) -> dict[str, Any]:
        """A speed of one pair puts the other pair aside."""
        speeds = {key: keys[key] for key in (*BY_HEADING, *BY_CURRENT) if keys.get(key)}
        check_one_pair(speeds, "--set")
        if speeds.keys() & BY_CURRENT and not self.fleet.river.upstream:
            raise InputError(
                tr(
                    "speeds up and down need to know whether the kilometres are rising or falling upstream; "
                    "first give --change river --set upstream=rising, or falling"
                )
            )
        for pair, other in ((BY_HEADING, BY_CURRENT), (BY_CURRENT, BY_HEADING)):
            if speeds.keys() & pair:
                return keys | {key: None for key in other if key in self.standing}
        return keys


def read_typed_burn(place: str, text: str, density: Exact) -> Any:
    """A burn as its key has it, from "130", "2.4t/day", "130/70" for day and night, or "06:00-18:00=130,..."."""
    if by_day := _DAY_AND_NIGHT.fullmatch(text.strip()):
        text = f"06:00-18:00={by_day[1]};18:00-06:00={by_day[2]}"
    if "=" not in text:
        return _as_json(not_negative(place, read_pump_rate(place, text, density)))
    rates = {}
    for part in _NEXT_SPAN.split(text):
        span, _, rate = part.partition("=")
        with errors_at(place):
            periods = working_hours(span) or ["00:00-24:00"]
        for period in periods:
            rates[period] = _as_json(not_negative(place, read_pump_rate(place, rate, density)))
    return rates


def _as_json(value: Any) -> Any:
    """A number with no needless zeros, and no key at all for an empty list of hours."""
    if isinstance(value, Decimal):
        return written(exact(value))
    if value == []:
        return None
    return value
