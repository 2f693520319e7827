"""Two columns that compete for one meaning, where one header fits it better than the other."""

import re
from collections.abc import Iterator, Sequence

from scenarios.tables.cell_text import shown_cell
from scenarios.tables.column_keys import Settled, both_look_like
from scenarios.tables.columns import Column
from scenarios.tables.meanings import BY_DAY, BY_NIGHT, NUMERIC, SPARED_KEYS, Fit, suits, wording_of
from scenarios.text.grid import Row, column_letter
from scenarios.text.messages import tr
from scenarios.text.notices import Caution
from scenarios.text.units import is_foreign_unit, words

_SHIFT = re.compile("shift|смен")  # which may be a part of the day, and no unit
_NEVER_REFUSED = ("name", *SPARED_KEYS)  # sheets use their headers for other things too


def weigh_rivals(settled: Settled, rows: Sequence[Row]) -> list[Caution]:
    """A question for each column that is read although another has other figures for its key.

    Where both headers are understood in full, there is no telling, and the key goes among the problems of `settled`.
    """
    questions = []
    for key, column, rival in list(_rivals(settled, rows)):
        if rival.fit <= Fit.MEANT and not rival.doubt and key not in _NEVER_REFUSED:
            del settled.columns[key]
            settled.problems[key] = both_look_like(key, column, rival)
            continue
        question = tr(
            "{column} is read as {key}, and not {other}; is it meant? Choose as in --column {key}={letter}",
            column=column.label,
            key=key,
            other=rival.label,
            letter=column_letter(column.index),
        )
        questions.append(Caution.of(question))
    return [*questions, *_mean_before_its_parts(settled, rows)]


def _rivals(settled: Settled, rows: Sequence[Row]) -> Iterator[tuple[str, Column, Column]]:
    """Each key, its column and that column's strongest rival. What the user has chosen has none."""
    read = {index for column in settled.columns.values() for index in column.indexes}
    for key, column in settled.columns.items():
        if column.fit < Fit.LISTED:
            continue
        others = [other for other in settled.found.get(key, ()) if other.index not in read and _may_hold(key, other)]
        rivals = [other for other in others if _disagree(key, column, other, rows)]
        if rivals:
            yield key, column, min(rivals, key=lambda rival: (bool(rival.doubt), rival.fit))


def _may_hold(key: str, column: Column) -> bool:
    """Whether a `column` could be one of `key`. The fuel left in days or in per cent is another figure."""
    if not column.doubt:
        return True
    unit = wording_of(column.header).unit
    if unit is not None:
        return key not in NUMERIC or (suits(key, unit) and key != "idle_cost")
    return not any(is_foreign_unit(word) and not _SHIFT.match(word) for word in words(column.header))


def _disagree(key: str, column: Column, other: Column, rows: Sequence[Row]) -> bool:
    """Whether `other` has a value of the right sort for `key` in some of `rows`, and not the one that `column` has."""
    is_of_its_sort = str.isalpha if key in ("name", "serve") else str.isdecimal
    for row in rows:
        shown = shown_cell(row, other.index)
        is_a_value = any(map(is_of_its_sort, shown[:40]))
        if is_a_value and shown != shown_cell(row, column.index):
            return True
    return False


def _mean_before_its_parts(settled: Settled, rows: Sequence[Row]) -> list[Caution]:
    """The question for a mean burn that is read in place of those by day and by night, if these two differ."""
    found = settled.found
    mean = settled.columns.get("burn")
    if not (mean and found.get(BY_DAY) and found.get(BY_NIGHT)) or BY_DAY in settled.columns or mean.fit < Fit.LISTED:
        return []
    by_day = found[BY_DAY][0]
    by_night = found[BY_NIGHT][0]
    if not _disagree("burn", by_day, by_night, rows):
        return []
    question = tr(
        "{column} is read as the burn of every hour, and not {by_day} and {by_night}; is it meant? "
        "Choose with --column burn={letter}, or --column burn=none",
        column=mean.label,
        by_day=by_day.label,
        by_night=by_night.label,
        letter=column_letter(mean.index),
    )
    return [Caution.of(question)]
