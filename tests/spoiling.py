"""Spoiling a JSON document in one place at a time, to show that a check covers all that the document says."""

from collections.abc import Collection, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

Path = tuple[str | int, ...]


class Spoilt(NamedTuple):
    """A copy of a document that says one false thing.

    Attributes:
        path: The keys and indexes that lead to the place.
        how: What was done there: "changed", "filled", "emptied", "shortened" or "lengthened".
        document: The whole copy. It shares its unspoilt parts with the original, so change neither.
    """

    path: Path
    how: str
    document: Any

    @property
    def field(self) -> str:
        """The place without its indexes, such as "stops.arrives"."""
        return _field(self.path)

    def __repr__(self) -> str:
        return f"{'.'.join(map(str, self.path))} {self.how}"


def spoilt_copies(document: Any, *, skip: Collection[str] = (), every_item: bool = False) -> Iterator[Spoilt]:
    """Each copy of `document` in which one value is false, or one list has lost or gained items.

    No key is removed, since a document that leaves a figure out says nothing false.

    Args:
        document: Parsed JSON.
        skip: The fields to leave alone with all that they hold, written as `Spoilt.field` is.
        every_item: Whether to spoil each item of each list. Otherwise a field is spoilt once in each way, which keeps
            a test quick.
    """
    seen = set()
    for path, how, copy in _spoil(document, (), skip):
        place = path if every_item else (_field(path), _last_index(path))
        if (place, how) not in seen:
            seen.add((place, how))
            yield Spoilt(path, how, copy)


def _field(path: Path) -> str:
    return ".".join(step for step in path if isinstance(step, str))


def _last_index(path: Path) -> int | None:
    """Which of a pair of bare values the path ends at, since the two mean different things."""
    if path and isinstance(path[-1], int):
        return min(path[-1], 1)
    return None


def _spoil(value: Any, path: Path, skip: Collection[str]) -> Iterator[tuple[Path, str, Any]]:
    if _field(path) in skip:
        return
    if isinstance(value, dict):
        for key, item in value.items():
            for place, how, copy in _spoil(item, (*path, key), skip):
                yield place, how, {**value, key: copy}
    elif isinstance(value, list):
        yield from _spoil_list(value, path, skip)
    elif value is None:
        yield path, "filled", 7
    else:
        yield path, "changed", _other(value)


def _spoil_list(items: list[Any], path: Path, skip: Collection[str]) -> Iterator[tuple[Path, str, Any]]:
    if not items:
        yield path, "filled", [1]
        return
    yield path, "emptied", []
    yield path, "lengthened", [*items, items[-1]]
    if len(items) > 1:
        yield path, "shortened", items[:-1]
    for index, item in enumerate(items):
        for place, how, copy in _spoil(item, (*path, index), skip):
            yield place, how, [*items[:index], copy, *items[index + 1 :]]


def _other(value: bool | int | float | Decimal | str) -> Any:
    """A different value of the same type, and as near as may be, so that a reader has no cause to refuse it."""
    if isinstance(value, bool):
        return not value
    if isinstance(value, str):
        return {"out": "back", "back": "out"}.get(value, value + "x")
    return value + 1
