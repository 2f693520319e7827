"""Every word that a command shows must pass through the catalogue. A made-up one shows those that do not."""

import re
import shlex
from pathlib import Path

import pytest

from tests import released
from tests.made_up import speak_made_up
from tui.cli.app import COMMANDS

FILES = {
    "день.toml": """
format = 1
name = "День"
start = 2026-06-13T06:00:00
tanker = { speed_out = 12, speed_back = 20, pump_rate = 30000, capacity = 90000 }
locks = [{ km = 15, minutes = 30 }]
criteria = { "простой" = { name = "Простой", unit = "руб" }, "срок" = { name = "Срок" } }

[[dredgers]]
name = "Анна"
km = 10
fuel = 50
burn = 110
order = 19000
penalty = { "простой" = { after = "dry", rate = 3 }, "срок" = { after = 400, fixed = 500 } }

[[dredgers]]
name = "Борис"
km = 20
fuel = 600
burn = 100
order = 15000
penalty = { "простой" = { after = "dry", rate = 2 }, "срок" = { after = 240, fixed = 400, rate = 1 } }

[[dredgers]]
name = "Вера"
km = 30
fuel = 500
burn = 120
order = 25000
penalty = { "простой" = { after = "dry", rate = 8 } }

[[dredgers]]
name = "Глеб"
km = 40
fuel = 900
burn = 150
order = 10000
penalty = { "простой" = { after = "dry", rate = 1 }, "срок" = { after = 300, rate = 6 } }
""",
    "события.toml": """
format = 1
events = [
    { kind = "delay", leg = 2, direction = "out", minutes = 25 },
    { kind = "slow_service", dredger = 3, minutes = 15 },
    { kind = "halt", start = 300, minutes = 60 },
]
""",
    "урок.toml": """
format = 1
name = "Урок"
lesson = "Слушайте сводку."
scenario = "день.toml"
goal = { minimise = "простой", at_most = { "срок" = 900 } }
events = [{ kind = "halt", start = 240, minutes = 60, known_at = 20 }]
""",
    "курс.toml": 'format = 1\nname = "Курс"\ndrills = ["урок.toml"]\n',
    "ответ.csv": "outbound,простой,срок\n1,1040,581\n,1,1\n1 3,,\n",
    "флот.csv": "name,km,fuel,burn,order,idle_cost,заметка\nАнна,13,0,110,9750,640,да\nБорис,18,770,90,8500,80,\n",
    "кавычки.toml": "имя = День",
    "обрыв.json": '{"format": 1',
    "брак.toml": 'format = 1\nname = "Брак"\n"цвет" = 1\n',
}

# What users type is the same in every language: file endings, flags, and the keys of our formats and methods.
TYPED = r"\.(toml|json|csv|html|txt|xlsx)\b|--pick cheapest|--[a-z-]+|\b(exact|dp|brute|ts|sa|ga)\b"
HISTORY = r"history\.sqlite3|\b[0-9a-f]{10}\b"  # its file, and a drill's version
CLICK_WORDS = "x h o"  # as in `x>=0`, and the short flags
STORED_NAMES = "idle cost waiting"  # an import writes these criteria into the scenario, and stored files are English
CHOICES = "en ru knee first second cheapest recommended safest out back speed_out price hours closed habit trip plan"

