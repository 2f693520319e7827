"""A fact in a few words, and the commands that a sentence may offer."""

import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from typing import Any

from fuelrun.fleet.wording.key_words import KEY_WORDS
from fuelrun.wording.numbers import day_text, duration, figure, standard
from fuelrun.wording.text import listing, safe, short
from scenarios.formats.figures import ADD_CLOSED
from scenarios.model.fact import Fact, Subject
from scenarios.model.fleet import time_of
from scenarios.text.messages import Unfilled, in_context, joined, layout, tr, unfilled
from scenarios.text.numbers import Exact, written

# The prices as `--set` names them, each with its criterion and its key in that criterion's term.
PRICES = {
    "price": ("running", "per_hour"),
    "idle_cost": ("idle", "per_hour"),
    "late_cost": ("late", "per_hour"),
    "late_fee": ("late", "fixed"),
}
_NAME_WIDTH = 40
_PHRASES: dict[str, Unfilled] = {
    "reading": unfilled("{dredger} has {litres} L"),
    "served": unfilled("{tanker} served {dredger} with {litres} L"),
    "left": unfilled("{tanker} left the base"),
    "home": unfilled("{tanker} came home"),
    "km": unfilled("{tanker} at km {km}"),
    "km past_lock": unfilled("{tanker} through the lock at km {km}"),
    "arrived": unfilled("{tanker} alongside {dredger}"),
    "passed": unfilled("{tanker} passed {dredger}"),
    "loaded": unfilled("{tanker} loaded {litres} L"),
    "aboard": unfilled("{tanker} has {litres} L aboard"),
    "transferred": unfilled("{tanker} pumped {litres} L into {into}"),
    "stock": unfilled("the base has {litres} L in store"),
    "received": unfilled("the base received {litres} L"),
    "halt": unfilled("no sailing for {duration}"),
    "halt tanker": unfilled("{tanker} does not sail for {duration}"),
    "broken": unfilled("{tanker} is out of service"),
    "broken until": unfilled("{tanker} is out of service, and expected back {until}"),
    "repaired": unfilled("{tanker} is back in service"),
    "moved": unfilled("{dredger} moved to km {km}"),
    "stopped": unfilled("{dredger} stopped work"),
    "working": unfilled("{dredger} is working"),
    "working burn": unfilled("{dredger} is working, and burns {burn} L an hour"),
    "order": unfilled("{dredger} orders {litres} L"),
    "order due": unfilled("{dredger} orders {litres} L, due {due}"),
    "order none": unfilled("{dredger} has no order"),
    "changed": unfilled("{member} has {keys}"),
    "changed none": unfilled("{member} is in the fleet"),
    "retired": unfilled("{member} is retired"),
    "note": unfilled("note: {text}"),
}
_FIELDS: dict[str, Callable[[Fact], object]] = {
    "tanker": lambda fact: vessel_name(fact.tanker),
    "dredger": lambda fact: vessel_name(fact.dredger),
    "into": lambda fact: vessel_name(fact.into),
    "litres": lambda fact: figure(fact.litres),
    "km": lambda fact: written(fact.km or 0),
    "duration": lambda fact: duration(fact.minutes),
    "until": lambda fact: when(fact.until or 0),
    "due": lambda fact: when(fact.due or 0),
    "burn": lambda fact: value_text(fact.keys["burn"]),
    "member": lambda fact: member_text(fact.what or "river", fact.name),
    "keys": lambda fact: _keys_text(as_set(fact.keys)),
    "text": lambda fact: safe(fact.text),
}
_WAYS = {"out": unfilled("{text}, on the way out"), "back": unfilled("{text}, on the way back")}
_MEMBERS: dict[Subject, Unfilled] = {
    "river": unfilled("the river"),
    "tanker": unfilled("the tanker {name}"),
    "dredger": unfilled("the dredger {name}"),
    "lock": unfilled("the lock {name}"),
}
_NEEDS_NO_QUOTES = re.compile(r"[\w.:=/+-]+")
_DATE_TIME = re.compile(r"([0-9]{4}-[0-9]{2}-[0-9]{2})T([0-9]{2}:[0-9]{2})(:00)?")


def when(minute: Exact) -> str:
    """A fleet's moment for a sentence or a column, as in "13 Jun 09:40"."""
    moment = time_of(minute)
    return layout("{day} {moment:%H:%M}", day=day_text(moment), moment=moment)


