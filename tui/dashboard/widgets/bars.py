"""The top and bottom rows: tabs with the work in hand, and the keys that apply. Each item can be clicked."""

from collections.abc import Callable, Sequence

from textual import events
from textual.binding import ActiveBinding

from fuelrun.wording.text import short
from tui.dashboard.jobs import Job
from tui.dashboard.widgets.ink import Lines
from tui.drawing.chart import Line, line_width
from tui.drawing.river import progress_bar
from tui.drawing.words import printable

Item = tuple[Line, str]  # what is shown, and the key that a click on it presses
_PROGRESS_CELLS = 8


class _Bar(Lines):
    """A row of items, each of which presses its key when it is clicked."""

    _items: Sequence[Item] = ()

    def lay_out(self, left: list[Item], right: list[Item]) -> None:
        """Draw `left` and `right` against the two edges. Items that do not fit are left off the end of `left`."""
        items = left[: self._count_fitting(left, right)]
        room = self.size.width - sum(map(_width, [*items, *right]))
        self._items = [*items, ([(" " * room, "plain")], ""), *right]
        row: Line = []
        for line, _ in self._items:
            row += line
        self.draw([row])

    def _count_fitting(self, left: list[Item], right: list[Item]) -> int:
        """How many items of `left` fit beside all those of `right`."""
        room = self.size.width - sum(map(_width, right))
        for count, item in enumerate(left):
            room -= _width(item)
            if room < 0:
                return count
        return len(left)

    def on_click(self, event: events.Click) -> None:
        column = event.x
        for item in self._items:
            _, key = item
            if key and 0 <= column < _width(item):
                self.app.simulate_key(key)
            column -= _width(item)


class TopBar(_Bar):
    """The row of tabs, and beside them what is open or what is being worked on."""

    _shown: tuple[Sequence[str], int, str, Job | None] | None = None

    def on_resize(self) -> None:
        if self._shown:
            self.show(*self._shown)

    def show(self, titles: Sequence[str], active: int, subject: str, job: Job | None) -> None:
        """Draw the tabs' `titles`, of which `active` counts from 0, and the `subject` or, in its place, the `job`."""
        self._shown = titles, active, subject, job
        left: list[Item] = []
        for index, title in enumerate(titles):
            key = str(index + 1)
            label = f"{key} {printable(title)}"
            if index == active:
                left.append(([(f"[{label}]", "cursor")], key))
            else:
                left.append(([(f" {label} ", "plain")], key))
        room = max(self.size.width - sum(map(_width, left)) - 2, 0)
        if not job:
            self.lay_out(left, [([(short(printable(subject), room) + " ", "strong")], "")])
            return
        progress = "…"
        if job.fraction is not None:
            progress = " " + progress_bar(job.fraction, _PROGRESS_CELLS)
        label = short(printable(job.label), max(room - len(progress), 0)).removesuffix(progress)
        self.lay_out(left, [([(f"{label}{progress} ", "accent")], "escape")])


class ChoiceBar(_Bar):
    """A row of a tab's own keys, each with its label, for which the footer has no room."""

    def __init__(self, keys: Sequence[tuple[str, str]]) -> None:
        super().__init__()
        self._keys = keys

    def on_resize(self) -> None:
        items: list[Item] = []
        for key, label in self._keys:
            line: Line = [(f" {key} ", "accent"), (printable(label), "plain"), (" ", "plain")]
            items.append((line, key))
        self.lay_out(items, [])


class KeyBar(_Bar):
    """The row of the keys that apply.

    Unlike Textual's footer, it drops whole keys that do not fit, and always keeps help and quit in view.
    """

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self._fill())

    def on_resize(self) -> None:
        self._fill()

    def _fill(self) -> None:
        """Draw the keys.

        A longer language gives up the gaps between the keys before it gives up a key that English has room for.
        """
        offered = [one for one in self.screen.active_bindings.values() if one.binding.show and one.enabled]
        left, right = self._keys(offered, printable, " ")
        if self._count_fitting(left, right) < self._count_fitting(*self._keys(offered, str, " ")):
            left, right = self._keys(offered, printable, "")
        self.lay_out(left, right)

    def _keys(
        self, offered: list[ActiveBinding], words: Callable[[str], str], gap: str
    ) -> tuple[list[Item], list[Item]]:
        """The items for the tab's keys among those `offered`, and those for the app's.

        `words` gives each label's text, and `gap` follows it.
        """
        left: dict[str, Item] = {}
        right: dict[str, Item] = {}
        for node, binding, _, _ in offered:
            side = right if node is self.app else left
            if binding.action not in side:  # an action is offered by its first key only
                key = words(self.app.get_key_display(binding))
                label = words(binding.description)
                side[binding.action] = ([(f" {key} ", "accent"), (f"{label}{gap}", "plain")], binding.key)
        return list(left.values()), list(right.values())


def _width(item: Item) -> int:
    line, _ = item
    return line_width(line)
