"""A gettext catalogue, read straight from its .po file.

So that file is the only copy, and nothing is compiled or cached. Babel's reader would take longer than most commands.
"""

import json
import re
from gettext import c2py

_JOINTS = re.compile(r'"[ \t]*\n"')  # of a string that goes on over several lines
_ENTRY = re.compile(
    r'^(?P<fuzzy>#,.*\bfuzzy\b.*\n(?:#.*\n)*)?(?:msgctxt "(?P<context>.*)"\n)?msgid "(?P<english>.*)"\n'
    r"(?:msgid_plural (?P<plural>.*)\n)?(?P<forms>(?:msgstr.*\n)+)",
    re.M,
)
_PLURAL_RULE = re.compile(r"\bplural=([^;\n]+)")


class Catalogue:
    """One language's translations, given the text of its .po file.

    A message that is missing, empty or marked as fuzzy stays English.
    """

    def __init__(self, po: str) -> None:
        self._entries: dict[tuple[str, str, bool], str] = {}
        for fuzzy, context, english, plural, forms in _ENTRY.findall(_JOINTS.sub("", po) + "\n"):
            is_header = not english
            if is_header or not fuzzy:
                self._entries[context, english, bool(plural)] = forms
        stated = _PLURAL_RULE.search(self.gettext(""))
        rule = stated[1] if stated else "n != 1"
        self._form_for = c2py(rule)

    def gettext(self, message: str, /) -> str:
        """The translation of `message`."""
        return self.pgettext("", message)

    def pgettext(self, context: str, message: str, /) -> str:
        """The translation of `message` in the meaning that `context` names."""
        return self._find(context, message, None) or message

    def ngettext(self, singular: str, plural: str, count: int, /) -> str:
        """The form of the translation that goes with `count`."""
        translation = self._find("", singular, self._form_for(abs(count)))
        if translation:
            return translation
        return singular if count == 1 else plural

    def _find(self, context: str, english: str, form: int | None) -> str:
        """A translation, or "" if there is none. `form` is the index of a plural form, and None for a plain message.

        Strings are escaped as in JSON, and only those that are asked for are unescaped.
        """
        key = (_escaped(context), _escaped(english), form is not None)
        lines = self._entries.get(key, "").split("\n")
        index = form or 0
        if index >= len(lines) or not lines[index]:
            return ""
        _keyword, _, quoted = lines[index].partition(" ")
        return str(json.loads(quoted, strict=False))


def _escaped(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)[1:-1]
