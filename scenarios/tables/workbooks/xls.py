"""The XLS of Excel 95 and of Excel 97 to 2003. The records and their fields are those of Microsoft's [MS-XLS]."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import IntEnum

from scenarios.tables.workbooks.builder import (
    ERROR,
    MOST_SHEETS,
    PLAIN,
    BookBuilder,
    Damaged,
    SheetBuilder,
    Style,
    excel_format,
)
from scenarios.tables.workbooks.compound import CompoundFile
from scenarios.text.errors import InputError
from scenarios.text.grid import EPOCH_1904
from scenarios.text.messages import tr


class _Kind(IntEnum):
    FORMULA = 0x06
    END = 0x0A
    DATES_FROM_1904 = 0x22
    PASSWORD = 0x2F
    FONT = 0x31
    CONTINUE = 0x3C
    CODE_PAGE = 0x42
    COLUMNS = 0x7D
    SHEET = 0x85
    SHORT_NUMBERS = 0xBD
    RICH_TEXT = 0xD6
    STYLE = 0xE0
    MERGES = 0xE5
    STRINGS = 0xFC
    SHARED_TEXT = 0xFD
    CONDITION = 0x1B1
    NUMBER = 0x203
    TEXT = 0x204
    TRUTH_OR_ERROR = 0x205
    FORMULA_TEXT = 0x207
    ROW = 0x208
    SHORT_NUMBER = 0x27E
    FORMAT = 0x41E
    BEGIN = 0x809


_CELLS = (
    *(_Kind.NUMBER, _Kind.SHORT_NUMBER, _Kind.TRUTH_OR_ERROR, _Kind.FORMULA),
    *(_Kind.TEXT, _Kind.RICH_TEXT, _Kind.SHARED_TEXT),
)
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_EXCEL_97 = 0x600
_CYRILLIC_FONT = 204


class _Record:
    """A record's fields, read in order. A long record comes in pieces."""

    def __init__(self, kind: int, pieces: list[bytes]) -> None:
        self.kind = kind
        self.size = sum(map(len, pieces))
        self._pieces = iter(pieces)
        self._piece = next(self._pieces)
        self._at = 0

    def take(self, count: int) -> bytes:
        taken = []
        while count > len(self._piece) - self._at:
            taken.append(self._piece[self._at :])
            count -= len(taken[-1])
            self._next_piece()
        self._at += count
        return b"".join([*taken, self._piece[self._at - count : self._at]])

    def numbers(self, shape: str) -> tuple[int, ...]:
        return struct.unpack("<" + shape, self.take(struct.calcsize("<" + shape)))

    def text(self, length_shape: str, code_page: str | None) -> str:
        """Excel 95 keeps text in a code page. Later, each piece of a text says if it has one byte a letter or two."""
        (length,) = self.numbers(length_shape)
        if code_page:
            return self.take(length).decode(code_page, "replace")
        (flags,) = self.numbers("B")
        runs = self.numbers("H")[0] if flags & 8 else 0
        extra = self.numbers("I")[0] if flags & 4 else 0
        units = []
        while length:
            if self._at >= len(self._piece):
                self._next_piece()
                (flags,) = self.numbers("B")
            width = 2 if flags & 1 else 1
            count = min(length, max(1, (len(self._piece) - self._at) // width))
            letters = self.take(count * width)
            units.append(letters if width == 2 else letters.decode("latin-1").encode("utf-16-le"))
            length -= count
        self.take(4 * runs + extra)
        return b"".join(units).decode("utf-16-le", "replace")

    def is_used_up(self) -> bool:
        if self._at >= len(self._piece):
            self._piece = next(self._pieces, b"")
            self._at = 0
        return not self._piece

    def _next_piece(self) -> None:
        piece = next(self._pieces, None)
        if piece is None:
            raise _cut_short()
        self._piece = piece
        self._at = 0


@dataclass
class _Shared:
    """What a workbook's sheets refer to."""

    code_page: str | None = None  # None since Excel 97
    strings: list[str] = field(default_factory=list)
    styles: list[Style] = field(default_factory=list)
    sheets: list[tuple[str, int, bool]] = field(default_factory=list)  # name, where it begins, and whether it is shown

    def style(self, index: int) -> Style:
        return self.styles[index] if index < len(self.styles) else PLAIN


def read_xls(data: bytes, book: BookBuilder) -> None:
    file = CompoundFile(data)
    stream = file.stream("Workbook") or file.stream("Book")
    if file.stream("EncryptionInfo") is not None:
        raise _locked()
    if not stream:
        raise Damaged(tr("it holds no workbook"))
    shared = _read_shared(stream, book)
    beginnings = sorted({at for _, at, _ in shared.sheets})
    # Each sheet is read once, and no further than the next, whatever the list of sheets says.
    ends = dict(zip(beginnings, [*beginnings[1:], len(stream)], strict=False))
    for name, at, shown in shared.sheets[:MOST_SHEETS]:
        if shown:
            with book.sheet(name) as sheet:
                _read_sheet(stream[at : ends.pop(at)], shared, sheet)
        else:
            book.pass_over(name)


def _records(stream: bytes) -> Iterator[_Record]:
    """Those of the first part of the stream, without the parts inside it, which are charts."""
    at = 0
    depth = 0
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<2H", stream, at)
        pieces = [stream[at + 4 : at + 4 + size]]
        at += 4 + size
        while at + 4 <= len(stream) and struct.unpack_from("<H", stream, at)[0] == _Kind.CONTINUE:
            (size,) = struct.unpack_from("<H", stream, at + 2)
            pieces.append(stream[at + 4 : at + 4 + size])
            at += 4 + size
        if kind == _Kind.BEGIN:
            depth += 1
        elif kind == _Kind.END:
            depth -= 1
        if depth < 1:
            if kind == _Kind.END:
                return
            break
        if depth == 1:
            yield _Record(kind, pieces)
    raise _cut_short()


def _read_shared(stream: bytes, book: BookBuilder) -> _Shared:
    shared = _Shared()
    struck_fonts: list[bool] = []
    codes: dict[int, str] = {}
    styles = []
    for record in _records(stream):
        if record.kind == _Kind.PASSWORD:
            raise _locked()
        if record.kind == _Kind.BEGIN and record.numbers("H")[0] < _EXCEL_97:
            shared.code_page = "cp1251"  # the accounting programs that still write this format name no code page
        elif record.kind == _Kind.CODE_PAGE and shared.code_page:
            shared.code_page = f"cp{record.numbers('H')[0]}"
        elif record.kind == _Kind.DATES_FROM_1904 and record.numbers("H")[0]:
            book.epoch = EPOCH_1904
        elif record.kind == _Kind.FONT:
            flags, alphabet = record.numbers("2xH8xB")
            struck_fonts.append(bool(flags & 8))
            if len(struck_fonts) == 4:
                struck_fonts.append(False)  # there is no font number 4
            if shared.code_page and alphabet == _CYRILLIC_FONT:
                shared.code_page = "cp1251"
        elif record.kind == _Kind.FORMAT:
            (number,) = record.numbers("H")
            codes[number] = record.text("B" if shared.code_page else "H", shared.code_page)
        elif record.kind == _Kind.STYLE:
            styles.append(record.numbers("2H"))
        elif record.kind == _Kind.SHEET:
            at, hidden, kind = record.numbers("I2B")
            shared.sheets.append((record.text("B", shared.code_page), at, not hidden & 3 and kind == 0))
        elif record.kind == _Kind.STRINGS:
            record.take(8)  # two counts, which some programs get wrong
            while not record.is_used_up():
                shared.strings.append(record.text("H", None))
    shared.styles = [
        Style(excel_format(number, codes), font < len(struck_fonts) and struck_fonts[font]) for font, number in styles
    ]
    return shared


def _read_sheet(stream: bytes, shared: _Shared, sheet: SheetBuilder) -> None:
    place, style = (0, 0), PLAIN  # of the last cell, since a formula's text follows in a record of its own
    for record in _records(stream):
        if record.kind in _CELLS:
            row, column, index = record.numbers("3H")
            place, style = (row + 1, column), shared.style(index)
            _read_cell(record, place, style, shared, sheet)
        elif record.kind == _Kind.FORMULA_TEXT:
            sheet.put_text(*place, record.text("H", shared.code_page), style)
        elif record.kind == _Kind.SHORT_NUMBERS:
            row, first = record.numbers("2H")
            for column in range(first, first + (record.size - 6) // 6):
                index, packed = record.numbers("Hi")
                sheet.put_number(row + 1, column, _unpacked(packed), shared.style(index))
        elif record.kind == _Kind.ROW:
            row, height, flags = record.numbers("H4xH4xH")
            if flags & 0x20 or (height == 0 and flags & 0x40):
                sheet.hidden_rows.add(row + 1)
        elif record.kind == _Kind.COLUMNS:
            first, last, width, flags = record.numbers("3H2xH")
            if flags & 1 or width == 0:
                sheet.hidden_columns.append(range(first, last + 1))
        elif record.kind == _Kind.MERGES:
            for _ in range(record.numbers("H")[0]):
                top, bottom, left, right = record.numbers("4H")
                sheet.merge(range(top + 1, bottom + 2), range(left, right + 1))
        elif record.kind == _Kind.CONDITION and _rule_matters(record):
            sheet.conditional = True


def _read_cell(record: _Record, place: tuple[int, int], style: Style, shared: _Shared, sheet: SheetBuilder) -> None:
    if record.kind == _Kind.SHARED_TEXT:
        sheet.put_text(*place, shared.strings[record.numbers("I")[0]], style)
    elif record.kind in (_Kind.TEXT, _Kind.RICH_TEXT):
        sheet.put_text(*place, record.text("H", shared.code_page), style)
    elif record.kind == _Kind.SHORT_NUMBER:
        sheet.put_number(*place, _unpacked(record.numbers("i")[0]), style)
    elif record.kind == _Kind.TRUTH_OR_ERROR:
        value, is_error = record.numbers("2B")
        sheet.put(*place, _truth_or_error(value, is_error=bool(is_error)))
    else:
        result = record.take(8)
        if record.kind == _Kind.NUMBER or not result.endswith(b"\xff\xff"):
            sheet.put_number(*place, struct.unpack("<d", result)[0], style)
        elif result[0] in (1, 2):  # or else it is text
            sheet.put(*place, _truth_or_error(result[2], is_error=result[0] == 2))


def _truth_or_error(value: int, *, is_error: bool) -> str:
    if is_error:
        return _ERRORS.get(value, ERROR)
    return "TRUE" if value else "FALSE"


def _unpacked(packed: int) -> float:
    """A number in 30 bits: a whole number or the top of a double, which may be in hundredths."""
    number = packed >> 2 if packed & 2 else struct.unpack("<d", struct.pack("<ii", 0, packed & ~3))[0]
    return number / 100 if packed & 1 else number


def _rule_matters(record: _Record) -> bool:
    """Whether a conditional format sets a number format, or strikes text through."""
    (flags,) = record.numbers("6xI2x")
    if flags & 2**25:
        return True
    if not flags & 2**26:
        return False
    font, unchanged = record.numbers("68xI16xI")
    return bool(font & ~unchanged & 0x80)


def _locked() -> InputError:
    return InputError(tr("this workbook has a password; save a copy without one"))


def _cut_short() -> Damaged:
    return Damaged(tr("it is cut short, or its parts are out of order"))
