"""Text with marks on a part of it: what is struck through, and raised signs such as a footnote's."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Literal, NamedTuple

from scenarios.text.errors import quoted
from scenarios.text.grid import Row, Sheet, column_letter
from scenarios.text.messages import Message, joined, layout, plural, tr

Level = Literal["", "raised", "lowered"]

_MOST_NOTES = 20
_TYPED_RAISED = re.compile(r"((?:(?<=[0-9])|(?<=[0-9] ))[⁰¹²³⁴-⁹][⁰¹²³⁴-⁹⁾]*)")
_FOOTNOTE = re.compile(r"[0-9*†‡()\[\], ]+")
_ORDINAL = re.compile(r"st|nd|rd|th|-?(й|я|е|го|м)")
_METRE = re.compile(r"(?<![^\W\d_])[mмMМ]$")
_HOUR = re.compile(r"(?<![0-9.,:])([01]?[0-9]|2[0-4])$")
_TEN_AS_A_FACTOR = re.compile(r"([×·*xх(]\s*|,\s+)10$")
# What parted an old value from the new. A dash with a space only before it is a minus.
_JOINT_BEFORE = re.compile(r"\A(\s*(→|[-=]?>|[/\\,;])|[-–—]|\s+[-–—](?=\s))")
_JOINT_AFTER = re.compile(r"(→|[-=]?>|[-–—/\\,;])\s*\Z")


class TextRun(NamedTuple):
    """A stretch of a cell's text in one font. None stands for whatever the cell's own font has."""

    text: str
    struck: bool | None = None
    level: Level | None = None


class Seen(NamedTuple):
    """A cell's text as its owner means it."""

    text: str
    struck: bool = False  # all of it, and then none is left out
    note: str = ""  # says what was left out


def as_seen(runs: Iterable[TextRun], struck: bool = False, level: Level = "") -> Seen:
    """The text of `runs` without its struck parts and footnote marks. `struck` and `level` are the cell's own."""
    stretches = _stretches(runs, struck, level)
    written = [run for run in stretches if run.text.strip()]
    if all(run.struck for run in written):
        return Seen("".join(run.text for run in stretches), struck=bool(written))
    has_a_line = any(not run.level and not run.struck for run in written)  # or else nothing is raised above it
    text = ""
    notes = []
    for run in stretches:
        piece = run.text.strip()
        if run.struck and piece:
            notes.append(tr("left out {text}, which is struck through", text=quoted(piece)))
        elif run.level and piece and has_a_line:
            longer = _with_raised(text, run)
            if longer is None:
                notes.append(tr("left out the mark {text}, as that of a footnote", text=quoted(piece)))
                text += run.text.replace(piece, "")
            else:
                text = longer
        else:
            text += run.text
    if not notes:
        return Seen(text)
    if written[0].struck:
        text = _JOINT_BEFORE.sub("", text)
    if written[-1].struck:
        text = _JOINT_AFTER.sub("", text)
    return Seen(re.sub(" +", " ", text), note=joined("; ", notes[:_MOST_NOTES]))


def _stretches(runs: Iterable[TextRun], struck: bool, level: Level) -> list[TextRun]:
    """`runs` with their fonts settled and equal neighbours joined. Signs such as ¹ after a figure count as raised."""
    settled = []
    for run in runs:
        own = TextRun("", struck, level)
        if run.struck is not None:
            own = own._replace(struck=run.struck)
        if run.level is not None:
            own = own._replace(level=run.level)
        for index, part in enumerate(_TYPED_RAISED.split(run.text)):
            if index % 2:
                settled.append(TextRun(unicodedata.normalize("NFKC", part), own.struck, "raised"))
            elif part:
                settled.append(own._replace(text=part))
    alike = groupby(settled, key=lambda run: (run.struck, run.level))
    return [TextRun("".join(run.text for run in group), *font) for font, group in alike]


def _with_raised(before: str, run: TextRun) -> str | None:
    """The text `before`, followed by what a raised or lowered `run` means there. None if it is only a mark."""
    piece = run.text.strip()
    end = before[-8:]
    if run.level == "raised":
        if piece in ("2", "3") and _METRE.search(end):
            return before + run.text.translate(str.maketrans("23", "²³"))
        if re.fullmatch("[0-5][05]", piece) and _HOUR.search(end):  # minutes, as in 18³⁰
            return f"{before}:{run.text.lstrip()}"
        if piece == "3" and _TEN_AS_A_FACTOR.search(end):
            return before + run.text.replace("3", "00")
        if _FOOTNOTE.fullmatch(piece):
            return None
    if end.rstrip()[-1:].isdecimal() and not _ORDINAL.fullmatch(piece):
        return None
    return before + run.text


def has_typed_marks(text: str) -> bool:
    """Whether plain `text` has a raised sign after a figure, as "400¹" does."""
    return not text.isascii() and bool(_TYPED_RAISED.search(text))


def without_typed_marks(sheet: Sheet) -> Sheet:
    """The `sheet` of a delimited text, with each cell as it is seen."""
    rows = []
    for row in sheet.rows:
        cells = list(row.cells)
        notes = {}
        for column, cell in enumerate(cells):
            if isinstance(cell, str) and has_typed_marks(cell):
                seen = as_seen([TextRun(cell)])
                cells[column] = seen.text.strip()
                if seen.note:
                    notes[column] = seen.note
        rows.append(replace(row, cells=tuple(cells), notes=notes))
    return replace(sheet, rows=tuple(rows))


def mark_notes(rows: Sequence[Row], columns: Collection[int], header: Row) -> list[Message]:
    """A note on each cell of `rows` that has had a part left out: in these `columns`, or down to the `header`."""
    notes = []
    for row in rows:
        for column, note in sorted(row.notes.items()):
            if column in columns or row.number <= header.number:
                letter = tr("column {letter}", letter=column_letter(column))
                notes.append(layout("{row}, {column}: {note}", row=row.label, column=letter, note=note))
    if len(notes) <= _MOST_NOTES:
        return notes
    more = plural(
        "left out a struck part or a mark in {count:,} more cell",
        "left out a struck part or a mark in {count:,} more cells",
        len(notes) - _MOST_NOTES,
    )
    return [*notes[:_MOST_NOTES], more]
