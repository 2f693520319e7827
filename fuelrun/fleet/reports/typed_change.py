"""The facts that `--add`, `--change` and `--retire` make, as JSON objects."""

import re
from typing import TYPE_CHECKING, Any

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.books.roster import Member
from fuelrun.fleet.reports.report_flags import ReportFlags
from fuelrun.fleet.reports.typed_names import find_member, is_retired, split_member
from fuelrun.fleet.wording.fact_words import member_text
from fuelrun.wording.text import listing
from scenarios.model.fact import Subject
from scenarios.text.errors import InputError, at_place, quoted
from scenarios.text.messages import layout, tr

if TYPE_CHECKING:
    from fuelrun.fleet.reports.typed_figures import FigureReader

Data = dict[str, Any]

NEEDED: dict[Subject, tuple[str, ...]] = {
    "tanker": ("speed_out", "speed_back", "pump_rate"),
    "dredger": ("km", "tank", "burn", "fuel"),
    "lock": ("km", "minutes"),
}


def typed_member(flags: ReportFlags, ledger: Ledger) -> Member | None:
    """What the `flags` add, change or retire. Only `--add` takes a name that the fleet does not have."""
    if flags.add is not None:
        return _new_member(flags.add, ledger, may_exist=flags.correct is not None)
    if flags.retire is not None:
        return find_member(ledger, flags.retire)
    if flags.change is None:
        return None
    try:
        return find_member(ledger, flags.change)
    except InputError as error:
        raise InputError(tr("{problem} (a new one is entered with --add)", problem=error.problems[0])) from None


def _new_member(typed: str, ledger: Ledger, *, may_exist: bool) -> Member:
    what, name = split_member(typed)
    if what is None or what == "river" or not name:
        problem = tr("found {text}; expected tanker:NAME, dredger:NAME or lock:KM", text=quoted(typed))
        raise InputError(at_place("--add", problem))
    for member in ledger.roster.keys:
        if member[0] != what or member[1].casefold() != name.casefold():
            continue
        if may_exist or is_retired(ledger, member):
            return member
        raise InputError(tr("{member} is in the fleet already; change it with --change", member=member_text(*member)))
    return what, name


def typed_keys(flags: ReportFlags, member: Member, reader: "FigureReader") -> Data:
    """The keys that the `flags` set. A new member must have those that it cannot do without."""
    settings = list(flags.set or ())
    if flags.fuel is not None:
        settings.append(f"fuel={flags.fuel}")
    keys = reader.read(settings)
    if flags.change is not None and not keys and flags.correct is None:
        raise InputError(tr("--change needs what is to change, such as --set speed_out=11"))
    if flags.add is None or reader.standing:
        return keys
    what, name = member
    if what == "lock" and re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", name):
        keys = reader.read([f"km={name}"]) | keys
    if flags.correct is None:
        _check_needed(what, keys)
    if reader.fleet.unit and what != "lock" and "penalty" not in keys and flags.correct is None:
        key = "price" if what == "tanker" else "idle_cost"
        reader.notice(tr("It has no price, so its hours cost nothing. Give one with --set {key}=N.", key=key))
    return keys


def _check_needed(what: Subject, keys: Data) -> None:
    needed = NEEDED[what]
    if keys.keys() & {"speed_up", "speed_down"}:
        needed = ("speed_up", "speed_down", "pump_rate")
    missing = [layout("--set {key}=...", key=key) for key in needed if keys.get(key) is None]
    if missing:
        raise InputError(at_place("--add", tr("it also needs {settings}", settings=listing(missing))))


def apart_from_gauges(change: Data, *, founds: bool) -> list[Data]:
    """A `changed` fact, with a dredger's `fuel` taken out as a reading and a tanker's `aboard` as a gauge.

    `aboard` is a figure only in the fact that `founds` a tanker. A change that has nothing else in it is left out.
    """
    what = change.get("what")
    if what == "dredger" and "fuel" in change:
        key = "fuel"
        gauge = {"kind": "reading", "dredger": change.get("name")}
    elif what == "tanker" and "aboard" in change and not founds:
        key = "aboard"
        gauge = {"kind": "aboard", "tanker": change.get("name")}
    else:
        return [change]
    gauge |= {"time": change.get("time"), "litres": change[key]}
    rest = {other: value for other, value in change.items() if other != key}
    if rest.keys() <= {"kind", "time", "what", "name"}:
        return [gauge]
    return [rest, gauge]
