"""A season on the true river. Whoever decides is told only the facts that its vessels report."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import simpy

from scenarios.model.calendar import DAY
from scenarios.model.fact import Fact
from scenarios.model.fleet import Fleet
from scenarios.model.outset import Outset
from scenarios.text.numbers import Exact
from sim.days.chance import Draws
from sim.days.record import ScheduleVoyage, hours_within
from sim.days.true_master import TrueMaster, TrueWaters
from sim.days.true_tank import TrueTank
from sim.gates import Activity

_MORNING = 6 * 60  # when every tank is read
_CALLS_FOR_A_DECISION = ("home", "halt", "broken", "stopped", "working")

# Is given the minute and the facts since it was last asked. It returns new orders, or None to let the old ones stand.
Decide = Callable[[int, list[Fact]], ScheduleVoyage | None]


class TankerTotals(NamedTuple):
    """One tanker's season, under the names that the accounts use."""

    loaded: Exact
    delivered: Exact
    closing: Exact
    trips: int
    hours_away: Exact
    running_cost: Exact


class DredgerTotals(NamedTuple):
    """One dredger's season, under the names that the accounts use."""

    delivered: Exact
    closing: Exact
    hours_dry: Exact
    idle_cost: Exact
    late_cost: Exact


@dataclass(frozen=True)
class SeasonRecord:
    """The simulator's own accounts of a season, with its `hours_low` and the facts since the last decision."""

    tankers: dict[str, TankerTotals]
    dredgers: dict[str, DredgerTotals]
    hours_low: Exact
    last_facts: tuple[Fact, ...]


def sail_true_river(outset: Outset, draws: Draws, decide: Decide) -> SeasonRecord:
    """Sail from an `outset` with every tank read, and every tanker sound and at the base, until the `draws` end.

    `decide` is asked at the outset, each morning, at each homecoming and after each mishap, and at most once a minute.
    """
    return _Season(outset, draws).run(decide)


class _Season:
    """One run: the true tanks and masters, the mishaps that befall them, and the facts not yet handed over."""

    def __init__(self, outset: Outset, draws: Draws) -> None:
        self._env = env = simpy.Environment(outset.time)
        self._fleet = fleet = outset.fleet
        self._draws = draws
        self._facts: list[Fact] = []
        self._is_decision_due = False
        self._tanks = {
            dredger.name: TrueTank(env, fleet, dredger, state, self._say) for dredger, state in outset.dredgers
        }
        waters = TrueWaters(env, fleet, draws, self._tanks, self._say, self._day)
        self._masters = [TrueMaster(waters, tanker, state.aboard or 0) for tanker, state in outset.tankers]
        env.process(self._report_fogs())
        for master in self._masters:
            env.process(self._report_breakdowns(master))
        for dredger, state in outset.dredgers:
            if state.working:
                env.process(self._break_down(self._tanks[dredger.name]))

    @property
    def _now(self) -> int:
        return int(self._env.now)

    def _day(self) -> int:
        return (self._now - _MORNING) // DAY - (self._draws.start - _MORNING) // DAY

    def _say(self, fact: Fact) -> None:
        self._facts.append(fact)
        if fact.kind in _CALLS_FOR_A_DECISION:
            self._is_decision_due = True

    def _report_fogs(self) -> Activity:
        for first, last in self._draws.fogs():
            yield self._env.timeout(first - self._now)
            self._say(Fact("halt", first, minutes=last - first))

    def _report_breakdowns(self, master: TrueMaster) -> Activity:
        for first, last in master.breakdowns:
            yield self._env.timeout(first - self._now)
            self._say(Fact("broken", first, master.tanker.name, until=last))
            yield self._env.timeout(last - first)
            self._say(Fact("repaired", last, master.tanker.name))

    def _break_down(self, tank: TrueTank) -> Activity:
        for first, last in self._draws.dredger_breakdowns(tank.dredger.name):
            yield self._env.timeout(first - self._now)
            tank.set_working(False)
            yield self._env.timeout(last - first)
            tank.set_working(True)

    def run(self, decide: Decide) -> SeasonRecord:
        """Let each minute's events happen, and only then read the tanks and decide."""
        env = self._env
        end = self._draws.end
        while self._now < end:
            self._finish_minute()
            if self._now == self._draws.start or self._now % DAY == _MORNING:
                for name, tank in self._tanks.items():
                    tank.begin_day(self._draws.burn(name, self._day()))
                self._is_decision_due = True
                self._finish_minute()
            if self._is_decision_due:
                self._decide(decide)
                self._finish_minute()
            env.run(min(env.peek(), self._now + DAY - (self._now - _MORNING) % DAY, end))
        self._finish_minute()
        for tank in self._tanks.values():
            tank.read()
        return self._record()

    def _finish_minute(self) -> None:
        while self._env.peek() == self._now:
            self._env.step()

    def _decide(self, decide: Decide) -> None:
        for master in self._masters:
            master.report_place()
        self._is_decision_due = False
        facts = self._facts
        self._facts = []
        if voyage := decide(self._now, facts):
            for master in self._masters:
                master.take_orders(voyage)

    def _record(self) -> SeasonRecord:
        days = (self._draws.start, self._draws.end)
        dredgers = {
            name: DredgerTotals(
                delivered=sum(master.delivered[name] for master in self._masters),
                closing=tank.level.last,
                hours_dry=hours_within(tank.dry, *days),
                idle_cost=tank.idle_cost(*days),
                late_cost=tank.late_cost(self._draws.end),
            )
            for name, tank in self._tanks.items()
        }
        low = sum(hours_within(tank.low, *days) for tank in self._tanks.values())
        tankers = {master.tanker.name: _totals(self._fleet, master) for master in self._masters}
        return SeasonRecord(tankers, dredgers, low, tuple(self._facts))


def _totals(fleet: Fleet, master: TrueMaster) -> TankerTotals:
    """One tanker's totals. Its minutes out of service cost nothing."""
    minutes: Exact = 0
    cost: Exact = 0
    for trip in master.trips:
        minutes += trip.end - trip.start
        paid = trip.end - trip.start - sum(trip.within(*breakdown) for breakdown in master.breakdowns)
        cost += fleet.price(master.tanker.running_terms, paid)
    delivered = sum(master.delivered.values())
    return TankerTotals(master.loaded, delivered, master.aboard, len(master.trips), Fraction(minutes, 60), cost)
