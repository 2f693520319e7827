"""The key of each kind of fact."""

from collections.abc import Iterable

from textual.binding import Binding

from fuelrun.workspace.desk.fact_forms import FORM_KINDS
from scenarios.text.messages import joined, tr
from tui.dashboard.keys import Bindings, bind
from tui.drawing.screen_labels import ACTIONS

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
COMMONEST = (
    "served", "left", "home", "reading", "km", "halt", "order", "note", "broken", "moved",
    "arrived", "passed", "loaded",
)  # fmt: skip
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


def labelled_keys(kinds: Iterable[str]) -> list[tuple[str, str]]:
    """The key of each of some `kinds` of fact, with its label on a bar."""
    return [(KEYS[kind], ACTIONS[f"--{kind}"]) for kind in kinds]


def _key_of_kinds(key: str) -> Binding:
    first, *others = (kind for kind in KEYS if KEYS[kind] == key)
    return bind(key, f"report('{first}')", help=joined(". ", [FORM_KINDS[kind].title for kind in (first, *others)]))


FACT_KEYS: Bindings = [
    *map(_key_of_kinds, dict.fromkeys(KEYS.values())),
    bind("W", "figures", help=tr("Change the figures of the highlighted vessel, a lock or the river")),
    bind("I", "add", help=tr("Add a dredger, a tanker or a lock")),
    bind("D", "retire", help=tr("Retire the highlighted vessel, or a lock")),
]
