"""An import in words and rows: what was understood of a fleet table, in the sheet's own units."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import accumulate

from fuelrun.wording.numbers import amount, clock, day_text, figure, standard
from fuelrun.wording.table import Header, Headers, Table, numeric
from fuelrun.wording.text import short
from fuelrun.wording.voyages import direction_word
from scenarios.formats.calendar import hours_of
from scenarios.model.litres import FILL
from scenarios.model.penalty import Term
from scenarios.model.river import Tanker
from scenarios.model.scenario import Scenario
from scenarios.tables.dredger_row import DredgerRow
from scenarios.tables.hours import periods_text
from scenarios.tables.import_summary import Understood, usual_unit
from scenarios.tables.layout import SheetColumn
from scenarios.tables.meanings import BY_DAY, FUEL_KEYS, HOURLY, KEYS, LITRE_KEYS, NUMERIC
from scenarios.text.messages import Message, in_context, joined, layout, plural, tr, unfilled
from scenarios.text.notices import Caution, Routine
from scenarios.text.units import Unit

KEY_TITLES = {
    "name": tr("Dredger"),
    "km": tr("Km"),
    "fuel": in_context("aboard", "Fuel"),
    "burn": tr("Burn"),
    "burn_day": in_context("burn", "By day"),
    "burn_night": in_context("burn", "By night"),
    "reserve": in_context("of fuel", "Reserve"),
    "read_at": tr("Time of the reading"),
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
    "burn_day": tr("Fuel burnt by day"),
    "burn_night": tr("Fuel burnt by night"),
    "reserve": tr("Reserve of fuel"),
}
_MULTIPLES = {1_000: unfilled("thousand {unit}"), 1_000_000: unfilled("million {unit}")}
_BARE_MULTIPLES = {1_000: tr("thousands"), 1_000_000: tr("millions")}
_DRY_AT = numeric(tr("Dry at"))
_UPSTREAM = {"rising": tr("The kilometres rise upstream."), "falling": tr("The kilometres fall upstream.")}
_MOST_DECIMALS = 6
_ROUTINE_LINE = 120  # letters


def understood_table(understood: Understood, most: int | None = None) -> Table:
    """A row for each dredger in the scenario's order, or for the first `most` of them."""
    scenario = understood.scenario
    lines = understood.lines
    keys = [key for key in KEYS if any(line.values.get(key) not in (None, "") for line in lines)]
    if BY_DAY in keys:  # their mean is no figure of the sheet's
        keys.remove("burn")
    units = {key: usual_unit(key, lines) for key in keys if key in NUMERIC}
    # The dry time follows the figures that it comes from: it is where a wrong unit shows.
    dry_column = 1 + sum(1 for key in keys if key in ("name", "km", *FUEL_KEYS))
    headers: Headers = [numeric(in_context("of a sheet", "Row")), *(_header(key, units) for key in keys)]
    headers.insert(dry_column, _DRY_AT)
    headers.append(numeric(tr("Gets, L")))
    rows = []
    for line, dredger in zip(lines[:most], scenario.dredgers, strict=False):
        cells = [str(line.row.number), *(_cell(key, line, units) for key in keys)]
        dry_at = gets = ""
        if dredger.dry is not None:
            dry_at = clock(scenario, dredger.dry)
        if dredger.order != dredger.asked:
            gets = figure(dredger.order)
        cells.insert(dry_column, dry_at)
        cells.append(gets)
        rows.append(cells)
    return Table(headers, rows).without_empty_columns()


def in_parts(table: Table, fits: Callable[[Table], bool]) -> list[Table]:
    """An `understood_table` cut into parts for a narrow screen, unless it `fits` whole.

    The tanks come first and then the rest. Each part repeats the row's number and the name.
    """
    if fits(table):
        return [table]
    width = len(table.headers)
    cut = next((index + 1 for index, header in enumerate(table.headers) if header is _DRY_AT), width)
    parts = [list(range(cut))]
    for column in range(cut, width):
        if column > cut and fits(table.with_columns([*parts[-1], column])):
            parts[-1].append(column)
        else:
            parts.append([0, 1, column])
    return [table.with_columns(columns) for columns in parts]


def rows_not_shown(understood: Understood, most: int) -> list[str]:
    """The line under a table of the first `most` dredgers, if there are more."""
    count = len(understood.lines) - most
    if count <= 0:
        return []
    return [plural("And {count:,} more dredger.", "And {count:,} more dredgers.", count)]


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
    """The sentence that says when the tanks were read, if that had to be assumed."""
    if understood.tanks_assumed_at_departure:
        return [tr("The tanks are assumed to have been read at departure, since no other time was given.")]
    return []


def warnings_and_notes(notices: Sequence[str], way_to_all: str | None = None) -> tuple[list[str], list[str]]:
    """`notices` in two lists: the cautions, and all the others, with the routine ones last.

    Those become one line, if there is a `way_to_all` for it to end with.
    """
    warnings: list[str] = [notice for notice in notices if isinstance(notice, Caution)]
    routine: list[str] = [notice for notice in notices if isinstance(notice, Routine)]
    notes = [notice for notice in notices if not isinstance(notice, Caution | Routine)]
    if way_to_all and len(routine) > 1:
        routine = [_one_line(routine, way_to_all)]
    return warnings, [*notes, *routine]


