"""One dredger's book: its tank, its standing order, and its running totals, as fact after fact changes them."""

from dataclasses import dataclass, field
from typing import NamedTuple

from scenarios.model.dredger import Dredger
from scenarios.model.fleet import IDLE, LATE, Fleet, meets_order
from scenarios.model.tank import Tank
from scenarios.text.numbers import Exact


@dataclass
class Order:
    """A standing order.

    Attributes:
        litres: Those asked for.
        due: Its deadline, if it has one.
        from_sheet: Whether a sheet gave it, so that a later sheet may cancel it.
        delivered: The litres that have come since it was given.
        priced_to: The minutes past the deadline that have been charged for.
    """

    litres: Exact
    due: int | None
    from_sheet: bool
    delivered: Exact = 0
    priced_to: int | None = None


@dataclass
class Dryness:
    """Some time spent dry: its minutes, their cost, and the litres that would have been burnt in them."""

    minutes: Exact = 0
    cost: Exact = 0
    unburnt: Exact = 0


class Spell(NamedTuple):
    """A stretch of time for which a working dredger had an empty tank, and what that cost."""

    start: Exact
    end: int
    cost: Exact = 0


@dataclass
class TankBook:
    """All that the facts say of one dredger, up to the minute `time`.

    The totals run from its first fact. Before its first reading it has no tank, and burns nothing.

    Attributes:
        figures: Its kilometre, capacity, burn and prices.
        time: The minute up to which the totals have been worked out.
        tank: As the last fact left it.
        first_reading: The litres that it was first found with.
        working: False while it is stopped.
        retired: Whether it has left the fleet.
        order: The one that stands.
        low_since: When it fell to its reserve, if it was there already at the tank's own `time`.
        delivered: The litres that tankers have pumped for it.
        burnt: The litres that it has burnt.
        difference: What readings and overflows have changed.
        late_cost: What its orders' deadlines have cost.
        dry: The dry time that stands for good.
        unsettled: The dry time since the last delivery or reading, which a reading may yet cancel.
        was_read_empty: Whether the last of those was a reading of 0, after which nothing is cancelled.
        settlements: How many deliveries and readings it has had.
        cancelled: Each count of `settlements` at which the unsettled dry time was cancelled.
        spells: Those that stand, and then the unsettled ones.
    """

    figures: Dredger
    time: int
    tank: Tank | None = None
    first_reading: Exact = 0
    working: bool = True
    retired: bool = False
    order: Order | None = None
    low_since: Exact | None = None
    delivered: Exact = 0
    burnt: Exact = 0
    difference: Exact = 0
    late_cost: Exact = 0
    dry: Dryness = field(default_factory=Dryness)
    unsettled: Dryness = field(default_factory=Dryness)
    was_read_empty: bool = False
    settlements: int = 0
    cancelled: set[int] = field(default_factory=set)
    spells: list[Spell] = field(default_factory=list)

    @property
    def level(self) -> Exact | None:
        """The litres in its tank at `time`. None before its first reading."""
        return self.tank.level(self.time) if self.tank else None

    def low_at(self, fleet: Fleet) -> Exact | None:
        """When it falls to its reserve, or fell to it. None if it is burning nothing."""
        if not self.tank or not self.tank.burn:
            return None
        if self.low_since is not None:
            return self.low_since
        return self.tank.falls_to(fleet.reserve_of(self.figures))

    def run_to(self, time: int, fleet: Fleet) -> None:
        """Let it burn, stand dry and wait for its order until a minute."""
        if time <= self.time:
            return
        if self.tank and self.tank.burn:
            self._burn_until(time, self.tank, fleet)
        self.time = time
        self._charge_lateness(fleet)

    def _burn_until(self, time: int, tank: Tank, fleet: Fleet) -> None:
        wanted = tank.burnt(self.time, time)
        burnt = min(wanted, tank.level(self.time))
        self.burnt += burnt
        if burnt < wanted or not tank.level(time):
            self._stand_dry_until(time, tank, wanted - burnt, fleet)

    def _stand_dry_until(self, time: int, tank: Tank, unburnt: Exact, fleet: Fleet) -> None:
        began = tank.empty_at
        if began is None or began >= time:
            return
        since = max(began, self.time)
        idle = self.figures.penalties[IDLE]
        cost = fleet.price(idle, time - began) - fleet.price(idle, since - began)
        self.unsettled.minutes += time - since
        self.unsettled.cost += cost
        self.unsettled.unburnt += unburnt
        if self.spells and self.spells[-1].start == began:
            cost += self.spells.pop().cost
        self.spells.append(Spell(began, time, cost))

    def _charge_lateness(self, fleet: Fleet) -> None:
        order = self.order
        if not order or order.due is None:
            return
        late = self.figures.penalties[LATE]
        paid = 0 if order.priced_to is None else fleet.price(late, order.priced_to)
        order.priced_to = self.time - order.due
        self.late_cost += fleet.price(late, order.priced_to) - paid

    def deliver(self, litres: Exact, fleet: Fleet) -> Exact:
        """Take a delivery at `time`, and return the difference: the litres that did not fit, as a loss."""
        self.delivered += litres
        difference = -litres  # before its first reading, that reading has them already
        if self.tank and litres:
            difference = self.fill(litres, fleet) - litres
        self.difference += difference
        self._count_toward_order(litres)
        return difference

    def fill(self, litres: Exact, fleet: Fleet) -> Exact:
        """Add to its tank at `time`, and return the litres that fit. Any dry spell ends, and stands for good."""
        assert self.tank
        before = self.tank.level(self.time)
        filled = self.tank.after_delivery(self.time, litres)
        self._settle(cancels=False)
        self._take(filled, fleet)
        self.was_read_empty = False
        return filled.litres - before

    def _count_toward_order(self, litres: Exact) -> None:
        if not self.order:
            return
        self.order.delivered += litres
        if meets_order(self.order.litres - self.order.delivered, self.level or 0, self.figures.tank):
            self.order = None

    def read(self, litres: Exact, fleet: Fleet) -> Exact:
        """Take a reading at `time`, and return the difference that it makes."""
        difference: Exact = 0
        if self.tank:
            difference = litres - self.tank.level(self.time)
            difference += self._settle(cancels=litres > 0 and not self.was_read_empty)
            self._take(self.tank.after_reading(self.time, litres), fleet)
        else:
            self.first_reading = litres
            self._take(self._tank_with(litres), fleet)
        self.was_read_empty = not litres
        self.difference += difference
        return difference

    def _settle(self, *, cancels: bool) -> Exact:
        """Let the unsettled dry time stand, or cancel it. Cancelled time counts as burning: return those litres."""
        unsettled = self.unsettled
        self.unsettled = Dryness()
        self.settlements += 1
        if not unsettled.minutes:
            return 0
        if not cancels:
            self.dry.minutes += unsettled.minutes
            self.dry.cost += unsettled.cost
            return 0
        self.cancelled.add(self.settlements - 1)
        self.burnt += unsettled.unburnt
        left = unsettled.minutes
        while left > 0 and self.spells:
            spell = self.spells.pop()
            left -= spell.end - spell.start
        return unsettled.unburnt

    def give_order(self, litres: Exact, due: int | None, from_sheet: bool, fleet: Fleet) -> None:
        """Replace its standing order. One of 0 cancels it, though a sheet's cancels only a sheet's.

        A dredger that has left the fleet has none.
        """
        old = self.order
        if self.retired:
            return
        if not litres:
            if not from_sheet or (old and old.from_sheet):
                self.order = None
            return
        self.order = Order(litres, due, from_sheet)
        if old and old.due == due:  # the same deadline is missed only once
            self.order.priced_to = old.priced_to
        self._charge_lateness(fleet)

    def change(self, figures: Dredger, fleet: Fleet, *, working: bool, retired: bool) -> None:
        """From `time` on it has these figures, and is working or not."""
        low_at = self.low_at(fleet)
        self.figures = figures
        self.working = working
        self.retired = retired
        if retired:
            self.order = None
        self._take_afresh(low_at, fleet)

    def change_river(self, before: Fleet, after: Fleet) -> None:
        """From `time` on its reserve is by the fleet's new figures."""
        self._take_afresh(self.low_at(before), after)

    def _take_afresh(self, low_at: Exact | None, fleet: Fleet) -> None:
        """Count its tank from `time`, under the figures now in force. `low_at` is by those that they replace."""
        if not self.tank:
            return
        tank = self._tank_with(self.tank.level(self.time))
        if not tank.litres and tank.burn and self.tank.burn:  # it stays dry
            tank = tank._replace(empty_since=self.tank.empty_at)
        self.tank = tank
        self._note_low(low_at, fleet)

    def _tank_with(self, litres: Exact) -> Tank:
        """Its tank at `time`, under its present figures."""
        figures = self.figures
        if self.retired or not self.working:
            return Tank(self.time, litres, 0, figures.tank)
        return Tank(self.time, litres, figures.burn or 0, figures.tank, daily_burn=figures.daily_burn)

    def _take(self, tank: Tank, fleet: Fleet) -> None:
        """Put another level in place of the last."""
        low_at = None
        if tank.litres <= fleet.reserve_of(self.figures):
            low_at = self.low_at(fleet)
        self.tank = tank
        self._note_low(low_at, fleet)

    def _note_low(self, earlier_low_at: Exact | None, fleet: Fleet) -> None:
        """A tank that was low before a fact, and is low after it, has been so all along."""
        self.low_since = None
        is_low = self.tank is not None and self.tank.litres <= fleet.reserve_of(self.figures)
        if is_low and earlier_low_at is not None and earlier_low_at <= self.time:
            self.low_since = earlier_low_at
