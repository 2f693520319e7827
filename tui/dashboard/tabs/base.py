"""What every tab shares: the workspace, a cover for when there is nothing to show, and a clock for playback."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.screen import Screen
from textual.timer import Timer
from textual.widget import Widget

from fuelrun.workspace.selection import PlanSelection
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from tui.dashboard.open_file import OpenFile
from tui.dashboard.playback import FRAME_SECONDS
from tui.dashboard.shell import Shell
from tui.dashboard.widgets.ink import Prose, refusal_spans
from tui.dashboard.workspace import Workspace
from tui.drawing.chart import Span
from tui.drawing.screen_terms import use_keys

if TYPE_CHECKING:
    from tui.dashboard.open_fleet import OpenFleet


class Tab(Vertical):
    """One tab of the dashboard: its `panes`, or a cover while it has nothing to show.

    `show` draws the workspace, and is called whenever that changes.
    """

    EXPLANATION: ClassVar[tuple[str, ...]]  # the paragraphs that open its help
    ALWAYS: ClassVar[tuple[str, ...]] = ()  # the actions that work even while the tab is covered
    SHOWS_IN_A_DRILL: ClassVar[bool] = False  # since it gives away no answer
    FOCUS: ClassVar[str]  # a selector for the pane that takes the focus
    STANDS_FOR: ClassVar[Mapping[str, str]] = {}  # by a flag or a file's key that a message names: the key to press
    app: Shell

    def __init__(self, workspace: Workspace, name: str) -> None:
        super().__init__(id=name)
        self.workspace = workspace
        self.covered = True
        self._clock: Timer | None = None

    @property
    def file(self) -> OpenFile:
        return self.workspace.file

    @property
    def fleet(self) -> "OpenFleet":
        assert self.workspace.fleet
        return self.workspace.fleet

    @property
    def selection(self) -> PlanSelection:
        assert self.file.selection
        return self.file.selection

    def panes(self) -> ComposeResult:
        """The tab's own widgets."""
        raise NotImplementedError

    def show(self) -> None:
        """Draw the workspace on the panes. It is called only while the tab is not covered."""
        raise NotImplementedError

    def prepare(self) -> str:
        """Start the work that the tab needs, and say why it has nothing to show yet, if so."""
        return ""

    def cover(self) -> list[Span]:
        """The lines to show in place of the panes, or none if the panes can be shown."""
        draft = self.file.draft
        if draft.error and not draft.scenario:
            return refusal_spans(draft.error)
        if not draft.scenario and draft.needs_options:
            return [(tr("This table is not read yet. Press 1, then Enter."), "muted")]
        if not draft.scenario:
            return [(tr("Reading…"), "muted")]
        reason = self.prepare()
        if reason:
            return [(reason, "muted")]
        return []

    def compose(self) -> ComposeResult:
        yield _Cover(classes="cover")
        with Vertical(classes="panes"):
            yield from self.panes()

    def sync(self) -> None:
        """Bring the tab up to date with the workspace: its cover or its panes, the focus, and the keys on offer."""
        use_keys(self.STANDS_FOR)
        cover = self.query_one(_Cover)
        if self.workspace.drilling and not self.SHOWS_IN_A_DRILL:
            reasons: list[Span] = [(tr("Hidden while a drill is in play. Press 5 to go back to it."), "muted")]
        else:
            reasons = self.cover()
        self.covered = bool(reasons)
        cover.show(reasons)
        cover.display = self.covered
        self.query_one(".panes").display = not self.covered
        if self.covered:
            self.run_clock(False)
        else:
            self.show()
        focused = self.screen.focused
        if not focused or self not in focused.ancestors or not _is_displayed(focused):
            self.screen.set_focus(next(filter(_is_displayed, self.query(self.FOCUS)), cover))
        self.refresh_bindings()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        return action in self.ALWAYS or (not self.covered and self.allows(action))

    def allows(self, action: str) -> bool:
        """Whether `action` is on offer at present, while the tab is not covered."""
        return True

    def ask(self, dialog: Screen[Any], then: Callable[[Any], None]) -> None:
        """Open `dialog`, and pass its answer to `then` unless it is cancelled.

        An answer that comes after the file was read again may no longer fit, so errors are shown here.
        """

        def answered(answer: object) -> None:
            if answer is not None:
                self.attempt(lambda: then(answer))

        self.app.push_screen(dialog, answered)

    def ask_open(
        self, title: str, suffixes: Sequence[str], then: Callable[[Path], None], folder: Path = Path()
    ) -> None:
        """Ask for an existing file with one of `suffixes`, beginning in `folder`, and pass its path to `then`."""
        from tui.dashboard.dialogs.picker import picker  # its library would slow the first screen

        self.ask(picker(title, suffixes, folder), then)

    def highlight(self, dredger: int) -> None:
        """Put the cursor of every tab on the dredger with this number, or on the nearest that there is."""
        if scenario := self.file.draft.scenario:
            self.file.dredger = min(max(dredger, 1), scenario.size)
            self.workspace.changed()

    def sail(self) -> None:
        """Go to the Voyage tab, and play the chosen plan."""
        self.workspace.shows_fleet = False
        self.workspace.sail_at_once = True
        self.workspace.need_voyage(chosen=True)
        self.app.go("voyage")

    def attempt(self, action: Callable[[], None]) -> None:
        """Run `action`, show any `InputError` that it raises, and redraw."""
        try:
            action()
        except InputError as error:
            self.app.complain(error)
        self.workspace.changed()

    def run_clock(self, running: bool) -> None:
        """Start or stop the timer that calls `tick`, so that none runs while nothing plays."""
        if running and not self._clock:
            self._clock = self.set_interval(FRAME_SECONDS, self.tick)
        elif self._clock and not running:
            self._clock.stop()
            self._clock = None

    def tick(self) -> None:
        """One frame of playback."""


class _Cover(Prose, can_focus=True):
    """Says why a tab has nothing to show. It takes the focus, so that the tab's keys still work."""


def _is_displayed(widget: Widget) -> bool:
    return all(node.display for node in widget.ancestors_with_self)
