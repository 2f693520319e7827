"""Writing each master's order for a fleet's next trip, or for the rest of the one under way."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from fuelrun.dispatch.change_words import trip_changes
from fuelrun.export.delimited import order_csv
from fuelrun.export.files import ORDER_SUFFIXES, check_suffix, is_file, tanker_path
from fuelrun.export.fuel import fuel_amount
from fuelrun.export.page import order_page
from fuelrun.export.text import order_text
from fuelrun.export.trip_order import SailedTrip
from fuelrun.export.voyage_order import VoyageOrder, time_text
from fuelrun.export.workbook import WorkbookWriter, add_order_sheet
from fuelrun.fleet.books.roster import RIVER
from fuelrun.fleet.forecast.forecast import schedule_in_force
from fuelrun.fleet.forecast.handover import read_adoption
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.reports.present import asked_minute
from fuelrun.fleet.reports.typed_names import find_name
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.fact_words import fact_phrase, vessel_name, when
from fuelrun.wording.clock_changes import clock_warnings
from fuelrun.wording.language import Language, check_language
from scenarios.formats.files import check_writable, write_file
from scenarios.formats.own_output import sealed
from scenarios.model.fleet import EPOCH
from scenarios.model.outset import Outset
from scenarios.model.schedule import Schedule, ScheduledTrip
from scenarios.model.sheet import FUEL_UNITS, SourceSheet
from scenarios.model.state import TankerState
from scenarios.tables.habits import read_habits
from scenarios.text.errors import InputError, first_few
from scenarios.text.messages import joined, tr
from sim.schedule import sail_schedule

_MOST_ASSUMED = 4


@dataclass(frozen=True)
class WrittenOrders:
    """What `write_orders` did.

    Attributes:
        paths: The files, one for each tanker that has something to sail.
        notices: Which tankers got none, and why.
        warnings: What the simulator did not confirm, and which older orders are still lying beside these.
        verified: Whether the simulator confirmed them. If not, the files say so too.
    """

    paths: tuple[Path, ...]
    notices: tuple[str, ...]
    warnings: tuple[str, ...]
    verified: bool


@dataclass(frozen=True)
class _Situation:
    """A fleet at the minute of its orders: the schedule as `adopted`, and the trips of the one that it `replaced`."""

    outset: Outset
    adopted: Schedule
    replaced: Sequence[ScheduledTrip]
    sheet: SourceSheet

    def trips_of(self, tanker: str) -> list[ScheduledTrip]:
        """What is left of a tanker's trips."""
        return [trip for trip in self.outset.in_force or () if trip.tanker == tanker]

    def ordered_trip(self, tanker: str) -> ScheduledTrip | None:
        """The trip that a tanker's order is for: the first with any call left, or else just its way home."""
        trips = self.trips_of(tanker)
        return next(iter([*(trip for trip in trips if trip.calls), *trips]), None)

    def changes_to(self, trip: ScheduledTrip) -> list[str]:
        """What the adoption changed in a trip that is left, if that was then under way, or the next to leave."""

        def first_like_it(trips: Sequence[ScheduledTrip]) -> ScheduledTrip | None:
            own = (one for one in trips if one.tanker == trip.tanker)
            return next((one for one in own if (one.departs is None) == (trip.departs is None)), None)

        left = self.trips_of(trip.tanker)
        adopted = [one for one in self.adopted.trips if one.tanker == trip.tanker]
        as_adopted = first_like_it(adopted)
        if not as_adopted or len(adopted) - adopted.index(as_adopted) != len(left) - left.index(trip):
            return []
        return trip_changes(first_like_it(self.replaced), as_adopted, self.outset.time)


def default_orders_path(fleet: str | Path) -> Path:
    """Where a fleet's orders go unless told: kama-order.html beside kama.fleet."""
    return Path(fleet).with_name(f"{Path(fleet).stem}-order.html")


def write_orders(
    fleet: str | Path,
    output: str | Path | None = None,
    language: Language = "en",
    *,
    time: str | datetime | None = None,
    tanker: str | None = None,
    force: bool = False,
    own_names: bool = False,
) -> WrittenOrders:
    """Write each master's order, from the schedule in force as the forecast has it.

    Args:
        fleet: The fleet file. It is only read.
        output: An .html, .txt, .csv or .xlsx file; by default `default_orders_path`. Where several tankers sail, each
            file has its tanker's number and name added, as in order-1-Kedr.html.
        language: "en" or "ru".
        time: As of when. The default is that of `fleet_status`.
        tanker: Only this one's order, by any unique part of its name.
        force: Replace even a table or workbook that is not our own output.
        own_names: In a fleet of several tankers, name even a lone order after its own, so that each has one file.

    Raises:
        InputError: If there is nothing to sail, or any file may not be replaced. None is written then.
    """
    output = Path(output or default_orders_path(fleet))
    suffix = check_suffix(output, ORDER_SUFFIXES)
    check_language(language)
    with FleetFile(fleet) as file:
        minute = asked_minute(file, time)
        situation = _situation_at(file, minute)
        only = None if tanker is None else find_name(file.ledger(minute), "tanker", tanker)
    outset = situation.outset
    asked = {one.name: state for one, state in outset.tankers if only in (None, one.name)}
    trips = [trip for name in asked if (trip := situation.ordered_trip(name))]
    notices = [_why_no_order(situation, name, asked[name]) for name in asked if not situation.trips_of(name)]
    if not trips:
        raise InputError(*notices, tr("there is nothing to order; `fuelrun plan --adopt` makes a new schedule"))

    river = outset.fleet.river
    own_paths = {one.name: tanker_path(river, output, number) for number, one in enumerate(river.tankers, 1)}
    paths = [output]
    if len(river.tankers if own_names else trips) > 1:
        paths = [own_paths[trip.tanker] for trip in trips]
    for path in paths:
        check_writable(path, force=force, inputs=[fleet])
    contents = []
    mismatches: dict[str, None] = {}
    for trip in trips:
        voyage = sail_schedule(outset, _as_far_as(outset, trip))
        mismatches |= dict.fromkeys(voyage.mismatches)
        own = [one for one in voyage.schedule.trips if one.tanker == trip.tanker]
        if len(own) <= situation.trips_of(trip.tanker).index(trip):
            raise InputError(*voyage.mismatches)
        sailed = SailedTrip(outset, voyage, own[-1], situation.sheet)
        order = sailed.order(language, [*_lead(situation, trip, language)], [*_cautions(situation, trip, language)])
        contents.append(_content(order, sailed, suffix))
    for path, content in zip(paths, contents, strict=True):
        write_file(path, content, force=force)
    busy = {trip.tanker for trip in (*situation.replaced, *situation.adopted.trips)}  # the others have no order to void
    others = [output, *(own_paths[name] for name in asked if name in busy)]
    stale = [path for path in others if path not in paths and is_file(path)]
    warnings = [tr("{path} was there before, and is no part of these orders", path=str(path)) for path in stale]
    clocks = clock_warnings(EPOCH, minute, max(trip.home for trip in trips))
    return WrittenOrders(tuple(paths), tuple(notices), (*mismatches, *warnings, *clocks), not mismatches)


