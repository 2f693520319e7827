"""A blank fleet table for a dispatcher to fill in."""

from pathlib import Path

from fuelrun.export.delimited import csv_text
from fuelrun.export.files import check_suffix
from fuelrun.export.words import word
from fuelrun.export.workbook import Book
from fuelrun.wording.language import Language
from scenarios.formats.files import write_file

# For each language: a header, what goes under it, and an example.
_COLUMNS = {
    "en": (
        ("Name", "The dredger. Each name once.", "PDK-601"),
        ("Km", "Its river kilometre.", "13.1"),
        ("Fuel (L)", "Fuel aboard when the tanks were read.", "1980"),
        ("Burn (L/h)", "What it burns at work.", "110"),
        ("Order (L)", "Fuel to deliver. 0 leaves it out of the trip.", "19750"),
        ("Idle cost (per hour)", "The cost of an hour with no fuel.", "17640"),
        ("Due", "The deadline for its delivery, if it has one.", "2026-06-13 18:58, or 18:58"),
        ("Late fee", "Charged once, past the deadline.", "32000"),
        ("Late cost (per hour)", "Charged for each hour past the deadline.", "9240"),
        ("Output (t/h)", "Optional: what it lifts in an hour.", "400"),
        ("Serve", "Optional: out or back, to force the direction.", "out"),
    ),
    "ru": (
        ("Земснаряд", "Название. Каждое один раз.", "ПДК-601"),
        ("Км", "Километр судового хода.", "13,1"),
        ("Остаток, л", "Топливо на борту на момент замера.", "1980"),
        ("Расход, л/ч", "Расход топлива в работе.", "110"),
        ("Заявка, л", "Сколько выдать. 0 исключает земснаряд из рейса.", "19750"),
        ("Цена простоя, руб/ч", "Стоимость часа без топлива.", "17640"),
        ("Срок", "Срок бункеровки, если он есть.", "13.06.2026 18:58 или 18:58"),
        ("Штраф, руб", "Начисляется один раз после срока.", "32000"),
        ("Пеня, руб/ч", "Начисляется за каждый час после срока.", "9240"),
        ("Производительность, т/ч", "Необязательно: добыча за час.", "400"),
        ("Рейс", "Необязательно: туда или обратно.", "туда"),
    ),
}
_SHEETS = {
    "en": ("Fleet", "Help", "Column", "Meaning", "Example"),
    "ru": ("Флот", "Справка", "Столбец", "Смысл", "Пример"),
}
_NAME, _DUE, _SERVE = 0, 6, 10


def write_template(path: Path, language: Language) -> None:
    """The examples stand on a sheet of their own, so that none is ever imported as a dredger."""
    headers = [header for header, _, _ in _COLUMNS[language]]
    if check_suffix(path, (".xlsx", ".csv")) == ".csv":
        write_file(path, csv_text([headers], language))
        return
    book, (fleet, guide, *titles) = Book(language), _SHEETS[language]
    with book.sheet(fleet) as sheet:
        book.table(sheet, 0, headers, [])
        sheet.set_column(_NAME, _NAME, 18, book.style(num_format="@"))  # or Excel makes a date of 1-2
        sheet.set_column(_DUE, _DUE, 18, book.style(num_format=book.date_format))
        ways = [word("out", language), word("back", language)]
        sheet.data_validation(1, _SERVE, 2000, _SERVE, {"validate": "list", "source": ways})
    with book.sheet(guide) as sheet:
        book.table(sheet, 0, titles, _COLUMNS[language])
    write_file(path, book.close())
