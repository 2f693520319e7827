"""The steps that lay behind their tankers, unreported, when a schedule was adopted: which have been answered since."""

from collections.abc import Sequence

from fuelrun.fleet.forecast.steps import Visit
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.model.fact import Fact, in_order

_ON_THE_RIVER = ("left", "km", "arrived", "passed", "served")


def still_unanswered(file: FleetFile, visits: Sequence[Visit], facts: Sequence[Fact], began: int) -> list[Visit]:
    """The visits that none of some facts reports or denies. Each fact answers the nearest that is of its own trip.

    `began` is the schedule's first minute, up to which another tanker's delivery also stands for a call.
    """
    pairs = [
        (abs(fact.minute - _minute_for(visit, fact)), index, number)
        for number, fact in enumerate(facts)
        for index, visit in enumerate(visits)
        if _could_answer(fact, visit, began)
    ]
    answered: set[int] = set()
    used: set[int] = set()
    for _, index, number in sorted(pairs):
        if index not in answered and number not in used and _are_of_one_trip(file, visits[index], facts[number]):
            answered.add(index)
            used.add(number)
    return [visit for index, visit in enumerate(visits) if index not in answered]


def _minute_for(visit: Visit, fact: Fact) -> int:
    return visit.arrives if fact.kind == "passed" else visit.minute


def _could_answer(fact: Fact, visit: Visit, began: int) -> bool:
    step = visit.step
    if fact.dredger != step.dredger:
        return False
    if fact.kind == "passed":
        return fact.tanker == step.tanker and fact.direction in (None, step.direction)
    is_a_stand_in = fact.kind == "served" and fact.minute <= began
    return fact.kind == step.kind and (fact.tanker == step.tanker or is_a_stand_in)


def _are_of_one_trip(file: FleetFile, visit: Visit, fact: Fact) -> bool:
    """Whether the tanker neither came home between the two nor, if they are homecomings, was on the river."""
    estimate = visit.passing if fact.kind == "passed" else visit.fact
    first, last = sorted(in_order(one)[:2] for one in (estimate, fact))
    if first == last:
        return True
    facts = file.facts(first[0], last[0], kinds=_ON_THE_RIVER if fact.kind == "home" else ["home"])
    return not any(one.tanker == visit.step.tanker and first < in_order(one)[:2] < last for one in facts)
