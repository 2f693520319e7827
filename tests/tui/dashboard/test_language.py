"""Under a made-up language, with names that are not Latin, any Latin word on the screen has missed translation."""

import re
from datetime import datetime
from pathlib import Path

import pytest
import xlsxwriter

from fuelrun.training.drills import load_drill
from scenarios.model.fleet import minute_of
from solvers.methods import METHODS
from tests.made_up import MadeUp, speak_made_up
from tests.sweep import usually
from tests.tui.dashboard.desk import Desk
from tests.tui.dashboard.driver import Dashboard, saved, synchronous
from tui.dashboard.tabs.fleet.fact_keys import FACT_KEYS

pytestmark = pytest.mark.thorough

KEY_NAMES = {"enter", "esc", "space", "tab"}  # as printed on the keyboard
SUFFIXES = {"toml", "json", "csv", "html", "txt", "xlsx"}
SIZE = (200, 70)  # room for every column, key and line of help


@pytest.fixture(autouse=True)
def made_up_language(monkeypatch):
    monkeypatch.setattr("tui.dashboard.playback.Playback.tick", lambda _: None)  # only keys move the clock
    monkeypatch.setattr("tui.dashboard.workspace.bundled_scenarios", lambda: {str(Path("день.toml").absolute()): None})
    speak_made_up(monkeypatch)


