"""Which tanker a report is about, where it does not say."""

from collections.abc import Sequence

from fuelrun.fleet.books.hold_book import HoldBook
from fuelrun.fleet.books.ledger import Ledger
from scenarios.model.fact import FactKind
from scenarios.text.errors import InputError, first_few
from scenarios.text.messages import tr

_MOST_NAMED = 8


def which_tanker(ledger: Ledger, kind: FactKind, scheduled: Sequence[str] = (), into: str = "") -> str:
    """The only tanker that can be meant, by the `ledger` of a fact's minute. It is refused if several can.

    `scheduled` are the tankers for which the schedule has such a call, loading or departure. A transfer is not from
    the tanker that it is `into`.
    """
    books = {name: book for name, book in ledger.tankers.items() if not book.retired and name != into}
    placed = [name for name, book in books.items() if _is_in_place(book, kind)]
    able = [name for name in placed if not books[name].broken]
    expected = [name for name in books if name in scheduled and not books[name].broken]
    expected_there = [name for name in expected if name in placed]
    for candidates in (list(books), expected, expected_there, placed, able):
        if len(candidates) == 1:
            return candidates[0]
    if not books:
        raise InputError(tr("the fleet has no tanker that this could be about; enter one with --add"))
    raise say_which_tanker(list(books))


def say_which_tanker(names: Sequence[str]) -> InputError:
    """The refusal of a report that may be about any of several tankers."""
    return InputError(tr("say which tanker, with --tanker: {names}", names=first_few(names, _MOST_NAMED)))


def _is_in_place(book: HoldBook, kind: FactKind) -> bool:
    """Whether a tanker is as it would be just before a fact of this kind."""
    if kind == "repaired":
        return book.broken
    if kind in ("left", "loaded"):
        return book.place is None
    return book.place is not None
