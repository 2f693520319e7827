"""A report's form. It stays open, with all that was typed, until the report is in the file."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from textual import events

from fuelrun.journal.journal_file import enter
from fuelrun.journal.report_trial import Entered
from fuelrun.journal.typed_report import TypedReport
from fuelrun.workspace.report_form import ReportFields, doubts_about
from scenarios.model.journal import ReportKind
from scenarios.text.errors import InputError
from scenarios.text.messages import in_context, tr
from tui.dashboard.dialogs.form import Field, Form
from tui.dashboard.dialogs.menu import Confirm
from tui.dashboard.shell import Shell
from tui.dashboard.tabs.journal.follower import Follower
from tui.dashboard.workspace import Workspace
from tui.drawing.words import capitalised


class Kind(NamedTuple):
    """How a kind of report is offered: the key that opens its form, its label on the bar, and the form's title."""

    key: str
    label: str
    title: str


KINDS: dict[ReportKind, Kind] = {
    "served": Kind("s", in_context("a report's key", "served"), tr("The tanker has served a dredger")),
    "arrived": Kind("a", in_context("a report's key", "arrived"), tr("The tanker has come alongside a dredger")),
    "passed": Kind("p", in_context("a report's key", "passed"), tr("The tanker has passed a dredger with no delivery")),
    "km": Kind("k", tr("km"), tr("The tanker is at a kilometre")),
    "left": Kind("l", in_context("a report's key", "left"), tr("The tanker has left the base")),
    "home": Kind("h", in_context("a report's key", "home"), tr("The tanker is back at the base")),
    "reading": Kind("r", in_context("a report's key", "reading"), tr("A dredger has read its tank")),
    "halt": Kind("f", in_context("a report's key", "fog"), tr("Fog, or another halt, stops the sailing")),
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
_TRYING = "journal try"


class ReportForm(Form[None]):
    """The form for one report. It checks the report, asks about any doubts, and then writes it to the journal."""

    app: Shell

    def __init__(self, workspace: Workspace, follower: Follower, fields: ReportFields) -> None:
        hints = _HINTS
        if fields.kind == "halt":
            hints = _HINTS | {"tanker": tr("all, unless one is named")}
        shown = [Field(key, _LABELS[key], text, hints.get(key, "")) for key, text in fields.likely().items()]
        super().__init__(KINDS[fields.kind].title, shown, lambda _: None, following=fields.following)
        self._workspace = workspace
        self._follower = follower
        self._report_fields = fields
        self._busy = False

    async def take_key(self, event: events.Key) -> bool:
        """Swallow keys while a report is on its way to the file, so that nothing is typed over it."""
        if self._busy and event.key not in ("escape", "ctrl+c"):
            return True
        return await super().take_key(event)

    def accept(self, typed: dict[str, str]) -> None:
        """Start to check the `typed` report against the file, in a thread."""
        if self._busy:  # the button was clicked again
            return
        for key in ("dredger", "km", "minutes", "time", "fuel"):
            if typed.get(key) == "":
                raise InputError(tr("Fill in “{field}”.", field=_LABELS[key]))
        report = self._report_fields.report(typed)
        path = self._follower.file.path
        self._busy = True
        self.remark([(tr("Checking"), "muted")])
        self._workspace.jobs.start(
            _TRYING,
            tr("Checking"),
            lambda _: doubts_about(path, report),
            partial(self._confirm_and_write, report),
            failed=self._refuse,
        )

    def _reworded(self, sentences: Sequence[str]) -> list[str]:
        return [capitalised(sentence) for sentence in sentences]

    def _refuse(self, error: InputError) -> None:
        """Show `error` on the form, or as a notice if the form has been closed."""
        self._busy = False
        if not self.is_attached:
            self.app.complain(error)
        elif error.source:
            without_folder = InputError(*error.problems, source=self._follower.file.path.name)
            self.remark([(line, "bad") for line in without_folder.lines()])
        else:
            self.remark([(line, "bad") for line in self._reworded(error.problems)])

    def _confirm_and_write(self, report: TypedReport, doubts: list[str]) -> None:
        def answered(yes: bool | None) -> None:
            if yes:
                self._follower.write(lambda path: enter(path, report), partial(self._finish, doubts), self._refuse)
            else:
                self._busy = False
                self.remark([(line, "warn") for line in self._reworded(doubts)])

        if not self.is_active:  # it was cancelled while being checked
            return
        if doubts:
            lines = [*self._reworded(doubts), tr("Record it all the same?")]
            self.app.push_screen(Confirm(lines, tr("Record")), answered)
        else:
            answered(True)

    def _finish(self, asked: list[str], entered: Entered) -> None:
        """Close the form, and leave among the alerts whatever was not already `asked` about.

        Nothing pops up over the alerts or the next form: the top line shows the report.
        """
        self.close()
        news = [sentence for sentence in (*entered.notices, *entered.questions) if sentence not in asked]
        self._follower.notices = news
