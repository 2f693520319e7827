"""JSON whose numbers pass digit for digit."""

import json
import re
from datetime import datetime
from decimal import Decimal, InvalidOperation
from functools import lru_cache
from typing import Any

from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from scenarios.text.system_messages import parser_words

_UNPRINTABLE = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_encode_plainly = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def parse_json(text: str) -> Any:
    """The data in JSON `text`, with fractions as `Decimal`. A key that an object has twice is refused."""
    try:
        return json.loads(text, parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_object_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(
            tr(
                "line {line}, column {column}: not valid JSON: {cause}",
                line=error.lineno,
                column=error.colno,
                cause=parser_words(error.msg),
            )
        ) from None
    except RecursionError:
        raise InputError(tr("the JSON is nested too deeply")) from None
    except InputError:
        raise
    except (ValueError, InvalidOperation):
        raise InputError(tr("the JSON holds a number with too many digits")) from None


def _object_without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(tr("the key {key} is given twice in one JSON object", key=quoted(key)))
        found[key] = value
    return found


def dump_json(document: dict[str, Any], *, ascii_only: bool = False) -> str:
    """`document` as JSON text, with a key on each line, and a line for each member of a list of objects."""
    return _spread(document, "", ascii_only) + "\n"


def dump_json_line(value: Any) -> str:
    """`value` as JSON text on one line, with no line end."""
    try:
        return _escaped(_encode_plainly(value))
    except TypeError:  # it holds a decimal or a date-time
        return _flat(value, ascii_only=False)


def _spread(value: Any, indent: str, ascii_only: bool) -> str:
    """`value` as JSON, over several lines if it is the document itself or holds a list of objects."""
    inner = indent + " "
    is_document = not indent
    if isinstance(value, dict) and (is_document or any(map(_is_list_of_objects, value.values()))):
        rows = [f"{inner}{_flat(key, ascii_only)}: {_spread(item, inner, ascii_only)}" for key, item in value.items()]
        return "{\n" + ",\n".join(rows) + f"\n{indent}}}"
    if _is_list_of_objects(value):
        rows = [inner + _flat(item, ascii_only) for item in value]
        return "[\n" + ",\n".join(rows) + f"\n{indent}]"
    return _flat(value, ascii_only)


def _is_list_of_objects(value: Any) -> bool:
    return isinstance(value, list | tuple) and bool(value) and isinstance(value[0], dict)


def _flat(value: Any, ascii_only: bool) -> str:
    """`value` as JSON on one line."""
    if type(value) is int:
        return str(value)
    if isinstance(value, Decimal):
        return format(value, "f")
    if isinstance(value, datetime):
        return f'"{value.isoformat()}"'
    if isinstance(value, dict):
        members = [f"{_key(key, ascii_only)}: {_flat(item, ascii_only)}" for key, item in value.items()]
        return "{" + ", ".join(members) + "}"
    if isinstance(value, list | tuple):
        if set(map(type, value)) == {int}:  # a front lists millions of these
            return json.dumps(value)
        return "[" + ", ".join(_flat(item, ascii_only) for item in value) + "]"
    if isinstance(value, str):
        return json_string(value, ascii_only)
    return json.dumps(value, allow_nan=False)


@lru_cache(maxsize=256, typed=True)
def _key(key: Any, ascii_only: bool) -> str:
    """The key of an object as JSON. A long list of objects has the same few, over and over."""
    return _flat(key, ascii_only)


def json_string(text: str, ascii_only: bool = False) -> str:
    """`text` as a JSON string, with every character that a terminal would obey escaped."""
    return _escaped(json.dumps(text, ensure_ascii=ascii_only))


def _escaped(text: str) -> str:
    return _UNPRINTABLE.sub(lambda match: f"\\u{ord(match[0]):04x}", text)
