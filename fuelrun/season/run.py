"""One run of a season: the simulator reports facts to a fleet file, and a rule plans from that file alone."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.forecast.adoption import adopt
from fuelrun.fleet.forecast.outset import outset_at
from fuelrun.fleet.storage.scratch_fleet import ScratchFleet
from fuelrun.season.opening import SeasonOpening
from fuelrun.season.rules import RULES, Rule
from scenarios.model.dredger import Dredger
from scenarios.model.fact import Fact
from scenarios.model.fleet import Fleet, time_of
from scenarios.model.schedule import Schedule
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from scenarios.text.numbers import Exact
from sim.days.chance import Draws
from sim.days.record import ScheduleVoyage
from sim.schedule import sail_schedule
from sim.season import SeasonRecord, sail_true_river

_SERVICE_HOURS = 8  # that a trip is reckoned to spend alongside, in the price of carrying a litre


class Refusal(NamedTuple):
    """A schedule that was not sailed: when it was made, and the rules that it broke."""

    time: datetime
    faults: tuple[str, ...]


@dataclass(frozen=True)
class SeasonRun:
    """What one rule came to in one run.

    Attributes:
        record: The simulator's own accounts.
        refusals: The rule's schedules that were not sailed.
        mismatches: Each figure in which the fleet file's accounts differ from the simulator's.
        content: That file, if it was asked for.
    """

    record: SeasonRecord
    refusals: tuple[Refusal, ...]
    mismatches: tuple[str, ...]
    content: bytes | None = field(default=None, repr=False)


def sail_run(
    opening: SeasonOpening, rule: Rule, draws: Draws, keeps_file: bool = False, check: Callable[[], None] | None = None
) -> SeasonRun:
    """Sail one season by a rule.

    `check` may end the run by raising. It is called before each decision and, by our own rules, during it.
    """
    if check and rule in RULES.values():
        rule = partial(rule, check=check)  # type: ignore[call-arg]
    refusals = []
    with ScratchFleet() as file:

        def decide(minute: int, facts: list[Fact]) -> ScheduleVoyage | None:
            if check:
                check()
            file.add(facts)
            outset = outset_at(file, minute)
            schedule = rule(outset)
            if schedule is None:
                return None
            if not isinstance(schedule, Schedule):
                raise InputError(
                    tr("a rule must return a Schedule or None, and not {kind}", kind=type(schedule).__name__)
                )
            voyage = sail_schedule(outset, schedule)
            if voyage.faults:
                refusals.append(Refusal(time_of(minute), voyage.faults))
                return None
            adopt(file, outset, voyage.schedule)
            return voyage

        file.add(opening.facts)
        record = sail_true_river(outset_at(file, opening.minute), draws, decide)
        file.add(record.last_facts)
        mismatches = tuple(_mismatches(file.ledger(draws.end), record))
        return SeasonRun(record, tuple(refusals), mismatches, file.content() if keeps_file else None)


def _mismatches(ledger: Ledger, record: SeasonRecord) -> Iterator[str]:
    pairs: list[tuple[str, NamedTuple, tuple[Exact | None, ...]]] = []
    for name, tanker in record.tankers.items():
        hold = ledger.tankers[name]
        hours = Fraction(hold.minutes_away, 60)
        pairs.append((name, tanker, (hold.loaded, hold.delivered, hold.aboard, hold.trips, hours, hold.running_cost)))
    for name, dredger in record.dredgers.items():
        tank = ledger.dredgers[name]
        hours = Fraction(tank.dry.minutes + tank.unsettled.minutes, 60)
        idle = tank.dry.cost + tank.unsettled.cost
        pairs.append((name, dredger, (tank.delivered, tank.level, hours, idle, tank.late_cost)))
    for name, simulated, booked in pairs:
        for key, one, other in zip(simulated._fields, simulated, booked, strict=True):
            if one != other:
                yield tr(
                    "{name}, {key}: the accounts have {booked:,.2f}, and the simulator {simulated:,.2f}",
                    name=name,
                    key=key,
                    booked=float(other or 0),
                    simulated=float(one),
                )


def carriage(fleet: Fleet, dredger: Dredger) -> float:
    """What it costs to bring a dredger one litre: its share of a full trip there, by the cheapest tanker."""
    river = fleet.river
    km = dredger.km or 0
    prices = []
    for tanker in river.tankers:
        speeds = (tanker.speed_out or tanker.speed_up, tanker.speed_back or tanker.speed_down)
        hours = _SERVICE_HOURS + sum(Fraction(river.distance(km), speed) for speed in speeds if speed)
        cost = sum(term.at(60 * hours) for term in tanker.running_terms)
        prices.append(float(cost) / float(tanker.capacity or sum(one.tank or 0 for one in fleet.dredgers)))
    return min(prices)
