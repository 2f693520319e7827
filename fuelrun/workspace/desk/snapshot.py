"""A fleet file as the desk last read it, while other programs write to it."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from fuelrun.fleet.reports.present import HAPPENED, Present
from fuelrun.fleet.status.fleet_status import FleetStatus, fleet_status
from fuelrun.fleet.storage.fleet_file import FleetFile, News
from fuelrun.workspace.desk.days_ahead import DaysAhead, days_ahead
from fuelrun.workspace.fleet_diagram import FleetDiagram, fleet_diagram
from scenarios.model.calendar import DAY
from scenarios.model.fact import Fact, in_order
from scenarios.model.fleet import time_of
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

_LISTED = 7 * DAY  # before the latest fact
_MOST_NEW_ENTRIES = 500
_EARLY = 120  # minutes by which the morning's sheet may be ahead of the clock


class Looked(NamedTuple):
    """The last entry that the dispatcher has `seen`, if any, and the later ones that are the desk's `own`."""

    seen: int | None = None
    own: frozenset[int] = frozenset()


@dataclass(frozen=True, eq=False)
class FleetSnapshot:
    """A fleet at one minute, with all that the desk shows of it.

    Attributes:
        status: Its state and its forecast.
        ahead: What the forecast has each vessel doing.
        diagram: The last days and the next.
        facts: In order: those of the last week and later, withdrawn or not, and any older ones that are news.
        news: What others have entered since the dispatcher last looked.
        entry: The number of the file's last entry.
        is_stopped: Whether its minute is that of its latest fact, since the clock is in another season.
    """

    status: FleetStatus
    ahead: DaysAhead
    diagram: FleetDiagram
    facts: tuple[Fact, ...]
    news: News
    entry: int
    is_stopped: bool

    @property
    def minute(self) -> int:
        return self.status.minute

    @property
    def new_ids(self) -> set[int]:
        """Those of the facts that are news."""
        return {fact.id for fact in self.news.facts}

    def has_later_facts_than(self, earlier: "FleetSnapshot") -> bool:
        """Whether something has been reported since an `earlier` snapshot, which happened after that one's minute."""
        known = max((fact.id for fact in earlier.facts), default=0)
        return any(fact.id > known and fact.minute > earlier.minute and fact.kind in HAPPENED for fact in self.facts)


def read_fleet(path: Path, clock: int, set_time: int | None, looked: Looked) -> FleetSnapshot:
    """The fleet at `path`, at the minute `set_time` or else by the computer's `clock`."""
    with FleetFile(path) as file:
        entry = file.last_entry()  # first, so that an entry in mid-reading is not taken as read
        span = file.span()
        if not span:
            raise InputError(tr("the fleet has no standing facts; enter a sheet with `fuelrun fleet SHEET`"))
        first, _ = span
        minute = set_time
        if minute is None:
            minute = _present_minute(Present(file, clock), first)
        status = fleet_status(path, time_of(max(minute, first)))
        news = News()
        if looked.seen is not None:
            news = file.news(max(looked.seen, entry - _MOST_NEW_ENTRIES), looked.own)
        recent = file.facts((status.ledger.last_fact or first) - _LISTED, withdrawn=True)
        facts = {fact.id: fact for fact in (*recent, *news.facts)}
        return FleetSnapshot(
            status=status,
            ahead=days_ahead(file, status),
            diagram=fleet_diagram(file, status.forecast),
            facts=tuple(sorted(facts.values(), key=in_order)),
            news=news,
            entry=entry,
            is_stopped=set_time is None and abs(minute - clock) > _EARLY,
        )


def _present_minute(present: Present, first: int) -> int:
    """The clock's minute, or the latest fact's in a fleet of another season.

    A fact that is far ahead in a fleet which has begun is most likely a slip, and does not move the desk.
    """
    if first <= present.clock < present.latest - _EARLY:
        return present.clock
    return present.minute
