"""Where the trip stands, and how it should end."""

from bisect import bisect_right
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from typing import NamedTuple

from fuelrun.journal.account import Account
from fuelrun.journal.books import Level
from fuelrun.journal.facts import Source
from fuelrun.journal.outcome import JournalOutcome
from fuelrun.planning.sailing import Sailing
from scenarios.model.calendar import DAY
from scenarios.model.events import Events
from scenarios.model.journal import Journal
from scenarios.model.past import Past, TimedCall
from scenarios.model.plan import Call, Plan, Stop
from scenarios.model.scenario import Scenario, Values
from scenarios.model.state import FleetState
from scenarios.text.numbers import Exact
from sim.log import DrySpell, Voyage
from sim.replay import Replay, TankerFrame
from solvers.analysis.slack import Slack, slacks


class StopStatus(NamedTuple):
    """A stop, made or still to come, with how it is known and when it was planned for."""

    stop: Stop
    source: Source
    planned: int | None  # its completion under the plan in force by then; None if that had no such stop
    slack: Slack


class TankerStatus(NamedTuple):
    """Where a tanker is, what comes next for it, and how late it is."""

    afloat: TankerFrame
    next_stop: Stop | None
    late: int | None  # minutes behind the plan in force: at its next stop or, with none left, at home
    home: int
    home_late: int | None


@dataclass(frozen=True)
class Status:
    """The whole trip: as reported up to the latest report, and as forecast from there on.

    Attributes:
        time: The minute that `tankers` and `so_far` are for.
        stops: Each with its `stop`, its `source` ("reported", "assumed" or "expected") and its `planned` completion.
        tankers: For each that sails: where it is (`afloat`), its `next_stop`, how `late` it is, and when it is `home`.
        so_far: The penalties that have run up by `time`.
        values: Those of the whole trip.
        planned: The same, as the saved plan had them.
        sailing: The same voyage in the simulator, and whether the forecast and every penalty agree with it.
    """

    journal: Journal = field(repr=False)
    time: int
    outcome: JournalOutcome = field(repr=False)
    stops: tuple[StopStatus, ...] = field(repr=False)

    @property
    def scenario(self) -> Scenario:
        return self.journal.scenario

    @property
    def account(self) -> Account:
        return self.outcome.account

    @property
    def state(self) -> FleetState:
        """The fleet at the latest report."""
        return self.account.state

    @property
    def past(self) -> Past:
        return self.account.past

    @property
    def plan(self) -> Plan:
        """The one in force, changed wherever the reports went against it."""
        return self.account.plan

    @property
    def events(self) -> Events:
        return self.account.events

    @property
    def is_over(self) -> bool:
        """Whether every tanker is home for good by the latest report."""
        return self.plan.is_over(self.state)

    @property
    def sailing(self) -> Sailing:
        return self.outcome.sailing

    @property
    def voyage(self) -> Voyage:
        return self.sailing.voyage

    @property
    def as_saved(self) -> Voyage:
        """The whole voyage under the saved plan, with no reports."""
        return self.outcome.as_saved.sailing.voyage

    @property
    def replay(self) -> Replay:
        return self.outcome.replay

    @property
    def values(self) -> Values:
        return self.outcome.plan.values

    @property
    def planned(self) -> Values:
        saved = self.journal.planned
        if saved.position:  # its own values are only for the rest of the trip
            return self.outcome.as_saved.plan.values
        return saved.values

    def home(self, tanker: int) -> int | None:
        """When a tanker is finally home. None if it makes no trip."""
        return self.outcome.plan.tankers[tanker - 1].returns_at

    def at(self, time: int) -> "Status":
        """The same voyage at another minute."""
        return replace(self, time=time)

    @property
    def levels(self) -> dict[int, list[Level]]:
        """For each dredger whose fuel is known, its tank after each delivery and reading, the expected ones too."""
        return self.outcome.books.levels

    @property
    def final_levels(self) -> dict[int, Level]:
        """The same after the last of them."""
        return {number: levels[-1] for number, levels in self.levels.items()}

    def fuel_at(self, number: int, time: int) -> Exact | None:
        """A dredger's litres at any minute, burning on after the voyage. None where its fuel or burn is not known."""
        levels = self.levels.get(number)
        if not levels or self.scenario.dredger(number).burn is None:
            return None
        known = bisect_right(levels, time, key=lambda level: level.time)
        return levels[max(known - 1, 0)].tank.level(time)

    @property
    def so_far(self) -> Values:
        return self.outcome.cost_by(self.time)

    @property
    def tankers(self) -> list[TankerStatus]:
        return [self._tanker_status(afloat) for afloat in self.replay.at(self.time).tankers]

    def _tanker_status(self, afloat: TankerFrame) -> TankerStatus:
        if self.time < self.replay.start and not self.journal.planned.position:
            afloat = replace(afloat, stage="not ready")
        home = self.home(afloat.tanker) or 0
        home_late = _later(home, self._planned_home(afloat.tanker))
        for stop, _, planned, _ in self.stops:
            if stop.tanker == afloat.tanker and stop.completes > self.time:
                return TankerStatus(afloat, stop, _later(stop.completes, planned), home, home_late)
        return TankerStatus(afloat, None, home_late, home, home_late)

    def _planned_home(self, tanker: int) -> int | None:
        """When the plan in force has a tanker home."""
        if self.journal.adopted:
            return self.journal.adopted[-1].homes[tanker - 1]
        return self.journal.planned.tankers[tanker - 1].returns_at

    @property
    def dry(self) -> list[tuple[DrySpell, bool]]:
        """Each spell before a delivery, and whether it is new: the saved plan had that dredger in time."""
        foreseen = {spell.dredger for spell in self.outcome.as_saved.dry}
        return [(spell, spell.dredger not in foreseen) for spell in self.outcome.dry]


