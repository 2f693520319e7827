"""The journal that is open: its file, its clock, and the search for a better plan."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import TypeVar

from fuelrun.journal.new_plan import new_plan_for
from fuelrun.journal.report_words import report_phrase
from fuelrun.journal.status import Status, clock_minute, present_minute
from fuelrun.planning.replanner import Replanning
from fuelrun.workspace.open_journal import JournalFile
from scenarios.text.messages import tr
from solvers.control import Hooks
from tui.dashboard.jobs import Failed
from tui.dashboard.workspace import Workspace

T = TypeVar("T")
# The names of its jobs.
_READING = "journal read"
_SEARCH = "journal search"
_WRITING = "journal write"

_WRITES = count()
_PATIENCE = 5  # seconds for a search that nobody has asked for
_SEARCH_EVERY = 5  # minutes of the trip


class Follower:
    """Keeps the status of the journal at `path` up to date, as the file changes and the minutes pass."""

    def __init__(self, workspace: Workspace, path: Path) -> None:
        workspace.jobs.drop(_READING, _SEARCH)
        self._workspace = workspace
        self.file = JournalFile(path)
        self.status: Status | None = None  # at the minute that is shown
        self.set_time: int | None = None  # the dispatcher's own, in place of the clock
        self.replanning: Replanning | None = None
        self.notices: list[str] = []  # on the last change that was made here, until the file changes again
        self._searched: Status | None = None

    @property
    def runs_by_clock(self) -> bool:
        """Whether the minute that is shown is the computer's own, and was not set by hand."""
        return bool(self.status) and self.set_time is None and clock_minute(self.shown.journal) == self.shown.time

    @property
    def shown(self) -> Status:
        """The status at the minute that is shown. The file must have been read."""
        assert self.status
        return self.status

    def watch(self) -> None:
        """Read the file again if it has changed, and move the status on to the present minute.

        This is called every second, so nothing is drawn again unless one of them has changed.
        """
        jobs = self._workspace.jobs
        if self.file.outdated and _READING not in jobs.running and not self.is_writing:
            file = self.file
            jobs.start(_READING, tr("Reading"), lambda _: file.read(), self._take_from_others)
        if self.status and self.status.time != self._minute_to_show():
            self.status = self.status.at(self._minute_to_show())
            self._workspace.changed()

    @property
    def is_writing(self) -> bool:
        return any(name.startswith(_WRITING) for name in self._workspace.jobs.running)

    def look_at(self, minute: int | None) -> None:
        """Show the trip at `minute`, or by the clock again if that is None."""
        self.set_time = minute
        self.watch()

    def write(self, change: Callable[[Path], T], done: Callable[[T], None], failed: Failed | None = None) -> None:
        """Run `change` on the file in a thread, show the file as it then is, and pass the result to `done`."""
        file = self.file
        jobs = self._workspace.jobs

        def written(outcome: tuple[T, JournalFile]) -> None:
            result, changed_file = outcome
            self._take(changed_file)
            done(result)

        jobs.drop(_READING)
        name = f"{_WRITING} {next(_WRITES)}"  # a name of its own, since a write is never dropped for the next
        jobs.start(name, tr("Writing"), lambda _: (change(file.path), file.read()), written, failed=failed)

    def need_search(self) -> None:
        """Start to look for a better plan, unless that was done for the same reports a few minutes ago."""
        status = self.shown
        last = self._searched
        if last and last.journal is status.journal and abs(status.time - last.time) < _SEARCH_EVERY:
            return
        self._searched = status

        def search(hooks: Hooks) -> Replanning | None:
            return new_plan_for(status, replace(hooks, time_limit=_PATIENCE), redivide=True)

        def found(replanning: Replanning | None) -> None:
            self.replanning = replanning

        self._workspace.jobs.start(_SEARCH, tr("Looking for a better plan"), search, found)

    def _minute_to_show(self) -> int:
        assert self.file.status
        if self.set_time is not None:
            return self.set_time
        return present_minute(self.file.status.journal)

    def _take_from_others(self, file: JournalFile) -> None:
        """Show a `file` that another program has changed, and announce its last few new reports."""
        if file.status:
            for report in file.reports_since(self.file)[-3:]:
                self._workspace.tell(tr("Recorded: {report}.", report=report_phrase(file.status.scenario, report)))
        self._take(file)

    def _take(self, file: JournalFile) -> None:
        """Show `file`, as newly read. A new report from after the time set by hand goes back to the clock."""
        old = self.file.status
        self.file = file
        self.notices = []
        if not file.status or file.status is old:
            return
        if old and self.set_time is not None and file.status.journal.latest > max(self.set_time, old.journal.latest):
            self.set_time = None
        self._workspace.jobs.drop(_SEARCH)
        self.replanning = None
        self.status = file.status.at(self._minute_to_show())
