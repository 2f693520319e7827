"""What a fleet file holds around the minute of one sheet: the facts that it replaces, and those before and after."""

from collections.abc import Sequence
from datetime import timedelta
from functools import cached_property

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.books.roster import Member, founding_facts, member_of, vessels_of
from fuelrun.fleet.sheets.figure_history import FIGURE_KINDS, FigureHistory, Figures, is_as_on_its_sheet, stated_by
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.fact import Fact, Subject, in_order
from scenarios.tables.reading_time import LATEST_ROW, OLDEST_ROW

_MINUTE = timedelta(minutes=1)


def members_in(fact: Fact) -> list[Member]:
    """Every member that a fact is about."""
    if fact.kind == "changed":
        return [member_of(fact)]
    return vessels_of(fact)


def _corrections(facts: Sequence[Fact]) -> dict[int, Fact]:
    """By the id of each of some `facts` that has been corrected, the one of them that stands in its place."""
    by_id = {fact.id: fact for fact in facts}
    found = {}
    for standing in (fact for fact in facts if not fact.withdrawn):
        fact = standing
        while fact.corrects in by_id and fact.corrects not in found:
            fact = by_id[fact.corrects]
            found[fact.id] = standing
    return found


def _is_mended(fact: Fact, correction: Fact) -> bool:
    """Whether a `correction` only gives other values to the figures of a sheet's fact, which are then its old ones."""
    if not is_as_on_its_sheet(fact) or (fact.kind, fact.minute) != (correction.kind, correction.minute):
        return False
    member, figures = stated_by(fact)
    other, mended = stated_by(correction)
    return member == other and figures.keys() <= mended.keys()


class SheetRecord:
    """A fleet file, as a sheet of some minute finds it.

    Attributes:
        file: The open file.
        minute: The sheet's.
        other_readings: The minute, dredger and litres of those of its days that did not come with it.
        own: The standing facts of an earlier sheet of the same minute.
        corrected: The facts of such a sheet that somebody has replaced by hand.
        changes: All the standing facts about figures, the sheet's own included.
        founding: The first of them about each member.
        before: The figures in force when the sheet comes, without its own.
    """

    def __init__(self, file: FleetFile, minute: int) -> None:
        self.file = file
        self.minute = minute
        window = minute - OLDEST_ROW // _MINUTE, minute + LATEST_ROW // _MINUTE
        readings = file.facts(*window, kinds=("reading",), withdrawn=True)
        near = [*readings, *(fact for fact in file.facts(minute, minute, withdrawn=True) if fact.kind != "reading")]
        changes = file.facts(kinds=FIGURE_KINDS, withdrawn=True)
        corrections = _corrections([*near, *changes])
        of_the_sheet = [fact for fact in near if self._is_of_the_sheet(fact)]
        self.other_readings = {
            (fact.minute, fact.dredger, fact.litres)
            for fact in readings
            if not fact.withdrawn and not self._is_of_the_sheet(fact)
        }
        self.own = sorted((fact for fact in of_the_sheet if not fact.withdrawn), key=lambda fact: fact.id)
        self.corrected = [fact for fact in of_the_sheet if fact.id in corrections]
        self.changes = [fact for fact in changes if not fact.withdrawn]
        self.founding = founding_facts(self.changes)
        mended = [fact for fact in changes if fact.id in corrections and _is_mended(fact, corrections[fact.id])]
        earlier = [*self.earlier_changes, *(fact for fact in mended if fact.minute <= minute)]
        self.before = FigureHistory(sorted(earlier, key=in_order))

    def _is_of_the_sheet(self, fact: Fact) -> bool:
        return (
            is_as_on_its_sheet(fact)
            and (fact.minute if fact.sheet_minute is None else fact.sheet_minute) == self.minute
        )

    @property
    def earlier_changes(self) -> list[Fact]:
        """The standing facts about figures up to the sheet's minute, but for its own."""
        return [fact for fact in self.changes if fact.minute <= self.minute and not self._is_of_the_sheet(fact)]

    def names(self, what: Subject) -> list[str]:
        """Those of every member of a sort that the fleet has ever had."""
        return [name for sort, name in self.founding if sort == what]

    def is_new(self, member: Member) -> bool:
        """Whether it would be this sheet that puts a member in the fleet."""
        founding = self.founding.get(member)
        return founding is None or founding.minute > self.minute or self._is_of_the_sheet(founding)

    def present(self, what: Subject) -> list[str]:
        """The names of the members of a sort that are in the fleet without this sheet."""
        members = [(what, name) for name in self.names(what)]
        return [member[1] for member in members if not self.is_new(member) and member not in self.before.retired]

    def own_figures(self, member: Member) -> Figures:
        """What the earlier sheet of the same minute said of a member."""
        return dict(self._own_figures.get(member, {}))

    @cached_property
    def _own_figures(self) -> dict[Member, Figures]:
        by_member: dict[Member, Figures] = {}
        for member, figures in (stated_by(fact) for fact in self.own if fact.kind in FIGURE_KINDS):
            by_member.setdefault(member, {}).update(figures)
        return by_member

    @cached_property
    def ledger(self) -> Ledger:
        """The ledger at the sheet's minute."""
        return self.file.ledger(self.minute)

    def later_founding(self, member: Member) -> Fact | None:
        """The fact that puts a member in the fleet, if that comes after this sheet."""
        founding = self.founding.get(member)
        if founding and founding.minute > self.minute:
            return founding
        return None

    @cached_property
    def named_elsewhere(self) -> set[Member]:
        """The members that some fact names which is not this sheet's. It reads the whole file."""
        others = (fact for fact in self.file.facts() if not self._is_of_the_sheet(fact))
        return {member for fact in others for member in members_in(fact)}

    @cached_property
    def next_sheets(self) -> dict[str, int]:
        """By a dredger's name, the minute of the next sheet that lists it. Every sheet gives each an order, or 0."""
        minutes: dict[str, int] = {}
        for fact in self.file.facts(self.minute + 1, kinds=("order",)):
            if fact.from_sheet:
                minutes.setdefault(fact.dredger, fact.minute)
        return minutes
