"""What commands and functions may write over. data/outputs holds files that earlier releases wrote."""

import csv
import errno
import io
import os
import shutil
import sys
import time
import zipfile
from pathlib import Path

import pytest
import xlsxwriter
from python_calamine import CalamineWorkbook

import fuelrun
from fuelrun.training.history import history_path
from scenarios.formats.files import read_bytes, write_file
from tests.samples import DATA, fleet

SHEET = "Сводка\r\nБорт;Где;Есть;Жжёт;Надо\r\nЗС-1;13,5;1980;110;19750\r\nЗС-2;25;700;90;18500\r\n".encode("cp1251")
RELEASED = sorted((DATA / "outputs").iterdir())
IMPORT = "import fleet.csv --like kama --base-km 0 --start 2026-06-13T06:00"
WRITERS = {
    "export tutorial -o": "out.csv",
    "export tutorial --lang ru -o": "out.txt",
    "export tutorial --pick first -o": "out.xlsx",
    "export tutorial --plan 1 -o": "out.html",
    "solve tutorial -o": "out.csv",
    "solve tutorial --json -o": "out.json",
    "generate --dredgers 3 -o": "out.toml",
    "generate --dredgers 4 -o": "out.txt",
    f"{IMPORT} -o": "out.toml",
    "history -o": "out.csv",
    "simulate tutorial --save": "out.json",
    "simulate kama --save": "out.txt",
    "replan tutorial --at 3 --time 150 --served 1 --save": "out.json",
}
links = pytest.mark.skipif(os.name != "posix", reason="needs links")


@pytest.fixture(autouse=True)
def fleet_table(own_folders):
    shutil.copyfile(DATA / "tables" / "clean.csv", "fleet.csv")


def is_kept(name):
    before = Path(name).read_bytes()
    try:
        write_file(Path(name), "new")
    except fuelrun.InputError:
        return Path(name).read_bytes() == before
    return False


def workbook(*cells):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        book.add_worksheet().write_row(0, 0, cells)
    return file.getvalue()


@links
@pytest.mark.parametrize("reach", [shutil.copyfile, os.symlink, os.link])
@pytest.mark.parametrize(("command", "name"), [*WRITERS.items(), ("template -o", "out.xlsx")])
def test_a_sheet_with_unknown_headers_is_replaced_only_by_force(run, command, name, reach):
    Path("sheet.csv").write_bytes(SHEET)
    reach("sheet.csv", name)
    done = run(*command.split(), name)
    assert done.status == 2
    assert f"{name}: this file may hold someone's work" in done.err
    assert Path(name).read_bytes() == SHEET
    assert run(*command.split(), name, "--force").status == 0
    assert Path(name).read_bytes() != SHEET


@pytest.mark.parametrize(("command", "name"), WRITERS.items())
def test_a_script_can_be_run_again(run, command, name):
    assert [run(*command.split(), name).status for _ in range(2)] == [0, 0]


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("name", ["order.csv", "order.txt", "order.xlsx"])
@pytest.mark.parametrize(
    "source", ["kama", "belaya", "volga-tanks", "vyatka-nights", DATA / "formats" / "plan-1-remaining.json"]
)
def test_every_order_is_known_as_ours(run, source, name, language):
    """If this fails after a change to the order, scenarios/formats/own_output.py needs its new words."""
    assert run("export", source, "--lang", language, "-o", name).status == 0
    assert not is_kept(name)


@pytest.mark.parametrize("source", ["kama", "three-criteria", "volga-tanks", "vyatka-nights"])
def test_every_front_is_known_as_ours(run, source):
    assert run("solve", source, "-o", "front.csv").status == 0
    assert not is_kept("front.csv")


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: path.name)
def test_what_the_first_release_wrote_is_known_as_ours(path):
    assert not is_kept(shutil.copyfile(path, path.name))


@links
@pytest.mark.parametrize("reach", [os.symlink, os.link])
def test_an_input_is_never_replaced(run, reach):
    run("simulate", "tutorial", "--save", "plan.json")
    run("generate", "--dredgers", 3, "-o", "day.toml")
    run("drill", "fog", "--answers", "1,2", "--trainee", "A")
    shutil.copyfile(DATA / "formats" / "events-1.toml", "events.toml")
    for command, source, name in (
        (f"{IMPORT} -o", "fleet.csv", "a.toml"),
        ("export plan.json -o", "plan.json", "b.txt"),
        ("solve day.toml -o", "day.toml", "c.csv"),
        ("simulate tutorial --events events.toml --save", "events.toml", "d.json"),
        ("replan day.toml --at 1 --time 0 --save", "day.toml", "e.json"),
        ("history -o", history_path(), "f.csv"),
    ):
        before = Path(source).read_bytes()
        reach(source, name)
        assert "this file is an input" in run(*command.split(), name, "--force").err
        assert Path(name).read_bytes() == before


def test_today_s_scenario_may_replace_the_one_that_it_is_like(run):
    run(*IMPORT.split(), "-o", "today.toml")
    assert run(*IMPORT.replace("kama", "today.toml").split(), "-o", "today.toml").status == 0


@pytest.mark.parametrize("suffix", [".csv", ".TSV", ".txt", ".xls", ".xlsx", ".xlsm", ".ods"])
def test_a_table_s_name_protects_any_content_but_none(suffix):
    path = Path(f"mine{suffix}")
    for content in (b"ring the lock", b"PK\x03\x04 damaged", b"\xef\xbb\xbfoutbound", workbook(7)):
        path.write_bytes(content)
        assert is_kept(path)
    for content in (b"", b"\xef\xbb\xbf\r\n", workbook()):
        path.write_bytes(content)
        assert not is_kept(path)


