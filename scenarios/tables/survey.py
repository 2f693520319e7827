"""What calamine does not say of a worksheet, read from its XML: its size, its faults, its merges and its units."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any
from xml.parsers import expat

from scenarios.errors import InputError
from scenarios.messages import tr
from scenarios.tables.grid import column_letter
from scenarios.tables.units import read_unit, words

Place = tuple[int, int]  # row and column, both from 1
_MOST_AREA = 2_000_000  # from A1 to a sheet's last cell
_LEAST_NUMBER = -1e11  # below this, calamine panics if the cell is formatted as a date
_UNCALCULATED = "#FORMULA never calculated"
_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}


def elements(xml: bytes, tag: str) -> list[dict[str, str]]:
    """The attributes of each element of this name."""
    found = []

    def start(name: str, attributes: dict[str, str]) -> None:
        if _local(name) == tag:
            found.append({_local(key): value for key, value in attributes.items()})

    _parse(xml, start)
    return found


def shown_units(styles: bytes) -> dict[str, str]:
    """By style, a unit that its number format shows and that changes what a number means."""
    if not styles:
        return {}
    codes = _PERCENT_FORMATS | {a["numFmtId"]: a["formatCode"] for a in elements(styles, "numFmt")}
    of_cells = elements(styles, "xf")[-_count(styles) :]
    units = {}
    for index, attributes in enumerate(of_cells):
        code = codes.get(attributes.get("numFmtId", ""), "").partition(";")[0][:200]
        literal = " ".join(re.findall(r'"([^"]*)"', code)).strip()
        unit = read_unit(words(literal))
        if "%" in code:
            units[str(index)] = "%"
        elif unit and (unit.factor != 1 or unit.kind == "tonnes" or unit.hours not in (None, 1)):
            units[str(index)] = literal
    return units


def _count(styles: bytes) -> int:
    """The cells' own styles are the last in the file."""
    return len(re.findall(rb"<(?:\w+:)?xf\b", styles.partition(b"cellXfs")[2]))


class Survey:
    """One pass over a sheet. `texts` replace the cells that calamine would show as empty, or without their unit."""

    def __init__(self, xml: bytes, room: int, units: dict[str, str], stale: bool) -> None:
        """`stale` says that the workbook asks to be recalculated, so that a formula's 0 is only a placeholder."""
        self.cells = self.shared = 0
        self.too_large = True
        self.texts: dict[Place, str] = {}
        self.merges: list[tuple[Place, Place]] = []
        self._room, self._units, self._stale = room, units, stale
        self._place = self._extent = (0, 0)
        self._cell: dict[str, str] = {}
        self._inside: set[str] = set()
        self._tag = self._value = ""
        with suppress(_TooLarge):
            _parse(xml, self._start, self._end, self._text)
            self.too_large = False

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._tag = _local(name)
        self._inside.add(self._tag)
        if self._tag == "row":
            self._place = int(attributes.get("r", self._place[0] + 1)), 0
        elif self._tag == "c":
            self._cell, self._inside, self._value = attributes, set(), ""
            self._place = _place(attributes["r"]) if "r" in attributes else (self._place[0], self._place[1] + 1)
        elif self._tag == "mergeCell" and len(self.merges) < 10_000:
            first, _, last = attributes["ref"].partition(":")
            self.merges.append((_place(first), _place(last or first)))

    def _text(self, data: str) -> None:
        if self._tag == "v":
            self._value += data[: 40 - len(self._value)].strip()

    def _end(self, name: str) -> None:
        self._tag = ""
        if _local(name) != "c" or not self._inside:
            return
        kind, value, (row, column) = self._cell.get("t", "n"), self._value, self._place
        self.cells += 1
        if kind == "s":
            self.shared += 1
        self._extent = max(self._extent[0], row), max(self._extent[1], column)
        if self.cells > self._room or self._extent[0] * self._extent[1] > _MOST_AREA or min(row, column) < 1:
            raise _TooLarge
        if kind == "n" and value.startswith("-") and float(value) < _LEAST_NUMBER:
            raise InputError(
                tr("row {row}, column {letter}: the number is far too small", row=row, letter=column_letter(column - 1))
            )
        empty_text = kind == "str" and "v" in self._inside
        if kind == "e":
            self.texts[self._place] = value or "#ERROR"
        elif "f" in self._inside and ((not value and not empty_text) or (value == "0" and self._stale)):
            self.texts[self._place] = _UNCALCULATED
        elif kind == "n" and value and (unit := self._units.get(self._cell.get("s", ""))):
            self.texts[self._place] = f"{float(value) * (100 if unit == '%' else 1):.9f}".rstrip("0") + f"0000 {unit}"


class _TooLarge(Exception):
    pass


def _place(reference: str) -> Place:
    letters, column = reference.upper().rstrip("0123456789"), 0
    for letter in letters[:9]:
        column = 26 * column + int(letter, 36) - 9
    return int(reference[len(letters) :]), column


def _parse(xml: bytes, start: Callable[[str, dict[str, str]], None], end: Any = None, text: Any = None) -> None:
    def refuse(*_: object) -> None:
        raise ValueError(tr("it declares a document type"))

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
    parser.StartDoctypeDeclHandler = refuse
    parser.Parse(xml, True)


def _local(name: str) -> str:
    return name.rpartition(":")[2]
