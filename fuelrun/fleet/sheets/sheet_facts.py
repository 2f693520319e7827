"""A sheet as facts: its readings and its orders, and those of its figures that are news."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

from fuelrun.fleet.books.roster import RIVER, Member
from fuelrun.fleet.sheets.figure_history import FIGURE_KINDS, TITLE, WORKING, FigureHistory, Figures, keys_of, stated_by
from fuelrun.fleet.sheets.sheet_figures import ABOARD, in_the_fleet_s_names, stated_figures
from fuelrun.fleet.sheets.sheet_record import SheetRecord, members_in
from scenarios.model.fact import Fact, in_order
from scenarios.model.survey import Survey, SurveyedDredger
from scenarios.text.numbers import Exact, exact

_sheet_fact = partial(Fact, from_sheet=True)


class Change(NamedTuple):
    """One figure of a member: as the fleet has it, and as a sheet gives it."""

    member: Member
    figure: str
    old: Any
    new: Any


@dataclass
class SheetFacts:
    """What entering a sheet comes to.

    Attributes:
        survey: What it says, under the fleet's own names.
        facts: All that are the sheet's, whether or not they stand already.
        add: The facts to enter.
        withdraw: Those to take back.
        replaces: Whether a sheet of the same minute has been entered.
        joined: The members that it puts in the fleet.
        changes: The figures that it changes.
        outdated: Those in which it repeats an old value, so that a report stands.
        restored: Those that it changes only until a later sheet, with that sheet's minute.
        retired: The members that it lists although they have left the fleet.
        missing: The vessels that it lacks, and that stay.
        dropped: The members that only the replaced sheet had, and that go.
        away: The tankers that it gauges while they are out.
        stale_gauges: Those that are out, and of which it repeats an old figure. No gauge is entered for them.
    """

    survey: Survey
    facts: list[Fact] = field(default_factory=list)
    add: list[Fact] = field(default_factory=list)
    withdraw: list[Fact] = field(default_factory=list)
    replaces: bool = False
    joined: list[Member] = field(default_factory=list)
    changes: list[Change] = field(default_factory=list)
    outdated: list[Change] = field(default_factory=list)
    restored: list[tuple[Change, int]] = field(default_factory=list)
    retired: list[Member] = field(default_factory=list)
    missing: list[Member] = field(default_factory=list)
    dropped: list[Member] = field(default_factory=list)
    away: list[str] = field(default_factory=list)
    stale_gauges: list[str] = field(default_factory=list)


def sheet_facts(survey: Survey, record: SheetRecord) -> SheetFacts:
    """The facts that a `survey` adds to a fleet, and those that it replaces."""
    survey = in_the_fleet_s_names(survey, record)
    sheet = SheetFacts(survey, replaces=bool(record.own))
    stated = stated_figures(survey, record)
    if not record.is_new(RIVER) and survey.is_scenario:
        stated[RIVER].pop(TITLE, None)  # each day's scenario has its own
    sheet.retired = [member for member in stated if member in record.before.retired and not record.is_new(member)]
    later: list[Fact] = []
    for member, figures in stated.items():
        if member in sheet.retired:
            continue
        if record.is_new(member):
            sheet.joined.append(member)
            sheet.facts += _founding(member, figures, record)
            later += _at_its_founding(member, figures, record)
        else:
            aboard = figures.pop(ABOARD, None)
            sheet.facts += _news(member, figures, record, sheet)
            if aboard is not None:
                sheet.facts += _gauge(member[1], exact(aboard), record, sheet)
    for dredger in survey.dredgers:
        if ("dredger", dredger.name) not in sheet.retired:
            sheet.facts += _reading_and_order(dredger, stated["dredger", dredger.name], record)
    _keep_the_missing(stated, record, sheet)
    _set_against_own(record, sheet)
    old = FigureHistory(fact for fact in record.changes if fact.minute <= record.minute)
    added = [fact for fact in sheet.add if fact.kind in FIGURE_KINDS]
    withdrawn = {fact.id for fact in sheet.withdraw}
    kept = [fact for fact in record.changes if fact.minute <= record.minute and fact.id not in withdrawn]
    new = FigureHistory(sorted([*kept, *added], key=lambda fact: in_order(fact)[:2]))
    sheet.changes = list(_differences(old, new))
    sheet.add += [*later, *_restorations(old, new, record, sheet)]
    return sheet


def _changed(member: Member, figures: Figures, minute: int) -> Fact:
    what, name = member
    return _sheet_fact("changed", minute, what=what, name=figures.get(TITLE, name), keys=keys_of(figures))


def _stating(member: Member, figures: Figures, minute: int, *, moves: bool) -> Iterator[Fact]:
    """The facts that give a member some figures. If it `moves`, a dredger's kilometre is a fact of its own."""
    figures = dict(figures)
    working = figures.pop(WORKING, None)
    if moves and member[0] == "dredger":
        yield _sheet_fact("moved", minute, dredger=member[1], km=exact(figures.pop("km")))
    if figures:
        yield _changed(member, figures, minute)
    if working is not None:
        yield _sheet_fact("working" if working else "stopped", minute, dredger=member[1])


