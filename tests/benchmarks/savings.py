"""What the cheapest plan saves against serving everyone in order: python -m tests.benchmarks.savings"""

import fuelrun
from fuelrun.wording.table import numeric
from solvers.analysis.worth import baseline
from tests.benchmarks.measure import show, spread
from tests.benchmarks.shift_fleets import shift_fleet

BUNDLED = ("kama", "belaya", "vyatka-nights")
SIZE, FLEETS = 18, 20


def totals(scenario):
    """In order, and the cheapest."""
    return sum(baseline(scenario).values), min(sum(point.values) for point in fuelrun.solve(scenario))


def share_saved(scenario):
    in_order, cheapest = totals(scenario)
    return 1 - cheapest / in_order


if __name__ == "__main__":
    bundled = {name: totals(fuelrun.load_scenario(name)) for name in BUNDLED}
    rows = [
        [name, f"{before:,}", f"{after:,}", f"{1 - after / before:.1%}"] for name, (before, after) in bundled.items()
    ]
    show("Bundled scenarios", ["", numeric("In order"), numeric("Cheapest"), numeric("Saved")], rows)
    rivers = {"Open water and a lock": False, "Nights, timed lockings, day crews and advances": True}
    rows = [
        [name, spread([share_saved(shift_fleet("one", SIZE, seed, river)) for seed in range(FLEETS)], "{:.0%}".format)]
        for name, river in rivers.items()
    ]
    show(f"The median and range over {FLEETS} fleets of {SIZE}", ["", numeric("Saved")], rows)
