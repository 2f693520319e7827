"""The Russian catalogue against the messages in the source."""

import subprocess
import sys
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po

from fuelrun.wording.language import translated
from scenarios.messages import in_context, tr

ROOT = Path(__file__).parent.parent
PACKAGES = ("fuelrun", "scenarios", "sim", "solvers", "tui")
KEYWORDS = {"tr": None, "unfilled": None, "plural": (1, 2), "in_context": ((1, "c"), 2)}


@pytest.fixture(scope="module")
def catalogue():
    with (ROOT / "fuelrun/locale/ru/LC_MESSAGES/fuelrun.po").open("rb") as file:
        return read_po(file, abort_invalid=True)


@pytest.fixture(scope="module")
def entries(catalogue):
    return [entry for entry in catalogue if entry.id]  # the header has no id


@pytest.fixture(scope="module")
def extracted():
    """Each message of the source, as its context and its English."""
    return {
        (context, english)
        for package in PACKAGES
        for _, _, english, _, context in extract_from_dir(ROOT / package, keywords=KEYWORDS)
    }


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def fields(template):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(template) if name is not None}


def test_every_entry_is_a_message_of_the_source(entries, extracted):
    assert entries
    assert {(entry.context, entry.id) for entry in entries} - extracted == set()


def test_every_translation_has_the_fields_of_its_message(entries):
    for entry in entries:
        english = forms(entry.id)[-1]
        for russian in forms(entry.string):
            assert russian, english
            assert fields(russian) == fields(english), english


def test_russian_has_three_plural_forms(catalogue):
    assert catalogue.num_plurals == 3


def test_a_message_is_translated_in_its_context_and_users_text_is_not():
    assert translated(in_context("order", "Home"), "ru") == "Возвращение"
    assert translated(in_context("order", "Home"), "en") == "Home"
    assert translated(in_context("another context", "Home"), "ru") == "Home"
    assert translated(tr("Voyage order: {name}", name="Its river kilometre."), "ru") == (
        "Рейсовое задание: Its river kilometre."
    )


def test_english_does_not_load_babel():
    program = (
        "import sys; from fuelrun.wording.language import translations; "
        "translations('en'); print('babel' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, check=True)
    assert done.stdout == "False\n"
