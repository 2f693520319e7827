"""A sheet's entry in words and as JSON: what it changes, what it leaves alone, and who then runs dry first."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from typing import Any, NamedTuple

from fuelrun.fleet.books.doubts import Doubt
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.books.roster import RIVER, Member
from fuelrun.fleet.drift.drift_words import drift_data, drift_sentence
from fuelrun.fleet.sheets.figure_history import TITLE, WORKING
from fuelrun.fleet.sheets.sheet_entry import SheetEntry
from fuelrun.fleet.sheets.sheet_facts import Change, SheetFacts
from fuelrun.fleet.wording.doubt_words import doubt_data, doubt_sentence
from fuelrun.fleet.wording.fact_words import (
    fact_text,
    member_text,
    report_command,
    value_text,
    vessel_name,
    when,
    when_in_full,
)
from fuelrun.wording.numbers import figure
from fuelrun.wording.table import Report, Table, numeric
from fuelrun.wording.text import listing, safe, short, with_capital
from scenarios.formats.facts import fact_data, time_data
from scenarios.formats.fields import FORMAT
from scenarios.model.fact import Fact
from scenarios.text.messages import in_context, joined, layout, plural, tr
from scenarios.text.notices import Caution
from scenarios.text.numbers import Exact, exact, half_up, written

_MOST_NAMES = 6
_MOST_LINES = 12
_MOST_DOUBTS = 8
_MOST_ROWS = 20
_FIRST_FEW = 5
_FIGURE_NAMES = {
    "km": in_context("figure", "km"),
    "tank": in_context("figure", "tank, L"),
    "burn": in_context("figure", "burn, L/h"),
    "reserve": in_context("figure", "reserve, L"),
    "hours": in_context("figure", "hours"),
    "remarks": in_context("figure", "remarks"),
    "capacity": in_context("figure", "capacity, L"),
    "pump_rate": in_context("figure", "pump rate, L/h"),
    "speed_out": in_context("figure", "speed out, km/h"),
    "speed_back": in_context("figure", "speed back, km/h"),
    "speed_up": in_context("figure", "speed upstream, km/h"),
    "speed_down": in_context("figure", "speed downstream, km/h"),
    "penalty.idle": in_context("figure", "price of an hour dry"),
    "penalty.late": in_context("figure", "price of being late"),
    "penalty.running": in_context("figure", "price of an hour away"),
    TITLE: in_context("figure", "name"),
}


class Shortage(NamedTuple):
    """When a dredger falls to its reserve, and when it runs dry, if nothing is delivered."""

    name: str
    low_at: Exact
    dry_at: Exact


def shortages(ledger: Ledger) -> list[Shortage]:
    """Those of every dredger that is burning fuel, the first to run dry first."""
    found = []
    for name, book in ledger.dredgers.items():
        low_at = book.low_at(ledger.river)
        if book.tank and book.tank.empty_at is not None and low_at is not None:
            found.append(Shortage(name, low_at, book.tank.empty_at))
    return sorted(found, key=lambda one: one.dry_at)


def preview(entry: SheetEntry) -> Report:
    """What a sheet changes, in few lines, and the doubts that it raises."""
    report: Report = [_heading(entry)]
    report += (layout("  {line}", line=line) for line in _at_most(change_lines(entry), _MOST_LINES))
    density = entry.entered.after.river.density
    far = [doubt for doubt in entry.entered.doubts if doubt.kind == "far reading" and doubt.fact in entry.entered.facts]
    if len(far) == 1:
        far = []  # it is given in full, with its likely slip
    others = [doubt for doubt in entry.entered.doubts if doubt not in far]
    doubts = [tr("Doubt: {doubt}", doubt=doubt_sentence(doubt, density)) for doubt in others]
    drifts = _at_most([drift_sentence(drift) for drift in entry.drifts], _MOST_DOUBTS)
    return [*report, *_far_readings(far, entry.entered.before), *_at_most(doubts, _MOST_DOUBTS), *drifts]


def _far_readings(doubts: Sequence[Doubt], before: Ledger) -> Report:
    """Several readings that are far from the reckoning, each beside the order that may explain it."""
    if not doubts:
        return []
    rows = []
    for doubt in doubts[:_MOST_ROWS]:
        fact = doubt.fact
        reckoned = half_up(doubt.expected or 0)
        book = before.dredgers.get(fact.dredger)
        ordered = ""
        if book and book.order and book.time <= fact.minute:
            ordered = figure(book.order.litres - book.order.delivered)
        gain = layout("{litres:+,}", litres=half_up(fact.litres) - reckoned)
        rows.append([vessel_name(fact.dredger), figure(fact.litres), figure(reckoned), gain, ordered])
    titles = [tr("Sheet, L"), tr("Reckoning, L"), tr("Difference, L"), tr("Ordered, L")]
    heading = plural(
        "Doubt: {count} reading is far from the reckoning.",
        "Doubt: {count} readings are far from the reckoning.",
        len(doubts),
    )
    advice = tr(
        "Mend a slip in the sheet, and enter it again. Report a delivery with its own time: {command}",
        command=report_command("--served", "D", "--litres", "L", "--time", "T"),
    )
    return [heading, Table([tr("Dredger"), *map(numeric, titles)], rows).without_empty_columns(), advice]


def _at_most(lines: Sequence[str], most: int) -> list[str]:
    if len(lines) <= most + 1:
        return list(lines)
    return [*lines[:most], tr("and {count} more, which --json lists", count=len(lines) - most)]


def _heading(entry: SheetEntry) -> str:
    sheet = entry.sheet
    time = when_in_full(sheet.survey.minute)
    if not entry.changes_anything:
        return tr("The sheet of {time} has been entered already; nothing changes.", time=time)
    readings = [fact for fact in sheet.facts if fact.kind == "reading"]
    orders = [fact.litres for fact in sheet.facts if fact.kind == "order" and fact.litres]
    ordered = plural(
        "{count} order, of {litres} L", "{count} orders, of {litres} L", len(orders), litres=figure(sum(orders))
    )
    if not orders:
        ordered = tr("no orders")
    contents = joined("; ", [plural("{count} reading", "{count} readings", len(readings)), ordered])
    if sheet.replaces:
        return tr("The sheet of {time} replaces an earlier one of that time: {contents}.", time=time, contents=contents)
    return tr("The sheet of {time}: {contents}.", time=time, contents=contents)


def change_lines(entry: SheetEntry) -> list[str]:
    """A sentence for each thing that a sheet changes, but for its readings and its own orders."""
    sheet = entry.sheet
    if not entry.changes_anything:
        return []
    if entry.begins:
        return list(_new_fleet(entry.entered.after))
    lines: list[str] = []
    joined_now = [member for member in sheet.joined if member not in entry.entered.before.roster.keys]
    if joined_now:
        lines.append(tr("New in the fleet: {members}.", members=_members(joined_now)))
    if sheet.dropped:
        lines.append(tr("Only the replaced sheet had these, and they go: {members}.", members=_members(sheet.dropped)))
    lines += [_change_line(change) for change in sheet.changes]
    for change, minute in sheet.restored:
        lines.append(tr("From the later sheet of {time}: {change}", time=when(minute), change=_change_line(change)))
    if sheet.replaces:
        lines += _corrections(sheet)
    else:
        lines += [_sentence(fact_text(fact)) for fact in sheet.facts if fact.kind == "aboard"]
    return [*lines, *_lost_orders(entry)]


def _new_fleet(ledger: Ledger) -> Iterator[str]:
    fleet = ledger.fleet
    yield plural(
        "A new fleet of {count} dredger, with its base at km {km}.",
        "A new fleet of {count} dredgers, with its base at km {km}.",
        len(fleet.dredgers),
        km=written(fleet.river.base_km),
    )
    yield tr("Tankers: {names}.", names=listing([vessel_name(name) for name in ledger.tankers], _MOST_NAMES))
    if ledger.locks:
        yield tr("Locks at km: {names}.", names=listing(list(ledger.locks), _MOST_NAMES))


def _corrections(sheet: SheetFacts) -> Iterator[str]:
    """The readings, gauges and orders in which a sheet differs from the one that it replaces."""
    kinds = ("reading", "aboard", "order")
    old = {(fact.kind, fact.dredger, fact.tanker): fact for fact in sheet.withdraw if fact.kind in kinds}
    for fact in sheet.add:
        was = old.pop((fact.kind, fact.dredger, fact.tanker), None)
        if was and was.litres != fact.litres:
            yield _sentence(tr("{fact}, in place of {litres} L", fact=fact_text(fact), litres=figure(was.litres)))
        elif fact.kind in kinds and (was or fact.litres):
            yield _sentence(layout("{time}: {fact}", time=when(fact.minute), fact=fact_text(fact)))
    for fact in old.values():
        if fact.litres and ("dredger", fact.dredger) not in sheet.dropped:
            yield tr("Taken back: {fact}.", fact=fact_text(fact))


def _lost_orders(entry: SheetEntry) -> Iterator[str]:
    """The standing orders that a sheet cancels, and the reported ones that it replaces."""
    after = entry.entered.after.dredgers
    cancelled = []
    for name, book in entry.entered.before.dredgers.items():
        if not book.order or name not in after:
            continue
        order = after[name].order
        if order is None and not entry.sheet.replaces:
            cancelled.append(vessel_name(name))
        elif order and order.from_sheet and not book.order.from_sheet:
            yield tr(
                "{name} orders {litres} L, in place of the {reported} L that were reported.",
                name=vessel_name(name),
                litres=figure(order.litres),
                reported=figure(book.order.litres),
            )
    if cancelled:
        yield tr("These have no order any more: {names}.", names=listing(cancelled, _MOST_NAMES))


def _sentence(text: str) -> str:
    return layout("{text}.", text=text)


def _members(members: Sequence[Member]) -> str:
    return listing([member_text(*member) for member in members], _MOST_NAMES)


def _who(member: Member) -> str:
    if member[0] in ("dredger", "tanker"):
        return vessel_name(member[1])
    return with_capital(member_text(*member))


def _change_line(change: Change) -> str:
    who = _who(change.member)
    if change.figure == WORKING:
        return _sentence(fact_text(Fact("working" if change.new else "stopped", 0, dredger=change.member[1])))
    if change.member == RIVER and change.figure == "sheet":
        return tr("The way of reading the sheets changes, and is kept for the next.")
    if change.figure == "remarks" and change.new:
        return layout("{who}: {remarks}.", who=who, remarks=_value(change.figure, change.new))
    return tr(
        "{who}: {figure} from {old} to {new}.",
        who=who,
        figure=_FIGURE_NAMES.get(change.figure, change.figure),
        old=_value(change.figure, change.old),
        new=_value(change.figure, change.new),
    )


def _value(name: str, value: Any) -> str:
    """A figure's value. A plain price is just its amount."""
    if isinstance(value, dict) and value.keys() - {"after"} == {"per_hour"} and name != "penalty.late":
        return figure(exact(value["per_hour"]))
    if name in ("remarks", TITLE) and value:
        return tr("“{text}”", text=short(value, 40))
    if name in ("tank", "reserve", "capacity", "pump_rate") and value is not None:
        return figure(exact(value))
    return value_text(value)


