"""fuelrun template"""

from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.export.template import write_template
from scenarios.text.messages import tr
from tui.cli.options import Lang
from tui.cli.output import wrote
from tui.cli.output_paths import Force

_USUAL_FILE = Path("fleet.xlsx")


def command(
    output: Annotated[
        Path, Option("--output", "-o", metavar=tr("FILE"), help=tr("An .xlsx or .csv file."))
    ] = _USUAL_FILE,
    language: Lang = "en",
    force: Force = False,
) -> None:
    """Write a blank fleet table, with its headers in `language`."""
    write_template(output, language, force=force)
    wrote(output)
