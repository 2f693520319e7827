"""The messages of the product, set against a catalogue.

`python -m tests.catalogue` adds the new ones to the Russian catalogue, with empty translations, and drops the stale.
"""

import ast
import tomllib
from functools import cache
from pathlib import Path
from string import Formatter

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from scenarios.formats.bundled import DATA
from scenarios.formats.titles import DRILL_TEXTS, SCENARIO_TEXTS, as_message

ROOT = Path(__file__).parent.parent
RUSSIAN = ROOT / "fuelrun/locale/ru/LC_MESSAGES/fuelrun.po"
PACKAGES = ("fuelrun", "scenarios", "sim", "solvers", "tui")
MAKERS = {"tr": 1, "unfilled": 1, "plural": 2, "in_context": 2}  # how many texts each begins with


def extracted():
    """Each message as its context and its English, which is a pair for a plural."""
    found = set()
    for package in PACKAGES:
        for path in (ROOT / package).rglob("*.py"):
            found.update(in_source(path.read_text(encoding="utf-8")))
    for path in DATA.rglob("*.toml"):
        data = tomllib.loads(path.read_text(encoding="utf-8"))
        keys = SCENARIO_TEXTS if "dredgers" in data else DRILL_TEXTS
        found.update((None, as_message(data[key]).template.text) for key in keys if data.get(key))
    return found


@cache
def calls_and_constants(source):
    """Several tests go through all the product's source."""
    return [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call | ast.Constant)]


def in_source(source):
    for node in calls_and_constants(source):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in MAKERS:
            arguments = node.args[: MAKERS[node.func.id]]
            if all(isinstance(argument, ast.Constant) for argument in arguments):
                texts = tuple(argument.value for argument in arguments)
                if node.func.id == "in_context":
                    yield texts
                else:
                    yield None, texts if node.func.id == "plural" else texts[0]


def read(path):
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def entries(catalogue):
    return {(entry.context, entry.id): entry for entry in catalogue if entry.id}  # the header has no id


def faults(catalogue, messages):
    """Each as its kind and the message's English."""
    known = entries(catalogue)
    found = [("stale", english) for context, english in known if (context, english) not in messages]
    for context, english in messages:
        entry = known.get((context, english))
        translations = _forms(entry.string) if entry else [""]
        if not all(translations) or len(translations) != (1 if isinstance(english, str) else catalogue.num_plurals):
            found.append(("untranslated", english))
        elif entry.fuzzy:
            found.append(("fuzzy", english))
        elif any(_fields(text) != _fields(_forms(english)[-1]) for text in translations):
            found.append(("fields differ", english))
    return sorted(found, key=str)


def _forms(text):
    return [text] if isinstance(text, str) else list(text)


def _fields(template):
    try:
        parts = list(Formatter().parse(template))
    except ValueError:
        return None
    return {(name, spec, conversion) for _, name, spec, conversion in parts if name is not None}


def update(path, messages):
    """The header stays as it is written, and the entries are sorted by their English."""
    header = path.read_text(encoding="utf-8").partition("\n\n")[0]
    old = read(path)
    known, new = entries(old), Catalog(locale=old.locale)
    for context, english in sorted(messages, key=lambda message: (_forms(message[1])[0], message[0] or "")):
        entry = known.get((context, english)) or new.add(english, context=context)
        entry.flags &= {"fuzzy"}
        new[english] = entry
    with path.open("wb") as file:
        file.write(f"{header}\n\n".encode())
        write_po(file, new, width=0, omit_header=True)


if __name__ == "__main__":
    messages = extracted()
    update(RUSSIAN, messages)
    for kind, english in faults(read(RUSSIAN), messages):
        print(f"{kind}: {english}")
