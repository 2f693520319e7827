"""Amounts, shares and times as people read them."""

from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal

from scenarios.numbers import Exact, written
from scenarios.scenario import Criterion, Scenario, Values
from tui.present.text import short

_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def amount(value: Decimal | int) -> str:
    return f"{Decimal(value):,f}"


def figure(value: Exact | None) -> str:
    return "" if value is None else amount(written(value))


def litres(value: Exact | float) -> str:
    return f"{round(value):,}"


def pair(values: Values) -> str:
    return f"({values[0]:f}, {values[1]:f})"


def with_unit(criterion: Criterion, value: Decimal) -> str:
    return f"{amount(value)} {short(criterion.unit, 12)}".rstrip()


def title(criterion: Criterion) -> str:
    return short(criterion.name) + (f", {short(criterion.unit, 12)}" if criterion.unit else "")


def noun(criterion: Criterion) -> str:
    """The criterion's name in mid-sentence."""
    name = short(criterion.name)
    return name if name[1:2].isupper() else name[:1].lower() + name[1:]


def totals(scenario: Scenario, values: Values) -> str:
    return ", ".join(f"{noun(c)} {with_unit(c, value)}" for c, value in zip(scenario.pair, values, strict=True))


def percent(share: float | None, decimals: int = 1) -> str:
    if share is None:
        return "n/a"
    step = 10.0 ** -(decimals + 2)
    return f"{min(max(share, step), 1 - step) if 0 < share < 1 else share:.{decimals}%}"  # never "all" for "nearly"


def seconds(value: float) -> str:
    return f"{value * 1000:.1f} ms" if value < 1 else f"{value:,.1f} s"


def duration(minutes: int) -> str:
    hours, rest = divmod(minutes, 60)
    return f"{rest} min" if not hours else f"{hours:,} h {rest:02} min" if rest else f"{hours:,} h"


def wall_time(scenario: Scenario, minute: int) -> datetime | None:
    if scenario.start:
        with suppress(OverflowError):
            return scenario.start + timedelta(minutes=minute)
    return None


def day_text(moment: datetime) -> str:
    return f"{moment.day} {_MONTHS[moment.month - 1]}"


def clock(scenario: Scenario, minute: int) -> str:
    """A clock time where the scenario has a start, and else the minute. Made for a column of times."""
    moment = wall_time(scenario, minute)
    return f"{day_text(moment)} {moment:%H:%M}" if moment else f"{minute:,}"


def when(scenario: Scenario, minute: int) -> str:
    """The same for a sentence."""
    return clock(scenario, minute) if wall_time(scenario, minute) else f"minute {minute:,}"
