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
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any
from xml.parsers import expat

from python_calamine import CalamineError, CalamineWorkbook

from scenarios.errors import InputError, quoted
from scenarios.tables.grid import Cell, Sheet, column_letter, make_row

_UNPACKED_BYTES = 50 * 2**20
_MOST_PARTS = 2_000
_MOST_CELLS = 500_000  # with something in them, in the whole workbook
_MOST_AREA = 2_000_000  # from A1 to a sheet's last cell
_MOST_TEXT = 200 * 2**20  # characters, once shared strings are copied into their cells
_LEAST_NUMBER = -1e11  # below this, calamine panics if the cell is formatted as a date
_UNCALCULATED = "#FORMULA never calculated"
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, CalamineError, OSError, EOFError, RuntimeError)


def read_workbook(data: bytes, notice: Callable[[str], None]) -> list[Sheet]:
    """The visible sheets."""
    try:
        return _sheets(data, notice)
    except InputError:
        raise
    except (*_DAMAGE, LookupError, ValueError, OverflowError) as error:
        raise InputError(f"this is not an XLSX workbook that can be read ({str(error)[:100]})") from None
    except BaseException as error:
        if type(error).__name__ != "PanicException":  # how a fault in calamine's compiled code arrives
            raise
        raise InputError("the workbook is damaged; save it again, or as CSV") from None


def _sheets(data: bytes, notice: Callable[[str], None]) -> list[Sheet]:
    parts = _unpack(data)
    targets = {a["Id"]: a["Target"] for a in _attributes(parts["xl/_rels/workbook.xml.rels"], "Relationship")}
    strings = parts.get("xl/sharedstrings.xml", b"")
    longest = max(map(len, re.split(rb"</(?:\w+:)?si>", strings)))
    if any(int(count) > _UNPACKED_BYTES for count in re.findall(rb"uniqueCount=.(\d+)", strings[:2_000])):
        raise ValueError("its count of strings is wrong")
    workbook, sheets, room = CalamineWorkbook.from_filelike(io.BytesIO(data)), [], _MOST_CELLS
    for attributes in _attributes(parts["xl/workbook.xml"], "sheet"):
        name, path = attributes["name"], posixpath.normpath(posixpath.join("/xl", targets[attributes["id"]]))
        if attributes.get("state", "visible") != "visible" or "chartsheets" in path:
            notice(f"ignored the sheet {quoted(name)}, which is hidden or a chart")
            continue
        survey = _Survey(min(room, _MOST_CELLS // 2))
        with suppress(_TooLarge):
            _parse(parts[path[1:].lower()], survey.start, survey.end, survey.text)
        room -= survey.cells
        if survey.too_large or survey.shared * longest > _MOST_TEXT:
            notice(f"ignored the sheet {quoted(name)}, which passes the limit of {_MOST_CELLS // 2:,} cells")
            continue
        grid = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
        sheets.append(_sheet(name, grid, survey.faults))
    return sheets


def _sheet(name: str, grid: list[list[Any]], faults: dict[tuple[int, int], str]) -> Sheet:
    rows = {number: list(map(_cell, values)) for number, values in enumerate(grid, 1)}
    for (number, column), text in faults.items():
        cells = rows.setdefault(number, [])
        cells += [""] * (column - len(cells))
        cells[column - 1] = text
    return Sheet(name, tuple(row for number in sorted(rows) if (row := make_row(number, rows[number]))))


def _cell(value: Any) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    return Decimal(f"{value:.15g}") if isinstance(value, int | float) else value  # the digits that Excel keeps


def _unpack(data: bytes) -> dict[str, bytes]:
    parts, left = {}, _UNPACKED_BYTES
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if len(archive.infolist()) > _MOST_PARTS:
            raise InputError(f"the workbook has more parts than the limit of {_MOST_PARTS:,}")
        for info in archive.infolist():
            if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ValueError("it is packed in an unusual way")
            info.file_size = 2**62  # the stated size may be false, so read to the true end
            with archive.open(info) as part:
                parts[info.filename.lower()] = content = part.read(left + 1)
            if (left := left - len(content)) < 0:
                raise InputError(f"the workbook unpacks to more than the limit of {_UNPACKED_BYTES // 2**20} MB")
    return parts


def _parse(xml: bytes, start: Callable[[str, dict[str, str]], None], end: Any = None, text: Any = None) -> None:
    def refuse(*_: object) -> None:
        raise ValueError("it declares a document type")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
    parser.StartDoctypeDeclHandler = refuse
    parser.Parse(xml, True)


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _attributes(xml: bytes, tag: str) -> list[dict[str, str]]:
    found = []

    def start(name: str, attributes: dict[str, str]) -> None:
        if _local(name) == tag:
            found.append({_local(key): value for key, value in attributes.items()})

    _parse(xml, start)
    return found[:_MOST_PARTS]


class _TooLarge(Exception):
    pass


@dataclass
class _Survey:
    """One pass over a sheet's XML: how large it is, and which cells hold errors or bare formulas."""

    room: int
    cells: int = 0
    shared: int = 0
    too_large: bool = False
    faults: dict[tuple[int, int], str] = field(default_factory=dict)
    _row: int = 0
    _column: int = 0
    _extent: tuple[int, int] = (0, 0)
    _kind: str = ""
    _inside: set[str] = field(default_factory=set)
    _tag: str = ""
    _value: str = ""

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self._tag = _local(name)
        self._inside.add(self._tag)
        if self._tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif self._tag == "c":
            self._kind, self._inside, self._value, self._column = attributes.get("t", ""), set(), "", self._column + 1
            if place := attributes.get("r"):
                letters = place.upper().rstrip("0123456789")
                self._row, self._column = int(place[len(letters) :]), 0
                for letter in letters[:9]:
                    self._column = 26 * self._column + int(letter, 36) - 9

    def text(self, data: str) -> None:
        if self._tag == "v":
            self._value += data[: 40 - len(self._value)].strip()

    def end(self, name: str) -> None:
        self._tag = ""
        if _local(name) != "c" or not self._inside:
            return
        self.cells += 1
        self.shared += self._kind == "s"
        self._extent = max(self._extent[0], self._row), max(self._extent[1], self._column)
        if self.cells > self.room or self._extent[0] * self._extent[1] > _MOST_AREA or min(self._row, self._column) < 1:
            self.too_large = True
            raise _TooLarge
        if self._kind in ("", "n") and self._value.startswith("-") and float(self._value) < _LEAST_NUMBER:
            raise InputError(f"row {self._row}, column {column_letter(self._column - 1)}: the number is far too small")
        if self._kind == "e":
            self.faults[self._row, self._column] = self._value or "#ERROR"
        elif "f" in self._inside and not self._value and not (self._kind == "str" and "v" in self._inside):
            self.faults[self._row, self._column] = _UNCALCULATED
