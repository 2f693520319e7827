"""Which column of a fleet table is which."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from scenarios.model.calendar import Period
from scenarios.tables.column_words import column_word
from scenarios.tables.day_and_night import PartOfDay, part_of_day
from scenarios.tables.headings import Caption, Heading
from scenarios.tables.meanings import (
    BURN_KEYS,
    FUEL_KEYS,
    HOURLY,
    KINDS,
    LITRE_KEYS,
    PARTS_OF_DAY,
    READ_AT,
    SPARED_KEYS,
    Fit,
    Meaning,
    before_unit,
    listed_meaning,
    meaning_of,
    names_a_time_of_reading,
    suits,
    wording_of,
)
from scenarios.text.errors import at_place, first_few, quoted, suggestion
from scenarios.text.grid import Row, column_letter
from scenarios.text.messages import Message, layout, plural, tr
from scenarios.text.spellings import as_it_looks, twin_of
from scenarios.text.units import CURRENCIES, NO_UNIT, Unit, is_foreign_unit, read_unit, words

NO_COLUMN = "none"  # in place of a header, says that the table has no column for a key
_EXAMPLES = {"km": "km, m", "litres": "L, m3, t", "tonnes": "t/h, t/day", "RUB": "RUB, EUR"}
# The keys that a loose fit will do for. A price is never guessed, since the table can be planned without it.
_GUESSED_KEYS = ("name", "km", *FUEL_KEYS, "remarks")


@dataclass(frozen=True)
class Column:
    """A column of a sheet, as it would be read for some key: its place, its header's words, and its unit."""

    index: int
    header: str
    unit: Unit
    fit: Fit = Fit.LISTED
    doubt: str = ""  # why it cannot be used as it is headed
    unit_from: Caption | None = None  # the heading above that gave it its unit
    partners: tuple[int, ...] = ()  # columns that are read with it: the time beside a date, or more remarks
    span: Period | None = None  # of a burn by day or by night: the hours that its header names
    is_whole: bool = False  # such a burn is all the litres of those hours, and no rate

    @property
    def indexes(self) -> tuple[int, ...]:
        """Its own index, and its partners'."""
        return (self.index, *self.partners)

    @property
    def label(self) -> Message:
        """The column as a message names it."""
        return tr("column {letter} ({header})", letter=column_letter(self.index), header=quoted(self.header))

    def label_in(self, row: Row) -> Message:
        """Its cell in `row`, as a message names it."""
        return layout("{row}, {column}", row=row.label, column=self.label)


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
    pair = _day_and_night([heading for heading in headings if heading.text])
    for heading in headings:
        if not heading.text and "" not in choices.given.values():
            continue
        if chosen := _named_by_user(heading, named):
            key, column = chosen
            found.setdefault(key, []).append(column)
        elif choices.for_a_fleet and _is_time_of_reading(heading):
            if READ_AT not in choices.given:
                found.setdefault(READ_AT, []).append(Column(heading.index, heading.text, NO_UNIT))
        elif recognised := pair.get(heading.index) or _recognised(heading):
            key, column = recognised
            if key not in choices.given:
                found.setdefault(key, []).append(column)
    return found


def _is_time_of_reading(heading: Heading) -> bool:
    """Whether a column says when each tank was read. A bare "Time" under "Due" does not."""
    is_bare = wording_of(heading.text).ideas <= {"date", "time"} and len(words(heading.text)) == 1
    if is_bare and heading.groups and not heading.groups[0].spread:
        return names_a_time_of_reading(f"{before_unit(heading.groups[0].text)} {heading.text}")
    return names_a_time_of_reading(heading.text) and not (is_bare and "due" in wording_of(heading.full).ideas)


