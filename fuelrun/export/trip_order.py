"""The voyage order for one trip of a fleet's schedule, with every figure taken from the simulator's run."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from fuelrun.export.fuel import fuel_amount
from fuelrun.export.itinerary import Step, instant_step, lock_step
from fuelrun.export.svg_diagram import Diagram, Landmark
from fuelrun.export.voyage_order import (
    DIRECTION_NAMES,
    ExportValue,
    OrderRow,
    VoyageOrder,
    between_calls,
    delivery_facts,
    fuel_cells,
    order_headers,
    part_cells,
    time_text,
)
from fuelrun.wording.closures import Bar, Closures, shut_between
from fuelrun.wording.language import Language, translated
from fuelrun.wording.numbers import duration
from fuelrun.wording.text import safe
from scenarios.formats.titles import shown_fleet_name
from scenarios.model.calendar import Calendar, Period
from scenarios.model.fleet import EPOCH, time_of
from scenarios.model.outset import Outset
from scenarios.model.schedule import ScheduledCall, ScheduledTrip
from scenarios.model.sheet import SourceSheet
from scenarios.text.messages import in_context, tr
from scenarios.text.numbers import Exact, half_up, written
from sim.days.record import Interval, ScheduleVoyage, Standstill

_WAITS = {
    "broken": in_context("order", "Out of service"),
    "halt": in_context("order", "Halted"),
    "hours": in_context("order", "Lie up"),
}


class SailedTrip:
    """One trip of a sailed schedule, as its master is to be told of it.

    Attributes:
        trip: With the simulator's times.
        begins: Its departure or, for a trip under way, the outset's minute.
    """

    def __init__(self, outset: Outset, voyage: ScheduleVoyage, trip: ScheduledTrip, sheet: SourceSheet) -> None:
        """`sheet` has the unit that the fleet counts fuel in."""
        self.trip = trip
        self.begins = outset.time if trip.departs is None else trip.departs
        self._outset = outset
        self._voyage = voyage
        self._sheet = sheet
        self._tanker, self._state = next(pair for pair in outset.tankers if pair[0].name == trip.tanker)
        self._dredgers = {dredger.name: dredger for dredger in outset.fleet.dredgers}
        self._record = voyage.tankers[trip.tanker]
        self._aboard = voyage.schedule.aboard_on_leaving(trip, self._state.aboard)
        self._waits = [wait for wait in self._record.waits if self.begins <= wait.start < trip.home]
        self._lockings = [one for one in self._record.lockings if self.begins <= one.arrives <= trip.home]

    def order(self, language: Language, lead: Sequence[str], cautions: Sequence[str]) -> VoyageOrder:
        """Its order. `lead` goes before the calls, and `cautions` after them."""
        steps = self._steps()
        before_calls, way_home = between_calls(EPOCH, steps, language)
        stops = [self._row(step, before_calls[step.call], language) for step in steps if step.call is not None]
        totals = fuel_cells(self._sheet, [call.litres for call in self.trip.calls], language)
        totals["dredger"] = translated(in_context("order", "Total"), language)
        name = safe(shown_fleet_name(self._outset.fleet.name)) or safe(self.trip.tanker)
        title = tr("Voyage order: {name}", name=name)
        if self.trip.departs is None:
            title = tr("Voyage order for the rest of the trip: {name}", name=name)
        verdict = tr("Verified: the simulator confirms every time and litre.")
        if self._voyage.mismatches:
            lead = [*lead, *(tr("Cannot be sailed as it stands: {fault}.", fault=one) for one in self._voyage.faults)]
            verdict = tr("NOT verified: the schedule no longer fits the facts. A new plan is needed.")
        cautions = [*self._deadlines(language), *cautions]
        return VoyageOrder(
            start=EPOCH,
            language=language,
            title=translated(title, language),
            facts=[(translated(name, language), value) for name, value in self._facts(totals, language)],
            headers=order_headers(stops, EPOCH, self._sheet, (), language),
            stops=stops,
            totals=totals,
            steps=steps,
            way_home=way_home,
            cautions=[translated(line, language) for line in cautions],
            notes=[translated(line, language) for line in [*cautions, *self._dry_notes(language)]],
            verdict=translated(verdict, language),
            verified=not self._voyage.mismatches,
            lead=[translated(line, language) for line in lead],
        )

    def diagram(self) -> Diagram:
        """Its time-distance diagram."""
        river = self._outset.fleet.river
        trip = self.trip
        called = [self._dredgers[name] for name in dict.fromkeys(call.dredger for call in trip.calls)]
        places = [Landmark("", float(river.base_km), river.base_km)]
        places += [Landmark(dredger.name, float(dredger.km or 0), dredger.km) for dredger in called]
        track = self._record.track
        points = [(self.begins, track.at(self.begins)), *(p for p in track.points if self.begins < p[0] <= trip.home)]
        passed = dict.fromkeys(locking.lock for locking in self._lockings)
        shades = Closures(
            nights=self._shut(self._tanker.calendar),
            locks=[Bar(*period, float(lock.km)) for lock in passed for period in self._shut(lock.calendar)],
            berths=[Bar(*period, float(one.km or 0)) for one in called for period in self._shut(one.calendar)],
            waits=[Bar(wait.start, wait.end, float(wait.km)) for wait in self._waits],
        )
        services = [Bar(max(self._starts(one), self.begins), one.completes, self._km(one)) for one in trip.calls]
        return Diagram(
            start=EPOCH,
            began=self.begins,
            ended=trip.home,
            places=places,
            track=[(float(minute), float(km)) for minute, km in points],
            shades=shades,
            services=services,
            dry=[(float(spell.start), self._km(call)) for call in trip.calls if (spell := self._dry_before(call))],
        )

    def _km(self, call: ScheduledCall) -> float:
        return float(self._dredgers[call.dredger].km or 0)

    def _shut(self, calendar: Calendar) -> list[Period]:
        return shut_between(calendar, 0, self.begins, self.trip.home)

    def _starts(self, call: ScheduledCall) -> int:
        """When a call's service begins, after any wait alongside."""
        return call.completes - self._dredgers[call.dredger].service_for(call.litres, self._tanker)

    def _dry_before(self, call: ScheduledCall) -> Interval | None:
        """The dry spell that a call ends."""
        tank = self._voyage.tanks.get(call.dredger)
        return next((spell for spell in tank.dry if spell.end == call.completes), None) if tank else None

    def _facts(self, totals: OrderRow, language: Language) -> Iterator[tuple[str, ExportValue]]:
        trip = self.trip
        yield in_context("order", "Tanker"), safe(trip.tanker)
        yield in_context("order", "As of"), time_of(self._outset.time)
        if trip.departs is not None:
            load = fuel_amount(self._sheet, trip.loads) if trip.loads else in_context("order", "nothing")
            yield in_context("order", "To load"), translated(load, language)
            yield in_context("order", "Departure"), time_of(trip.departs)
        yield in_context("order", "Home"), time_of(trip.home)
        yield from delivery_facts(totals)

    def _steps(self) -> list[Step]:
        """The whole itinerary, from the loading or from where the tanker is, until it is back at the base."""
        trip = self.trip
        ahead = [lock_step(locking) for locking in self._lockings]
        for wait in self._waits:
            at_a_lock = any(one.arrives <= wait.start and wait.end <= one.enters for one in self._lockings)
            if wait.cause in _WAITS and not at_a_lock:
                ahead.append(_wait_step(wait))
        ahead.sort(key=lambda step: step.arrives)
        steps = list(self._first_steps())
        for index, call in enumerate(trip.calls):
            while ahead and ahead[0].ends <= call.arrives:
                steps.append(ahead.pop(0))
            km = self._dredgers[call.dredger].km
            starts = max(self._starts(call), call.arrives)
            steps.append(Step(call.dredger, km, call.arrives, starts, call.completes, index))
            following = trip.calls[index + 1 : index + 2]
            if call.direction == "out" and all(one.direction == "back" for one in following):
                steps.append(instant_step(in_context("order", "Turn for home"), call.completes))
        return [*steps, *ahead, instant_step(in_context("order", "Back at the base"), trip.home)]

    def _first_steps(self) -> Iterator[Step]:
        trip = self.trip
        if trip.departs is None:
            if not self._state.serving:
                yield self._under_way()
            return
        if trip.loads:
            name = in_context("order", "Load {fuel}", fuel=fuel_amount(self._sheet, trip.loads))
            log = [line for line in self._voyage.log if line.tanker == trip.tanker and line.time <= trip.departs]
            loaded = max(line.time for line in log if line.kind == "loaded")
            yield Step(name, None, loaded - self._tanker.reload, loaded - self._tanker.reload, loaded)
        name = in_context("order", "Leave the base")
        if self._aboard is not None:
            name = in_context("order", "Leave the base with {fuel}", fuel=self._whole(self._aboard))
        yield instant_step(name, trip.departs)

    def _under_way(self) -> Step:
        """Where the forecast has the tanker, and which way it is to go from there."""
        river = self._outset.fleet.river
        km = self._record.track.at(self.begins)
        first = self._dredgers[self.trip.calls[0].dredger].km if self.trip.calls else None
        name = in_context("order", "Bound for home")
        if first is not None and river.distance(first) > river.distance(km):
            name = in_context("order", "Outward bound")
        if self._aboard is not None:
            name = in_context("order", "{heading}, with {fuel}", heading=name, fuel=self._whole(self._aboard))
        return replace(instant_step(name, self.begins), km=half_up(km))

    def _whole(self, litres: Exact) -> str:
        return fuel_amount(self._sheet, half_up(litres))

    def _row(self, step: Step, before: str, language: Language) -> OrderRow:
        assert step.call is not None
        calls = self.trip.calls
        call = calls[step.call]
        dredger = self._dredgers[call.dredger]
        row = fuel_cells(self._sheet, [call.litres], language)
        row.update(
            stop=step.call + 1,
            dredger=safe(call.dredger),
            direction=translated(DIRECTION_NAMES[call.direction], language),
            km=written(dredger.km or 0),
            arrives=time_of(call.arrives),
            completes=time_of(call.completes),
            before=before or None,
            remarks=safe(dredger.remarks) or None,
        )
        if self._aboard is not None:
            row["left"] = half_up(self._aboard - sum(made.litres for made in calls[: step.call + 1]))
        if tank := self._voyage.tanks.get(call.dredger):
            row["aboard"] = half_up(tank.level.at(call.arrives))
            row["after"] = half_up(tank.level.at(call.completes))
        if [one.direction for one in calls if one.dredger == call.dredger] == ["out", "back"]:
            row |= part_cells(call.direction, language)
        if step.starts > step.arrives:
            row["starts"] = time_of(step.starts)
        if spell := self._dry_before(call):
            row["dry_from"] = math.floor(spell.start)
        return row

    def _deadlines(self, language: Language) -> Iterator[str]:
        called = {call.dredger for call in self.trip.calls}
        for dredger, state in self._outset.dredgers:
            if dredger.name in called and state.waiting and state.due is not None:
                due = time_text(EPOCH, state.due, language)
                yield tr("The order of {name} is due by {time}.", name=safe(dredger.name), time=due)

    def _dry_notes(self, language: Language) -> Iterator[str]:
        for call in self.trip.calls:
            if spell := self._dry_before(call):
                began = math.floor(spell.start)
                yield tr(
                    "{name} runs dry at {time}, for {duration}.",
                    name=safe(call.dredger),
                    time=time_text(EPOCH, began, language),
                    duration=duration(call.completes - began),
                )


def _wait_step(wait: Standstill) -> Step:
    return Step(_WAITS[wait.cause], half_up(wait.km), wait.start, wait.start, wait.end)
