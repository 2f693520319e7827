"""The Voyage tab."""

from collections.abc import Callable
from pathlib import Path
from typing import ClassVar, cast

from textual import on
from textual.app import ComposeResult

from fuelrun.planning.replanning import Replanning, adopted, continued, events_now, replan_voyage
from fuelrun.planning.sailing import Sailing
from fuelrun.planning.whereabouts import Whereabouts
from fuelrun.wording.voyages import event_name, verdict
from scenarios.errors import InputError
from scenarios.events import Events
from scenarios.formats.events import load_events
from scenarios.formats.fields import Fields
from scenarios.limits import TRIP_MINUTES
from scenarios.position import Position
from scenarios.scenario import Direction
from scenarios.tables.options import typed_number
from solvers.analysis.replan import remaining_front
from solvers.control import Hooks
from solvers.pareto.front import Point
from tui.dashboard.dialogs.form import Field, Form
from tui.dashboard.dialogs.menu import Menu
from tui.dashboard.keys import Bindings, bind
from tui.dashboard.open_file import ShownVoyage
from tui.dashboard.tabs.base import Tab
from tui.dashboard.tabs.outputs import ask_order_file, ask_plan_file
from tui.dashboard.tabs.voyage.replan_dialog import ReplanDialog
from tui.dashboard.tabs.voyage.stage import Stage
from tui.dashboard.widgets.rows import Rows
from tui.dashboard.widgets.scrubber import Scrubber

_SCRUB = 0.02


