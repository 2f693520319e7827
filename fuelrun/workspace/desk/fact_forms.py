"""The short form of each kind of fact: its fields, what they start with, and the report that they make."""

from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from fuelrun.fleet.forecast.steps import Visit
from fuelrun.fleet.reports.report_flags import SAYS, ReportFlags, key_of
from fuelrun.fleet.reports.typed_names import find_name
from fuelrun.fleet.reports.which_tanker import which_tanker
from fuelrun.fleet.status.fleet_status import FleetStatus
from fuelrun.workspace.desk.entry import TypedEntry
from fuelrun.workspace.desk.figure_forms import typed_text
from fuelrun.workspace.desk.form_fields import fleet_time_to_type
from fuelrun.workspace.desk.vessels import Vessel, likely_dredger
from fuelrun.workspace.form_field import Field
from fuelrun.workspace.form_values import is_yes, typed_direction
from scenarios.formats.facts import time_data
from scenarios.model.fact import Fact, Subject
from scenarios.model.schedule import LITRES_STEP
from scenarios.text.errors import InputError
from scenarios.text.messages import in_context, tr
from scenarios.text.numbers import written


class FormKind(NamedTuple):
    """A kind of fact's form: its `title`, the sort of vessel that it is `about`, and the flags that are its fields."""

    title: str
    about: Literal["dredger", "tanker", ""]
    flags: tuple[str, ...]


FORM_KINDS = {
    "served": FormKind(tr("The tanker has served a dredger"), "dredger", ("served", "time", "litres", "tanker")),
    "arrived": FormKind(tr("The tanker has come alongside a dredger"), "dredger", ("arrived", "time", "tanker")),
    "passed": FormKind(tr("The tanker has passed a dredger with no delivery"), "dredger", ("passed", "time", "tanker")),
    "reading": FormKind(tr("A dredger has read its tank"), "dredger", ("reading", "time", "fuel")),
    "order": FormKind(tr("A dredger orders fuel"), "dredger", ("order", "litres", "due", "time")),
    "moved": FormKind(tr("A dredger has moved"), "dredger", ("moved", "to", "time")),
    "stopped": FormKind(tr("A dredger has stopped work"), "dredger", ("stopped", "time")),
    "working": FormKind(tr("A dredger works again, or at a new rate"), "dredger", ("working", "time", "burn")),
    "left": FormKind(tr("The tanker has left the base"), "tanker", ("time", "tanker")),
    "home": FormKind(tr("The tanker is back at the base"), "tanker", ("time", "tanker")),
    "km": FormKind(tr("The tanker is at a kilometre"), "tanker", ("km", "time", "direction", "past_lock", "tanker")),
    "loaded": FormKind(tr("The tanker has loaded at the base"), "tanker", ("loaded", "time", "tanker")),
    "aboard": FormKind(tr("The tanker has gauged its hold"), "tanker", ("aboard", "time", "tanker")),
    "transferred": FormKind(
        tr("The tanker has pumped into another"), "tanker", ("transferred", "into", "time", "tanker")
    ),
    "broken": FormKind(tr("The tanker has broken down"), "tanker", ("time", "until", "tanker")),
    "repaired": FormKind(tr("The tanker is back in service"), "tanker", ("time", "tanker")),
    "halt": FormKind(tr("Fog, or another halt, stops the sailing"), "", ("halt", "time", "tanker")),
    "note": FormKind(tr("A note for the next shift"), "", ("note", "time")),
    "received": FormKind(tr("The base has received fuel"), "", ("received", "time")),
    "stock": FormKind(tr("The base has gauged its store"), "", ("stock", "time")),
}
# By the key of the fact that a field gives.
LABELS = {
    "dredger": tr("Dredger"),
    "tanker": tr("Tanker"),
    "into": tr("Into tanker"),
    "time": tr("Time"),
    "litres": tr("Litres"),
    "km": tr("Kilometre"),
    "minutes": tr("Minutes"),
    "direction": tr("Heading"),
    "past_lock": tr("Past the lock"),
    "until": tr("Expected back"),
    "due": tr("Needed by"),
    "burn": tr("Burn, L/h"),
    "text": in_context("a form's field", "Note"),
}
_HINTS = {
    "dredger": tr("any part of its name"),
    "time": tr("7:00, yesterday 7:00 or 14.08 7:00"),
    "litres": tr("3800, 3.8 m3 or 3.2 t"),
    "minutes": tr("90, or 3 h"),
    "direction": tr("out or back, if in doubt"),
    "past_lock": tr("yes, if it is through"),
    "until": tr("tomorrow 7:00, if it is known"),
    "due": tr("tomorrow 7:00, or with the next trip"),
    "burn": tr("as before; 130, or 130/70 by day and night"),
}
_OPTIONAL = ("direction", "past_lock", "until", "due", "burn")
_BLANK = Fact("note", 0)


def kind_for(status: FleetStatus, kind: str, vessel: Vessel | None) -> str:
    """The form that a key opens on the highlighted `vessel`, where one key has two."""
    ledger = status.ledger
    what, name = vessel or ("", "")
    if kind == "reading" and what == "tanker":
        return "aboard"
    if kind == "stopped" and what == "dredger" and not ledger.dredgers[name].working:
        return "working"
    if kind == "broken" and what == "tanker" and ledger.tankers[name].broken:
        return "repaired"
    return kind


