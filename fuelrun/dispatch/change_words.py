"""What a new schedule changes for each master, against the one in force."""

from collections.abc import Iterator, Sequence

from fuelrun.dispatch.cost_words import difference_text
from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.phrases import at_time, indented, vessels_text
from fuelrun.fleet.wording.fact_words import vessel_name
from fuelrun.wording.numbers import figure
from scenarios.model.schedule import ScheduledCall, ScheduledTrip
from scenarios.text.messages import joined, layout, plural, tr
from scenarios.text.numbers import Exact
from solvers.schedule.front import Option

_MOST_LITRES = 3  # changes of litres that are given with their figures


def schedule_change_lines(plan: FleetPlan, option: Option) -> list[str]:
    """That the schedule in force is kept, or else what changes and what that is worth. Empty if none is in force."""
    old = plan.outset.in_force
    if old is None:
        return []
    if option.keeps:
        if (added := len(option.schedule.trips) - len(old)) > 0:
            return [
                plural(
                    "The schedule in force is kept, with {count} trip added at its end.",
                    "The schedule in force is kept, with {count} trips added at its end.",
                    added,
                )
            ]
        return [tr("The schedule in force is kept.")]
    heading = tr("Against the schedule in force:")
    if plan.front.in_force:
        heading = tr(
            "Against the schedule in force: {difference}.",
            difference=difference_text(plan, option, plan.front.in_force),
        )
    masters = master_changes(plan, option)
    return [
        heading,
        *(indented(layout("{name}: {text}.", name=vessel_name(name), text=text)) for name, text in masters.items()),
    ]


def master_changes(plan: FleetPlan, option: Option) -> dict[str, str]:
    """For each tanker with a trip in either schedule, what changes in its next one, or in the rest of this one."""
    changes: dict[str, str] = {}
    for tanker, state in plan.outset.tankers:
        old = [trip for trip in plan.outset.in_force or () if trip.tanker == tanker.name]
        new = [trip for trip in option.schedule.trips if trip.tanker == tanker.name]
        if not state.can_sail:
            changes[tanker.name] = tr("out of service, and has no trips")
        elif old or new:
            changes[tanker.name] = joined("; ", _changes(old, new, plan.outset.time))
    return changes


def trip_changes(before: ScheduledTrip | None, after: ScheduledTrip, now: int) -> list[str]:
    """What changes in one trip, where both are under way or neither is. `before` is None if it is a new one."""
    if after.departs is None:
        return list(_call_changes(before, after))
    return list(_next_trip_changes(before, after, now))


def _changes(old: Sequence[ScheduledTrip], new: Sequence[ScheduledTrip], now: int) -> list[str]:
    """The changes to one tanker's trips. One that is on the river has the rest of that trip, and then the next."""
    if not new:
        return [tr("has no trips any more")]
    parts: list[str] = []
    if new[0].departs is None:
        before = old[0] if old and old[0].departs is None else None
        parts += _call_changes(before, new[0])
        new = new[1:]
    old = [trip for trip in old if trip.departs is not None]
    next_trip = list(_next_trip_changes(next(iter(old), None), next(iter(new), None), now))
    if parts and next_trip:
        return [*parts, tr("then {changes}", changes=joined("; ", next_trip))]
    if parts or next_trip:
        return parts or next_trip
    if [_gist(trip) for trip in old] == [_gist(trip) for trip in new]:
        return [tr("no change")]
    return [tr("only its later trips change")]


def _gist(trip: ScheduledTrip) -> object:
    """What a master is told to do, without the times that follow from it."""
    return trip.departs, trip.loads, [(call.dredger, call.direction, call.litres) for call in trip.calls]


def _next_trip_changes(before: ScheduledTrip | None, after: ScheduledTrip | None, now: int) -> Iterator[str]:
    if before and not after:
        yield tr("does not leave {time}", time=at_time(before.departs or 0, now))
    elif after and not before:
        yield tr("has a new trip, leaving {time}", time=at_time(after.departs or 0, now))
    elif before and after:
        if before.departs != after.departs:
            yield tr(
                "leaves {new}, not {old}", new=at_time(after.departs or 0, now), old=at_time(before.departs or 0, now)
            )
        if before.loads != after.loads:
            yield tr("loads {new} L, not {old}", new=figure(after.loads), old=figure(before.loads))
        yield from _call_changes(before, after)


def _call_changes(before: ScheduledTrip | None, after: ScheduledTrip) -> Iterator[str]:
    old_calls = before.calls if before else ()
    old = _litres(old_calls)
    new = _litres(after.calls)
    if added := [name for name in new if name not in old]:
        yield tr("also calls at {names}", names=vessels_text(added))
    if dropped := [name for name in old if name not in new]:
        yield tr("no longer calls at {names}", names=vessels_text(dropped))
    kept = [name for name in new if name in old]
    changed = [name for name in kept if new[name] != old[name]]
    if len(changed) > _MOST_LITRES:
        yield tr("other litres for {names}", names=vessels_text(changed))
    elif changed:
        parts = [
            tr("{name} {new} L, not {old}", name=vessel_name(name), new=figure(new[name]), old=figure(old[name]))
            for name in changed
        ]
        yield tr("gives {litres}", litres=joined("; ", parts))
    if moved := [name for name in kept if _passages(old_calls, name) != _passages(after.calls, name)]:
        yield tr("other passages for {names}", names=vessels_text(moved))


def _litres(calls: Sequence[ScheduledCall]) -> dict[str, Exact]:
    """What each dredger gets on a trip, in the order of their first calls."""
    litres: dict[str, Exact] = {}
    for call in calls:
        litres[call.dredger] = litres.get(call.dredger, 0) + call.litres
    return litres


def _passages(calls: Sequence[ScheduledCall], name: str) -> object:
    """The passages on which a dredger is served, with what it gets first where it has two calls."""
    own = [call for call in calls if call.dredger == name]
    return [call.direction for call in own], [call.litres for call in own[:-1]]
