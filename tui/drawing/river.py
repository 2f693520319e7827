"""The river as rows of characters: the base, the dredgers and the tankers."""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise

from rich.cells import cell_len

from fuelrun.wording.diagram import reaches
from fuelrun.wording.numbers import figure
from fuelrun.wording.text import short
from scenarios.model.scenario import Scenario
from scenarios.text.messages import layout, tr
from sim.replay import Afloat, DredgerState, Moment, Replay
from tui.drawing.chart import Ink, Line, Span, merged
from tui.drawing.words import printable

STATES: dict[DredgerState, Span] = {
    "waiting": ("○", "plain"),
    "penalty": ("!", "bad"),
    "serving": ("◐", "accent"),
    "done": ("●", "good"),
}
AT_THE_BASE = {"not ready": tr("not yet ready"), "reloading": tr("reloading"), "home": tr("home")}
LEGEND = tr("○ waiting  ! penalty  ◐ being served  ● done")
_LEAST_GAP = 4
_MARGIN = 2
_HULL = 2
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
        places, distances = _left_to_right(scenario), reaches(scenario).distances
        legs = [distances[right] - distances[left] for left, right in pairwise(places)]
        margin = _MARGIN
        if self._named and places[0]:  # the first name needs room on its left too
            margin += min(longest // 2, room - gap * size)
            room -= margin - _MARGIN
        spare = max(room - gap * size, 0)
        length = sum(legs)
        steps = (gap + spare * (leg / length if length else 1 / size) for leg in legs)
        columns = [int(column + 1e-9) for column in accumulate(steps, initial=margin)]
        self._columns = dict(zip(places, columns, strict=True))  # by dredger's number, and 0 for the base
        self._first, self._last = columns[0], columns[-1]

    def dredger_at(self, column: int, highlighted: int) -> int:
        column += self._offset(self._columns[highlighted])
        return min(range(1, len(self._columns)), key=lambda number: abs(self._columns[number] - column))

    def preview(self, highlighted: int) -> list[Line]:
        def mark(number: int) -> Span:
            glyph = {"out": "▶", "back": "◀", None: "○"}[self._scenario.dredger(number).serve]
            return glyph, "cursor" if number == highlighted else "plain"

        def km(number: int) -> Span:
            text = figure(self._scenario.dredger(number).km)
            return (printable(tr("km {km}", km=text)) if number == highlighted and text else "", "muted")

        focus = self._columns[highlighted]
        return [self._water(focus, mark), self._labels(focus), self._row(focus, km)]

    def voyage(self, replay: Replay, moment: Moment, height: int) -> list[Line]:
        """The tankers, the river, the names and any tanks' levels. Each tanker has a lane, if `height` allows."""

        def gauge(number: int) -> Span:
            if not (tank := replay.tank(number, moment.time)):
                return "", "plain"
            litres, most = tank
            return (_GAUGE[min(math.ceil(8 * litres / most), 8) - 1], "second") if litres > 0 else ("×", "bad")

        tankers = moment.tankers
        followed = next((tanker for tanker in tankers if tanker.stage == "under way"), tankers[0])
        focus = self._column(followed.place)
        lines = [self._water(focus, lambda n: STATES[moment.states[n - 1]]), self._labels(focus)]
        if replay.voyage.fuel.tanks:
            lines.append(self._row(focus, gauge))
        if len(tankers) > max(height - len(lines), 1):
            return [self._shared_lane(tankers, focus), *lines]
        return [*(self._lane(tanker, focus) for tanker in tankers), *lines]

    def _column(self, place: float) -> int:
        """`place` is as in a `Fix`. A dredger at the base's own kilometre is drawn on the right of it alone."""
        side = self._scenario.sides[0 if place < 0 else -1]
        leg = min(int(abs(place)), len(side) - 1)
        base = self._columns[0]
        near, far = self._columns[side[leg - 1]] if leg else base, self._columns[side[leg]]
        if place < 0:
            near, far = min(near, base), min(far, base)
        return round(near + (far - near) * (abs(place) - leg))

    def _offset(self, focus: int) -> int:
        """`focus` is the column that the window is centred on."""
        return max(min(focus - self._width // 2, self._last + _MARGIN + 1 - self._width), 0)

    def _hull(self, tanker: Afloat, focus: int) -> tuple[int, str]:
        """Where it starts, and its glyphs. The bow is at the tanker's place, or at the window's edge if beyond it."""
        column = self._column(tanker.place) - self._offset(focus)
        body = str(tanker.tanker) if len(self._scenario.river.tankers) > 1 else "■"
        is_outbound = tanker.heading == "out"
        faces_right = is_outbound != (tanker.place < 0)
        start, hull = (column - 1, f"{body}▶") if faces_right else (column, f"◀{body}")
        if start < 0:
            return 0, f"…{body}"
        return (self._width - _HULL, f"{body}…") if start + _HULL > self._width else (start, hull)

    def _lane(self, tanker: Afloat, focus: int) -> Line:
        start, hull = self._hull(tanker, focus)
        if tanker.serving:
            note = f" {progress_bar(tanker.pumped, 5)} "
        elif tanker.wait:
            note = f" {printable(tr('halted') if tanker.halted else tr('waiting'))} "
        elif tanker.stage != "under way" and self._scenario.several_trips:
            note = f" {printable(AT_THE_BASE[tanker.stage])} "
        else:
            note = ""
        ink: Ink = "warn" if tanker.wait else "accent"
        if start + _HULL + cell_len(note) <= self._width:
            return [(" " * start, "plain"), (hull, "accent"), (note, ink)]
        return [(" " * (start - cell_len(note)), "plain"), (note, ink), (hull, "accent")]

    def _shared_lane(self, tankers: Sequence[Afloat], focus: int) -> Line:
        """Hulls that would overlap lie side by side."""
        line: Line = []
        used = 0
        for index, (place, hull) in enumerate(sorted(self._hull(tanker, focus) for tanker in tankers)):
            start = max(min(place, self._width - _HULL * (len(tankers) - index)), used)
            line += [(" " * (start - used), "plain"), (hull, "accent")]
            used = start + _HULL
        return line

    def _water(self, focus: int, mark: Callable[[int], Span]) -> Line:
        offset = self._offset(focus)
        cells: list[Span] = [
            ("≈", "main") if self._first <= offset + column <= self._last else (" ", "plain")
            for column in range(self._width)
        ]
        for number, column in self._visible(offset):
            cells[column] = mark(number) if number else ("⌂", "strong")
        return merged(cells)

    def _labels(self, focus: int) -> Line:
        def label(number: int) -> Span:
            return short(self._scenario.dredger(number).name, 10) if self._named else str(number), "muted"

        return self._row(focus, label)

    def _row(self, focus: int, label: Callable[[int], Span]) -> Line:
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
        return [(n, column - offset) for n, column in self._columns.items() if 0 <= column - offset < self._width]


def _left_to_right(scenario: Scenario) -> list[int]:
    """The dredgers' numbers, with 0 for the base."""
    right = scenario.sides[-1]
    left = [number for side in scenario.sides[:-1] for number in reversed(side) if number not in right]
    return [*left, 0, *right]
