"""fuelrun plan"""

import re
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, get_args

from typer import Exit, Option

from fuelrun.dispatch.answer import plan_report, verdict_lines
from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.planner import USUAL_DAYS, plan_fleet
from fuelrun.dispatch.schedules_document import schedules_document
from fuelrun.dispatch.typed_directives import flag_directive
from fuelrun.export.files import check_suffix
from scenarios.formats.facts import time_data
from scenarios.formats.scenario import save_scenario
from scenarios.formats.trip_scenario import trip_scenario
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from solvers.control import Hooks, Progress
from solvers.schedule.front import End
from tui.cli.fleet_argument import fleet_or_plan, is_fleet
from tui.cli.options import Json, Seed, read_limits, source
from tui.cli.output import notice, show, show_json, warn, working, wrote
from tui.cli.output_paths import Overwriting, read_overwriting
from tui.cli.signatures import groups, under_heading
from tui.drawing.table import with_lines_wrapped

Texts = list[str] | None
_WIDTH = 80
_COMPILING = tr("compiling the search, which is done only once")


@under_heading(tr("The last word. Each may be repeated, and may end in @TANKER or @TANKER/TRIP"))
def _read_directives(
    leave: Annotated[Texts, Option(metavar="T", help=tr('The next trip leaves then: 7:00 or "Thu 5:30".'))] = None,
    stay: Annotated[
        Texts, Option(metavar=tr("DAY|T..T"), help=tr("No departure on that day, or between two times."))
    ] = None,
    stay_until: Annotated[Texts, Option(metavar="T", help=tr("No departure before then."))] = None,
    call: Annotated[
        Texts, Option(metavar="D[=L]", help=tr("Call at this dredger, with so many litres if given."))
    ] = None,
    skip: Annotated[Texts, Option(metavar="D", help=tr("Drop the next call at this dredger."))] = None,
) -> list[dict[str, Any]]:
    """The directives that the flags give."""
    flags = {"leave": leave, "stay": stay, "stay_until": stay_until, "call": call, "skip": skip}
    return [flag_directive(kind, text) for kind, texts in flags.items() for text in texts or ()]


@groups(limits=read_limits, directives=_read_directives, overwriting=read_overwriting)
def command(
    *,
    fleet: Annotated[Path | None, source(tr("FLEET"), tr("A fleet file. Default: the last used."))] = None,
    time: Annotated[
        str | None, Option(metavar="T", help=tr("When to plan from. Default: the computer's clock."))
    ] = None,
    days: Annotated[int, Option(metavar="N", help=tr("How many days ahead, up to 14."))] = USUAL_DAYS,
    pick: Annotated[
        str,
        Option(
            metavar="recommended|cheapest|safest|N", help=tr("Which schedule to show and to adopt."), show_default=False
        ),
    ] = "recommended",
    adopt: Annotated[bool, Option("--adopt", help=tr("Put it in force, with its directives."))] = False,
    calls: Annotated[bool, Option("--calls", help=tr("List every call of every trip, with its time."))] = False,
    ignore_orders: Annotated[
        bool, Option("--ignore-orders", help=tr("Meet a standing order only where that pays."))
    ] = False,
    lift: Annotated[bool, Option("--lift", help=tr("Lift the directives that were adopted earlier."))] = False,
    directives: list[dict[str, Any]],
    save_trip: Annotated[
        Path | None, Option(metavar=tr("FILE.toml"), help=tr("Write the next trip to leave as a scenario."))
    ] = None,
    overwriting: Overwriting,
    seed: Seed = 0,
    limits: Hooks,
    as_json: Json = False,
) -> None:
    """Plan a fleet's days ahead and print the answer, and adopt a schedule if asked."""
    path = _fleet_path(fleet)
    _check_pick(pick)
    if save_trip:
        check_suffix(save_trip, [".toml"])
        overwriting.check(save_trip)
    plan = None
    try:
        with working(tr("Planning"), limits) as hooks:
            plan = plan_fleet(
                path,
                time=time,
                days=days,
                seed=seed,
                directives=directives,
                lift=lift,
                ignore_orders=ignore_orders,
                hooks=_with_stages_named(hooks),
            )
    except KeyboardInterrupt:  # the best so far is worth seeing, but nobody has chosen to adopt it
        if plan:
            _print(plan, plan.index_of(pick if pick in get_args(End) else "recommended"), calls, as_json)
        raise
    index = _index_of(plan, pick)
    is_adopted = False
    try:
        if adopt and not plan.mismatches[index]:
            plan.adopt(index)
            is_adopted = True
    finally:  # a refusal follows the answer that explains it
        _print(plan, index, calls, as_json, is_adopted)
    _say_what_is_next(plan, index, is_adopted=is_adopted, is_timed=time is not None, as_json=as_json)
    if save_trip:
        _save_trip(plan, index, save_trip, overwriting.force)
    if not plan.verified:
        raise Exit(1)


