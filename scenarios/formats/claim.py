"""A claim: another program's answer to a scenario, as JSON in the shape of `solve`'s or as a table."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from scenarios.formats.claim_point import Reading, read_point, unread_keys, warn_of_ignored
from scenarios.formats.claim_table import read_claim_table
from scenarios.formats.exact_json import parse_json
from scenarios.formats.fields import Fields
from scenarios.formats.files import read_text
from scenarios.formats.plan import read_values
from scenarios.formats.spelling import spelling_of
from scenarios.formats.strategy import PLAN_KEYS
from scenarios.model.claim import Claim, ClaimedPoint
from scenarios.model.names import Warn, silently
from scenarios.model.scenario import Scenario, Values
from scenarios.text import limits
from scenarios.text.errors import InputError, located, quoted
from scenarios.text.messages import joined, tr

# The front of 500 dredgers, as `solve --json` prints it, is larger than any scenario.
_CLAIM_BYTES = 30 * limits.FILE_BYTES
_JSON_START = re.compile(r"\s*[{\[]")
_DOCUMENT_KEYS = ("format", "kind", "criteria", "front", "complete", "baseline")
_ABOUT_THE_RUN = ("scenario", "method", "reason", "seconds", "found")  # and no part of the answer
_FRONT_KEYS = (*_DOCUMENT_KEYS, *_ABOUT_THE_RUN)
_OTHER_VOYAGE = ("events", "position")  # figures under these are not those of the voyage that a claim is checked on


def load_claim(
    path: str | Path, scenario: Scenario, warn: Warn = silently, *, values: Sequence[str] | None = None
) -> Claim:
    """Read another program's answer to a scenario, for `verify`.

    Args:
        path: JSON with a `front` list, or a table with the columns `outbound` and the two criteria's keys.
            Where the scenario allows several trips, a plan is given by `trips`.
        scenario: The scenario that it answers.
        warn: Called with each warning.
        values: The two columns, or keys of each point, that hold the values, if they are not named as usual.

    Returns:
        The claim. Its `ignored` names the columns or keys that were not read. A row whose strategy breaks a rule of
        the scenario is kept, for `verify` to fail.

    Raises:
        InputError: If the file cannot be read, or names a dredger that the scenario does not have.
    """
    return read_claim(path, Reading(scenario, warn, values))


def read_claim(path: str | Path, reading: Reading) -> Claim:
    """The claim in the file at `path`, which is JSON by its suffix or its first character, and else a table."""
    with located(path):
        text = read_text(Path(path), _CLAIM_BYTES)
        if _JSON_START.match(text) or Path(path).suffix.lower() == ".json":
            return build_claim(parse_json(text), reading)
        return _not_empty(read_claim_table(text, reading))


def _not_empty(claim: Claim) -> Claim:
    if not claim.points and not claim.complete:
        raise InputError(tr("the claim has no points, so there is nothing to check"))
    return claim


def build_claim(data: Any, reading: Reading) -> Claim:
    """The claim in parsed JSON: an object with a `front`, a bare list of points, or a single plan."""
    top = _as_front(data)
    is_reversed = _criteria_reversed(top, reading.scenario)
    items = top.items("front")
    named = reading.value_keys(lambda key: any(isinstance(item, dict) and key in item for item in items))
    ignored = unread_keys(top.data, _FRONT_KEYS)
    points = []
    for number, item in enumerate(items, 1):
        reading.poll(number, len(items))
        table = top.inner(_point_data(item), tr("point {number}", number=number))
        faults = len(top.problems)
        point, unread = _read_point(table, named, is_reversed, reading)
        if table.is_table and len(top.problems) == faults and not (point.plan or point.values or point.faults):
            table.fault(spelling_of(reading.scenario).expected)
        points.append(point)
        ignored += unread
    complete = top.flag("complete")
    if named and not any(point.values or point.faults for point in points):
        raise InputError(
            tr("no point has the keys {first} and {second}", first=quoted(named[0]), second=quoted(named[1]))
        )
    top.finish()
    baseline, unread = _read_baseline(top, named, is_reversed, reading)
    known = ("values", "tanker", *_DOCUMENT_KEYS, *PLAN_KEYS)
    names = warn_of_ignored([*ignored, *unread], known, reading.warn)
    about_the_run = tuple(key for key in _ABOUT_THE_RUN if key in top)
    return _not_empty(Claim(tuple(points), bool(complete), names, baseline, about_the_run))


def _point_data(item: Any) -> Any:
    """An `item` of the front as an object: a bare list is a pair of values, and bare text a strategy."""
    if isinstance(item, list):
        return {"values": item}
    if isinstance(item, str):
        return {"outbound": item}
    return item


def _read_point(
    table: Fields, named: Sequence[str] | None, is_reversed: bool, reading: Reading
) -> tuple[ClaimedPoint, list[str]]:
    """The point in `table`, and its keys that cannot be checked. Its values may be under `named` keys."""
    table.data = {key: value for key, value in table.data.items() if value is not None}
    values = _values_of_point(table, named)
    if values and is_reversed and not named:
        values = values[1], values[0]
    table.data = {key: value for key, value in table.data.items() if key not in (named or ["values"])}
    point, unread = read_point(table, values, reading)
    if any(key in table for key in _OTHER_VOYAGE):
        return replace(point, figures={}), [*unread, *point.figures]
    if is_reversed:
        figures = dict(point.figures)
        for key in figures.keys() & {"stops", "tankers"}:
            figures[key] = [_with_penalties_reversed(entry) for entry in figures[key]]
        point = replace(point, figures=figures)
    return point, unread


def _with_penalties_reversed(entry: dict[str, Any]) -> dict[str, Any]:
    if isinstance(entry.get("penalties"), list):
        return entry | {"penalties": entry["penalties"][::-1]}
    return entry


def _read_baseline(
    top: Fields, named: Sequence[str] | None, is_reversed: bool, reading: Reading
) -> tuple[ClaimedPoint | None, list[str]]:
    """The claim's baseline, and its keys that cannot be checked. One that is not a point is ignored as a whole."""
    if top.data.get("baseline") is None:
        return None, []
    table = Fields(_point_data(top.data["baseline"]), "baseline")
    if "values" in table:
        named = None
    point, unread = _read_point(table, named, is_reversed, reading)
    is_point = point.plan or point.values or point.faults
    if table.problems or not is_point or any(key in top for key in _OTHER_VOYAGE):
        return None, ["baseline"]
    return point, unread