def _founding(member: Member, figures: Figures, record: SheetRecord) -> Iterator[Fact]:
    given = {figure: value for figure, value in figures.items() if value is not None}
    if member == RIVER:
        given.setdefault(TITLE, record.file.path.stem)
    yield _changed(member, given, record.minute)
    if given.get(WORKING) is False:
        yield _sheet_fact("stopped", record.minute, dredger=member[1])


def _at_its_founding(member: Member, figures: Figures, record: SheetRecord) -> Iterator[Fact]:
    """What a member's first sheet meant by its founding, once an older sheet with these `figures` brings it in sooner.

    A tanker's `aboard` becomes a gauge. A dredger was at work and had no remarks, unless that sheet said otherwise.
    """
    founding = record.later_founding(member)
    if founding is None:
        return
    if founding.keys.get(ABOARD) is not None:
        yield _sheet_fact("aboard", founding.minute, tanker=member[1], litres=exact(founding.keys[ABOARD]))
    said = FigureHistory(fact for fact in record.changes if fact.minute == founding.minute)
    unsaid = {figure: said.value(member, figure) for figure in (WORKING, "remarks") if figure in figures}
    differing = {
        figure: value for figure, value in unsaid.items() if value in (True, None) and value != figures[figure]
    }
    yield from _stating(member, differing, founding.minute, moves=False)


def _news(member: Member, figures: Figures, record: SheetRecord, sheet: SheetFacts) -> Iterator[Fact]:
    """The facts for those of a member's figures that are new.

    One that has caught up with a report is stated too, so that a later return to the old value is known for news.
    """
    news = {}
    moves = False
    for figure, value in figures.items():
        verdict = record.before.verdict(member, figure, value)
        change = Change(member, figure, record.before.value(member, figure), value)
        if verdict == "new":
            news[figure] = value
            moves = moves or figure == "km"
        elif verdict == "caught up":
            news[figure] = change.old
        elif verdict == "outdated":
            sheet.outdated.append(change)
    return _stating(member, news, record.minute, moves=moves)


def _gauge(name: str, litres: Exact, record: SheetRecord, sheet: SheetFacts) -> Iterator[Fact]:
    """A tanker's gauge, unless it is out and the sheet has only what it left with, or what an earlier sheet had."""
    file = record.file
    book = record.ledger.tankers.get(name)
    if book and book.left_at is not None and book.left_at < record.minute:
        on_leaving = file.ledger(book.left_at).tankers[name]
        gauges = file.facts(book.left_at, record.minute - 1, kinds=("aboard",))
        old = [fact.litres for fact in gauges if fact.tanker == name and fact.from_sheet]
        if litres in old or (on_leaving.is_gauged and litres == on_leaving.aboard):
            sheet.stale_gauges.append(name)
            return
        sheet.away.append(name)
    yield _sheet_fact("aboard", record.minute, tanker=name, litres=litres)


def _reading_and_order(dredger: SurveyedDredger, figures: Figures, record: SheetRecord) -> Iterator[Fact]:
    """A dredger's reading, and its order. One of 0 is entered too, since an older sheet may yet come with one."""
    minute = record.minute
    if dredger.fuel is not None:
        reading = _sheet_fact("reading", minute, dredger=dredger.name, litres=dredger.fuel)
        if dredger.read_at is not None:
            reading = replace(reading, minute=dredger.read_at, sheet_minute=minute)
        # A row keeps its old reading and its old time for as long as no newer one comes in.
        if dredger.read_at is None or (reading.minute, reading.dredger, reading.litres) not in record.other_readings:
            yield reading
    litres = _room(dredger, figures, record) if isinstance(dredger.order, str) else dredger.order
    yield _sheet_fact("order", minute, dredger=dredger.name, litres=litres, due=dredger.due if litres else None)


