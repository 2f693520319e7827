"""Headers, deadlines, cells and flags in the words that people use."""

from datetime import datetime
from fractions import Fraction

import pytest

from scenarios.formats.scenario import load_scenario, save_scenario
from scenarios.tables.layout import ColumnsNeeded
from scenarios.text.errors import InputError
from scenarios.text.notices import Caution
from solvers.solve import solve
from tests.scenarios.test_tables import CLEAN, HEADER, ROWS, changed, headed, read
from tests.scenarios.workbooks import FLEET
from tests.scenarios.workbooks import HEADER as RUSSIAN

SYNONYMS = {
    "name": "Наименование судна | Название земснаряда | Плавсредство | № з/с | Vessel name | Name of the dredger "
    "| Ship",
    "km": "Место работы, км | Км судового хода | Дислокация (км) | Kм | Position, km | River kilometre | Chainage",
    "fuel": "Наличие ДТ, л | Запас топлива (л) | Остаток д/т на 06:00, л | Топливо на борту | Остаток (на 6 ч), л "
    "| Diesel remaining | Fuel on hand (litres) | Остаток на начало суток, л | Litres aboard | Current stock",
    "burn": "Норма расхода, л/ч | Часовой расход ДТ | Потребление топлива в час "
    "| Fuel use per hour | Hourly consumption",
    "order": "Потребность | Требуется ДТ, л | Объём бункеровки | К выдаче, л | Заказано | Fuel required "
    "| Заявка на сутки, л | Qty requested",
    "idle_cost": "Стоимость часа простоя | Убытки от простоя, руб/ч | Downtime cost per hour | Cost of idling",
    "due": "Срок бункеровки | Крайний срок | Доставить до | Не позднее "
    "| Время доставки | Deliver by | Delivery deadline",
    "late_fee": "Штраф за срыв срока | Неустойка, руб. без НДС | Разовый штраф | Penalty | Fine for lateness",
    "late_cost": "Пеня за час просрочки | Штраф, руб/ч | Penalty per hour | Cost of delay, per hour",
}


def warnings(scenario):
    return "\n".join(notice for notice in scenario.notices if isinstance(notice, Caution))


@pytest.mark.parametrize(("key", "header"), [(key, one) for key, many in SYNONYMS.items() for one in many.split(" | ")])
def test_headers_by_their_words(key, header):
    scenario = read(headed(**{key: header}))
    assert scenario.dredgers == CLEAN.dredgers
    assert warnings(scenario) == ""


@pytest.mark.parametrize(
    "header",
    [
        *("Остаток масла, л", "Дата заявки", "Цена топлива", "Ёмкость ковша, м3", "Тип судна", "Выдано вчера, л"),
        *("Мин. остаток", "Скорость, км/ч", "Запас, сут", "Срок действия полиса", "Добыча, т", "№ заявки"),
    ],
)
def test_headers_that_only_resemble_ours_change_nothing(header):
    assert read([[*HEADER, header], *([*row, "7"] for row in ROWS)]).dredgers == CLEAN.dredgers
    for key in ("name", "km", "fuel", "order"):
        with pytest.raises(ColumnsNeeded):
            read(headed(**{key: header}))


@pytest.mark.parametrize(
    ("header", "litres"),
    [
        ("Суточный расход, л", Fraction(10)),
        ("Расход ДТ за сутки, м3", 10_000),
        ("Daily consumption (kg)", Fraction(25, 2)),
    ],
)
def test_a_unit_among_a_header_s_words(header, litres):
    assert read([headed(burn=header)[0], *changed(burn="240")[1:]], density=0.8).dredger(1).burn == litres


@pytest.mark.parametrize(
    "header", ["Расход за смену, л", "Расход, л/100 км", "Норма расхода (gal/h)", "Расход в месяц"]
)
def test_a_unit_that_cannot_be_read_is_not_passed_over(header):
    with pytest.raises(InputError, match=r"column D.*its unit is not one"):
        read(headed(burn=header))


def test_a_header_with_unknown_words_is_a_guess_and_a_price_is_never_guessed():
    assert "is taken for fuel" in warnings(read(headed(fuel="Остаток по журналу механика")))
    assert "--column late_cost=I" in warnings(read(headed(late_cost="Пеня заказчику по акту")))


