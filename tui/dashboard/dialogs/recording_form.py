"""A form for a report. It stays open, with all that was typed, until the report is in its file."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from textual import events

from fuelrun.workspace.form_field import Field
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.dashboard.dialogs.form import Form
from tui.dashboard.dialogs.menu import Confirm
from tui.dashboard.jobs import Jobs
from tui.dashboard.shell import Shell

T = TypeVar("T")


class RecordingForm(Form[None]):
    """A form whose report is checked in a thread, and is written once any doubts have been asked about."""

    app: Shell

    def __init__(
        self, jobs: Jobs, title: str, fields: Sequence[Field], following: Callable[[dict[str, str]], dict[str, str]]
    ) -> None:
        super().__init__(title, fields, lambda _: None, following=following)
        self._jobs = jobs
        self._is_busy = False

    def record(self, typed: dict[str, str]) -> None:
        """Start to `check` the report that the `typed` fields make."""
        raise NotImplementedError

    def problem_lines(self, error: InputError) -> list[str]:
        """`error` as it is shown under the fields."""
        raise NotImplementedError

    async def take_key(self, event: events.Key) -> bool:
        """Swallow keys while a report is on its way to the file, so that nothing is typed over it."""
        if self._is_busy and event.key not in ("escape", "ctrl+c"):
            return True
        return await super().take_key(event)

    def accept(self, typed: dict[str, str]) -> None:
        if not self._is_busy:  # or else the button was clicked again
            self.record(typed)

    def check(self, work: Callable[[], T], done: Callable[[T], None]) -> None:
        """Run `work` in a thread, and pass its result to `done`."""
        self._is_busy = True
        self.remark([(tr("Checking"), "muted")])
        self._jobs.start("fleet try", tr("Checking"), lambda _: work(), done, failed=self.refuse)

    def confirm(self, doubts: Sequence[str], write: Callable[[], None]) -> None:
        """Call `write`, if there are no `doubts` or the user sets them aside."""

        def answered(yes: bool | None) -> None:
            if yes:
                write()
            else:
                self.heed(doubts)

        if not self.is_active:  # it was cancelled while being checked
            return
        if doubts:
            self.app.push_screen(Confirm([*doubts, tr("Record it all the same?")], tr("Record")), answered)
        else:
            write()

    def heed(self, doubts: Sequence[str]) -> None:
        """Record nothing, and go back to the fields with the `doubts` under them."""
        self._is_busy = False
        self.remark([(line, "warn") for line in doubts])

    def refuse(self, error: InputError) -> None:
        """Show `error` on the form, or as a notice if the form has been closed."""
        self._is_busy = False
        if self.is_attached:
            self.remark([(line, "bad") for line in self.problem_lines(error)])
        else:
            self.app.complain(error)