def _day_and_night(headings: Sequence[Heading]) -> dict[int, tuple[str, Column]]:
    """By index, the key and column of a burn by day and of one by night, if there are two such.

    Among more, two that are headed alike are the pair.
    """
    alike: dict[tuple[Unit, bool], dict[int, tuple[str, Column]]] = {}
    for heading in headings:
        part = part_of_day(heading)
        if part and (recognised := _recognised(part.rest)) and recognised[0] == "burn":
            column = _for_part_of_day(recognised[1], heading, part)
            alike.setdefault((column.unit, column.is_whole), {})[heading.index] = part.key, column
    rates = {index: found for group in alike.values() for index, found in group.items() if not found[1].is_whole}
    for group in (*alike.values(), rates):
        if sorted(key for key, _ in group.values()) == list(PARTS_OF_DAY):
            return _sharing_a_unit(group)
    return {}


def _sharing_a_unit(pair: dict[int, tuple[str, Column]]) -> dict[int, tuple[str, Column]]:
    """A `pair` of burns by day and by night. If only one is headed with a unit, that is the other's too."""
    units = [column.unit for _, column in pair.values() if column.unit != NO_UNIT]
    if len(units) != 1:
        return pair
    return {index: (key, replace(column, unit=units[0])) for index, (key, column) in pair.items()}


def _for_part_of_day(column: Column, heading: Heading, part: PartOfDay) -> Column:
    """The `column` of a burn, which was read from `heading` without the words for its `part` of the day."""
    is_whole = part.is_whole and column.unit.hours is None
    return replace(column, header=heading.full, span=part.span, is_whole=is_whole)


def _named_by_user(heading: Heading, named: Sequence[tuple[str, str]]) -> tuple[str, Column] | None:
    """The key and column of `heading`, if it answers to the text of one of the `named` keys. The first one counts."""
    for key, text in named:
        fit = _answers_to(heading, text)
        if fit is not None:
            return key, _chosen_column(key, heading, fit)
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
            found[key] = [_chosen_column(key, heading, Fit.CHOSEN)]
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


def _chosen_column(key: str, heading: Heading, fit: Fit) -> Column:
    """The column of `heading`, which the user has said holds `key`. Only its unit is read from its words."""
    if key in PARTS_OF_DAY and (part := part_of_day(heading)):
        return _for_part_of_day(_chosen_column("burn", part.rest, fit), heading, part)
    unit: Unit | None = NO_UNIT
    if key in KINDS:
        unit = _unit_at_end(heading.text)
        anywhere = wording_of(heading.text).unit
        if anywhere is not None and suits(key, anywhere):
            unit = anywhere
        elif anywhere is None and _hides_a_unit(key, heading.text, unit):
            unit = None
    return _column(heading, heading.text, Meaning(key, unit, fit))


def _unit_at_end(header: str) -> Unit:
    """The unit that the most of the last words of `header` spell, but never all of them."""
    tokens = words(header)
    for start in range(1, len(tokens)):
        if unit := read_unit(tokens[start:]):
            return unit
    return NO_UNIT


def _hides_a_unit(key: str, header: str, read: Unit) -> bool:
    """Whether `header` has a unit besides the one `read`, as "ROB (gal)" and "Burn per shift, L" do."""
    foreign = any(map(is_foreign_unit, words(header)))
    if read == NO_UNIT:
        one_word_apart = len(words(header)) == len(words(before_unit(header))) + 1  # as in "ROB, units"
        return foreign or one_word_apart
    return foreign and key in HOURLY


def _wrong_unit(key: str) -> Message:
    examples = "L/h, t/day" if key in BURN_KEYS else _EXAMPLES[KINDS[key][0]]
    return tr(
        "its unit is not one that {key} can be read in; head it with one such as {examples}",
        key=column_word(key),
        examples=examples,
    )


def _recognised(heading: Heading) -> tuple[str, Column] | None:
    """The key and column of `heading`, by its own words and those above it, if they name one."""
    columns = [(meaning.key, _column(heading, header, meaning)) for header, meaning in _meanings(heading)]
    if not columns:
        return None
    # The words' first meaning holds, unless it is in doubt and every word of another is understood.
    sound = ((key, column) for key, column in columns if not column.doubt and column.fit < Fit.LOOSE)
    key, column = next(sound, columns[0])
    substances = [caption for caption in heading.groups if "another substance" in wording_of(caption.text).ideas]
    if key in LITRE_KEYS and substances:  # it stands under a heading such as "Oil"
        if substances[0].merged:
            return None
        return key, replace(column, fit=Fit.LOOSE)
    return key, column


