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
from scenarios.tables.fleet import import_table
from scenarios.tables.options import ImportOptions, read_columns
from tui.cli.options import groups
from tui.cli.output import notice, show


def _flag(metavar: str, text: str) -> Any:
    return Option(metavar=metavar, help=text)


def _read_options(
    speed_out: Annotated[str | None, _flag("KMH", "Speed over ground, away from the base.")] = None,
    speed_back: Annotated[str | None, _flag("KMH", "Speed over ground, toward the base.")] = None,
    pump_rate: Annotated[str | None, _flag("LPH", "Litres pumped in an hour.")] = None,
    mooring: Annotated[str | None, _flag("MIN", "Minutes added to each service. Default: 0.")] = None,
    capacity: Annotated[str | None, _flag("L", "The most that the tanker carries.")] = None,
    base_km: Annotated[str | None, _flag("KM", "The base's kilometre. Default: 0.")] = None,
    density: Annotated[str, _flag("X", "Of the fuel, for columns in tonnes.")] = "0.85",
    start: Annotated[str | None, _flag("TIME", "Departure, as 2026-06-13T06:00.")] = None,
    fuel_at: Annotated[str | None, _flag("TIME", "When the tanks were read. Default: departure.")] = None,
    lock: Annotated[list[str] | None, _flag("KM:MIN", "A lock and its minutes. Repeat for each.")] = None,
    only: Annotated[str | None, _flag("NAMES", "Take only these dredgers.")] = None,
    skip: Annotated[str | None, _flag("NAMES", "Leave these dredgers out.")] = None,
    like: Annotated[str | None, _flag("SCENARIO", "Take the tanker, base and locks from this one.")] = None,
    column: Annotated[list[str] | None, _flag("KEY=HEADER", 'Name an unknown header, as fuel="ROB".')] = None,
    sheet: Annotated[str | None, _flag("NAME", "The sheet to read, where several hold a fleet.")] = None,
    name: Annotated[str | None, _flag("TEXT", "The scenario's name.")] = None,
) -> ImportOptions:
    as_typed = {key: value for key, value in locals().items() if key not in ("lock", "like", "column")}
    columns = read_columns(column or ())
    return ImportOptions(**as_typed, locks=lock or (), like=load_scenario(like) if like else None, columns=columns)


@groups(options=_read_options)
def command(
    table: Annotated[Path, Argument(metavar="TABLE", help="A CSV, TSV or XLSX file, one row a dredger.")],
    output: Annotated[Path, Option("--output", "-o", metavar="SCENARIO.toml", help="The scenario to write.")],
    options: ImportOptions,
) -> None:
    """Turn a dispatcher's fleet table into a scenario."""
    if is_table(output) or output.absolute() == table.absolute():
        raise InputError("this would write over a table; expected a name such as today.toml", source=str(output))
    scenario = import_table(table, options)
    save_scenario(scenario, output)
    for message in scenario.notices:
        notice(f"{'Warning' if 'runs dry' in message else 'Note'}: {message}")
    show([f"Wrote {safe(str(output))}", summary(scenario), always_dry_sentence(scenario)])
