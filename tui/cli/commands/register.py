"""fuelrun register"""

from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.wording.language import Language
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.cli.fleet_argument import fleet_or_plan, is_fleet
from tui.cli.options import Json, source
from tui.cli.output import show, show_json, warn, wrote
from tui.cli.output_paths import Force


def command(
    plans: Annotated[
        list[Path] | None,
        source(tr("[FLEET|PLAN.json]"), tr("A fleet, or saved plans with their reports. Default: the last fleet.")),
    ] = None,
    start: Annotated[
        str | None, Option("--from", metavar="T", help=tr("Fleet: when the period begins. Default: the first fact."))
    ] = None,
    end: Annotated[
        str | None,
        Option("--to", metavar="T", help=tr("Fleet: when it ends; a bare date is 00:00. Default: the last fact.")),
    ] = None,
    output: Annotated[
        Path | None,
        Option(
            "--output",
            "-o",
            metavar=tr("FILE"),
            help=tr("An .xlsx or .csv file, which plans need. For a fleet, .html or .txt gives the manager's page."),
        ),
    ] = None,
    density: Annotated[
        str | None,
        Option(metavar="X", help=tr("Of the fuel, for tonnes. Default: the fleet's or the scenario's own, or 0.85.")),
    ] = None,
    language: Annotated[
        Language | None,
        Option("--lang", help=tr("The language to write in. Default: the screen's for a fleet, and en for plans.")),
    ] = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    """Give a fleet's accounts, or the register of the deliveries in some `plans`. Neither loads the other's code."""
    paths = plans or [fleet_or_plan(None)]
    if not any(map(is_fleet, paths)):
        if start is not None or end is not None:
            raise InputError(tr("--from and --to are for a fleet; the register of saved plans covers them whole"))
        if output is None:
            raise InputError(tr("the register of saved plans needs a file; give -o FILE, ending in .xlsx or .csv"))
        _write_register(paths, output, density, language or "en", force, as_json)
        return
    if len(paths) > 1:
        raise InputError(tr("a fleet's accounts are of that fleet alone; give one fleet, or only saved plans"))
    from tui.cli.fleet_register import print_accounts

    path = fleet_or_plan(paths[0])
    print_accounts(path, start, end, output=output, density=density, language=language, force=force, as_json=as_json)


def _write_register(
    plans: list[Path], output: Path, density: str | None, language: Language, force: bool, as_json: bool
) -> None:
    """Write the register of the deliveries in `plans`, and print its summary."""
    from fuelrun.executors import MOST_WORKERS, cores
    from fuelrun.export.register import export_register
    from fuelrun.journal.register_words import register_report

    register = export_register(
        plans, output, language, density=density, force=force, workers=min(cores(), MOST_WORKERS)
    )
    if as_json:
        from fuelrun.export.afterwards_documents import register_document

        show_json(register_document(register))
    else:
        show(register_report(register))
    for warning in register.warnings:
        warn(warning)
    wrote(output)
