"""The flags that say how to read a fleet table, and what it leaves out. `import` and `fleet` share them."""

from collections.abc import Sequence
from typing import Annotated, Any

from typer import Option

from fuelrun.wording.imports import warnings_and_notes
from scenarios.formats.files import read_bytes
from scenarios.formats.scenario import build_scenario, scenario_keys, scenario_path
from scenarios.tables.options import ImportOptions, read_columns
from scenarios.text.errors import located
from scenarios.text.messages import tr
from tui.cli.output import note, warn

AllNotes = Annotated[bool, Option("--notes", help=tr("List every routine note on how the table was read."))]


def show_notices(notices: Sequence[str], *, in_full: bool) -> None:
    """Print a table's warnings, and then its notes. The routine ones are one line, unless they are wanted `in_full`."""
    way_to_all = None if in_full else tr("--notes lists all")
    warnings, notes = warnings_and_notes(notices, way_to_all)
    for message in warnings:
        warn(message)
    for message in notes:
        note(message)


def _flag(metavar: str, text: str) -> Any:
    return Option(metavar=metavar, help=text)


def read_river_flags(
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
    aboard: Annotated[str | None, _flag(tr("L"), tr("Litres in the tanker's hold, for a fleet."))] = None,
    day_hours: Annotated[str | None, _flag(tr("HOURS"), tr("Of a burn by day. Default: 06:00-18:00."))] = None,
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
        "aboard": aboard,
        "day_hours": day_hours,
    }


def read_table_flags(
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
        path = scenario_path(like)
        with located(like):  # of its notices, only that of a guessed code page bears on today
            earlier = build_scenario(scenario_keys(read_bytes(path), path))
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
