"""Writing a sailed plan as voyage orders, or as a brief."""

from dataclasses import replace
from pathlib import Path

from fuelrun.export.brief import brief_page, brief_text, make_brief
from fuelrun.export.delimited import order_csv
from fuelrun.export.files import ORDER_SUFFIXES, check_suffix, is_file, tanker_path
from fuelrun.export.journal_papers import beside_the_journal, journal_brief
from fuelrun.export.page import order_page
from fuelrun.export.plan_order import PlanOrder, make_order
from fuelrun.export.svg_diagram import voyage_diagram
from fuelrun.export.text import order_text
from fuelrun.export.workbook import order_workbook
from fuelrun.journal.status import Status
from fuelrun.planning.replanner import replan_from
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.diagram import track
from fuelrun.wording.language import Language, check_language
from scenarios.formats.files import check_writable, write_file
from scenarios.formats.own_output import sealed
from scenarios.model.plan import Plan, TimedPlan
from scenarios.text.errors import InputError
from scenarios.text.messages import tr
from solvers.analysis.replan import remaining_front
from solvers.analysis.worth import baseline
from solvers.control import NO_HOOKS, Hooks
from solvers.pareto.front import Front
from solvers.solve import solve

BRIEF_SUFFIXES = (".html", ".txt")


def export_order(
    sailing: Sailing,
    path: str | Path,
    language: Language = "en",
    *,
    front: Front | None = None,
    hooks: Hooks = NO_HOOKS,
    force: bool = False,
    prices: bool = False,
    brief: bool = False,
    status: Status | None = None,
) -> list[Path] | None:
    """Write the voyage order for a sailed plan, one for each tanker that sails, or a brief on the whole plan.

    Args:
        sailing: A sailed plan, as `simulate` returns it. The order says whether the simulator confirmed it. That of a
            `trip_status` gives the order for the rest of the trip.
        path: The file to write. Its suffix gives the format: .html, .txt, .csv or .xlsx. Where several tankers sail,
            each file has its tanker's number and name added, as in order-1-Kedr.html.
        language: "en" or "ru".
        front: The front for a brief, or a workbook's second sheet. It is solved if none is passed, or if the plan's
            events are not the front's. Other formats ignore it.
        hooks: Limits, cancellation and progress for that solve.
        force: Replace even a table or workbook that is not our own output.
        prices: Put the penalties in a .txt order too. The other formats always have them.
        brief: Write the page for the manager in place of the order, as .html or .txt.
        status: A `trip_status` whose saved plan `sailing` is. The paper then gives the journal's figures beside the
            plan's: a brief at any time, and an order once the trip is over.

    Returns:
        The files written, where the scenario allows several trips. Otherwise None: the one file is `path`.

    Raises:
        InputError: If the suffix or the language is unknown, the file holds someone's table, or it cannot be written.
    """
    path = Path(path)
    suffixes = BRIEF_SUFFIXES if brief else ORDER_SUFFIXES
    suffix = check_suffix(path, suffixes)
    if sailing.plan.state and sailing.plan.is_over(sailing.plan.state):
        raise InputError(tr("the trip is over, so there is nothing left to order"))
    targets = export_paths(sailing.plan, path, brief=brief)
    for target in targets:
        check_writable(target, force=force)
    check_language(language)
    contents: list[str | bytes]
    if brief:
        contents = [_brief_content(sailing, status, suffix, language, front, hooks)]
    elif suffix == ".xlsx":
        choices = _choices(sailing, front, hooks)
        contents = [sealed(order_workbook(order, *choices)) for order in _orders(sailing, status, language)]
    elif suffix == ".txt":
        contents = [order_text(order, prices) for order in _orders(sailing, status, language)]
    elif suffix == ".html":
        orders = _orders(sailing, status, language)
        contents = [
            order_page(order, voyage_diagram(order.voyage, order.share.dredgers, order.sailed)) for order in orders
        ]
    else:
        contents = [order_csv(order) for order in _orders(sailing, status, language)]
    for target, content in zip(targets, contents, strict=True):
        write_file(target, content, force=force)
    if sailing.plan.scenario.several_trips:
        return targets
    return None


def _brief_content(
    sailing: Sailing, status: Status | None, suffix: str, language: Language, front: Front | None, hooks: Hooks
) -> str:
    if sailing.past:
        raise InputError(tr("a brief is on the choice of a plan before departure, and this trip has begun"))
    if status:
        brief = journal_brief(status, sailing, language, hooks)
    else:
        brief = make_brief(sailing, _front_for(sailing, front, hooks), language, hooks)
    if suffix == ".html":
        return brief_page(brief)
    return brief_text(brief)


def export_paths(plan: TimedPlan, path: Path, *, brief: bool = False) -> list[Path]:
    """The files that `export_order` writes when it is given `path`. A tanker that is home for good needs none."""
    tankers = sorted({trip.tanker for trip in plan.trips})
    if brief or len(tankers) == 1:
        return [path]
    if plan.state:
        tankers = [number for number in tankers if not plan.is_home(number, plan.state)]
    return [tanker_path(plan.scenario.river, path, number) for number in tankers]


def stale_orders(plan: TimedPlan, path: Path) -> list[Path]:
    """Orders that another plan has left under the same name, and that this plan's do not replace."""
    scenario = plan.scenario
    if len(scenario.river.tankers) == 1:
        return []
    possible = [path, *(tanker_path(scenario.river, path, number) for number in sorted(set(scenario.slots)))]
    return [
        other for other in possible if other not in export_paths(replace(plan, state=None), path) and is_file(other)
    ]


def _orders(sailing: Sailing, status: Status | None, language: Language) -> list[PlanOrder]:
    """An order for each tanker that has something left to sail."""
    plan = sailing.plan
    orders = []
    for tanker in plan.sailing_tankers:
        part = sailing.voyage.of_tanker(tanker)
        if not plan.state or not plan.state.past:
            orders.append(make_order(part, sailing, language))
        elif not plan.is_home(tanker, plan.state):
            rest = part.rest()
            sailed = [point for point in track(part) if point[0] <= rest.begins]
            if not plan.state.past.trips_of(tanker):
                sailed = []
            orders.append(replace(make_order(rest, sailing, language), sailed=sailed))
    if status and status.is_over:
        return [beside_the_journal(order, status) for order in orders]
    return orders


def _choices(sailing: Sailing, given: Front | None, hooks: Hooks) -> tuple[Plan | None, Front, TimedPlan]:
    """The order's plan as its front spells it, that front, and its baseline. In mid-trip, that is carrying on."""
    plan = sailing.plan
    if not plan.state or not plan.state.past:
        return plan, _front_for(sailing, given, hooks), baseline(plan.scenario, plan.events, plan.state)
    replanning = replan_from(plan.scenario, plan.state, plan.events, plan=plan, hooks=hooks)
    assert replanning.plan
    carrying_on = replanning.timed(replanning.plan)
    if replanning.cuts:  # every plan of the front has other litres than the order
        return None, replanning.front, carrying_on
    return replanning.as_on_the_front(plan), replanning.front, carrying_on


def _front_for(sailing: Sailing, given: Front | None, hooks: Hooks) -> Front:
    """The best plans under the sailing's own events: the front `given` if it fits, or else a new solve."""
    plan = sailing.plan
    if given and given.events == plan.events:
        return given
    if plan.state:
        return remaining_front(plan.scenario, plan.state, plan.events, hooks=hooks)
    return solve(plan.scenario, hooks=hooks, events=plan.events)
