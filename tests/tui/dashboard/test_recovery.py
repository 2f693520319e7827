"""Odd names in the Open dialog, errors of our own, and saving over a sheet: none may cost the user any work."""

import os
import shutil
from pathlib import Path

import pytest

from fuelrun.store.error_log import log_path
from scenarios.formats.scenario import load_scenario, save_scenario
from tests.error_log import take_log
from tests.samples import DATA
from tests.tui.dashboard.driver import Dashboard, synchronous
from tui.dashboard.app import FuelrunApp

pytestmark = pytest.mark.thorough

posix = pytest.mark.skipif(os.name != "posix", reason="needs links, and names that Windows forbids")


def fail(*_, **__):
    raise ZeroDivisionError("on purpose")


@pytest.fixture
def day():
    save_scenario(load_scenario("tutorial"), "day.toml")
    return Path("day.toml")


@posix
@synchronous
async def test_no_name_ends_the_open_dialog(day):
    Path("loop").symlink_to("loop")
    async with Dashboard() as screen:
        await screen.press("o")
        for name, shown in (
            ("x" * 300, "File name too long"),
            ("loop", "Too many levels"),
            ("~[/b]", "Cannot use this name"),
            ("a\x00b", "Cannot use this name"),
            ("day.toml/x", "Not a directory"),
            ("/**x/*", "The file must exist"),
            ("[", "The file must exist"),
        ):
            await screen.choose_file(name)
            assert shown.lower() in screen.words.lower()
        await screen.choose_file(day)
        assert screen.file.draft.source == str(day.absolute())


@synchronous
async def test_a_pattern_narrows_the_list_and_a_beginning_is_completed(day):
    Path("notes.md").touch()
    async with Dashboard() as screen:
        await screen.press("o d a")
        await screen.until("day.toml  ")
        assert screen.app.screen.query_one("Input")._suggestion == "day.toml"
        assert "notes.md" not in screen.words
        await screen.choose_file("*.*")
        assert "notes.md" in screen.words
        await screen.choose_file("*.MD")
        assert "day.toml" not in screen.words


@posix
@synchronous
async def test_folders_and_files_with_odd_names_are_shown_and_opened(day):
    Path("[/b]").mkdir(parents=True)
    shutil.copyfile(day, os.fsdecode(b"[/b]/\xe4\xe5\xed\xfc.toml"))
    async with Dashboard(size=(200, 40)) as screen:
        await screen.press("o")
        await screen.choose_file("[/b]")
        await screen.until("????.toml")
        assert "[/b]" in screen.text
        await screen.press("down enter enter")
        assert screen.file.draft.scenario == load_scenario(day)
        assert screen.file.draft.source.endswith("\udcfc.toml")
        screen.text.encode()


FAULTS = {
    "a key": ("tui.dashboard.tabs.front.tab.FrontTab.action_export", "e"),
    "a key of the app": ("tui.dashboard.app.FuelrunApp.action_help", "question_mark"),
    "building a dialog": ("tui.dashboard.dialogs.form.Form.compose", "e"),
    "a dialog's handler": ("tui.dashboard.dialogs.form.Form.on_mount", "e escape"),
    "a dialog's answer": ("tui.dashboard.tabs.outputs._write", "e enter"),
    "a library's thread": ("textual_fspicker.parts.directory_navigation.is_dir", "o escape"),
    "a job": ("tui.dashboard.workspace.risk", "4"),
    "a job's result": ("tui.dashboard.open_file.OpenFile.set_sailing", "3"),
    "building a tab": ("tui.dashboard.tabs.risk.tab.RiskTab.panes", "4"),
    "showing a tab": ("tui.dashboard.tabs.risk.tab.RiskTab.show", "4"),
    "a drawing": ("tui.drawing.chart.Picture.lines", "4"),
    "a timer": ("tui.dashboard.playback.Playback.tick", "enter"),
}


