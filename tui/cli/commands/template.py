"""fuelrun template"""

from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.export.template import write_template
from scenarios.errors import InputError
from scenarios.messages import tr
from tui.cli.options import Lang
from tui.cli.output import wrote

_USUAL_FILE = Path("fleet.xlsx")


def command(
    output: Annotated[
        Path, Option("--output", "-o", metavar=tr("FILE"), help=tr("An .xlsx or .csv file."))
    ] = _USUAL_FILE,
    language: Lang = "en",
    force: Annotated[bool, Option("--force", help=tr("Replace the file if it exists."))] = False,
) -> None:
    if not force and output.is_file() and output.stat().st_size:
        raise InputError(
            tr("the file exists, and may be filled in; choose another name, or give --force"), source=str(output)
        )
    write_template(output, language)
    wrote(output)
