"""An order to paste into a message. Messages wrap and have no fixed-width type, so it has no columns."""

from collections.abc import Iterator
from typing import NamedTuple

from fuelrun.export.itinerary import Step
from fuelrun.export.voyage_order import VoyageOrder, cell_text, place_text
from fuelrun.wording.language import translated
from fuelrun.wording.numbers import time_after
from scenarios.text.messages import in_context, joined, layout, tr

MESSAGE_CHARACTERS = 2000
_DAY = 24 * 60


class _Detail(NamedTuple):
    """What is said beside the calls, their fuel and the remarks, which are never left out."""

    prices: bool = False
    dry_times: bool = True
    end_times: bool = True


_EVER_SHORTER = (_Detail(), _Detail(dry_times=False), _Detail(dry_times=False, end_times=False))


def order_text(order: VoyageOrder, prices: bool = False) -> str:
    """`order` as plain text. Without `prices`, it is the fullest form that fits one message, or the shortest."""
    if prices:
        return _text(order, _Detail(prices=True))
    for detail in _EVER_SHORTER:
        text = _text(order, detail)
        if len(text) < MESSAGE_CHARACTERS:
            break
    return text


def _text(order: VoyageOrder, detail: _Detail) -> str:
    lines = [order.title, *order.fact_lines, *order.lead, *_step_lines(order, detail), ""]
    if detail.prices:
        lines += [tr("Totals: {costs}.", costs=order.totals["prices"]), *order.notes]
    else:
        lines += order.cautions
    return "".join(translated(line, order.language) + "\n" for line in [*lines, order.verdict])


def _step_lines(order: VoyageOrder, detail: _Detail) -> Iterator[str]:
    """A line for each step. Each day has a heading, so that a line needs only the time of day."""
    heading = None
    for step in order.steps:
        moment = time_after(order.start, step.arrives)
        if moment:
            day = cell_text(moment.date(), order.language)
        else:
            day = tr("Minutes from departure")
        if day != heading:
            heading = day
            yield from ("", day)
        yield _step_line(order, step, detail)


def _step_line(order: VoyageOrder, step: Step, detail: _Detail) -> str:
    times = _time(order, step, step.arrives)
    if step.ends > step.arrives and (detail.end_times or step.call is None):
        times += "–" + _time(order, step, step.ends)
    parts = [f"{times} {place_text(step, order.language)}"]
    if step.starts > step.arrives:
        parts.append(tr("wait until {time}", time=_time(order, step, step.starts)))
    if step.call is None:
        return joined(", ", parts)
    line = layout("{number}. {call}", number=step.call + 1, call=joined(", ", parts))
    delivery = list(_delivery(order, step, detail))
    if delivery:
        line = layout("{call}: {delivery}", call=line, delivery=joined("; ", delivery))
    remarks = order.stops[step.call]["remarks"]
    if remarks:
        return layout("{line} — {remarks}", line=line, remarks=remarks)
    return line


def _delivery(order: VoyageOrder, step: Step, detail: _Detail) -> Iterator[str]:
    """What is said after a call's time and place: its fuel, since when the dredger is dry, and its penalties."""
    assert step.call is not None
    row = order.stops[step.call]
    if row.get("printed_part"):
        yield f"{row['printed_part']} {row['fuel']}"
    elif row["fuel"]:
        yield cell_text(row["fuel"], order.language)
    dry_from = row.get("dry_from")
    if detail.dry_times and isinstance(dry_from, int):
        yield in_context("order", "dry from {time}", time=_time(order, step, dry_from))
    if detail.prices and row.get("prices"):
        yield cell_text(row["prices"], order.language)


def _time(order: VoyageOrder, step: Step, minute: int) -> str:
    """The time of day, with its date unless it is on the step's own day or within the next 24 hours."""
    moment = time_after(order.start, minute)
    arrives = time_after(order.start, step.arrives)
    if not moment or not arrives:
        return str(minute)
    if moment.date() == arrives.date() or 0 <= minute - step.arrives < _DAY:
        return f"{moment:%H:%M}"
    return cell_text(moment, order.language)
