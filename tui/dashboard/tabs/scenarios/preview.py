"""One scenario at a glance: the river, the fleet and a dredger's penalties."""

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical, VerticalScroll

from fuelrun.wording.fleet import fleet_table, penalty_text, summary
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.imports import tanks_assumption, understood_table, warnings_and_notes
from fuelrun.wording.numbers import noun
from fuelrun.wording.voyages import always_dry_sentence
from fuelrun.workspace.draft import Draft
from scenarios.formats.files import is_table
from scenarios.model.scenario import Scenario
from scenarios.tables.layout import ColumnsNeeded
from scenarios.text.messages import joined, layout, plural, tr
from tui.dashboard.open_file import OpenFile
from tui.dashboard.tabs.scenarios.import_view import notice_line
from tui.dashboard.widgets.ink import Prose, refusal_spans
from tui.dashboard.widgets.plot import Plot
from tui.dashboard.widgets.river import RiverStrip
from tui.dashboard.widgets.rows import Rows
from tui.drawing.chart import Span
from tui.drawing.charts import penalty_chart


class Preview(Vertical):
    """The right side of the Scenarios tab: the open file's scenario, or what is wrong with the file."""

    _listed: Scenario | None = None

    def compose(self) -> ComposeResult:
        with VerticalScroll(id="about", can_focus=False):
            yield Prose()
        with Vertical(id="situation"):
            yield RiverStrip(classes="pane")
            yield Rows(id="listed", classes="pane")
            with Horizontal(id="curves"):
                yield Plot(classes="pane")
                yield Plot(classes="pane")

    def show(self, file: OpenFile) -> None:
        draft = file.draft
        scenario = draft.scenario
        self.query_one(Prose).show(_about(draft))
        self.query_one("#situation").display = bool(scenario)
        self.set_class(not scenario or bool(draft.error), "-broken")
        self.query_one("#about").can_focus = bool(draft.error or draft.notices or draft.understood)
        if not scenario:
            return
        river = self.query_one(RiverStrip)
        fleet = self.query_one(Rows)
        river.entitle(tr("River"))
        river.preview(scenario, file.dredger)
        if scenario is not self._listed:
            self._listed = scenario
            if draft.understood and not draft.edits:
                fleet.entitle(tr("Fleet, as read from the table"))
                fleet.show(understood_table(draft.understood))
            else:
                fleet.entitle(tr("Fleet"))
                fleet.show(fleet_table(scenario))
        fleet.point_at(file.dredger - 1)
        for which, plot in enumerate(self.query(Plot)):
            penalty = penalty_text(scenario, scenario.dredger(file.dredger).penalties[which])
            name = dredger_name(scenario, file.dredger)
            plot.entitle(
                layout("{name}: {criterion}", name=name, criterion=noun(scenario.pair[which], brief=True)), penalty
            )
            plot.show(penalty_chart(scenario, file.dredger, which))


def _about(draft: Draft) -> list[Span]:
    """The lines above the river: any error, the scenario's summary, its what-if changes, and notes from reading it."""
    lines: list[Span] = []
    if draft.error:
        lines += refusal_spans(draft.error)
        lines.append((_how_to_mend(draft), "muted"))
    scenario = draft.scenario
    if not scenario:
        if draft.error:
            return lines
        if draft.needs_options:
            return [(tr("Press Enter to give the tanker's figures and read this table."), "muted")]
        return [(tr("Reading…"), "muted")]
    assumed = []
    if draft.understood:
        assumed = tanks_assumption(draft.understood)
    warnings, notes = warnings_and_notes(draft.notices, tr("v shows all"))
    return [
        *lines,
        (summary(scenario), "strong"),
        (_changes_sentence(draft), "accent"),
        *map(notice_line, warnings),
        *((sentence, "muted") for sentence in assumed),
        *map(notice_line, notes),
        (always_dry_sentence(scenario), "warn"),
        (scenario.description, "muted"),
    ]


def _how_to_mend(draft: Draft) -> str:
    sentences = [tr("Mend the file: it is read again when it changes.")]
    if isinstance(draft.error, ColumnsNeeded):
        sentences.append(tr("Press h to choose the columns."))
    if is_table(draft.source):
        sentences.append(tr("Press i for the tanker's figures and the import's options."))
    if draft.scenario:
        sentences.append(tr("Below is the last version that could be read."))
    return joined(" ", sentences)


def _changes_sentence(draft: Draft) -> str:
    if not draft.edits:
        return ""
    if draft.unsaved:
        return plural("{count:,} what-if change, not saved.", "{count:,} what-if changes, not saved.", len(draft.edits))
    return plural("{count:,} what-if change.", "{count:,} what-if changes.", len(draft.edits))
