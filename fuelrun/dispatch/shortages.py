"""Who runs dry under a schedule, why, and what would prevent it."""

import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Literal, NamedTuple

from fuelrun.dispatch.best_case import fuel_at_hand, soonest_delivery
from fuelrun.dispatch.cost_words import dearer_by, more_text
from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.phrases import at_time, hours_text, indented, length_text, stamp, vessels_text
from fuelrun.fleet.wording.fact_words import vessel_name
from fuelrun.wording.numbers import amount
from scenarios.model.dredger import Dredger
from scenarios.model.outset import Outset
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact
from scenarios.timetable.fairway import NEVER
from scenarios.timetable.outcome import DrySpell, TankOutcome
from solvers.schedule.front import Option

Cause = Literal["no tanker", "broken", "too far", "cheaper", "directives", "orders", "store", "not found"]

_MOST_SPELLS = 3  # of one cause, that are told one by one
_ROUND_LITRES = 10


class ExplainedSpell(NamedTuple):
    """A dry spell, and its cause.

    Attributes:
        dredger: Its name.
        spell: When it is dry.
        litres: What it would burn meanwhile, from the planning time on.
        cause: The first of `Cause` that is true.
        soonest: When any tanker could bring it fuel at best. `NEVER` if none could.
        instead: The index of the schedule that avoids it, if the cause is "cheaper".
    """

    dredger: str
    spell: DrySpell
    litres: int
    cause: Cause
    soonest: int
    instead: int | None = None


def shortages_of(plan: FleetPlan, option: Option) -> list[ExplainedSpell]:
    """Every dry spell of a schedule, in the order in which they begin."""
    outset = plan.outset
    is_short = store_shortfall(outset, plan.until) > 0
    found = []
    for index, tank in enumerate(option.outcome.tanks):
        if not tank.spells:
            continue
        soonest = _soonest(outset, tank.dredger)
        for spell in tank.spells:
            cause, instead = _cause(plan, option, index, spell, soonest, is_short)
            litres = _rounded_up(tank.tanks[0].burnt(max(spell.start, outset.time), spell.end))
            found.append(ExplainedSpell(tank.dredger.name, spell, litres, cause, soonest, instead))
    return sorted(found, key=lambda shortage: shortage.spell.start)


def store_shortfall(outset: Outset, until: int) -> int:
    """The litres that the store and the holds lack, for every dredger to work up to `until`."""
    at_hand = fuel_at_hand(outset)
    if at_hand is None:
        return 0
    tanks = [state.tank for state in outset.state.dredgers if state.tank]
    needed = sum(max(tank.burnt(outset.time, until) - tank.level(outset.time), 0) for tank in tanks)
    return _rounded_up(max(needed - at_hand, 0))


def _rounded_up(litres: Exact) -> int:
    return _ROUND_LITRES * math.ceil(Fraction(litres, _ROUND_LITRES))


def _soonest(outset: Outset, dredger: Dredger, *, repaired: bool = False) -> int:
    """When a dredger could have fuel at best, or could if every tanker were `repaired` now."""
    times = [NEVER]
    for tanker, state in outset.tankers:
        if repaired:
            state = state._replace(broken=False)
        if state.can_sail:
            times.append(soonest_delivery(outset, tanker, state, dredger))
    return min(times)


def _cause(
    plan: FleetPlan, option: Option, index: int, spell: DrySpell, soonest: int, is_short: bool
) -> tuple[Cause, int | None]:
    """Why the tank of this `index` has a spell, and which other schedule avoids it."""
    outset = plan.outset
    front = plan.front
    tank = option.outcome.tanks[index]
    if not outset.tankers:
        return "no tanker", None
    if spell.start < soonest:
        cannot_sail = not any(state.can_sail for state in outset.state.tankers)
        if cannot_sail or _soonest(outset, tank.dredger, repaired=True) <= spell.start:
            return "broken", None
        if soonest >= NEVER and is_short:
            return "store", None
        return "too far", None

    def avoids(other: Option | None) -> bool:
        """Whether another schedule spares this dredger all that it can be spared, and has less dry time in all."""
        if not other or other.values.hours_dry >= option.values.hours_dry:
            return False
        return not _spells_from(other.outcome.tanks[index], soonest)

    better = [number for number, other in enumerate(front.options) if avoids(other)]
    if better:
        return "cheaper", min(better, key=lambda number: front.options[number].values.hours_dry)
    if avoids(front.undirected):
        return "directives", None
    if not front.directives.ignore_orders and avoids(front.other_orders):
        return "orders", None
    if is_short:
        return "store", None
    return "not found", None


def _spells_from(tank: TankOutcome, minute: int) -> list[DrySpell]:
    return [spell for spell in tank.spells if spell.start >= minute]


