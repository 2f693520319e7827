"""The dashboard names a field or a key to press, and never a flag, a command or a key of a file."""

import ast
import re
from importlib import import_module
from pathlib import Path
from string import Formatter

import pytest
from textual.binding import Binding

from fuelrun.fleet.wording.fact_words import report_command
from scenarios.text.messages import Message, Template, tr
from tests.catalogue import ROOT, calls_and_constants, extracted, in_source
from tests.samples import FOUR
from tests.tui.dashboard.driver import Dashboard, synchronous
from tui.dashboard.app import TABS
from tui.drawing.screen_labels import ACTIONS, FIELDS, FILE_KEYS, WITHOUT_COMMANDS, WITHOUT_FILE_KEYS
from tui.drawing.screen_terms import in_screen_terms, use_keys
from tui.language import choose

FLAG = re.compile(r"(?<![\w-])--[a-z]|`fuelrun ")
FILE_KEY = re.compile(r"`|\[\[?tankers?\]|\b(?!computed)[a-z_]+ = ")
# By their files' names or their first words: what only commands say, and what is no refusal but a pointer to one.
NEVER_ON_SCREEN = (
    "tui/cli", "tui/drawing/screen_", "tui/dashboard/launch", "fuelrun/executors", "fuelrun/research/cluster",
    "fuelrun/research/entrants", "fuelrun/export",
    "fuelrun/season/season_words", "fuelrun/dispatch/schedule_check", "✓ passed",
    "fuelrun/planning/hindsight", "fuelrun/training/other_histories",
    "scenarios/tables/carry_over", "fuelrun/fleet/reports/report_flags", "--only and", "--values:",
    "`fuelrun status` prints", "`fuelrun verify --claim` prints", "The clock is the computer's",
)  # fmt: skip
# What is only said of a file's own text, which is mended in the file.
OF_FILES = (
    *(f"scenarios/formats/{name}" for name in ("plan", "survey", "fleet_terms", "burn", "trip_scenario", "drill")),
    "fuelrun/training/fairness", "format = ", "both [tanker]", "the key 1 needs the heading", "a fleet prices",
    "`1` cannot stand beside", "dredger 1 (1) has serve", "this looks like JSON",
)  # fmt: skip


class Anything:
    def __format__(self, _):
        return "1"


def sources():
    for package in ("fuelrun", "scenarios", "sim", "solvers", "tui"):
        for path in (ROOT / package).rglob("*.py"):
            name = path.relative_to(ROOT).as_posix()
            text = path.read_text(encoding="utf-8")
            if not name.startswith(NEVER_ON_SCREEN) and re.search(r"--[a-z]|`|fuelrun [a-z]", text):
                yield name, text


def message_of(context, english):
    one, many = (english, "") if isinstance(english, str) else english
    names = {name for _, name, _, _ in Formatter().parse(many or one) if name}
    fields = dict.fromkeys(names | {"decimals"}, Anything()) | {"count": 2}
    return Message(Template(one, many, context or ""), fields)


def test_no_message_that_the_dashboard_can_show_leaks():
    messages = [(name, message_of(*found)) for name, text in sources() for found in in_source(text)]
    leaks = []
    for language in ("en", "ru"):
        choose(language)
        for name, message in messages:
            shown = in_screen_terms(message)
            is_of_a_file = name.startswith(OF_FILES) or message.startswith(OF_FILES)
            if message.startswith(NEVER_ON_SCREEN):
                continue
            if FLAG.search(shown) or (FILE_KEY.search(shown) and not is_of_a_file):
                leaks.append(f"{name}: {shown}")
            elif FLAG.search(shown := in_screen_terms(message, of_a_file=True)):
                leaks.append(f"{name}, of a file: {shown}")
    assert len(messages) > 1000
    assert not leaks, "\n".join(leaks)


def test_every_flag_that_a_message_may_be_given_has_a_label():
    flags = set()
    for _, text in sources():
        constants = (node.value for node in calls_and_constants(text) if isinstance(node, ast.Constant))
        flags |= {value for value in constants if isinstance(value, str) and re.fullmatch(r"--[a-z-]+", value)}
    assert flags - FIELDS.keys() - ACTIONS.keys() <= {"--like", "--only", "--values", "--command-palette"}


def test_every_message_that_has_other_words_still_exists():
    known = {english if isinstance(english, str) else english[0] for _, english in extracted()}
    assert not (WITHOUT_COMMANDS | WITHOUT_FILE_KEYS).keys() - known


@pytest.mark.parametrize("name", TABS)
def test_a_key_that_stands_for_a_flag_works_on_its_tab(name):
    tab = getattr(import_module(f"tui.dashboard.tabs.{name}.tab"), f"{name.title()}Tab")
    bound = {key for binding in tab.BINDINGS if isinstance(binding, Binding) for key in binding.key.split(",")}
    assert set(tab.STANDS_FOR.values()) <= bound
    assert tab.STANDS_FOR.keys() <= (FIELDS | ACTIONS | FILE_KEYS).keys()


def test_a_users_text_stays_and_a_key_is_that_of_the_tab():
    use_keys({"--home": "h", "--start": "i"})
    assert in_screen_terms(tr("To mend it: {command}", command=report_command("--home", "--tanker", "Kedr"))) == (
        "To mend it: “home” (h)"
    )
    needs = tr("a deadline needs the time of departure; give --start")
    assert in_screen_terms(needs).endswith("give “Departure” (i)")
    assert in_screen_terms(needs, on_a_form=True).endswith("give “Departure”")
    use_keys({})
    assert in_screen_terms(needs).endswith("give “Departure”")
    for name in ("--start", "a --start `fuel` = 1"):
        assert in_screen_terms(tr("{name} runs dry", name=name)) == f"{name} runs dry"


@synchronous
async def test_a_refused_change_names_fields_and_keys_and_a_faulty_file_keeps_its_own():
    async with Dashboard("volga-tanks", size=(80, 24)) as screen:
        await screen.press("w")
        await screen.fill(**{"1": "-5"})
        assert "Fuel, L = -5" in screen.prose
    async with Dashboard("kama") as screen:
        await screen.press("W")
        await screen.fill(**{"4": "100000"})
        assert "Allow one more trip in “Trips, at most”, or press N to add a tanker" in screen.prose
    Path("day.toml").write_text(FOUR.read_text().replace("service = 40", "service = -1"))
    async with Dashboard("day.toml") as screen:
        assert "service = -1" in screen.prose
