"""What is left to chance in a season, and the draws of one run."""

import math
import random
from dataclasses import dataclass, fields
from fractions import Fraction
from statistics import NormalDist

from scenarios.model.calendar import WEEK, Period
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

_HOUR = 60
_FOG_HOURS = (2, 8)
_TANKER_HOURS = (6, 48)  # that a repair takes
_DREDGER_HOURS = (6, 72)
_MOST_SPREAD = 1
_MOST_RATE = 14


@dataclass(frozen=True, kw_only=True)
class Chance:
    """How the true river differs from its figures. A spread is that of a lognormal factor of mean 1: 0.1 is 10%.

    Attributes:
        burn_spread: Of a dredger's burn on a day. Half of its variance stays with the dredger for the whole run.
        travel_spread: Of a tanker's minutes in open water, on a day and in a direction.
        service_spread: Of a service's minutes, at a dredger on a day.
        fog_rate: Fogs a week. Each stops every tanker for 2 to 8 hours.
        tanker_breakdown_rate: Breakdowns a week of each tanker, of 6 to 48 hours.
        dredger_breakdown_rate: The same for each dredger, of 6 to 72 hours.
    """

    burn_spread: float = 0.15
    travel_spread: float = 0.1
    service_spread: float = 0.1
    fog_rate: float = 0
    tanker_breakdown_rate: float = 0
    dredger_breakdown_rate: float = 0

    def __post_init__(self) -> None:
        problems = []
        for one in fields(self):
            value = getattr(self, one.name)
            most = _MOST_SPREAD if one.name.endswith("spread") else _MOST_RATE
            if not 0 <= value <= most:
                flag = "--" + one.name.replace("_", "-")
                problems.append(
                    tr("{flag} {value}: expected a number from 0 to {most}", flag=flag, value=value, most=most)
                )
        if problems:
            raise InputError(*problems)

    @property
    def is_random(self) -> bool:
        """Whether anything is left to chance."""
        return any(getattr(self, one.name) for one in fields(self))


@dataclass(frozen=True)
class Draws:
    """The luck of one run, from the minute `start` to `end`.

    Each draw is keyed by the vessel and the day, and never by what was drawn before. So every rule meets the same.
    """

    chance: Chance
    seed: int
    run: int
    start: int
    end: int

    def burn(self, dredger: str, day: int) -> Fraction:
        """The factor on a dredger's burn."""
        variance = _variance(self.chance.burn_spread) / 2
        return _rounded(self._factor(variance, "burn", dredger) * self._factor(variance, "burn", dredger, day))

    def travel(self, tanker: str, day: int, homeward: bool) -> Fraction:
        """The factor on a tanker's minutes in open water."""
        return _rounded(self._factor(_variance(self.chance.travel_spread), "travel", tanker, day, homeward))

    def service(self, dredger: str, day: int) -> Fraction:
        """The factor on a service's minutes."""
        return _rounded(self._factor(_variance(self.chance.service_spread), "service", dredger, day))

    def fogs(self) -> tuple[Period, ...]:
        """When no tanker may sail."""
        return self._mishaps(self.chance.fog_rate, _FOG_HOURS, "fog")

    def tanker_breakdowns(self, tanker: str) -> tuple[Period, ...]:
        """When a tanker is out of service."""
        return self._mishaps(self.chance.tanker_breakdown_rate, _TANKER_HOURS, "tanker", tanker)

    def dredger_breakdowns(self, dredger: str) -> tuple[Period, ...]:
        """When a dredger is stopped."""
        return self._mishaps(self.chance.dredger_breakdown_rate, _DREDGER_HOURS, "dredger", dredger)

    def _source(self, *key: object) -> random.Random:
        """The generator for a `key`. Only its `random` is used: nothing else is the same in every Python."""
        return random.Random(repr((self.seed, self.run, *key)))

    def _factor(self, variance: float, *key: object) -> float:
        """A lognormal factor of mean 1, whose logarithm has this variance."""
        if not variance:
            return 1
        normal = NormalDist().inv_cdf(self._source(*key).random() or 0.5)
        return math.exp(math.sqrt(variance) * normal - variance / 2)

    def _mishaps(self, rate: float, hours: tuple[int, int], *key: object) -> tuple[Period, ...]:
        """Periods of so many `hours` that come at random, at `rate` a week of the time between them."""
        source = self._source(*key)
        shortest, longest = hours
        periods = []
        clock = self.start
        while rate:
            gap = -math.log1p(-source.random()) * WEEK / rate
            if clock + gap + 1 >= self.end:
                break
            begins = clock + math.floor(gap) + 1
            clock = begins + round(_HOUR * (shortest + source.random() * (longest - shortest)))
            periods.append((begins, clock))
        return tuple(periods)


def _variance(spread: float) -> float:
    return math.log1p(spread**2)


def _rounded(factor: float) -> Fraction:
    return Fraction(max(round(1000 * factor), 1), 1000)
