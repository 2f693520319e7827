"""What the Fleet tab offers whether it shows a fleet, a plan's journal or nothing: opening one, and another time."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import ClassVar

from fuelrun.fleet.bundled import open_copy
from fuelrun.planning.sailing import sail_plan
from fuelrun.wording.numbers import costs
from fuelrun.wording.text import safe
from fuelrun.workspace.form_field import Field
from scenarios.formats.files import TABLE_SUFFIXES
from scenarios.formats.fleet_mark import FLEET_SUFFIX, is_fleet
from scenarios.text.messages import layout, tr
from tui.dashboard.dialogs.form import Form
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.tabs.base import Tab
from tui.dashboard.tabs.fleet.sheet_intake import SheetIntake
from tui.dashboard.tabs.outputs import ask_journal_file
from tui.drawing.chart import Span

SHEET_SUFFIXES = (*TABLE_SUFFIXES, ".toml")
OPENING_KEYS: Bindings = [
    bind("o", "open", tr("open"), tr("Open a fleet, a sheet or a saved plan")),
    bind("j", "start", help=tr("Save the selected plan, and start its journal")),
    bind("E", "example", help=tr("Try the example fleet, as a copy")),
]


class DeskTab(Tab):
    """A tab with the actions of `OPENING_KEYS`."""

    ALWAYS: ClassVar[tuple[str, ...]] = ("open", "start", "example")

    def ways_to_begin(self) -> list[Span]:
        """The lines of a cover that say how to open a file, and which plan's journal could be started."""
        self.workspace.need_front()
        lines: list[Span] = [(tr("Press o to open a fleet file, or a saved plan with its reports."), "plain")]
        selection = self.file.selection
        if self.file.saved_plan_applies:
            name = Path(self.file.draft.source).name
            lines.append((tr("Press j to keep the reports of {file}.", file=name), "plain"))
        elif selection and selection.point:
            chosen = layout(
                "{name}: {costs}",
                name=safe(selection.scenario.name),
                costs=costs(selection.scenario, selection.point.values, brief=True),
            )
            lines.append((tr("Press j to save the plan that is selected on tab 2, and start its journal."), "plain"))
            lines.append((chosen, "muted"))
        return lines

    def ask_time(self, shown: str, look_at: Callable[[str], None], *, is_set: bool) -> None:
        """Ask for a time in place of the one `shown`, which `is_set` by hand or not. `look_at` may refuse its text."""
        field = Field("time", tr("Time"), shown if is_set else "", shown)
        note = tr("Leave it empty to go back to the clock.")
        form = Form(tr("Look at another time"), [field], lambda typed: look_at(typed["time"]), note)
        self.app.push_screen(form, lambda _: self.workspace.changed())

    def action_open(self) -> None:
        suffixes = (FLEET_SUFFIX, ".json", *SHEET_SUFFIXES)
        self.ask_open(tr("Open a fleet, a sheet or a saved plan"), suffixes, self.open_path)

    def open_path(self, path: Path) -> None:
        """Follow a fleet or a saved plan, or take in a sheet."""
        if is_fleet(path):
            self.app.open_file(str(path))
        elif path.suffix.lower() == ".json":
            self.app.open_journal(path)
        else:
            SheetIntake(self, path).start()

    def action_start(self) -> None:
        selection = self.file.selection
        source = Path(self.file.draft.source)
        is_followed = self.workspace.shows_journal and source == self.workspace.journal
        if self.file.saved_plan_applies and not is_followed:
            self.app.open_journal(source)
        elif selection and selection.point:
            point = selection.point
            ask_journal_file(self, partial(sail_plan, selection.scenario, point.plan, claimed=point.values))
        else:
            self.app.tell(tr("No plan is selected yet. Press 1 and Enter to choose one."))

    def action_example(self) -> None:
        now = self.workspace.clock()
        self.workspace.jobs.start("fleet example", tr("Reading"), lambda _: open_copy(now), self.app.open_fleet)
