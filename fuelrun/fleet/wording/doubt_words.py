"""A doubt in words: the fact, why it is surprising, the likely slip, and the command that would mend it."""

from collections.abc import Callable
from datetime import datetime
from typing import Any, NamedTuple

from fuelrun.fleet.books.doubts import Doubt, DoubtKind
from fuelrun.fleet.wording.fact_words import fact_phrase, report_command, vessel_name, when, when_in_full
from fuelrun.fleet.wording.slips import Slip, SlipKind, larger_units, slip_near, slip_within
from fuelrun.wording.numbers import figure, litres
from scenarios.formats.facts import time_data
from scenarios.model.calendar import DAY
from scenarios.model.fact import Fact
from scenarios.model.fleet import minute_of
from scenarios.model.sheet import USUAL_DENSITY
from scenarios.text.messages import Unfilled, joined, layout, tr, unfilled
from scenarios.text.numbers import Exact, exact, rounded, written

# What is surprising. `expected` is the doubt's figure as litres, `time` as a time, and `km` as a kilometre.
_SURPRISES: dict[DoubtKind, Unfilled] = {
    "conflict": unfilled("fact {other_id}, {other}, was entered later and says otherwise, so that one counts."),
    "repeat": unfilled("fact {other_id}, {other}, says the same, and both count."),
    "future": unfilled("it was entered before it happened."),
    "unknown": unfilled("the facts that put its vessel in the fleet are withdrawn, so it counts nowhere."),
    "incomplete": unfilled("it leaves figures that cannot be used, so it counts nowhere."),
    "retired": unfilled("its vessel had been retired by then."),
    "overflow": unfilled("the tank had room for only {expected} L, and the rest counts as a difference."),
    "above tank": unfilled("the tank holds only {expected} L."),
    "far reading": unfilled("the reckoning gives {expected} L."),
    "empty hold": unfilled("{tanker} had only {expected} L aboard."),
    "above capacity": unfilled("the hold had room for only {expected} L."),
    "far gauge": unfilled("the reckoning gives {expected} L."),
    "empty store": unfilled("the base had only {expected} L in store."),
    "still away": unfilled("{tanker} was still away."),
    "not away": unfilled("{tanker} was at the base already."),
    "broken": unfilled("{tanker} was out of service."),
    "not broken": unfilled("{tanker} was not out of service."),
    "too fast": unfilled("{tanker} could not be there before {time}."),
    "far move": unfilled("{dredger} was at km {km} before."),
    "far km": unfilled("the fleet's river reaches only km {km} on that side."),
    "tiny": unfilled("that is very little fuel."),
    "long halt": unfilled("that is a very long halt."),
    "ends early": unfilled("{time} had passed by then."),
    "far figure": unfilled("the figure before it was {figure}."),
    "shut lock": unfilled("it leaves a tanker that may never move while one of the locks is open."),
    "far time": unfilled("it is far from the fleet's other facts, of which the nearest is at {time}."),
    "like name": unfilled("it puts a new vessel in the fleet, which has {other_name} already."),
    "unread": unfilled("nobody has said what {dredger} has in its tank."),
    "ungauged": unfilled("nobody has said what {tanker} has aboard."),
}
_OF_NO_FIGURE = ("ungauged", "unread")  # their fact lists all a vessel's figures, and none of them is in doubt
_SLIPS: dict[SlipKind, Unfilled] = {
    "extra digit": unfilled("A digit too many, for {litres} L?"),
    "missing digit": unfilled("A digit too few, for {litres} L?"),
    "cubic metres": unfilled("Cubic metres for litres, that is {litres} L?"),
    "tonnes": unfilled("Tonnes for litres, that is {litres} L?"),
}


class Remedy(NamedTuple):
    """The likely slip, as a question, and the command that would mend it. Capitals in that are to be filled in."""

    slip: str
    command: str


def doubt_sentence(doubt: Doubt, density: Exact = USUAL_DENSITY) -> str:
    """The whole doubt. `density` is the fleet's, for a figure that may have been meant in tonnes."""
    return _sentence(doubt, remedy_of(doubt, density))


def _sentence(doubt: Doubt, remedy: Remedy) -> str:
    return joined(" ", [_surprise(doubt), remedy.slip, tr("To mend it: {command}", command=remedy.command)])


def doubt_data(doubt: Doubt, density: Exact = USUAL_DENSITY) -> dict[str, Any]:
    """A doubt as JSON: its kind, the id and the time of its fact, its words, and the command in them."""
    remedy = remedy_of(doubt, density)
    data = {
        "kind": doubt.kind.replace(" ", "_"),
        "fact": doubt.fact.id,
        "time": time_data(doubt.fact.minute),
        "text": str(_sentence(doubt, remedy)),
        "command": remedy.command,
    }
    if doubt.other:
        data["other"] = doubt.other.id
    return data


class RaisedDoubt(NamedTuple):
    """A doubt: its `kind`, the id and the time of its `fact`, its words, and the command that would mend it."""

    kind: str
    fact: int
    time: datetime
    text: str
    command: str


