import shutil
from pathlib import Path

import pytest

from scenarios.text.errors import InputError
from tests.fuelrun.fleet.samples import fleet_file
from tests.samples import DATA
from tui.cli.fleet_argument import fleet_or_plan, is_fleet


def test_a_fleet_is_known_by_its_content_and_a_missing_or_damaged_one_by_its_name():
    fleet_file(path="kama.json")
    Path("zeroed.fleet").write_bytes(bytes(5000))
    shutil.copy(DATA / "formats" / "plan-1.json", "plan.fleet")
    shutil.copy(DATA / "formats" / "scenario-1.toml", "scenario.fleet")
    assert all(map(is_fleet, ["kama.json", "zeroed.fleet", "missing.FLEET"]))
    assert not any(map(is_fleet, ["plan.fleet", "scenario.fleet", "missing.json", ".", "/", "a\0b"]))
    assert not is_fleet(DATA / "formats" / "history-2.sqlite3")


def test_the_last_used_fleet_is_taken_and_named_from_any_folder(capsys, monkeypatch, tmp_path):
    with pytest.raises(InputError, match="fuelrun fleet SHEET"):
        fleet_or_plan(None)
    for given in (fleet_file(), "plan.json", "missing.fleet"):
        assert fleet_or_plan(Path(given)) == Path(given)
    assert fleet_or_plan(None) == tmp_path / "test.fleet"
    assert capsys.readouterr().err == "Fleet: test.fleet\n"
    monkeypatch.chdir(tmp_path / "home")
    assert fleet_or_plan(None) == tmp_path / "test.fleet"
    assert capsys.readouterr().err == f"Fleet: {tmp_path / 'test.fleet'}\n"
