"""What a season costs under each rule: python -m tests.benchmarks.seasons [--parts rules,reserve,low,effort]

The fleets are those of `generate --fleet`, with the seeds from 1 on. The parts after the first sail only `plan`, and
set it against itself with the default reserve, price of an hour low and budget of work.
"""

import argparse
import time
from fractions import Fraction
from functools import partial
from statistics import fmean
from unittest.mock import patch

import fuelrun
from fuelrun.executors import cores
from fuelrun.season.results import difference
from fuelrun.season.rules import SEASON_EFFORT, plan
from fuelrun.wording.table import numeric
from scenarios.fleet_generator import generate_fleet
from scenarios.model.fleet import USUAL_RESERVE_HOURS
from tests.benchmarks.measure import show, spread

CHANCE = fuelrun.Chance(fog_rate=1, tanker_breakdown_rate=0.1, dredger_breakdown_rate=0.1)


def plan_pricing_low(share, effort, outset):
    with patch("solvers.schedule.prices.LOW_SHARE", share):
        return plan(outset, effort)


def described(fleet):
    river = fleet.river
    kms = [dredger.km for dredger in fleet.dredgers]
    features = {
        f"{len(river.tankers)} tankers": len(river.tankers) > 1,
        "two sides": min(kms) < river.base_km < max(kms),
        "nights": river.tanker.calendar,
        "locks": river.locks,
        "day crews": any(dredger.calendar for dredger in fleet.dredgers),
    }
    length = max(*kms, river.base_km) - min(*kms, river.base_km)
    return ", ".join([f"{length} km", *(name for name, has in features.items() if has)])


def sailed(asked, seed, rules, **what_ifs):
    data = generate_fleet(asked.dredgers, seed)
    season = fuelrun.sail_season(
        data, rules, days=asked.days, runs=asked.runs, seed=seed, chance=CHANCE, workers=asked.workers, **what_ifs
    )
    refusals = [refusal for result in season.rules for refusal in result.refusals]
    if season.mismatches or refusals:
        print(f"Fleet {seed}: {len(refusals)} refused {refusals[:1]}; mismatches {season.mismatches[:1]}", flush=True)
    return season


def change(result, baseline):
    mean, margin, _ = difference(result.weeks, baseline.weeks)
    return f"{mean / baseline.mean.cost:+.1%} ± {(margin or 0) / baseline.mean.cost:.1%}"


def rules_part(asked):
    rows = []
    saved = {"habit": [], "trip": []}
    for seed in range(1, asked.fleets + 1):
        began = time.perf_counter()
        season = sailed(asked, seed, {"habit": "habit", "trip": "trip", "plan": partial(plan, effort=asked.effort)})
        *others, ours = season.rules
        for other in others:
            saved[other.rule].append(1 - ours.mean.cost / other.mean.cost)
        costs = [f"{result.mean.cost:,.0f}" for result in season.rules]
        dry = " / ".join(f"{result.mean.hours_dry:.1f}" for result in season.rules)
        changes = [change(ours, other) for other in others]
        rows.append([f"{seed}: {described(season.fleet)}", *costs, *changes, dry, f"{time.perf_counter() - began:.0f}"])
        print(*rows[-1], sep=" | ", flush=True)
    headers = ("habit", "trip", "plan", "Against habit", "Against trip", "Hours dry", "Seconds")
    show(f"A week, over {asked.runs} runs of {asked.days} days", ["Fleet", *map(numeric, headers)], rows)
    for rule, shares in saved.items():
        print(f"plan saves {spread(shares, '{:.0%}'.format)} of the cost of {rule}")


def show_variants(title, names, results):
    """`results` have a row for each fleet: the default first, and then each variant."""
    rows = []
    for index, name in enumerate(names):
        own = [row[index] for row in results]
        shares = [row[index].mean.cost / row[0].mean.cost - 1 for row in results]
        hours = [f"{fmean(getattr(one.mean, key) for one in own):.1f}" for key in ("hours_dry", "hours_low")]
        cheaper = sum(share < 0 for share in shares)
        rows.append([name, f"{fmean(shares):+.1%}", spread(shares, "{:+.1%}".format), str(cheaper), *hours])
    headers = ("Mean cost", "Median and range", "Fleets cheaper", "Hours dry", "Hours low")
    show(f"{title}, over {len(results)} fleets", ["", *map(numeric, headers)], rows)


def reserve_part(asked):
    hours = [int(one) for one in asked.reserves.split(",")]
    results = []
    for seed in range(1, asked.what_if_fleets + 1):
        season = sailed(asked, seed, {"plan": partial(plan, effort=asked.effort)}, reserve_hours=hours)
        results.append([*season.rules, *(own for (own,) in season.what_ifs.values())])
    show_variants("The reserve", [f"{one} h" for one in (USUAL_RESERVE_HOURS, *hours)], results)


def rules_as_variants(asked, title, variants):
    rules = {"Default": partial(plan, effort=asked.effort), **variants}
    results = [sailed(asked, seed, rules).rules for seed in range(1, asked.what_if_fleets + 1)]
    show_variants(title, list(rules), results)


def low_part(asked):
    shares = {one: partial(plan_pricing_low, Fraction(one), asked.effort) for one in asked.low_shares.split(",")}
    rules_as_variants(asked, "An hour low, as a share of an hour dry", shares)


def effort_part(asked):
    rules_as_variants(asked, "The budget of work", {"That of `fuelrun plan`": partial(plan, effort=asked.full_effort)})


PARTS = {"rules": rules_part, "reserve": reserve_part, "low": low_part, "effort": effort_part}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--parts", default=",".join(PARTS), help="which tables to make")
    parser.add_argument("--fleets", type=int, default=12, help="for the table of the rules")
    parser.add_argument("--what-if-fleets", type=int, default=4, help="for the other tables")
    parser.add_argument("--dredgers", type=int, default=18, help="in each fleet")
    parser.add_argument("--days", type=int, default=28, help="of a run")
    parser.add_argument("--runs", type=int, default=4, help="of each fleet")
    parser.add_argument("--reserves", default="0,6,24", help="in hours")
    parser.add_argument("--low-shares", default="1/50,1/3", help="prices of an hour low")
    parser.add_argument("--effort", type=float, default=SEASON_EFFORT, help="of each decision")
    parser.add_argument("--full-effort", type=float, default=1.0, help="that the last part sets against it")
    parser.add_argument("--workers", type=int, default=cores(), help="processes")
    asked = parser.parse_args()
    for part in asked.parts.split(","):
        PARTS[part](asked)
