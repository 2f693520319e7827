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
from sim.replay import DredgerState, Moment, Replay, TankerFrame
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
_FORCED_GLYPHS = {"out": "▶", "back": "◀", None: "○"}
_BASE = 0  # its number among the dredgers'
_LEAST_GAP = 4  # columns from one dredger to the next
_MARGIN = 2
_HULL = 2  # the columns that a tanker takes
_NAME_WIDTH = 10
_GAUGE = "▁▂▃▄▅▆▇█"


def progress_bar(share: float, cells: int) -> str:
    """A bar of `cells` characters, filled to `share` of its length, and then the percentage."""
    filled = int(share * cells)
    return printable(layout("{bar} {share:.0%}", bar="▰" * filled + "▱" * (cells - filled), share=share))


class RiverMap:
    """The river of `scenario`, laid out across `width` columns.

    Dredgers stand at their true distances as far as the width allows. A long fleet is seen through a window.
    """

    def __init__(self, scenario: Scenario, width: int) -> None:
        self._scenario = scenario
        self._width = width
        size = scenario.size
        room = width - 2 * _MARGIN - 2
        number_gap = len(str(size)) + 1
        crowded = number_gap * size <= room < _LEAST_GAP * size  # all fit, but only with their numbers side by side
        gap = number_gap
        if not crowded:
            gap = max(_LEAST_GAP, number_gap)
        longest = max(cell_len(short(dredger.name, _NAME_WIDTH)) for dredger in scenario.dredgers)
        self._shows_names = (longest + 1) * size + longest // 2 <= room
        if self._shows_names:
            gap = max(gap, longest + 1)
            room -= longest // 2
        places = _left_to_right(scenario)
        margin = _MARGIN
        if self._shows_names and places[0] != _BASE:  # the first name needs room on its left too
            margin += min(longest // 2, room - gap * size)
            room -= margin - _MARGIN
        spare = max(room - gap * size, 0)
        steps = [gap + spare * share for share in _leg_shares(scenario, places)]
        columns = [int(column + 1e-9) for column in accumulate(steps, initial=margin)]
        self._columns = dict(zip(places, columns, strict=True))  # by dredger's number
        self._first = columns[0]
        self._last = columns[-1]

    def dredger_at(self, column: int, highlighted: int) -> int:
        """The number of the dredger nearest `column`, while the window is on the `highlighted` one."""
        column += self._offset(self._columns[highlighted])
        return min(range(1, len(self._columns)), key=lambda number: abs(self._columns[number] - column))

    def preview(self, highlighted: int) -> list[Line]:
        """The river before any voyage: how each dredger is forced, the names, and the `highlighted` one's km."""

        def mark(number: int) -> Span:
            glyph = _FORCED_GLYPHS[self._scenario.dredger(number).serve]
            if number == highlighted:
                return glyph, "cursor"
            return glyph, "plain"

        def km(number: int) -> Span:
            text = figure(self._scenario.dredger(number).km)
            if number == highlighted and text:
                return printable(tr("km {km}", km=text)), "muted"
            return "", "muted"

        focus = self._columns[highlighted]
        return [self._water(focus, mark), self._labels(focus), self._row(focus, km)]

    def voyage(self, replay: Replay, moment: Moment, height: int) -> list[Line]:
        """The tankers, the river, the names and any tanks' levels. Each tanker has a lane, if `height` allows."""

        def state(number: int) -> Span:
            return STATES[moment.states[number - 1]]

        def gauge(number: int) -> Span:
            tank = replay.tank(number, moment.time)
            if not tank:
                return "", "plain"
            litres, most = tank
            if litres <= 0:
                return "×", "bad"
            eighths = min(math.ceil(8 * litres / most), 8)
            return _GAUGE[eighths - 1], "second"

        tankers = moment.tankers
        followed = next((tanker for tanker in tankers if tanker.stage == "under way"), tankers[0])
        focus = self._column(followed.place)
        lines = [self._water(focus, state), self._labels(focus)]
        if replay.voyage.fuel.tanks:
            lines.append(self._row(focus, gauge))
        if len(tankers) > max(height - len(lines), 1):
            return [self._shared_lane(tankers, focus), *lines]
        return [*(self._lane(tanker, focus) for tanker in tankers), *lines]

    def _column(self, place: float) -> int:
        """The column of a tanker's `place`, which counts legs from the base as in a `Fix`.

        A dredger at the base's own kilometre is drawn on the right of it alone.
        """
        is_on_the_left = place < 0
        side = self._scenario.sides[0] if is_on_the_left else self._scenario.sides[-1]
        leg = min(int(abs(place)), len(side) - 1)
        base = self._columns[_BASE]
        near = base
        if leg:
            near = self._columns[side[leg - 1]]
        far = self._columns[side[leg]]
        if is_on_the_left:
            near = min(near, base)
            far = min(far, base)
        return round(near + (far - near) * (abs(place) - leg))

    def _offset(self, focus: int) -> int:
        """How many columns are out of view on the left, when the window is centred on the column `focus`."""
        return max(min(focus - self._width // 2, self._last + _MARGIN + 1 - self._width), 0)

    def _hull(self, tanker: TankerFrame, focus: int) -> tuple[int, str]:
        """The column where `tanker` starts, and its glyphs.

        The bow is at the tanker's place, or at the window's edge if that is beyond it.
        """
        column = self._column(tanker.place) - self._offset(focus)
        body = "■"
        if len(self._scenario.river.tankers) > 1:
            body = str(tanker.tanker)
        is_outbound = tanker.heading == "out"
        faces_right = is_outbound != (tanker.place < 0)
        if faces_right:
            start = column - 1
            hull = f"{body}▶"
        else:
            start = column
            hull = f"◀{body}"
        if start < 0:
            return 0, f"…{body}"
        if start + _HULL > self._width:
            return self._width - _HULL, f"{body}…"
        return start, hull

    def _lane(self, tanker: TankerFrame, focus: int) -> Line:
        """A row for `tanker` alone, with a note of what it is doing on whichever side has room."""
        start, hull = self._hull(tanker, focus)
        if tanker.serving:
            note = f" {progress_bar(tanker.pumped, 5)} "
        elif tanker.wait and tanker.halted:
            note = f" {printable(tr('halted'))} "
        elif tanker.wait:
            note = f" {printable(tr('waiting'))} "
        elif tanker.stage != "under way" and self._scenario.several_trips:
            note = f" {printable(AT_THE_BASE[tanker.stage])} "
        else:
            note = ""
        ink: Ink = "warn" if tanker.wait else "accent"
        if start + _HULL + cell_len(note) <= self._width:
            return [(" " * start, "plain"), (hull, "accent"), (note, ink)]
        return [(" " * (start - cell_len(note)), "plain"), (note, ink), (hull, "accent")]

    def _shared_lane(self, tankers: Sequence[TankerFrame], focus: int) -> Line:
        """One row for all the `tankers`. Hulls that would overlap lie side by side."""
        line: Line = []
        used = 0
        hulls = sorted(self._hull(tanker, focus) for tanker in tankers)
        for index, (place, hull) in enumerate(hulls):
            latest = self._width - _HULL * (len(hulls) - index)  # leaves room for those on its right
            start = max(min(place, latest), used)
            line += [(" " * (start - used), "plain"), (hull, "accent")]
            used = start + _HULL
        return line

    def _water(self, focus: int, mark: Callable[[int], Span]) -> Line:
        """The row of the river itself, with the base, and the `mark` of each dredger."""
        offset = self._offset(focus)
        cells: list[Span] = [(" ", "plain")] * self._width
        for column in range(self._width):
            if self._first <= offset + column <= self._last:
                cells[column] = ("≈", "main")
        for number, column in self._visible(offset):
            if number == _BASE:
                cells[column] = ("⌂", "strong")
            else:
                cells[column] = mark(number)
        return merged(cells)

    def _labels(self, focus: int) -> Line:
        """The row of the dredgers' names or, where those do not fit, their numbers."""

        def label(number: int) -> Span:
            if self._shows_names:
                return short(self._scenario.dredger(number).name, _NAME_WIDTH), "muted"
            return str(number), "muted"

        return self._row(focus, label)

    def _row(self, focus: int, label: Callable[[int], Span]) -> Line:
        """A row with each dredger's `label` centred under it. One that would overlap the last is left out."""
        line: Line = []
        used = 0
        for number, column in self._visible(self._offset(focus)):
            if number == _BASE:
                continue
            text, ink = label(number)
            start = max(min(column - (cell_len(text) - 1) // 2, self._width - cell_len(text)), 0)
            if text and start >= used:
                line += [(" " * (start - used), "plain"), (text, ink)]
                used = start + cell_len(text)
        return line

    def _visible(self, offset: int) -> list[tuple[int, int]]:
        """The number of each place in the window, with its column there."""
        visible = []
        for number, column in self._columns.items():
            if 0 <= column - offset < self._width:
                visible.append((number, column - offset))
        return visible


def _left_to_right(scenario: Scenario) -> list[int]:
    """The numbers of the dredgers and of the base, in the order in which they are drawn."""
    right = scenario.sides[-1]
    left: list[int] = []
    for side in scenario.sides[:-1]:
        left += [number for number in reversed(side) if number not in right]
    return [*left, _BASE, *right]


def _leg_shares(scenario: Scenario, places: Sequence[int]) -> list[float]:
    """The share of the river's length from each of `places` to the next. Equal shares, if it has no length."""
    distances = reaches(scenario).distances
    legs = [abs(distances[right] - distances[left]) for left, right in pairwise(places)]
    length = sum(legs)
    if not length:
        return [1 / scenario.size] * len(legs)
    return [leg / length for leg in legs]
