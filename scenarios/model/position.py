"""A position: the state of a scenario of one trip, as flags, plan files and JSON spell it."""

from dataclasses import dataclass, replace

from scenarios.model.place import Place
from scenarios.model.scenario import Scenario
from scenarios.model.state import FleetState
from scenarios.text import limits
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr

NO_POSITION = tr(
    "this scenario allows several trips, so replanning starts from a journal: "
    "save a plan, add to it with `fuelrun report`, and replan that file"
)


@dataclass(frozen=True, kw_only=True)
class Position(Place):
    """The tanker's place, with the time and the calls that it has made.

    Attributes:
        time: The minute at which it is there.
        served: The dredgers that are already refuelled.
        advanced: Those that wait for the rest of their order, each with the minute at which its advance counted.
    """

    time: int
    served: tuple[int, ...] = ()
    advanced: tuple[tuple[int, int], ...] = ()

    @property
    def place(self) -> Place:
        return Place(self.at, self.direction, self.lead, self.locks)


def position_on(
    place: Place, time: int, served: tuple[int, ...] = (), advanced: tuple[tuple[int, int], ...] = ()
) -> Position:
    """The position of a tanker that is at `place` at this minute."""
    return Position(place.at, place.direction, place.lead, place.locks, time=time, served=served, advanced=advanced)


def state_at(scenario: Scenario, position: Position) -> FleetState:
    """The state that a position stands for. Each delivery is taken to have been as ordered.

    Raises:
        InputError: If the tanker cannot be at that position.
    """
    check_position(scenario, position)
    first = scenario.first_state
    dredgers = list(first.dredgers)
    for number in position.served:
        dredgers[number - 1] = dredgers[number - 1]._replace(waiting=False, owed=0)
    for number, counts in position.advanced:
        dredger = first.dredger(number)
        dredgers[number - 1] = dredger.after_advance(counts, dredger.advance or 0)
    tanker = first.tanker(1)._replace(time=position.time, place=position.place)
    if tanker.aboard is not None:
        delivered = sum((old.owed or 0) - (new.owed or 0) for old, new in zip(first.dredgers, dredgers, strict=True))
        tanker = tanker._replace(aboard=tanker.aboard - delivered)
    return replace(first, time=position.time, tankers=(tanker,), dredgers=tuple(dredgers))


def position_of(scenario: Scenario, state: FleetState) -> Position | None:
    """A state as a position. None where there are several trips, or the one trip is over."""
    tanker = state.tanker(1)
    if scenario.several_trips or tanker.trips_done:
        return None
    served = []
    advanced = []
    for number, dredger in enumerate(state.dredgers, 1):
        if dredger.waiting and dredger.advanced:
            advanced.append((number, dredger.advanced.counts))
        elif not dredger.waiting and number not in scenario.left_out:
            served.append(number)
    place = tanker.place or scenario.reach(1, 0).leaving_for(1, "out")
    return position_on(place, tanker.time, tuple(served), tuple(advanced))


def soonest_at(scenario: Scenario, place: Place) -> int:
    """The minute at which a tanker that neither calls nor waits would be at a place."""
    farthest = place.at
    if place.direction == "back":
        farthest = max(scenario.turn, place.at)
    out = sum(dredger.out for dredger in scenario.dredgers[:farthest])
    back = sum(dredger.back for dredger in scenario.dredgers[place.at : farthest])
    return scenario.river.tanker.ready + out + back - place.lead


def check_position(scenario: Scenario, position: Position) -> None:
    """Refuse a position that cannot be true."""
    scenario.check_one_trip(NO_POSITION)
    _check_place_and_time(scenario, position)
    for number in position.served:
        _check_served(scenario, position, number)
    for number, minute in position.advanced:
        is_behind = number < position.at or position.direction == "back"
        can_be_split = number in scenario.splittable and number not in position.served
        if not (is_behind and can_be_split and 0 <= minute <= position.time):
            raise InputError(
                tr("dredger {number} cannot have had an advance at minute {minute:,}", number=number, minute=minute)
            )
    beyond = set(range(position.at + 1, scenario.size + 1)) - scenario.left_out
    if position.direction == "back" and not beyond <= set(position.served):
        raise InputError(
            tr("on the way back at dredger {at}, every dredger beyond it must have been served", at=position.at)
        )


def _check_place_and_time(scenario: Scenario, position: Position) -> None:
    if position.direction == "out":
        possible = range(1, scenario.turn + 1)
    else:
        possible = range(scenario.size + 1)
    if position.at not in possible:
        raise InputError(
            tr("the tanker cannot be at dredger {at}; expected 1 to {size}", at=position.at, size=possible[-1])
        )
    if not 0 <= position.time <= limits.TRIP_MINUTES:
        raise InputError(
            tr(
                "the time is minute {time:,}; expected a time from departure (minute 0) "
                "up to the limit of {limit:,} minutes",
                time=position.time,
                limit=limits.TRIP_MINUTES,
            )
        )


def _check_served(scenario: Scenario, position: Position, number: int) -> None:
    if not 1 <= number <= scenario.size:
        raise InputError(
            tr("there is no dredger {number} to have served; expected 1 to {size}", number=number, size=scenario.size)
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
