"""The Front tab."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.containers import Horizontal

from fuelrun.checking.report import verification_report
from fuelrun.checking.verification import verify_claim
from fuelrun.planning.sailing import Sailing, sail_plan
from fuelrun.planning.ways_out import WaysOut, alternatives, ways_out, ways_out_report
from fuelrun.research.reports import comparison_table, reference_sentence
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import title
from fuelrun.wording.worth import worth_sentence
from fuelrun.workspace.advice import advice, points_table, selection_title, stands_alone
from fuelrun.workspace.form_field import Field
from fuelrun.workspace.form_values import one_cap
from fuelrun.workspace.moves import Move, moves, swapped
from scenarios.formats.claim import load_claim
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError
from scenarios.text.messages import layout, tr
from solvers.pareto.pick import Rule
from solvers.pareto.totals import has_total
from solvers.solve import offered_methods
from tui.dashboard.dialogs.form import Form
from tui.dashboard.dialogs.menu import Menu
from tui.dashboard.dialogs.text_page import TextPage, report_page
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.tabs.front.chart import deepest_zoom, listed_coordinates, selection_chart
from tui.dashboard.tabs.front.plan_pane import PlanPane, reason_lines
from tui.dashboard.tabs.outputs import JOURNAL_KEY, ask_brief_file, ask_journal_file, ask_order_file, ask_plan_file
from tui.dashboard.tabs.what_if import FORCE_KEY, OTHER_WHAT_IF_KEYS, WHAT_IF_KEY, WhatIfTab
from tui.dashboard.widgets.ink import FittedProse
from tui.dashboard.widgets.plot import FocusPlot, Plot
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Span


class FrontTab(WhatIfTab):
    """Lists and plots the best plans, and lets the user choose among them, change one, or export it."""

    EXPLANATION = (
        tr(
            "Which plan do I take? These are the best plans (the Pareto front): no other plan beats one of them on "
            "both criteria. Where both are in one unit, the cheapest has the least total, and is selected first. The "
            "balanced plan (the knee) is the best compromise between the two."
        ),
        tr(
            "A saving is against serving everyone in order on the way out (the baseline), which is ◇ on the plot. "
            "Forced directions hold there too."
        ),
        tr(
            "Below is the selected plan in sailing order: ▶ is served on the way out, ◀ on the way back, and ◆ both "
            "ways. 03:15+1 is on the day after departure. A star marks the largest penalties. Time to spare "
            "(slack) is the delay that a stop can take before a penalty starts or jumps."
        ),
        tr(
            "Flip a dredger to try a plan of your own. Force one, or change a figure, and the best plans are found "
            "again beside the old ones. Where there are several trips, a dredger can be moved to another."
        ),
    )
    FOCUS = "#stops"
    BINDINGS: ClassVar[Bindings] = [
        bind("enter", "sail", tr("sail"), tr("Sail the selected plan")),
        bind("left", "step(-1)", help=tr("Select the previous plan")),
        bind("right", "step(1)", tr("next"), tr("Select the next plan")),
        bind("b", "better", tr("better"), tr("Pin this plan, and select the one that beats it")),
        bind("t", "tie(1)", tr("tie"), tr("Show the next plan with the same costs")),
        bind("T", "tie(-1)", help=tr("Show the previous plan with the same costs")),
        bind("l", "cheapest", tr("cheapest"), tr("Select the plan with the least total")),
        bind("a", "advances", tr("advances"), tr("Allow advances on the way out")),
        bind("O", "ways_out", tr("ways out"), tr("Set more trips beside rationing, where one load is short")),
        bind("r", "move", tr("move"), tr("Move the highlighted dredger to another trip")),
        bind("R", "swap", help=tr("Swap the highlighted dredger's trip with another of its tanker's")),
        bind("e", "export", tr("export"), tr("Export the voyage order")),
        bind("m", "method", tr("methods"), tr("Run another method, and overlay its plans")),
        bind("y", "why", tr("why"), tr("Read what passing each dredger costs and saves")),
        JOURNAL_KEY,
        bind("k", "pick('knee')", tr("balanced"), tr("Select the balanced plan")),
        bind("left_square_bracket", "pick('first')", help=tr("Select the best plan on the first criterion")),
        bind("right_square_bracket", "pick('second')", help=tr("Select the best plan on the second criterion")),
        bind("c", "cap", tr("cap"), tr("Select the best plan with one criterion at most so much")),
        bind("f", "flip", tr("flip"), tr("Flip the highlighted dredger's direction, for a plan of your own")),
        bind("p", "pin_plan", tr("pin"), tr("Pin or unpin this plan, to compare others with it")),
        bind("P", "pin_front", help=tr("Pin or unpin these best plans, to overlay them on others")),
        bind("E", "brief", tr("brief"), tr("Write a brief on this plan for the manager")),
        bind("n", "next_method", tr("next method"), tr("List the plans of the next overlay")),
        bind("o", "open_claim", help=tr("Open another program's answer, and overlay it")),
        bind("v", "verdict", tr("claim"), tr("Read the report on the claim")),
        bind("C", "clear", help=tr("Clear the overlays")),
        FORCE_KEY,
        WHAT_IF_KEY,
        *OTHER_WHAT_IF_KEYS,
        bind("s", "save", help=tr("Save the plan")),
        bind("plus,equals_sign", "zoom(1)", help=tr("Zoom in around the selected plan")),
        bind("minus", "zoom(-1)", help=tr("Zoom out")),
    ]
    _zoom = 0
    _seed = 0
    _load_checked: Scenario | None = None  # the scenario that `_is_short` was worked out for
    _is_short = False

    def panes(self) -> ComposeResult:
        with Horizontal(id="choices"):
            yield FocusPlot(classes="pane")
            yield Rows(id="points", classes="pane")
        yield FittedProse(id="advice")
        yield Rows(id="scores", classes="pane")
        yield PlanPane()

    def prepare(self) -> str:
        self.workspace.need_front()
        self.workspace.need_advance_offer()
        return ""

    def show(self) -> None:
        selection = self.selection
        self.set_class(stands_alone(selection, self.workspace.pins), "-one-plan")
        self._show_plot()
        points = self.query_one("#points", Rows)
        points.entitle(tr("Plans"))
        points.show(points_table(selection), selection.index)
        self._show_advice()
        self._show_scores()
        pinned = self.workspace.pins.plan_for(selection.scenario)
        self.query_one(PlanPane).show(selection, pinned, self.file.dredger)
        self.on_resize()

    def _show_plot(self) -> None:
        zoom = ""
        if self._zoom:
            zoom = tr("zoom ×{times}", times=2**self._zoom)
        plot = self.query_one(Plot)
        plot.entitle(selection_title(self.selection), zoom)
        plot.show(selection_chart(self.selection, self.workspace.pins, self._zoom))

    def _show_advice(self) -> None:
        explained = None
        if not self.query_one("#reasons").display:  # a wide screen has a pane with all the reasons
            explained = self.file.dredger
        lines = advice(self.selection, self.workspace.pins, explained)
        if self._load_is_short():
            lines.insert(1, (tr("One load is short. Press O to set more trips beside rationing."), "second"))
        self.query_one("#advice", FittedProse).show(lines)

    def _show_scores(self) -> None:
        """The table that measures the methods against each other, once there are two."""
        scores = self.query_one("#scores", Rows)
        comparison = self.selection.comparison
        scores.display = bool(comparison)
        if not comparison:
            return
        scores.entitle(reference_sentence(comparison))
        scores.styles.height = len(comparison.methods) + 1 + scores.styles.gutter.height
        methods = [score.method for score in comparison.methods]
        cursor = None
        if self.selection.method in methods:
            cursor = methods.index(self.selection.method)
        scores.show(comparison_table(comparison), cursor)

    def on_resize(self) -> None:
        """The stops take the rows that they need, up to about half. Those of a front's only plan take all."""
        if self.has_class("-one-plan"):
            self.query_one("#calls").styles.height = "1fr"
            return
        scores = self.query_one("#scores", Rows)
        room = self.size.height * 3 // 5 - 4
        if scores.display:
            room -= len(scores.table.rows) + 1
        needed = len(self.query_one("#stops", Rows).table.rows) + 2  # with the header, and the strip above it
        self.query_one("#calls").styles.height = min(needed, max(room, 4))

    def _load_is_short(self) -> bool:
        """Whether one load does not hold the orders. Every redrawing asks, so it is worked out once for a scenario."""
        if self._load_checked is not self.scenario:
            self._is_short = bool(alternatives(self.scenario))
            self._load_checked = self.scenario
        return self._is_short

    def allows(self, action: str) -> bool:
        selection = self.selection
        match action:
            case "tie":
                return bool(selection.tied and selection.tied.count > 1)
            case "better":
                return selection.beaten_by is not None
            case "next_method":
                return len(selection.methods) > 1
            case "verdict":
                return bool(selection.claim)
            case "advances":
                return bool(selection.advance)
            case "ways_out":
                return self._load_is_short()
            case "move" | "swap":
                return selection.scenario.several_trips and bool(selection.points)
            case "cheapest":
                return has_total(selection.scenario)
            case "sail" | "cap" | "export" | "save" | "why" | "brief" | "journal":
                return bool(selection.points)
        return super().allows(action)

    @on(Rows.Moved, "#points")
    def _point_moved(self, event: Rows.Moved) -> None:
        self.attempt(lambda: self.selection.select(event.index))
        if event.chosen:
            self.action_sail()

    @on(Rows.Moved, "#stops")
    def _stop_moved(self, event: Rows.Moved) -> None:
        self.highlight(self.query_one(PlanPane).dredger_at(event.index))
        if event.chosen:
            self.action_flip()

    @on(Rows.Moved, "#scores")
    def _score_moved(self, event: Rows.Moved) -> None:
        methods = self.selection.methods
        if event.index < len(methods):
            self.attempt(lambda: self.selection.show(methods[event.index]))

    def on_plot_clicked(self, event: Plot.Clicked) -> None:
        if self.selection.points:
            nearest = event.picture.nearest(listed_coordinates(self.selection), event.column, event.row)
            self.attempt(lambda: self.selection.select(nearest))

    def action_step(self, step: int) -> None:
        self.attempt(lambda: self.selection.select(self.selection.index + step))

    def action_pick(self, rule: Rule) -> None:
        self.attempt(lambda: self.selection.pick(rule))

    def action_cheapest(self) -> None:
        self.selection.show("exact")  # the advice names a plan of that list
        self.action_pick("cheapest")

    def action_advances(self) -> None:
        if offer := self.selection.advance:
            self.attempt(lambda: self.workspace.edit(offer.change))
            self.app.tell(
                tr("Advances of {litres:,} L are allowed. W changes the size, u undoes.", litres=offer.litres)
            )

    def action_why(self) -> None:
        if plan := self.selection.plan:
            worth: Span = (worth_sentence(self.selection.baseline, plan.values), "strong")
            self.app.push_screen(TextPage(tr("Why this plan"), [worth, *reason_lines(plan)]))

    def action_tie(self, step: int) -> None:
        self.attempt(lambda: self.selection.step_tie(step))

    def action_flip(self) -> None:
        self.attempt(lambda: self.selection.flip(self.file.dredger))

    def action_move(self) -> None:
        self.attempt(self._ask_move)

    def _ask_move(self) -> None:
        selection = self.selection
        number = self.file.dredger
        assert selection.point
        name = dredger_name(self.scenario, number)
        options = [(move.label, move) for move in moves(self.scenario, selection.point.plan, number)]
        if not options:
            raise InputError(tr("there is no other trip for {name}", name=name))

        def make(move: Move) -> None:
            if not move.plan:
                raise InputError(move.label)
            selection.try_own(move.plan)

        self.ask(Menu(tr("Move {name} to", name=name), options), make)

    def action_swap(self) -> None:
        if point := self.selection.point:
            self.attempt(lambda: self.selection.try_own(swapped(self.scenario, point.plan, self.file.dredger)))

    def action_zoom(self, step: int) -> None:
        self._zoom = min(max(self._zoom + step, 0), deepest_zoom(self.selection))
        self.workspace.changed()

    def action_better(self) -> None:
        better = self.selection.beaten_by
        if better is not None:
            self.workspace.pins.plan = self.selection.plan
            self.attempt(lambda: self.selection.select_exact(better))

    def action_pin_plan(self) -> None:
        self.workspace.pins.toggle_plan(self.selection.plan)
        self.workspace.changed()

    def action_pin_front(self) -> None:
        pins = self.workspace.pins
        pins.toggle_front(self.scenario, self.selection.front)
        if pins.front:
            self.app.tell(tr("These plans are pinned."))
        else:
            self.app.tell(tr("No plans are pinned."))
        self.workspace.changed()

    def action_cap(self) -> None:
        fields = [
            Field(criterion.key, tr("{criterion} at most", criterion=title(criterion, brief=True)))
            for criterion in self.scenario.pair
        ]

        def read(typed: dict[str, str]) -> bool:
            self.selection.pick(at_most=one_cap(typed))
            return True

        self.ask(
            Form(tr("The best plan within a cap"), fields, read, tr("Fill in one; the other is made least.")),
            lambda _: None,
        )

    def action_method(self) -> None:
        def run(method: str) -> None:
            if method in self.selection.fronts:
                self._seed += 1  # so that running a heuristic again is worth doing
            self.workspace.solve(method, self._seed, again=True)

        offered = offered_methods(self.scenario).items()
        options = [(layout("{name} ({method})", name=name, method=method), method) for method, name in offered]
        self.ask(Menu(tr("Solve by"), options), run)

    def action_next_method(self) -> None:
        self.attempt(self.selection.show_next_method)

    def action_clear(self) -> None:
        self.attempt(self.selection.clear_overlays)

    def action_open_claim(self) -> None:
        def check(path: Path) -> None:
            selection = self.selection

            self.workspace.jobs.start(
                "claim",
                tr("Checking"),
                lambda hooks: verify_claim(selection.scenario, load_claim(path, selection.scenario), hooks=hooks),
                partial(selection.add_claim, name=path.name),
            )

        self.ask_open(tr("Open a claim"), (".json", ".csv", ".tsv", ".txt"), check)

    def action_verdict(self) -> None:
        if claim := self.selection.claim:
            report = verification_report(claim, tr("The claim"))
            self.app.push_screen(report_page(tr("The claim"), report, tr("`fuelrun verify --claim` prints the rest.")))

    def action_ways_out(self) -> None:
        scenario = self.scenario

        def done(ways: WaysOut | None) -> None:
            if ways:
                self.app.push_screen(report_page(tr("When one load is short"), ways_out_report(ways)))

        self.workspace.jobs.start("ways out", tr("Comparing the ways out"), partial(ways_out, scenario), done)

    def action_sail(self) -> None:
        self.sail()

    def _sail_later(self) -> Callable[[], Sailing]:
        """A function that sails the plan chosen at this moment, for a job to call."""
        point = self.selection.point
        assert point
        return partial(sail_plan, self.scenario, point.plan, claimed=point.values)

    def action_export(self) -> None:
        if plan := self.selection.plan:
            ask_order_file(self, plan, self._sail_later(), self.selection.front)

    def action_brief(self) -> None:
        ask_brief_file(self, self._sail_later(), self.selection.front)

    def action_journal(self) -> None:
        ask_journal_file(self, self._sail_later())

    def action_save(self) -> None:
        ask_plan_file(self, self._sail_later())
