"""A shift that has been sailed, trip by trip."""

from collections.abc import Iterator
from dataclasses import dataclass

from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import costs, duration, figure, when
from fuelrun.wording.plans import tanker_name, trip_label
from fuelrun.wording.table import Report, Table
from fuelrun.wording.voyages import stops_table
from scenarios.model.plan import TimedPlan, Trip
from scenarios.text.messages import tr
from sim.log import SailedTrip, Voyage


@dataclass(frozen=True)
class TripRecord:
    """One trip of a plan, beside the simulator's record of it."""

    trip: Trip
    sailed: SailedTrip
    stops: range  # indexes into the plan's stops


def trip_records(voyage: Voyage) -> Iterator[TripRecord]:
    """The record of each trip of `voyage`, in the plan's order. It may be a shift or one tanker's part."""
    first_stop = 0
    for course in voyage.courses:
        trips = [trip for trip in voyage.plan.trips if trip.tanker == course.tanker]
        for trip, sailed in zip(trips, course.trips, strict=True):
            yield TripRecord(trip, sailed, range(first_stop, first_stop + sailed.stops))
            first_stop += sailed.stops


def trips_report(voyage: Voyage, calm: TimedPlan | None = None) -> Report:
    """Each trip's times, and then its stops. `calm` is the same plan without events, to compare with."""
    plan = voyage.plan
    whole = stops_table(plan, calm)
    report: Report = [""]
    for record in trip_records(voyage):
        report += _trip_sentences(plan, record)
        report.append(Table(whole.headers, [whole.rows[index] for index in record.stops], widest=whole.rows))
    return [*report, *idle_sentences(plan)]


def _trip_sentences(plan: TimedPlan, record: TripRecord) -> Iterator[str]:
    """The reloading before a trip, if any, and then when it leaves and is home."""
    scenario = plan.scenario
    sailed = record.sailed
    if sailed.reloads is not None:
        fields = {
            "tanker": tanker_name(scenario, record.trip.tanker),
            "time": when(scenario, sailed.reloads),
            "duration": duration(sailed.departs - sailed.reloads),
        }
        if sailed.reloaded is None:
            yield tr("{tanker} reloads from {time}, for {duration}.", **fields)
        else:
            yield tr(
                "{tanker} reloads {litres} L from {time}, for {duration}.", litres=figure(sailed.reloaded), **fields
            )
    yield tr(
        "{trip}: leaves at {departs}, turns at {name}, home at {home}.",
        trip=trip_label(scenario, plan, record.trip),
        departs=when(scenario, sailed.departs),
        name=dredger_name(scenario, record.trip.turn),
        home=when(scenario, sailed.home),
    )


def idle_sentences(plan: TimedPlan) -> list[str]:
    """A sentence for each tanker that `plan` leaves at the base."""
    return [
        tr("{tanker} stays at the base.", tanker=tanker_name(plan.scenario, number))
        for number, home in enumerate(plan.tankers, 1)
        if home.returns_at is None
    ]


def own_share_sentences(plan: TimedPlan) -> list[str]:
    """A sentence for each tanker that has a penalty of its own, giving its share of the totals."""
    scenario = plan.scenario
    return [
        tr(
            "Of that, {tanker}'s own share is {costs}.",
            tanker=tanker_name(scenario, number),
            costs=costs(scenario, home.penalties),
        )
        for number, home in enumerate(plan.tankers, 1)
        if any(home.penalties)
    ]
