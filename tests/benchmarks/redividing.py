"""What dividing a shift afresh saves when a tanker is eight hours late: python -m tests.benchmarks.redividing"""

from dataclasses import replace
from itertools import product

import fuelrun
from fuelrun.planning.replanner import replan_from
from fuelrun.wording.table import numeric
from scenarios.model.journal import Journal, RadioReport
from solvers.analysis.replan import divided_afresh
from solvers.evaluation.timed_plans import timed_plan
from tests.benchmarks.measure import show, spread
from tests.benchmarks.shift_fleets import shift_fleet

SIZES = (10, 14)
FLEETS = 4
LATE = 480  # minutes


def cheapest(front):
    return min(front, key=lambda point: sum(point.values))


def known_as_it_leaves(scenario, plan, tanker):
    """The replanning of a journal whose only report is that one tanker has left late."""
    left = RadioReport("left", int(scenario.river.tankers[tanker - 1].ready) + LATE, tanker)
    return fuelrun.replan_journal(Journal(timed_plan(scenario, plan), (left,)))


def known_at_the_start(scenario, plan, tanker):
    """The replanning while both tankers are still at the base, and one of them will be ready late."""
    tankers = list(scenario.first_state.tankers)
    tankers[tanker - 1] = tankers[tanker - 1]._replace(time=tankers[tanker - 1].time + LATE)
    return replan_from(scenario, replace(scenario.first_state, tankers=tuple(tankers)), plan=plan)


def share_saved(kept):
    """How much cheaper the whole shift is when divided afresh than under the best plan that keeps the division."""
    afresh = replace(kept, front=divided_afresh(kept.front, kept.plan, kept.state))
    assert afresh.front.complete
    assert afresh.sail(cheapest(afresh.front)).verified
    return 1 - sum(cheapest(afresh.whole_front).values) / sum(cheapest(kept.whole_front).values)


if __name__ == "__main__":
    scenarios = [shift_fleet("two", size, seed) for size, seed in product(SIZES, range(FLEETS))]
    planned = [(scenario, cheapest(fuelrun.solve(scenario)).plan) for scenario in scenarios]
    rows = []
    for tanker in (1, 2):
        rows.append([f"Tanker {tanker}"])
        for known in (known_at_the_start, known_as_it_leaves):
            shares = [share_saved(known(scenario, plan, tanker)) for scenario, plan in planned]
            rows[-1].append(spread(shares, "{:.0%}".format))
    headers = ["Late", numeric("Known at the start"), numeric("Known as it leaves")]
    show(f"The median and range of the share saved, over {len(planned)} shifts", headers, rows)