def trip_status(journal: Journal, time: int | None = None, events: Events = ()) -> Status:
    """Work out where a trip stands.

    Args:
        journal: As `load_journal` returns it.
        time: Minutes from departure. The default is the time of the latest report.
        events: Delays, slow services and halts that are known, besides those in the journal.

    Raises:
        InputError: If the reports cannot all be true.
    """
    outcome = JournalOutcome(journal, events)
    if time is None:
        time = journal.latest
    return Status(journal, time, outcome, _stops(journal, outcome))


def _stops(journal: Journal, outcome: JournalOutcome) -> tuple[StopStatus, ...]:
    plan = outcome.plan
    promised = _promised_times(journal)
    found = []
    for stop, (_, call, source), slack in zip(plan.stops, outcome.calls, slacks(plan), strict=True):
        adoptions = sum(source == "expected" or adopted.time < stop.completes for adopted in journal.adopted)
        planned = promised[adoptions].get(delivery_key(plan, stop))
        if call.is_top_up:
            planned = None
        found.append(StopStatus(stop, source, planned, slack))
    return tuple(found)


def _promised_times(journal: Journal) -> list[dict[tuple[int, bool], int]]:
    """Each delivery's completion under the saved plan, and then under each adopted one."""
    plans = [(journal.planned, journal.planned.stops), *((one.plan, one.stops) for one in journal.adopted)]
    return [{delivery_key(plan, stop): stop.completes for stop in stops} for plan, stops in plans]


def delivery_key(plan: Plan, stop: Stop | Call | TimedCall) -> tuple[int, bool]:
    """A dredger, and whether this is its advance. It tells a delivery from plan to plan, whichever way it is made."""
    return stop.dredger, stop.direction == "out" and stop.dredger in plan.split


def _later(minute: int, planned: int | None) -> int | None:
    """The minutes by which `minute` is behind the `planned` one, if there is one."""
    if planned is None:
        return None
    return minute - planned


def clock_minute(journal: Journal, now: datetime | None = None) -> int | None:
    """The computer's clock as a minute of the trip; None unless the trip may be under way by it."""
    if not (start := journal.scenario.start):
        return None
    minute = ((now or datetime.now()) - start) // timedelta(minutes=1)
    last = max(journal.planned.returns_at, journal.latest) + 2 * DAY
    if -DAY <= minute <= last:
        return minute
    return None


def present_minute(journal: Journal, now: datetime | None = None) -> int:
    """Now: by the computer's clock while the trip may be under way, and otherwise the latest report's minute."""
    minute = clock_minute(journal, now)
    if minute is None:
        return journal.latest
    if journal.has_begun:
        return max(minute, journal.latest)
    return minute
