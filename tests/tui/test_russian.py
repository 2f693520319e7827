"""Commands under the real catalogue: what changes with the language, and what never does."""

import csv
import io
import re
import shlex
from contextlib import chdir
from decimal import Decimal
from pathlib import Path

import pytest

from fuelrun.store.settings import Settings
from scenarios.formats.bundled import bundled_drills, bundled_scenarios
from scenarios.formats.scenario import build_scenario, save_scenario
from tui.language import SETTING, preferred

FLEET = (
    "name,km,fuel,burn,order,idle_cost\nАнна,13.5,0,110,9750,6400.5\nБорис,18,770,90,8500,80\nВера,30,10,90,7000,900\n"
)
IMPORT = "import флот.csv --speed-out 12.5 --speed-back 20 --pump-rate 30000 --start 2026-06-13T06:00 -o день.toml"

# What is typed is the same in every language: names of files, flags, commands, methods, and the bundled names.
TYPED = re.compile(
    r"\S*\.(toml|json|csv|html|txt|xlsx|sqlite3)\b|--[a-z-]+( (cheapest|knee|first|second))?|\bfuelrun [a-z]+"
    r"|\b(exact|dp|brute|ts|sa|ga)\b|\b[0-9a-f]{10}\b|\b(PDK|PChS|ZS|MZ|TN)-|\b(Kedr|Pihta)\b"
    rf"|\b({'|'.join([*bundled_scenarios(), *bundled_drills()])})\b"
)
ENGLISH = re.compile(r"[A-Za-z]{2,}|\d,\d{3}\b(?!%)|(?<![\d.])\d+\.\d+(?![\d.])|\d{4}-\d\d-\d\d")


@pytest.fixture
def russian(run, monkeypatch):
    monkeypatch.setenv("FUELRUN_LANG", "ru")

    def lines(line):
        """All that the commands joined by && print."""
        results = [run(*shlex.split(command)) for command in line.split(" && ")]
        assert [done.err for done in results if done.status] == []
        return "".join(done.out + done.err for done in results)

    return lines


def rows_of(name, separator):
    return list(csv.reader(io.StringIO(Path(name).read_text(encoding="utf-8-sig")), delimiter=separator))


@pytest.mark.parametrize(
    "line",
    [
        "solve kama --criteria idle,output",
        "simulate volga-tanks --pick cheapest",
        "simulate vyatka-nights",
        "risk belaya --runs 20 --plan 1",
        "verify tutorial && compare tutorial --evaluations 50",
        "simulate belaya --save п.json && report п.json --time 06:20 --left && status п.json && replan п.json",
        "drill fog --answers 3 --trainee Юля && drill tanks --answers 1,2 --trainee Юля && history && history --class",
        "drill practice-1-7 --answers 1",
        f"{IMPORT} && solve день.toml",
    ],
)
def test_no_english_word_figure_or_date_is_shown(russian, line):
    Path("флот.csv").write_text(FLEET, encoding="utf-8")
    shown = TYPED.sub("", russian(line))
    own_headers = re.compile(r"\b(name|km|fuel|burn|order|idle_cost)\b" if "import" in line else "^$")
    assert [text for text in own_headers.sub("", shown).splitlines() if ENGLISH.search(text)] == []


def test_files_are_the_same_whatever_the_language_of_the_screen(russian, monkeypatch):
    line = (
        f"{IMPORT} && generate --dredgers 5 --seed 1 -o g.toml && simulate g.toml --save g.json"
        " && simulate tutorial --save t.json && report t.json --time 75 --served 1"
        " && solve день.toml -o front.csv && export день.toml -o order.html && export tutorial --brief -o brief.txt"
        " && template -o blank.csv && drill fog --answers 3 --trainee Юля && history -o history.csv"
    )
    id_or_time = re.compile(rb"[0-9a-f-]{36}|[0-9-]{10}T[0-9:]{8}[+-][0-9:]{5}")  # of an attempt
    files = {}
    for language in ("en", "ru"):
        monkeypatch.setenv("FUELRUN_LANG", language)
        monkeypatch.setenv("FUELRUN_HOME", str(Path(f"home-{language}").absolute()))
        Path(language).mkdir()
        with chdir(language):
            Path("флот.csv").write_text(FLEET, encoding="utf-8")
            russian(line)
            files[language] = {path.name: id_or_time.sub(b"", path.read_bytes()) for path in Path().iterdir()}
    assert files["ru"] == files["en"]
    assert b'name = "Fleet of 5, seed 1"' in files["ru"]["g.toml"]
    assert b"Fog changes the answer" in files["ru"]["history.csv"]


