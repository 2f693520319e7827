"""Everything that the dashboard holds about the fleet that is open."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.planner import plan_fleet
from fuelrun.store.settings import Settings
from fuelrun.workspace.hand_changes import BeforeChange, HandChange, still_standing
from scenarios.model.directives import NO_DIRECTIVES, Directives
from scenarios.model.fleet import time_of
from scenarios.text.errors import InputError
from scenarios.text.messages import joined, tr
from solvers.control import Hooks, Progress
from solvers.schedule.front import Option
from tui.dashboard.followed_fleet import FollowedFleet
from tui.dashboard.jobs import Jobs

PLANNING = "fleet plan"  # the name of the job
_PLAN_LASTS = 30  # minutes, after which the same facts are planned for again
_QUICK_SHARE = 0.1  # of the effort, for the first price of a change by hand


class _Shown(NamedTuple):
    """The attributes of an `OpenFleet` that undoing a change by hand puts back."""

    planning: FleetPlan
    chosen: int
    directives: Directives | None
    before: BeforeChange | None
    is_quick: bool
    adopted: Option | None


class OpenFleet(FollowedFleet):
    """A followed fleet, with the schedules that were last found for it.

    Attributes:
        planning: The result of the last search. Each search gives a new object, so `is` tells whether it has changed.
        planning_error: Why the last search failed, if it did.
        chosen: The index of the option under the cursor, on every tab.
        directives: Those laid down here and not adopted yet. None stands for those in force.
        adopted: The one of the schedules of `planning` that has been adopted, if any.
        before: The last change by hand, with the schedule that it was made to.
        is_quick: Whether `planning` is only that of a quick search.
        owes_orders: Whether a schedule was adopted here, and its orders have not been written since.
    """

    def __init__(
        self,
        path: Path,
        jobs: Jobs,
        changed: Callable[[], None],
        settings: Settings,
        clock: Callable[[], int],
        effort: float = 1.0,
    ) -> None:
        """`clock` gives the computer's minute, and `effort` scales the work of each search."""
        super().__init__(path, jobs, changed, settings, clock)
        jobs.drop(PLANNING)
        self.effort = effort
        self.planning: FleetPlan | None = None
        self.planning_error: InputError | None = None
        self.chosen = 0
        self.directives: Directives | None = None
        self.adopted: Option | None = None
        self.before: BeforeChange | None = None
        self.is_quick = False
        self._is_compiling = False
        self.owes_orders = False
        self._considered_entry = 0
        self._asked: tuple[int, int] | None = None  # the entry and the minute of the last search
        self._planned_entry = 0  # the file's last, when `planning` was found
        self._earlier: list[_Shown] = []  # before each change by hand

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

    @property
    def waiting_words(self) -> str:
        """Why there is no plan yet."""
        if self.is_planning and self._is_compiling:
            return tr("Compiling the search. That is done only once, and may take a minute or two.")
        return tr("Planning the days ahead…")

    @property
    def current_planning(self) -> FleetPlan | None:
        """The `planning`, unless something has been entered since."""
        if self.snapshot and self.snapshot.entry == self._planned_entry:
            return self.planning
        return None

    @property
    def is_considered(self) -> bool:
        """Whether the dispatcher has looked at, or adopted, a plan for the facts as they are."""
        return bool(self.snapshot and self.snapshot.entry == self._considered_entry)

    def consider(self) -> None:
        """Note that the dispatcher has seen the plan, so that it stops being the next thing to do."""
        if self.snapshot:
            self._considered_entry = self.snapshot.entry

    def choose(self, index: int) -> None:
        """Put the cursor on the option at `index`, or on the nearest that there is."""
        if self.planning:
            self.chosen = min(max(index, 0), len(self.planning.front.options) - 1)
            self._changed()

    def need_plan(self, lasts: int = _PLAN_LASTS) -> None:
        """Start a search, unless one was started on the same facts less than `lasts` minutes ago.

        It may be called at every redrawing.
        """
        self.watch()
        if not self.snapshot or self.error:
            return
        entry, minute = self._asked or (None, 0)
        if entry != self.snapshot.entry or not 0 <= self.minute - minute < lasts:
            self.plan()

    def plan(self) -> None:
        """Search in the background, from the desk's minute. The old `planning` stays until that ends."""
        self.before = None
        self._earlier = []
        self._search(self.minute)

    def _search(self, minute: int, *, is_quick: bool = False) -> None:
        """Search from `minute`, and choose the recommended option. A quick search is followed by a full one."""
        entry = self.snapshot.entry if self.snapshot else 0
        self._asked = entry, minute
        self.planning_error = None
        by_hand = self.directives
        last = self.planning
        effort = self.effort * _QUICK_SHARE if is_quick else self.effort

        def search(hooks: Hooks) -> FleetPlan:
            directives = NO_DIRECTIVES
            if by_hand and last:
                directives = still_standing(by_hand, last, minute)
            return plan_fleet(
                self.path,
                time=time_of(minute),
                directives=directives,
                lift=by_hand is not None,
                effort=effort,
                whole_front=not is_quick,
                hooks=hooks,
            )

        def found(planning: FleetPlan) -> None:
            self.planning = planning
            self._planned_entry = entry
            self.adopted = None
            self.is_quick = is_quick
            self.chosen = planning.front.recommended
            if by_hand:
                self.directives = planning.front.directives
            if is_quick:
                self._search(minute)

        def failed(error: InputError) -> None:
            self.planning_error = error
            self.before = None

        def so_far(progress: Progress) -> None:
            self._is_compiling = progress.stage == "compiling"

        self._jobs.start(PLANNING, tr("Planning"), search, found, so_far, failed)

    @property
    def standing(self) -> Directives:
        """Every directive that the schedules are to follow, whether it was laid down here or adopted earlier."""
        if self.directives:
            return self.directives
        if self.planning:
            return self.planning.front.directives
        return NO_DIRECTIVES

    @property
    def is_pricing(self) -> bool:
        """Whether the `planning` is still the one from before the last change by hand."""
        return bool(self.before and self.before.plan is self.planning)

    @property
    def can_undo(self) -> bool:
        """Whether a change has been made by hand since the fleet was last planned afresh."""
        return bool(self._earlier)

    def change(self, change: HandChange) -> None:
        """Make a `change` by hand. It is planned for from the same minute, so that only its own price shows."""
        planning = self.current_planning
        option = self.option
        if not planning or not option:
            self.directives = change.directives
            self.plan()
            return
        if self.before and self.is_pricing:  # the two have one price, and are taken back together
            change = change._replace(words=joined("; ", [self.before.change.words, change.words]))
        else:
            self._earlier.append(
                _Shown(planning, self.chosen, self.directives, self.before, self.is_quick, self.adopted)
            )
        self.before = BeforeChange(change, planning, option)
        self.directives = change.directives
        self._search(planning.outset.time, is_quick=True)

    def undo(self) -> None:
        """Take back the last change by hand, and show at once what was shown before it."""
        self._jobs.drop(PLANNING)
        planning, self.chosen, self.directives, self.before, self.is_quick, self.adopted = self._earlier.pop()
        self.planning = planning
        self.planning_error = None
        if self.is_quick:
            self._search(planning.outset.time)
        self._changed()

    def adopt(self, then: Callable[[], None] | None = None) -> None:
        """Write the chosen schedule into the file as the one in force, in the background, and `then` call that."""
        planning = self.planning
        chosen = self.chosen
        entry = self._planned_entry
        if not planning:
            return
        if self.is_quick:  # or the full search would put another in its place
            self._jobs.drop(PLANNING)

        def adopt() -> list[str]:
            planning.adopt(chosen)
            return [tr("Adopted and verified.")]

        def adopted() -> None:
            self.directives = None
            self.consider()
            self.adopted = planning.front.options[chosen]
            self.before = None
            self._earlier = []
            self.owes_orders = True
            if self.snapshot and self.snapshot.entry == entry + 1:  # nothing else is new, so no search is due
                self._planned_entry = self.snapshot.entry
                self._asked = self.snapshot.entry, planning.outset.time
            if then:
                then()

        self.write(adopt, adopted)
