"""The watch that every test keeps for messages that lose their translation."""

import pytest

from fuelrun.wording.language import translated
from scenarios.formats.titles import shown_fleet_name
from scenarios.text.errors import InputError, located, quoted
from scenarios.text.messages import layout, tr
from tests.catalogue import ROOT
from tests.flattening import take_places
from tui.language import say


@pytest.mark.parametrize(
    ("line", "file", "is_noticed"),
    [
        ("f'{words}.'", "tui/dashboard/app.py", True),
        ("f'{layout(\"({words})\", words=words)}.'", "fuelrun/fleet/status.py", True),
        ("words + '.'", "tui/cli/main.py", True),
        ("'Δ ' + words", "scenarios/tables/rows.py", True),
        ("str(words)", "scenarios/text/errors.py", True),
        ("str(words)", "fuelrun/export/documents.py", False),
        ("f'{say(words)}.'", "tui/dashboard/app.py", False),
        ("f'{layout(\"{km}\", km=5)}.'", "tui/dashboard/app.py", False),
    ],
)
def test_what_counts_as_flattening(line, file, is_noticed):
    eval(compile(line, ROOT / file, "eval"), {"words": tr("Dredger"), "say": say, "layout": layout})
    assert bool(take_places()) == is_noticed


def test_a_refusal_s_place_and_a_quoted_message_are_translated():
    with pytest.raises(InputError) as caught, located(tr("Without {tanker}", tanker="Кама")):
        raise InputError(quoted(tr("column {number}", number=1)))
    assert translated(caught.value.lines()[0], "ru") == 'Без танкера Кама: "столбец 1"'


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("Kama in mid-week", "Кама, середина недели"),
        ("Volga, low tanks", "Волга, топливо на исходе"),
        ("Fleet of 18", "Флот из 18 ед."),
        ("Dredger", "Dredger"),
    ],
)
def test_a_fleet_s_name_is_translated_only_if_we_gave_it(name, shown):
    assert translated(shown_fleet_name(name), "ru") == shown
