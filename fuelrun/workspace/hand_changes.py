"""Changing a schedule by hand: what each change lays down, what it costs, and how long it holds."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from fuelrun.dispatch.cost_words import difference_text
from fuelrun.dispatch.directive_words import directive_text, impossibility
from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.typed_directives import gathered, refuse_the_impossible, with_those_held
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.fact_words import vessel_name
from fuelrun.wording.numbers import figure, litres
from fuelrun.wording.text import with_capital
from fuelrun.workspace.schedule_view import ScheduleRow
from scenarios.model.directives import Directive, Directives, NoDeparture
from scenarios.text.messages import tr
from solvers.schedule.front import Option


class HandChange(NamedTuple):
    """One change by hand: its `words`, and all the `directives` that stand after it."""

    words: str
    directives: Directives


@dataclass(frozen=True)
class BeforeChange:
    """The schedule that was on the screen when a `change` was made, which its price is counted from."""

    change: HandChange
    plan: FleetPlan
    option: Option

    def price(self, plan: FleetPlan, *, is_quick: bool) -> str:
        """What the change costs, by the `plan` that was found for it. A quick search gives only an estimate."""
        words = with_capital(self.change.words)
        difference = difference_text(plan, plan.option(), self.option)
        if is_quick:
            return tr("{change}. At a first look: {difference}.", change=words, difference=difference)
        return tr("{change}. Its price: {difference}.", change=words, difference=difference)


def adding(plan: FleetPlan, standing: Directives, new: Directives) -> HandChange:
    """The change that lays down the one `new` directive, in place of any of those `standing` that it overrules.

    Raises:
        InputError: If it is plain that no schedule can follow it.
    """
    directives = with_those_held(new, standing)
    refuse_the_impossible(plan.outset, plan.until, directives, standing)
    return HandChange(directive_text(new.each[0]), directives)


def lifting(standing: Directives, directive: Directive) -> HandChange:
    """The change that takes back one of the `standing` directives."""
    others = gathered((one for one in standing.each if one != directive), standing.ignore_orders)
    return HandChange(tr("Taken back: {change}", change=directive_text(directive)), others)


def other_orders(standing: Directives) -> HandChange:
    """The change that lets the standing orders count only by their price, or makes them binding again."""
    words = tr("Standing orders count only by their price")
    if standing.ignore_orders:
        words = tr("Standing orders come first")
    return HandChange(words, replace(standing, ignore_orders=not standing.ignore_orders))


def still_standing(directives: Directives, plan: FleetPlan, minute: int) -> Directives:
    """Those of the `directives` for an earlier `plan` that can still be followed from `minute`, by the facts now.

    A tanker that has come home since has one trip fewer ahead, so its trips are numbered anew.
    """
    with FleetFile(plan.path) as file:
        now = outset_at(file, minute)
    until = minute + plan.until - plan.outset.time
    were_away = {tanker.name for tanker, state in plan.outset.tankers if state.place}
    came_home = {tanker.name for tanker, state in now.tankers if not state.place and tanker.name in were_away}
    kept: list[Directive] = []
    for directive in directives.each:
        if isinstance(directive, NoDeparture) or not directive.trip or directive.tanker not in came_home:
            kept.append(directive)
        elif directive.trip > 1:
            kept.append(directive._replace(trip=directive.trip - 1))
    renumbered = gathered(kept)
    possible = (one for one in kept if not impossibility(now, until, renumbered, one))
    return gathered(possible, directives.ignore_orders)


def dredgers_to_add(plan: FleetPlan, option: Option, row: ScheduleRow | None) -> list[tuple[str, str]]:
    """The dredgers that the trip of `row` could call at too, each as a label and a name. The emptiest come first.

    They are those on its side of the base. With no trip, or one that has no calls, they are all.
    """
    base_km = plan.outset.fleet.river.base_km
    called = set()
    minute = plan.outset.time
    if row:
        called = {call.dredger for call in row.trip.calls}
        minute = row.trip.departs or minute
    tanks = option.outcome.tanks
    offsets = {tank.dredger.name: (tank.dredger.km or 0) - base_km for tank in tanks}
    found = []
    for tank in tanks:
        name = tank.dredger.name
        if name in called or any(offsets[name] * offsets[other] < 0 for other in called):
            continue
        level = [one for one in tank.tanks if one.time <= minute or one is tank.tanks[0]][-1].level(minute)
        label = tr(
            "{name}, km {km}: {litres} L of {tank}",
            name=vessel_name(name),
            km=figure(tank.dredger.km),
            litres=litres(level),
            tank=figure(tank.dredger.tank),
        )
        found.append((level / (tank.dredger.tank or 1), label, name))
    return [(label, name) for _, label, name in sorted(found)]