def test_a_csv_file_s_header_of_two_rows():
    upper = ["Земснаряд", "Км", "Топливо, м3", "", "", "Простой", "Срок", "Санкции, тыс. руб", ""]
    lower = ["", "", "остаток", "расход", "заявка", "руб/ч", "", "штраф", "пеня"]
    scaled = [[cell / 1000 if x in (2, 3, 4, 7, 8) and cell else cell for x, cell in enumerate(row)] for row in FLEET]
    scenario = read([upper, lower, *scaled], ";")
    assert scenario.dredgers == read([RUSSIAN, *FLEET]).dredgers
    assert 'column I ("пеня") takes its unit from' in warnings(scenario)


def test_a_unit_noted_above_the_table_is_pointed_out():
    assert '"Цены в тыс. руб." above the header' in warnings(read([["Цены в тыс. руб."], HEADER, *ROWS]))


def deadline(cell, others=(), **options):
    rows = changed(due=cell)
    for row, other in zip(rows[2:], others, strict=False):
        row[HEADER.index("due")] = other
    terms = read(rows, ";", **options).dredger(1).penalties[1]
    return terms[0].after if terms else None


def minutes(day, hour, minute=0):
    return (datetime(2026, 6, day, hour, minute) - datetime(2026, 6, 13, 6)).total_seconds() // 60


SPOKEN = {
    (
        13,
        18,
        30,
    ): "18.30 | 18,30 | 18-30 | 18ч30 | 18 ч 30 мин | до 18.30 | 18:30 ч. | сегодня 18.30 | 13.06 18.30 | 18.3 "
    "| 13.06.2026 18-30 | 13 июня до 18.30 | 13.06 до 18.30 | 6.30 pm | today by 6:30 PM | 6:30 вечера | сб 18:30 "
    "| 30.12.1899 18:30 | сегодня, 13.06 18:30 | 18h30",
    (13, 18, 0): "до 18:00 | к 18 ч | не позднее 18:00 | before 18:00 | until 6pm | no later than 18.00 | 6 вечера",
    (13, 16, 0): "14:00-16:00 | 14:00 – 16:00 | с 14:00 до 16:00 | 14.00-16.00 | с 14 до 16 | 2pm to 4pm "
    "| 13.06.2026 14:00-16:00 | 2026-06-13 14:00-16:00 | between 14:00 and 16:00",
    (13, 5, 0): "сегодня 05:00 | today 5 am",
    (13, 12, 0): "noon | до полудня | 10:00-12:00",
    (
        14,
        9,
        0,
    ): "завтра 09:00 | Завтра к 9 | завтра в 9 утра | 9:00 завтра | tomorrow at 9am | Tomorrow 09.00 | вс 9:00",
    (14, 2, 0): "22:00-02:00 | 13.06.2026 22:00-02:00 | сегодня 22:00-02:00 | завтра в 2 ночи",
    (15, 8, 0): "послезавтра 8:00 | day after tomorrow 08:00 | Monday 8:00",
    (12, 20, 0): "вчера 20:00",
}


@pytest.mark.parametrize(
    ("cell", "moment"), [(one, when) for when, many in SPOKEN.items() for one in many.split(" | ")]
)
def test_deadlines_as_they_are_said(cell, moment):
    assert deadline(cell) == minutes(*moment)


def test_today_is_the_day_of_departure_whenever_the_tanks_were_read():
    assert deadline("сегодня 18:00", fuel_at="2026-06-14T01:00") == minutes(13, 18)


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "01.01.0001",
            "01.01.0001 0:00:00",
            "0001-01-01T00:00:00",
            "1/1/0001 12:00:00 AM",
            "30.12.1899",
            "12/30/1899",
        ),
        *("1899-12-30 00:00", "0", "00.01.1900 0:00", "00.00.0000", ".  .", "31.12.9999 23:59", "без срока"),
    ],
)
def test_no_date(cell):
    assert deadline(cell) is None


