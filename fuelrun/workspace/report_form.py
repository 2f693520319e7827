"""The fields of a report: what they most likely hold, and what was typed into them."""

from contextlib import suppress
from pathlib import Path

from fuelrun.journal.journal_file import tried
from fuelrun.journal.status import Status, StopStatus, TankerStatus
from fuelrun.journal.typed_report import TypedReport, find_by_part, read_report_time
from fuelrun.wording.diagram import km_of
from fuelrun.wording.numbers import wall_time
from fuelrun.wording.text import safe
from fuelrun.workspace.form_values import is_yes, typed_direction
from scenarios.formats.journal import load_journal
from scenarios.model.calendar import DAY
from scenarios.model.journal import Journal, ReportKind
from scenarios.model.plan import Stop
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError
from scenarios.text.messages import layout, tr
from scenarios.text.numbers import written

_KEYS: dict[ReportKind, tuple[str, ...]] = {
    "served": ("dredger", "time", "litres", "direction", "tanker"),
    "arrived": ("dredger", "time", "direction", "tanker"),
    "passed": ("dredger", "time", "direction", "tanker"),
    "km": ("km", "time", "direction", "past_lock", "tanker"),
    "left": ("time", "tanker"),
    "home": ("time", "tanker"),
    "reading": ("dredger", "time", "fuel"),
    "halt": ("minutes", "time"),
}
_OVERDUE = 180  # minutes after which a stop is more likely to have gone unreported than to be late
_USUAL_HALT = 60


def likely_stop(status: Status) -> int:
    """The index of the stop that the next report is most likely about."""
    stops = status.stops
    open_ones = [index for index, one in enumerate(stops) if one.source == "expected"]
    due = [index for index in open_ones if stops[index].stop.completes >= status.time - _OVERDUE]
    if due:
        return min(due, key=lambda index: stops[index].stop.completes)
    return max(open_ones or range(len(stops)), key=lambda index: stops[index].stop.completes, default=0)


