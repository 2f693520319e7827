"""Entering facts in a fleet file and taking them back: all or none, with the doubts that this raises."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace

from fuelrun.fleet.books.doubts import Doubt
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.books.roster import member_of
from fuelrun.fleet.entries.entry_doubts import doubts_on_entry
from fuelrun.fleet.entries.fact_faults import Fault, figure_faults, name_faults
from fuelrun.fleet.storage.fleet_file import Entry, FleetFile
from scenarios.model.fact import Fact
from scenarios.text.errors import InputError, at_place
from scenarios.text.messages import tr

Places = Callable[[int], str]  # names a fact in a refusal, from its place among those given


@dataclass(frozen=True)
class Entered:
    """What one entry did to a fleet.

    Attributes:
        facts: Those added, with their ids, in the order given.
        withdrawn: Those taken back.
        doubts: Those that the fleet did not have before.
        before: The ledger at the last fact, without the entry.
        after: The same, with it.
        restored: The facts that stand again, after an undo.
        unadopted: Whether an undo took back a schedule.
    """

    facts: tuple[Fact, ...]
    withdrawn: tuple[Fact, ...]
    doubts: tuple[Doubt, ...]
    before: Ledger
    after: Ledger
    restored: tuple[Fact, ...] = ()
    unadopted: bool = False


def enter(
    file: FleetFile,
    facts: Iterable[Fact],
    *,
    withdraw: Iterable[Fact | int] = (),
    keep: bool = True,
    places: Places | None = None,
    then: Callable[[Entry], None] | None = None,
) -> Entered:
    """Add some `facts` and take back others, given as such or by id, in one entry.

    Without `keep` it is only tried. A fact that is merely surprising is entered, with a doubt. `then` may add a
    schedule to the same entry, once the facts are in it.

    Raises:
        InputError: With every fault, if any fact is malformed or any to `withdraw` does not stand. Nothing is entered.
    """
    new = list(facts)
    with file.entry(keep=keep) as entry:
        before = file.ledger()
        numbers = dict.fromkeys(one.id if isinstance(one, Fact) else one for one in withdraw)
        old = [standing_fact(file, number) for number in numbers]
        refuse(faults_of(file, before, new, old), places)
        span = file.span()
        entry.withdraw(old)
        added = _added(entry, new, old)
        entry.withdraw(kept for kept, given in zip(added, new, strict=True) if given.withdrawn)
        if then:
            then(entry)
        after = file.ledger()
        standing = [kept for kept, given in zip(added, new, strict=True) if not given.withdrawn]
        doubts = (*new_doubts(before, after), *doubts_on_entry(file, standing, before, span))
    return Entered(tuple(added), tuple(old), doubts, before, after)


def _added(entry: Entry, new: Sequence[Fact], old: Sequence[Fact]) -> list[Fact]:
    """Add some `new` facts. One that `corrects` another of them, by the id that it came with, gets its new id."""
    places = {fact.id: index for index, fact in enumerate(new) if fact.id}
    replaced = {fact.id for fact in old}
    added: list[Fact] = []
    waiting: list[Fact] = []
    for index, fact in enumerate(new):
        if fact.corrects and places.get(fact.corrects, index) < index:
            added += entry.add(waiting)
            waiting = [replace(fact, corrects=added[places[fact.corrects]].id)]
        elif fact.corrects and fact.corrects not in replaced:
            waiting.append(replace(fact, corrects=None))
        else:
            waiting.append(fact)
    return added + entry.add(waiting)


def undo(file: FleetFile, *, keep: bool = True) -> Entered:
    """Take back this user's last whole entry. Without `keep` that is only tried."""
    with file.entry(keep=keep) as entry:
        before = file.ledger()
        schedule = file.schedule_data(None)
        undone = entry.undo()
        if undone is None:
            raise InputError(tr("you have no entry to undo in this fleet; withdraw another's fact with --withdraw ID"))
        fallen, restored = undone
        after = file.ledger()
        unadopted = file.schedule_data(None) != schedule
    return Entered((), tuple(fallen), new_doubts(before, after), before, after, tuple(restored), unadopted)


def standing_fact(file: FleetFile, number: int) -> Fact:
    """The fact with this id, which is refused unless it stands."""
    fact = file.fact(number)
    if fact is None:
        raise InputError(tr("there is no fact {id}; `fuelrun status --facts` lists them", id=str(number)))
    if not fact.withdrawn:
        return fact
    for other in file.facts():
        if other.corrects == number:
            raise InputError(tr("fact {id} has been replaced by fact {other}", id=str(number), other=str(other.id)))
    raise InputError(tr("fact {id} is withdrawn already", id=str(number)))


def faults_of(file: FleetFile, ledger: Ledger, new: Sequence[Fact], old: Sequence[Fact] = ()) -> list[Fault]:
    """What is malformed in some `new` facts, for a file with this `ledger` from which the `old` ones are to go."""
    if not any(fact.kind == "changed" for fact in (*new, *old)):
        return list(name_faults(new, ledger.roster.keys))
    gone = {fact.id for fact in old}
    changes = [fact for fact in file.facts(kinds=("changed", "retired")) if fact.id not in gone]
    members = [member_of(fact) for fact in changes if fact.kind == "changed"]
    return [*name_faults(new, members), *figure_faults(new, changes)]


def refuse(faults: Iterable[Fault], places: Places | None) -> None:
    """Raise an InputError with all the `faults`, in the order of their facts, if there is any."""
    problems = []
    for index, problem in sorted(faults, key=lambda fault: fault[0]):
        place = places(index) if places else ""
        problems.append(at_place(place, problem))
    if problems:
        raise InputError(*problems)


def new_doubts(before: Ledger, after: Ledger) -> tuple[Doubt, ...]:
    """Those that an entry raises. An old one is among them if it stands again, as when a hold is back below 0."""
    stood = set(map(_identity, before.standing_doubts()))
    known = stood.union(map(_identity, before.doubts))
    doubts = [doubt for doubt in after.doubts if _identity(doubt) not in known]
    doubts += [doubt for doubt in after.standing_doubts() if _identity(doubt) not in stood]
    return tuple({_identity(doubt): doubt for doubt in doubts}.values())


def _identity(doubt: Doubt) -> Hashable:
    """What makes two doubts one, though the figure that was expected may have changed."""
    return doubt.kind, doubt.fact.id, doubt.other and doubt.other.id
