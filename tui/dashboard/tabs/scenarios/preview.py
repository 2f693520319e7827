"""One scenario at a glance: the river, the fleet and a dredger's penalties."""

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical, VerticalScroll

from fuelrun.wording.fleet import fleet_table, penalty_text, summary
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import noun
from fuelrun.wording.text import count, safe
from fuelrun.wording.voyages import always_dry_sentence
from fuelrun.workspace.draft import Draft
from scenarios.formats.files import is_table
from scenarios.scenario import Scenario
from tui.dashboard.open_file import OpenFile
from tui.dashboard.widgets.ink import Prose
from tui.dashboard.widgets.plot import Plot
from tui.dashboard.widgets.river import RiverStrip
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Span
from tui.drawing.charts import penalty_chart


class Preview(Vertical):
    _listed: Scenario | None = None

    def compose(self) -> ComposeResult:
        with VerticalScroll(id="about", can_focus=False):
            yield Prose()
        with Vertical(id="situation"):
            yield RiverStrip(classes="pane")
            yield Rows(id="fleet", classes="pane")
            with Horizontal(id="curves"):
                yield Plot(classes="pane")
                yield Plot(classes="pane")

    def show(self, file: OpenFile) -> None:
        draft, scenario = file.draft, file.draft.scenario
        self.query_one(Prose).say(_about(draft))
        self.query_one("#situation").display = bool(scenario)
        self.set_class(not scenario or bool(draft.error), "-broken")
        self.query_one("#about").can_focus = bool(draft.error or draft.notices)
        if not scenario:
            return
        river, fleet = self.query_one(RiverStrip), self.query_one(Rows)
        river.entitle("River")
        river.preview(scenario, file.dredger)
        if scenario is not self._listed:
            self._listed = scenario
            fleet.entitle("Fleet")
            fleet.show(fleet_table(scenario))
        fleet.point_at(file.dredger - 1)
        for which, plot in enumerate(self.query(Plot)):
            penalty = penalty_text(scenario, scenario.dredger(file.dredger).penalties[which])
            plot.entitle(f"{dredger_name(scenario, file.dredger)}: {noun(scenario.pair[which])}", penalty)
            plot.show(penalty_chart(scenario, file.dredger, which))


def _about(draft: Draft) -> list[Span]:
    lines: list[Span] = [(safe(line), "bad") for line in draft.error.lines()] if draft.error else []
    if draft.error:
        stale = " Below is the last version that could be read." * bool(draft.scenario)
        figures = " Press i for the tanker's figures and the import's options." * is_table(draft.source)
        lines.append((f"Mend the file: it is read again when it changes.{figures}{stale}", "muted"))
    if not (scenario := draft.scenario):
        waiting = is_table(draft.source) and not draft.options
        return lines or [
            ("Press Enter to give the tanker's figures and read this table." if waiting else "Reading…", "muted")
        ]
    changes = f"{count(len(draft.edits), 'what-if change')}{', not saved' * draft.unsaved}." * bool(draft.edits)
    return [
        *lines,
        (summary(scenario), "strong"),
        (changes, "accent"),
        *((safe(notice[0].upper() + notice[1:]) + ".", "warn") for notice in draft.notices),
        (always_dry_sentence(scenario), "warn"),
        (safe(scenario.description), "muted"),
    ]
