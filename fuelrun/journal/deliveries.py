"""The rows of one journal in the register: each call against the plan, with the hours dry that its books show."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date, datetime
from fractions import Fraction
from typing import Literal, NamedTuple

from fuelrun.journal.account import Account
from fuelrun.journal.books import Books
from fuelrun.journal.facts import Source
from fuelrun.journal.forecast import whole_trips
from fuelrun.journal.outcome import JournalOutcome
from fuelrun.journal.status import delivery_key
from fuelrun.wording.numbers import wall_time
from scenarios.model.journal import Journal
from scenarios.model.penalty import is_dry, penalty_units
from scenarios.model.scenario import Criterion, Scenario
from scenarios.text.numbers import Exact, half_up
from solvers.analysis.dry_spells import dry_spells

State = Source | Literal["passed"]
Column = str | Criterion  # one of QUANTITIES, or the cost of standing dry on a criterion
# Rounded once, in each delivery's own row, so that every total is the sum of what is shown. A blank is left out.
Amounts = dict[Column, Exact]
QUANTITIES = (
    *("planned", "delivered", "assumed", "to_come", "difference"),
    *("planned_tonnes", "delivered_tonnes", "planned_hours_dry", "hours_dry"),
)


class Delivery(NamedTuple):
    """A row of the register. `minute` is that of completion, as it was or is expected, or of passing for good."""

    source: str
    tanker: str
    dredger: str
    state: State
    is_advance: bool
    minute: int
    time: datetime | None
    planned_minute: int | None
    planned_time: datetime | None
    density: Exact
    amounts: Amounts

    @property
    def day(self) -> date | None:
        if self.time is None:
            return None
        return self.time.date()


class _Call(NamedTuple):
    tanker: int
    dredger: int
    state: State
    is_advance: bool
    minute: int
    litres: Exact | None


def deliveries_of(journal: Journal, account: Account, source: str, density: Exact) -> list[Delivery]:
    """The rows of a journal, whose file is `source`, in order of time."""
    calls = sorted(_calls(journal, account), key=lambda call: call.minute)
    return list(_Accountant(journal, account.books, source, density).rows(calls))


def _calls(journal: Journal, account: Account) -> Iterator[_Call]:
    """Each tanker's calls, as made and then as forecast; and the dredgers that were passed for good."""
    for whole in whole_trips(journal, account):
        for tanker, call, source in whole.calls:
            _, is_advance = delivery_key(account.plan, call)
            yield _Call(tanker, call.dredger, source, is_advance, call.completes, call.litres)
    for trip in account.past.trips:
        for dredger, minute in trip.missed:
            yield _Call(trip.tanker, dredger, "passed", False, minute, 0)


def _planned_minutes_dry(journal: Journal) -> Counter[int]:
    """By dredger, under the plan as it was saved. A whole plan tells them by itself, which is much quicker."""
    minutes: Counter[int] = Counter()
    if journal.planned.position:  # it has only the rest of the trip
        for dry in JournalOutcome(Journal(journal.planned)).dry:
            minutes[dry.dredger] += (dry.end or 0) - dry.start
    else:
        for call, spell in dry_spells(journal.planned).items():
            minutes[call.dredger] += spell.minutes
    return minutes


