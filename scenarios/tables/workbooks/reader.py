"""Telling a workbook's format by its contents, since a file's name often misleads."""

import struct
import zipfile
import zlib
from xml.parsers import expat

from scenarios.formats.text import encoding_to_use
from scenarios.model.names import Warn
from scenarios.tables.workbooks.archive import unpack
from scenarios.tables.workbooks.builder import BookBuilder, Damaged, TooLarge
from scenarios.tables.workbooks.ods import read_ods
from scenarios.tables.workbooks.signatures import ARCHIVE
from scenarios.tables.workbooks.xlsx import read_xlsx
from scenarios.text.errors import InputError
from scenarios.text.grid import Sheet
from scenarios.text.messages import tr

_UNPACKING = (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError)
_PARSING = (expat.ExpatError, struct.error, LookupError, ValueError, OverflowError)


def read_workbook(data: bytes, notice: Warn, encoding: str | None = None) -> list[Sheet]:
    """The visible sheets of an XLSX, XLS or ODS file. `encoding` is that of an XLS from before Excel 97."""
    book = BookBuilder(notice, len(data))
    try:
        if not data.startswith(ARCHIVE):
            from scenarios.tables.workbooks.xls import read_xls  # only this needs xlrd

            read_xls(data, book, encoding_to_use(encoding))
        elif "content.xml" in (parts := unpack(data)):
            read_ods(parts, book)
        else:
            read_xlsx(parts, book)
    except InputError:
        raise
    except TooLarge:
        raise InputError(
            tr("the workbook holds far more than a fleet table does; copy the table alone into a new one")
        ) from None
    except (*_UNPACKING, *_PARSING) as error:
        raise InputError(
            tr("this is not a workbook that can be read ({cause}); save it again as XLSX or CSV", cause=_cause(error))
        ) from None
    return book.sheets


def _cause(error: Exception) -> str:
    if isinstance(error, Damaged):
        return error.args[0]  # type: ignore[no-any-return]
    if isinstance(error, KeyError | IndexError | struct.error):  # whose own words mean nothing to a user
        return tr("a part of it is missing")
    return str(error)[:100]
