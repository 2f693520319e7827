"""The key of each kind of fact."""

from textual.binding import Binding

from fuelrun.workspace.desk.fact_forms import FORM_KINDS
from scenarios.text.messages import in_context, joined, tr
from tui.dashboard.keys import Bindings, bind

# A key that has two kinds opens the one that suits the highlighted row.
KEYS = {
    "served": "s",
    "arrived": "a",
    "passed": "p",
    "km": "k",
    "left": "l",
    "home": "h",
    "reading": "r",
    "aboard": "r",
    "halt": "f",
    "broken": "b",
    "repaired": "b",
    "moved": "m",
    "order": "O",
    "note": "N",
    "stopped": "S",
    "working": "S",
    "loaded": "F",
    "transferred": "T",
    "received": "R",
    "stock": "G",
}
BAR = [
    ("s", in_context("a report's key", "served")),
    ("l", in_context("a report's key", "left")),
    ("h", in_context("a report's key", "home")),
    ("r", in_context("a report's key", "reading")),
    ("k", tr("km")),
    ("f", in_context("a report's key", "fog")),
    ("O", in_context("a report's key", "order")),
    ("N", in_context("a report's key", "note")),
    ("b", in_context("a report's key", "broken")),
    ("m", in_context("a report's key", "moved")),
    ("a", in_context("a report's key", "arrived")),
    ("p", in_context("a report's key", "passed")),
    ("F", in_context("a report's key", "loaded")),
]
STANDS_FOR = {f"--{kind}": key for kind, key in KEYS.items()} | {
    "--add": "I",
    "--change": "W",
    "--retire": "D",
    "--confirm": "c",
    "--correct": "w",
    "--withdraw": "w",
    "--undo": "u",
    "--restore": "X",
}


def _key_of_kinds(key: str) -> Binding:
    first, *others = (kind for kind in KEYS if KEYS[kind] == key)
    return bind(key, f"report('{first}')", help=joined(". ", [FORM_KINDS[kind].title for kind in (first, *others)]))


FACT_KEYS: Bindings = [
    *map(_key_of_kinds, dict.fromkeys(KEYS.values())),
    bind("W", "figures", help=tr("Change the figures of the highlighted vessel, a lock or the river")),
    bind("I", "add", help=tr("Add a dredger, a tanker or a lock")),
    bind("D", "retire", help=tr("Retire the highlighted vessel, or a lock")),
]
