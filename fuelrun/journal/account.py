"""What a journal's reports come to: the state of the fleet, its past, and the plan as they have changed it."""

from dataclasses import dataclass

from fuelrun.journal.amendments import amended
from fuelrun.journal.holds import with_dropped_calls, with_every_hold
from fuelrun.journal.report_matching import placed_reports
from fuelrun.journal.tanks import Delivery, Level, levels_of
from fuelrun.journal.tracer import Timing, Tracer
from scenarios.model.events import Events
from scenarios.model.journal import Journal
from scenarios.model.past import Past, PastTrip, Reading
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario
from scenarios.model.state import Advanced, DredgerState, FleetState


@dataclass(frozen=True)
class Account:
    """A journal, read up to some minute.

    Attributes:
        state: The fleet at that minute, with its `past`.
        plan: The one in force, changed wherever the reports went against it.
        events: The journal's own, and any others that were given.
        timings: Each report against what was expected of it, by tanker and then in the order of sailing.
    """

    state: FleetState
    plan: Plan
    events: Events
    timings: tuple[Timing, ...]

    @property
    def past(self) -> Past:
        assert self.state.past
        return self.state.past


def account_of(journal: Journal, until: int | None = None, events: Events = ()) -> Account:
    """Read a journal up to its latest report, or on to a later minute. `events` are known besides its own.

    Raises:
        InputError: If the reports cannot all be true.
    """
    scenario = journal.scenario
    time = journal.latest if until is None else max(until, journal.latest)
    events = (*journal.events, *journal.news(events))
    placed = placed_reports(journal, events)
    standing = amended(journal, placed)
    plan = Plan(tuple(standing.values()))
    since = min([0, *(report.time for report in journal.facts)])
    tankers = list(scenario.first_state.tankers)
    trips: list[PastTrip] = []
    timings: list[Timing] = []
    for tanker in plan.sailing_tankers:
        own = {index: trip for (number, index), trip in standing.items() if number == tanker}
        tracer = Tracer(scenario, tanker, own, events, since)
        for one in placed[tanker]:
            tracer.follow(one)
        tracer.carry_on(time)
        tankers[tanker - 1] = tracer.state()
        trips += tracer.trips()
        timings += tracer.timings
    past = with_dropped_calls(journal, plan, Past(tuple(trips), _readings(journal)))
    state = FleetState(time, tuple(tankers), _dredgers_after(scenario, past), past)
    return Account(with_every_hold(journal, state), plan, events, tuple(timings))


def _readings(journal: Journal) -> tuple[Reading, ...]:
    """The readings that are no older than the sheet's."""
    return tuple(
        Reading(report.time, report.dredger, report.litres)
        for report in journal.facts
        if report.kind == "reading" and report.litres is not None and report.time >= journal.scenario.fuel_at
    )


def _dredgers_after(scenario: Scenario, past: Past) -> tuple[DredgerState, ...]:
    deliveries = [Delivery(call.dredger, call.starts, call.counts, call.litres, "reported") for call in past.calls]
    levels = levels_of(scenario, deliveries, past.readings)
    dredgers = list(scenario.first_state.dredgers)
    for number, own in levels.items():
        dredgers[number - 1] = dredgers[number - 1]._replace(tank=own[-1].tank)
    for call in past.calls:
        if call.is_advance:
            dredger = dredgers[call.dredger - 1]
            owed = (dredger.owed or 0) - (call.litres or 0)
            advanced = Advanced(call.counts, _first_dry(levels.get(call.dredger, [])))
            dredgers[call.dredger - 1] = dredger._replace(owed=owed, advance=None, advanced=advanced)
    for number in past.finished:
        dredgers[number - 1] = dredgers[number - 1]._replace(waiting=False, owed=0)
    return tuple(dredgers)


def _first_dry(levels: list[Level]) -> int | None:
    """A tank's dry time as it stood before its first delivery."""
    dry = None
    for level in levels:
        if level.basis not in ("sheet", "reading"):
            break
        dry = level.tank.dry
    return dry