def raised_doubt(doubt: Doubt, density: Exact) -> RaisedDoubt:
    """One doubt, as the Python API gives it. `density` is the fleet's."""
    data = doubt_data(doubt, density)
    return RaisedDoubt(data["kind"], doubt.fact.id, doubt.fact.time, data["text"], data["command"])


def doubt_question(doubt: Doubt, density: Exact = USUAL_DENSITY) -> str:
    """A doubt about a fact that is not kept yet, and so has no id and needs no mending."""
    surprise = _what_surprises(doubt)
    if doubt.kind not in _OF_NO_FIGURE:
        surprise = layout("{fact}: {surprise}", fact=fact_phrase(doubt.fact, _dating(doubt)), surprise=surprise)
    return joined(" ", [surprise, remedy_of(doubt, density).slip])


def _dating(doubt: Doubt) -> Callable[[Exact], str]:
    if doubt.kind in ("future", "far time", "ends early"):  # the slip may be in the year
        return when_in_full
    return when


def _surprise(doubt: Doubt) -> str:
    number = str(doubt.fact.id)
    surprise = _what_surprises(doubt)
    if doubt.kind in _OF_NO_FIGURE:
        return tr("Fact {id}: {surprise}", id=number, surprise=surprise)
    return tr(
        "Fact {id}, {fact}: {surprise}", id=number, fact=fact_phrase(doubt.fact, _dating(doubt)), surprise=surprise
    )


def _what_surprises(doubt: Doubt) -> str:
    fact = doubt.fact
    other = doubt.other or fact
    expected = doubt.expected or 0
    shown = exact(rounded(expected, 3))
    dated = _dating(doubt)
    return _SURPRISES[doubt.kind](
        tanker=vessel_name(fact.tanker or fact.name),
        dredger=vessel_name(fact.dredger or fact.name),
        other_name=vessel_name(other.name),
        other=fact_phrase(other) if doubt.other else "",
        other_id=str(other.id),
        expected=litres(expected),
        time=dated(expected) if doubt.kind in ("too fast", "ends early", "far time") else "",
        km=written(shown),
        figure=figure(shown),
    )


def remedy_of(doubt: Doubt, density: Exact = USUAL_DENSITY) -> Remedy:
    """What most likely went wrong. A slip of the hand that explains the figure comes before any other cause."""
    fact = doubt.fact
    if doubt.kind == "tiny" and fact.litres:
        return _in_larger_units(fact, density)
    if slip := _slip_in(doubt, density):
        question = _SLIPS[slip.kind](litres=litres(slip.litres))
        if doubt.kind == "far reading" and slip.litres < fact.litres:  # a tank that was nearly empty may be full again
            question = joined(" ", [question, tr("Or an unreported delivery?")])
        return Remedy(question, _with_litres(fact, written(slip.litres)))
    return _REMEDIES[doubt.kind](fact, doubt)


def _slip_in(doubt: Doubt, density: Exact) -> Slip | None:
    if doubt.expected is None:
        return None
    if doubt.kind in ("far reading", "far gauge"):
        return slip_near(doubt.fact.litres, doubt.expected, density)
    if doubt.size is not None:
        return slip_within(doubt.fact.litres, doubt.size)
    return None


def _correcting(fact: Fact, *flags: object) -> str:
    return report_command("--correct", fact.id, *flags)


def _with_litres(fact: Fact, value: object = "L") -> str:
    flag = "--fuel" if fact.kind == "reading" else "--litres"
    return _correcting(fact, flag, value)


def _earlier(fact: Fact, *flags: object) -> str:
    """The command that reports something which `fact`'s tanker did before it."""
    return report_command(*flags, "--tanker", fact.tanker, "--time", "T")


def _withdrawing(fact: Fact) -> str:
    return report_command("--withdraw", fact.id)


def _in_larger_units(fact: Fact, density: Exact) -> Remedy:
    cubic_metres, tonnes = larger_units(fact.litres, density)
    slip = tr(
        "Tonnes for litres, that is {tonnes} L, or cubic metres, that is {cubic_metres} L?",
        tonnes=litres(tonnes.litres),
        cubic_metres=litres(cubic_metres.litres),
    )
    return Remedy(slip, _with_litres(fact, f"{written(fact.litres)}t"))


def _of_a_far_reading(fact: Fact, doubt: Doubt) -> Remedy:
    if fact.litres > (doubt.expected or 0):
        slip = tr("An unreported delivery or stop, or the wrong dredger or day?")
        return Remedy(slip, report_command("--served", fact.dredger, "--litres", "L", "--time", "T"))
    return Remedy(tr("The wrong dredger or day, or a delivery that was smaller than reported?"), _with_litres(fact))


def _of_a_far_gauge(fact: Fact, doubt: Doubt) -> Remedy:
    is_above = fact.litres > (doubt.expected or 0)
    if fact.kind == "stock" and is_above:
        return Remedy(tr("An unreported receipt?"), report_command("--received", "L", "--time", "T"))
    if fact.kind == "stock":
        return Remedy(tr("An unreported loading?"), report_command("--loaded", "L", "--time", "T"))
    if is_above:
        return Remedy(tr("An unreported loading?"), _earlier(fact, "--loaded", "L"))
    return Remedy(tr("An unreported delivery?"), _earlier(fact, "--served", "D", "--litres", "L"))


