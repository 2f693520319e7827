"""A cell of figures as its owner sees it: the number shown, and the unit in its text, its format or its header."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from scenarios.tables.cell_text import shown_cell
from scenarios.tables.columns import Column
from scenarios.tables.meanings import NUMERIC, PARTS_OF_DAY, PRICE_KEYS, suits, wording_of
from scenarios.tables.number_formats import FormatSection, section_for
from scenarios.text.errors import InputError, quoted
from scenarios.text.grid import Row, Sheet
from scenarios.text.messages import tr
from scenarios.text.notices import Caution
from scenarios.text.typed_numbers import NumberReader
from scenarios.text.units import CURRENCIES, NO_UNIT, Unit, is_foreign_unit, read_unit, split_unit, words

DASHES = ("-", "–", "—")
# Words that stand for 0, as `words` gives them.
_ZERO = {
    "burn": re.compile(
        r"((в|на) )?(\w+ )?(ремонт[е]?|отсто[йе]|просто[йе]|резерв[е]?|консерваци[яи])|то|стоит|стоянка|на стоянке"
        r"|не работает|((in|under|on) )?(repairs?|maintenance|standby|overhaul)|idle|stopped|laid up|not working"
        r"|out of service"
    ),
    "fuel": re.compile(r"пусто|пустой|сухо|сухой|empty|dry"),
    "order": re.compile(
        r"нет|не (нужно|надо|требуется)|(нет|без) заявки|заявки нет|none|nil|no order|not (needed|required)"
    ),
}
_ZERO |= dict.fromkeys(PARTS_OF_DAY, _ZERO["burn"])
_ABOUT = re.compile(r"(?i)(~|≈|ок\.|около|примерно|about|approx\.?|ca\.)\s*(?=[0-9])")
_KILOMETRE = re.compile(r"([^0-9]*?)([-−]?[0-9][0-9\s.,]*(?<=[0-9]))(?:-?(?:й|ый|ой|ом|м(?= км)))?([^0-9]*)")
_BANK = re.compile(r"(п|л|пр|лев|прав|правый|левый|left|right) ?(б|бер|берег|bank)|пб|лб|lb|rb|l b|r b")
_RELATIVE = {"выше", "ниже", "от", "до", "после", "above", "below", "from", "to", "past", "after", "before"}


@dataclass(frozen=True)
class CellFigure:
    """A cell's number, in the sheet's own unit."""

    number: Decimal
    unit: Unit
    note: str = ""  # what was assumed in reading it


class CellFigureReader:
    """Reads the numbers in the `columns` of a fleet table, with the decimal mark that its `rows` show."""

    def __init__(self, sheet: Sheet, columns: Mapping[str, Column], rows: Sequence[Row]) -> None:
        self._columns = columns
        cells = [(key, row.cell(columns[key].index)) for row in rows for key in NUMERIC if key in columns]
        texts = [_split_figure(key, cell)[0] for key, cell in cells if isinstance(cell, str)]
        self._numbers = NumberReader(sheet.separator, texts)

    def read(self, key: str, row: Row) -> CellFigure:
        """The figure that `row` has under `key`. A cell with no number, or the wrong unit, is an InputError."""
        column = self._columns[key]
        cell = row.cell(column.index)
        if isinstance(cell, str):
            return self._typed(key, cell, column.unit)
        number = self._numbers.read(cell)
        if column.index not in row.formats:
            return CellFigure(number, column.unit)
        section = section_for(row.formats[column.index], number)
        return _formatted(key, number, section, column.unit, shown_cell(row, column.index))

    def stored(self, key: str, row: Row) -> Decimal | None:
        """The bare number that `row` has under `key`, as a sheet's own sums see it, or None if it has none."""
        if key not in self._columns:
            return None
        cell = row.cell(self._columns[key].index)
        if cell == "":
            return None
        with suppress(InputError):
            if isinstance(cell, str):
                text, _, _ = _split_figure(key, cell)
                return self._numbers.read(text)
            return self._numbers.read(cell)
        if isinstance(cell, str) and re.fullmatch(r"[0-9]{1,3}[.,][0-9]{3}", cell):
            return Decimal(-1)  # a number, though the table leaves its size in doubt
        return None

    def _typed(self, key: str, cell: str, headed: Unit) -> CellFigure:
        """The figure in a `cell` of text, under a header whose unit is `headed`."""
        if key == "order" and cell in DASHES:
            return CellFigure(Decimal(0), headed)
        if key in _ZERO and _ZERO[key].fullmatch(" ".join(words(cell))):
            return CellFigure(Decimal(0), headed, tr("{cell} is taken as 0", cell=quoted(cell)))
        if cell and not re.search(r"\d", cell):
            raise InputError(
                tr(
                    "found {cell}; expected a number. Type the last known figure or an estimate, "
                    "or leave the dredger out with --skip",
                    cell=quoted(cell),
                )
            )
        text, own, note = _split_figure(key, cell)
        number = self._numbers.read(text)
        unit = _combined(key, own, headed)
        lacks_the_multiple = own.kind and headed.kind and own.multiple < headed.multiple and own.size != headed.size
        if unit is None or lacks_the_multiple:
            raise unsuited_unit(cell)
        return CellFigure(number, unit, note)


