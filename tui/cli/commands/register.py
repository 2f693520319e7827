"""fuelrun register"""

from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.export.afterwards_documents import register_document
from fuelrun.export.register import export_register
from fuelrun.journal.register_words import register_report
from scenarios.text.messages import tr
from tui.cli.options import Json, Lang, source
from tui.cli.output import show, show_json, warn, wrote
from tui.cli.output_paths import Force


def command(
    plans: Annotated[list[Path], source(tr("PLAN.json"), tr("Saved plans, with their reports."))],
    output: Annotated[Path, Option("--output", "-o", metavar=tr("FILE"), help=tr("An .xlsx or .csv file."))],
    density: Annotated[
        str | None, Option(metavar="X", help=tr("Of the fuel, for tonnes. Default: each scenario's own, or 0.85."))
    ] = None,
    language: Lang = "en",
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Write the register of the deliveries in `plans`, and print its summary."""
    register = export_register(plans, output, language, density=density, force=force)
    if as_json:
        show_json(register_document(register))
    else:
        show(register_report(register))
    for warning in register.warnings:
        warn(warning)
    wrote(output)
