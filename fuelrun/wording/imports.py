"""An import in words and rows: what was understood of a fleet table, in the sheet's own units."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from fuelrun.wording.numbers import amount, clock, day_text, figure, standard
from fuelrun.wording.table import Header, Headers, Table, numeric
from fuelrun.wording.text import short
from fuelrun.wording.voyages import direction_word
from scenarios.model.litres import FILL
from scenarios.model.penalty import Term
from scenarios.model.river import Tanker
from scenarios.model.scenario import Scenario
from scenarios.tables.cells import DredgerRow
from scenarios.tables.hours import hours_text
from scenarios.tables.import_summary import Understood, usual_unit
from scenarios.tables.layout import SheetColumn
from scenarios.tables.meanings import FUEL_KEYS, HOURLY, KEYS, LITRE_KEYS, NUMERIC
from scenarios.text.messages import Message, in_context, joined, layout, plural, tr, unfilled
from scenarios.text.notices import Caution
from scenarios.text.units import Unit

KEY_TITLES = {
    "name": tr("Dredger"),
    "km": tr("Km"),
    "fuel": in_context("aboard", "Fuel"),
    "burn": tr("Burn"),
    "order": in_context("of fuel", "Order"),
    "idle_cost": in_context("price", "Idle"),
    "due": in_context("deadline", "Due"),
    "late_fee": in_context("price", "Fee"),
    "late_cost": in_context("price", "Late"),
    "output": in_context("of a dredger", "Output"),
    "serve": tr("Forced"),
    "tank": in_context("of a dredger", "Tank"),
    "advance": in_context("of fuel", "Advance"),
    "hours": tr("Hours"),
    "remarks": tr("Remarks"),
}
KEY_MEANINGS = {
    "name": tr("Dredger's name"),
    "km": tr("Kilometre"),
    "fuel": tr("Fuel aboard"),
    "burn": tr("Fuel burnt"),
    "order": tr("Fuel ordered"),
    "idle_cost": tr("Cost of standing idle"),
    "due": tr("Deadline"),
    "late_fee": tr("Fee for being late"),
    "late_cost": tr("Cost of each hour late"),
    "output": tr("Output"),
    "serve": tr("Forced direction"),
    "tank": tr("Size of its tank"),
    "advance": tr("Advance of fuel"),
    "hours": tr("Working hours"),
    "remarks": tr("Remarks"),
}
_MULTIPLES = {1_000: unfilled("thousand {unit}"), 1_000_000: unfilled("million {unit}")}
_BARE_MULTIPLES = {1_000: tr("thousands"), 1_000_000: tr("millions")}
_DRY_AT = numeric(tr("Dry at"))
_UPSTREAM = {"rising": tr("The kilometres rise upstream."), "falling": tr("The kilometres fall upstream.")}
_MOST_DECIMALS = 6


def understood_table(understood: Understood, most: int | None = None) -> Table:
    """A row for each dredger in the scenario's order, or for the first `most` of them."""
    scenario, lines = understood.scenario, understood.lines
    keys = [key for key in KEYS if any(line.values.get(key) not in (None, "") for line in lines)]
    units = {key: usual_unit(key, lines) for key in keys if key in NUMERIC}
    # The dry time follows the figures that it comes from: it is where a wrong unit shows.
    dry_column = 1 + sum(1 for key in keys if key in ("name", "km", *FUEL_KEYS))
    headers: Headers = [numeric(in_context("of a sheet", "Row")), *(_header(key, units) for key in keys)]
    headers.insert(dry_column, _DRY_AT)
    headers.append(numeric(tr("Gets, L")))
    rows = []
    for line, dredger in zip(lines[:most], scenario.dredgers, strict=False):
        cells = [str(line.row.number), *(_cell(key, line, units) for key in keys)]
        cells.insert(dry_column, "" if dredger.dry is None else clock(scenario, dredger.dry))
        cells.append("" if dredger.order == dredger.asked else figure(dredger.order))
        rows.append(cells)
    return Table(headers, rows).without_empty_columns()


