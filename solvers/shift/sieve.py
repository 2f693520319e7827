"""Going through every division of a pattern, and keeping those that quick bounds cannot rule out."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import product
from math import prod
from typing import NamedTuple

import numpy as np

from scenarios.timetable.route import BACK
from scenarios.timetable.times import fuel_counts, visits
from solvers.arrays import Floats, Ints
from solvers.evaluation.shift import SLOT_SHIFT, ShiftProblem
from solvers.shift.divisions import DivisionSolver
from solvers.shift.patterns import Divisions, Pattern, Sortie, count_divisions, resting_cost, slot_options
from solvers.shift.subsets import WORK_A_CELL, SubsetBounds, SubsetPass

MOST_SET_BITS = 22
FEW_DIVISIONS = 64  # no more than these are solved without sifting
_BLOCK = 2**15
_WORK_A_DIVISION = 300


class _Block(NamedTuple):
    """Divisions that differ only in their first dredgers."""

    near: Divisions  # the slots of those
    far: tuple[int, ...]  # the slots of the other dredgers
    sets: Ints  # [sortie, division]: the trip's dredgers, with the bits that `_bits_of` gives them
    litres: Ints  # [sortie, division]: their orders together

    def divisions(self, rows: Ints) -> Divisions:
        """The whole divisions at these `rows`."""
        return np.hstack([self.near[rows], np.tile(np.array(self.far, np.uint8), (len(rows), 1))])


def can_sift(problem: ShiftProblem, pattern: Pattern) -> bool:
    """Whether a sieve can take `pattern`: it has few divisions, or each side's sets are few enough for a table."""
    if count_divisions(problem, pattern) <= FEW_DIVISIONS:
        return True
    return max(int(np.isin(side, problem.unsettled).sum()) for side in problem.sides) <= MOST_SET_BITS


def _bits_of(problem: ShiftProblem, side: int) -> Ints:
    """Each place's bit in a set of a side's dredgers, rising from the base outward. One that is finished has 0."""
    unsettled = np.isin(problem.sides[side], problem.unsettled)
    bits = np.zeros(len(unsettled), np.int64)
    bits[unsettled] = 1 << np.arange(unsettled.sum())
    return bits


def _least_set(problem: ShiftProblem, sortie: Sortie) -> int:
    """The lowest set that a trip may have: it needs a dredger ahead, unless it may turn where it is, or has turned."""
    begun = problem.rest.under_way.get(sortie.slot)
    if not begun:
        return 1
    if not begun.must_go_on:
        return 0
    return int(_bits_of(problem, sortie.side)[: begun.route.behind].sum()) + 1


