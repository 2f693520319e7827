"""Makes the bundled fleet again, from a season that is saved as by `--save`: python docs/midweek.py"""

import tempfile
from dataclasses import replace
from itertools import count, groupby
from pathlib import Path

import fuelrun
from fuelrun.fleet.bundled import FACTS, SCHEDULES
from fuelrun.fleet.storage.fleet_file import FleetFile
from scenarios.fleet_generator import generate_fleet
from scenarios.formats.exact_json import dump_json_line
from scenarios.formats.facts import fact_data
from scenarios.model.calendar import DAY
from scenarios.model.fleet import minute_of
from sim.days.chance import Draws

DAYS = 4  # of which the last is the one that a copy opens in
FLEET = 2
CHANCE = fuelrun.Chance(burn_spread=0.04, travel_spread=0.04, service_spread=0.05, tanker_breakdown_rate=1)
TYPES = ("ZS", "MZ", "PChS")


def fleet():
    data = generate_fleet(18, FLEET, tankers=2) | {"name": "Kama in mid-week"}
    for number, dredger in enumerate(data["dredgers"]):
        dredger["name"] = f"{TYPES[number % 3]}-{101 + 37 * number % 800}"
    return data


def has_one_mishap(data, seed):
    """Whether the only breakdown lasts from the afternoon before the last day until the evening of that day."""
    start = minute_of(data["start"])
    draws = Draws(CHANCE, seed, 0, start, start + DAYS * DAY)
    periods = [period for tanker in data["tankers"] for period in draws.tanker_breakdowns(tanker["name"])]
    hours = [(minute - start) / 60 - 24 * (DAYS - 1) for period in periods for minute in period]
    return len(hours) == 2 and -18 < hours[0] < -10 and 12 < hours[1] < 16


def write(path, lines):
    path.parent.mkdir(exist_ok=True)
    path.write_text("".join(dump_json_line(line) + "\n" for line in lines), encoding="utf-8", newline="\n")


def as_if_from_sheets(fact, morning):
    """The figures and each morning's readings are marked as a sheet's, so that a list of facts folds them."""
    is_of_a_sheet = fact.kind in ("changed", "reading") and (fact.minute - morning) % DAY == 0
    return replace(fact, from_sheet=is_of_a_sheet)


def is_lively(file):
    """Whether the breakdown comes in mid-trip, the other tanker sails on the last day, and nothing is in doubt."""
    [mishap] = file.facts(kinds=["broken"])
    _, end = file.span()
    others = [fact for fact in file.facts(end - DAY, kinds=["served"]) if fact.tanker != mishap.tanker]
    return file.ledger(mishap.minute).tankers[mishap.tanker].place and others and not file.ledger().doubts


def main(folder):
    data = fleet()
    for seed in (seed for seed in count() if has_one_mishap(data, seed)):
        saved = Path(folder, f"{seed}.fleet")
        fuelrun.sail_season(data, "plan", days=DAYS, runs=1, seed=seed, chance=CHANCE, save=saved)
        with FleetFile(saved) as file:
            if is_lively(file):
                _, end = file.span()
                facts = sorted(file.facts(until=end - 1), key=lambda fact: fact.id)
                write(FACTS, (fact_data(as_if_from_sheets(fact, end)) for fact in facts))
                write(SCHEDULES, (one for one, _ in groupby(map(file.schedule_data, range(end - DAY, end)))))
                return


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(folder)
