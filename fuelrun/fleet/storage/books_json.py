"""A ledger's books as JSON, and back again exactly.

Nothing here names a field. Each value is written as what it is, and a record with whatever fields its class has, so a
field that is added to a book is kept from then on. Reading runs no code of the file's choosing: it fills in only the
model's own records.
"""

import json
import sys
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any

from fuelrun.fleet.books.roster import Roster

_TAG = ""  # the key under which an object says what it is
_PACKAGES = ("scenarios.model.", "fuelrun.fleet.")
_PLAIN = (type(None), bool, int, str)

# For each of Python's own types that JSON lacks: how a value is taken apart, and how it is put together.
_BUILT_IN: dict[type, tuple[Callable[[Any], Any], Callable[[Any], Any]]] = {
    tuple: (list, tuple),
    set: (sorted, set),
    frozenset: (sorted, frozenset),
    dict: (lambda value: [list(pair) for pair in value.items()], dict),
    Fraction: (lambda value: [value.numerator, value.denominator], lambda parts: Fraction(*parts)),
    Decimal: (str, Decimal),
    datetime: (datetime.isoformat, datetime.fromisoformat),
}
_MAKERS = {kind.__name__: make for kind, (_, make) in _BUILT_IN.items()}


def books_json(value: Any) -> str:
    """Some books, or anything that they hold, as JSON text."""
    return json.dumps(_written(value), separators=(",", ":"))


def read_books(text: str | bytes) -> Any:
    """What `books_json` wrote. Raises ValueError if it does not fit this program's classes."""
    try:
        return json.loads(text, object_hook=_read)
    except (LookupError, TypeError, AttributeError, ArithmeticError, RecursionError) as error:
        raise ValueError(error) from None


def _written(value: Any) -> Any:
    kind: type = type(value)
    if kind in _PLAIN:
        return value
    if kind is list:
        return [_written(item) for item in value]
    if kind in _BUILT_IN:
        take_apart, _ = _BUILT_IN[kind]
        return {_TAG: kind.__name__, "of": _written(take_apart(value))}
    tag = f"{kind.__module__}:{kind.__name__}"
    _, names = _record(tag)
    return {_TAG: tag} | {name: _written(getattr(value, name)) for name in names}


def _read(data: dict[str, Any]) -> Any:
    tag = data.pop(_TAG)
    if tag in _MAKERS:
        return _MAKERS[tag](data["of"])
    kind, names = _record(tag)
    if tuple(data) != names:
        raise ValueError(tag)
    if issubclass(kind, int | tuple):
        return kind(*data.values())
    record = object.__new__(kind)
    for name, value in data.items():
        object.__setattr__(record, name, value)  # which a frozen record allows too
    return record


@cache
def _record(tag: str) -> tuple[Any, tuple[str, ...]]:
    """The class that a tag names, and the attributes that make up one of its values."""
    module, _, name = tag.partition(":")
    if module.startswith(_PACKAGES):
        kind = getattr(sys.modules[module], name)
        if kind.__module__ != module:
            raise TypeError(tag)
        if is_dataclass(kind):
            return kind, tuple(field.name for field in fields(kind))
        if kind is Roster:
            return kind, tuple(vars(Roster()))
        if issubclass(kind, tuple):
            return kind, kind._fields
        if issubclass(kind, int):
            return kind, ("numerator",)
    raise TypeError(tag)
