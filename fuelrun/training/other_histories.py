"""Reading another computer's history: its database, or what `history` exported there as CSV, XLSX or JSON."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

from fuelrun.training.history import ADDED_COLUMNS, COLUMNS, FIRST_COLUMNS, Attempt, attempts_in, from_version_1
from fuelrun.training.trainees import trainee_name
from scenarios.formats.exact_json import parse_json
from scenarios.formats.fields import Fields
from scenarios.formats.files import read_bytes
from scenarios.formats.text import decode
from scenarios.model.drill import FULL_SCORE
from scenarios.tables.workbooks.signatures import is_workbook
from scenarios.text.errors import InputError, located, quoted
from scenarios.text.grid import HEADER_WITHIN, Cell, Row, Sheet, split_text
from scenarios.text.messages import tr, unfilled

_MOST_BYTES = 100 * 2**20
_MOST_ROWS = 500_000
_MOST_COUNT = 10**9
_SQLITE_START = b"SQLite format 3\0"
_NUMBERS = ("hints", "take_backs", "score", "first_mistake", "rule", "decided", "unnamed_tries")
_MAY_BE_EMPTY = ("title", "version", "outbound", "kinds", "hints_read")
_FORMULA_GUARD = re.compile(r"\A'(?=\s*[=+\-@＝＋－＠])")
_ATTEMPT = unfilled("attempt {number}")
_NOT_A_HISTORY = tr("this is not a history; expected history.sqlite3, or what `fuelrun history -o` writes")


def read_history(path: Path) -> list[Attempt]:
    """The attempts in the file `path`. Its format is told by its content, whatever it is called."""
    data = read_bytes(path, _MOST_BYTES)
    with located(path):
        top, rows = _rows_in(path, data)
        found = [_attempt(row) for row in rows]
        top.finish()
    without_id = [attempt for attempt in found if not attempt.id]
    with_id = [attempt for attempt in found if attempt.id]
    return from_version_1(without_id) + with_id


def _rows_in(path: Path, data: bytes) -> tuple[Fields, list[Fields]]:
    """The fields of the whole file, which gather every fault, and those of each attempt in it."""
    top = Fields({})
    if data.startswith(_SQLITE_START):
        numbered = enumerate(attempts_in(path), 1)
        return top, [top.inner(asdict(attempt), _ATTEMPT(number=number)) for number, attempt in numbered]
    if is_workbook(data):
        from scenarios.tables.workbooks.reader import read_workbook  # loaded only when it is needed

        return top, list(_table_rows(top, read_workbook(data, top.fault)))
    text = decode(data, source=str(path))
    if text.lstrip().startswith("{"):
        top = Fields(parse_json(text))
        return top, _json_rows(top)
    sheet = split_text(text, lambda row: len(_columns(row)), _MOST_ROWS)
    return top, list(_table_rows(top, [sheet]))


def _json_rows(top: Fields) -> list[Fields]:
    top.format()
    if top.data.get("kind") != "history" or "attempts" not in top:
        raise InputError(_NOT_A_HISTORY)
    return [*top.tables("attempts", _ATTEMPT), *top.tables("unfinished", unfilled("unfinished attempt {number}"))]


def _table_rows(top: Fields, sheets: Sequence[Sheet]) -> Iterator[Fields]:
    """The rows below the likeliest header in `sheets`. Columns are found by title, and others passed over."""
    headers = [(sheet, index) for sheet in sheets for index in range(min(len(sheet.rows), HEADER_WITHIN))]
    if not headers:
        raise InputError(_NOT_A_HISTORY)
    sheet, index = max(headers, key=lambda header: len(_columns(header[0].rows[header[1]])))
    header = sheet.rows[index]
    columns = _columns(header)
    if len(columns) < len(FIRST_COLUMNS) / 2:
        raise InputError(_NOT_A_HISTORY)
    expected = FIRST_COLUMNS if set(columns) <= set(FIRST_COLUMNS) else COLUMNS
    missing = [name for name in expected if name not in columns and name not in ADDED_COLUMNS]
    if missing:
        raise InputError(*(tr("the column {name} is missing", name=quoted(name)) for name in missing))
    for row in sheet.rows[index + 1 :]:
        if row.cells != header.cells:  # as where exports were pasted one below another
            yield top.inner({name: _value(name, row.cell(column)) for name, column in columns.items()}, row.label)


def _columns(row: Row) -> dict[str, int]:
    """The index of each cell of `row` that is the title of one of a history's columns, by that title."""
    titles = ("_".join(str(cell).lower().split()) for cell in row.cells)
    return {title: column for column, title in enumerate(titles) if title in COLUMNS}


def _value(name: str, cell: Cell) -> Any:
    """A cell as JSON would give it."""
    text = _FORMULA_GUARD.sub("", str(cell))
    if name in _NUMBERS and re.fullmatch(r"[0-9]{1,20}([.,][0-9]*)?([Ee]\+?[0-9]{1,2})?", text):
        return Decimal(text.replace(",", "."))
    if name == "outbound":
        return text.replace(".", ",").replace(", ", ",")  # a spreadsheet may have taken "1,3" for a number
    if text or name in _MAY_BE_EMPTY:
        return text
    return None


def _attempt(row: Fields) -> Attempt:
    """The attempt in `row`, with no id if it is of version 1. Faults are noted in `row`."""
    row.data = {key: value for key, value in row.data.items() if value is not None}
    required = ["trainee", "drill", "mode", "hints", "take_backs"]
    if "id" in row or "rule" in row:
        required += ["id", "rule"]
    if "started_at" not in row or "score" in row or "finished_at" in row:
        required += ["finished_at", "score"]
    row.keys(required, None)
    trainee = row.text("trainee", blank=False) or ""
    if trainee:
        trainee = trainee_name(trainee)
    return Attempt(
        trainee=trainee,
        drill=row.text("drill") or "",
        title=row.text("title") or "",
        version=row.text("version") or "",
        finished_at=_time(row, "finished_at"),
        mode=row.choice("mode", ("practice", "exam", "answers")) or "",
        hints=row.whole("hints", 0, _MOST_COUNT) or 0,
        take_backs=row.whole("take_backs", 0, _MOST_COUNT) or 0,
        outbound=row.text("outbound") or "",
        score=row.whole("score", 0, FULL_SCORE),
        first_mistake=row.whole("first_mistake", 1, _MOST_COUNT),
        id=row.text("id", blank=False) or "",
        started_at=_time(row, "started_at"),
        rule=row.whole("rule", 1, _MOST_COUNT) or 0,
        decided=row.whole("decided", 0, _MOST_COUNT),
        kinds=row.text("kinds") or "",
        hints_read=row.text("hints_read") or "",
        unnamed_tries=row.whole("unnamed_tries", 0, _MOST_COUNT) or 0,
    )


def _time(row: Fields, key: str) -> str | None:
    """The time under `key`. It must have its offset, to put attempts from different computers in order."""
    text = row.text(key)
    if text is None:
        return None
    with suppress(ValueError):
        moment = datetime.fromisoformat(text)
        if moment.tzinfo:
            return moment.isoformat(timespec="seconds")
    row.wrong(key, tr("expected a time with its offset from UTC, such as 2026-06-13T18:58:00+03:00"))
    return None
