"""Which column of a fleet table is which: one for each key, from what the headings say and what the user has chosen."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from scenarios.tables.columns import Column, chosen_column, day_and_night_columns, is_time_of_reading, recognised_column
from scenarios.tables.headings import Heading
from scenarios.tables.meanings import (
    FUEL_KEYS,
    PARTS_OF_DAY,
    READ_AT,
    SPARED_KEYS,
    Fit,
    before_unit,
    wording_of,
)
from scenarios.text.errors import at_place, first_few, quoted, suggestion
from scenarios.text.grid import column_letter
from scenarios.text.messages import Message, layout, plural, tr
from scenarios.text.spellings import as_it_looks, twin_of
from scenarios.text.units import NO_UNIT, words

NO_COLUMN = "none"  # in place of a header, says that the table has no column for a key
# The keys that a loose fit will do for. A price is never guessed, since the table can be planned without it.
_GUESSED_KEYS = ("name", "km", *FUEL_KEYS, "remarks")


@dataclass(frozen=True)
class Choices:
    """The columns that the user has named, each by its header or its letter, and what the table is read for."""

    given: Mapping[str, str] = field(default_factory=dict)  # by key; each must be in the table
    usual: Sequence[tuple[str, str]] = ()  # a key and a header from an earlier table, which this one may lack
    for_a_fleet: bool = False  # which needs no orders, and takes the time of each reading
    usual_sheet: str | None = None  # that of an earlier workbook, which this one may lack
    usual_tanker_sheet: str | None = None


@dataclass
class Settled:
    """What a header comes to: by key, the column to read, or why there is none."""

    columns: dict[str, Column] = field(default_factory=dict)
    problems: dict[str, str] = field(default_factory=dict)  # by key
    passed_over: dict[str, Column] = field(default_factory=dict)  # what looks like a missing key, but not enough
    chosen: dict[str, str] = field(default_factory=dict)  # the choices that were followed
    found: dict[str, list[Column]] = field(default_factory=dict)  # by key, every column that may hold it


def candidates(headings: Sequence[Heading], choices: Choices) -> dict[str, list[Column]]:
    """For each key, the columns that its header or the user's choice may mean."""
    named = list(choices.given.items())
    named += [(key, text) for key, text in choices.usual if key not in choices.given]
    found: dict[str, list[Column]] = {}
    pair = day_and_night_columns([heading for heading in headings if heading.text])
    for heading in headings:
        if not heading.text and "" not in choices.given.values():
            continue
        if chosen := _named_by_user(heading, named):
            key, column = chosen
            found.setdefault(key, []).append(column)
        elif choices.for_a_fleet and is_time_of_reading(heading):
            if READ_AT not in choices.given:
                found.setdefault(READ_AT, []).append(Column(heading.index, heading.text, NO_UNIT))
        elif recognised := pair.get(heading.index) or recognised_column(heading):
            key, column = recognised
            if key not in choices.given:
                found.setdefault(key, []).append(column)
    return found


def _named_by_user(heading: Heading, named: Sequence[tuple[str, str]]) -> tuple[str, Column] | None:
    """The key and column of `heading`, if it answers to the text of one of the `named` keys. The first one counts."""
    for key, text in named:
        fit = _answers_to(heading, text)
        if fit is not None:
            return key, chosen_column(key, heading, fit)
    return None


def settle(headings: Sequence[Heading], choices: Choices) -> Settled:
    """One usable column for each key that `headings` have or `choices` name, or else the reason for none."""
    found = candidates(headings, choices)
    settled = Settled(found=found)
    for key, text in choices.given.items():
        if key not in found and not _follow_choice(key, text, headings, found, settled):
            known = [heading.text for heading in headings if heading.text]
            settled.problems[key] = tr(
                "--column {key}: no column is headed {header}; {hint}",
                key=key,
                header=quoted(text),
                hint=suggestion(text, known),
            )
    for key, text in choices.usual:
        # A letter says nothing of what is in the column today, so it never overrules the headers.
        headed = any(heading.text and column_letter(heading.index) == text for heading in headings)
        is_open = len(_usable(key, found.get(key, []))) != 1
        if key not in choices.given and (is_open or not headed):
            _follow_choice(key, text, headings, found, settled)
    for key, columns in found.items():
        usable = _usable(key, columns)
        sure = [column for column in columns if column.fit <= Fit.LISTED]
        if len(usable) == 1 and not (sure and usable[0].fit == Fit.LOOSE):
            settled.columns[key] = usable[0]
            if usable[0].fit < Fit.LISTED:
                settled.chosen[key] = choice_for(headings[usable[0].index], headings)
        elif key in SPARED_KEYS and columns and all(column.fit >= Fit.LISTED for column in columns):
            settled.passed_over[key] = (usable or columns)[0]
            if len(usable) > 1:
                settled.passed_over[key] = replace(usable[0], doubt=both_look_like(key, *usable[:2]))
        elif len(usable) > 1:
            settled.problems[key] = both_look_like(key, *usable[:2])
        elif sure:
            settled.problems[key] = at_place(sure[0].label, sure[0].doubt)
        elif columns:
            settled.passed_over[key] = columns[0]
    _choose_burn(settled, choices)
    return settled