def sheet_notices(entry: SheetEntry) -> list[str]:
    """What a sheet's reader should know: how it was timed, and what of it is not entered. Some are `Caution`s."""
    sheet = entry.sheet
    notices = [*sheet.survey.notices, *_absences(entry), *_outdated(sheet)]
    if sheet.retired:
        notices.append(tr("passed over, as retired from the fleet: {members}", members=_members(sheet.retired)))
    for name in sheet.stale_gauges:
        old = tr("{name} is out, and the sheet's old figure of its fuel is not entered", name=vessel_name(name))
        notices.append(old)
    for name in sheet.away:
        out = tr(
            "{name} is out, and its hold is taken as gauged at {time}; report earlier deliveries with their own times",
            name=vessel_name(name),
            time=when(sheet.survey.minute),
        )
        notices.append(out)
    return notices


def _absences(entry: SheetEntry) -> Iterator[str]:
    sheet = entry.sheet
    if sheet.missing:
        yield tr("not on the sheet, and still in the fleet: {members}", members=_members(sheet.missing))
    missing = [name for what, name in sheet.missing if what == "dredger"]
    new = [name for what, name in sheet.joined if what == "dredger"]
    for name in new[:_MOST_LINES]:
        for old in get_close_matches(name, missing, n=1):
            twice = tr(
                "{new} is new and {old} is missing; if they are one dredger, mend the name and enter the sheet again",
                new=vessel_name(name),
                old=vessel_name(old),
            )
            yield Caution.of(twice)
    if sheet.survey.left_out:
        yield tr("left out: {names}", names=listing([vessel_name(name) for name in sheet.survey.left_out], _MOST_NAMES))
    unread = [one.name for one in sheet.survey.dredgers if one.fuel is None]
    if unread:
        yield tr("no reading of {names}", names=listing([vessel_name(name) for name in unread], _MOST_NAMES))


