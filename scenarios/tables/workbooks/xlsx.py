"""Excel's XLSX and XLSM."""

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from scenarios.tables.marks import Level, TextRun
from scenarios.tables.workbooks.archive import Attributes, Event, events, inside, part_name, skip, starts, text_inside
from scenarios.tables.workbooks.builder import (
    ERROR,
    MOST_SHEETS,
    PLAIN,
    UNCALCULATED,
    BookBuilder,
    Damaged,
    SheetBuilder,
    Style,
    excel_format,
    iso_moment,
)
from scenarios.text.errors import InputError
from scenarios.text.grid import EPOCH_1904
from scenarios.text.messages import tr

_TRUE = ("1", "true")
_LEVELS: dict[str, Level] = {"superscript": "raised", "subscript": "lowered"}


@dataclass
class _Shared:
    """What a workbook's sheets refer to."""

    stale: bool  # it asks to be recalculated, so a formula's 0 is only a placeholder
    strings: list[list[TextRun]] = field(default_factory=list)
    styles: list[Style] = field(default_factory=list)
    rules_that_matter: set[str] = field(default_factory=set)  # conditional styles that strike or change the format


def read_xlsx(parts: dict[str, bytes], book: BookBuilder) -> None:
    """Add the visible sheets of an XLSX or XLSM file, from its unpacked `parts`, to `book`."""
    main = _part_of_type(_links(parts, "", book), "officedocument") or "xl/workbook.xml"
    if main.endswith(".bin"):
        raise InputError(tr("this workbook is in the binary XLSB format; save it as XLSX or CSV"))
    if main not in parts:
        raise Damaged(tr("it holds no workbook"))
    links = _links(parts, main, book)
    entries = list(islice(starts(events(book.afford(parts[main]))), 100 * MOST_SHEETS))
    if any(attributes.get("date1904") in _TRUE for _, attributes in entries):
        book.epoch = EPOCH_1904
    shared = _Shared(stale=any(attributes.get("fullCalcOnLoad") in _TRUE for _, attributes in entries))
    listing = parts.get(_part_of_type(links, "sharedstrings")) or parts.get("xl/sharedstrings.xml", b"")
    strings = events(book.afford(listing))
    shared.strings = [_runs(strings) for name, _ in starts(strings) if name == "si"]
    _read_styles(book.afford(parts.get(_part_of_type(links, "styles")) or parts.get("xl/styles.xml", b"")), shared)
    unread = dict(parts)  # a part that many sheets name is read once
    sheet_entries = [attributes for name, attributes in entries if name == "sheet"]
    for entry in sheet_entries[:MOST_SHEETS]:
        if not entry.get("id"):
            continue  # a module of macros, which Excel lists among the sheets
        kind, part = links[entry["id"]]
        if entry.get("state", "visible") != "visible" or kind != "worksheet":
            book.pass_over(entry["name"])
        else:
            with book.sheet(entry["name"]) as sheet:
                _read_sheet(book.afford(_without_empty_tail(unread.pop(part))), shared, sheet)


def _links(parts: dict[str, bytes], source: str, book: BookBuilder) -> dict[str, tuple[str, str]]:
    """By id, the type and the name of each part that the part `source` refers to."""
    folder, name = posixpath.split(source)
    xml = parts.get(part_name(f"_rels/{name}.rels", folder), b"")
    links = {}
    for element, link in starts(events(book.afford(xml))):
        if element == "Relationship":
            link_id = link["Id"]
            kind = link.get("Type", "").rpartition("/")[2].lower()
            links[link_id] = kind, part_name(link["Target"], folder)
    return links


def _part_of_type(links: dict[str, tuple[str, str]], wanted: str) -> str:
    return next((part for kind, part in links.values() if kind == wanted), "")


def _strikes(name: str, attributes: Attributes) -> bool:
    """Whether an element says that a font is struck through."""
    return name == "strike" and attributes.get("val", "1") in _TRUE


def _font(stream: Iterator[Event]) -> tuple[bool, Level]:
    """Whether the font whose element has just started is struck through, and its level."""
    struck = False
    level: Level = ""
    for name, attributes in starts(inside(stream)):
        if _strikes(name, attributes):
            struck = True
        elif name == "vertAlign":
            level = _LEVELS.get(attributes.get("val", ""), "")
    return struck, level


def _runs(stream: Iterator[Event]) -> list[TextRun]:
    """A string, which may come in runs. One with no font of its own has the cell's."""
    runs = []
    font: tuple[bool | None, Level | None] = (None, None)
    content = inside(stream)
    for name, _ in starts(content):
        if name == "rPh":
            skip(content)  # a guide to pronunciation
        elif name == "r":
            font = (None, None)
        elif name == "rPr":
            font = _font(content)
        elif name == "t":
            runs.append(TextRun(_unescaped(text_inside(content)), *font))
    return runs


def _unescaped(text: str) -> str:
    """`text` with its control characters back, which Excel writes as `_x000D_`."""
    return re.sub(r"_x(00[0-9A-Fa-f]{2})_", lambda found: chr(int(found[1], 16)), text)