@pytest.mark.parametrize("fault", FAULTS)
@synchronous
async def test_an_unexpected_error_is_a_message_and_the_work_can_still_be_saved(monkeypatch, day, fault):
    target, keys = FAULTS[fault]
    async with Dashboard(day, faulty=True) as screen:
        await screen.press("x")
        changed = screen.file.draft.scenario
        with monkeypatch.context() as patch:
            patch.setattr(target, fail)
            await screen.press(keys)
            await screen.until("unexpected error")
        assert str(log_path()) in screen.notices
        assert screen.notices.count("ZeroDivisionError") == 1
        await screen.press("2 S")
        await screen.fill(file="kept.toml")
    assert load_scenario("kept.toml") == changed != load_scenario("tutorial")
    assert "ZeroDivisionError: on purpose" in take_log()


@synchronous
async def test_a_form_keeps_what_was_typed_through_an_unexpected_error(monkeypatch):
    async with Dashboard("tutorial", faulty=True) as screen:
        await screen.press("e")
        with monkeypatch.context() as patch:
            patch.setattr("tui.dashboard.tabs.save_dialog.check_suffix", fail)
            await screen.fill(file="typed.txt")
        await screen.press("enter")
    assert Path("typed.txt").exists()
    assert "on purpose" in take_log()


@synchronous
async def test_a_reload_that_fails_keeps_the_changes_and_waits_for_the_next(monkeypatch, day):
    async with Dashboard(day, faulty=True) as screen:
        await screen.press("x 1")
        edits = screen.file.draft.edits
        with monkeypatch.context() as patch:
            patch.setattr("fuelrun.workspace.draft.Draft._load", fail)
            day.write_text(day.read_text() + "\n")
            await screen.until("unexpected error")
        assert not screen.file.draft.outdated
        day.write_text(day.read_text().replace("Tutorial", "Mended"))
        await screen.until("Mended")
        assert screen.file.draft.edits == edits
    assert take_log().count("Traceback") == 1


def test_an_error_before_there_is_a_screen_ends_with_one_sentence(monkeypatch, capfd):
    monkeypatch.setattr(FuelrunApp, "on_mount", fail)
    app = FuelrunApp()
    app.run(headless=True)
    assert app.return_code == 2
    said = " ".join(capfd.readouterr().err.split())
    assert said.startswith("An unexpected error has occurred (ZeroDivisionError)")
    assert "on purpose" in take_log()


@posix
@synchronous
async def test_an_open_scenario_gives_way_to_its_next_version_and_to_nothing_else(day):
    Path("order.html").symlink_to(day)
    async with Dashboard(day) as screen:
        await screen.press("x e enter")
        assert "this file is an input" in screen.prose
        await screen.press("escape S")
        await screen.fill(file=str(day))
        await screen.press("y")
    assert load_scenario(day).dredger(1).serve == "out"


@synchronous
async def test_the_driver_fails_a_test_on_an_error_that_the_dashboard_survives(monkeypatch):
    monkeypatch.setattr("tui.dashboard.app.FuelrunApp.action_help", fail)
    async with Dashboard() as screen:
        with pytest.raises(AssertionError, match="on purpose"):
            await screen.press("question_mark")


@synchronous
async def test_a_sheet_is_replaced_only_after_a_plain_question_and_the_open_one_never():
    sheet = (DATA / "tables" / "clean.csv").read_bytes()
    for name in ("open.csv", "other.csv"):
        Path(name).write_bytes(sheet)
    async with Dashboard("open.csv") as screen:
        await screen.fill(speed_out="12", speed_back="20", pump_rate="30000", start="2026-06-13T06:00")
        await screen.press("2 e")
        await screen.fill(file="open.csv")
        assert "this file is an input" in screen.prose
        await screen.fill(file="other.csv")
        assert "will be lost" in screen.words
        await screen.press("enter")
        assert Path("other.csv").read_bytes() == sheet
        await screen.press("e")
        await screen.fill(file="other.csv")
        await screen.press("y e enter")
        assert "other.csv exists. Replace it?" in screen.words
    assert "Voyage order" in Path("other.csv").read_text(encoding="utf-8")
    assert Path("open.csv").read_bytes() == sheet
