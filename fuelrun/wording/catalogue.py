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
    """A message that is missing, empty or marked as fuzzy stays English."""

    def __init__(self, po: str) -> None:
        self._entries = {
            (context, english, bool(plural)): forms
            for fuzzy, context, english, plural, forms in _ENTRY.findall(_JOINTS.sub("", po) + "\n")
            if not (fuzzy and english)
        }
        rule = _PLURAL_RULE.search(self.gettext(""))
        self._form_for = c2py(rule[1] if rule else "n != 1")

    def gettext(self, message: str, /) -> str:
        return self.pgettext("", message)

    def pgettext(self, context: str, message: str, /) -> str:
        return self._find(context, message, None) or message

    def ngettext(self, singular: str, plural: str, count: int, /) -> str:
        return self._find("", singular, self._form_for(abs(count))) or (singular if count == 1 else plural)

    def _find(self, context: str, english: str, form: int | None) -> str:
        """Strings are escaped as in JSON, and only those that are asked for are unescaped."""
        lines = self._entries.get((_escaped(context), _escaped(english), form is not None), "").split("\n")
        line = lines[form or 0] if (form or 0) < len(lines) else ""
        return json.loads(line.partition(" ")[2], strict=False) if line else ""


def _escaped(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)[1:-1]
