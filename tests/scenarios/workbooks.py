"""One fleet, kept in many ways: each is a sheet of one workbook.

`python -m tests.scenarios.workbooks FILE.xlsx` writes it. The XLS and ODS files in tests/data/sheets/habits are that
workbook and its 1904 twin as LibreOffice saves them, and are to be saved again when a habit is added.
"""

import sys
from datetime import datetime, time

import xlsxwriter

HEADER = [
    "Земснаряд",
    "Км",
    "Остаток, л",
    "Расход, л/ч",
    "Заявка, л",
    "Простой, руб/ч",
    "Срок",
    "Штраф, руб",
    "Пеня, руб/ч",
]
FLEET = [
    ["М-0101", 7.1, 1720, 70, 21000, 10860, datetime(2026, 6, 13, 9, 49), 53000, 10260],
    ["М-0102", 20.6, 920, 80, 23250, 14220, datetime(2026, 6, 13, 18, 30), 35000, 10320],
    ["М-0103", 37.1, 2440, 130, 23500, 28320, datetime(2026, 6, 14, 1, 15), 56000, 10020],
    ["М-0104", 53.1, 1300, 110, 18500, 8940, "", "", ""],
]
NAME, KM, FUEL, BURN, ORDER, IDLE, DUE, FEE, COST = range(9)
SAME = {}  # by a sheet's name, what writes it and the words of a notice that it must get
REFUSED = {}  # the same, with the words of its refusal


class Page:
    def __init__(self, book, name):
        self.book = book
        self.sheet = book.add_worksheet(name)

    def put(self, row, column, value, code=None, **style):
        if code is None and isinstance(value, datetime):
            code = "dd.mm.yyyy hh:mm"
        if code:
            style["num_format"] = code
        self.sheet.write(row, column, value, self.book.add_format(style) if style else None)

    def row(self, row, values, **style):
        for column, value in enumerate(values):
            self.put(row, column, value, **style)

    def fleet(self, top=0, headers=None):
        """The header in row `top`, with some headers replaced, and the dredgers under it."""
        self.row(top, [(headers or {}).get(column, header) for column, header in enumerate(HEADER)])
        for row, values in enumerate(FLEET, top + 1):
            self.row(row, values)

    def column(self, column, header, change=lambda value: value, code=None, top=0):
        self.put(top, column, header)
        for row, values in enumerate(FLEET, top + 1):
            if values[column] != "":
                self.put(row, column, change(values[column]), code)

    def merge(self, cells, text):
        self.sheet.merge_range(cells, text, self.book.add_format())


def habit(table, words=""):
    def register(write):
        table[write.__name__] = write, words
        return write

    return register


def formatted(table, name, column, header, change, code, words=""):
    def write(page):
        page.fleet()
        page.column(column, header, change, code)

    table[name] = write, words


def as_stored(value):
    return value


def thousands(value):
    return value / 1000


def tonnes(litres):
    return litres * 0.85 / 1000


