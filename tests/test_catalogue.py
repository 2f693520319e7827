"""The Russian catalogue against the messages in the source."""

import re
from datetime import datetime
from decimal import Decimal
from pathlib import Path

import pytest

from fuelrun.wording.catalogue import Catalogue
from fuelrun.wording.language import translated, translations
from scenarios.text.messages import in_context, layout, tr
from tests.catalogue import RUSSIAN, entries, extracted, faults, in_source, read, update


@pytest.fixture(scope="module")
def catalogue():
    return read(RUSSIAN)


def test_every_message_is_translated_with_its_fields_and_none_is_stale(catalogue):
    assert faults(catalogue, extracted()) == [], "see fuelrun/locale/README.md"


# Each of these has one word in the glossary of fuelrun/locale/README.md, and these are its rivals.
REJECTED = {
    "the way out, the way back": r"(прям|обратн)\w+ рейс",
    "call": r"\bзаход|заправ",
    "advance": r"аванс",
    "tank": r"\bбак(а|е|у|ом|и|ов|ах)?\b|цистерн",
    "reserve": r"неснижаем",
    "rationing": r"нормир",
    "fact": r"\bфакт(а|е|у|ом|ы|ов|ам|ами|ах)\b|\bфакт\b.",  # alone, it is the column beside «По плану»
    "assumed": r"допущени",
    "late against the plan": r"с опозданием на|с опережением",
    "out of service": r"не в строю",
    "register": r"реестр",
    "simulator": r"\bмодел",
    "news": r"новост",
    "seed": r"\bз[её]рн",
}
# Words in tables that were released, which scripts may read.
RELEASED = {
    ("order", "advance"): "аванс",
    (None, "Verified: the simulator confirms every time and penalty."): (
        "Проверено: симулятор подтвердил все времена и штрафы."
    ),
    ("order", "Way"): "Рейс",
    ("register", "assumed"): "допущение",
    ("template", "Advance (L)"): "Аванс, л",
    ("template", "Serve"): "Рейс",
}


@pytest.mark.parametrize("term", REJECTED)
def test_one_thing_has_one_word(catalogue, term):
    rivals = re.compile(REJECTED[term], re.IGNORECASE)
    texts = [str(entry.string) for key, entry in entries(catalogue).items() if key not in RELEASED]
    assert [text for text in texts if rivals.search(text)] == [], "see the glossary in fuelrun/locale/README.md"


def test_released_tables_keep_their_words(catalogue):
    known = entries(catalogue)
    assert {key: known[key].string for key in RELEASED} == RELEASED


def test_russian_has_three_plural_forms(catalogue):
    assert catalogue.num_plurals == 3


def test_a_message_is_translated_in_its_context_and_users_text_is_not():
    assert translated(in_context("order", "Home"), "ru") == "Возвращение"
    assert translated(in_context("order", "Home"), "en") == "Home"
    assert translated(in_context("another context", "Home"), "ru") == "Home"
    assert translated(tr("Voyage order: {name}", name="Its river kilometre."), "ru") == (
        "Рейсовое задание: Its river kilometre."
    )


def test_figures_are_written_the_russian_way():
    moment = datetime(2026, 6, 3, 18, 5)
    figures = layout(
        "{litres:,} {price:,f} {share:.1%} {at:%Y-%m-%d %H:%M} {at:%B %Y} {name}",
        litres=1980,
        price=Decimal("12345.60"),
        share=0.125,
        at=moment,
        name="1,980.5",
    )
    assert translated(figures, "ru") == "1\u00a0980 12\u00a0345,60 12,5% 03.06.2026 18:05 июня 2026 1,980.5"
    assert figures == "1,980 12,345.60 12.5% 2026-06-03 18:05 June 2026 1,980.5"


def test_we_read_every_entry_as_babel_does(catalogue):
    ours = translations("ru")
    for (context, english), entry in entries(catalogue).items():
        if entry.pluralizable:
            counts = ((1, 21, 101), (2, 4, 23), (0, 5, 11, 12, 111))
            assert [{ours.ngettext(*english, n) for n in some} for some in counts] == [{form} for form in entry.string]
        else:
            assert ours.pgettext(context or "", english) == entry.string


HEADER = r"""# A comment.
msgid ""
msgstr ""
"Language: ru\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Plural-Forms: nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\n"

"""
SOUND = r"""
msgid ""
"Say \"{word}\", "
"then go."
msgstr ""
"Скажите \"{word}\" "
"и идите."

msgctxt "order"
msgid "Home"
msgstr "Возвращение"

msgid "{count:,} plan"
msgid_plural "{count:,} plans"
msgstr[0] "{count:,} план"
msgstr[1] "{count:,} плана"
msgstr[2] "{count:,} планов"
"""
SOURCE = """
tr('Say "{word}", ' "then go.", word=in_context("order", "Home"))
plural("{count:,} plan", "{count:,} plans", 2)
"""
PLANS = ("{count:,} plan", "{count:,} plans")


def written(entries):
    path = Path("sample.po")
    path.write_text(HEADER + entries, encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("sound", "spoilt", "found"),
    [
        ("", "", []),
        ('"Возвращение"', '""', [("untranslated", "Home")]),
        ('"{count:,} планов"', '""', [("untranslated", PLANS)]),
        ('msgctxt "order"', 'msgctxt "brief"', [("stale", "Home"), ("untranslated", "Home")]),
        ('msgctxt "order"', '#, fuzzy\nmsgctxt "order"', [("fuzzy", "Home")]),
        ("{count:,} плана", "{count} плана", [("fields differ", PLANS)]),
        ("{count:,} плана", "{число:,} плана", [("fields differ", PLANS)]),
        ("{count:,} плана", "{count:, плана", [("fields differ", PLANS)]),
        ("Возвращение", "Возвращение {time}", [("fields differ", "Home")]),
    ],
)
def test_each_fault_is_found(sound, spoilt, found):
    assert faults(read(written(SOUND.replace(sound, spoilt))), set(in_source(SOURCE))) == found


def test_an_update_adds_the_new_drops_the_stale_and_keeps_the_rest():
    path = written(SOUND)
    messages = set(in_source(SOURCE.replace('in_context("order", "Home")', 'plural("a day", "days", 1)')))
    update(path, messages)
    assert faults(read(path), messages) == [("untranslated", ("a day", "days"))]
    text = path.read_text(encoding="utf-8")
    assert text.startswith(HEADER)
    assert Catalogue(text).ngettext(*PLANS, 22) == "{count:,} плана"
    assert Catalogue(text).ngettext("a day", "days", 5) == "days"


def test_wrapped_strings_are_read_and_fuzzy_ones_stay_english():
    ours = Catalogue(HEADER + SOUND.replace("msgctxt", '#, fuzzy, python-brace-format\n#| msgid "Base"\nmsgctxt'))
    assert ours.gettext('Say "{word}", then go.') == 'Скажите "{word}" и идите.'
    assert ours.pgettext("order", "Home") == "Home"
