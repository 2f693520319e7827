"""What users have stored must open, and what they have programmed must work, in every later release.

The files in data/formats and data/released are never rewritten.
"""

import json
import shutil
from decimal import Decimal
from pathlib import Path

import pytest

import fuelrun
from fuelrun.fleet.restored_fleet import restore_fleet
from fuelrun.fleet.storage.last_used import last_used, remember
from fuelrun.store.headers import usual_columns
from fuelrun.store.home import home
from fuelrun.store.settings import Settings
from fuelrun.training.history import attempts, history_path
from tests import released, released_380c853
from tests.samples import DATA
from tui.cli.app import build_app
from tui.dashboard.app import FuelrunApp
from tui.language import preferred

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


def test_a_scenario_with_the_river_s_keys_its_plan_and_its_claims(run):
    scenario = FORMATS / "scenario-1-river.toml"
    plan = fuelrun.load_plan(FORMATS / "plan-1-river.json")
    assert (plan.split, plan.values, plan.returns_at) == ((2,), (94420, 8340), 834)
    assert plan.scenario.dredgers[1].calendar == fuelrun.load_scenario(scenario).dredgers[1].calendar
    assert run("verify", FORMATS / "plan-1-river.json").status == 0
    for name in ("claim-1-river.json", "claim-1-river.csv"):
        assert all(run("verify", scenario, "--claim", FORMATS / name, "--json").json["checks"].values())


def test_the_plan_of_a_shift(run):
    plan = fuelrun.load_plan(FORMATS / "plan-1-shift.json")
    assert [(trip.tanker, sorted(trip.members)) for trip in plan.trips] == [(1, [3]), (1, [1, 2]), (2, [4, 5])]
    assert plan.values == (20000, 52965)
    assert plan.scenario == fuelrun.load_scenario(FORMATS / "scenario-1-shift.toml")
    assert run("verify", FORMATS / "plan-1-shift.json").status == 0


@pytest.mark.parametrize("name", ["claim-1-shift.json", "claim-1-shift.csv"])
def test_claims_about_a_shift(run, name):
    done = run("verify", FORMATS / "scenario-1-shift.toml", "--claim", FORMATS / name, "--json")
    assert done.json["checks"] == {"values": True, "efficient": True, "complete": True}


def test_a_scenario_keeps_what_it_remembers_of_its_table():
    scenario = fuelrun.load_scenario(FORMATS / "scenario-1-imported.toml")
    assert (scenario.sheet.fuel_unit, scenario.sheet.counted_trips) == ("t", (1,))
    assert (scenario.dredgers[0].remarks, scenario.dredgers[0].order) == ("левый борт", 22092)


def check_the_sample_fleet(run, path):
    """By hand, at 27 hours. Alfa: 1,000 + 4,000 - 2,700. Charlie: 5,000 - 2,000 - 2 * 70.5 - 3 * 130."""
    status = run("status", path, "--time", "2026-06-14T09:00", "--facts", "--json").json
    assert {one["name"]: one["fuel"] for one in status["dredgers"]} == {"Alfa": 2300, "Bravo": 0, "Charlie": 2469}
    assert ([one["aboard"] for one in status["tankers"]], status["stock"]) == ([19400], 90000 + 20000 - 4000)
    facts = sorted(status["facts"], key=lambda fact: fact["id"])
    lines = (FORMATS / "fleet-1.jsonl").read_text(encoding="utf-8").splitlines()
    assert breaks([json.loads(line, parse_float=Decimal) for line in lines], facts) == []
    assert [fact["kind"] for fact in facts if fact["withdrawn"]] == ["served", "halt", "reading"]
    assert len({fact["kind"] for fact in facts}) == 22
    return status


def test_a_fleet_file(run):
    shutil.copyfile(FORMATS / "fleet-1.fleet", "kama.fleet")
    assert check_the_sample_fleet(run, "kama.fleet")["tankers"][0]["next"]["time"] == "2026-06-14T10:00"
    assert run("report", "kama.fleet", "--time", "2026-06-14T09:00", "--note", "Fog", "--json").json["ids"] == [34]
    assert run("export", "kama.fleet", "-o", "facts.jsonl").status == 0


