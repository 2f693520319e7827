"""Every unit and scale, in a header, a cell and a flag, against figures converted by hand."""

import csv
import tomllib
from decimal import Decimal
from pathlib import Path

import pytest

import fuelrun

ROW = {"name": "A", "km": "12", "fuel": "500", "burn": "60", "order": "3000", "idle_cost": "600"}
FLAGS = {"speed_out": "12", "speed_back": "20", "pump_rate": "6000", "density": "0.8"}

# The column, a number, the spellings of one unit, and the same figure in the scenario's own unit.
FIGURES = [
    ("order", "4000", "l | litres | л | литров", 4000),
    ("order", "4", "m3 | m³ | kl | cbm | cu m | cubic metres | м3 | куб. м | кубов", 4000),
    ("order", "4", "t | mt | tonnes | т | тн | тонн", 5000),
    ("order", "4000", "kg | kilograms | кг", 5000),
    ("order", "4", "thousand l | k l | ths l | тыс. л | тысяч литров", 4000),
    ("order", "0.004", "mln l | mn l | million litres | млн л", 4000),
    ("order", "0.004", "thousand m3 | тыс. м3", 4000),
    ("order", "0.004", "thousand t | тыс. т", 5000),
    ("km", "14", "km | kilometres | км", 14),
    ("km", "14000", "m | metres | м | метров", 14),
    ("burn", "90", "l/h | lph | litres per hour | л/ч | л/моточас", 90),
    ("burn", "1.5", "l/min | л/мин", 90),
    ("burn", "2160", "l/day | l/24 h | л/сут | л в сутки", 90),
    ("burn", "0.072", "t/h | tph | т/ч", 90),
    ("burn", "2.16", "m3/day | м3/сут", 90),
    ("idle_cost", "1800", "RUB/h | руб/ч | ₽/ч | USD/h | EUR/h", 1800),
    ("idle_cost", "180000", "kopecks/h | коп/ч | коп./час", 1800),
    ("idle_cost", "30", "RUB/min | руб/мин", 1800),
    ("idle_cost", "43200", "RUB/day | руб/сут", 1800),
    ("idle_cost", "1.8", "thousand RUB/h | kRUB/h | k USD/h | тыс. руб/ч | т.р./ч", 1800),
    ("idle_cost", "1.8", "mln RUB/h | million RUB/h | mn USD/h | m RUB/h | млн руб/ч", 1800000),
    ("idle_cost", "2.4", "млн руб/сут", 100000),
]
SPELT = [(key, number, unit, true) for key, number, units, true in FIGURES for unit in units.split(" | ")]


def imported(row, **flags):
    """The keys of the scenario file that a table of one row becomes."""
    with Path("fleet.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([row.keys(), row.values()])
    fuelrun.save_scenario(fuelrun.import_table("fleet.csv", fuelrun.ImportOptions(**FLAGS | flags)), "day.toml")
    return tomllib.loads(Path("day.toml").read_text(encoding="utf-8"), parse_float=Decimal)


def figure(data, key):
    dredger = data["dredgers"][0]
    if key == "idle_cost":
        return dredger["penalty"]["idle"]["per_hour"]
    return dredger[key]


@pytest.mark.parametrize(("key", "number", "unit", "true"), SPELT)
def test_a_unit_in_a_header_or_in_a_cell(key, number, unit, true):
    others = {other: cell for other, cell in ROW.items() if other != key}
    assert figure(imported(others | {f"{key}, {unit}": number}), key) == true
    assert figure(imported(others | {key: f"{number} {unit}"}), key) == true


def test_a_header_in_000s():
    others = {key: cell for key, cell in ROW.items() if key != "idle_cost"}
    assert figure(imported(others | {"idle_cost, RUB '000/h": "1.8"}), "idle_cost") == 1800


@pytest.mark.parametrize(
    ("flag", "typed", "true"),
    [
        ("speed_out", "14km/h", 14),
        ("speed_out", "14 kph", 14),
        ("speed_out", "10kn", Decimal("18.52")),
        ("speed_out", "10 узлов", Decimal("18.52")),
        ("speed_out", "10mph", Decimal("16.09344")),
        ("speed_out", "5 m/s", 18),
        ("speed_out", "200 m/min", 12),
        ("speed_out", "240 km/day", 10),
        ("pump_rate", "40m3/h", 40000),
        ("pump_rate", "24t/h", 30000),
        ("pump_rate", "500L/min", 30000),
        ("capacity", "400m3", 400000),
        ("capacity", "320t", 400000),
        ("capacity", "8000kg", 10000),
        ("capacity", "0.4 mln l", 400000),
        ("mooring", "20min", 20),
        ("mooring", "20m", 20),
        ("mooring", "0.5h", 30),
    ],
)
def test_a_unit_in_a_flag(flag, typed, true):
    assert imported(ROW, **{flag: typed})["tanker"][flag] == true


@pytest.mark.parametrize("density", ["0.75", "0.75 t/m3", "0.75 kg/l", "750kg/m3", "750 г/л"])
def test_a_unit_of_density(density):
    assert figure(imported(ROW | {"order": "3 t"}, density=density), "order") == 4000


def test_the_base_in_metres():
    assert imported(ROW, base_km="2500m")["base_km"] == Decimal("2.5")