def _meanings(heading: Heading) -> list[tuple[str, Meaning]]:
    """What the heading may mean, the likeliest first, each with the words that mean it."""
    own = wording_of(heading.text)
    listed = listed_meaning(heading.text)
    alone = meaning_of(own.ideas, own.unit)
    together = None
    qualified = None
    if groups := heading.groups:
        above = [wording_of(caption.text).ideas for caption in groups]
        together = meaning_of(own.ideas.union(*above), own.unit) or meaning_of(own.ideas | above[0], own.unit)
        if not groups[0].spread and (remarked := listed_meaning(f"{groups[0].text}, {heading.text}")):
            qualified = replace(remarked, fit=Fit.HINTED)  # as in "Due" over "dd.mm hh:mm"
    says_little = own.ideas == {"fuel"}  # "Fuel" under "Order" is the order
    ranked = [(heading.text, listed), (heading.full, together), (heading.text, alone), (heading.full, qualified)]
    if says_little and together and together.fit == Fit.MEANT:
        ranked = [(heading.full, together)]
    meanings = [(header, meaning) for header, meaning in ranked if meaning]
    return sorted(meanings, key=lambda pair: pair[1].fit == Fit.LOOSE)


def _column(heading: Heading, header: str, meaning: Meaning) -> Column:
    """The column of `heading` with this `meaning`, and the unit that it and the headings above it give."""
    key = meaning.key
    if meaning.unit is None or (not meaning.needs_money and not suits(key, meaning.unit)):
        doubt = _wrong_unit(key)
        return Column(heading.index, header, NO_UNIT, meaning.fit, doubt)
    column = Column(heading.index, header, meaning.unit, meaning.fit)
    if key in KINDS:
        for caption in heading.above:
            column = _with_unit_from(column, key, caption)
    if meaning.needs_money and column.unit.kind not in CURRENCIES:
        doubt = tr(
            'it may mean hours or money; head it "{header}, RUB/h" if money, or give --column idle_cost=none',
            header=header,
        )
        return replace(column, doubt=doubt)
    return column


def _with_unit_from(column: Column, key: str, caption: Caption) -> Column:
    """`column`, with the parts of its unit that its own words leave out taken from a `caption` above it."""
    own = column.unit
    wording = wording_of(caption.text)
    if caption.title and wording.ideas & {"another substance", "another figure"}:
        return column
    above = wording.unit
    if caption.title or above is None:
        above = unit_apart(caption.text)
    if caption.merged and not caption.title and own == NO_UNIT and _has_foreign_unit(caption.text):
        return replace(column, doubt=_wrong_unit(key))
    if above is None or above.kind not in (None, *KINDS[key]):
        return column
    if key == "km" and wording_of(column.header).unit != own:  # the header "km" is its own unit
        return column
    unit = own
    if own.kind is None and above.kind:
        unit = replace(unit, kind=above.kind, factor=above.factor)
    # "Fees, thousand RUB" leaves "Fine, RUB" in roubles, but "Thousands" alone bears on every column under it.
    if own.multiple == 1 and (own.kind is None or above.kind is None) and key != "km":
        unit = replace(unit, multiple=above.multiple)
    if own.hours is None and key in HOURLY and not caption.title:
        unit = replace(unit, hours=above.hours)
    if unit == own:
        return column
    return replace(column, unit=unit, unit_from=caption)


def _has_foreign_unit(text: str) -> bool:
    return any(map(is_foreign_unit, words(text.removeprefix(before_unit(text)))))


def unit_apart(title: str) -> Unit | None:
    """An amount's unit that stands apart in a title, as in "Fuel report, t" or "Сводка (в тоннах)", or is all of it."""
    for part in reversed(re.split(r"[,()\[\]:;]|\b(?:в|in)\s", title)):
        unit = read_unit(words(part))
        if unit and (unit.kind or unit.multiple != 1):
            return unit
    return None
