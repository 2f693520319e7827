"""The points of a front as lines of JSON. A long one lists millions of dredgers, so they go eight at a time."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from fuelrun.export.documents import points_data
from scenarios.formats.exact_json import dump_json_line
from scenarios.text.numbers import scaled
from solvers.analysis.ties import Ties
from solvers.pareto.front import Front, choices_in, pairs_of
from solvers.pareto.totals import has_total

_COMMA = ", "


def point_lines(front: Front, ties: Sequence[Ties] | None = None) -> list[str]:
    """The text of each of `points_data`."""
    if ties or front.scenario.lists_trips:
        return [dump_json_line(point) for point in points_data(front, ties)]
    return [
        f'{{{figures}, "outbound": [{outbound}]}}'
        for figures, outbound in zip(_figures(front), _outbound_lists(front), strict=True)
    ]


def _figures(front: Front) -> list[str]:
    """For each point, the keys `values` and, where the criteria can be added, `total`."""
    first, second = (criterion.decimals for criterion in front.scenario.pair)
    finer = max(first, second)
    with_total = has_total(front.scenario)
    texts = []
    for x, y in pairs_of(front):
        text = f'"values": [{scaled(x, first):f}, {scaled(y, second):f}]'
        if with_total:
            total = x * 10 ** (finer - first) + y * 10 ** (finer - second)
            text += f', "total": {scaled(total, finer):f}'
        texts.append(text)
    return texts


def _outbound_lists(front: Front) -> list[str]:
    """For each point, the numbers of its outbound dredgers with commas between."""
    groups = np.packbits(choices_in(front), axis=1, bitorder="little")  # [point, group of eight]
    count = groups.shape[1]
    pieces = _spellings(count)[np.arange(count), groups]
    return ["".join(row).removesuffix(_COMMA) for row in pieces.tolist()]


@lru_cache(maxsize=1)
def _spellings(groups: int) -> NDArray[np.object_]:
    """[group of eight dredgers, byte]: the numbers of those whose bits are set, each with a comma after it."""
    table = []
    for group in range(groups):
        texts = [""]
        for number in range(8 * group + 1, 8 * group + 9):
            spelt = f"{number}{_COMMA}"
            texts += [text + spelt for text in texts]
        table.append(texts)
    return np.array(table, object)
