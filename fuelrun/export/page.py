"""An order as one printable HTML page, with its time-distance diagram. It loads nothing from outside."""

import math
from collections.abc import Iterator
from datetime import datetime
from html import escape

from fuelrun.export.voyage_order import ExportValue, VoyageOrder, cell_text
from fuelrun.wording.closures import Bar, Closures, closures
from fuelrun.wording.diagram import reaches, time_ticks, track
from fuelrun.wording.language import translated
from fuelrun.wording.text import short
from scenarios.messages import in_context, tr

_STYLE = """
@page { size: A4; margin: 12mm }
body { font: 13px/1.35 system-ui, sans-serif; color: #111; background: #fff; max-width: 980px; margin: 24px auto }
h1 { font-size: 20px; margin: 0 0 6px; overflow-wrap: anywhere } h2 { font-size: 15px; margin: 16px 0 0 }
p { margin: 3px 0 } .facts span { margin-right: 2em; white-space: nowrap }
table { border-collapse: collapse; width: 100%; margin: 10px 0; font-variant-numeric: tabular-nums }
th, td { padding: 3px 6px; border-bottom: 1px solid #ccc; text-align: right; white-space: nowrap }
th { border-bottom: 2px solid #111; white-space: normal; vertical-align: bottom }
.text { text-align: left } td.long { white-space: normal; overflow-wrap: anywhere; min-width: 9em }
tr, figure { break-inside: avoid; margin: 0 } tr.total td { font-weight: bold; border-top: 2px solid #111 }
.verdict { font-weight: bold; border: 2px solid #1a6b35; padding: 5px 9px; margin: 8px 0 }
.verdict.failed { border: 4px double #b00020; color: #b00020 }
svg { width: 100%; font-size: 12px } .grid { stroke: #ddd } .dry { fill: #b00020; font-size: 18px }
.track { fill: none; stroke: #14508c; stroke-width: 1.5 } .service { stroke: #111; stroke-width: 5 }
.night { fill: #e4e7ee } .shut { stroke: #9a9fab; stroke-width: 6 } .berth { stroke: #9a9fab; stroke-width: 2 }
.wait { stroke: #b35c00; stroke-width: 4; stroke-dasharray: 2 2 }
@media print { body { margin: 0; font-size: 10px } th, td { padding: 2px 4px } }
"""
_WIDTH, _HEIGHT = 980, 440
_LEFT = 130  # room for the dredgers' names
_MARGIN = 24
_NAME_SPACING = 10  # closer names would print over one another


def order_page(order: VoyageOrder) -> str:
    language = order.language
    facts = "".join(
        f"<span>{escape(name)}: <b>{escape(cell_text(cell, language))}</b></span> " for name, cell in order.facts
    )
    head = "".join(f"<th{_alignment(key, None)}>{escape(header)}</th>" for key, header in order.headers.items())
    rows = [
        "".join(
            f"<td{_alignment(key, cell)}>{escape(cell_text(cell, language))}</td>"
            for key, cell in zip(order.headers, row, strict=True)
        )
        for row in order.rows
    ]
    verdict_class = "verdict" if order.verified else "verdict failed"
    heading = escape(translated(in_context("order", "Time and distance"), language))
    shades = closures(order.voyage)
    legend = escape(" ".join(translated(sentence, language) for sentence in _legend(shades)))
    return "\n".join(
        [
            f'<!doctype html>\n<html lang="{language}">\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(order.title)}</title>\n<style>{_STYLE}</style>\n</head>\n<body>",
            f'<h1>{escape(order.title)}</h1>\n<p class="facts">{facts}</p>',
            f"<table>\n<thead><tr>{head}</tr></thead>\n<tbody>",
            *(f"<tr>{row}</tr>" for row in rows[:-1]),
            f'<tr class="total">{rows[-1]}</tr>\n</tbody>\n</table>',
            f'<p class="{verdict_class}">{escape(order.verdict)}</p>',
            *(f"<p>{escape(note)}</p>" for note in order.notes),
            f"<figure>\n<h2>{heading}</h2>",
            f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{heading}">',
            *_diagram(order, shades),
            f"</svg>\n<figcaption>{legend}</figcaption>\n</figure>\n</body>\n</html>\n",
        ]
    )


def _alignment(key: str, cell: ExportValue) -> str:
    if key not in ("dredger", "direction"):
        return ""
    return ' class="text long"' if len(str(cell)) > 20 else ' class="text"'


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
    distances = reaches(scenario).distances
    began = voyage.track[0].time
    ended = max(voyage.plan.returns_at, began + 1)

    def x(minute: float) -> float:
        return round(_LEFT + (minute - began) / (ended - began) * (_WIDTH - _LEFT - _MARGIN), 1)

    def y(distance: float) -> float:
        return round(_HEIGHT - _MARGIN - distance / (distances[-1] or 1) * (_HEIGHT - 2 * _MARGIN), 1)

    def date_label(midnight: datetime) -> str:
        return cell_text(midnight, order.language)[: len("2026-06-13")]

    def bars(kind: str, stretches: list[Bar]) -> Iterator[str]:
        return (f'<path class="{kind}" d="M{x(bar.start)} {y(bar.distance)}H{x(bar.end)}"/>' for bar in stretches)

    for start, end in shades.nights:
        yield f'<path class="night" d="M{x(start)} {_MARGIN}H{x(end)}V{y(0)}H{x(start)}Z"/>'
    for minute, label in time_ticks(scenario, began, ended, 14, date_label):
        yield f'<path class="grid" d="M{x(minute)} {_MARGIN}V{y(0)}"/>'
        yield f'<text x="{x(minute)}" y="{_HEIGHT - 6}" text-anchor="middle">{label}</text>'
    base = translated(in_context("order", "Base"), order.language)
    names = [base, *(dredger.name for dredger in scenario.dredgers)]
    last_name_y = math.inf
    for name, distance in zip(names, distances, strict=True):
        if last_name_y - y(distance) >= _NAME_SPACING:
            last_name_y = y(distance)
            yield f'<path class="grid" d="M{_LEFT} {last_name_y}H{x(ended)}"/>'
            yield f'<text x="{_LEFT - 6}" y="{last_name_y + 4}" text-anchor="end">{escape(short(name, 16))}</text>'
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
