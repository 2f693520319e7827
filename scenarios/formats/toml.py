"""TOML text to plain data and back, with decimals kept exact."""

import re
import tomllib
from datetime import datetime
from decimal import Decimal, InvalidOperation
from typing import Any

from scenarios.formats.exact_json import json_string
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import layout, tr
from scenarios.text.system_messages import parser_words

# tomllib takes quadratic time over the parts of a dotted key.
_KEY_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.){0,99}+"|'[^'\n]{0,99}+')"""
_DEEP_KEY = re.compile(r"(?:^|[{,\[])[ \t]*+(?:" + _KEY_PART + r"[ \t]*+\.[ \t]*+){64}", re.M)
_HINTS = (
    (re.compile("[“”„«»‘’]"), tr('use straight quotes (") around text')),
    (re.compile(r"=\s*-?\d+,\d"), tr("write decimals with a point, not a comma")),
    (re.compile("[\u00a0\u202f]"), tr("the line holds a no-break space; type an ordinary one")),
    (
        re.compile(r"=\s*\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?!:)"),
        tr("a date-time needs its seconds, as in 2026-06-13T06:00:00"),
    ),
)


def parse_toml(text: str) -> dict[str, Any]:
    """The data in TOML `text`, with fractions as `Decimal`."""
    if _DEEP_KEY.search(text):
        raise InputError(tr("a dotted key is nested too deeply"))
    try:
        return tomllib.loads(text, parse_float=Decimal)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_syntax_problem(text, str(error))) from None
    except RecursionError:
        raise InputError(tr("lists or tables are nested too deeply")) from None
    except (ValueError, InvalidOperation):
        raise InputError(tr("the file holds a number with too many digits")) from None


def _syntax_problem(text: str, complaint: str) -> str:
    """The parser's `complaint` in our words, with the line of `text` that it is about, and a hint if one fits."""
    place = re.search(r" \(at line (\d+), column (\d+)\)$", complaint)
    if not place:
        return tr("not valid TOML: {cause}", cause=parser_words(complaint[:200]))
    line = text.split("\n")[int(place[1]) - 1].strip(" \t")
    problem = tr(
        "line {line}, column {column}: not valid TOML: {cause} in {text}",
        line=place[1],
        column=place[2],
        cause=parser_words(complaint[: min(place.start(), 200)]),
        text=quoted(line),
    )
    for pattern, hint in _HINTS:
        if pattern.search(line):
            return layout("{problem}; {hint}", problem=problem, hint=hint)
    return problem


def dump_toml(data: dict[str, Any], comment: str = "") -> str:
    """`data` as TOML text under a `comment`: plain keys, then a section for each table, in a list or not."""
    plain = {key: value for key, value in data.items() if not _is_section(value)}
    comment_lines = [f"# {line}" for line in comment.splitlines()]
    blocks = [comment_lines + _lines(plain)]
    for key, value in data.items():
        if key in plain:
            continue
        if isinstance(value, list):
            blocks += [[f"[[{_key(key)}]]", *_lines(table)] for table in value]
        elif all(isinstance(inner, dict) for inner in value.values()):
            blocks += [[f"[{_key(key)}.{_key(name)}]", *_lines(table)] for name, table in value.items()]
        else:
            blocks.append([f"[{_key(key)}]", *_lines(value)])
    return "\n\n".join("\n".join(block) for block in blocks) + "\n"


def _is_section(value: Any) -> bool:
    """Whether `value` is a table with something in it, or a list of tables."""
    if not value:
        return False
    return isinstance(value, dict) or (isinstance(value, list) and isinstance(value[0], dict))


def _lines(table: dict[str, Any]) -> list[str]:
    """A `key = value` line for each key of `table`. A table inside it has a line for each of its own, dotted."""
    lines = []
    for key, value in table.items():
        if isinstance(value, dict):
            lines += [f"{_key(key)}.{_key(name)} = {_inline(inner)}" for name, inner in value.items()]
        else:
            lines.append(f"{_key(key)} = {_inline(value)}")
    return lines


def _key(key: str) -> str:
    """`key`, in quotes if it needs them."""
    if re.fullmatch(r"[A-Za-z0-9_-]+", key):
        return key
    return _inline(key)


def _inline(value: Any) -> str:
    """`value` as TOML on one line."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(key)} = {_inline(inner)}" for key, inner in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return json_string(value)  # a JSON string is a TOML basic string
    if isinstance(value, Decimal):
        return format(value, "f")
    return str(int(value))
