"""The Scenarios tab."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.containers import Horizontal

from fuelrun.store.headers import remember_column
from fuelrun.wording.imports import key_choices
from fuelrun.wording.numbers import title
from fuelrun.wording.table import Table
from fuelrun.wording.text import short
from fuelrun.workspace.form_field import Field
from fuelrun.workspace.what_if import criteria_pairs
from scenarios.formats.files import TABLE_SUFFIXES, is_table
from scenarios.tables.layout import ColumnsNeeded, SheetColumn
from scenarios.tables.options import ImportOptions, with_columns
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.dashboard.dialogs.column_chooser import ColumnChooser
from tui.dashboard.dialogs.menu import Menu
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.tabs.save_dialog import Destination, ask_save
from tui.dashboard.tabs.scenarios.import_view import ImportView
from tui.dashboard.tabs.scenarios.preview import Preview
from tui.dashboard.tabs.what_if import FORCE_KEY, OTHER_WHAT_IF_KEYS, WHAT_IF_KEY, WHAT_IF_TERMS, WhatIfTab
from tui.dashboard.widgets.ink import Prose
from tui.dashboard.widgets.river import RiverStrip
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Ink, Span
from tui.drawing.screen_labels import SHEET_FIELDS
from tui.language import spoken


class ScenariosTab(WhatIfTab):
    """Lists the bundled scenarios and the user's files, and previews the open one."""

    EXPLANATION = (
        tr(
            "What is the situation? Choose a bundled scenario, or open your own: a scenario file, a fleet table (CSV, "
            "XLSX, XLS or ODS) or a saved plan. A file is read again whenever it changes."
        ),
        tr(
            "The curves show what the highlighted dredger costs at each completion time. E and L mark the earliest "
            "and the latest that any plan can give it."
        ),
        tr(
            "A fleet table is listed as it was understood, in its own units: check it against the sheet. Press h to "
            "correct a column, and i for the other options."
        ),
        tr("What-if changes never touch the file. A star marks a scenario with changes that are not saved."),
    )
    SHOWS_IN_A_DRILL = True
    FOCUS = "#sources"
    STANDS_FOR: ClassVar[Mapping[str, str]] = WHAT_IF_TERMS | dict.fromkeys(SHEET_FIELDS, "i") | {"--criteria": "c"}
    BINDINGS: ClassVar[Bindings] = [
        bind("enter", "solve", tr("solve"), tr("Show this scenario's best plans")),
        bind("o", "open", tr("open"), tr("Open a scenario, a fleet table or a saved plan")),
        bind("c", "criteria", tr("criteria"), tr("Choose the two criteria")),
        bind("i", "figures", tr("tanker"), tr("Give the tanker's figures for this table again")),
        bind("v", "import", tr("import"), tr("See every note and figure that was read from this table")),
        bind("h", "headers", tr("headers"), tr("Say which of this table's columns holds what")),
        bind("right", "dredger(1)", help=tr("Highlight the next dredger")),
        bind("left", "dredger(-1)", help=tr("Highlight the previous dredger")),
        WHAT_IF_KEY,
        FORCE_KEY,
        *OTHER_WHAT_IF_KEYS,
        bind("t", "template", help=tr("Write a blank fleet sheet to fill in")),
        bind("r", "reload", help=tr("Read the file again")),
    ]

    _asked_about: InputError | None = None  # each refusal opens the chooser once

    def panes(self) -> ComposeResult:
        welcome = tr("Press o to open your own fleet sheet (Excel or CSV), or t to get a blank one.")
        fleet = tr("Press 6, then E, to try the dispatcher's desk on a fleet in mid-week.")
        yield Prose([(welcome, "accent"), (fleet, "accent")], id="welcome")
        with Horizontal():
            yield Rows(id="sources", classes="pane")
            yield Preview()

    def cover(self) -> list[Span]:
        return []

    def show(self) -> None:
        workspace = self.workspace
        self.query_one("#welcome").display = not any(map(_is_file, workspace.sources))
        rows = []
        for source in workspace.sources:
            name = short(Path(source).name, 22)
            if source in workspace.unsaved:
                name = f"{name} *"
            rows.append([name])
        sources = self.query_one("#sources", Rows)
        sources.entitle(tr("Scenarios"))
        sources.show(
            Table([tr("Name")], rows),
            workspace.sources.index(self.file.draft.source),
            lambda index: _source_ink(workspace.sources[index]),
        )
        self.query_one(Preview).show(self.file)
        error = self.file.draft.error
        if isinstance(error, ColumnsNeeded) and error is not self._asked_about and self.screen.is_active:
            self._asked_about = error
            self._ask_columns(error.keys, error.columns, {})

    def allows(self, action: str) -> bool:
        if action == "figures":
            return is_table(self.file.draft.source)
        if action == "import":
            return self.file.draft.understood is not None
        if action == "headers":
            return self.file.draft.understood is not None or isinstance(self.file.draft.error, ColumnsNeeded)
        if action in ("criteria", "dredger"):
            return bool(self.file.draft.scenario)
        return super().allows(action)

    @on(Rows.Moved, "#sources")
    def _source_moved(self, event: Rows.Moved) -> None:
        self.workspace.open(self.workspace.sources[event.index])
        if event.chosen:
            self.action_solve()

    @on(Rows.Moved, "#listed")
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
        elif self.file.saved_plan_applies:
            self.app.go("voyage")
        else:
            self.app.go("front")

    def action_figures(self) -> None:
        self.app.open_file(self.file.draft.source)

    def action_import(self) -> None:
        if understood := self.file.draft.understood:
            self.app.push_screen(ImportView(understood))

    def action_headers(self) -> None:
        draft = self.file.draft
        if isinstance(draft.error, ColumnsNeeded):
            self._ask_columns(draft.error.keys, draft.error.columns, {})
        elif draft.understood:
            columns = draft.understood.columns
            menu = Menu(tr("Choose the column for"), key_choices(columns))
            self.ask(menu, lambda key: self._ask_columns([key], columns, {}))

    def _ask_columns(self, keys: Sequence[str], columns: Sequence[SheetColumn], answers: dict[str, str]) -> None:
        """Ask which of `columns` holds each of `keys` in turn, adding to `answers`, and then read the table again."""
        draft = self.file.draft
        if not keys:
            self.workspace.open(draft.source, with_columns(draft.options or ImportOptions(), answers))
            return

        key, *later_keys = keys

        def answered(choice: str) -> None:
            remember_column(self.workspace.settings, draft.source, key, choice, columns)
            marked = list(columns)
            for index, column in enumerate(columns):
                if column.choice == choice:
                    marked[index] = replace(column, key=key)
            self._ask_columns(later_keys, marked, {**answers, key: choice})

        doubt = ""
        if isinstance(draft.error, ColumnsNeeded):
            doubt = draft.error.doubts.get(key, "")
        self.ask(ColumnChooser(key, columns, doubt), answered)

    def action_open(self) -> None:
        self.ask_open(
            tr("Open"), (".toml", ".json", ".fleet", *TABLE_SUFFIXES), lambda path: self.app.open_file(str(path))
        )

    def action_template(self) -> None:
        from fuelrun.export.template import write_template  # its library would slow the first screen

        def write(to: Destination) -> None:
            write_template(to.path, spoken(), force=to.force)
            self.app.tell(
                tr("Wrote {path}. Fill in a row for each dredger, then press o to open it.", path=str(to.path))
            )

        ask_save(
            self,
            tr("Write a blank fleet sheet to fill in"),
            [Field("file", tr("File"), "fleet.xlsx")],
            (".xlsx", ".csv"),
            write,
        )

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
    """Whether `source` is a file of the user's, and not a bundled name."""
    return Path(source).is_absolute()


def _source_ink(source: str) -> Ink:
    return "second" if _is_file(source) else "plain"
