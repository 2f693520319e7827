"""A fleet at one minute: its state by the facts, with the forecast beside it."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from fuelrun.fleet.books.doubts import Doubt
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.drift.drift import Drift, drifts_of
from fuelrun.fleet.drift.drift_words import drift_data
from fuelrun.fleet.forecast.forecast import Forecast, forecast_of
from fuelrun.fleet.forecast.steps import Visit
from fuelrun.fleet.reports.present import asked_minute
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.doubt_words import RaisedDoubt, doubt_data, raised_doubt
from fuelrun.wording.numbers import written_or_none
from scenarios.formats.facts import fact_data, recorded_fact_data, time_data
from scenarios.formats.fields import FORMAT
from scenarios.model.calendar import DAY
from scenarios.model.fact import Fact
from scenarios.model.fleet import time_of
from scenarios.text.numbers import Exact, half_up, written

Number = int | Decimal
_RECENT = 7 * DAY  # before the latest fact. Doubts and notes are shown for so long
_DOUBTS_KEPT = 100  # by a ledger that starts from a checkpoint


class DredgerStatus(NamedTuple):
    """One dredger. A time that has passed is when it fell low or ran dry, and None is never.

    Attributes:
        name: As the fleet spells it.
        km: Where it lies.
        working: False while it is stopped.
        fuel: To the nearest litre. None before its first reading.
        low_at: When it is down to its reserve, by the facts alone.
        dry_at: When its tank is empty, by the facts alone.
        expected_dry_at: The same with the forecast. None if that is not within the schedule.
    """

    name: str
    km: Number
    working: bool
    fuel: int | None
    low_at: datetime | None
    dry_at: datetime | None
    expected_dry_at: datetime | None


class TankerStatus(NamedTuple):
    """One tanker, by the facts alone. Its `next` call or departure is the forecast's, as an estimated fact."""

    name: str
    km: Number
    aboard: Number
    away: bool
    broken: bool
    next: dict[str, Any] | None


class OrderStatus(NamedTuple):
    """A standing order: the `litres` that were asked for, and those `delivered` since."""

    dredger: str
    litres: Number
    delivered: Number
    due: datetime | None


@dataclass(frozen=True, repr=False)
class FleetStatus:
    """A fleet at a minute. Vessels that have retired are left out.

    Attributes:
        ledger: The books at that minute.
        forecast: What the schedule in force adds.
        recent_doubts: The standing ones, and those of the week up to the latest fact.
        notes: Those of the same week.
        facts: All that the file has, the withdrawn ones included, if they were asked for.
        drifts: The burns and speeds that the same week shows to be steadily off.
    """

    ledger: Ledger
    forecast: Forecast
    recent_doubts: tuple[Doubt, ...]
    notes: tuple[Fact, ...]
    facts: tuple[Fact, ...] | None = None
    drifts: tuple[Drift, ...] = ()

    def __repr__(self) -> str:
        return f"FleetStatus(time={self.time!r}, dredgers={len(self.dredgers)}, tankers={len(self.tankers)})"

    @property
    def minute(self) -> int:
        """The time, as a fleet's minute."""
        return self.forecast.time

    @property
    def time(self) -> datetime:
        """The time that it is for."""
        return time_of(self.minute)

    @property
    def dredgers(self) -> list[DredgerStatus]:
        """In the order in which they joined."""
        empty_times = self.ledger.empty_times()
        return [
            DredgerStatus(
                name=name,
                km=written(book.figures.km or 0),
                working=book.working,
                fuel=None if book.level is None else half_up(book.level),
                low_at=_time_or_none(book.low_at(self.ledger.river)),
                dry_at=_time_or_none(empty_times[name]),
                expected_dry_at=_time_or_none(self.forecast.dry_at.get(name)),
            )
            for name, book in self.ledger.dredgers.items()
            if not book.retired
        ]

    @property
    def tankers(self) -> list[TankerStatus]:
        """In the order in which they joined."""
        found = []
        for name, book in self.ledger.tankers.items():
            if book.retired:
                continue
            km = self.ledger.river.river.base_km
            if book.place and book.place.km is not None:
                km = book.place.km
            visit = self.forecast.next_of(name)
            coming = _as_given(visit.fact) if visit else None
            found.append(TankerStatus(name, written(km), written(book.aboard), bool(book.place), book.broken, coming))
        return found

    @property
    def orders(self) -> list[OrderStatus]:
        """Those that stand."""
        return [
            OrderStatus(name, written(order.litres), written(order.delivered), _time_or_none(order.due))
            for name, book in self.ledger.dredgers.items()
            if (order := book.order)
        ]

    @property
    def stock(self) -> Number | None:
        """The litres in the base's store. None until it is gauged."""
        return written_or_none(self.ledger.store.stock)

    @property
    def unconfirmed(self) -> list[dict[str, Any]]:
        """For each step that is overdue, the fact that `add_facts` would confirm it with."""
        return [_as_given(one.fact) for one in self.forecast.unconfirmed]

    @property
    def doubts(self) -> list[RaisedDoubt]:
        """Each in words, with the command that would mend it."""
        return [raised_doubt(doubt, self.ledger.river.density) for doubt in self.recent_doubts]