def _one_line(notes: Sequence[str], way_to_all: str) -> str:
    """As many of `notes` as fit in a line, and the count of the rest."""
    lengths = accumulate(len(note) + 2 for note in notes)
    shown = list(notes[: sum(1 for length in lengths if length <= _ROUTINE_LINE)])
    if rest := len(notes) - len(shown):
        shown.append(
            plural(
                "{count:,} routine note is not shown ({hint})",
                "{count:,} routine notes are not shown ({hint})",
                rest,
                hint=way_to_all,
            )
        )
    return joined("; ", shown)


def columns_table(columns: Sequence[SheetColumn]) -> Table:
    """A row for each column of the sheet: its header, what it is read as, and its first values."""
    rows = []
    for column in columns:
        header = column.header
        if not isinstance(header, Message):
            header = short(header, 26)
        read_as = KEY_TITLES[column.key] if column.key else ""
        first_values = "; ".join(short(value, 18) for value in column.values)
        rows.append([column.letter, header, read_as, first_values])
    return Table(["", tr("Header"), tr("Read as"), tr("First values")], rows)


def key_choices(columns: Sequence[SheetColumn]) -> list[tuple[str, str]]:
    """A (label, key) pair for each key. The label names the one of `columns` that is read as that key."""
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
    if tanker.aboard is not None:
        facts.append(tr("has {litres} L aboard", litres=figure(tanker.aboard)))
    if tanker.calendar.hours:
        facts.append(tr("moves {hours}", hours=periods_text(tanker.calendar.hours)))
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
    river = scenario.river
    rules = scenario.deliveries
    sentences: list[str] = []
    if river.upstream:
        sentences.append(_UPSTREAM[river.upstream])
    for lock in river.locks:
        if lock.calendar.hours:
            hours = periods_text(lock.calendar.hours)
            sentences.append(tr("The lock at km {km} opens {hours}.", km=figure(lock.km), hours=hours))
    if rules.advance:
        sentences.append(tr("A dredger may take an advance of {litres} L.", litres=figure(rules.advance)))
    if rules.ration:
        sentences.append(tr("Orders above the capacity are rationed."))
    if rules.fuel_counts == "pumping":
        sentences.append(tr("Fuel counts from when pumping begins."))
    return sentences


def _header(key: str, units: dict[str, Unit]) -> Header | str:
    """The header of the column for `key`. `units` has the usual unit of each column of figures."""
    title = KEY_TITLES[key]
    if key == "due":
        return numeric(title)
    if key not in units:
        return title
    label = _unit_label(key, units[key])
    is_plain_km = key == "km" and units[key].size == 1
    if not label or is_plain_km:
        return numeric(title)
    return numeric(layout("{title}, {unit}", title=title, unit=label))


def _cell(key: str, line: DredgerRow, units: dict[str, Unit]) -> str:
    """One value of `line` as the sheet gave it. A figure has its unit only if that is not its column's."""
    value = line.values.get(key)
    if value is None:
        return ""
    if key == "due":
        return layout("{day} {moment:%H:%M}", day=day_text(value), moment=value)
    if key == "serve":
        return direction_word(value)
    if key == "hours":
        return short(periods_text(tuple(map(hours_of, value))), 30)
    if key == "name":
        return short(value, 20)
    if key not in units:
        return short(value, 30)
    if key not in line.figures:
        if value == FILL:
            return in_context("order of fuel", "fill")
        return figure(value)
    read = line.figures[key]
    number = amount(_tidy(read.number))
    label = _unit_label(key, read.unit)
    if label == _unit_label(key, units[key]):
        return number
    return layout("{number} {unit}", number=number, unit=label)


def _tidy(number: Decimal) -> Decimal:
    """`number` to a few decimals, with no trailing zeros. A formula's result may have fifteen digits."""
    return Decimal(f"{number:.{_MOST_DECIMALS}f}".rstrip("0").rstrip("."))


def _unit_label(key: str, unit: Unit) -> str:
    """A unit in full, as in "thousand RUB/day". Empty for a bare number."""
    label = _base_unit_label(key, unit)
    if unit.multiple != 1:
        label = _multiplied(label, unit.multiple)
    if key in HOURLY:
        label = _per_time(label, unit)
    return label


def _multiplied(label: str, multiple: int) -> str:
    if multiple not in _MULTIPLES:
        return layout("{multiple:,} {unit}", multiple=multiple, unit=label)
    if not label:
        return _BARE_MULTIPLES[multiple]
    return _MULTIPLES[multiple](unit=label)


def _per_time(label: str, unit: Unit) -> str:
    if unit.hours in (None, 1):
        return tr("{unit}/h", unit=label) if label else tr("per hour")
    if unit.hours == 24:
        return tr("{unit}/day", unit=label) if label else tr("per day")
    if unit.hours and unit.hours > 1:
        return tr("{unit}/shift", unit=label) if label else tr("per shift")
    return tr("{unit}/min", unit=label) if label else tr("per minute")


def _base_unit_label(key: str, unit: Unit) -> str:
    """A unit without its multiple or its time. Each kind has a usual unit, and one other that is converted to it."""
    usual: str
    if key == "km":
        usual = in_context("unit", "km")
        other = in_context("unit", "m")
    elif key == "output" or unit.kind == "tonnes":
        usual = in_context("unit", "t")
        other = in_context("unit", "kg")
    elif key in LITRE_KEYS:
        usual = in_context("unit", "L")
        other = in_context("unit", "m³")
    else:
        usual = standard(unit.kind or "")
        other = in_context("unit", "kopecks")
    return usual if unit.factor == 1 else other
