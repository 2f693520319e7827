"""The commands, each with the example that its help shows."""

from importlib.metadata import version
from typing import Annotated

from typer import Context, Exit, Option, Typer

from tui.cli.commands import compare, generate, listing, simulate, solve, study, verify
from tui.cli.output import emit

COMMANDS = (
    ("list", listing.command, "list --json"),
    ("solve", solve.command, "solve kama --criteria idle,output"),
    ("simulate", simulate.command, "simulate tutorial --at-most late=400 --save plan.json"),
    ("verify", verify.command, "verify plan.json"),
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
    if context.invoked_subcommand is None:
        emit(context.get_help() + "\n")
