"""Fleet tables as people really save them: the same fleet, or an error that says where and why."""

import csv
import io
import json
import pickle
import random
import zipfile
from dataclasses import replace
from datetime import datetime, time
from fractions import Fraction
from pathlib import Path

import pytest
import xlsxwriter

from fuelrun.export.template import write_template
from scenarios.tables.options import ImportOptions
from scenarios.tables.scenario_import import import_table
from scenarios.text.dates import DateReader
from scenarios.text.errors import InputError
from scenarios.text.notices import Caution, Routine
from scenarios.text.typed_numbers import NumberReader
from solvers.solve import solve
from tests.samples import DATA
from tests.sweep import usually

TABLES = DATA / "tables"
START = datetime(2026, 6, 13, 6)
OPTIONS = ImportOptions(speed_out=12, speed_back=20, pump_rate=30000, mooring=20, start=START)
HEADER, *ROWS = csv.reader((TABLES / "clean.csv").read_text().splitlines())
CLEAN = import_table(TABLES / "clean.csv", OPTIONS)
FRONT = json.loads((TABLES / "front.json").read_text())


def read(rows, separator=",", encoding="utf-8", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    Path("fleet.csv").write_bytes(text.getvalue().encode(encoding))
    return import_table("fleet.csv", replace(OPTIONS, **options))


def changed(row=0, **cells):
    table = [dict(zip(HEADER, cells_, strict=True)) for cells_ in ROWS]
    table[row].update(cells)
    return [list(table[row]), *(list(line.values()) for line in table)]


def headed(**headers):
    return [[headers.get(key, key) for key in HEADER], *ROWS]


def workbook(fill=lambda book, sheet: None):
    with xlsxwriter.Workbook("fleet.xlsx") as book:
        book.add_worksheet("Notes").write_row(0, 0, ["Name", "Telephone"])
        sheet, stamp = book.add_worksheet("Fleet"), book.add_format({"num_format": "dd.mm.yyyy hh:mm"})
        sheet.write_row(2, 1, HEADER)
        for y, row in enumerate(ROWS, 3):
            sheet.write_row(y, 1, [row[0], *(0 if ":" in cell else float(cell) for cell in row[1:])])
            sheet.write_datetime(y, 7, datetime.fromisoformat(row[6]), stamp)
        fill(book, sheet)
    return Path("fleet.xlsx")


def repack(path, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: change(name, archive.read(name)) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize("name", ["clean.csv", "bom-quoted.csv", "russian-excel.csv", "unicode-text.txt", "workbook"])
def test_the_stored_tables_give_the_stored_front(name):
    scenario = import_table(workbook() if name == "workbook" else TABLES / name, OPTIONS)
    assert [list(point.values) for point in solve(scenario)] == FRONT
    assert [(c.key, c.decimals) for c in scenario.criteria] == [("idle", 2), ("late", 2), ("waiting", 0)]


HEADERS = [
    HEADER,
    ["NAME ", " Km", "Fuel (L)", "Burn, l/h", "Order [litres]", "Idle cost per hour", "Due", "Late fee", "LateCost"],
    ["Земснаряд", "КМ", "Остаток, л", "Расход (л/ч)", "Заявка", "Цена\nпростоя", "Срок", "Штраф", "Пеня в час"],
]
DATES = [
    "%Y-%m-%dT%H:%M:%S",
    "%d.%m.%Y %H:%M",
    "%d.%m.%y %H:%M",
    "%m/%d/%Y %I:%M %p",
    "%d/%m/%Y %H:%M",
    "%d %b %Y, %H:%M",
    "%B %d, %Y %H:%M",
    "%H:%M",
    "%H:%M %d.%m",
    "%d-%b-%y %H:%M",
]


@pytest.mark.parametrize("seed", usually([*range(30), 55], sweep=range(120)))
def test_any_mixture_of_spellings_gives_the_same_fleet(seed):
    rng = random.Random(seed)
    mark, thousands = rng.choice([(".", ""), (".", ","), (",", ""), (",", " "), (",", "\xa0"), (",", "."), (".", "'")])
    dates, order = rng.choice(DATES), rng.sample(range(10), 10)

    def spelt(cell):
        if ":" in cell:
            return datetime.fromisoformat(cell).strftime(dates)
        return cell if "D" in cell else f"{float(cell):,g}".translate({ord(","): thousands, ord("."): mark})

    rows = [[*map(spelt, row), rng.choice(["", "ok; see, log"])] for row in rng.sample(ROWS, 10)]
    rows.insert(rng.randrange(10), [""] * 10)
    total = spelt(str(sum(int(row[4]) for row in ROWS)))
    rows += rng.choice([[], [["Итого:", "", "", "", total, *[""] * 5]], [["", "", "", "", total, *[""] * 5]]])
    table = [[row[i] for i in order] for row in ([*rng.choice(HEADERS), "Remarks"], *rows)]
    titles = rng.choice([[], [["Fuel, morning; 13.06"], []]])
    scenario = read(titles + table, rng.choice(",;\t|"), rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1251"]))
    assert scenario.dredgers == CLEAN.dredgers
    assert any("Remarks" in notice for notice in scenario.notices)


def test_what_is_ignored_or_assumed_is_said():
    rows = [["Morning"], HEADER, ["", "km", "L", "L/h", "L"], *ROWS, ["Total", "", "", "", "171750"], ["Checked at 6"]]
    scenario = read(rows)
    assert scenario.dredgers == CLEAN.dredgers
    assert scenario.notices == (
        "ignored row 1, above the header",
        "ignored row 14: totals",
        'ignored row 15: a remark with no figures ("Checked at 6")',
    )
    assert CLEAN.notices == ("litres are assumed for fuel, burn, order, where no unit is given",)
    assert read(changed(name="Total 1")).dredger(1).name == "Total 1"


def test_units_are_honoured():
    header = [
        "name",
        "Km (m)",
        "Остаток, т",
        "burn, t/day",
        "Order (m³)",
        "Простой, тыс. руб/сут",
        "Output, t/h",
        "Рейс",
    ]
    scenario = read(
        [
            header,
            ["A", "1500", "1.7", "4.08", "20", "240", "300", "обратно"],
            ["B", "3000", "1", "1", "9", "1", "1", ""],
        ]
    )
    a, b = scenario.dredgers
    assert (a.km, a.fuel, a.burn, a.order, a.dry, a.serve) == (Fraction(3, 2), 2000, 200, 20000, 600, "back")
    assert scenario.price(1, 660) == (10_000_00, 300_0)
    assert (b.fuel, b.dry) == (1176, 1439)
    assert [(c.key, c.unit) for c in scenario.criteria] == [("idle", "RUB"), ("output", "t"), ("waiting", "min")]
    assert read(changed(fuel="1 980 л", km="13.1 km", idle_cost="17,640 ₽")).dredgers == CLEAN.dredgers


def test_unknown_headers_are_mapped():
    assert read(headed(fuel="ROB"), columns={"fuel": "rob"}).dredgers == CLEAN.dredgers
    assert read(headed(fuel="ROB"), columns=["fuel=ROB"]).dredgers == CLEAN.dredgers
    assert read(headed(fuel="ROB"), columns="fuel=ROB").dredgers == CLEAN.dredgers
    with pytest.raises(InputError, match="expected a key and a header"):
        read(headed(fuel="ROB"), columns=["ROB"])
    assert read(headed(fuel="ROB, kg"), columns={"fuel": "ROB"}).dredger(1).fuel == 2329


def test_deadlines():
    def deadline(cell, **options):
        [*terms] = read(changed(due=cell), **options).dredger(1).penalties[1]
        return terms[0].after if terms else None

    assert [deadline(cell) for cell in ("", "—", "07:00", "05:00", "24:00")] == [None, None, 60, 23 * 60, 18 * 60]
    assert deadline("07:00", fuel_at="2026-06-13T08:00") == 25 * 60


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("06/07/2026 10:00", datetime(2026, 6, 7, 10)),
        ("07/06/2026 10:00", datetime(2026, 6, 7, 10)),
        ("7 июня 2026 г. 9:05", datetime(2026, 6, 7, 9, 5)),
        ("Sun, 7th June 12 am", datetime(2026, 6, 7)),
        ("20260607T1000", datetime(2026, 6, 7, 10)),
        ("46180,5", datetime(2026, 6, 7, 12)),
        (datetime(2026, 6, 7, 9, 59, 59, 999000), datetime(2026, 6, 7, 10)),
        (time(6), datetime(2026, 6, 7, 6)),
    ],
)
def test_spellings_of_a_date(cell, expected):
    assert DateReader(datetime(2026, 6, 6, 6)).read(cell) == expected


@pytest.mark.parametrize(
    "cell", ["01/02/2026 10:00", "12.06", "25:00", "31.02.2026", "2026-06-07T10:00Z", "soon", "0.75"]
)
def test_dates_that_are_not_guessed(cell):
    with pytest.raises(InputError):
        DateReader(START).read(cell)


@pytest.mark.parametrize(
    ("separator", "others", "expected"),
    [
        (";", ["13,1"], "1.980"),
        (";", ["13.1"], "1980"),
        (",", [], "1980"),
        (";", ["1,234,567"], "1980"),
        (";", [], None),
        (";", ["1,5", "1.5"], None),
    ],
)
def test_a_doubtful_comma_is_settled_by_the_other_numbers_or_refused(separator, others, expected):
    reader = NumberReader(separator, [*others, "1,980"])
    if expected:
        assert str(reader.read("1,980")) == expected
    else:
        with pytest.raises(InputError, match=r"may mean 1980 or 1\.980"):
            reader.read("1,980")


@pytest.mark.parametrize(
    ("rows", "options", "expected"),
    [
        (changed(2, fuel=""), {}, r'row 4, column C \("fuel"\): the cell is empty'),
        (changed(due="#N/A"), {}, "row 2, column G.*holds the error"),
        (changed(burn="-3"), {}, "0 or more"),
        (changed(km="1,2,3"), {}, "expected a number"),
        (changed(name=""), {}, "row 2, column A.*name"),
        (changed(name="D-102"), {}, "row 3: the name .* also in row 2"),
        (changed(late_fee="", late_cost=""), {}, "no price"),
        (changed(fuel="1.7 t"), {}, "some cells are in tonnes"),
        (changed(km="-3"), {}, "both sides"),
        ([HEADER, ["A", "13", "1", *ROWS[0][2:]]], {}, "row 2: it has more cells than the header"),
        (headed(), {"start": None}, "give --start"),
        (headed(), {"capacity": 1000}, "capacity"),
        (headed(), {"only": "D101"}, 'did you mean "D-101"'),
        (headed(fuel="ROB"), {}, "--column fuel="),
        (headed(fuel="Fuel (gal)"), {}, "its unit is not one"),
        (headed(idle_cost="Простой"), {}, "may mean hours"),
        (headed(burn="Fuel"), {}, "both look like fuel"),
        (headed(late_fee="a", late_cost="b"), {}, "needs a price"),
        (headed(idle_cost="x", due="y", burn="z"), {}, "nothing has a price"),
        (headed(late_fee="Late fee, USD", late_cost="Пеня, руб/ч"), {}, "one currency"),
        ([HEADER, [*ROWS[0][:4], "17", *ROWS[0][5:]]], {}, "looks like tonnes"),
        ([HEADER], {}, "no dredgers"),
        ([HEADER, *([f"D{n}", *ROWS[0][1:]] for n in range(2001))], {}, "limit is 2,000"),
    ],
)
def test_refusals_name_the_place_and_the_cause(rows, options, expected):
    with pytest.raises(InputError, match=expected):
        read(rows, **options)


def test_those_left_out_are_named_and_change_nobody_s_sailing_time():
    scenario = read(changed(1, order="0"), skip="D-101")
    assert scenario.size == 8
    assert scenario.dredger(1).out == sum(d.out for d in CLEAN.dredgers[:3])
    assert 'left out row 3 ("D-102"), whose order is 0' in scenario.notices
    assert '"D-102" is left out, and runs dry at 2026-06-13 14:33, before the tanker is home' in scenario.notices
    assert read(changed(km="-3"), only="D-101").size == 1


def test_notices_are_messages_and_a_warning_stays_one_when_pickled():
    notices = pickle.loads(pickle.dumps(read(changed(1, order="0")).notices))
    assert [type(notice) for notice in notices] == [Routine, Routine, Caution]


def test_like_takes_the_tanker_and_flags_override_it():
    earlier = read(headed(), locks=["20:45"], base_km=1)
    today = import_table("fleet.csv", ImportOptions(like=earlier, speed_out="10,5", start="2026-06-14T06:00"))
    assert today.river == replace(earlier.river, tankers=(replace(earlier.river.tanker, speed_out=Fraction(21, 2)),))


def test_a_workbook_s_errors_and_bare_formulas_are_not_taken_for_no_deadline():
    with pytest.raises(InputError, match=r'row 5, column H.*"#DIV/0!"'):
        import_table(workbook(lambda _, sheet: sheet.write_formula(4, 7, "=1/0", None, "#DIV/0!")), OPTIONS)
    bare = repack(
        workbook(lambda _, sheet: sheet.write_formula(4, 7, "=NOW()")),
        lambda _, xml: xml.replace(b"</f><v>0</v>", b"</f>"),
    )
    with pytest.raises(InputError, match=r"row 5, column H.*never calculated"):
        import_table(bare, OPTIONS)


def test_two_fleets_in_one_workbook_need_a_choice():
    def yesterday(book, _):
        sheet = book.add_worksheet("Yesterday")
        for y, row in enumerate([HEADER, ROWS[0]]):
            sheet.write_row(y, 0, row)

    with pytest.raises(InputError, match="choose one with --sheet"):
        import_table(workbook(yesterday), OPTIONS)
    assert import_table("fleet.xlsx", replace(OPTIONS, sheet="Yesterday")).size == 1


@pytest.mark.thorough
def test_small_workbooks_that_would_take_gigabytes_are_refused():
    with pytest.raises(InputError, match="unpacks to more than"):
        import_table(repack(workbook(), lambda name, xml: xml + b" " * 2**26 * name.endswith("sheet2.xml")), OPTIONS)
    with pytest.raises(InputError, match="passes the limit"):
        import_table(workbook(lambda _, sheet: sheet.write_column(20, 16_383, ["far"] * 300)), OPTIONS)


def test_one_stray_cell_however_far_is_not_a_large_sheet():
    scenario = import_table(workbook(lambda _, sheet: sheet.write(1_048_575, 16_383, "far")), OPTIONS)
    assert scenario.dredgers == CLEAN.dredgers


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_template_once_filled_in_is_read(language):
    write_template(Path("blank.xlsx"), language)
    with pytest.raises(InputError, match="no dredgers"):
        import_table("blank.xlsx", OPTIONS)
    write_template(Path("blank.csv"), language)
    rows = "".join((";" if language == "ru" else ",").join(row) + "\r\n" for row in ROWS)
    Path("blank.csv").write_bytes(Path("blank.csv").read_bytes() + rows.encode())
    assert import_table("blank.csv", OPTIONS).dredgers == CLEAN.dredgers


def test_a_merged_deadline_is_not_taken_for_none():
    def merge(book, sheet):
        sheet.merge_range(3, 7, 4, 7, "18:00", book.add_format())

    with pytest.raises(InputError, match=r"row 5, column H.*merged"):
        import_table(workbook(merge), OPTIONS)


def test_percentages_are_not_taken_for_litres_or_money():
    for headers in ({"fuel": "Остаток, %"}, {"late_cost": "Пеня, %"}):
        with pytest.raises(InputError, match="its unit is not one"):
            read(headed(**headers))
    with pytest.raises(InputError, match=r"row 4, column D.*%"):
        import_table(
            workbook(lambda book, sheet: sheet.write(3, 3, 0.35, book.add_format({"num_format": "0%"}))), OPTIONS
        )


def test_what_a_number_format_shows_is_honoured():
    def formats(book, sheet):
        sheet.write(3, 6, 17.64, book.add_format({"num_format": '0.0" тыс. руб."'}))
        sheet.write(4, 7, 1, book.add_format({"num_format": "h:mm"}))

    scenario = import_table(workbook(formats), OPTIONS)
    assert scenario.dredger(1) == CLEAN.dredger(1)
    assert scenario.dredger(2).penalties[1][0].after == 18 * 60


def test_a_formula_s_placeholder_is_not_an_order_of_0():
    with pytest.raises(InputError, match=r"row 5, column F.*never calculated"):
        import_table(workbook(lambda _, sheet: sheet.write_formula(4, 5, "=2500*2")), OPTIONS)
    assert import_table(workbook(lambda _, sheet: sheet.write_formula(4, 5, "=2500*2", None, 5000)), OPTIONS).size == 10


@pytest.mark.parametrize(
    "below",
    [
        [["По флоту", "31.2", "2750", "200", "38250"], ["Среднее", "15.6", "1375", "100", "19125"]],
        [["Участок 1 Итог", "", "2750", "200", "38250"]],
        [["Fleet total", "31.2", "", "", "38250"]],
    ],
)
def test_totals_under_other_names(below):
    assert read([HEADER, *ROWS[:2], *below]).dredgers == CLEAN.dredgers[:2]


def test_a_bare_time_that_may_be_past_is_pointed_out_and_a_dash_orders_nothing():
    assert any("if it is already past" in notice for notice in read(changed(due="08:00"), fuel_at="10:00").notices)
    assert read(changed(order="-")).size == 9
