"""A position in mid-trip: whether it can be true, and what it settles."""

from scenarios import limits
from scenarios.errors import InputError, quoted
from scenarios.plan import Position
from scenarios.scenario import Direction, Scenario
from scenarios.strategy import Outbound, strategy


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
