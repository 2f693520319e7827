"""Facts from Python: `add_facts` and `withdraw_facts`."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from decimal import Decimal
from numbers import Integral
from pathlib import Path
from typing import Any, NamedTuple

from fuelrun.fleet.entries.entered import Entered
from fuelrun.fleet.reports.fact_lines import listed
from fuelrun.fleet.reports.report import Reported, report, report_many
from fuelrun.fleet.reports.report_flags import ReportFlags
from fuelrun.fleet.wording.doubt_words import RaisedDoubt, raised_doubt
from fuelrun.fleet.wording.typed_time import clock_minute, read_time, read_time_after
from scenarios.formats.facts import time_data
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr


class Receipt(NamedTuple):
    """What an entry did.

    Attributes:
        ids: Those of the facts added, in the order given.
        withdrawn: Those of the facts taken back.
        doubts: Those that the entry raised.
        unconfirmed: For each scheduled step that nobody has reported, the fact that `add_facts` would confirm it with.
    """

    ids: list[int]
    withdrawn: list[int]
    doubts: list[RaisedDoubt]
    unconfirmed: list[dict[str, Any]]


def add_facts(path: str | Path, facts: Iterable[Mapping[str, Any]] | Mapping[str, Any]) -> Receipt:
    """Enter some facts in the fleet file at `path`, all or none. Facts that found a fleet may begin the file.

    Each is a dictionary with the keys of `report --file`. A time may be a `datetime` or any text that `--time` takes,
    and is the clock's if it is left out. A fact with `corrects` replaces the one with that id.

    Raises:
        InputError: With every fault, if any fact is malformed. One that is only surprising is kept, with a doubt.
    """
    if isinstance(facts, Mapping | str) or not isinstance(facts, Iterable):
        items: list[Any] = [facts]
    else:
        items = list(facts)
    clock = clock_minute()
    return _receipt(report_many(path, listed([_as_json(item, clock) for item in items]), clock))


def withdraw_facts(path: str | Path, ids: Iterable[int] | int) -> Receipt:
    """Take back the facts with these `ids`, all or none. They stay on record, and count nowhere.

    Raises:
        InputError: If any of them is unknown, or is withdrawn already.
    """
    if isinstance(ids, str) or not isinstance(ids, Iterable):
        numbers: list[Any] = [ids]
    else:
        numbers = list(ids)
    for number in numbers:
        if isinstance(number, bool) or not isinstance(number, Integral):
            raise InputError(tr("found {value}; expected the id of a fact", value=quoted(number)))
    if not numbers:
        return add_facts(path, [])
    return _receipt(report(path, ReportFlags(withdraw=[int(number) for number in numbers])))


def _as_json(item: Any, clock: int) -> Any:
    """A fact as a file would have it, or the error of a time that cannot be read."""
    if not isinstance(item, Mapping):
        return item
    data = _plain(item)
    try:
        minute = read_time("time", item.get("time"), clock, leaning="past")
        data["time"] = time_data(minute)
        for key in ("until", "due"):
            if item.get(key) is not None:
                data[key] = time_data(read_time_after(key, item[key], clock, minute))
    except InputError as error:
        return error
    return data


def _plain(value: Any) -> Any:
    """A value in the types that reading JSON gives. A float means the decimal that it prints as."""
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, datetime):
        return value.isoformat(timespec="minutes")
    if isinstance(value, float):
        return Decimal(str(float(value)))
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    return value


def raised_doubts(entered: Entered) -> list[RaisedDoubt]:
    """The doubts of an entry, as the Python API gives them."""
    return [raised_doubt(doubt, entered.after.river.density) for doubt in entered.doubts]


def _receipt(reported: Reported) -> Receipt:
    entered = reported.entered
    unconfirmed = [one.data | {"time": one.fact.time} for one in reported.unconfirmed]
    return Receipt(list(reported.ids), [fact.id for fact in entered.withdrawn], raised_doubts(entered), unconfirmed)
