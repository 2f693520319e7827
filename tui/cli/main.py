"""The entry point. Errors become exit statuses here, and nowhere else."""

import gc
import os
import sys
from collections.abc import Sequence

BAD_INPUT = 2
INTERRUPTED = 130


def run() -> int:
    """The program as a process of its own, which may arrange that process for a quick start."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no matrix here is large enough to repay starting its threads
    gc.set_threshold(200_000, 3, 3)  # at the usual 700 new objects, loading is a tenth slower
    status = main()
    gc.freeze()  # the last search for garbage would only delay the exit
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command in `arguments`, or on the process's own command line, and return its exit status."""
    try:
        return _run(arguments)
    except KeyboardInterrupt:
        return INTERRUPTED


def _run(arguments: Sequence[str] | None) -> int:
    # Imported here, so that Ctrl-C while the program loads is as quiet as at any other time.
    from typer import TyperException

    from fuelrun.store.error_log import explained
    from scenarios.text.errors import InputError
    from scenarios.text.messages import tr
    from solvers.control import Stopped
    from tui.cli.app import build_app
    from tui.cli.output import complain
    from tui.cli.typer_words import complain_of_usage
    from tui.drawing.ascii import use_stand_ins
    from tui.language import choose, preferred

    use_stand_ins(sys.stdout)
    use_stand_ins(sys.stderr)
    try:
        choose(preferred())
        command_line = sys.argv[1:] if arguments is None else arguments
        app = build_app(command_line)
        return app(args=arguments, prog_name="fuelrun", standalone_mode=False) or 0
    except TyperException as error:
        complain_of_usage(error)
    except SystemExit as end:
        return int(end.code or 0)
    except Stopped as stop:
        if stop.reason == "cancelled":
            return INTERRUPTED
        if stop.reason == "time limit":
            complain(InputError(tr("stopped by the time limit before there was anything to show")))
        else:
            complain(InputError(tr("stopped by the memory limit before there was anything to show")))
    except Exception as error:  # noqa: BLE001  # left to Python, it would give the status of a failed check
        complain(explained(error))
    return BAD_INPUT
