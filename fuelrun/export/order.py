"""What a voyage order says, before any format."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from fuelrun.export.words import criterion_title, word
from fuelrun.wording.language import Language
from fuelrun.wording.numbers import wall_time
from fuelrun.wording.text import safe
from scenarios.events import Delay, Event, SlowService
from scenarios.numbers import Exact, written
from scenarios.plan import TimedPlan
from sim.log import Voyage
from sim.replay import Replay

ExportValue = str | int | Decimal | datetime | None


@dataclass(frozen=True)
class Order:
    voyage: Voyage
    language: Language
    title: str
    facts: list[tuple[str, ExportValue]]
    headers: dict[str, str]  # by key; a column that the scenario cannot fill is left out
    stops: list[dict[str, ExportValue]]
    totals: dict[str, ExportValue]
    notes: list[str]
    verdict: str
    verified: bool

    @property
    def rows(self) -> list[list[ExportValue]]:
        return [[row.get(key) for key in self.headers] for row in (*self.stops, self.totals)]


def cell_text(cell: ExportValue, language: Language, grouped: bool = True) -> str:
    if isinstance(cell, datetime):
        return f"{cell:%d.%m.%Y %H:%M}" if language == "ru" else f"{cell:%Y-%m-%d %H:%M}"
    if isinstance(cell, int | Decimal):
        text = format(Decimal(cell), ",f" if grouped else "f")
        return text.translate({ord(","): "\u00a0", ord("."): ","}) if language == "ru" else text
    return cell or ""


def make_order(voyage: Voyage, mismatches: int, language: Language) -> Order:
    plan, scenario, load = voyage.plan, voyage.plan.scenario, voyage.fuel.load
    stops = _stops(voyage, language)
    keys = ("stop", "dredger", "direction", "km", "arrives", "completes", "litres", "left", "aboard")
    headers = {key: word(key, language) for key in keys if not stops or any(row[key] is not None for row in stops)}
    if not scenario.start:
        headers |= {key: f"{headers[key]}, {word('min', language)}" for key in ("arrives", "completes")}
    for key, criterion in zip(("first", "second"), scenario.pair, strict=True):
        headers[key] = safe(criterion_title(criterion.name, criterion.unit, language))
    delivered = _number(load[0][1]) if load else None
    facts: list[tuple[str, ExportValue]] = [
        (word("from" if plan.position else "departs", language), _when(plan, voyage.track[0].time, language)),
        (word("home", language), _when(plan, plan.returns_at, language)),
    ]
    return Order(
        voyage=voyage,
        language=language,
        title=f"{word('rest' if plan.position else 'order', language)}: {safe(scenario.name)}",
        facts=facts + ([(word("load", language), delivered)] if load else []),
        headers=headers,
        stops=stops,
        totals={
            "dredger": word("total", language),
            "litres": delivered,
            "first": plan.values[0],
            "second": plan.values[1],
        },
        notes=[_event(plan, event, language) for event in plan.events] + _dry_notes(voyage, language),
        verdict=word("not verified", language, mismatches) if mismatches else word("verified", language),
        verified=not mismatches,
    )


def _stops(voyage: Voyage, language: Language) -> list[dict[str, ExportValue]]:
    scenario, load, replay = voyage.plan.scenario, voyage.fuel.load, Replay(voyage)
    return [
        {
            "stop": turn,
            "dredger": safe(stop.name),
            "direction": word(stop.direction, language),
            "km": _number(scenario.dredger(stop.dredger).km),
            "arrives": wall_time(scenario, stop.arrives) or stop.arrives,
            "completes": wall_time(scenario, stop.completes) or stop.completes,
            "litres": _number(scenario.dredger(stop.dredger).order),
            "left": _number(load[turn][1]) if load else None,
            "aboard": round(tank[0]) if (tank := replay.tank(stop.dredger, stop.arrives)) else None,
            "first": stop.penalties[0],
            "second": stop.penalties[1],
        }
        for turn, stop in enumerate(voyage.plan.stops, 1)
    ]


def _number(value: Exact | None) -> ExportValue:
    return None if value is None else written(value)


def _when(plan: TimedPlan, minute: int, language: Language) -> str:
    moment = wall_time(plan.scenario, minute)
    return cell_text(moment, language) if moment else word("minute", language, minute)


def _dry_notes(voyage: Voyage, language: Language) -> list[str]:
    notes = []
    for spell in voyage.fuel.dry:
        who = safe(voyage.plan.scenario.dredger(spell.dredger).name), _when(voyage.plan, spell.start, language)
        notes.append(
            word("dry again", language, *who)
            if spell.end is None
            else word("dry", language, *who, spell.end - spell.start)
        )
    return notes


def _event(plan: TimedPlan, event: Event, language: Language) -> str:
    if isinstance(event, Delay):
        return word("delay", language, event.leg, word(event.direction, language), event.minutes)
    if isinstance(event, SlowService):
        return word("slow", language, safe(plan.scenario.dredger(event.dredger).name), event.minutes)
    return word("halt", language, _when(plan, event.start, language), event.minutes)