def _of_the_future(fact: Fact, _: Doubt) -> Remedy:
    """A fact that is less than a day ahead of its entry was most likely meant for the day before."""
    time = "T"
    if fact.entered and fact.minute - DAY <= minute_of(fact.entered):
        time = str(time_data(fact.minute - DAY))
    return Remedy(tr("The wrong day?"), _correcting(fact, "--time", time))


def _of_an_early_end(fact: Fact, _: Doubt) -> Remedy:
    flag = "--due" if fact.kind == "order" else "--until"
    return Remedy(tr("The wrong day?"), _correcting(fact, flag, "T"))


def _of_a_far_figure(fact: Fact, _: Doubt) -> Remedy:
    flags = ("--burn", "L") if fact.kind == "working" else ("--set", "KEY=VALUE")
    return Remedy(tr("A digit too many or too few, or another unit?"), _correcting(fact, *flags))


def _of_a_far_move(fact: Fact, _: Doubt) -> Remedy:
    flags = ("--to", "KM") if fact.kind == "moved" else ("--set", "km=KM")
    return Remedy(tr("A digit too many or too few, or the wrong dredger?"), _correcting(fact, *flags))


def _of_no_gauge(fact: Fact, doubt: Doubt) -> Remedy:
    command = report_command("--aboard", "L", "--tanker", fact.name)
    if doubt.expected:
        return Remedy(tr("Until it is gauged, it is reckoned to have begun full."), command)
    return Remedy(tr("It has no capacity, so until it is gauged it is reckoned to have begun empty."), command)


_REMEDIES: dict[DoubtKind, Callable[[Fact, Doubt], Remedy]] = {
    "conflict": lambda fact, _: Remedy(tr("Was the later one a correction?"), _withdrawing(fact)),
    "repeat": lambda fact, _: Remedy(tr("Was it entered twice?"), _withdrawing(fact)),
    "future": _of_the_future,
    "unknown": lambda fact, _: Remedy(tr("Is it to go too?"), _withdrawing(fact)),
    "incomplete": lambda fact, _: Remedy(tr("Did it rest on a change that is withdrawn?"), _withdrawing(fact)),
    "retired": lambda fact, _: Remedy(tr("The wrong vessel or day?"), _withdrawing(fact)),
    "overflow": lambda fact, _: Remedy(tr("Too many litres, or the wrong dredger or day?"), _with_litres(fact)),
    "above tank": lambda fact, _: Remedy(tr("Too many litres, or the wrong dredger?"), _with_litres(fact)),
    "far reading": _of_a_far_reading,
    "empty hold": lambda fact, _: Remedy(
        tr("An unreported loading, the wrong tanker, or a digit too many?"), _earlier(fact, "--loaded", "L")
    ),
    "above capacity": lambda fact, _: Remedy(
        tr("Too many litres, the wrong tanker, or an unreported delivery?"), _with_litres(fact)
    ),
    "far gauge": _of_a_far_gauge,
    "empty store": lambda *_: Remedy(
        tr("An unreported receipt, or a digit too many?"), report_command("--received", "L", "--time", "T")
    ),
    "still away": lambda fact, _: Remedy(tr("An unreported homecoming?"), _earlier(fact, "--home")),
    "not away": lambda fact, _: Remedy(tr("An unreported departure, or the wrong tanker?"), _earlier(fact, "--left")),
    "broken": lambda fact, _: Remedy(tr("An unreported repair, or the wrong tanker?"), _earlier(fact, "--repaired")),
    "not broken": lambda fact, _: Remedy(
        tr("An unreported breakdown, or the wrong tanker?"), _earlier(fact, "--broken")
    ),
    "too fast": lambda fact, _: Remedy(tr("The wrong time, place or tanker?"), _correcting(fact, "--time", "T")),
    "far move": _of_a_far_move,
    "far km": lambda fact, _: Remedy(tr("A digit too many or too few?"), _correcting(fact, "--km", "KM")),
    "tiny": lambda fact, _: Remedy(tr("Was there none at all?"), _withdrawing(fact)),
    "long halt": lambda fact, _: Remedy(tr("A digit too many?"), _correcting(fact, "--halt", "MINUTES")),
    "ends early": _of_an_early_end,
    "far figure": _of_a_far_figure,
    "shut lock": lambda fact, _: Remedy(tr("The wrong hours?"), _correcting(fact, "--set", "hours=HOURS")),
    "far time": lambda fact, _: Remedy(tr("The wrong day?"), _correcting(fact, "--time", "T")),
    "like name": lambda fact, _: Remedy(tr("A slip in the name?"), report_command("--undo")),
    "unread": lambda fact, _: Remedy(
        tr("Until it is read, it is reckoned to burn nothing."), report_command("--reading", fact.name, "--fuel", "L")
    ),
    "ungauged": _of_no_gauge,
}
