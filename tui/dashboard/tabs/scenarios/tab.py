"""The Scenarios tab."""

from pathlib import Path
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.containers import Horizontal

from fuelrun.wording.numbers import title
from fuelrun.wording.table import Table
from fuelrun.wording.text import short
from fuelrun.workspace.what_if import criteria_pairs
from scenarios.formats.files import TABLE_SUFFIXES, is_table
from scenarios.messages import tr
from tui.dashboard.dialogs.menu import Menu
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.tabs.scenarios.preview import Preview
from tui.dashboard.tabs.what_if import FORCE_KEY, OTHER_WHAT_IF_KEYS, WHAT_IF_KEY, WhatIfTab
from tui.dashboard.widgets.river import RiverStrip
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Span


class ScenariosTab(WhatIfTab):
    EXPLANATION = (
        tr(
            "What is the situation? Choose a bundled scenario, or open your own: a scenario file, a fleet table (CSV "
            "or XLSX) or a saved plan. A file is read again whenever it changes."
        ),
        tr(
            "The curves show what the highlighted dredger costs at each completion time. E and L mark the earliest "
            "and the latest that any plan can give it."
        ),
        tr("What-if changes never touch the file. A star marks a scenario with changes that are not saved."),
    )
    FOCUS = "#sources"
    BINDINGS: ClassVar[Bindings] = [
        bind("enter", "solve", tr("solve"), tr("Show this scenario's front")),
        bind("o", "open", tr("open"), tr("Open a scenario, a fleet table or a saved plan")),
        bind("c", "criteria", tr("criteria"), tr("Choose the two criteria")),
        bind("i", "figures", tr("tanker"), tr("Give the tanker's figures for this table again")),
        bind("right", "dredger(1)", help=tr("Highlight the next dredger")),
        bind("left", "dredger(-1)", help=tr("Highlight the previous dredger")),
        WHAT_IF_KEY,
        FORCE_KEY,
        *OTHER_WHAT_IF_KEYS,
        bind("r", "reload", help=tr("Read the file again")),
    ]

    def panes(self) -> ComposeResult:
        with Horizontal():
            yield Rows(id="sources", classes="pane")
            yield Preview()

    def cover(self) -> list[Span]:
        return []

    def show(self) -> None:
        workspace = self.workspace
        rows = []
        for source in workspace.sources:
            name = short(Path(source).name, 22)
            rows.append([f"{name} *" if source in workspace.unsaved else name])
        sources = self.query_one("#sources", Rows)
        sources.entitle(tr("Scenarios"))
        sources.show(
            Table([tr("Name")], rows),
            workspace.sources.index(self.file.draft.source),
            lambda index: "second" if _is_file(workspace.sources[index]) else "plain",
        )
        self.query_one(Preview).show(self.file)

    def allows(self, action: str) -> bool:
        if action == "figures":
            return is_table(self.file.draft.source)
        return bool(self.file.draft.scenario) if action in ("criteria", "dredger") else super().allows(action)

    @on(Rows.Moved, "#sources")
    def _source_moved(self, event: Rows.Moved) -> None:
        self.workspace.open(self.workspace.sources[event.index])
        if event.chosen:
            self.action_solve()

    @on(Rows.Moved, "#fleet")
    def _fleet_moved(self, event: Rows.Moved) -> None:
        self.highlight(event.index + 1)

    def on_river_strip_dredger_clicked(self, event: RiverStrip.DredgerClicked) -> None:
        self.highlight(event.dredger)

    def action_dredger(self, step: int) -> None:
        self.highlight(self.file.dredger + step)

    def action_solve(self) -> None:
        draft = self.file.draft
        if is_table(draft.source) and not draft.scenario and "read" not in self.workspace.jobs.running:
            self.action_figures()
        else:
            self.app.go("voyage" if self.file.saved_plan_applies else "front")

    def action_figures(self) -> None:
        self.app.open_file(self.file.draft.source)

    def action_open(self) -> None:
        self.ask_open(tr("Open"), (".toml", ".json", *TABLE_SUFFIXES), lambda path: self.app.open_file(str(path)))

    def action_reload(self) -> None:
        self.workspace.read()

    def action_criteria(self) -> None:
        options = [
            (tr("{first}  against  {second}", first=title(first), second=title(second)), (first.key, second.key))
            for first, second in criteria_pairs(self.scenario)
        ]
        self.ask(
            Menu(tr("The pair of criteria"), options),
            lambda pair: self.workspace.revise(self.file.draft.with_pair(*pair)),
        )


def _is_file(source: str) -> bool:
    return Path(source).is_absolute()
