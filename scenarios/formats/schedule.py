"""A schedule as JSON: its trips, with local date-times and the vessels' names."""

import re
from fractions import Fraction
from typing import Any

from scenarios.formats.facts import read_fleet_minute, time_data
from scenarios.formats.fields import Fields, without_empty
from scenarios.model.directives import Directives, FixedCall, FixedDeparture, NoDeparture
from scenarios.model.dredger import DIRECTIONS
from scenarios.model.schedule import Schedule, ScheduledCall, ScheduledTrip, ScheduleValues
from scenarios.text.messages import tr, unfilled
from scenarios.text.numbers import written

_FRACTION = re.compile("-?[0-9]{1,1000}(/[1-9][0-9]{0,1000})?")


def schedule_data(schedule: Schedule) -> dict[str, Any]:
    """A schedule as the JSON object that `read_schedule` reads back. Its values are exact, as in "37/3"."""
    data: dict[str, Any] = {"time": time_data(schedule.time)}
    if schedule.until is not None:
        data["until"] = time_data(schedule.until)
    if schedule.values:
        data["values"] = {key: str(value) for key, value in schedule.values._asdict().items()}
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
    table = Fields(data, place).keys(("time", "trips"), ("until", "values"))
    time = read_fleet_minute(table, "time") or 0
    until = read_fleet_minute(table, "until")
    trips = tuple(_read_trip(trip) for trip in table.tables("trips", unfilled("trip {number}")))
    values = _read_values(table.table("values")) if "values" in table else None
    table.finish()
    return Schedule(time, trips, until, values)


def _read_values(table: Fields) -> ScheduleValues:
    table.keys(ScheduleValues._fields)
    values = []
    for key in ScheduleValues._fields:
        text = table.text(key)
        if text is not None and not _FRACTION.fullmatch(text):
            table.wrong(key, tr("expected a whole number or a fraction, such as 37/3"))
            text = None
        values.append(Fraction(text or 0))
    return ScheduleValues(*values)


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


def directives_data(directives: Directives) -> dict[str, Any]:
    """Directives as the JSON object that `read_directives` reads back."""
    departures = [
        {"time": time_data(one.minute), "tanker": one.tanker, "trip": one.trip} for one in directives.departures
    ]
    bans = [{"from": time_data(one.start), "to": time_data(one.end), "tanker": one.tanker} for one in directives.bans]
    calls = []
    for call in directives.calls:
        calls.append({"dredger": call.dredger, "tanker": call.tanker, "trip": call.trip})
        if call.litres is not None:
            calls[-1]["litres"] = call.litres
    data = {"departures": departures, "bans": bans, "calls": calls, "ignore_orders": directives.ignore_orders}
    return without_empty(data)


def read_directives(table: Fields) -> Directives:
    """The directives in a table, whose faults are noted in it."""
    table.keys((), ("departures", "bans", "calls", "ignore_orders"))
    place = unfilled("directive {number}")
    return Directives(
        departures=tuple(map(_read_departure, table.tables("departures", place))),
        bans=tuple(map(_read_ban, table.tables("bans", place))),
        calls=tuple(map(_read_fixed_call, table.tables("calls", place))),
        ignore_orders=bool(table.flag("ignore_orders")),
    )


def _read_departure(table: Fields) -> FixedDeparture:
    table.keys(("time", "tanker", "trip"))
    return FixedDeparture(read_fleet_minute(table, "time") or 0, table.text("tanker") or "", table.whole("trip") or 0)


def _read_ban(table: Fields) -> NoDeparture:
    table.keys(("from", "to", "tanker"))
    start = read_fleet_minute(table, "from") or 0
    return NoDeparture(start, read_fleet_minute(table, "to") or 0, table.text("tanker") or "")


def _read_fixed_call(table: Fields) -> FixedCall:
    table.keys(("dredger", "tanker", "trip"), ("litres",))
    dredger = table.text("dredger", blank=False) or ""
    return FixedCall(dredger, table.whole("litres"), table.text("tanker") or "", table.whole("trip") or 0)
