"""Telling a workbook's format by its contents, since a file's name often misleads."""

import struct
import zipfile
import zlib
from xml.parsers import expat

from scenarios.model.names import Warn
from scenarios.tables.workbooks.archive import unpack
from scenarios.tables.workbooks.builder import BookBuilder, Damaged
from scenarios.tables.workbooks.compound import SIGNATURE
from scenarios.tables.workbooks.ods import read_ods
from scenarios.tables.workbooks.xls import read_xls
from scenarios.tables.workbooks.xlsx import read_xlsx
from scenarios.text.errors import InputError
from scenarios.text.grid import Sheet
from scenarios.text.messages import tr

_UNPACKING = (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError)
_PARSING = (expat.ExpatError, struct.error, LookupError, ValueError, OverflowError)


def read_workbook(data: bytes, notice: Warn) -> list[Sheet]:
    """The visible sheets of an XLSX, XLS or ODS file."""
    book = BookBuilder(notice)
    try:
        if data.startswith(SIGNATURE):
            read_xls(data, book)
        elif "content.xml" in (parts := unpack(data)):
            read_ods(parts, book)
        else:
            read_xlsx(parts, book)
    except InputError:
        raise
    except (*_UNPACKING, *_PARSING) as error:
        cause = error.args[0] if isinstance(error, Damaged) else str(error)[:100]
        raise InputError(
            tr("this is not a workbook that can be read ({cause}); save it again as XLSX or CSV", cause=cause)
        ) from None
    return book.sheets
