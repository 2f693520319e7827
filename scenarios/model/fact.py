"""A fact: something that a person said had happened to a fleet."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal, get_args

from scenarios.model.dredger import Direction
from scenarios.model.fleet import time_of
from scenarios.text.numbers import Exact

FactKind = Literal[
    "changed", "retired", "moved", "stopped", "working", "order", "broken", "repaired", "halt", "note",
    "served", "home", "received", "loaded", "transferred", "stock", "aboard", "reading",
    "left", "km", "arrived", "passed",
]  # fmt: skip
FACT_KINDS: tuple[FactKind, ...] = get_args(FactKind)
Subject = Literal["river", "tanker", "dredger", "lock"]  # what a `changed` or a `retired` fact is about
SUBJECTS: tuple[Subject, ...] = get_args(Subject)

# The order of facts within one minute. Changes of any kind, and notes, come before all of these.
_STEPS: tuple[tuple[FactKind, ...], ...] = (
    ("served",),
    ("home",),
    ("received",),
    ("loaded", "transferred"),
    ("stock", "aboard", "reading"),
    ("left",),
    ("km", "arrived", "passed"),
)
_STEP_OF = {kind: step for step, kinds in enumerate(_STEPS, 1) for kind in kinds}


@dataclass(frozen=True, slots=True)
class Fact:
    """One fact. Each kind has only some of these; docs/fleet.md lists them. Times are a fleet's minutes.

    Attributes:
        kind: What sort of thing happened.
        minute: When it happened.
        tanker: Its name. A halt that names none stops every tanker.
        dredger: Its name.
        into: The tanker that another pumped into.
        litres: Those delivered, loaded, read, gauged or ordered.
        km: Where a tanker was, or where a dredger moved to.
        direction: The way that a tanker was heading, if that was said.
        past_lock: Whether it had come through a lock at that very kilometre.
        minutes: The length of a halt.
        until: When a broken tanker is expected back.
        due: An order's deadline.
        text: That of a note.
        what: The sort of thing that was changed or retired.
        name: Its name.
        keys: The scenario keys that were changed, as JSON has them. None takes a key away. A `working` fact may have
            its new `burn` here.
        estimated: Whether its time or litres were taken from a schedule, and not from a person.
        from_sheet: Whether it came with a sheet or a scenario.
        sheet_minute: The time of that sheet, for a reading that its row times otherwise.
        id: Its number in the file, which rises with each fact entered. 0 until it is entered.
        entered: When it was entered, by the computer's clock.
        by: Who entered it.
        corrects: The id of the fact that it replaces.
        withdrawn: Whether it has been taken back, and so counts nowhere.
    """

    kind: FactKind
    minute: int
    tanker: str = ""
    dredger: str = ""
    into: str = ""
    litres: Exact = 0
    km: Exact | None = None
    direction: Direction | None = None
    past_lock: bool = False
    minutes: int = 0
    until: int | None = None
    due: int | None = None
    text: str = ""
    what: Subject | None = None
    name: str = ""
    keys: Mapping[str, Any] = field(default_factory=dict, hash=False)
    estimated: bool = False
    from_sheet: bool = False
    sheet_minute: int | None = None
    id: int = field(default=0, compare=False)
    entered: datetime | None = field(default=None, compare=False)
    by: str = field(default="", compare=False)
    corrects: int | None = field(default=None, compare=False)
    withdrawn: bool = field(default=False, compare=False)

    @property
    def time(self) -> datetime:
        """When it happened, as a local date-time."""
        return time_of(self.minute)


def in_order(fact: Fact) -> tuple[int, int, int]:
    """The key by which facts are taken: by time, then by kind, and only then by entry."""
    return fact.minute, _STEP_OF.get(fact.kind, 0), fact.id
