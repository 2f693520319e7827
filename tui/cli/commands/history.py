"""fuelrun history"""

from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.export.history import export_history, history_document
from fuelrun.training.drills import trainee_name
from fuelrun.training.history import attempts, history_path
from fuelrun.training.progress import history_report
from scenarios.formats.files import check_writable
from scenarios.messages import plural, tr
from tui.cli.options import Json
from tui.cli.output import notice, show, show_json
from tui.cli.overwriting import Force


def command(
    trainee: Annotated[str | None, Option(metavar=tr("NAME"), help=tr("Only this trainee."))] = None,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar=tr("FILE.csv"), help=tr("Write it as CSV."))
    ] = None,
    force: Force = False,
    as_json: Json = False,
) -> None:
    found = attempts(None if trainee is None else trainee_name(trainee))
    if output:
        check_writable(output, force=force, inputs=[history_path()])
        export_history(found, output, force=force)
        notice(
            plural(
                "Wrote {count:,} attempt to {path}", "Wrote {count:,} attempts to {path}", len(found), path=str(output)
            )
        )
    if as_json:
        show_json(history_document(found))
    elif not output:
        show(history_report(found))
