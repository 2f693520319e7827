"""Directives as people give them: in flags such as `--call "D3=9m3 @Kama/2"`, or as dictionaries."""

import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from numbers import Integral
from typing import Any

from fuelrun.dispatch.directive_words import directive_text, impossibility
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.reports.typed_names import find_name
from fuelrun.fleet.wording.typed_time import read_time_after
from scenarios.model.calendar import DAY
from scenarios.model.directives import Directive, Directives, FixedCall, FixedDeparture, NoDeparture
from scenarios.model.outset import Outset
from scenarios.model.schedule import LITRES_STEP
from scenarios.text.errors import InputError, errors_at, quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import exact
from scenarios.text.quantities import read_volume

# Each kind of directive, with the other keys that it takes.
_KEYS = {
    "leave": ("tanker", "trip"),
    "stay": ("tanker",),
    "stay_until": ("tanker",),
    "call": ("litres", "tanker", "trip"),
    "skip": ("tanker", "trip"),
}
_MOST_TRIPS = 99
_WHOSE = re.compile(r"(?P<tanker>.*?)\s*(?:/\s*(?P<trip>[0-9]{1,9}))?")
_HAS_CLOCK = re.compile(r"[0-9]:[0-9]")


def flag_directive(kind: str, text: str) -> dict[str, Any]:
    """The dictionary for a flag's text, which may end in `@TANKER`, `@TANKER/TRIP` or `@/TRIP`."""
    given: dict[str, Any] = {}
    if "@" in text:
        text, _, whose = text.rpartition("@")
        match = _WHOSE.fullmatch(" ".join(whose.split()))
        assert match
        if match["tanker"]:
            given["tanker"] = match["tanker"]
        if match["trip"]:
            given["trip"] = int(match["trip"])
    if kind == "call" and "=" in text:
        text, _, given["litres"] = text.rpartition("=")
    return {kind: text.strip(), **given}


def read_typed_directives(given: Iterable[Mapping[str, Any]], ledger: Ledger, now: int) -> Directives:
    """Directives from dictionaries. Names go by any unique part, and times are read from the minute `now` on."""
    if isinstance(given, Mapping | str) or not isinstance(given, Iterable):
        items: list[Any] = [given]
    else:
        items = list(given)
    return gathered(dict.fromkeys(_read(item, ledger, now) for item in items))


def gathered(directives: Iterable[Directive], ignore_orders: bool = False) -> Directives:
    """Some directives, sorted by their kinds."""
    each = list(directives)
    return Directives(
        departures=tuple(sorted(one for one in each if isinstance(one, FixedDeparture))),
        bans=tuple(one for one in each if isinstance(one, NoDeparture)),
        calls=tuple(one for one in each if isinstance(one, FixedCall)),
        ignore_orders=ignore_orders,
    )


def _read(item: Any, ledger: Ledger, now: int) -> Directive:
    kinds = [kind for kind in _KEYS if isinstance(item, Mapping) and kind in item]
    if len(kinds) != 1:
        raise InputError(
            tr("found {value}; expected a directive with one of {keys}", value=quoted(item), keys=", ".join(_KEYS))
        )
    kind = kinds[0]
    flag = f"--{kind.replace('_', '-')}"
    typed = item[kind]
    with errors_at(flag):
        for key in item.keys() - {kind, *_KEYS[kind]}:
            raise InputError(tr("it takes no {key}, only {keys}", key=quoted(key), keys=", ".join(_KEYS[kind])))
        tanker = ""
        if item.get("tanker"):
            tanker = find_name(ledger, "tanker", str(item["tanker"]))
        trip = _trip(item.get("trip"))
        if kind in ("call", "skip"):
            dredger = find_name(ledger, "dredger", str(typed))
    if kind == "leave":
        return FixedDeparture(_time_of_day(flag, typed, now), tanker, trip)
    if kind == "stay_until":
        return NoDeparture(now, read_time_after(flag, typed, now, now), tanker)
    if kind == "stay":
        return NoDeparture(*_period(flag, typed, now), tanker)
    if kind == "skip":
        return FixedCall(dredger, 0, tanker, trip)
    return FixedCall(dredger, _litres(flag, item.get("litres"), ledger), tanker, trip)


