"""What a heading says of its column: the key that it may hold, and its unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from scenarios.model.calendar import Period
from scenarios.tables.column_words import column_word
from scenarios.tables.day_and_night import PartOfDay, part_of_day
from scenarios.tables.headings import Caption, Heading
from scenarios.tables.meanings import (
    BURN_KEYS,
    HOURLY,
    KINDS,
    LITRE_KEYS,
    PARTS_OF_DAY,
    Fit,
    Meaning,
    before_unit,
    listed_meaning,
    meaning_of,
    names_a_time_of_reading,
    suits,
    wording_of,
)
from scenarios.text.errors import quoted
from scenarios.text.grid import Row, column_letter
from scenarios.text.messages import Message, layout, tr
from scenarios.text.units import CURRENCIES, NO_UNIT, Unit, is_foreign_unit, read_unit, words

_EXAMPLES = {"km": "km, m", "litres": "L, m3, t", "tonnes": "t/h, t/day", "RUB": "RUB, EUR"}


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


def is_time_of_reading(heading: Heading) -> bool:
    """Whether a column says when each tank was read. A bare "Time" under "Due" does not."""
    is_bare = wording_of(heading.text).ideas <= {"date", "time"} and len(words(heading.text)) == 1
    if is_bare and heading.groups and not heading.groups[0].spread:
        return names_a_time_of_reading(f"{before_unit(heading.groups[0].text)} {heading.text}")
    return names_a_time_of_reading(heading.text) and not (is_bare and "due" in wording_of(heading.full).ideas)


def day_and_night_columns(headings: Sequence[Heading]) -> dict[int, tuple[str, Column]]:
    """By index, the key and column of a burn by day and of one by night, if there are two such.

    Among more, two that are headed alike are the pair.
    """
    alike: dict[tuple[Unit, bool], dict[int, tuple[str, Column]]] = {}
    for heading in headings:
        part = part_of_day(heading)
        if part and (recognised := recognised_column(part.rest)) and recognised[0] == "burn":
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


def chosen_column(key: str, heading: Heading, fit: Fit) -> Column:
    """The column of `heading`, which the user has said holds `key`. Only its unit is read from its words."""
    if key in PARTS_OF_DAY and (part := part_of_day(heading)):
        return _for_part_of_day(chosen_column("burn", part.rest, fit), heading, part)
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


def recognised_column(heading: Heading) -> tuple[str, Column] | None:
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
