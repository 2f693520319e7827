"""An order as one printable HTML page, with its time-distance diagram. It loads nothing from outside."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime
from html import escape

from fuelrun.export.itinerary import Step
from fuelrun.export.voyage_order import ExportValue, OrderRow, VoyageOrder, cell_text, time_cell
from fuelrun.wording.closures import Bar, Closures, closures
from fuelrun.wording.diagram import reaches, time_ticks, track
from fuelrun.wording.language import Language, translated
from fuelrun.wording.numbers import day_text
from fuelrun.wording.text import short
from scenarios.text.messages import in_context, tr
from scenarios.text.numbers import written
from sim.log import Voyage

_STYLE = """
@page { size: A4; margin: 12mm }
body { font: 13px/1.35 system-ui, sans-serif; color: #111; background: #fff; max-width: 1040px; margin: 24px auto }
h1 { font-size: 20px; margin: 0 0 6px; overflow-wrap: anywhere } h2 { font-size: 15px; margin: 16px 0 0 }
p { margin: 3px 0 } .facts span { margin-right: 2em; white-space: nowrap }
table { border-collapse: collapse; width: 100%; margin: 10px 0; font-variant-numeric: tabular-nums }
tbody { border-bottom: 1px solid #ccc; break-inside: avoid } .passage { background: #eef1f5; font-style: italic }
th, td { padding: 3px 6px; text-align: right; white-space: nowrap }
th { font-size: 0.85em; border-bottom: 2px solid #111; white-space: normal; vertical-align: bottom }
.text { text-align: left } td.long { white-space: normal; overflow-wrap: anywhere; min-width: 9em }
tr, figure { break-inside: avoid; margin: 0 } tr.total td { font-weight: bold; border-top: 2px solid #111 }
tr.aside td { text-align: left; white-space: normal; overflow-wrap: anywhere; font-weight: bold; padding-top: 0 }
.verdict { font-weight: bold; border: 2px solid #1a6b35; padding: 5px 9px; margin: 8px 0 }
.verdict.failed { border: 4px double #b00020; color: #b00020 }
svg { width: 100%; font-size: 12px } .grid { stroke: #ddd } .dry { fill: #b00020; font-size: 18px }
.track { fill: none; stroke: #14508c; stroke-width: 1.5 } .service { stroke: #111; stroke-width: 5 }
.lead { font-size: 1.3em; font-weight: bold } li { margin: 3px 0 } ul { margin: 4px 0; padding-left: 20px }
.night { fill: #e4e7ee } .shut { stroke: #9a9fab; stroke-width: 6 } .berth { stroke: #9a9fab; stroke-width: 2 }
.wait { stroke: #b35c00; stroke-width: 4; stroke-dasharray: 2 2 }
@media print { body { margin: 0; font-size: 10px } th, td { padding: 2px 4px } }
"""
_COLUMNS = (
    *("stop", "dredger", "direction", "km", "arrives", "completes"),
    *("in_unit", "litres", "left", "aboard", "first", "second"),
)
_WIDTH, _HEIGHT = 980, 440
_LEFT = 130  # room for the dredgers' names
_MARGIN = 24
_NAME_SPACING = 10  # closer names would print over one another


def page(title: str, language: Language, body: Iterable[str]) -> str:
    """A whole document around lines of HTML."""
    return "\n".join(
        [
            f'<!doctype html>\n<html lang="{language}">\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(title)}</title>\n<style>{_STYLE}</style>\n</head>\n<body>\n<h1>{escape(title)}</h1>",
            *body,
            "</body>\n</html>\n",
        ]
    )


def verdict_box(verdict: str, verified: bool) -> str:
    style = "verdict" if verified else "verdict failed"
    return f'<p class="{style}">{escape(verdict)}</p>'


def order_page(order: VoyageOrder) -> str:
    language = order.language
    facts = "".join(
        f"<span>{escape(name)}: <b>{escape(cell_text(cell, language))}</b></span> " for name, cell in order.facts
    )
    heading = escape(translated(in_context("order", "Time and distance"), language))
    shades = _own_closures(order.voyage)
    legend = escape(" ".join(translated(sentence, language) for sentence in _legend(shades)))
    body = [
        f'<p class="facts">{facts}</p>',
        *_table(order),
        verdict_box(order.verdict, order.verified),
        *(f"<p>{escape(note)}</p>" for note in order.notes),
        f"<figure>\n<h2>{heading}</h2>",
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{heading}">',
        *_diagram(order, shades),
        f"</svg>\n<figcaption>{legend}</figcaption>\n</figure>",
    ]
    return page(order.title, language, body)


def _table(order: VoyageOrder) -> Iterator[str]:
    """A row for each step. What only a few steps have, such as a wait or a remark, goes on a line beneath."""
    language, scenario = order.language, order.voyage.plan.scenario
    keys = [key for key in _COLUMNS if key in order.headers]

    def cells(row: OrderRow) -> str:
        texts = {key: _short_cell(row.get(key), language) for key in keys}
        return "".join(f"<td{_alignment(key, text)}>{escape(text)}</td>" for key, text in texts.items())

    head = "".join(f"<th{_alignment(key, None)}>{escape(order.headers[key])}</th>" for key in keys)
    yield f"<table>\n<thead><tr>{head}</tr></thead>"
    for step in order.steps:
        row = _passage_row(order, step) if step.call is None else order.stops[step.call]
        asides = [row.get("part"), row.get("remarks")]
        if step.starts > step.arrives:
            until = _short_cell(time_cell(scenario, step.starts), language)
            asides.insert(0, translated(tr("wait until {time}", time=until), language))
        yield f'<tbody class="{"passage" if step.call is None else "call"}"><tr>{cells(row)}</tr>'
        if aside := "; ".join(str(text) for text in asides if text):
            yield f'<tr class="aside"><td></td><td colspan="{len(keys) - 1}">{escape(aside)}</td></tr>'
        yield "</tbody>"
    yield f'<tbody><tr class="total">{cells(order.totals)}</tr></tbody>\n</table>'


def _short_cell(cell: ExportValue, language: Language) -> str:
    """The year is at the top of the page, and would make the table too wide to print."""
    if isinstance(cell, datetime):
        return f"{cell:%d.%m %H:%M}" if language == "ru" else f"{day_text(cell)} {cell:%H:%M}"
    return cell_text(cell, language)


def _passage_row(order: VoyageOrder, step: Step) -> OrderRow:
    scenario = order.voyage.plan.scenario
    return {
        "dredger": translated(step.name, order.language),
        "km": None if step.km is None else written(step.km),
        "arrives": time_cell(scenario, step.arrives),
        "completes": time_cell(scenario, step.ends) if step.ends > step.arrives else None,
    }


def _alignment(key: str, cell: ExportValue) -> str:
    if key not in ("dredger", "direction"):
        return ""
    return ' class="text long"' if len(str(cell)) > 20 else ' class="text"'


def _places_drawn(voyage: Voyage) -> dict[int, float]:
    """Distances by dredger's number, with the base as 0. In a shift, those of the tanker's own dredgers alone."""
    plan = voyage.plan
    distances = dict(enumerate(reaches(plan.scenario).distances))
    if not plan.scenario.several_trips:
        return distances
    return {number: distances[number] for number in sorted({0, *(stop.dredger for stop in plan.stops)})}


def _own_closures(voyage: Voyage) -> Closures:
    shades, distances = closures(voyage), set(_places_drawn(voyage).values())
    return replace(
        shades,
        locks=[bar for bar in shades.locks if min(distances) <= bar.distance <= max(distances)],
        berths=[bar for bar in shades.berths if bar.distance in distances],
    )


def _legend(shades: Closures) -> Iterator[str]:
    yield tr("Thick lines are services. A cross marks a dredger running dry.")
    if shades.waits:
        yield tr("Dotted lines are waits.")
    if shades.nights:
        yield tr("The tanker does not move in the shaded hours.")
    if shades.locks:
        yield tr("A broad grey bar is a lock that is shut.")
    if shades.berths:
        yield tr("A thin grey bar is a dredger that takes no fuel.")


def _diagram(order: VoyageOrder, shades: Closures) -> Iterator[str]:
    voyage = order.voyage
    scenario = voyage.plan.scenario
    distances = _places_drawn(voyage)
    lowest, highest = min(distances.values()), max(distances.values())
    began = voyage.begins
    ended = max(voyage.plan.returns_at, began + 1)

    def x(minute: float) -> float:
        return round(_LEFT + (minute - began) / (ended - began) * (_WIDTH - _LEFT - _MARGIN), 1)

    def y(distance: float) -> float:
        return round(_HEIGHT - _MARGIN - (distance - lowest) / (highest - lowest or 1) * (_HEIGHT - 2 * _MARGIN), 1)

    def date_label(midnight: datetime) -> str:
        return cell_text(midnight, order.language)[: len("2026-06-13")]

    def bars(kind: str, stretches: list[Bar]) -> Iterator[str]:
        return (f'<path class="{kind}" d="M{x(bar.start)} {y(bar.distance)}H{x(bar.end)}"/>' for bar in stretches)

    for start, end in shades.nights:
        yield f'<path class="night" d="M{x(start)} {_MARGIN}H{x(end)}V{y(lowest)}H{x(start)}Z"/>'
    for minute, label in time_ticks(scenario, began, ended, 14, date_label):
        yield f'<path class="grid" d="M{x(minute)} {_MARGIN}V{y(lowest)}"/>'
        yield f'<text x="{x(minute)}" y="{_HEIGHT - 6}" text-anchor="middle">{label}</text>'
    base = translated(in_context("order", "Base"), order.language)
    named_at: list[float] = []
    for number, distance in distances.items():
        if all(abs(y(distance) - other) >= _NAME_SPACING for other in named_at):
            named_at.append(y(distance))
            name = escape(short(scenario.dredger(number).name if number else base, 16))
            yield f'<path class="grid" d="M{_LEFT} {y(distance)}H{x(ended)}"/>'
            yield f'<text x="{_LEFT - 6}" y="{y(distance) + 4}" text-anchor="end">{name}</text>'
    yield from bars("berth", shades.berths)
    for bar in shades.locks:  # each is drawn a little short, so that a locking of one minute shows as a gap
        inset = min(2, (x(bar.end) - x(bar.start)) / 4)
        yield f'<path class="shut" d="M{x(bar.start) + inset:.1f} {y(bar.distance)}H{x(bar.end) - inset:.1f}"/>'
    points = " ".join(f"{x(minute)},{y(distance)}" for minute, distance in track(voyage))
    yield f'<polyline class="track" points="{points}"/>'
    yield from bars("wait", shades.waits)
    yield from bars(
        "service", [Bar(stop.starts, stop.completes, distances[stop.dredger]) for stop in voyage.plan.stops]
    )
    for spell in voyage.fuel.dry:
        at = f'x="{x(max(spell.start, began))}" y="{y(distances[spell.dredger]) + 6}"'
        yield f'<text class="dry" {at} text-anchor="middle">×</text>'
