"""The prices that a search goes by: a fleet's own, with stand-ins where it has none."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from statistics import median_low

from scenarios.model.dredger import Dredger
from scenarios.model.fleet import IDLE, LATE, Fleet
from scenarios.model.penalty import Penalty, Term
from scenarios.model.river import Tanker
from scenarios.text.numbers import Exact
from scenarios.timetable.outcome import Outcome

LOW_SHARE = Fraction(1, 10)  # an hour low, as a share of the same dredger's hour dry
_DRY_TO_AWAY = 10  # an hour dry in hours away, where no dredger has a price
_AWAY_TO_DRY = Fraction(1, 100)  # an hour away in hours dry, where no tanker has a price. It does little but break ties


def _hourly(rate: Exact) -> Penalty:
    return (Term(rate=rate, hourly=True),)


def _own_running(tanker: Tanker) -> Penalty:
    return dict(tanker.penalties).get("running", ())


def _at(penalty: Penalty, minutes: Exact) -> Exact:
    return sum(term.at(minutes) for term in penalty)


@dataclass(frozen=True)
class Prices:
    """A fleet's prices. A vessel with none is given the middle one of its kind, so that it is not neglected."""

    fleet: Fleet

    @cached_property
    def unpriced(self) -> tuple[str, ...]:
        """The vessels that have stand-ins."""
        tankers = [tanker.name for tanker in self.fleet.river.tankers if not _own_running(tanker)]
        return (*tankers, *(dredger.name for dredger in self.fleet.dredgers if not dredger.penalties[IDLE]))

    @property
    def is_priced(self) -> bool:
        """Whether the fleet has any price at all."""
        vessels = len(self.fleet.dredgers) + len(self.fleet.river.tankers)
        return len(self.unpriced) < vessels or any(dredger.penalties[LATE] for dredger in self.fleet.dredgers)

    @cached_property
    def _stand_ins(self) -> tuple[Exact, Exact]:
        """For an hour dry, and for an hour away."""
        dry = [rate for dredger in self.fleet.dredgers if (rate := _at(dredger.penalties[IDLE], 60))]
        away = [rate for tanker in self.fleet.river.tankers if (rate := Fraction(_at(_own_running(tanker), 1440), 24))]
        if dry and away:
            return median_low(dry), median_low(away)
        if dry:
            return median_low(dry), median_low(dry) * _AWAY_TO_DRY
        hour_away: Exact = median_low(away) if away else 1
        return hour_away * _DRY_TO_AWAY, hour_away

    def idle(self, dredger: Dredger) -> Penalty:
        """The terms for a dredger's dry spell."""
        return dredger.penalties[IDLE] or _hourly(self._stand_ins[0])

    def late(self, dredger: Dredger) -> Penalty:
        """The terms for a dredger's overdue order. With none of its own, an hour late counts as an hour dry."""
        return dredger.penalties[LATE] or _hourly(_at(self.idle(dredger), 60) or self._stand_ins[0])

    def running(self, tanker: Tanker) -> Penalty:
        """The terms for a tanker's trip."""
        return _own_running(tanker) or _hourly(self._stand_ins[1])

    def hour_low(self, dredger: Dredger) -> Exact:
        """The price of a dredger's hour below its reserve."""
        return LOW_SHARE * _at(self.idle(dredger), 60)

    def beyond_money(self, outcome: Outcome, tankers: list[str]) -> Exact:
        """What a score adds to an outcome's cost for its hours low, and for the stand-ins. `tankers` are its trips'."""
        total: Exact = 0
        for tank in outcome.tanks:
            total += self.hour_low(tank.dredger) * Fraction(tank.minutes_low, 60)
            if not tank.dredger.penalties[IDLE]:
                total += _at(self.idle(tank.dredger), tank.minutes_dry)
            if not tank.dredger.penalties[LATE]:
                total += _at(self.late(tank.dredger), tank.minutes_late)
        unpriced = {tanker.name for tanker in self.fleet.river.tankers if not _own_running(tanker)}
        minutes = sum(trip.minutes for trip, tanker in zip(outcome.trips, tankers, strict=True) if tanker in unpriced)
        return total + _at(_hourly(self._stand_ins[1]), minutes)
