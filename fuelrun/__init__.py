"""The public API. Only the names in `__all__` are promised to last; docs/api.md describes them."""

from scenarios.errors import InputError
from scenarios.formats.claim import load_claim
from scenarios.formats.events import load_events
from scenarios.formats.plan import load_plan
from scenarios.formats.scenario import build_scenario, load_scenario, save_scenario
from scenarios.generate import generate
from scenarios.penalty import tabulate
from scenarios.scenario import Scenario
from scenarios.tables.fleet import import_table
from scenarios.tables.options import ImportOptions
from solvers.front import Front, Point
from solvers.methods import Tuning
from solvers.pick import pick
from solvers.risk import Uncertainty, risk
from solvers.solve import solve
from solvers.stop import Hooks, Stopped
from solvers.ties import tied_strategies
from tui.workflows.compare import compare
from tui.workflows.documents import save_plan
from tui.workflows.drills import grade, load_drill
from tui.workflows.orders import export_order
from tui.workflows.replanning import replan
from tui.workflows.sail import Sailing, simulate
from tui.workflows.verify import verify

__all__ = [
    "Front",
    "Hooks",
    "ImportOptions",
    "InputError",
    "Point",
    "Sailing",
    "Scenario",
    "Stopped",
    "Tuning",
    "Uncertainty",
    "build_scenario",
    "compare",
    "export_order",
    "generate",
    "grade",
    "import_table",
    "load_claim",
    "load_drill",
    "load_events",
    "load_plan",
    "load_scenario",
    "pick",
    "replan",
    "risk",
    "save_plan",
    "save_scenario",
    "simulate",
    "solve",
    "tabulate",
    "tied_strategies",
    "verify",
]
