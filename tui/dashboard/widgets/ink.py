"""Lines of (text, ink), drawn in the theme's colours. Text is translated and made safe here, and is never markup."""

from collections.abc import Iterable, Sequence
from textwrap import wrap
from typing import ClassVar, get_args
from weakref import WeakKeyDictionary

from rich.segment import Segment
from textual import events
from textual.content import Content
from textual.strip import Strip
from textual.widget import Widget
from textual.widgets import Static

from scenarios.text.errors import InputError
from tui.dashboard.filters import glued
from tui.drawing.chart import Ink, Line, Span
from tui.drawing.screen_terms import refusal_lines
from tui.drawing.words import printable

_STYLES: dict[Ink, str] = {
    "plain": "",
    "strong": "bold",
    "muted": "$foreground 65%",
    "main": "$text-primary",
    "second": "$text-primary",
    "accent": "$text-accent",
    "good": "$text-success",
    "warn": "$text-warning",
    "bad": "bold $text-error",
    "cursor": "bold reverse",
}
_titles = WeakKeyDictionary[Widget, tuple[str, str]]()  # as messages, so that they can be said in another language


class Inked(Widget):
    """A widget that draws its own rows, from spans whose inks the stylesheet colours."""

    COMPONENT_CLASSES: ClassVar[set[str]] = {f"ink--{ink}" for ink in get_args(Ink)}
    ALLOW_SELECT = False

    def strip(self, line: Iterable[Span]) -> Strip:
        """`line` as Textual draws it: translated, made safe, and coloured."""
        return Strip(
            [Segment(printable(text), self.get_component_rich_style(f"ink--{ink}")) for text, ink in line if text]
        )

    def fitted(self, strip: Strip) -> Strip:
        """`strip` cut or padded to the widget's width."""
        return strip.adjust_cell_length(self.size.width, self.get_component_rich_style("ink--plain"))

    def entitle(self, title: str, subtitle: str = "") -> None:
        entitle(self, title, subtitle)

    def reword(self) -> None:
        """Draw again in another language. Whatever was laid out to fit a size depends on the words too."""
        self.post_message(events.Resize(self.outer_size, self.virtual_size, self.container_size))
        self.refresh()


class Lines(Inked):
    """Rows that are replaced often, with no layout pass."""

    _lines: Sequence[Line] = ()

    def draw(self, lines: Sequence[Line]) -> None:
        """Show `lines`, unless they are the ones on the screen already."""
        if lines != self._lines:
            self._lines = lines
            self.refresh()

    def render_line(self, y: int) -> Strip:
        line: Line = []
        if y < len(self._lines):
            line = self._lines[y]
        return self.fitted(self.strip(line))


class Prose(Static):
    """Sentences that wrap, each on a line of its own."""

    _sentences: Sequence[Span] = ()

    def __init__(self, sentences: Sequence[Span] = (), id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self.show(sentences)

    def show(self, sentences: Sequence[Span]) -> None:
        if sentences != self._sentences:
            self._sentences = sentences
            self._write()

    def reword(self) -> None:
        self._write()

    def _write(self) -> None:
        lines = [Content.styled(glued(printable(text)), _STYLES[ink]) for text, ink in self._sentences if text]
        self.update(Content("\n").join(lines))


class FittedProse(Prose):
    """Prose of a fixed height. A sentence that would be cut off is left out, unless it is the first."""

    _offered: Sequence[Span] = ()

    def show(self, sentences: Sequence[Span]) -> None:
        self._offered = sentences
        width = 0
        room = 0
        if self.is_mounted:
            width, room = self.size
        kept: list[Span] = []
        for text, ink in sentences:
            height = len(wrap(printable(text), max(width, 1), break_on_hyphens=False))
            if text and (height <= room or not kept):
                kept.append((text, ink))
                room -= height
        super().show(kept)

    def on_resize(self) -> None:
        self.show(self._offered)

    def reword(self) -> None:
        self.show(self._offered)
        super().reword()


def refusal_spans(error: InputError, *, on_a_form: bool = False) -> list[Span]:
    """The lines of `error` as the dashboard shows them, each with its ink."""
    return [(line, "bad") for line in refusal_lines(error, on_a_form=on_a_form)]


def entitle(widget: Widget, title: str, subtitle: str = "") -> None:
    """Put `title` and `subtitle` on the border of `widget`.

    Setting a title repaints the whole widget, so one that has not changed is left alone.
    """
    _titles[widget] = title, subtitle
    above = Content(printable(title))
    below = Content(printable(subtitle))
    if (widget.border_title or "") != above.markup or (widget.border_subtitle or "") != below.markup:
        widget.border_title = above
        widget.border_subtitle = below


def retitle(widget: Widget) -> None:
    """Put the titles of `widget` into the language that is spoken at present."""
    if widget in _titles:
        entitle(widget, *_titles[widget])
