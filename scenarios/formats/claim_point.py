"""One point of a claim, from the keys of a JSON object or from the cells of a row under the same keys."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from difflib import get_close_matches
from typing import Any

from scenarios.formats.fields import Fields
from scenarios.formats.spelling import read_plan_keys
from scenarios.formats.strategy import PLAN_KEYS, strategy_keys
from scenarios.formats.trips import TRIP_KEYS
from scenarios.model.claim import ClaimedPoint
from scenarios.model.names import ImpossiblePlan, Warn, silently
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr

NUMBER_FIGURES = ("returns_at", "tightest", "ties")
# What each list holds in our own JSON. Another program's key of another shape means something else, and is ignored.
_LIST_FIGURES = {
    "stops": dict,
    "waits": dict,
    "dry": dict,
    "tankers": dict,
    "always_dry": int,
    "strategies": list,
    "splits": list,
}
_MOST_WARNINGS = 10

Poll = Callable[[int, int], None]  # given the points read so far, and how many there are


@dataclass(frozen=True)
class Reading:
    """How to read a claim. `values` are the two columns or keys that hold its values, in the criteria's order."""

    scenario: Scenario
    warn: Warn = silently
    values: Sequence[str] | None = None
    poll: Poll = lambda done, count: None
    values_required: bool = True  # or else a claim that lacks them is read as usual

    def __post_init__(self) -> None:
        if self.values is None:
            return
        if isinstance(self.values, str) or len(self.values) != 2 or len(set(self.values)) != 2:
            raise InputError(tr("--values: expected two different columns or keys, such as f1,f2"))

    def value_keys(self, claim_has: Callable[[str], bool]) -> Sequence[str] | None:
        """`values`, if they were named and apply to the claim. `claim_has` says whether it has a key."""
        if self.values and (self.values_required or any(map(claim_has, self.values))):
            return self.values
        return None


def read_point(table: Fields, values: Values | None, reading: Reading) -> tuple[ClaimedPoint, list[str]]:
    """The point with these `values` and the other keys of `table`, and those of the keys that cannot be checked.

    A strategy that cannot be read is noted as a fault of `table`. One that only breaks a rule is a fault of the point.
    """
    scenario = reading.scenario
    point = ClaimedPoint(table.place, None, values)
    faults = len(table.problems)
    with table.gathering("trips"):
        table.data = strategy_keys(scenario, table.data)
    if len(table.problems) > faults:
        return point, []
    read: list[str] = []
    if any(key in table for key in ("outbound", "split", "trips")):
        read += PLAN_KEYS
        try:
            point = replace(point, plan=read_plan_keys(table, scenario, reading.warn))
        except ImpossiblePlan as error:
            return ClaimedPoint(table.place, None, None, error.problems), []
    point = _with_figures(point, table.data, scenario)
    read += [*point.costs, *point.figures]
    if point.total is not None:
        read.append("total")
    unread = unread_keys(table.data, read)
    for trip in Fields(table.data).items("trips"):
        if isinstance(trip, dict):
            unread += unread_keys(trip, TRIP_KEYS)
    return point, unread


def _with_figures(point: ClaimedPoint, data: dict[str, Any], scenario: Scenario) -> ClaimedPoint:
    """`point` with those of the other keys of its `data` that can be checked."""
    numbers = Fields(data)  # a key that holds no number is only ignored
    if point.plan or point.values:
        point = replace(point, total=numbers.decimal("total"))
    if not point.plan:
        return point
    figures = {key: data[key] for key in NUMBER_FIGURES if numbers.decimal(key) is not None}
    for key, kind in _LIST_FIGURES.items():
        if isinstance(data.get(key), list) and all(isinstance(item, kind) for item in data[key]):
            figures[key] = data[key]
    costs: dict[str, Decimal] = {}
    for criterion in scenario.criteria:
        cost = numbers.decimal(criterion.key)
        if cost is not None and criterion.key not in ("total", *figures):
            costs[criterion.key] = cost
    return replace(point, costs=costs, figures=figures)


def unread_keys(data: dict[str, Any], read: Sequence[str]) -> list[str]:
    """The keys of `data` that hold something and are not among those `read`."""
    return [str(key) for key, value in data.items() if key not in read and value is not None]


def warn_of_ignored(ignored: Iterable[str], known: Sequence[str], warn: Warn) -> tuple[str, ...]:
    """Warn of the first few `ignored` names, with the `known` one that each may mean. Return them all, once each."""
    names = tuple(dict.fromkeys(ignored))
    for name in names[:_MOST_WARNINGS]:
        nearest = get_close_matches(name[:100].lower(), [key for key in known if key != name], n=1, cutoff=0.75)
        if nearest:
            warn(tr("{key} in the claim is ignored; did you mean {word}?", key=quoted(name), word=quoted(nearest[0])))
        else:
            warn(tr("{key} in the claim is ignored", key=quoted(name)))
    return names
