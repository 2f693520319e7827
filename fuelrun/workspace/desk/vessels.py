"""The fleet's two tables: a row for each dredger, and a row for each tanker."""

import math
from datetime import datetime
from typing import Literal, NamedTuple

from fuelrun.dispatch.phrases import near_time
from fuelrun.fleet.books.hold_book import HoldBook
from fuelrun.fleet.books.tank_book import TankBook
from fuelrun.fleet.status.fleet_status import DredgerStatus, FleetStatus, OrderStatus
from fuelrun.wording.numbers import amount, litres
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import Tone, gauge, short
from scenarios.model.fleet import minute_of
from scenarios.text.messages import in_context, layout, tr
from scenarios.text.numbers import exact, rounded, written

Sorting = Literal["km", "urgency"]
_NARROW_NAME = 12
_WIDE_NAME = 24
_GAUGE_CELLS = 8


class Vessel(NamedTuple):
    """A dredger or a tanker."""

    what: Literal["dredger", "tanker"]
    name: str


class VesselTable(NamedTuple):
    """A `table`, with the name and the tone of each row."""

    table: Table
    names: list[str]
    tones: list[Tone]


def dredger_table(status: FleetStatus, sorting: Sorting, *, is_wide: bool) -> VesselTable:
    """Each dredger's fuel, and how long that lasts by the facts alone. A "?" marks fuel with an unconfirmed call."""
    dredgers = sorted(status.dredgers, key=lambda one: one.km)
    if sorting == "urgency":
        dredgers.sort(key=lambda one: one.dry_at or datetime.max)
    orders = {order.dredger: order for order in status.orders}
    unconfirmed = {one.visit.step.dredger for one in status.forecast.unconfirmed}
    headers: Headers = [
        tr("Dredger"),
        numeric(in_context("column", "km")),
        "",
        numeric(in_context("column", "Fuel")),
        numeric(in_context("column", "Lasts to")),
        numeric(in_context("column", "Order")),
        in_context("column", "Next"),
    ]
    rows = [
        [
            _name_text(one.name, is_wide=is_wide),
            layout("{km}", km=one.km),
            _gauge(status.ledger.dredgers[one.name]) if is_wide else "",
            _fuel_text(one, is_sure=one.name not in unconfirmed),
            _lasting_text(one, status),
            _order_text(orders.get(one.name), status.minute, is_wide=is_wide),
            _call_text(status, one.name) if is_wide else "",
        ]
        for one in dredgers
    ]
    tones = [_dredger_tone(one, status.time) for one in dredgers]
    return VesselTable(Table(headers, rows).without_empty_columns(), [one.name for one in dredgers], tones)


def _name_text(name: str, *, is_wide: bool) -> str:
    return short(name, _WIDE_NAME if is_wide else _NARROW_NAME)


def _marked(figure: str, *, is_sure: bool) -> str:
    """A `figure`, after a "?" unless it is sure."""
    if is_sure:
        return figure
    return layout("?{litres}", litres=figure)


def _gauge(book: TankBook) -> str:
    """How full a tank is. Only an empty one has no filled cell."""
    if book.level is None or not book.figures.tank:
        return ""
    return gauge(math.ceil(_GAUGE_CELLS * book.level / book.figures.tank), _GAUGE_CELLS)


def _call_text(status: FleetStatus, dredger: str) -> str:
    visit = next((visit for visit in status.forecast.ahead if visit.step.dredger == dredger and visit.is_made), None)
    if not visit:
        return ""
    return tr("{time}, {litres} L", time=near_time(visit.minute, status.minute), litres=litres(visit.step.litres))


def _fuel_text(dredger: DredgerStatus, *, is_sure: bool) -> str:
    if dredger.fuel is None:
        return "?"
    return _marked(amount(dredger.fuel), is_sure=is_sure)


def _lasting_text(dredger: DredgerStatus, status: FleetStatus) -> str:
    if not dredger.working:
        return in_context("a dredger", "stopped")
    if dredger.dry_at is None:
        return "-"
    if dredger.dry_at <= status.time:
        return in_context("a dredger", "DRY")
    return near_time(minute_of(dredger.dry_at), status.minute)


def _order_text(order: OrderStatus | None, now: int, *, is_wide: bool) -> str:
    if not order:
        return ""
    owed = litres(float(order.litres - order.delivered))
    if order.due and is_wide:
        return tr("{litres} by {time}", litres=owed, time=near_time(minute_of(order.due), now))
    return owed


def _dredger_tone(dredger: DredgerStatus, now: datetime) -> Tone:
    if not dredger.working:
        return "muted"
    if dredger.dry_at and dredger.dry_at <= now:
        return "bad"
    if dredger.low_at and dredger.low_at <= now:
        return "warn"
    return "plain"


def tanker_table(status: FleetStatus, *, is_wide: bool) -> VesselTable:
    """Each tanker's place and load by the facts alone, and its next step by the forecast."""
    books = [book for book in status.ledger.tankers.values() if not book.retired]
    headers: Headers = [
        tr("Tanker"),
        in_context("column", "Place"),
        numeric(in_context("column", "Load")),
        in_context("column", "Next"),
    ]
    rows = [
        [
            _name_text(book.figures.name, is_wide=is_wide),
            _place_text(book, status.minute, is_wide=is_wide),
            _marked(litres(book.aboard), is_sure=book.is_gauged),
            _next_text(status, book, is_wide=is_wide),
        ]
        for book in books
    ]
    tones: list[Tone] = ["bad" if book.broken else "plain" for book in books]
    return VesselTable(Table(headers, rows), [book.figures.name for book in books], tones)


def _place_text(book: HoldBook, now: int, *, is_wide: bool) -> str:
    place = book.place
    if not place or place.km is None:
        return in_context("a tanker's place", "base")
    km = written(exact(rounded(place.km, 1)))
    arrow = "▶" if place.direction == "out" else "◀"
    if is_wide:
        return tr("km {km} {arrow} at {time}", km=km, arrow=arrow, time=near_time(book.seen, now))
    return layout("{km}{arrow}", km=km, arrow=arrow)


def _next_text(status: FleetStatus, book: HoldBook, *, is_wide: bool) -> str:
    steps = (visit for visit in status.forecast.ahead if visit.step.tanker == book.figures.name)
    visit = next((visit for visit in steps if visit.step.kind != "loaded" and visit.is_made), None)
    if book.broken and not visit:
        return in_context("a tanker", "broken")
    if not visit:
        return "-"
    time = near_time(visit.minute, status.minute)
    if visit.step.kind == "left":
        return tr("{time} leaves", time=time)
    if visit.step.kind == "home":
        return tr("{time} home", time=time)
    if is_wide:
        name = short(visit.step.dredger, _WIDE_NAME)
        return tr("{time} {dredger}, {litres} L", time=time, dredger=name, litres=litres(visit.step.litres))
    return layout("{time} {dredger}", time=time, dredger=short(visit.step.dredger, _NARROW_NAME))


def likely_dredger(status: FleetStatus, tanker: str = "") -> str:
    """The dredger that the next report is most likely about: the first unreported call, of one tanker or of any."""
    calls = (visit.step for visit in status.forecast.expected if visit.step.kind == "served")
    return next((step.dredger for step in calls if tanker in ("", step.tanker)), "")
