"""Someone else's answer to a scenario."""

from dataclasses import dataclass

from scenarios.model.plan import Plan
from scenarios.model.scenario import Outbound, Values


@dataclass(frozen=True)
class ClaimedPoint:
    """A strategy, values, or both. `place` says where in its file it stands."""

    place: str
    plan: Plan | None
    values: Values | None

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
