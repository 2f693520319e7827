"""Facts as JSON: one object for each, with local date-times and the vessels' names."""

from datetime import datetime
from typing import Any

from scenarios.formats.burn import read_burn
from scenarios.formats.fields import Fields
from scenarios.formats.figures import KEYS_OF
from scenarios.model.dredger import DIRECTIONS
from scenarios.model.fact import FACT_KINDS, SUBJECTS, Fact, FactKind
from scenarios.model.fleet import EPOCH, minute_of, time_of
from scenarios.text import limits
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact, written

# For each kind, the keys that it must have and those that it may have.
KEYS: dict[FactKind, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "reading": (("dredger", "litres"), ("sheet_time",)),
    "served": (("tanker", "dredger", "litres"), ("direction",)),
    "left": (("tanker",), ()),
    "home": (("tanker",), ()),
    "km": (("tanker", "km"), ("direction", "past_lock")),
    "arrived": (("tanker", "dredger"), ("direction",)),
    "passed": (("tanker", "dredger"), ("direction",)),
    "loaded": (("tanker", "litres"), ()),
    "aboard": (("tanker", "litres"), ()),
    "transferred": (("tanker", "into", "litres"), ()),
    "stock": (("litres",), ()),
    "received": (("litres",), ()),
    "halt": (("minutes",), ("tanker",)),
    "broken": (("tanker",), ("until",)),
    "repaired": (("tanker",), ()),
    "moved": (("dredger", "km"), ()),
    "stopped": (("dredger",), ()),
    "working": (("dredger",), ("burn",)),
    "order": (("dredger", "litres"), ("due",)),
    "changed": (("what", "name"), ()),
    "retired": (("what", "name"), ()),
    "note": (("text",), ()),
}
_OF_ANY_FACT = ("kind", "time", "estimated", "from_sheet", "id", "entered", "by", "corrects", "withdrawn")
YEARS = range(1970, 2200)


def read_fact(table: Fields) -> Fact:
    """The fact in a JSON object. Its faults are noted in `table`; whether its names are known is not checked."""
    kind = table.keys(("kind",), None).choice("kind", FACT_KINDS)
    if kind is None:
        return Fact("note", 0)
    required, optional = KEYS[kind]
    what = table.choice("what", SUBJECTS) if "what" in required else None
    keys = {}
    if kind == "changed":
        optional = KEYS_OF[what] if what else tuple(table.data)
        keys = {key: table.data[key] for key in optional if key in table}
    table.keys(("time", *required), (*_OF_ANY_FACT, *optional))
    given = {
        key: value for key, value in table.data.items() if key not in keys and (value is not None or key in required)
    }
    own = Fields(given, table.place, table.problems)
    if kind == "working" and "burn" in own:
        read_burn(own, EPOCH)
        keys = {"burn": own.data["burn"]}
    fact = Fact(
        kind=kind,
        minute=read_fleet_minute(own, "time") or 0,
        tanker=own.text("tanker", blank=False) or "",
        dredger=own.text("dredger", blank=False) or "",
        into=own.text("into", blank=False) or "",
        litres=own.number("litres") or 0,
        km=own.number("km", signed=True),
        direction=own.choice("direction", DIRECTIONS),
        past_lock=bool(own.flag("past_lock")),
        minutes=own.whole("minutes", 1, limits.TRIP_MINUTES) or 0,
        until=read_fleet_minute(own, "until"),
        due=read_fleet_minute(own, "due"),
        text=own.text("text", blank=False) or "",
        what=what,
        name=own.text("name", blank=what == "river") or "",
        keys=keys,
        estimated=bool(own.flag("estimated")),
        from_sheet=bool(own.flag("from_sheet")),
        sheet_minute=read_fleet_minute(own, "sheet_time"),
        id=own.whole("id") or 0,
        entered=own.clock("entered"),
        by=own.text("by") or "",
        corrects=own.whole("corrects", 1),
        withdrawn=bool(own.flag("withdrawn")),
    )
    if kind == "transferred" and fact.tanker and fact.tanker == fact.into:
        table.wrong("into", tr("expected another tanker than the one that pumps"))
    if kind == "retired" and what == "river":
        table.wrong("what", tr("expected a tanker, a dredger or a lock"))
    return fact


def read_fleet_minute(table: Fields, key: str) -> int | None:
    """The date-time under `key`, as a fleet's minute."""
    time = table.clock(key)
    if time is None:
        return None
    if time.year not in YEARS:
        table.wrong(key, tr("expected a year from {first} to {last}", first=YEARS[0], last=YEARS[-1]))
        return None
    return minute_of(time)


def fact_data(fact: Fact) -> dict[str, Any]:
    """What a fact says, as the JSON object that `read_fact` reads back."""
    values = {
        "tanker": fact.tanker,
        "dredger": fact.dredger,
        "into": fact.into,
        "litres": written(fact.litres),
        "km": None if fact.km is None else written(fact.km),
        "direction": fact.direction,
        "past_lock": fact.past_lock,
        "minutes": fact.minutes,
        "until": time_data(fact.until),
        "due": time_data(fact.due),
        "sheet_time": time_data(fact.sheet_minute),
        "text": fact.text,
        "what": fact.what,
        "name": fact.name,
    }
    required, optional = KEYS[fact.kind]
    data = {"kind": fact.kind, "time": time_data(fact.minute)} | {key: values[key] for key in required}
    data |= {key: values[key] for key in optional if values.get(key)}
    marks = {"estimated": fact.estimated, "from_sheet": fact.from_sheet}
    return {**data, **fact.keys, **{key: True for key, is_set in marks.items() if is_set}}


def recorded_fact_data(fact: Fact) -> dict[str, Any]:
    """The same, with its id, when and by whom it was entered, and whether it still stands."""
    data = {"id": fact.id, **fact_data(fact), "entered": _iso(fact.entered), "by": fact.by, "withdrawn": fact.withdrawn}
    if fact.corrects:
        data["corrects"] = fact.corrects
    return data


def time_data(minute: Exact | None) -> str | None:
    """A fleet's moment as JSON gives it: a local date-time to the minute."""
    if minute is None:
        return None
    return _iso(time_of(minute))


def _iso(time: datetime | None) -> str | None:
    return time.isoformat(timespec="minutes") if time else None
