"""Setting all that a document states against the document that we would write, key by key."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any

from fuelrun.planning.plan_document import plan_document, wait_data
from fuelrun.planning.sailing import Sailing
from scenarios.formats.strategy import as_json
from scenarios.text.errors import first_few, quoted
from scenarios.text.messages import joined, tr
from scenarios.text.numbers import manageable, written
from sim.check import Figure, Mismatch

_MOST_LISTED = 30


@dataclass
class Differences:
    """What comparing documents has found. A key that a document leaves out says nothing, and so is never false.

    Attributes:
        tolerance: How far a penalty may be off.
        mismatches: Each figure that is false.
        unknown: The keys that we do not write, and so cannot check.
    """

    tolerance: Decimal = Decimal(0)
    mismatches: list[Mismatch] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)

    def compare(self, stated: Any, true: Any, place: tuple[str, ...] = (), dredger: int | None = None) -> None:
        """Notes each way in which `stated` is not `true`. They lie at `place`, in a stop at `dredger` if in any."""
        if isinstance(stated, dict) and isinstance(true, dict):
            for key, value in stated.items():
                if key in true:
                    self.compare(value, true[key], (*place, key), dredger)
                elif value is not None:
                    self.unknown.append(str(key))
        elif isinstance(stated, list) and isinstance(true, list):
            self._compare_lists(stated, true, place, dredger)
        elif not self._are_equal(stated, true, place):
            self.mismatches.append(Mismatch(dredger, joined(", ", place), _figure(stated), _figure(true)))

    def _compare_lists(self, stated: list[Any], true: list[Any], place: tuple[str, ...], dredger: int | None) -> None:
        name = joined(", ", place)
        if len(stated) == len(true):
            for number, (one, other) in enumerate(zip(stated, true, strict=True), 1):
                if place == ("stops",) and isinstance(one, dict):
                    self.compare(one, other, (), other["dredger"])
                else:
                    self.compare(one, other, (*place, tr("entry {number}", number=number)), dredger)
        elif all(_number(item) is not None for item in [*stated, *true]):
            self.mismatches.append(Mismatch(dredger, name, _listed(stated), _listed(true)))
        else:
            self.mismatches.append(Mismatch(dredger, tr("entries in {key}", key=name), len(stated), len(true)))

    def _are_equal(self, stated: Any, true: Any, place: tuple[str, ...]) -> bool:
        one = _number(stated)
        other = _number(true)
        if one is None or other is None:
            return one is other and bool(stated == true)
        leeway = self.tolerance if "penalties" in place else 0
        return abs(Fraction(one) - Fraction(other)) <= leeway


def _number(value: Any) -> int | Decimal | None:
    """`value` as an exact number, if it is one that can be computed with."""
    if isinstance(value, float):
        value = Decimal(str(value))
    if isinstance(value, int | Decimal) and not isinstance(value, bool) and manageable(value):
        return value
    return None


def _figure(value: Any) -> Figure:
    number = _number(value)
    if number is not None:
        return number
    if isinstance(value, str):
        return value
    return quoted(value)


def _listed(numbers: list[Any]) -> str:
    return f"[{first_few(numbers, _MOST_LISTED)}]"


def true_figures(sailing: Sailing) -> Mapping[str, Any]:
    """The JSON of a sailed plan, with even the keys that it leaves out where they would say nothing."""
    document = plan_document(sailing)
    for key in ("dry", "always_dry", "warnings", "problems"):
        document.setdefault(key, [])
    document["waits"] = [
        {"km": None, "dredger": None, "tanker": wait.tanker} | wait_data(sailing.plan.scenario, wait)
        for wait in sailing.voyage.waits
    ]
    for data, stop in zip(document["stops"], sailing.stops, strict=True):
        data.setdefault("planned_completes", stop.completes)
        data.update(starts=stop.starts, tanker=stop.tanker)
        if stop.litres is not None:
            data["litres"] = written(stop.litres)
    figures: dict[str, Any] = as_json(document)
    return figures
