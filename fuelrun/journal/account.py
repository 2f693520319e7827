"""What a journal's reports come to: the state of the fleet, its past, and the plan as they have changed it."""

from dataclasses import dataclass
from itertools import chain

from fuelrun.journal.amendments import Amended, TripKey, amended, keyed_trips
from fuelrun.journal.books import Books
from fuelrun.journal.dropped_calls import with_dropped_calls
from fuelrun.journal.report_matching import placed_reports
from fuelrun.journal.report_words import report_phrase
from fuelrun.journal.spots import Placed
from fuelrun.journal.tracer import ReportTiming, Tracer
from scenarios.model.events import Events
from scenarios.model.journal import Journal, RadioReport
from scenarios.model.past import Past, PastTrip, Reading, TimedCall
from scenarios.model.plan import Plan, Trip
from scenarios.model.scenario import Scenario
from scenarios.model.state import Advanced, DredgerState, FleetState
from scenarios.text.errors import InputError
from scenarios.text.messages import tr


@dataclass(frozen=True)
class Account:
    """A journal, read up to some minute.

    Attributes:
        state: The fleet at that minute, with its `past`.
        plan: The one in force, changed wherever the reports went against it.
        events: The journal's own, and any others that were given.
        timings: Each report against what was expected of it, by tanker and then in the order of sailing.
        books: The tanks and the holds, from which the state has them.
    """

    state: FleetState
    plan: Plan
    events: Events
    timings: tuple[ReportTiming, ...]
    books: Books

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
    time = journal.latest
    if until is not None:
        time = max(until, time)
    events = (*journal.events, *journal.news(events))
    placed, amendments = _placed_and_amended(journal, events)
    places = list(scenario.first_state.tankers)
    planned: list[Trip] = []
    sailed: list[PastTrip] = []
    timings: list[ReportTiming] = []
    for tanker, reports in placed.items():
        tracer = Tracer(journal, events, _trips_of(amendments.trips, tanker), amendments.given)
        tracer.follow(reports)
        tracer.carry_on(time)
        places[tanker - 1] = tracer.state()
        planned += tracer.trips.values()
        sailed += tracer.past_trips()
        timings += tracer.timings
    plan = Plan(tuple(planned))
    past = with_dropped_calls(journal, plan, Past(tuple(sailed), _readings(journal)))
    books = Books(journal, past)
    state = FleetState(time, books.with_holds(places), _with_orders(scenario, past, books), past)
    return Account(state, plan, events, tuple(timings), books)


def _placed_and_amended(journal: Journal, events: Events) -> tuple[dict[int, list[Placed]], Amended]:
    """Each sailing tanker's reports, and what they do to the plan.

    A trip whose dredgers are all served on others is never made, so the reports are then read again without it.
    """
    trips = keyed_trips(journal.plan)
    while True:
        tankers = dict.fromkeys(tanker for tanker, _ in trips)
        placed = {tanker: placed_reports(journal, events, _trips_of(trips, tanker)) for tanker in tankers}
        for report in journal.facts:
            if report.places_tanker and report.tanker not in tankers:
                raise InputError(_has_no_trip(journal, report))
        amendments = amended(journal, chain.from_iterable(placed.values()))
        if amendments.trips.keys() >= trips.keys():
            return placed, amendments
        trips = {key: trip for key, trip in trips.items() if key in amendments.trips}


def _has_no_trip(journal: Journal, report: RadioReport) -> str:
    phrase = report_phrase(journal.scenario, report)
    if report.tanker in journal.plan.sailing_tankers:  # others have served all its dredgers
        return tr("{report}: that is beyond the farthest dredger that this trip serves", report=phrase)
    return tr("{report}: that tanker has no trip in this plan", report=phrase)


def _trips_of(trips: dict[TripKey, Trip], tanker: int) -> dict[int, Trip]:
    return {index: trip for (number, index), trip in trips.items() if number == tanker}


def _readings(journal: Journal) -> tuple[Reading, ...]:
    """The readings that are no older than the sheet's."""
    return tuple(
        Reading(report.time, report.dredger, report.litres)
        for report in journal.facts
        if report.kind == "reading" and report.litres is not None and report.time >= journal.scenario.fuel_at
    )


def _with_orders(scenario: Scenario, past: Past, books: Books) -> tuple[DredgerState, ...]:
    """The tanks of the `books`, each with what is left of its order. Unlike a fleet's, that ends with its last call."""
    first = scenario.first_state.dredgers
    dredgers = [dredger._replace(tank=booked.tank) for dredger, booked in zip(first, books.state.dredgers, strict=True)]
    for call in past.calls:
        if call.is_advance:
            dredger = dredgers[call.dredger - 1]
            owed = (dredger.owed or 0) - (call.litres or 0)
            advanced = _advanced(call, books)
            dredgers[call.dredger - 1] = dredger._replace(owed=owed, advance=None, advanced=advanced)
    for number in past.finished:
        dredgers[number - 1] = dredgers[number - 1]._replace(waiting=False, owed=0)
    return tuple(dredgers)


def _advanced(call: TimedCall, books: Books) -> Advanced:
    """A dredger's advance. One that was topped up counts as a single advance that ended as many minutes dry."""
    dry = books.first_dry(call.dredger)
    if not call.is_top_up or dry is None:
        return Advanced(call.counts, dry)
    minutes_dry = books.minutes_dry(call.dredger, call.counts)
    if minutes_dry:
        return Advanced(dry + minutes_dry, dry)
    return Advanced(min(call.counts, dry), dry)