def both_look_like(key: str, one: Column, other: Column) -> Message:
    """The problem that two columns may each hold `key`."""
    return tr(
        "{one} and {other} both look like {key}; rename one, or choose as in --column {key}={letter}",
        one=one.label,
        other=other.label,
        key=key,
        letter=column_letter(one.index),
    )


def _choose_burn(settled: Settled, choices: Choices) -> None:
    """Keep the burn by day and by night only as a pair. A trip prefers the mean, unless the user has named the two."""
    columns = settled.columns
    parts = [columns[key] for key in PARTS_OF_DAY if key in columns]
    is_chosen = any(column.fit < Fit.LISTED for column in parts)
    if len(parts) == 1 and is_chosen and not any(key in settled.problems for key in PARTS_OF_DAY):
        key = next(key for key in PARTS_OF_DAY if key not in columns)
        settled.problems[key] = tr("burn_day and burn_night go together; give --column {key} too", key=key)
    has_a_mean = "burn" in columns and columns["burn"].fit < Fit.LOOSE
    if len(parts) == 2 and (choices.for_a_fleet or is_chosen or not has_a_mean):
        settled.problems.pop("burn", None)
        if not (has_a_mean and choices.for_a_fleet):  # a fleet falls back on it, where the other two are empty
            columns.pop("burn", None)
    elif has_a_mean or not is_chosen:
        for key in PARTS_OF_DAY:
            columns.pop(key, None)
            if has_a_mean and key not in choices.given:
                settled.problems.pop(key, None)


def unread_columns_note(headers: Mapping[int, str]) -> Message:
    """The notice that columns are ignored, from the `headers` of those columns by index."""
    names = [
        layout("{letter} ({header})", letter=column_letter(index), header=quoted(header))
        for index, header in headers.items()
    ]
    return plural("ignored column {columns}", "ignored columns {columns}", len(names), columns=first_few(names, 30))


def choice_for(heading: Heading, headings: Sequence[Heading]) -> str:
    """The shortest text that names the column of `heading`, and no other of `headings`."""
    for text in filter(None, (heading.text, heading.full)):
        if sum(1 for other in headings if _answers_to(other, text) == Fit.CHOSEN) == 1:
            return text
    return column_letter(heading.index)


def _follow_choice(
    key: str, text: str, headings: Sequence[Heading], found: dict[str, list[Column]], settled: Settled
) -> bool:
    """Follow a choice that is no header, if `text` is a column's letter or "none". Return whether it is."""
    if text.casefold() == NO_COLUMN:
        found[key] = []
        settled.chosen[key] = NO_COLUMN
        return True
    for heading in headings:
        if as_it_looks(column_letter(heading.index)) == as_it_looks(text):
            for columns in found.values():
                columns[:] = [column for column in columns if column.index != heading.index]
            found[key] = [chosen_column(key, heading, Fit.CHOSEN)]
            return True
    return False


def _usable(key: str, columns: list[Column]) -> list[Column]:
    """The best of the `columns` that may hold `key`. More than one is a tie."""
    chosen = [column for column in columns if column.fit < Fit.LISTED]
    usable = [column for column in chosen or columns if not column.doubt]
    if key not in _GUESSED_KEYS:
        usable = [column for column in usable if column.fit < Fit.LOOSE]
    if not usable:
        return []
    if key == "remarks":
        return [replace(usable[0], partners=tuple(column.index for column in usable[1:]))]
    if key in ("due", READ_AT) and (pair := _date_and_time(usable)):
        return [pair]
    best_fit = min(column.fit for column in usable)
    best = [column for column in usable if column.fit == best_fit]
    if key == "name":  # the documented header wins over a synonym
        documented = [column for column in best if words(column.header)[:1] in (["name"], ["земснаряд"])]
        return documented or best
    return best


def _date_and_time(columns: list[Column]) -> Column | None:
    """`columns` as one, if they are a date and its time."""
    by_part = {wording_of(column.header).ideas & {"date", "time"}: column for column in columns}
    day = by_part.get(frozenset(["date"]))
    clock = by_part.get(frozenset(["time"]))
    if day and clock and len(columns) == 2:
        return replace(day, partners=(clock.index,))
    return None


def _answers_to(heading: Heading, text: str) -> Fit | None:
    """How well the user's `text` names `heading`: whole, without its unit, or not at all."""
    headers = {heading.text, heading.full}
    text = twin_of(text, {*headers, *map(before_unit, headers)})
    wanted = "".join(words(text)) or text
    if any(wanted in (header, "".join(words(header))) for header in headers):
        return Fit.CHOSEN
    if any(wanted == "".join(words(before_unit(header))) for header in headers):
        return Fit.CHOSEN_IN_PART
    return None
