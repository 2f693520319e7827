"""Asking where to save."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from textual.app import App

from fuelrun.export.files import check_suffix
from fuelrun.wording.text import listing
from scenarios.formats.files import check_writable
from scenarios.formats.overwrite_guard import JournalAtStake, TableAtStake
from scenarios.text.messages import tr
from tui.dashboard.dialogs.form import Field, Form
from tui.dashboard.dialogs.menu import Confirm


class Destination(NamedTuple):
    """The file that the user has named, with all that was `typed` into the form."""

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
    targets: Callable[[Path], list[Path]] = lambda path: [path],
) -> None:
    """Ask for a file's name, ending in one of `suffixes`, and pass it to `write`.

    The name is the one of `fields` whose key is "file", and `check` may refuse what is typed into the others. An
    existing file is replaced only after a yes, and one of `inputs` never. `targets` gives the files that are written
    under a name.
    """
    protected = list(inputs)

    def read(typed: dict[str, str]) -> Destination:
        path = Path(typed["file"])
        with suppress(RuntimeError):
            path = path.expanduser()
        check_suffix(path, suffixes)
        check(typed)
        return Destination(path, typed, force=bool(tables_among(targets(path))))

    def tables_among(paths: list[Path]) -> list[Path]:
        tables = []
        for path in paths:
            try:
                check_writable(path, inputs=protected)
            except TableAtStake:
                tables.append(path)
        return tables

    def named(answer: Destination | None) -> None:
        if not answer:
            return

        def confirmed(yes: bool | None) -> None:
            if yes:
                write(answer)

        existing = [path for path in targets(answer.path) if path.exists()]
        if existing:
            question = _journal_question(existing) or _replace_question(existing, answer.force)
            app.push_screen(Confirm(question, tr("Replace")), confirmed)
        else:
            write(answer)

    note = tr("The name ends in {suffixes}.", suffixes=", ".join(suffixes))
    app.push_screen(Form(title, fields, read, note), named)


def _journal_question(existing: list[Path]) -> str:
    """The question to ask if one of the `existing` files is a plan with reports, and otherwise nothing."""
    for path in existing:
        try:
            check_writable(path)
        except JournalAtStake:
            return tr("{path} is a plan with reports. They will all be lost. Replace it?", path=path)
        except TableAtStake:
            continue
    return ""


def _replace_question(existing: list[Path], has_table: bool) -> str:
    if len(existing) > 1:
        paths = listing([str(path) for path in existing])
        if has_table:
            return tr(
                "{paths} exist, and a table among them may hold someone's work. Everything in them will be lost. "
                "Replace them?",
                paths=paths,
            )
        return tr("{paths} exist. Replace them?", paths=paths)
    if has_table:
        return tr(
            "{path} is a table or workbook that may hold someone's work. Everything in it will be lost. Replace it?",
            path=existing[0],
        )
    return tr("{path} exists. Replace it?", path=existing[0])
