"""fuelrun dashboard"""

import os
import sys
import threading
from typing import Annotated

from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.cli.options import Criteria, commas, source
from tui.dashboard.launch import Launch, checked_source

_WATCH_SECONDS = 1
_HUNG_UP = 129  # the status that a shell gives for SIGHUP


def command(
    scenario: Annotated[str | None, source(text=tr("A fleet, a scenario, a fleet table or a saved plan."))] = None,
    criteria: Criteria = None,
) -> None:
    """Open the dashboard, on `scenario` if one is named, and else on the fleet in use, if any."""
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
    ended = threading.Event()
    threading.Thread(target=_end_with_the_terminal, args=(ended,), daemon=True).start()
    try:
        app.run()
    finally:
        ended.set()
    if app.return_code:
        sys.exit(app.return_code)


def _end_with_the_terminal(ended: threading.Event) -> None:
    """End the process once the terminal is gone, as SIGHUP would have if it had come, unless the app has `ended`.

    The app cannot be asked to quit: it spins on the closed input, and blocks for good on the closed output. Every file
    is written whole or not at all, so none is harmed.
    """
    while not ended.wait(_WATCH_SECONDS):
        if not has_terminal():
            ended.wait(_WATCH_SECONDS)  # for a write that has just been asked for
            os._exit(_HUNG_UP)
