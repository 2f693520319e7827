"""The parts of XLS that LibreOffice does not write, in files made here and checked by calamine."""

import io
import struct
from decimal import Decimal

import pytest
from python_calamine import CalamineWorkbook

from scenarios.model.names import silently
from scenarios.tables.workbooks.reader import read_workbook
from scenarios.tables.workbooks.signatures import is_workbook
from scenarios.text.errors import InputError

END, FREE = 0xFFFFFFFE, 0xFFFFFFFF
EXCEL_95, EXCEL_97 = 0x500, 0x600


def record(kind, shape="", *fields, tail=b""):
    body = struct.pack("<" + shape, *fields) + tail
    return struct.pack("<2H", kind, len(body)) + body


def text(words, length_shape, version):
    letters = words.encode("cp1251") if version == EXCEL_95 else b"\1" + words.encode("utf-16-le")
    return struct.pack("<" + length_shape, len(words)) + letters


def bare(version, cells, shared=b"", page=None):
    """A workbook's stream, which some programs save with nothing around it."""

    def head(sheet_at):
        sheet = record(0x85, "I2B", sheet_at, 0, 0, tail=text("Флот", "B", version))
        pages = record(0x42, "H", page) if page else b""
        font = record(0x31, "5H4x", 200, 0, 8, 400, 0, tail=text("Arial", "B", version))
        style = record(0xE0, tail=bytes(16 if version == EXCEL_95 else 20))
        return record(0x809, "2H12x", version, 5) + shared + pages + font + style + sheet + record(0x0A)

    return head(len(head(0))) + record(0x809, "2H12x", version, 16) + cells + record(0x0A)


def xls(version, cells, shared=b""):
    """A compound file of one table sector, one directory sector and eight of the workbook."""

    def entry(name, kind, child, first, size):
        spelt = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sH2B3I36x2I4x", spelt, len(spelt), kind, 1, FREE, FREE, child, first, size)

    stream = bare(version, cells, shared, 1251 if version == EXCEL_95 else 1200)
    header = struct.pack(
        "<8s16x5H10x8I", bytes.fromhex("d0cf11e0a1b11ae1"), 62, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, END, 0, END, 0
    )
    table = struct.pack("<10I", 0xFFFFFFFD, END, *range(3, 10), END)
    name = "Book" if version == EXCEL_95 else "Workbook"
    directory = entry("Root Entry", 5, 1, END, 0) + entry(name, 2, FREE, 2, 4096)
    sectors = [(header + bytes(4)).ljust(512, b"\xff"), table.ljust(512, b"\xff"), directory.ljust(512, b"\0")]
    return b"".join(sectors) + stream.ljust(4096, b"\0")


@pytest.mark.parametrize("version", [EXCEL_95, EXCEL_97])
def test_text_in_its_cell_a_formula_s_text_and_packed_numbers(version):
    cells = [
        record(0x204, "3H", 0, 0, 0, tail=text("Волга", "H", version)),
        record(0x06, "3H8s6xH", 0, 1, 0, b"\0" * 6 + b"\xff\xff", 0),
        record(0x207, tail=text("ПДК-101", "H", version)),
        record(0xBD, "2HHiHiH", 0, 2, 0, -7 * 4 + 2, 0, 1234 * 4 + 3, 3),
    ]
    data = xls(version, b"".join(cells))
    [sheet] = read_workbook(data, silently)
    assert (sheet.name, sheet.rows[0].cells) == ("Флот", ("Волга", "ПДК-101", -7, Decimal("12.34")))
    other = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_index(0)
    assert other.to_python() == [["Волга", "ПДК-101", -7, 12.34]]


def test_a_password_is_named_as_the_cause():
    with pytest.raises(InputError, match="has a password"):
        read_workbook(xls(EXCEL_97, b"", record(0x2F, "3H", 0, 0, 0)), silently)


def first_row(data, encoding=None):
    notices = []
    assert is_workbook(data)
    return read_workbook(data, notices.append, encoding)[0].rows[0].cells, notices


def label(letters):
    return record(0x204, "4H", 0, 0, 0, len(letters), tail=letters)


def test_a_stream_with_no_compound_file_around_it():
    cell = record(0x204, "3H", 0, 0, 0, tail=text("Волга", "H", EXCEL_97))
    assert first_row(bare(EXCEL_97, cell)) == (("Волга",), [])


def test_the_code_page_of_excel_95_is_its_own_or_is_named_or_is_a_guess():
    assert first_row(bare(EXCEL_95, label("Волга".encode("mac-cyrillic")), page=10007)) == (("Волга",), [])
    assert first_row(bare(EXCEL_95, label("Волга".encode("koi8-r")), page=1252), "koi8-r") == (("Волга",), [])
    cells, [note] = first_row(bare(EXCEL_95, label("Волга".encode("cp1251"))))
    assert cells == ("Волга",)
    assert "read as Windows-1251, which is a guess" in note


def test_excel_2():
    cells = record(0x04, "2H3xB", 0, 0, 4, tail=b"Alfa") + record(0x03, "2H3xd", 0, 1, 12.5)
    data = record(0x09, "2H", 2, 16) + record(0x42, "H", 1252) + cells + record(0x0A)
    assert first_row(data) == (("Alfa", Decimal("12.5")), [])


def test_a_short_stream_whose_sectors_run_in_a_circle_is_refused():
    data = bytearray(xls(EXCEL_97, b""))
    struct.pack_into("<2I", data, 60, 2, 1)  # the table of short sectors is sector 2, and its first entry is 0
    struct.pack_into("<I", data, 512 + 4 * 2, END)
    struct.pack_into("<2I", data, 1024 + 116, 3, 512)  # the root's stream
    struct.pack_into("<2I", data, 1024 + 128 + 116, 0, 300)  # the workbook's
    data[1536:2048] = bytes(512)
    with pytest.raises(InputError, match="out of order"):
        read_workbook(bytes(data), silently)
