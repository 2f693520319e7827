"""Asking where to save."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from textual.app import App

from fuelrun.export.files import check_suffix
from scenarios.formats.files import check_writable
from scenarios.formats.guard import TableAtStake
from scenarios.messages import tr
from tui.dashboard.dialogs.form import Field, Form
from tui.dashboard.dialogs.menu import Confirm


class Destination(NamedTuple):
    path: Path
    typed: dict[str, str]
    force: bool  # it holds a person's table, and the user has been told so


def ask_save(
    app: App[Any],
    title: str,
    fields: Sequence[Field],
    suffixes: Sequence[str],
    write: Callable[[Destination], None],
    *,
    inputs: Iterable[str],
    check: Callable[[dict[str, str]], object] = lambda _: None,
) -> None:
    """The first field is the file's name. An existing file is replaced only after a yes, and one of `inputs` never."""
    protected = list(inputs)

    def read(typed: dict[str, str]) -> Destination:
        path = Path(typed[fields[0].key])
        with suppress(RuntimeError):
            path = path.expanduser()
        check_suffix(path, suffixes)
        check(typed)
        try:
            check_writable(path, inputs=protected)
        except TableAtStake:
            return Destination(path, typed, force=True)
        return Destination(path, typed, force=False)

    def named(answer: Destination | None) -> None:
        if answer and answer.path.exists():
            app.push_screen(Confirm(_question(answer), tr("Replace")), lambda yes: write(answer) if yes else None)
        elif answer:
            write(answer)

    note = tr("The name ends in {suffixes}.", suffixes=", ".join(suffixes))
    app.push_screen(Form(title, fields, read, note), named)


def _question(answer: Destination) -> str:
    if answer.force:
        return tr(
            "{path} is a table or workbook that may hold someone's work. Everything in it will be lost. Replace it?",
            path=answer.path,
        )
    return tr("{path} exists. Replace it?", path=answer.path)
