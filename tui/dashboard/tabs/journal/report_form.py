"""The form that enters a report in a journal, and the key of each kind."""

from functools import partial
from typing import NamedTuple

from fuelrun.journal.journal_file import enter
from fuelrun.journal.report_trial import TakenReport
from fuelrun.journal.typed_report import TypedReport
from fuelrun.workspace.form_field import Field
from fuelrun.workspace.report_form import ReportFields, doubts_about
from scenarios.model.journal import ReportKind
from scenarios.text.errors import InputError
from scenarios.text.messages import in_context, tr
from tui.dashboard.dialogs.recording_form import RecordingForm
from tui.dashboard.jobs import Jobs
from tui.dashboard.tabs.journal.follower import Follower
from tui.drawing.words import capitalised


class ReportKey(NamedTuple):
    """How a kind of report is offered: the key that opens its form, its label on the bar, and the form's title."""

    key: str
    label: str
    title: str


REPORT_KEYS: dict[ReportKind, ReportKey] = {
    "served": ReportKey("s", in_context("a report's key", "served"), tr("The tanker has served a dredger")),
    "arrived": ReportKey("a", in_context("a report's key", "arrived"), tr("The tanker has come alongside a dredger")),
    "passed": ReportKey(
        "p", in_context("a report's key", "passed"), tr("The tanker has passed a dredger with no delivery")
    ),
    "km": ReportKey("k", tr("km"), tr("The tanker is at a kilometre")),
    "left": ReportKey("l", in_context("a report's key", "left"), tr("The tanker has left the base")),
    "home": ReportKey("h", in_context("a report's key", "home"), tr("The tanker is back at the base")),
    "reading": ReportKey("r", in_context("a report's key", "reading"), tr("A dredger has read its tank")),
    "halt": ReportKey("f", in_context("a report's key", "fog"), tr("Fog, or another halt, stops the sailing")),
}
_LABELS = {
    "dredger": tr("Dredger"),
    "km": tr("Kilometre"),
    "minutes": tr("Minutes"),
    "time": tr("Time"),
    "litres": tr("Litres"),
    "fuel": tr("Litres aboard"),
    "direction": tr("Heading"),
    "past_lock": tr("Past the lock"),
    "tanker": tr("Tanker"),
}
_HINTS = {
    "dredger": tr("any part of its name"),
    "litres": tr("as planned"),
    "direction": tr("out or back, if in doubt"),
    "past_lock": tr("yes, if it is through"),
    "tanker": tr("as planned"),
}
_NEEDED = ("dredger", "km", "minutes", "time", "fuel")


class ReportForm(RecordingForm):
    """The form for one report. It checks the report, asks about any doubts, and then writes it to the journal."""

    def __init__(self, jobs: Jobs, follower: Follower, fields: ReportFields) -> None:
        hints = _HINTS
        if fields.kind == "halt":
            hints = _HINTS | {"tanker": tr("all, unless one is named")}
        shown = [
            Field(key, _LABELS[key], text, hints.get(key, ""), key in _NEEDED) for key, text in fields.likely().items()
        ]
        super().__init__(jobs, REPORT_KEYS[fields.kind].title, shown, fields.following)
        self._follower = follower
        self._report_fields = fields

    def record(self, typed: dict[str, str]) -> None:
        report = self._report_fields.report(typed)
        self.check(partial(doubts_about, self._follower.file.path, report), partial(self._ask_about_doubts, report))

    def problem_lines(self, error: InputError) -> list[str]:
        if error.source:  # its folder is left out
            return InputError(*error.problems, source=self._follower.file.path.name).lines()
        return [capitalised(problem) for problem in error.problems]

    def _ask_about_doubts(self, report: TypedReport, doubts: list[str]) -> None:
        def write() -> None:
            self._follower.write(lambda path: enter(path, report), partial(self._finish, doubts), self.refuse)

        self.confirm([capitalised(doubt) for doubt in doubts], write)

    def _finish(self, asked: list[str], entered: TakenReport) -> None:
        """Close the form, and leave among the alerts whatever was not already `asked` about.

        Nothing pops up over the alerts or the next form: the top line shows the report.
        """
        self.close()
        news = [sentence for sentence in (*entered.notices, *entered.questions) if sentence not in asked]
        self._follower.notices = news
