"""Trainees' names: which are one person's, and how that one is written."""

import unicodedata
from collections import Counter
from collections.abc import Iterable

from scenarios.text.errors import InputError
from scenarios.text.messages import tr


def trainee_name(text: str) -> str:
    """`text` as a trainee's name, with single spaces. Raises an InputError if it is blank."""
    name = " ".join(text.split())
    if not name:
        raise InputError(tr("the trainee's name is empty"))
    return name


def name_key(name: str) -> str:
    """What all the spellings of `name` share that differ only in case, spacing or ё."""
    return "".join(unicodedata.normalize("NFC", name).casefold().split()).replace("ё", "е")


def usual_spelling(spellings: Iterable[str]) -> str:
    """The commonest of the `spellings` of one name, but one in both capitals and small letters before any other."""
    counts = Counter(spellings)
    return max(counts, key=lambda name: (not name.islower() and not name.isupper(), counts[name]))
