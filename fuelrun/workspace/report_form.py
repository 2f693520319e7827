"""The fields of a report: what they most likely hold, and what was typed into them."""

import math
from contextlib import suppress
from pathlib import Path

from fuelrun.journal.report_trial import tried
from fuelrun.journal.status import Status, TankerStatus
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
from scenarios.text.numbers import Exact, written

_KEYS: dict[ReportKind, tuple[str, ...]] = {
    "served": ("dredger", "time", "litres", "direction", "tanker"),
    "arrived": ("dredger", "time", "direction", "tanker"),
    "passed": ("dredger", "time", "direction", "tanker"),
    "km": ("km", "time", "direction", "past_lock", "tanker"),
    "left": ("time", "tanker"),
    "home": ("time", "tanker"),
    "reading": ("dredger", "time", "fuel"),
    "halt": ("minutes", "time", "tanker"),
}
_OVERDUE = 180  # minutes after which a stop is more likely to have gone unreported than to be late
_USUAL_HALT = 60


def likely_stop(status: Status) -> int:
    """The index of the stop that the next report is most likely about."""
    times = [one.stop.completes for one in status.stops]
    expected = [index for index, one in enumerate(status.stops) if one.source == "expected"]
    due = [index for index in expected if times[index] >= status.time - _OVERDUE]
    if due:
        return min(due, key=lambda index: times[index])
    candidates = expected or range(len(times))
    return max(candidates, key=lambda index: times[index], default=0)


