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
from scenarios.model.events import Halt
from scenarios.model.penalty import Dated, Penalty, Steps, Term
from scenarios.model.river import Tanker
from scenarios.model.scenario import Dredger, Scenario
from scenarios.text.errors import InputError
from scenarios.text.numbers import Exact

_CUTS = range(95, 0, -5)  # per cent of each order


class Carried(NamedTuple):
    scenario: Scenario
    rationed: bool = False  # to fit the tanker, though the last trip was not
    percent: int = 100  # of each order, where rationing cannot make them fit


class Handover:
    """Every minute here counts from the last trip's departure."""

    def __init__(self, status: Status) -> None:
        self.earlier = earlier = status.journal.scenario
        self.levels = status.final_levels
        self.last_delivery = max((one.stop.completes for one in status.stops), default=0)
        missed = {one.dredger for one in status.voyage.missed}
        self.served = {one.stop.dredger for one in status.stops} - missed
        self.ready = [
            int(tanker.ready) if home.returns_at is None else home.returns_at + tanker.reload
            for tanker, home in zip(earlier.river.tankers, status.voyage.plan.tankers, strict=True)
        ]
        self.halts = tuple((event.start, event.end) for event in status.events if isinstance(event, Halt))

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
        earlier, river = self.earlier, self.earlier.river
        tankers = tuple(
            self._tanker(tanker, ready, start) for tanker, ready in zip(river.tankers, self.ready, strict=True)
        )
        locks = tuple(replace(lock, calendar=_calendar(lock.calendar, start)) for lock in river.locks)
        return replace(
            earlier,
            start=wall_time(earlier, start),
            fuel_at=0,
            river=replace(river, tankers=tankers, locks=locks),
            dredgers=tuple(self._dredger(number, start) for number in range(1, earlier.size + 1)),
        )

    def _tanker(self, tanker: Tanker, ready: int, start: int) -> Tanker:
        """Fog that is still ahead holds it up just as a closed period does."""
        is_late = ready > start
        penalties = ((key, _running_cost(penalty, start)) for key, penalty in tanker.penalties)
        return replace(
            tanker,
            ready=Dated(ready - start) if is_late else 0,
            listed=tanker.listed or is_late,
            calendar=_calendar(tanker.calendar, start, tuple((Dated(a), Dated(b)) for a, b in self.halts)),
            penalties=tuple((key, penalty) for key, penalty in penalties if penalty),
        )

    def _dredger(self, number: int, start: int) -> Dredger:
        dredger, fuel = self.earlier.dredger(number), None
        if level := self.levels.get(number):
            # Rounding up keeps the minute at which it runs dry, where rounding down could lose one.
            fuel = Fraction(ceil(100 * level.tank.level(start)), 100)
        return replace(
            dredger,
            fuel=fuel if fuel is None or dredger.tank is None else min(fuel, Fraction(dredger.tank)),
            calendar=_calendar(dredger.calendar, start),
            penalties=tuple(_penalty(penalty, start, number in self.served) for penalty in dredger.penalties),
        )


def is_deadline(term: Term | Steps) -> bool:
    """The other terms hold for any trip: they begin when the tank is dry, or at departure."""
    return isinstance(term, Steps) or (not term.dry and (term.after != 0 or isinstance(term.after, Dated)))


def _penalty(penalty: Penalty, start: int, is_served: bool) -> Penalty:
    kept = (term for term in penalty if not (is_served and is_deadline(term)))
    return tuple(_deadline(term, start) if is_deadline(term) else _standing(term, start) for term in kept)


def _deadline(term: Term | Steps, start: int) -> Term | Steps:
    if isinstance(term, Steps):
        return Steps(tuple((_from(start, time), value) for time, value in term.pairs))
    after, until = (None if time is None else _from(start, time) for time in (term.after, term.until))
    return replace(term, after=after, until=until)


def _standing(term: Term | Steps, start: int) -> Term | Steps:
    """A cap that has passed would leave the term at nothing for ever, so it goes."""
    if isinstance(term, Steps) or term.until is None or not (term.dry or isinstance(term.until, Dated)):
        return term
    return replace(term, until=_from(start, term.until) if term.until > start else None)


def _running_cost(penalty: Penalty, start: int) -> Penalty:
    """Minutes count from any departure. A term that begins at a date holds only while that date is ahead."""
    kept: list[Term | Steps] = []
    for term in penalty:
        begins = term.after if isinstance(term, Term) else next((time for time, _ in term.pairs), 0)
        if isinstance(begins, Dated):
            kept += [_deadline(term, start)] if begins > start else []
        elif isinstance(term, Term) and isinstance(term.until, Dated) and term.until - start < (begins or 0):
            kept.append(replace(term, until=None))
        else:
            kept.append(_standing(term, start))
    return tuple(kept)


def _calendar(calendar: Calendar, start: int, also_closed: tuple[Period, ...] = ()) -> Calendar:
    periods = dict.fromkeys((*calendar.closed, *also_closed))
    return replace(calendar, closed=tuple((_from(start, a), _from(start, b)) for a, b in periods if b > start))


def _from(start: int, minute: int) -> int:
    """The same moment, counted from the new start. One that was written as a date-time still is."""
    return Dated(minute - start) if isinstance(minute, Dated) else minute - start


def _checked(draft: Scenario) -> Scenario:
    return build_scenario(scenario_data(draft))


def _with_less_fuel(draft: Scenario) -> Iterator[Carried]:
    """Tanks that have emptied since the last trip may take more than the tankers hold."""
    if all(dredger.tank is None for dredger in draft.dredgers):
        return
    yield Carried(replace(draft, deliveries=replace(draft.deliveries, ration=True)), rationed=True)
    unlimited = tuple(replace(tanker, capacity=None) for tanker in draft.river.tankers)
    wanted = _checked(replace(draft, river=replace(draft.river, tankers=unlimited))).dredgers
    for percent in _CUTS:
        fleet = tuple(
            replace(dredger, asked=_share(full.order, percent)) if full.order else dredger
            for dredger, full in zip(draft.dredgers, wanted, strict=True)
        )
        yield Carried(replace(draft, dredgers=fleet), percent=percent)


def _share(litres: Exact, percent: int) -> int:
    return max(floor(Fraction(litres * percent, 100)), 1)
