"""What a voyage order says, in its language and before any format."""

from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from fuelrun.export.fuel import FUEL_AMOUNTS, in_sheet_unit
from fuelrun.export.itinerary import Step, itinerary
from fuelrun.wording.language import Language, translated
from fuelrun.wording.numbers import costs, standard, wall_time
from fuelrun.wording.plans import names_text, trip_number
from fuelrun.wording.text import safe
from scenarios.model.events import Delay, Event, SlowService
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Criterion, Scenario
from scenarios.model.sheet import MONEY
from scenarios.text.messages import in_context, layout, tr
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
    """All of its words are already in `language`."""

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

    @property
    def rows(self) -> list[list[ExportValue]]:
        return [[row.get(key) for key in self.headers] for row in (*self.stops, self.totals)]

    @property
    def fact_lines(self) -> list[str]:
        return [f"{name}: {cell_text(value, self.language)}" for name, value in self.facts]


def cell_text(cell: ExportValue, language: Language, *, grouped: bool = True) -> str:
    if isinstance(cell, datetime):
        return f"{cell:%d.%m.%Y %H:%M}" if language == "ru" else f"{cell:%Y-%m-%d %H:%M}"
    if isinstance(cell, date):
        return f"{cell:%d.%m.%Y}" if language == "ru" else f"{cell:%Y-%m-%d}"
    if isinstance(cell, int | Decimal):
        text = format(Decimal(cell), ",f" if grouped else "f")
        return text.replace(",", "\u00a0").replace(".", ",") if language == "ru" else text
    return cell or ""


def time_cell(scenario: Scenario, minute: int) -> ExportValue:
    return wall_time(scenario, minute) or minute


def fuel_text(scenario: Scenario, row: OrderRow, language: Language) -> str:
    """A row's fuel in the unit that the sheet used, with the litres beside it."""
    figures = {"amount": cell_text(row["in_unit"], language), "litres": cell_text(row["litres"], language)}
    return translated(FUEL_AMOUNTS[scenario.sheet.fuel_unit](**figures), language)


def criterion_title(criterion: Criterion, language: Language) -> str:
    parts = [standard(part) for part in (criterion.name, criterion.unit) if part and part != MONEY]
    return ", ".join(translated(part, language) for part in parts)


def make_order(voyage: Voyage, mismatches: int, language: Language) -> VoyageOrder:
    """`voyage` is that of one tanker, and `mismatches` are those of the whole plan."""
    plan, scenario = voyage.plan, voyage.plan.scenario
    steps = itinerary(voyage)
    *before_calls, after_last = _between_calls(scenario, steps, language)
    stops = _stop_rows(voyage, before_calls, language)
    totals = _totals_row(voyage, language)
    cautions = [event_note(scenario, event, language) for event in plan.events if _concerns(plan, event)]
    if scenario.left_out:
        names = names_text(scenario, sorted(scenario.left_out), scenario.size)
        cautions.append(tr("No fuel on this trip for {names}.", names=names))
    notes = cautions + [_dry_note(scenario, spell, language) for spell in voyage.fuel.dry]
    if any(plan.running):
        notes.append(tr("The totals include the tanker's own {costs}.", costs=costs(scenario, plan.running)))
    return VoyageOrder(
        voyage=voyage,
        language=language,
        title=translated(_title(plan), language),
        facts=_facts(voyage, totals, language),
        headers=_headers(scenario, stops, language),
        stops=stops,
        totals=totals,
        steps=steps,
        way_home=translated(tr("After the last call: {steps}.", steps=after_last), language) if after_last else "",
        cautions=[translated(note, language) for note in cautions],
        notes=[translated(note, language) for note in notes],
        verdict=translated(verdict_sentence(mismatches), language),
        verified=not mismatches,
    )


def _concerns(plan: TimedPlan, event: Event) -> bool:
    """In a shift, a master is not told of the legs and the dredgers of the others."""
    if not plan.scenario.several_trips:
        return True
    if isinstance(event, SlowService):
        return any(event.dredger in trip.members for trip in plan.trips)
    if isinstance(event, Delay):
        sailed = (side[: side.index(t.turn) + 1] for t in plan.trips for side in plan.scenario.sides if t.turn in side)
        return any(event.leg in legs for legs in sailed)
    return True


def _has_begun(plan: TimedPlan) -> bool:
    """Between two trips a tanker has no position, but its first stops are behind it."""
    return plan.position is not None or len(plan.stops) < sum(len(trip.calls) for trip in plan.trips)


def _title(plan: TimedPlan) -> str:
    name = safe(plan.scenario.name)
    if _has_begun(plan):
        return tr("Voyage order for the rest of the trip: {name}", name=name)
    return tr("Voyage order: {name}", name=name)