def _read_styles(xml: bytes, shared: _Shared) -> None:
    codes: dict[int, str] = {}
    fonts: dict[str, tuple[bool, Level]] = {}
    cell_styles: list[Attributes] = []
    stream = events(xml)
    for name, _ in starts(stream):
        if name == "numFmts":
            formats = (attributes for inner, attributes in starts(inside(stream)) if inner == "numFmt")
            codes = {int(attributes["numFmtId"]): attributes["formatCode"] for attributes in formats}
        elif name == "fonts":
            content = inside(stream)
            listed = [_font(content) for inner, _ in starts(content) if inner == "font"]
            fonts = {str(position): font for position, font in enumerate(listed)}
        elif name == "cellXfs":
            cell_styles = [attributes for inner, attributes in starts(inside(stream)) if inner == "xf"]
        elif name == "dxfs":
            shared.rules_that_matter |= _rules_that_matter(inside(stream))
    shared.styles = [
        Style(excel_format(int(style.get("numFmtId", 0)), codes), *fonts.get(style.get("fontId", "0"), (False, "")))
        for style in cell_styles
    ]


def _rules_that_matter(stream: Iterator[Event]) -> set[str]:
    """The positions of the conditional styles that strike text through, or that set a number format."""
    found = set()
    position = -1
    for name, attributes in starts(stream):
        if name == "dxf":
            position += 1
        elif name == "numFmt" or _strikes(name, attributes):
            found.add(str(position))
    return found


def _without_empty_tail(xml: bytes) -> bytes:
    """A sheet's `xml` without the rows after its last filled cell. Formatting whole columns can leave a million."""
    end = xml.rfind(b"</sheetData>")
    last_cell = xml.rfind(b"</c>", 0, end)
    row_end = xml.find(b"</row>", last_cell, end)
    if min(end, last_cell, row_end) < 0:
        return xml
    return b"".join([memoryview(xml)[:row_end], b"</row>", xml[end:]])


def _read_sheet(xml: bytes, shared: _Shared, sheet: SheetBuilder) -> None:
    row = 0
    column = -1
    stream = events(xml)
    for name, attributes in starts(stream):
        if name == "c":
            if "r" in attributes:
                row, column = _place(attributes["r"])
            else:
                column += 1
            _read_cell(stream, attributes, shared, sheet, row, column)
        elif name == "row" and attributes.get("r", "1").isdecimal():
            row = int(attributes.get("r", row + 1))
            column = -1
            if _is_hidden(attributes, "ht"):
                sheet.hidden_rows.add(row)
        elif name == "col" and _is_hidden(attributes, "width"):
            sheet.hidden_columns.append(range(int(attributes["min"]) - 1, int(attributes["max"])))
        elif name == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            top, left = _place(first)
            bottom, right = _place(last or first)
            sheet.merge(range(top, bottom + 1), range(left, right + 1))
        elif name == "cfRule" and attributes.get("dxfId") in shared.rules_that_matter:
            sheet.conditional = True


def _is_hidden(attributes: Attributes, size: str) -> bool:
    """Whether a row or a column is hidden, or has 0 as its attribute `size`."""
    return attributes.get("hidden") in _TRUE or attributes.get(size) in ("0", "0.0")


def _read_cell(
    stream: Iterator[Event], attributes: Attributes, shared: _Shared, sheet: SheetBuilder, row: int, column: int
) -> None:
    """Add the cell whose element has just started to `sheet`."""
    value: str | None = None
    text: list[TextRun] | None = None
    formula = False
    content = inside(stream)
    for name, _ in starts(content):
        if name == "v":
            value = text_inside(content)
        elif name == "is":
            text = _runs(content)
        elif name == "f":
            formula = True
    kind = attributes.get("t", "n")
    index = int(attributes.get("s") or 0)
    style = shared.styles[index] if 0 <= index < len(shared.styles) else PLAIN
    if kind == "s" and value:
        text = shared.strings[int(value)]
    elif kind in ("str", "inlineStr") and value is not None:
        text = [TextRun(_unescaped(value))]
    if kind == "e":
        sheet.put(row, column, (value or ERROR)[:40])
    elif formula and ((not value and text is None) or (value == "0" and shared.stale and kind != "s")):
        sheet.put(row, column, UNCALCULATED)
    elif text is not None:
        sheet.put_text(row, column, text, style)
    elif value and kind == "b":
        shown = "TRUE" if value in _TRUE else "FALSE"
        sheet.put(row, column, shown, style)
    elif value and kind == "d":
        sheet.put(row, column, iso_moment(value), style)
    elif value:
        try:
            number = float(value)
        except ValueError:
            sheet.put_text(row, column, [TextRun(value)], style)  # some programs leave out a cell's type
        else:
            sheet.put_number(row, column, number, style)


def _place(reference: str) -> tuple[int, int]:
    """The row and the column of a cell's `reference`: `C7` is row 7, column 2."""
    found = re.fullmatch(r"\$?([A-Z]{1,3})\$?([0-9]{1,9})", reference.upper())
    if not found:
        raise Damaged(tr("a cell lies outside its sheet"))
    column = 0
    for letter in found[1]:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(found[2]), column - 1