@pytest.mark.parametrize(
    "cell",
    [
        *(
            "14.06",
            "14-16",
            "18",
            "0.25",
            "6 ч",
            "через 2 ч",
            "после 18:00",
            "завтра утром",
            "18.75",
            "завтра 13.06 9:00",
        ),
        *("02.01.0001", "2026-06-13T10:00-05:00", "2026-06-13 10:00+03:00", "18:00 20:00"),
    ],
)
def test_deadlines_that_are_not_guessed(cell):
    with pytest.raises(InputError, match="row 2, column G"):
        deadline(cell)


def test_a_time_that_may_be_a_date_is_settled_by_its_column():
    assert deadline("14.06", others=["18.30"]) == minutes(13, 14, 6)


@pytest.mark.parametrize("cell", ["ремонт", "В ремонте", "отстой", "under repair"])
def test_a_dredger_under_repair_burns_nothing(cell):
    scenario = read(changed(burn=cell))
    assert (scenario.dredger(1).burn, scenario.dredger(1).dry) == (0, None)
    assert f'row 2, column D ("burn"): "{cell}" is taken as 0' in scenario.notices


@pytest.mark.parametrize("key", ["fuel", "burn", "order"])
def test_no_contact_is_refused_with_a_way_out_that_works(key):
    with pytest.raises(InputError, match=r"row 2, column.*нет связи.*estimate.*--skip"):
        read(changed(**{key: "нет связи"}))
    assert read(changed(**{key: "нет связи"}), skip="D-101").size == 9


@pytest.mark.parametrize("cell", ["13,1 км п.б.", "13,1 км (л/б)", "км 13,1", "13,1 пр. берег", "km 13.1, left bank"])
def test_a_kilometre_with_its_bank(cell):
    assert read(changed(km=cell), ";").dredgers == CLEAN.dredgers


@pytest.mark.parametrize("cell", ["13-15 км", "2 км выше моста", "ПК 13", "13 км + 500"])
def test_a_place_that_is_not_one_kilometre(cell):
    with pytest.raises(InputError, match="row 2, column B"):
        read(changed(km=cell))


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "mac-cyrillic"])
def test_code_pages(encoding):
    scenario = read([RUSSIAN, *FLEET], ";", encoding)
    assert scenario.dredger(1).name == "М-0101"


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("ПДК-101", "cp866"), ("Волга", "cp866"), ("ПДК-101", "cp1251"), ("Дніпро-1", "cp1251"), ("Müritz", "cp1252")],
)
def test_one_name_tells_the_code_page(name, encoding):
    scenario = read(changed(name=name), encoding=encoding)
    assert (scenario.dredger(1).name, warnings(scenario)) == (name, "")


@pytest.mark.parametrize(
    ("written", "misread"),
    [
        ("utf-8", "cp1251"),
        ("utf-8", "cp1252"),
        ("cp1251", "cp1252"),
        ("cp866", "cp1251"),
        ("cp1251", "cp866"),
        ("ascii", "ascii"),
    ],
)
def test_a_name_in_the_wrong_encoding_gets_a_warning(written, misread):
    name = "ПДК-101".encode(written, "replace").decode(misread, "replace")
    assert "looks like nonsense" in warnings(read(changed(name=name)))


def test_subtotals_below_their_sections_with_averages_and_rounding():
    rows = [RUSSIAN, *FLEET[:2], ["Верх", "-", 2641, 75, 44250], *FLEET[2:], ["Низ", "", 3740, 120, 42000, 37260]]
    assert read(rows).dredgers == read([RUSSIAN, *FLEET]).dredgers


def test_a_dredger_with_no_kilometre_is_not_taken_for_a_subtotal_of_one_figure():
    with pytest.raises(InputError, match="row 4, column B"):
        read([RUSSIAN, *FLEET[:2], ["М-0109", "", 1000, 150, 44250, 9000], *FLEET[2:]])


def test_an_exponent_has_no_thousands_separator():
    assert read(changed(fuel="1.980E+03", km="13,1"), ";").dredgers == CLEAN.dredgers