def _fleet_path(given: Path | None) -> Path:
    path = fleet_or_plan(given, tr("name a fleet file; to begin one, run `fuelrun fleet SHEET`"))
    if not is_fleet(path):
        raise InputError(
            tr("`plan` needs a fleet file; `fuelrun fleet` begins one from a sheet, a scenario or a saved plan"),
            source=str(path),
        )
    return path


def _with_stages_named(hooks: Hooks) -> Hooks:
    report = hooks.progress

    def named(progress: Progress) -> None:
        assert report
        report(replace(progress, stage=_COMPILING) if progress.stage == "compiling" else progress)

    return replace(hooks, progress=named)


def _check_pick(pick: str) -> None:
    if pick not in get_args(End) and not re.fullmatch("[1-9][0-9]{0,8}", pick):
        raise InputError(
            tr("--pick {given}: expected recommended, cheapest, safest or a schedule's number", given=quoted(pick))
        )


def _index_of(plan: FleetPlan, pick: str) -> int:
    if pick in get_args(End):
        return plan.index_of(pick)
    count = len(plan.front.options)
    if int(pick) > count:
        raise InputError(tr("--pick {given}: the last schedule is number {count}", given=pick, count=count))
    return int(pick) - 1


def _print(plan: FleetPlan, index: int, calls: bool, as_json: bool, is_adopted: bool = False) -> None:
    option = plan.front.options[index]
    if not as_json:
        show(with_lines_wrapped(plan_report(plan, option, calls=calls), _WIDTH))
        return
    show_json(schedules_document(plan, index) | {"adopted": is_adopted})
    for message in plan.clock_warnings:
        warn(message)
    if plan.front.stopped or not plan.verified:
        for line in verdict_lines(plan, option):
            notice(line)


def _say_what_is_next(plan: FleetPlan, index: int, *, is_adopted: bool, is_timed: bool, as_json: bool) -> None:
    option = plan.front.options[index]
    if is_adopted and option.schedule.trips:
        notice(tr("Adopted. `fuelrun export -o order.html` writes the masters' orders."))
    elif is_adopted:
        notice(tr("Adopted."))
    elif plan.mismatches[index]:
        notice(tr("A schedule that is not verified cannot be adopted."))
    elif not as_json and option.schedule.trips and not option.keeps and not option.disobeyed:
        flags = "--adopt" if is_timed else f"--time {time_data(plan.outset.time)} --adopt"  # so that the answer repeats
        notice(tr("To put this in force, add {flags}.", flags=flags))
    if plan.held.each or plan.held.ignore_orders:
        notice(tr("Adopted directives hold until they are carried out; --lift lifts them."))
    elif is_adopted and (plan.front.directives.each or plan.front.directives.ignore_orders):
        notice(tr("Its directives hold in later plans too; --lift lifts them."))


def _save_trip(plan: FleetPlan, index: int, path: Path, force: bool) -> None:
    schedule = plan.front.options[index].schedule
    trip = next((trip for trip in schedule.trips if trip.departs is not None), None)
    if not trip:
        raise InputError(tr("--save-trip: this schedule has no trip that is still to leave"))
    scenario = trip_scenario(plan.outset, schedule, trip)
    save_scenario(scenario, path, force=force)
    for message in scenario.notices:
        warn(message)
    wrote(path)
    notice(tr("Give it to `fuelrun solve` for its proven front, or to `risk` or `drill`."))
