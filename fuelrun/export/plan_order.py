"""The voyage order of one tanker's part in a sailed plan."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from fuelrun.export.itinerary import Step, itinerary, shift_itinerary
from fuelrun.export.voyage_order import (
    DIRECTION_NAMES,
    ExportValue,
    OrderRow,
    VoyageOrder,
    between_calls,
    delivery_facts,
    fuel_cells,
    order_headers,
    part_cells,
    time_cell,
    time_text,
)
from fuelrun.planning.load_words import shortfall_verdict
from fuelrun.planning.loads import Load
from fuelrun.planning.sailing import Sailing
from fuelrun.planning.short_load import plan_leaves_out
from fuelrun.wording.diagram import XY
from fuelrun.wording.language import Language, translated
from fuelrun.wording.numbers import costs, duration, totals, written_or_none
from fuelrun.wording.plans import names_text, trip_number
from fuelrun.wording.text import safe
from fuelrun.wording.voyages import dry_until
from scenarios.model.events import Delay, Event, SlowService
from scenarios.model.plan import TimedPlan, Trip
from scenarios.model.scenario import Scenario
from scenarios.text.messages import in_context, joined, tr
from scenarios.text.numbers import written
from sim.log import DrySpell, Voyage
from sim.replay import Replay


class Share(NamedTuple):
    """What one tanker's master is told of."""

    steps: list[Step]
    events: Sequence[Event]
    dredgers: Sequence[int]
    is_homeward: bool = False  # it is the rest of a lone trip that has turned, so even the turn is on the way home


def _share_of(voyage: Voyage) -> Share:
    """On a lone trip that is everything. In a shift it leaves out the legs and the dredgers of the others."""
    plan = voyage.plan
    if plan.scenario.several_trips:
        events = [event for event in plan.events if _concerns(plan, event)]
        return Share(list(shift_itinerary(voyage)), events, sorted({stop.dredger for stop in plan.stops}))
    is_homeward = plan.place is not None and plan.place.direction == "back"
    return Share(itinerary(voyage), plan.events, range(1, plan.scenario.size + 1), is_homeward)


@dataclass(frozen=True, kw_only=True)
class PlanOrder(VoyageOrder):
    """An order with the `voyage` that it was made from, and the track `sailed` before it, where reports tell that."""

    voyage: Voyage
    share: Share
    sailed: Sequence[XY] = ()


def make_order(voyage: Voyage, sailing: Sailing, language: Language) -> PlanOrder:
    """The order for one tanker's `voyage`, which is its part of `sailing`."""
    plan = voyage.plan
    scenario = plan.scenario
    share = _share_of(voyage)
    before_calls, way_home = between_calls(scenario.start, share.steps, language)
    stops = _stop_rows(voyage, share, before_calls, language)
    totals_row = _totals_row(voyage, language)
    cautions = [event_note(scenario, event, language) for event in share.events]
    unserved = scenario.left_out | plan_leaves_out(scenario, sailing.plan)
    if unserved:
        names = names_text(scenario, sorted(unserved), scenario.size)
        cautions.append(tr("No fuel on this trip for {names}.", names=names))
    notes = cautions + [_dry_note(scenario, spell, language) for spell in voyage.fuel.dry]
    if any(plan.running):
        notes.append(tr("The totals include the tanker's own {costs}.", costs=costs(scenario, plan.running)))
    facts = _facts(voyage, totals_row, language)
    shortfalls = tuple(load for load in sailing.shortfalls if load.tanker == plan.trips[0].tanker)
    for load in shortfalls:
        facts.append((translated(in_context("order", "NOT ENOUGH FUEL. Aboard, L"), language), written(load.aboard)))
    verdict = verdict_sentence(scenario, len(sailing.mismatches), shortfalls)
    return PlanOrder(
        voyage=voyage,
        share=share,
        start=scenario.start,
        language=language,
        title=translated(_title(plan), language),
        facts=facts,
        headers=order_headers(stops, scenario.start, scenario.sheet, scenario.pair, language),
        stops=stops,
        totals=totals_row,
        steps=share.steps,
        way_home=way_home,
        cautions=[translated(note, language) for note in cautions],
        notes=[translated(note, language) for note in notes],
        verdict=translated(verdict, language),
        verified=not sailing.mismatches and not shortfalls,
    )


def _concerns(plan: TimedPlan, event: Event) -> bool:
    """Whether `event` is on a leg that `plan` sails, at a dredger that it serves, or a halt for all."""
    if isinstance(event, SlowService):
        return any(event.dredger in trip.members for trip in plan.trips)
    if isinstance(event, Delay):
        return any(event.leg in _legs_sailed(plan.scenario, trip) for trip in plan.trips)
    return True


def _legs_sailed(scenario: Scenario, trip: Trip) -> tuple[int, ...]:
    side = next(side for side in scenario.sides if trip.turn in side)
    return side[: side.index(trip.turn) + 1]


def _has_begun(plan: TimedPlan) -> bool:
    """Whether `plan` is only the rest of a voyage.

    Between two trips a tanker has no position, but its first stops are behind it.
    """
    return plan.place is not None or len(plan.stops) < sum(len(trip.calls) for trip in plan.trips)


def _title(plan: TimedPlan) -> str:
    name = safe(plan.scenario.name)
    if _has_begun(plan):
        return tr("Voyage order for the rest of the trip: {name}", name=name)
    return tr("Voyage order: {name}", name=name)


