"""What-if changes, which the Scenarios and Front tabs both offer."""

from pathlib import Path

from fuelrun.wording.fronts import dredger_name
from fuelrun.workspace.what_if import (
    FIGURE_HINTS,
    Figure,
    dredger_figures,
    figure_label,
    figure_text,
    next_forcing,
    read_figure,
    tanker_figures,
)
from scenarios.edit import Change, KeyPath, LeaveOut, edited
from scenarios.errors import InputError
from scenarios.formats.scenario import save_scenario
from scenarios.messages import tr
from scenarios.scenario import Scenario
from tui.dashboard.dialogs.form import Field, Form
from tui.dashboard.dialogs.saving import Destination, ask_save
from tui.dashboard.keys import bind
from tui.dashboard.tabs.base import Tab

FORCE_KEY = bind("x", "force", tr("force"), tr("Force the highlighted dredger out, then back, then free it"))
WHAT_IF_KEY = bind("w", "what_if", tr("what if"), tr("Change a figure of the highlighted dredger"))
OTHER_WHAT_IF_KEYS = [
    bind("d", "leave_out", tr("leave out"), tr("Leave the highlighted dredger out of the trip")),
    bind("u", "undo", tr("undo"), tr("Undo the last change")),
    bind("W", "tanker", help=tr("Change the tanker, its advances or a lock")),
    bind("S", "save_scenario", tr("save as"), tr("Save the changed scenario as a new file")),
]
_MOST_FIELDS = 60


class WhatIfTab(Tab):
    @property
    def scenario(self) -> Scenario:
        assert self.file.draft.scenario
        return self.file.draft.scenario

    def allows(self, action: str) -> bool:
        if action in ("force", "what_if", "leave_out", "tanker") and not self.file.draft.scenario:
            return False
        return bool(self.file.draft.edits) if action in ("undo", "save_scenario") else True

    def action_force(self) -> None:
        number = self.file.dredger
        if change := next_forcing(self.scenario, number):
            self.attempt(lambda: self.workspace.edit(change))
        else:
            name = dredger_name(self.scenario, number)
            self.app.tell(tr("{name} is served at the turn, so it has no choice.", name=name))

    def action_leave_out(self) -> None:
        def leave_out() -> None:
            name = self.scenario.dredger(self.file.dredger).name
            self.workspace.edit(LeaveOut(name))
            self.app.tell(tr("{name} is left out. Press u to undo.", name=name))

        self.attempt(leave_out)

    def action_undo(self) -> None:
        self.workspace.undo()

    def action_what_if(self) -> None:
        number = self.file.dredger
        self._ask_figures(self.scenario.dredger(number).name, dredger_figures(self.scenario, number))

    def action_tanker(self) -> None:
        self._ask_figures(None, tanker_figures(self.scenario))

    def _ask_figures(self, name: str | None, given: dict[KeyPath, Figure]) -> None:
        """`name` is a dredger's, or None for the tanker."""
        fields = {
            path: Field(
                str(index),
                figure_label(self.scenario, path),
                figure_text(given[path]),
                FIGURE_HINTS.get(str(path[-1]), ""),
            )
            for index, path in enumerate(list(given)[:_MOST_FIELDS])
        }

        def read(typed: dict[str, str]) -> Change:
            changed = {path: typed[field.key] for path, field in fields.items() if typed[field.key] != field.value}
            if not changed:
                raise InputError(tr("Nothing is changed yet."))
            values = tuple((path, read_figure(self.scenario, path, text)) for path, text in changed.items())
            change = Change(name, values)
            edited(self.scenario, change)  # so that a fault is shown while the form is still open
            return change

        title = tr("What if: {name}", name=name) if name else tr("What if: the tanker")
        self.ask(Form(title, list(fields.values()), read), self.workspace.edit)

    def action_save_scenario(self) -> None:
        file = self.file
        draft = file.draft

        def write(to: Destination) -> None:
            assert draft.scenario
            save_scenario(draft.scenario, to.path, force=to.force)
            self.workspace.saved_as(file, draft.edits, to.path)
            self.app.tell(tr("Wrote {path}", path=to.path))

        name = Field("file", tr("File"), f"{Path(draft.source).stem}-what-if.toml")
        ask_save(
            self.app,
            tr("Save the scenario"),
            [name],
            (".toml",),
            lambda to: self.attempt(lambda: write(to)),
            inputs=self.workspace.inputs(but_suffix=".toml"),
        )
