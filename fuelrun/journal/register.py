"""The register of deliveries: what some trips were to bring, what they brought, and who stood dry meanwhile."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from fractions import Fraction
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from fuelrun.executors import local_processes
from fuelrun.journal.account import account_of
from fuelrun.journal.deliveries import Amounts, Column, Delivery, State, deliveries_of
from fuelrun.journal.implied_figures import Implied, Measurements
from scenarios.formats.exact_json import parse_json
from scenarios.formats.journal import build_journal, read_plan_text
from scenarios.model.journal import Journal
from scenarios.model.names import Warn
from scenarios.model.scenario import Criterion
from scenarios.text.errors import InputError, located
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact

_PLANS_FOR_A_WORKER = 40  # fewer are counted in the time that it takes to start
_MOST_WORKERS = 8
_BATCH = 4
_Key = TypeVar("_Key", bound=Hashable)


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
    deliveries = deliveries_of(journal, account, source, density or journal.scenario.sheet.density)
    return counted._replace(deliveries=deliveries)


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