def test_under_any_other_name_the_content_decides():
    for content in (workbook("a"), b"\xd0\xcf\x11\xe0 old", SHEET.decode("cp1251").encode("utf-16")):
        Path("file").write_bytes(content)
        assert is_kept("file")
    for path in (*(DATA / "formats").glob("*.toml"), *(DATA / "formats").glob("*.json")):
        has_reports = path.name in ("plan-1-journal.json", "plan-1-shift-journal.json")
        assert is_kept(shutil.copyfile(path, "file")) == has_reports


def with_a_column(rows):
    return [[*rows[0], "Called"], *([*row, ""] if len(row) > 1 else row for row in rows[1:])]


def with_a_note(rows):
    return [*rows, ["ring the lock"]]


def with_a_row(rows):
    return [rows[0], ["mine"] * (len(rows[0]) - 1), *rows[1:]]


@pytest.mark.parametrize("change", [with_a_column, with_a_note, with_a_row])
@pytest.mark.parametrize("name", ["order-en.csv", "order-tanks-en.csv", "front.csv", "history.csv"])
def test_our_table_that_someone_has_added_to_is_theirs(name, change):
    rows = list(csv.reader((DATA / "outputs" / name).read_text(encoding="utf-8-sig").splitlines()))
    with Path(name).open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(change(rows))
    assert is_kept(name)


def change_part(name, part, old, new):
    with zipfile.ZipFile(name) as archive:
        parts = {each: archive.read(each) for each in archive.namelist()}
    assert old in parts[part]
    parts[part] = parts[part].replace(old, new)
    with zipfile.ZipFile(name, "w") as archive:
        for each, content in parts.items():
            archive.writestr(each, content)


def test_an_order_or_a_template_that_was_worked_on_is_theirs(run):
    run("export", "tutorial", "-o", "new.xlsx")
    change_part("new.xlsx", "xl/worksheets/sheet1.xml", b"<v>30</v>", b"<v>31</v>")
    shutil.copyfile(DATA / "outputs" / "order-ru.xlsx", "old.xlsx")
    change_part("old.xlsx", "docProps/core.xml", b"<cp:lastModifiedBy>", b"<cp:lastModifiedBy>user")
    run("export", "tutorial", "-o", "order.txt")
    run("template", "-o", "blank.csv")
    for name in ("order.txt", "blank.csv"):
        with Path(name).open("a") as file:
            file.write("PDK-1,13,1980,110,19750\n")
    assert [name for name in ("new.xlsx", "old.xlsx", "order.txt", "blank.csv") if not is_kept(name)] == []


def test_the_functions_take_force():
    scenario = fuelrun.load_scenario("tutorial")
    sailing = fuelrun.simulate(scenario, [1])
    for save, subject in (
        (fuelrun.save_scenario, scenario),
        (fuelrun.save_plan, sailing),
        (fuelrun.export_order, sailing),
    ):
        Path("sheet.txt").write_bytes(SHEET)
        with pytest.raises(fuelrun.InputError, match="someone's work"):
            save(subject, "sheet.txt")
        save(subject, "sheet.txt", force=True)
        assert "Tutorial" in Path("sheet.txt").read_text()


def test_a_write_clears_only_our_own_stale_temporary_files():
    stale, fresh, other = ".fuelrun-0123456789ab.tmp", ".fuelrun-ba9876543210.tmp", ".fuelrun-notes.tmp"
    for name in (stale, fresh, other):
        Path(name).write_text("half")
    for name in (stale, other):
        os.utime(name, (time.time() - 3600,) * 2)
    write_file(Path("plan.json"), "new")
    assert {path.name for path in Path().glob("*.tmp")} == {fresh, other}


@pytest.mark.parametrize("code", [5, 32, 33])
def test_a_file_that_windows_will_not_replace_is_said_to_be_open(run, monkeypatch, code):
    def refuse(*_):
        error = PermissionError(errno.EACCES, "Access is denied")
        error.winerror = code
        raise error

    monkeypatch.setattr(Path, "replace", refuse)
    monkeypatch.setattr(time, "sleep", lambda _: None)
    done = run("export", "tutorial", "-o", "order.xlsx")
    assert done.status == 2
    assert "open in another program, such as Excel" in done.err
    assert list(Path().glob("*.tmp")) == []


@pytest.mark.parametrize("use", [read_bytes, lambda path: write_file(path, "new")])
@pytest.mark.parametrize(("platform", "cause"), [("win32", "such as Excel"), ("linux", "permission denied")])
def test_a_file_that_windows_will_not_open_is_said_to_be_open(monkeypatch, use, platform, cause):
    def refuse(*_):
        raise PermissionError(errno.EACCES, "Permission denied")

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", refuse)
        patch.setattr(time, "sleep", lambda _: None)
        patch.setattr(sys, "platform", platform)
        with pytest.raises(fuelrun.InputError) as caught:
            use(Path("fleet.csv"))
    assert cause in str(caught.value)


def test_a_name_that_looks_like_a_workbook_s_own_xml_stays_text():
    names = ["<r>A & B</r>", "<r><t>C</t></r>"]
    scenario = fuelrun.build_scenario(fleet(*({"name": name} for name in names)))
    fuelrun.export_order(fuelrun.simulate(scenario, [1]), "order.xlsx")
    rows = CalamineWorkbook.from_path("order.xlsx").get_sheet_by_index(0).to_python()
    assert [cell for row in rows for cell in row if cell in names] == names
