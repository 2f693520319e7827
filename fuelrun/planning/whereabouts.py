"""The tanker's position, from what a dispatcher can say of it."""

from dataclasses import dataclass, replace
from fractions import Fraction

from scenarios.model.names import Named, Warn, find_dredger, find_dredgers, names_of, silently
from scenarios.model.position import Position, check_one_trip, check_position
from scenarios.model.scenario import DIRECTIONS, Direction, Scenario
from scenarios.tables.options import typed_number
from scenarios.text.dates import read_minute
from scenarios.text.errors import InputError, first_few, quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, exact, half_up, written

_MOST_NAMED = 20


@dataclass(frozen=True)
class Whereabouts:
    """The flags of `fuelrun replan`, as they would be typed. Give `at` or `km`."""

    time: int | str
    at: int | str | None = None
    km: int | float | str | None = None
    direction: Direction = "out"
    served: Named = ""
    past_lock: bool = False

    def position(self, scenario: Scenario, warn: Warn = silently) -> Position:
        check_one_trip(scenario)
        if (self.at is None) == (self.km is None):
            raise InputError(tr("say where the tanker is: give either the dredger (--at) or the kilometre (--km)"))
        if self.direction not in DIRECTIONS:
            raise InputError(tr("the direction is {direction}; expected out or back", direction=quoted(self.direction)))
        names = names_of(scenario)
        time = read_minute("--time", str(self.time), scenario.start)
        served = tuple(sorted(find_dredgers(names, self.served, warn) - scenario.left_out))
        km = None if self.km is None else exact(typed_number("--km", self.km))
        check_lock(scenario, km, self.past_lock, warn)
        if km is not None:
            position = replace(position_at_km(scenario, km, self.direction, self.past_lock, time), served=served)
        else:
            position = Position(find_dredger(names, str(self.at), warn), time, served, self.direction)
        if position.direction == "back":
            position = _with_passed_as_served(scenario, position, warn)
        check_position(scenario, position)
        return position


def _with_passed_as_served(scenario: Scenario, position: Position, warn: Warn) -> Position:
    passed = sorted(set(range(position.at + 1, scenario.size + 1)) - set(position.served) - scenario.left_out)
    if not passed:
        return position
    names = first_few([scenario.dredger(number).name for number in passed], _MOST_NAMED)
    warn(tr("taken as served, since the tanker is past them on its way back: {names}", names=names))
    return replace(position, served=tuple(sorted([*position.served, *passed])))


def position_at_km(scenario: Scenario, km: Exact, direction: Direction, past_lock: bool, time: int) -> Position:
    """For a scenario of one trip. A lock at that very kilometre is still ahead, unless the tanker is `past_lock`."""
    river = scenario.river
    marks = [river.base_km, *(dredger.km for dredger in scenario.dredgers if dredger.km is not None)]
    if len(marks) <= scenario.size:
        raise InputError(tr("a kilometre places the tanker only where every dredger has `km`; name a dredger instead"))
    if (km - river.base_km) * (marks[-1] - river.base_km) < 0:
        raise InputError(
            tr("km {km} is on the other side of the base (km {base})", km=written(km), base=written(river.base_km))
        )
    here = river.distance(km)
    if direction == "back":
        behind = [mark for mark in marks[1:] if river.distance(mark) < here or (mark == km and not past_lock)]
        at = len(behind)
        leg, lead = at + 1, _part_of_leg(scenario, at + 1, "back", marks[at], marks[at], km)
    else:
        at = leg = _first_ahead(scenario, marks, km)
        lead = _part_of_leg(scenario, at, "out", marks[at - 1], km, marks[at])
    locks = scenario.dredger(leg).leg(direction).locks if leg <= scenario.size else []
    at_km = [lock for lock in locks if lock.km == km]
    sign = 1 if direction == "out" else -1
    ahead = [lock for lock in locks if sign * (river.distance(lock.km) - here) > 0] + ([] if past_lock else at_km)
    if direction == "out" and not past_lock:  # as a stretch of river, that kilometre lies on the base's side
        lead += sum(lock.minutes for lock in at_km)
    elif direction == "back" and past_lock:
        lead -= sum(lock.minutes for lock in at_km)
    has_bridge = any(not lock.minutes for lock in ahead)
    return Position(at, time, (), direction, lead, locks=len(ahead) if has_bridge else None)


def _first_ahead(scenario: Scenario, marks: list[Exact], km: Exact) -> int:
    distance = scenario.river.distance
    ahead = [number for number in range(1, scenario.turn + 1) if distance(marks[number]) >= distance(km)]
    if not ahead:
        raise InputError(
            tr(
                "km {km} is beyond the last dredger (km {last}), so nothing is left to serve on the way out; "
                "give the direction as back",
                km=written(km),
                last=written(marks[scenario.turn]),
            )
        )
    return ahead[0]


def check_lock(scenario: Scenario, km: Exact | None, past_lock: bool, warn: Warn) -> None:
    """Say how a lock's own kilometre is taken."""
    at_lock = any(lock.km == km for lock in scenario.river.locks)
    if past_lock and not at_lock:
        raise InputError(tr("--past-lock goes with --km at the kilometre of a lock"))
    if at_lock and km is not None and not past_lock:
        warn(
            tr(
                "km {km} is a lock's, and the tanker is taken as not yet through it; if it is, give --past-lock",
                km=written(km),
            )
        )


def _part_of_leg(scenario: Scenario, leg: int, direction: Direction, leg_start: Exact, near: Exact, far: Exact) -> int:
    """Minutes between two kilometres of a leg. One whose time is given outright is sailed at an even pace."""
    if near == far:
        return 0
    dredger = scenario.dredger(leg) if leg <= scenario.size else None
    if dredger and dredger.km is not None and direction not in dredger.derived:
        whole_leg = dredger.out if direction == "out" else dredger.back
        return half_up(whole_leg * Fraction(far - near, dredger.km - leg_start))
    speed = scenario.river.speed(far, homeward=direction == "back")
    if not speed:
        raise InputError(tr("a position beyond the last dredger needs `{key}` in [tanker]", key=f"speed_{direction}"))
    return scenario.river.leg(near, far, speed, homeward=direction == "back").minutes
