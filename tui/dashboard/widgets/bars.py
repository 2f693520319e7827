"""The top and bottom rows: tabs with the work in hand, and the keys that apply. Each item can be clicked."""

from collections.abc import Sequence

from rich.cells import cell_len
from textual import events

from fuelrun.wording.text import short
from tui.dashboard.jobs import Job
from tui.dashboard.widgets.ink import Lines
from tui.drawing.chart import Line

Item = tuple[Line, str]  # what is shown, and the key that a click on it presses
_BAR = 8


class _Bar(Lines):
    _items: Sequence[Item] = ()

    def lay_out(self, left: list[Item], right: list[Item]) -> None:
        """Items that do not fit are left off the end of `left`."""
        room, items = self.size.width - sum(map(_width, right)), []
        for item in left:
            if _width(item) > room:
                break
            room -= _width(item)
            items.append(item)
        self._items = [*items, ([(" " * room, "plain")], ""), *right]
        self.draw([[span for line, _ in self._items for span in line]])

    def on_click(self, event: events.Click) -> None:
        column = event.x
        for item in self._items:
            if 0 <= column < _width(item) and item[1]:
                self.app.simulate_key(item[1])
            column -= _width(item)


class TopBar(_Bar):
    def show(self, tabs: Sequence[str], active: str, subject: str, job: Job | None) -> None:
        left: list[Item] = [
            ([(f"[{n} {tab.title()}]", "cursor") if tab == active else (f" {n} {tab.title()} ", "plain")], str(n))
            for n, tab in enumerate(tabs, 1)
        ]
        room = max(self.size.width - sum(map(_width, left)) - 2, 0)
        if not job:
            self.lay_out(left, [([(short(subject, room) + " ", "strong")], "")])
            return
        done = int(_BAR * (job.fraction or 0))
        bar = "…" if job.fraction is None else f" {'▰' * done}{'▱' * (_BAR - done)} {job.fraction:.0%}"
        self.lay_out(left, [([(short(job.label, max(room - len(bar), 0)) + bar + " ", "accent")], "escape")])


class KeyBar(_Bar):
    """Unlike Textual's footer, it drops whole keys that do not fit, and always keeps help and quit in view."""

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self._fill())

    def on_resize(self) -> None:
        self._fill()

    def _fill(self) -> None:
        left: dict[str, Item] = {}
        right: dict[str, Item] = {}
        for node, binding, enabled, _ in self.screen.active_bindings.values():
            if binding.show and enabled:
                line: Line = [
                    (f" {self.app.get_key_display(binding)} ", "accent"),
                    (f"{binding.description} ", "plain"),
                ]
                (right if node is self.app else left).setdefault(binding.description, (line, binding.key))
        self.lay_out(list(left.values()), list(right.values()))


def _width(item: Item) -> int:
    return sum(cell_len(text) for text, _ in item[0])
