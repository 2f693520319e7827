"""A fleet file's accounts for a period, as Python and JSON give them."""

import re
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from fuelrun.accounts.balances import Accounts, accounts_of
from fuelrun.accounts.rounding import Balance, rounded_fuel
from fuelrun.fleet.forecast.forecast import forecast_of
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.fact_words import when_in_full
from fuelrun.fleet.wording.typed_time import clock_minute, read_time
from scenarios.formats.facts import time_data
from scenarios.formats.fields import FORMAT
from scenarios.model.fleet import time_of
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.text.numbers import exact, rounded, written

Number = int | Decimal
_LITRE_DECIMALS = 3
_HOUR_DECIMALS = 4


class TankerAccount(NamedTuple):
    """One tanker. `transferred` is what other tankers pumped into it, less what it pumped into them."""

    name: str
    opening: Number
    loaded: Number
    transferred: Number
    delivered: Number
    difference: Number
    closing: Number
    trips: int
    hours_away: Number
    running_cost: Number


class DredgerAccount(NamedTuple):
    """One dredger."""

    name: str
    opening: Number
    delivered: Number
    burnt: Number
    difference: Number
    closing: Number
    hours_dry: Number
    idle_cost: Number
    late_cost: Number


class BaseAccount(NamedTuple):
    """The base's store."""

    opening: Number
    received: Number
    loaded: Number
    difference: Number
    closing: Number


@dataclass(frozen=True, repr=False)
class FleetAccounts:
    """The accounts of a period. Litres have up to three decimals, and each balance adds up exactly.

    Attributes:
        books: The same, with nothing rounded.
        last_fact: The minute of the fleet's last fact.
        unconfirmed: How many of the schedule's steps nobody had reported by the period's end.
    """

    books: Accounts
    last_fact: int
    unconfirmed: int = 0

    def __repr__(self) -> str:
        return f"FleetAccounts(start={self.start!r}, end={self.end!r}, cost={self.cost!r})"

    @property
    def start(self) -> datetime:
        """When the period begins."""
        return time_of(self.books.start)

    @property
    def end(self) -> datetime:
        """When it ends."""
        return time_of(self.books.end)

    @property
    def cost(self) -> Number:
        """The sum of the running, idle and late costs."""
        return written(self.books.cost)

    @property
    def tankers(self) -> list[TankerAccount]:
        """In the order in which they joined."""
        return [TankerAccount(**_figures(balance)) for balance in self.books.tankers]

    @property
    def dredgers(self) -> list[DredgerAccount]:
        """In the order in which they joined."""
        return [DredgerAccount(**_figures(balance)) for balance in self.books.dredgers]

    @property
    def base(self) -> BaseAccount | None:
        """None until the store has been gauged."""
        if not self.books.base:
            return None
        return BaseAccount(**_figures(self.books.base))


def _figures(balance: Balance) -> dict[str, Any]:
    figures = balance._asdict()
    for key, litres in rounded_fuel(balance, _LITRE_DECIMALS).items():
        figures[key] = exact(litres)
    for key in figures.keys() & {"hours_away", "hours_dry"}:
        figures[key] = exact(rounded(figures[key], _HOUR_DECIMALS))
    return figures | {key: written(value) for key, value in figures.items() if key != "name"}


def fleet_accounts(path: str | Path, start: str | date | None = None, end: str | date | None = None) -> FleetAccounts:
    """Work out what a fleet loaded, delivered, burnt and spent in a period.

    Args:
        path: The fleet file.
        start: The default is the first fact. A bare date is the midnight that begins it.
        end: The same, but the default is the last fact, or the computer's clock if that is sooner.

    Raises:
        InputError: If the file cannot be read, or the period ends before it begins.
    """
    with FleetFile(path) as file:
        facts = file.facts()
        if not facts:
            raise InputError(tr("the fleet has no standing facts; enter a sheet with `fuelrun fleet SHEET`"))
        last_fact = facts[-1].minute
        first, last = _period(start, end, facts[0].minute, last_fact)
        unconfirmed = 0
        if file.schedule_data(last) is not None:
            unconfirmed = len(forecast_of(file, file.ledger(last)).unconfirmed)
    return FleetAccounts(accounts_of(facts, first, last), last_fact, unconfirmed)


def _period(start: str | date | None, end: str | date | None, first_fact: int, last_fact: int) -> tuple[int, int]:
    """The first and the last minute. With no `end`, a period that begins after the last fact or the clock is empty."""
    clock = clock_minute()
    first = first_fact
    if start is not None:
        first = read_time("--from", _typed(start), clock, latest=last_fact)
    if end is None:
        return first, max(min(last_fact, clock), first, first_fact)
    last = read_time("--to", _typed(end), clock, latest=last_fact)
    if last < first_fact:
        raise InputError(tr("--to is before the fleet's first fact, at {time}", time=when_in_full(first_fact)))
    if last < first:
        raise InputError(
            tr("--to, {end}, is before --from, {start}", end=when_in_full(last), start=when_in_full(first))
        )
    return first, last


def _typed(time: str | date) -> str | datetime:
    """A bound as `read_time` takes it. Elsewhere 01.06 is a time of day, but a period's bound is sooner a date."""
    if isinstance(time, datetime):
        return time
    if re.fullmatch(r"\s*[0-9]{1,2}\.[0-9]{1,2}\s*", str(time)):
        return f"{time} 00:00"
    return str(time)


def accounts_document(accounts: FleetAccounts) -> dict[str, Any]:
    """A fleet's accounts as JSON."""
    document = {
        "format": FORMAT,
        "kind": "accounts",
        "from": time_data(accounts.books.start),
        "to": time_data(accounts.books.end),
        "cost": accounts.cost,
        "tankers": [tanker._asdict() for tanker in accounts.tankers],
        "dredgers": [dredger._asdict() for dredger in accounts.dredgers],
    }
    if base := accounts.base:
        document["base"] = base._asdict()
    return document
