"""fuelrun import"""

import shutil
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from rich.cells import cell_len
from typer import Argument, Option

from fuelrun.wording.fleet import summary
from fuelrun.wording.imports import assumptions, in_parts, rows_not_shown, understood_table
from fuelrun.wording.table import Table
from fuelrun.wording.text import safe
from fuelrun.wording.voyages import always_dry_sentence
from scenarios.formats.files import is_table
from scenarios.formats.scenario import load_scenario, save_scenario
from scenarios.tables.fleet import understand_table
from scenarios.tables.import_summary import Understood
from scenarios.tables.options import ImportOptions, read_columns
from scenarios.tables.trips import OneLoadIsShort
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.text.notices import Caution
from tui.cli.output import notice, show, warn
from tui.cli.output_paths import Overwriting, read_overwriting
from tui.cli.signatures import groups
from tui.cli.ways_out import show_ways_out
from tui.drawing.table import report_text

_MOST_ROWS = 60


def _flag(metavar: str, text: str) -> Any:
    return Option(metavar=metavar, help=text)


def _read_river(
    speed_up: Annotated[str | None, _flag(tr("KMH"), tr("Speed upstream, in place of out and back."))] = None,
    speed_down: Annotated[str | None, _flag(tr("KMH"), tr("Speed downstream."))] = None,
    upstream: Annotated[str | None, _flag(tr("TREND"), tr("Kilometres going upstream: rising or falling."))] = None,
    hours: Annotated[str | None, _flag(tr("HOURS"), tr("The tanker's, as 05:00-22:00, or always."))] = None,
    advance: Annotated[str | None, _flag(tr("L"), tr("Litres for the way out, or 0 for none."))] = None,
    ration: Annotated[
        bool | None, Option("--ration/--no-ration", help=tr("Share out one load, if it is short."))
    ] = None,
    fuel_counts: Annotated[str | None, _flag(tr("WHEN"), tr("From completion (the default), or pumping."))] = None,
    trips: Annotated[str | None, _flag("N", tr("The most trips. Default: auto, the fewest."))] = None,
    reload: Annotated[str | None, _flag(tr("MIN"), tr("Minutes to fill up at the base."))] = None,
    ready: Annotated[str | None, _flag(tr("TIME"), tr("When the tanker can leave. Default: departure."))] = None,
    running_cost: Annotated[str | None, _flag("X", tr("What an hour costs until the tanker is home."))] = None,
    tanker_name: Annotated[str | None, _flag(tr("TEXT"), tr("The tanker's name, for its order."))] = None,
    tanker: Annotated[list[str] | None, _flag(tr("FIGURES"), tr("As name=Kedr,capacity=90t. Repeat for each."))] = None,
    tanker_sheet: Annotated[str | None, _flag(tr("NAME"), tr("The sheet that lists the tankers, or none."))] = None,
) -> dict[str, Any]:
    """The flags for the river's rules and the tankers, as fields of `ImportOptions` by their names."""
    return {
        "speed_up": speed_up,
        "speed_down": speed_down,
        "upstream": upstream,
        "hours": hours,
        "advance": advance,
        "ration": ration,
        "fuel_counts": fuel_counts,
        "trips": trips,
        "reload": reload,
        "ready": ready,
        "running_cost": running_cost,
        "tanker_name": tanker_name,
        "tankers": tanker or (),
        "tanker_sheet": tanker_sheet,
    }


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
    lock: Annotated[list[str] | None, _flag(tr("KM:MIN"), tr("Each lock, as 42:45 or 42:45@05:00-22:00."))] = None,
    only: Annotated[str | None, _flag(tr("NAMES"), tr("Take only these dredgers."))] = None,
    skip: Annotated[str | None, _flag(tr("NAMES"), tr("Leave these dredgers out."))] = None,
    like: Annotated[str | None, _flag(tr("SCENARIO"), tr("Take its tankers, river, rules and --column."))] = None,
    column: Annotated[list[str] | None, _flag(tr("KEY=HEADER"), tr('Name a column, as fuel="ROB" or fuel=C.'))] = None,
    sheet: Annotated[str | None, _flag(tr("NAME"), tr("The sheet to read, where several hold a fleet."))] = None,
    name: Annotated[str | None, _flag(tr("TEXT"), tr("The scenario's name."))] = None,
    skip_hidden: Annotated[bool, Option("--skip-hidden", help=tr("Leave out hidden and struck-through rows."))] = False,
) -> ImportOptions:
    """The flags for one tanker's figures, and for how to read the table."""
    columns = read_columns(column or ())
    earlier = None
    if like:
        earlier = load_scenario(like)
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
        like=earlier,
        columns=columns,
        sheet=sheet,
        name=name,
        skip_hidden=skip_hidden,
    )


def _fits_the_terminal(table: Table) -> bool:
    return max(map(cell_len, report_text([table]).splitlines())) <= shutil.get_terminal_size().columns


def _show_understood(understood: Understood) -> None:
    tables = in_parts(understood_table(understood, _MOST_ROWS), _fits_the_terminal)
    show([*tables, *rows_not_shown(understood, _MOST_ROWS), *assumptions(understood)])


@groups(options=_read_options, river=_read_river, overwriting=read_overwriting)
def command(
    table: Annotated[Path, Argument(metavar=tr("TABLE"), help=tr("A CSV, XLSX, XLS or ODS file, one row a dredger."))],
    output: Annotated[Path, Option("--output", "-o", metavar=tr("SCENARIO.toml"), help=tr("The scenario to write."))],
    options: ImportOptions,
    river: dict[str, Any],
    overwriting: Overwriting,
) -> None:
    """Read a fleet `table`, save it as a scenario, and show how it was understood."""
    if is_table(output):
        raise InputError(tr("this is a name for a table; expected a name such as today.toml"), source=str(output))
    overwriting.check(output)
    options = replace(options, **river)
    try:
        understood = understand_table(table, options)
    except OneLoadIsShort:
        with suppress(InputError):  # where rationing will not do either, the refusal alone says what will
            show_ways_out(understand_table(table, replace(options, ration=True)).scenario)
        raise
    scenario = understood.scenario
    save_scenario(scenario, output, force=overwriting.force)
    _show_understood(understood)
    for message in scenario.notices:
        if isinstance(message, Caution):
            warn(message)
        else:
            notice(tr("Note: {message}", message=message))
    show([tr("Wrote {path}", path=safe(str(output))), summary(scenario), always_dry_sentence(scenario)])
    show_ways_out(scenario)