def test_a_fleet_file_with_an_adopted_schedule(run):
    """It was adopted at 10:00, with Kedr at km 125 and its delivery of 08:30 unreported, and turns Kedr at once."""
    shutil.copyfile(FORMATS / "fleet-1-schedule.fleet", "kama.fleet")
    status = run("status", "kama.fleet", "--time", "2026-06-13T10:00", "--json").json
    unconfirmed = [(one["kind"], one["time"][-5:]) for one in status["unconfirmed"]]
    assert unconfirmed == [("loaded", "07:00"), ("left", "07:00"), ("served", "08:30")]
    assert status["tankers"][0]["next"]["time"] == "2026-06-13T10:45"
    check = run("verify", "kama.fleet", "--time", "2026-06-13T10:00", "--json").json
    assert (check["verified"], check["unchecked"]) == (True, ["optimality", "directives"])


def test_a_fleet_s_facts_with_its_schedule(run):
    assert run("report", "new.fleet", "--file", FORMATS / "fleet-1-schedule.jsonl").status == 0
    status = run("status", "new.fleet", "--time", "2026-06-13T10:00", "--json").json
    assert [one["time"][-5:] for one in status["unconfirmed"]] == ["07:00", "07:00", "08:30"]
    assert status["tankers"][0]["next"]["time"] == "2026-06-13T10:45"


def test_a_fleet_s_facts_as_json_lines(run):
    assert run("report", "new.fleet", "--file", FORMATS / "fleet-1.jsonl").status == 0
    check_the_sample_fleet(run, "new.fleet")


def test_a_fleet_s_automatic_copy(run):
    Path("kama.fleet.copies").mkdir()
    shutil.copyfile(FORMATS / "fleet-1.fleet", "kama.fleet.copies/2026-06-14T0805-61.bak")
    restore_fleet("kama.fleet")
    check_the_sample_fleet(run, "kama.fleet")


def test_an_entry_that_was_kept_beside_a_copy():
    Path("kama.fleet.copies").mkdir()
    shutil.copyfile(FORMATS / "fleet-1.fleet", "kama.fleet.copies/2026-06-14T0805-61.bak")
    shutil.copyfile(FORMATS / "fleet-1.add", "kama.fleet.copies/2026-06-14T0900-63.add")
    assert restore_fleet("kama.fleet").lost_until is None
    assert "Туман" in [fact.text for fact in fuelrun.fleet_status("kama.fleet", "2026-06-14T09:00", facts=True).facts]


def test_settings_with_the_last_used_fleet():
    home().mkdir()
    shutil.copyfile(FORMATS / "settings-1-fleet.json", home() / "settings.json")
    assert last_used() == Path("/fleets/Кама.fleet")


@pytest.mark.parametrize("name", ["settings-1.json", "settings-1-journal.json", "settings-1-exports.json"])
def test_settings_from_before_fleets_take_one_and_lose_nothing(name):
    home().mkdir()
    shutil.copyfile(FORMATS / name, home() / "settings.json")
    assert last_used() is None
    remember("kama.fleet")
    old, new = (json.loads(path.read_text(encoding="utf-8")) for path in (FORMATS / name, home() / "settings.json"))
    assert (breaks(old, new), last_used()) == ([], Path.cwd() / "kama.fleet")


def test_a_drill_its_history_and_settings(run):
    home().mkdir()
    shutil.copyfile(FORMATS / "history-1.sqlite3", history_path())
    shutil.copyfile(FORMATS / "settings-1.json", home() / "settings.json")
    run("drill", FORMATS / "drill-1.toml", "--answers", "1,3", "--trainee", Settings().text("trainee"))
    old, new = attempts("Стажёр 1")
    assert (old.version, old.score, old.outbound) == (new.version, new.score, "1,3,4")
    assert (Settings().recent, Settings().form("table")["speed_out"]) == (["fleet.csv"], "12")


def test_settings_with_a_language_a_journal_a_course_and_a_column(monkeypatch):
    home().mkdir()
    shutil.copyfile(FORMATS / "settings-1-journal.json", home() / "settings.json")
    shutil.copyfile(FORMATS / "plan-1-journal.json", "trip.json")
    monkeypatch.delenv("FUELRUN_LANG")
    app = FuelrunApp()
    assert (preferred(), app.active, app.workspace.journal.name) == ("ru", "journal", "trip.json")
    assert Settings().form("courses") == {"course.toml": "Курс"}
    assert usual_columns(Settings(), "fleet.csv") == [("fuel", "Бак")]