def _facts(voyage: Voyage, totals_row: OrderRow, language: Language) -> list[tuple[str, ExportValue]]:
    """The names and values at the head of an order: the tanker, its times, its fuel and its trips."""
    plan = voyage.plan
    if _has_begun(plan):
        beginning = in_context("order", "From")
    else:
        beginning = in_context("order", "Departure")
    facts: list[tuple[str, ExportValue]] = [
        (beginning, time_text(plan.scenario.start, voyage.begins, language)),
        (in_context("order", "Home"), time_text(plan.scenario.start, plan.returns_at, language)),
        *delivery_facts(totals_row),
    ]
    trips_left = [trip for trip in voyage.courses[0].trips if trip.stops]
    if len(trips_left) > 1:
        facts.append((in_context("order", "Trips"), len(trips_left)))
    tankers = plan.scenario.river.tankers
    number = plan.trips[0].tanker
    name = tankers[number - 1].name
    if name:
        facts.insert(0, (in_context("order", "Tanker"), safe(name)))
    elif len(tankers) > 1:
        facts.insert(0, (in_context("order", "Tanker"), number))
    return [(translated(name, language), value) for name, value in facts]


def _stop_rows(voyage: Voyage, share: Share, before_calls: list[str], language: Language) -> list[OrderRow]:
    """A row for each stop. `before_calls` has the text of the steps that lead up to each."""
    plan = voyage.plan
    scenario = plan.scenario
    replay = Replay(voyage)
    left_aboard = voyage.courses[0].left_aboard
    rows: list[OrderRow] = []
    for index, (stop, before) in enumerate(zip(plan.stops, before_calls, strict=True)):
        dredger = scenario.dredger(stop.dredger)
        direction = "back" if share.is_homeward else stop.direction
        row = fuel_cells(scenario.sheet, [stop.litres], language)
        row.update(
            stop=index + 1,
            dredger=safe(stop.name),
            direction=translated(DIRECTION_NAMES[direction], language),
            km=written_or_none(dredger.km),
            arrives=time_cell(scenario.start, stop.arrives),
            completes=time_cell(scenario.start, stop.completes),
            first=stop.penalties[0],
            second=stop.penalties[1],
            before=before or None,
            remarks=safe(dredger.remarks) or None,
        )
        if left_aboard:
            row["left"] = written(left_aboard[index])
        tank = replay.tank(stop.dredger, stop.arrives)
        if tank:
            row["aboard"] = round(tank[0])
        if stop.dredger in plan.split:
            row |= part_cells(stop.direction, language)
        if stop.starts > stop.arrives:
            row["starts"] = time_cell(scenario.start, stop.starts)
        if len(plan.trips) > 1:
            row["trip"] = trip_number(plan, plan.trip_of(stop.dredger))
        if spell := dry_until(voyage.fuel.dry, stop):
            row["dry_from"] = spell.start
        if any(stop.penalties):
            row["prices"] = totals(scenario, stop.penalties)
        rows.append(row)
    return rows


def _totals_row(voyage: Voyage, language: Language) -> OrderRow:
    plan = voyage.plan
    return {
        "dredger": translated(in_context("order", "Total"), language),
        "first": plan.values[0],
        "second": plan.values[1],
        "prices": costs(plan.scenario, plan.values),
        **fuel_cells(plan.scenario.sheet, [stop.litres for stop in plan.stops], language),
    }


def _dry_note(scenario: Scenario, spell: DrySpell, language: Language) -> str:
    name = safe(scenario.dredger(spell.dredger).name)
    time = time_text(scenario.start, spell.start, language)
    if spell.end is None:
        return tr("{name} runs dry after its delivery, at {time}.", name=name, time=time)
    return tr(
        "{name} runs dry at {time}, for {duration}.", name=name, time=time, duration=duration(spell.end - spell.start)
    )


def event_note(scenario: Scenario, event: Event, language: Language) -> str:
    """The note that says that the times allow for `event`."""
    length = duration(event.minutes)
    if isinstance(event, Delay):
        if event.direction == "out":
            return tr("Allowed for: leg {leg}, out, takes {duration} longer.", leg=event.leg, duration=length)
        return tr("Allowed for: leg {leg}, back, takes {duration} longer.", leg=event.leg, duration=length)
    if isinstance(event, SlowService):
        name = safe(scenario.dredger(event.dredger).name)
        return tr("Allowed for: serving {name} takes {duration} longer.", name=name, duration=length)
    time = time_text(scenario.start, event.start, language)
    return tr("Allowed for: no movement from {time}, for {duration}.", time=time, duration=length)


def verdict_sentence(scenario: Scenario, mismatches: int, shortfalls: tuple[Load, ...]) -> str:
    """Whether an order or a brief is verified, given the number of `mismatches` and the loads that are too small."""
    if shortfalls:
        sentences = [shortfall_verdict(scenario, shortfalls), tr("A new plan is needed, to share out what is aboard.")]
        if mismatches:
            sentences.append(verdict_sentence(scenario, mismatches, ()))
        return joined(" ", sentences)
    if mismatches:
        return tr(
            "NOT verified: the plan differs from the simulator (mismatches: {count}). "
            "The figures here are the simulator's.",
            count=mismatches,
        )
    return tr("Verified: the simulator confirms every time and penalty.")
