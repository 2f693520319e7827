"""From a tanker's kilometre to its place on a trip's course."""

from fractions import Fraction

from scenarios.model.dredger import Direction
from scenarios.model.place import Place
from scenarios.model.reach import Reach
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, half_up, written


def place_at_km(reach: Reach, km: Exact, direction: Direction, past_lock: bool) -> Place:
    """The place of a tanker at a kilometre of its reach.

    A lock at that very kilometre is still ahead, unless the tanker is `past_lock`.

    Raises:
        InputError: If the trip does not pass that kilometre, or some dredger has none.
    """
    river = reach.river
    marks = [river.base_km, *(dredger.km for dredger in reach.dredgers if dredger.km is not None)]
    if len(marks) <= reach.size:
        raise InputError(tr("a kilometre places the tanker only where every dredger has `km`; name a dredger instead"))
    if (km - river.base_km) * (marks[-1] - river.base_km) < 0:
        raise InputError(
            tr("km {km} is on the other side of the base (km {base})", km=written(km), base=written(river.base_km))
        )
    if direction == "out":
        at = _first_ahead(reach, marks, km)
        lead = _part_of_leg(reach, at, "out", marks[at - 1], km, marks[at])
    else:
        nearer = [mark for mark in marks[1:] if river.distance(mark) < river.distance(km)]
        at = len(nearer)
        if not past_lock:
            at += marks[1:].count(km)
        lead = _part_of_leg(reach, at + 1, "back", marks[at], marks[at], km)
    return _with_locks(reach, Place(at, direction, lead), km, past_lock)


def _with_locks(reach: Reach, place: Place, km: Exact, past_lock: bool) -> Place:
    """The same place, allowing for the locks at `km` itself and for any bridge that is still ahead on its leg."""
    if place.leg > reach.size:
        return place
    distance = reach.river.distance
    locks = reach.dredger(place.leg).leg(place.direction).locks
    at_km = [lock for lock in locks if lock.km == km]
    # As a stretch of river, a lock's own kilometre lies on the base's side of it.
    lead = place.lead
    if place.direction == "out":
        ahead = [lock for lock in locks if distance(lock.km) > distance(km)]
        if not past_lock:
            lead += sum(lock.minutes for lock in at_km)
    else:
        ahead = [lock for lock in locks if distance(lock.km) < distance(km)]
        if past_lock:
            lead -= sum(lock.minutes for lock in at_km)
    if not past_lock:
        ahead += at_km
    if all(lock.minutes for lock in ahead):
        return Place(place.at, place.direction, lead)
    return Place(place.at, place.direction, lead, len(ahead))


def _first_ahead(reach: Reach, marks: list[Exact], km: Exact) -> int:
    """The first dredger at or beyond a kilometre. `marks` are the kilometres of the base and of each dredger."""
    distance = reach.river.distance
    turn = max((at for at, dredger in enumerate(reach.dredgers, 1) if not dredger.left_out), default=0)
    for number in range(1, turn + 1):
        if distance(marks[number]) >= distance(km):
            return number
    raise InputError(
        tr(
            "km {km} is beyond the last dredger (km {last}), so nothing is left to serve on the way out; "
            "give the direction as back",
            km=written(km),
            last=written(marks[turn]),
        )
    )


def _part_of_leg(reach: Reach, leg: int, direction: Direction, leg_start: Exact, near: Exact, far: Exact) -> int:
    """The minutes between two kilometres of a leg. One whose time is given outright is sailed at an even pace."""
    if near == far:
        return 0
    if leg <= reach.size:
        dredger = reach.dredger(leg)
        if dredger.km is not None and direction not in dredger.derived:
            return half_up(dredger.leg(direction).minutes * Fraction(far - near, dredger.km - leg_start))
    speed = reach.river.speed(far, homeward=direction == "back")
    if not speed:
        raise InputError(tr("a position beyond the last dredger needs `{key}` in [tanker]", key=f"speed_{direction}"))
    return reach.river.leg(near, far, speed, homeward=direction == "back").minutes
