"""The nested recurrence, from the turn inward.

G(j, t) holds the non-dominated labels over dredgers j to n, when the tanker reaches j at minute t. A label is the
minute of leaving j for home, the two values, and the tie rule's sum. A station's labels share flat arrays.
"""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Choices, Floats, Ints
from solvers.control import RunControl
from solvers.nested.bounds import Corners, NearerCosts
from solvers.nested.stations import Arc, Stations
from solvers.pareto.dominance import undominated_by_earlier

_BYTES_A_CHILD = 250
_WORK_A_BOUND, _WORK_A_STEP = 50, 250_000  # a child has a bound for each weighting
_CHUNK = 2**16  # labels made in one step: few enough for the cache, and to stop between
_STATE, _LEAVES, _FIRST, _TIE, _PARENT, _WAY = 0, 1, 2, 4, 5, 6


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
        turning = self.stations.turning
        labels = np.zeros((_WAY + 1, len(turning)), np.int64)
        labels[_STATE], labels[_LEAVES] = np.arange(len(turning)), turning
        trail: list[tuple[Ints, Ints]] = []
        held, states = self.stations.bytes(len(self.nearer.weights)), len(turning)
        for index in range(len(self.stations.each) - 1, -1, -1):
            labels = self._kept(index, self._children(index, labels, states, held))
            trail.append((labels[_PARENT].astype(np.int32), labels[_WAY].astype(np.uint8)))
            held, states = held + 5 * labels.shape[1], self.stations.each[index].states
            if not labels.shape[1]:
                break
        return Found(labels[_STATE], labels[_LEAVES], labels[_FIRST:_PARENT], trail[::-1])

    def _children(self, index: int, parents: Ints, parent_states: int, held: int) -> Ints:
        """Each parent sailed back to this station, under each way of serving it from each state that leads there."""
        station = self.stations.each[index]
        arrives = station.reach(parents[_LEAVES], parents[_STATE])
        counts = np.bincount(parents[_STATE], minlength=parent_states)
        firsts = counts.cumsum() - counts
        children = [np.empty((_WAY + 1, 0), np.int64)]
        for arc in station.arcs:
            each = counts.take(arc.following)
            ends = each.cumsum()
            edges = np.unique(ends.searchsorted(np.arange(0, ends[-1], _CHUNK), "right")).tolist()
            for low, high in zip(edges, [*edges[1:], len(each)], strict=False):
                self.control.check(held + parents.nbytes + _BYTES_A_CHILD * sum(some.shape[1] for some in children))
                entries = np.arange(low, high).repeat(each[low:high])
                self.control.spend(_WORK_A_BOUND * len(self.nearer.weights) * len(entries) + _WORK_A_STEP)
                place_in_state = np.arange(ends[low] - each[low], ends[high - 1]) - (ends - each).take(entries)
                rows = firsts.take(arc.following).take(entries) + place_in_state
                children.append(self._served(index, arc, entries, rows, parents, arrives))
        return np.hstack(children)

    def _served(self, index: int, arc: Arc, entries: Ints, rows: Ints, parents: Ints, arrives: Ints) -> Ints:
        leaves, paid = self.stations.each[index].finish(arc, entries, arrives.take(rows))
        states = arc.states.take(entries)
        values = parents[_FIRST:_PARENT].take(rows, axis=1)
        if paid is not None:
            values += paid
        hopeful = np.flatnonzero(self.corners.within_reach(self._bounds(index, states, values)))
        ways = np.full(len(hopeful), arc.way)
        return np.vstack([states[hopeful], leaves[hopeful], values.take(hopeful, axis=1), rows[hopeful], ways])

    def _bounds(self, index: int, states: Ints, values: Ints) -> Floats:
        return self.nearer.weights @ values[:2].astype(float) + self.nearer.least[index].take(states, axis=1)

    def _kept(self, index: int, labels: Ints) -> Ints:
        """In order of state and then, as the tie rule needs, of strategy."""
        if not labels.shape[1]:
            return labels
        states = labels[_STATE]
        later = labels[_LEAVES] - self.nearer.earliest[index].take(states)
        rows = undominated_by_earlier(states, later, labels[_FIRST:_PARENT], self.control.check)
        if len(rows) > self.width * len(self.nearer.weights):
            bounds = self._bounds(index, states[rows], labels[_FIRST:_TIE].take(rows, axis=1))
            rows = rows[np.unique(bounds.argpartition(self.width, axis=1)[:, : self.width])]
            self.dropped_any = True
        return labels.take(rows[states[rows].argsort(kind="stable")], axis=1)


@dataclass(frozen=True)
class Found:
    """The labels that reach the base, in order of its states."""

    states: Ints
    home: Ints
    values: Ints  # [(first, second, tie), label]
    trail: list[tuple[Ints, Ints]]

    def choices(self, rows: Ints, size: int) -> Choices:
        """Follow labels from the base to the turn. The dredgers beyond it get no call."""
        choices = np.zeros((size + 1, len(rows)), np.uint8)
        for number, (parents, ways) in enumerate(self.trail):
            choices[number], rows = ways.take(rows), parents.take(rows)
        return choices[1:].T
