"""What users have stored must open in every later release. The files in data/formats are never rewritten."""

import shutil
from decimal import Decimal

import pytest

import fuelrun
from fuelrun.store.home import home
from fuelrun.store.settings import Settings
from fuelrun.training.history import attempts, history_path
from tests.samples import DATA

FORMATS = DATA / "formats"
SCENARIO = FORMATS / "scenario-1.toml"


def test_a_scenario_and_its_events(run):
    document = run("simulate", SCENARIO, "--outbound", "1,3", "--events", FORMATS / "events-1.toml", "--json").json
    assert [stop["completes"] for stop in document["stops"]] == [98, 417, 492, 573]
    assert (document["values"], document["planned"]) == ([Decimal("40160.00"), 4640], [32160, 2640])


@pytest.mark.parametrize(("name", "stops"), [("plan-1.json", 4), ("plan-1-remaining.json", 3)])
def test_plans(run, name, stops):
    plan = fuelrun.load_plan(FORMATS / name)
    assert (plan.scenario, len(plan.stops), len(plan.events)) == (fuelrun.load_scenario(SCENARIO), stops, 3)
    assert run("verify", FORMATS / name).status == 0


@pytest.mark.parametrize("name", ["claim-1.json", "claim-1.csv"])
def test_claims(run, name):
    assert all(run("verify", SCENARIO, "--claim", FORMATS / name, "--json").json["checks"].values())


def test_a_drill_its_history_and_settings(run):
    home().mkdir()
    shutil.copyfile(FORMATS / "history-1.sqlite3", history_path())
    shutil.copyfile(FORMATS / "settings-1.json", home() / "settings.json")
    run("drill", FORMATS / "drill-1.toml", "--answers", "1,3", "--trainee", Settings().text("trainee"))
    old, new = attempts("Стажёр 1")
    assert (old.version, old.score, old.outbound) == (new.version, new.score, "1,3,4")
    assert (Settings().recent, Settings().form("table")["speed_out"]) == (["fleet.csv"], "12")


def test_settings_that_cannot_be_read_are_left_untouched():
    home().mkdir()
    (home() / "settings.json").write_text('{"format": 2}')
    settings = Settings()
    settings.keep("theme", "nord")
    assert "newer" in str(settings.problem)
    assert (home() / "settings.json").read_text() == '{"format": 2}'


def test_no_public_name_is_ever_removed():
    promised = """
        Front Hooks ImportOptions InputError Point Sailing Scenario Stopped Tuning Uncertainty build_scenario compare
        export_order generate grade import_table load_claim load_drill load_events load_plan load_scenario pick replan
        risk save_plan save_scenario simulate solve tabulate tied_strategies verify
    """
    assert set(promised.split()) <= set(fuelrun.__all__) <= set(dir(fuelrun))