formatted(SAME, "comma_and_k", FEE, "Штраф, руб", as_stored, '0.0,"K"')
formatted(SAME, "two_commas", FEE, "Штраф", as_stored, '0.000,," млн ₽"')
formatted(SAME, "thousands_twice", FEE, "Штраф, тыс. руб", as_stored, '#,##0," тыс."')
formatted(SAME, "thousands_of_roubles", FEE, "Штраф, руб", as_stored, '#,##0," т.р.";[Red]-#,##0,;"-"')
formatted(SAME, "bracketed_currency", IDLE, "Цена простоя", as_stored, "#,##0.00\\ [$₽-419]")
formatted(SAME, "money_only_in_format", IDLE, "Простой", as_stored, '#,##0" руб/ч"')
formatted(SAME, "bracketed_unit", FEE, "Штраф", thousands, "0.0\\ [$тыс. руб.]")
formatted(
    SAME, "accounting", FEE, "Штраф", as_stored, '_-* #,##0.00\\ "₽"_-;\\-* #,##0.00\\ "₽"_-;_-* "-"??\\ "₽"_-;_-@_-'
)
formatted(SAME, "cubic_metres_shown", ORDER, "Заявка, л", as_stored, '0.0," м³"')
formatted(SAME, "cubic_metres_escaped", ORDER, "Заявка", thousands, "0.00\\ \\м\\3")
formatted(SAME, "general_tonnes", FUEL, "Остаток", tonnes, 'General" т"')
formatted(SAME, "tonnes_of_diesel", FUEL, "Остаток", tonnes, '0.0" т ДТ"')
formatted(SAME, "unit_by_size", FUEL, "Остаток", lambda litres: litres * 0.85, '[>=1000]0.0," т";0" кг"')
formatted(SAME, "daily_burn", BURN, "Расход", lambda hourly: hourly * 24, '0" л/сут"')
formatted(SAME, "metres_stored", KM, "Км", lambda km: km * 1000, "0.0,")
formatted(SAME, "bank_in_format", KM, "Км", as_stored, '0.0" км п.б."')
formatted(SAME, "shown_without_unit", FEE, "Штраф, руб", lambda fee: fee * 1000, "#,##0,", "divides by 1,000")
formatted(SAME, "currency_by_habit", FEE, "Штраф, тыс. руб", thousands, '0" ₽"', "thousands or millions are applied")
formatted(SAME, "name_escaped", NAME, "Земснаряд", lambda name: int(name[2:]), "\\М\\-0000")
formatted(SAME, "name_in_two_parts", NAME, "Земснаряд", lambda name: int(name[2:]), '"М-0"000')
formatted(SAME, "name_around_text", NAME, "Земснаряд", lambda name: name[2:], '"М-"@')
formatted(SAME, "times_of_day", DUE, "Срок", datetime.time, "h:mm")
formatted(SAME, "times_in_date_cells", DUE, "Срок", datetime.time, "dd.mm.yyyy hh:mm")
formatted(SAME, "dates_shown_as_times", DUE, "Срок", as_stored, "hh:mm")
formatted(SAME, "times_as_numbers", DUE, "Срок", lambda due: due.hour + due.minute / 100, "0.00")
formatted(SAME, "day_numbers", DUE, "Срок", as_stored, "0.000")
formatted(REFUSED, "gallons", FUEL, "Остаток, л", as_stored, '0" gal"', "row 2, column C.*does not suit")
formatted(REFUSED, "unknown_unit", FUEL, "Остаток", as_stored, '0" ед."', "row 2, column C.*is not known")
formatted(REFUSED, "litres_under_tonnes", FUEL, "Остаток, т", as_stored, '0" л"', "row 2, column C.*does not suit")
formatted(REFUSED, "dollars_under_roubles", FEE, "Штраф, руб", as_stored, "[$$-409]#,##0", "row 2, column H.*not suit")
formatted(REFUSED, "percentage", FUEL, "Остаток", lambda litres: litres / 5000, "0%", "row 2, column C.*%")
formatted(REFUSED, "number_in_date_cell", DUE, "Срок", lambda _: 18.3, "dd.mm.yyyy hh:mm", "row 2, column G")


@habit(SAME, "taken as no deadline")
def zero_in_date_cell(page):
    page.fleet()
    page.put(4, DUE, 0, "dd.mm.yyyy hh:mm")
    page.put(4, FEE, 5000)


@habit(SAME, "takes its unit from")
def three_rows(page):
    page.fleet(3, dict.fromkeys(range(9), ""))
    page.merge("A1:I1", "Заявка на бункеровку за сутки")
    for cells, text in [("A2:A4", "Наименование\nземснаряда"), ("B2:B4", "Км"), ("F2:F4", "Простой, руб/ч")]:
        page.merge(cells, text)
    for cells, text in [("C2:E2", "Дизельное топливо"), ("G2:G4", "Срок"), ("H2:I2", "Санкции"), ("H3:I3", "тыс. руб")]:
        page.merge(cells, text)
    page.row(2, ["", "", "в танках", "расход", "выдать"])
    page.column(FUEL, "т", tonnes, top=3)
    page.column(BURN, "л/сут", lambda hourly: hourly * 24, top=3)
    page.column(ORDER, "м3", thousands, top=3)
    page.column(FEE, "штраф", thousands, top=3)
    page.column(COST, "пеня в час", thousands, top=3)


@habit(SAME, "takes its unit from")
def unit_in_title(page):
    page.fleet(2)
    page.merge("A1:I1", "Сводка на 13 июня (тыс. руб.)")
    for column, header in [(IDLE, "Цена простоя"), (FEE, "Штраф"), (COST, "Пеня")]:
        page.column(column, header, thousands, top=2)


@habit(SAME, "takes its unit from")
def unit_over_a_gap(page):
    page.fleet(2)
    page.row(0, ["Дата:", 13])
    page.merge("H1:I1", "Санкции по договору в тыс. руб. (прил. А):")
    page.column(FEE, "Штраф", thousands, top=2)
    page.column(COST, "Пеня", thousands, top=2)


@habit(SAME, "a remark with no figures")
def numbered_and_signed(page):
    page.row(0, HEADER)
    page.row(1, range(1, 10))
    page.merge("A3:I3", "Участок № 1 (5 км - 60 км)")
    for row, values in enumerate([*FLEET, [], ["Диспетчер", "", "", "подпись", "", "тел.", "2-15-40"]], 3):
        page.row(row, values)


