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
from scenarios.formats.scenario import save_scenario
from scenarios.tables.import_summary import Understood
from scenarios.tables.options import ImportOptions
from scenarios.tables.scenario_import import understand_table
from scenarios.tables.trip_count import OneLoadIsShort
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.cli.import_flags import AllNotes, read_river_flags, read_table_flags, show_notices
from tui.cli.output import show
from tui.cli.output_paths import Overwriting, read_overwriting
from tui.cli.signatures import groups
from tui.cli.ways_out import show_ways_out
from tui.drawing.table import report_text

_MOST_ROWS = 60


def _fits_the_terminal(table: Table) -> bool:
    return max(map(cell_len, report_text([table]).splitlines())) <= shutil.get_terminal_size().columns


def _show_understood(understood: Understood) -> None:
    tables = in_parts(understood_table(understood, _MOST_ROWS), _fits_the_terminal)
    show([*tables, *rows_not_shown(understood, _MOST_ROWS), *assumptions(understood)])


@groups(options=read_table_flags, river=read_river_flags, overwriting=read_overwriting)
def command(
    table: Annotated[Path, Argument(metavar=tr("TABLE"), help=tr("A CSV, XLSX, XLS or ODS file, one row a dredger."))],
    output: Annotated[Path, Option("--output", "-o", metavar=tr("SCENARIO.toml"), help=tr("The scenario to write."))],
    options: ImportOptions,
    river: dict[str, Any],
    overwriting: Overwriting,
    notes: AllNotes = False,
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
    show_notices(scenario.notices, in_full=notes)
    show([tr("Wrote {path}", path=safe(str(output))), summary(scenario), always_dry_sentence(scenario)])
    show_ways_out(scenario)
