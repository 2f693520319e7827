"""The doubts that are raised only as a fact is entered, since they are about the entry and not about the fleet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fuelrun.fleet.books.doubts import ADDED_UP, MAY_BE_FORESEEN, Doubt
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.books.roster import founding_facts
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.calendar import DAY
from scenarios.model.fact import Fact, in_order
from scenarios.model.names import like_name

_LONG_SILENCE = 30 * DAY
_REPEAT_MINUTES = 15  # within which the same command, given twice, takes two times from the clock


def doubts_on_entry(
    file: FleetFile, added: Sequence[Fact], before: Ledger, span: tuple[int, int] | None
) -> Iterator[Doubt]:
    """The doubts about some facts just `added` to a `file`, which had the ledger `before` and this `span` of facts."""
    if span is None:
        return
    typed = [fact for fact in added if not fact.from_sheet]
    yield from _of_far_times(typed, *span)
    yield from _of_like_names(file, typed, before)
    if len(added) == 1:
        yield from _of_a_repeat(file, added[0])


def _of_far_times(facts: Sequence[Fact], first: int, last: int) -> Iterator[Doubt]:
    """The first of the `facts` that lie well before the fleet began, and each that ends a long silence."""
    happened = sorted((fact for fact in facts if fact.kind not in MAY_BE_FORESEEN), key=in_order)
    if happened and happened[0].minute < first - DAY:
        yield Doubt("far time", happened[0], first)
    for fact in happened:
        if fact.minute > last + _LONG_SILENCE:
            yield Doubt("far time", fact, last)
        last = max(last, fact.minute)


def _of_like_names(file: FleetFile, facts: Sequence[Fact], before: Ledger) -> Iterator[Doubt]:
    """Each vessel that the `facts` found under nearly the name of one that the fleet has."""
    members = before.roster.keys
    for (what, name), fact in founding_facts(facts).items():
        if what not in ("tanker", "dredger") or (what, name) in members:
            continue
        like = like_name(name, [other for kind, other in members if kind == what])
        if like and (other := founding_facts(file.facts(kinds=["changed"])).get((what, like))):
            yield Doubt("like name", fact, other=other)


def _of_a_repeat(file: FleetFile, fact: Fact) -> Iterator[Doubt]:
    """The same delivery, loading or receipt a few minutes away. The ledger doubts one of the same minute."""
    if fact.kind not in ADDED_UP:
        return
    for other in file.facts(fact.minute - _REPEAT_MINUTES, fact.minute + _REPEAT_MINUTES, kinds=[fact.kind]):
        if other.minute != fact.minute and replace(other, minute=fact.minute) == fact:
            yield Doubt("repeat", fact, other=other)
            return
