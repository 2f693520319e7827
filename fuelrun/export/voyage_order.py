"""What a voyage order says, in its language and before any format."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from fuelrun.wording.language import Language, translated
from fuelrun.wording.numbers import standard, wall_time
from fuelrun.wording.text import safe
from scenarios.events import Delay, Event, SlowService
from scenarios.messages import in_context, tr
from scenarios.numbers import Exact, written
from scenarios.plan import TimedPlan
from scenarios.scenario import Criterion, Scenario
from scenarios.sheet import MONEY
from sim.log import DrySpell, Voyage
from sim.replay import Replay

ExportValue = str | int | Decimal | datetime | None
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
_HEADERS_WITHOUT_CLOCK = {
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
    notes: list[str]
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
    if isinstance(cell, int | Decimal):
        text = format(Decimal(cell), ",f" if grouped else "f")
        return text.replace(",", "\u00a0").replace(".", ",") if language == "ru" else text
    return cell or ""


def criterion_title(criterion: Criterion, language: Language) -> str:
    parts = [standard(part) for part in (criterion.name, criterion.unit) if part and part != MONEY]
    return ", ".join(translated(part, language) for part in parts)


def make_order(voyage: Voyage, mismatches: int, language: Language) -> VoyageOrder:
    plan = voyage.plan
    stops = _stop_rows(voyage, language)
    notes = [_event_note(plan.scenario, event, language) for event in plan.events]
    notes += [_dry_note(plan.scenario, spell, language) for spell in voyage.fuel.dry]
    return VoyageOrder(
        voyage=voyage,
        language=language,
        title=translated(_title(plan), language),
        facts=_facts(voyage, language),
        headers=_headers(plan.scenario, stops, language),
        stops=stops,
        totals={
            "dredger": translated(in_context("order", "Total"), language),
            "litres": _tanker_load(voyage, 0),
            "first": plan.values[0],
            "second": plan.values[1],
        },
        notes=[translated(note, language) for note in notes],
        verdict=translated(_verdict(mismatches), language),
        verified=not mismatches,
    )


def _title(plan: TimedPlan) -> str:
    name = safe(plan.scenario.name)
    if plan.position:
        return tr("Voyage order for the rest of the trip: {name}", name=name)
    return tr("Voyage order: {name}", name=name)


def _facts(voyage: Voyage, language: Language) -> list[tuple[str, ExportValue]]:
    plan = voyage.plan
    beginning = in_context("order", "From") if plan.position else in_context("order", "Departure")
    facts: list[tuple[str, ExportValue]] = [
        (beginning, _when(plan.scenario, voyage.track[0].time, language)),
        (in_context("order", "Home"), _when(plan.scenario, plan.returns_at, language)),
    ]
    if voyage.fuel.load:
        facts.append((in_context("order", "Fuel to deliver, L"), _tanker_load(voyage, 0)))
    return [(translated(name, language), value) for name, value in facts]


def _headers(scenario: Scenario, stops: list[OrderRow], language: Language) -> dict[str, str]:
    titles = _HEADERS if scenario.start else _HEADERS | _HEADERS_WITHOUT_CLOCK
    headers = {
        key: translated(title, language)
        for key, title in titles.items()
        if not stops or any(row[key] is not None for row in stops)
    }
    for key, criterion in zip(("first", "second"), scenario.pair, strict=True):
        headers[key] = safe(criterion_title(criterion, language))
    return headers


def _stop_rows(voyage: Voyage, language: Language) -> list[OrderRow]:
    scenario = voyage.plan.scenario
    replay = Replay(voyage)
    rows: list[OrderRow] = []
    for number, stop in enumerate(voyage.plan.stops, 1):
        dredger = scenario.dredger(stop.dredger)
        tank = replay.tank(stop.dredger, stop.arrives)
        rows.append(
            {
                "stop": number,
                "dredger": safe(stop.name),
                "direction": translated(DIRECTION_NAMES[stop.direction], language),
                "km": _number(dredger.km),
                "arrives": wall_time(scenario, stop.arrives) or stop.arrives,
                "completes": wall_time(scenario, stop.completes) or stop.completes,
                "litres": _number(dredger.order),
                "left": _tanker_load(voyage, number),
                "aboard": round(tank[0]) if tank else None,
                "first": stop.penalties[0],
                "second": stop.penalties[1],
            }
        )
    return rows


def _tanker_load(voyage: Voyage, stops_done: int) -> ExportValue:
    if not voyage.fuel.load:
        return None
    _, litres = voyage.fuel.load[stops_done]
    return _number(litres)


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


def _event_note(scenario: Scenario, event: Event, language: Language) -> str:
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


def _verdict(mismatches: int) -> str:
    if mismatches:
        return tr(
            "NOT verified: the plan differs from the simulator (mismatches: {count}). "
            "The figures here are the simulator's.",
            count=mismatches,
        )
    return tr("Verified: the simulator confirms every time and penalty.")
