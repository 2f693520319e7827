"""A fleet at one minute of a schedule: the tankers on the river, and under each dredger its tank."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from rich.cells import cell_len

from fuelrun.wording.numbers import figure, litres
from fuelrun.wording.table import Table, numeric
from fuelrun.wording.text import gauge, short
from fuelrun.workspace.schedule_replay import TankAtMinute, TankCondition, TankerAtMinute
from scenarios.text.messages import in_context, layout, tr
from tui.drawing.chart import EIGHTHS, Line, Span
from tui.drawing.river_line import BASE, RiverLine
from tui.drawing.words import printable

CONDITIONS: dict[TankCondition, Span] = {
    "enough": ("○", "second"),
    "low": ("!", "warn"),
    "dry": ("×", "bad"),
    "filling": ("◐", "accent"),
}
LEGEND = tr("○ enough  ! low  × dry  ◐ being served")
_WORDS: dict[TankCondition, str] = {
    "enough": " ",  # a space keeps the column in view
    "low": in_context("a strip", "low"),
    "dry": tr("dry"),
    "filling": in_context("a tank", "being served"),
}
_MOST_LANES = 3
_BAR_CELLS = 10


class FleetRiver(RiverLine):
    """A fleet's river, with its kilometres rising to the right."""

    def __init__(self, base_km: float, tanks: Sequence[TankAtMinute], width: int) -> None:
        kms = [base_km, *(float(tank.dredger.km or 0) for tank in tanks)]
        places = sorted(range(len(kms)), key=kms.__getitem__)
        super().__init__([printable(tank.dredger.name) for tank in tanks], places, kms, width)
        self._kms = sorted(kms)
        self._ranks = {number: rank for rank, number in enumerate(place for place in places if place != BASE)}

    def frame(self, tankers: Sequence[TankerAtMinute], tanks: Sequence[TankAtMinute], tank_rows: int) -> list[Line]:
        """A lane for each tanker, the water, the tanks as bars that are `tank_rows` tall, and the names."""
        columns = [round(np.interp(tanker.km, self._kms, sorted(self._columns.values()))) for tanker in tankers]
        base = self._columns[BASE]
        focus = next((column for column in columns if column != base), base)
        hulls = []
        for number, (tanker, column) in enumerate(zip(tankers, columns, strict=True), 1):
            body = str(number) if len(tankers) > 1 else "■"
            hulls.append(self._hull_at(column, focus, body, faces_right=tanker.heading > 0))
        lanes = [self._shared_lane(hulls)]
        if len(tankers) <= _MOST_LANES:
            lanes = []
            for tanker, hull in zip(tankers, hulls, strict=True):
                room = max(hull[0], self._width - hull[0] - cell_len(hull[1])) - 2
                note = f" {short(printable(_note(tanker)), room)} "
                lanes.append(self._noted_lane(hull, note, "warn" if tanker.is_held_up else "plain"))
        water = self._water(focus, lambda number: CONDITIONS[tanks[number - 1].condition])
        bars = [self._row(focus, partial(_bar, tanks, tank_rows, row)) for row in reversed(range(tank_rows))]
        return [*lanes, water, *bars, *self._name_rows(focus)]

    def _name_rows(self, focus: int) -> list[Line]:
        """The names: on one row if they fit, and else on two by turns."""
        if self._shows_names:
            return [self._labels(focus)]
        return [self._row(focus, partial(self._name_on, row)) for row in (0, 1)]

    def _name_on(self, row: int, number: int) -> Span:
        """A dredger's name if `row` is its turn. One that is too long keeps its end, where its number is."""
        if self._ranks[number] % 2 != row:
            return "", "muted"
        column = self._columns[number]
        others = [self._columns[other] for other, rank in self._ranks.items() if abs(rank - self._ranks[number]) == 2]
        room = min((abs(column - other) for other in others), default=self._width) - 1
        if column - room // 2 < 0 or column + room // 2 > self._last + 2:  # it is pushed inward from the edge
            room -= max(room // 2 - 2, 0) // 2 + 1
        name = self._names[number - 1]
        if cell_len(name) > room:
            name = short(name[::-1], room)[::-1]
        return name, "muted"


def _note(tanker: TankerAtMinute) -> str:
    aboard = tr("{litres} L", litres=litres(tanker.aboard))
    return layout("{name}: {text}, {aboard}", name=short(tanker.name, 12), text=tanker.activity, aboard=aboard)


def _bar(tanks: Sequence[TankAtMinute], rows: int, row: int, number: int) -> Span:
    """The part of a tank's bar that is in `row`, which counts up from 0. What is empty of the tank is dotted."""
    tank = tanks[number - 1]
    glyph, ink = CONDITIONS[tank.condition]
    if tank.condition == "dry" and not row:
        return glyph * 2, ink
    eighths = math.ceil(8 * rows * tank.share) - 8 * row
    if eighths <= 0:
        return "··", "muted"
    return EIGHTHS[min(eighths, 8)] * 2, ink


def tanks_table(tanks: Sequence[TankAtMinute]) -> Table:
    """A row for each of `tanks`, with its litres and a bar."""
    rows = []
    for tank in tanks:
        bar = gauge(math.ceil(_BAR_CELLS * tank.share), _BAR_CELLS)
        name = short(tank.dredger.name, 16)
        rows.append([name, figure(tank.dredger.km), litres(tank.litres), bar, _WORDS[tank.condition]])
    return Table([tr("Dredger"), numeric(tr("Km")), numeric(tr("Fuel, L")), "", ""], rows)
