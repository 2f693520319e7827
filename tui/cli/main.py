"""The entry point. Errors become exit statuses here, and nowhere else."""

import io
import sys
from collections.abc import Sequence

BAD_INPUT, INTERRUPTED = 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a name that the locale cannot spell is no reason to fail
    try:
        return _run(arguments)
    except KeyboardInterrupt:
        return INTERRUPTED


def _run(arguments: Sequence[str] | None) -> int:
    # Imported here, so that Ctrl-C while the program loads is as quiet as at any other time.
    from scenarios.errors import InputError
    from solvers.control import Stopped
    from tui.cli.app import app
    from tui.cli.output import complain

    try:
        app(args=arguments, prog_name="fuelrun")
    except SystemExit as end:
        return int(end.code or 0)
    except InputError as error:
        complain(error)
    except MemoryError:
        complain(InputError("the machine ran out of memory"))
    except Stopped as stop:
        if stop.reason == "cancelled":
            return INTERRUPTED
        complain(InputError(f"stopped by the {stop.reason} before there was anything to show"))
    return BAD_INPUT
