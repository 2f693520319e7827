"""What a voyage order says, in its language and before any format."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from fuelrun.export.fuel import FUEL_AMOUNTS, in_sheet_unit
from fuelrun.export.itinerary import Step, itinerary
from fuelrun.planning.load_words import shortfall_verdict
from fuelrun.planning.loads import Load
from fuelrun.planning.sailing import Sailing
from fuelrun.planning.short_load import plan_leaves_out
from fuelrun.wording.diagram import XY
from fuelrun.wording.language import Language, translated
from fuelrun.wording.numbers import costs, standard, wall_time, written_or_none
from fuelrun.wording.plans import names_text, trip_number
from fuelrun.wording.text import safe
from scenarios.model.events import Delay, Event, SlowService
from scenarios.model.plan import TimedPlan, Trip
from scenarios.model.scenario import Criterion, Scenario
from scenarios.model.sheet import MONEY
from scenarios.text.messages import in_context, joined, layout, tr
from scenarios.text.numbers import Exact, written
from sim.log import DrySpell, Voyage
from sim.replay import Replay

ExportValue = str | int | Decimal | date | None
OrderRow = dict[str, ExportValue]  # by the column's key

DIRECTION_NAMES = {"out": in_context("order", "out"), "back": in_context("order", "back")}
_HEADERS = {
    "stop": in_context("order", "No."),
    "dredger": in_context("order", "Dredger"),
    "direction": in_context("order", "Way"),
    "km": in_context("order", "Km"),
    "arrives": in_context("order", "Arrives"),
    "completes": in_context("order", "Completes"),
    "litres": in_context("order", "Deliver, L"),
    "left": in_context("order", "Fuel left in tanker, L"),
    "aboard": in_context("order", "Dredger's fuel on arrival, L"),
}
# Scripts read the columns above, and the two criteria after them, by their places. Any new column belongs here.
_LATER_HEADERS = {
    "in_unit": "",  # its title depends on the sheet
    "part": in_context("order", "Part of the order"),
    "starts": in_context("order", "Waits until"),
    "before": in_context("order", "Before this call"),
    "remarks": in_context("order", "Remarks from the sheet"),
    "trip": in_context("order", "Trip"),
}
_UNIT_HEADERS = {
    "t": in_context("order", "Deliver, t"),
    "kg": in_context("order", "Deliver, kg"),
    "m3": in_context("order", "Deliver, m³"),
}
_PARTS = {"out": in_context("order", "advance"), "back": in_context("order", "the rest")}
_HEADERS_WITHOUT_CLOCK = {
    "starts": in_context("order", "Waits until, min"),
    "arrives": in_context("order", "Arrives, min"),
    "completes": in_context("order", "Completes, min"),
}


@dataclass(frozen=True)
class VoyageOrder:
    """What one tanker's master is told, before any format. All of its words are already in `language`."""

    voyage: Voyage
    language: Language
    title: str
    facts: list[tuple[str, ExportValue]]
    headers: dict[str, str]  # by key; a column that the scenario cannot fill is left out
    stops: list[OrderRow]
    totals: OrderRow
    steps: list[Step]
    way_home: str  # the steps after the last call, for a format that has rows for the calls alone
    cautions: list[str]  # what the times allow for, and who gets no call
    notes: list[str]  # the same, with the dry spells and the tanker's own costs
    verdict: str
    verified: bool
    sailed: Sequence[XY] = ()  # the track that the tanker has made, where reports tell it

    @property
    def rows(self) -> list[list[ExportValue]]:
        """The cells under `headers`: a row for each stop, and then the totals."""
        return [[row.get(key) for key in self.headers] for row in (*self.stops, self.totals)]

    @property
    def fact_lines(self) -> list[str]:
        """Each of the `facts` as a line, "name: value"."""
        return [f"{name}: {cell_text(value, self.language)}" for name, value in self.facts]


def cell_text(cell: ExportValue, language: Language, *, grouped: bool = True) -> str:
    """`cell` as `language` writes dates and numbers. `grouped` sets the thousands apart."""
    if isinstance(cell, date):
        pattern = "%d.%m.%Y" if language == "ru" else "%Y-%m-%d"
        if isinstance(cell, datetime):
            pattern += " %H:%M"
        return format(cell, pattern)
    if isinstance(cell, int | Decimal):
        pattern = ",f" if grouped else "f"
        text = format(Decimal(cell), pattern)
        if language == "ru":
            return text.replace(",", "\u00a0").replace(".", ",")
        return text
    return cell or ""


def time_cell(scenario: Scenario, minute: int) -> ExportValue:
    """The date and time of `minute` where the scenario has a clock, and else the number."""
    return wall_time(scenario, minute) or minute