def _trip(given: Any) -> int:
    if given is None:
        return 0
    if isinstance(given, bool) or not isinstance(given, Integral) or not 1 <= int(given) <= _MOST_TRIPS:
        raise InputError(tr("found {value}; expected the number of a tanker's trip, from 1", value=quoted(given)))
    return int(given)


def _is_a_day(typed: Any) -> bool:
    return not isinstance(typed, datetime) and not _HAS_CLOCK.search(str(typed))


def _time_of_day(flag: str, typed: Any, now: int) -> int:
    """A departure, which a day alone would put at midnight."""
    minute = read_time_after(flag, typed, now, now)
    if _is_a_day(typed) and not minute % DAY:
        raise InputError(tr("{flag} {given}: give the time of day too", flag=flag, given=quoted(typed)))
    return minute


def _period(flag: str, typed: Any, now: int) -> tuple[int, int]:
    """A day, or `FROM..TO`. A day at either end is taken whole."""
    ends = typed.split("..") if isinstance(typed, str) else typed
    if not isinstance(ends, list | tuple) or not (len(ends) == 2 or (len(ends) == 1 and _is_a_day(ends[0]))):
        raise InputError(
            tr('{flag} {given}: expected a day, or two times as in "22:00..5:00"', flag=flag, given=quoted(typed))
        )
    start = read_time_after(flag, ends[0], now, now)
    end = read_time_after(flag, ends[-1], now, start)
    if _is_a_day(ends[-1]) and not end % DAY:
        end += DAY
    if _is_bare(ends[0]) and _is_bare(ends[-1]) and start - DAY <= now < end - DAY:  # today's has begun
        return now, end - DAY
    return start, end


def _is_bare(typed: Any) -> bool:
    return isinstance(typed, str) and bool(re.fullmatch(r"\s*[0-9]{1,2}:[0-9]{2}\s*", typed))


def _litres(flag: str, given: Any, ledger: Ledger) -> int | None:
    """A call's litres, rounded down to a whole step."""
    if given is None:
        return None
    litres = exact(read_volume(flag, given, ledger.river.density))
    if litres < 0 or 0 < litres < LITRES_STEP:
        raise InputError(
            tr("{flag}: found {given}; expected {step} L or more", flag=flag, given=quoted(given), step=LITRES_STEP)
        )
    return int(litres // LITRES_STEP * LITRES_STEP)


def with_those_held(given: Directives, held: Directives) -> Directives:
    """New directives beside those that were adopted earlier. Each new one replaces the first that it overrules."""
    kept = [old for old in held.each if old not in given.each]
    for new in given.each:
        if new in held.each:
            continue
        overruled = [old for old in kept if _overrules(new, old)]
        if not isinstance(new, NoDeparture):
            bans = [old for old in overruled if isinstance(old, NoDeparture)]
            of_its_kind = [old for old in overruled if old not in bans]
            overruled = bans + of_its_kind[:1]
        kept = [old for old in kept if old not in overruled]
    return gathered([*kept, *given.each], given.ignore_orders or held.ignore_orders)


def _overrules(new: Directive, old: Directive) -> bool:
    if new.tanker and old.tanker and new.tanker != old.tanker:
        return False
    if isinstance(new, NoDeparture):
        return isinstance(old, FixedDeparture) and new.start <= old.minute < new.end
    if isinstance(old, NoDeparture):
        return isinstance(new, FixedDeparture) and old.start <= new.minute < old.end
    if new.trip and old.trip and new.trip != old.trip:
        return False
    if isinstance(new, FixedCall):
        return isinstance(old, FixedCall) and old.dredger == new.dredger
    return isinstance(old, FixedDeparture)


def refuse_the_impossible(outset: Outset, until: int, directives: Directives, held: Directives) -> None:
    """Raise InputError for a new directive that no schedule can follow. One that is `held` is only reported."""
    for directive in directives.each:
        cause = impossibility(outset, until, directives, directive)
        if cause and directive not in held.each:
            raise InputError(
                tr("cannot follow “{directive}”: {cause}", directive=directive_text(directive), cause=cause)
            )
