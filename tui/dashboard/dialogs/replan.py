"""The rest of the trip: carrying on, against the new front."""

from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical

from fuelrun.wording.fronts import front_status
from fuelrun.workspace.replan_options import ReplanOptions
from scenarios.text.messages import tr
from tui.dashboard.dialogs.base import Dialog
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.widgets.bars import KeyBar
from tui.dashboard.widgets.ink import Prose, entitle
from tui.dashboard.widgets.plot import Plot
from tui.dashboard.widgets.rows import Rows
from tui.drawing.charts import replan_chart, replan_coordinates


class ReplanDialog(Dialog[int]):
    """Closes with the index of the option to adopt."""

    AUTO_FOCUS = "#options"
    BINDINGS: ClassVar[Bindings] = [
        bind("enter", "adopt", tr("adopt this plan")),
        bind("left", "step(-1)"),
        bind("right", "step(1)"),
    ]

    def __init__(self, options: ReplanOptions) -> None:
        super().__init__()
        self._options = options
        self._index = self._options.suggested

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog large") as box:
            status = front_status(self._options.front, timed=False)
            entitle(box, tr("The rest of the trip. {status}", status=status))
            yield Prose()
            with Horizontal():
                yield Plot(classes="pane")
                yield Rows(id="options", classes="pane")
            yield Rows(id="times", classes="pane")
            yield KeyBar()

    def on_mount(self) -> None:
        if not self.query("#times"):  # the app is closing
            return
        options = self.query_one("#options", Rows)
        if self._options.paid is None:
            options.entitle(tr("What is left, and the change"))
        else:
            options.entitle(tr("The whole trip, and the change"))
        options.show(self._options.table())
        self.set_class(len(self._options) == 1, "-one-plan")
        self._select(self._index)

    def action_step(self, step: int) -> None:
        self._select(min(max(self._index + step, 0), len(self._options) - 1))

    def _select(self, index: int) -> None:
        options = self._options
        self._index = index
        self.query_one(Prose).show([*((text, "strong") for text in options.sentences(index)), (options.where, "muted")])
        self.query_one(Plot).show(replan_chart(options, index))
        self.query_one("#options", Rows).point_at(index)
        times = self.query_one("#times", Rows)
        times.entitle(tr("New times"))
        times.show(options.times(index))

    @on(Rows.Moved, "#options")
    def _moved(self, event: Rows.Moved) -> None:
        self._select(event.index)
        if event.chosen:
            self.action_adopt()

    def on_plot_clicked(self, event: Plot.Clicked) -> None:
        self._select(event.picture.nearest(replan_coordinates(self._options), event.column, event.row))

    def action_adopt(self) -> None:
        self.close(self._index)
