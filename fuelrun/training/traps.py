"""What a generated fleet needs, for one kind of mistake to be likely in it."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

from scenarios.formats.scenario import build_scenario
from scenarios.timetable.windows import home_in_order, windows

Dice = Callable[[int, int], int]  # a whole number from the first to the second


def add_traps(data: dict[str, Any], kind: str, between: Dice) -> None:
    """Changes a scenario's `data` so that this `kind` of mistake is likely. Some kinds need no change."""
    fleet = data["dredgers"]
    calm = build_scenario(data)
    index = between(0, len(fleet) - 2)
    if kind == "long-service":
        fleet[index]["order"] = 10_000 * between(6, 9)
    elif kind == "lost-deadline":
        too_soon = (windows(calm)[index].earliest - 1) // 30 * 30
        fleet[index]["penalty"]["late"] = {"after": data["start"] + timedelta(minutes=too_soon), "fixed": 80_000}
    elif kind == "locking":
        lockings = [f"{hour:02}:00" for hour in range(between(0, 3), 24, 4)]
        data["locks"] = [{"km": fleet[index]["km"] + 1, "minutes": 30, "hours": lockings}]
    elif kind == "dredger-hours":
        fleet[index]["hours"] = [f"08:00-{between(11, 17)}:00"]
    elif kind == "nightfall":
        # Dusk is at 21:00, and the day's figures are moved so that it comes in mid-trip.
        daylight = min(home_in_order(calm) * between(4, 8) // 600, 15)
        shift = timedelta(hours=21 - daylight) - timedelta(minutes=calm.minute_of_day)
        data["start"] += shift
        for dredger in fleet:
            dredger["penalty"]["late"]["after"] += shift
        data["tankers"] = [{"name": "Kedr", **data.pop("tanker"), "hours": ["05:00-21:00"]}]
