"""The commands, each with the example that its help shows."""

from importlib.metadata import version
from typing import Annotated

from typer import Context, Exit, Option, Typer

from tui.cli.commands import (
    compare,
    dashboard,
    drill,
    export,
    generate,
    history,
    importing,
    listing,
    replan,
    risk,
    simulate,
    solve,
    study,
    template,
    verify,
)
from tui.cli.output import emit

COMMANDS = (
    ("dashboard", dashboard.command, "dashboard kama"),
    ("list", listing.command, "list --json"),
    ("solve", solve.command, "solve kama --criteria idle,output"),
    ("simulate", simulate.command, "simulate tutorial --at-most late=400 --save plan.json"),
    ("verify", verify.command, "verify plan.json"),
    ("template", template.command, "template -o blank.xlsx --lang ru"),
    ("import", importing.command, "import fleet.csv --like kama --base-km 0 --start 2026-06-13T06:00 -o today.toml"),
    ("export", export.command, "export kama --pick knee --lang ru -o order.html"),
    ("risk", risk.command, "risk belaya --travel-spread 0.2"),
    ("replan", replan.command, "replan tutorial --at 3 --time 150 --served 1"),
    ("drill", drill.command, "drill fog --answers 1,2"),
    ("history", history.command, "history -o attempts.csv"),
    ("compare", compare.command, "compare belaya --methods exact,ts --seed 1"),
    ("generate", generate.command, "generate --dredgers 20 --seed 1 -o random.toml"),
    ("study", study.command, "study --sizes 6-8 --instances 2 --plot study.png"),
)

app = Typer(
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    epilog="Example: fuelrun solve tutorial",
)
for _name, _command, _example in COMMANDS:
    app.command(_name, epilog=f"Example: fuelrun {_example}")(_command)


@app.callback(invoke_without_command=True)
def _start(
    context: Context,
    show_version: Annotated[bool, Option("--version", help="Print the version.", is_eager=True)] = False,
) -> None:
    """Plan a tanker's round trip to refuel river dredgers. With no command, open the dashboard."""
    if show_version:
        emit(f"fuelrun {version('fuelrun')}\n")
        raise Exit
    if context.invoked_subcommand is None and dashboard.has_terminal():
        dashboard.command()
    elif context.invoked_subcommand is None:
        emit(context.get_help() + "\n")
