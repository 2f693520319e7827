"""What-if changes, which the Scenarios and Front tabs both offer."""

from dataclasses import asdict
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

from fuelrun.wording.fronts import dredger_name
from scenarios.edit import Change, KeyPath, LeaveOut, edited, figures
from scenarios.errors import InputError
from scenarios.formats.scenario import save_scenario
from scenarios.numbers import written
from scenarios.scenario import Scenario
from scenarios.tables.dates import read_time
from scenarios.tables.options import typed_number
from tui.dashboard.dialogs.form import Field, Form
from tui.dashboard.dialogs.saving import ask_save
from tui.dashboard.keys import bind
from tui.dashboard.tabs.base import Tab

WHAT_IF_KEYS = [
    bind("x", "force", "force", "Force the highlighted dredger out, then back, then free it"),
    bind("w", "what_if", "what if", "Change a figure of the highlighted dredger"),
    bind("d", "leave_out", "leave out", "Leave the highlighted dredger out of the trip"),
    bind("u", "undo", "undo", "Undo the last change"),
    bind("W", "tanker", help="Change a figure of the tanker"),
    bind("S", "save_scenario", "save as", "Save the changed scenario as a new file"),
]
_LABELS = {
    "km": "Km", "fuel": "Fuel, L", "burn": "Burn, L/h", "order": "Order, L",
    "out": "Leg out, min", "back": "Leg back, min", "service": "Service, min",
    "speed_out": "Speed out, km/h", "speed_back": "Speed back, km/h", "pump_rate": "Pump rate, L/h",
    "mooring": "Mooring, min", "capacity": "Capacity, L",
}  # fmt: skip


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
        if number == self.scenario.size:
            self.app.tell(f"{dredger_name(self.scenario, number)} is served at the turn, so it has no choice.")
            return
        dredger = self.scenario.dredger(number)
        following = {None: "out", "out": "back", "back": None}[dredger.serve]
        self.attempt(lambda: self.workspace.edit(Change(dredger.name, ((("serve",), following),))))

    def action_leave_out(self) -> None:
        def leave_out() -> None:
            name = self.scenario.dredger(self.file.dredger).name
            self.workspace.edit(LeaveOut(name))
            self.app.tell(f"{name} is left out. Press u to undo.")

        self.attempt(leave_out)

    def action_undo(self) -> None:
        self.workspace.revise(self.file.draft.undone())
        if self.file.selection and not self.file.draft.edits:
            self.file.selection.previous = None  # no change is left to compare

    def action_what_if(self) -> None:
        dredger = self.scenario.dredger(self.file.dredger)
        overrides: dict[KeyPath, Any] = {(key,): None for key in ("out", "back", "service") if key in dredger.derived}
        self._ask_figures(dredger.name, figures(self.scenario, self.file.dredger) | overrides)

    def action_tanker(self) -> None:
        tanker = asdict(self.scenario.river.tanker)
        self._ask_figures(None, {(key,): None if value is None else written(value) for key, value in tanker.items()})

    def _ask_figures(self, name: str | None, given: dict[KeyPath, Any]) -> None:
        fields = {
            path: Field(
                str(i),
                _LABELS.get(str(path[0])) or " ".join(map(_word, path[1:])),
                _text(value),
                "derived" if name else "",
            )
            for i, (path, value) in enumerate(list(given.items())[:60])
        }

        def read(typed: dict[str, str]) -> Change:
            changed = {path: typed[field.key] for path, field in fields.items() if typed[field.key] != field.value}
            if not changed:
                raise InputError("Nothing is changed yet.")
            change = Change(
                name, tuple((path, self._value(path, fields[path].label, text)) for path, text in changed.items())
            )
            edited(self.scenario, change)
            return change

        self.ask(Form(f"What if: {name or 'the tanker'}", list(fields.values()), read), self.workspace.edit)

    def _value(self, path: KeyPath, label: str, text: str) -> Decimal | int | datetime | None:
        if not text:
            return None
        return (
            read_time(label, text, self.scenario.start) if path[-1] in ("after", "until") else typed_number(label, text)
        )

    def action_save_scenario(self) -> None:
        file, draft = self.file, self.file.draft

        def write(path: Path) -> None:
            assert draft.scenario
            save_scenario(draft.scenario, path)
            self.workspace.saved_as(file, draft.edits, path)
            self.app.tell(f"Wrote {path}")

        name = Field("file", "File", f"{Path(draft.source).stem}-what-if.toml")
        ask_save(self.app, "Save the scenario", [name], (".toml",), lambda path, _: self.attempt(lambda: write(path)))


def _word(key: str | int) -> str:
    return f"term {key + 1}" if isinstance(key, int) else key.replace("per_hour", "per hour")


def _text(value: Decimal | int | datetime | None) -> str:
    return "" if value is None else f"{value:%Y-%m-%d %H:%M}" if isinstance(value, datetime) else f"{Decimal(value):f}"
