"""Messages in the dashboard's own terms: a field or a key to press, where the library names a flag or a file's key.

    give --start                       give “Departure” (i)
    To mend it: fuelrun report --home  To mend it: “home” (h)
    `tank` needs `fuel`                “Tank, L” (w) needs “Fuel, L” (w)

Advice for which the dashboard has nothing is left off. Only a message's own words are changed, and never a user's text.
A new flag needs a label in `screen_labels`, and a key in the `STANDS_FOR` of each tab that has one for it.
"""

import re
from collections.abc import Mapping, Sequence
from string import Formatter
from typing import Any

from fuelrun.wording import language
from scenarios.text.errors import InputError
from scenarios.text.messages import Message, joined, render, tr
from tui.drawing.screen_labels import ACTIONS, FIELDS, FILE_KEYS, OWN_FIELDS, WITHOUT_COMMANDS, WITHOUT_FILE_KEYS
from tui.language import say, spoken

_SUSPECT = re.compile(r"--[a-z]|fuelrun [a-z]|[`=_\[]")
_FLAG_AS_PLACE = re.compile(r"^(--[a-z-]+)(?=(?: \{\w+\})?(?::|=|$))")
_FLAG = re.compile(r"(?<![\w-])(--[a-z]+(?:-[a-z]+)*)( [^\s=]+=\S*[^\s,.;])?")
# Advice that is left over: a last clause with a flag or a command, or a last sentence with a flag.
_UNUSABLE = re.compile(r";[^;]*(?:--[a-z]|`fuelrun )[^;]*$|(?<=\.) [^.;]*--[a-z].*$")
_FILE_KEY = re.compile(r"`([a-z_]+)`|(?<![\w.{])([a-z_]+)(?= = )")
_TABLE = re.compile(r" (?:in|в|в разделе) \[\[?tankers?\]\]?")
_REPORT = re.compile(r"fuelrun report (--[a-z-]+)")
_NAMING_FIELDS = ("flag", "place", "key")  # they open a sentence, or stand for what it is about
_OF_FILES = (".toml", ".json")

_keys: Mapping[str, str] = {}


def use_keys(keys: Mapping[str, str]) -> None:
    """From now on, these `keys` stand for flags and a file's keys. They are those of the tab that is shown."""
    global _keys
    _keys = keys


def in_screen_terms(text: str, *, on_a_form: bool = False, of_a_file: bool = False) -> str:
    """`text` in the user's language, and in the dashboard's terms.

    On a form, a field needs no key. What is said `of_a_file` keeps that file's keys, since it is mended there.
    """
    if not isinstance(text, Message) or not _SUSPECT.search(text):
        return say(text)
    terms = _Terms(on_a_form, of_a_file)
    return render(text, terms, terms)


def refusal_lines(error: InputError, *, on_a_form: bool = False) -> list[str]:
    """The lines of `error`, as the dashboard shows them."""
    of_a_file = error.source.lower().endswith(_OF_FILES)
    return [in_screen_terms(line, on_a_form=on_a_form, of_a_file=of_a_file) for line in error.lines()]


class _Terms(Formatter):
    """A catalogue that has other words for some messages, and a formatter that renames what is in the rest."""

    def __init__(self, on_a_form: bool, of_a_file: bool) -> None:
        self._on_a_form = on_a_form
        self._of_a_file = of_a_file
        self._catalogue = language.translations(spoken())
        self._figures = language.figures_of(spoken()) or Formatter()
        self._reworded = WITHOUT_COMMANDS
        self._labels = FIELDS | ACTIONS
        if not of_a_file:
            self._reworded = WITHOUT_COMMANDS | WITHOUT_FILE_KEYS
            self._labels |= FILE_KEYS

    def gettext(self, message: str, /) -> str:
        if other := self._reworded.get(message):
            message = other.text
        return self._catalogue.gettext(message)

    def ngettext(self, singular: str, plural: str, count: int, /) -> str:
        if singular in self._reworded:
            return self.gettext(singular)
        return self._catalogue.ngettext(singular, plural, count)

    def pgettext(self, context: str, message: str, /) -> str:
        return self._catalogue.pgettext(context, message)

    def vformat(self, format_string: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> str:
        pattern = _FLAG_AS_PLACE.sub(lambda found: self._label(found[1]), format_string)
        pattern = _FLAG.sub(lambda found: self._named(found[1], found[2] or ""), pattern)
        pattern = _UNUSABLE.sub("", pattern)
        if not self._of_a_file:
            pattern = _TABLE.sub("", pattern)
            pattern = _FILE_KEY.sub(self._named_key, pattern)
        opening = next((name for name in _NAMING_FIELDS if pattern.startswith(f"{{{name}}}")), "")
        fields = {name: self._field(name, value, opens=name == opening) for name, value in kwargs.items()}
        return self._figures.vformat(pattern, args, fields)

    def _named_key(self, found: re.Match[str]) -> str:
        key = found[1] or found[2]
        if key not in self._labels:
            return found[0]
        if found[2]:
            return self._label(key)
        return self._named(key)

    def _field(self, name: str, value: Any, *, opens: bool) -> Any:
        """The `value` of the field `name`, renamed if it is a flag, a list of flags, a file's key or a command."""
        if not isinstance(value, str):
            return value
        if command := _REPORT.match(value):
            return self._named(command[1])
        if opens:
            return self._label(value)
        if name == "flags":
            return say(joined(", ", map(self._named, value.split(", "))))
        if value.startswith("--") and name not in ("name", "names", "dredger", "tanker", "text"):
            return self._named(value)
        return value

    def _label(self, term: str) -> str:
        return say(OWN_FIELDS.get(term) or self._labels.get(term, term))

    def _named(self, term: str, value: str = "") -> str:
        """The label of `term` in quotation marks, then any `value` that goes with it, and then its key."""
        if term not in self._labels:
            return term + value
        named = say(tr("“{label}”", label=self._labels[term])) + value
        if term not in _keys or (self._on_a_form and term not in ACTIONS):
            return named
        return f"{named} ({_keys[term]})"