def shortage_lines(plan: FleetPlan, option: Option) -> list[str]:
    """The dry spells, with those of one cause together, each group followed by what would prevent it."""
    groups: dict[tuple[Cause, int | None], list[ExplainedSpell]] = {}
    for shortage in shortages_of(plan, option):
        groups.setdefault((shortage.cause, shortage.instead), []).append(shortage)
    lines: list[str] = []
    for (cause, _), group in groups.items():
        for shortage in group[:_MOST_SPELLS]:
            lines.append(_spell_sentence(plan, shortage))
            if cause == "too far":
                lines.append(indented(_too_far(shortage)))
        if rest := group[_MOST_SPELLS:]:
            lines.append(_rest_sentence(plan, rest))
        if cause != "too far":
            lines += map(indented, _remedy(plan, option, group))
    causes = {cause for cause, _ in groups}
    if causes and "store" not in causes and any(state.can_sail for state in plan.outset.state.tankers):
        lines += _store_sentence(plan)
    if causes and "cheaper" not in causes:
        lines += _least_dry(plan, option)
    return lines


def _spell_sentence(plan: FleetPlan, shortage: ExplainedSpell) -> str:
    now = plan.outset.time
    start, end, _ = shortage.spell
    name = vessel_name(shortage.dredger)
    if start <= now and end >= plan.until:
        return tr("{name} has been dry since {since}, and stays so.", name=name, since=stamp(start))
    if start <= now:
        return tr(
            "{name} has been dry since {since}, and gets fuel {time}.",
            name=name,
            since=stamp(start),
            time=at_time(end, now),
        )
    if end >= plan.until:
        return tr("{name} runs dry {time}, and stays so.", name=name, time=at_time(start, now))
    return tr(
        "{name} runs dry {time}, for {length}.", name=name, time=at_time(start, now), length=length_text(end - start)
    )


def _rest_sentence(plan: FleetPlan, rest: list[ExplainedSpell]) -> str:
    minutes = sum(one.spell.end - max(one.spell.start, plan.outset.time) for one in rest)
    return tr(
        "Also dry, for {length} in all: {names}.",
        length=length_text(minutes),
        names=vessels_text(one.dredger for one in rest),
    )


def _too_far(shortage: ExplainedSpell) -> str:
    litres = amount(shortage.litres)
    if shortage.soonest >= NEVER:
        return tr("No tanker can get to it: it needs {litres} L from elsewhere, or must stop.", litres=litres)
    return tr(
        "No tanker can serve it before {time}, even leaving now: it needs {litres} L from elsewhere, or must stop.",
        time=stamp(shortage.soonest),
        litres=litres,
    )


def _remedy(plan: FleetPlan, option: Option, group: list[ExplainedSpell]) -> Iterator[str]:
    cause = group[0].cause
    broken = [tanker.name for tanker, state in plan.outset.tankers if state.broken]
    litres = amount(sum(one.litres for one in group))
    if cause == "directives":
        yield tr("That comes of your directives: a schedule without them avoids it.")
    elif cause == "orders":
        yield tr("That comes of the standing orders: a schedule that ignores them avoids it.")
    elif cause == "cheaper":
        yield _avoided_by(plan, option, group[0].instead or 0)
    elif cause == "store":
        yield from _store_sentence(plan)
    elif cause == "no tanker":
        yield tr("It would take a tanker, or {litres} L from elsewhere.", litres=litres)
    elif broken:
        yield tr(
            "Out of service: {tankers}. Short of a repair, it would take {litres} L from elsewhere.",
            tankers=vessels_text(broken),
            litres=litres,
        )
    else:
        yield tr(
            "No schedule was found that is in time for all. It would take {litres} L from elsewhere.", litres=litres
        )


def _avoided_by(plan: FleetPlan, option: Option, index: int) -> str:
    if price := _price_over(plan, plan.front.options[index], option):
        return tr("That is only cheaper: schedule {number} avoids it ({price}).", number=index + 1, price=price)
    return tr("Schedule {number} avoids that, with more hours below the reserve.", number=index + 1)


def _least_dry(plan: FleetPlan, option: Option) -> Iterator[str]:
    """The dearer schedule that has the fewest hours dry, if it has fewer."""
    options = plan.front.options
    other = min(options, key=lambda one: one.values.hours_dry)
    price = _price_over(plan, other, option)
    if price and hours_text(other.values.hours_dry) != hours_text(option.values.hours_dry):
        yield tr(
            "Schedule {number} has only {hours} h dry ({price}).",
            number=options.index(other) + 1,
            hours=hours_text(other.values.hours_dry),
            price=price,
        )


def _price_over(plan: FleetPlan, other: Option, option: Option) -> str:
    """By how much the `other` schedule is dearer, in money or else in hours away. Empty if it is not."""
    more = dearer_by(plan, other, option)
    if more > 0:
        return more_text(plan, more)
    return ""


def _store_sentence(plan: FleetPlan) -> Iterator[str]:
    if litres := store_shortfall(plan.outset, plan.until):
        yield tr(
            "The store is at least {litres} L short of what the dredgers need until {time}.",
            litres=amount(litres),
            time=stamp(plan.until),
        )
