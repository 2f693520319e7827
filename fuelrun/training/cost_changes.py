"""What changes in cost from one plan to another: who loses and who gains."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from scenarios.model.events import Events
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario, Values
from solvers.evaluation.timed_plans import timed_plan

TANKER = 0  # in place of a dredger's number, for the running cost


@dataclass(frozen=True)
class CostChange:
    """What going from one plan to another changes for one dredger, or for the tanker."""

    dredger: int
    before: int  # its completion under the first plan; for the tanker, its homecoming
    after: int
    added: Values  # a gain is negative


def cost_changes(scenario: Scenario, known: Events, before: Plan, after: Plan) -> list[CostChange]:
    """What going from the plan `before` to the plan `after` changes, under the events `known`.

    Each dredger that gets a call has an entry, and so has the tanker. They add up to the change in the totals.
    """
    old = timed_plan(scenario, before, known)
    new = timed_plan(scenario, after, known)

    def added(was: Values, now: Values) -> Values:
        return scenario.amounts([b - a for a, b in zip(scenario.units(was), scenario.units(now), strict=True)])

    old_stops = sorted(old.stops, key=lambda stop: stop.dredger)
    new_stops = sorted(new.stops, key=lambda stop: stop.dredger)
    entries = [
        CostChange(was.dredger, was.completes, now.completes, added(was.penalties, now.penalties))
        for was, now in zip(old_stops, new_stops, strict=True)
    ]
    return [*entries, CostChange(TANKER, old.returns_at, new.returns_at, added(old.running, new.running))]


def added_up(scenario: Scenario, entries: Iterable[CostChange]) -> Values:
    """What `entries` add to each criterion in all."""
    return scenario.added(entry.added for entry in entries)


def chief_entries(
    entries: list[CostChange], own: int, most: int, criteria: Sequence[int] = (0, 1)
) -> tuple[list[CostChange], list[CostChange]]:
    """The `entries` that are worth a line each, and the lesser ones that are left over for one last line.

    There are at most `most` lines in all, and dredger `own` comes first. Entries are weighed on these `criteria`.
    """
    changed = [entry for entry in entries if any(entry.added) or entry.dredger == own]
    largest = {index: max(abs(entry.added[index]) for entry in changed) or 1 for index in criteria}

    def weight(entry: CostChange) -> tuple[bool, float]:
        return entry.dredger == own, float(max(abs(entry.added[index]) / largest[index] for index in criteria))

    kept = changed
    if len(changed) > most:
        kept = sorted(changed, key=weight, reverse=True)[: most - 1]
    in_order = sorted((entry for entry in changed if entry in kept), key=lambda entry: entry.dredger != own)
    return in_order, [entry for entry in changed if entry not in kept]
