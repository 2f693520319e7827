"""A tanker's figures as people type them, in a flag, a form or a cell."""

import math
import re
from datetime import datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from itertools import dropwhile
from typing import Any, NamedTuple

from scenarios.model.names import Warn
from scenarios.tables.hours import hours_note, working_hours
from scenarios.tables.options import Day, ImportOptions
from scenarios.text import limits
from scenarios.text.dates import DateReader, is_bare_time, read_trip_time
from scenarios.text.errors import InputError, at_place, errors_at, quoted, suggestion
from scenarios.text.messages import layout, tr
from scenarios.text.notices import Caution, note_at
from scenarios.text.numbers import exact, rounded
from scenarios.text.quantities import Number, read_minutes, read_pump_rate, read_speed, read_volume, typed_number
from scenarios.text.units import CURRENCIES, split_unit, words

# By the keys of [[tankers]], and "running_cost". A `trips` of None is to be worked out.
Figures = dict[str, Any]

BY_HEADING = ("speed_out", "speed_back")
BY_CURRENT = ("speed_up", "speed_down")
_NAMES = {
    "name": "name, tanker, tanker name, vessel, танкер, бункеровщик, название, наименование, судно",
    "speed_out": "speed out, скорость туда",
    "speed_back": "speed back, скорость обратно",
    "speed_up": "speed up, speed upstream, upstream speed, скорость вверх, скорость против течения",
    "speed_down": "speed down, speed downstream, downstream speed, скорость вниз, скорость по течению",
    "pump_rate": "pump rate, pumping rate, pump capacity, pump, discharge rate, насос, подача, производительность, "
    "скорость перекачки, скорость выдачи",
    "mooring": "mooring, mooring time, швартовка, швартовки",
    "capacity": "capacity, вместимость, грузовместимость, ёмкость, объём, грузоподъёмность",
    "aboard": "aboard, on board, onboard, fuel aboard, fuel on board, in hold, in the hold, rob, на борту, "
    "топливо на борту, топлива на борту, остаток, остаток топлива, остаток груза, остаток на борту, груз на борту, "
    "наличие, наличие топлива, в танках",
    "ready": "ready, ready at, ready time, готов, готов к, готовность, готовности",
    "trips": "trips, most trips, рейсы, рейсов",
    "reload": "reload, reload time, reloading, reloading time, погрузка, погрузки, загрузка, загрузки, налив, налива",
    "hours": "hours, working hours, часы работы, часы хода, режим работы",
    "running_cost": "running cost, стоимость хода, стоимость часа, цена хода",
}
_KEY_OF = {tuple(words(name)): key for key, names in _NAMES.items() for name in names.split(",")}
# Words that may stand around a figure's name without changing which figure it is.
_BEFORE = frozenset(words("время, число, количество, кол-во, number of, cargo, грузовой, грузовая"))
_AFTER = frozenset(words("насоса, насосов, грузового, грузовых, танков, танкера, судна"))
_NEXT_PAIR = re.compile(r",\s*(?=[^\W\d][\w -]*=)")  # a comma may also stand in a number, or between hours
_DECIMALS = 9


class RunningCost(NamedTuple):
    """What a tanker costs for each hour until it is home, in the `currency` that was typed, if one was."""

    per_hour: Decimal
    currency: str | None


def flag_of(key: str) -> str:
    """The flag of `fuelrun import` that gives a tanker's `key`."""
    return "--" + _option_of(key).replace("_", "-")


def _option_of(key: str) -> str:
    """The field of `ImportOptions` that gives a tanker's `key`."""
    if key == "name":
        return "tanker_name"
    return key


def key_and_rest(header: str) -> tuple[str | None, list[str]]:
    """The key of the figure that `header` begins by naming, if it does, and its other words."""
    tokens = list(dropwhile(_BEFORE.__contains__, words(header)))
    for length in range(min(len(tokens), 3), 0, -1):
        if key := _KEY_OF.get(tuple(tokens[:length])):
            return key, list(dropwhile(_AFTER.__contains__, tokens[length:]))
    return None, tokens


def flagged_figures(options: ImportOptions, day: Day, notice: Warn) -> Figures:
    """The tanker's figures that `options` give by flags of their own, such as `--capacity`."""
    figures = {}
    for key in _NAMES:
        given = getattr(options, _option_of(key))
        if given is not None:
            figures[key] = read_tanker_figure(key, flag_of(key), given, day, notice)
    check_one_pair(figures, "")
    return figures


