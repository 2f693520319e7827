"""Everything that the dashboard holds about the fleet that is open."""

from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import NamedTuple, TypeVar

from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.planner import plan_fleet
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.store.settings import Settings
from fuelrun.workspace.desk.reading import FleetReading, Looked, read_fleet
from fuelrun.workspace.desk.sheets import Tray, look_in
from fuelrun.workspace.draft import stamp_of
from fuelrun.workspace.hand_changes import Before, Change, still_standing
from scenarios.model.directives import NO_DIRECTIVES, Directives
from scenarios.model.fleet import time_of
from scenarios.text.errors import InputError
from scenarios.text.messages import joined, tr
from solvers.control import Hooks
from solvers.schedule.front import Option
from tui.dashboard.jobs import Failed, Jobs

T = TypeVar("T")
# The names of its jobs.
PLANNING = "fleet plan"
_READING = "fleet read"
_WRITING = "write fleet"

_WRITES = count()
_PLAN_LASTS = 30  # minutes, after which the same facts are planned for again
_QUICK_SHARE = 0.1  # of the effort, for the first price of a change by hand
_MOST_REMEMBERED = 20  # fleets


class _Shown(NamedTuple):
    """The attributes of an `OpenFleet` that undoing a change by hand puts back."""

    planning: FleetPlan
    chosen: int
    directives: Directives | None
    before: Before | None
    is_quick: bool
    adopted: Option | None


