"""fuelrun season"""

import re
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated, Any

from typer import Exit, Option

from fuelrun.export.figures import check_figure_path, draw_season
from fuelrun.export.season_documents import season_document
from fuelrun.season.comparison import USUAL_DAYS, USUAL_RUNS, checked_trial, sail_trial
from fuelrun.season.opening import WhatIf, read_opening
from fuelrun.season.results import Season
from fuelrun.season.rules import RULES
from fuelrun.season.season_words import season_report, season_warnings
from scenarios.formats.files import check_writable
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from sim.days.chance import Chance
from solvers.control import Hooks, Stopped
from tui.cli.fleet_argument import fleet_or_plan
from tui.cli.options import Json, Lang, commas, number, plot_option, source
from tui.cli.output import notice, show, show_json, warn, working, wrote
from tui.cli.output_paths import Force
from tui.cli.pools import Scheduler, Workers, chosen_pool
from tui.cli.signatures import groups

_USUAL = Chance()


def _share(text: str) -> Any:
    return Option(metavar="X", help=text)


def _read_chance(
    burn_spread: Annotated[float, _share(tr("How a day's burn varies; 0.1 is 10%."))] = _USUAL.burn_spread,
    travel_spread: Annotated[float, _share(tr("How legs vary; 0.1 is 10%."))] = _USUAL.travel_spread,
    service_spread: Annotated[float, _share(tr("How services vary."))] = _USUAL.service_spread,
    fog_rate: Annotated[float, _share(tr("Fogs a week."))] = 0,
    tanker_breakdown_rate: Annotated[float, _share(tr("Breakdowns a week of each tanker."))] = 0,
    dredger_breakdown_rate: Annotated[float, _share(tr("Breakdowns a week of each dredger."))] = 0,
) -> Chance:
    return Chance(
        burn_spread=burn_spread,
        travel_spread=travel_spread,
        service_spread=service_spread,
        fog_rate=fog_rate,
        tanker_breakdown_rate=tanker_breakdown_rate,
        dredger_breakdown_rate=dredger_breakdown_rate,
    )


@groups(chance=_read_chance)
def command(
    fleet: Annotated[
        Path | None, source(tr("[FLEET|SCENARIO]"), tr("A fleet or a scenario. Default: the last fleet."))
    ] = None,
    time: Annotated[
        str | None, Option(metavar="T", help=tr("When the season begins. Default: at the fleet's last fact."))
    ] = None,
    days: Annotated[int, Option(metavar="N", help=tr("The length of a run."))] = USUAL_DAYS,
    runs: Annotated[int, Option(metavar="N", help=tr("How many runs to draw."))] = USUAL_RUNS,
    rules: Annotated[str, Option(metavar="A,B", help=tr("The rules, each set against the first."))] = ",".join(RULES),
    seed: Annotated[int, Option(metavar="N", min=0, help=tr("The same seed gives the same draws."))] = 0,
    *,
    chance: Chance,
    reserve_hours: Annotated[str, Option(metavar="6,24", help=tr("Also try these reserves, in hours of burn."))] = "",
    tankers: Annotated[
        str, Option(metavar="+1,-1", help=tr("Also try so many tankers, or so many more or fewer."))
    ] = "",
    save: Annotated[
        Path | None, Option(metavar=tr("FLEET"), help=tr("Keep the last rule's first run as a new fleet file."))
    ] = None,
    plot: Annotated[Path | None, plot_option(tr("Draw each rule's cost a week."))] = None,
    time_limit: Annotated[
        float | None, Option(metavar=tr("SECONDS"), help=tr("Stop after this long, and keep the finished runs."))
    ] = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    force: Force = False,
    language: Lang = "en",
    as_json: Json = False,
) -> None:
    """Sail a `fleet` through so many `runs` by each of the `rules`, and print what a week costs under each."""
    opening = read_opening(fleet_or_plan(fleet, tr("name a fleet or a scenario, as in `fuelrun season midweek`")), time)
    what_ifs = [WhatIf(reserve_hours=number("--reserve-hours", hours)) for hours in commas(reserve_hours)]
    what_ifs += _numbers_of_tankers(tankers, len(opening.fleet.river.tankers))
    trial = checked_trial(opening, commas(rules), days, runs, seed, chance, what_ifs, save)
    limits = Hooks(time_limit=time_limit)
    if plot:
        check_figure_path(plot)
        check_writable(plot, force=force)
    opening_pool = chosen_pool(workers, scheduler) if workers != 1 or scheduler else nullcontext()
    for message in opening.notices:
        notice(tr("Note: {message}", message=message))
    season = None
    try:
        with opening_pool as pool, working(tr("Season"), limits) as hooks:
            season = sail_trial(trial, pool, hooks)
    finally:
        if season and season.rules:  # after Ctrl-C too
            _print(season, as_json)
            if plot:
                draw_season(season, plot, language, force=force)
                wrote(plot)
        if season and season.saved:
            wrote(season.saved)
    if season.stopped and not season.rules:
        raise Stopped(season.stopped)
    if season.mismatches:
        raise Exit(1)


def _print(season: Season, as_json: bool) -> None:
    if as_json:
        show_json(season_document(season))
    else:
        show(season_report(season))
    for warning in season_warnings(season):
        warn(warning)


def _numbers_of_tankers(typed: str, present: int) -> Iterator[WhatIf]:
    """The what-ifs of `--tankers`. A number with a sign counts from the `present` one."""
    for part in commas(typed):
        if not re.fullmatch(r"[+-]?[0-9]{1,3}", part):
            raise InputError(tr("--tankers {given}: expected numbers such as 2, +1 or -1", given=quoted(typed)))
        yield WhatIf(tankers=int(part) + (0 if part.isdigit() else present))