def listed_figures(text: str, number: int, day: Day, notice: Warn) -> Figures:
    """The figures of tanker `number`, from a `text` that gives it whole, as "name=Kedr,speed-up=11" does."""
    place = tr("tanker {number}", number=number)
    figures: Figures = {}
    for pair in filter(None, _NEXT_PAIR.split(text.strip(" ,"))):
        name, equals, value = pair.partition("=")
        key, rest = key_and_rest(name)
        name = name.strip()
        if not equals or "=" in value:
            problem = tr('found {text}; expected figures such as "name=Kedr,capacity=90t"', text=quoted(pair))
            raise InputError(at_place(place, problem))
        if key is None or rest:
            hint = suggestion(name, [known.replace("_", "-") for known in _NAMES])
            raise InputError(at_place(place, tr("unknown key {key}; {hint}", key=quoted(name), hint=hint)))
        if key in figures:
            raise InputError(at_place(place, tr("{key} is given twice", key=quoted(name))))
        figures[key] = read_tanker_figure(
            key, layout("{tanker}, {key}", tanker=place, key=name), value.strip(), day, notice
        )
    check_one_pair(figures, place)
    return figures


def check_one_pair(figures: Figures, place: str) -> None:
    """Refuse `figures` that have speeds of both pairs: out and back, and up and down."""
    if figures.keys() & BY_HEADING and figures.keys() & BY_CURRENT:
        problem = tr("speeds up and down stand in place of speeds out and back; give one pair, and not both")
        raise InputError(at_place(place, problem))


def overlaid(under: Figures, over: Figures) -> Figures:
    """The figures `under`, with those `over` in their place. A speed of one pair puts the other pair aside."""
    aside: tuple[str, ...] = ()
    if over.keys() & BY_HEADING:
        aside = BY_CURRENT
    elif over.keys() & BY_CURRENT:
        aside = BY_HEADING
    return {key: value for key, value in under.items() if key not in aside} | over


def read_tanker_figure(key: str, place: str, given: Any, day: Day, notice: Warn) -> Any:
    """What was `given` for a tanker's `key`, as a scenario file has it. Errors and notices name `place`."""
    if key == "name":
        return " ".join(given.split())
    if key == "hours":
        return _hours(place, given, notice)
    if key == "ready":
        return _ready(place, given, day, notice)
    if key == "trips":
        return _trips(place, given)
    if key == "running_cost":
        return _running_cost(place, given)
    if key == "mooring":
        return not_negative(place, read_minutes(place, given))
    if key == "reload":
        return math.ceil(not_negative(place, read_minutes(place, given)))
    if key == "aboard":
        return not_negative(place, read_volume(place, given, day.density))
    if key == "capacity":
        number = read_volume(place, given, day.density)
    elif key == "pump_rate":
        number = read_pump_rate(place, given, day.density)
    else:
        number = read_speed(place, given)
    if number <= 0:
        raise InputError(at_place(place, tr("found {value}; expected a number above 0", value=quoted(given))))
    return number


def not_negative(place: str, number: Decimal) -> Decimal:
    """`number`, which is refused at `place` if it is below 0."""
    if number < 0:
        raise InputError(at_place(place, tr("found {cell}; expected a number, 0 or more", cell=quoted(number))))
    return number


def _hours(place: str, given: Any, notice: Warn) -> list[str]:
    with errors_at(place):
        hours = working_hours(given)
    if note := hours_note(given):
        notice(note_at(place, note))
    return hours


def _ready(place: str, given: datetime | int | str, day: Day, notice: Warn) -> datetime | int:
    """When a tanker can leave, as a date-time or in minutes. A time of day alone is on the day of departure."""
    if isinstance(given, str) and day.start and is_bare_time(given):
        before_midnight = day.start.replace(hour=0, minute=0) - timedelta(minutes=1)
        with errors_at(place):
            given = DateReader(before_midnight).read(given)
    moment = read_trip_time(place, given, day.start) if isinstance(given, str) else given
    if isinstance(moment, int):
        return int(not_negative(place, Decimal(moment)))
    if day.start is None:
        raise InputError(at_place(place, tr("a time needs that of departure; give {start}", start="--start")))
    if moment > day.start:
        return moment
    if moment < day.start:
        early = tr(
            "{place}: {time:%Y-%m-%d %H:%M} is before the departure, so the tanker is ready at once; "
            "if a later day is meant, give its date",
            place=place,
            time=moment,
        )
        notice(Caution.of(early))
    return 0


def _trips(place: str, given: int | str) -> int | None:
    """The most trips that a tanker may make, or None if they are to be worked out."""
    text = str(given).strip().casefold()
    if text in ("auto", "авто"):
        return None
    if text not in map(str, range(1, limits.TRIPS + 1)):
        problem = tr('found {value}; expected 1 to {limit} trips, or "auto"', value=quoted(given), limit=limits.TRIPS)
        raise InputError(at_place(place, problem))
    return int(text)


def _running_cost(place: str, given: Number) -> RunningCost:
    text, unit = split_unit(str(given))
    if unit.kind not in (None, *CURRENCIES):
        raise InputError(at_place(place, tr("found {value}; expected money for each hour", value=quoted(given))))
    number = exact(not_negative(place, typed_number(place, text)))
    return RunningCost(rounded(Fraction(number * unit.size, unit.hours or 1), _DECIMALS), unit.kind)
