"""What `--like` takes from an earlier scenario. A time in it keeps its date, and never shifts to today."""

from datetime import datetime, timedelta
from typing import Any

from scenarios.formats.calendar import hours_data
from scenarios.formats.deliveries import delivery_rules_data
from scenarios.formats.fields import without_empty
from scenarios.formats.tanker import TANKER_FIGURES
from scenarios.formats.terms import penalty_data
from scenarios.model.calendar import Calendar
from scenarios.model.names import Warn
from scenarios.model.penalty import Dated, Steps, Term
from scenarios.model.river import Tanker
from scenarios.model.scenario import Scenario
from scenarios.tables.tanker_figures import Figures
from scenarios.text.errors import quoted
from scenarios.text.messages import layout, tr
from scenarios.text.notices import Caution, note_at
from scenarios.text.numbers import Exact, written


class Carrier:
    """Gives the river and tankers of an `earlier` scenario as keys for a day that begins at `start`.

    `notice` is told of what belonged to the earlier day, and is dropped or kept.
    """

    def __init__(self, earlier: Scenario, start: datetime | None, notice: Warn) -> None:
        self._earlier = earlier
        self._start = start
        self._notice = notice

    def top_keys(self) -> dict[str, Any]:
        """The base, the way upstream and the rules of delivery, as a file's top-level keys."""
        river = self._earlier.river
        return {
            "base_km": written(river.base_km),
            "upstream": river.upstream,
            **delivery_rules_data(self._earlier.deliveries),
        }

    def locks(self) -> list[dict[str, Any]]:
        """A table for each lock, as a file has them."""
        return [
            {
                "km": written(lock.km),
                "minutes": lock.minutes,
                **self._calendar(lock.calendar, tr("the lock at km {km}", km=written(lock.km))),
            }
            for lock in self._earlier.river.locks
        ]

    def tankers(self) -> list[Figures]:
        """The figures of each tanker, without the trips that the earlier import worked out for itself."""
        return [self._tanker(number, tanker) for number, tanker in enumerate(self._earlier.river.tankers, 1)]

    def _tanker(self, number: int, tanker: Tanker) -> Figures:
        if tanker.name:
            place = tr("tanker {name}", name=quoted(tanker.name))
        else:
            place = tr("tanker {number}", number=number)
        figures = {
            "name": tanker.name,
            **{key: written(getattr(tanker, key) or 0) for key in TANKER_FIGURES},
            "ready": self._ready(tanker, place),
            **self._calendar(tanker.calendar, place),
            "penalty": self._penalties(tanker, place),
        }
        figures = without_empty(figures)
        if tanker.trips > 1 and number not in self._earlier.sheet.counted_trips:
            figures["trips"] = tanker.trips
        # A file leaves out a reload of 0, which was meant only if the tanker could come to reload.
        if tanker.reload or may_reload(tanker, self._earlier):
            figures["reload"] = tanker.reload
        return figures

    def _moment(self, minute: int) -> datetime | None:
        """The date-time of the earlier day's `minute`, or None where the two days cannot be set on one clock."""
        if self._earlier.start is None or self._start is None:
            return None
        try:
            return self._earlier.start + timedelta(minutes=minute)
        except OverflowError:
            return None

    def _is_ahead(self, minute: int) -> bool:
        """Whether the earlier day's `minute` is after today's departure."""
        moment = self._moment(minute)
        return moment is not None and self._start is not None and moment > self._start

    def _ready(self, tanker: Tanker, place: str) -> datetime | None:
        if not tanker.ready:
            return None
        if self._is_ahead(tanker.ready):
            return self._moment(tanker.ready)
        self._note(place, tr("its `ready` belonged to the earlier day, so it is ready at departure"))
        return None

    def _calendar(self, calendar: Calendar, place: str) -> dict[str, Any]:
        """The keys that give `calendar` today: its hours, and those closed periods that are not over."""
        closed = []
        for first, last in calendar.closed:
            begins = self._moment(first)
            ends = self._moment(last)
            if begins is None or ends is None:
                dropped = tr("its closed periods are not carried, since one of the two days has no start time")
                self._note(place, Caution.of(dropped))
            elif self._is_ahead(last):
                closed.append([begins, ends])
                self._note(
                    place,
                    tr(
                        "closed from {first:%Y-%m-%d %H:%M} to {last:%Y-%m-%d %H:%M}, as before",
                        first=begins,
                        last=ends,
                    ),
                )
            else:
                self._note(place, tr("a closed period that is over is not carried"))
        hours = hours_data(calendar.hours)
        return without_empty({"hours": hours, "closed": closed})

    def _penalties(self, tanker: Tanker, place: str) -> dict[str, Any]:
        """The tanker's `penalty` for today. A term with a date holds only while that date is ahead.

        A term in minutes always holds, since those count from any day's departure.
        """
        carried = {}
        for key, penalty in tanker.penalties:
            kept = penalty
            if self._start != self._earlier.start:
                kept = tuple(term for term in penalty if all(map(self._is_ahead, _dated_minutes(term))))
            if len(kept) < len(penalty):
                dropped = tr("a term of penalty.{key} is dated for the earlier day, and is not carried", key=key)
                self._note(place, Caution.of(dropped))
            if kept:
                carried[key] = penalty_data(kept, self._earlier.start)
        return carried

    def _note(self, place: str, note: str) -> None:
        self._notice(note_at(layout("--like, {place}", place=place), note))


def _dated_minutes(term: Term | Steps) -> list[int]:
    """The minutes in `term` that were given as date-times."""
    if isinstance(term, Steps):
        return [time for time, _ in term.pairs if isinstance(time, Dated)]
    return [time for time in (term.after, term.until) if isinstance(time, Dated)]


def litres_ordered(scenario: Scenario) -> Exact:
    """The sum of the orders in `scenario`."""
    return sum(dredger.order or 0 for dredger in scenario.dredgers)


def may_reload(tanker: Tanker, scenario: Scenario) -> bool:
    """Whether `tanker` has a second trip, and cannot hold all the orders of `scenario` at once."""
    return tanker.trips > 1 and tanker.capacity is not None and litres_ordered(scenario) > tanker.capacity


def other_side_warning(earlier: Scenario, today: Scenario) -> list[Caution]:
    """A warning, if `today` has the `earlier` speeds out and back on the other side of the base, or else none."""
    before = _side(earlier)
    now = _side(today)
    one_way = (tanker for tanker in today.river.tankers if tanker.speed_out != tanker.speed_back)
    tanker = next(one_way, None)
    if tanker is None or not before or not now or before == now:
        return []
    warning = tr(
        "the fleet is on the other side of the base from the earlier scenario's, where the current runs the other "
        "way, yet --like carries {out:,} km/h out and {back:,} km/h back; give --speed-out and --speed-back anew, "
        "or --speed-up, --speed-down and --upstream, which hold on either side",
        out=written(tanker.speed_out or 0),
        back=written(tanker.speed_back or 0),
    )
    return [Caution.of(warning)]


def _side(scenario: Scenario) -> set[bool]:
    """For the dredgers that are away from the base, whether their kilometres are above its own."""
    base = scenario.river.base_km
    return {dredger.km > base for dredger in scenario.dredgers if dredger.km is not None and dredger.km != base}
