"""fuelrun solve"""

from pathlib import Path
from typing import Annotated

from typer import Option

from fuelrun.export.figures import check_figure_path, draw_front
from fuelrun.export.files import check_suffix
from fuelrun.export.long_fronts import (
    FRONT_SUFFIXES,
    Form,
    Listing,
    json_pieces,
    left_out_sentence,
    save_listing,
    within_limits,
)
from fuelrun.planning.ways_out import alternatives
from fuelrun.wording.clock_changes import plan_clock_warnings
from fuelrun.wording.front_report import front_report
from fuelrun.wording.fronts import front_status
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from solvers.analysis.ties import Ties, countable_route, tied_strategies
from solvers.control import Hooks, Stopped
from solvers.evaluation.timed_plans import timed_plan
from solvers.methods import Tuning
from solvers.pareto.front import Front
from solvers.solve import solve
from tui.cli.options import (
    EventsFile,
    Json,
    Lang,
    Method,
    Seed,
    plot_option,
    read_events,
    read_limits,
    read_scenario,
    read_tuning,
)
from tui.cli.output import emit, json_needs_ascii, notice, show, warn, working, wrote
from tui.cli.output_paths import Overwriting, read_overwriting
from tui.cli.signatures import groups
from tui.cli.ways_out import show_ways_out

_TIES_NOT_COUNTED = {
    "time limit": tr("the ties were not counted (time limit)"),
    "memory limit": tr("the ties were not counted (memory limit)"),
    "cancelled": tr("the ties were not counted (cancelled)"),
}


@groups(scenario=read_scenario, limits=read_limits, tuning=read_tuning, overwriting=read_overwriting)
def command(
    scenario: Scenario,
    limits: Hooks,
    tuning: Tuning,
    overwriting: Overwriting,
    method: Method = "exact",
    seed: Seed = 0,
    events: EventsFile = None,
    all_strategies: Annotated[bool, Option("--all-strategies", help=tr("Also list the strategies that tie."))] = False,
    max_strategies: Annotated[int, Option(metavar="N", min=0, help=tr("How many to list for each point."))] = 100,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar=tr("FILE"), help=tr("Also write it as .csv or .json."))
    ] = None,
    plot: Annotated[Path | None, plot_option(tr("Draw the front, as .png, .svg or .pdf."))] = None,
    ways_out: Annotated[
        bool, Option("--ways-out", help=tr("Where one load is short, also set more trips beside rationing."))
    ] = False,
    language: Lang = "en",
    as_json: Json = False,
) -> None:
    """Find the front of `scenario` and print it, and save or draw it if asked."""
    if ways_out:
        _check_ways_out(scenario, as_json or events is not None)
    known = read_events(events, scenario) or ()
    if all_strategies:
        countable_route(scenario, known, "--all-strategies")
    if output:
        check_suffix(output, FRONT_SUFFIXES)
        overwriting.check(output)
    if plot:
        check_figure_path(plot)
        overwriting.check(plot)
    solving = limits.sparing()
    if ways_out:
        solving = limits.share(1 / 3)
    front = None
    ties = None
    try:
        with working(tr("Solving"), solving) as hooks:
            front = solve(scenario, method, seed=seed, tuning=tuning, hooks=hooks, events=known)
            if all_strategies:
                ties = _ties(front, max_strategies, hooks)
    finally:  # Ctrl-C too leaves a front worth having
        if front:
            listing = within_limits(front, ties, _forms(as_json, output), limits)
            _print(listing, as_json)
            _warn_of_clocks(front)
            if output:
                save_listing(listing, output, language, force=overwriting.force)
                wrote(output)
            if plot:
                draw_front(listing.front, tuning, plot, language, force=overwriting.force)
                wrote(plot)
    if ways_out:
        show_ways_out(scenario, limits.share(1 / 2))  # for each of its two solves
    elif not as_json and alternatives(scenario):
        notice(tr("One load does not hold these orders. --ways-out sets more trips beside rationing."))


def _check_ways_out(scenario: Scenario, has_other_flags: bool) -> None:
    if has_other_flags:
        raise InputError(tr("--ways-out prints a table for an undisturbed day; leave out --json and --events"))
    if not alternatives(scenario):
        raise InputError(
            tr(
                "--ways-out needs one tanker whose `capacity` is below the orders, dredgers on one side of the base, "
                "and each one's `fuel` and `burn`"
            )
        )


def _warn_of_clocks(front: Front) -> None:
    """The plans at the two ends of `front` stand for them all."""
    if front.scenario.start:
        ends = [timed_plan(front.scenario, point.plan, front.events) for point in (front[0], front[-1])]
        for message in plan_clock_warnings(*ends):
            warn(message)


def _ties(front: Front, most: int, hooks: Hooks) -> list[Ties] | None:
    """Up to `most` strategies that tie at each point of `front`, or None, with a warning, if a limit stops it."""
    try:
        return tied_strategies(front, most, hooks=hooks)
    except Stopped as stop:
        warn(_TIES_NOT_COUNTED[stop.reason])
        return None


def _forms(as_json: bool, output: Path | None) -> list[Form]:
    """The form in which the front is printed, and then the one in which it is saved to any `output`."""
    printed: Form = "json" if as_json else "text"
    if not output:
        return [printed]
    if output.suffix.lower() == ".csv":
        return [printed, ".csv"]
    return [printed, ".json"]


def _print(listing: Listing, as_json: bool) -> None:
    if listing.left_out:
        warn(left_out_sentence(listing))
    if not as_json:
        show(front_report(listing.front, listing.ties))
        return
    if listing.front.reason not in (None, "heuristic"):
        warn(front_status(listing.front))
    for piece in json_pieces(listing, json_needs_ascii()):
        emit(piece)
