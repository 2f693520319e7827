"""`--encoding`, the note on a guessed code page, and the order and number of a table's notes.

And what is printed in a code page.
"""

import ast
import io
import subprocess
import sys
from pathlib import Path

import pytest

from scenarios.formats.scenario import load_scenario, scenario_path
from tests.catalogue import RUSSIAN
from tui.cli.main import main
from tui.drawing.ascii import use_stand_ins

FLAGS = ["--speed-out", 12, "--speed-back", 20, "--pump-rate", 30000, "--start", "2026-06-13T06:00"]
TABLE = """Сводка
Шифр;Земснаряд;Км;Остаток, л;Расход, л/ч;Заявка, л;Ёмкость танка, л;Часы работы;Простой, руб/ч;Примечание
1;Волга;10;1000;100;4000;9000;8:00-5:00;6000;
2;Кама;20;1000;100;0;9000;;6000;
3;ПДК-101;30;1000;100;4000;9000;;6000;
"""
GUESS = "is read as Windows-1251, which is a guess"


def table(encoding):
    Path("fleet.csv").write_bytes(TABLE.encode(encoding))
    return "fleet.csv"


def test_koi8_is_refused_with_the_way_out(run):
    done = run("import", table("koi8-r"), *FLAGS, "-o", "day.toml")
    assert done.status == 2
    assert "--encoding koi8-r" in done.err
    done = run("import", "fleet.csv", *FLAGS, "-o", "day.toml", "--encoding", "KOI8-R")
    assert "guess" not in done.err
    assert [dredger.name for dredger in load_scenario("day.toml").dredgers] == ["Волга", "ПДК-101"]


@pytest.mark.parametrize("name", ["klingon", "hex", ""])
def test_an_unknown_encoding(run, name):
    done = run("solve", "tutorial", "--encoding", name)
    assert done.status == 2
    assert "--encoding: found" in done.err


def test_warnings_come_first_and_routine_notes_are_one_line(run):
    warning, guess, routine = run("import", table("cp1251"), *FLAGS, "-o", "day.toml").err.splitlines()[-3:]
    assert warning.startswith("Warning: ")
    assert GUESS in guess
    assert routine.endswith("1 routine note is not shown (--notes lists all)")
    lines = run("import", "fleet.csv", *FLAGS, "-o", "day.toml", "--notes").err.splitlines()
    assert lines[-1] == 'Note: left out row 4 ("Кама"), whose order is 0'
    assert len([line for line in lines if line.startswith("Note: ")]) == 5


def test_a_fleet_remembers_the_encoding_and_notes_each_guess(run):
    assert run("fleet", table("koi8-r"), "a.fleet", *FLAGS, "--encoding", "koi8-r").status == 0
    assert run("fleet", "fleet.csv", "a.fleet", "--time", "2026-06-13T08:00").status == 0
    assert run("fleet", table("utf-8"), "a.fleet", "--time", "2026-06-13T09:00").status == 0
    assert {dredger["name"] for dredger in run("status", "a.fleet", "--json").json["dredgers"]} == {
        "Волга",
        "Кама",
        "ПДК-101",
    }
    assert GUESS in run("fleet", table("cp1251"), "b.fleet", *FLAGS).err
    later = run("fleet", "fleet.csv", "b.fleet", "--time", "2026-06-13T08:00").err
    assert GUESS in later
    assert "ignored column" not in later


def test_a_scenario_and_a_plan_in_a_code_page(run):
    run("import", table("utf-8"), *FLAGS, "-o", "day.toml")
    run("simulate", "day.toml", "--plan", 1, "--save", "plan.json")
    for command, name in (("solve", "day.toml"), ("verify", "plan.json")):
        expected = run(command, name, "--json")
        text = Path(name).read_text(encoding="utf-8")
        assert not text.isascii()
        for encoding, flags in (("cp1251", []), ("koi8-r", ["--encoding", "koi8-r"])):
            Path(name).write_bytes(text.encode(encoding))
            done = run(command, name, "--json", *flags)
            assert (done.status, done.json.get("front")) == (0, expected.json.get("front"))
            assert done.err.count(GUESS) == (not flags)


def test_english_keys_do_not_hide_a_few_russian_names():
    text = scenario_path("tutorial").read_text(encoding="utf-8")
    first = load_scenario("tutorial").dredger(1).name
    for name in ("ЗС-102", "М-12", "Ока", "Земснаряд № 3"):
        Path("day.toml").write_bytes(text.replace(f'"{first}"', f'"{name}"').encode("cp1251"))
        scenario = load_scenario("day.toml")
        assert scenario.dredger(1).name == name
        assert GUESS in scenario.notices[0]


def printed(text, encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    use_stand_ins(stream)
    stream.write(text)
    stream.flush()
    return stream.buffer.getvalue().decode(encoding)


def test_only_what_a_code_page_lacks_is_replaced():
    text = "«Müritz» — 5 м³, №1 船"
    assert printed(text, "cp866") == '"Muritz" - 5 м3, №1 ?'
    assert printed(text, "cp1251") == "«Muritz» — 5 м3, №1 ?"
    assert printed(text + "\udcff", "utf-8") == text + "?"


@pytest.mark.thorough
def test_every_character_of_ours_can_be_printed_in_a_russian_code_page():
    root = RUSSIAN.parents[4]
    texts = [path.read_text(encoding="utf-8") for path in (RUSSIAN, *(root / "scenarios").rglob("*.toml"))]
    for folder in ("fuelrun/wording", "tui/cli", "tui/drawing"):  # the catalogue has the messages, and these the rest
        for path in (root / folder).rglob("*.py"):
            nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            texts += [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
    ours = set(filter(str.isprintable, "".join(texts))) - {"?", "\N{REPLACEMENT CHARACTER}"}
    assert set("«»“”³") < ours
    for encoding in ("cp866", "cp1251"):
        assert {character for character in ours if "?" in printed(character, encoding)} == set()


def test_an_error_has_its_stand_ins_too(monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), "cp866")
    monkeypatch.setattr(sys, "stderr", stream)
    assert main(["solve", "«Ока».toml"]) == 2
    assert '"Ока".toml' in stream.buffer.getvalue().decode("cp866")


@pytest.mark.thorough
def test_utf8_loads_neither_chardet_nor_xlrd():
    arguments = ["import", table("utf-8-sig"), *map(str, FLAGS), "-o", "day.toml"]
    code = (
        f"import sys, tui.cli.main; assert tui.cli.main.main({arguments}) == 0; "
        "assert {'chardet', 'xlrd'}.isdisjoint(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True, capture_output=True)
