"""A fleet table's tanks, hours and advances, the flags of a real river, and what --like carries."""

from datetime import datetime, time

import pytest

from scenarios.formats.scenario import build_scenario, load_scenario, scenario_data
from scenarios.tables.scenario_import import import_table
from scenarios.text.errors import InputError
from tests.samples import DATA
from tests.scenarios.test_table_words import warnings
from tests.scenarios.test_tables import CLEAN, HEADER, OPTIONS, ROWS, START, changed, headed, read, workbook

RIVER = {
    "speed_out": None,
    "speed_back": None,
    "speed_up": 11,
    "speed_down": "18 km/h",
    "upstream": "rising",
    "tanker_name": "Kedr",
    "hours": "5-22",
    "locks": ["42.5:45@05:00-21:00,21:30", "60:20"],
    "advance": "2m3",
    "ration": True,
    "capacity": 100_000,
    "fuel_counts": "pumping",
    "running_cost": "6000",
}


def with_column(header, first, others=""):
    return [[*HEADER, header], [*ROWS[0], first], *([*row, others] for row in ROWS[1:])]


def like(earlier, rows=None, start="2026-06-14T06:00", **options):
    blank = dict.fromkeys(("speed_out", "speed_back", "pump_rate", "mooring"))
    return read(rows or headed(), **{**blank, **options}, like=earlier, start=start)


def test_a_russian_sheet_with_every_new_column():
    scenario = import_table(DATA / "river-columns.csv", OPTIONS)
    # At 12 km/h the first is reached in an hour, with 1,900 L left, and the second in two, with 760 L.
    assert [dredger.order for dredger in scenario.dredgers] == [18_100, 14_240, 10_000]
    assert [dredger.asked for dredger in scenario.dredgers] == ["fill", 20_000, 10_000]
    assert [dredger.advance for dredger in scenario.dredgers] == [2000, 0, None]
    assert [d.calendar.hours for d in scenario.dredgers] == [((360, 1320),), ((480, 720), (780, 1200)), ()]
    assert 'row 2, column H ("Часы работы"): "только днём" is taken as 06:00-22:00' in scenario.notices
    assert warnings(scenario) == ""


@pytest.mark.parametrize("header", ["Tank", "Tank (L)", "Fuel capacity, L", "Вместимость", "Емкость танков, л"])
def test_headers_of_a_tank(header):
    assert read(with_column(header, "24000")).dredger(1).tank == 24_000


@pytest.mark.parametrize("header", ["Fuel in tanks", "In tank, L", "Tank level", "Остаток в танках, л"])
def test_fuel_in_a_tank_is_the_fuel(header):
    assert read(headed(fuel=header)).dredgers == CLEAN.dredgers


@pytest.mark.parametrize(
    ("header", "cell"), [("Hours", "1450"), ("Часы работы", "12"), ("Режим работы", "2 смены"), ("Аванс, руб", "5000")]
)
def test_the_same_header_over_something_else_is_passed_over_aloud(header, cell):
    scenario = read(with_column(header, cell, cell))
    assert scenario == CLEAN
    assert "is not read as" in warnings(scenario)


def test_the_new_columns_can_be_named():
    assert read(with_column("Bak, m3", "24"), columns={"tank": "Bak"}).dredger(1).tank == 24_000
    assert read(with_column("Crew", "8-20"), columns={"hours": "J"}).dredger(1).calendar.hours == ((480, 1200),)
    assert read(with_column("First", "900"), columns={"advance": "First"}).dredger(1).advance == 900


@pytest.mark.parametrize("cell", ["20.авг", "Aug-20", "20.08", "20.08.2026", "2026-08-20", "46254", "08:00", "8-25"])
def test_what_a_spreadsheet_made_of_hours_is_refused(cell):
    with pytest.raises(InputError, match="row 2, column J"):
        read(with_column("Hours", cell, "8-20"))


@pytest.mark.parametrize(("cell", "code"), [(datetime(2026, 8, 20), "d-mmm"), (time(8), "hh:mm")])
def test_a_date_or_a_time_cell_is_not_taken_for_hours(cell, code):
    def fill(book, sheet):
        sheet.write_column(2, 10, ["Hours", "08:00-20:00"])
        sheet.write_datetime(4, 10, cell, book.add_format({"num_format": code}))

    with pytest.raises(InputError, match=r"row 5, column K.*08:00-20:00"):
        import_table(workbook(fill), OPTIONS)


@pytest.mark.parametrize("cell", ["Daylight", "daylight only", "ТОЛЬКО ДНЕМ", "только дне\u0308м"])
def test_daylight(cell):
    assert read(with_column("Hours", cell)).dredger(1).calendar.hours == ((360, 1320),)


def test_nine_to_five_is_doubted():
    assert "09:00-05:00, across midnight" in warnings(read(with_column("Hours", "9-5")))