def test_settings_with_the_last_order_and_brief():
    home().mkdir()
    shutil.copyfile(FORMATS / "settings-1-exports.json", home() / "settings.json")
    assert Settings().form("order") == {"file": "наряд.txt", "language": "ru", "prices": "+", "spoken": "en"}
    assert Settings().form("brief")["file"] == "brief.txt"


def test_settings_that_cannot_be_read_are_left_untouched():
    home().mkdir()
    (home() / "settings.json").write_text('{"format": 2}')
    settings = Settings()
    settings.keep("theme", "nord")
    assert "newer" in str(settings.problem)
    assert (home() / "settings.json").read_text() == '{"format": 2}'


RELEASES = {"68e7c77": DATA / "released", "380c853": DATA / "released" / "380c853"}
CALLS = released.CALLS | released_380c853.CALLS


def frozen(part):
    """What each release had of one part, as the parameters `name` and `old` of a test."""
    found = []
    for release, folder in RELEASES.items():
        entries = json.loads((folder / f"{part}.json").read_text(encoding="utf-8"))
        found += [pytest.param(name, old, id=f"{release} {name}") for name, old in entries.items()]
    return found


def breaks(old, new, place=""):
    """Each way in which `new` differs from `old`, other than by having more keys."""
    if isinstance(old, dict) and isinstance(new, dict):
        found = []
        for key in old:
            found += breaks(old[key], new[key], f"{place}/{key}") if key in new else [f"{place}/{key} is gone"]
        return found
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return [found for index in range(len(old)) for found in breaks(old[index], new[index], f"{place}/{index}")]
    expected = pytest.approx(old, rel=1e-12) if isinstance(old, float) else old
    if type(old) is type(new) and new == expected:
        return []
    return [f"{place} was {old!r}, and is {new!r}"]


def newly_required(old, new):
    return [name for name in new if name not in old and new[name]["required"]]


def test_only_added_keys_are_no_break():
    old = {"a": [1, {"b": True}]}
    assert breaks(old, {"a": [1, {"b": True, "c": 2}], "d": 3}) == []
    assert breaks(old, {"a": [1, {"c": True}]}) == ["/a/1/b is gone"]
    assert breaks(old, {"a": [2, {"b": 1}]}) == ["/a/0 was 1, and is 2", "/a/1/b was True, and is 1"]
    assert breaks([1], [1, 2]) == [" was [1], and is [1, 2]"]


@pytest.mark.parametrize(("name", "old"), frozen("names"))
def test_a_public_name_takes_what_it_took(name, old):
    assert name in fuelrun.__all__
    assert name in dir(fuelrun)
    new = released.public_name(name)
    assert breaks(old, new) == []
    assert [key for key in new["parameters"] if key in old["parameters"]] == list(old["parameters"])
    assert newly_required(old["parameters"], new["parameters"]) == []


@pytest.fixture(scope="module")
def flags():
    return released.flags(build_app())


# A saved plan needs no --time. With a scenario, leaving it out is still refused.
LOOSENED = {"replan": ["/--time/required was True, and is False"]}
LOOSENED["export"] = ["/argument 1/required was True, and is False"]  # it takes the last used fleet
LOOSENED["status"] = LOOSENED["export"]
LOOSENED["report"] = LOOSENED["export"]
# Plans still need -o, and are still written in English by default.
LOOSENED["register"] = [
    *LOOSENED["export"],
    "/--output/required was True, and is False",
    "/-o/required was True, and is False",
    "/--lang/default was 'en', and is None",
]


@pytest.mark.parametrize(("name", "old"), frozen("flags"))
def test_a_command_takes_what_it_took(name, old, flags):
    assert breaks(old, flags[name]) in ([], LOOSENED.get(name))
    assert newly_required(old, flags[name]) == []


# Under a halt 68e7c77 enumerated whatever method was asked for, and said so. The points are the same.
MEANT = {"replan under events": ["/front/method was 'brute', and is 'exact'"]}


@pytest.mark.parametrize(("name", "old"), frozen("calls"))
def test_a_call_returns_what_it_returned(name, old):
    released.copy_inputs()
    assert breaks(old, released.plain(CALLS[name]())) == MEANT.get(name, [])


@pytest.mark.parametrize(("name", "old"), frozen("commands"))
def test_a_command_prints_the_json_that_it_printed(name, old):
    released.copy_inputs()
    assert breaks(old, released.command_result(name)) == []
