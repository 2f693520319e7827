"""The dashboard's frame: the tabs, the keys that work everywhere, and quitting."""

import sys
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any, ClassVar

from textual import events
from textual.app import ComposeResult, SystemCommand
from textual.await_complete import AwaitComplete
from textual.binding import Binding
from textual.command import CommandPalette
from textual.containers import Container
from textual.filter import LineFilter
from textual.screen import Screen
from textual.theme import ThemeProvider
from textual.widget import Widget

from fuelrun.fleet.storage.last_used import last_used, remember
from fuelrun.workspace.draft import Draft, has_reports, source_key
from scenarios.formats.files import is_table
from scenarios.formats.fleet_mark import is_fleet
from scenarios.tables.options import ImportOptions
from scenarios.text.messages import in_context, joined, layout, tr
from tui.dashboard.dialogs.form import Form
from tui.dashboard.dialogs.help_page import help_page
from tui.dashboard.dialogs.menu import Confirm
from tui.dashboard.filters import ASCII, INERT
from tui.dashboard.jobs import JobMessage, Jobs
from tui.dashboard.keys import Bindings, bind, first_key
from tui.dashboard.language import LANGUAGE_HELP, next_language
from tui.dashboard.launch import Launch
from tui.dashboard.shell import Shell
from tui.dashboard.tabs.base import Tab
from tui.dashboard.tabs.scenarios.table_form import table_form
from tui.dashboard.typeahead import Typeahead
from tui.dashboard.widgets.bars import KeyBar, TopBar
from tui.dashboard.workspace import Workspace
from tui.drawing.ascii import needs_ascii
from tui.drawing.words import printable

TABS = {
    "scenarios": tr("Scenarios"),
    "front": tr("Front"),
    "voyage": tr("Voyage"),
    "risk": tr("Risk"),
    "drill": in_context("tab", "Drill"),
    "fleet": in_context("tab", "Fleet"),
}
_FLEET_FACES = {"front": "schedules", "voyage": "sailing"}
_DARK = "textual-dark"
_LIGHT = "textual-light"
# In ASCII, where the stand-in for an arrow would read as the key ">".
_KEY_NAMES = str.maketrans({"⏎": "enter", "←": "left", "→": "right", "↑": "up", "↓": "down"})
_EVERYWHERE = (
    (tr("1 to {last}", last=len(TABS)), tr("Switch tabs")),
    ("tab", tr("Move to the next pane; ↑ ↓ move in it, and shift ← → scroll a wide table")),
    ("^p", tr("The command palette, with every command and theme")),
)


