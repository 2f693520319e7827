"""fuelrun export"""

from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from fuelrun.export.files import ORDER_SUFFIXES, check_suffix
from fuelrun.export.orders import BRIEF_SUFFIXES, export_order, export_paths, stale_orders
from fuelrun.journal.status import Status, trip_status
from fuelrun.planning.load_words import shortfall_sentence
from fuelrun.planning.sailing import Sailing, sail_and_check
from fuelrun.wording.voyages import fuel_warnings, mismatch_sentence
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError, located
from scenarios.text.messages import plural, tr
from solvers.control import Hooks
from solvers.pareto.totals import has_total
from tui.cli.choice import Choice, read_choice
from tui.cli.fleet_argument import fleet_or_plan, is_fleet
from tui.cli.journal import JournalFile, read_scenario_or_journal
from tui.cli.options import Criteria, EventsFile, Lang, read_events, read_limits
from tui.cli.options import source as source_argument
from tui.cli.output import notice, warn, working, wrote
from tui.cli.output_paths import Overwriting, read_overwriting
from tui.cli.signatures import groups

_ONLY_FACTS = tr("a fleet is exported as all its facts, so the flags that choose or word an order do not apply")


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
        raise InputError(_ONLY_FACTS)
    if source is None:
        return fleet_or_plan(None)
    return fleet_or_plan(Path(source))


@groups(source=_read_source, choice=read_choice, limits=read_limits, overwriting=read_overwriting)
def command(
    source: Scenario | JournalFile | Path,
    output: Annotated[
        Path,
        Option(
            "--output",
            "-o",
            metavar=tr("FILE"),
            help=tr("An .html, .txt, .csv or .xlsx file; one for each tanker. For a fleet, .jsonl."),
        ),
    ],
    choice: Choice,
    limits: Hooks,
    overwriting: Overwriting,
    events: EventsFile = None,
    language: Lang = "en",
    prices: Annotated[bool, Option("--prices", help=tr("Put the prices in a .txt order too."))] = False,
    brief: Annotated[
        bool,
        Option("--brief", help=tr("Write a page for the manager, as .html or .txt. It takes the cheapest plan.")),
    ] = False,
) -> None:
    """Write the voyage order, or the brief, of a plan chosen from a scenario or of a saved one; or a fleet's facts."""
    if isinstance(source, Path):
        if choice.given or events or prices or brief:
            raise InputError(_ONLY_FACTS)
        _export_fleet(source, output, overwriting)
        return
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
    with working(tr("Exporting"), limits) as hooks:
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


def _export_fleet(fleet: Path, output: Path, overwriting: Overwriting) -> None:
    from fuelrun.fleet.storage.fact_export import export_facts

    count = export_facts(fleet, output, force=overwriting.force)
    notice(plural("Wrote {count:,} fact to {path}", "Wrote {count:,} facts to {path}", count, path=str(output)))


def _tell_of_writing(sailing: Sailing, paths: list[Path]) -> None:
    """Give any warnings about `sailing`, and name the `paths` that were written."""
    for message in fuel_warnings(sailing.voyage):
        warn(message)
    for load in sailing.shortfalls:
        warn(shortfall_sentence(sailing.plan.scenario, load))
    for mismatch in sailing.mismatches:
        warn(mismatch_sentence(sailing.plan.scenario, mismatch))
    for path in paths:
        if sailing.verified:
            wrote(path)
        else:
            notice(tr("Wrote {path}, marked as not verified", path=str(path)))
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
    return sail_and_check(file.journal.planned)
