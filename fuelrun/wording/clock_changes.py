"""The warning that the clocks change during a trip or a schedule. Our times are local, and ignore daylight saving."""

import time
from bisect import bisect_left
from datetime import datetime, timedelta

from fuelrun.wording.numbers import day_text, duration, time_of_day
from scenarios.model.calendar import DAY
from scenarios.model.plan import TimedPlan
from scenarios.text.messages import unfilled

_YEAR = 366 * DAY  # clocks that change at all do so within it
_FORWARD = unfilled(
    "the clocks go forward by {shift} on {day} at {time}, which the times here ignore: add {shift} to the later ones"
)
_BACK = unfilled(
    "the clocks go back by {shift} on {day} at {time}, which the times here ignore: take {shift} off the later ones"
)


def clock_warnings(start: datetime | None, first: int, last: int) -> list[str]:
    """A warning, if this computer's clocks change from the minute `first` to `last`, which count from `start`."""
    if not start:
        return []
    try:
        change = _first_change(start + timedelta(minutes=first), min(last - first, _YEAR))
    except (OverflowError, OSError, ValueError):  # a date beyond the system's calendar
        return []
    if not change:
        return []
    moment, shift = change
    warning = _FORWARD if shift > 0 else _BACK
    return [warning(shift=duration(abs(shift)), day=day_text(moment), time=time_of_day(moment))]


def plan_clock_warnings(*plans: TimedPlan) -> list[str]:
    """The same, until the last homecoming of any of `plans`, which share a scenario and a state."""
    scenario = plans[0].scenario
    state = plans[0].state
    first = state.time if state else 0
    return clock_warnings(scenario.start, first, max(plan.returns_at for plan in plans))


def _first_change(begins: datetime, minutes: int) -> tuple[datetime, int] | None:
    """When the clocks first change, by their old reading, and by how many minutes. None if they do not."""
    # An hour that is skipped or repeated can be read in two ways. The earlier one has the change still ahead.
    origin = min(begins.timestamp(), begins.replace(fold=1).timestamp())

    def offset(minute: int) -> int:
        return time.localtime(origin + 60 * minute).tm_gmtoff // 60

    def has_changed(minute: int) -> bool:
        return offset(minute) != offset(0)

    after = next(filter(has_changed, [*range(DAY, minutes, DAY), max(minutes, 0)]), None)
    if after is None:
        return None
    minute = bisect_left(range(after), True, key=has_changed)
    return datetime.fromtimestamp(origin) + timedelta(minutes=minute), offset(minute) - offset(0)
