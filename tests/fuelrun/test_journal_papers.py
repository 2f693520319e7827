"""A paper from a journal has the journal's figures, and in mid-trip every saving is against carrying on."""

import shutil
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest

import fuelrun
from tests.fuelrun.test_short_load import DAYS, paper_text


@pytest.fixture
def finished():
    """It was planned at 161,760 RUB with nobody dry, and fog made it 221,040 RUB with ЗС-117 dry for 54 minutes."""
    return shutil.copyfile(DAYS / "finished.json", "finished.json")


@pytest.mark.parametrize("suffix", ["txt", "html"])
def test_the_brief_of_a_finished_trip(run, finished, suffix):
    for _ in range(2):
        assert run("export", finished, "--brief", "-o", f"brief.{suffix}").status == 0
    text = paper_text(f"brief.{suffix}")
    assert "it cost 221,040.00 RUB" in text
    assert "Planned: 161,760.00 RUB" in text
    assert "ЗС-117 stood dry from 13 Aug 15:06, for 54 min." in text
    assert "Nobody runs dry" not in text


@pytest.mark.parametrize("suffix", ["txt", "html", "csv", "xlsx"])
def test_the_order_of_a_finished_trip_says_what_came_of_it(run, finished, suffix):
    for _ in range(2):
        assert run("export", finished, "--prices", "-o", f"order.{suffix}").status == 0
    text = paper_text(f"order.{suffix}")
    assert "THE TRIP IS OVER" in text
    assert "ЗС-111: 8,100 L by 13 Aug 02:05 (reported); planned 8,000 L by 13 Aug 01:46." in text
    assert "it cost 221,040.00 RUB" in text


def begun_trip():
    """A has been served. The plan passes only C, though D is so dear that passing B would pay too."""
    rates = {"A": 1, "B": 1, "C": 1, "D": 50}
    dredgers = [
        {"name": name, "out": 10, "back": 10, "service": 20, "penalty": {"idle": {"rate": rate}}}
        for name, rate in rates.items()
    ]
    criteria = {"idle": {"unit": "RUB"}, "late": {"unit": "RUB"}}
    scenario = fuelrun.build_scenario({"format": 1, "name": "Four", "criteria": criteria, "dredgers": dredgers})
    fuelrun.save_plan(fuelrun.simulate(scenario, [1, 2, 4]), "trip.json")
    fuelrun.add_report("trip.json", "served", 30, "A")


def test_one_saving_on_the_screen_and_on_the_papers(run):
    # Carrying on completes B, D and C at 60, 100 and 130: 5,190 RUB. Passing B too gives 80, 110 and 140: 4,250 RUB.
    begun_trip()
    out = run("replan", "trip.json").out
    [row] = [line.split() for line in out.splitlines() if "best on both" in line]
    assert row[3:5] == ["4,280", "940"]
    assert "A new plan would save 940 RUB." in out
    run("export", "trip.json", "-o", "order.xlsx")
    header, row, *_ = openpyxl.load_workbook("order.xlsx").worksheets[1].values
    assert Decimal(row[header.index("Saving")]) == 940
    run("export", "trip.json", "--brief", "-o", "brief.txt")
    brief = Path("brief.txt").read_text(encoding="utf-8")
    assert "A new plan would save 940 RUB." in brief
    assert "in order" not in brief


def test_the_plan_in_force_saves_nothing(run):
    begun_trip()
    run("replan", "trip.json", "--adopt")
    [row] = [line.split() for line in run("replan", "trip.json").out.splitlines() if "best on both" in line]
    assert row[3:5] == ["4,280", "0"]
