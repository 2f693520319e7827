"""The nested recurrence, from the turn inward.

G(j, t) holds the non-dominated labels over dredgers j to n, when the tanker reaches j at minute t. A label is the
minute of leaving j for home, the two values, and the tie rule's sum. A station's labels share flat arrays.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solvers.arrays import Choices, Floats, Ints
from solvers.control import RunControl
from solvers.nested.bounds import Corners, NearerCosts
from solvers.nested.stations import Arc, Stations
from solvers.pareto.dominance import undominated_by_earlier

_BYTES_A_CHILD = 250
_WORK_A_BOUND = 30  # a child has one for each weighting
_WORK_A_STEP = 250_000
_SPARE = 4  # times its width, that a pass may keep while that saves its proof, and so the next pass
_CHUNK = 2**13  # labels made in one step: few enough for the cache, and to stop between

# The rows of an array of labels. A parent is the label of the next station that this one was made from.
_STATE, _LEAVES, _FIRST, _SECOND, _TIE, _PARENT, _WAY = range(7)
_ROWS = 7
_VALUES = slice(_FIRST, _TIE + 1)
_BYTES_IN_TRAIL = 5  # of a label's parent and way


@dataclass
class Pass:
    """One run of the recurrence. It keeps about `width` labels for each weighting at each station."""

    stations: Stations
    nearer: NearerCosts
    corners: Corners
    width: int
    control: RunControl
    dropped_any: bool = False  # for lack of width. If not, the pass has proven the front

    def run(self) -> "Found":
        """The labels that are left once every station has been served, from the turn to the base."""
        turning = self.stations.turning
        states = len(turning)
        labels = np.zeros((_ROWS, states), np.int64)
        labels[_STATE] = np.arange(states)
        labels[_LEAVES] = turning
        trail: list[tuple[Ints, Ints]] = []
        held = self.stations.bytes(len(self.nearer.weights))
        for index in range(len(self.stations.each) - 1, -1, -1):
            labels = self._kept(index, self._children(index, labels, states, held))
            trail.append((labels[_PARENT].astype(np.int32), labels[_WAY].astype(np.uint8)))
            held += _BYTES_IN_TRAIL * labels.shape[1]
            states = self.stations.each[index].states
            if not labels.shape[1]:
                break
        return Found(labels[_STATE], labels[_LEAVES], labels[_VALUES], trail[::-1])

    def _children(self, index: int, parents: Ints, parent_states: int, held: int) -> Ints:
        """The hopeful labels [row, label] of station `index`, made from the next station's, the `parents`.

        Each entry of each arc has a child for every parent in the state that it leads to. The next station has
        `parent_states` states, and the pass has `held` bytes in use already.
        """
        station = self.stations.each[index]
        arrives = station.reach(parents[_LEAVES], parents[_STATE])
        parents_in_state = np.bincount(parents[_STATE], minlength=parent_states)
        first_in_state = parents_in_state.cumsum() - parents_in_state
        children = [np.empty((_ROWS, 0), np.int64)]
        made = 0
        for arc in station.arcs:
            for entries, rows in runs(first_in_state.take(arc.following), parents_in_state.take(arc.following), _CHUNK):
                self.control.check(held + parents.nbytes + _BYTES_A_CHILD * made)
                self.control.spend(_WORK_A_BOUND * len(self.nearer.weights) * len(entries) + _WORK_A_STEP)
                children.append(self._served(index, arc, entries, rows, parents, arrives))
                made += children[-1].shape[1]
        return np.concatenate(children, axis=1)

    def _served(self, index: int, arc: Arc, entries: Ints, rows: Ints, parents: Ints, arrives: Ints) -> Ints:
        """The children of these `entries` of `arc` with these `rows` of `parents`, that may still reach the front."""
        leaves, paid = self.stations.each[index].finish(arc, entries, arrives.take(rows))
        states = arc.states.take(entries)
        values = parents[_VALUES].take(rows, axis=1)
        if paid is not None:
            values += paid
        hopeful = self.corners.within_reach(self._bounds(index, states, values)).nonzero()[0]
        children = np.empty((_ROWS, len(hopeful)), np.int64)
        children[_STATE] = states.take(hopeful)
        children[_LEAVES] = leaves.take(hopeful)
        children[_VALUES] = values.take(hopeful, axis=1)
        children[_PARENT] = rows.take(hopeful)
        children[_WAY] = arc.way
        return children

    def _bounds(self, index: int, states: Ints, values: Ints) -> Floats:
        """The least cost [weighting, label] of a whole plan with these `values` at these `states` of a station."""
        bounds: Floats = self.nearer.weights @ values[:2].astype(float)
        bounds += self.nearer.least[index].take(states, axis=1)
        return bounds

    def _kept(self, index: int, labels: Ints) -> Ints:
        """The `labels` that none of their own state dominates or, where those are too many, the most promising.

        They are in order of state and then, as the tie rule needs, of strategy.
        """
        if not labels.shape[1]:
            return labels
        states = labels[_STATE]
        later = labels[_LEAVES] - self.nearer.earliest[index].take(states)
        rows = undominated_by_earlier(states, later, labels[_VALUES], self.control.check)
        room = self.width * len(self.nearer.weights)
        if not self.dropped_any:
            room *= _SPARE
        if len(rows) > room:
            bounds = self._bounds(index, states[rows], labels[_FIRST : _SECOND + 1].take(rows, axis=1))
            is_promising = np.zeros(len(rows), bool)
            is_promising[bounds.argpartition(self.width, axis=1)[:, : self.width]] = True
            rows = rows[is_promising]
            self.dropped_any = True
        kept: Ints = labels.take(rows[states[rows].argsort(kind="stable")], axis=1)
        return kept


def runs(firsts: Ints, counts: Ints, chunk: int) -> Iterator[tuple[Ints, Ints]]:
    """Every number in some runs of consecutive numbers, which begin at `firsts` and have `counts` numbers.

    They come in whole runs, about `chunk` at a time, as two arrays: each number's run, and the number itself.
    """
    ends = counts.cumsum()
    shifts = firsts - (ends - counts)
    low = 0
    done = 0
    while done < ends[-1]:
        high = min(int(ends.searchsorted(done + chunk)) + 1, len(counts))
        own = np.arange(low, high).repeat(counts[low:high])
        yield own, np.arange(done, done + len(own)) + shifts.take(own)
        low = high
        done += len(own)


@dataclass(frozen=True)
class Found:
    """The labels that reach the base, in order of its states."""

    states: Ints
    home: Ints  # the minute at which the tanker is home
    values: Ints  # [(first, second, tie), label]
    trail: list[tuple[Ints, Ints]]  # for each station from the base: its labels' parents, and their ways

    def choices(self, rows: Ints, size: int) -> Choices:
        """The ways [label, dredger] that the labels at `rows` give to a fleet of `size` dredgers.

        Each is followed from the base to the turn. The dredgers beyond it get no call.
        """
        choices = np.zeros((size + 1, len(rows)), np.uint8)
        for number, (parents, ways) in enumerate(self.trail):
            choices[number] = ways.take(rows)
            rows = parents.take(rows)
        return choices[1:].T