class VoyageTab(Tab):
    HELP = """What will happen, and is it right? The simulator sails the plan leg by leg, knowing nothing of the
    solver's formulas, and the check sets each computed number beside the simulated one.

    On the river, ○ is waiting, ! is running up a penalty, ◐ is being served and ● is done. The bar under a dredger is
    its tank, and × is a dry one.

    When the river does not follow the plan, add the event and ask for a new plan. The past stays as it was."""
    FOCUS = "#diagram"
    ALWAYS = ("open",)
    BINDINGS: ClassVar[Bindings] = [
        bind("space", "play", "play", "Play or pause"),
        bind("right", "step(1)", "step", "Step to the next event"),
        bind("left", "step(-1)", help="Step to the previous event"),
        bind("plus,equals_sign", "speed(1)", "faster", "Play faster"),
        bind("minus", "speed(-1)", help="Play slower"),
        bind("full_stop", f"scrub({_SCRUB})", help="Scrub forward; or drag the bar"),
        bind("comma", f"scrub({-_SCRUB})", help="Scrub back"),
        bind("r,home", "scrub(-1)", help="Restart"),
        bind("g,end", "scrub(1)", "end", "Go to the end"),
        bind("e", "export", "export", "Export the voyage order; after a new plan, for the rest of the trip"),
        bind("i", "inject", "event", "Add fog, a delay or a slow service at this moment"),
        bind("n", "replan", "replan", "Find a new plan from this moment"),
        bind("s", "save", "save", "Save the plan, with its events"),
        bind("o", "open", "open", "Open a saved plan, and check it"),
        bind("l", "load_events", "load events", "Load an events file"),
        bind("C", "clear_events", "clear events", "Clear the events"),
        bind("w", "whereabouts", "from km", "Plan the rest of a trip from the tanker's kilometre and the time"),
    ]

    @property
    def shown(self) -> ShownVoyage:
        assert self.file.shown
        return self.file.shown

    def panes(self) -> ComposeResult:
        yield Stage()

    def prepare(self) -> str:
        self.workspace.need_voyage()
        return "" if self.file.shown else "Finding the plan…"

    def show(self) -> None:
        self.query_one(Stage).show(self.shown)
        self.run_clock(self.shown.playback.playing)

    def tick(self) -> None:
        if self.file.shown:
            self.shown.playback.tick()
            self.show()

    def allows(self, action: str) -> bool:
        return bool(self.file.shown) and (bool(self.shown.sailing.plan.events) if action == "clear_events" else True)

    @on(Scrubber.Moved)
    def _scrubbed(self) -> None:
        self.workspace.changed()

    @on(Rows.Moved, "#log")
    def _log_moved(self, event: Rows.Moved) -> None:
        self._pause()

    def _pause(self) -> int:
        self.shown.playback.playing = False
        self.workspace.changed()
        return int(self.shown.playback.time)

    def action_play(self) -> None:
        self.attempt(self.shown.playback.toggle)

    def action_speed(self, steps: int) -> None:
        self.attempt(lambda: self.shown.playback.change_speed(steps))

    def action_scrub(self, share: float) -> None:
        self.attempt(lambda: self.shown.playback.seek_share(self.shown.playback.share + share))

    def action_step(self, step: int) -> None:
        replay, playback = self.shown.replay, self.shown.playback
        playback.seek(replay.next_event(playback.time) if step > 0 else replay.previous_event(playback.time))
        self._pause()

    def action_open(self) -> None:
        self.ask_open("Open a saved plan", (".json",), lambda path: self.app.open_file(str(path)))

    def action_save(self) -> None:
        sailing = self.shown.sailing
        ask_plan_file(self, lambda: sailing, self.shown)

    def action_export(self) -> None:
        sailing, selection = self.shown.rest or self.shown.sailing, self.file.selection
        front = selection.front if selection and not sailing.plan.position and not self.shown.outdated else None
        ask_order_file(self, lambda: sailing, front, self.shown)

    def _resail(self, sailing: Sailing, events: Events) -> None:
        file = self.file
        if file.shown and file.shown.sailing is sailing:
            self.workspace.jobs.start(
                "voyage",
                "Sailing",
                lambda _: continued(sailing, sailing.plan, events),
                lambda new: file.set_sailing(new, held=True, carry_on=True),
            )

    def action_load_events(self) -> None:
        sailing = self.shown.sailing

        def load(path: Path) -> None:
            self._resail(sailing, load_events(path, sailing.plan.scenario, self.app.tell))

        self.ask_open("Open an events file", (".toml",), load)

    def action_clear_events(self) -> None:
        self.attempt(lambda: self._resail(self.shown.sailing, ()))

    def action_inject(self) -> None:
        now, replay, sailing = self._pause(), self.shown.replay, self.shown.sailing
        names = {kind: event_name(sailing.plan.scenario, event) for kind, event in events_now(replay, now, 0).items()}

        def add(kind: str, minutes: int) -> None:
            self._resail(sailing, (*sailing.plan.events, events_now(replay, now, minutes)[kind]))

        def how_long(kind: str) -> None:
            self.ask(
                Form(names[kind], [Field("minutes", "Minutes", "60")], _minutes), lambda minutes: add(kind, minutes)
            )

        self.ask(Menu("What happens now?", [(name, kind) for kind, name in names.items()]), how_long)

    def action_replan(self) -> None:
        now, sailing = self._pause(), self.shown.sailing
        if self.shown.playback.finished:
            self.app.tell("The trip is over. Step back to a moment on the way.")
            return
        self._offer(lambda hooks: replan_voyage(sailing, now, hooks), sailing)

    def action_whereabouts(self) -> None:
        self._pause()
        scenario, events = self.file.draft.scenario, self.file.events
        assert scenario
        now = f"{scenario.start:%Y-%m-%d %H:%M}" if scenario.start else "minutes from departure"
        fields = [
            Field("km", "Kilometre"),
            Field("at", "or at dredger", hint="reached, and not yet served"),
            Field("direction", "Heading", "out", "out or back"),
            Field("time", "Time", hint=now),
            Field("served", "Already served", hint="names, if they are in this fleet"),
        ]

        def read(typed: dict[str, str]) -> Position:
            heading = cast(Direction, typed["direction"].lower())  # Whereabouts checks it
            where = Whereabouts(typed["time"], typed["at"] or None, typed["km"] or None, heading, typed["served"])
            return where.position(scenario, self.app.tell)

        def plan_from(position: Position) -> None:
            self._offer(
                lambda hooks: Replanning(position, events, remaining_front(scenario, position, events, hooks=hooks)),
                None,
            )

        self.ask(Form("Where is the tanker?", fields, read), plan_from)

    def _offer(self, work: Callable[[Hooks], Replanning], sailing: Sailing | None) -> None:
        """`sailing` is the voyage being replanned, whose past stays on the screen."""
        file, selection = self.file, self.file.selection

        def adopt(replanning: Replanning, point: Point) -> None:
            if file.selection is not selection:
                raise InputError("the scenario has changed since this plan was found; ask for a new one")
            rest = replanning.sail_rest(point)
            whole = adopted(sailing, replanning, point) if sailing else rest
            file.set_sailing(whole, held=True, rest=rest, carry_on=bool(sailing))
            self.app.tell(
                "Adopted and verified. Press e for the order." if rest.verified else verdict(rest.plan, rest.mismatches)
            )

        def found(replanning: Replanning) -> None:
            if not self.workspace.drilling:
                self.ask(ReplanDialog(replanning), lambda point: adopt(replanning, point))

        self.workspace.jobs.start("replan", "Replanning", work, found)
        self.workspace.changed()


def _minutes(typed: dict[str, str]) -> int:
    fields = Fields({"minutes": typed_number("Minutes", typed["minutes"])})
    minutes = fields.whole("minutes", 1, TRIP_MINUTES)
    fields.finish()
    return minutes or 0
