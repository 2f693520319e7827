"""Laying an outset out as a `Problem`."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from scenarios.model.calendar import DAY, WEEK, Calendar
from scenarios.model.daily_burn import DailyBurn
from scenarios.model.directives import Directives
from scenarios.model.dredger import Dredger
from scenarios.model.fleet import meets_order
from scenarios.model.outset import Outset
from scenarios.model.penalty import Penalty, Steps
from scenarios.model.place import Mark
from scenarios.model.state import DredgerState
from scenarios.text.numbers import Exact
from scenarios.timetable.fairway import Fairway
from scenarios.timetable.opening import Opening, opening_of
from scenarios.timetable.schedule_times import fairway_of, starting_mark
from solvers.schedule.compiled import Record, Records
from solvers.schedule.prices import Prices
from solvers.schedule.problem import (
    DREDGER,
    FILL,
    GATE,
    NONE,
    PIN,
    POINT,
    PRICE,
    TANKER,
    TERM,
    UNLIMITED,
    Problem,
    Table,
    Weights,
)

_LONGEST_TRIP = 2 * WEEK


class Layout:
    """An outset with its vessels numbered, and its `problem` with no directives.

    Attributes:
        dredgers: Those that can be planned for, in the order of their numbers, each with its state.
        fairways: Each tanker's.
    """

    def __init__(self, outset: Outset, until: int) -> None:
        self.outset = outset
        self.until = until
        self.prices = Prices(outset.fleet)
        self.fairways = [fairway_of(outset, tanker) for tanker in outset.fleet.river.tankers]
        known = [pair for pair in outset.dredgers if pair[1].tank and pair[0].km is not None and pair[0].tank]
        base_km = outset.fleet.river.base_km
        self._first_side_rises = 2 * sum((dredger.km or 0) >= base_km for dredger, _ in known) >= len(known)
        self.dredgers = sorted(known, key=lambda pair: self._place(pair[0].km or 0))
        self._last = until - outset.time + _LONGEST_TRIP
        self._minutes = np.arange(outset.time, outset.time + self._last + 1)
        self._price_list: dict[Penalty, int] = {}
        self._profiles: dict[DailyBurn, int] = {}
        self._berths: dict[Calendar, int] = {}
        self.problem = self._problem()

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Each dredger's number, by its name."""
        return {dredger.name: number for number, (dredger, _) in enumerate(self.dredgers)}

    @cached_property
    def tanker_numbers(self) -> dict[str, int]:
        """Each tanker's, likewise."""
        return {tanker.name: number for number, tanker in enumerate(self.outset.fleet.river.tankers)}

    def _place(self, km: Exact) -> tuple[int, Exact]:
        """A kilometre's side and its distance from the base. The base's own is on the side with more dredgers."""
        river = self.outset.fleet.river
        is_second = km != river.base_km and (km > river.base_km) != self._first_side_rises
        return int(is_second), river.distance(km)

    def directed(self, directives: Directives) -> Problem:
        """The problem under some directives, each of which names its tanker and its trip."""
        time = self.outset.time
        is_barred = self.problem.may_leave != np.arange(self._last + 1)
        for ban in directives.bans:
            for name, number in self.tanker_numbers.items():
                if ban.tanker in ("", name):
                    is_barred[number, max(ban.start - time, 0) : max(ban.end - time, 0)] = True
        pins = []
        for departure in directives.departures:
            number = self.tanker_numbers[departure.tanker]
            if time <= departure.minute < self.until:
                is_barred[number, departure.minute - time] = False
                pins.append((number, departure.trip, NONE, departure.minute - time))
        for call in directives.calls:
            if call.dredger in self.numbers:
                litres = FILL if call.litres is None else min(call.litres, FILL - 1)
                pins.append((self.tanker_numbers[call.tanker], call.trip, self.numbers[call.dredger], litres))
        barred_as_last = np.where(is_barred, self._last, np.arange(self._last + 1))
        may_leave = np.minimum.accumulate(barred_as_last[:, ::-1], axis=1)[:, ::-1]
        return self.problem._replace(
            pins=np.array(pins, PIN),
            may_leave=np.ascontiguousarray(may_leave, np.int32),
            weights=Weights(orders=float(not directives.ignore_orders)),
        )

    def _problem(self) -> Problem:
        dredgers = np.zeros(len(self.dredgers), DREDGER)
        for record, (dredger, state) in zip(dredgers, self.dredgers, strict=True):
            self._describe_dredger(record, dredger, state)
        split = int((dredgers["side"] == 0).sum())
        tankers = np.zeros(len(self.fairways), TANKER)
        points, gates, gate_opens = self._waters(split)
        for number, record in enumerate(tankers):
            self._describe_tanker(record, number)
        self._price_the_horizon(dredgers, tankers, points, split)
        prices, terms = _price_records(list(self._price_list))
        counts = np.array([self._open_count(fairway.moving) for fairway in self.fairways])
        wanted = np.arange(2 * self._last + 1)
        stock = self.outset.state.stock
        horizon = self.until - self.outset.time
        return Problem(
            dredgers=dredgers,
            tankers=tankers,
            points=points,
            gates=gates,
            prices=prices,
            terms=terms,
            pins=np.zeros(0, PIN),
            burnt_by=np.array([self._burnt_by(burn) for burn in self._profiles]).reshape(-1, DAY + 1),
            open_count=counts.astype(np.int32),
            open_end=np.array([np.minimum(count.searchsorted(wanted), self._last) for count in counts], np.int32),
            may_leave=np.array([self._may_leave(fairway) for fairway in self.fairways]),
            gate_opens=gate_opens,
            berth_opens=self._stacked([self._opens(opening_of(0, berth)) for berth in self._berths]),
            split=split,
            horizon=horizon,
            last=self._last,
            first_departure=0,
            stock=UNLIMITED if stock is None else float(stock),
            breach=self._worst_cost(horizon),
            weights=Weights(),
            most_credit=float(0.3 * dredgers["stretch_cost"].sum()),
        )

    def _price_index(self, penalty: Penalty) -> int:
        return self._price_list.setdefault(penalty, len(self._price_list))

    def _describe_dredger(self, record: Record, dredger: Dredger, state: DredgerState) -> None:
        time = self.outset.time
        tank = state.tank
        assert tank
        assert dredger.tank
        owed = state.owed or 0
        has_order = state.waiting
        served_until = time
        calls = [tanker.serving for tanker in self.outset.state.tankers if tanker.serving]
        for call in sorted(calls, key=lambda call: call.completes):
            if call.dredger == dredger.name:
                tank = tank.after_delivery(call.completes, call.litres)
                owed -= call.litres
                has_order = has_order and not meets_order(owed, tank.litres, tank.capacity)
                served_until = call.completes
        record["side"] = self._place(dredger.km or 0)[0]
        record["tank"] = dredger.tank
        record["reserve"] = self.outset.fleet.reserve_of(dredger) * state.working
        record["floor"] = min(record["reserve"], dredger.tank / 2)
        record["rate"] = tank.burn / 60
        record["profile"] = NONE
        if tank.daily_burn and tank.burn:
            record["profile"] = self._profiles.setdefault(tank.daily_burn, len(self._profiles))
        record["covers"] = tank.level(served_until) + tank.burnt(time, served_until)
        if not record["covers"] and tank.empty_at is not None:  # its dry spell is priced from where it began
            record["covers"] = record["rate"] * (tank.empty_at - time)
        record["served_until"] = served_until - time
        record["service"] = NONE if "service" in dredger.derived else dredger.service
        record["berth"] = NONE
        if dredger.calendar:
            record["berth"] = self._berths.setdefault(dredger.calendar, len(self._berths))
        record["idle"] = self._price_index(self.prices.idle(dredger))
        record["late"] = self._price_index(self.prices.late(dredger))
        record["low_price"] = self.prices.hour_low(dredger) / 60
        record["has_order"] = has_order
        record["owed"] = owed
        record["has_due"] = has_order and state.due is not None
        record["due"] = (state.due or time) - time

    def _describe_tanker(self, record: Record, number: int) -> None:
        time = self.outset.time
        tanker, state = self.outset.tankers[number]
        fairway = self.fairways[number]
        mark = starting_mark(fairway, state)
        side, distance = self._place(mark.km)
        places = [self._place(dredger.km or 0) for dredger, _ in self.dredgers]
        record["can_sail"] = state.can_sail and fairway.way(mark, fairway.base) is not None
        record["is_away"] = state.place is not None
        record["side"] = side if distance or state.serving else NONE
        record["behind"] = sum((side, 0) <= place <= (side, distance) for place in places) * bool(distance)
        record["free"] = min(state.free_from - time, self._last)
        record["loads_from"] = min(state.loads_from - time, self._last)
        record["paid_from"] = record["free"] * state.broken - state.minutes_paid
        record["aboard"] = max((state.aboard or 0) - (state.serving.litres if state.serving else 0), 0)
        record["capacity"] = UNLIMITED if tanker.capacity is None else tanker.capacity
        record["reload"] = tanker.reload
        record["mooring"] = tanker.mooring
        record["pumping"] = 60 / (tanker.pump_rate or math.inf)
        record["running"] = self._price_index(self.prices.running(tanker))

    def _waters(self, split: int) -> tuple[Records, Records, Table]:
        """The problem's `points`, `gates` and `gate_opens`. A point that cannot be reached is `last` minutes away."""
        size = len(self.dredgers)
        locks = sum(bool(lock.calendar) for lock in self.outset.fleet.river.locks)
        points = np.zeros((len(self.fairways), size + 3), POINT)
        gates = np.zeros((len(self.fairways), locks), GATE)
        gate_opens = np.zeros((len(self.fairways), locks, self._last + 1), np.int32)
        for number, (fairway, state) in enumerate(zip(self.fairways, self.outset.state.tankers, strict=True)):
            marks = {point: Mark(dredger.km or 0) for point, (dredger, _) in enumerate(self.dredgers)}
            marks[size + 2] = starting_mark(fairway, state)
            first_gate = 0
            for side in (0, 1):
                points[number, size + side]["gates"] = first_gate
                gate_count = 0
                for point, mark in marks.items():
                    if self._place(mark.km)[0] != side:
                        continue
                    out = fairway.way(fairway.base, mark)
                    back = fairway.way(mark, fairway.base)
                    if out is None or back is None:
                        points[number, point] = (self._last, self._last, first_gate, self._last)
                        continue
                    reached = min(fairway.sail(self.until, fairway.base, mark) - self.outset.time, self._last)
                    points[number, point] = (out.sailing, back.sailing, first_gate + len(out.locks), reached)
                    for index in range(gate_count, len(out.locks)):
                        entrance, opening = out.locks[index]
                        gates[number, first_gate + index] = (entrance, back.sailing - back.locks[-1 - index][0])
                        gate_opens[number, first_gate + index] = self._opens(opening)
                    gate_count = max(gate_count, len(out.locks))
                first_gate += gate_count
        return points, gates, gate_opens

    def _price_the_horizon(self, dredgers: Records, tankers: Records, points: Records, split: int) -> None:
        """Give the dredgers their figures for the allowance, each by whichever tanker does it most cheaply."""
        for numbers in (slice(0, split), slice(split, len(dredgers))):
            side = dredgers[numbers]
            with np.errstate(divide="ignore"):
                lasts = (side["tank"] - side["floor"]) / side["rate"]
            periods = np.minimum.accumulate(lasts[::-1])[::-1]
            side["period"] = np.where(np.isfinite(periods), periods, 0)
            costs = []
            for number, (tanker, fairway) in enumerate(zip(tankers, self.fairways, strict=True)):
                if not tanker["can_sail"]:
                    continue
                calendar = fairway.tanker.calendar
                open_share = len(calendar.minutes_of(calendar.cycle)) / calendar.cycle
                terms = self.prices.running(fairway.tanker)
                own = points[number, numbers]
                sailing = (own["out"] + own["back"])[own["out"] < self._last] / open_share
                trips = [float(sum(term.at(int(minutes)) for term in terms)) for minutes in sailing]
                stretches = np.zeros(len(side))
                stretches[: len(trips)] = np.diff(trips, prepend=0)
                usual = int(sailing.max(initial=0))
                a_minute = float(sum(term.at(usual + DAY) - term.at(usual + 60) for term in terms)) / (DAY - 60)
                is_derived = side["service"] == NONE
                a_call = np.where(is_derived, tanker["mooring"], side["service"])
                refill = a_minute * (tanker["pumping"] * is_derived + a_call / (side["tank"] - side["floor"]))
                costs.append((stretches, stretches / max(tanker["capacity"], 1), refill))
            if costs:
                side["stretch_cost"], side["carriage"], side["refill_cost"] = np.min(costs, axis=0)

    def _worst_cost(self, minutes: int) -> float:
        """More than any schedule gains by a breach: many times every price, for the whole time."""
        return 100 * float(sum(term.at(minutes) for penalty in self._price_list for term in penalty)) + 1

    def _burnt_by(self, burn: DailyBurn) -> np.ndarray:
        rates = np.zeros(DAY)
        for (start, end), rate in burn.spans:
            rates[np.arange(start, end) % DAY] = rate / 60
        from_now = np.roll(rates, -((self.outset.time + burn.minute_of_day) % DAY))
        return np.append(0, from_now.cumsum())

    def _open_count(self, opening: Opening | None) -> np.ndarray:
        counts = np.asarray(opening.count(self._minutes)) if opening else self._minutes
        return np.asarray(counts - counts[0])

    def _opens(self, opening: Opening | None) -> Table:
        """The first open minute from each one on."""
        minutes = np.asarray(opening.next_open(self._minutes)) if opening else self._minutes
        return np.asarray(np.minimum(minutes - self.outset.time, self._last), np.int32)

    def _may_leave(self, fairway: Fairway) -> Table:
        ready = fairway.ready(self.outset.time, 0) - self.outset.time
        return self._opens(fairway.moving)[np.clip(np.arange(self._last + 1), min(ready, self._last), None)]

    def _stacked(self, tables: Sequence[Table]) -> Table:
        return np.array(tables, np.int32).reshape(-1, self._last + 1)


def _price_records(penalties: Sequence[Penalty]) -> tuple[Records, Records]:
    """The problem's `prices` and `terms`. A plain rate needs no term, and each step becomes a fixed fee."""
    prices = []
    terms: list[tuple[Exact | float, ...]] = []
    for penalty in penalties:
        first = len(terms)
        rate: Exact = 0
        for term in penalty:
            if isinstance(term, Steps):
                levels = [0, *(value for _, value in term.pairs)]
                terms += [
                    (time, time, value - level, 0, 1) for (time, value), level in zip(term.pairs, levels, strict=False)
                ]
            elif (term.after, term.until, term.fixed, term.power) == (0, None, 0, 1):
                rate += term.minute_rate
            elif term.after is not None:
                until = math.inf if term.until is None else term.until
                terms.append((term.after, until, term.fixed, term.minute_rate, term.power))
        prices.append((rate, first, len(terms)))
    return np.array(prices, PRICE), np.array(terms, TERM)
