"""A plan of several trips in one cell of a table: `tanker 1 out 1,3 back 2; tanker 2 out 5,6 split 4`."""

import re
from typing import Any

from scenarios.model.names import TRIPS_EXAMPLE
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr

_KEYS = {"out": "outbound", "back": "back", "split": "split"}
_LIST = re.compile(r" (out|back|split) ([0-9]{1,9}(?:,[0-9]{1,9})*)")
_TRIP = re.compile(rf"tanker ([0-9]{{1,9}})((?:{_LIST.pattern})+)")


def trips_header(scenario: Scenario) -> str:
    """The title of the column of trips, which gives way to a criterion of `scenario` with the same key."""
    if any(criterion.key.casefold() == "trips" for criterion in scenario.pair):
        return "trips of the plan"
    return "trips"


def trips_cell(plan: Plan) -> str:
    """The trips of `plan` as the text of one cell."""
    trips = []
    for trip in plan.trips:
        words = [f"tanker {trip.tanker}"]
        for word, numbers in zip(_KEYS, (trip.outbound, trip.back, trip.split), strict=True):
            if numbers:
                words += [word, ",".join(map(str, numbers))]
        trips.append(" ".join(words))
    return "; ".join(trips)


def is_trips_cell(text: str) -> bool:
    """Whether `text` begins as `trips_cell` writes, and so is meant to give trips."""
    return re.match(r"\s*tanker\s+[0-9]+\s+[a-z]", text, re.IGNORECASE) is not None


def read_trips_cell(cell: str) -> list[dict[str, Any]]:
    """The trips in the text `cell`, as JSON has them: the reverse of `trips_cell`."""
    trips = []
    for text in cell.strip().removesuffix(";").split(";"):
        tidied = " ".join(text.lower().split()).replace(" ,", ",").replace(", ", ",")
        match = _TRIP.fullmatch(tidied)
        if not match:
            raise InputError(
                tr("{text} is not a trip; expected trips such as {example}", text=quoted(text), example=TRIPS_EXAMPLE)
            )
        lists: dict[str, list[int]] = {key: [] for key in _KEYS.values()}
        for word, numbers in _LIST.findall(match[2]):
            lists[_KEYS[word]] += map(int, numbers.split(","))
        trips.append({"tanker": int(match[1]), **lists})
    return trips
