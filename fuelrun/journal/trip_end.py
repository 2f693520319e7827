"""What one trip leaves to the next: the fuel, the deadlines, the closures, and tankers that are not yet home."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

from fuelrun.journal.status import Status
from fuelrun.wording.numbers import wall_time
from scenarios.formats.scenario import build_scenario, scenario_data
from scenarios.model.calendar import Calendar, Period
from scenarios.model.events import Halt, halts_of
from scenarios.model.penalty import Dated, Penalty, Steps, Term
from scenarios.model.river import Tanker
from scenarios.model.scenario import Dredger, Scenario
from scenarios.model.sheet import LeftOutRow
from scenarios.model.tank import Tank
from scenarios.text.errors import InputError
from scenarios.text.numbers import Exact

_CUTS = range(95, 0, -5)  # per cent of each order


class Carried(NamedTuple):
    """The next trip's scenario, and what was done to its orders to make them fit the tankers."""

    scenario: Scenario
    rationed: bool = False  # to fit the tanker, though the last trip was not
    percent: int = 100  # of each order, where rationing cannot make them fit


class TripEnd:
    """The end of a trip, from which a scenario is made for any later start.

    Every minute here counts from the last trip's departure.

    Attributes:
        earlier: The last trip's scenario.
        levels: Each tank that is known, after its last delivery or reading.
        dry_times: When each of those that burns fuel runs dry.
        last_delivery: When the last delivery is complete.
        served: The dredgers that got their fuel.
        ready: When each tanker is home and loaded.
        halts: Those that were known.
    """

    def __init__(self, status: Status) -> None:
        self.earlier = status.scenario
        self.levels = status.final_levels
        self.dry_times = {number: one.tank.dry for number, one in self.levels.items() if one.tank.dry is not None}
        self.last_delivery = max((one.stop.completes for one in status.stops), default=0)
        missed = {one.dredger for one in status.outcome.missed}
        self.served = {one.stop.dredger for one in status.stops} - missed
        self.ready: list[int] = []
        for tanker, home in zip(self.earlier.river.tankers, status.outcome.plan.tankers, strict=True):
            if home.returns_at is None:
                self.ready.append(int(tanker.ready))
            else:
                self.ready.append(home.returns_at + tanker.reload)
        self.halts = tuple(event for event in status.events if isinstance(event, Halt))

    def carried(self, start: int) -> Carried:
        """The scenario of a trip that starts at this minute. Orders that have outgrown the tankers are made to fit."""
        draft = self._draft(start)
        try:
            return Carried(_checked(draft))
        except InputError:
            for smaller in _with_less_fuel(draft):
                with suppress(InputError):
                    return smaller._replace(scenario=_checked(smaller.scenario))
            raise

    def _draft(self, start: int) -> Scenario:
        earlier = self.earlier
        river = earlier.river
        tankers = tuple(self._tanker(number, tanker, start) for number, tanker in enumerate(river.tankers, 1))
        locks = tuple(replace(lock, calendar=_calendar(lock.calendar, start)) for lock in river.locks)
        return replace(
            earlier,
            start=wall_time(earlier, start),
            fuel_at=0,
            river=replace(river, tankers=tankers, locks=locks),
            dredgers=tuple(self._dredger(number, start) for number in range(1, earlier.size + 1)),
            sheet=replace(earlier.sheet, left_out=tuple(self._row(row, start) for row in earlier.sheet.left_out)),
        )

    def _row(self, row: LeftOutRow, start: int) -> LeftOutRow:
        """A row with no order, at the new start. With no burn, there is no telling what fuel it has by then."""
        tank = row.tank_at(self.earlier.fuel_at)
        if tank is None:
            return row._replace(fuel=None)
        return row._replace(fuel=_fuel_at(tank, start))

    def _tanker(self, number: int, tanker: Tanker, start: int) -> Tanker:
        """`tanker` for the new start. Fog that is still ahead holds it up just as a closed period does."""
        ready = self.ready[number - 1]
        halts = tuple((Dated(halt.start), Dated(halt.end)) for halt in halts_of(self.halts, number))
        penalties = ((key, _running_cost(penalty, start)) for key, penalty in tanker.penalties)
        carried = replace(
            tanker,
            ready=0,
            aboard=None,  # it has reloaded
            calendar=_calendar(tanker.calendar, start, halts),
            penalties=tuple((key, penalty) for key, penalty in penalties if penalty),
        )
        if ready > start:
            return replace(carried, ready=Dated(ready - start), listed=True)
        return carried

    def _dredger(self, number: int, start: int) -> Dredger:
        dredger = self.earlier.dredger(number)
        fuel = None
        if number in self.levels:
            fuel = _fuel_at(self.levels[number].tank, start)
        return replace(
            dredger,
            fuel=fuel,
            calendar=_calendar(dredger.calendar, start),
            penalties=tuple(_penalty(penalty, start, number in self.served) for penalty in dredger.penalties),
        )


