"""When two spellings are one vessel's name."""

import re
import unicodedata
from collections.abc import Collection, Sequence

_LOOK_ALIKES = str.maketrans("aceopxykmthbё30", "асеорхукмтнвезо")
_TWINS = str.maketrans("ABCEHKMOPTXYacekopxy3", "АВСЕНКМОРТХУасекорхуЗ")
_GAP = re.compile(r"[\s\-\u00ad\u200b-\u2015\u2212\ufeff]+")


def spelling_key(name: str) -> str:
    """What is left of a name without its case, spaces and dashes, and with letters that look alike made one.

    A gap between two digits stays, since "1-12" and "11-2" are not the same.
    """
    folded = _GAP.sub(" ", unicodedata.normalize("NFKC", name).casefold())
    return re.sub(r"(?<![0-9]) | (?![0-9])", "", folded).translate(_LOOK_ALIKES)


def as_it_looks(text: str) -> str:
    """`text` with each Latin letter that has a Cyrillic twin made that twin, and a 3 made З. Its case stays."""
    return text.translate(_TWINS)


def twin_of(text: str, known: Collection[str]) -> str:
    """The one of those `known` that `text` is, or else the only one that it looks the same as, or else `text`."""
    if text in known or not any(map(str.isalpha, text)):
        return text
    twins = {name for name in known if as_it_looks(name) == as_it_looks(text)}
    if len(twins) == 1:
        return twins.pop()
    return text


def as_known(names: Sequence[str], known: Collection[str]) -> list[str]:
    """`names`, each spelt as the one of those `known` that it means. One that means none, or two, stays as it is."""
    given = set(names)
    unclaimed: dict[str, list[str]] = {}
    for name in known:
        if name not in given:
            unclaimed.setdefault(spelling_key(name), []).append(name)
    spelt = []
    for name in names:
        key = spelling_key(name)
        if name not in known and len(unclaimed.get(key, ())) == 1:
            name = unclaimed.pop(key)[0]
        spelt.append(name)
    return spelt