class _Accountant:
    """Sets one trip's calls, and the dry spells in its books, against the plan as it was saved."""

    def __init__(self, journal: Journal, books: Books, source: str, density: Exact) -> None:
        self._journal = journal
        self._books = books
        self._scenario = journal.scenario
        self._source = source
        self._density = density
        saved = journal.planned
        self._planned = {delivery_key(saved, stop): stop.completes for stop in saved.stops}
        self._planned_dry = _planned_minutes_dry(journal)
        self._advances: dict[int, _Call] = {}
        self._latest: dict[int, _Call] = {}

    def rows(self, calls: Iterable[_Call]) -> Iterator[Delivery]:
        """One for each of some `calls`, which are in order of time."""
        scenario = self._scenario
        for call in calls:
            planned = None
            if not self._is_top_up(call):
                planned = self._planned.get((call.dredger, call.is_advance))
            planned_time = None
            if planned is not None:
                planned_time = wall_time(scenario, planned)
            yield Delivery(
                source=self._source,
                tanker=scenario.river.tankers[call.tanker - 1].name,
                dredger=scenario.dredger(call.dredger).name,
                state=call.state,
                is_advance=call.is_advance,
                minute=call.minute,
                time=wall_time(scenario, call.minute),
                planned_minute=planned,
                planned_time=planned_time,
                density=self._density,
                amounts=self._fuel(call) | self._dryness(call),
            )
            if call.is_advance:
                self._advances[call.dredger] = call
            self._latest[call.dredger] = call

    def _is_top_up(self, call: _Call) -> bool:
        earlier = self._latest.get(call.dredger)
        return earlier is not None and earlier.is_advance == call.is_advance

    def _fuel(self, call: _Call) -> Amounts:
        """The litres and the tonnes of a call, as far as they are known."""
        amounts: Amounts = {}
        planned = self._planned_litres(call)
        if planned is not None:
            amounts |= {"planned": planned, "planned_tonnes": self._tonnes(planned)}
            amounts["difference"] = (call.litres or 0) - planned
        if call.litres is None or (not call.litres and planned is None):
            return amounts
        delivered = call.litres
        if call.state == "expected":
            delivered = 0
        assumed = delivered if call.state == "assumed" else 0
        amounts |= {"delivered": delivered, "delivered_tonnes": self._tonnes(delivered)}
        return amounts | {"assumed": assumed, "to_come": call.litres - delivered}

    def _planned_litres(self, call: _Call) -> Exact | None:
        """What the scenario has for a call: the whole order, the advance, or the rest."""
        dredger = self._scenario.dredger(call.dredger)
        if dredger.order is None:
            return None
        if self._is_top_up(call):
            return 0
        advance = dredger.split.advance if dredger.split else 0
        if call.is_advance:
            return advance
        if call.dredger in self._advances:
            return dredger.order - advance
        return dredger.order

    def _tonnes(self, litres: Exact) -> Exact:
        return Fraction(half_up(litres * self._density), 1000)

    def _dryness(self, call: _Call) -> Amounts:
        """The hours dry that a call ends, and their cost. A dredger's planned hours stand on its last call."""
        number = call.dredger
        if number not in self._books.levels or self._scenario.dredger(number).burn is None:
            return {}
        before = planned = 0
        if number in self._latest:
            before = self._minutes_dry(self._latest[number])
        if not call.is_advance and not self._is_top_up(call):
            planned = self._planned_dry[number]
        after = self._minutes_dry(call)
        amounts: Amounts = {"planned_hours_dry": _hours(planned), "hours_dry": _hours(after - before)}
        dry = self._books.first_dry(number)
        paid = dict(_costs(self._scenario, number, dry, before))
        for criterion, cost in _costs(self._scenario, number, dry, after):
            amounts[criterion] = cost - paid[criterion]
        return amounts

    def _minutes_dry(self, call: _Call) -> int:
        """A dredger's minutes dry up to a call or, for one that is still to come, up to the latest report."""
        return self._books.minutes_dry(call.dredger, min(call.minute, self._journal.latest))


def _hours(minutes: int) -> Exact:
    return Fraction(half_up(Fraction(100 * minutes, 60)), 100)


def _costs(scenario: Scenario, number: int, dry: int | None, minutes: int) -> Iterator[tuple[Criterion, Exact]]:
    """The costs of so many minutes dry. A criterion that is itself counted in hours would only repeat them."""
    dredger = scenario.dredger(number)
    for criterion, penalty in zip(scenario.criteria, dredger.penalties_from(dry), strict=True):
        terms = tuple(filter(is_dry, penalty))
        if terms and not criterion.parts and criterion.unit != "h":
            units = penalty_units(terms, (dry or 0) + minutes, criterion.decimals)
            # Trips share a column whatever their decimals.
            yield Criterion(criterion.key, criterion.name, criterion.unit), Fraction(criterion.amount(units))
