"""fuelrun dashboard"""

import sys
from typing import Annotated

from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.cli.options import Criteria, commas, source
from tui.dashboard.launch import Launch, checked_source


def command(
    scenario: Annotated[str | None, source(text=tr("A scenario, a fleet table or a saved plan."))] = None,
    criteria: Criteria = None,
) -> None:
    """Open the dashboard, on `scenario` if one is named."""
    if scenario is None:
        if criteria is not None:
            raise InputError(tr("--criteria needs a scenario to choose them from"))
        open_dashboard(Launch())
        return
    pair = None
    if criteria is not None:
        pair = commas(criteria)
    open_dashboard(checked_source(scenario, pair))


def has_terminal() -> bool:
    """Whether both standard input and standard output are a terminal."""
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stdout))


def open_dashboard(launch: Launch) -> None:
    """Run the dashboard as `launch` says, until the user quits."""
    if not has_terminal():
        raise InputError(tr("the dashboard needs a terminal; `fuelrun --help` lists the commands that do not"))
    from tui.dashboard.app import FuelrunApp  # only here, so that other commands never load Textual

    app = FuelrunApp(launch)
    app.run()
    if app.return_code:
        sys.exit(app.return_code)
