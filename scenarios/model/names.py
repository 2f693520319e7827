"""Naming dredgers and strategies."""

import re
from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches

from scenarios.model.plan import Plan, one_trip
from scenarios.model.position import Position
from scenarios.model.scenario import Direction, Outbound, Scenario
from scenarios.text.errors import InputError, quoted, suggestion
from scenarios.text.messages import layout, tr, unfilled
from scenarios.text.spellings import as_it_looks, spelling_key, twin_of

Warn = Callable[[str], None]
Named = str | Iterable[int | str]  # "1,3", or positions and names one by one

TRIPS_EXAMPLE = "tanker 1 out 1,3 back 2; tanker 2 out 5 split 4"
NO_OUTBOUND_LIST = tr(
    "this scenario allows several trips, so an outbound list alone names no plan; "
    "give its trips, such as {example}, or use --plan N, --pick or a saved plan",
    example=quoted(TRIPS_EXAMPLE),
)
_WHOLE = re.compile(r"[0-9]{1,9}")
_LIKENESS = 0.75  # one wrong letter in four
LEFT_OUT = unfilled("dredger {number} ({name}) gets no fuel on this trip, and so no call")
_BOTH = unfilled("dredger {number} ({name}) is named both as outbound and as split")
CONTRADICTS = {
    "out": unfilled('dredger {number} ({name}) has serve = "out", but the strategy serves it on the way back'),
    "back": unfilled('dredger {number} ({name}) has serve = "back", but the strategy serves it on the way out'),
}


class ImpossiblePlan(InputError):
    """A plan that can be read, but breaks a rule of its scenario."""


def silently(message: str) -> None:
    """The `Warn` of a caller that shows no warnings."""


def find_dredger(names: Sequence[str], given: int | str, warn: Warn = silently) -> int:
    """The number of the dredger that is `given` by its position or its name."""
    return find_dredgers(names, [given], warn).pop()


def find_dredgers(names: Sequence[str], named: Named, warn: Warn = silently) -> set[int]:
    """The numbers of the dredgers `named`. A whole number from 1 to n is a position, and anything else is a name."""
    if isinstance(named, str):
        named = _split(names, named)
    positions = {name: number for number, name in enumerate(names, 1)}
    found = set()
    for given in named:
        text = twin_of(str(given), positions)
        number = positions.get(text)
        digits = text
        if number is None:
            digits = text.removesuffix(".0")  # as a column of numbers with gaps comes out of a data frame
        if (type(given) is int or _WHOLE.fullmatch(digits)) and 1 <= int(digits) <= len(names):
            number = int(digits)
        if number is None:
            raise InputError(_unknown(given, names))
        if positions.get(text, number) != number:
            warn(
                tr(
                    "{number} is taken as position {number} ({name}), not as the dredger named {number}",
                    number=text,
                    name=names[number - 1],
                )
            )
        found.add(number)
    return found


def _unknown(given: int | str, names: Sequence[str]) -> str:
    problem = tr(
        "there is no dredger {given}: give a position from 1 to {size} or a name", given=quoted(given), size=len(names)
    )
    if str(given).lstrip("-").isdigit():
        return problem
    return layout("{problem}; {hint}", problem=problem, hint=suggestion(str(given), names))


def _split(names: Sequence[str], text: str) -> list[str]:
    """The dredgers that `text` lists. People and programs write `1 3 4`, `[1, 3, 4]` or `A;C` as readily as `1,3,4`."""
    known = set(names)

    def is_known(part: str) -> bool:
        return part in known or bool(_WHOLE.fullmatch(part))

    parts = _split_at_commas(names, text)
    if all(map(is_known, parts)):
        return parts
    text = text.strip()
    if text[0] + text[-1] in ("[]", "()", "{}"):
        parts = _split_at_commas(names, text[1:-1])
    found = []
    for part in parts:
        pieces = [part]
        if part not in known:
            pieces = [piece.strip().strip("'\"") for piece in re.split(r"[;|]", part)]
        for piece in filter(None, pieces):
            words = piece.split()
            if piece not in known and any(map(is_known, words)):
                found += words
            else:
                found.append(piece)
    return found


def _split_at_commas(names: Sequence[str], text: str) -> list[str]:
    """Split at commas, except those inside a dredger's name."""
    parts = text.split(",")
    looks = as_it_looks(text).split(",")
    known = {as_it_looks(name) for name in names if "," in name and not re.fullmatch(r"[0-9, ]+", name)}
    longest = max((name.count(",") for name in known), default=0)
    found = []
    at = 0
    while at < len(parts):
        extra = next((k for k in range(longest, 0, -1) if ",".join(looks[at : at + k + 1]).strip() in known), 0)
        found.append(",".join(parts[at : at + extra + 1]).strip())
        at += extra + 1
    return [name for name in found if name]


