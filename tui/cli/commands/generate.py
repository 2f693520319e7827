"""fuelrun generate"""

from pathlib import Path
from typing import Annotated

from typer import Option

from scenarios.formats.scenario import save_scenario, scenario_data
from scenarios.formats.toml import dump_toml
from scenarios.generator import generate
from scenarios.text.messages import tr
from tui.cli.options import Seed
from tui.cli.output import emit, wrote
from tui.cli.output_paths import Force


def command(
    dredgers: Annotated[int, Option(metavar="N", help=tr("The size of the fleet."))],
    seed: Seed = 0,
    output: Annotated[Path | None, Option("--output", "-o", metavar=tr("FILE"), help=tr("Default: print it."))] = None,
    force: Force = False,
) -> None:
    """Write, or print, a random scenario with this many `dredgers`."""
    scenario = generate(dredgers, seed)
    if output:
        save_scenario(scenario, output, force=force)
        wrote(output)
    else:
        emit(dump_toml(scenario_data(scenario)))
