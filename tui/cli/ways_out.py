"""Printing more trips beside rationing."""

from fuelrun.planning.ways_out import ways_out, ways_out_report
from scenarios.model.scenario import Scenario
from scenarios.text.messages import tr
from solvers.control import NO_HOOKS, Hooks
from tui.cli.output import show, working


def show_ways_out(scenario: Scenario, limits: Hooks = NO_HOOKS) -> None:
    """Print more trips beside rationing, if one tanker's load is short in `scenario` and both ways are open."""
    with working(tr("Comparing the ways out"), limits) as hooks:
        ways = ways_out(scenario, hooks)
    if ways:
        show(["", *ways_out_report(ways)])
