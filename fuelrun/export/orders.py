"""Writing a sailed plan as a voyage order, and a front as a file."""

from pathlib import Path

from fuelrun.export.delimited import front_csv, order_csv
from fuelrun.export.documents import front_document
from fuelrun.export.files import check_output
from fuelrun.export.order import make_order
from fuelrun.export.page import order_page
from fuelrun.export.text import order_text
from fuelrun.export.workbook import order_workbook
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.language import Language
from scenarios.errors import InputError, quoted
from scenarios.formats.exact_json import dump_json
from scenarios.formats.files import write_file
from solvers.analysis.replan import remaining_front
from solvers.control import NO_HOOKS, Hooks
from solvers.pareto.front import Front
from solvers.solve import solve

ORDER_SUFFIXES = (".html", ".txt", ".csv", ".xlsx")
FRONT_SUFFIXES = (".csv", ".json")


def export_order(
    sailing: Sailing,
    path: str | Path,
    language: Language = "en",
    *,
    front: Front | None = None,
    hooks: Hooks = NO_HOOKS,
) -> None:
    """Write the order in the format that the file's name gives. A workbook solves the front if none is passed."""
    suffix, plan = check_output(Path(path), ORDER_SUFFIXES), sailing.plan
    if language not in ("en", "ru"):
        raise InputError(f"there is no language {quoted(language)}; expected en or ru")
    order = make_order(sailing.voyage, len(sailing.mismatches), language)
    if suffix != ".xlsx":
        write_file(Path(path), {".html": order_page, ".txt": order_text, ".csv": order_csv}[suffix](order))
        return
    if plan.position:
        front = front or remaining_front(plan.scenario, plan.position, plan.events, hooks=hooks)
    write_file(Path(path), order_workbook(order, front or solve(plan.scenario, hooks=hooks)))


def save_front(front: Front, path: Path) -> None:
    as_csv = check_output(path, FRONT_SUFFIXES) == ".csv"
    write_file(path, front_csv(front) if as_csv else dump_json(front_document(front)))
