"""Rows of cells from an XLSX workbook.

calamine reads the values. The XML is surveyed first, for two reasons: a small workbook can ask calamine for any
amount of memory, and calamine shows an error or a formula that was never calculated as an empty cell.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable
from decimal import Decimal
from typing import Any
from xml.parsers import expat

from python_calamine import CalamineError, CalamineWorkbook

from scenarios.errors import InputError, quoted
from scenarios.messages import Message, tr
from scenarios.tables.grid import Cell, Sheet, make_row
from scenarios.tables.survey import Survey, elements, shown_units

_UNPACKED_BYTES = 50 * 2**20
_MOST_PARTS = 2_000
_MOST_CELLS = 500_000  # with something in them, in the whole workbook
_MOST_TEXT = 200 * 2**20  # characters, once shared strings are copied into their cells
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, CalamineError, OSError, EOFError, RuntimeError)


def read_workbook(data: bytes, notice: Callable[[str], None]) -> list[Sheet]:
    """The visible sheets."""
    try:
        return _sheets(data, notice)
    except InputError:
        raise
    except (*_DAMAGE, LookupError, ValueError, OverflowError) as error:
        raise InputError(tr("this is not an XLSX workbook that can be read ({cause})", cause=_cause(error))) from None
    except BaseException as error:
        if type(error).__name__ != "PanicException":  # how a fault in calamine's compiled code arrives
            raise
        raise InputError(tr("the workbook is damaged; save it again, or as CSV")) from None


def _cause(error: Exception) -> str:
    if error.args and isinstance(error.args[0], Message):
        return error.args[0]
    return str(error)[:100]


def _sheets(data: bytes, notice: Callable[[str], None]) -> list[Sheet]:
    parts = _unpack(data)
    targets = {a["Id"]: a["Target"] for a in elements(parts["xl/_rels/workbook.xml.rels"], "Relationship")}
    strings = parts.get("xl/sharedstrings.xml", b"")
    longest = max(map(len, re.split(rb"</(?:\w+:)?si>", strings)))
    if any(int(count) > _UNPACKED_BYTES for count in re.findall(rb"uniqueCount=.(\d+)", strings[:2_000])):
        raise ValueError(tr("its count of strings is wrong"))
    workbook, sheets, room = CalamineWorkbook.from_filelike(io.BytesIO(data)), [], _MOST_CELLS
    units = shown_units(parts.get("xl/styles.xml", b""))
    stale = any(a.get("fullCalcOnLoad") in ("1", "true") for a in elements(parts["xl/workbook.xml"], "calcPr"))
    for attributes in elements(parts["xl/workbook.xml"], "sheet")[:_MOST_PARTS]:
        name, path = attributes["name"], posixpath.normpath(posixpath.join("/xl", targets[attributes["id"]]))
        if attributes.get("state", "visible") != "visible" or "chartsheets" in path:
            notice(tr("ignored the sheet {name}, which is hidden or a chart", name=quoted(name)))
            continue
        survey = Survey(parts[path[1:].lower()], min(room, _MOST_CELLS // 2), units, stale)
        room -= survey.cells
        if survey.too_large or survey.shared * longest > _MOST_TEXT:
            notice(
                tr(
                    "ignored the sheet {name}, which passes the limit of {limit:,} cells",
                    name=quoted(name),
                    limit=_MOST_CELLS // 2,
                )
            )
            continue
        grid = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
        sheets.append(_sheet(name, grid, survey))
    return sheets


def _sheet(name: str, grid: list[list[Any]], survey: Survey) -> Sheet:
    rows = {number: list(map(_cell, values)) for number, values in enumerate(grid, 1)}
    for (number, column), text in survey.texts.items():
        cells = rows.setdefault(number, [])
        cells += [""] * (column - len(cells))
        cells[column - 1] = text
    return Sheet(
        name, tuple(row for number in sorted(rows) if (row := make_row(number, rows[number]))), "", tuple(survey.merges)
    )


def _cell(value: Any) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    return Decimal(f"{value:.15g}") if isinstance(value, int | float) else value  # the digits that Excel keeps


def _unpack(data: bytes) -> dict[str, bytes]:
    parts, left = {}, _UNPACKED_BYTES
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if len(archive.infolist()) > _MOST_PARTS:
            raise InputError(tr("the workbook has more parts than the limit of {limit:,}", limit=_MOST_PARTS))
        for info in archive.infolist():
            if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ValueError(tr("it is packed in an unusual way"))
            info.file_size = 2**62  # the stated size may be false, so read to the true end
            with archive.open(info) as part:
                parts[info.filename.lower()] = content = part.read(left + 1)
            if (left := left - len(content)) < 0:
                raise InputError(
                    tr("the workbook unpacks to more than the limit of {limit} MB", limit=_UNPACKED_BYTES // 2**20)
                )
    return parts
