"""What planning a fleet gives: the schedules that were found, each with the simulator's verdict."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_args

from fuelrun.dispatch.directive_words import directive_text
from fuelrun.dispatch.typed_directives import gathered
from fuelrun.fleet.forecast.adoption import adopt
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.wording.clock_changes import clock_warnings
from scenarios.formats.facts import time_data
from scenarios.model.directives import NO_DIRECTIVES, Directives
from scenarios.model.fact import Fact
from scenarios.model.fleet import EPOCH
from scenarios.model.outset import Outset
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from solvers.schedule.front import End, Option, ScheduleFront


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
        last_fact: The minute of the latest fact up to the planning time.
        later_facts: How many facts are left out, since they tell of what happened after the planning time.
        ahead: The changes that were entered ahead, within the days, and that no schedule allows for.
        doubts: In words, those about a hold, the store, or calls that are unconfirmed.
    """

    path: Path
    outset: Outset
    until: int
    front: ScheduleFront
    mismatches: tuple[tuple[str, ...], ...]
    seconds: float
    held: Directives = NO_DIRECTIVES
    last_fact: int | None = None
    later_facts: int = 0
    ahead: tuple[Fact, ...] = ()
    doubts: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"FleetPlan(time={time_data(self.outset.time)!r}, schedules={len(self.front.options)})"

    @property
    def verified(self) -> bool:
        """Whether the simulator confirms every schedule."""
        return not any(self.mismatches)

    @property
    def unread(self) -> list[str]:
        """The dredgers that no schedule serves, since their tanks have never been read."""
        return [dredger.name for dredger, state in self.outset.dredgers if not state.tank]

    @property
    def clock_warnings(self) -> list[str]:
        """A warning, if this computer's clocks change before the days or any of their trips are over."""
        ends = [option.schedule.end for option in self.front.options]
        return clock_warnings(EPOCH, self.outset.time, max([self.until, *ends]))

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

    def mismatches_of(self, option: Option) -> tuple[str, ...]:
        """Where the simulator disagrees with one of the front's options."""
        return self.mismatches[self.front.options.index(option)]

    def adopt(self, pick: int | str = "recommended") -> None:
        """Make a schedule the one in force, with the directives that it follows.

        Raises:
            InputError: If the simulator does not confirm it, if it does not follow a new directive, or if the file
                cannot be written.
        """
        index = self.index_of(pick)
        option = self.front.options[index]
        if self.mismatches[index]:
            raise InputError(tr("the simulator does not confirm this schedule, so it is not adopted"))
        for directive in option.disobeyed:
            if directive not in self.held.each:
                raise InputError(
                    tr(
                        "this schedule does not follow “{directive}”, so it is not adopted",
                        directive=directive_text(directive),
                    )
                )
        directives = self.front.directives
        followed = gathered((one for one in directives.each if one not in option.disobeyed), directives.ignore_orders)
        with FleetFile(self.path) as file:
            adopt(file, self.outset, option.schedule, followed)

    def document(self, pick: int | str = "recommended") -> dict[str, Any]:
        """What `plan --json` prints."""
        from fuelrun.dispatch.schedules_document import schedules_document  # it stands on this class

        return schedules_document(self, self.index_of(pick))
