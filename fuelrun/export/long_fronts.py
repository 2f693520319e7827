"""Printing a front within the limits: a page at a time and, if that is not enough, only some of its plans."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np

from fuelrun.export.documents import front_heading
from fuelrun.export.point_lines import point_lines
from fuelrun.wording.fronts import front_table, landmarks
from fuelrun.wording.language import Language
from scenarios.formats.exact_json import dump_json
from scenarios.formats.files import write_file
from scenarios.text.messages import unfilled
from solvers.analysis.ties import Ties
from solvers.analysis.worth import baseline
from solvers.arrays import Ints
from solvers.control import Hooks, RunControl
from solvers.pareto.front import Front, Reason

FRONT_SUFFIXES = (".csv", ".json")
Form = Literal["text", "json", ".json", ".csv"]  # on standard output, or in a file

_PAGE_CELLS = 2**17  # plans times dredgers
_LONGEST_PAGE = 4_000
_ALWAYS_LISTED = 500
_SAMPLE = 50
_GRACE_SECONDS = 1.0  # a solve may have taken all the time, and must still be shown
_GRACE_SHARE = 0.1  # of the time limit, if that is longer
_LEAST_SECONDS = 1e-6  # for a plan, should the clock be too coarse to time the sample
_ROW_BYTES = 6_000  # of a table, whose cells are messages
_PICKING_BYTES = 600  # for each plan, while the knee and the cheapest are looked for
_LAYOUT_COST = 2  # aligning and translating a row take about as long as making it
_END_OF_HEADING = "\n}\n"
_FRONT_KEY = ',\n "front": [\n  '
_BETWEEN_POINTS = ",\n  "
_END = "\n ]\n}\n"
_LEFT_OUT = {
    "time limit": unfilled(
        "the time limit leaves room to list {listed:,} of the {found:,} plans found; they are spread evenly over them"
    ),
    "memory limit": unfilled(
        "the memory limit leaves room to list {listed:,} of the {found:,} plans found; they are spread evenly over "
        "them. --json takes far less"
    ),
}


class Listing(NamedTuple):
    """The plans of a front that are to be printed, and the number that are `left_out`.

    A front that lacks some of the plans found says so, as one that was cut short does.
    """

    front: Front
    ties: Sequence[Ties] | None
    left_out: int = 0


def within_limits(front: Front, ties: Sequence[Ties] | None, forms: Sequence[Form], hooks: Hooks) -> Listing:
    """As many plans of `front` as can be written in all these `forms`, in the time and memory of `hooks`.

    Both ends are among them and, given room, the landmarks.
    """
    whole = Listing(front, ties)
    if len(front) <= _ALWAYS_LISTED:
        return whole
    sample = _part(whole, np.linspace(0, len(front) - 1, _SAMPLE).astype(int))
    costs = [_cost_of_a_plan(sample, form) for form in forms]
    grace = max(_GRACE_SECONDS, _GRACE_SHARE * (hooks.time_limit or 0))
    memory = RunControl(hooks).memory
    room: dict[Reason, float] = {
        "time limit": (hooks.seconds_left + grace) / max(sum(seconds for seconds, _ in costs), _LEAST_SECONDS),
        "memory limit": memory / 2 / max(size for _, size in costs),
    }
    reason = min(room, key=room.__getitem__)
    if room[reason] >= len(front):
        return whole
    spaced = np.linspace(0, len(front) - 1, max(int(room[reason]), _ALWAYS_LISTED)).astype(int)
    marked = [0]
    if len(front) * _PICKING_BYTES < memory:
        marked = list(landmarks(front))
    part = _part(whole, np.union1d(spaced, marked))
    left_out = len(front) - len(part.front)
    if not left_out:
        return whole
    return Listing(replace(part.front, complete=False, reason=reason), part.ties, left_out)


def _cost_of_a_plan(sample: Listing, form: Form) -> tuple[float, float]:
    """The seconds that a plan takes, and the bytes that it holds until all are written."""
    front = sample.front
    if form == "text":
        in_order = baseline(front.scenario, front.events)
        began = time.perf_counter()
        front_table(front, in_order, sample.ties)
        return _LAYOUT_COST * (time.perf_counter() - began) / len(front), _ROW_BYTES
    began = time.perf_counter()
    if form == ".csv":
        size = sum(map(len, _csv_pieces(sample, "en")))
    else:
        size = sum(map(len, point_lines(front, sample.ties)))
    seconds = (time.perf_counter() - began) / len(front)
    if form == "json":  # each page is printed as it is made, and nothing is held
        return seconds, 1
    return seconds, 2 * size / len(front)


def left_out_sentence(listing: Listing) -> str:
    """How many of the plans found `listing` has, and which limit left out the others."""
    listed = len(listing.front)
    return _LEFT_OUT[listing.front.reason or ""](listed=listed, found=listed + listing.left_out)


def _part(listing: Listing, rows: Ints) -> Listing:
    """The listing of only the plans at the indexes `rows`."""
    front, ties, _ = listing
    part = replace(front, _units=front._units[:, rows], _bits=front._bits[rows])
    if not ties:
        return Listing(part, None)
    return Listing(part, [ties[row] for row in rows])


def _pages(listing: Listing) -> Iterator[Listing]:
    count = len(listing.front)
    length = min(max(_PAGE_CELLS // listing.front.scenario.size, 1), _LONGEST_PAGE)
    for first in range(0, count, length):
        yield _part(listing, np.arange(first, min(first + length, count)))


def json_pieces(listing: Listing, ascii_only: bool = False) -> Iterator[str]:
    """The text of the front's document, a page of plans at a time. `front` is its last key."""
    document = front_heading(listing.front)
    if listing.left_out:
        document["found"] = len(listing.front) + listing.left_out
    yield dump_json(document, ascii_only=ascii_only).removesuffix(_END_OF_HEADING) + _FRONT_KEY
    for number, page in enumerate(_pages(listing)):
        if number > 0:
            yield _BETWEEN_POINTS
        yield _BETWEEN_POINTS.join(point_lines(page.front, page.ties))
    yield _END


def _csv_pieces(listing: Listing, language: Language) -> Iterator[str]:
    from fuelrun.export.delimited import front_csv  # here, since it brings all of a voyage order with it

    for number, page in enumerate(_pages(listing)):
        text = front_csv(page.front, language)
        if number > 0:
            _header, _, text = text.partition("\n")
        yield text


def save_listing(listing: Listing, path: Path, language: Language = "en", *, force: bool = False) -> None:
    """Writes `listing` to `path` as CSV or JSON, without the ties."""
    if path.suffix.lower() == ".csv":
        pieces = _csv_pieces(listing, language)
    else:
        pieces = json_pieces(listing._replace(ties=None))
    write_file(path, b"".join(piece.encode("utf-8") for piece in pieces), force=force)
