"""The river as rows of characters: the base, the dredgers and the tankers."""

import math

from fuelrun.wording.diagram import reaches
from fuelrun.wording.numbers import figure
from fuelrun.wording.plans import words_for
from scenarios.model.scenario import Scenario
from scenarios.text.messages import layout, tr
from sim.replay import DredgerState, Moment, Replay, TankerFrame
from tui.drawing.chart import Ink, Line, Span
from tui.drawing.river_line import BASE, Hull, RiverLine
from tui.drawing.words import printable

STATES: dict[DredgerState, Span] = {
    "waiting": ("○", "plain"),
    "penalty": ("!", "bad"),
    "serving": ("◐", "accent"),
    "done": ("●", "good"),
}
LEGEND = tr("○ waiting  ! penalty  ◐ being served  ● done")
_FORCED_GLYPHS = {"out": "▶", "back": "◀", None: "○"}
_GAUGE = "▁▂▃▄▅▆▇█"


def progress_bar(share: float, cells: int) -> str:
    """A bar of `cells` characters, filled to `share` of its length, and then the percentage."""
    filled = int(share * cells)
    return printable(layout("{bar} {share:.0%}", bar="▰" * filled + "▱" * (cells - filled), share=share))


class RiverMap(RiverLine):
    """The river of `scenario`, laid out across `width` columns."""

    def __init__(self, scenario: Scenario, width: int) -> None:
        names = [dredger.name for dredger in scenario.dredgers]
        super().__init__(names, _left_to_right(scenario), reaches(scenario).distances, width)
        self._scenario = scenario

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
            return [self._shared_lane([self._hull(tanker, focus) for tanker in tankers]), *lines]
        return [*(self._lane(tanker, focus) for tanker in tankers), *lines]

    def _column(self, place: float) -> int:
        """The column of a tanker's `place`, which counts legs from the base as in a `Fix`.

        A dredger at the base's own kilometre is drawn on the right of it alone.
        """
        is_on_the_left = place < 0
        side = self._scenario.sides[0] if is_on_the_left else self._scenario.sides[-1]
        leg = min(int(abs(place)), len(side) - 1)
        base = self._columns[BASE]
        near = base
        if leg:
            near = self._columns[side[leg - 1]]
        far = self._columns[side[leg]]
        if is_on_the_left:
            near = min(near, base)
            far = min(far, base)
        return round(near + (far - near) * (abs(place) - leg))

    def _hull(self, tanker: TankerFrame, focus: int) -> Hull:
        body = "■"
        if len(self._scenario.river.tankers) > 1:
            body = str(tanker.tanker)
        is_outbound = tanker.heading == "out"
        return self._hull_at(self._column(tanker.place), focus, body, faces_right=is_outbound != (tanker.place < 0))

    def _lane(self, tanker: TankerFrame, focus: int) -> Line:
        """A row for `tanker` alone, with a note of what it is doing on whichever side has room."""
        if tanker.serving:
            note = f" {progress_bar(tanker.pumped, 5)} "
        elif tanker.wait and tanker.halted:
            note = f" {printable(tr('halted'))} "
        elif tanker.wait:
            note = f" {printable(tr('waiting'))} "
        elif doing := words_for(self._scenario).at_the_base.get(tanker.stage):
            note = f" {printable(doing)} "
        else:
            note = ""
        ink: Ink = "warn" if tanker.wait else "accent"
        return self._noted_lane(self._hull(tanker, focus), note, ink)


def _left_to_right(scenario: Scenario) -> list[int]:
    """The numbers of the dredgers and of the base, in the order in which they are drawn."""
    right = scenario.sides[-1]
    left: list[int] = []
    for side in scenario.sides[:-1]:
        left += [number for number in reversed(side) if number not in right]
    return [*left, BASE, *right]
