"""The river as rows of characters: the base, the dredgers and the tanker."""

import math
from collections.abc import Callable
from itertools import accumulate, pairwise

from rich.cells import cell_len

from fuelrun.wording.diagram import reaches
from fuelrun.wording.numbers import figure
from fuelrun.wording.text import short
from scenarios.messages import layout, tr
from scenarios.scenario import Scenario
from sim.replay import Afloat, DredgerState, Moment, Replay
from tui.drawing.chart import Ink, Line, Span, merged
from tui.drawing.words import printable

STATES: dict[DredgerState, Span] = {
    "waiting": ("○", "plain"),
    "penalty": ("!", "bad"),
    "serving": ("◐", "accent"),
    "done": ("●", "good"),
}
LEGEND = tr("○ waiting  ! penalty  ◐ being served  ● done")
_LEAST_GAP = 4
_MARGIN = 2
_GAUGE = "▁▂▃▄▅▆▇█"


def progress_bar(share: float, cells: int) -> str:
    filled = int(share * cells)
    return printable(layout("{bar} {share:.0%}", bar="▰" * filled + "▱" * (cells - filled), share=share))


class RiverMap:
    """Dredgers stand at their true distances as far as the width allows. A long fleet is seen through a window."""

    def __init__(self, scenario: Scenario, width: int) -> None:
        self._scenario = scenario
        self._width = width
        size = scenario.size
        room = width - 2 * _MARGIN - 2
        number_gap = len(str(size)) + 1
        crowded = number_gap * size <= room < _LEAST_GAP * size  # all fit, but only with their numbers side by side
        gap = number_gap if crowded else max(_LEAST_GAP, number_gap)
        longest = max(cell_len(short(dredger.name, 10)) for dredger in scenario.dredgers)
        self._named = (longest + 1) * size + longest // 2 <= room
        if self._named:
            gap = max(gap, longest + 1)
            room -= longest // 2
        legs = [far - near for near, far in pairwise(reaches(scenario).distances)]
        spare = max(room - gap * size, 0)
        length = sum(legs)
        steps = (gap + spare * (leg / length if length else 1 / size) for leg in legs)
        self._columns = [int(column + 1e-9) for column in accumulate(steps, initial=_MARGIN)]

    def dredger_at(self, column: int, focus: float) -> int:
        column += self._offset(focus)
        return min(range(1, len(self._columns)), key=lambda number: abs(self._columns[number] - column))

    def preview(self, highlighted: int) -> list[Line]:
        def mark(number: int) -> Span:
            glyph = {"out": "▶", "back": "◀", None: "○"}[self._scenario.dredger(number).serve]
            return glyph, "cursor" if number == highlighted else "plain"

        def km(number: int) -> Span:
            text = figure(self._scenario.dredger(number).km)
            return (printable(tr("km {km}", km=text)) if number == highlighted and text else "", "muted")

        return [self._water(highlighted, mark), self._labels(highlighted), self._row(highlighted, km)]

    def voyage(self, replay: Replay, moment: Moment) -> list[Line]:
        """The tanker's lane, the river, the names and, where tanks are known, their levels."""

        def gauge(number: int) -> Span:
            if not (tank := replay.tank(number, moment.time)):
                return "", "plain"
            litres, most = tank
            return (_GAUGE[min(math.ceil(8 * litres / most), 8) - 1], "second") if litres > 0 else ("×", "bad")

        focus = moment.tankers[0].place
        lines = [
            self._lane(moment.tankers[0]),
            self._water(focus, lambda n: STATES[moment.states[n - 1]]),
            self._labels(focus),
        ]
        if replay.voyage.fuel.tanks:
            lines.append(self._row(focus, gauge))
        return lines

    def _column(self, place: float) -> int:
        leg = min(int(place), len(self._columns) - 2)
        return round(self._columns[leg] + (self._columns[leg + 1] - self._columns[leg]) * (place - leg))

    def _offset(self, focus: float) -> int:
        return max(min(self._column(focus) - self._width // 2, self._columns[-1] + _MARGIN + 1 - self._width), 0)

    def _lane(self, tanker: Afloat) -> Line:
        column = self._column(tanker.place) - self._offset(tanker.place)
        hull = "■▶" if tanker.heading == "out" else "◀■"
        if tanker.serving:
            note = f" {progress_bar(tanker.pumped, 5)} "
        elif tanker.wait:
            note = f" {printable(tr('halted') if tanker.halted else tr('waiting'))} "
        else:
            note = ""
        start = column - 1 if tanker.heading == "out" else column  # the bow is at the tanker's place
        ink: Ink = "warn" if tanker.wait else "accent"
        if start + 2 + cell_len(note) <= self._width:
            return [(" " * start, "plain"), (hull, "accent"), (note, ink)]
        return [(" " * (start - cell_len(note)), "plain"), (note, ink), (hull, "accent")]

    def _water(self, focus: float, mark: Callable[[int], Span]) -> Line:
        offset = self._offset(focus)
        cells: list[Span] = [
            ("≈", "main") if _MARGIN <= offset + column <= self._columns[-1] else (" ", "plain")
            for column in range(self._width)
        ]
        for number, column in self._visible(offset):
            cells[column] = mark(number) if number else ("⌂", "strong")
        return merged(cells)

    def _labels(self, focus: float) -> Line:
        def label(number: int) -> Span:
            return short(self._scenario.dredger(number).name, 10) if self._named else str(number), "muted"

        return self._row(focus, label)

    def _row(self, focus: float, label: Callable[[int], Span]) -> Line:
        line: Line = []
        used = 0
        for number, column in self._visible(self._offset(focus)):
            text, ink = label(number) if number else ("", "plain")
            start = max(min(column - (cell_len(text) - 1) // 2, self._width - cell_len(text)), 0)
            if text and start >= used:
                line += [(" " * (start - used), "plain"), (text, ink)]
                used = start + cell_len(text)
        return line

    def _visible(self, offset: int) -> list[tuple[int, int]]:
        return [(n, column - offset) for n, column in enumerate(self._columns) if 0 <= column - offset < self._width]