class ReportFields:
    """The fields of a report of one `kind`, filled in for the chosen `stop`.

    The time on offer is that of `status` if that `is_now`, and otherwise when the event is expected.
    """

    def __init__(self, status: Status, kind: ReportKind, stop: Stop | None, *, is_now: bool) -> None:
        self.kind = kind
        self._status = status
        self._scenario = status.scenario
        self._stop = stop
        self._is_now = is_now
        unused = set()
        if len(status.tankers) == 1:
            unused.add("tanker")
        if not self._scenario.river.locks:
            unused.add("past_lock")
        self.keys = [key for key in _KEYS[kind] if key not in unused]

    def likely(self) -> dict[str, str]:
        """The text that each field starts with, by its key.

        A tank's reading is left empty, so that our own estimate is never recorded as one.
        """
        texts = dict.fromkeys(self.keys, "")
        if "dredger" in texts:
            if self._stop:
                texts["dredger"] = _name_to_type(self._scenario, self._stop.dredger)
        elif "tanker" in texts and self.kind != "halt":
            texts["tanker"] = _tanker_to_type(self._scenario, self._likely_tanker())
        if "minutes" in texts:
            texts["minutes"] = str(_USUAL_HALT)
        return texts | self.following(texts)

    def following(self, typed: dict[str, str]) -> dict[str, str]:
        """The texts of the fields that follow from the dredger and the tanker in `typed`."""
        stop = self._typed_stop(typed)
        tanker = self._typed_tanker(typed)
        texts = {"time": time_to_type(self._status.journal, self._likely_minute(stop, tanker))}
        if self.kind == "served":
            texts["litres"] = ""
            if stop and (litres := self._likely_litres(stop)):
                texts["litres"] = str(written(litres))
        if self.kind == "km":
            km = km_of(self._scenario, tanker.afloat.place)
            texts["km"] = "" if km is None else str(round(km))
        return texts

    def report(self, typed: dict[str, str]) -> TypedReport:
        """The report that the `typed` fields make. Litres left as they were offered are recorded as planned."""
        litres = typed.get("litres") or typed.get("fuel") or None
        if litres == self.following(typed).get("litres"):
            litres = None
        direction = None
        if typed.get("direction"):
            direction = typed_direction(typed["direction"])
        return TypedReport(
            self.kind,
            typed["time"],
            typed.get("dredger") or typed.get("km") or typed.get("minutes"),
            litres,
            direction,
            is_yes(tr("Past the lock"), typed.get("past_lock") or "no"),
            typed.get("tanker") or None,
        )

    def _likely_litres(self, stop: Stop) -> Exact | None:
        """The litres of a stop or, if that is reported already, those that a top-up would still have to bring."""
        is_reported = any(one.stop == stop and one.source == "reported" for one in self._status.stops)
        order = self._scenario.dredger(stop.dredger).order
        if not is_reported or not order:
            return stop.litres
        had = sum(call.litres or 0 for call in self._status.past.calls if call.dredger == stop.dredger)
        return max(order - had, 0)

    def _likely_tanker(self) -> int:
        """The number of the tanker next due to leave or come home or, for any other report, of the chosen stop's."""
        if self.kind in ("left", "home"):
            return min(self._status.tankers, key=self._turn_at_the_base).afloat.tanker
        if self._stop:
            return self._stop.tanker
        return self._status.tankers[0].afloat.tanker

    def _turn_at_the_base(self, tanker: TankerStatus) -> float:
        """A key that sorts tankers by when they next leave or come home, with those that never do last."""
        minute = self._next_at_the_base(tanker.afloat.tanker)
        return math.inf if minute is None else minute

    def _next_at_the_base(self, number: int) -> int | None:
        """The minute of tanker `number`'s first departure, or return, after every report of where it was."""
        trips = [trip for trip in self._status.outcome.trips if trip.tanker == number]
        own = [one for one in self._status.journal.facts if one.tanker == number and one.places_tanker]
        reported = {one.time for one in own if one.kind == self.kind}
        for trip in trips:
            minute = trip.departs if self.kind == "left" else trip.home
            if minute not in reported and all(minute >= one.time for one in own):
                return minute
        return None

    def _likely_minute(self, stop: Stop | None, tanker: TankerStatus) -> int:
        now = self._status.time
        if self._is_now or self.kind in ("km", "reading", "halt"):
            return now
        if self.kind in ("left", "home"):
            minute = self._next_at_the_base(tanker.afloat.tanker)
            return now if minute is None else minute
        if not stop:
            return now
        if self.kind == "served":
            return stop.completes
        return stop.arrives

    def _typed_stop(self, typed: dict[str, str]) -> Stop | None:
        """The stop at the dredger that is typed. Of two, the one not yet reported, and then the chosen one."""
        try:
            number = find_by_part(self._scenario, typed.get("dredger", ""))
        except InputError:
            return None
        own = [one for one in self._status.stops if one.stop.dredger == number]
        if not own:
            return None
        return min(own, key=lambda one: (one.source == "reported", one.stop != self._stop)).stop

    def _typed_tanker(self, typed: dict[str, str]) -> TankerStatus:
        """The tanker that is typed, read as a report would read it, or else the likely one."""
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
    """`minute` as it would be typed into a report: the time of day alone, wherever that reads back the same."""
    moment = wall_time(journal.scenario, minute)
    if not moment:
        return str(minute)
    brief = f"{moment:%H:%M}"
    if read_report_time(journal, brief) == minute:
        return brief
    return layout("{moment:%Y-%m-%d %H:%M}", moment=moment)


def likely_next_start(status: Status) -> str:
    """The next trip's likely departure: this trip's hour, on the first day on which every tanker is home by then."""
    minute = math.ceil(status.outcome.plan.returns_at / DAY) * DAY
    moment = wall_time(status.scenario, minute)
    if not moment:
        return str(minute)
    return layout("{moment:%Y-%m-%d %H:%M}", moment=moment)


def _name_to_type(scenario: Scenario, number: int) -> str:
    """The name of dredger `number`, or its number where the name would be read as another dredger's."""
    name = safe(scenario.dredger(number).name)
    with suppress(InputError):
        if find_by_part(scenario, name) == number:
            return name
    return str(number)


def _tanker_to_type(scenario: Scenario, number: int) -> str:
    """The name of tanker `number`, or its number where the name cannot be typed back as it is."""
    name = scenario.river.tankers[number - 1].name
    if name and name == safe(name).strip() and not name.isdigit():
        return name
    return str(number)
