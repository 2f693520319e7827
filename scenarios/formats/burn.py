"""The key `burn`: litres an hour, or a table of them by time of day."""

from datetime import datetime
from typing import Any

from scenarios.formats.calendar import daily_period, daily_period_text
from scenarios.formats.fields import Fields
from scenarios.model.calendar import DAY, Calendar
from scenarios.model.daily_burn import DailyBurn
from scenarios.text.errors import quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, written


def read_burn(table: Fields, start: datetime | None) -> tuple[Exact | None, DailyBurn | None]:
    """The mean burn that `table` gives, and its spans if it has any. `start` is the time at minute 0."""
    if not isinstance(table.data.get("burn"), dict):
        return table.number("burn"), None
    rates = table.table("burn")
    if start is None:
        table.fault(tr("`burn` is given by time of day, which needs the scenario's `start`"))
        return 0, None
    if not rates.data:
        rates.fault(tr('it is empty; expected litres an hour, or spans such as "06:00-18:00" = 130'))
    spans = []
    covered: frozenset[int] = frozenset()
    for given in rates.data:
        with rates.gathering():
            period = daily_period(given)
            minutes = Calendar(hours=(period,)).minutes_of(DAY)
            if minutes & covered:
                rates.fault(tr("{span} overlaps an earlier span; give each minute one burn", span=quoted(given)))
            covered |= minutes
            spans.append((period, rates.number(given) or 0))
    daily_burn = DailyBurn(tuple(spans), start.hour * 60 + start.minute)
    return daily_burn.mean, daily_burn


def daily_burn_data(daily_burn: DailyBurn) -> dict[str, Any]:
    """The table that gives `burn` by time of day."""
    return {daily_period_text(period): written(rate) for period, rate in daily_burn.spans}
