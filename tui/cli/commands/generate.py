"""fuelrun generate"""

from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.export.files import check_suffix
from scenarios.fleet_generator import generate_fleet
from scenarios.formats.files import write_file
from scenarios.formats.scenario import save_scenario, scenario_data
from scenarios.formats.toml import dump_toml
from scenarios.generator import generate
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.cli.options import Seed
from tui.cli.output import emit, wrote
from tui.cli.output_paths import Force


def command(
    dredgers: Annotated[int, Option(metavar="N", help=tr("The size of the fleet."))],
    seed: Seed = 0,
    output: Annotated[Path | None, Option("--output", "-o", metavar=tr("FILE"), help=tr("Default: print it."))] = None,
    force: Force = False,
    fleet: Annotated[
        bool, Option("--fleet", help=tr("Make a fleet with tanks and prices, for whole seasons."))
    ] = False,
    tankers: Annotated[int | None, Option(metavar="N", help=tr("With --fleet: the number of its tankers."))] = None,
) -> None:
    """Write, or print, a random scenario with this many `dredgers`."""
    if fleet:
        _write_fleet(dump_toml(generate_fleet(dredgers, seed, tankers)), output, force)
        return
    if tankers is not None:
        raise InputError(tr("--tankers goes with --fleet"))
    scenario = generate(dredgers, seed)
    if output:
        save_scenario(scenario, output, force=force)
        wrote(output)
    else:
        emit(dump_toml(scenario_data(scenario)))


def _write_fleet(text: str, output: Path | None, force: bool) -> None:
    if output:
        check_suffix(output, (".toml",))
        write_file(output, text, force=force)
        wrote(output)
    else:
        emit(text)
