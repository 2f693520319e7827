"""Every command that takes --time-limit, on the largest inputs. It is a part of `commands`."""

import json

import fuelrun
from fuelrun.wording.numbers import seconds
from fuelrun.wording.table import numeric
from scenarios.formats.scenario import build_scenario, scenario_data
from scenarios.model.packing import plan_in_order
from tests.benchmarks.measure import cached_python, show
from tests.benchmarks.schedule_fleets import START, fleet_keys, fleet_path
from tests.benchmarks.shift_fleets import shift_fleet


def six_trips(size, river):
    """Three tankers, which may each sail twice."""
    keys = scenario_data(shift_fleet("three", size, 1, river))
    ordered = sum(dredger["order"] for dredger in keys["dredgers"])
    keys["tankers"] = [tanker | {"capacity": ordered // 5, "trips": 2, "reload": 240} for tanker in keys["tankers"]]
    return build_scenario(keys)


def write_day(scenario, path):
    """The scenario as a .toml file, and as a .json one the journal of a trip that left late. Returns its homecoming."""
    fuelrun.save_scenario(scenario, path.with_suffix(".toml"))
    sailing = fuelrun.simulate(scenario, plan_in_order(scenario))
    journal = path.with_suffix(".json")
    fuelrun.save_plan(sailing, journal)
    document = json.loads(journal.read_text(encoding="utf-8"))
    journal.write_text(json.dumps(document | {"reports": [{"kind": "left", "time": 20}]}), encoding="utf-8")
    return sailing.returns_at


def lines_on_a_day(path, home, folder):
    """By command, its line on the files of `write_day`."""
    scenario, journal = path.with_suffix(".toml"), path.with_suffix(".json")
    return {
        "solve": ("solve", scenario),
        "simulate": ("simulate", scenario),
        "export --brief": ("export", scenario, "--brief", "-o", folder / "brief.html"),
        "risk": ("risk", scenario),
        "verify": ("verify", scenario),
        "status": ("status", journal),
        "replan": ("replan", journal),
        "next": ("next", journal, "--start", home + 600),
    }


def overruns(folder):
    """Each time is that of a whole process, so it has the start too, which no limit counts."""
    python = cached_python(folder)
    fleet = fleet_path(folder, "large", fleet_keys(200, 3, 1))
    plan = ("plan", fleet, "--time", START.isoformat(), "--days", 14)
    python("-m", "fuelrun", *plan, "--time-limit", 0)  # which compiles the search, and leaves the bytecode
    cases = []
    for title, scenario, limit in (
        ("200 dredgers, six trips", six_trips(200, river=True), 0.5),
        ("2,000 dredgers, six trips", six_trips(2000, river=True), 3),
        ("2,000 dredgers, one trip", shift_fleet("one", 2000, 1, river=True), 3),
    ):
        path = folder / f"day-{len(cases)}"
        lines = lines_on_a_day(path, write_day(scenario, path), folder)
        cases += [(name, title, line, limit) for name, line in lines.items()]
    fuelrun.save_scenario(fuelrun.generate(2000, 1), folder / "plain.toml")
    cases += [
        ("compare", "2,000 dredgers, one solve", ("compare", folder / "plain.toml", "--methods", "exact"), 3),
        ("study", "1,000 dredgers, one solve", ("study", "--sizes", 1000, "--instances", 1, "--methods", "exact"), 3),
        ("plan", "200 dredgers, 14 days", plan, 0.5),
        ("plan", "200 dredgers, 14 days", plan, 3),
        ("season", "200 dredgers", ("season", fleet), 3),
        ("season --workers 1", "200 dredgers", ("season", fleet, "--workers", 1, "--rules", "trip"), 3),
    ]
    rows = []
    for name, title, line, limit in cases:
        took = python("-m", "fuelrun", *line, "--time-limit", limit, may_stop=True)
        rows.append([name, title, seconds(limit), seconds(took), f"{took / limit:.2f}"])
    show("Time limits", ["Command", "On", numeric("Limit"), numeric("Time"), numeric("Over the limit")], rows)