def _split_figure(key: str, cell: str) -> tuple[str, Unit, str]:
    """A typed cell's number and unit, and a note if it has words that are passed over."""
    note = ""
    if about := _ABOUT.match(cell):
        cell = cell[about.end() :]
        note = tr("an approximate figure is taken as exact")
    text, unit = split_unit(cell)
    if key == "km" and unit == NO_UNIT and (kilometre := _kilometre_among_words(cell)):
        text, unit = kilometre
        note = tr("the words beside the kilometre are passed over")
    return text, unit, note


def _kilometre_among_words(cell: str) -> tuple[str, Unit] | None:
    """The number and unit in a cell such as "km 42, the ferry" or "42 left bank", but not "3 km above the lock"."""
    parts = _KILOMETRE.fullmatch(cell[:200])
    if not parts:
        return None
    before = words(parts[1])
    after = words(parts[3])
    neighbours = before[-1:] + after[:1]
    if ("км" in neighbours or "km" in neighbours) and _RELATIVE.isdisjoint(before + after):
        return parts[2], Unit("km")
    if _BANK.fullmatch(" ".join(before + after)):
        return parts[2], NO_UNIT
    return None


def _combined(key: str, own: Unit, headed: Unit) -> Unit | None:
    """A cell's own unit, with what its header adds. None if the two contradict each other."""
    if not suits(key, own) or (own.hours and headed.hours and own.hours != headed.hours):
        return None
    hours = own.hours or headed.hours
    if own.kind and (own.kind, own.size) == (headed.kind, headed.size):
        return replace(headed, hours=hours)
    if own.kind and headed.kind and (own.kind, own.factor) != (headed.kind, headed.factor):
        return None
    if 1 not in (own.multiple, headed.multiple) and own.multiple != headed.multiple:
        return None
    amount = own if own.kind else headed
    return Unit(amount.kind, amount.factor, hours, max(own.multiple, headed.multiple))


def _formatted(key: str, stored: Decimal, section: FormatSection, headed: Unit, shown: str) -> CellFigure:
    """The figure of a `stored` number under a `section` of its format, and a header whose unit is `headed`.

    A unit describes the number that is `shown`, which a format may have divided by a thousand.
    """
    number = section.figure(stored)
    own = _unit_of_format(key, section.words)
    if any(map(is_foreign_unit, words(section.words))):
        raise unsuited_unit(shown)
    if own is None and headed.kind is None and key != "km":
        raise InputError(
            tr(
                "the unit of {cell} is not known; give the cell a plain number format, and put its unit in the header",
                cell=quoted(shown),
            )
        )
    if own is None or (own.kind in CURRENCIES and own.size == 1 and key not in PRICE_KEYS):
        passed = tr("the number format shows {words}, which is passed over", words=quoted(section.words))
        return CellFigure(number, headed, Caution.of(passed))
    if own.kind and own.kind == headed.kind and own.size * Fraction(10) ** section.shift == headed.size:
        headed = Unit(hours=headed.hours)  # the header describes what is stored, and the two agree
    unit = _combined(key, own, headed)
    if unit is None:
        raise unsuited_unit(shown)
    if own.kind and own.size < unit.size:
        doubt = tr(
            "the number format shows {words}, but the header's thousands or millions are applied",
            words=quoted(section.words),
        )
        return CellFigure(number, unit, Caution.of(doubt))
    if section.shift < 0 and unit.size == 1 and unit.kind != "tonnes" and key != "km":
        doubt = tr(
            "the number format divides by {divisor:,}, and the figures are taken as they are shown; "
            "if the stored ones are meant, change the format",
            divisor=10**-section.shift,
        )
        return CellFigure(number, unit, Caution.of(doubt))
    return CellFigure(number, unit)


def _unit_of_format(key: str, text: str) -> Unit | None:
    """The unit in the `text` that a number format shows beside a figure of `key`, or None if it is no unit."""
    tokens = words(text)
    if key in PRICE_KEYS and tokens in (["m"], ["м"]):
        return Unit(multiple=10**6)
    unit = read_unit(tokens)
    if unit is not None:
        return unit
    if key == "km" and {"км", "km"} & set(tokens):
        return Unit("km")
    wording = wording_of(text)  # as in "т ДТ" or "руб. без НДС"
    if wording.ideas <= {"fuel"}:
        return wording.unit
    return None


def unsuited_unit(cell: str) -> InputError:
    """The error for a `cell` whose own unit contradicts its column."""
    return InputError(
        tr(
            "the unit of {cell} does not suit the column; correct the cell, its number format or the header",
            cell=quoted(cell),
        )
    )