def _as_given(fact: Fact) -> dict[str, Any]:
    """A fact as `add_facts` takes it."""
    return fact_data(fact) | {"time": fact.time}


def _time_or_none(minute: Exact | None) -> datetime | None:
    if minute is None:
        return None
    return time_of(minute)


def fleet_status(path: str | Path, time: str | datetime | None = None, *, facts: bool = False) -> FleetStatus:
    """Work out how a fleet stands.

    Args:
        path: The fleet file.
        time: The default is the computer's clock, or the fleet's first minute if that is still to come.
        facts: Whether to list all the facts too.

    Raises:
        InputError: If the file cannot be read, or `time` is before the fleet's first fact.
    """
    with FleetFile(path) as file:
        minute = asked_minute(file, time)
        ledger = file.ledger(minute)
        since = (ledger.last_fact or minute) - _RECENT
        standing = ledger.standing_doubts()
        recent = [doubt for doubt in _doubts_since(file, ledger, since) if doubt not in standing]
        return FleetStatus(
            ledger=ledger,
            forecast=forecast_of(file, ledger),
            recent_doubts=(*standing, *recent),
            notes=tuple(file.facts(since, minute, kinds=("note",))),
            facts=tuple(file.facts(withdrawn=True)) if facts else None,
            drifts=tuple(drifts_of(file, ledger)),
        )


def _doubts_since(file: FleetFile, ledger: Ledger, since: int) -> list[Doubt]:
    doubts = [doubt for doubt in ledger.doubts if doubt.fact.minute >= since]
    if len(doubts) < _DOUBTS_KEPT:
        return doubts
    whole = file.ledger(since - 1)
    whole.take(file.facts(since, ledger.time))
    return [doubt for doubt in whole.doubts if doubt.fact.minute >= since]


def status_document(status: FleetStatus) -> dict[str, Any]:
    """A fleet's status as JSON."""
    document = {
        "format": FORMAT,
        "kind": "fleet",
        "time": time_data(status.minute),
        "dredgers": [_with_times_as_text(dredger._asdict()) for dredger in status.dredgers],
        "tankers": [one._asdict() | {"next": _next_data(status.forecast.next_of(one.name))} for one in status.tankers],
        "unconfirmed": [one.data for one in status.forecast.unconfirmed],
        "doubts": [doubt_data(doubt, status.ledger.river.density) for doubt in status.recent_doubts],
        "orders": [_with_times_as_text(order._asdict()) for order in status.orders],
        "stock": status.stock,
        "drifts": [drift_data(drift) for drift in status.drifts],
    }
    if status.facts is not None:
        document["facts"] = [recorded_fact_data(fact) for fact in status.facts]
    return document


def _with_times_as_text(data: dict[str, Any]) -> dict[str, Any]:
    times = {key: value.isoformat(timespec="minutes") for key, value in data.items() if isinstance(value, datetime)}
    return data | times


def _next_data(visit: Visit | None) -> dict[str, Any] | None:
    """The fact that is expected, with the keys that a schedule has for the same times."""
    if not visit:
        return None
    if visit.step.kind == "left":
        return fact_data(visit.fact) | {"departs": time_data(visit.minute)}
    return fact_data(visit.fact) | {"arrives": time_data(visit.arrives), "completes": time_data(visit.minute)}
