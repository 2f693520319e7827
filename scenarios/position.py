"""The tanker's position in mid-trip: whether it can be true, and finding it from a kilometre."""

from fractions import Fraction

from scenarios import limits
from scenarios.errors import InputError, quoted
from scenarios.numbers import Exact, half_up, written
from scenarios.plan import Position
from scenarios.scenario import Direction, Scenario
from scenarios.strategy import Outbound, Warn, silently, strategy


def check_position(scenario: Scenario, position: Position) -> None:
    lowest = 1 if position.direction == "out" else 0
    if not lowest <= position.at <= scenario.size:
        raise InputError(f"the tanker cannot be at dredger {position.at}; expected 1 to {scenario.size}")
    if not 0 <= position.time <= limits.TRIP_MINUTES:
        raise InputError(
            f"the time is minute {position.time:,}; expected a time from departure (minute 0) "
            f"up to the limit of {limits.TRIP_MINUTES:,} minutes"
        )
    for number in position.served:
        if not 1 <= number <= scenario.size:
            raise InputError(f"there is no dredger {number} to have served; expected 1 to {scenario.size}")
        if position.direction == "out" and number >= position.at:
            raise InputError(
                f"dredger {number} ({quoted(scenario.dredger(number).name)}) cannot have been served: "
                f"the tanker is outbound and has not passed dredger {position.at}"
            )
    if position.direction == "back" and not set(range(position.at + 1, scenario.size + 1)) <= set(position.served):
        raise InputError(f"on the way back at dredger {position.at}, every dredger beyond it must have been served")


def forced_from(scenario: Scenario, position: Position, number: int) -> Direction | None:
    """A dredger's direction, if it is settled. Those already served count as outbound."""
    if number in position.served or number == scenario.size:
        return "out"
    return "back" if position.direction == "back" or number < position.at else scenario.forced(number)


def check_remaining(scenario: Scenario, position: Position, outbound: Outbound) -> None:
    """Refuse a strategy that rewrites the past, or breaks a `serve` that still binds."""
    open_from = position.at if position.direction == "out" else scenario.size
    for number in range(1, open_from):
        if (number in outbound) != (number in position.served):
            state = "was already served" if number in position.served else "can only be served on the way back"
            raise InputError(f"dredger {number} ({quoted(scenario.dredger(number).name)}) {state}")
    strategy(scenario, outbound, binding_from=open_from)


def position_at_km(
    scenario: Scenario, km: Exact, direction: Direction, time: int, served: set[int], warn: Warn = silently
) -> Position:
    river = scenario.river
    marks = [river.base_km, *(dredger.km for dredger in scenario.dredgers if dredger.km is not None)]
    if len(marks) <= scenario.size:
        raise InputError("a kilometre places the tanker only where every dredger has `km`; name a dredger instead")
    if (km - river.base_km) * (marks[-1] - river.base_km) < 0:
        raise InputError(f"km {written(km)} is on the other side of the base (km {written(river.base_km)})")
    here = river.distance(km)
    ahead = [number for number in range(1, len(marks)) if river.distance(marks[number]) >= here]
    if direction == "out" and ahead:
        at = ahead[0]
        lead = _part_of_leg(scenario, at, "out", marks[at - 1], km, marks[at])
        return Position(at, time, tuple(sorted(served)), "out", lead)
    if direction == "out":
        raise InputError(
            f"km {written(km)} is beyond the last dredger (km {written(marks[-1])}), so nothing is left to serve "
            "on the way out; give the direction as back"
        )
    at = max(number for number in range(len(marks)) if river.distance(marks[number]) <= here)
    if behind := [scenario.dredger(n).name for n in range(at + 1, len(marks)) if n not in served]:
        warn(f"taken as served, since the tanker is past them on its way back: {', '.join(behind)}")
    lead = _part_of_leg(scenario, at + 1, "back", marks[at], marks[at], km)
    return Position(at, time, tuple(sorted(served | set(range(at + 1, len(marks))))), "back", lead)


def _part_of_leg(scenario: Scenario, leg: int, direction: Direction, leg_start: Exact, near: Exact, far: Exact) -> int:
    """Minutes between two kilometres of a leg. One whose time is given outright is sailed at an even pace."""
    if near == far:
        return 0
    dredger = scenario.dredger(leg) if leg <= scenario.size else None
    if dredger and dredger.km is not None and direction not in dredger.derived:
        return half_up(getattr(dredger, direction) * Fraction(far - near, dredger.km - leg_start))
    if not (speed := getattr(scenario.river.tanker, f"speed_{direction}")):
        raise InputError(f"a position beyond the last dredger needs `speed_{direction}` in [tanker]")
    return scenario.river.sailing(near, far, speed)
