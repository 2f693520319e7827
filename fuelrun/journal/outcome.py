"""What a journal's whole voyage comes to. Its times are the forecast's, and its dry spells and costs the ledger's."""

from functools import cached_property

from fuelrun.journal.account import account_of
from fuelrun.journal.books import Books
from fuelrun.journal.facts import SourcedCall
from fuelrun.journal.forecast import whole_trips
from fuelrun.planning.sailing import Sailing, sail_with_past
from scenarios.model.events import Events
from scenarios.model.journal import Journal
from scenarios.model.past import TimedCall
from scenarios.model.plan import Homecoming, Stop, TimedPlan
from scenarios.model.scenario import Values
from sim.log import DrySpell, Missed
from sim.replay import Replay


class JournalOutcome:
    """The voyage as it is reported, and as it should go on.

    Attributes:
        account: The journal, read up to its latest report.
        trips: By tanker, and then in sailing order.
        calls: Theirs, in the same order.
        books: The tanks and the holds, after every one of those.
        missed: The dredgers that were passed for good, each with what it had lost by then.
        plan: The one in force, with a stop for each of `calls`, and the values of the whole voyage.
    """

    def __init__(self, journal: Journal, events: Events = ()) -> None:
        """`events` are known besides the journal's own. Raises `InputError` if the reports cannot all be true."""
        self._journal = journal
        self._scenario = journal.scenario
        self.account = account_of(journal, events=events)
        self.trips = whole_trips(journal, self.account)
        self.calls = [call for trip in self.trips for call in trip.calls]
        self.books = self.account.books
        if ahead := [call for trip in self.trips for call in trip.ahead]:
            self.books = Books(journal, self.account.past, ahead)
        self.missed = [
            Missed(number, minute, self.books.price(number, minute, minute), trip.tanker)
            for trip in self.account.past.trips
            for number, minute in sorted(trip.missed, key=lambda pair: pair[1])
        ]
        self.plan = self._timed_plan()

    def _timed_plan(self) -> TimedPlan:
        stops = tuple(map(self._stop, self.calls))
        homes = [Homecoming(None, self._scenario.amounts((0, 0)))] * len(self._scenario.river.tankers)
        for trip in self.trips:  # a tanker pays once, for its last homecoming
            homes[trip.tanker - 1] = Homecoming(trip.home, self._running_cost(trip.tanker, trip.home))
        return TimedPlan(
            trips=self.account.plan.trips,
            scenario=self._scenario,
            stops=stops,
            values=self._scenario.added(one.penalties for payers in (stops, homes, self.missed) for one in payers),
            returns_at=max(trip.home for trip in self.trips),
            events=self.account.events,
            state=self.account.state,
            tankers=tuple(homes),
        )

    def _stop(self, sourced: SourcedCall) -> Stop:
        call = sourced.call
        return Stop(
            dredger=call.dredger,
            name=self._scenario.dredger(call.dredger).name,
            direction=call.direction,
            arrives=call.arrives,
            starts=call.starts,
            completes=call.completes,
            penalties=self._penalties(call, call.completes),
            litres=call.litres,
            tanker=sourced.tanker,
        )

    def _penalties(self, call: TimedCall, minute: int) -> Values:
        """Those of a call that have run up by a minute. A dredger pays at the call that ends its waiting."""
        if call.is_advance or call.is_top_up or call.dredger in self.account.past.missed:
            return self._scenario.amounts((0, 0))
        return self.books.price(call.dredger, min(minute, call.completes), call.counts)

    def _running_cost(self, tanker: int, minute: int) -> Values:
        return self._scenario.amounts(self._scenario.running_price(minute, tanker))

    def cost_by(self, time: int) -> Values:
        """The penalties that have run up by a minute. Before the first departure, they are those of that minute."""
        under_way = max(time, min(trip.departs for trip in self.trips))
        costs = [self._penalties(sourced.call, under_way) for sourced in self.calls]
        for tanker, home in enumerate(self.plan.tankers, 1):
            if home.returns_at is not None:
                costs.append(self._running_cost(tanker, min(under_way, home.returns_at)))
        costs += [self.books.price(one.dredger, min(time, one.time), one.time) for one in self.missed]
        return self._scenario.added(costs)

    @cached_property
    def dry(self) -> list[DrySpell]:
        """The spells that end with a delivery, by their start."""
        last_deliveries = {}
        for _, call, _ in sorted(self.calls, key=lambda sourced: sourced.call.counts):
            last_deliveries[call.dredger] = call.counts
        spells = [spell for number, minute in last_deliveries.items() for spell in self.books.spells(number, minute)]
        return sorted(spells, key=lambda spell: (spell.start, spell.dredger))

    @cached_property
    def as_saved(self) -> "JournalOutcome":
        """The same under the saved plan, with no reports."""
        return JournalOutcome(Journal(self._journal.planned))

    @cached_property
    def sailing(self) -> Sailing:
        """The same voyage in the simulator, which repeats the past at its own minutes, and checks `plan`."""
        return sail_with_past(self.plan)

    @cached_property
    def replay(self) -> Replay:
        """That voyage, for drawing."""
        return Replay(self.sailing.voyage)
