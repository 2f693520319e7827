"""Asking which file to open."""

import os
from collections.abc import Sequence
from contextlib import suppress
from fnmatch import fnmatchcase
from pathlib import Path
from typing import ClassVar

from textual import on
from textual.app import ComposeResult
from textual.content import Content
from textual.suggester import Suggester
from textual.widgets import Button, Input
from textual_fspicker import FileOpen, Filters
from textual_fspicker.base_dialog import Dialog
from textual_fspicker.parts import CurrentDirectory, DirectoryNavigation
from textual_fspicker.path_filters import Filter

from scenarios.formats.files import reason
from scenarios.text.messages import tr
from tui.dashboard.keys import Bindings, bind
from tui.drawing.words import capitalised, printable


class _Completer(Suggester):
    """Completes a file's name. The library's own takes what is typed for a glob, and raises on many a name."""

    def __init__(self, files: DirectoryNavigation) -> None:
        super().__init__(use_cache=False, case_sensitive=True)
        self._files = files

    async def get_suggestion(self, value: str) -> str | None:
        folder, start = os.path.split(value)
        with suppress(OSError, ValueError, RuntimeError):
            names = [path.name for path in _typed_path(self._files, folder).iterdir()]
            matches = [name for name in names if name.startswith(start)]
            if matches:
                return value + min(matches).removeprefix(start)
        return None


def _typed_path(files: DirectoryNavigation, typed: str) -> Path:
    if typed.startswith("~"):
        return Path(typed).expanduser()
    return files.location / typed


class _Picker(FileOpen):
    """The library's file dialog, translated, and guarded against the names that would make it raise."""

    BINDINGS: ClassVar[Bindings] = [
        bind("q", "app.quit"),
        bind("down,up", "browse"),
        bind("pageup", "page(-10)", priority=True),
        bind("pagedown", "page(10)", priority=True),
    ]

    def compose(self) -> ComposeResult:
        for widget in super().compose():
            if isinstance(widget, CurrentDirectory):
                yield CurrentDirectory(markup=False)  # the library's own parses the folder's path as markup
            else:
                yield widget

    def on_mount(self) -> None:
        self.ERROR_PERMISSION_ERROR = printable(tr("Permission error"))
        self.ERROR_A_FILE_MUST_BE_CHOSEN = printable(tr("A file must be chosen"))
        self.ERROR_A_FILE_MUST_EXIST = printable(tr("The file must exist"))
        files = self.query_one(DirectoryNavigation)
        for name in self.query(Input):
            name.placeholder = printable(tr("Type a name, or ↓ to browse"))
            name.suggester = _Completer(files)
            self.set_focus(name)
        # The library focuses its list as it opens, where the first letters of a name would be lost.
        files.can_focus = False
        self.call_after_refresh(setattr, files, "can_focus", True)

    @on(Input.Submitted)
    @on(Button.Pressed, "#select")
    def _check_name(self, event: Input.Submitted | Button.Pressed) -> None:
        """Stop a typed name that leads nowhere, before the library's handler, which runs next, is given it."""
        files = self.query_one(DirectoryNavigation)
        typed = self.query_one(Input).value
        try:
            _typed_path(files, typed).stat()
        except (OSError, ValueError, RuntimeError) as error:
            event.prevent_default()
            event.stop()
            if "*" in typed and Path(typed).name == typed:
                self._list_only(typed)
            elif isinstance(error, FileNotFoundError):
                self._refuse(self.ERROR_A_FILE_MUST_EXIST)
            else:
                self._refuse(capitalised(tr("cannot use this name: {reason}", reason=reason(error))))

    def _list_only(self, pattern: str) -> None:
        """Narrow the list to a `pattern` such as `*.csv`, as the system's own dialogs do."""
        files = self.query_one(DirectoryNavigation)
        files.file_filter = Filter(pattern, lambda path: fnmatchcase(path.name.lower(), pattern.lower()))
        self.action_browse()

    def _refuse(self, message: str) -> None:
        self.query_one(Dialog).border_subtitle = Content(message)

    def action_browse(self) -> None:
        files = self.query_one(DirectoryNavigation)
        files.can_focus = True
        files.focus()

    def action_page(self, rows: int) -> None:
        """Move `rows` down the list. The list's own paging raises KeyError if it has not been drawn yet."""
        files = self.query_one(DirectoryNavigation)
        if files.option_count:
            files.highlighted = min(max((files.highlighted or 0) + rows, 0), files.option_count - 1)


def picker(title: str, suffixes: Sequence[str], folder: Path) -> FileOpen:
    """A dialog that closes with the path of an existing file. At first it lists those of `folder` with `suffixes`."""
    filters = Filters(
        (printable(tr("Suitable")), lambda path: path.suffix.lower() in suffixes),
        (printable(tr("All")), lambda _: True),
    )
    return _Picker(
        folder,
        title=printable(title),
        open_button=printable(tr("Open")),
        cancel_button=printable(tr("Cancel")),
        filters=filters,
        suggest_completions=False,
    )