@habit(SAME)
def one_unit_below(page):
    page.fleet(1, dict.fromkeys(range(9), ""))
    page.row(0, [*HEADER[:FEE], "Штраф", HEADER[COST]])
    page.column(FEE, "тыс. руб", thousands, top=1)


@habit(SAME, "ignored columns J")
def oil_beside_fuel(page):
    page.fleet(1)
    page.merge("C1:E1", "Топливо")
    page.merge("J1:K1", "Масло")
    page.sheet.write_column("J2", ["Остаток, л", 40, 50, 60, 70])
    page.sheet.write_column("K2", ["Заявка, л", 200, 200, 200, 200])


@habit(SAME)
def date_and_time_apart(page):
    page.fleet(1, {DUE: ""})
    page.merge("J1:K1", "Срок")
    page.row(1, [*HEADER[:DUE], "Флаг", *HEADER[FEE:], "дата", "время"])
    for row, values in enumerate(FLEET[:3], 2):
        page.put(row, 9, values[DUE].date(), "dd.mm.yyyy")
        page.put(row, 10, time(values[DUE].hour, values[DUE].minute), "hh:mm")


@habit(SAME, "ignored rows 2, 3, 5, 9: totals")
def nested_sections(page):
    def totals(title, rows):
        return [title, "", *(sum(values[column] for values in rows) for column in (FUEL, BURN, ORDER))]

    rows = [HEADER, totals("Кама", FLEET), totals("Верх", FLEET[:1]), FLEET[0], totals("Низ", FLEET[1:]), *FLEET[1:]]
    for row, values in enumerate([*rows, totals("По флоту", FLEET), HEADER]):
        page.row(row, values)


@habit(SAME, "rows 3, 4 are hidden")
def hidden_and_filtered(page):
    page.fleet()
    page.sheet.set_row(2, None, None, {"hidden": True})
    page.sheet.autofilter("A1:I5")
    page.sheet.filter_column("B", "x != 37.1")
    page.sheet.set_row(3, None, None, {"hidden": True})


@habit(SAME, 'column H ("Штраф, руб") is hidden')
def hidden_column(page):
    page.fleet()
    page.sheet.set_column(FEE, FEE, None, None, {"hidden": True})


@habit(SAME, "row 3 is struck")
def struck_row(page):
    page.fleet()
    page.row(2, FLEET[1], font_strikeout=True)


@habit(SAME, 'row 3, column E ("Заявка, л"): the cell is struck')
def struck_cell(page):
    page.fleet()
    page.put(2, ORDER, FLEET[1][ORDER], font_strikeout=True)


@habit(SAME, "conditional formats")
def struck_by_a_rule(page):
    page.fleet()
    struck = page.book.add_format({"font_strikeout": True})
    page.sheet.conditional_format("A2:I5", {"type": "formula", "criteria": "=$B2>30", "format": struck})


@habit(SAME, "a stray cell")
def stray_number(page):
    page.fleet()
    page.put(60_000, FUEL, 5)
    page.put(65_000, 255, "`")
    page.sheet.write_comment("C2", "по замеру")


@habit(SAME)
def formulas(page):
    page.fleet()
    page.sheet.write_formula("E2", "=3*7000", None, 21000)
    page.sheet.write_rich_string("A3", "М-", page.book.add_format({"bold": True}), "0102")


@habit(REFUSED, "row 3, column G.*#DIV/0!")
def error_value(page):
    page.fleet()
    page.sheet.write_formula("G3", "=1/0", None, "#DIV/0!")


@habit(REFUSED, "row 3, column G.*merged")
def merged_deadline(page):
    page.fleet()
    page.merge("G2:G3", "18:00")


@habit(REFUSED, "row 3, column B.*empty")
def kilometre_left_out(page):
    page.fleet()
    page.row(2, ["М-0102", "", *FLEET[0][FUEL:]])
    page.sheet.write_blank(2, KM, None, page.book.add_format())


def write_habits(path, names=(*SAME, *REFUSED), **options):
    with xlsxwriter.Workbook(path, options) as book:
        for name in names:
            write, _ = {**SAME, **REFUSED}[name]
            write(Page(book, name))
        if len(book.worksheets()) > 1:
            words = Page(book, "many_words")  # enough text for an XLS file to split its list of strings
            words.sheet.write_column("A1", [f"{'строка' if n % 2 else 'line'} {n} " * 30 for n in range(60)])
            last = Page(book, "hidden_sheet")
            last.fleet(headers={NAME: "Судно"})
            last.sheet.hide()
    return path


OF_DATES = ("day_numbers", "dates_shown_as_times", "times_of_day", "times_in_date_cells", "zero_in_date_cell")

if __name__ == "__main__":
    write_habits(sys.argv[1])
    write_habits(sys.argv[1].replace(".xlsx", "-1904.xlsx"), OF_DATES, date_1904=True)
