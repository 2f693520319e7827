"""An order as one printable HTML page, with its time-distance diagram. It loads nothing from outside."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from html import escape

from fuelrun.export.itinerary import Step
from fuelrun.export.svg_diagram import Diagram, diagram_figure
from fuelrun.export.voyage_order import ExportValue, OrderRow, VoyageOrder, cell_text, time_cell
from fuelrun.wording.language import Language, translated
from fuelrun.wording.numbers import day_text, written_or_none
from scenarios.text.messages import tr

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
.notice { font-weight: bold; border-left: 4px solid #b35c00; padding: 2px 9px; margin: 0 }
.verdict { font-weight: bold; border: 2px solid #1a6b35; padding: 5px 9px; margin: 8px 0 }
.verdict.failed { border: 4px double #b00020; color: #b00020 }
svg { width: 100%; font-size: 12px } .grid { stroke: #ddd } .dry { fill: #b00020; font-size: 18px }
.track { fill: none; stroke: #14508c; stroke-width: 1.5; stroke-dasharray: 7 4 }
.sailed { fill: none; stroke: #14508c; stroke-width: 2.5 } .service { stroke: #111; stroke-width: 5 }
.lead { font-size: 1.3em; font-weight: bold } li { margin: 3px 0 } ul { margin: 4px 0; padding-left: 20px }
.night { fill: #e4e7ee } .shut { stroke: #9a9fab; stroke-width: 6 } .berth { stroke: #9a9fab; stroke-width: 2 }
.wait { stroke: #b35c00; stroke-width: 4; stroke-dasharray: 2 2 }
@media print { body { margin: 0; font-size: 10px } th, td { padding: 2px 4px } }
"""
_COLUMNS = (
    *("stop", "dredger", "direction", "km", "arrives", "completes"),
    *("in_unit", "litres", "left", "aboard", "after", "first", "second"),
)


def page(title: str, language: Language, body: Iterable[str]) -> str:
    """A whole HTML document around the lines of `body`, headed by `title`."""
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
    """The simulator's `verdict` in a frame, which is red unless the plan is `verified`."""
    style = "verdict" if verified else "verdict failed"
    return f'<p class="{style}">{escape(verdict)}</p>'


def order_page(order: VoyageOrder, diagram: Diagram) -> str:
    """`order` as a whole HTML page: its facts, its table, the verdict, its notes and its `diagram`."""
    language = order.language
    facts = "".join(
        f"<span>{escape(name)}: <b>{escape(cell_text(cell, language))}</b></span> " for name, cell in order.facts
    )
    body = [
        f'<p class="facts">{facts}</p>',
        *(f'<p class="notice">{escape(line)}</p>' for line in order.lead),
        *_table(order),
        verdict_box(order.verdict, order.verified),
        *(f"<p>{escape(note)}</p>" for note in order.notes),
        *diagram_figure(diagram, language),
    ]
    return page(order.title, language, body)


def _table(order: VoyageOrder) -> Iterator[str]:
    """A row for each step. What only a few steps have, such as a wait or a remark, goes on a line beneath."""
    language = order.language
    keys = [key for key in _COLUMNS if key in order.headers]

    def cells(row: OrderRow) -> str:
        texts = {key: _short_cell(row.get(key), language) for key in keys}
        return "".join(f"<td{_class_attribute(key, text)}>{escape(text)}</td>" for key, text in texts.items())

    titles = order.headers | {"direction": translated(tr("Way"), order.language)}  # a table keeps its released title
    head = "".join(f"<th{_class_attribute(key)}>{escape(titles[key])}</th>" for key in keys)
    yield f"<table>\n<thead><tr>{head}</tr></thead>"
    for step in order.steps:
        if step.call is None:
            style = "passage"
            row = _passage_row(order, step)
        else:
            style = "call"
            row = order.stops[step.call]
        asides = [row.get("printed_part"), row.get("remarks")]
        if step.starts > step.arrives:
            until = _short_cell(time_cell(order.start, step.starts), language)
            asides.insert(0, translated(tr("wait until {time}", time=until), language))
        yield f'<tbody class="{style}"><tr>{cells(row)}</tr>'
        aside = "; ".join(str(text) for text in asides if text)
        if aside:
            yield f'<tr class="aside"><td></td><td colspan="{len(keys) - 1}">{escape(aside)}</td></tr>'
        yield "</tbody>"
    yield f'<tbody><tr class="total">{cells(order.totals)}</tr></tbody>\n</table>'


def _short_cell(cell: ExportValue, language: Language) -> str:
    """The text of `cell`, without a date's year. That is at the top of the page, and would make the table too wide."""
    if not isinstance(cell, datetime):
        return cell_text(cell, language)
    if language == "ru":
        return f"{cell:%d.%m %H:%M}"
    return f"{translated(day_text(cell), language)} {cell:%H:%M}"


def _passage_row(order: VoyageOrder, step: Step) -> OrderRow:
    """The row of a step that is not a call, such as a lock."""
    row: OrderRow = {
        "dredger": translated(step.name, order.language),
        "km": written_or_none(step.km),
        "arrives": time_cell(order.start, step.arrives),
    }
    if step.ends > step.arrives:
        row["completes"] = time_cell(order.start, step.ends)
    return row


def _class_attribute(key: str, text: str = "") -> str:
    """The attribute that sets a cell of the column `key` to the left if it is words, and lets long `text` wrap."""
    if key not in ("dredger", "direction"):
        return ""
    if len(text) > 20:
        return ' class="text long"'
    return ' class="text"'
