"""The Voyage tab."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual import on
from textual.app import ComposeResult

from fuelrun.planning.pause import events_now
from fuelrun.planning.replanner import Replanning, sailed_again
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.voyages import direction_word, event_name
from fuelrun.workspace.draft import has_reports
from fuelrun.workspace.form_field import Field
from fuelrun.workspace.form_values import event_minutes
from fuelrun.workspace.paused_voyage import PausedVoyage, replan_shift
from fuelrun.workspace.replan_options import ReplanOptions
from scenarios.formats.events import load_events
from scenarios.model.events import Events
from scenarios.model.position import Position
from scenarios.text.messages import tr
from solvers.control import Hooks
from solvers.pareto.front import Point
from tui.dashboard.dialogs.form import Form
from tui.dashboard.dialogs.menu import Menu
from tui.dashboard.dialogs.replan import ReplanDialog
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.open_file import ShownVoyage
from tui.dashboard.playback import Playback
from tui.dashboard.tabs.outputs import JOURNAL_KEY, ask_journal_file, ask_order_file, ask_plan_file
from tui.dashboard.tabs.voyage.playing_tab import PLAYBACK_KEYS, PlayingTab
from tui.dashboard.tabs.voyage.stage import Stage
from tui.dashboard.widgets.rows import Rows


class VoyageTab(PlayingTab):
    """Plays the chosen plan's voyage, and lets the user add events to it and replan from any moment."""

    EXPLANATION = (
        tr(
            "What will happen, and is it right? The simulator sails the plan leg by leg, knowing nothing of the "
            "solver's formulas, and the check sets each computed number beside the simulated one."
        ),
        tr(
            "On the river, ○ is waiting, ! is running up a penalty, ◐ is being served and ● is done. The bar under a "
            "dredger is its tank, and × is a dry one."
        ),
        tr("When the river does not follow the plan, add the event and ask for a new plan. The past stays as it was."),
    )
    FOCUS = "#diagram"
    ALWAYS = ("open",)
    BINDINGS: ClassVar[Bindings] = [
        *PLAYBACK_KEYS,
        bind("e", "export", tr("export"), tr("Export the voyage order; after a new plan, for the rest of the trip")),
        bind("i", "inject", tr("event"), tr("Add fog, a delay or a slow service at this moment")),
        bind("n", "replan", tr("replan"), tr("Find a new plan from this moment")),
        bind("s", "save", tr("save"), tr("Save the plan, with its events")),
        JOURNAL_KEY,
        bind("o", "open", tr("open"), tr("Open a saved plan, and check it")),
        bind("l", "load_events", tr("load events"), tr("Load an events file")),
        bind("C", "clear_events", tr("clear events"), tr("Clear the events")),
        bind("w", "whereabouts", tr("from km"), tr("Plan the rest of a trip from the tanker's kilometre and the time")),
    ]

    @property
    def shown(self) -> ShownVoyage:
        assert self.file.shown
        return self.file.shown

    @property
    def playback(self) -> Playback:
        return self.shown.playback

    @property
    def event_times(self) -> list[int]:
        return self.shown.replay.times

    def panes(self) -> ComposeResult:
        yield Stage()

    def prepare(self) -> str:
        self.workspace.need_voyage()
        if not self.file.shown:
            return tr("Finding the plan…")
        return ""

    def show(self) -> None:
        stage = self.query_one(Stage)
        stage.can_replan = self._takes_a_position()
        stage.show(self.shown)
        self.run_clock(self.shown.playback.playing)

    def _takes_a_position(self) -> bool:
        """Whether the voyage can be replanned from a typed position, on the scenario as it now stands."""
        return not any(one.several_trips for one in (self.selection.scenario, self.shown.sailing.plan.scenario))

    def tick(self) -> None:
        if self.file.shown:
            self.shown.playback.tick()
            self.show()

    def allows(self, action: str) -> bool:
        if not self.file.shown:
            return False
        if action == "clear_events":
            return bool(self.shown.sailing.plan.events)
        return True

    @on(Rows.Moved, "#log")
    def _log_moved(self, event: Rows.Moved) -> None:
        self.pause()

    def action_open(self) -> None:
        self.ask_open(tr("Open a saved plan"), (".json",), lambda path: self.app.open_file(str(path)))

    def action_save(self) -> None:
        sailing = self.shown.sailing
        ask_plan_file(self, lambda: sailing, self.shown)

    def action_journal(self) -> None:
        sailing = self.shown.sailing
        if sailing.plan is self.file.draft.plan:
            self.app.open_journal(Path(self.file.draft.source))
        else:
            ask_journal_file(self, lambda: sailing, self.shown)

    def action_export(self) -> None:
        sailing = self.shown.rest or self.shown.sailing
        front_applies = not (sailing.plan.state or self.shown.outdated)
        front = self.selection.front if front_applies else None
        ask_order_file(self, sailing.plan, lambda: sailing, front, self.shown)

    def _resail(self, sailing: Sailing, events: Events) -> None:
        """Sail the plan of `sailing` again with `events` in place of its own, if it is still the one shown."""
        file = self.file
        if file.shown and file.shown.sailing is sailing:
            self.workspace.jobs.start(
                "voyage",
                tr("Sailing"),
                lambda _: sailed_again(sailing, sailing.plan, events),
                lambda new: file.set_sailing(new, held=True, carry_on=True),
            )

    def action_load_events(self) -> None:
        sailing = self.shown.sailing

        def load(path: Path) -> None:
            self._resail(sailing, load_events(path, sailing.plan.scenario, self.app.tell))

        self.ask_open(tr("Open an events file"), (".toml",), load)

    def action_clear_events(self) -> None:
        self.attempt(lambda: self._resail(self.shown.sailing, ()))

    def action_inject(self) -> None:
        """Ask what happens at this moment and for how long, and sail again with that event."""
        now = self.pause()
        replay = self.shown.replay
        sailing = self.shown.sailing
        names = {kind: event_name(sailing.plan.scenario, event) for kind, event in events_now(replay, now, 0).items()}

        def add(kind: str, minutes: int) -> None:
            self._resail(sailing, (*sailing.plan.events, events_now(replay, now, minutes)[kind]))

        def how_long(kind: str) -> None:
            field = Field("minutes", tr("Minutes"), "60")
            form = Form(names[kind], [field], lambda typed: event_minutes(field.label, typed[field.key]))
            self.ask(form, partial(add, kind))

        self.ask(Menu(tr("What happens now?"), [(name, kind) for kind, name in names.items()]), how_long)

    def action_replan(self) -> None:
        now = self.pause()
        sailing = self.shown.sailing
        if self.shown.playback.finished:
            self.app.tell(tr("The trip is over. Step back to a moment on the way."))
        elif sailing.plan.scenario.several_trips:
            self._replan_shift(sailing, now)
        else:
            paused = PausedVoyage(sailing, now, sailing.plan.scenario, self.shown.before)
            self._replan(paused, paused.position)

    def action_whereabouts(self) -> None:
        """Ask where the tanker is, and replan from there on the scenario with its what-if changes."""
        now = self.pause()
        scenario = self.selection.scenario
        sailing = self.shown.sailing
        if not self._takes_a_position():
            self.app.tell(
                tr(
                    "With several trips, press n to replan from this moment. To say where each tanker really is, "
                    "press j and report it in the journal."
                )
            )
            return
        paused = PausedVoyage(sailing, now, scenario, self.shown.before)
        likely = paused.likely()
        fields = [
            Field("km", tr("Kilometre")),
            Field("at", tr("or at dredger"), likely["at"], tr("reached, and not yet served")),
            Field(
                "direction",
                tr("Heading"),
                likely["direction"],
                tr("{one} or {other}", one=direction_word("out"), other=direction_word("back")),
            ),
            Field("time", tr("Time"), likely["time"]),
            Field("served", tr("Already served"), likely["served"], tr("names, if they are in this fleet")),
        ]
        note = tr("Filled in from the voyage on the screen. Those already served cost what they do there.")
        read = partial(paused.read, warn=self.app.tell)
        self.ask(Form(tr("Where is the tanker?"), fields, read, note, paused.following), partial(self._replan, paused))

    def _replan(self, paused: PausedVoyage, position: Position) -> None:
        selection = self.selection
        events = self.file.events

        def adopt(replanning: Replanning, point: Point) -> None:
            if paused.keeps_its_past(position):
                self.workspace.adopt(replanning.adopt(point, paused.sailing), selection)
            else:
                self.workspace.adopt(replanning.adopt(point), selection, paused.delivered(position))

        self._offer(partial(paused.replan, position, events), adopt)

    def _replan_shift(self, sailing: Sailing, now: int) -> None:
        selection = self.selection

        def adopt(replanning: Replanning, point: Point) -> None:
            self.workspace.adopt(replanning.adopt(point, sailing), selection)

        self._offer(partial(replan_shift, sailing, now), adopt)

    def _offer(self, work: Callable[[Hooks], Replanning], adopt: Callable[[Replanning, Point], None]) -> None:
        """Run the replanning `work` as a job, show the options of its result, and `adopt` the one chosen."""
        if has_reports(self.file.draft.source):
            self.app.tell(tr("This voyage ignores the file's reports. To plan from them, press j, then n."))

        def found(replanning: Replanning) -> None:
            if not self.workspace.drilling:
                options = ReplanOptions(replanning)
                self.ask(ReplanDialog(options), lambda index: adopt(replanning, options[index]))

        self.workspace.jobs.start("replan", tr("Replanning"), work, found)
