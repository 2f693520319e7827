"""Dropping dominated values from large arrays."""

from collections.abc import Callable, Sequence

import numpy as np

from solvers.arrays import Bools, Ints

_FEW = 150  # below this, packing keys costs more than it saves
_CHUNK = 2**19


def sort_order(keys: Sequence[Ints]) -> Ints:
    """A stable lexicographic order, the first key foremost.

    The leading bits of the keys and the position share one int64, which NumPy sorts ten times as quickly as
    `lexsort` does. Only rows that those bits leave equal go through `lexsort`.
    """
    count = len(keys[0])
    if count < _FEW:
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
        packed |= key - low if taken == bits else (key - low) >> (bits - taken)
        room -= taken
    packed <<= position_bits
    packed |= np.arange(count)
    packed.sort()
    order = packed & (2**position_bits - 1)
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


def nondominated_within(groups: Ints, values: Ints, poll: Callable[[], None]) -> Ints:
    """Rising positions of the labels [first, second, tie] that no label of their own group dominates."""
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


def undominated_by_earlier(groups: Ints, pumped: Ints, values: Ints, poll: Callable[[], None]) -> Ints:
    """Rising positions of the labels that no label of their group with no more minutes `pumped` dominates.

    Penalties never fall, so the earlier label does at least as well with every continuation. Labels are sorted by
    value once; each bit of the rank of `pumped`, from the highest, then sets the earlier half of a block against the
    later half, and splits the block.
    """
    order = sort_order([groups, *values])
    poll()
    ranks = np.unique(pumped, return_inverse=True)[1]
    bits = int(ranks.max()).bit_length()
    poll()
    blocks, second = (groups << bits | ranks)[order], values[1][order]
    for bit in range(bits - 1, -1, -1):
        poll()
        later = (blocks >> bit & 1).astype(bool)
        levels = _descending_by_group(second, _run_numbers(blocks >> bit + 1))
        alive = ~later | (levels < np.minimum.accumulate(np.where(later, np.iinfo(np.int64).max, levels)))
        rows = np.concatenate([np.flatnonzero(~later), np.flatnonzero(later & alive)])
        order, blocks, second = order[rows], blocks[rows], second[rows]
    kept = order[_new_lows(_descending_by_group(second, _run_numbers(blocks)))]
    kept.sort()
    return kept


def _run_numbers(keys: Ints) -> Ints:
    return np.concatenate([[0], (keys[1:] != keys[:-1]).cumsum()])


def _descending_by_group(values: Ints, groups: Ints) -> Ints:
    """`values` shifted so that each of the rising `groups` lies wholly below the one before."""
    span = int(values.max()) + 1
    if span * (int(groups[-1]) + 1) >= 2**62:
        values, span = np.unique(values, return_inverse=True)[1], len(values)
    return values - groups * span


def _new_lows(values: Ints) -> Bools:
    lows = np.ones(len(values), bool)
    lows[1:] = values[1:] < np.minimum.accumulate(values[:-1])
    return lows
