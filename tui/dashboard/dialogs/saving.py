"""Asking where to save."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from textual.app import App

from fuelrun.export.files import check_suffix
from scenarios.errors import InputError
from scenarios.messages import tr
from tui.dashboard.dialogs.form import Field, Form
from tui.dashboard.dialogs.menu import Confirm


class _Destination(NamedTuple):
    path: Path
    typed: dict[str, str]
    exists: bool


def ask_save(
    app: App[Any],
    title: str,
    fields: Sequence[Field],
    suffixes: Sequence[str],
    write: Callable[[Path, dict[str, str]], None],
    check: Callable[[dict[str, str]], object] = lambda _: None,
) -> None:
    """The first field is the file's name. An existing file is replaced only after a yes."""

    def read(typed: dict[str, str]) -> _Destination:
        path = Path(typed[fields[0].key])
        with suppress(RuntimeError):
            path = path.expanduser()
        check_suffix(path, suffixes)
        check(typed)
        try:
            return _Destination(path, typed, path.exists())
        except OSError as error:
            raise InputError(tr("cannot use this name: {reason}", reason=error.strerror)) from None

    def named(answer: _Destination | None) -> None:
        if answer and answer.exists:
            question = Confirm(tr("{path} exists. Replace it?", path=answer.path), tr("Replace"))
            app.push_screen(question, lambda yes: write(answer.path, answer.typed) if yes else None)
        elif answer:
            write(answer.path, answer.typed)

    note = tr("The name ends in {suffixes}.", suffixes=", ".join(suffixes))
    app.push_screen(Form(title, fields, read, note), named)
