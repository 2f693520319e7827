"""One tanker's book, and the base's: place, litres and running totals, as fact after fact changes them."""

from dataclasses import dataclass

from scenarios.model.dredger import Direction
from scenarios.model.fleet import Fleet
from scenarios.model.place import Place
from scenarios.model.river import Tanker
from scenarios.text.numbers import Exact, gap


@dataclass
class HoldBook:
    """All that the facts say of one tanker, up to the minute `time`. The totals run from its first fact.

    Attributes:
        figures: Its speeds, capacity, calendar and price.
        time: The minute up to which the totals have been worked out.
        seen: The minute of the last fact that said where it was.
        first_aboard: The litres that it joined with.
        aboard: The litres in its hold, which may be below 0.
        is_gauged: False until somebody has said what it has aboard.
        place: Where it last was, if it is away. None at the base.
        left_at: When the trip under way began.
        broken: Whether it is out of service.
        broken_until: When it is expected back.
        retired: Whether it has left the fleet.
        loaded: The litres that it has taken on at the base.
        transferred: Those pumped into it by other tankers, less those that it has pumped into them.
        delivered: Those that it has pumped for dredgers.
        difference: What gauges have changed.
        trips: How many it has begun.
        minutes_away: Its time between leaving and coming home.
        running_cost: What that has cost.
        trip_minutes: The minutes of the trip under way that are paid for: those in which it was not broken.
    """

    figures: Tanker
    time: int
    seen: int
    first_aboard: Exact
    aboard: Exact
    is_gauged: bool
    place: Place | None = None
    left_at: int | None = None
    broken: bool = False
    broken_until: int | None = None
    retired: bool = False
    loaded: Exact = 0
    transferred: Exact = 0
    delivered: Exact = 0
    difference: Exact = 0
    trips: int = 0
    minutes_away: int = 0
    running_cost: Exact = 0
    trip_minutes: int = 0

    def run_to(self, time: int, fleet: Fleet) -> None:
        """Count its time away until a minute."""
        minutes = time - self.time
        if minutes <= 0:
            return
        self.time = time
        if not self.place or self.retired:
            return
        self.minutes_away += minutes
        if not self.broken:
            running = dict(self.figures.penalties).get("running", ())
            paid = fleet.price(running, self.trip_minutes) if self.trip_minutes else 0
            self.trip_minutes += minutes
            self.running_cost += fleet.price(running, self.trip_minutes) - paid

    def be_at(self, km: Exact, base_km: Exact, direction: Direction | None = None, past_lock: bool = False) -> None:
        """Put it on the river at `time`, which begins a trip unless it is away already."""
        if not self.place:
            self.place = Place(km=base_km)
            self.left_at = self.time
            self.trips += 1
            self.trip_minutes = 0
        self.place = Place(direction=direction or _heading(self.place, km, base_km), km=km, past_lock=past_lock)
        self.seen = self.time

    def come_home(self) -> None:
        """End the trip under way at `time`."""
        self.place = None
        self.left_at = None
        self.seen = self.time

    def gauge(self, litres: Exact) -> Exact:
        """Replace what is aboard, and return the difference."""
        difference = litres - self.aboard
        self.aboard = litres
        self.difference += difference
        self.is_gauged = True
        return difference


def _heading(before: Place, km: Exact, base_km: Exact) -> Direction:
    """The way that a tanker is heading, going by where it was before."""
    assert before.km is not None
    if km == before.km:
        return before.direction
    has_crossed_the_base = (km - base_km) * (before.km - base_km) < 0
    if has_crossed_the_base or gap(km, base_km) > gap(before.km, base_km):
        return "out"
    return "back"


@dataclass
class StoreBook:
    """The base's store, which is unlimited until it is first gauged. The totals run from that gauge.

    Attributes:
        stock: Its litres, or None before the first gauge.
        first_stock: What that gauge found.
        received: The litres that have come to it.
        loaded: Those that tankers have taken from it.
        difference: What later gauges have changed.
    """

    stock: Exact | None = None
    first_stock: Exact = 0
    received: Exact = 0
    loaded: Exact = 0
    difference: Exact = 0

    def receive(self, litres: Exact) -> None:
        if self.stock is not None:
            self.stock += litres
            self.received += litres

    def load(self, litres: Exact) -> None:
        if self.stock is not None:
            self.stock -= litres
            self.loaded += litres

    def gauge(self, litres: Exact) -> Exact:
        """Replace the stock, and return the difference."""
        if self.stock is None:
            self.first_stock = self.stock = litres
        difference = litres - self.stock
        self.stock = litres
        self.difference += difference
        return difference
