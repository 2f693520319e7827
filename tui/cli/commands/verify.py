"""fuelrun verify"""

from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from fuelrun.checking.report import verification_report
from fuelrun.checking.verification import SOLVING_SHARE, verify_claim, verify_front, verify_plan
from fuelrun.executors import cores
from fuelrun.export.research_documents import verify_document
from fuelrun.wording.fronts import front_status
from fuelrun.wording.text import safe
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError, located
from scenarios.text.messages import tr
from solvers.control import Hooks
from solvers.methods import Tuning
from solvers.solve import solve
from tui.cli.claims import ValueColumns, leaving_room_for, read_claim_within
from tui.cli.fleet_argument import fleet_or_plan, is_fleet
from tui.cli.options import Criteria, Json, Method, Seed, number, read_limits, read_scenario_or_plan, read_tuning
from tui.cli.options import source as source_argument
from tui.cli.output import show, show_json, warn, working
from tui.cli.signatures import groups

_FRONT_FOUND = {
    "exact": tr("The front found (exact)"),
    "dp": tr("The front found (plain recurrence)"),
    "brute": tr("The front found (every strategy)"),
    "ts": tr("The front found (tabu search)"),
    "sa": tr("The front found (simulated annealing)"),
    "ga": tr("The front found (genetic algorithm)"),
}


_NOT_FOR_A_FLEET = tr("a fleet's schedule is checked as it stands, so only --time and --json apply")


def _read_source(
    source: Annotated[
        str, source_argument(tr("SCENARIO|PLAN.json|FLEET"), tr("A scenario, a saved plan, or a fleet."))
    ],
    criteria: Criteria = None,
) -> Scenario | TimedPlan | Path:
    """What the argument names. A fleet is given as its path."""
    if not is_fleet(source):
        return read_scenario_or_plan(source, criteria)
    if criteria is not None:
        raise InputError(_NOT_FOR_A_FLEET)
    return fleet_or_plan(Path(source))


@groups(source=_read_source, limits=read_limits, tuning=read_tuning)
def command(
    source: Scenario | TimedPlan | Path,
    limits: Hooks,
    tuning: Tuning,
    claim: Annotated[
        Path | None, Option(metavar=tr("FILE"), help=tr("Another program's answer, as JSON or CSV."))
    ] = None,
    tolerance: Annotated[
        str | None, Option(metavar="X", help=tr("How far a claim's values may be off. Default: 0."))
    ] = None,
    values: ValueColumns = None,
    method: Method = "exact",
    seed: Seed = 0,
    time: Annotated[str | None, Option(metavar="T", help=tr("Fleet: as of when. Default: now."))] = None,
    as_json: Json = False,
) -> None:
    """Check a saved plan, a `claim`, a fleet's schedule, or the front that `method` finds. A failure is status 1."""
    if isinstance(source, Path):
        if claim or tolerance is not None or values is not None or (method, seed, tuning) != ("exact", 0, Tuning()):
            raise InputError(_NOT_FOR_A_FLEET)
        _verify_fleet(source, time, as_json=as_json)
        return
    if time is not None:
        raise InputError(tr("--time is for a fleet"))
    if tolerance is not None and not claim:
        raise InputError(tr("--tolerance applies only to a --claim; everything else is checked for equality"))
    if values is not None and not claim:
        raise InputError(tr("--values applies only to a --claim"))
    if isinstance(source, TimedPlan) and claim:
        raise InputError(tr("a --claim is checked against a scenario, and not against a plan"))
    with working(tr("Verifying"), limits) as hooks:
        if isinstance(source, TimedPlan):
            subject = tr("The saved plan")
            result = verify_plan(source)
        elif claim:
            subject = tr("The claim {file}", file=safe(claim.name))
            leeway = number("--tolerance", tolerance or "0")
            answer = read_claim_within(claim, source, values, hooks)
            rest = leaving_room_for(answer, source, hooks)
            result = verify_claim(source, answer, leeway, rest, cores())
        else:
            solving = hooks.share(SOLVING_SHARE).during(tr("solving"))
            front = solve(source, method, seed=seed, tuning=tuning, hooks=solving)
            if front.reason and not (front.reason == "heuristic" and method != "exact"):
                warn(front_status(front))
            subject = _FRONT_FOUND[method]
            result = verify_front(front, hooks, cores())
    if as_json:
        show_json(verify_document(result))
    else:
        show(verification_report(result, subject))
    if result.verified is False:
        raise Exit(1)


def _verify_fleet(fleet: Path, time: str | None, *, as_json: bool) -> None:
    from fuelrun.dispatch.schedule_check import check_report, verify_schedule

    with located(fleet):
        check = verify_schedule(fleet, time)
    if as_json:
        show_json(check.document())
    else:
        show(check_report(check))
    if not check.verified:
        raise Exit(1)