def _outdated(sheet: SheetFacts) -> Iterator[str]:
    for change in sheet.outdated:
        who = _who(change.member)
        if change.figure != WORKING:
            yield tr(
                "{who}: {figure} stays {reported}, as reported; the sheet still has {old}",
                who=who,
                figure=_FIGURE_NAMES.get(change.figure, change.figure),
                reported=_value(change.figure, change.old),
                old=_value(change.figure, change.new),
            )
        elif change.old:
            yield tr("{who} stays at work, as reported; the sheet still has no burn for it", who=who)
        else:
            yield tr("{who} stays stopped, as reported; the sheet still has a burn for it", who=who)


def outcome(entry: SheetEntry) -> Report:
    """What has been entered, and who then runs low or dry first."""
    report: Report = []
    facts = entry.entered.facts
    if not entry.is_kept:
        report.append(tr("Nothing is entered, since this is a dry run."))
    elif entry.changes_anything:
        path = safe(entry.path.name)
        report.append(
            plural("Entered {count} fact in {path}.", "Entered {count} facts in {path}.", len(facts), path=path)
        )
    by_dry = shortages(entry.entered.after)
    if not by_dry:
        return [*report, tr("No dredger is burning fuel.")]
    first = by_dry[:_FIRST_FEW]
    first_low = min(by_dry, key=lambda one: one.low_at)
    if first_low not in first:
        first.append(first_low)
    rows = [[vessel_name(one.name), _low_text(one), when(one.dry_at)] for one in first]
    table = Table([tr("Dredger"), numeric(in_context("column", "Low at")), numeric(tr("Dry at"))], rows)
    return [*report, tr("First to run low or dry, if nothing is delivered:"), table.without_empty_columns()]


def _low_text(shortage: Shortage) -> str:
    """When it is low, unless it has no reserve."""
    if shortage.low_at == shortage.dry_at:
        return ""
    return when(shortage.low_at)


def sheet_document(entry: SheetEntry) -> dict[str, Any]:
    """A sheet's entry as JSON."""
    after = entry.entered.after
    return {
        "format": FORMAT,
        "kind": "sheet",
        "fleet": str(entry.path),
        "time": time_data(entry.sheet.survey.minute),
        "entered": entry.is_kept,
        "ids": [fact.id for fact in entry.entered.facts],
        "withdrawn": [fact.id for fact in entry.entered.withdrawn],
        "facts": [fact_data(fact) for fact in entry.entered.facts],
        "changes": list(map(str, change_lines(entry))),
        "notices": list(map(str, [*entry.sheet.survey.layout_notes, *sheet_notices(entry)])),
        "doubts": [doubt_data(doubt, after.river.density) for doubt in entry.entered.doubts],
        "drifts": [drift_data(drift) for drift in entry.drifts],
        "dredgers": [
            {"name": one.name, "low_at": time_data(one.low_at), "dry_at": time_data(one.dry_at)}
            for one in shortages(after)
        ],
    }
