"""Penalties as a scenario file spells them."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from typing import Any

from scenarios.formats.fields import Fields
from scenarios.model.penalty import Dated, Penalty, Steps, Tabulated, Term
from scenarios.model.scenario import Scenario
from scenarios.text import limits
from scenarios.text.errors import quoted, suggestion
from scenarios.text.messages import plural, tr, unfilled
from scenarios.text.numbers import Exact, written
from scenarios.timetable.windows import Window, latest_of_shift, windows

DRY = "dry"
_TERM_KEYS = ("after", "until", "fixed", "rate", "per_hour", "power")
_A_MINUTE_OR_DRY = tr('expected whole minutes or a date-time or "dry"')
_ENDS_EARLY = unfilled(
    "penalty.{key} of {payer} is tabulated up to minute {minute:,}, but may be charged as late as minute {reached:,}. "
    "It stays flat in between, so costs may come out too low; tabulate a longer range"
)
_BEGINS_LATE = unfilled(
    "penalty.{key} of {payer} is tabulated from minute {minute:,}, but may be charged as early as minute {reached:,}. "
    "It is 0 in between, so costs may come out too low; tabulate a longer range"
)
_MOST_WARNINGS = 3


def read_penalties(table: Fields, keys: Sequence[str], start: datetime | None, dry: int | None) -> dict[str, Penalty]:
    """The `penalty` of a dredger's or a tanker's `table`, by criterion.

    `keys` are the scenario's criteria, and `dry` is the minute that after = "dry" stands for.
    """
    penalties = {}
    for key, data in table.table("penalty").data.items():
        if keys and key not in keys:
            table.fault(tr("penalty.{key} names no criterion; {hint}", key=key, hint=suggestion(str(key), keys)))
        penalties[key] = _read_penalty(table, key, data, start, dry)
    return penalties


def _read_penalty(dredger: Fields, key: str, data: Any, start: datetime | None, dry: int | None) -> Penalty:
    """The penalty under the criterion `key`, whose `data` is one term or a list of them."""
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
    penalty: list[Term | Steps] = []
    for term in terms:
        if "steps" in term:
            penalty.append(_read_steps(term, start))
        else:
            penalty.append(_read_term(term, start, dry))
    return tuple(penalty)


def _read_term(term: Fields, start: datetime | None, dry: int | None) -> Term:
    term.keys(optional=(*_TERM_KEYS, "steps"))
    from_dry = term.data.get("after") == DRY
    if from_dry:
        after = dry
    elif "after" in term:
        after = term.minute("after", start, _A_MINUTE_OR_DRY)
    else:
        after = 0
    until = term.minute("until", start)
    if not from_dry and after is not None and until is not None and until < after:
        term.wrong("until", tr("expected a time not before after = {after}", after=quoted(term.data.get("after", 0))))
    if "rate" in term and "per_hour" in term:
        term.fault(tr("both `rate` and `per_hour` are given; expected one of them"))
    rate = term.number("rate")
    per_hour = term.number("per_hour")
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
        time = step.minute("time", start)
        value = step.number("value")
        if time is None or value is None:
            continue
        if pairs and time <= pairs[-1][0]:
            step.wrong("time", tr("expected a time after that of the pair before it, since times rise"))
        if pairs and value < pairs[-1][1]:
            step.wrong(
                "value", tr("expected {least} or more, since a penalty never falls", least=written(pairs[-1][1]))
            )
        pairs.append((time, value))
    given = term.data["steps"]
    if isinstance(given, Tabulated):
        return Steps(tuple(pairs), given.span)
    return Steps(tuple(pairs), None)


def span_warnings(scenario: Scenario) -> list[str]:
    """Warnings of the tabulated penalties that may be charged outside the minutes that they were tabulated for."""
    spans = []
    for number, key, penalty in _charged_penalties(scenario):
        for term in penalty:
            if isinstance(term, Steps) and term.span:
                spans.append((number, key, term.span))
    if not spans:
        return []
    home = latest_of_shift(scenario)[0]
    reached = [Window(home, home), *windows(scenario)]
    found: list[str] = []
    for number, key, span in spans:
        earliest, latest = reached[number]
        if number:
            payer = quoted(scenario.dredger(number).name)
        else:
            payer = tr("the tanker")
        if span.last < latest:
            found.append(_ENDS_EARLY(payer=payer, key=key, minute=span.last, reached=latest))
        if span.first is not None and span.first > earliest:
            found.append(_BEGINS_LATE(payer=payer, key=key, minute=span.first, reached=earliest))
    if len(found) <= _MOST_WARNINGS:
        return found
    rest = plural(
        "{count:,} more tabulated penalty falls short; the trip can last until minute {home:,}",
        "{count:,} more tabulated penalties fall short; the trip can last until minute {home:,}",
        len(found) - _MOST_WARNINGS,
        home=home,
    )
    return [*found[:_MOST_WARNINGS], rest]


def _charged_penalties(scenario: Scenario) -> Iterator[tuple[int, str, Penalty]]:
    """Each penalty that a plan may pay, after its dredger's number (0 for a tanker) and its criterion's key."""
    for number, dredger in enumerate(scenario.dredgers, 1):
        if dredger.left_out:
            continue
        for criterion, penalty in zip(scenario.criteria, dredger.penalties, strict=True):
            if not criterion.parts:
                yield number, criterion.key, penalty
    for tanker in scenario.river.tankers:
        for key, penalty in tanker.penalties:
            yield 0, key, penalty


def penalty_data(penalty: Penalty, start: datetime | None) -> Any:
    """`penalty` as a file gives it: the table of its only term, or a list of tables."""
    terms = [_term_data(term, start) for term in penalty]
    if len(terms) == 1:
        return terms[0]
    return terms


def minute_data(minute: int, start: datetime | None) -> int | datetime:
    """`minute` as a file gives it: a date-time, counted from `start`, if it was read from one."""
    if start and isinstance(minute, Dated):
        return start + timedelta(minutes=minute)
    return int(minute)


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
    if term.hourly:
        data["per_hour"] = written(term.rate)
    elif term.rate or not data:
        data["rate"] = written(term.rate)
    if term.power != 1:
        data["power"] = term.power
    return data
