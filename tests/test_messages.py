"""Every sentence for people is a message that a catalogue can translate."""

import ast
import pickle
import re
from gettext import NullTranslations
from pathlib import Path
from string import Formatter

import pytest

from scenarios.formats.scenario import build_scenario
from scenarios.text.errors import InputError
from scenarios.text.messages import in_context, joined, layout, plural, render, tr
from tests.catalogue import calls_and_constants
from tests.samples import fleet

ROOT = Path(__file__).parent.parent
SOURCES = sorted(
    path for name in ("fuelrun", "scenarios", "sim", "solvers", "tui") for path in (ROOT / name).rglob("*.py")
)
TEMPLATE_ARGUMENTS = {"tr": [0], "unfilled": [0], "layout": [0], "plural": [0, 1], "in_context": [1]}


class Shouting(NullTranslations):
    def gettext(self, message):
        return re.sub(r"{.*?}|([^{]+)", lambda match: match[0].upper() if match[1] else match[0], message)

    def ngettext(self, singular, many, count):
        return f"{self.gettext(many)} (form {count % 3})"

    def pgettext(self, context, message):
        return f"{context}/{self.gettext(message)}"


def test_a_message_is_english_until_it_is_rendered_and_users_text_stays():
    inner = joined(", ", [plural("{count} plan", "{count} plans", 1), in_context("log", "home"), "{as typed}"])
    message = layout("{place}: {problem}", place="day.toml", problem=tr("found {what} of {n:,}", what=inner, n=1980))
    assert message == "day.toml: found 1 plan, home, {as typed} of 1,980"
    assert render(message, Shouting()) == "day.toml: FOUND 1 PLANS (form 1), log/HOME, {as typed} OF 1,980"
    assert render(pickle.loads(pickle.dumps(message)), Shouting()) == render(message, Shouting())


def test_a_fault_in_a_file_is_english_for_programs_and_translatable_with_its_place():
    with pytest.raises(InputError) as caught:
        build_scenario(fleet({"name": "Ob", "out": -3}))
    assert caught.value.problems == ('dredger 1 ("Ob"): out = -3; expected a whole number, 0 or more',)
    assert (
        render(caught.value.lines()[0], Shouting()) == 'DREDGER 1 ("Ob"): out = -3; EXPECTED A WHOLE NUMBER, 0 OR MORE'
    )


def calls(*names):
    for path in SOURCES:
        if path.name == "messages.py":
            continue
        for node in calls_and_constants(path.read_text(encoding="utf-8")):
            if isinstance(node, ast.Call):
                name = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
                if name in names:
                    yield f"{path.relative_to(ROOT)}:{node.lineno}", name, node


def test_each_template_is_a_literal_and_is_given_its_fields():
    faults, checked = [], 0
    for place, name, call in calls(*TEMPLATE_ARGUMENTS):
        given = {keyword.arg for keyword in call.keywords} | ({"count"} if name == "plural" else set())
        for template in (call.args[index] for index in TEMPLATE_ARGUMENTS[name]):
            checked += 1
            if not isinstance(template, ast.Constant):
                faults.append(f"{place}: the template is not a literal")
                continue
            fields = {field for _, field, _, _ in Formatter().parse(template.value) if field is not None}
            if not all(field.isidentifier() for field in fields):
                faults.append(f"{place}: a field has no plain name")
            if name != "unfilled" and None not in given and fields - given:
                faults.append(f"{place}: {fields - given} is not given")
    assert faults == []
    assert checked > 500


def test_no_error_notice_or_warning_is_a_bare_string():
    bare = [
        place
        for place, _, call in calls("InputError", "fault", "wrong", "warn", "notice", "tell")
        for argument in call.args
        if isinstance(argument, ast.JoinedStr) or (isinstance(argument, ast.Constant) and " " in str(argument.value))
    ]
    assert bare == []
