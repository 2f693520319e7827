"""What each dredger has aboard after a trip, reckoned from the sheet, the deliveries and the readings."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil
from typing import Literal, NamedTuple

from fuelrun.journal.status import Source, Status
from scenarios.model.plan import Stop
from scenarios.model.river import dry_minute
from scenarios.model.scenario import Dredger, Scenario
from scenarios.text.numbers import Exact

Basis = Source | Literal["sheet", "reading", "unmeasured"]  # the last is a delivery whose litres nobody knows


@dataclass(frozen=True)
class Level:
    """A tank's litres at a minute, after which it only burns. `basis` is the last thing that is known of it."""

    time: int
    litres: Exact
    burn: Exact
    basis: Basis

    @property
    def dry(self) -> int | None:
        return dry_minute(self.litres, self.burn, self.time)

    def at(self, time: int) -> Exact:
        return max(self.litres - Fraction(self.burn * (time - self.time), 60), Fraction(0))


class _Change(NamedTuple):
    time: int
    litres: Exact | None
    basis: Basis


def final_levels(status: Status) -> dict[int, Level]:
    """For each dredger whose fuel is known. Deliveries that are still to come count as they are expected."""
    journal, scenario = status.journal, status.journal.scenario
    served_before = journal.planned.position.served if journal.planned.position else ()
    changes: dict[int, list[_Change]] = {number: [] for number in range(1, scenario.size + 1)}
    for stop, source, *_ in status.stops:
        counts = _counts(scenario, stop)
        if stop.dredger not in served_before or counts > scenario.fuel_at:  # or else the sheet has it already
            changes[stop.dredger].append(_Change(counts, stop.litres, source))
    for report in journal.facts:
        if report.kind == "reading" and report.time >= scenario.fuel_at:
            changes[report.dredger].append(_Change(report.time, report.litres, "reading"))
    levels = {number: _level(scenario.dredger(number), int(scenario.fuel_at), own) for number, own in changes.items()}
    return {number: level for number, level in levels.items() if level}


def _counts(scenario: Scenario, stop: Stop) -> int:
    if scenario.deliveries.fuel_counts != "pumping":
        return stop.completes
    return min(stop.starts + ceil(scenario.river.tankers[stop.tanker - 1].mooring), stop.completes)


def _level(dredger: Dredger, fuel_at: int, changes: list[_Change]) -> Level | None:
    """Within one minute, a reading comes after a delivery."""
    burn = dredger.burn or 0
    level = None if dredger.fuel is None else Level(fuel_at, dredger.fuel, burn, "sheet")
    for time, litres, basis in sorted(changes, key=lambda change: change.time):
        if litres is None:
            level = replace(level, basis="unmeasured") if level else None
        elif basis == "reading":
            is_known_dry = level and level.dry is not None and level.dry <= time and 60 * litres < burn
            level = replace(level, basis=basis) if level and is_known_dry else Level(time, litres, burn, basis)
        elif level:
            since = max(time, level.time)
            filled = level.at(since) + litres
            level = Level(since, filled if dredger.tank is None else min(filled, dredger.tank), burn, basis)
    return level
