"""Everything that the dashboard holds about the fleet that is open."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Protocol

from fuelrun.fleet.wording.typed_time import clock_minute
from scenarios.model.directives import Directives
from scenarios.model.fleet import time_of
from scenarios.model.outset import Outset
from scenarios.text.messages import tr
from solvers.control import Hooks
from solvers.schedule.front import Option, ScheduleFront
from tui.dashboard.jobs import Jobs

PLANNING = "fleet plan"  # the name of the job


class Planning(Protocol):
    """What a search for schedules started from, and what it found."""

    outset: Outset
    front: ScheduleFront


class OpenFleet:
    """A fleet file with the desk's clock, and the schedules that were last found for it.

    Whenever any of this changes, `changed` is called, which has the active tab drawn again.

    Attributes:
        path: The file.
        set_time: The dispatcher's own minute, in place of the clock's.
        planning: The result of the last search. Each search gives a new object, so `is` tells whether it has changed.
        chosen: The index of the option under the cursor, on every tab.
        directives: Those laid down here and not adopted yet. None stands for those in force.
    """

    def __init__(
        self,
        path: Path,
        jobs: Jobs,
        changed: Callable[[], None],
        clock: Callable[[], int] = clock_minute,
        effort: float = 1.0,
    ) -> None:
        """`clock` gives the computer's minute, and `effort` scales the work of each search."""
        self.path = path
        self._jobs = jobs
        self._changed = changed
        self._clock = clock
        self.effort = effort
        self.set_time: int | None = None
        self.planning: Planning | None = None
        self.chosen = 0
        self.directives: Directives | None = None
        self._is_asked = False

    @property
    def minute(self) -> int:
        """The desk's clock."""
        if self.set_time is not None:
            return self.set_time
        return self._clock()

    @property
    def option(self) -> Option | None:
        """The chosen schedule, with what it leads to."""
        if not self.planning:
            return None
        return self.planning.front.options[self.chosen]

    @property
    def is_planning(self) -> bool:
        """Whether a search is running."""
        return PLANNING in self._jobs.running

    def choose(self, index: int) -> None:
        """Put the cursor on the option at `index`, or on the nearest that there is."""
        if self.planning:
            self.chosen = min(max(index, 0), len(self.planning.front.options) - 1)
            self._changed()

    def need_plan(self) -> None:
        """Start a search, unless one has been started on the fleet as it is. It may be called at every redrawing."""
        if not self._is_asked:
            self.plan()

    def plan(self, directives: Directives | None = None, then: Callable[[], None] | None = None) -> None:
        """Search in the background, under new `directives` if given. The old `planning` stays until that ends.

        The recommended option is then chosen, and `then` is called.
        """
        self._is_asked = True
        if directives is not None:
            self.directives = directives
        time = time_of(self.minute)
        directives = self.directives

        def search(hooks: Hooks) -> Planning:
            planner = import_module("fuelrun.dispatch.planner")
            found: Planning = planner.plan_fleet(
                self.path, time, directives=directives, effort=self.effort, hooks=hooks
            )
            return found

        def found(planning: Planning) -> None:
            self.planning = planning
            self.chosen = planning.front.recommended
            if then:
                then()

        self._jobs.start(PLANNING, tr("Planning"), search, found)
        self._changed()

    def adopt(self, then: Callable[[], None] | None = None) -> None:
        """Write the chosen schedule into the file as the one in force, in the background, and `then` call that."""
        planning = self.planning
        option = self.option
        if not planning or not option:
            return

        def write(_: Hooks) -> None:
            from fuelrun.fleet.storage.fleet_file import FleetFile

            adoption = import_module("fuelrun.fleet.forecast.adoption")
            with FleetFile(self.path) as file:
                adoption.adopt(file, planning.outset, option.schedule, planning.front.directives)

        def written(_: None) -> None:
            self.directives = None
            if then:
                then()

        self._jobs.start("fleet adopt", tr("Writing"), write, written)
        self._changed()