def matching_names(names: Sequence[str], text: str) -> list[int]:
    """The positions, from 1, of the `names` that `text` is a part of.

    A whole name wins over a part of a longer one. Spaces and dashes count only where they decide, and so does
    a Latin letter for its Cyrillic twin.
    """
    has_letters = any(map(str.isalpha, text))
    tests: tuple[Callable[[str], bool], ...] = (
        lambda name: name == text,
        lambda name: name.casefold() == text.casefold(),
        lambda name: bool(text) and text.casefold() in name.casefold(),
        lambda name: bool(_bare(text)) and _bare(text) in _bare(name),
        lambda name: has_letters and _spelling(text) == _spelling(name),
        lambda name: has_letters and _spelling(text) in _spelling(name),
    )
    for test in tests:
        if found := [number for number, name in enumerate(names, 1) if test(name)]:
            return found
    return []


def like_name(name: str, known: Iterable[str]) -> str | None:
    """The one of the `known` names that `name` is most likely a slip for. Names with other numbers are not alike."""
    numbers = re.findall(r"[0-9]+", name)
    spellings = {_spelling(other): other for other in known if re.findall(r"[0-9]+", other) == numbers}
    for nearest in get_close_matches(_spelling(name), spellings, n=1, cutoff=_LIKENESS):
        return spellings[nearest]
    return None


def _bare(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold().replace("ё", "е"))


def _spelling(name: str) -> str:
    """A name's letters and digits, with those that look alike in Latin and Cyrillic made one."""
    return spelling_key(_bare(name))


def names_of(scenario: Scenario) -> list[str]:
    """The dredgers' names, in order."""
    return [dredger.name for dredger in scenario.dredgers]


def named_plan(
    scenario: Scenario, outbound: Named, split: Named = (), warn: Warn = silently, *, binding_from: int = 1
) -> Plan:
    """The plan that serves these dredgers outbound and splits those. `serve` binds from dredger `binding_from` on."""
    scenario.check_one_trip(NO_OUTBOUND_LIST)
    names = names_of(scenario)
    out = find_dredgers(names, outbound, warn)
    twice = find_dredgers(names, split, warn)
    faults: list[tuple[int, Callable[..., str]]] = [
        (number, LEFT_OUT) for number in sorted((out | twice) & scenario.left_out)
    ]
    faults += [(number, _BOTH) for number in sorted(out & twice)]
    unsplittable = sorted(twice - scenario.splittable - scenario.left_out)
    faults += [(number, why_unsplit(scenario, number, scenario.turn)) for number in unsplittable]
    faults += [
        (number, CONTRADICTS[forced])
        for number in range(binding_from, scenario.turn)
        if (forced := scenario.dredger(number).serve)
        and forced != direction_of(number, out)
        and number not in twice | scenario.left_out
    ]
    if faults:
        raise ImpossiblePlan(*(fault(number=number, name=quoted(names[number - 1])) for number, fault in faults))
    return one_trip(tuple(sorted(out | {scenario.turn})), twice, scenario.left_out)


def why_unsplit(scenario: Scenario, number: int, turn: int) -> Callable[..., str]:
    """The sentence, still to be given `number` and `name`, for why a dredger cannot be split."""
    dredger = scenario.dredger(number)
    if number == turn:
        return unfilled("dredger {number} ({name}) is served at the turn, and so cannot be split")
    if dredger.serve:
        return unfilled("dredger {number} ({name}) has a forced direction, and so cannot be split")
    if dredger.daily_burn:
        return unfilled("dredger {number} ({name}) burns by the time of day, and so takes no advance")
    return unfilled(
        "dredger {number} ({name}) cannot be split: that needs an `advance` below its litres, "
        "its `fuel` and `burn`, and a service that is derived from its order"
    )


def direction_of(number: int, outbound: set[int] | Outbound) -> Direction:
    """The passage on which a strategy serves a dredger."""
    if number in outbound:
        return "out"
    return "back"


def check_remaining(scenario: Scenario, position: Position, plan: Plan) -> None:
    """Refuse a plan that rewrites the past, or breaks a `serve` that still binds."""
    open_from = scenario.turn
    if position.direction == "out":
        open_from = position.at
    advanced = dict(position.advanced)
    for number in sorted(set(range(1, open_from)) - scenario.left_out):
        if number in position.served and number not in plan.outbound:
            refusal = unfilled("dredger {number} ({name}) was already served")
        elif number in advanced and number not in plan.split:
            refusal = unfilled("dredger {number} ({name}) has had its advance, and waits for the rest")
        elif plan.trips[0].call(number, "out") and number not in position.served and number not in advanced:
            refusal = unfilled("dredger {number} ({name}) can only be served on the way back")
        else:
            continue
        raise InputError(refusal(number=number, name=quoted(scenario.dredger(number).name)))
    named_plan(scenario, plan.outbound, plan.split, binding_from=open_from)