class FuelrunApp(Shell):
    """The dashboard: one workspace, shown by whichever tab is `active`, between the bar of tabs and the bar of keys."""

    TITLE = "fuelrun"
    CSS_PATH = "dashboard.tcss"
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (110, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-short"), (32, "-tall")]  # noqa: RUF012
    BINDINGS: ClassVar[Bindings] = [
        *(bind(str(number), f"go('{tab}')") for number, tab in enumerate(TABS, 1)),
        bind("escape", "cancel", tr("cancel"), tr("Stop the work in hand, and keep what it has found")),
        bind("space", "play", help=tr("Play or pause the voyage")),
        bind("z", "enlarge", help=tr("Give the pane with the focus the whole screen, or go back")),
        bind("L", "light", help=tr("Switch between the dark and the light theme")),
        bind("A", "ascii", help=tr("Draw with plain characters, if charts show as empty boxes; or go back")),
        bind("Z", "language", help=LANGUAGE_HELP),
        bind("question_mark", "help", tr("help")),
        bind("q", "quit", tr("quit"), tr("Quit")),
        bind("ctrl+c", "quit"),
    ]

    def __init__(self, launch: Launch | None = None) -> None:
        super().__init__()
        self.launch = launch or Launch()
        self.workspace = Workspace(Jobs(self, self._changed, self.complain), self._changed, self.tell)
        self.active = self.launch.tab
        self._fleet_in_use: Path | None = None  # it is opened with the first visit to the Fleet tab
        self._resume()
        self.animation_level = "none"
        self._tabs: dict[str, Tab] = {}
        self._sync_due = False
        self._typeahead = Typeahead(self, self._press)
        self._ascii = needs_ascii(sys.__stdout__, self.workspace.settings.text("ascii"))
        theme = self.workspace.settings.text("theme")
        if theme in self.available_themes:
            self.theme = theme

    def _resume(self) -> None:
        """Give the Fleet tab the journal that was left open, or else the fleet in use, and open on it unless asked."""
        workspace = self.workspace
        if (fleet := last_used()) and is_fleet(fleet) and fleet.parent.is_dir():
            self._fleet_in_use = fleet
        was_left_open = workspace.settings.text("tab") == "journal"
        if workspace.journal:
            workspace.shows_journal = was_left_open or (not self._fleet_in_use and workspace.journal.exists())
        if self.launch == Launch() and workspace.shows_journal and was_left_open:
            self.active = "journal"
        elif self.launch == Launch() and self._fleet_in_use:
            self.active = "fleet"

    def compose(self) -> ComposeResult:
        self._top = TopBar()
        self._body = Container(id="body")
        yield self._top
        yield self._body
        yield KeyBar()

    def on_mount(self) -> None:
        if not self.launch.source or is_fleet(self.launch.source):
            self.workspace.open(self.workspace.sources[0])
        if self.launch.source:
            self.open_file(self.launch.source, self.launch.pair)
        elif self.active == "fleet":
            self.go("fleet")
        if problem := self.workspace.settings.problem:
            self.complain(problem)
        self.set_interval(1, self.workspace.watch_file)
        self.theme_changed_signal.subscribe(self, self._keep_theme)

    def _keep_theme(self, _: object) -> None:
        if self.theme != (self.workspace.settings.text("theme") or _DARK):
            self.workspace.settings.keep("theme", self.theme)

    def get_line_filters(self) -> Sequence[LineFilter]:
        ours: list[LineFilter] = [INERT]
        if self._ascii:
            ours.append(ASCII)
        return [*ours, *super().get_line_filters()]

    def get_key_display(self, binding: Binding) -> str:
        shown = super().get_key_display(binding)
        if shown == "space":  # the one key with no name printed on it
            return in_context("key", "space")
        if self._ascii:
            return shown.translate(_KEY_NAMES)
        return shown

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key) and not event.is_forwarded:
            await self._typeahead.take(event)
        else:
            await super().on_event(event)

    async def _press(self, key: events.Key) -> None:
        """Hand `key` to an open form, or else to Textual."""
        if self.screen_stack and isinstance(self.screen, Form) and await self.screen.take_key(key):
            return
        await super().on_event(key)

    def pop_screen(self) -> AwaitComplete:
        """Close the top screen, unless it is the last.

        A quick second Enter makes the command palette close itself twice, which would end the app.
        """
        if len(self.screen_stack) > 1:
            return super().pop_screen()
        return AwaitComplete()

    def open_file(self, source: str, pair: tuple[str, str] | None = None) -> None:
        workspace = self.workspace
        key = source_key(source)
        if is_fleet(key):
            remember(key)
            self.open_fleet(Path(key))
            return

        def read_table(options: ImportOptions | None) -> None:
            if options:
                workspace.open(key, options)

        if Path(key).is_absolute():
            workspace.settings.opened(key)
        workspace.open(key, pair=pair)
        if is_table(key):
            self.go("scenarios")
            self.push_screen(table_form(key, workspace.settings), read_table)
        elif has_reports(key):
            self.open_journal(Path(key))
        elif key.lower().endswith(".json"):
            self.go("voyage")

    def open_journal(self, path: Path) -> None:
        self.workspace.follow(path)
        self.go("fleet")

    def open_fleet(self, path: Path) -> None:
        self.workspace.open_fleet(path)
        self.go("fleet")

    def go(self, tab: str) -> None:
        """Show a `tab`. The Fleet tab has two faces: "fleet" for a fleet file, and "journal" for a saved plan."""
        workspace = self.workspace
        if tab == "fleet" and workspace.shows_journal:
            tab = "journal"
        elif tab == "fleet" and not workspace.fleet and self._fleet_in_use:
            workspace.open_fleet(self._fleet_in_use)
        self.active = tab
        if tab in ("scenarios", "fleet", "journal"):
            workspace.shows_fleet = tab == "fleet" and bool(workspace.fleet)
        resumed = tab if tab == "journal" else ""  # only a shift's journal is taken up again at the next start
        if resumed != self.workspace.settings.text("tab"):
            self.workspace.settings.keep("tab", resumed)
        self._changed()

    def _changed(self) -> None:
        """Ask for the screen to be brought up to date. Many calls in a row lead to one `_sync`."""
        if not self._sync_due:
            self._sync_due = True
            self.call_next(self._sync)

    async def _sync(self) -> None:
        """Show the active tab, up to date, and hide the others.

        Tabs are imported and mounted when first shown, which keeps the first screen quick.
        """
        self._sync_due = False
        if not self._body.is_attached:
            return
        name = self._face
        if name not in self._tabs:
            module = import_module(f"tui.dashboard.tabs.{name}.tab")
            tab = getattr(module, f"{name.title()}Tab")(self.workspace, name)
            await self._body.mount(tab)
            self._tabs[name] = tab
        for other in self._tabs.values():
            if other.id != name and other.display:
                self._body.screen.minimize()
                other.run_clock(False)
            other.display = other.id == name
        try:
            self._tabs[name].sync()
        finally:
            self._show_top()

    def recover(self, *, repeated: bool) -> None:
        self._sync_due = False  # Textual drops the callbacks that were queued behind one that failed
        if not repeated:  # or a tab that cannot be shown would be tried without end
            self._changed()

    @property
    def _slot(self) -> str:
        """The one of `TABS` that is active."""
        return "fleet" if self.active == "journal" else self.active

    @property
    def _face(self) -> str:
        """The name of the tab that is drawn. The Front and Voyage tabs each have another for a fleet."""
        if self.workspace.shown_fleet:
            return _FLEET_FACES.get(self.active, self.active)
        return self.active

    def _show_top(self) -> None:
        job = next(iter(self.workspace.jobs.running.values()), None)
        self._top.show(list(TABS.values()), list(TABS).index(self._slot), self._subject(), job)

    def _subject(self) -> str:
        """What the active tab is about, for the top bar."""
        if self.active == "drill":
            return ""
        if self.active == "journal" and self.workspace.journal:
            return self.workspace.journal.name
        if self.active in ("fleet", "front", "voyage") and self.workspace.shown_fleet:
            return self.workspace.shown_fleet.path.name
        if self.active == "fleet":
            return ""
        return _draft_title(self.workspace.file.draft)

    def on_resize(self) -> None:
        self.call_after_refresh(self._changed)

    def on_job_message(self, message: JobMessage) -> None:
        self.workspace.jobs.receive(message)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool | None:
        if action == "cancel":
            return bool(self.workspace.jobs.running)
        return True

    def action_go(self, tab: str) -> None:
        self.go(tab)

    def action_cancel(self) -> None:
        self.workspace.jobs.cancel()

    def action_play(self) -> None:
        """Go to the Voyage tab, and play.

        The Voyage and Drill tabs take the key themselves once they have something to play.
        """
        if self.active in ("drill", "fleet", "journal"):
            return
        if self.active != "risk" and self.workspace.shown_fleet:
            self.workspace.sail_at_once = True
            self.go("voyage")
            return
        file = self.workspace.file
        self.workspace.shows_fleet = False
        self.workspace.need_voyage()
        self.workspace.sail_at_once = not file.shown or "voyage" in self.workspace.jobs.running
        if file.shown and not self.workspace.sail_at_once and not file.shown.playback.playing:
            file.shown.playback.toggle()
        self.go("voyage")

    def action_enlarge(self) -> None:
        if self.screen.maximized:
            self.screen.minimize()
        elif self.focused:
            self.screen.maximize(self.focused, container=False)

    def action_light(self) -> None:
        self.theme = _LIGHT if self.current_theme.dark else _DARK

    def action_ascii(self) -> None:
        self._ascii = not self._ascii
        choice = "1" if self._ascii else "0"
        self.workspace.settings.keep("ascii", choice)
        for widget in self.screen.walk_children(Widget):
            widget.refresh()
        self.refresh_bindings()

    def action_language(self) -> None:
        next_language(self._body.screen, self.workspace.settings)
        self._changed()

    def _documented(self, bindings: Bindings) -> list[Binding]:
        """Those of `bindings` that have a help text, each by its first key."""
        return [first_key(binding) for binding in bindings if isinstance(binding, Binding) and binding.tooltip]

    def _keys(self, bindings: Bindings) -> list[tuple[str, str]]:
        """The key and the help text of each of `bindings` that has one."""
        return [(self.get_key_display(binding), binding.tooltip) for binding in self._documented(bindings)]

    def action_help(self) -> None:
        tab = self._tabs.get(self._face)
        if not tab:
            return
        keys = self._keys(tab.BINDINGS)
        self.push_screen(help_page(TABS[self._slot], tab.EXPLANATION, keys, [*_EVERYWHERE, *self._keys(self.BINDINGS)]))

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        tab = self._tabs.get(self._face)
        if tab and screen is self._body.screen:
            for binding in self._documented(tab.BINDINGS):
                if tab.check_action(binding.action.partition("(")[0], ()):
                    key = tr("Key: {key}", key=self.get_key_display(binding))
                    yield _command(binding.tooltip, key, partial(tab.run_action, binding.action))
            for number, (name, title) in enumerate(TABS.items(), 1):
                yield _command(tr("Go to {tab}", tab=title), tr("Key: {key}", key=number), partial(self.go, name))
        yield _command(tr("Plain characters"), tr("Key: {key}", key="A"), self.action_ascii)
        yield _command(LANGUAGE_HELP, tr("Key: {key}", key="Z"), self.action_language)
        yield _command(tr("Theme"), tr("Change the current theme"), self.action_change_theme)
        yield _command(tr("Quit"), tr("Quit the application as soon as possible"), self.action_quit)

    # Textual's own two palettes, with prompts that can be translated.

    def action_command_palette(self) -> None:
        if not isinstance(self.screen, CommandPalette):
            self.push_screen(CommandPalette(placeholder=printable(tr("Search for commands…")), id="--command-palette"))

    def search_themes(self) -> None:
        self.push_screen(CommandPalette([ThemeProvider], placeholder=printable(tr("Search for themes…"))))

    async def action_quit(self) -> None:

        def answered(yes: bool | None) -> None:
            if yes:
                self.exit()

        losses = self.workspace.at_stake()
        if not losses:
            self.exit()
        elif not isinstance(self.screen, Confirm):
            question = joined(" ", [*losses, tr("Quit anyway?")])
            self.push_screen(Confirm(question, tr("Quit")), answered)

    def on_unmount(self) -> None:
        self.workspace.jobs.cancel()


def _draft_title(draft: Draft) -> str:
    """The name of `draft`, with a star if it has unsaved changes, and a note if its file has gone wrong."""
    name = Path(draft.source).name
    if draft.scenario:
        name = draft.scenario.name
    if draft.unsaved:
        name = layout("{name} *", name=name)
    if draft.error and draft.scenario:
        return tr("file has errors: {name}", name=name)
    return name


def _command(title: str, help: str, run: Callable[[], Any]) -> SystemCommand:
    return SystemCommand(printable(title), printable(help), run)
