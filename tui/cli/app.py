"""The commands, each with the summary and the example that its help shows."""

from collections.abc import Sequence
from importlib import import_module
from typing import Annotated, Any, NamedTuple

from typer import Context, Exit, Option, Typer

from scenarios.text.messages import tr
from tui.cli.output import emit
from tui.cli.signatures import with_encoding, with_translated_help
from tui.cli.typer_words import TranslatedCommand, TranslatedGroup
from tui.language import say


class Command(NamedTuple):
    """A command as the help lists it, and where to find its code."""

    name: str
    module: str  # in tui.cli.commands. It is imported only if the command is needed
    summary: str
    example: str  # what follows "fuelrun" on the command line


COMMANDS = (
    Command("dashboard", "dashboard", tr("Open the dashboard."), "dashboard kama"),
    Command("list", "scenario_list", tr("List the bundled scenarios."), "list --json"),
    Command(
        "solve",
        "solve",
        tr("Find the best plans (the front), and what each saves."),
        "solve kama --criteria idle,output",
    ),
    Command(
        "simulate",
        "simulate",
        tr("Sail one plan, and check its times and penalties."),
        "simulate tutorial --at-most late=400 --save plan.json",
    ),
    Command(
        "verify", "verify", tr("Check a front, a saved plan, a schedule or someone else's answer."), "verify plan.json"
    ),
    Command("template", "template", tr("Write a blank fleet table to fill in."), "template -o blank.xlsx --lang ru"),
    Command(
        "import",
        "table_import",
        tr("Turn a dispatcher's fleet table into a scenario."),
        "import fleet.csv --like kama --base-km 0 --start 2026-06-13T06:00 -o today.toml",
    ),
    Command(
        "export",
        "export",
        tr("Write the voyage order for the tanker's master, or a brief for the manager."),
        "export kama --pick cheapest --lang ru -o order.html",
    ),
    Command(
        "risk",
        "risk",
        tr("Sail the best plans through randomly stretched trips."),
        "risk belaya --travel-spread 0.2",
    ),
    Command(
        "fleet",
        "fleet",
        tr("Begin a fleet from a sheet or a scenario, or enter the morning's sheet in it."),
        "fleet volga-tanks volga.fleet",
    ),
    Command(
        "report",
        "report",
        tr("Enter what has happened, in a fleet or in the journal of a saved plan."),
        "report plan.json --time 75 --served 1",
    ),
    Command(
        "status",
        "status",
        tr("Say how a fleet stands, or where a trip stands and how it should end."),
        "status plan.json",
    ),
    Command(
        "plan",
        "plan",
        tr("Plan a fleet's days ahead: whether to sail, to whom, and with how much."),
        "plan volga.fleet --time 2026-07-21T06:00 --days 3",
    ),
    Command(
        "replan",
        "replan",
        tr("Find the best plans for what is left of a trip."),
        "replan tutorial --at 3 --time 150 --served 1",
    ),
    Command(
        "register",
        "register",
        tr("Give a fleet's accounts, or the register of saved plans' deliveries."),
        "register plan.json -o register.xlsx",
    ),
    Command(
        "next",
        "next_trip",
        tr("Make the next trip's scenario, and say by when the tanker must leave."),
        "next plan.json --start 1440 -o next.toml",
    ),
    Command("drill", "drill", tr("Play a training drill, or grade a set of answers."), "drill fog --answers 1,2"),
    Command(
        "history",
        "history",
        tr("Show the attempts at drills, merge those of other computers, or see a class."),
        "history -o attempts.csv",
    ),
    Command(
        "compare",
        "compare",
        tr("Measure several methods against the exact front."),
        "compare belaya --methods exact,ts --seed 1",
    ),
    Command(
        "generate",
        "generate",
        tr("Write a random scenario of the benchmark family."),
        "generate --dredgers 20 --seed 1 -o random.toml",
    ),
    Command(
        "study",
        "study",
        tr("Measure methods on many random fleets. --as-published repeats the paper's experiment."),
        "study --sizes 6-8 --instances 2 --plot study.png",
    ),
    Command(
        "season",
        "season",
        tr("Sail whole seasons in the simulator, to see what each way of working costs."),
        "season midweek --days 7 --runs 2 --rules habit,trip",
    ),
)


_READ_NO_TEXT = ("list", "template", "generate", "study")

# The headings of the help, with the commands under each.
JOBS = {
    tr("Every day"): ("dashboard", "fleet", "status", "plan", "export", "report", "register"),
    tr("A single trip"): ("template", "import", "solve", "simulate", "risk", "replan", "next", "list"),
    tr("Train dispatchers"): ("drill", "history"),
    tr("Research and verify"): ("verify", "compare", "generate", "study", "season"),
}


class _ByJob(TranslatedGroup):
    """The program's group of commands, whose help lists them under the jobs that they do."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        summaries = {command.name: command.summary for command in COMMANDS}
        width = max(map(len, self.commands))
        for job, names in JOBS.items():
            with formatter.section(say(job)):
                formatter.write_dl([(name.ljust(width), say(summaries[name])) for name in names if name in summaries])


def build_app(arguments: Sequence[str] = ()) -> Typer:
    """The program, with its help in the language that is spoken now.

    Loading every command takes longer than a small solve, so if `arguments` begin with a command's name,
    the others are left out.
    """
    named = [command for command in COMMANDS if arguments and command.name == arguments[0]]
    app = Typer(
        cls=_ByJob,
        help=say(tr("Plan the trips of tankers that refuel river dredgers. With no command, open the dashboard.")),
        epilog=_epilog("status midweek"),
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    app.callback(invoke_without_command=True)(with_translated_help(_start))
    for command in named or COMMANDS:
        register = app.command(
            command.name, cls=TranslatedCommand, help=say(command.summary), epilog=_epilog(command.example)
        )
        function = import_module(f"tui.cli.commands.{command.module}").command
        if command.name not in _READ_NO_TEXT:
            function = with_encoding(function)
        register(with_translated_help(function))
    return app


def _epilog(example: str) -> str:
    return say(tr("Example: {command}", command=f"fuelrun {example}"))


def _start(
    context: Context,
    show_version: Annotated[bool, Option("--version", help=tr("Print the version."), is_eager=True)] = False,
) -> None:
    """Runs before every command. With none, it opens the dashboard or, where there is no terminal, prints the help."""
    if show_version:
        from importlib.metadata import version

        emit(f"fuelrun {version('fuelrun')}\n")
        raise Exit
    if context.invoked_subcommand is not None:
        return
    from tui.cli.commands import dashboard

    if dashboard.has_terminal():
        dashboard.command()
    else:
        emit(context.get_help() + "\n")