class Sieve:
    """Drops the divisions that cannot reach the front of `solver`.

    It keeps each tanker's table of first trips from one pattern to the next.
    """

    def __init__(self, solver: DivisionSolver) -> None:
        self._solver = solver
        self._problem = solver.problem
        self._control = solver.control
        self._tables: dict[Sortie, SubsetBounds] = {}

    def survivors(self, pattern: Pattern) -> tuple[Divisions, Floats]:
        """The divisions of `pattern` that may reach the front, and lower bounds on their costs [weighting, division].

        In each of them every trip has the dredger that it needs to turn at, and fits its tanker.
        """
        problem = self._problem
        if count_divisions(problem, pattern) <= FEW_DIVISIONS:
            divisions = np.array(list(product(*slot_options(problem, pattern))), np.uint8)
            codes = divisions << SLOT_SHIFT
            made = [problem.is_made(sortie.slot, problem.members(codes, sortie.slot)) for sortie in pattern]
            divisions = divisions[problem.fits(codes) & np.all(made, axis=0)]
            return divisions, np.zeros((len(self._solver.weights), len(divisions)))
        self._tabulate([sortie for sortie in pattern if sortie.first and sortie not in self._tables])
        corners = self._solver.corners(ties=False)
        bounds = []
        kept: list[Divisions] = []
        capacities = problem.capacities[[sortie.slot for sortie in pattern], None]
        least_sets = np.array([[_least_set(problem, sortie)] for sortie in pattern])
        for block in self._blocks(pattern):
            self._control.check(self._bytes + (problem.size + 50) * 2 * sum(len(some) for some in kept))
            self._control.spend(_WORK_A_DIVISION * len(block.near))
            fits = (block.sets >= least_sets) & (block.litres <= capacities).astype(bool)
            rows = np.flatnonzero(fits.all(axis=0))
            least = self._least(pattern, block.sets[:, rows], block.litres[:, rows])
            hopeful = corners.within_reach(least)
            kept.append(block.divisions(rows[hopeful]))
            bounds.append(least[:, hopeful])
        return np.vstack(kept), np.hstack(bounds)

    @property
    def _bytes(self) -> int:
        return sum(table.home.nbytes + table.least.nbytes for table in self._tables.values())

    def _tabulate(self, sorties: list[Sortie]) -> None:
        """Make and keep the table of each of `sorties`, which are first trips.

        NumPy lets go of the interpreter's lock, so two tables are made at once.
        """
        problem = self._problem
        weights = self._solver.weights
        passes = [
            SubsetPass(
                sortie.prices(problem),
                sortie.ready(problem),
                _bits_of(problem, sortie.side),
                problem.litres[problem.sides[sortie.side]],
                problem.capacities[sortie.slot],
                self._control,
            )
            for sortie in sorties
        ]
        sets = sum(one.sets for one in passes)
        self._control.check(self._bytes + sets * 8 * (len(weights) + 1))
        self._control.spend(WORK_A_CELL * sum(one.cells for one in passes))
        with ThreadPoolExecutor(2) as pool:
            self._tables.update(zip(sorties, pool.map(lambda one: one.run(weights), passes), strict=True))

    def _blocks(self, pattern: Pattern) -> Iterator[_Block]:
        """Every division of `pattern`, a block at a time."""
        problem = self._problem
        options = slot_options(problem, pattern)
        # The near dredgers are as many as one block can hold every choice of.
        count = max(at for at in range(1, problem.size + 1) if prod(map(len, options[:at])) <= _BLOCK)
        near = np.array(np.meshgrid(*options[:count], indexing="ij"), np.uint8).reshape(count, -1).T
        bits = np.zeros((len(pattern), problem.size), np.int64)  # each dredger's bit in each trip's set
        for row, sortie in zip(bits, pattern, strict=True):
            row[problem.sides[sortie.side]] = _bits_of(problem, sortie.side)
        bits *= problem.called
        slots = np.array([sortie.slot for sortie in pattern])
        members = near == slots[:, None, None]
        near_sets = (members * bits[:, None, :count]).sum(axis=2)
        near_litres = members @ problem.litres[:count]
        for far in product(*options[count:]):
            members = np.array(far) == slots[:, None]
            far_sets = (members * bits[:, count:]).sum(axis=1)
            far_litres = members @ problem.litres[count:]
            yield _Block(near, far, near_sets + far_sets[:, None], near_litres + far_litres[:, None])

    def _least(self, pattern: Pattern, sets: Ints, litres: Ints) -> Floats:
        """Lower bounds [weighting, division] for divisions with these `sets` and `litres` [sortie, division]."""
        problem = self._problem
        least = (self._solver.weights @ resting_cost(problem, pattern)).repeat(sets.shape[1], axis=1)
        clock = aboard = np.zeros(sets.shape[1], np.int64)
        for sortie, own_sets, own_litres in zip(pattern, sets, litres, strict=True):
            if sortie.first:
                table = self._tables[sortie]
                clock = table.home.take(own_sets)
                aboard = np.full_like(own_litres, problem.rest.aboard[sortie.tanker])
                _, aboard = problem.loaded(sortie.slot, aboard, own_litres)
                least += table.least.take(own_sets, axis=0).T
            elif len(own_sets):
                reloading, aboard = problem.loaded(sortie.slot, aboard, own_litres)
                clock, values = _each_on_its_own(problem, sortie, clock + reloading, own_sets)
                least += self._solver.weights @ values
        return least


def _each_on_its_own(problem: ShiftProblem, sortie: Sortie, starts: Ints, sets: Ints) -> tuple[Ints, Ints]:
    """A later trip's earliest homecoming, and its least values [criterion, division], by its `starts` and `sets`.

    Each of its dredgers is priced as if it were the first served.
    """
    prices = sortie.prices(problem)
    minutes, indexes = np.unique(starts, return_inverse=True)
    route = replace(prices.route, start=minutes)
    legs_back = {point.dredger + 1: point.sailing for point in route.waypoints if point.heading == "back"}
    values = np.zeros((2, len(sets)), np.int64)
    home = starts.copy()
    bits = _bits_of(problem, sortie.side)
    for visit in visits(route, [BACK] * route.scenario.size):
        waypoint = visit.waypoint
        if waypoint.heading == "back":
            break
        place = waypoint.dredger
        calls = sets & bits[place - 1] > 0
        gets_here = sets > bits[: place - 1].sum()
        starts = np.asarray(visit.starts)
        completes = np.asarray(visit.completes)
        first_fuel = np.minimum(completes, starts + (waypoint.split_service or waypoint.service))
        paid = prices.curves[place - 1].at(completes, fuel_counts(route, starts, first_fuel))
        values += paid.take(indexes, axis=1) * calls
        home += calls * waypoint.service + gets_here * (waypoint.sailing + legs_back[place])
    if prices.running:
        values = values + prices.running.at(home)
    return home, values