def _situation_at(file: FleetFile, minute: int) -> _Situation:
    adopted = schedule_in_force(file, minute)
    if not adopted:
        raise InputError(
            tr(
                "no schedule is in force at {time}, so there is nothing to order; `fuelrun plan --adopt` makes one",
                time=when(minute),
            )
        )
    replaced: Sequence[ScheduledTrip] = ()
    if data := file.schedule_data(minute, earlier=1):
        earlier = read_adoption(data).schedule
        replaced = earlier.trips
        if earlier.time < adopted.time:
            replaced = outset_at(file, adopted.time - 1).in_force or ()
    outset = outset_at(file, minute)
    unit = read_habits(file.ledger(minute).roster.keys.get(RIVER, {})).fuel_unit
    sheet = SourceSheet(next((known for known in FUEL_UNITS if known == unit), "L"), outset.fleet.density)
    return _Situation(outset, adopted, replaced, sheet)


def _as_far_as(outset: Outset, trip: ScheduledTrip) -> Schedule:
    """The schedule in force, without the trips that leave too late to bear on this one."""
    trips = [one for one in outset.in_force or () if one is trip or one.departs is None or one.departs < trip.home]
    return Schedule(outset.time, tuple(trips))


def _why_no_order(situation: _Situation, tanker: str, state: TankerState) -> str:
    name = vessel_name(tanker)
    if not state.can_sail:
        return tr("{tanker} is broken, and gets no order", tanker=name)
    if any(trip.tanker == tanker for trip in situation.adopted.trips):
        return tr("{tanker} has nothing left to sail in the schedule in force", tanker=name)
    if any(trip.tanker == tanker and trip.calls for trip in situation.replaced):
        return tr("{tanker} has no trip any more: tell its master that any earlier order is void", tanker=name)
    return tr("{tanker} has no trip in the schedule in force", tanker=name)


def _lead(situation: _Situation, trip: ScheduledTrip, language: Language) -> Iterator[str]:
    """What a master must read first: that this order replaces another, and what has to happen before it begins."""
    outset = situation.outset
    state = next(state for tanker, state in outset.tankers if tanker.name == trip.tanker)
    if any(one.tanker == trip.tanker for one in situation.replaced):
        adopted = time_text(EPOCH, situation.adopted.time, language)
        yield tr("This order follows the schedule of {time}, and replaces any earlier one.", time=adopted)
        if changes := situation.changes_to(trip):
            yield tr("CHANGED: {changes}.", changes=joined("; ", changes))
    if state.broken:
        back = time_text(EPOCH, state.free_from, language)
        yield tr("The tanker is out of service. This order holds only if it is repaired by {time}.", time=back)
    first = situation.trips_of(trip.tanker)[0]
    if first is not trip:
        home = time_text(EPOCH, first.home, language)
        yield tr("First return to the base, with no more calls. The tanker is expected there at {time}.", time=home)


def _cautions(situation: _Situation, trip: ScheduledTrip, language: Language) -> Iterator[str]:
    """What the order takes for granted, and what comes after it."""
    own = [fact for fact in situation.outset.assumed if fact.tanker == trip.tanker]
    assumed = [fact_phrase(replace(fact, estimated=False)) for fact in own]
    if assumed:
        latest = first_few(assumed[::-1], _MOST_ASSUMED)
        yield tr("Taken as done, though not yet reported: {steps}.", steps=latest)
    trips = situation.trips_of(trip.tanker)
    for following in trips[trips.index(trip) + 1 :][:1]:
        leaves = time_text(EPOCH, following.departs or 0, language)
        if following.loads:
            fuel = fuel_amount(situation.sheet, following.loads)
            yield tr("The trip after this one is planned for {time}, after loading {fuel}.", time=leaves, fuel=fuel)
        else:
            yield tr("The trip after this one is planned for {time}, with no loading.", time=leaves)


def _content(order: VoyageOrder, sailed: SailedTrip, suffix: str) -> str | bytes:
    if suffix == ".html":
        return order_page(order, sailed.diagram())
    if suffix == ".txt":
        return order_text(order)
    if suffix == ".csv":
        return order_csv(order)
    book = WorkbookWriter(order.language)
    add_order_sheet(book, order)
    return sealed(book.close())
