"""Writing a sailed plan as a voyage order, and a front as a file."""

from pathlib import Path
from typing import get_args

from fuelrun.export.brief import brief_page, brief_text, make_brief
from fuelrun.export.delimited import front_csv, order_csv
from fuelrun.export.documents import front_document
from fuelrun.export.files import check_suffix
from fuelrun.export.page import order_page
from fuelrun.export.text import order_text
from fuelrun.export.voyage_order import make_order
from fuelrun.export.workbook import order_workbook
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.language import Language
from scenarios.errors import InputError, quoted
from scenarios.formats.exact_json import dump_json
from scenarios.formats.files import check_writable, write_file
from scenarios.formats.own_output import sealed
from scenarios.messages import tr
from solvers.analysis.replan import remaining_front
from solvers.control import NO_HOOKS, Hooks
from solvers.pareto.front import Front
from solvers.solve import solve

ORDER_SUFFIXES = (".html", ".txt", ".csv", ".xlsx")
BRIEF_SUFFIXES = (".html", ".txt")
FRONT_SUFFIXES = (".csv", ".json")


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
) -> None:
    """Write the voyage order for a sailed plan, or a brief on it.

    Args:
        sailing: A sailed plan, as `simulate` returns it. The order says whether the simulator confirmed it.
        path: The file to write. Its suffix gives the format: .html, .txt, .csv or .xlsx.
        language: "en" or "ru".
        front: The front for a brief, or a workbook's second sheet. It is solved if none is passed, or if the plan's
            events are not the front's. Other formats ignore it.
        hooks: Limits, cancellation and progress for that solve.
        force: Replace even a table or workbook that is not our own output.
        prices: Put the penalties in a .txt order too. The other formats always have them.
        brief: Write the page for the manager in place of the order, as .html or .txt.

    Raises:
        InputError: If the suffix or the language is unknown, the file holds someone's table, or it cannot be written.
    """
    path = Path(path)
    suffix = check_suffix(path, BRIEF_SUFFIXES if brief else ORDER_SUFFIXES)
    check_writable(path, force=force)
    if language not in get_args(Language):
        raise InputError(tr("there is no language {language}; expected en or ru", language=quoted(language)))
    if brief:
        made = make_brief(sailing, _front_for(sailing, front, hooks), language, hooks)
        write_file(path, brief_page(made) if suffix == ".html" else brief_text(made), force=force)
        return
    order = make_order(sailing.voyage, len(sailing.mismatches), language)
    if suffix == ".xlsx":
        write_file(path, sealed(order_workbook(order, _front_for(sailing, front, hooks))), force=force)
    elif suffix == ".txt":
        write_file(path, order_text(order, prices), force=force)
    else:
        write_file(path, order_page(order) if suffix == ".html" else order_csv(order), force=force)


def _front_for(sailing: Sailing, given: Front | None, hooks: Hooks) -> Front:
    """The best plans under the order's own events."""
    plan = sailing.plan
    if given and given.events == plan.events:
        return given
    if plan.position:
        return remaining_front(plan.scenario, plan.position, plan.events, hooks=hooks)
    return solve(plan.scenario, hooks=hooks, events=plan.events)


def save_front(front: Front, path: Path, *, force: bool = False) -> None:
    as_csv = check_suffix(path, FRONT_SUFFIXES) == ".csv"
    write_file(path, front_csv(front) if as_csv else dump_json(front_document(front)), force=force)