class ReportFields:
    """The time on offer is the status's own if that `is_now`, and otherwise when the event is expected."""

    def __init__(self, status: Status, kind: ReportKind, stop: Stop | None, *, is_now: bool) -> None:
        self.kind = kind
        self._status = status
        self._scenario = scenario = status.past.scenario
        self._stop = stop
        self._is_now = is_now
        unused = {"tanker": len(status.tankers) == 1, "past_lock": not scenario.river.locks}
        self.keys = [key for key in _KEYS[kind] if not unused.get(key)]

    def likely(self) -> dict[str, str]:
        """A tank's reading is left empty, so that our own estimate is never recorded as one."""
        texts = dict.fromkeys(self.keys, "")
        if "dredger" in texts:
            texts["dredger"] = _name_to_type(self._scenario, self._stop.dredger) if self._stop else ""
        elif "tanker" in texts:
            texts["tanker"] = _tanker_to_type(self._scenario, self._likely_tanker())
        if "minutes" in texts:
            texts["minutes"] = str(_USUAL_HALT)
        return texts | self.following(texts)

    def following(self, typed: dict[str, str]) -> dict[str, str]:
        """What goes with the dredger and the tanker that are typed."""
        stop, tanker = self._stop_of(typed), self._tanker_of(typed)
        texts = {"time": time_to_type(self._status.journal, self._minute(stop, tanker))}
        if self.kind == "served":
            texts["litres"] = str(written(stop.litres)) if stop and stop.litres else ""
        if self.kind == "km":
            km = km_of(self._scenario, tanker.afloat.place)
            texts["km"] = "" if km is None else str(round(km))
        return texts

    def report(self, typed: dict[str, str]) -> TypedReport:
        """Litres that are left as they were offered are recorded as "as planned"."""
        litres = typed.get("litres") or typed.get("fuel") or None
        if litres == self.following(typed).get("litres"):
            litres = None
        return TypedReport(
            self.kind,
            typed["time"],
            typed.get("dredger") or typed.get("km") or typed.get("minutes"),
            litres,
            typed_direction(typed["direction"]) if typed.get("direction") else None,
            is_yes(tr("Past the lock"), typed.get("past_lock") or "no"),
            typed.get("tanker") or None,
        )

    def _likely_tanker(self) -> int:
        """The first that is due to leave or to come home. For any other report, that of the chosen stop."""
        if self.kind in ("left", "home"):
            return min(self._status.tankers, key=self._turn_at_the_base).afloat.tanker
        return self._stop.tanker if self._stop else self._status.tankers[0].afloat.tanker

    def _turn_at_the_base(self, tanker: TankerStatus) -> tuple[bool, int]:
        minute = self._next_at_the_base(tanker.afloat.tanker)
        return minute is None, minute or 0

    def _next_at_the_base(self, number: int) -> int | None:
        """Its first departure, or its first return, that comes after every report of where it was."""
        course = next(course for course in self._status.voyage.courses if course.tanker == number)
        own = [one for one in self._status.journal.facts if one.tanker == number and one.places_tanker]
        said = {one.time for one in own if one.kind == self.kind}
        minutes = (trip.departs if self.kind == "left" else trip.home for trip in course.trips)
        return next((m for m in minutes if m not in said and all(m >= one.time for one in own)), None)

    def _minute(self, stop: Stop | None, tanker: TankerStatus) -> int:
        now = self._status.time
        if self._is_now or self.kind in ("km", "reading", "halt"):
            return now
        if self.kind in ("left", "home"):
            minute = self._next_at_the_base(tanker.afloat.tanker)
            return now if minute is None else minute
        if not stop:
            return now
        return stop.completes if self.kind == "served" else stop.arrives

    def _stop_of(self, typed: dict[str, str]) -> Stop | None:
        """Of a dredger's two stops: the chosen one, or else the first that has not been reported."""
        try:
            number = find_by_part(self._scenario, typed.get("dredger", ""))
        except InputError:
            return None
        own: list[StopStatus] = [one for one in self._status.stops if one.stop.dredger == number]
        own.sort(key=lambda one: (one.source == "reported", one.stop != self._stop))
        return own[0].stop if own else None

    def _tanker_of(self, typed: dict[str, str]) -> TankerStatus:
        number = self._likely_tanker()
        with suppress(InputError):
            number = TypedReport("left", 0, tanker=typed.get("tanker") or None).read(self._status.journal).tanker
        tankers = self._status.tankers
        return next((one for one in tankers if one.afloat.tanker == number), tankers[0])


def doubts_about(path: Path, typed: TypedReport) -> list[str]:
    """What to ask before a report is written: how it was read, if that may be a slip, and what makes it doubtful.

    Raises:
        InputError: If the report cannot be true, or the file cannot be read.
    """
    journal = load_journal(path)
    questions = tried(journal, typed).questions
    readings: list[str] = []
    typed.read(journal, readings.append)
    return [*readings, *questions]


def time_to_type(journal: Journal, minute: int) -> str:
    """The time of day alone, wherever it would be read back as this minute."""
    if not (moment := wall_time(journal.scenario, minute)):
        return str(minute)
    brief = f"{moment:%H:%M}"
    return brief if read_report_time(journal, brief) == minute else layout("{moment:%Y-%m-%d %H:%M}", moment=moment)


def likely_next_start(status: Status) -> str:
    """This trip's hour of departure, on the first day on which every tanker is home by then."""
    minute = -(-status.voyage.plan.returns_at // DAY) * DAY
    moment = wall_time(status.past.scenario, minute)
    return layout("{moment:%Y-%m-%d %H:%M}", moment=moment) if moment else str(minute)


def _name_to_type(scenario: Scenario, number: int) -> str:
    """Its position, where the name would be read as another dredger's."""
    name = safe(scenario.dredger(number).name)
    with suppress(InputError):
        if find_by_part(scenario, name) == number:
            return name
    return str(number)


def _tanker_to_type(scenario: Scenario, number: int) -> str:
    name = scenario.river.tankers[number - 1].name
    return name if name and name == safe(name).strip() and not name.isdigit() else str(number)
