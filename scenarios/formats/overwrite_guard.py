"""What may be written over: never an input or a fleet, and a person's table or a plan with reports only by force."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from scenarios.formats.fleet_mark import is_fleet
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

_GUARDED_SUFFIXES = (".csv", ".tsv", ".txt", ".xls", ".xlsx", ".xlsm", ".xlsb", ".ods")
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_BYTE_ORDER_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
# JSON, HTML and SVG, PDF, PNG, and a line of TOML: full of commas, but no tables.
_OTHER_FORMATS = re.compile(r"\A\s*({|\[\s*[{\[]|<|%PDF|\x89PNG)|^\s*(format\s*=\s*\d|\[\[[\w.]+\]\])", re.MULTILINE)
_JOURNAL_ENTRY = re.compile(r'"(reports|adopted)"\s*:\s*\[\s*{[^{}]*"time"\s*:')
_HEAD_BYTES = 2**16
_MOST_BYTES = 2**28  # more than any result of ours
_BLANK_WORKBOOK_BYTES = 2**20  # unpacked
_CELL_OR_DRAWING = re.compile(rb"<(\w+:)?(c|drawing|legacyDrawing)[\s>]")


class TableAtStake(InputError):
    """A refusal to write over what may be someone's work. It is the one kind that force overrides."""


class JournalAtStake(TableAtStake):
    """A refusal to write over a plan with reports."""


def check_not_input(path: Path, inputs: Iterable[str | Path]) -> None:
    """Raise InputError if `path` leads to the same file as one of `inputs`."""
    for source in inputs:
        if _same_file(path, source):
            raise InputError(
                tr("this file is an input, and is never written over; choose another name"), source=str(path)
            )


def check_no_fleet_lost(path: Path) -> None:
    """Raise InputError if `path` leads to a fleet file, even a damaged one. No force overrides this."""
    if path.is_file() and is_fleet(path) and path.stat().st_size:
        raise InputError(tr("this is a fleet file, and is never written over; choose another name"), source=str(path))


def _same_file(path: Path, other: str | Path) -> bool:
    """Whether `path` and `other` are one ordinary file, through links of either kind.

    A terminal may be both read and written, so it does not count.
    """
    try:
        return path.is_file() and path.samefile(other)
    except (OSError, ValueError):
        return False


def check_no_table_lost(path: Path) -> None:
    """Raise TableAtStake if `path` leads to a table that is neither empty nor our own, or OSError if it cannot tell."""
    if not path.is_file() or not _is_table(path):
        return
    with path.open("rb") as file:
        data = file.read(_MOST_BYTES)
    from scenarios.formats.own_output import is_own_output  # slow to load, and most commands replace no table

    if not _is_empty(data) and not is_own_output(data):
        raise TableAtStake(
            tr("this file may hold someone's work, which would be lost; choose another name, or give --force"),
            source=str(path),
        )


def check_no_journal_lost(path: Path) -> None:
    """Raise JournalAtStake if `path` leads to a plan with reports or adopted plans, even a damaged one."""
    if not path.is_file():
        return
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
        if not _rough_text(head).lstrip().startswith("{"):
            return
        text = _rough_text(head + file.read(_MOST_BYTES))
    if _JOURNAL_ENTRY.search(text):
        raise JournalAtStake(
            tr("this plan has reports, which would be lost; choose another name, or give --force"), source=str(path)
        )


def _is_table(path: Path) -> bool:
    """Whether the file at `path` is a table or a workbook.

    Either name of a symbolic link may say so. Else its content does, which is all that a hard link or a copy shows.
    """
    if any(name.suffix.lower() in _GUARDED_SUFFIXES for name in (path, path.resolve())):
        return True
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
    return head.startswith(_WORKBOOK_STARTS) or _has_columns(_rough_text(head))


def _rough_text(data: bytes) -> str:
    """`data` as text with its separators and line ends right, whatever the encoding. Its letters may be wrong."""
    for mark in _BYTE_ORDER_MARKS:
        data = data.removeprefix(mark)
    return data.replace(b"\x00", b"").decode("latin-1")


def _has_columns(text: str) -> bool:
    """Whether some separator splits most lines, and at least two, into the same number of cells."""
    if _OTHER_FORMATS.search(text):
        return False
    for separator in ",;\t|":
        with suppress(csv.Error):
            rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
            widths = Counter(len(row) for row in rows if row)
            enough = max(2, widths.total() / 2)
            if any(width > 1 and count >= enough for width, count in widths.items()):
                return True
    return False


def _is_empty(data: bytes) -> bool:
    if data.startswith(_WORKBOOK_STARTS):
        return _is_blank_workbook(data)
    return not _rough_text(data).strip(" \t\r\n")


def _is_blank_workbook(data: bytes) -> bool:
    """Whether `data` is an XLSX with no cell and no drawing, such as a file manager's "New" makes."""
    import zipfile

    from scenarios.formats.own_output import ZIP_DAMAGE

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > _BLANK_WORKBOOK_BYTES:
                return False
            parts = []
            for part in archive.infolist():
                with archive.open(part) as file:
                    parts.append(file.read(part.file_size))
    except ZIP_DAMAGE:
        return False
    sheets = [part for part in parts if b"sheetData" in part]
    return bool(sheets) and not any(_CELL_OR_DRAWING.search(sheet) for sheet in sheets)
