"""The journal that is open: its file, its clock, and the search for a better plan."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import TypeVar

from fuelrun.journal.replanning import JournalReplanning, new_plan_for
from fuelrun.journal.report_words import report_phrase
from fuelrun.journal.status import Status, clock_minute, present_minute
from fuelrun.workspace.open_journal import JournalFile
from scenarios.text.messages import tr
from solvers.control import Hooks
from tui.dashboard.jobs import Failed
from tui.dashboard.workspace import Workspace

T = TypeVar("T")
_READING, _SEARCH, _WRITING = "journal read", "journal search", "journal write"
_WRITES = count()
_PATIENCE = 5  # seconds for a search that nobody has asked for
_SEARCH_EVERY = 5  # minutes of the trip


class Follower:
    def __init__(self, workspace: Workspace, path: Path) -> None:
        workspace.jobs.drop(_READING, _SEARCH)
        self._workspace = workspace
        self.file = JournalFile(path)
        self.status: Status | None = None  # at the minute that is shown
        self.set_time: int | None = None  # the dispatcher's own, in place of the clock
        self.replanning: JournalReplanning | None = None
        self.notices: list[str] = []  # on the last change that was made here, until the file changes again
        self._searched: Status | None = None

    @property
    def runs_by_clock(self) -> bool:
        return bool(self.status) and self.set_time is None and clock_minute(self.shown.journal) == self.shown.time

    @property
    def shown(self) -> Status:
        assert self.status
        return self.status

    def watch(self) -> None:
        """Called every second. Nothing is drawn again unless the file or the minute has changed."""
        jobs = self._workspace.jobs
        if self.file.outdated and _READING not in jobs.running and not self.is_writing:
            file = self.file
            jobs.start(_READING, tr("Reading"), lambda _: file.read(), self._take_from_others)
        if self.status and self.status.time != self._minute():
            self.status = self.status.at(self._minute())
            self._workspace.changed()

    @property
    def is_writing(self) -> bool:
        return any(name.startswith(_WRITING) for name in self._workspace.jobs.running)

    def look_at(self, minute: int | None) -> None:
        self.set_time = minute
        self.watch()

    def write(self, change: Callable[[Path], T], done: Callable[[T], None], failed: Failed | None = None) -> None:
        """Change the file in a thread, and show it as it then is."""
        file, jobs = self.file, self._workspace.jobs

        def written(outcome: tuple[T, JournalFile]) -> None:
            self._take(outcome[1])
            done(outcome[0])

        jobs.drop(_READING)
        name = f"{_WRITING} {next(_WRITES)}"  # a name of its own, since a write is never dropped for the next
        jobs.start(name, tr("Writing"), lambda _: (change(file.path), file.read()), written, failed=failed)
        self._workspace.changed()

    def need_search(self) -> None:
        status, last = self.shown, self._searched
        if last and last.journal is status.journal and abs(status.time - last.time) < _SEARCH_EVERY:
            return
        self._searched = status

        def search(hooks: Hooks) -> JournalReplanning | None:
            return new_plan_for(status, replace(hooks, time_limit=_PATIENCE))

        def found(replanning: JournalReplanning | None) -> None:
            self.replanning = replanning

        self._workspace.jobs.start(_SEARCH, tr("Looking for a better plan"), search, found)

    def _minute(self) -> int:
        assert self.file.status
        return present_minute(self.file.status.journal) if self.set_time is None else self.set_time

    def _take_from_others(self, file: JournalFile) -> None:
        if file.status:
            for report in file.reports_since(self.file)[-3:]:
                self._workspace.tell(tr("Recorded: {report}.", report=report_phrase(file.status.past.scenario, report)))
        self._take(file)

    def _take(self, file: JournalFile) -> None:
        old, self.file = self.file.status, file
        self.notices = []
        if not file.status or file.status is old:
            return
        if old and self.set_time is not None and file.status.journal.latest > max(self.set_time, old.journal.latest):
            self.set_time = None
        self._workspace.jobs.drop(_SEARCH)
        self.replanning = None
        self.status = file.status.at(self._minute())
