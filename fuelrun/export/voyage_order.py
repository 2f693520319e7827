"""What a voyage order says, in its language and before any format."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from fuelrun.export.fuel import FUEL_AMOUNTS, in_sheet_unit
from fuelrun.export.itinerary import Step
from fuelrun.wording.language import Language, translated
from fuelrun.wording.numbers import standard, time_after
from fuelrun.wording.text import safe
from scenarios.model.scenario import Criterion
from scenarios.model.sheet import MONEY, SourceSheet
from scenarios.text.messages import in_context, layout, tr
from scenarios.text.numbers import Exact, written

ExportValue = str | int | Decimal | date | None
OrderRow = dict[str, ExportValue]  # by the column's key

DIRECTION_NAMES = {"out": in_context("order", "out"), "back": in_context("order", "back")}
_HEADERS = {
    "stop": in_context("order", "No."),
    "dredger": in_context("order", "Dredger"),
    "direction": in_context("order", "Way"),
    "km": in_context("order", "Km"),
    "arrives": in_context("order", "Arrives"),
    "completes": in_context("order", "Completes"),
    "litres": in_context("order", "Deliver, L"),
    "left": in_context("order", "Fuel left in tanker, L"),
    "aboard": in_context("order", "Dredger's fuel on arrival, L"),
}
# Scripts read the columns above, and the two criteria after them, by their places. Any new column belongs here.
_LATER_HEADERS = {
    "in_unit": "",  # its title depends on the sheet
    "part": in_context("order", "Part of the order"),
    "starts": in_context("order", "Waits until"),
    "before": in_context("order", "Before this call"),
    "remarks": in_context("order", "Remarks from the sheet"),
    "trip": in_context("order", "Trip"),
    "after": in_context("order", "Dredger's fuel afterwards, L"),
}
_UNIT_HEADERS = {
    "t": in_context("order", "Deliver, t"),
    "kg": in_context("order", "Deliver, kg"),
    "m3": in_context("order", "Deliver, m³"),
}
_PARTS = {"out": in_context("order", "advance"), "back": in_context("order", "the rest")}
_PRINTED_PARTS = _PARTS | {"out": in_context("printed order", "advance")}  # a table's cells are read by scripts
_HEADERS_WITHOUT_CLOCK = {
    "starts": in_context("order", "Waits until, min"),
    "arrives": in_context("order", "Arrives, min"),
    "completes": in_context("order", "Completes, min"),
}


@dataclass(frozen=True)
class VoyageOrder:
    """What one tanker's master is told, before any format. All of its words are already in `language`."""

    start: datetime | None  # the time at minute 0, if there is a clock
    language: Language
    title: str
    facts: list[tuple[str, ExportValue]]
    headers: dict[str, str]  # by key; a column that the scenario cannot fill is left out
    stops: list[OrderRow]  # each may also have "fuel", "dry_from" and "prices", for a format with no columns
    totals: OrderRow
    steps: list[Step]
    way_home: str  # the steps after the last call, for a format that has rows for the calls alone
    cautions: list[str]  # what the times allow for, and who gets no call
    notes: list[str]  # the same, with the dry spells and the tanker's own costs
    verdict: str
    verified: bool
    lead: Sequence[str] = ()  # what must be read before the calls, such as that it replaces another order

    @property
    def rows(self) -> list[list[ExportValue]]:
        """The cells under `headers`: a row for each stop, and then the totals."""
        return [[row.get(key) for key in self.headers] for row in (*self.stops, self.totals)]

    @property
    def fact_lines(self) -> list[str]:
        """Each of the `facts` as a line, "name: value"."""
        return [f"{name}: {cell_text(value, self.language)}" for name, value in self.facts]


def cell_text(cell: ExportValue, language: Language, *, grouped: bool = True) -> str:
    """`cell` as `language` writes dates and numbers. `grouped` sets the thousands apart."""
    if isinstance(cell, date):
        pattern = "%d.%m.%Y" if language == "ru" else "%Y-%m-%d"
        if isinstance(cell, datetime):
            pattern += " %H:%M"
        return format(cell, pattern)
    if isinstance(cell, int | Decimal):
        pattern = ",f" if grouped else "f"
        text = format(Decimal(cell), pattern)
        if language == "ru":
            return text.replace(",", "\u00a0").replace(".", ",")
        return text
    return cell or ""


def time_cell(start: datetime | None, minute: int) -> ExportValue:
    """The date and time of `minute` where there is a `start` to count from, and else the number."""
    return time_after(start, minute) or minute