def _as_front(data: Any) -> Fields:
    """The claim as an object with a `front`, in whichever shape `data` has it."""
    if isinstance(data, list):
        data = {"front": data}
    top = Fields(data)
    top.format()
    is_single_plan = "front" not in top and any(key in top for key in ("outbound", "trips", "values"))
    if is_single_plan:
        about = {key: value for key, value in top.data.items() if key in _FRONT_KEYS}
        point = {key: value for key, value in top.data.items() if key not in about}
        top.data = {**about, "front": [point]}
    return top.keys(("front",), None)


def _criteria_reversed(top: Fields, scenario: Scenario) -> bool:
    """Whether the claim lists the scenario's two criteria the other way round. Any other criteria are a fault."""
    keys = [criterion.key for criterion in scenario.pair]
    stated = top.items("criteria") or keys
    if stated not in (keys, keys[::-1]):
        top.fault(
            tr(
                "its criteria are {stated}, but the pair being checked is {pair}; choose the pair with --criteria",
                stated=joined(",", map(quoted, stated[:4])),
                pair=",".join(keys),
            )
        )
    return stated != keys


def _values_of_point(point: Fields, named: Sequence[str] | None) -> Values | None:
    """The point's values, if it gives any: under the two `named` keys, or else under `values`."""
    if named and any(key in point for key in named):
        point.keys(named, None)
        first, second = map(point.decimal, named)
        return first or Decimal(0), second or Decimal(0)
    if not named and "values" in point:
        return read_values(point, "values")
    return None
