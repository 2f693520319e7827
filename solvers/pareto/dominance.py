"""Dominance: between two pairs, and over large arrays. Every filter in the program stands on this file."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from solvers.arrays import Bools, Ints, Units

_FEW = 150  # below this, packing keys costs more than it saves
_CHUNK = 2**19  # labels that are sorted in one step
_SAMPLED = 127  # one value in so many
_DENSE = 2**11  # past this, minutes take fewer bits as ranks


def dominates(one: Sequence[Any], other: Sequence[Any]) -> bool:
    """Whether a pair of values is no worse than another on both criteria, and better on one."""
    is_better: bool = one[0] <= other[0] and one[1] <= other[1] and (one[0] < other[0] or one[1] < other[1])
    return is_better


def sort_order(keys: Sequence[Ints]) -> Ints:
    """The positions that put `keys` into a stable lexicographic order, the first key foremost.

    The leading bits of the keys and the position share one int64, which NumPy sorts ten times as quickly as
    `lexsort` does. Only rows that those bits leave equal go through `lexsort`.
    """
    count = len(keys[0])
    if count < _FEW or keys[0].dtype == object:
        return np.lexsort(keys[::-1])
    position_bits = count.bit_length()
    room = 63 - position_bits
    packed = np.zeros(count, np.int64)
    for key in keys:
        if room == 0 or key.dtype.kind != "i":
            break
        low = key.min()
        bits = int(key.max() - low).bit_length()
        taken = min(bits, room)
        packed <<= taken
        if taken == bits:
            packed |= key - low
        else:
            packed |= (key - low) >> (bits - taken)
        room -= taken
    packed <<= position_bits
    packed |= np.arange(count)
    packed.sort()
    order: Ints = packed & (2**position_bits - 1)
    packed >>= position_bits
    equal = packed[1:] == packed[:-1]
    if equal.any():
        tied = np.append(equal, False)
        tied[1:] |= equal
        rows = order[tied]
        order[tied] = rows[np.lexsort([key[rows] for key in reversed(keys)])]
    return order


def nondominated(first: Ints, second: Ints, *ties: Ints) -> Ints:
    """Positions of the non-dominated pairs, by rising `first`. Among equal pairs, the least by `ties` stays."""
    order = sort_order([first, second, *ties])
    return order[_new_lows(second[order])]


def nondominated_pairs(pairs: Iterable[Units]) -> list[Units]:
    """The non-dominated `pairs`, once each and by rising first value. They are Python integers, of any size."""
    listed = list(pairs)
    return [listed[index] for index in nondominated(*np.array(listed, object).reshape(-1, 2).T)]


def undominated_by(front: Ints, values: Ints) -> Bools:
    """Which of `values` no point of `front` dominates. Both are [criterion, point], and `front` is sorted."""
    if not front.shape[1]:
        return np.ones(values.shape[1], bool)
    left = front[0].searchsorted(values[0], "right") - 1  # the lowest point that is not to the right of each
    first = front[0][left]
    second = front[1][left]
    undominated: Bools = (left < 0) | (values[1] < second) | ((values[1] == second) & (values[0] == first))
    return undominated


def efficient(values: Ints) -> Bools:
    """Which of `values` [criterion, point] are on their own front, ties included."""
    sample = values[:2, ::_SAMPLED]  # its front dominates most of the rest, which spares sorting them
    rows = np.flatnonzero(undominated_by(sample[:, nondominated(*sample)], values))
    left = values[:2].take(rows, axis=1)
    on_front = np.zeros(values.shape[1], bool)
    on_front[rows] = undominated_by(left[:, nondominated(*left)], left)
    return on_front


def nondominated_within(groups: Ints, values: Ints, poll: Callable[[], None]) -> Ints:
    """The rising positions of the labels that no label of their own group dominates.

    Each label has its group in `groups`, and its `values` [(first, second, tie), label]. `poll` is called between
    steps, and may raise to end the work.
    """
    if len(groups) > _CHUNK:
        middle = (int(groups.min()) + int(groups.max())) // 2
        lower = groups <= middle
        if not lower.all():  # in halves, so that no step is too long to stop after
            keep = np.zeros(len(groups), bool)
            for rows in (np.flatnonzero(lower), np.flatnonzero(~lower)):
                poll()
                keep[rows[nondominated_within(groups[rows], values.take(rows, axis=1), poll)]] = True
            return np.flatnonzero(keep)
    order = sort_order([groups, *values])
    kept = order[_new_lows(_descending_by_group(values[1][order], groups[order]))]
    kept.sort()
    return kept


def undominated_by_earlier(groups: Ints, minutes: Ints, values: Ints, poll: Callable[[], None]) -> Ints:
    """As `nondominated_within`, but a label is dominated only by one that has no more `minutes`.

    Labels are sorted by value once. Each bit of `minutes`, from the highest, then sets the earlier half of every block
    against the later half and splits the block. Blocks stay apart by lying each wholly below the one before.
    """
    order = sort_order([groups, *values])
    poll()
    if minutes.max() >= _DENSE:
        minutes = _ranks(minutes)
    bits = int(minutes.max()).bit_length()
    poll()
    levels = _descending_by_group(values[1][order], groups[order], 2**bits)
    drop = int(np.ptp(levels)) + 1  # enough to put a block below all the others
    tags = (order << bits) | minutes[order]  # each label's position and its minutes, in one number
    for bit in range(bits - 1, -1, -1):
        poll()
        raised = tags & (1 << bit)
        earlier = (raised == 0).nonzero()[0]
        raised <<= 62 - bit  # the later half is lifted clear of the rest: `where` is four times as slow
        raised += levels
        lowest = _lowest_so_far(raised)
        rows = np.concatenate([earlier, (levels < lowest).nonzero()[0]])
        levels = levels.take(rows)
        tags = tags.take(rows)
        levels[len(earlier) :] -= drop
        drop *= 2
    kept = tags[_new_lows(levels)] >> bits
    kept.sort()
    return kept


def _ranks(minutes: Ints) -> Ints:
    """The place of each of `minutes` among the distinct ones. None of them may be negative."""
    if minutes.max() > 16 * len(minutes):
        return np.unique(minutes, return_inverse=True)[1]
    present = np.zeros(minutes.max() + 1, bool)
    present[minutes] = True
    ranks: Ints = present.cumsum().take(minutes) - 1
    return ranks


def _descending_by_group(values: Ints, groups: Ints, room: int = 1) -> Ints:
    """`values` shifted so that each of the rising `groups` lies wholly below the one before, with `room` to spare."""
    values = values - values.min()
    span = int(values.max()) + 1
    if span * (int(groups[-1]) + 1) * room >= 2**62:
        values = np.unique(values, return_inverse=True)[1]  # their ranks compare in the same way
        span = len(values)
    return values - groups * span


def _new_lows(values: Ints) -> Bools:
    """Which of `values` are less than all those before them."""
    lows = np.ones(len(values), bool)
    lows[1:] = values[1:] < _lowest_so_far(values[:-1])
    return lows


def _lowest_so_far(values: Ints) -> Ints:
    """The running minimum. For integers `fmin` is the same as `minimum`, and accumulates three times as quickly."""
    return np.fmin.accumulate(values)
