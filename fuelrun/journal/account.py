"""From a journal to the past that it describes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil

from fuelrun.journal.amendments import amended
from fuelrun.journal.report_matching import placed_reports
from fuelrun.journal.tracer import Timing, Tracer
from scenarios.model.events import Events
from scenarios.model.journal import Journal
from scenarios.model.past import Past, Reading, TankerPast
from scenarios.model.scenario import Scenario


@dataclass(frozen=True)
class Account:
    past: Past
    timings: tuple[Timing, ...]  # by tanker, and then in the order of sailing


def account_of(journal: Journal, until: int | None = None, events: Events = ()) -> Account:
    """Up to the latest report, or on to a later minute. `events` are known besides the journal's own.

    Raises:
        InputError: If the reports cannot all be true.
    """
    events = (*journal.events, *journal.news(events))
    placed = placed_reports(journal, events)
    standing = amended(journal, placed)
    since = min([0, *(report.time for report in journal.facts)])
    tankers, timings = [], []
    for tanker, own in placed.items():
        if trips := {index: trip for (number, index), trip in standing.trips.items() if number == tanker}:
            tracer = Tracer(standing.scenario, tanker, trips, events, since)
            for one in own:
                tracer.follow(one)
            tracer.carry_on(journal.latest if until is None else max(until, journal.latest))
            tankers.append(tracer.past())
            timings += tracer.timings
    scenario, readings = _with_readings(standing.scenario, journal, tankers)
    return Account(Past(scenario, standing.plan, events, tuple(tankers), readings), tuple(timings))


def _with_readings(
    scenario: Scenario, journal: Journal, tankers: Sequence[TankerPast]
) -> tuple[Scenario, tuple[Reading, ...]]:
    """A reading before any delivery corrects the sheet's, and so the dry time. The others are returned."""
    first_fuel: dict[int, int] = {}
    for tanker in tankers:
        mooring = ceil(scenario.river.tankers[tanker.tanker - 1].mooring)
        for call in tanker.calls:
            counts = call.completes
            if scenario.deliveries.fuel_counts == "pumping":
                counts = min(call.starts + mooring, counts)
            first_fuel.setdefault(call.dredger, max(counts, call.starts + 1))
    fleet, later = list(scenario.dredgers), []
    for report in journal.facts:
        if report.kind != "reading" or report.litres is None or report.time < scenario.fuel_at:
            continue
        dredger = fleet[report.dredger - 1]
        if report.time >= first_fuel.get(report.dredger, report.time + 1):
            later.append(Reading(report.time, report.dredger, report.litres))
        elif dredger.burn is not None:
            is_known_dry = 60 * report.litres < dredger.burn and dredger.dry is not None and dredger.dry <= report.time
            fuel = report.litres + Fraction(dredger.burn * (report.time - scenario.fuel_at), 60)
            fleet[report.dredger - 1] = dredger if is_known_dry else dredger.with_fuel(fuel, int(scenario.fuel_at))
    changed = any(new is not old for new, old in zip(fleet, scenario.dredgers, strict=True))
    return replace(scenario, dredgers=tuple(fleet)) if changed else scenario, tuple(later)
