"""Who and what is in a fleet: the keys that `changed` facts have given to its river, vessels and locks."""

from collections.abc import Iterable
from typing import Any

from scenarios.formats.figures import Keys, changed_keys
from scenarios.model.fact import Fact, Subject, in_order

Member = tuple[Subject, str]  # what it is, and its name. The river has none
RIVER: Member = ("river", "")
# The keys by which a fact that founds a member is told from one that only changes some of its figures.
_FOUNDING_KEYS: dict[Subject, tuple[tuple[str, ...], ...]] = {
    "river": (("base_km",),),
    "tanker": (("pump_rate", "speed_out", "speed_back"), ("pump_rate", "speed_up", "speed_down")),
    "dredger": (("km", "tank", "burn"),),
    "lock": (("km", "minutes"),),
}


def member_of(fact: Fact) -> Member:
    """What a `changed` or a `retired` fact is about."""
    assert fact.what
    if fact.what == "river":
        return RIVER
    return fact.what, fact.name


def vessels_of(fact: Fact) -> list[Member]:
    """The tankers and the dredger that a fact names, which must be in the fleet."""
    if fact.kind == "retired":
        return [member_of(fact)]
    named: list[Member] = [("tanker", fact.tanker), ("tanker", fact.into), ("dredger", fact.dredger)]
    return [member for member in named if member[1]]


def founding_facts(facts: Iterable[Fact]) -> dict[Member, Fact]:
    """The first `changed` fact about each member. Its figures also hold for any fact that is earlier still.

    In one minute, one with all the figures comes before the rest, since a correction is entered after them.
    """
    found: dict[Member, Fact] = {}
    for fact in sorted((fact for fact in facts if fact.kind == "changed"), key=in_order):
        first = found.setdefault(member_of(fact), fact)
        if first.minute == fact.minute and _could_found(fact) and not _could_found(first):
            found[member_of(fact)] = fact
    return found


def _could_found(fact: Fact) -> bool:
    what, _ = member_of(fact)
    return any(all(key in fact.keys for key in keys) for keys in _FOUNDING_KEYS[what])


class Roster:
    """The keys in force for each member, in the order in which they joined.

    Attributes:
        keys: By member.
        changed_at: The minute of the fact that last changed each.
    """

    def __init__(self) -> None:
        self.keys: dict[Member, dict[str, Any]] = {}
        self.changed_at: dict[Member, int] = {}

    def after(self, member: Member, changes: Keys) -> dict[str, Any]:
        """The keys that a member would have after some changes."""
        return changed_keys(self.keys.get(member, {}), changes)

    def put(self, member: Member, keys: dict[str, Any], minute: int) -> None:
        """Put a member's keys in force."""
        self.keys[member] = keys
        self.changed_at[member] = minute
