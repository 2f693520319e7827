"""A journal that is followed while other programs write to it."""

from dataclasses import dataclass, replace
from pathlib import Path

from fuelrun.journal.journal_file import withdraw_report
from fuelrun.journal.status import Status, trip_status
from fuelrun.store.error_log import explained
from fuelrun.workspace.draft import Stamp, stamp_of
from scenarios.formats.journal import load_journal
from scenarios.model.journal import Journal, RadioReport
from scenarios.text.errors import InputError, located
from scenarios.text.messages import tr


@dataclass(frozen=True)
class JournalFile:
    """A journal's file as it was last read. `error` is why the last reading failed. The status from before it stays."""

    path: Path
    status: Status | None = None
    error: InputError | None = None
    stamp: Stamp = None

    @property
    def outdated(self) -> bool:
        """Whether the file has never been read, or has changed since."""
        return not (self.status or self.error) or stamp_of(str(self.path)) != self.stamp

    def read(self) -> "JournalFile":
        """The file as it is on the disk. A failure is kept in `error`, not raised."""
        stamp = stamp_of(str(self.path))  # before reading, so that a change in mid-read is noticed
        try:
            with located(self.path):
                status = trip_status(load_journal(self.path))
                _ = status.as_saved, status.replay  # both are kept, so that drawing need not wait for them
        except Exception as error:  # noqa: BLE001  # whatever the cause, wait for the file to change again
            return replace(self, error=explained(error), stamp=stamp)
        return JournalFile(self.path, status, None, stamp)

    def reports_since(self, earlier: "JournalFile") -> tuple[RadioReport, ...]:
        """The reports added since the `earlier` reading, or none if the file holds another plan."""
        if not self.status or not earlier.status:
            return ()
        journal = self.status.journal
        before = earlier.status.journal
        if journal.planned != before.planned:
            return ()
        return journal.reports[len(before.reports) :]


def last_entered(journal: Journal) -> RadioReport | None:
    """The last report of `journal` that stands, which is the one that would be withdrawn."""
    return next((report for report in reversed(journal.reports) if not report.withdrawn), None)


def withdraw_if_last(path: Path, report: RadioReport) -> RadioReport:
    """Withdraws `report` from the journal at `path`, and refuses if it is not the last any more.

    Someone else may have reported while the dispatcher was being asked.
    """
    if last_entered(load_journal(path)) != report:
        raise InputError(tr("the reports have just changed, so nothing was withdrawn; look at them again"))
    return withdraw_report(path)
