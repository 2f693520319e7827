"""The Risk tab."""

from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.containers import Horizontal

from fuelrun.wording.numbers import title
from fuelrun.wording.risks import (
    chances_table,
    cheapest_on_average_sentence,
    fragile_sentences,
    risk_table,
    spread_sentences,
    standing_sentence,
    uncertainty_sentence,
)
from fuelrun.workspace.form_field import Field
from scenarios.model.scenario import Scenario
from scenarios.text.messages import layout, tr
from scenarios.text.quantities import typed_number
from solvers.analysis.risk import PlanRisk, Uncertainty
from tui.dashboard.dialogs.form import Form
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.tabs.base import Tab
from tui.dashboard.widgets.ink import FittedProse
from tui.dashboard.widgets.plot import FocusPlot, Plot
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Ink, Span
from tui.drawing.charts import histogram_chart, placed, risk_chart


class RiskTab(Tab):
    """Shows how each of the best plans fares over many randomly stretched trips."""

    EXPLANATION = (
        tr(
            "Which plans stay best when the river runs late? Each of the best plans is sailed through the same "
            "randomly stretched trips. On the plot, a line runs from each plan's mean to its 95th percentile: a bad "
            "day, which only one trip in twenty passes."
        ),
        tr(
            "A plan stays best (is efficient) on average, or on bad days, if no other beats it there on both criteria. "
            "One that does not always stay best is fragile. ± is the standard error of a mean: more runs make it "
            "smaller."
        ),
    )
    FOCUS = "#risks"
    ALWAYS = ("settings",)
    BINDINGS: ClassVar[Bindings] = [
        bind("enter", "sail", tr("sail"), tr("Sail the selected plan")),
        bind("left", "step(-1)", help=tr("Select the previous plan")),
        bind("right", "step(1)", tr("next"), tr("Select the next plan")),
        bind("s", "settings", tr("runs and spreads"), tr("Set the runs, the spreads and the seed, and run again")),
    ]
    _listed: list[PlanRisk] | None = None

    def panes(self) -> ComposeResult:
        with Horizontal(id="spreads"):
            yield FocusPlot(id="spread", classes="pane")
            yield Rows(id="risks", classes="pane")
        yield FittedProse(id="findings")
        with Horizontal(id="details"):
            yield Plot(classes="pane histogram")
            yield Plot(classes="pane histogram")
            yield Rows(id="chances", classes="pane")

    def prepare(self) -> str:
        self.workspace.need_risk()
        if self.file.risks:
            return ""
        if self.workspace.jobs.running:
            return tr("Sailing the stretched trips…")
        return tr("Stopped. Press s to run again.")

    def show(self) -> None:
        scenario = self.selection.scenario
        plans = self.file.risks
        index = self.selection.exact_index
        spread = self.query_one("#spread", Plot)
        table = self.query_one("#risks", Rows)
        spread.entitle(uncertainty_sentence(self.workspace.uncertainty))
        spread.show(risk_chart(scenario, plans, index))
        if plans is not self._listed:
            self._listed = plans
            table.entitle(tr("Plans"))
            table.show(risk_table(scenario, plans), ink=lambda row: _row_ink(plans[row]))
        table.point_at(index)
        self.query_one("#findings", FittedProse).show(_findings(scenario, plans, index))
        for which, plot in enumerate(self.query(".histogram").results(Plot)):
            plot.entitle(title(scenario.pair[which], brief=True))
            plot.show(histogram_chart(scenario, plans[index], which))
        chances = self.query_one("#chances", Rows)
        chances.entitle(tr("Chances"))
        chances.show(chances_table(scenario, plans[index]), self.file.dredger - 1)

    def _select(self, index: int) -> None:
        self.attempt(lambda: self.selection.select_exact(index))

    @on(Rows.Moved, "#risks")
    def _plan_moved(self, event: Rows.Moved) -> None:
        self._select(event.index)

    @on(Rows.Moved, "#chances")
    def _dredger_moved(self, event: Rows.Moved) -> None:
        self.highlight(event.index + 1)

    @on(Plot.Clicked, "#spread")
    def _clicked(self, event: Plot.Clicked) -> None:
        if plans := self.file.risks:
            self._select(event.picture.nearest(placed(plan.mean for plan in plans), event.column, event.row))

    def action_step(self, step: int) -> None:
        self._select(self.selection.exact_index + step)

    def action_sail(self) -> None:
        self._select(self.selection.exact_index)
        self.sail()

    def action_settings(self) -> None:
        now = self.workspace.uncertainty
        fields = [
            Field("runs", tr("Runs"), str(now.runs)),
            Field(
                "travel_spread", tr("Travel spread"), layout("{spread:g}", spread=now.travel_spread), tr("0.1 is 10%")
            ),
            Field(
                "service_spread",
                tr("Service spread"),
                layout("{spread:g}", spread=now.service_spread),
                tr("0.1 is 10%"),
            ),
            Field("seed", tr("Seed"), str(now.seed)),
        ]

        def read(typed: dict[str, str]) -> Uncertainty:
            runs, travel, service, seed = (typed_number(field.label, typed[field.key]) for field in fields)
            return Uncertainty(
                runs=int(runs), seed=int(seed), travel_spread=float(travel), service_spread=float(service)
            )

        def run(uncertainty: Uncertainty) -> None:
            self.workspace.uncertainty = uncertainty
            self.file.asked.pop("risk", None)

        self.ask(
            Form(
                tr("Stretched trips"), fields, read, tr("A spread is the standard deviation, as a share of the time.")
            ),
            run,
        )


def _row_ink(plan: PlanRisk) -> Ink:
    return "plain" if plan.holds else "warn"


def _findings(scenario: Scenario, plans: list[PlanRisk], index: int) -> list[Span]:
    """Sentences on how the plan at `index` stands among `plans`, and on which of them are fragile."""
    standing: Ink = "good" if plans[index].holds else "warn"
    lines: list[Span] = [
        (standing_sentence(plans, index), standing),
        (cheapest_on_average_sentence(scenario, plans), "plain"),
    ]
    lines += [(sentence, "plain") for sentence in spread_sentences(scenario, plans[index])]
    lines += [(sentence, "muted") for sentence in fragile_sentences(scenario, plans)]
    return lines