@pytest.mark.parametrize("source", ["tutorial", "plan.json", "g.toml", "день.toml"])
def test_a_russian_order_has_a_russian_title(russian, source):
    Path("флот.csv").write_text(FLEET, encoding="utf-8")
    russian(f"{IMPORT} && generate --dredgers 4 -o g.toml && simulate tutorial --save plan.json")
    russian(f"export {source} --lang ru -o order.txt")
    assert not ENGLISH.search(Path("order.txt").read_text(encoding="utf-8").splitlines()[0])


def test_a_user_s_own_title_stays_though_a_bundled_scenario_has_it(russian):
    text = bundled_scenarios()["tutorial"].read_text(encoding="utf-8")
    Path("mine.toml").write_text(re.sub("description = .*", "", text), encoding="utf-8")
    assert russian("solve mine.toml").startswith("Tutorial: four dredgers\n")
    assert "Tutorial" not in russian("solve tutorial")


@pytest.mark.parametrize("decimals", [2, 3])
def test_a_russian_front_reads_back_and_may_be_written_over(russian, run, decimals):
    def dredger(name, idle, late):
        return {
            "name": name,
            "out": 10,
            "back": 10,
            "service": 10,
            "penalty": {"a": {"rate": idle}, "b": {"rate": late}},
        }

    criteria = {key: {"unit": "руб", "decimals": decimals} for key in "ab"}
    fleet = [dredger("А", 1.25, 0), dredger("Б", 0, 4.5)]
    save_scenario(build_scenario({"format": 1, "name": "День", "criteria": criteria, "dredgers": fleet}), "day.toml")
    russian("solve day.toml -o front.csv && solve day.toml --lang ru -o front.csv")
    header, *rows = rows_of("front.csv", ";")
    assert header == ["outbound", "a", "b", "total"]
    assert [row[0] for row in rows] == ["1, 2", "2"]  # Excel would take 1,2 for a number
    assert not any("." in cell for row in rows for cell in row)
    # Served first, А is done at 20 and Б at 40. Otherwise Б is done at 30 and А at 50.
    assert [[Decimal(cell.replace(",", ".")) for cell in row[1:]] for row in rows] == [
        [25, 180, 205],
        [62.5, 135, 197.5],
    ]
    checked = run("verify", "day.toml", "--claim", "front.csv", "--json")
    assert (checked.json["checks"], checked.err) == ({"values": True, "efficient": True, "complete": True}, "")
    russian("solve day.toml -o front.csv")
    assert rows_of("front.csv", ",")[1][0] == "1,2"


@pytest.mark.parametrize("name", ["history.csv", "history.xlsx"])
def test_a_russian_history_merges_whole_and_may_be_written_over(russian, run, monkeypatch, name):
    russian(f"drill fog --answers 1,3 --trainee Юля && history --lang ru -o {name} && history --lang ru -o {name}")
    if name.endswith(".csv"):
        header, row = rows_of(name, ";")
        assert row[header.index("outbound")] == "1, 3, 4"
    attempts = run("history", "--json").json["attempts"]
    monkeypatch.setenv("FUELRUN_HOME", "elsewhere")
    assert run("history", "--merge", name, "--json").json["attempts"] == attempts


def test_a_russian_study_has_decimal_commas_and_may_be_written_over(russian):
    study = "study --sizes 4 --instances 1 --methods dp --workers 1 --lang ru -o study.csv"
    russian(f"{study} && {study}")
    header, row = rows_of("study.csv", ";")
    assert re.fullmatch(r"\d+,\d+", row[header.index("seconds")])


@pytest.mark.parametrize(
    ("variables", "chosen", "language"),
    [
        ({}, "", "en"),
        ({"LANG": "ru_RU.UTF-8"}, "", "ru"),
        ({"LANG": "ru_RU.UTF-8", "LC_ALL": "C"}, "", "en"),
        ({"LANG": "tt_RU.UTF-8", "LANGUAGE": "tt:ru:en"}, "", "ru"),
        ({"LANG": "ru_RU.UTF-8"}, "en", "en"),
        ({"FUELRUN_LANG": "en"}, "ru", "en"),
        ({"FUELRUN_LANG": "de"}, "ru", "ru"),
    ],
)
def test_the_variable_comes_first_then_the_dashboard_s_choice_then_the_system(monkeypatch, variables, chosen, language):
    monkeypatch.setattr("tui.language._of_windows", lambda: "")
    for name in ("FUELRUN_LANG", "LC_ALL", "LC_MESSAGES", "LANG", "LANGUAGE"):
        monkeypatch.setenv(name, variables.get(name, ""))
    Settings().keep(SETTING, chosen)
    assert preferred() == language
