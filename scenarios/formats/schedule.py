"""A schedule as JSON: its trips, with local date-times and the vessels' names."""

from typing import Any

from scenarios.formats.facts import read_fleet_minute, time_data
from scenarios.formats.fields import Fields
from scenarios.model.dredger import DIRECTIONS
from scenarios.model.schedule import Schedule, ScheduledCall, ScheduledTrip
from scenarios.text.messages import unfilled
from scenarios.text.numbers import written


def schedule_data(schedule: Schedule) -> dict[str, Any]:
    """A schedule as the JSON object that `read_schedule` reads back."""
    data: dict[str, Any] = {"time": time_data(schedule.time)}
    if schedule.until is not None:
        data["until"] = time_data(schedule.until)
    return data | {"trips": [trip_data(trip) for trip in schedule.trips]}


def trip_data(trip: ScheduledTrip) -> dict[str, Any]:
    """One trip. If it was under way when the schedule was made, `departs` is null."""
    return {
        "tanker": trip.tanker,
        "loads": written(trip.loads),
        "departs": time_data(trip.departs),
        "home": time_data(trip.home),
        "calls": [call_data(call) for call in trip.calls],
    }


def call_data(call: ScheduledCall) -> dict[str, Any]:
    """One call of a trip."""
    return {
        "dredger": call.dredger,
        "direction": call.direction,
        "arrives": time_data(call.arrives),
        "completes": time_data(call.completes),
        "litres": written(call.litres),
    }


def read_schedule(data: Any, place: str = "") -> Schedule:
    """The schedule in a JSON object. Whether its names are known is not checked.

    Raises:
        InputError: With every fault that it has, each said to be at `place`.
    """
    table = Fields(data, place).keys(("time", "trips"), ("until",))
    time = read_fleet_minute(table, "time") or 0
    until = read_fleet_minute(table, "until")
    trips = tuple(_read_trip(trip) for trip in table.tables("trips", unfilled("trip {number}")))
    table.finish()
    return Schedule(time, trips, until)


def _read_trip(table: Fields) -> ScheduledTrip:
    table.keys(("tanker", "loads", "departs", "home", "calls"))
    departs = None
    if table.data.get("departs") is not None:
        departs = read_fleet_minute(table, "departs")
    return ScheduledTrip(
        tanker=table.text("tanker", blank=False) or "",
        loads=table.number("loads") or 0,
        departs=departs,
        home=read_fleet_minute(table, "home") or 0,
        calls=tuple(_read_call(call) for call in table.tables("calls", unfilled("call {number}"))),
    )


def _read_call(table: Fields) -> ScheduledCall:
    table.keys(("dredger", "direction", "arrives", "completes", "litres"))
    return ScheduledCall(
        dredger=table.text("dredger", blank=False) or "",
        direction=table.choice("direction", DIRECTIONS) or "out",
        litres=table.number("litres") or 0,
        arrives=read_fleet_minute(table, "arrives") or 0,
        completes=read_fleet_minute(table, "completes") or 0,
    )
