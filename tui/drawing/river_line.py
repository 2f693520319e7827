"""Where the base and the dredgers stand on a row of characters, and the rows that any picture of the river has."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise

from rich.cells import cell_len

from fuelrun.wording.text import short
from tui.drawing.chart import Ink, Line, Span, merged

Hull = tuple[int, str]  # the column where a tanker starts, and its glyphs
BASE = 0  # its number among the dredgers'
_LEAST_GAP = 4  # columns from one dredger to the next
_MARGIN = 2
_HULL = 2  # the columns that a tanker takes
_NAME_WIDTH = 10


class RiverLine:
    """A river laid out across `width` columns.

    Dredgers stand at their true distances as far as the width allows. A long fleet is seen through a window.
    """

    def __init__(self, names: Sequence[str], places: Sequence[int], distances: Sequence[float], width: int) -> None:
        """Dredgers are numbered from 1, by their `names`. `places` are the numbers from left to right, with the base's.

        `distances` are by number.
        """
        self._names = names
        self._width = width
        size = len(names)
        room = width - 2 * _MARGIN - 2
        number_gap = len(str(size)) + 1
        crowded = number_gap * size <= room < _LEAST_GAP * size  # all fit, but only with their numbers side by side
        gap = number_gap
        if not crowded:
            gap = max(_LEAST_GAP, number_gap)
        longest = max((cell_len(short(name, _NAME_WIDTH)) for name in names), default=0)
        self._shows_names = (longest + 1) * size + longest // 2 <= room
        if self._shows_names:
            gap = max(gap, longest + 1)
            room -= longest // 2
        margin = _MARGIN
        if self._shows_names and places[0] != BASE:  # the first name needs room on its left too
            margin += min(longest // 2, room - gap * size)
            room -= margin - _MARGIN
        spare = max(room - gap * size, 0)
        steps = [gap + spare * share for share in _leg_shares([distances[number] for number in places])]
        columns = [int(column + 1e-9) for column in accumulate(steps, initial=margin)]
        self._columns = dict(zip(places, columns, strict=True))  # by dredger's number
        self._first = columns[0]
        self._last = columns[-1]

    def _offset(self, focus: int) -> int:
        """How many columns are out of view on the left, when the window is centred on the column `focus`."""
        return max(min(focus - self._width // 2, self._last + _MARGIN + 1 - self._width), 0)

    def _hull_at(self, column: int, focus: int, body: str, *, faces_right: bool) -> Hull:
        """A tanker whose bow is at `column` of the whole river, or at the window's edge if that is beyond it."""
        column -= self._offset(focus)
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

    def _noted_lane(self, tanker: Hull, note: str, ink: Ink) -> Line:
        """A row for one `tanker`, with a `note` on whichever side has room."""
        start, hull = tanker
        if start + _HULL + cell_len(note) <= self._width:
            return [(" " * start, "plain"), (hull, "accent"), (note, ink)]
        return [(" " * (start - cell_len(note)), "plain"), (note, ink), (hull, "accent")]

    def _shared_lane(self, hulls: Sequence[Hull]) -> Line:
        """One row for all the `hulls`. Those that would overlap lie side by side."""
        line: Line = []
        used = 0
        for index, (place, hull) in enumerate(sorted(hulls)):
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
            if number == BASE:
                cells[column] = ("⌂", "strong")
            else:
                cells[column] = mark(number)
        return merged(cells)

    def _labels(self, focus: int) -> Line:
        """The row of the dredgers' names or, where those do not fit, their numbers."""

        def label(number: int) -> Span:
            if self._shows_names:
                return short(self._names[number - 1], _NAME_WIDTH), "muted"
            return str(number), "muted"

        return self._row(focus, label)

    def _row(self, focus: int, label: Callable[[int], Span]) -> Line:
        """A row with each dredger's `label` centred under it. One that would overlap the last is left out."""
        line: Line = []
        used = 0
        for number, column in self._visible(self._offset(focus)):
            if number == BASE:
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


def _leg_shares(distances: Sequence[float]) -> list[float]:
    """The share of the river's length from each place to the next. Equal shares, if it has no length."""
    legs = [abs(right - left) for left, right in pairwise(distances)]
    length = sum(legs)
    if not length:
        return [1 / len(legs) for _ in legs]
    return [leg / length for leg in legs]