@pytest.fixture(params=usually(["clock"], sweep=["minutes", "clock"]))
def day(request):
    def dredger(name, km, fuel, order, due, **more):
        late = [{"after": due, "fixed": 40_000, "rate": 10}, {"after": due + 200, "until": due + 900, "rate": 1}]
        penalty = {"простой": {"after": "dry", "per_hour": 60 * order // 100}, "срыв": late}
        return {"name": name, "km": km, "fuel": fuel, "burn": 120, "order": order, "penalty": penalty, **more}

    data = {
        "format": 1,
        "name": "День",
        "tanker": {"speed_out": 12, "speed_back": 20, "pump_rate": 30_000, "mooring": 20, "capacity": 90_000},
        "locks": [{"km": 15, "minutes": 20}],
        "criteria": {"простой": {"name": "Простой", "unit": "руб"}, "срыв": {"name": "Срыв", "unit": "руб"}},
        "dredgers": [
            dredger("Ока", 6, 100, 20_000, 600),
            dredger("Обь", 12, 10, 300, 100),
            dredger("Дон", 20, 500, 25_000, 700),
            dredger("Лена", 26, 2000, 9_000, 330),
        ],
    }
    if request.param == "clock":
        data["start"] = datetime(2026, 6, 13, 20)
    return saved(data, "день.toml")


class Reader:
    """Presses keys, and notes each line that has a Latin word in it."""

    def __init__(self, screen):
        self.screen = screen
        self.leaks = set()

    def read(self, allowed=""):
        known = KEY_NAMES | SUFFIXES | {"English"} | set(allowed.split())
        for line in [*self.screen.text.split("\n"), *self.screen.notices.split("\n")]:
            without_folder = re.sub(rf"\S*{Path.cwd().name}", "", line)
            if set(re.findall("[A-Za-z]{2,}", without_folder)) - known:
                self.leaks.add(" ".join(line.split()))

    async def press(self, keys, allowed=""):
        """`allowed` are words that stay the same in every language, such as what is to be typed."""
        for key in keys.split():
            await self.screen.press(key)
            self.read(allowed)

    async def fill(self, allowed="", **texts):
        await self.screen.fill(**texts)
        self.read(allowed)


@synchronous
async def test_scenarios_and_what_if(day):
    async with Dashboard(day, size=SIZE) as screen:
        reader = Reader(screen)
        await reader.press("1 question_mark escape c escape W enter escape w")
        await reader.fill(**{"0": "ю"})
        await reader.fill(**{"0": "5"})
        await reader.press("x right d right right x q escape")
        await reader.press("S escape", allowed="what if")
        assert MadeUp().gettext("Scenarios") in screen.text
    assert sorted(reader.leaks) == []


@synchronous
async def test_front_and_risk(day):
    Path("ответ.csv").write_text("outbound,простой,срыв\n1,10,5\n", encoding="utf-8")
    async with Dashboard(day, size=SIZE) as screen:
        reader = Reader(screen)
        await reader.press("question_mark escape p right f P x f u c enter escape")
        await reader.press("k y escape l s escape e escape E escape", allowed="plan order brief en ru")
        await reader.press("4 right question_mark escape s escape 2")
        await reader.press("m down down down enter o", allowed=" ".join([*METHODS, "home"]))  # a folder
        await screen.choose_file("ответ.csv")
        await reader.press("v escape", allowed="ts")
        assert screen.file.selection.claim
    assert sorted(reader.leaks) == []


@synchronous
async def test_voyage_and_replanning(day):
    async with Dashboard(day, size=SIZE) as screen:
        reader = Reader(screen)
        await reader.press("3 question_mark escape right right right i enter enter right n down enter g n q escape")
        assert screen.file.shown.rest
        await reader.press("w")
        await reader.fill(km="8", time="100")
        await reader.press("enter g")
        assert screen.file.shown.sailing.plan.position
    assert sorted(reader.leaks) == []


@pytest.mark.parametrize("day", ["clock"], indirect=True)
@synchronous
async def test_the_journal(day):
    async with Dashboard(day, size=SIZE) as screen:
        reader = Reader(screen)
        await reader.press("6 j enter question_mark escape enter enter")
        await reader.fill(dredger="Ока", litres="0")
        await reader.fill(litres="100")
        await reader.press("y n escape v escape u escape")
    assert sorted(reader.leaks) == []


@synchronous
async def test_a_drill(day, monkeypatch):
    text = f"""
        format = 1
        name = "Туман"
        briefing = "Слушайте новости."
        scenario = "{day}"
        events = [{{ kind = "halt", start = 100, minutes = 60, known_at = 40 }}]
    """
    Path("туман.toml").write_text(text, encoding="utf-8")
    monkeypatch.setattr("scenarios.formats.course.bundled_drills", lambda: {"туман.toml": Path("туман.toml")})
    drill = ("туман.toml", load_drill("туман.toml"))
    async with Dashboard(tab="drill", drill=drill, trainee="Аня", size=SIZE) as screen:
        reader = Reader(screen)
        await reader.press("question_mark escape 2 5 space enter h h h i escape b enter escape n o enter b enter")
        assert screen.app.query_one("#drill").phase == "debrief"
        await reader.press("G escape escape c escape n escape g")
        await reader.fill(level="9")
        await reader.press("escape x")
    assert sorted(reader.leaks) == []


@synchronous
async def test_the_table_form_a_broken_file_and_the_palette():
    Path("день.toml").write_text("format = 1\n[[dredgers]]\n", encoding="utf-8")
    Path("флот.csv").write_text("name,km\n", encoding="utf-8")
    async with Dashboard("флот.csv", size=SIZE) as screen:
        reader = Reader(screen)
        await reader.fill(speed_out="12")
        await reader.fill(speed_out="ю")
        await reader.press("escape 2 1")
        await reader.press("up", allowed="name km out back service criteria dredgers")
        await reader.press("down ctrl+p")
        await screen.until(MadeUp().gettext("Key"))
        reader.read()
    assert sorted(reader.leaks) == []


def workbook():
    """A morning's sheet with much to remark on: a title, guessed and ignored columns, and two more sheets."""
    sheets = {
        "Флот": [
            ["Сводка на 13.06.2026 06:00"],
            ["Земснаряд", "Км", "Ёмкость, л", "Наличие", "Расход", "Заявка", "Цена простоя, руб/ч", "Шифр"],
            ["Ока", 10, 9000, 900, 120, 6000, 5000, "ю"],
            ["Обь", 20, 9000, 2000, 120, 6000, 7000, "я"],
        ],
        "Танкеры": [
            ["Танкер", "Скорость туда", "Скорость обратно", "Подача насоса, л/ч", "Вместимость, л", "Число рейсов"],
            ["Кама", 12, 20, 30_000, 7000, 1],
            ["Вятка", 10, 18, 30_000, 7000, 1],
        ],
        "Заметки": [["Туман"]],
    }
    with xlsxwriter.Workbook("сводка.xlsx") as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return "сводка.xlsx"


@synchronous
async def test_a_workbook_s_notes_and_a_refused_change():
    async with Dashboard(workbook(), size=SIZE) as screen:
        reader = Reader(screen)
        await reader.fill(start="2026-06-13 06:00")
        await reader.press("2 P right 1 v")
        assert MadeUp().gettext("the tankers are read from the sheet")[1:] in screen.words
        await reader.press("escape 2 D enter")
        assert MadeUp().gettext("Without") in screen.notices
    assert sorted(reader.leaks) == []


@synchronous
async def test_a_fleet_from_its_first_sheet_with_every_form_and_page():
    async with Desk(minute=minute_of(datetime(2026, 6, 13, 6, 20)), size=SIZE) as screen:
        reader = Reader(screen)
        await screen.press("6 i")
        await screen.choose_file(workbook())
        await reader.fill(allowed="fleet")
        await reader.press("enter n enter question_mark escape v escape g escape w escape d d", allowed="fleet")
        assert screen.fleet.snapshot.status.forecast.schedule
        for binding in FACT_KEYS:  # each form is opened, and accepted as it stands
            await reader.press(f"{binding.key.split(',')[0]} enter", allowed="fleet")
            while len(screen.app.screen_stack) > 1:
                await screen.press("escape")
    assert sorted(reader.leaks) == []
