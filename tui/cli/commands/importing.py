"""fuelrun import"""

import shutil
from pathlib import Path
from typing import Annotated, Any

from rich.cells import cell_len
from typer import Argument, Option

from fuelrun.wording.fleet import summary
from fuelrun.wording.imports import assumptions, in_two, rows_not_shown, understood_table
from fuelrun.wording.text import safe
from fuelrun.wording.voyages import always_dry_sentence
from scenarios.errors import InputError
from scenarios.formats.files import is_table
from scenarios.formats.scenario import load_scenario, save_scenario
from scenarios.messages import tr
from scenarios.notices import Caution
from scenarios.tables.fleet import understand_table
from scenarios.tables.options import ImportOptions, read_columns
from scenarios.tables.understood import Understood
from tui.cli.output import notice, show, warn
from tui.cli.overwriting import Overwriting, read_overwriting
from tui.cli.signatures import groups
from tui.drawing.table import report_text

_MOST_ROWS = 60


def _flag(metavar: str, text: str) -> Any:
    return Option(metavar=metavar, help=text)


def _read_options(
    speed_out: Annotated[str | None, _flag(tr("KMH"), tr("Speed over ground, away from the base."))] = None,
    speed_back: Annotated[str | None, _flag(tr("KMH"), tr("Speed over ground, toward the base."))] = None,
    pump_rate: Annotated[str | None, _flag(tr("LPH"), tr("Litres pumped in an hour, or as 40m3/h."))] = None,
    mooring: Annotated[str | None, _flag(tr("MIN"), tr("Minutes added to each service. Default: 0."))] = None,
    capacity: Annotated[str | None, _flag(tr("L"), tr("The most litres carried, or as 400t."))] = None,
    base_km: Annotated[str | None, _flag(tr("KM"), tr("The base's kilometre. Default: 0."))] = None,
    density: Annotated[str, _flag("X", tr("Of the fuel, for columns in tonnes."))] = "0.85",
    start: Annotated[str | None, _flag(tr("TIME"), tr("Departure, as 2026-06-13T06:00."))] = None,
    fuel_at: Annotated[str | None, _flag(tr("TIME"), tr("When the tanks were read. Default: departure."))] = None,
    lock: Annotated[list[str] | None, _flag(tr("KM:MIN"), tr("A lock and its minutes. Repeat for each."))] = None,
    only: Annotated[str | None, _flag(tr("NAMES"), tr("Take only these dredgers."))] = None,
    skip: Annotated[str | None, _flag(tr("NAMES"), tr("Leave these dredgers out."))] = None,
    like: Annotated[str | None, _flag(tr("SCENARIO"), tr("Take its tanker, base, locks and --column."))] = None,
    column: Annotated[list[str] | None, _flag(tr("KEY=HEADER"), tr('Name a column, as fuel="ROB" or fuel=C.'))] = None,
    sheet: Annotated[str | None, _flag(tr("NAME"), tr("The sheet to read, where several hold a fleet."))] = None,
    name: Annotated[str | None, _flag(tr("TEXT"), tr("The scenario's name."))] = None,
    skip_hidden: Annotated[bool, Option("--skip-hidden", help=tr("Leave out hidden and struck-through rows."))] = False,
) -> ImportOptions:
    columns = read_columns(column or ())
    return ImportOptions(
        speed_out=speed_out,
        speed_back=speed_back,
        pump_rate=pump_rate,
        mooring=mooring,
        capacity=capacity,
        base_km=base_km,
        density=density,
        start=start,
        fuel_at=fuel_at,
        locks=lock or (),
        only=only,
        skip=skip,
        like=load_scenario(like) if like else None,
        columns=columns,
        sheet=sheet,
        name=name,
        skip_hidden=skip_hidden,
    )


def _show_understood(understood: Understood) -> None:
    table = understood_table(understood, _MOST_ROWS)
    fits = max(map(cell_len, report_text([table]).splitlines())) <= shutil.get_terminal_size().columns
    tables = [table] if fits else in_two(table)
    show([*tables, *rows_not_shown(understood, _MOST_ROWS), *assumptions(understood)])


@groups(options=_read_options, overwriting=read_overwriting)
def command(
    table: Annotated[Path, Argument(metavar=tr("TABLE"), help=tr("A CSV, XLSX, XLS or ODS file, one row a dredger."))],
    output: Annotated[Path, Option("--output", "-o", metavar=tr("SCENARIO.toml"), help=tr("The scenario to write."))],
    options: ImportOptions,
    overwriting: Overwriting,
) -> None:
    if is_table(output):
        raise InputError(tr("this is a name for a table; expected a name such as today.toml"), source=str(output))
    overwriting.check(output)
    understood = understand_table(table, options)
    scenario = understood.scenario
    save_scenario(scenario, output, force=overwriting.force)
    _show_understood(understood)
    for message in scenario.notices:
        if isinstance(message, Caution):
            warn(message)
        else:
            notice(tr("Note: {message}", message=message))
    show([tr("Wrote {path}", path=safe(str(output))), summary(scenario), always_dry_sentence(scenario)])
