"""Amounts, shares and times as people read them. Each keeps its number as a field, for a language to format."""

from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal

from fuelrun.wording.text import short
from scenarios.model.scenario import Criterion, Scenario, Values
from scenarios.model.sheet import MONEY
from scenarios.text.messages import by_english, in_context, joined, layout, tr
from scenarios.text.numbers import Exact, written
from scenarios.text.weekdays import DAY_NAMES
from solvers.pareto.totals import has_total, total

_MONTHS = (
    tr("Jan"), tr("Feb"), tr("Mar"), tr("Apr"), tr("May"), tr("Jun"),
    tr("Jul"), tr("Aug"), tr("Sep"), tr("Oct"), tr("Nov"), tr("Dec"),
)  # fmt: skip
# The criteria and units that `import` and the bundled scenarios name. Any other name is the user's, and stays.
_STANDARD_NAMES = by_english(
    in_context("criterion", "Idle cost"),
    in_context("criterion", "idle cost"),
    in_context("criterion", "Late cost"),
    in_context("criterion", "late cost"),
    in_context("criterion", "Lost output"),
    in_context("criterion", "lost output"),
    in_context("criterion", "Waiting"),
    in_context("criterion", "waiting"),
    in_context("criterion", "Running cost"),
    in_context("criterion", "running cost"),
    in_context("criterion", "Hours dry"),
    in_context("criterion", "hours dry"),
    in_context("unit", "h"),
    in_context("unit", "RUB"),
    in_context("unit", "t"),
    in_context("unit", "min"),
)
# For the title of a pane, where another language may need a shorter name than it has in a sentence.
_BRIEF_NAMES = by_english(
    in_context("criterion, briefly", "Idle cost"),
    in_context("criterion, briefly", "idle cost"),
    in_context("criterion, briefly", "Late cost"),
    in_context("criterion, briefly", "late cost"),
)
# A narrow column is headed by the criterion's key.
_STANDARD_KEYS = by_english(
    in_context("criterion key", "idle"),
    in_context("criterion key", "late"),
    in_context("criterion key", "output"),
    in_context("criterion key", "waiting"),
    in_context("criterion key", "running"),
    in_context("criterion key", "dry"),
)


def standard(name: str, *, brief: bool = False) -> str:
    """A name that we gave to a criterion or a unit, as a message. The user's own names stay as they are."""
    if " + " in name:  # a sum of criteria
        return joined(" + ", (standard(part, brief=brief) for part in name.split(" + ")))
    if brief and name in _BRIEF_NAMES:
        return _BRIEF_NAMES[name]
    return _STANDARD_NAMES.get(name, name)


def tag(criterion: Criterion, width: int) -> str:
    """The shortest name of a criterion: its key, which is a message if the key and the name are both ours."""
    if not all(name in _STANDARD_NAMES for name in criterion.name.split(" + ")):
        return short(criterion.key, width)
    return short(joined("+", (_STANDARD_KEYS.get(key, key) for key in criterion.key.split("+"))), width)


def amount(value: Decimal | int) -> str:
    """`value` with its thousands grouped, and as many decimals as it has."""
    return layout("{value:,f}", value=Decimal(value))


def figure(value: Exact | None) -> str:
    """An exact number as a file would write it, with its thousands grouped. Empty for None."""
    if value is None:
        return ""
    return amount(written(value))


def written_or_none(value: Exact | None) -> int | Decimal | None:
    """An exact number as a cell or a JSON document holds it, or None for one that is not known."""
    if value is None:
        return None
    return written(value)


def litres(value: Exact | float) -> str:
    """`value` to the nearest litre, without the unit."""
    return amount(round(value))


def pair(values: Values) -> str:
    """The two `values` in brackets, as in "(900, 360)"."""
    return in_context("pair of values", "({first:f}, {second:f})", first=values[0], second=values[1])


def unit_text(criterion: Criterion) -> str:
    """The criterion's unit. Empty for money of no known currency, which is shown as a bare number."""
    if criterion.unit == MONEY:
        return ""
    return standard(short(criterion.unit, 12).rstrip())


def with_unit(criterion: Criterion, value: Decimal) -> str:
    """`value` followed by the criterion's unit, as in "1,260 RUB"."""
    unit = unit_text(criterion)
    if not unit:
        return amount(value)
    return layout("{value:,f} {unit}", value=Decimal(value), unit=unit)


def title(criterion: Criterion, *, brief: bool = False) -> str:
    """The criterion's name and unit, for a column or an axis: "Idle cost, RUB"."""
    return titled(short(standard(criterion.name, brief=brief)), criterion)


def titled(name: str, criterion: Criterion) -> str:
    """The title of a column that is counted in the criterion's unit."""
    unit = unit_text(criterion)
    if not unit:
        return name
    return layout("{name}, {unit}", name=name, unit=unit)


