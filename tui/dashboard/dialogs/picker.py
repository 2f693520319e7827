"""Asking which file to open."""

from collections.abc import Sequence
from typing import ClassVar

from textual_fspicker import FileOpen, Filters

from tui.dashboard.keys import Bindings, bind


class _Picker(FileOpen):
    BINDINGS: ClassVar[Bindings] = [bind("q", "app.quit")]


def picker(title: str, suffixes: Sequence[str]) -> FileOpen:
    filters = Filters((" ".join(suffixes), lambda path: path.suffix.lower() in suffixes), ("All files", lambda _: True))
    return _Picker(title=title, filters=filters)
