"""Someone else's answer to a scenario."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from scenarios.model.plan import Plan
from scenarios.model.scenario import Outbound, Values


@dataclass(frozen=True)
class ClaimedPoint:
    """A strategy, values, or both, with whatever else is said of it that can be checked.

    Attributes:
        place: Where in its file it stands.
        faults: The rules that its strategy breaks. Such a point has nothing else, and cannot be sailed.
        total: The sum of its two values.
        costs: What it costs on criteria that are given by their own keys.
        figures: Times, stops and ties, under the keys that our own JSON has for them.
    """

    place: str
    plan: Plan | None
    values: Values | None
    faults: tuple[str, ...] = field(default=(), repr=False)
    total: Decimal | None = field(default=None, repr=False)
    costs: Mapping[str, Decimal] = field(default_factory=dict, compare=False, repr=False)
    figures: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)

    @property
    def outbound(self) -> Outbound | None:
        """The dredgers that its plan serves on the way out alone, if it has a plan."""
        if self.plan is None:
            return None
        return self.plan.outbound


@dataclass(frozen=True)
class Claim:
    """The points that someone says are efficient."""

    points: tuple[ClaimedPoint, ...]
    complete: bool = False  # it claims to be the whole front
    ignored: tuple[str, ...] = ()  # the columns or keys of its file that hold something, and were not read
    baseline: ClaimedPoint | None = None  # what it says of serving everyone in order
    about_the_run: tuple[str, ...] = ()  # its keys that say how it was found, which nobody else can check
