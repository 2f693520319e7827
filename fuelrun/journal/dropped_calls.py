"""The calls that a journal's adopted plans have dropped, since there was no fuel for them."""

from dataclasses import replace

from fuelrun.planning.short_load import plan_leaves_out, with_dropped
from scenarios.model.journal import Journal
from scenarios.model.past import Past
from scenarios.model.plan import Plan


def with_dropped_calls(journal: Journal, plan: Plan, past: Past) -> Past:
    """`past`, in which each dredger that an adopted plan dropped, and that `plan` still lacks, was passed for good."""
    dropped = plan_leaves_out(journal.scenario, plan) - past.finished
    trips = list(past.trips)
    for adopted in journal.adopted:
        lost = dropped & plan_leaves_out(journal.scenario, adopted.plan)
        dropped -= lost
        for planned in adopted.replaced.trips:
            own = [index for index, trip in enumerate(trips) if trip.tanker == planned.tanker]
            begun = [index for index in own if trips[index].departs <= adopted.time]
            if own and lost & planned.members:
                index = max(begun, default=own[0])
                trips[index] = with_dropped(trips[index], lost & planned.members, adopted.time)
    return replace(past, trips=tuple(trips))
