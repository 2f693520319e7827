"""Typer's own words in help and in usage errors. It has no hook for a catalogue, so they are known by their English."""

import re
from collections.abc import Sequence
from typing import Any

from typer import Context
from typer._click import HelpFormatter
from typer._click.exceptions import UsageError as UsageError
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
    unfilled("<list[Path]>"),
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
    unfilled("Input should be a valid integer, unable to parse string as an integer"),
    unfilled("Input should be a valid number, unable to parse string as a number"),
    unfilled("Input should be greater than or equal to {least}"),
    unfilled("Input should be less than or equal to {most}"),
    unfilled("Value error, {value} is not one of {choices}."),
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


class _Formatter(HelpFormatter):
    """Lays out the help, with Typer's own words in the user's language."""

    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, _word_by_word(args), say(tr("Usage:")) + " ")

    def write_heading(self, heading: str) -> None:
        super().write_heading(say(recognised(heading, _HELP)))

    def write_dl(self, rows: Sequence[tuple[str, str]], *arguments: Any, **keywords: Any) -> None:
        plain = [(_word_by_word(_ARGUMENT_TYPE.sub(r"\1", term)), _description(text)) for term, text in rows]
        super().write_dl(plain, *arguments, **keywords)


class _Context(Context):
    """A context that lays out its help with our formatter."""

    formatter_class = _Formatter


class TranslatedCommand(TyperCommand):
    """A command whose help has Typer's own words in the user's language, and options under their headings."""

    context_class = _Context

    def format_options(self, ctx: Any, formatter: HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for parameter in self.get_params(ctx):
            heading = getattr(parameter, "rich_help_panel", None) or "Options"
            if parameter.param_type_name == "argument":
                heading = "Arguments"
            if row := parameter.get_help_record(ctx):
                sections.setdefault(heading, []).append(row)
        for heading, rows in sections.items():
            if rows:
                with formatter.section(heading):
                    formatter.write_dl(rows)


class TranslatedGroup(TyperGroup):
    """A group of commands whose help has Typer's own words in the user's language."""

    context_class = _Context


def complain_of_usage(error: UsageError) -> None:
    """Print a mistake in the command line on standard error, after the command's usage."""
    if context := error.ctx:
        for line in context.get_usage().splitlines():
            notice(line)
        notice(tr("Try '{command} -h' for help.", command=context.command_path))
        notice("")
    notice(tr("Error: {problem}", problem=recognised(error.format_message(), _ERRORS)))
