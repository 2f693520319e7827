"""A fact's form. It stays open, with all that was typed, until the fact is in the file."""

from collections.abc import Callable
from functools import partial

from textual import events
from textual.widgets import Input

from fuelrun.fleet.reports.report_flags import key_of
from fuelrun.wording.text import with_capital
from fuelrun.workspace.desk.entry import Trial, keep, try_report, try_with
from fuelrun.workspace.desk.fact_forms import FactForm
from fuelrun.workspace.desk.figure_forms import FigureForm
from fuelrun.workspace.desk.form_fields import with_labels
from scenarios.model.fact import Fact
from scenarios.text.errors import InputError
from scenarios.text.messages import layout, tr
from tui.dashboard.dialogs.form import Field, Form
from tui.dashboard.dialogs.menu import Confirm
from tui.dashboard.jobs import Jobs
from tui.dashboard.open_fleet import OpenFleet
from tui.dashboard.shell import Shell
from tui.dashboard.tabs.fleet.dialogs import StepsDialog

_TRYING = "fleet try"
_MOST_DOUBTS = 4


class EntryForm(Form[None]):
    """The form for one entry. It tries the entry, asks about unconfirmed steps and about doubts, and then keeps it."""

    app: Shell

    def __init__(self, jobs: Jobs, fleet: OpenFleet, form: FactForm | FigureForm) -> None:
        self._lines = form.fields()
        title = form.title
        if form.old:
            title = layout("{correct}: {title}", correct=tr("Correct fact {id}", id=str(form.old.id)), title=title)
        fields = [Field(line.key, line.label, line.value, line.hint) for line in self._lines]
        super().__init__(title, fields, lambda _: None, following=form.following)
        self._jobs = jobs
        self._fleet = fleet
        self._form = form
        self._busy = False

    def on_mount(self) -> None:
        """The cursor begins where something has to be typed, or else on the litres, which are likeliest to differ."""
        fields = list(zip(self._lines, self.query(Input), strict=True))
        empty = [field for line, field in fields if line.is_needed and not line.value]
        litres = [field for line, field in fields if key_of(line.key) == "litres"]
        for field in (empty or litres)[:1]:
            self.set_focus(field)
            field.select_all()

    async def take_key(self, event: events.Key) -> bool:
        """Swallow keys while an entry is on its way to the file, so that nothing is typed over it."""
        if self._busy and event.key not in ("escape", "ctrl+c"):
            return True
        return await super().take_key(event)

    def accept(self, typed: dict[str, str]) -> None:
        """Start to try the `typed` entry, in a thread."""
        if self._busy:  # the button was clicked again
            return
        for line in self._lines:
            if line.is_needed and not typed[line.key]:
                raise InputError(tr("Fill in “{field}”.", field=line.label))
        entry = self._form.entry(typed)
        self._busy = True
        self.remark([(tr("Checking"), "muted")])
        self._try(partial(try_report, self._fleet.path, entry, self._fleet.clock), self._ask_about_steps)

    def _try(self, work: Callable[[], Trial], done: Callable[[Trial], None]) -> None:
        self._jobs.start(_TRYING, tr("Checking"), lambda _: work(), done, failed=self._refuse)

    def _refuse(self, error: InputError) -> None:
        """Show `error` on the form, or as a notice if the form has been closed."""
        self._busy = False
        if self.is_attached:
            self.remark([(with_capital(with_labels(problem, self._lines)), "bad") for problem in error.problems])
        else:
            self.app.complain(error)

    def _ask_about_steps(self, trial: Trial) -> None:
        def answered(answers: list[Fact] | None) -> None:
            if answers is None:
                self._busy = False
                self.remark([(tr("Nothing is entered."), "muted")])
            else:
                self._try(partial(try_with, self._fleet.path, trial, answers), self._ask_about_doubts)

        if trial.unconfirmed and self.is_active:
            title = tr("And were these done before it?")
            self.app.push_screen(StepsDialog(title, trial.unconfirmed, self._fleet.minute), answered)
        else:
            self._ask_about_doubts(trial)

    def _ask_about_doubts(self, trial: Trial) -> None:
        doubts = [with_capital(doubt) for doubt in trial.doubts[:_MOST_DOUBTS]]

        def answered(yes: bool | None) -> None:
            if yes:
                self._fleet.write(partial(keep, self._fleet.path, trial), self.close, self._refuse)
            else:
                self._busy = False
                self.remark([(line, "warn") for line in doubts])
                if isinstance(self.focused, Input):
                    self.focused.select_all()  # so that the slip can be typed over

        if not self.is_active:  # it was cancelled while being checked
            return
        if doubts:
            self.app.push_screen(Confirm([*doubts, tr("Record it all the same?")], tr("Record")), answered)
        else:
            answered(True)
