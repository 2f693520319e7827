"""The Russian catalogue against the messages in the source."""

import subprocess
import sys

import pytest

from fuelrun.wording.language import translated
from scenarios.messages import in_context, tr
from tests.catalogue import ROOT, RUSSIAN, extracted, faults, read


@pytest.fixture(scope="module")
def catalogue():
    return read(RUSSIAN)


def test_the_catalogue_is_sound(catalogue):
    assert [fault for fault in faults(catalogue, extracted()) if fault[0] != "untranslated"] == []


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
