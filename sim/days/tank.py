"""A fleet's tank, followed to the exact moment at which it falls below its reserve or runs dry."""

from fractions import Fraction

from scenarios.model.dredger import Dredger
from scenarios.model.fleet import FULL_ENOUGH, IDLE, LATE, ORDER_TOLERANCE, Fleet
from scenarios.model.state import DredgerState
from scenarios.text.numbers import Exact
from sim.days.record import Interval, TankHistory, Trace
from sim.engine import Engine, engine_of


class FleetTank:
    """One dredger's fuel and its standing order. It takes its first figures from the model, and no arithmetic.

    Attributes:
        dredger: Its figures.
        capacity: The most that it holds, if that is known.
        time: The minute up to which it has burnt.
        level: Its litres up to then.
        dry: The spells for which it has stood dry. The first may have begun before anything was sailed.
        low: Those for which it has worked below its reserve, or stood dry.
    """

    def __init__(self, fleet: Fleet, dredger: Dredger, state: DredgerState) -> None:
        first = state.tank
        assert first
        self.dredger = dredger
        self.capacity = first.capacity
        self.time = first.time
        self.level = Trace([(first.time, first.litres)])
        self.dry: list[Interval] = []
        self.low: list[Interval] = []
        self._fleet = fleet
        self._reserve = fleet.reserve_of(dredger)
        self._working = state.working
        self._engine: Engine | None = None
        self._dry_since: Exact | None = None
        if first.burn:
            self._engine = engine_of(first)
            self._dry_since = first.empty_since
        self._order = state
        self._owed = state.owed or 0
        self._order_met: int | None = None

    @property
    def record(self) -> TankHistory:
        """What it has been through."""
        return TankHistory(self.level, tuple(self.dry), tuple(self.low))

    def burn_until(self, time: int) -> Exact:
        """Let it burn up to a minute, and return the litres that it has then."""
        if time > self.time and self._engine:
            for end, litres in self._engine.stretches(self.time, time):
                self._burn(end, litres)
        elif time > self.time:
            self._burn(time, 0)
        return self.level.last

    def _burn(self, end: int, litres: Exact) -> None:
        """Burn so many litres evenly until the minute `end`, or as many of them as there are."""
        start = self.time
        before = self.level.last

        def down_to(level: Exact) -> Exact:
            if before <= level:
                return start
            return start + (end - start) * Fraction(before - level, litres)

        is_dry = self._engine is not None and before <= litres
        if is_dry:
            if self._dry_since is None:
                self._dry_since = down_to(0)
            self.level.add(down_to(0), 0)
            self._stand_dry(Interval(self._dry_since, end))
        if self._working and (is_dry or before - litres < self._reserve):
            self._be_low(Interval(down_to(self._reserve), end))
        self.level.add(end, max(before - litres, 0))
        self.time = end

    def _stand_dry(self, spell: Interval) -> None:
        if self.dry and self.dry[-1].start == spell.start:
            self.dry.pop()
        if spell.start < spell.end:
            self.dry.append(spell)

    def _be_low(self, spell: Interval) -> None:
        if self.low and self.low[-1].end == spell.start:
            spell = Interval(self.low.pop().start, spell.end)
        if spell.start < spell.end:
            self.low.append(spell)

    def fill(self, time: int, litres: Exact) -> Exact:
        """Take a delivery, and return the litres that did not fit."""
        level = self.burn_until(time) + litres
        spilt: Exact = 0
        if self.capacity is not None and level > self.capacity:
            spilt = level - self.capacity
        self.level.add(self.time, level - spilt)
        self._dry_since = None
        self._owed -= litres
        is_full = self.capacity is not None and level >= FULL_ENOUGH * self.capacity
        if self._order_met is None and (is_full or self._owed <= ORDER_TOLERANCE):
            self._order_met = time
        return spilt

    def idle_cost(self, start: int, end: int) -> Exact:
        """What standing dry costs between two minutes. A spell that began earlier is priced by the difference."""
        terms = self.dredger.penalties[IDLE]
        cost: Exact = 0
        for spell in self.dry:
            if spell.within(start, end):
                paid = self._fleet.price(terms, max(start - spell.start, 0))
                cost += self._fleet.price(terms, min(spell.end, end) - spell.start) - paid
        return cost

    def late_cost(self, end: int) -> Exact:
        """What its order's deadline costs, priced when the order was met, or else at the minute `end`."""
        if not self._order.waiting or self._order.due is None:
            return 0
        if self._order_met is not None:
            end = min(end, self._order_met)
        return self._fleet.price(self.dredger.penalties[LATE], end - self._order.due)
