"""The Front tab, while it shows a fleet."""

from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from fuelrun.dispatch.answer import schedule_reasons
from fuelrun.dispatch.cost_words import schedule_cost_sentence
from fuelrun.wording.text import with_capital
from fuelrun.workspace.schedule_replay import replay_of
from fuelrun.workspace.schedule_view import (
    ScheduleRow,
    faults,
    front_title,
    schedule_advice,
    schedule_rows,
    schedule_title,
    schedules_table,
    steps_table,
)
from scenarios.text.messages import in_context, tr
from solvers.control import Hooks
from solvers.schedule.front import End, Option
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.tabs.schedules.base import ADOPTION_KEYS, BACK_TO_SCENARIOS, PLAN_KEY, WHY_KEY
from tui.dashboard.tabs.schedules.by_hand import CHANGE_KEYS, ByHandTab
from tui.dashboard.widgets.ink import FittedProse, entitle
from tui.dashboard.widgets.plot import FocusPlot, Plot
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Ink, Span
from tui.drawing.fleet_diagram import fleet_chart, schedule_coordinates, schedules_chart

_INKS: dict[str, Ink] = {"leaves": "strong", "call": "plain", "home": "muted"}


class SchedulesTab(ByHandTab):
    """Lists and plots a fleet's schedules, and lets the user choose among them, change one by hand, and adopt it."""

    EXPLANATION = (
        tr(
            "Which schedule do I take? Each is the best that was found for its balance of cost against hours below "
            "the reserve. The recommended one (★) has the least score, and is selected first."
        ),
        tr(
            "Below is the selected schedule, trip by trip. A departure has the litres that are loaded for it. A call "
            "has those that it gives, and those that are left in the tank by then."
        ),
        tr(
            "You have the last word. Change a departure or a call, and the rest is planned around it. Its price comes "
            "at once from a quick search, and then from a full one. A * marks what you have fixed, and a ! what could "
            "not be followed. Your changes are adopted with the schedule, and hold for later plans."
        ),
        BACK_TO_SCENARIOS,
    )
    FOCUS = "#schedule-steps"
    BINDINGS: ClassVar[Bindings] = [
        bind("enter", "sail", tr("sail"), tr("Sail the selected schedule through its days")),
        bind("left", "step(-1)", help=tr("Select the previous schedule")),
        bind("right", "step(1)", help=tr("Select the next schedule")),
        *ADOPTION_KEYS[:1],
        *CHANGE_KEYS,
        *ADOPTION_KEYS[1:],
        WHY_KEY,
        bind("k", "pick('recommended')", in_context("key", "recommended"), tr("Select the recommended schedule")),
        bind("l,left_square_bracket", "pick('cheapest')", tr("cheapest"), tr("Select the cheapest schedule")),
        bind("right_square_bracket", "pick('safest')", in_context("key", "safest"), tr("Select the safest schedule")),
        PLAN_KEY,
    ]
    _shown: Option | None = None
    _explained: Option | None = None  # the one that the diagram and the reasons are of
    _rows: tuple[ScheduleRow, ...] = ()
    _advised: tuple[Option, bool, list[Span]] | None = None

    @property
    def row(self) -> ScheduleRow | None:
        cursor = self.query_one("#schedule-steps", Rows).cursor
        if cursor is None:
            return None
        return self._rows[cursor]

    def panes(self) -> ComposeResult:
        with Horizontal(id="schedule-choices"):
            yield FocusPlot(id="trade", classes="pane")
            yield Rows(id="schedule-list", classes="pane")
        yield FittedProse(id="schedule-advice")
        with Horizontal():
            yield Rows(id="schedule-steps", classes="pane")
            with Vertical(id="beside-steps"):
                yield FocusPlot(id="schedule-days", classes="pane")
                yield FittedProse(id="schedule-reasons", classes="pane")

    def show(self) -> None:
        fleet = self.fleet
        if self.option is not self._shown:
            self._show_schedule()
        self.query_one("#schedule-advice", FittedProse).show([*self.news(), *self._price(), *self._advice()])
        self.query_one("#schedule-list", Rows).point_at(fleet.chosen)
        if self.query_one("#beside-steps").display:
            self._show_beside()

    def _show_schedule(self) -> None:
        """Draw what depends on the chosen schedule alone. The cursor stays on the same step, if there still is one."""
        plan = self.plan
        option = self.option
        chosen = self.fleet.chosen
        self._shown = option
        if not self.fleet.is_quick:  # a quick search seeks only one, and the panes would jump
            self.set_class(len(plan.front.options) == 1, "-one-plan")
        plot = self.query_one("#trade", Plot)
        plot.entitle(front_title(plan))
        plot.show(schedules_chart(plan, chosen))
        schedules = self.query_one("#schedule-list", Rows)
        schedules.entitle(tr("Schedules"))
        schedules.show(schedules_table(plan), chosen)

        steps = self.query_one("#schedule-steps", Rows)
        rows = self._rows = tuple(schedule_rows(option))
        same = (index for index, row in enumerate(rows) if row.key == self.followed)
        steps.entitle(schedule_title(plan, chosen))
        steps.show(steps_table(plan, option), next(same, steps.cursor or 0), lambda index: _INKS[rows[index].kind])

    def _advice(self) -> list[Span]:
        """The sentences on the chosen schedule. Every redrawing asks, so they are worked out only when they change."""
        plan = self.plan
        option = self.option
        has_its_price = self.fleet.before is not None
        if self._advised and self._advised[0] is option and self._advised[1] == has_its_price:
            return self._advised[2]
        advice: list[Span] = [*schedule_advice(plan, option, has_its_price=has_its_price)]
        if len(plan.front.options) == 1 and not self.fleet.is_quick:
            advice.insert(1, (tr("One schedule is best on both counts: there is no trade-off."), "muted"))
        self._advised = option, has_its_price, [*faults(plan, option), *advice]
        return self._advised[2]

    def _price(self) -> list[Span]:
        """The last change by hand with its price, as far as that is known yet."""
        fleet = self.fleet
        if not fleet.before:
            return []
        if fleet.is_pricing:
            return [(tr("{change}. Finding its price…", change=with_capital(fleet.before.change.words)), "accent")]
        return [(fleet.before.price(self.plan, is_quick=fleet.is_quick), "accent")]

    def _show_beside(self) -> None:
        """The diagram and the reasons, which only a wide screen has room for."""
        if self.option is self._explained:
            return
        self._explained = self.option
        replay = replay_of(self.plan, self.option)
        days = self.query_one("#schedule-days", Plot)
        days.entitle(tr("Time and distance"))
        days.show(fleet_chart(replay.diagram(unfolds=False)))
        why = self.query_one("#schedule-reasons", FittedProse)
        entitle(why, tr("Why (y shows all)"))

        def explain(_: Hooks) -> list[Span]:
            sentences = [
                schedule_cost_sentence(replay.plan, replay.option),
                *schedule_reasons(replay.plan, replay.option),
            ]
            return [(sentence, "plain") for sentence in sentences]

        self.workspace.jobs.start("fleet reasons", tr("Checking"), explain, why.show)

    @on(Rows.Moved, "#schedule-steps")
    def _step_moved(self, event: Rows.Moved) -> None:
        if event.index < len(self._rows):
            self.followed = self._rows[event.index].key
        if event.chosen:
            self.action_set()

    @on(Rows.Moved, "#schedule-list")
    def _schedule_moved(self, event: Rows.Moved) -> None:
        self.fleet.choose(event.index)
        if event.chosen:
            self.action_sail()

    @on(Plot.Clicked, "#trade")
    def _trade_clicked(self, event: Plot.Clicked) -> None:
        self.fleet.choose(event.picture.nearest(schedule_coordinates(self.plan), event.column, event.row))

    def allows(self, action: str) -> bool:
        if action in ("pick", "step"):
            return len(self.plan.front.options) > 1
        return super().allows(action)

    def action_step(self, step: int) -> None:
        self.fleet.choose(self.fleet.chosen + step)

    def action_pick(self, end: End) -> None:
        self.fleet.choose(self.plan.index_of(end))

    def action_sail(self) -> None:
        self.workspace.sail_at_once = True
        self.app.go("voyage")
