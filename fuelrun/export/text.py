"""An order to paste into a message. Messages wrap and have no fixed-width type, so it has no columns."""

from collections.abc import Sequence

from fuelrun.export.voyage_order import OrderRow, VoyageOrder, cell_text
from fuelrun.wording.language import translated
from scenarios.messages import layout, tr

_PENALTIES = ("first", "second")
_LINES_OF_A_STOP = (("arrives", "completes"), ("litres", "left", "aboard"), _PENALTIES)


def order_text(order: VoyageOrder) -> str:
    lines = [order.title, *order.fact_lines]
    for stop in order.stops:
        lines += ["", _stop_heading(order, stop)]
        for keys in _LINES_OF_A_STOP:
            if line := _labelled_cells(order, stop, keys):
                lines.append(f"   {line}")
    totals = f"{order.totals['dredger']}. {_labelled_cells(order, order.totals, _PENALTIES)}"
    lines += ["", totals, *order.notes, order.verdict]
    return "\n".join(lines) + "\n"


def _stop_heading(order: VoyageOrder, stop: OrderRow) -> str:
    cells = {key: cell_text(stop[key], order.language) for key in ("stop", "dredger", "direction", "km")}
    if cells["km"]:
        return translated(tr("{stop}. {dredger} ({direction}, km {km})", **cells), order.language)
    return layout("{stop}. {dredger} ({direction})", **cells)


def _labelled_cells(order: VoyageOrder, row: OrderRow, keys: Sequence[str]) -> str:
    filled = [key for key in keys if row[key] is not None]
    return "; ".join(f"{order.headers[key]}: {cell_text(row[key], order.language)}" for key in filled)
