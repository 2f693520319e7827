"""fuelrun export"""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from typer import Context, Exit, Option

from fuelrun.checking.saved_plan import check_saved_plan
from fuelrun.export.files import ORDER_SUFFIXES, check_suffix
from fuelrun.export.orders import BRIEF_SUFFIXES, export_order, export_paths, stale_orders
from fuelrun.journal.status import Status, trip_status
from fuelrun.planning.load_words import shortfall_sentence
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.language import Language
from fuelrun.wording.voyages import mismatch_sentence, voyage_warnings
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError, located
from scenarios.text.messages import plural, tr
from solvers.control import Hooks
from solvers.pareto.totals import has_total
from tui.cli.choice import Choice, read_choice
from tui.cli.fleet_argument import fleet_or_plan, is_fleet
from tui.cli.journal import JournalFile, read_scenario_or_journal
from tui.cli.options import Criteria, EventsFile, read_events, read_limits
from tui.cli.options import source as source_argument
from tui.cli.output import notice, warn, working, wrote
from tui.cli.output_paths import Overwriting, read_overwriting
from tui.cli.signatures import groups
from tui.language import spoken

_NOT_FOR_A_FLEET = tr(
    "a fleet's orders follow its schedule in force, so the flags that choose or price a plan do not apply"
)
_FACTS_SUFFIX = ".jsonl"


def _read_source(
    source: Annotated[
        str | None,
        source_argument(
            tr("SCENARIO|PLAN.json|FLEET"), tr("A scenario, a saved plan, or a fleet. Default: the last used fleet.")
        ),
    ] = None,
    criteria: Criteria = None,
) -> Scenario | JournalFile | Path:
    """What the argument names. A fleet is given as its path."""
    if source is not None and not is_fleet(source):
        return read_scenario_or_journal(source, criteria)
    if criteria is not None:
        raise InputError(_NOT_FOR_A_FLEET)
    if source is None:
        return fleet_or_plan(None)
    return fleet_or_plan(Path(source))


@groups(source=_read_source, choice=read_choice, limits=read_limits, overwriting=read_overwriting)
def command(
    context: Context,
    source: Scenario | JournalFile | Path,
    output: Annotated[
        Path,
        Option(
            "--output",
            "-o",
            metavar=tr("FILE"),
            help=tr("An .html, .txt, .csv or .xlsx file; one for each tanker. For a fleet's facts, .jsonl."),
        ),
    ],
    choice: Choice,
    limits: Hooks,
    overwriting: Overwriting,
    events: EventsFile = None,
    time: Annotated[str | None, Option(metavar="T", help=tr("Fleet: as of when. Default: now."))] = None,
    tanker: Annotated[str | None, Option(metavar=tr("NAME"), help=tr("Fleet: only this tanker's order."))] = None,
    language: Annotated[
        Language,
        Option(
            "--lang",
            help=tr("The language to write in. Default: the screen's for a fleet, and en for plans."),
            show_default=False,
        ),
    ] = "en",
    prices: Annotated[bool, Option("--prices", help=tr("Put the prices in a .txt order too."))] = False,
    brief: Annotated[
        bool,
        Option("--brief", help=tr("Write a page for the manager, as .html or .txt. It takes the cheapest plan.")),
    ] = False,
) -> None:
    """Write the voyage order, or the brief, of a plan; or a fleet's orders, or its facts."""
    if isinstance(source, Path):
        if choice.given or events or prices or brief:
            raise InputError(_NOT_FOR_A_FLEET)
        given = context.get_parameter_source("language")
        if given and given.name == "DEFAULT":
            language = spoken()
        _export_fleet(source, output, time, tanker, language, overwriting.force)
    elif time is not None or tanker is not None:
        raise InputError(tr("--time and --tanker are for a fleet; a plan's orders are written for all its tankers"))
    else:
        _export_plan(source, output, choice, limits, overwriting, events, language, prices=prices, brief=brief)


