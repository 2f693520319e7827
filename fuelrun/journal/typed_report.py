"""A report as a dispatcher types it."""

import re
from dataclasses import dataclass
from datetime import timedelta

from fuelrun.planning.typed_position import check_lock
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import figure, wall_time, when
from fuelrun.wording.plans import tanker_name
from scenarios.model.calendar import DAY
from scenarios.model.journal import REPORT_KINDS, Journal, RadioReport, ReportKind
from scenarios.model.kilometres import place_at_km
from scenarios.model.names import Warn, matching_names, names_of, silently
from scenarios.model.scenario import DIRECTIONS, Direction, Scenario
from scenarios.text import limits
from scenarios.text.dates import is_bare_time, read_date_time, read_minute
from scenarios.text.errors import InputError, first_few, quoted, suggestion
from scenarios.text.messages import layout, tr
from scenarios.text.numbers import Exact, exact
from scenarios.text.quantities import typed_number

_ABOUT_A_DREDGER = ("passed", "arrived", "served", "reading")
_WITH_DIRECTION = ("km", "passed", "arrived", "served")
Typed = int | float | str | None


@dataclass(frozen=True)
class TypedReport:
    """The flags of `fuelrun report`. `subject` is what follows the kind's own: a dredger, a kilometre or minutes."""

    kind: ReportKind
    time: int | str
    subject: Typed = None
    litres: Typed = None  # delivered, or aboard
    direction: Direction | None = None
    past_lock: bool = False
    tanker: int | str | None = None

    def read(self, journal: Journal, warn: Warn = silently) -> RadioReport:
        """The report as a journal keeps it. A time of day is put on the nearest day."""
        self._check_flags()
        scenario = journal.scenario
        time = read_report_time(journal, self.time, warn)
        if self.kind == "halt":
            return self._halt(journal, time)
        dredger = 0
        if self.kind in _ABOUT_A_DREDGER:
            dredger = find_by_part(scenario, str(self.subject), warn)
        if self.kind == "reading":
            if self.tanker is not None:
                warn(tr("a reading is of the dredger's own tank, so --tanker is left out"))
            return RadioReport("reading", time, dredger=dredger, litres=_fuel(scenario, dredger, self.litres))
        tanker = _tanker(journal, self.tanker, dredger)
        km = None
        if self.kind == "km":
            km = exact(typed_number("--km", self.subject or 0))
        check_lock(scenario, km, self.past_lock, warn)
        if km is not None and not scenario.several_trips:  # for its plainer refusals, which hold on either way
            place_at_km(scenario.reach(1, 0), km, "back", self.past_lock)
        litres = None
        if self.kind == "served":
            litres = _delivered(scenario, tanker, dredger, self.litres)
        return RadioReport(self.kind, time, tanker, dredger, km, self.direction, self.past_lock, litres)

    def _halt(self, journal: Journal, time: int) -> RadioReport:
        minutes = _halt_minutes(self.subject)
        if self.tanker is None:
            return RadioReport("halt", time, minutes=minutes)
        return RadioReport("halt", time, _tanker(journal, self.tanker, 0), minutes=minutes, halts_one=True)

    def _check_flags(self) -> None:
        if self.kind not in REPORT_KINDS:
            hint = suggestion(str(self.kind), REPORT_KINDS)
            raise InputError(tr("there is no kind of report {kind}; {hint}", kind=quoted(self.kind), hint=hint))
        if self.direction not in (None, *DIRECTIONS):
            raise InputError(tr("the direction is {direction}; expected out or back", direction=quoted(self.direction)))
        if self.direction and self.kind not in _WITH_DIRECTION:
            raise InputError(tr("--direction goes with --km, --passed, --arrived or --served"))
        if self.litres is not None and self.kind not in ("served", "reading"):
            raise InputError(tr("--litres goes with --served, and --fuel with --reading"))
        if self.subject in (None, "") and self.kind not in ("left", "home"):
            raise InputError(tr("--{kind} needs a value", kind=self.kind))


def is_time_of_day(journal: Journal, typed: int | str) -> bool:
    """Whether a typed time gives the hour but not the day."""
    text = str(typed).strip()
    has_clock = wall_time(journal.scenario, journal.latest) is not None
    return has_clock and not text.lstrip("+-").isdigit() and is_bare_time(text)


