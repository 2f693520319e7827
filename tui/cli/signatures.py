"""Typer reads a command's options from its signature. These wrappers give it the signature that it should see."""

from collections.abc import Callable
from copy import copy
from inspect import Parameter, Signature, signature
from typing import Annotated, Any, get_args, get_origin

from typer import Option

from scenarios.formats.text import reading_text
from scenarios.text.messages import tr
from tui.cli.output import note
from tui.language import say

Function = Callable[..., None]
Reader = Callable[..., Any]


def groups(**readers: Reader) -> Callable[[Function], Function]:
    """Put each reader's options in the place of the command's parameter of that name, which gets its result.

    A parameter that several of them have, such as the context, is given to each.
    """
    options_of = {name: signature(reader).parameters for name, reader in readers.items()}

    def decorate(command: Function) -> Function:
        own = signature(command).parameters

        def run(**given: Any) -> None:
            results = {}
            for name, reader in readers.items():
                results[name] = reader(**{option: given[option] for option in options_of[name]})
            command(**results, **{name: given[name] for name in own if name not in readers})

        parameters: dict[str, Parameter] = {}
        for name, parameter in own.items():
            parameters.update(options_of.get(name, {name: parameter}))
        return _with_parameters(run, list(parameters.values()))

    return decorate


def under_heading(heading: str) -> Callable[[Reader], Reader]:
    """Have the help list a reader's options under a heading of their own."""

    def decorate(reader: Reader) -> Reader:
        for parameter in signature(reader).parameters.values():
            _, option = get_args(parameter.annotation)
            option.rich_help_panel = heading
        return reader

    return decorate


def with_encoding(command: Function) -> Function:
    """The same command with `--encoding`, which holds for every text that it reads. It ends by noting any guess."""

    def run(encoding: str | None, **given: Any) -> None:
        guesses: list[str] = []
        try:
            with reading_text(encoding, guesses.append):
                command(**given)
        finally:
            for guess in dict.fromkeys(guesses):
                note(guess)

    option = Option(metavar=tr("NAME"), help=tr("Of files that are not UTF-8, as koi8-r. Default: a guess."))
    flag = Parameter("encoding", Parameter.KEYWORD_ONLY, default=None, annotation=Annotated[str | None, option])
    return _with_parameters(run, [*signature(command).parameters.values(), flag])


def with_translated_help(command: Function) -> Function:
    """The same command, with its options described in the user's language. Typer keeps only a message's text."""
    return _with_parameters(command, [_translated(parameter) for parameter in signature(command).parameters.values()])


def _translated(parameter: Parameter) -> Parameter:
    if get_origin(parameter.annotation) is not Annotated:
        return parameter
    kind, declared = get_args(parameter.annotation)
    option = copy(declared)  # the declared one keeps its messages, for the next command and the next language
    if option.help:
        option.help = say(option.help)
    if option.metavar:
        option.metavar = say(option.metavar)
    if option.rich_help_panel:
        option.rich_help_panel = say(option.rich_help_panel)
    return parameter.replace(annotation=Annotated[kind, option])


def _with_parameters(function: Function, parameters: list[Parameter]) -> Function:
    """`function` behind a signature that has these `parameters`."""

    def run(**given: Any) -> None:
        function(**given)

    # As keywords, those with a default may come before those without.
    keywords = [parameter.replace(kind=Parameter.KEYWORD_ONLY) for parameter in parameters]
    run.__signature__ = Signature(keywords)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
