"""A fleet's vessels and locks as people name them: by any part that only one name has."""

from collections.abc import Sequence

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.books.roster import RIVER, Member
from fuelrun.fleet.entries.fact_faults import unknown_name
from fuelrun.fleet.wording.fact_words import member_text
from scenarios.model.fact import SUBJECTS, Subject
from scenarios.model.names import matching_names
from scenarios.text.errors import InputError, first_few, quoted, suggestion
from scenarios.text.messages import tr

_MOST_NAMED = 8
_NAMED: tuple[Subject, ...] = ("tanker", "dredger", "lock")
_SUBJECT_OF: dict[str, Subject] = {
    **{what: what for what in SUBJECTS},
    "река": "river",
    "танкер": "tanker",
    "земснаряд": "dredger",
    "шлюз": "lock",
}


def find_name(ledger: Ledger, what: Subject, typed: str) -> str:
    """The name of the tanker, dredger or lock that was `typed`. A bare number is part of a name, not a position."""
    return _find(ledger, [what], typed)[1]


def find_member(ledger: Ledger, typed: str) -> Member:
    """What was `typed` as "tanker:Kama", as "river", or as a name alone."""
    what, name = split_member(typed)
    if what == "river":
        return RIVER
    if what:
        return _find(ledger, [what], name)
    return _find(ledger, _NAMED, name)


def split_member(typed: str) -> tuple[Subject | None, str]:
    """The sort of thing that `typed` begins with, if it does, and the name. A lock's name has a decimal point."""
    head, _, name = typed.partition(":")
    what = _SUBJECT_OF.get(head.strip().casefold())
    if what is None:
        name = typed
    if what == "lock":
        name = name.replace(",", ".")
    return what, " ".join(name.split())


def is_retired(ledger: Ledger, member: Member) -> bool:
    """Whether a member that has been in the fleet has left it."""
    what, name = member
    if what == "tanker":
        return ledger.tankers[name].retired
    if what == "dredger":
        return ledger.dredgers[name].retired
    return what == "lock" and name not in ledger.locks


def _find(ledger: Ledger, sorts: Sequence[Subject], typed: str) -> Member:
    """The one member of these `sorts` that was `typed`. One that has retired gives way to any that has not."""
    text = typed.strip()
    members = [member for member in ledger.roster.keys if member[0] in sorts]
    names = [name for _, name in members]
    found = [members[number - 1] for number in matching_names(names, text)]
    found = [member for member in found if not is_retired(ledger, member)] or found
    if len(found) == 1:
        return found[0]
    if found:
        choices = first_few([member_text(*member) if len(sorts) > 1 else member[1] for member in found], _MOST_NAMED)
        raise InputError(tr("{text} is part of several names: {names}", text=quoted(text), names=choices))
    if len(sorts) == 1:
        raise InputError(unknown_name(sorts[0], text, names))
    raise InputError(
        tr("the fleet has no tanker, dredger or lock {name}; {hint}", name=quoted(text), hint=suggestion(text, names))
    )
