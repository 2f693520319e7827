"""The forms that add a vessel or a lock to a fleet, change its figures, or retire it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from fuelrun.fleet.books.roster import RIVER, Member
from fuelrun.fleet.reports.report_flags import ReportFlags
from fuelrun.fleet.reports.typed_change import NEEDED
from fuelrun.fleet.reports.typed_figures import SETTABLE
from fuelrun.fleet.status.fleet_status import FleetStatus
from fuelrun.fleet.wording.fact_words import as_set, member_text
from fuelrun.workspace.desk.entry import TypedEntry
from fuelrun.workspace.desk.form_fields import fleet_time_to_type
from fuelrun.workspace.form_field import Field
from fuelrun.workspace.what_if import FIGURE_HINTS, FIGURE_LABELS
from scenarios.formats.facts import time_data
from scenarios.model.fact import Fact, Subject
from scenarios.tables.tanker_figures import BY_CURRENT, BY_HEADING
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

FigureDeed = Literal["add", "change", "retire"]

NEW_TITLES: dict[Subject, str] = {
    "dredger": tr("A new dredger"),
    "tanker": tr("A new tanker"),
    "lock": tr("A new lock"),
}
_LABELS = FIGURE_LABELS | {
    "km": tr("Kilometre"),
    "tank": tr("Tank, L"),
    "burn": tr("Burn, L/h"),
    "reserve": tr("Reserve, L"),
    "service": tr("Service, min"),
    "idle_cost": tr("Price of an hour dry"),
    "late_cost": tr("Price of an hour late"),
    "late_fee": tr("Fee for being late"),
    "price": tr("Running cost, per hour"),
    "hours": tr("Working hours"),
    "closed": tr("Also closed"),
    "remarks": tr("Remarks"),
    "fuel": tr("Litres in the tank"),
    "aboard": tr("Litres aboard"),
    "minutes": tr("Minutes"),
    "base_km": tr("Base, km"),
    "upstream": tr("Km going upstream"),
    "reserve_hours": tr("Reserve, hours of burn"),
    "unit": tr("Currency"),
    "decimals": tr("Decimals of money"),
    "density": tr("Fuel density"),
}
_HINTS = {
    "hours": FIGURE_HINTS["hours"],
    "closed": tr("14.08 8:00-18:00"),
    "burn": tr("130, or 130/70 by day and night"),
    "upstream": tr("rising, or falling"),
}
_ONLY_OF_THE_NEW = ("fuel", "aboard", "ready")


def members_of(status: FleetStatus) -> list[Member]:
    """Whatever has figures that can be changed."""
    members: list[Member] = [("tanker", one.name) for one in status.tankers]
    members += [("lock", name) for name in status.ledger.locks]
    members += [("dredger", one.name) for one in status.dredgers]
    return [RIVER, *members]


def typed_text(key: str, value: Any) -> str:
    """A figure as one would type it."""
    if value is None or key == "closed":
        return ""
    if isinstance(value, Mapping):
        return "; ".join(f"{span}={rate}" for span, rate in value.items())
    if isinstance(value, list | tuple):
        return ", ".join(map(str, value))
    return str(value)


@dataclass(frozen=True)
class FigureForm:
    """The form of a `deed` to a fleet's `member`, whose name is empty if it is new. It may correct an `old` fact."""

    status: FleetStatus
    deed: FigureDeed
    member: Member
    old: Fact | None = None

    @property
    def title(self) -> str:
        if self.deed == "add":
            return NEW_TITLES[self.member[0]]
        if self.deed == "retire":
            return tr("Retire {member}", member=member_text(*self.member))
        return tr("New figures for {member}", member=member_text(*self.member))

    def fields(self) -> list[Field]:
        """A field for each figure, and one for the time from which they count."""
        what, _ = self.member
        minute = self.old.minute if self.old else self.status.minute
        time = Field("time", tr("Time"), fleet_time_to_type(minute, self.status.minute), "", True, "--time")
        if self.deed == "retire":
            return [time]
        if self.old:
            standing = as_set(self.old.keys)
        else:
            standing = as_set(self.status.ledger.roster.keys.get(self.member, {}))
        needed = NEEDED[what] if self.deed == "add" else ()
        other_speeds = BY_HEADING if standing.keys() & BY_CURRENT else BY_CURRENT
        keys = [key for key in SETTABLE[what] if key not in other_speeds]
        if self.deed == "change":
            keys = [key for key in keys if key not in _ONLY_OF_THE_NEW]
        fields = [
            Field(
                key,
                _LABELS[key],
                typed_text(key, standing.get(key)),
                _HINTS.get(key, ""),
                key in needed,
                f"--set {key}",
            )
            for key in sorted(keys, key=lambda key: key not in needed)
        ]
        if self.deed == "add" and what != "lock":  # which goes by its kilometre
            fields.insert(0, Field("name", tr("Name"), "", "", True, "--add"))
        return [*fields, time]

    def following(self, typed: dict[str, str]) -> dict[str, str]:
        """The texts that follow from what is `typed`: none, since no figure depends on another."""
        return {}

    def entry(self, typed: dict[str, str]) -> TypedEntry:
        """The report that the `typed` fields make. It sets only the figures that were changed."""
        what, name = self.member
        changed = {field.key: typed[field.key] for field in self.fields() if typed[field.key] != field.value}
        time = changed.pop("time", None)
        name = changed.pop("name", name) or typed.get("km", "")
        flags = ReportFlags(time=time, set=[f"{key}={text}" for key, text in changed.items()])
        if self.old:
            return TypedEntry(replace(flags, correct=self.old.id), self.old)
        if self.deed == "change" and not changed:
            raise InputError(tr("Change a figure, or press Esc."))
        deed: dict[str, Any] = {self.deed: f"{what}:{name}", "time": time or time_data(self.status.minute)}
        return TypedEntry(replace(flags, **deed))
