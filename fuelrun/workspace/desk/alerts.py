"""What needs a dispatcher's attention, the most pressing first."""

from collections.abc import Iterator

from fuelrun.dispatch.phrases import near_time
from fuelrun.fleet.drift.drift_words import drift_sentence
from fuelrun.fleet.status.fleet_status import FleetStatus
from fuelrun.fleet.status.status_words import halt_lines, missed_lines
from fuelrun.fleet.wording.doubt_words import doubt_sentence
from fuelrun.fleet.wording.fact_words import vessel_name
from fuelrun.wording.numbers import amount, litres
from fuelrun.wording.text import Remark, listing, safe
from fuelrun.workspace.desk.snapshot import FleetSnapshot
from scenarios.model.calendar import DAY
from scenarios.model.fleet import minute_of
from scenarios.text.messages import joined, layout, plural, tr

_MOST_NAMES = 4
_FRESH = DAY  # for so long a note or a doubt is an alert. After that it is only among the facts


def fleet_alerts(snapshot: FleetSnapshot) -> list[Remark]:
    """The alerts of a fleet. Those in a "good" or a "muted" tone are only for information."""
    status = snapshot.status
    alerts = [*_news(snapshot), *_dryness(status), *_breakdowns(status)]
    alerts += [(line, "warn") for line in (*halt_lines(status), *missed_lines(status), *_orders(status))]
    return [*alerts, *_notes(snapshot), *_doubts(snapshot), *_the_rest(status)]


def _news(snapshot: FleetSnapshot) -> Iterator[Remark]:
    news = snapshot.news
    parts: list[str] = []
    if news.facts:
        parts.append(plural("{count:,} fact", "{count:,} facts", len(news.facts)))
    if news.schedule:
        parts.append(tr("another schedule"))
    if parts:
        yield tr("Since you last looked: {news}. Press w.", news=listing(parts)), "accent"


def _dryness(status: FleetStatus) -> Iterator[Remark]:
    now = status.time
    has_schedule = status.forecast.end > status.minute
    dry = []
    coming = []
    for one in status.dredgers:
        dry_at = one.expected_dry_at if has_schedule else one.dry_at
        if dry_at and dry_at <= now:
            dry.append((minute_of(dry_at), one.name))
        elif dry_at:
            coming.append((minute_of(dry_at), one.name))
    if dry:
        yield tr("Dry now: {names}.", names=_with_times(dry, status)), "bad"
    if coming and has_schedule:
        yield tr("Will run dry under the schedule: {names}.", names=_with_times(coming, status)), "warn"
    elif coming:
        yield tr("Next to run dry: {who}.", who=_with_times([min(coming)], status)), "warn"


def _with_times(dredgers: list[tuple[int, str]], status: FleetStatus) -> str:
    named = [
        layout("{name} ({time})", name=vessel_name(name), time=near_time(minute, status.minute))
        for minute, name in sorted(dredgers)
    ]
    return listing(named, _MOST_NAMES)


def _breakdowns(status: FleetStatus) -> Iterator[Remark]:
    for name, book in status.ledger.tankers.items():
        if book.retired or not book.broken:
            continue
        if book.broken_until is None:
            yield tr("{name} is out of service.", name=vessel_name(name)), "bad"
        else:
            time = near_time(book.broken_until, status.minute)
            yield tr("{name} is out of service; expected back: {time}.", name=vessel_name(name), time=time), "bad"


def _orders(status: FleetStatus) -> Iterator[str]:
    """The orders with a deadline that no scheduled call will meet."""
    for order in status.orders:
        if order.due is None:
            continue
        due = minute_of(order.due)
        calls = [visit.minute for visit in status.forecast.ahead if visit.step.dredger == order.dredger]
        if calls and calls[0] <= due:
            continue
        needs = tr(
            "{name} needs {litres} L by {time}",
            name=vessel_name(order.dredger),
            litres=litres(float(order.litres - order.delivered)),
            time=near_time(due, status.minute),
        )
        if calls:
            yield tr("{needs}; its call: {time}.", needs=needs, time=near_time(calls[0], status.minute))
        else:
            yield tr("{needs}, and has no call.", needs=needs)


def _notes(snapshot: FleetSnapshot) -> Iterator[Remark]:
    """The notes that are fresh or are news, the latest first."""
    new = snapshot.new_ids
    for note in reversed(snapshot.facts):
        if note.kind == "note" and not note.withdrawn and (note.id in new or note.minute > snapshot.minute - _FRESH):
            time = near_time(note.minute, snapshot.minute)
            yield tr("Note, {time}: {text}", time=time, text=safe(note.text)), "second"


def _doubts(snapshot: FleetSnapshot) -> Iterator[Remark]:
    status = snapshot.status
    standing = status.ledger.standing_doubts()
    new = snapshot.new_ids
    for doubt in status.recent_doubts:
        if doubt in standing or doubt.fact.id in new or doubt.fact.minute > status.minute - _FRESH:
            yield doubt_sentence(doubt, status.ledger.river.density), "warn"
    for drift in status.drifts:
        yield drift_sentence(drift), "warn"


def _the_rest(status: FleetStatus) -> Iterator[Remark]:
    lines = []
    if status.forecast.end > status.minute and not any(one.expected_dry_at for one in status.dredgers):
        time = near_time(status.forecast.end, status.minute)
        lines.append(tr("With the schedule, nobody runs dry before {time}.", time=time))
    if status.stock is not None:
        lines.append(tr("The base has {litres} L in store.", litres=amount(status.stock)))
    if lines:
        yield joined(" ", lines), "muted"
