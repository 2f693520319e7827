"""Asking which file to open."""

from collections.abc import Sequence
from typing import ClassVar

from textual.widgets import Input
from textual_fspicker import FileOpen, Filters
from textual_fspicker.parts import DirectoryNavigation

from scenarios.messages import tr
from tui.dashboard.keys import Bindings, bind
from tui.drawing.words import printable


class _Picker(FileOpen):
    BINDINGS: ClassVar[Bindings] = [
        bind("q", "app.quit"),
        bind("down,up", "browse"),
        bind("pageup", "page(-10)", priority=True),
        bind("pagedown", "page(10)", priority=True),
    ]

    def on_mount(self) -> None:
        self.ERROR_PERMISSION_ERROR = printable(tr("Permission error"))
        self.ERROR_A_FILE_MUST_BE_CHOSEN = printable(tr("A file must be chosen"))
        self.ERROR_A_FILE_MUST_EXIST = printable(tr("The file must exist"))
        for name in self.query(Input):
            name.placeholder = printable(tr("Type a name, or ↓ to browse"))
            self.call_after_refresh(name.focus)  # after the library has focused its list

    def action_browse(self) -> None:
        self.query_one(DirectoryNavigation).focus()

    def action_page(self, rows: int) -> None:
        """The list's own paging raises KeyError if it has not been drawn yet."""
        files = self.query_one(DirectoryNavigation)
        if files.option_count:
            files.highlighted = min(max((files.highlighted or 0) + rows, 0), files.option_count - 1)


def picker(title: str, suffixes: Sequence[str]) -> FileOpen:
    filters = Filters(
        (printable(tr("Suitable")), lambda path: path.suffix.lower() in suffixes),
        (printable(tr("All")), lambda _: True),
    )
    return _Picker(
        title=printable(title),
        open_button=printable(tr("Open")),
        cancel_button=printable(tr("Cancel")),
        filters=filters,
    )
