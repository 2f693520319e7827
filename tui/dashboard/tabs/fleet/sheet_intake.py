"""Taking in a sheet: it is read, what it changes is shown, and Enter puts it in the fleet."""

from dataclasses import replace
from pathlib import Path

from fuelrun.fleet.sheets.sheet_entry import SheetEntry, enter_survey
from fuelrun.fleet.storage.last_used import remember
from fuelrun.workspace.desk.sheets import SheetOptions, free_fleet_name, sheet_page, sheet_receipt, try_sheet
from fuelrun.workspace.form_field import Field
from scenarios.formats.files import is_table
from scenarios.tables.glance import glance_at
from scenarios.tables.layout import ColumnsNeeded
from scenarios.tables.options import with_columns
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from solvers.control import Hooks
from tui.dashboard.dialogs.column_chooser import ColumnChooser
from tui.dashboard.dialogs.form import Form
from tui.dashboard.dialogs.text_page import page_blocks
from tui.dashboard.tabs.base import Tab
from tui.dashboard.tabs.fleet.dialogs import Proposal
from tui.dashboard.tabs.scenarios.table_form import TABLE_FIELDS, typed_options, with_listed_last
from tui.dashboard.widgets.ink import refusal_spans

_READING = "fleet sheet"
_USUAL = ("speed_out", "speed_back", "pump_rate", "mooring", "capacity", "reload", "running_cost", "base_km", "locks")
_OF_THE_TANKERS = ("tanker_name", "second_tanker", "third_tanker", "hours", "speed_up", "speed_down", "upstream")
_OF_THE_TABLE = ("density", "skip", "columns", "sheet", "tanker_sheet", "skip_hidden")


class SheetIntake:
    """One `sheet` on its way into the open fleet or, if it has none of that one's dredgers, into a new one."""

    def __init__(self, tab: Tab, sheet: Path) -> None:
        self._tab = tab
        self._sheet = sheet
        self._fleet = tab.workspace.fleet
        self._typed: dict[str, str] = {}
        self._how = SheetOptions()
        self._begins = not self._fleet

    def start(self) -> None:
        """Read the sheet. The first one of a fleet needs some figures before that."""
        if self._begins:
            self._ask()
        else:
            self._read()

    def _path(self) -> Path:
        if self._fleet and not self._begins:
            return self._fleet.path
        return Path(self._typed["fleet"]).expanduser().absolute()

    def _read(self) -> None:
        page = Proposal(self._sheet.name, tr("Reading…"), self._ask)
        path = self._path()
        how = self._how

        def read(entry: SheetEntry | None) -> None:
            if entry is None:
                page.close()
                self._begins = True
                self._ask(tr("This sheet has none of the open fleet's dredgers, so it begins a new fleet."))
            elif entry.changes_anything:
                keys = tr("enter records it, i reads it otherwise, esc cancels")
                page.show(page_blocks(sheet_page(entry)), keys, lambda: self._enter(entry))
            else:
                page.show(page_blocks(sheet_page(entry)), tr("esc closes"), lambda: None)

        def refused(error: InputError) -> None:
            if not page.is_active:
                return
            page.close()
            if isinstance(error, ColumnsNeeded):
                self._ask_column(error)
            else:
                self._ask(error=error)

        self._tab.app.push_screen(page)
        jobs = self._tab.workspace.jobs
        jobs.start(_READING, tr("Reading"), lambda _: try_sheet(self._sheet, path, how), read, failed=refused)

    def _ask_column(self, error: ColumnsNeeded) -> None:
        key = error.keys[0]

        def answered(choice: str) -> None:
            self._how = replace(self._how, options=with_columns(self._how.options, {key: choice}))
            self._read()

        self._tab.ask(ColumnChooser(key, error.columns, error.doubts.get(key, "")), answered)

    def _fields(self) -> list[Field]:
        """What a sheet may leave unsaid. What this one needs comes first, and what it answers itself comes last."""
        time = Field("time", tr("Time"), hint=tr("of the readings, if the sheet does not say"))
        file = []
        if self._begins:
            file.append(Field("fleet", tr("Fleet file"), str(free_fleet_name(self._sheet)), is_needed=True))
        if not is_table(self._sheet):
            return [*file, time]
        by_key = {field.key: field for field in TABLE_FIELDS}
        fields = [by_key[key] for key in _USUAL] + file + [by_key[key] for key in _OF_THE_TANKERS + _OF_THE_TABLE]
        sheet = glance_at(self._sheet, self._how.options)
        if sheet.read_at:
            fields.append(time)
        else:
            fields.insert(0, time)
        fields.append(Field("fuel_at", by_key["fuel_at"].label, hint=tr("in place of the sheet's own time")))
        return with_listed_last(fields, sheet)

    def _ask(self, note: str = "", error: InputError | None = None) -> None:
        """Ask for what the sheet does not say."""

        def read(typed: dict[str, str]) -> SheetOptions:
            self._typed = typed
            options = typed_options({key: text for key, text in typed.items() if key not in ("fleet", "time")})
            options = with_columns(
                replace(options, columns=self._how.options.columns, ration=None), options.named_columns
            )
            return SheetOptions(options, typed["time"] or None, self._tab.workspace.clock())

        def answered(how: SheetOptions) -> None:
            self._how = how
            self._read()

        fields = [replace(field, value=self._typed.get(field.key, field.value)) for field in self._fields()]
        note = note or tr("Fill in only what the sheet does not say. The fleet remembers it.")
        form = Form(tr("How to read {file}", file=self._sheet.name), fields, read, note)
        self._tab.ask(form, answered)
        if error:
            form.call_after_refresh(form.remark, refusal_spans(error, on_a_form=True))

    def _enter(self, tried: SheetEntry) -> None:
        workspace = self._tab.workspace

        def enter(_: Hooks | None = None) -> list[str]:
            return [sheet_receipt(enter_survey(tried.path, tried.sheet.survey))]

        def begun(_: list[str]) -> None:
            remember(tried.path)
            self._tab.app.open_fleet(tried.path)
            assert workspace.fleet
            workspace.fleet.remember_folder(self._sheet)

        if self._fleet and not self._begins:
            self._fleet.remember_folder(self._sheet)
            self._fleet.write(enter)
        else:
            workspace.jobs.write(tried.path, enter, begun)