def fuel_text(scenario: Scenario, row: OrderRow, language: Language) -> str:
    """A row's fuel in the unit that the sheet used, with the litres beside it."""
    figures = {"amount": cell_text(row["in_unit"], language), "litres": cell_text(row["litres"], language)}
    return translated(FUEL_AMOUNTS[scenario.sheet.fuel_unit](**figures), language)


def criterion_title(criterion: Criterion, language: Language) -> str:
    """The criterion's name and unit in `language`, at full length."""
    parts = [standard(part) for part in (criterion.name, criterion.unit) if part and part != MONEY]
    return ", ".join(translated(part, language) for part in parts)


def make_order(voyage: Voyage, sailing: Sailing, language: Language) -> VoyageOrder:
    """The order for one tanker's `voyage`, which is its part of `sailing`."""
    plan = voyage.plan
    scenario = plan.scenario
    steps = itinerary(voyage)
    *before_calls, after_last = _between_calls(scenario, steps, language)
    stops = _stop_rows(voyage, before_calls, language)
    totals = _totals_row(voyage, language)
    way_home = ""
    if after_last:
        way_home = translated(tr("After the last call: {steps}.", steps=after_last), language)
    events = plan.events
    if scenario.several_trips:  # a master is not told of the legs and the dredgers of the others
        events = tuple(event for event in events if _concerns(plan, event))
    cautions = [event_note(scenario, event, language) for event in events]
    unserved = scenario.left_out | plan_leaves_out(scenario, sailing.plan)
    if unserved:
        names = names_text(scenario, sorted(unserved), scenario.size)
        cautions.append(tr("No fuel on this trip for {names}.", names=names))
    notes = cautions + [_dry_note(scenario, spell, language) for spell in voyage.fuel.dry]
    if any(plan.running):
        notes.append(tr("The totals include the tanker's own {costs}.", costs=costs(scenario, plan.running)))
    facts = _facts(voyage, totals, language)
    shortfalls = tuple(load for load in sailing.shortfalls if load.tanker == plan.trips[0].tanker)
    for load in shortfalls:
        facts.append((translated(in_context("order", "NOT ENOUGH FUEL. Aboard, L"), language), written(load.aboard)))
    verdict = verdict_sentence(scenario, len(sailing.mismatches), shortfalls)
    return VoyageOrder(
        voyage=voyage,
        language=language,
        title=translated(_title(plan), language),
        facts=facts,
        headers=_headers(scenario, stops, language),
        stops=stops,
        totals=totals,
        steps=steps,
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


def _facts(voyage: Voyage, totals: OrderRow, language: Language) -> list[tuple[str, ExportValue]]:
    """The names and values at the head of an order: the tanker, its times, its fuel and its trips."""
    plan = voyage.plan
    if _has_begun(plan):
        beginning = in_context("order", "From")
    else:
        beginning = in_context("order", "Departure")
    facts: list[tuple[str, ExportValue]] = [
        (beginning, _when(plan.scenario, voyage.begins, language)),
        (in_context("order", "Home"), _when(plan.scenario, plan.returns_at, language)),
    ]
    if totals["in_unit"] is not None:
        facts.append((in_context("order", "Fuel to deliver"), fuel_text(plan.scenario, totals, language)))
    elif totals["litres"] is not None:
        facts.append((in_context("order", "Fuel to deliver, L"), totals["litres"]))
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


def _headers(scenario: Scenario, stops: list[OrderRow], language: Language) -> dict[str, str]:
    """The title of each column that some stop fills, by key and in order."""
    titles = _HEADERS | _LATER_HEADERS | {"in_unit": _UNIT_HEADERS.get(scenario.sheet.fuel_unit, "")}
    if not scenario.start:
        titles |= _HEADERS_WITHOUT_CLOCK
    filled = {key for key in titles if any(row[key] is not None for row in stops)}
    headers = {key: translated(titles[key], language) for key in _HEADERS if key in filled or not stops}
    for key, criterion in zip(("first", "second"), scenario.pair, strict=True):
        headers[key] = safe(criterion_title(criterion, language))
    return headers | {key: translated(titles[key], language) for key in _LATER_HEADERS if key in filled}


def _stop_rows(voyage: Voyage, before_calls: list[str], language: Language) -> list[OrderRow]:
    """A row for each stop. `before_calls` has the text of the steps that lead up to each."""
    plan = voyage.plan
    scenario = plan.scenario
    replay = Replay(voyage)
    left_aboard = voyage.courses[0].left_aboard
    homeward = is_for_the_way_home(plan)
    rows: list[OrderRow] = []
    for index, (stop, before) in enumerate(zip(plan.stops, before_calls, strict=True)):
        dredger = scenario.dredger(stop.dredger)
        direction = "back" if homeward else stop.direction
        row: OrderRow = dict.fromkeys(_HEADERS | _LATER_HEADERS)
        row.update(
            stop=index + 1,
            dredger=safe(stop.name),
            direction=translated(DIRECTION_NAMES[direction], language),
            km=written_or_none(dredger.km),
            arrives=time_cell(scenario, stop.arrives),
            completes=time_cell(scenario, stop.completes),
            litres=written_or_none(stop.litres),
            first=stop.penalties[0],
            second=stop.penalties[1],
            in_unit=written_or_none(in_sheet_unit(scenario, stop.litres)),
            before=before or None,
            remarks=safe(dredger.remarks) or None,
        )
        if left_aboard:
            row["left"] = written(left_aboard[index])
        tank = replay.tank(stop.dredger, stop.arrives)
        if tank:
            row["aboard"] = round(tank[0])
        if stop.dredger in plan.split:
            row["part"] = translated(_PARTS[stop.direction], language)
        if stop.starts > stop.arrives:
            row["starts"] = time_cell(scenario, stop.starts)
        if len(plan.trips) > 1:
            row["trip"] = trip_number(plan, plan.trip_of(stop.dredger))
        rows.append(row)
    return rows


def is_for_the_way_home(plan: TimedPlan) -> bool:
    """Whether `plan` is the rest of a lone trip that has already turned.

    The call at the turn counts as outbound, but not to a master who comes to it on the way home.
    """
    return plan.place is not None and plan.place.direction == "back" and not plan.scenario.several_trips


def _totals_row(voyage: Voyage, language: Language) -> OrderRow:
    plan = voyage.plan
    return {
        "dredger": translated(in_context("order", "Total"), language),
        "litres": _sum_if_known([stop.litres for stop in plan.stops]),
        "first": plan.values[0],
        "second": plan.values[1],
        "in_unit": _sum_if_known([in_sheet_unit(plan.scenario, stop.litres) for stop in plan.stops]),
    }


def _sum_if_known(amounts: list[Exact | None]) -> ExportValue:
    known = [amount for amount in amounts if amount is not None]
    if not known or len(known) < len(amounts):
        return None
    return written(sum(known))


def _between_calls(scenario: Scenario, steps: list[Step], language: Language) -> list[str]:
    """The text of the `steps` before each call, and then of those that follow the last."""
    stretches: list[list[str]] = [[]]
    for step in steps:
        if step.call is None:
            stretches[-1].append(translated(_step_text(scenario, step, language), language))
        else:
            stretches.append([])
    return ["; ".join(stretch) for stretch in stretches]


def _step_text(scenario: Scenario, step: Step, language: Language) -> str:
    place = place_text(step, language)
    time = _when(scenario, step.arrives, language)
    if step.starts > step.arrives:
        until = _when(scenario, step.starts, language)
        return tr("{place}, {time}, wait until {until}", place=place, time=time, until=until)
    if step.ends > step.arrives:
        return layout("{place}, {time} – {end}", place=place, time=time, end=_when(scenario, step.ends, language))
    return layout("{place}, {time}", place=place, time=time)


def place_text(step: Step, language: Language) -> str:
    """The name of `step` in `language`, with its kilometre if it has one."""
    name = safe(translated(step.name, language))
    if step.km is None:
        return name
    km = cell_text(written(step.km), language, grouped=False)
    return translated(tr("{name}, km {km}", name=name, km=km), language)


def _when(scenario: Scenario, minute: int, language: Language) -> str:
    if moment := wall_time(scenario, minute):
        return cell_text(moment, language)
    return translated(in_context("order", "minute {minute}", minute=minute), language)


def _dry_note(scenario: Scenario, spell: DrySpell, language: Language) -> str:
    name = safe(scenario.dredger(spell.dredger).name)
    time = _when(scenario, spell.start, language)
    if spell.end is None:
        return tr("{name} runs dry after its delivery, at {time}.", name=name, time=time)
    return tr("{name} runs dry at {time}, for {minutes} min.", name=name, time=time, minutes=spell.end - spell.start)


def event_note(scenario: Scenario, event: Event, language: Language) -> str:
    """The note that says that the times allow for `event`."""
    minutes = event.minutes
    if isinstance(event, Delay):
        if event.direction == "out":
            return tr("Allowed for: leg {leg}, out, takes {minutes} min longer.", leg=event.leg, minutes=minutes)
        return tr("Allowed for: leg {leg}, back, takes {minutes} min longer.", leg=event.leg, minutes=minutes)
    if isinstance(event, SlowService):
        name = safe(scenario.dredger(event.dredger).name)
        return tr("Allowed for: serving {name} takes {minutes} min longer.", name=name, minutes=minutes)
    time = _when(scenario, event.start, language)
    return tr("Allowed for: no movement from {time}, for {minutes} min.", time=time, minutes=minutes)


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
