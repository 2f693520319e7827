"""A blank fleet table for a dispatcher to fill in."""

from pathlib import Path

from fuelrun.export.delimited import csv_text
from fuelrun.export.files import check_suffix
from fuelrun.export.voyage_order import DIRECTION_NAMES
from fuelrun.export.workbook import WorkbookWriter
from fuelrun.wording.language import Language, translated
from scenarios.formats.files import write_file
from scenarios.text.messages import in_context, tr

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
    (
        in_context("template", "Tank (L)"),
        tr('Optional: what its tank holds. The order is cut to the room, or may be "fill".'),
        "24000",
    ),
    (
        in_context("template", "Advance (L)"),
        tr("Optional: what it may take on the way out, ahead of the rest."),
        "2000",
    ),
    (in_context("template", "Hours"), tr('Optional: when it takes fuel. "daylight" is 06:00-22:00.'), "08:00-20:00"),
)
_TANKER_COLUMNS = (
    (
        in_context("template", "Tanker"),
        tr("Optional sheet: a row for each tanker, up to three."),
        in_context("template", "Kedr"),
    ),
    (in_context("template", "Speed up (km/h)"), tr("Over ground, upstream."), "11"),
    (in_context("template", "Speed down (km/h)"), tr("Over ground, downstream."), "18"),
    (in_context("template", "Pump rate (L/h)"), tr("What it pumps in an hour."), "30000"),
    (in_context("template", "Mooring (min)"), tr("Added to each service."), "20"),
    (in_context("template", "Capacity (L)"), tr("The most that it carries."), "150000"),
    (in_context("template", "Ready"), tr("When it can leave, if that is after the departure."), "08:30"),
    (in_context("template", "Trips"), tr("The most trips. Left empty, the fewest that will do."), "2"),
    (in_context("template", "Reload (min)"), tr("The time to fill up at the base."), "90"),
    (in_context("template", "Hours"), tr("When it may move. Left empty, at any time."), "05:00-22:00"),
    (in_context("template", "Running cost (per hour)"), tr("What an hour costs until it is home."), "6000"),
)
_HELP_HEADERS = (in_context("template", "Column"), in_context("template", "Meaning"), in_context("template", "Example"))
_NAME_COLUMN = 0
_DUE_COLUMN = 6
_SERVE_COLUMN = 10
_HOURS_COLUMN = 13
_TANKER_HOURS_COLUMN = 9


def write_template(path: Path, language: Language, *, force: bool = False) -> None:
    """Writes a blank fleet table to `path`, as XLSX or CSV.

    A workbook's examples stand on a sheet of their own, so that none is ever imported as a dredger.
    """
    headers = [translated(header, language) for header, _, _ in _COLUMNS]
    if check_suffix(path, (".xlsx", ".csv")) == ".csv":
        write_file(path, csv_text([headers], language), force=force)
        return
    book = WorkbookWriter(language)
    as_text = book.style(num_format="@")  # or Excel makes dates of the name 1-2 and the hours 8-20
    with book.sheet(in_context("template", "Fleet")) as sheet:
        book.table(sheet, 0, headers, [])
        for column in (_NAME_COLUMN, _HOURS_COLUMN):
            sheet.set_column(column, column, 18, as_text)
        sheet.set_column(_DUE_COLUMN, _DUE_COLUMN, 18, book.style(num_format=book.date_format))
        directions = [translated(name, language) for name in DIRECTION_NAMES.values()]
        sheet.data_validation(1, _SERVE_COLUMN, 2000, _SERVE_COLUMN, {"validate": "list", "source": directions})
    with book.sheet(in_context("template", "Tankers")) as sheet:
        book.table(sheet, 0, [header for header, _, _ in _TANKER_COLUMNS], [])
        for column in (_NAME_COLUMN, _TANKER_HOURS_COLUMN):
            sheet.set_column(column, column, 18, as_text)
    with book.sheet(in_context("template", "Help")) as sheet:
        book.table(sheet, 0, _HELP_HEADERS, [*_COLUMNS, (None, None, None), *_TANKER_COLUMNS])
    write_file(path, book.close(), force=force)