def time_text(start: datetime | None, minute: int, language: Language) -> str:
    """The same in words."""
    if moment := time_after(start, minute):
        return cell_text(moment, language)
    return translated(in_context("order", "minute {minute}", minute=minute), language)


def criterion_title(criterion: Criterion, language: Language) -> str:
    """The criterion's name and unit in `language`, at full length."""
    parts = [standard(part) for part in (criterion.name, criterion.unit) if part and part != MONEY]
    return ", ".join(translated(part, language) for part in parts)


def fuel_cells(sheet: SourceSheet, amounts: Sequence[Exact | None], language: Language) -> OrderRow:
    """The cells for the sum of some litres: as they are, in the unit that the sheet used, and as text with both."""
    litres = _sum_if_known(amounts)
    in_unit = _sum_if_known([in_sheet_unit(sheet, amount) for amount in amounts])
    fuel = None
    if litres is not None:
        figures = {"amount": cell_text(in_unit, language), "litres": cell_text(litres, language)}
        fuel = translated(FUEL_AMOUNTS[sheet.fuel_unit](**figures), language)
    return {"litres": litres, "in_unit": in_unit, "fuel": fuel}


def part_cells(direction: str, language: Language) -> OrderRow:
    """The cells that say which part of a split order a call gives: for a table, and for a printed page."""
    return {
        "part": translated(_PARTS[direction], language),
        "printed_part": translated(_PRINTED_PARTS[direction], language),
    }


def _sum_if_known(amounts: Sequence[Exact | None]) -> ExportValue:
    known = [amount for amount in amounts if amount is not None]
    if not known or len(known) < len(amounts):
        return None
    return written(sum(known))


def delivery_facts(totals: OrderRow) -> list[tuple[str, ExportValue]]:
    """The fuel to deliver as one of an order's facts, if it is known."""
    if totals["in_unit"] is not None:
        return [(in_context("order", "Fuel to deliver"), totals["fuel"])]
    if totals["litres"] is not None:
        return [(in_context("order", "Fuel to deliver, L"), totals["litres"])]
    return []


def order_headers(
    stops: list[OrderRow], start: datetime | None, sheet: SourceSheet, criteria: Sequence[Criterion], language: Language
) -> dict[str, str]:
    """The title of each column that some stop fills, by key and in order. There are two `criteria`, or none."""
    titles = _HEADERS | _LATER_HEADERS | {"in_unit": _UNIT_HEADERS.get(sheet.fuel_unit, "")}
    if not start:
        titles |= _HEADERS_WITHOUT_CLOCK
    filled = {key for key in titles if any(row.get(key) is not None for row in stops)}
    headers = {key: translated(titles[key], language) for key in _HEADERS if key in filled or not stops}
    for key, criterion in zip(("first", "second"), criteria, strict=False):
        headers[key] = safe(criterion_title(criterion, language))
    return headers | {key: translated(titles[key], language) for key in _LATER_HEADERS if key in filled}


def between_calls(start: datetime | None, steps: list[Step], language: Language) -> tuple[list[str], str]:
    """The text of the `steps` before each call, and a sentence on those that follow the last, if any do."""
    stretches: list[list[str]] = [[]]
    for step in steps:
        if step.call is None:
            stretches[-1].append(translated(_step_text(start, step, language), language))
        else:
            stretches.append([])
    *before_calls, after_last = ["; ".join(stretch) for stretch in stretches]
    if not after_last:
        return before_calls, ""
    return before_calls, translated(tr("After the last call: {steps}.", steps=after_last), language)


def _step_text(start: datetime | None, step: Step, language: Language) -> str:
    place = place_text(step, language)
    time = time_text(start, step.arrives, language)
    if step.starts > step.arrives:
        until = time_text(start, step.starts, language)
        return tr("{place}, {time}, wait until {until}", place=place, time=time, until=until)
    if step.ends > step.arrives:
        return layout("{place}, {time} – {end}", place=place, time=time, end=time_text(start, step.ends, language))
    return layout("{place}, {time}", place=place, time=time)


def place_text(step: Step, language: Language) -> str:
    """The name of `step` in `language`, with its kilometre if it has one."""
    name = safe(translated(step.name, language))
    if step.km is None:
        return name
    km = cell_text(written(step.km), language, grouped=False)
    return translated(tr("{name}, km {km}", name=name, km=km), language)
