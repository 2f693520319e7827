"""The master's order: its steps in sailing order, the sheet's unit and remarks, and its length."""

import csv
import random
import re
from datetime import datetime
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

import fuelrun
from fuelrun.export.itinerary import itinerary
from tests.samples import DATA, physical, random_river, rivers
from tests.tui.test_orders import table

WORKED = DATA / "rivers" / "worked.toml"
RELEASED_COLUMNS = [
    *("No.", "Dredger", "Way", "Km", "Arrives", "Completes"),
    *("Deliver, L", "Fuel left in tanker, L", "Dredger's fuel on arrival, L", "Idle cost, RUB", "Late cost, RUB"),
]


def read(name):
    return Path(name).read_text(encoding="utf-8")


def test_the_worked_example_with_its_advance(run):
    # Back from D3 at 424, 18 km take an hour and D2 has its rest from 484 to 529. The lock is 33 minutes on, at 15:22.
    run("export", WORKED, "--pick", "first", "-o", "order.txt")
    assert read("order.txt").splitlines() == [
        "Voyage order: worked",
        "Tanker: T1",
        "Departure: 2026-06-13 06:00",
        "Home: 2026-06-13 18:37",
        "Fuel to deliver, L: 41,475",
        "",
        "2026-06-13",
        "1. 07:00–08:05 D1, km 1012: 18,000 L",
        "08:45–09:30 Lock, km 1020, wait until 09:00",
        "2. 10:20–10:45 D2, km 1030: advance 2,000 L",
        "3. 12:15–13:04 D3, km 1048: 11,475 L",
        "13:04 Turn for home",
        "4. 14:04–14:49 D2, km 1030: the rest 10,000 L",
        "15:22–17:30 Lock, km 1020, wait until 17:00",
        "",
        "Verified: the simulator confirms every time and penalty.",
    ]


def test_prices_are_in_the_text_only_when_asked_for(run):
    run("export", WORKED, "--pick", "cheapest", "-o", "order.txt")
    assert "RUB" not in read("order.txt")
    assert "D2, km 1030: 12,000 L; dry from 11:00" in read("order.txt")
    run("export", WORKED, "--pick", "cheapest", "--prices", "-o", "order.txt")
    assert "dry from 11:00; idle cost 5,000 RUB" in read("order.txt")
    assert "Totals: 5,000 RUB" in read("order.txt")


def test_a_table_has_a_row_for_each_call_alone_and_new_columns_at_its_end(run):
    run("export", WORKED, "--pick", "first", "-o", "order.csv")
    run("export", WORKED, "--pick", "first", "-o", "order.xlsx")
    header, *rows = table("order.csv")
    assert header == [*RELEASED_COLUMNS, "Part of the order", "Before this call"]
    assert [row[6] for row in rows[:5]] == ["18000", "2000", "11475", "10000", "41475"]
    assert [row[2] for row in rows[:4]] == ["out", "out", "out", "back"]
    assert rows[1][11:] == ["advance", "Lock, km 1020, 2026-06-13 08:45, wait until 2026-06-13 09:00"]
    assert rows[3][11:] == ["the rest", "Turn for home, 2026-06-13 13:04"]
    assert rows[-2][0].startswith("After the last call: Lock, km 1020")
    book = CalamineWorkbook.from_path("order.xlsx")
    assert book.sheet_names == ["Order", "Front"]
    assert book.get_sheet_by_index(0).to_python()[3] == header
    assert book.get_sheet_by_index(1).to_python()[1][3:7] == ["this order", "1,3", 40900, -35900]


