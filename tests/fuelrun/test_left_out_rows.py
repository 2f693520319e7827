"""Dredgers that the sheet had with no order stay with the scenario, and are named when they run dry first."""

import tomllib
from fractions import Fraction
from pathlib import Path

import pytest

import fuelrun
from scenarios.edits import Change, edited
from scenarios.model.sheet import LeftOutRow
from scenarios.text.errors import InputError

DATA = Path(__file__).parent.parent / "data"
SAMPLE = DATA / "formats/scenario-1-left-out.toml"
ROWS = (LeftOutRow("ЗС-117", 3000, 100), LeftOutRow("ПК-305", Fraction(18001, 2), 10), LeftOutRow("ЗС-9"))
RIVER = ("--base-km", 1480, "--lock", "1542:40@05:00-22:00")


def sample_with(*rows):
    data = tomllib.loads(SAMPLE.read_text(encoding="utf-8"))
    data["sheet"]["left_out"] = list(rows)
    return data


def saved(scenario):
    fuelrun.save_plan(fuelrun.simulate(scenario, [1, 2]), "trip.json")


def test_the_rows_outlast_saving_a_change_and_a_plan_file():
    scenario = edited(fuelrun.load_scenario(SAMPLE), Change("Near", ((("order",), 5000),)))
    fuelrun.save_scenario(scenario, "again.toml")
    saved(fuelrun.load_scenario("again.toml"))
    assert fuelrun.load_plan("trip.json").scenario.sheet.left_out == ROWS


def test_the_next_trip_carries_their_tanks_and_names_the_first_dry(run):
    saved(fuelrun.load_scenario(SAMPLE))
    done = run("next", "trip.json", "--start", "2026-06-14T06:00", "-o", "next.toml")
    assert "nobody" not in done.out
    assert "ЗС-117 has no order, and runs dry first, at 14 Jun 11:00." in done.out  # 30 hours after the reading
    assert "ПК-305" not in done.out
    assert "no `fuel` or `burn` to go by: ЗС-9." in done.out
    fuels = [row.fuel for row in fuelrun.load_scenario("next.toml").sheet.left_out]
    assert fuels == [500, Fraction(17501, 2), None]  # after 25 hours
    document = run("next", "trip.json", "--start", "2026-06-14T06:00", "--json").json
    assert document["left_out"][0] == {"name": "ЗС-117", "fuel": 500, "dry": 300, "at_risk": True}


def test_nobody_runs_dry_if_they_all_outlast_the_trip(run):
    saved(fuelrun.build_scenario(sample_with({"name": "Full", "fuel": 2400, "burn": 10})))
    done = run("next", "trip.json", "--start", "2026-06-14T06:00")
    assert "for nobody to run dry." in done.out
    assert "Full is the first to run dry, at 23 Jun 05:00." in done.out


@pytest.mark.parametrize(("fuel", "is_named"), [(3999, True), (4000, False)])
def test_rationing_names_one_that_runs_dry_sooner(fuel, is_named):
    data = sample_with({"name": "Other", "fuel": fuel, "burn": 100}) | {"ration": True}
    data["tanker"]["capacity"] = 6000  # 3,000 L more for each, which makes 40 hours in all
    notices = "\n".join(fuelrun.build_scenario(data).notices)
    assert ('"Other" has no order' in notices) == is_named
    assert ("so that fuel lasts until 2026-06-14 21:00" in notices) != is_named


def test_a_wrong_row_is_refused_with_its_place():
    with pytest.raises(InputError, match="sheet, left_out, entry 1: fuel = -1"):
        fuelrun.build_scenario(sample_with({"name": "Other", "fuel": -1}))


def test_a_sheet_keeps_the_rows_with_no_order_and_those_skipped(run):
    flags = (*RIVER, "--start", "2026-08-10T07:00", "--fuel-at", "2026-08-10T06:00", "--skip", "ЗС-112")
    assert run("import", DATA / "days/monday.xlsx", *flags, "-o", "monday.toml").status == 0
    rows = {row.name: row for row in fuelrun.load_scenario("monday.toml").sheet.left_out}
    assert (len(rows), "ЗС-112" in rows, rows["ЗС-117"]) == (12, True, ("ЗС-117", 7300, 90))
    run("simulate", "monday.toml", "--pick", "cheapest", "--save", "trip.json")
    assert "ЗС-117 has no order, and runs dry" in run("next", "trip.json", "--start", "2026-08-12T07:00").out