def _export_plan(
    source: Scenario | JournalFile,
    output: Path,
    choice: Choice,
    limits: Hooks,
    overwriting: Overwriting,
    events: Path | None,
    language: Language,
    *,
    prices: bool,
    brief: bool,
) -> None:
    suffixes = BRIEF_SUFFIXES if brief else ORDER_SUFFIXES
    check_suffix(output, suffixes)
    if isinstance(source, Scenario):
        scenario = source
    else:
        scenario = source.journal.scenario
    if brief or len(scenario.river.tankers) == 1:  # otherwise the names depend on the plan
        overwriting.check(output)
    status = None
    if isinstance(source, Scenario):
        if brief and not choice.given and has_total(source):
            choice = Choice(rule="cheapest")
            notice(tr("The brief is on the cheapest plan. For its order, export with {flag}.", flag="--pick cheapest"))
        sailing, front = choice.sail(source, read_events(events, source), limits, foreseen=True)
    elif choice.given or events:
        raise InputError(tr("a saved plan has its own strategy and events; to choose others, export its scenario"))
    else:
        status = _status_if_begun(source)
        sailing = _saved_sailing(source, status, brief)
        front = None
    paths = export_paths(sailing.plan, output, brief=brief)
    for path in paths:
        overwriting.check(path)
    with working(tr("Exporting"), limits.sparing()) as hooks:
        export_order(
            sailing,
            output,
            language,
            front=front,
            hooks=hooks,
            force=overwriting.force,
            prices=prices,
            brief=brief,
            status=status,
        )
    checked = sailing
    if status and brief and sailing.verified:
        checked = status.sailing
    _tell_of_writing(checked, paths)
    if not brief:
        for path in stale_orders(sailing.plan, output):
            warn(tr("{path} was there before, and is no part of this plan", path=str(path)))
    if not checked.verified:
        raise Exit(1)


def _export_fleet(
    fleet: Path, output: Path, time: str | None, tanker: str | None, language: Language, force: bool
) -> None:
    """Write a fleet's facts or its orders, as the name of `output` asks."""
    if output.suffix.lower() == _FACTS_SUFFIX:
        from fuelrun.fleet.reports.fact_export import export_facts

        if time is not None or tanker is not None:
            raise InputError(tr("a .jsonl file has all the facts, so --time and --tanker do not apply"))
        count = export_facts(fleet, output, force=force)
        notice(plural("Wrote {count:,} fact to {path}", "Wrote {count:,} facts to {path}", count, path=str(output)))
        return
    from fuelrun.export.fleet_orders import write_orders

    check_suffix(output, (*ORDER_SUFFIXES, _FACTS_SUFFIX))
    with located(fleet):
        written = write_orders(fleet, output, language, time=time, tanker=tanker, force=force)
    _tell_of_paths(written.paths, verified=written.verified)
    for message in written.notices:
        notice(message)
    for message in written.warnings:
        warn(message)
    if not written.verified:
        raise Exit(1)


def _tell_of_paths(paths: Sequence[Path], *, verified: bool) -> None:
    for path in paths:
        if verified:
            wrote(path)
        else:
            notice(tr("Wrote {path}, marked as not verified", path=str(path)))


def _tell_of_writing(sailing: Sailing, paths: list[Path]) -> None:
    """Give any warnings about `sailing`, and name the `paths` that were written."""
    for message in voyage_warnings(sailing.voyage):
        warn(message)
    for load in sailing.shortfalls:
        warn(shortfall_sentence(sailing.plan.scenario, load))
    for mismatch in sailing.mismatches:
        warn(mismatch_sentence(sailing.plan.scenario, mismatch))
    _tell_of_paths(paths, verified=sailing.verified)
    if sailing.shortfalls:
        notice(tr("`fuelrun replan --adopt` shares out what is aboard. Then export again."))


def _status_if_begun(file: JournalFile) -> Status | None:
    if not file.journal.has_begun:
        return None
    with located(file.path):
        return trip_status(file.journal)


def _saved_sailing(file: JournalFile, status: Status | None, brief: bool) -> Sailing:
    """The voyage to export from `file`: what is left of a trip under way, or else the plan as it was saved."""
    if status and not brief:
        if not status.is_over:
            return status.sailing
        notice(tr("The trip is over, so this is its first order. `fuelrun register` has what was delivered."))
    return check_saved_plan(file.journal.planned).sailing
