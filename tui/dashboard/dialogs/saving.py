"""Asking where to save."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from textual.app import App

from fuelrun.export.files import check_suffix
from scenarios.errors import InputError
from tui.dashboard.dialogs.form import Field, Form
from tui.dashboard.dialogs.menu import Confirm


def ask_save(
    app: App[Any],
    title: str,
    fields: Sequence[Field],
    suffixes: Sequence[str],
    write: Callable[[Path, dict[str, str]], None],
    check: Callable[[dict[str, str]], object] = lambda _: None,
) -> None:
    """The first field is the file's name. An existing file is replaced only after a yes."""

    def read(values: dict[str, str]) -> tuple[Path, dict[str, str], bool]:
        path = Path(values[fields[0].key])
        with suppress(RuntimeError):
            path = path.expanduser()
        check_suffix(path, suffixes)
        check(values)
        try:
            return path, values, path.exists()
        except OSError as error:
            raise InputError(f"cannot use this name: {error.strerror}") from None

    def named(answer: tuple[Path, dict[str, str], bool] | None) -> None:
        if answer and answer[2]:
            question = Confirm(f"{answer[0]} exists. Replace it?", "Replace")
            app.push_screen(question, lambda yes: write(*answer[:2]) if yes else None)
        elif answer:
            write(*answer[:2])

    app.push_screen(Form(title, fields, read, f"The name ends in {', '.join(suffixes)}."), named)
