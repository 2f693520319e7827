"""The form that enters a report in a journal."""

from functools import partial

from fuelrun.journal.journal_file import enter
from fuelrun.journal.report_trial import TakenReport
from fuelrun.journal.typed_report import TypedReport
from fuelrun.workspace.desk.fact_forms import FORM_KINDS, LABELS
from fuelrun.workspace.form_field import Field
from fuelrun.workspace.report_form import ReportFields, doubts_about
from scenarios.model.journal import ReportKind
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.dashboard.dialogs.recording_form import RecordingForm
from tui.dashboard.jobs import Jobs
from tui.dashboard.tabs.journal.follower import Follower
from tui.drawing.words import capitalised

REPORT_KINDS: tuple[ReportKind, ...] = ("served", "arrived", "passed", "km", "left", "home", "reading", "halt")
_LABELS = LABELS | {"fuel": tr("Litres aboard")}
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
        super().__init__(jobs, FORM_KINDS[fields.kind].title, shown, fields.following)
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