def _fuel_at(tank: Tank, start: int) -> Exact:
    """A tank's litres at `start`, to the hundredth.

    Rounding up keeps the minute at which it runs dry, unless that is just as the dredger stops burning for a while.
    The drop that is added would then seem to last until it burns again.
    """
    level = tank.level(start)
    fuel = Fraction(ceil(100 * level), 100)
    if tank.daily_burn and level and tank.after_reading(start, fuel).dry != tank.dry:
        fuel = Fraction(floor(100 * level), 100)
    if tank.capacity is None:
        return fuel
    return min(fuel, Fraction(tank.capacity))


def has_deadline(dredger: Dredger) -> bool:
    """Whether any of a dredger's terms is a deadline."""
    return any(_is_deadline(term) for penalty in dredger.penalties for term in penalty)


def _is_deadline(term: Term | Steps) -> bool:
    """Whether a term is set for some moment. The others hold for any trip: they begin when dry, or at departure."""
    if isinstance(term, Steps):
        return True
    return not term.dry and (term.after != 0 or isinstance(term.after, Dated))


def _penalty(penalty: Penalty, start: int, is_served: bool) -> Penalty:
    """A dredger's penalty for the new start. One that was served is rid of its deadlines."""
    kept = []
    for term in penalty:
        if not _is_deadline(term):
            kept.append(_standing(term, start))
        elif not is_served:
            kept.append(_deadline(term, start))
    return tuple(kept)


def _deadline(term: Term | Steps, start: int) -> Term | Steps:
    """A deadline at the same moments, counted from the new start."""
    if isinstance(term, Steps):
        return Steps(tuple((_from(start, time), value) for time, value in term.pairs))
    if term.after is not None:
        term = replace(term, after=_from(start, term.after))
    if term.until is not None:
        term = replace(term, until=_from(start, term.until))
    return term


def _standing(term: Term | Steps, start: int) -> Term | Steps:
    """A term that holds for any trip. A cap that has passed would leave it at nothing for ever, so that goes."""
    if isinstance(term, Steps) or term.until is None or not (term.dry or isinstance(term.until, Dated)):
        return term
    if term.until > start:
        return replace(term, until=_from(start, term.until))
    return replace(term, until=None)


def _running_cost(penalty: Penalty, start: int) -> Penalty:
    """A tanker's own penalty for the new start. A term that begins at a date holds only while that date is ahead."""
    kept: list[Term | Steps] = []
    for term in penalty:
        begins = _beginning(term)
        if isinstance(begins, Dated):
            if begins > start:
                kept.append(_deadline(term, start))
        elif isinstance(term, Term) and isinstance(term.until, Dated) and term.until - start < (begins or 0):
            kept.append(replace(term, until=None))
        else:
            kept.append(_standing(term, start))
    return tuple(kept)


def _beginning(term: Term | Steps) -> int | None:
    if isinstance(term, Term):
        return term.after
    return next((time for time, _ in term.pairs), 0)


def _calendar(calendar: Calendar, start: int, also_closed: tuple[Period, ...] = ()) -> Calendar:
    """`calendar` for the new start, without the periods that are over."""
    periods = dict.fromkeys((*calendar.closed, *also_closed))
    closed = tuple((_from(start, begins), _from(start, ends)) for begins, ends in periods if ends > start)
    return replace(calendar, closed=closed)


def _from(start: int, minute: int) -> int:
    """The same moment, counted from the new start. One that was written as a date-time still is."""
    if isinstance(minute, Dated):
        return Dated(minute - start)
    return minute - start


def _checked(draft: Scenario) -> Scenario:
    return build_scenario(scenario_data(draft))


def _with_less_fuel(draft: Scenario) -> Iterator[Carried]:
    """`draft` with ever smaller orders, for tanks that have emptied and take more than the tankers hold."""
    if all(dredger.tank is None for dredger in draft.dredgers):
        return
    yield Carried(replace(draft, deliveries=replace(draft.deliveries, ration=True)), rationed=True)
    unlimited = tuple(replace(tanker, capacity=None) for tanker in draft.river.tankers)
    wanted = _checked(replace(draft, river=replace(draft.river, tankers=unlimited))).dredgers
    for percent in _CUTS:
        fleet = list(draft.dredgers)
        for index, full in enumerate(wanted):
            if full.order:
                fleet[index] = replace(fleet[index], asked=_share(full.order, percent))
        yield Carried(replace(draft, dredgers=tuple(fleet)), percent=percent)


def _share(litres: Exact, percent: int) -> int:
    return max(floor(Fraction(litres * percent, 100)), 1)
