"""An open fleet as a report finds it: its ledger, the clock, and how far its facts have come."""

from datetime import datetime

from fuelrun.fleet.books.doubts import MAY_BE_FORESEEN
from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.forecast.forecast import Forecast, forecast_of
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.fact_words import when_in_full
from fuelrun.fleet.wording.typed_time import clock_minute, is_near_the_clock, read_time
from scenarios.model.calendar import DAY
from scenarios.model.fact import FACT_KINDS
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

HAPPENED = [kind for kind in FACT_KINDS if kind not in MAY_BE_FORESEEN]
_LOOKED_BACK = 7 * DAY


def asked_minute(file: FleetFile, time: str | datetime | None) -> int:
    """The minute that a `--time` asks about. The default is the clock, or the fleet's first minute if that is later."""
    span = file.span()
    if not span:
        raise InputError(tr("the fleet has no standing facts; enter a sheet with `fuelrun fleet SHEET`"))
    first, last = span
    minute = max(clock_minute(), first)
    if time is not None:
        minute = read_time("--time", time, clock_minute(), latest=last)
    if minute < first:
        raise InputError(tr("--time is before the fleet's first fact, at {time}", time=when_in_full(first)))
    return minute


class Present:
    """A fleet before an entry.

    Attributes:
        file: Its file.
        clock: The computer's, as a minute.
        ledger: That at its last fact.
        latest: The minute of its latest fact, leaving aside what is only foreseen, such as next month's price.
    """

    def __init__(self, file: FleetFile, clock: int, ledger: Ledger | None = None) -> None:
        """`ledger` is the file's at its last fact, if that is at hand."""
        self.file = file
        self.clock = clock
        self.ledger = ledger or file.ledger()
        self.latest = self._latest()
        self._forecasts: dict[int, Forecast] = {}

    def _latest(self) -> int:
        last = self.ledger.last_fact
        if last is None:
            return self.clock
        if last <= self.clock:
            return last
        ahead = self.file.facts(max(self.clock, last - _LOOKED_BACK), kinds=HAPPENED)
        if ahead:
            return ahead[-1].minute
        first, _ = self.file.span() or (last, last)
        if first <= self.clock:
            return self.clock
        return last

    @property
    def minute(self) -> int:
        """What "now" is for this fleet: the clock, unless its facts are ahead of that or of another season."""
        if is_near_the_clock(self.latest, self.clock):
            return max(self.clock, self.latest)
        return self.latest

    def ledger_at(self, minute: int) -> Ledger:
        """A ledger with the facts up to a minute, which need not have been run to it."""
        if self.ledger.last_fact is None or minute >= self.ledger.last_fact:
            return self.ledger
        return self.file.ledger(minute)

    def forecast_at(self, minute: int) -> Forecast:
        """The forecast at a minute. With no schedule in force it is empty, and costs nothing."""
        if self.file.schedule_data(minute) is None:
            return Forecast(minute)
        if minute not in self._forecasts:
            self._forecasts[minute] = forecast_of(self.file, self.file.ledger(minute))
        return self._forecasts[minute]

    def forecast_about(self, minute: int) -> Forecast:
        """What a report of a minute may be about. If no schedule reached so far, a later one may have taken it over."""
        then = self.forecast_at(minute)
        if minute >= self.minute or (then.schedule and minute <= then.schedule.end):
            return then
        return Forecast(minute, unconfirmed=self.forecast_at(self.minute).unconfirmed)
