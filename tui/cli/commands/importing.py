"""fuelrun import"""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from fuelrun.wording.fleet import summary
from fuelrun.wording.text import safe
from fuelrun.wording.voyages import always_dry_sentence
from scenarios.errors import InputError
from scenarios.formats.files import is_table
from scenarios.formats.scenario import load_scenario, save_scenario
from scenarios.messages import tr
from scenarios.notices import Caution
from scenarios.tables.fleet import import_table
from scenarios.tables.options import ImportOptions, read_columns
from tui.cli.output import notice, show, warn
from tui.cli.overwriting import Overwriting, read_overwriting
from tui.cli.signatures import groups


def _flag(metavar: str, text: str) -> Any:
    return Option(metavar=metavar, help=text)


def _read_options(
    speed_out: Annotated[str | None, _flag(tr("KMH"), tr("Speed over ground, away from the base."))] = None,
    speed_back: Annotated[str | None, _flag(tr("KMH"), tr("Speed over ground, toward the base."))] = None,
    pump_rate: Annotated[str | None, _flag(tr("LPH"), tr("Litres pumped in an hour."))] = None,
    mooring: Annotated[str | None, _flag(tr("MIN"), tr("Minutes added to each service. Default: 0."))] = None,
    capacity: Annotated[str | None, _flag(tr("L"), tr("The most that the tanker carries."))] = None,
    base_km: Annotated[str | None, _flag(tr("KM"), tr("The base's kilometre. Default: 0."))] = None,
    density: Annotated[str, _flag("X", tr("Of the fuel, for columns in tonnes."))] = "0.85",
    start: Annotated[str | None, _flag(tr("TIME"), tr("Departure, as 2026-06-13T06:00."))] = None,
    fuel_at: Annotated[str | None, _flag(tr("TIME"), tr("When the tanks were read. Default: departure."))] = None,
    lock: Annotated[list[str] | None, _flag(tr("KM:MIN"), tr("A lock and its minutes. Repeat for each."))] = None,
    only: Annotated[str | None, _flag(tr("NAMES"), tr("Take only these dredgers."))] = None,
    skip: Annotated[str | None, _flag(tr("NAMES"), tr("Leave these dredgers out."))] = None,
    like: Annotated[str | None, _flag(tr("SCENARIO"), tr("Take the tanker, base and locks from this one."))] = None,
    column: Annotated[list[str] | None, _flag(tr("KEY=HEADER"), tr('Name an unknown header, as fuel="ROB".'))] = None,
    sheet: Annotated[str | None, _flag(tr("NAME"), tr("The sheet to read, where several hold a fleet."))] = None,
    name: Annotated[str | None, _flag(tr("TEXT"), tr("The scenario's name."))] = None,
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
    )


@groups(options=_read_options, overwriting=read_overwriting)
def command(
    table: Annotated[Path, Argument(metavar=tr("TABLE"), help=tr("A CSV, TSV or XLSX file, one row a dredger."))],
    output: Annotated[Path, Option("--output", "-o", metavar=tr("SCENARIO.toml"), help=tr("The scenario to write."))],
    options: ImportOptions,
    overwriting: Overwriting,
) -> None:
    if is_table(output):
        raise InputError(tr("this is a name for a table; expected a name such as today.toml"), source=str(output))
    overwriting.check(output)
    scenario = import_table(table, options)
    save_scenario(scenario, output, force=overwriting.force)
    for message in scenario.notices:
        if isinstance(message, Caution):
            warn(message)
        else:
            notice(tr("Note: {message}", message=message))
    show([tr("Wrote {path}", path=safe(str(output))), summary(scenario), always_dry_sentence(scenario)])
