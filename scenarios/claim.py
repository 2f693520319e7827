"""Someone else's answer to a scenario."""

from dataclasses import dataclass

from scenarios.scenario import Outbound, Values


@dataclass(frozen=True)
class ClaimedPoint:
    """A strategy, values, or both. `place` says where in its file it stands."""

    place: str
    outbound: Outbound | None
    values: Values | None


@dataclass(frozen=True)
class Claim:
    points: tuple[ClaimedPoint, ...]
    complete: bool = False  # it claims to be the whole front
