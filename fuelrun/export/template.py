"""A blank fleet table for a dispatcher to fill in."""

from pathlib import Path

from fuelrun.export.delimited import csv_text
from fuelrun.export.files import check_suffix
from fuelrun.export.voyage_order import DIRECTION_NAMES
from fuelrun.export.workbook import WorkbookWriter
from fuelrun.wording.language import Language, translated
from scenarios.formats.files import write_file
from scenarios.messages import in_context, tr

# A header, what goes under it, and an example. In every language, the headers must be ones that `import` knows.
_COLUMNS = (
    (in_context("template", "Name"), tr("The dredger. Each name once."), in_context("template", "PDK-601")),
    (in_context("template", "Km"), tr("Its river kilometre."), in_context("template", "13.1")),
    (in_context("template", "Fuel (L)"), tr("Fuel aboard when the tanks were read."), "1980"),
    (in_context("template", "Burn (L/h)"), tr("What it burns at work."), "110"),
    (in_context("template", "Order (L)"), tr("Fuel to deliver. 0 leaves it out of the trip."), "19750"),
    (in_context("template", "Idle cost (per hour)"), tr("The cost of an hour with no fuel."), "17640"),
    (
        in_context("template", "Due"),
        tr("The deadline for its delivery, if it has one."),
        in_context("template", "2026-06-13 18:58, or 18:58"),
    ),
    (in_context("template", "Late fee"), tr("Charged once, past the deadline."), "32000"),
    (in_context("template", "Late cost (per hour)"), tr("Charged for each hour past the deadline."), "9240"),
    (in_context("template", "Output (t/h)"), tr("Optional: what it lifts in an hour."), "400"),
    (in_context("template", "Serve"), tr("Optional: out or back, to force the direction."), DIRECTION_NAMES["out"]),
)
_HELP_HEADERS = (in_context("template", "Column"), in_context("template", "Meaning"), in_context("template", "Example"))
_NAME_COLUMN = 0
_DUE_COLUMN = 6
_SERVE_COLUMN = 10


def write_template(path: Path, language: Language, *, force: bool = False) -> None:
    """The examples stand on a sheet of their own, so that none is ever imported as a dredger."""
    headers = [translated(header, language) for header, _, _ in _COLUMNS]
    if check_suffix(path, (".xlsx", ".csv")) == ".csv":
        write_file(path, csv_text([headers], language), force=force)
        return
    book = WorkbookWriter(language)
    with book.sheet(in_context("template", "Fleet")) as sheet:
        book.table(sheet, 0, headers, [])
        sheet.set_column(_NAME_COLUMN, _NAME_COLUMN, 18, book.style(num_format="@"))  # or Excel makes a date of 1-2
        sheet.set_column(_DUE_COLUMN, _DUE_COLUMN, 18, book.style(num_format=book.date_format))
        directions = [translated(name, language) for name in DIRECTION_NAMES.values()]
        sheet.data_validation(1, _SERVE_COLUMN, 2000, _SERVE_COLUMN, {"validate": "list", "source": directions})
    with book.sheet(in_context("template", "Help")) as sheet:
        book.table(sheet, 0, _HELP_HEADERS, _COLUMNS)
    write_file(path, book.close(), force=force)