def _facts(voyage: Voyage, totals: OrderRow, language: Language) -> list[tuple[str, ExportValue]]:
    plan = voyage.plan
    beginning = in_context("order", "From") if _has_begun(plan) else in_context("order", "Departure")
    facts: list[tuple[str, ExportValue]] = [
        (beginning, _when(plan.scenario, voyage.begins, language)),
        (in_context("order", "Home"), _when(plan.scenario, plan.returns_at, language)),
    ]
    if totals["in_unit"] is not None:
        facts.append((in_context("order", "Fuel to deliver"), fuel_text(plan.scenario, totals, language)))
    elif totals["litres"] is not None:
        facts.append((in_context("order", "Fuel to deliver, L"), totals["litres"]))
    if (trips := sum(trip.stops > 0 for trip in voyage.courses[0].trips)) > 1:
        facts.append((in_context("order", "Trips"), trips))
    tankers, number = plan.scenario.river.tankers, plan.trips[0].tanker
    if name := tankers[number - 1].name:
        facts.insert(0, (in_context("order", "Tanker"), safe(name)))
    elif len(tankers) > 1:
        facts.insert(0, (in_context("order", "Tanker"), number))
    return [(translated(name, language), value) for name, value in facts]


def _headers(scenario: Scenario, stops: list[OrderRow], language: Language) -> dict[str, str]:
    titles = _HEADERS | _LATER_HEADERS | {"in_unit": _UNIT_HEADERS.get(scenario.sheet.fuel_unit, "")}
    if not scenario.start:
        titles |= _HEADERS_WITHOUT_CLOCK
    filled = {key for key in titles if any(row[key] is not None for row in stops)}
    headers = {key: translated(titles[key], language) for key in _HEADERS if key in filled or not stops}
    for key, criterion in zip(("first", "second"), scenario.pair, strict=True):
        headers[key] = safe(criterion_title(criterion, language))
    return headers | {key: translated(titles[key], language) for key in _LATER_HEADERS if key in filled}


def _stop_rows(voyage: Voyage, before_calls: list[str], language: Language) -> list[OrderRow]:
    plan, scenario = voyage.plan, voyage.plan.scenario
    replay, left_aboard = Replay(voyage), voyage.courses[0].left_aboard
    rows: list[OrderRow] = []
    for number, (stop, before) in enumerate(zip(plan.stops, before_calls, strict=True), 1):
        dredger = scenario.dredger(stop.dredger)
        tank = replay.tank(stop.dredger, stop.arrives)
        rows.append(
            {
                "stop": number,
                "dredger": safe(stop.name),
                "direction": translated(
                    DIRECTION_NAMES["back" if is_for_the_way_home(plan) else stop.direction], language
                ),
                "km": _number(dredger.km),
                "arrives": time_cell(scenario, stop.arrives),
                "completes": time_cell(scenario, stop.completes),
                "litres": _number(stop.litres),
                "left": _number(left_aboard[number - 1]) if left_aboard else None,
                "aboard": round(tank[0]) if tank else None,
                "first": stop.penalties[0],
                "second": stop.penalties[1],
                "in_unit": _number(in_sheet_unit(scenario, stop.litres)),
                "part": translated(_PARTS[stop.direction], language) if stop.dredger in plan.split else None,
                "starts": time_cell(scenario, stop.starts) if stop.starts > stop.arrives else None,
                "before": before or None,
                "remarks": safe(dredger.remarks) or None,
                "trip": trip_number(plan, plan.trip_of(stop.dredger)) if len(plan.trips) > 1 else None,
            }
        )
    return rows


def is_for_the_way_home(plan: TimedPlan) -> bool:
    """The call at the turn counts as outbound, but not to a master who comes to it on the way home."""
    return plan.position is not None and plan.position.direction == "back" and not plan.scenario.several_trips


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
    return _number(sum(known)) if known and len(known) == len(amounts) else None


def _between_calls(scenario: Scenario, steps: list[Step], language: Language) -> list[str]:
    """What comes before each call, and then what follows the last."""
    stretches: list[list[str]] = [[]]
    for step in steps:
        if step.call is None:
            stretches[-1].append(translated(_step_text(scenario, step, language), language))
        else:
            stretches.append([])
    return ["; ".join(stretch) for stretch in stretches]


def _step_text(scenario: Scenario, step: Step, language: Language) -> str:
    place, time = place_text(step, language), _when(scenario, step.arrives, language)
    if step.starts > step.arrives:
        until = _when(scenario, step.starts, language)
        return tr("{place}, {time}, wait until {until}", place=place, time=time, until=until)
    if step.ends > step.arrives:
        return layout("{place}, {time} – {end}", place=place, time=time, end=_when(scenario, step.ends, language))
    return layout("{place}, {time}", place=place, time=time)


def place_text(step: Step, language: Language) -> str:
    name = safe(translated(step.name, language))
    if step.km is None:
        return name
    return translated(
        tr("{name}, km {km}", name=name, km=cell_text(written(step.km), language, grouped=False)), language
    )


def _number(value: Exact | None) -> ExportValue:
    return None if value is None else written(value)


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


def verdict_sentence(mismatches: int) -> str:
    if mismatches:
        return tr(
            "NOT verified: the plan differs from the simulator (mismatches: {count}). "
            "The figures here are the simulator's.",
            count=mismatches,
        )
    return tr("Verified: the simulator confirms every time and penalty.")
