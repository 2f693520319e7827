"""A cell as text: a dredger's name, or a remark."""

import re
from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal

from scenarios.tables.number_formats import section_for
from scenarios.text.errors import InputError
from scenarios.text.grid import Row
from scenarios.text.messages import tr
from scenarios.text.numbers import manageable

_NONSENSE = re.compile(
    r"[\ufffd\x80-\x9f\u2500-\u25ff]"  # a letter that was lost, a control code, or a piece of a drawn box
    r"|\?\?|^\?[-\s]?\d"  # how a program saves letters that its code page lacks
    r"|[À-ÖØ-öø-ÿ]{3}|(?<!\w)[À-ÖØ-Þ]{2}(?![^\W\d])"  # Cyrillic, read as Western letters
    r"|[ЂЃЉЊЌЋЏ][„‚†‡‰‹›€…ѓ]|[„‚†‡‰‹›€…][ЂЃЉЊЌЋЏ]|[®¤¦¬][^\W\d]"  # MS-DOS's Cyrillic, read as Windows's
    r"|(?<!\w)([а-я][А-Я]{2}|[ъь])"  # KOI8, which has the cases the other way round
)


def shown_cell(row: Row, column: int) -> str:
    """The text that a cell shows, on one line."""
    cell = row.cell(column)
    if isinstance(cell, Decimal) and manageable(cell):
        code = row.formats.get(column, "General")
        return " ".join(section_for(code, abs(cell)).text(cell).split())
    if isinstance(cell, datetime):
        return cell.isoformat(" ", "minutes")
    if isinstance(cell, time):
        return cell.isoformat("minutes")
    return " ".join(str(cell).split())


def read_name(row: Row, column: int) -> str:
    """The dredger's name that `row` has in `column`. An empty cell or a date is refused."""
    cell = row.cell(column)
    if cell == "":
        raise InputError(tr("the cell is empty; expected the dredger's name"))
    if isinstance(cell, date):
        raise InputError(
            tr(
                "found the date {cell}; if that was a name such as 1-2, format the cell as text and retype it",
                cell=str(cell),
            )
        )
    if isinstance(cell, time):
        return str(cell)
    return shown_cell(row, column)


def is_garbled(name: str) -> bool:
    """Whether a name looks as if it had been read in the wrong encoding, here or by an earlier program."""
    if name.isascii():
        return bool(_NONSENSE.search(name))
    for encoding in ("cp1251", "cp1252", "cp866"):
        with suppress(UnicodeError):
            if re.search("[а-яА-ЯÀ-ſ]", name.encode(encoding).decode("utf-8")):
                return True
    return bool(_NONSENSE.search(name))
