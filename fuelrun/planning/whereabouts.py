"""The tanker's position, from what a dispatcher can say of it."""

from dataclasses import dataclass, replace
from fractions import Fraction

from scenarios.errors import InputError, quoted
from scenarios.naming import Named, Warn, find_dredger, find_dredgers, names_of, silently
from scenarios.numbers import Exact, exact, half_up, written
from scenarios.position import Position, check_position
from scenarios.scenario import DIRECTIONS, Direction, Scenario
from scenarios.tables.dates import read_minute
from scenarios.tables.options import typed_number


@dataclass(frozen=True)
class Whereabouts:
    """The flags of `fuelrun replan`, as they would be typed. Give `at` or `km`."""

    time: int | str
    at: int | str | None = None
    km: int | float | str | None = None
    direction: Direction = "out"
    served: Named = ""

    def position(self, scenario: Scenario, warn: Warn = silently) -> Position:
        if (self.at is None) == (self.km is None):
            raise InputError("say where the tanker is: give either the dredger (--at) or the kilometre (--km)")
        if self.direction not in DIRECTIONS:
            raise InputError(f"the direction is {quoted(self.direction)}; expected out or back")
        names, time = names_of(scenario), read_minute("--time", str(self.time), scenario.start)
        served = find_dredgers(names, self.served, warn)
        if self.km is not None:
            position = _at_km(scenario, exact(typed_number("--km", self.km)), self.direction, time, served)
        else:
            position = Position(find_dredger(names, str(self.at), warn), time, tuple(sorted(served)), self.direction)
        passed = range(position.at + 1, scenario.size + 1) if position.direction == "back" else ()
        if behind := [number for number in passed if number not in served]:
            listed = ", ".join(names[number - 1] for number in behind[:20]) + ", ..." * (len(behind) > 20)
            warn(f"taken as served, since the tanker is past them on its way back: {listed}")
            position = replace(position, served=tuple(sorted([*served, *behind])))
        check_position(scenario, position)
        return position


def _at_km(scenario: Scenario, km: Exact, direction: Direction, time: int, served: set[int]) -> Position:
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
    lead = _part_of_leg(scenario, at + 1, "back", marks[at], marks[at], km)
    return Position(at, time, tuple(sorted(served)), "back", lead)


def _part_of_leg(scenario: Scenario, leg: int, direction: Direction, leg_start: Exact, near: Exact, far: Exact) -> int:
    """Minutes between two kilometres of a leg. One whose time is given outright is sailed at an even pace."""
    if near == far:
        return 0
    dredger = scenario.dredger(leg) if leg <= scenario.size else None
    if dredger and dredger.km is not None and direction not in dredger.derived:
        return half_up(getattr(dredger, direction) * Fraction(far - near, dredger.km - leg_start))
    if not (speed := getattr(scenario.river.tanker, f"speed_{direction}")):
        raise InputError(f"a position beyond the last dredger needs `speed_{direction}` in [tanker]")
    return scenario.river.leg(near, far, speed, homeward=direction == "back").minutes
