"""The top and bottom rows: tabs with the work in hand, and the keys that apply. Each item can be clicked."""

from collections.abc import Callable, Sequence
from itertools import accumulate

from textual import events

from fuelrun.wording.text import short
from tui.dashboard.jobs import Job
from tui.dashboard.widgets.ink import Lines
from tui.drawing.chart import Line, line_width
from tui.drawing.river import progress_bar
from tui.drawing.words import printable

Item = tuple[Line, str]  # what is shown, and the key that a click on it presses
_BAR = 8


class _Bar(Lines):
    _items: Sequence[Item] = ()

    def lay_out(self, left: list[Item], right: list[Item]) -> None:
        """Items that do not fit are left off the end of `left`."""
        items = left[: self._room_for(left, right)]
        room = self.size.width - sum(map(_width, [*items, *right]))
        self._items = [*items, ([(" " * room, "plain")], ""), *right]
        self.draw([[span for line, _ in self._items for span in line]])

    def _room_for(self, left: list[Item], right: list[Item]) -> int:
        room = self.size.width - sum(map(_width, right))
        return sum(end <= room for end in accumulate(map(_width, left)))

    def on_click(self, event: events.Click) -> None:
        column = event.x
        for item in self._items:
            _, key = item
            if key and 0 <= column < _width(item):
                self.app.simulate_key(key)
            column -= _width(item)


class TopBar(_Bar):
    _shown: tuple[Sequence[str], int, str, Job | None] | None = None

    def on_resize(self) -> None:
        if self._shown:
            self.show(*self._shown)

    def show(self, titles: Sequence[str], active: int, subject: str, job: Job | None) -> None:
        """`active` counts from 0 among the tabs' `titles`. A job in hand takes the subject's place."""
        self._shown = titles, active, subject, job
        left: list[Item] = []
        for index, title in enumerate(titles):
            key = str(index + 1)
            label = f"{key} {printable(title)}"
            left.append(([(f"[{label}]", "cursor") if index == active else (f" {label} ", "plain")], key))
        room = max(self.size.width - sum(map(_width, left)) - 2, 0)
        if not job:
            self.lay_out(left, [([(short(printable(subject), room) + " ", "strong")], "")])
            return
        progress = "…" if job.fraction is None else " " + progress_bar(job.fraction, _BAR)
        label = short(printable(job.label), max(room - len(progress), 0))
        self.lay_out(left, [([(f"{label}{progress} ", "accent")], "escape")])


class ChoiceBar(_Bar):
    """A row of a tab's own keys, each with its label, for which the footer has no room."""

    def __init__(self, keys: Sequence[tuple[str, str]]) -> None:
        super().__init__()
        self._keys = keys

    def on_resize(self) -> None:
        self.lay_out(
            [([(f" {key} ", "accent"), (printable(label), "plain"), (" ", "plain")], key) for key, label in self._keys],
            [],
        )


class KeyBar(_Bar):
    """Unlike Textual's footer, it drops whole keys that do not fit, and always keeps help and quit in view."""

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self._fill())

    def on_resize(self) -> None:
        self._fill()

    def _fill(self) -> None:
        """A longer language gives up the gaps between the keys before it gives up a key that English has room for."""
        left, right = self._keys(printable, " ")
        if self._room_for(left, right) < self._room_for(*self._keys(str, " ")):
            left, right = self._keys(printable, "")
        self.lay_out(left, right)

    def _keys(self, words: Callable[[str], str], gap: str) -> tuple[list[Item], list[Item]]:
        left: dict[str, Item] = {}
        right: dict[str, Item] = {}
        for node, binding, enabled, _ in self.screen.active_bindings.values():
            if binding.show and enabled:
                key, label = words(self.app.get_key_display(binding)), words(binding.description)
                line: Line = [(f" {key} ", "accent"), (f"{label}{gap}", "plain")]
                side = right if node is self.app else left
                side.setdefault(binding.action, (line, binding.key))  # an action is offered by its first key only
        return list(left.values()), list(right.values())


def _width(item: Item) -> int:
    line, _ = item
    return line_width(line)