@dataclass(frozen=True)
class FactForm:
    """The form of one `kind` of fact, for the highlighted `vessel`, or to correct an `old` fact."""

    status: FleetStatus
    kind: str
    vessel: Vessel | None = None
    old: Fact | None = None

    @property
    def title(self) -> str:
        return FORM_KINDS[self.kind].title

    def fields(self) -> list[Field]:
        """The fields, each under the name of its flag."""
        texts = self._of_old(self.old) if self.old else self._likely()
        fields = []
        for flag in FORM_KINDS[self.kind].flags:
            key = key_of(flag) or flag
            hint = _HINTS.get(key, "")
            is_needed = key not in _OPTIONAL
            if (self.kind, key) == ("halt", "tanker"):
                hint = tr("all, unless one is named")
                is_needed = False
            if self._has(key):
                fields.append(Field(flag, LABELS[key], texts.get(key, ""), hint, is_needed, f"--{flag}"))
        return fields

    def _has(self, key: str) -> bool:
        if key == "tanker":
            return len(self.status.ledger.tankers) > 1
        return key != "past_lock" or bool(self.status.ledger.locks)

    def following(self, typed: dict[str, str]) -> dict[str, str]:
        """The tanker and the litres that go with the vessel that has been typed."""
        what = FORM_KINDS[self.kind].about
        if self.old or not what:
            return {}
        flag = self.kind if what == "dredger" else "tanker"
        vessel = Vessel(what, self._found(what, typed.get(flag, "")))
        if not vessel.name:
            return {}
        texts = {field.key: field.value for field in replace(self, vessel=vessel).fields()}
        if (self.vessel and self.vessel.what == "tanker") or what == "tanker":
            texts.pop("tanker", None)
        return {flag: texts[flag] for flag in ("litres", "loaded", "into", "tanker") if flag in texts}

    def _found(self, what: Subject, typed: str) -> str:
        if not typed:
            return ""
        try:
            return find_name(self.status.ledger, what, typed)
        except InputError:
            return ""

    def _likely(self) -> dict[str, str]:
        """What the fields start with, by the key of the fact that each gives."""
        what, name = self.vessel or ("", "")
        tanker = name if what == "tanker" else ""
        dredger = name if what == "dredger" else likely_dredger(self.status, tanker)
        texts = {"time": fleet_time_to_type(self.status.minute, self.status.minute), "dredger": dredger}
        if self.kind == "halt":
            return texts
        visit = self._scheduled(dredger, tanker)
        if visit and visit.step.litres:
            texts["litres"] = str(written(visit.step.litres))
        if self.kind == "order" and dredger:
            texts["litres"] = self._room(dredger)
        texts["tanker"] = tanker or (visit.step.tanker if visit else self._likely_tanker())
        others = [one.name for one in self.status.tankers if one.name != texts["tanker"]]
        if len(others) == 1:
            texts["into"] = others[0]
        return texts

    def _scheduled(self, dredger: str, tanker: str) -> Visit | None:
        """The step of the schedule that the report is most likely about."""
        forecast = self.status.forecast
        if self.kind in ("served", "arrived", "passed"):
            return forecast.call_at(dredger, tanker)
        visits = [*(one.visit for one in forecast.unconfirmed), *forecast.ahead]
        fitting = (visit for visit in visits if visit.step.kind == self.kind and tanker in ("", visit.step.tanker))
        return next(fitting, None)

    def _likely_tanker(self) -> str:
        try:
            return which_tanker(self.status.ledger, SAYS[self.kind][0])
        except InputError:
            return ""

    def _room(self, dredger: str) -> str:
        """The litres of a dredger's standing order, or else those that would fill it."""
        book = self.status.ledger.dredgers[dredger]
        if book.order:
            return str(written(book.order.litres - book.order.delivered))
        room = book.tank.room(self.status.minute) if book.tank else None
        if not room:
            return ""
        return str(room // LITRES_STEP * LITRES_STEP)

    def _of_old(self, old: Fact) -> dict[str, str]:
        texts = {"dredger": old.dredger, "tanker": old.tanker, "into": old.into, "text": old.text}
        texts |= {"litres": str(written(old.litres)), "km": str(written(old.km or 0)), "minutes": str(old.minutes)}
        for key, minute in (("time", old.minute), ("until", old.until), ("due", old.due)):
            if minute is not None:
                texts[key] = fleet_time_to_type(minute, self.status.minute)
        if old.direction:
            texts["direction"] = {"out": in_context("typed", "out"), "back": in_context("typed", "back")}[old.direction]
        if old.past_lock:
            texts["past_lock"] = in_context("answer", "yes")
        return texts | {"burn": typed_text("burn", old.keys.get("burn"))}

    def entry(self, typed: dict[str, str]) -> TypedEntry:
        """The report that the `typed` fields make. A correction gives only those that differ from the old fact's."""
        offered = {field.key: field.value for field in self.fields()}
        given: dict[str, Any] = {flag: text for flag, text in typed.items() if text}
        if self.old:
            given = {flag: text for flag, text in given.items() if text != offered[flag]}
        elif typed["time"] == offered["time"]:
            given["time"] = time_data(self.status.minute)
        if "direction" in given:
            given["direction"] = typed_direction(given["direction"])
        if "past_lock" in given:
            given["past_lock"] = is_yes(LABELS["past_lock"], given["past_lock"])
        if not self.old:
            given.setdefault(self.kind, True)
            return TypedEntry(ReportFlags(**given))
        cleared = [flag for flag, text in typed.items() if text != offered[flag] and not given.get(flag)]
        keys = ["keys" if flag == "burn" else flag for flag in cleared]
        old = replace(self.old, **{key: getattr(_BLANK, key) for key in keys})
        return TypedEntry(ReportFlags(correct=old.id, **given), old)
