"""Typer's own words in help and in usage errors. It has no hook for a catalogue, so they are known by their English."""

import re
from typing import Any

from typer import TyperException
from typer.core import TyperCommand, TyperGroup

from scenarios.text.messages import joined, recognised, tr, unfilled
from tui.cli.output import notice
from tui.language import say

_HELP = (
    unfilled("Options"),
    unfilled("Arguments"),
    unfilled("[OPTIONS]"),
    unfilled("COMMAND"),
    unfilled("[ARGS]..."),
    unfilled("<str>"),
    unfilled("<path>"),
    unfilled("required"),
    unfilled("default: {value}"),
    unfilled("Show this message and exit."),
    unfilled("Install completion for the current shell."),
    unfilled("Show completion for the current shell, to copy it or customize the installation."),
)
_ERRORS = (
    unfilled("Missing argument {name}."),
    unfilled("Missing option {name}."),
    unfilled("No such command {name}. Did you mean {names}?"),
    unfilled("No such command {name}."),
    unfilled("No such option: {name} (Possible options: {names})"),
    unfilled("No such option: {name}"),
    unfilled("Got unexpected extra argument(s) ({arguments})"),
    unfilled("Option {name} requires an argument."),
    unfilled("Option {name} does not take a value."),
    unfilled("Invalid value for {name}: {problem}"),
    unfilled("{value} is not a valid int range."),
    unfilled("{value} is not a valid int."),
    unfilled("{value} is not a valid float."),
    unfilled("{value} is not in the range x>={least}."),
    unfilled("{value} is not in the range {least}<=x<={most}."),
    unfilled("{value} is not one of {choices}."),
    unfilled("Path {path} is not readable."),
)
_ARGUMENT_TYPE = re.compile(r"^([^-]\S*) <\S+>$")  # a Python type, which says nothing to a dispatcher
_NOTES = re.compile(r"(?P<text>.*)  \[(?P<notes>[^\[\]]*)\]", re.S)  # as in "How many.  [default: 0; x>=0]"


def _word_by_word(text: str) -> str:
    return say(joined(" ", (recognised(word, _HELP) for word in text.split(" "))))


def _description(text: str) -> str:
    """An option's description, with Typer's notes after it translated."""
    match = _NOTES.fullmatch(text)
    if not match:
        return say(recognised(text, _HELP))
    notes = joined("; ", (recognised(note, _HELP) for note in match["notes"].split("; ")))
    return f"{match['text']}  [{say(notes)}]"


def _write_usage(ctx: Any, formatter: Any) -> None:
    pieces = " ".join(ctx.command.collect_usage_pieces(ctx))
    formatter.write_usage(ctx.command_path, _word_by_word(pieces), say(tr("Usage:")) + " ")


def _write_parameters(ctx: Any, formatter: Any) -> None:
    """Write the arguments, and then the options under their headings."""
    sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
    for parameter in ctx.command.get_params(ctx):
        heading = getattr(parameter, "rich_help_panel", None) or "Options"
        if parameter.param_type_name == "argument":
            heading = "Arguments"
        if row := parameter.get_help_record(ctx):
            term = _word_by_word(_ARGUMENT_TYPE.sub(r"\1", row[0]))
            sections.setdefault(heading, []).append((term, _description(row[1])))
    for heading, rows in sections.items():
        if rows:
            with formatter.section(say(recognised(heading, _HELP))):
                formatter.write_dl(rows)


class TranslatedCommand(TyperCommand):
    """A command whose help has Typer's own words in the user's language."""

    def format_usage(self, ctx: Any, formatter: Any) -> None:
        _write_usage(ctx, formatter)

    def format_options(self, ctx: Any, formatter: Any) -> None:
        _write_parameters(ctx, formatter)


class TranslatedGroup(TyperGroup):
    """A group of commands whose help has Typer's own words in the user's language."""

    def format_usage(self, ctx: Any, formatter: Any) -> None:
        _write_usage(ctx, formatter)

    def format_options(self, ctx: Any, formatter: Any) -> None:
        _write_parameters(ctx, formatter)
        self.format_commands(ctx, formatter)


def complain_of_usage(error: TyperException) -> None:
    """Print a mistake in the command line on standard error, after the command's usage."""
    if context := getattr(error, "ctx", None):
        for line in context.get_usage().splitlines():
            notice(line)
        notice(tr("Try '{command} -h' for help.", command=context.command_path))
        notice("")
    notice(tr("Error: {problem}", problem=recognised(error.format_message(), _ERRORS)))
