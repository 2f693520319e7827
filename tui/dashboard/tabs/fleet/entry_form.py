"""The form that enters a fact in a fleet."""

from collections.abc import Sequence
from functools import partial

from textual.widgets import Input

from fuelrun.fleet.reports.report_flags import key_of
from fuelrun.wording.text import with_capital
from fuelrun.workspace.desk.entry import TriedEntry, keep, try_report, try_with
from fuelrun.workspace.desk.fact_forms import FactForm
from fuelrun.workspace.desk.figure_forms import FigureForm
from fuelrun.workspace.desk.form_fields import with_labels
from scenarios.model.fact import Fact
from scenarios.text.errors import InputError
from scenarios.text.messages import layout, tr
from tui.dashboard.dialogs.recording_form import RecordingForm
from tui.dashboard.jobs import Jobs
from tui.dashboard.open_fleet import OpenFleet
from tui.dashboard.tabs.fleet.dialogs import StepsDialog

_MOST_DOUBTS = 4


class EntryForm(RecordingForm):
    """The form for one entry. It tries the entry, asks about unconfirmed steps and about doubts, and then keeps it."""

    def __init__(self, jobs: Jobs, fleet: OpenFleet, form: FactForm | FigureForm) -> None:
        title = form.title
        if form.old:
            title = layout("{correct}: {title}", correct=tr("Correct fact {id}", id=str(form.old.id)), title=title)
        super().__init__(jobs, title, form.fields(), form.following)
        self._fleet = fleet
        self._form = form

    def on_mount(self) -> None:
        """Put the cursor where something has to be typed, or else on the litres, which are likeliest to differ."""
        inputs = list(zip(self._fields, self.query(Input), strict=True))
        empty = [box for field, box in inputs if field.is_needed and not field.value]
        litres = [box for field, box in inputs if key_of(field.key) == "litres"]
        for box in (empty or litres)[:1]:
            self.set_focus(box)
            box.select_all()

    def record(self, typed: dict[str, str]) -> None:
        entry = self._form.entry(typed)
        self.check(partial(try_report, self._fleet.path, entry, self._fleet.clock), self._ask_about_steps)

    def problem_lines(self, error: InputError) -> list[str]:
        return [with_capital(with_labels(problem, self._fields)) for problem in error.problems]

    def _ask_about_steps(self, trial: TriedEntry) -> None:
        def answered(answers: list[Fact] | None) -> None:
            if answers is None:
                self._is_busy = False
                self.remark([(tr("Nothing is entered."), "muted")])
            else:
                self.check(partial(try_with, self._fleet.path, trial, answers), self._ask_about_doubts)

        if trial.unconfirmed and self.is_active:
            title = tr("And were these done before it?")
            self.app.push_screen(StepsDialog(title, trial.unconfirmed, self._fleet.minute), answered)
        else:
            self._ask_about_doubts(trial)

    def _ask_about_doubts(self, trial: TriedEntry) -> None:
        def write() -> None:
            self._fleet.write(partial(keep, self._fleet.path, trial), self.close, self.refuse)

        self.confirm([with_capital(doubt) for doubt in trial.doubts[:_MOST_DOUBTS]], write)

    def heed(self, doubts: Sequence[str]) -> None:
        super().heed(doubts)
        if isinstance(self.focused, Input):
            self.focused.select_all()  # so that the slip can be typed over