def in_parts(table: Table, fits: Callable[[Table], bool]) -> list[Table]:
    """For a narrow screen: the tanks and then the rest, each part with the row and the name."""

    def part(columns: list[int]) -> Table:
        return Table([table.headers[i] for i in columns], [[row[i] for i in columns] for row in table.rows])

    if fits(table):
        return [table]
    width = len(table.headers)
    cut = next((index + 1 for index, header in enumerate(table.headers) if header is _DRY_AT), width)
    parts = [list(range(cut))]
    for column in range(cut, width):
        if column > cut and fits(part([*parts[-1], column])):
            parts[-1].append(column)
        else:
            parts.append([0, 1, column])
    return [part(columns) for columns in parts]


def rows_not_shown(understood: Understood, most: int) -> list[str]:
    count = len(understood.lines) - most
    return [plural("And {count:,} more dredger.", "And {count:,} more dredgers.", count)] if count > 0 else []


def assumptions(understood: Understood) -> list[str]:
    """The figures that came from outside the table, as they were understood."""
    scenario = understood.scenario
    sentences = [
        *(_tanker_sentence(scenario, tanker) for tanker in scenario.river.tankers),
        *_river_sentences(scenario),
    ]
    if any(usual_unit(key, understood.lines).kind == "tonnes" for key in LITRE_KEYS):
        sentences.append(tr("Fuel by weight is converted at {density} t/m³.", density=figure(scenario.sheet.density)))
    return [*sentences, *tanks_assumption(understood)]


def tanks_assumption(understood: Understood) -> list[str]:
    if understood.tanks_assumed_at_departure:
        return [tr("The tanks are assumed to have been read at departure, since no other time was given.")]
    return []


def warnings_and_notes(notices: Sequence[str]) -> tuple[list[str], list[str]]:
    warnings: list[str] = [notice for notice in notices if isinstance(notice, Caution)]
    return warnings, [notice for notice in notices if not isinstance(notice, Caution)]


def columns_table(columns: Sequence[SheetColumn]) -> Table:
    rows = [
        [
            column.letter,
            column.header if isinstance(column.header, Message) else short(column.header, 26),
            KEY_TITLES[column.key] if column.key else "",
            "; ".join(short(value, 18) for value in column.values),
        ]
        for column in columns
    ]
    return Table(["", tr("Header"), tr("Read as"), tr("First values")], rows)


def key_choices(columns: Sequence[SheetColumn]) -> list[tuple[str, str]]:
    """A line for each key, with the column that is read as it."""
    headers = {column.key: short(column.header or column.letter, 30) for column in columns}
    return [
        (layout("{meaning}: {header}", meaning=meaning, header=headers.get(key, "–")), key)
        for key, meaning in KEY_MEANINGS.items()
    ]


def _tanker_sentence(scenario: Scenario, tanker: Tanker) -> str:
    if tanker.speed_up:
        facts = [
            tr("{speed} km/h upstream", speed=figure(tanker.speed_up)),
            tr("{speed} km/h downstream", speed=figure(tanker.speed_down)),
        ]
    else:
        facts = [
            tr("{speed} km/h out", speed=figure(tanker.speed_out)),
            tr("{speed} km/h back", speed=figure(tanker.speed_back)),
        ]
    facts.append(tr("pumps {rate} L/h", rate=figure(tanker.pump_rate)))
    if tanker.mooring:
        facts.append(tr("moors in {minutes} min", minutes=figure(tanker.mooring)))
    if tanker.capacity:
        facts.append(tr("carries {litres} L", litres=figure(tanker.capacity)))
    if tanker.calendar.hours:
        facts.append(tr("moves {hours}", hours=hours_text(tanker.calendar.hours)))
    if tanker.ready:
        facts.append(tr("ready at {time}", time=clock(scenario, tanker.ready)))
    if tanker.trips > 1:
        facts.append(plural("up to {count} trip", "up to {count} trips", tanker.trips))
    if tanker.reload:
        facts.append(tr("reloads in {minutes:,} min", minutes=tanker.reload))
    for _, (term, *others) in tanker.penalties:
        if isinstance(term, Term) and term == Term(rate=term.rate, hourly=True) and not others:
            facts.append(tr("costs {price} an hour", price=figure(term.rate)))
    if tanker.name:
        return tr("Tanker {name}: {facts}.", name=short(tanker.name), facts=joined(", ", facts))
    return tr("Tanker: {facts}.", facts=joined(", ", facts))