def _room(dredger: SurveyedDredger, figures: Figures, record: SheetRecord) -> int:
    """The litres that would fill a dredger's tank, by its reading or else by the reckoning."""
    member: Member = ("dredger", dredger.name)
    tank = figures.get("tank")
    if tank is None or record.before.verdict(member, "tank", tank) == "outdated":
        tank = record.before.value(member, "tank")
    level = dredger.fuel
    if level is None and (book := record.ledger.dredgers.get(dredger.name)):
        level = book.level
    return max(math.floor(exact(tank or 0) - (level or 0)), 0)


def _keep_the_missing(stated: dict[Member, Figures], record: SheetRecord, sheet: SheetFacts) -> None:
    """Note the vessels that the sheet lacks. One that joined with the sheet that it replaces stays if it is in use."""
    absent: list[Member] = [("dredger", name) for name in record.present("dredger")]
    absent += [("tanker", name) for name in record.present("tanker")]
    for member in record.founding:
        if member in stated or not record.own_figures(member) or not record.is_new(member):
            continue
        if member in record.named_elsewhere:
            absent.append(member)
            sheet.facts += [fact for fact in record.own if member in members_in(fact)]
        else:
            sheet.dropped.append(member)
    passed_over = {("dredger", name) for name in sheet.survey.left_out}
    sheet.missing = [member for member in absent if member not in stated and member not in passed_over]


def _set_against_own(record: SheetRecord, sheet: SheetFacts) -> None:
    """Add only the facts that the sheet of the same minute lacked, and withdraw only those that this one lacks.

    The `changed` facts go together, since members join in the order of their entry.
    """
    wanted = [fact for fact in sheet.facts if fact not in record.corrected]
    kept = set(wanted) & set(record.own)
    if any(fact.kind == "changed" and _founds(fact, sheet) for fact in set(wanted) - kept):
        kept = {fact for fact in kept if fact.kind != "changed"}
    sheet.withdraw = [fact for fact in record.own if fact not in kept]
    sheet.add = [replace(fact, id=0, corrects=None) for fact in wanted if fact not in kept]
    refounded = {members_in(fact)[0] for fact in sheet.add if fact.kind == "changed" and _founds(fact, sheet)}
    for fact in record.earlier_changes:  # a report of that very minute must still come after the founding
        if fact.kind == "changed" and fact.minute == record.minute and members_in(fact)[0] in refounded:
            sheet.withdraw.append(fact)
            sheet.add.append(replace(fact, id=0, corrects=fact.id))


def _founds(fact: Fact, sheet: SheetFacts) -> bool:
    return members_in(fact)[0] in (*sheet.joined, *sheet.missing)


def _differences(old: FigureHistory, new: FigureHistory) -> Iterator[Change]:
    """Each figure that differs, of the members that are in both."""
    for member in old.members:
        if figures := new.figures(member):
            for figure in old.figures(member) | figures:
                change = Change(member, figure, old.value(member, figure), new.value(member, figure))
                if change.old != change.new:
                    yield change


def _restorations(old: FigureHistory, new: FigureHistory, record: SheetRecord, sheet: SheetFacts) -> Iterator[Fact]:
    """The facts by which a later sheet keeps each figure of a dredger that it only repeated, and this one changes."""
    if not sheet.changes:
        return
    later = [(fact.minute, stated_by(fact)) for fact in record.changes if fact.minute > record.minute]
    for name, minute in record.next_sheets.items():
        member: Member = ("dredger", name)
        since = {figure for time, (other, stated) in later if other == member and time <= minute for figure in stated}
        figures = {}
        for figure in (change.figure for change in sheet.changes if change.member == member):
            value = old.by_sheets(member, figure)
            if value is not None and figure not in since and new.verdict(member, figure, value) == "new":
                figures[figure] = value
                sheet.restored.append((Change(member, figure, new.value(member, figure), value), minute))
        yield from _stating(member, figures, minute, moves="km" in figures)
