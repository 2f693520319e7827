"""Asking where to save."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from fuelrun.export.files import check_suffix
from fuelrun.wording.text import listing
from fuelrun.workspace.form_field import Field
from scenarios.formats.files import check_writable
from scenarios.formats.overwrite_guard import JournalAtStake, TableAtStake
from scenarios.text.messages import tr
from tui.dashboard.dialogs.form import Form
from tui.dashboard.dialogs.menu import Confirm
from tui.dashboard.tabs.base import Tab


class Destination(NamedTuple):
    """The file that the user has named, with all that was `typed` into the form."""

    path: Path
    typed: dict[str, str]
    force: bool  # it holds a person's table, and the user has been told so


def ask_save(
    tab: Tab,
    title: str,
    fields: Sequence[Field],
    suffixes: Sequence[str],
    write: Callable[[Destination], None],
    *,
    replaces: str | None = None,
    check: Callable[[dict[str, str]], object] = lambda _: None,
    targets: Callable[[Path], list[Path]] = lambda path: [path],
) -> None:
    """Ask for a file's name, ending in one of `suffixes`, and pass it to `write`.

    The name is the one of `fields` whose key is "file", and `check` may refuse what is typed into the others. An
    existing file is replaced only after a yes, and an open one only if `replaces` is its suffix. `targets` gives the
    files that are written under a name.
    """
    protected = tab.workspace.inputs(but_suffix=replaces)

    def read(typed: dict[str, str]) -> Destination:
        path = typed_path(typed["file"], suffixes)
        check(typed)
        return Destination(path, typed, force=bool(_tables_among(targets(path), protected)))

    def named(answer: Destination) -> None:
        if existing := [path for path in targets(answer.path) if path.exists()]:
            question = _journal_question(existing) or _replace_question(existing, answer.force)
            tab.ask(Confirm(question, tr("Replace")), lambda _: write(answer))
        else:
            write(answer)

    note = tr("The name ends in {suffixes}.", suffixes=", ".join(suffixes))
    tab.ask(Form(title, fields, read, note), named)


def typed_path(text: str, suffixes: Sequence[str]) -> Path:
    """The file that `text` names. Raises InputError unless it ends in one of `suffixes`."""
    path = Path(text)
    with suppress(RuntimeError):
        path = path.expanduser()
    check_suffix(path, suffixes)
    return path


def _tables_among(paths: list[Path], protected: list[str]) -> list[Path]:
    """Those of `paths` that hold a person's table. Raises InputError if one is `protected`."""
    tables = []
    for path in paths:
        try:
            check_writable(path, inputs=protected)
        except TableAtStake:
            tables.append(path)
    return tables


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
