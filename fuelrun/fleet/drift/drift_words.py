"""A drift in words and as JSON, with the command that enters the new figure."""

from typing import Any

from fuelrun.fleet.drift.drift import Drift
from fuelrun.fleet.wording.fact_words import report_command, vessel_name
from fuelrun.wording.numbers import figure
from scenarios.formats.burn import daily_burn_data
from scenarios.formats.facts import time_data
from scenarios.text.messages import in_context, joined, plural, tr
from scenarios.text.numbers import exact, rounded, written

_WAYS = {
    "speed_out": in_context("a tanker's speed", "on the way out"),
    "speed_back": in_context("a tanker's speed", "on the way back"),
    "speed_up": in_context("a tanker's speed", "upstream"),
    "speed_down": in_context("a tanker's speed", "downstream"),
}


def drift_sentence(drift: Drift) -> str:
    """What is off, on what evidence, and how to enter the new figure."""
    name = vessel_name(drift.name)
    old = figure(exact(rounded(drift.old, 1)))
    new = figure(exact(rounded(drift.new, 1)))
    if drift.what == "dredger":
        found = plural(
            "{name} burns about {new} L an hour, and not {old}, by {count} interval between readings.",
            "{name} burns about {new} L an hour, and not {old}, by {count} intervals between readings.",
            drift.measured,
            name=name,
            new=new,
            old=old,
        )
    else:
        found = plural(
            "{name} makes about {new} km/h {way}, and not {old}, by {count} stretch of open water.",
            "{name} makes about {new} km/h {way}, and not {old}, by {count} stretches of open water.",
            drift.measured,
            name=name,
            new=new,
            old=old,
            way=_WAYS[drift.key],
        )
    return joined(" ", [found, tr("To enter that: {command}", command=drift_command(drift))])


def drift_command(drift: Drift) -> str:
    """The report that enters the new figure, from the last fact that shows it."""
    time = time_data(drift.minute)
    if drift.what == "tanker":
        setting = f"{drift.key}={written(drift.new)}"
        return report_command("--change", f"tanker:{drift.name}", "--set", setting, "--time", time)
    if drift.daily_burn:
        burn = ",".join(f"{span}={rate}" for span, rate in daily_burn_data(drift.daily_burn).items())
    else:
        burn = str(written(drift.new))
    return report_command("--change", f"dredger:{drift.name}", "--set", f"burn={burn}", "--time", time)


def drift_data(drift: Drift) -> dict[str, Any]:
    """A drift as JSON."""
    return {
        "what": drift.what,
        "name": drift.name,
        "key": drift.key,
        "old": written(exact(rounded(drift.old, 1))),
        "new": written(exact(rounded(drift.new, 1))),
        "measured": drift.measured,
        "text": str(drift_sentence(drift)),
        "command": drift_command(drift),
    }