def read_report_time(journal: Journal, typed: int | str, warn: Warn = silently, flag: str = "--time") -> int:
    """The minute that a typed time means. A time of day alone is the one nearest to the latest report."""
    scenario = journal.scenario
    text = str(typed).strip()
    latest = wall_time(scenario, journal.latest)
    if latest and is_time_of_day(journal, typed):
        ahead = (read_date_time(flag, text, latest) - latest) // timedelta(minutes=1) % DAY
        if ahead > DAY // 2:
            ahead -= DAY
        return journal.latest + ahead
    minute = read_minute(flag, text, scenario.start)
    if abs(minute) > limits.TRIP_MINUTES:
        raise InputError(
            tr(
                "{flag} {text}: expected a time within {limit:,} minutes of departure",
                flag=flag,
                text=quoted(text),
                limit=limits.TRIP_MINUTES,
            )
        )
    if scenario.start and isinstance(typed, str) and re.fullmatch(r"([01]?[0-9]|2[0-3])[0-5][0-9]", text):
        warn(
            tr(
                "{text} is taken as minutes from departure, which is {time}; for a time of day write {clock}",
                text=text,
                time=when(scenario, minute),
                clock=f"{text[:-2]:0>2}:{text[-2:]}",
            )
        )
    return minute


def find_by_part(scenario: Scenario, text: str, warn: Warn = silently) -> int:
    """The dredger that a text means: a position from 1 to n, a name, or any part that only one name has."""
    names = names_of(scenario)
    text = text.strip()
    if re.fullmatch(r"[0-9]{1,9}", text) and 1 <= (number := int(text)) <= len(names):
        pattern = rf"(?<![0-9])0*{number}(?![0-9])"
        others = [name for at, name in enumerate(names, 1) if at != number and re.search(pattern, name)]
        if others:
            warn(
                tr(
                    "{number} is taken as position {number} ({name}); for {other}, type more of its name",
                    number=number,
                    name=dredger_name(scenario, number),
                    other=quoted(others[0]),
                )
            )
        return number
    found = matching_names(names, text)
    if len(found) == 1:
        return found[0]
    if found:
        choices = first_few([names[number - 1] for number in found], 8)
        raise InputError(tr("{text} is part of several names: {names}", text=quoted(text), names=choices))
    problem = tr(
        "there is no dredger {given}: give a position from 1 to {size} or a name", given=quoted(text), size=len(names)
    )
    raise InputError(layout("{problem}; {hint}", problem=problem, hint=suggestion(text, names)))


def _tanker(journal: Journal, typed: int | str | None, dredger: int) -> int:
    """The tanker that is named, or else the only one that sails, or the one that is to serve that dredger."""
    scenario = journal.scenario
    tankers = scenario.river.tankers
    sailing = sorted(journal.plan.sailing_tankers)
    choices = first_few([tanker_name(scenario, number) for number in sailing], limits.TANKERS)
    if typed is None:
        plans = [journal.plan, *(one.replaced for one in reversed(journal.adopted))]  # a short load may have dropped it
        own = [trip.tanker for plan in plans for trip in plan.trips if dredger in trip.members][:1] or sailing
        if len(own) > 1:
            raise InputError(tr("say which tanker, with --tanker: {names}", names=choices))
        return own[0]
    text = str(typed).strip()
    numbers = [number for number in range(1, len(tankers) + 1) if text == str(number)]
    found = numbers or matching_names([tanker.name for tanker in tankers], text)
    if len(found) != 1:
        raise InputError(tr("--tanker {given}: expected one of {names}", given=quoted(text), names=choices))
    return found[0]


def _litres(flag: str, typed: int | float | str) -> Exact:
    litres = exact(typed_number(flag, typed))
    if litres < 0:
        raise InputError(tr("{flag} {given}: expected litres, 0 or more", flag=flag, given=quoted(typed)))
    return litres


def _delivered(scenario: Scenario, tanker: int, dredger: int, typed: Typed) -> Exact | None:
    if typed is None:
        if dredger in scenario.left_out:
            raise InputError(tr("the plan has no fuel for {name}; give --litres", name=dredger_name(scenario, dredger)))
        return None
    litres = _litres("--litres", typed)
    capacity = scenario.river.tankers[tanker - 1].capacity
    if not litres:
        raise InputError(tr("--litres 0 is no delivery; report the dredger with --passed"))
    if capacity is not None and litres > capacity:
        raise InputError(
            tr("--litres {given}: the tanker holds only {capacity} L", given=figure(litres), capacity=figure(capacity))
        )
    return litres


def _fuel(scenario: Scenario, dredger: int, typed: Typed) -> Exact:
    if typed is None:
        raise InputError(tr("--reading needs --fuel, the litres aboard"))
    litres = _litres("--fuel", typed)
    tank = scenario.dredger(dredger).tank
    if tank is not None and litres > tank:
        raise InputError(
            tr(
                "--fuel {given}: the tank of {name} holds only {tank} L",
                given=figure(litres),
                name=dredger_name(scenario, dredger),
                tank=figure(tank),
            )
        )
    return litres


def _halt_minutes(typed: Typed) -> int:
    minutes = typed_number("--halt", typed or 0)
    if minutes != int(minutes) or not 0 < minutes <= limits.TRIP_MINUTES:
        raise InputError(tr("--halt {given}: expected whole minutes, above 0", given=quoted(typed)))
    return int(minutes)
