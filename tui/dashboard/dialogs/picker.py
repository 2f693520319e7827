"""Asking which file to open."""

from collections.abc import Sequence
from typing import ClassVar

from textual.widgets import Input
from textual_fspicker import FileOpen, Filters
from textual_fspicker.parts import DirectoryNavigation

from tui.dashboard.keys import Bindings, bind


class _Picker(FileOpen):
    BINDINGS: ClassVar[Bindings] = [
        bind("q", "app.quit"),
        bind("down,up", "browse"),
        bind("pageup", "page(-10)", priority=True),
        bind("pagedown", "page(10)", priority=True),
    ]

    def on_mount(self) -> None:
        for name in self.query(Input):
            name.placeholder = "Type a name, or ↓ to browse"
            self.call_after_refresh(name.focus)  # after the library has focused its list

    def action_browse(self) -> None:
        self.query_one(DirectoryNavigation).focus()

    def action_page(self, rows: int) -> None:
        """The list's own paging raises KeyError if it has not been drawn yet."""
        files = self.query_one(DirectoryNavigation)
        if files.option_count:
            files.highlighted = min(max((files.highlighted or 0) + rows, 0), files.option_count - 1)


def picker(title: str, suffixes: Sequence[str]) -> FileOpen:
    filters = Filters(("Suitable", lambda path: path.suffix.lower() in suffixes), ("All", lambda _: True))
    return _Picker(title=title, filters=filters)
