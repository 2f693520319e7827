"""fuelrun template"""

from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.export.template import write_template
from scenarios.errors import InputError
from tui.cli.options import Lang
from tui.cli.output import notice


def command(
    output: Annotated[Path, Option("--output", "-o", metavar="FILE", help="An .xlsx or .csv file.")] = Path(
        "fleet.xlsx"
    ),
    language: Lang = "en",
    force: Annotated[bool, Option("--force", help="Replace the file if it exists.")] = False,
) -> None:
    """Write a blank fleet table to fill in."""
    if not force and output.is_file() and output.stat().st_size:
        raise InputError(
            "the file exists, and may be filled in; choose another name, or give --force", source=str(output)
        )
    write_template(output, language)
    notice(f"Wrote {output}")
