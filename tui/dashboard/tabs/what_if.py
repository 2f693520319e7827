"""What-if changes, which the Scenarios and Front tabs both offer."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import ClassVar

from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.plans import tanker_name
from fuelrun.workspace.form_field import Field
from fuelrun.workspace.what_if import (
    FIGURE_HINTS,
    Figure,
    dredger_figures,
    figure_label,
    figure_text,
    new_tanker_figures,
    next_forcing,
    read_figure,
    tanker_figures,
)
from scenarios.edits import AddTanker, Change, Edit, KeyPath, LeaveOut, RemoveTanker, edited
from scenarios.formats.scenario import save_scenario
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError, located
from scenarios.text.limits import TANKERS
from scenarios.text.messages import tr
from tui.dashboard.dialogs.form import Form
from tui.dashboard.dialogs.menu import Menu
from tui.dashboard.keys import bind
from tui.dashboard.tabs.base import Tab
from tui.dashboard.tabs.save_dialog import Destination, ask_save

FORCE_KEY = bind("x", "force", tr("force"), tr("Force the highlighted dredger out, then back, then free it"))
WHAT_IF_KEY = bind("w", "what_if", tr("what if"), tr("Change a figure of the highlighted dredger"))
OTHER_WHAT_IF_KEYS = [
    bind("d", "leave_out", tr("leave out"), tr("Leave the highlighted dredger out of the trip")),
    bind("u", "undo", tr("undo"), tr("Undo the last change")),
    bind("W", "tanker", help=tr("Change a tanker, its trips, the advances or a lock")),
    bind("N", "add_tanker", help=tr("Add a new tanker")),
    bind("D", "remove_tanker", help=tr("Take a tanker away")),
    bind("S", "save_scenario", tr("save as"), tr("Save the changed scenario as a new file")),
]
_OF_A_DREDGER = ("km", "fuel", "burn", "order", "out", "back", "service", "tank")
_OF_A_TANKER = ("speed_out", "speed_back", "speed_up", "speed_down", "pump_rate", "capacity", "trips", "ration")
WHAT_IF_TERMS = dict.fromkeys(_OF_A_DREDGER, "w") | dict.fromkeys(_OF_A_TANKER, "W")
_MOST_FIELDS = 60
_Changed = tuple[tuple[KeyPath, Figure], ...]


class WhatIfTab(Tab):
    """A tab with the actions that change the scenario: its dredgers' figures, its tankers, and undoing."""

    STANDS_FOR: ClassVar[Mapping[str, str]] = WHAT_IF_TERMS

    @property
    def scenario(self) -> Scenario:
        assert self.file.draft.scenario
        return self.file.draft.scenario

    def allows(self, action: str) -> bool:
        if action in ("force", "what_if", "leave_out", "tanker", "add_tanker"):
            return bool(self.file.draft.scenario)
        if action == "remove_tanker":
            return bool(self.file.draft.scenario) and len(self.scenario.river.tankers) > 1
        if action in ("undo", "save_scenario"):
            return bool(self.file.draft.edits)
        return True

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
        name = self.scenario.dredger(self.file.dredger).name
        given = dredger_figures(self.scenario, self.file.dredger)
        self._ask_figures(tr("What if: {name}", name=name), given, partial(_change, name, 1))

    def action_tanker(self) -> None:
        def ask(number: int, title: str) -> None:
            self._ask_figures(title, tanker_figures(self.scenario, number), partial(_change, None, number))

        def ask_about(number: int) -> None:
            ask(number, tr("What if: {name}", name=tanker_name(self.scenario, number)))

        if len(self.scenario.river.tankers) == 1:
            ask(1, tr("What if: the tanker"))
        else:
            self._ask_which_tanker(tr("Change which tanker?"), ask_about)

    def action_add_tanker(self) -> None:
        if len(self.scenario.river.tankers) >= TANKERS:
            self.app.tell(tr("There can be no more than {limit} tankers.", limit=TANKERS))
        else:
            self._ask_figures(tr("What if: one more tanker"), new_tanker_figures(self.scenario), AddTanker)

    def action_remove_tanker(self) -> None:
        def remove(number: int) -> None:
            name = tanker_name(self.scenario, number)
            with located(tr("Without {tanker}", tanker=name)):
                self.workspace.edit(RemoveTanker(number))
            self.app.tell(tr("{tanker} is taken away. Press u to undo.", tanker=name))

        self._ask_which_tanker(tr("Take away which tanker?"), remove)

    def _ask_which_tanker(self, title: str, then: Callable[[int], None]) -> None:
        scenario = self.scenario

        def chosen(number: int) -> None:
            if self.scenario.river.tankers != scenario.river.tankers:
                raise InputError(tr("the tankers have changed in the file; choose again"))
            then(number)

        options = [(tanker_name(scenario, number), number) for number in dict.fromkeys(scenario.slots)]
        self.ask(Menu(title, options), chosen)

    def _ask_figures(self, title: str, given: dict[KeyPath, Figure], edit_of: Callable[[_Changed], Edit]) -> None:
        """Show the `given` figures in a form, and make the edit that `edit_of` builds from those that are changed."""
        fields: dict[KeyPath, Field] = {}
        for index, path in enumerate(list(given)[:_MOST_FIELDS]):
            label = figure_label(self.scenario, path)
            hint = FIGURE_HINTS.get(str(path[-1]), "")
            fields[path] = Field(str(index), label, figure_text(given[path]), hint)

        def read(typed: dict[str, str]) -> Edit:
            changed = []
            for path, field in fields.items():
                text = typed[field.key]
                if text != field.value:
                    changed.append((path, read_figure(self.scenario, path, text)))
            edit = edit_of(tuple(changed))
            edited(self.scenario, edit)  # so that a fault is shown while the form is still open
            return edit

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
        ask_save(self, tr("Save the scenario"), [name], (".toml",), write, replaces=".toml")


def _change(name: str | None, tanker: int, values: _Changed) -> Change:
    """The change of `values` in the dredger of this `name` or, with no name, in the `tanker` and the river."""
    if not values:
        raise InputError(tr("Nothing is changed yet."))
    return Change(name, values, tanker)
