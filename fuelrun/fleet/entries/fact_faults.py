"""What makes a fact malformed, and so refused: a name that the fleet lacks, or figures that cannot be used."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from fuelrun.fleet.books.roster import RIVER, Member, Roster, founding_facts, member_of, vessels_of
from fuelrun.fleet.wording.fact_words import member_text, when_in_full
from scenarios.formats.figures import Keys, dredger_figures, lock_figures, river_figures, tanker_figures
from scenarios.model.calendar import Calendar, ever_open_together
from scenarios.model.fact import Fact, Subject, in_order
from scenarios.model.names import like_name
from scenarios.text.errors import InputError, at_place, quoted, suggestion
from scenarios.text.messages import Unfilled, tr, unfilled

Fault = tuple[int, str]  # the fact's place among those given, from 0, and what is wrong with it

_UNKNOWN: dict[Subject, Unfilled] = {
    "tanker": unfilled("the fleet has no tanker {name}; {hint}"),
    "dredger": unfilled("the fleet has no dredger {name}; {hint}"),
    "lock": unfilled("the fleet has no lock {name}; {hint}"),
}


def unknown_name(what: Subject, name: str, known: Iterable[str]) -> str:
    """The refusal of a name, with the nearest of those `known`."""
    return _UNKNOWN[what](name=quoted(name), hint=suggestion(name, known))


def name_faults(facts: Sequence[Fact], members: Collection[Member]) -> Iterator[Fault]:
    """Each name in some new `facts` that is neither one of the fleet's `members` nor founded by one of those facts."""
    founded = [member_of(fact) for fact in facts if fact.kind == "changed" and not fact.withdrawn]
    known = dict.fromkeys([*members, *founded])
    refusals: dict[Member, str] = {}
    for index, fact in enumerate(facts):
        for member in vessels_of(fact):
            if member in known or fact.withdrawn:
                continue
            what, name = member
            if member not in refusals:
                refusals[member] = unknown_name(what, name, [other for kind, other in known if kind == what])
            yield index, refusals[member]


def figure_faults(facts: Sequence[Fact], standing: Sequence[Fact]) -> Iterator[Fault]:
    """Each new `changed` fact whose figures cannot be used, among the `standing` changes and retirements."""
    first_id = 1 + max((fact.id for fact in standing), default=0)
    new = [
        replace(fact, id=first_id + index)
        for index, fact in enumerate(facts)
        if fact.kind in ("changed", "retired") and not fact.withdrawn
    ]
    founding = founding_facts(standing)
    figures = _Figures()
    for fact in sorted([*standing, *new], key=in_order):
        is_new = fact.id >= first_id
        try:
            figures.take(fact, strictly=is_new)
        except InputError as error:
            if is_new:
                for problem in _explained(fact, error.problems, figures.roster, founding):
                    yield fact.id - first_id, at_place(member_text(fact.what or "river", fact.name), problem)


def _explained(fact: Fact, problems: Sequence[str], roster: Roster, founding: Mapping[Member, Fact]) -> Sequence[str]:
    """The `problems` of a change. One that fails to found a member may only have the wrong time or name."""
    member = member_of(fact)
    if member in roster.keys or member == RIVER:
        return problems
    if member in founding:
        joined = when_in_full(founding[member].minute)
        return [tr("it is in the fleet only from {time}; give a time from then on", time=joined)]
    known = [name for what, name in roster.keys if what == fact.what]
    if like := like_name(fact.name, known):
        return [unknown_name(member[0], fact.name, [like]), *problems]
    return problems


class _Figures:
    """The keys and the calendars in force, as changes are taken in order."""

    def __init__(self) -> None:
        self.roster = Roster()
        self._calendars: dict[Member, Calendar] = {}

    def take(self, fact: Fact, *, strictly: bool) -> None:
        """Take a change or a retirement. `strictly` also refuses hours that shut the river."""
        member = member_of(fact)
        if fact.kind == "retired":
            self._calendars.pop(member, None)
            return
        keys = self.roster.after(member, fact.keys)
        calendars = self._calendars | {member: _read(fact, keys)}
        if strictly and "hours" in fact.keys and fact.what in ("tanker", "lock"):
            _check_locks(calendars, member)
        self._calendars = calendars
        self.roster.put(member, keys, fact.minute)


def _read(fact: Fact, keys: Keys) -> Calendar:
    """Read the `keys` that a `changed` fact leaves in force, and return their calendar."""
    if fact.what == "tanker":
        return tanker_figures(fact.name, keys, fact.time).calendar
    if fact.what == "dredger":
        return dredger_figures(fact.name, keys, fact.time).calendar
    if fact.what == "lock":
        return lock_figures(keys, fact.time).calendar
    river_figures(fact.name, keys)
    return Calendar()


def _check_locks(calendars: dict[Member, Calendar], changed: Member) -> None:
    """Refuse a change to a lock or a tanker after which no tanker may move while a lock is open."""
    tankers = [calendar for (what, _), calendar in calendars.items() if what == "tanker"]
    for member, lock in calendars.items():
        if member[0] != "lock" or not tankers or (changed[0] == "lock" and member != changed):
            continue
        if not any(ever_open_together(lock, tanker) for tanker in tankers):
            raise InputError(
                tr(
                    "the lock {name} would be open only while no tanker may move; change the `hours` of one of them",
                    name=quoted(member[1]),
                )
            )