def when_in_full(minute: Exact) -> str:
    """The same with its year, as in "13 Jun 2026 09:40"."""
    moment = time_of(minute)
    return layout("{day} {year} {moment:%H:%M}", day=day_text(moment), year=str(moment.year), moment=moment)


def vessel_name(name: str) -> str:
    """A name as a sentence shows it."""
    return short(name, _NAME_WIDTH)


def member_text(what: Subject, name: str) -> str:
    """A part of the fleet, as in "the tanker Kedr"."""
    return _MEMBERS[what](name=vessel_name(name))


def fact_phrase(fact: Fact, dated: Callable[[Exact], str] = when) -> str:
    """A fact with its time, in quotation marks: “13 Jun 09:40, Kedr served D3 with 3,800 L”."""
    return tr("“{time}, {text}”", time=dated(fact.minute), text=fact_text(fact))


def fact_text(fact: Fact) -> str:
    """What a fact says, without its time."""
    phrase = _PHRASES[_phrase_key(fact)]
    text: str = phrase(**{name: _FIELDS[name](fact) for name in re.findall(r"{(\w+)}", phrase.text)})
    if fact.direction:
        text = _WAYS[fact.direction](text=text)
    if fact.estimated:
        text = tr("{text} (estimated)", text=text)
    return text


def _phrase_key(fact: Fact) -> str:
    """The fact's kind, with whatever calls for other words."""
    variants = (
        ("km past_lock", fact.past_lock),
        ("halt tanker", fact.tanker),
        ("broken until", fact.until is not None),
        ("working burn", fact.keys),
        ("order none", not fact.litres),
        ("order due", fact.due is not None),
        ("changed none", not fact.keys.keys() - {"sheet"}),
    )
    for key, applies in variants:
        if applies and key.split()[0] == fact.kind:
            return key
    return fact.kind


def as_set(keys: Mapping[str, Any]) -> dict[str, Any]:
    """A change's keys as `--set` names them. Terms that are more than a price stay as they are."""
    shown = {key: value for key, value in keys.items() if key not in ("sheet", "penalty", ADD_CLOSED)}
    penalty = keys.get("penalty", {})
    if not isinstance(penalty, Mapping):
        return shown | {"penalty": penalty}
    for criterion, term in penalty.items():
        names = {part: name for name, (own, part) in PRICES.items() if own == criterion}
        if isinstance(term, Mapping) and all(part in names or term[part] == "dry" for part in term):
            shown |= {name: term[part] for part, name in names.items() if part in term}
        else:
            shown[f"penalty.{criterion}"] = term
    if ADD_CLOSED in keys:
        shown[tr("also closed")] = keys[ADD_CLOSED]
    return shown


def _keys_text(keys: Mapping[str, Any]) -> str:
    """Scenario keys with their values."""
    pairs = []
    for key, value in keys.items():
        shown = value_text(value)
        if key == "upstream":
            shown = KEY_WORDS.get(shown, shown)
        elif key == "unit":
            shown = standard(shown)
        pairs.append(layout("{key} = {value}", key=safe(KEY_WORDS.get(key, key)), value=shown))
    return joined("; ", pairs)


def value_text(value: Any) -> str:
    """The value of a scenario key, as a sentence shows it."""
    if value is None:
        return in_context("a key's value", "none")
    if isinstance(value, Mapping):
        return layout("({keys})", keys=_keys_text(value))
    if isinstance(value, list | tuple):
        is_a_period = len(value) == 2 and all(_DATE_TIME.fullmatch(str(end)) for end in value)
        return joined(" - " if is_a_period else ", ", map(value_text, value))
    if isinstance(value, int | Decimal):
        return layout("{value:f}", value=Decimal(value))
    return safe(_DATE_TIME.sub(r"\1 \2", str(value)))


def report_command(*arguments: object) -> str:
    """A `fuelrun report` command for the last-used fleet, with quotes that the usual shells all understand."""
    return " ".join(["fuelrun report", *(_shell_word(safe(str(argument))) for argument in arguments)])


def _shell_word(word: str) -> str:
    if _NEEDS_NO_QUOTES.fullmatch(word):
        return word
    if not re.search(r'["$`\\!]', word):
        return f'"{word}"'
    return "'" + word.replace("'", "'\\''") + "'"


def missed_sentence(tanker: str, dredgers: Iterable[str], most: int) -> str:
    """That a tanker does not make its calls at some dredgers, of which so many are named."""
    names = listing([vessel_name(name) for name in dredgers], most)
    return tr("{tanker} misses scheduled calls at {names}.", tanker=vessel_name(tanker), names=names)
