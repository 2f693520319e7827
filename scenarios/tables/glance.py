"""What a fleet table says of its own day and tankers, before anyone has given the figures that it needs."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from pathlib import Path

from scenarios.model.names import silently
from scenarios.tables.fleet_sheet import read_sheets
from scenarios.tables.layout import find_layout
from scenarios.tables.options import ImportOptions, column_choices, read_day
from scenarios.tables.reading_time import stated_time
from scenarios.tables.tanker_figures import Figures
from scenarios.tables.tanker_sheet import tankers_in
from scenarios.text.errors import InputError

_SAME_SHIFT = timedelta(hours=6)  # a usual departure longer than this before the readings means the next day's


@dataclass(frozen=True)
class Glance:
    """A table's `day`, the time at which its tanks were read, and the tankers that it lists. It may say none."""

    day: date | None = None
    read_at: datetime | None = None
    tankers: list[Figures] = field(default_factory=list, compare=False)

    def departure(self, usual: time, today: date) -> datetime:
        """The likeliest departure for a tanker that leaves at a `usual` hour. It is never before the readings."""
        departure = datetime.combine(self.day or today, usual)
        if not self.read_at:
            return departure
        if departure < self.read_at - _SAME_SHIFT:
            return departure + timedelta(days=1)
        return max(departure, self.read_at)


def glance_at(path: str | Path, options: ImportOptions) -> Glance:
    """What the table at `path` says. It is silent on a table's faults, which reading it in full will name."""
    day = None
    read_at = None
    listed: list[Figures] = []
    with suppress(InputError):
        choices = column_choices(options)
        sheet, tankers = read_sheets(Path(path), choices, options, silently)
        with suppress(InputError):
            stated = stated_time(find_layout(sheet, choices, silently), datetime.now())
            if stated.day and 1900 < stated.day.year < 9000:
                day = stated.day
            if day and stated.clock is not None:
                read_at = datetime.combine(day, time()) + stated.clock
        any_day = ImportOptions(start=datetime.combine(day or date.today(), time()))
        listed = list(tankers_in(tankers, options, read_day(any_day), silently).values())
    return Glance(day, read_at, listed)
