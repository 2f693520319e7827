"""The forecast: each tanker sailed on from its last known place, by the schedule in force."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from fuelrun.fleet.books.ledger import Ledger
from fuelrun.fleet.forecast.handover import adoption_at
from fuelrun.fleet.forecast.steps import Step, Visit
from fuelrun.fleet.storage.fleet_file import FleetFile
from fuelrun.fleet.wording.fact_words import vessel_name, when
from fuelrun.wording.numbers import figure
from scenarios.formats.facts import fact_data
from scenarios.model.fact import Fact, in_order
from scenarios.model.place import Mark
from scenarios.model.schedule import Schedule
from scenarios.text.messages import unfilled
from scenarios.text.numbers import Exact

_EXPECTED = {
    "loaded": unfilled("{tanker} was to have loaded {litres} L by {time}"),
    "left": unfilled("{tanker} was to leave the base at {time}"),
    "served": unfilled("{tanker} was to serve {dredger} with {litres} L at about {time}"),
    "passed": unfilled("{tanker} passed {dredger} at about {time}, and cannot have served it"),
    "home": unfilled("{tanker} was to be home at about {time}"),
}


class Unconfirmed(NamedTuple):
    """A step of the schedule that should have been taken by now, and that nobody has reported.

    Attributes:
        visit: The step with its estimated times.
        is_behind: Whether a later fact puts the tanker beyond it. Then the forecast does not count its litres.
            Otherwise only the clock has overtaken it, and the forecast takes it as made.
    """

    visit: Visit
    is_behind: bool

    @property
    def fact(self) -> Fact:
        """The estimated fact that confirms it. For a call that cannot have been made, that is a `passed`."""
        return self.visit.fact

    @property
    def denial(self) -> Fact | None:
        """The estimated `passed` that denies a call."""
        return self.visit.passing if self.visit.step.kind == "served" else None

    @property
    def words(self) -> str:
        """A sentence without its full stop."""
        fact = self.fact
        return _EXPECTED[fact.kind](
            tanker=vessel_name(fact.tanker),
            dredger=vessel_name(fact.dredger),
            litres=figure(fact.litres),
            time=when(fact.minute),
        )

    @property
    def data(self) -> dict[str, Any]:
        """As JSON: the fact that confirms it, which `report --file` would take."""
        return fact_data(self.fact)


@dataclass(frozen=True)
class Forecast:
    """What a fleet's schedule leads one to expect at a minute.

    Attributes:
        time: That minute.
        schedule: The one in force, if there is any.
        unconfirmed: In order of time.
        ahead: The steps that are still to come, in order of time, with the litres that will fit.
        missed: The calls that were not made and will not be: the tanker turned back, broke down or had nothing to give.
        dry_at: When each dredger first stands dry from now on, or ran dry. None if that is not within the schedule.
            Where no schedule reaches beyond `time`, the forecast adds nothing to the facts' own dry times.
    """

    time: int
    schedule: Schedule | None = None
    unconfirmed: tuple[Unconfirmed, ...] = ()
    ahead: tuple[Visit, ...] = ()
    missed: tuple[Step, ...] = ()
    dry_at: Mapping[str, Exact | None] = field(default_factory=dict)

    @property
    def expected(self) -> list[Visit]:
        """The steps that it counts on: those that only the clock has overtaken, and then those `ahead`."""
        return [*(one.visit for one in self.unconfirmed if not one.is_behind), *self.ahead]

    @property
    def end(self) -> int:
        """The last minute that the schedule speaks for, with its tankers as late as they are."""
        if not self.schedule:
            return self.time
        return max([self.schedule.end, *(visit.minute for visit in self.ahead)])

    def next_of(self, tanker: str) -> Visit | None:
        """A tanker's next call or departure."""
        coming = (visit for visit in self.ahead if visit.step.tanker == tanker)
        return next((visit for visit in coming if visit.step.kind in ("served", "left")), None)

    def call_at(self, dredger: str, tanker: str = "") -> Visit | None:
        """The call that a delivery means, if it is reported at `time` with no litres.

        Of the unreported calls at the dredger, by that tanker if it has any, it is the one nearest in time.
        """
        visits = [*(one.visit for one in self.unconfirmed), *self.ahead]
        visits += [Visit(step, step.planned, step.planned, Mark()) for step in self.missed if step.litres]
        calls = [visit for visit in visits if visit.step.dredger == dredger]
        own = [visit for visit in calls if visit.step.tanker == tanker]
        return min(own or calls, key=lambda visit: abs(visit.minute - self.time), default=None)


def schedule_in_force(file: FleetFile, minute: int) -> Schedule | None:
    """The schedule that a fleet sails by at a minute."""
    adoption = adoption_at(file, minute)
    return adoption.schedule if adoption else None


def forecast_of(file: FleetFile, ledger: Ledger) -> Forecast:
    """The forecast at the time of a `ledger` of this file. It reads only the facts since the schedule began."""
    now = ledger.time or 0
    adoption = adoption_at(file, now)
    if not adoption:
        return Forecast(now, dry_at=_up_to(now, ledger.empty_times()))
    from fuelrun.fleet.forecast.outlook import outlook_of  # here, so that a fleet with no schedule does not wait

    outlook = outlook_of(file, ledger, adoption, now)
    unconfirmed = [Unconfirmed(visit, is_behind=True) for visit in outlook.behind]
    unconfirmed += [Unconfirmed(visit, is_behind=False) for visit in outlook.ahead if visit.is_overdue(now)]
    unconfirmed.sort(key=lambda one: in_order(one.fact))
    ahead = tuple(visit for visit in outlook.ahead if not visit.is_overdue(now))
    forecast = Forecast(now, adoption.schedule, tuple(unconfirmed), ahead, tuple(outlook.missed))
    return replace(forecast, dry_at=_up_to(max(forecast.end, now), outlook.dry_at(now)))


def _up_to(end: int, dry_at: dict[str, Exact | None]) -> dict[str, Exact | None]:
    """The same dry times, with None for each that is after `end`."""
    beyond = [name for name, minute in dry_at.items() if minute is not None and minute > end]
    return dry_at | dict.fromkeys(beyond)