# Each line's exit status, and the keys that it may show.
LINES = {
    "solve день.toml --all-strategies -o фронт.csv": (0, ""),
    "solve день.toml --method ts": (0, ""),
    "solve день.toml --time-limit 0 --all-strategies": (0, ""),
    "simulate день.toml": (0, ""),
    "simulate день.toml --outbound 2 --events события.toml --save план.json && verify план.json": (0, ""),
    "verify день.toml": (0, ""),
    "verify день.toml --claim ответ.csv": (1, ""),
    "template -o бланк.csv": (0, ""),
    "import флот.csv --speed-out 12 --speed-back 20 --pump-rate 30000 -o флот.toml": (
        0,
        f"{STORED_NAMES} G",
    ),
    "export день.toml -o приказ.html": (0, ""),
    "risk день.toml --runs 20": (0, ""),
    "replan день.toml --at 2 --time 150 --served 1 --pick knee --events события.toml": (0, ""),
    "drill день.toml --answers 1": (0, ""),
    "history": (0, ""),
    "drill урок.toml --answers 2 --trainee Юля && history && history -o попытки.csv": (0, ""),
    "drill урок.toml --answers= --trainee Юля && history --class -o класс.xlsx && history --class --course курс.toml": (
        0,
        "",
    ),
    "history -o пусто.csv && history --merge пусто.csv": (0, ""),
    "compare день.toml --evaluations 50": (0, ""),
    "generate --dredgers 3 -o наугад.toml": (0, ""),
    "study --sizes 4 --instances 2 --methods dp,ts --workers 1": (0, ""),
    "generate --fleet --dredgers 1 -o река.toml && season река.toml --rules habit,trip --days 1 --runs 2 --workers 1 "
    "--fog-rate 1 --reserve-hours 6": (0, "habit trip"),
    "dashboard": (2, ""),
    "solve нет.toml": (2, ""),
    "solve брак.toml": (
        2,
        "format name criteria dredgers description start fuel_at base_km upstream tanker tankers locks advance ration "
        "fuel_counts reserve_hours",
    ),
    "solve день.toml --criteria срок,цена": (2, ""),
    "solve день.toml --method наугад": (2, ""),
    "solve день.toml --cooling 2 --population 0": (2, "cooling population"),
    "simulate день.toml --outbound Дина": (2, ""),
    "simulate день.toml --at-most срок=-1": (2, ""),
    "simulate день.toml --outbound 1 --plan 2 --pick knee": (2, ""),
    "replan день.toml --at 2 --time 150 --served 3": (2, ""),
    "import флот.csv -o флот.toml": (2, ""),
    "export день.toml -o приказ.док": (2, ""),
    "study --sizes много": (2, ""),
    "solve кавычки.toml": (2, ""),
    "verify обрыв.json": (2, ""),
    "solve": (2, "fuelrun solve h"),
    "generate": (2, "fuelrun generate h"),
    "solv": (2, "fuelrun solv solve h"),
    "решить": (2, "fuelrun h"),
    "solve день.toml ещё": (2, "fuelrun solve h"),
    "solve день.toml --sed 1": (2, "fuelrun solve h"),
    "solve день.toml --seed": (2, ""),
    "solve день.toml --seed раз": (2, "fuelrun solve h"),
    "solve день.toml --seed -1": (2, "fuelrun solve h"),
    "solve день.toml --max-memory много": (2, "fuelrun solve h"),
    "solve день.toml --json=да": (2, ""),
    "template -o бланк.csv --lang мой": (2, "fuelrun template h en ru"),
}


@pytest.fixture(autouse=True)
def transliterated(own_folders, monkeypatch):
    monkeypatch.setenv("FUELRUN_HOME", "дом")
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")
    speak_made_up(monkeypatch)


def lines_with_english(text, allowed):
    known = set(allowed.split())
    lines = re.sub(f"{TYPED}|{HISTORY}", "", text).splitlines()
    return [line for line in lines if set(re.findall("[A-Za-z_]+", line)) - known]


@pytest.mark.parametrize("line", LINES)
def test_a_command_shows_no_english(run, line):
    status, keys = LINES[line]
    for command in line.split(" && "):
        done = run(*shlex.split(command))
        assert done.status == status, done.err
        assert re.search("[а-я]", done.out + done.err)
        assert lines_with_english(done.out + done.err, keys) == []


def test_the_list_shows_no_english_but_what_is_typed(run):
    text = run("list").out
    for scenario in run("list", "--json").json["scenarios"]:
        for own in (", ".join(scenario["criteria"]), scenario["name"]):
            text = text.replace(own, "", 1)
    assert lines_with_english(text, "fuelrun solve tutorial status midweek") == []


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command.name)
def test_a_command_s_help_shows_no_english(run, command):
    done = run(command.name, "--help")
    assert done.status == 0
    text, _, _ = done.out.rpartition("fuelrun")  # the example follows, and is typed as it stands
    assert lines_with_english(text, f"fuelrun {command.name} {CLICK_WORDS} {CHOICES} A B D K L N T X fleet") == []


def test_the_program_s_help_shows_no_english(run):
    names = " ".join(command.name for command in COMMANDS)
    assert lines_with_english(run("--help").out, f"fuelrun midweek {names} {CLICK_WORDS}") == []


def test_help_follows_a_change_of_language(run, monkeypatch):
    assert "How to solve." not in run("solve", "--help").out
    monkeypatch.setenv("FUELRUN_LANG", "en")
    assert "How to solve." in run("solve", "--help").out


@pytest.mark.parametrize("line", released.COMMAND_LINES)
@pytest.mark.thorough
def test_json_is_the_same_in_every_language(run, line, monkeypatch):
    def printed(home):
        monkeypatch.setenv("FUELRUN_HOME", home)
        outputs = [run(*shlex.split(command)).out for command in line.split(" && ")]
        return re.sub(r'"(seconds|finished_at|started_at|id)": [^,}\n]+', "", outputs[-1])

    released.copy_inputs()
    translated = printed("first")
    monkeypatch.setenv("FUELRUN_LANG", "en")
    assert translated == printed("second")
