"""The register of deliveries: what some trips were to bring, what they brought, and who stood dry meanwhile."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from fractions import Fraction
from functools import cached_property, partial
from pathlib import Path
from typing import Literal, NamedTuple, TypeVar

from fuelrun.executors import local_processes
from fuelrun.journal.account import Account, account_of
from fuelrun.journal.facts import Source, source_of
from fuelrun.journal.implied_figures import Implied, Measurements
from fuelrun.journal.status import delivery_key, voyage_as_saved, voyage_of, with_made_calls
from fuelrun.wording.numbers import wall_time
from scenarios.formats.exact_json import parse_json
from scenarios.formats.journal import build_journal, read_plan_text
from scenarios.model.journal import Journal
from scenarios.model.names import Warn
from scenarios.model.penalty import is_dry, penalty_units
from scenarios.model.scenario import Criterion, Scenario
from scenarios.text.errors import InputError, located
from scenarios.text.messages import tr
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
_PLANS_FOR_A_WORKER = 40  # fewer are counted in the time that it takes to start
_MOST_WORKERS = 8
_BATCH = 4
_Key = TypeVar("_Key", bound=Hashable)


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


@dataclass(frozen=True)
class Register:
    """The deliveries of some trips, with their sums.

    Amounts are dictionaries of exact numbers, with litres under "planned", "delivered", "assumed" and "to_come".

    Attributes:
        sources: The files that were counted.
        deliveries: By time, and then those with no date. Each has its `state` and its `amounts`.
        implied: Each tanker's `figure`, as `planned` and with the `value` that the reports imply, or None.
        warnings: What was left out, and why.
    """

    sources: tuple[str, ...]
    deliveries: tuple[Delivery, ...] = field(repr=False)
    implied: tuple[Implied, ...] = field(repr=False)
    warnings: tuple[str, ...]

    @cached_property
    def totals(self) -> Amounts:
        return _added(self.deliveries)

    @property
    def by_dredger(self) -> dict[str, Amounts]:
        return dict(sorted(self._grouped(lambda one: one.dredger).items()))

    @property
    def by_day(self) -> dict[date | None, Amounts]:
        return self._grouped(lambda one: one.day)

    @property
    def states(self) -> Counter[State]:
        return Counter(one.state for one in self.deliveries)

    @property
    def criteria(self) -> list[Criterion]:
        """Those that put a price on standing dry."""
        return [column for column in self.totals if isinstance(column, Criterion)]

    def _grouped(self, key: Callable[[Delivery], _Key]) -> dict[_Key, Amounts]:
        groups = defaultdict(list)
        for one in self.deliveries:
            groups[key(one)].append(one)
        return {name: _added(own) for name, own in groups.items()}


def _added(deliveries: Iterable[Delivery]) -> Amounts:
    """The sum of each column. Adding fractions is slow, so the numerators of each denominator are added first."""
    numerators: dict[tuple[Column, int], int] = defaultdict(int)
    for one in deliveries:
        for column, amount in one.amounts.items():
            numerators[column, amount.denominator] += amount.numerator
    sums: Amounts = {}
    for (column, denominator), numerator in numerators.items():
        part = numerator if denominator == 1 else Fraction(numerator, denominator)
        sums[column] = sums.get(column, 0) + part
    return sums


class _Counted(NamedTuple):
    """What one plan file brings to the register.

    Attributes:
        source: The file.
        key: What tells its trip from another.
        entries: How many reports and adopted plans it has.
        deliveries: Its rows.
        measurements: What its reports time.
        fault: Why its reports cannot all be true. That matters only if no fuller file has the same trip.
    """

    source: str
    key: Hashable
    entries: int
    deliveries: list[Delivery]
    measurements: Measurements
    fault: InputError | None = None


def register_of(paths: Sequence[str | Path], density: Exact | None = None, workers: int = 1) -> Register:
    """The register of the journals at `paths`. With no `density`, each scenario has its own.

    Many journals are shared among up to so many `workers`, which are processes.
    """
    if not paths:
        raise InputError(tr("give at least one saved plan"))
    warnings: list[str] = []
    trips = _distinct(_each_counted(list(map(str, paths)), density, workers), warnings.append)
    deliveries: list[Delivery] = []
    measurements = Measurements()
    for trip in trips:
        if trip.fault:
            raise trip.fault
        deliveries += trip.deliveries
        measurements.take_in(trip.measurements)
        if any("planned" not in one.amounts for one in trip.deliveries):
            warnings.append(tr("{path} has orders with no litres, and those are left blank", path=trip.source))
    deliveries.sort(key=lambda one: one.time or datetime.max)
    sources = tuple(trip.source for trip in trips)
    return Register(sources, tuple(deliveries), tuple(measurements.implied()), tuple(warnings))


def _each_counted(sources: list[str], density: Exact | None, workers: int) -> list[_Counted]:
    """The files are read here, where their encoding is known, and are counted by any workers."""
    count = partial(_counted, density=density)
    texts = map(_text_of, sources)
    workers = min(workers, len(sources) // _PLANS_FOR_A_WORKER, _MOST_WORKERS)
    if workers < 2:
        return list(map(count, sources, texts))
    with local_processes(workers) as pool:
        return list(pool.executor.map(count, sources, texts, chunksize=_BATCH))


def _text_of(source: str) -> str:
    with located(source):
        return read_plan_text(Path(source))


def _counted(source: str, text: str, density: Exact | None) -> _Counted:
    with located(source):
        journal = build_journal(parse_json(text))
    counted = _Counted(source, _trip_key(journal), len(journal.reports) + len(journal.adopted), [], Measurements())
    try:
        with located(source):
            account = account_of(journal)
    except InputError as fault:
        return counted._replace(fault=fault)
    counted.measurements.add(journal, account)
    accountant = _Accountant(journal, account, source, density or journal.scenario.sheet.density)
    return counted._replace(deliveries=list(accountant.deliveries()))


def _distinct(files: Iterable[_Counted], warn: Warn) -> list[_Counted]:
    """One of the `files` for each trip. Of those that hold the same, it is that with the most entries."""
    found: dict[Hashable, _Counted] = {}
    for file in files:
        earlier = found.setdefault(file.key, file)
        if earlier is file:
            continue
        dropped = file.source
        if file.entries > earlier.entries:
            found[file.key] = file
            dropped = earlier.source
        kept = found[file.key].source
        if dropped == kept:
            warn(tr("{path} is given twice, and counts once", path=kept))
        else:
            warn(tr("{path} is left out: it holds the same trip as {other}", path=dropped, other=kept))
    return list(found.values())


def _trip_key(journal: Journal) -> Hashable:
    """What tells one trip from another: its sheet and its start, whatever its plan. With no date, the whole file."""
    scenario = journal.scenario
    fleet = tuple((dredger.name, dredger.km, dredger.fuel, dredger.order) for dredger in scenario.dredgers)
    if scenario.start:
        return scenario.start, fleet
    return scenario.name, fleet, journal.planned.trips, tuple((report, report.entered) for report in journal.reports)


class _Call(NamedTuple):
    tanker: int
    dredger: int
    state: State
    is_advance: bool
    minute: int
    litres: Exact | None


class _Accountant:
    """Sets one trip's calls against the plan as it was saved."""

    def __init__(self, journal: Journal, account: Account, source: str, density: Exact) -> None:
        self._journal = journal
        self._account = account
        self._voyage = voyage_of(journal, account)
        self._scenario = journal.scenario
        self._source = source
        self._density = density
        saved = journal.planned
        self._planned = {delivery_key(saved, stop): stop.completes for stop in saved.stops}
        self._planned_dry: Counter[int] = Counter()
        if saved.position:  # it has only the rest of the trip
            for dry in voyage_as_saved(journal).fuel.dry:
                if dry.end is not None:
                    self._planned_dry[dry.dredger] += dry.end - dry.start
        else:
            for call, spell in dry_spells(saved).items():
                self._planned_dry[call.dredger] += spell.minutes
        self._advances: dict[int, _Call] = {}
        self._latest: dict[int, _Call] = {}

    def deliveries(self) -> Iterator[Delivery]:
        scenario = self._scenario
        voyage = self._voyage
        calls = []
        for stop, made in with_made_calls(voyage, self._account):
            _, is_advance = delivery_key(voyage.plan, stop)
            source = source_of(self._journal, made)
            calls.append(_Call(stop.tanker, stop.dredger, source, is_advance, stop.completes, stop.litres))
        calls += [_Call(one.tanker, one.dredger, "passed", False, one.time, 0) for one in voyage.missed]
        for call in sorted(calls, key=lambda call: call.minute):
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
        fuel = self._voyage.fuel
        if number not in fuel.tanks:
            return {}
        before = planned = 0
        if number in self._latest:
            before = self._minutes_dry(self._latest[number])
        if not call.is_advance and not self._is_top_up(call):
            planned = self._planned_dry[number]
        after = self._minutes_dry(call)
        amounts: Amounts = {"planned_hours_dry": _hours(planned), "hours_dry": _hours(after - before)}
        paid = dict(_costs(self._scenario, number, fuel.dry_times[number], before))
        for criterion, cost in _costs(self._scenario, number, fuel.dry_times[number], after):
            amounts[criterion] = cost - paid[criterion]
        return amounts

    def _minutes_dry(self, call: _Call) -> int:
        """A dredger's minutes dry up to a call or, for one that is still to come, up to the latest report."""
        return self._account.books.minutes_dry(call.dredger, min(call.minute, self._journal.latest))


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
