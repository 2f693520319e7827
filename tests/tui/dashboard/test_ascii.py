"""Drawing for a console that lacks our glyphs."""

import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from rich.cells import cell_len

from tests.sweep import usually
from tests.tui.dashboard.driver import Dashboard, synchronous
from tui.drawing.ascii import in_ascii, needs_ascii

pytestmark = pytest.mark.thorough


@pytest.fixture(autouse=True)
def no_choice_made(own_folders, monkeypatch):
    for name in ("FUELRUN_ASCII", "WT_SESSION", "TERM_PROGRAM", "TERM", "ConEmuPID"):
        monkeypatch.delenv(name, raising=False)


@pytest.mark.parametrize(
    ("platform", "encoding", "variables", "remembered", "expected"),
    [
        ("linux", "UTF-8", {}, "", False),
        ("linux", "koi8-r", {}, "", True),
        ("win32", "utf-8", {}, "", True),
        ("win32", "utf-8", {"WT_SESSION": "x"}, "", False),
        ("win32", "utf-8", {}, "0", False),
        ("win32", "cp866", {"FUELRUN_ASCII": "0"}, "1", False),
        ("linux", "utf-8", {"FUELRUN_ASCII": "1"}, "", True),
    ],
)
def test_when_it_is_chosen(monkeypatch, platform, encoding, variables, remembered, expected):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", platform)
        chosen = needs_ascii(SimpleNamespace(encoding=encoding, isatty=lambda: True), remembered)
    assert chosen is expected


def test_stand_ins_keep_widths_slopes_differences_and_letters():
    for glyph in map(chr, [*range(0xA0, 0x2C00), *range(0x1F400, 0x1F600)]):
        assert cell_len(in_ascii(glyph)) == cell_len(glyph)
    assert in_ascii("⡜⢣⡇⣀⠉") == "/\\|_'"
    assert len(set(in_ascii("●■□▲▼◆○★◉×"))) == 10
    assert in_ascii("ЗРС №1 ▶") == "ЗРС №1 >"


def test_every_arrow_shape_and_rule_in_the_source_has_a_stand_in():
    root = Path(__file__).parents[3]
    source = "".join(
        path.read_text(encoding="utf-8") for name in ("tui", "fuelrun") for path in (root / name).rglob("*.py")
    )
    left = {glyph for glyph in in_ascii(source) if "\u2190" <= glyph <= "\u2bff"}
    assert left == {"⏎"}  # the key bar spells it out


@pytest.mark.parametrize("size", usually([(140, 40)], sweep=[(80, 24), (140, 40)]))
@synchronous
async def test_every_tab_and_dialog_is_ascii(monkeypatch, size):
    monkeypatch.setenv("FUELRUN_ASCII", "1")
    keys = (
        "1 o escape 2 p P x m down down down enter w escape question_mark escape ctrl+p escape "
        "3 right right g 4 5 enter o b b o"
    )
    async with Dashboard("kama", size=size) as screen:
        for key in keys.split():
            await screen.press(key)
            assert {glyph for glyph in screen.text if not glyph.isascii()} == set(), key


@synchronous
async def test_the_key_redraws_every_tab_and_is_remembered(monkeypatch):
    monkeypatch.setattr("tui.dashboard.app.sys", SimpleNamespace(__stdout__=None))
    async with Dashboard("tutorial") as screen:
        await screen.press("3 2")
        assert not screen.text.isascii()
        await screen.press("A")
        assert screen.text.isascii()
        await screen.press("3")
        assert screen.text.isascii()
    async with Dashboard("tutorial") as screen:
        assert screen.text.isascii()
        await screen.press("A")
        assert "●" in screen.text


def test_a_command_s_tables_are_ascii_too(run, monkeypatch):
    monkeypatch.setenv("FUELRUN_ASCII", "1")
    done = run("compare", "tutorial", "--methods", "exact")
    assert "exact" in done.out
    assert done.out.isascii()
