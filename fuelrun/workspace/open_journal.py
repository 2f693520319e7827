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
    """`error` is why the last reading failed. The status from before it stays."""

    path: Path
    status: Status | None = None
    error: InputError | None = None
    stamp: Stamp = None

    @property
    def outdated(self) -> bool:
        return not (self.status or self.error) or stamp_of(str(self.path)) != self.stamp

    def read(self) -> "JournalFile":
        stamp = stamp_of(str(self.path))  # before reading, so that a change in mid-read is noticed
        try:
            with located(self.path):
                status = trip_status(load_journal(self.path))
                _ = status.as_saved, status.replay  # both are kept, so that drawing need not wait for them
        except Exception as error:  # noqa: BLE001  # whatever the cause, wait for the file to change again
            return replace(self, error=explained(error), stamp=stamp)
        return JournalFile(self.path, status, None, stamp)

    def reports_since(self, earlier: "JournalFile") -> tuple[RadioReport, ...]:
        if not (self.status and earlier.status) or self.status.journal.planned != earlier.status.journal.planned:
            return ()
        return self.status.journal.reports[len(earlier.status.journal.reports) :]


def last_entered(journal: Journal) -> RadioReport | None:
    """The report that would be withdrawn."""
    return next((report for report in reversed(journal.reports) if not report.withdrawn), None)


def withdraw_if_last(path: Path, report: RadioReport) -> RadioReport:
    """Someone else may have reported while the dispatcher was being asked."""
    if last_entered(load_journal(path)) != report:
        raise InputError(tr("the reports have just changed, so nothing was withdrawn; look at them again"))
    return withdraw_report(path)
