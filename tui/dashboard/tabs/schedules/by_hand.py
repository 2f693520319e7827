"""Changing a schedule's calls and departures by hand."""

from collections.abc import Callable
from typing import Any

from fuelrun.dispatch.directive_words import directive_text
from fuelrun.dispatch.tables import trip_name
from fuelrun.dispatch.typed_directives import read_typed_directives
from fuelrun.fleet.wording.fact_words import vessel_name
from fuelrun.workspace.desk.form_fields import fleet_time_to_type
from fuelrun.workspace.form_field import Field
from fuelrun.workspace.hand_changes import HandChange, adding, dredgers_to_add, lifting, other_orders
from fuelrun.workspace.schedule_view import RowKey, ScheduleRow
from scenarios.model.calendar import DAY
from scenarios.text.errors import InputError
from scenarios.text.messages import in_context, layout, tr
from tui.dashboard.dialogs.form import Form
from tui.dashboard.dialogs.menu import Menu
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.tabs.schedules.base import ScheduleTab

Typed = dict[str, str]
CHANGE_KEYS: Bindings = [
    bind("w", "set", in_context("key", "change"), tr("Fix the highlighted departure's time, or the call's litres")),
    bind("d,delete", "drop", in_context("key", "drop"), tr("Drop the highlighted call, or forbid the departure")),
    bind("u", "undo", tr("undo"), tr("Take back the last change")),
    bind("c", "add_call", in_context("key", "add call"), tr("Add a call to the highlighted trip")),
    bind("N", "add_departure", help=tr("Have any tanker leave at a time that you give")),
    bind("U", "lift", help=tr("Choose a change to take back, even one that was adopted")),
    bind("O", "other_orders", help=tr("Let the standing orders count only by their price, or put them first again")),
]
_TIME_HINT = tr("7:00, tomorrow 7:00 or 14.08 7:00")
_PLANNED_AROUND = tr("The rest is planned around it, and its price is shown.")


class ByHandTab(ScheduleTab):
    """A tab with the actions of `CHANGE_KEYS`, which work on its highlighted `row`."""

    followed: RowKey | None = None  # the step that the cursor goes to, in the next schedule that is shown

    @property
    def row(self) -> ScheduleRow | None:
        """The highlighted step. None if the schedule has no trips."""
        raise NotImplementedError

    def allows(self, action: str) -> bool:
        standing = self.fleet.standing
        match action:
            case "undo":
                return self.fleet.can_undo or bool(standing.each)
            case "lift":
                return bool(standing.each)
            case "other_orders":
                return standing.ignore_orders or any(state.waiting for state in self.plan.outset.state.dredgers)
            case "drop":
                return self.row is not None
        return super().allows(action)

    def action_set(self) -> None:
        row = self.row
        if not row:
            self.action_add_departure()
        elif row.call:
            self._ask_litres(row)
        else:
            self.attempt(lambda: self._ask_departure(row))

    def action_drop(self) -> None:
        row = self.row
        if row and row.call:
            dropped = {"skip": row.call.dredger, **_of_its_trip(row)}
            self.attempt(lambda: self.fleet.change(self._change(dropped)))
        elif row:
            self.attempt(lambda: self._ask_ban(row))

    def action_add_call(self) -> None:
        row = self.row
        options = dredgers_to_add(self.plan, self.option, row)
        if not options:
            self.app.tell(tr("This trip calls at every dredger on its side of the base."))
            return
        title: str = tr("Add a call at")
        if row:
            title = tr("Add a call to {trip} at", trip=trip_name(row.number, row.trip))

        def add(name: str) -> None:
            self.fleet.change(self._change({"call": name, **_of_its_trip(row)}))
            if row:
                self.followed = (row.trip.tanker, row.number, "call", name)

        self.ask(Menu(title, options), add)

    def action_add_departure(self) -> None:
        fields = [Field("time", tr("Leaves at"), hint=_TIME_HINT), Field("tanker", tr("Tanker"), hint=tr("any"))]
        self._ask_change(tr("A departure"), fields, lambda typed: {"leave": typed["time"], "tanker": typed["tanker"]})

    def action_undo(self) -> None:
        if self.fleet.can_undo:
            self.fleet.undo()
        else:
            self.action_lift()

    def action_lift(self) -> None:
        options = [(directive_text(directive), directive) for directive in self.fleet.standing.each]
        menu = Menu(tr("Take back which change?"), options)
        self.ask(menu, lambda directive: self.fleet.change(lifting(self.fleet.standing, directive)))

    def action_other_orders(self) -> None:
        self.fleet.change(other_orders(self.fleet.standing))

    def _ask_litres(self, row: ScheduleRow) -> None:
        assert row.call
        name = row.call.dredger
        litres = sum(call.litres for call in row.trip.calls if call.dredger == name)
        title = layout("{trip}: {name}", trip=trip_name(row.number, row.trip), name=vessel_name(name))
        field = Field("litres", tr("Litres on this trip"), str(int(litres)), tr("as many as is best"))
        self._ask_change(
            title, [field], lambda typed: {"call": name, "litres": typed["litres"] or None, **_of_its_trip(row)}
        )

    def _ask_departure(self, row: ScheduleRow) -> None:
        field = Field("time", tr("Leaves at"), self._to_type(_departure(row)), _TIME_HINT)
        title = tr("The departure of {trip}", trip=trip_name(row.number, row.trip))
        self._ask_change(title, [field], lambda typed: {"leave": typed["time"], **_of_its_trip(row)})

    def _ask_ban(self, row: ScheduleRow) -> None:
        """Ask for the time in which a tanker is not to leave. It offers the whole day of the trip's departure."""
        midnight = _departure(row) // DAY * DAY
        fields = [
            Field("from", tr("From"), self._to_type(max(midnight, self.plan.outset.time)), _TIME_HINT),
            Field("to", tr("To"), self._to_type(midnight + DAY), _TIME_HINT),
            Field("tanker", tr("Tanker"), row.trip.tanker, tr("all, unless one is named")),
        ]
        self._ask_change(
            tr("No departure"), fields, lambda typed: {"stay": [typed["from"], typed["to"]], "tanker": typed["tanker"]}
        )

    def _to_type(self, minute: int) -> str:
        return fleet_time_to_type(minute, self.plan.outset.time)

    def _ask_change(self, title: str, fields: list[Field], directive: Callable[[Typed], dict[str, Any]]) -> None:
        """Show a form, and make the change that its `directive` stands for. One that cannot be is refused there."""
        self.ask(Form(title, fields, lambda typed: self._change(directive(typed)), _PLANNED_AROUND), self.fleet.change)

    def _change(self, directive: dict[str, Any]) -> HandChange:
        """The change that lays down a `directive`, which is as `plan_fleet` takes one."""
        assert self.fleet.snapshot
        new = read_typed_directives([directive], self.fleet.snapshot.status.ledger, self.plan.outset.time)
        return adding(self.plan, self.fleet.standing, new)


def _of_its_trip(row: ScheduleRow | None) -> dict[str, Any]:
    """The keys of a directive that name the trip of `row`."""
    if not row:
        return {}
    return {"tanker": row.trip.tanker, "trip": row.number}


def _departure(row: ScheduleRow) -> int:
    if row.trip.departs is None:
        raise InputError(tr("this trip is under way, so only its calls can be changed; c adds one"))
    return row.trip.departs
