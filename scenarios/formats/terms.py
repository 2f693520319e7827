"""Penalties as a scenario file spells them."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

from scenarios import limits
from scenarios.errors import quoted, suggestion
from scenarios.formats.fields import Fields
from scenarios.messages import tr
from scenarios.numbers import Exact, written
from scenarios.penalty import Dated, Penalty, Steps, Term

DRY = "dry"
_TERM_KEYS = ("after", "until", "fixed", "rate", "per_hour", "power")
_A_MINUTE_OR_DRY = tr('expected whole minutes or a date-time or "dry"')


def read_penalties(table: Fields, keys: Sequence[str], start: datetime | None, dry: int | None) -> dict[str, Penalty]:
    """A dredger's or a tanker's `penalty`, by criterion."""
    penalties = {}
    for key, data in table.table("penalty").data.items():
        if keys and key not in keys:
            table.fault(tr("penalty.{key} names no criterion; {hint}", key=key, hint=suggestion(str(key), keys)))
        penalties[key] = _read_penalty(table, key, data, start, dry)
    return penalties


def _read_penalty(dredger: Fields, key: str, data: Any, start: datetime | None, dry: int | None) -> Penalty:
    place = f"penalty.{key}"
    if isinstance(data, list | tuple):
        terms = [
            dredger.inner(term, tr("{key}, term {number}", key=place, number=number))
            for number, term in enumerate(data, 1)
        ]
    else:
        terms = [dredger.inner(data, place)]
    if any(term.data.get("after") == DRY for term in terms) and not ("fuel" in dredger and "burn" in dredger):
        dredger.fault(tr('{key} has after = "dry", which needs the dredger\'s `fuel` and `burn`', key=place))
    return tuple(_read_steps(term, start) if "steps" in term else _read_term(term, start, dry) for term in terms)


def _read_term(term: Fields, start: datetime | None, dry: int | None) -> Term:
    term.keys(optional=(*_TERM_KEYS, "steps"))
    from_dry = term.data.get("after") == DRY
    if from_dry:
        after = dry
    else:
        after = term.minute("after", start, _A_MINUTE_OR_DRY) if "after" in term else 0
    until = term.minute("until", start)
    if not from_dry and after is not None and until is not None and until < after:
        term.wrong("until", tr("expected a time not before after = {after}", after=quoted(term.data.get("after", 0))))
    if "rate" in term and "per_hour" in term:
        term.fault(tr("both `rate` and `per_hour` are given; expected one of them"))
    rate, per_hour = term.number("rate"), term.number("per_hour")
    return Term(
        after=after,
        until=until,
        fixed=term.number("fixed") or 0,
        rate=rate or per_hour or 0,
        hourly=per_hour is not None,
        power=term.whole("power", 1, limits.POWER) or 1,
        dry=from_dry,
    )


def _read_steps(term: Fields, start: datetime | None) -> Steps:
    for key in _TERM_KEYS:
        if key in term:
            term.fault(tr("`{key}` cannot stand beside `steps`; put it in a term of its own", key=key))
    term.keys(optional=(*_TERM_KEYS, "steps"))
    pairs: list[tuple[int, Exact]] = []
    for number, pair in enumerate(term.items("steps"), 1):
        if not isinstance(pair, list | tuple) or len(pair) != 2:
            term.fault(tr("steps, pair {number} is {value}; expected [time, value]", number=number, value=quoted(pair)))
            continue
        step = term.inner({"time": pair[0], "value": pair[1]}, tr("steps, pair {number}", number=number))
        time, value = step.minute("time", start), step.number("value")
        if time is None or value is None:
            continue
        if pairs and time <= pairs[-1][0]:
            step.wrong("time", tr("expected a time after that of the pair before it, since times rise"))
        if pairs and value < pairs[-1][1]:
            step.wrong(
                "value", tr("expected {least} or more, since a penalty never falls", least=written(pairs[-1][1]))
            )
        pairs.append((time, value))
    return Steps(tuple(pairs))


def penalty_data(penalty: Penalty, start: datetime | None) -> Any:
    terms = [_term_data(term, start) for term in penalty]
    return terms[0] if len(terms) == 1 else terms


def minute_data(minute: int, start: datetime | None) -> int | datetime:
    return start + timedelta(minutes=minute) if start and isinstance(minute, Dated) else int(minute)


def _term_data(term: Term | Steps, start: datetime | None) -> dict[str, Any]:
    if isinstance(term, Steps):
        return {"steps": [[minute_data(time, start), written(value)] for time, value in term.pairs]}
    data: dict[str, Any] = {}
    if term.dry or term.after is None:
        data["after"] = DRY
    elif term.after or isinstance(term.after, Dated):
        data["after"] = minute_data(term.after, start)
    if term.until is not None:
        data["until"] = minute_data(term.until, start)
    if term.fixed:
        data["fixed"] = written(term.fixed)
    if term.rate or term.hourly or not data:
        data["per_hour" if term.hourly else "rate"] = written(term.rate)
    if term.power != 1:
        data["power"] = term.power
    return data
