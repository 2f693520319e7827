"""A table's burn by day and by night, its reserves, and its tankers' fuel aboard, as `import` writes them."""

from pathlib import Path

import pytest

from fuelrun import ImportOptions, InputError, import_table
from scenarios.formats.scenario import scenario_data
from tests.samples import DATA

FLAGS = {"speed_out": 10, "speed_back": 20, "pump_rate": 12000, "start": "2026-06-13T06:00"}
USUAL = {"06:00-18:00": 120, "18:00-06:00": 60}


def imported(header, cells, above="", **flags):
    lines = [f"Dredger;Km;Fuel, L;Order, L;{header}", f"Alfa;10;3000;5000;{cells}"]
    if above:
        lines.insert(0, f";;;;{above}")
    Path("table.csv").write_text("\n".join(lines), encoding="utf-8")
    return import_table("table.csv", ImportOptions(**FLAGS | flags))


def dredger(*given, **flags):
    return scenario_data(imported(*given, **flags))["dredgers"][0]


@pytest.mark.parametrize(
    ("header", "cells", "burn"),
    [
        ("Расход день, л/ч;Расход ночь, л/ч", "120;60", USUAL),
        ("Ночной расход (л/ч);Дневной расход (л/ч)", "60;120", USUAL),
        ("Расход днём, кг/ч;Расход ночью, кг/ч", "102;51", USUAL),
        ("Day burn, m3/h;Night burn, m3/h", "0.12;0.06", USUAL),
        ("Burn by day;Burn at night", "120;60", USUAL),
        ("Day, L/h;Night, L/h", "120;60", USUAL),
        ("Расход за день, л;Расход за ночь, л", "1440;720", USUAL),
        ("Burn, day shift (L/shift);Burn, night shift (L/shift)", "1440;720", USUAL),
        ("Burn 08:00-20:00, L/h;Burn 20:00-08:00, L/h", "120;60", {"08:00-20:00": 120, "20:00-08:00": 60}),
        ("Расход день, л/ч;Расход ночь (с 22 до 7), л/ч", "120;-", {"07:00-22:00": 120, "22:00-07:00": 0}),
        ("Day burn, L/h;Night burn, L/h", "90;90", 90),
        ("Day burn, L/h;Night burn, L/h;Burn, L/h", "120;oops;95", 95),
        ("Расход в день, л", "2400", 100),
        ("Burn, L/day;Night burn, L/h", "2400;5", 100),
    ],
)
def test_a_burn_by_day_and_by_night(header, cells, burn):
    assert dredger(header, cells)["burn"] == burn


def test_day_and_night_under_one_heading():
    assert dredger("день;ночь", "120;60", "Расход, л/ч;")["burn"] == USUAL


def test_flags_name_the_columns_and_the_hours():
    flags = {"columns": {"burn_day": "E", "burn_night": "Second"}, "day_hours": "7-19"}
    assert dredger("First;Second", "120;60", **flags)["burn"] == {"07:00-19:00": 120, "19:00-07:00": 60}
    with pytest.raises(InputError, match="--column burn_night"):
        imported("First;Second", "120;60", columns={"burn_day": "E"})
    with pytest.raises(InputError, match="overlaps"):
        imported("Day burn 6-20, L/h;Night burn 18-6, L/h", "120;60")


def test_with_no_start_the_day_and_the_night_are_averaged():
    assert dredger("Day burn, L/h;Night burn, L/h", "120;60", start=None)["burn"] == 90


@pytest.mark.parametrize(
    ("header", "cell", "reserve"),
    [
        ("Неснижаемый остаток, л", "1400", 1400),
        ("Мин. запас топлива, т", "1,7", 2000),
        ("Reserve (m3)", "1.5", 1500),
        ("Safety stock", "900", 900),
        ("Reserve", "12", None),
        ("Reserve, h", "120", None),
        ("Reserve, %", "10", None),
        ("Резерв", "да", None),
    ],
)
def test_a_reserve_is_read_only_as_an_amount_of_fuel(header, cell, reserve):
    assert dredger(f"Burn, L/h;{header}", f"100;{cell}").get("reserve") == reserve


@pytest.mark.parametrize(("given", "litres"), [("0", 0), ("17t", 20000)])
def test_a_tanker_s_fuel_aboard(given, litres):
    assert imported("Burn, L/h", "100", aboard=given).river.tanker.aboard == litres


def test_the_shared_sheets_keep_their_mean_where_they_have_one():
    options = ImportOptions(base_km=1480, start="2026-08-10T06:00")
    sheets = [DATA / "days" / f"{name}.xlsx" for name in ("monday", "day-and-night")]
    burns = [scenario_data(import_table(path, options))["dredgers"][0]["burn"] for path in sheets]
    assert burns == [55, {"06:00-18:00": 110, "18:00-06:00": 0}]
