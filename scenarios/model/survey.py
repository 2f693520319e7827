"""A survey: what one sheet or scenario says of a fleet at one time, before that is set against what is known."""

from dataclasses import dataclass, field
from typing import Any, Literal

from scenarios.text.numbers import Exact


@dataclass
class SurveyedDredger:
    """What is said of one dredger. Times are a fleet's minutes.

    Attributes:
        name: As it is spelt there.
        place: Its row or its table, for a refusal.
        keys: Its figures, as a `changed` fact has them. None says that it has no such figure.
        fuel: Its reading, if it has one.
        read_at: When that was taken, if not at the survey's own minute.
        order: Litres, or "fill". 0 is no order.
        due: The order's deadline.
        working: False if it is said to stand still, and None if nothing is said of that.
    """

    name: str
    place: str
    keys: dict[str, Any]
    fuel: Exact | None = None
    read_at: int | None = None
    order: Exact | Literal["fill"] = 0
    due: int | None = None
    working: bool | None = None


@dataclass
class SurveyedTanker:
    """What is said of one tanker: its figures, and the litres `aboard`. Its `name` may be empty."""

    name: str
    place: str
    keys: dict[str, Any]
    aboard: Exact | None = None


@dataclass
class Survey:
    """All that a sheet or a scenario says, with its flags. What it leaves out is not denied.

    Attributes:
        minute: When the tanks were read. It is what makes two sheets the same one.
        is_scenario: A scenario stands alone, where a sheet leans on flags that need not be given twice.
        title: The name that it would give to a new fleet, if it has one.
        river: The keys of the river.
        locks: The keys of each lock that it lists.
        tankers: Those that it lists.
        every_tanker: What flags say of all the tankers, where none is listed.
        dredgers: In the order in which they would join.
        left_out: The names of the dredgers that it has, but was told to pass over.
        notices: What its reader should know each time: when the readings were taken, and what is ignored or odd.
        layout_notes: How a table was understood, which is news only once.
    """

    minute: int
    is_scenario: bool
    title: str = ""
    river: dict[str, Any] = field(default_factory=dict)
    locks: list[dict[str, Any]] = field(default_factory=list)
    tankers: list[SurveyedTanker] = field(default_factory=list)
    every_tanker: SurveyedTanker | None = None
    dredgers: list[SurveyedDredger] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    layout_notes: list[str] = field(default_factory=list)
