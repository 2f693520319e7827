"""What planning a fleet gives: the schedules that were found, each with the simulator's verdict."""

from dataclasses import dataclass
from decimal import Decimal
from importlib import import_module
from pathlib import Path
from typing import Any, get_args

from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.formats.facts import fact_data, time_data
from scenarios.formats.fields import FORMAT
from scenarios.formats.schedule import trip_data
from scenarios.model.directives import NO_DIRECTIVES, Directives
from scenarios.model.outset import Outset
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, exact, rounded, written
from solvers.schedule.front import End, Option, ScheduleFront

_HOUR_DECIMALS = 4


@dataclass(frozen=True, repr=False)
class FleetPlan:
    """Schedules for a fleet's days ahead. Making one changes nothing; `adopt` does.

    Attributes:
        path: The fleet file.
        outset: The state that they start from.
        until: The end of the days that were planned, as a fleet's minute.
        front: The schedules, as its `options`, from the cheapest to the safest.
        mismatches: For each option, where the simulator disagrees with it. None at all means verified.
        seconds: How long planning and checking took.
        held: Those of the front's directives that came with the schedule in force.
        last_fact: The minute of the fleet's latest fact, which may be after the planning time.
    """

    path: Path
    outset: Outset
    until: int
    front: ScheduleFront
    mismatches: tuple[tuple[Any, ...], ...]
    seconds: float
    held: Directives = NO_DIRECTIVES
    last_fact: int | None = None

    def __repr__(self) -> str:
        return f"FleetPlan(time={time_data(self.outset.time)!r}, schedules={len(self.front.options)})"

    @property
    def verified(self) -> bool:
        """Whether the simulator confirms every schedule."""
        return not any(self.mismatches)

    def index_of(self, pick: int | str = "recommended") -> int:
        """The index of the "recommended", "cheapest" or "safest" schedule. An index, from 0, is only checked."""
        for end in get_args(End):
            if pick == end:
                return self.front.index_of(end)
        last = len(self.front.options) - 1
        if isinstance(pick, int) and 0 <= pick <= last:
            return pick
        raise InputError(
            tr(
                "found {value}; expected recommended, cheapest, safest or an index from 0 to {last}",
                value=quoted(pick),
                last=last,
            )
        )

    def option(self, pick: int | str = "recommended") -> Option:
        """The schedule that `index_of` finds, with what it leads to."""
        return self.front.options[self.index_of(pick)]

    def adopt(self, pick: int | str = "recommended") -> None:
        """Make a schedule the one in force, with the directives that it follows.

        Raises:
            InputError: If the simulator does not confirm it, or the file cannot be written.
        """
        adopt = import_module("fuelrun.fleet.forecast.adoption").adopt

        index = self.index_of(pick)
        if self.mismatches[index]:
            raise InputError(tr("the simulator does not confirm this schedule, so it is not adopted"))
        with FleetFile(self.path) as file:
            adopt(file, self.outset, self.front.options[index].schedule, self.front.directives)

    def document(self) -> dict[str, Any]:
        """What `plan --json` prints."""
        return {
            "format": FORMAT,
            "kind": "schedules",
            "time": time_data(self.outset.time),
            "until": time_data(self.until),
            "seconds": round(self.seconds, 3),
            "verified": self.verified,
            "recommended": self.front.recommended,
            "front": [self._option_data(option) for option in self.front.options],
            "assumed": [fact_data(fact) for fact in self.outset.assumed],
            "stopped": self.front.stopped,
        }

    def _option_data(self, option: Option) -> dict[str, Any]:
        values = option.values
        decimals = self.outset.fleet.decimals
        return {
            "idle": written(values.idle),
            "late": written(values.late),
            "running": written(values.running),
            "low": _to(values.low, _HOUR_DECIMALS),
            "score": _to(option.score, decimals + 2),
            "trips": [trip_data(trip) for trip in option.schedule.trips],
        }


def _to(value: Exact, decimals: int) -> int | Decimal:
    """A number rounded to so many decimals, with no zeros after them."""
    return written(exact(rounded(value, decimals)))