@pytest.mark.parametrize(
    ("rows", "options", "expected"),
    [
        (changed(order="fill"), {}, "row 2, column E.*size of its tank"),
        (with_column("Tank", "1000"), {}, "row 2, column J.*less than the 1,980 L aboard"),
        (with_column("Tank", "0"), {}, "row 2, column J.*the tank is 0"),
        (headed(), {"hours": "5-22", "start": None}, "give --start"),
        (headed(), {"hours": "12:00"}, "--hours: .*begins and ends"),
        (headed(), {"locks": ["5:5@soon"]}, "--lock: .*expected hours"),
        (headed(), {"speed_up": 9}, "give one pair"),
        (headed(), {**RIVER, "upstream": None}, "need --upstream"),
        (headed(), {**RIVER, "speed_down": None}, "give --speed-down"),
        (headed(), {"upstream": "north"}, "expected rising or falling"),
        (headed(), {"advance": "-1"}, "--advance: .*0 or more"),
        (headed(), {"capacity": 100_000}, "171,750 L, above.*with --reload. Or share out one load with --ration$"),
    ],
)
def test_refusals(rows, options, expected):
    with pytest.raises(InputError, match=expected):
        read(rows, **options)


def test_the_flags_become_the_file_s_keys():
    data = scenario_data(read(headed(), **RIVER))
    assert data["tankers"] == [
        {
            **{"name": "Kedr", "speed_up": 11, "speed_down": 18, "pump_rate": 30_000, "mooring": 20},
            **{"capacity": 100_000, "hours": ["05:00-22:00"], "penalty": {"running": {"per_hour": 6000}}},
        }
    ]
    assert [lock.get("hours") for lock in data["locks"]] == [["05:00-21:00", "21:30"], None]
    assert [data[key] for key in ("upstream", "advance", "ration", "fuel_counts")] == ["rising", 2000, True, "pumping"]
    assert list(data["criteria"]) == ["idle", "late", "running", "waiting"]


def test_a_plain_day_stays_a_plain_scenario():
    off = {"hours": "always", "advance": 0, "ration": False, "fuel_counts": "completion", "trips": 1}
    scenario = read(headed(), **off, capacity=200_000)
    assert list(scenario_data(scenario)) == ["format", "name", "start", "tanker", "criteria", "dredgers"]
    assert not scenario.lists_trips


def test_like_carries_every_flag():
    earlier = read(headed(), **RIVER)
    assert like(earlier, start=START) == earlier


@pytest.mark.parametrize("name", ["vyatka-nights", "volga-tanks"])
def test_like_carries_a_bundled_river(name):
    earlier = load_scenario(name)
    rows = [HEADER, *([row[0], float(d.km), *row[2:]] for row, d in zip(ROWS[:4], earlier.dredgers, strict=False))]
    today = like(earlier, rows, start=earlier.start)
    assert today.river == earlier.river
    assert today.deliveries == earlier.deliveries


def test_what_like_carries_can_be_switched_off():
    off = {"hours": "always", "advance": "0", "ration": False, "fuel_counts": "completion", "running_cost": 0}
    data = scenario_data(like(read(headed(), **RIVER), **off, speed_out=12, speed_back=20, capacity="400t"))
    assert not data.keys() & {"advance", "ration", "fuel_counts"}
    assert list(data["tankers"][0]) == ["name", "speed_out", "speed_back", "pump_rate", "mooring", "capacity"]


def test_yesterday_s_times_keep_their_dates():
    data = scenario_data(read(headed(), **RIVER))
    terms = [{"after": datetime(2026, 6, 13, 20), "per_hour": 900}, {"after": 600, "per_hour": 5}]
    data["tankers"][0] |= {"ready": 90, "closed": [[60, 120]], "penalty": {"running": terms}}
    data["locks"][1]["closed"] = [[1500, datetime(2026, 6, 14, 9)]]
    today = like(build_scenario(data))
    assert today.river.locks[1].calendar.closed == ((60, 180),)
    assert today.river.tanker.calendar.closed == ()
    assert today.river.tanker.ready == 0
    assert scenario_data(today)["tankers"][0]["penalty"] == {"running": terms[1]}
    assert "penalty.running is dated for the earlier day" in warnings(today)
    assert sum("--like" in notice for notice in today.notices) == 4


def test_like_warns_of_speeds_carried_to_the_other_side():
    below = [HEADER, *([row[0], "-" + row[1], *row[2:]] for row in ROWS)]
    assert "give --speed-out and --speed-back anew" in warnings(like(CLEAN, below, START))
    assert warnings(like(CLEAN, below, START, speed_out=20, speed_back=12)) == ""
    assert warnings(like(CLEAN, start=START)) == ""
    assert "other side" not in warnings(like(read(headed(), **RIVER), below, START))
