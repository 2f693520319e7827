"""A position in mid-trip: whether it can be true, and what it settles."""

from dataclasses import dataclass

from scenarios.model.scenario import Direction, Scenario
from scenarios.text import limits
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr


@dataclass(frozen=True)
class Position:
    """Where the rest of a trip begins: `lead` minutes of sailing short of dredger `at`, which is not yet passed.

    `served` are the dredgers already refuelled. On the way back, `at` is 0 when only the base lies ahead.
    """

    at: int
    time: int
    served: tuple[int, ...] = ()
    direction: Direction = "out"
    lead: int = 0
    advanced: tuple[tuple[int, int], ...] = ()  # those that wait for the rest: each with the minute its advance counted
    locks: int | None = None  # those of the leg still to pass, where `lead` cannot tell: a bridge takes no minutes

    @property
    def on_a_leg(self) -> bool:
        return bool(self.lead) or self.locks is not None


def leaving_for(scenario: Scenario, at: int, direction: Direction, time: int) -> Position:
    """With the whole of the leg to `at` still ahead."""
    leg = scenario.dredger(at if direction == "out" else at + 1).leg(direction)
    lead_says_all = leg.minutes and all(lock.minutes for lock in leg.locks)
    return Position(at, time, (), direction, leg.minutes, locks=None if lead_says_all else len(leg.locks))


def check_one_trip(scenario: Scenario) -> None:
    if scenario.several_trips:
        raise InputError(
            tr(
                "this scenario allows several trips, so replanning starts from a journal: "
                "save a plan, add to it with `fuelrun report`, and replan that file"
            )
        )


def check_position(scenario: Scenario, position: Position) -> None:
    check_one_trip(scenario)
    size = scenario.size
    lowest, highest = (1, scenario.turn) if position.direction == "out" else (0, size)
    if not lowest <= position.at <= highest:
        raise InputError(tr("the tanker cannot be at dredger {at}; expected 1 to {size}", at=position.at, size=highest))
    if not 0 <= position.time <= limits.TRIP_MINUTES:
        raise InputError(
            tr(
                "the time is minute {time:,}; expected a time from departure (minute 0) "
                "up to the limit of {limit:,} minutes",
                time=position.time,
                limit=limits.TRIP_MINUTES,
            )
        )
    for number in position.served:
        if not 1 <= number <= size:
            raise InputError(
                tr("there is no dredger {number} to have served; expected 1 to {size}", number=number, size=size)
            )
        if position.direction == "out" and number >= position.at:
            raise InputError(
                tr(
                    "dredger {number} ({name}) cannot have been served: "
                    "the tanker is outbound and has not passed dredger {at}",
                    number=number,
                    name=quoted(scenario.dredger(number).name),
                    at=position.at,
                )
            )
    for number, minute in position.advanced:
        behind = number < position.at or position.direction == "back"
        if (
            number not in scenario.splittable
            or number in position.served
            or not behind
            or not 0 <= minute <= position.time
        ):
            raise InputError(
                tr("dredger {number} cannot have had an advance at minute {minute:,}", number=number, minute=minute)
            )
    beyond = set(range(position.at + 1, size + 1)) - scenario.left_out
    if position.direction == "back" and not beyond <= set(position.served):
        raise InputError(
            tr("on the way back at dredger {at}, every dredger beyond it must have been served", at=position.at)
        )


def forced_from(scenario: Scenario, position: Position) -> list[Direction | None]:
    """Each dredger's direction, where it is settled. Those already served count as outbound."""
    served = set(position.served)
    forced: list[Direction | None] = []
    for number in range(1, scenario.size + 1):
        if number in scenario.left_out:
            forced.append("back")
        elif number in served or number == scenario.turn:
            forced.append("out")
        elif position.direction == "back" or number < position.at:
            forced.append("back")
        else:
            forced.append(scenario.forced(number))
    return forced
