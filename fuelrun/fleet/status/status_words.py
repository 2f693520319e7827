"""A fleet's status for a dispatcher: first who runs dry and where the tankers are, and then the details."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from fuelrun.fleet.books.hold_book import HoldBook
from fuelrun.fleet.drift.drift_words import drift_sentence
from fuelrun.fleet.status.fleet_status import DredgerStatus, FleetStatus
from fuelrun.fleet.wording.doubt_words import doubt_sentence
from fuelrun.fleet.wording.fact_words import missed_sentence, report_command, vessel_name, when, when_in_full
from fuelrun.wording.numbers import amount, day_text, duration, figure
from fuelrun.wording.table import Headers, Report, Table, numeric
from fuelrun.wording.text import listing, safe, short
from scenarios.formats.titles import shown_fleet_name
from scenarios.model.calendar import DAY
from scenarios.model.fleet import minute_of, time_of
from scenarios.text.messages import in_context, joined, layout, plural, tr
from scenarios.text.numbers import written

_STALE = DAY  # with no fact for so long, the levels are only a reckoning
_FAR_OFF = 300 * DAY  # beyond this a day needs its year
_MOST_NAMES = 6
_MOST_LINES = 8  # of one sort
_MOST_NOTES = 3
_WIDTH = 80
_TIME_WIDTH = 15  # of a column of times, with its gap, in the longest language
_LEAST_NAME_WIDTH = 10


def status_report(status: FleetStatus) -> Report:
    """The whole status, in the order in which a dispatcher asks."""
    report: Report = [*_heading(status), *_first_dry(status), *_by_the_schedule(status)]
    for book in status.ledger.tankers.values():
        if not book.retired:
            report += _tanker_lines(status, book)
    report += halt_lines(status)
    if status.dredgers:
        report.append(_dredger_table(status))
    for section in (_orders, _stock, _unconfirmed, missed_lines, _doubts, _drifts, _notes, _call_to_plan):
        if lines := list(section(status)):
            if not isinstance(report[-1], Table):
                report.append("")
            report += lines
    return report


def _heading(status: FleetStatus) -> Iterator[str]:
    time = when_in_full(status.minute)
    name = short(shown_fleet_name(status.ledger.river.name), 50)
    yield layout("{name}: {time}", name=name, time=time) if name else time
    latest = status.ledger.last_fact
    if latest is not None and status.minute - latest >= _STALE:
        yield tr(
            "The latest fact is {age} old ({time}): the levels are only reckoned.",
            age=_length(status.minute - latest),
            time=_day_or_time(latest, status),
        )


def _first_dry(status: FleetStatus) -> Iterator[str]:
    """Who is dry or low already, and who is next, if nothing is delivered."""
    now = status.time
    by_dry = sorted((one.dry_at, vessel_name(one.name)) for one in status.dredgers if one.dry_at)
    with_reserve = [one for one in status.dredgers if one.low_at != one.dry_at]
    by_low = sorted((one.low_at, vessel_name(one.name)) for one in with_reserve if one.low_at)
    if not by_dry:
        yield tr("No dredger is burning fuel.")
    dry = [name for time, name in by_dry if time <= now]
    if len(dry) == 1:
        yield tr("Dry now: {name}, since {time}.", name=dry[0], time=_day_or_time(minute_of(by_dry[0][0]), status))
    elif dry:
        yield tr("Dry now: {names}.", names=listing(dry, _MOST_NAMES))
    if coming := _first_after(by_dry, status):
        yield tr("Next to run dry: {who}.", who=coming)
    if low := [name for time, name in by_low if time <= now and name not in dry]:
        yield tr("Below the reserve now: {names}.", names=listing(low, _MOST_NAMES))
    elif coming := _first_after(by_low, status):
        yield tr("Next to run low: {who}.", who=coming)


def _first_after(times: Sequence[tuple[datetime, str]], status: FleetStatus) -> str:
    """The first of some sorted times that is still to come, with its dredger. Empty if there is none."""
    for time, name in times:
        minute = minute_of(time)
        if minute > status.minute:
            wait = _length(minute - status.minute)
            return tr("{name}, {time}, in {wait}", name=name, time=_day_or_time(minute, status), wait=wait)
    return ""


def _by_the_schedule(status: FleetStatus) -> Iterator[str]:
    forecast = status.forecast
    if not forecast.schedule:
        return
    if not _has_schedule(status):
        yield tr("The schedule ran out on {time}.", time=_day_or_time(forecast.end, status))
        return
    dry = sorted((one.expected_dry_at, vessel_name(one.name)) for one in status.dredgers if one.expected_dry_at)
    if not dry:
        yield tr("With the schedule, nobody runs dry before {time}.", time=when(forecast.end))
    elif coming := _first_after(dry, status):
        yield tr("With the schedule, next to run dry: {who}.", who=coming)


def _has_schedule(status: FleetStatus) -> bool:
    return status.forecast.end > status.minute


def _tanker_lines(status: FleetStatus, book: HoldBook) -> Iterator[str]:
    name = book.figures.name
    parts = [_place_text(status, book), tr("{litres} L aboard", litres=figure(book.aboard))]
    if not book.is_gauged:
        parts[1] = tr("{litres} L aboard, not gauged", litres=figure(book.aboard))
    yield layout("{name}: {parts}.", name=vessel_name(name), parts=joined("; ", parts))
    if book.broken and book.broken_until is not None:
        yield _indented(tr("Out of service, and expected back {time}.", time=when(book.broken_until)))
    elif book.broken:
        yield _indented(tr("Out of service."))
    ahead = [visit for visit in status.forecast.ahead if visit.step.tanker == name]
    if ahead and ahead[0].step.kind == "home":
        yield _indented(tr("Home at about {time}.", time=when(ahead[0].minute)))
    visit = status.forecast.next_of(name)
    if not visit:
        return
    time = when(visit.minute)
    loads = sum(one.step.litres for one in ahead[: ahead.index(visit)])
    if visit.step.kind == "served":
        dredger = vessel_name(visit.step.dredger)
        litres = figure(visit.step.litres)
        yield _indented(tr("Next: {litres} L for {dredger}, by {time}.", dredger=dredger, litres=litres, time=time))
    elif loads:
        yield _indented(tr("Next: loads {litres} L, and leaves {time}.", litres=figure(loads), time=time))
    else:
        yield _indented(tr("Next: leaves {time}.", time=time))


def _place_text(status: FleetStatus, book: HoldBook) -> str:
    place = book.place
    if not place or place.km is None:
        return tr("at the base")
    time = _day_or_time(book.seen, status)
    if place.km == status.ledger.river.river.base_km and book.seen == book.left_at:
        return tr("left the base {time}", time=time)
    if place.direction == "out":
        return tr("km {km} on the way out, {time}", km=written(place.km), time=time)
    return tr("km {km} on the way back, {time}", km=written(place.km), time=time)


def halt_lines(status: FleetStatus) -> Iterator[str]:
    """A sentence for each halt that is not over."""
    for halt in status.ledger.halts:
        end = halt.minute + halt.minutes
        if end > status.minute and halt.tanker:
            yield tr("{tanker} may not sail until {time}.", tanker=vessel_name(halt.tanker), time=when(end))
        elif end > status.minute:
            yield tr("No sailing until {time}.", time=when(end))


def _dredger_table(status: FleetStatus) -> Table:
    """The dredgers, the first to run dry first. Names are cut to what the figures leave of the width."""
    headers: Headers = [
        tr("Dredger"),
        numeric(in_context("column", "km")),
        numeric(tr("Fuel, L")),
        numeric(in_context("column", "Low at")),
        numeric(in_context("column", "Dry at")),
    ]
    if _has_schedule(status):
        headers.append(numeric(in_context("column", "By schedule")))
    dredgers = sorted(status.dredgers, key=lambda one: one.dry_at or datetime.max)
    rows = [_figures_of(one, status)[: len(headers) - 1] for one in dredgers]
    taken = _TIME_WIDTH * (len(headers) - 3) + 4
    taken += max(len(row[0]) for row in rows) + max(10, *(len(row[1]) for row in rows))
    width = max(_WIDTH - taken, _LEAST_NAME_WIDTH)
    named = [[short(one.name, width), *row] for one, row in zip(dredgers, rows, strict=True)]
    return Table(headers, named).without_empty_columns()


def _figures_of(dredger: DredgerStatus, status: FleetStatus) -> list[str]:
    times = [
        _day_or_time(minute_of(time), status) if time else "-"
        for time in (dredger.low_at, dredger.dry_at, dredger.expected_dry_at)
    ]
    if dredger.low_at == dredger.dry_at:  # it has no reserve
        times[0] = ""
    if not dredger.working:
        times[1] = in_context("a dredger", "stopped")
    fuel = "?" if dredger.fuel is None else amount(dredger.fuel)
    return [layout("{km:>2}", km=dredger.km), fuel, *times]


def _orders(status: FleetStatus) -> Iterator[str]:
    orders = sorted(status.orders, key=lambda order: order.due or datetime.max)
    if orders:
        yield tr("Standing orders:")
    for order in orders:
        parts = [tr("{litres} L", litres=amount(order.litres))]
        if order.delivered:
            parts.append(tr("{litres} L delivered", litres=amount(order.delivered)))
        if order.due and order.due < status.time:
            parts.append(tr("overdue since {time}", time=_day_or_time(minute_of(order.due), status)))
        elif order.due:
            parts.append(tr("due {time}", time=_day_or_time(minute_of(order.due), status)))
        yield _indented(layout("{name}: {parts}", name=vessel_name(order.dredger), parts=joined(", ", parts)))


def _stock(status: FleetStatus) -> Iterator[str]:
    if status.stock is not None:
        yield tr("The base has {litres} L in store.", litres=amount(status.stock))


def _unconfirmed(status: FleetStatus) -> Iterator[str]:
    unconfirmed = status.forecast.unconfirmed
    if not unconfirmed:
        return
    yield tr("Unconfirmed, and not counted in the litres above:")
    yield from _latest([one.words for one in unconfirmed], _MOST_LINES)
    yield tr("If all that was so: {command}", command=report_command("--confirm"))


def missed_lines(status: FleetStatus) -> Iterator[str]:
    """A sentence for each tanker that does not make all its scheduled calls."""
    by_tanker: dict[str, dict[str, None]] = {}
    if _has_schedule(status):
        for step in status.forecast.missed:
            by_tanker.setdefault(step.tanker, {})[step.dredger] = None
    for tanker, dredgers in by_tanker.items():
        yield missed_sentence(tanker, dredgers, _MOST_NAMES)


def _doubts(status: FleetStatus) -> Iterator[str]:
    if status.recent_doubts:
        yield tr("Doubts:")
    standing = len(status.ledger.standing_doubts())
    sentences = [doubt_sentence(doubt, status.ledger.river.density) for doubt in status.recent_doubts]
    yield from map(_indented, sentences[:standing])
    yield from _latest(sentences[standing:], _MOST_LINES)


def _drifts(status: FleetStatus) -> Iterator[str]:
    if status.drifts:
        yield tr("Figures that are steadily off:")
    yield from _latest([drift_sentence(drift) for drift in status.drifts], _MOST_LINES)


def _notes(status: FleetStatus) -> Iterator[str]:
    if status.notes:
        yield tr("Notes:")
    for note in status.notes[-_MOST_NOTES:]:
        yield _indented(layout("{time}: {text}", time=when(note.minute), text=safe(note.text)))


def _call_to_plan(status: FleetStatus) -> Iterator[str]:
    """That it is time to plan: nothing is scheduled, or the facts since leave a call missed or a dredger in need."""
    forecast = status.forecast
    if not any(one.dry_at for one in status.dredgers) and not status.orders:
        return
    if not forecast.schedule or not _has_schedule(status):
        yield tr("No schedule is in force. `fuelrun plan` makes one.")
        return
    if (status.ledger.last_fact or 0) < forecast.schedule.time:
        return
    visits = [*forecast.ahead, *(one.visit for one in forecast.unconfirmed)]
    called = {visit.step.dredger for visit in visits}
    is_order_left = any(order.dredger not in called for order in status.orders)
    will_run_dry = any(one.expected_dry_at for one in status.dredgers)
    if forecast.missed or is_order_left or will_run_dry:
        yield tr("`fuelrun plan` shows whether a new schedule would do better.")


def _latest(lines: Sequence[str], most: int) -> Iterator[str]:
    """The last few lines, indented, after a count of the others."""
    if len(lines) > most + 1:
        count = len(lines) - most
        yield _indented(tr("({count:,} earlier: see --json)", count=count))
        lines = lines[-most:]
    yield from map(_indented, lines)


def _indented(line: str) -> str:
    return layout("  {line}", line=line)


def _day_or_time(minute: int, status: FleetStatus) -> str:
    """A moment with its time of day or, if it is far off, with its year."""
    if abs(minute - status.minute) < _FAR_OFF:
        return when(minute)
    moment = time_of(minute)
    return layout("{day} {year}", day=day_text(moment), year=str(moment.year))


def _length(minutes: int) -> str:
    """A stretch of time, in whole days if it is long."""
    if minutes < 3 * DAY:
        return duration(minutes)
    return plural("{count:,} day", "{count:,} days", minutes // DAY)
