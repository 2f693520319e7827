"""What `fuelrun report` says of an entry in a fleet, in words and as JSON."""

from collections.abc import Iterator, Sequence
from typing import Any

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.books.roster import RIVER, Member
from fuelrun.fleet.drift.drift_words import drift_data, drift_sentence
from fuelrun.fleet.entries.entered import Entered
from fuelrun.fleet.reports.answers import questions
from fuelrun.fleet.reports.report import Reported
from fuelrun.fleet.wording.doubt_words import doubt_data, doubt_sentence
from fuelrun.fleet.wording.fact_words import fact_text, member_text, vessel_name, when, when_in_full
from fuelrun.wording.numbers import litres
from fuelrun.wording.text import listing
from scenarios.formats.facts import fact_data
from scenarios.formats.fields import FORMAT
from scenarios.model.fact import Fact
from scenarios.text.messages import Unfilled, plural, tr, unfilled

_MOST_LISTED = 12  # facts or doubts
_OF_A_TANK = ("reading", "served", "working")
_OF_A_HOLD = ("served", "loaded", "transferred")
_RECORDED = unfilled("Recorded as fact {id}: {fact}.")
_WITHDRAWN = unfilled("Withdrawn: fact {id}, {fact}.")
_RESTORED = unfilled("It stands again: fact {id}, {fact}.")


def report_lines(reported: Reported) -> list[str]:
    """The result: each fact with its id and its whole date, what it comes to, and what is left to answer."""
    entered = reported.entered
    lines = [
        *_listed(_WITHDRAWN, entered.withdrawn),
        *_listed(_RESTORED, entered.restored),
        *_recorded(entered.facts),
    ]
    if reported.known:
        lines.append(
            plural(
                "The fleet had {count:,} of these facts already, and it is not entered again.",
                "The fleet had {count:,} of these facts already, and they are not entered again.",
                reported.known,
            )
        )
    if joined := _joined(entered):
        lines.append(tr("New in the fleet: {members}.", members=listing([member_text(*one) for one in joined])))
    if len(entered.facts) == 1:
        lines += outcome_lines(entered.facts[0], entered.after)
    return [*lines, *map(drift_sentence, reported.drifts), *questions(reported.unconfirmed)]


def report_warnings(reported: Reported) -> list[str]:
    """The doubts that the entry raised."""
    doubts = reported.entered.doubts
    density = reported.entered.after.river.density
    warnings = [doubt_sentence(doubt, density) for doubt in doubts[:_MOST_LISTED]]
    if rest := doubts[_MOST_LISTED:]:
        warnings.append(plural("there is {count:,} more doubt", "there are {count:,} more doubts", len(rest)))
    return warnings


def report_document(reported: Reported, *, with_facts: bool) -> dict[str, Any]:
    """The JSON of `report`. `with_facts` adds them as they were stored, which a file's author has no need of."""
    entered = reported.entered
    density = entered.after.river.density
    document: dict[str, Any] = {"format": FORMAT, "kind": "report", "ids": list(reported.ids)}
    if with_facts:
        document["facts"] = [{"id": fact.id, **fact_data(fact)} for fact in entered.facts]
    return document | {
        "withdrawn": [fact.id for fact in entered.withdrawn],
        "restored": [fact.id for fact in entered.restored],
        "doubts": [doubt_data(doubt, density) for doubt in entered.doubts],
        "unconfirmed": [one.data for one in reported.unconfirmed],
        "drifts": [drift_data(drift) for drift in reported.drifts],
    }


def _recorded(facts: Sequence[Fact]) -> list[str]:
    if len(facts) <= _MOST_LISTED:
        return _listed(_RECORDED, facts)
    minutes = [fact.minute for fact in facts]
    summary = plural(
        "Recorded {count:,} fact, with ids {first} to {last}, from {start} to {end}.",
        "Recorded {count:,} facts, with ids {first} to {last}, from {start} to {end}.",
        len(facts),
        first=str(facts[0].id),
        last=str(facts[-1].id),
        start=when_in_full(min(minutes)),
        end=when_in_full(max(minutes)),
    )
    return [summary]


def _listed(sentence: Unfilled, facts: Sequence[Fact]) -> list[str]:
    lines: list[str] = []
    for fact in facts[:_MOST_LISTED]:
        phrase = tr("“{time}, {text}”", time=when_in_full(fact.minute), text=fact_text(fact))
        lines.append(sentence(id=str(fact.id), fact=phrase))
    if len(facts) > _MOST_LISTED:
        lines.append(tr("and {count} more", count=len(facts) - _MOST_LISTED))
    return lines


def _joined(entered: Entered) -> list[Member]:
    before = entered.before.roster.keys
    return [member for member in entered.after.roster.keys if member not in before and member != RIVER]


def outcome_lines(fact: Fact, ledger: Ledger) -> Iterator[str]:
    """Where all the facts now leave the tank, the holds and the store that one of them moved."""
    book = ledger.dredgers.get(fact.dredger)
    if book and book.tank and fact.kind in _OF_A_TANK and (dry_at := book.tank.empty_at) is not None:
        yield tr("With no more fuel, {name} is dry from {time}.", name=vessel_name(fact.dredger), time=when(dry_at))
    for name in (fact.tanker, fact.into):
        if fact.kind in _OF_A_HOLD and (hold := ledger.tankers.get(name)):
            yield tr("{name} is left with {litres} L aboard.", name=vessel_name(name), litres=litres(hold.aboard))
    if fact.kind in ("loaded", "received") and ledger.store.stock is not None:
        yield tr("The base is left with {litres} L in store.", litres=litres(ledger.store.stock))