def test_a_table_with_no_prices_is_planned_on_hours_dry():
    scenario = read([HEADER[:5], ["A", 12, 100, 100, 5000], ["B", 24, 100, 100, 5000]])
    assert [(criterion.key, criterion.unit) for criterion in scenario.criteria] == [("dry", "h"), ("waiting", "min")]
    # Both are dry at minute 60. In order, they are served by minutes 90 and 180.
    assert [point.values for point in solve(scenario)] == [(Fraction(5, 2), 270)]


def test_deadlines_with_no_price_anywhere_are_set_aside_with_a_warning():
    scenario = read([[*row[:5], row[6]] for row in (HEADER, *ROWS)])
    assert scenario.pair[0].key == "dry"
    assert "a deadline needs a price" in warnings(scenario)


@pytest.mark.parametrize(
    ("key", "typed", "expected"),
    [
        *[("capacity", typed, 500_000) for typed in ("400т", "400 t", "500m3", "500 м³", "500 тыс. л", "5e5")],
        *[("pump_rate", typed, 30_000) for typed in ("30m3/h", "30 куб. м/ч", "24t/h", "500 L/min", "30 m^3/h")],
        *[("speed_out", typed, Fraction("18.52")) for typed in ("10kn", "10 узлов", "18,52 км/ч", "18.52kph")],
        *[("mooring", typed, 30) for typed in ("30min", "0.5h", "30 мин", "30m")],
    ],
)
def test_flags_take_units(key, typed, expected):
    assert getattr(read(headed(), density="800 кг/м3", **{key: typed}).river.tanker, key) == expected


@pytest.mark.parametrize(
    "options", [{"capacity": "40m3/h"}, {"pump_rate": "40 km"}, {"speed_out": "12t"}, {"locks": ["5t:5"]}]
)
def test_a_flag_s_unit_must_suit_it(options):
    with pytest.raises(InputError, match=r"^--[a-z-]+: the unit of"):
        read(headed(), **options)


@pytest.mark.parametrize(
    ("rows", "options", "expected"),
    [
        (headed(), {"pump_rate": 40}, "trip of 4,309 hours"),
        (headed(), {"speed_out": "0.2"}, "speed of 0.2 km/h"),
        (headed(), {"mooring": 1200}, "1,200 minutes"),
        (headed(order="Order, t"), {}, "the trip takes"),
        (headed(burn="Burn, t/h"), {}, "L/h; is its unit right"),
        (changed(fuel="1.98"), {}, 'row 2, column C ("fuel"): the figure is over'),
        (changed(3, late_fee="32000000"), {}, "row 5, column H"),
        ([HEADER, *changed(km="1741")[1:2]], {}, "--base-km"),
    ],
)
def test_implausible_figures_are_questioned(rows, options, expected):
    assert expected in warnings(read(rows, **options))


def test_like_carries_the_named_columns_but_does_not_insist_on_them():
    save_scenario(read(headed(fuel="ROB"), columns={"fuel": "rob", "late_cost": "none"}), "monday.toml")
    tuesday = read(headed(fuel="ROB"), like=load_scenario("monday.toml"))
    assert tuesday.sheet.columns == (("fuel", "ROB"), ("late_cost", "none"))
    assert tuesday.dredger(1).fuel == CLEAN.dredger(1).fuel
    assert read(headed(), like=tuesday, columns={"late_cost": "late_cost"}).dredgers == CLEAN.dredgers


def test_two_columns_with_one_header_are_told_apart_by_letter():
    rows = [[*HEADER, "fuel"], *([*row, "77"] for row in ROWS)]
    with pytest.raises(ColumnsNeeded, match="--column fuel=C"):
        read(rows)
    assert read(rows, like=read(rows, columns={"fuel": "J"})).dredger(1).fuel == 77


def test_a_refusal_for_unknown_headers_offers_the_sheet_s_own_columns():
    with pytest.raises(ColumnsNeeded) as refusal:
        read([["Morning"], ["Alpha", "Beta", "Gamma"], ["A", "1,5", "900"], ["B", "2,5", "800"]], ";")
    assert refusal.value.keys == ("name", "km", "order")
    assert [(column.choice, column.values) for column in refusal.value.columns][1] == ("Beta", ("1,5", "2,5"))
