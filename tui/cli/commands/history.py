"""fuelrun history"""

from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.export.history import export_history, history_document
from fuelrun.training.drills import trainee_name
from fuelrun.training.history import attempts
from fuelrun.training.progress import history_report
from fuelrun.wording.text import count
from tui.cli.options import Json
from tui.cli.output import notice, show, show_json


def command(
    trainee: Annotated[str | None, Option(metavar="NAME", help="Only this trainee.")] = None,
    output: Annotated[Path | None, Option("--output", "-o", metavar="FILE.csv", help="Write it as CSV.")] = None,
    as_json: Json = False,
) -> None:
    """Show the recorded attempts at drills."""
    found = attempts(None if trainee is None else trainee_name(trainee))
    if output:
        export_history(found, output)
        notice(f"Wrote {count(len(found), 'attempt')} to {output}")
    if as_json:
        show_json(history_document(found))
    elif not output:
        show(history_report(found))
