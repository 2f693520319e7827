"""A season's results as JSON."""

from dataclasses import asdict
from typing import Any

from fuelrun.season.results import RuleResult, Season
from scenarios.formats.plan import heading

_DECIMALS = 4


def season_document(season: Season) -> dict[str, Any]:
    """The document of kind `season`. Its money, hours and trips are means a week."""
    what_ifs = [
        {**what_if._asdict(), "rules": list(map(_rule_data, results))} for what_if, results in season.what_ifs.items()
    ]
    return {
        **heading("season"),
        "name": season.fleet.name,
        "unit": season.fleet.unit,
        "start": season.start.isoformat(timespec="minutes"),
        "days": season.days,
        "runs": season.runs,
        "runs_asked": season.runs_asked,
        "seed": season.seed,
        "chance": asdict(season.chance),
        "complete": not season.stopped,
        "verified": not season.mismatches,
        "rules": list(map(_rule_data, season.rules)),
        "what_ifs": what_ifs,
        "saved": str(season.saved) if season.saved else None,
    }


def _rule_data(result: RuleResult) -> dict[str, Any]:
    mean, margin, share = result.difference
    interval = None
    if margin is not None:
        interval = [round(mean - margin, _DECIMALS), round(mean + margin, _DECIMALS)]
    refused = [{"time": time.isoformat(timespec="minutes"), "faults": list(faults)} for time, faults in result.refusals]
    return {
        "rule": result.rule,
        **{key: round(value, _DECIMALS) for key, value in result.mean._asdict().items()},
        "difference": round(mean, _DECIMALS),
        "interval": interval,
        "share": share,
        "costs": [round(week.cost, _DECIMALS) for week in result.weeks],
        "refused": refused,
    }