@pytest.mark.parametrize("language", ["en", "ru"])
def test_fuel_is_in_the_sheet_s_unit_and_its_remarks_are_kept(run, language):
    rows = [
        ["Земснаряд", "Км", "Остаток, т", "Расход, л/ч", "Заявка, т", "Цена простоя", "Примечание"],
        ["ПДК-1", 12, 1, 100, "16.875", 900, "=Подход <с кормы>"],
        ["ПДК-2", 24, 1, 100, 17, 900, ""],
    ]
    with Path("fleet.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    run("import", "fleet.csv", "--speed-out", 12, "--speed-back", 20, "--pump-rate", 30000, "-o", "day.toml")
    for _ in range(2):  # the second time over our own files
        for name in ("order.txt", "order.html", "order.csv"):
            assert run("export", "day.toml", "--outbound", 1, "--lang", language, "-o", name).status == 0
    fuel = {"en": "16.875 t (19,853 L)", "ru": "16,875 т (19\u00a0853 л)"}[language]
    assert f": {fuel} — =Подход <с кормы>" in read("order.txt")
    assert "=Подход &lt;с кормы&gt;" in read("order.html")
    _, first, second, total, *_ = table("order.csv", {"en": ",", "ru": ";"}[language])
    assert [row[11].replace(",", ".") for row in (first, second, total)] == ["16.875", "17", "33.875"]
    assert first[-1] == "'=Подход <с кормы>"


def hard_day(seed):
    """Twenty dredgers in tonnes, most of them dry, with remarks, advances, two locks and nights."""
    rng = random.Random(seed)
    dredgers = [
        {"name": f"ПЧС-{rng.randint(10, 99)}{n:02}", "km": 1700.5 + 8 * n, "fuel": rng.randint(200, 3000), "burn": 150}
        | {"order": rng.randint(11_000, 25_000)}
        | ({"remarks": "Подход с левого борта"} if n % 5 == 0 else {})
        for n in range(1, 21)
    ]
    data = physical(*dredgers, name="Кама, утро 13 июня", start=datetime(2026, 6, 13, 6), base_km=1700, advance=3000)
    data["criteria"] = {"idle": {"name": "Idle cost", "unit": "RUB"}, "late": {"name": "Late cost", "unit": "RUB"}}
    data["tankers"] = [data.pop("tanker") | {"name": "Бункеровщик-12", "hours": ["04:00-23:00"]}]
    data["locks"] = [{"km": km, "minutes": 40, "hours": ["09:00", "15:00", "21:00"]} for km in (1750, 1820)]
    return fuelrun.build_scenario(data | {"sheet": {"fuel_unit": "t", "density": 0.85}})


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("seed", range(3))
def test_twenty_dredgers_fit_one_message(seed, language):
    scenario = hard_day(seed)
    sailing = fuelrun.simulate(scenario, [n for n in range(1, 21) if n % 3], split=[3, 9, 15])
    fuelrun.export_order(sailing, "order.txt", language)
    text = read("order.txt")
    assert len(text) < 2000
    assert re.findall(r"ПЧС-\d+", text) == [stop.name for stop in sailing.stops]
    assert text.count("Подход с левого борта") == 5  # one of the four has two calls


@pytest.mark.parametrize("seed", rivers(25))
def test_the_steps_run_in_order_and_miss_nothing(seed):
    scenario = fuelrun.build_scenario(random_river(seed))
    voyage = fuelrun.simulate(scenario, fuelrun.solve(scenario)[0]).voyage
    steps = itinerary(voyage)
    assert [step.arrives for step in steps] == sorted(step.arrives for step in steps)
    assert [step.call for step in steps if step.call is not None] == list(range(len(voyage.plan.stops)))
    assert sum(step.name in ("Lock", "Bridge") for step in steps) == len(voyage.lockings)
    assert sum(step.name == "Turn for home" for step in steps) == 1
    for wait in voyage.waits:
        assert any(step.arrives <= wait.start and wait.end <= step.ends for step in steps)


def test_an_order_from_the_way_back_says_so(run):
    where = ["--km", 1830, "--direction", "back", "--time", "2026-06-14T12:00", "--served", "1,2,3,4"]
    run("replan", "kama", *where, "--save", "rest.json")
    run("export", "rest.json", "-o", "order.txt")
    assert "12:00 Bound for home" in read("order.txt")
    assert "Turn for home" not in read("order.txt")