class OpenFleet:
    """A fleet file as the minutes pass and others write to it, with the schedules that were last found for it.

    Whenever any of this changes, `changed` is called, which has the active tab drawn again.

    Attributes:
        path: The file.
        reading: The last one that succeeded.
        error: Why the last one failed, if it did.
        tray: The sheets that are waiting for it.
        set_time: The dispatcher's own minute, in place of the clock's.
        notices: What the last entry made here did, until the file changes again.
        planning: The result of the last search. Each search gives a new object, so `is` tells whether it has changed.
        planning_error: Why the last search failed, if it did.
        chosen: The index of the option under the cursor, on every tab.
        directives: Those laid down here and not adopted yet. None stands for those in force.
        is_considered: Whether the dispatcher has looked at, or adopted, a plan for the facts as they are.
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
        jobs.drop(PLANNING, _READING)
        self.path = path
        self._jobs = jobs
        self._changed = changed
        self._settings = settings
        self._clock = clock
        self.effort = effort
        self.reading: FleetReading | None = None
        self.error: InputError | None = None
        self.tray = Tray()
        self.set_time: int | None = None
        self.notices: list[str] = []
        self.planning: FleetPlan | None = None
        self.planning_error: InputError | None = None
        self.chosen = 0
        self.directives: Directives | None = None
        self.is_considered = False
        self.adopted: Option | None = None
        self.before: Before | None = None
        self.is_quick = False
        self.owes_orders = False
        seen = self.recalled("seen")
        self._looked = Looked(int(seen) if seen.isdecimal() else None)
        self._read_for: object = None  # the stamps and the time of the last reading
        self._asked: tuple[int, int] | None = None  # the entry and the minute of the last search
        self._planned_entry = 0  # the file's last, when `planning` was found
        self._earlier: list[_Shown] = []  # before each change by hand

    @property
    def clock(self) -> int:
        """The minute that typed times count from."""
        if self.set_time is not None:
            return self.set_time
        return self._clock()

    @property
    def minute(self) -> int:
        """The minute that the desk shows. It stands at the latest fact of a fleet of another season."""
        if self.reading:
            return self.reading.minute
        return self.clock

    @property
    def is_stopped(self) -> bool:
        """Whether the `minute` stands still, since the fleet is of another season."""
        return bool(self.reading and self.reading.is_stopped)

    @property
    def folder(self) -> Path:
        """Where its sheets are looked for: where the last one was, or else beside the file."""
        return Path(self.recalled("sheets") or self.path.parent)

    def remember_folder(self, sheet: Path) -> None:
        """Look for later sheets beside this one."""
        self.remember("sheets", str(sheet.absolute().parent))

    def recalled(self, setting: str) -> str:
        """What this user's settings have under `setting` for this fleet, or "" if nothing."""
        return self._settings.form(setting).get(str(self.path), "")

    def remember(self, setting: str, text: str) -> None:
        """Keep `text` for `recalled`."""
        if text != self.recalled(setting):
            others = [item for item in self._settings.form(setting).items() if item[0] != str(self.path)]
            self._settings.keep(setting, dict([*others[-_MOST_REMEMBERED:], (str(self.path), text)]))

    def watch(self) -> None:
        """Read the file again if it, its folder of sheets or the minute has changed. This is called every second."""
        is_busy = any(name.startswith((_READING, _WRITING)) for name in self._jobs.running)
        if not is_busy and self._stamps() != self._read_for:
            self._read()

    def _stamps(self) -> object:
        return stamp_of(str(self.path)), stamp_of(str(self.folder)), self.clock, self.set_time

    def _read(self, then: Callable[[], None] | None = None) -> None:
        self._read_for = self._stamps()  # before reading, so that a change in mid-read is noticed
        clock = self.clock
        set_time = self.set_time
        looked = self._looked
        folder = self.folder
        tray = self.tray

        def read(_: Hooks) -> tuple[FleetReading, Tray]:
            reading = read_fleet(self.path, clock, set_time, looked)
            return reading, look_in(folder, self.path, reading, tray, any_day=reading.is_stopped)

        def done(found: tuple[FleetReading, Tray]) -> None:
            self._take(*found)
            if then:
                then()

        def failed(error: InputError) -> None:
            self.error = error
            if then:
                then()

        self._jobs.start(_READING, tr("Reading"), read, done, failed=failed)

    def _take(self, reading: FleetReading, tray: Tray) -> None:
        if self.reading and reading.entry != self.reading.entry:
            self.notices = []
            self.is_considered = False
        self.reading = reading
        self.tray = tray
        self.error = None
        if not reading.news.facts and not reading.news.schedule:
            self._note_as_seen(reading.entry)

    def _note_as_seen(self, entry: int) -> None:
        self._looked = Looked(entry)
        self.remember("seen", str(entry))

    def catch_up(self) -> None:
        """Take all that has been shown as seen."""
        if self.reading and (self.reading.news.facts or self.reading.news.schedule):
            self._note_as_seen(self.reading.entry)
            self._read_for = None
            self.watch()

    def look_at(self, minute: int | None) -> None:
        """Show the fleet at `minute`, or by the clock again if that is None."""
        self.set_time = minute
        self.watch()

    def write(
        self, change: Callable[[], list[str]], then: Callable[[], None] | None = None, failed: Failed | None = None
    ) -> None:
        """Run `change` in a thread. It makes one entry, and says what that did. `then` follows once that is shown."""

        def run(_: Hooks) -> tuple[list[str], int]:
            notices = change()
            with FleetFile(self.path) as file:
                return notices, file.last_entry()

        def written(outcome: tuple[list[str], int]) -> None:
            notices, entry = outcome

            def shown() -> None:
                self.notices = notices
                if then:
                    then()

            self._looked = self._looked._replace(own=self._looked.own | {entry})
            self._read(shown)

        name = f"{_WRITING} {next(_WRITES)}"  # a name of its own, since a write is never dropped for the next
        self._jobs.start(name, tr("Writing"), run, written, failed=failed)
        self._changed()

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
    def current_planning(self) -> FleetPlan | None:
        """The `planning`, unless something has been entered since."""
        if self.reading and self.reading.entry == self._planned_entry:
            return self.planning
        return None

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
        if not self.reading or self.error:
            return
        entry, minute = self._asked or (None, 0)
        if entry != self.reading.entry or not 0 <= self.minute - minute < lasts:
            self.plan()

    def plan(self) -> None:
        """Search in the background, from the desk's minute. The old `planning` stays until that ends."""
        self.before = None
        self._earlier = []
        self._search(self.minute)

    def _search(self, minute: int, *, is_quick: bool = False) -> None:
        """Search from `minute`, and choose the recommended option. A quick search is followed by a full one."""
        entry = self.reading.entry if self.reading else 0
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

        self._jobs.start(PLANNING, tr("Planning"), search, found, failed=failed)
        self._changed()

    @property
    def standing(self) -> Directives:
        """Every directive that the schedules are to follow, whether it was laid down here or adopted earlier."""
        if self.directives:
            return self.directives
        return self.planning.front.directives if self.planning else NO_DIRECTIVES

    @property
    def is_pricing(self) -> bool:
        """Whether the `planning` is still the one from before the last change by hand."""
        return bool(self.before and self.before.plan is self.planning)

    @property
    def can_undo(self) -> bool:
        """Whether a change has been made by hand since the fleet was last planned afresh."""
        return bool(self._earlier)

    def change(self, change: Change) -> None:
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
        self.before = Before(change, planning, option)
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
            self.is_considered = True
            self.adopted = planning.front.options[chosen]
            self.before = None
            self._earlier = []
            self.owes_orders = True
            if self.reading and self.reading.entry == entry + 1:  # nothing else is new, so no search is due
                self._planned_entry = self.reading.entry
                self._asked = self.reading.entry, planning.outset.time
            if then:
                then()

        self.write(adopt, adopted)
