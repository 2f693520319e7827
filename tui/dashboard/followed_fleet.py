"""A fleet file that the dashboard follows, and writes to."""

from collections.abc import Callable
from itertools import count
from pathlib import Path

from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.store.settings import Settings
from fuelrun.workspace.desk.sheets import Tray, look_in
from fuelrun.workspace.desk.snapshot import FleetSnapshot, Looked, read_fleet
from fuelrun.workspace.draft import stamp_of
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from solvers.control import Hooks
from tui.dashboard.jobs import Failed, Jobs

# The names of its jobs.
_READING = "fleet read"
_WRITING = "write fleet"

_WRITES = count()
_MOST_REMEMBERED = 20  # fleets
_NOTICES_LAST = 3  # minutes, since they take the alerts' place


class FollowedFleet:
    """A fleet file as the minutes pass and others write to it. Only its latest snapshot is held.

    Whenever any of this changes, `changed` is called, which has the active tab drawn again.

    Attributes:
        path: The file.
        snapshot: What the last read that succeeded has found.
        error: Why the last read failed, if it did.
        tray: The sheets that are waiting for it.
        set_time: The dispatcher's own minute, in place of the clock's.
    """

    def __init__(
        self, path: Path, jobs: Jobs, changed: Callable[[], None], settings: Settings, clock: Callable[[], int]
    ) -> None:
        """`clock` gives the computer's minute."""
        jobs.drop(_READING)
        self.path = path
        self._jobs = jobs
        self._changed = changed
        self._settings = settings
        self._clock = clock
        self.snapshot: FleetSnapshot | None = None
        self.error: InputError | None = None
        self.tray = Tray()
        self.set_time: int | None = None
        self._notices: list[str] = []
        self._told_at = 0
        seen = self.recalled("seen")
        self._looked = Looked(int(seen) if seen.isdecimal() else None)
        self._read_for: object = None  # the stamps and the time of the last read

    @property
    def notices(self) -> list[str]:
        """What was last done here, for a few minutes or until the file changes again."""
        if abs(self.minute - self._told_at) >= _NOTICES_LAST:
            return []
        return self._notices

    @notices.setter
    def notices(self, notices: list[str]) -> None:
        self._notices = notices
        self._told_at = self.minute

    @property
    def clock(self) -> int:
        """The minute that typed times count from."""
        if self.set_time is not None:
            return self.set_time
        return self._clock()

    @property
    def minute(self) -> int:
        """The minute that the desk shows. It stands at the latest fact of a fleet of another season."""
        if self.snapshot:
            return self.snapshot.minute
        return self.clock

    @property
    def is_stopped(self) -> bool:
        """Whether the `minute` stands still, since the fleet is of another season."""
        return bool(self.snapshot and self.snapshot.is_stopped)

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

        def read(_: Hooks) -> tuple[FleetSnapshot, Tray]:
            snapshot = read_fleet(self.path, clock, set_time, looked)
            return snapshot, look_in(folder, self.path, snapshot, tray, any_day=snapshot.is_stopped)

        def done(found: tuple[FleetSnapshot, Tray]) -> None:
            self._take(*found)
            if then:
                then()

        def failed(error: InputError) -> None:
            self.error = error
            if then:
                then()

        self._jobs.start(_READING, tr("Reading"), read, done, failed=failed)

    def _take(self, snapshot: FleetSnapshot, tray: Tray) -> None:
        """Show a new `snapshot`. A new fact from after the time set by hand goes back to the clock, to be seen."""
        if self.snapshot and snapshot.entry != self.snapshot.entry:
            self.notices = []
            if snapshot.has_later_facts_than(self.snapshot):
                self.set_time = None
        self.snapshot = snapshot
        self.tray = tray
        self.error = None
        if not snapshot.news.facts and not snapshot.news.schedule:
            self._note_as_seen(snapshot.entry)

    def _note_as_seen(self, entry: int) -> None:
        self._looked = Looked(entry)
        self.remember("seen", str(entry))

    def catch_up(self) -> None:
        """Take all that has been shown as seen."""
        if self.snapshot and (self.snapshot.news.facts or self.snapshot.news.schedule):
            self._note_as_seen(self.snapshot.entry)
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
