"""What each of a fleet's figures has been since a sheet last gave it. That tells a sheet's news from its old news."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, Literal

from fuelrun.fleet.books.roster import Member, member_of
from scenarios.formats.burn import read_burn
from scenarios.formats.exact_json import dump_json, parse_json
from scenarios.formats.fields import Fields
from scenarios.model.fact import Fact, FactKind
from scenarios.model.fleet import EPOCH
from scenarios.text.numbers import exact, gap, written

# A member's keys, with each price by itself as "penalty.idle"; and whether a dredger is WORKING, and the river's TITLE.
Figures = dict[str, Any]
WORKING = "working"
TITLE = "title"
FIGURE_KINDS: tuple[FactKind, ...] = ("changed", "retired", "moved", "stopped", "working")
Verdict = Literal[
    "same",  # it is in force, and the sheets have said so
    "caught up",  # it is in force by a report, and this is the first sheet to have it
    "outdated",  # it was in force until a report changed it
    "new",
]
_PRICE = "penalty."


def is_as_on_its_sheet(fact: Fact) -> bool:
    """Whether a fact is a sheet's own, and not somebody's correction of one."""
    return fact.from_sheet and fact.corrects is None


def figures_in(keys: Mapping[str, Any]) -> Figures:
    """The figures in some scenario `keys`, in the types that a fleet file gives back."""
    figures: Figures = parse_json(dump_json(dict(keys)))
    if isinstance(figures.get("penalty"), dict):
        figures |= {_PRICE + key: terms for key, terms in figures.pop("penalty").items()}
    return figures


def keys_of(figures: Figures) -> dict[str, Any]:
    """The keys of the `changed` fact that gives some `figures`."""
    keys: dict[str, Any] = {}
    for figure, value in figures.items():
        if figure.startswith(_PRICE):
            keys.setdefault("penalty", {})[figure.removeprefix(_PRICE)] = value
        elif figure not in (WORKING, TITLE):
            keys[figure] = value
    return keys


def stated_by(fact: Fact) -> tuple[Member, Figures]:
    """The member that a fact of `FIGURE_KINDS` is about, and the figures that it gives."""
    figures = figures_in(fact.keys)
    if fact.what == "river" and fact.name:
        figures[TITLE] = fact.name
    if fact.what:
        return member_of(fact), figures
    if fact.kind == "moved":
        figures["km"] = written(fact.km or 0)
    else:
        figures[WORKING] = fact.kind == "working"
    return ("dredger", fact.dredger), figures


class FigureHistory:
    """The figures of each member after some facts, in the order in which they joined.

    Attributes:
        retired: The members that have left the fleet.
    """

    def __init__(self, facts: Iterable[Fact]) -> None:
        """`facts` are standing ones of `FIGURE_KINDS`, sorted by `in_order`."""
        self.retired: set[Member] = set()
        self._values: dict[Member, dict[str, list[Any]]] = {}  # what a sheet last said, and then each report
        for fact in facts:
            self._take(fact)

    def _take(self, fact: Fact) -> None:
        member, figures = stated_by(fact)
        if fact.kind == "retired":
            self.retired.add(member)
        elif fact.kind == "changed":
            self.retired.discard(member)
        for figure, value in figures.items():
            values = self._values_of(member, figure)
            if is_as_on_its_sheet(fact) or value == values[0]:
                values = []
            self._values.setdefault(member, {})[figure] = [*values, value]

    def _values_of(self, member: Member, figure: str) -> list[Any]:
        at_first = True if figure == WORKING else None
        return self._values.get(member, {}).get(figure, [at_first])

    @property
    def members(self) -> list[Member]:
        """All that have any figure."""
        return list(self._values)

    def value(self, member: Member, figure: str) -> Any:
        """The one in force, or None if the member has no such figure."""
        return self._values_of(member, figure)[-1]

    def by_sheets(self, member: Member, figure: str) -> Any:
        """The value that a sheet last gave."""
        return self._values_of(member, figure)[0]

    def figures(self, member: Member) -> Figures:
        """All that a member has in force."""
        given = self._values.get(member, {})
        return {figure: values[-1] for figure, values in given.items() if values[-1] is not None}

    def verdict(self, member: Member, figure: str, value: Any) -> Verdict:
        """What it means that a sheet gives a `figure` this `value`."""
        *earlier, present = self._values_of(member, figure)
        if _says_the_same(figure, value, present):
            return "caught up" if earlier else "same"
        if any(_says_the_same(figure, value, old) for old in earlier):
            return "outdated"
        return "new"


def _says_the_same(figure: str, value: Any, known: Any) -> bool:
    """Whether `value` adds nothing to what is `known`. A mean burn, to the litre, adds nothing to its spans."""
    if figure == "burn" and isinstance(known, dict) and isinstance(value, int | Decimal):
        mean, _ = read_burn(Fields({"burn": known}), EPOCH)
        return gap(exact(value), mean or 0) < 1
    if figure in ("mooring", "reload", "base_km"):  # each is 0 unless it is given
        return (value or 0) == (known or 0)
    return bool(value == known)