def _river_sentences(scenario: Scenario) -> list[str]:
    river, rules = scenario.river, scenario.deliveries
    sentences: list[str] = []
    if river.upstream:
        sentences.append(_UPSTREAM[river.upstream])
    for lock in (lock for lock in river.locks if lock.calendar.hours):
        hours = hours_text(lock.calendar.hours)
        sentences.append(tr("The lock at km {km} opens {hours}.", km=figure(lock.km), hours=hours))
    if rules.advance:
        sentences.append(tr("A dredger may take an advance of {litres} L.", litres=figure(rules.advance)))
    if rules.ration:
        sentences.append(tr("Orders above the capacity are rationed."))
    if rules.fuel_counts == "pumping":
        sentences.append(tr("Fuel counts from when pumping begins."))
    return sentences


def _header(key: str, units: dict[str, Unit]) -> Header | str:
    title = KEY_TITLES[key]
    if key not in units:
        return numeric(title) if key == "due" else title
    label = _unit_label(key, units[key])
    is_plain_km = key == "km" and units[key].size == 1
    return numeric(layout("{title}, {unit}", title=title, unit=label) if label and not is_plain_km else title)


def _cell(key: str, line: DredgerRow, units: dict[str, Unit]) -> str:
    value = line.values.get(key)
    if value is None:
        return ""
    if key == "due":
        return layout("{day} {moment:%H:%M}", day=day_text(value), moment=value)
    if key == "serve":
        return direction_word(value)
    if key == "hours":
        return short(", ".join(value), 30)
    if key not in units:
        return short(value, 20 if key == "name" else 30)
    if key not in line.figures:
        return in_context("order of fuel", "fill") if value == FILL else figure(value)
    read = line.figures[key]
    number = amount(_tidy(read.number))
    label = _unit_label(key, read.unit)
    return number if label == _unit_label(key, units[key]) else layout("{number} {unit}", number=number, unit=label)


def _tidy(number: Decimal) -> Decimal:
    """A formula's result may have fifteen digits, of which a reader needs few."""
    return Decimal(f"{number:.{_MOST_DECIMALS}f}".rstrip("0").rstrip("."))


def _unit_label(key: str, unit: Unit) -> str:
    label = _amount_label(key, unit)
    if unit.multiple in _MULTIPLES:
        label = _MULTIPLES[unit.multiple](unit=label) if label else _BARE_MULTIPLES[unit.multiple]
    elif unit.multiple != 1:
        label = layout("{multiple:,} {unit}", multiple=unit.multiple, unit=label)
    if key not in HOURLY:
        return label
    if unit.hours in (None, 1):
        return tr("{unit}/h", unit=label) if label else tr("per hour")
    if unit.hours == 24:
        return tr("{unit}/day", unit=label) if label else tr("per day")
    return tr("{unit}/min", unit=label) if label else tr("per minute")


def _amount_label(key: str, unit: Unit) -> str:
    whole = unit.factor == 1
    if key == "km":
        return in_context("unit", "km") if whole else in_context("unit", "m")
    if key == "output" or unit.kind == "tonnes":
        return in_context("unit", "t") if whole else in_context("unit", "kg")
    if key in LITRE_KEYS:
        return in_context("unit", "L") if whole else in_context("unit", "m³")
    return standard(unit.kind or "") if whole else in_context("unit", "kopecks")
