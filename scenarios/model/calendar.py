"""When a tanker may move, a lock works or a dredger takes fuel."""

from dataclasses import dataclass

DAY = 1440

Period = tuple[int, int]  # it includes its first minute and excludes its last


@dataclass(frozen=True)
class Calendar:
    """A minute is open if it is within `hours` and not within `closed`."""

    hours: tuple[Period, ...] = ()  # minutes of the day, ending past DAY if they cross midnight; none is all day
    closed: tuple[Period, ...] = ()  # minutes of the scenario

    def __bool__(self) -> bool:
        return bool(self.hours or self.closed)

    def minutes_of_day(self) -> frozenset[int]:
        """Those that are within `hours`."""
        return frozenset(minute % DAY for start, end in self.hours or ((0, DAY),) for minute in range(start, end))


ALWAYS_OPEN = Calendar()