def noun(criterion: Criterion, *, brief: bool = False) -> str:
    """The criterion's name in mid-sentence. An abbreviation keeps its capitals."""
    name = short(criterion.name)
    is_abbreviation = name[1:2].isupper()
    if not is_abbreviation:
        name = name[:1].lower() + name[1:]
    return standard(name, brief=brief)


def totals(scenario: Scenario, values: Values, *, brief: bool = False) -> str:
    """The two `values`, each with its criterion's name and unit, as in "idle cost 900, late cost 360"."""
    parts = (
        layout("{criterion} {value}", criterion=noun(criterion, brief=brief), value=with_unit(criterion, value))
        for criterion, value in zip(scenario.pair, values, strict=True)
    )
    return joined(", ", parts)


def money(scenario: Scenario, value: Decimal) -> str:
    """A total, or a difference of totals, in the unit that the two criteria share."""
    return with_unit(scenario.pair[0], value)


def costs(scenario: Scenario, values: Values, *, brief: bool = False) -> str:
    """As `totals`, but with their sum where they have one: "1,260 RUB = idle cost 900 + late cost 360"."""
    if not has_total(scenario):
        return totals(scenario, values, brief=brief)
    parts = (
        layout("{criterion} {value}", criterion=noun(criterion, brief=brief), value=amount(value))
        for criterion, value in zip(scenario.pair, values, strict=True)
    )
    return layout("{total} = {parts}", total=money(scenario, total(scenario, values)), parts=joined(" + ", parts))


def percent(share: float | None, decimals: int = 1) -> str:
    """A `share` from 0 to 1 as a percentage, or "n/a" for None."""
    if share is None:
        return tr("n/a")
    if 0 < share < 1:  # never "all" for "nearly all", nor "none" for "few"
        step = 10.0 ** -(decimals + 2)
        share = min(max(share, step), 1 - step)
    return layout("{share:.{decimals}%}", share=share, decimals=decimals)


def seconds(value: float) -> str:
    """A running time: in milliseconds if it is under a second."""
    if value < 1:
        return tr("{time:.1f} ms", time=value * 1000)
    return tr("{time:,.1f} s", time=value)


def duration(minutes: int) -> str:
    """`minutes` in hours and minutes, as in "2 h 05 min"."""
    hours, rest = divmod(minutes, 60)
    if not hours:
        return tr("{minutes} min", minutes=rest)
    if not rest:
        return tr("{hours:,} h", hours=hours)
    return tr("{hours:,} h {minutes:02} min", hours=hours, minutes=rest)


def span(minutes: int) -> str:
    """`minutes` for a narrow column, as in "45 min" or "58 h 13"."""
    hours, rest = divmod(minutes, 60)
    if hours and rest:
        return tr("{hours:,} h {minutes:02}", hours=hours, minutes=rest)
    return duration(minutes)


def signed_span(minutes: int) -> str:
    """The same with its sign, for a time that is later or earlier than another."""
    if not minutes:
        return "0"
    sign = "-" if minutes < 0 else "+"
    return layout("{sign}{span}", sign=sign, span=span(abs(minutes)))


def wall_time(scenario: Scenario, minute: int) -> datetime | None:
    """The date and time of `minute`. None if the scenario has no start, or the calendar does not reach so far."""
    return time_after(scenario.start, minute)


def time_after(start: datetime | None, minute: int) -> datetime | None:
    """The same, for minutes that count from `start`."""
    if start:
        with suppress(OverflowError):
            return start + timedelta(minutes=minute)
    return None


def day_text(moment: datetime) -> str:
    """The day and month of `moment`, as in "13 Jun"."""
    return in_context("date", "{day} {month}", day=moment.day, month=_MONTHS[moment.month - 1])


def weekday_text(moment: datetime) -> str:
    """The day of the week of `moment`, as in "Sat"."""
    return DAY_NAMES[moment.weekday()]


def time_of_day(moment: datetime) -> str:
    """The hours and minutes of `moment`, as in "03:15"."""
    return layout("{moment:%H:%M}", moment=moment)


def clock(scenario: Scenario, minute: int) -> str:
    """`minute` for a column of times: its day and time where the scenario has a start, and else the number."""
    if moment := wall_time(scenario, minute):
        return layout("{day} {moment:%H:%M}", day=day_text(moment), moment=moment)
    return amount(minute)


def short_clock(scenario: Scenario, minute: int) -> str:
    """`minute` for a narrow column: the time of day, and the days since the day of departure, as in "03:15+1"."""
    moment = wall_time(scenario, minute)
    if not moment or not scenario.start:
        return amount(minute)
    days = (moment.date() - scenario.start.date()).days
    if days:
        return layout("{moment:%H:%M}{days:+}", moment=moment, days=days)
    return time_of_day(moment)


def when(scenario: Scenario, minute: int) -> str:
    """`minute` for a sentence: "13 Jun 03:15" where the scenario has a start, and else "minute 195"."""
    if wall_time(scenario, minute):
        return clock(scenario, minute)
    return tr("minute {minute:,}", minute=minute)
