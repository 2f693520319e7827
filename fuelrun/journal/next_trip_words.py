"""The next trip in words and rows."""

from collections.abc import Iterator, Sequence

from fuelrun.journal.departure import Departure
from fuelrun.journal.facts import Basis
from fuelrun.journal.next_trip import NextTrip
from fuelrun.wording.numbers import clock, duration, figure, litres, when
from fuelrun.wording.plans import names_text
from fuelrun.wording.table import Headers, Report, Table, numeric
from fuelrun.wording.text import listing, safe, short
from scenarios.model.scenario import Scenario
from scenarios.text.messages import in_context, tr, unfilled

_BASES: dict[Basis, str] = {
    "reading": in_context("fuel is reckoned from", "a reading"),
    "reported": in_context("fuel is reckoned from", "a reported delivery"),
    "assumed": in_context("fuel is reckoned from", "an assumed delivery"),
    "expected": in_context("fuel is reckoned from", "an expected delivery"),
    "unmeasured": in_context("fuel is reckoned from", "a delivery of unknown litres"),
    "sheet": in_context("fuel is reckoned from", "the last sheet"),
}
_MOST_NAMES = 12


def next_trip_report(trip: NextTrip) -> Report:
    """The screen of `next`: each tank at the new start, and by when to leave."""
    report: Report = [safe(trip.scenario.name)]
    if trip.bases:
        report.append(_table(trip))
    return [*report, *departure_sentences(trip)]


def _table(trip: NextTrip) -> Table:
    scenario = trip.scenario
    headers: Headers = [
        numeric(tr("#")),
        tr("Dredger"),
        numeric(tr("Fuel, L")),
        numeric(tr("Order, L")),
        numeric(tr("Dry at")),
        tr("Reckoned from"),
    ]
    rows = []
    for number, dredger in enumerate(scenario.dredgers, 1):
        fuel = dry = basis = ""
        if dredger.fuel is not None:
            fuel = litres(dredger.fuel)
        if number in trip.dry:
            dry = clock(scenario, trip.dry[number])
        if number in trip.bases:
            basis = _BASES[trip.bases[number]]
        rows.append([str(number), short(dredger.name), fuel, figure(dredger.order), dry, basis])
    return Table(headers, rows).without_empty_columns()


def departure_sentences(trip: NextTrip) -> list[str]:
    """By when the tanker must leave, who runs dry in any case, and who does for want of an order."""
    return [*_sentences_on_the_fleet(trip), *_sentences_on_the_left_out(trip)]


def _sentences_on_the_left_out(trip: NextTrip) -> Iterator[str]:
    """The trip does not call at those with no order, so no departure helps them."""
    scenario = trip.scenario
    at_risk = trip.dry_without_order
    leave_by = trip.departure.leave_by if trip.departure else None
    for name, dry in at_risk[:_MOST_NAMES]:
        if dry <= 0:
            sentence = unfilled("{name} has no order, and is dry from {time}, before the start. Give it one.")
        elif leave_by is not None and dry < leave_by:
            sentence = unfilled("{name} has no order, and runs dry first, at {time}. Give it one.")
        else:
            sentence = unfilled("{name} has no order, and runs dry at {time}, before this trip may be home.")
        yield sentence(name=short(name), time=when(scenario, dry))
    more = [short(name) for name, _ in at_risk[_MOST_NAMES:]]
    if more:
        yield tr("Also with no order, and dry before this trip may be home: {names}.", names=listing(more, _MOST_NAMES))
    if trip.left_out and not at_risk:
        name, dry = trip.left_out[0]
        time = when(scenario, dry)
        yield tr("Of those with no order, {name} is the first to run dry, at {time}.", name=short(name), time=time)
    unknown = [short(row.name) for row in scenario.sheet.left_out if row.tank_at(0) is None]
    if unknown:
        yield tr("With no order, and no `fuel` or `burn` to go by: {names}.", names=listing(unknown, _MOST_NAMES))


def _sentences_on_the_fleet(trip: NextTrip) -> list[str]:
    scenario = trip.scenario
    departure = trip.departure
    if departure is None:
        return [tr("No dredger has both `fuel` and a `burn`, so there is no telling by when to leave.")]
    sentences: list[str] = []
    if departure.dry_anyway:
        sentences.append(
            tr(
                "Dry in any case, even on leaving at {time}: {names}.",
                time=when(scenario, departure.earliest),
                names=_names(scenario, departure.dry_anyway),
            )
        )
    if len(departure.dry_anyway) < len(trip.dry):
        sentences += _latest(scenario, departure, are_all_safe=not trip.dry_without_order)
    if departure.dry_at_start:
        names = _names(scenario, departure.dry_at_start)
        sentences.append(tr("Dry under every plan on leaving at {time}: {names}.", time=when(scenario, 0), names=names))
    if unknown := [n for n, dredger in enumerate(scenario.dredgers, 1) if None in (dredger.fuel, dredger.burn)]:
        sentences.append(tr("Not counted, for want of `fuel` or `burn`: {names}.", names=_names(scenario, unknown)))
    return sentences


def _latest(scenario: Scenario, departure: Departure, *, are_all_safe: bool) -> Iterator[str]:
    """By when to leave. Unless those with no order `are_all_safe`, it promises nothing for them."""
    leave_by = departure.leave_by
    if leave_by is None:
        if not departure.proven:
            sentence = unfilled(
                "Even on leaving at {time}, no plan was found that is in time for all who can be reached."
            )
        else:
            sentence = unfilled("Even on leaving at {time}, no one plan is in time for all who can be reached.")
        yield sentence(time=when(scenario, departure.earliest))
        if not departure.proven and departure.none_after is not None:
            time = when(scenario, departure.none_after)
            yield tr("The search was cut short, so a departure up to {time} is not ruled out.", time=time)
        return
    if departure.dry_anyway and not are_all_safe:
        yield tr("Leave by {time} to be in time for the others that have an order.", time=when(scenario, leave_by))
    elif not are_all_safe:
        yield tr("Leave by {time} to be in time for those that have an order.", time=when(scenario, leave_by))
    elif departure.dry_anyway:
        yield tr("Leave by {time} for nobody else to run dry.", time=when(scenario, leave_by))
    else:
        yield tr("Leave by {time} for nobody to run dry.", time=when(scenario, leave_by))
    if not departure.proven and departure.none_after is not None:
        time = when(scenario, departure.none_after)
        yield tr("That is the latest that was found. A later one is not ruled out, up to {time}.", time=time)
    if leave_by > 0:
        yield tr("The start at {time} has {spare} to spare.", time=when(scenario, 0), spare=duration(leave_by))
    elif leave_by < 0:
        yield tr("The start at {time} is {late} later than that.", time=when(scenario, 0), late=duration(-leave_by))


def _names(scenario: Scenario, numbers: Sequence[int]) -> str:
    return names_text(scenario, numbers, _MOST_NAMES)
