"""The trip that follows a journal's."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import datetime

from fuelrun.journal.departure import Departure, latest_departure
from fuelrun.journal.facts import Basis
from fuelrun.journal.status import Status, trip_status
from fuelrun.journal.trip_end import Carried, TripEnd, has_deadline
from fuelrun.journal.typed_report import read_report_time
from fuelrun.wording.clock_changes import clock_warnings
from fuelrun.wording.numbers import wall_time, when
from fuelrun.wording.plans import names_text
from fuelrun.wording.voyages import by_tanker
from scenarios.formats.titles import fleet_title
from scenarios.model.calendar import DAY
from scenarios.model.journal import Journal
from scenarios.model.names import Warn
from scenarios.model.scenario import Scenario
from scenarios.text.dates import is_bare_time
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.timetable.windows import home_in_order, trip_minutes
from solvers.control import NO_HOOKS, Hooks

_PATIENCE = 10  # seconds of search among several trips, unless a limit is given
_MOST_NAMES = 6


@dataclass(frozen=True)
class NextTrip:
    """The next trip's scenario, and by when it must begin. Minutes count from its start.

    Attributes:
        scenario: Ready for `solve` and `save_scenario`.
        starts_after: The minutes from the last trip's start to this one's.
        departure: With `leave_by`, `proven` and `dry_anyway`. None where no dredger is known to burn fuel.
        dry: When each dredger that burns fuel runs dry, or ran dry, by its number.
        bases: What each dredger's fuel rests on: "reading", a "reported", "assumed" or "expected" delivery, an
            "unmeasured" one, or the last "sheet".
        notices: What was dropped, kept and changed.
        warnings: What to check before relying on it.
        left_out: The name of each dredger that the sheet had with no order, and when it runs dry, soonest first.
    """

    scenario: Scenario
    starts_after: int
    departure: Departure | None
    dry: dict[int, int] = field(repr=False)
    bases: dict[int, Basis] = field(repr=False)
    notices: tuple[str, ...]
    warnings: tuple[str, ...]
    left_out: tuple[tuple[str, int], ...] = field(default=(), repr=False)

    @property
    def dry_without_order(self) -> list[tuple[str, int]]:
        """Those of `left_out` that run dry before this trip is home, if it leaves as late as it may."""
        home = _latest_home(self.scenario, self.departure)
        return [(name, dry) for name, dry in self.left_out if dry < home]


def next_trip(journal: Journal, start: int | str | datetime, *, hooks: Hooks = NO_HOOKS) -> NextTrip:
    """Make the next trip's scenario, with each tank carried forward to its start and the met deadlines dropped.

    Args:
        journal: As `load_journal` returns it. What is left of its trip is taken to go as expected.
        start: A date-time, minutes from the last trip's start, or a time of day: the first such once a tanker is ready.
        hooks: For the search for the latest departure. With several trips it takes up to 10 seconds by default.

    Raises:
        InputError: If the start is before the last delivery, or no tank has room for any fuel.
        Stopped: If the hooks cancel it.
    """
    hooks = hooks.started()
    status = trip_status(journal)
    warnings: list[str] = []
    trip_end = TripEnd(status)
    free = max(min(trip_end.ready), trip_end.last_delivery)
    minute = _start_minute(journal, start, free, warnings.append)
    if minute < trip_end.last_delivery:
        raise InputError(
            tr(
                "--start is {start}, but deliveries go on until {last}; the next trip can begin at {free}",
                start=when(journal.scenario, minute),
                last=when(journal.scenario, trip_end.last_delivery),
                free=when(journal.scenario, free),
            )
        )
    carried = trip_end.carried(minute)
    scenario = _renamed(carried.scenario, journal.scenario)
    earliest = max(free, min(journal.latest, minute))
    if hooks.time_limit is None and scenario.several_trips:
        hooks = replace(hooks, time_limit=_PATIENCE)
    rows = journal.scenario.sheet.dry_times(journal.scenario.fuel_at)
    departure = latest_departure(trip_end, scenario, minute, earliest, hooks)
    warnings += clock_warnings(scenario.start, 0, _latest_home(scenario, departure))
    return NextTrip(
        scenario=scenario,
        starts_after=minute,
        departure=departure,
        dry={number: dry - minute for number, dry in trip_end.dry_times.items()},
        bases={number: level.basis for number, level in trip_end.levels.items()},
        notices=(*_notices(trip_end, minute), *scenario.notices),
        warnings=(*warnings, *_warnings(status, trip_end, carried)),
        left_out=tuple((name, dry - minute) for name, dry in rows),
    )


def _latest_home(scenario: Scenario, departure: Departure | None) -> int:
    """When the trip is home, if it leaves as late as it may."""
    leaves = 0
    if departure and departure.leave_by is not None:
        leaves = max(departure.leave_by, 0)
    return max(leaves + trip_minutes(scenario), home_in_order(scenario))


def _start_minute(journal: Journal, start: int | str | datetime, free: int, warn: Warn) -> int:
    """`start` in minutes from the last start. A time of day is the first such from the minute `free` on."""
    if isinstance(start, datetime):
        start = f"{start:%Y-%m-%dT%H:%M}"
    minute = read_report_time(journal, start, warn, flag="--start")
    if journal.scenario.start and not wall_time(journal.scenario, minute):
        raise InputError(tr("--start {given}: that is outside the calendar", given=str(start)))
    is_time_of_day = isinstance(start, str) and not start.strip().lstrip("+-").isdigit() and is_bare_time(start)
    if is_time_of_day:
        return free + (minute - free) % DAY
    return minute


def _renamed(scenario: Scenario, earlier: Scenario) -> Scenario:
    """`scenario` with its own date in its name, if an import made up the name of the `earlier` one."""
    if earlier.name != fleet_title(earlier.size, start=earlier.start):
        return scenario
    return replace(scenario, name=fleet_title(scenario.size, start=scenario.start))


def _notices(trip_end: TripEnd, start: int) -> Iterator[str]:
    earlier = trip_end.earlier
    due = {number for number, dredger in enumerate(earlier.dredgers, 1) if has_deadline(dredger)}
    if met := sorted(due & trip_end.served):
        yield tr("Deadlines are dropped for those that were served: {names}.", names=_names(earlier, met))
    if unmet := sorted(due - trip_end.served):
        yield tr("Deadlines still stand for those that were not: {names}.", names=_names(earlier, unmet))
    if any(halt.end > start and not halt.tanker for halt in trip_end.halts):
        yield tr("A halt lasts beyond the start, and is kept as a period in which no tanker moves.")
    if any(halt.end > start and halt.tanker for halt in trip_end.halts):
        yield tr("One tanker's halt lasts beyond the start, and is kept as a period in which it does not move.")
    yield tr("The orders are those of the last trip. Put any new orders and deadlines into the file.")


def _warnings(status: Status, trip_end: TripEnd, carried: Carried) -> Iterator[str]:
    earlier = trip_end.earlier
    scenario = carried.scenario
    if to_come := sorted({one.stop.dredger for one in status.stops if one.source == "expected"}):
        yield tr("the trip is not over; deliveries are counted as expected for {names}", names=_names(earlier, to_come))
    for number in status.plan.sailing_tankers:
        if not status.plan.is_home(number, status.state):
            home = when(earlier, status.home(number) or 0)
            yield by_tanker(earlier, number, tr("the tanker is not home yet, and is expected at {time}", time=home))
    for number, tanker in enumerate(scenario.river.tankers, 1):
        if tanker.ready:
            ready = when(scenario, tanker.ready)
            yield by_tanker(
                scenario, number, tr("the tanker is not ready at the start, and leaves at {time}", time=ready)
            )
    if unmeasured := [number for number, level in trip_end.levels.items() if level.basis == "unmeasured"]:
        yield tr(
            "nobody gave the litres that went to {names}, so none are counted; report each tank with --reading",
            names=_names(earlier, unmeasured),
        )
    if carried.rationed:
        yield tr("the tanks now take more than the tanker holds, so the orders are rationed")
    if carried.percent < 100:
        yield tr(
            "the tanks now take more than can be carried, so each order is cut to {percent}%", percent=carried.percent
        )


def _names(scenario: Scenario, numbers: list[int]) -> str:
    return names_text(scenario, numbers, _MOST_NAMES)
