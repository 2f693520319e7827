"""The public API. Only the names in `__all__` are promised to last; docs/api.md describes them.

Each name is loaded on first use, so that a command pays only for what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from fuelrun.name_clashes import check_own_packages

check_own_packages()

if TYPE_CHECKING:
    from fuelrun.accounts.statement import fleet_accounts
    from fuelrun.checking.verification import verify
    from fuelrun.dispatch.planner import plan_fleet
    from fuelrun.dispatch.schedule_check import verify_schedule
    from fuelrun.export.documents import save_plan
    from fuelrun.export.orders import export_order
    from fuelrun.export.register import export_register
    from fuelrun.fleet.reports.fact_api import add_facts, withdraw_facts
    from fuelrun.fleet.sheets.sheet_api import enter_sheet
    from fuelrun.fleet.status.fleet_status import fleet_status
    from fuelrun.journal.journal_file import add_report, adopt_plan, withdraw_report
    from fuelrun.journal.new_plan import replan_journal
    from fuelrun.journal.next_trip import next_trip
    from fuelrun.journal.status import trip_status
    from fuelrun.planning.replanner import replan
    from fuelrun.planning.sailing import Sailing, simulate
    from fuelrun.research.comparison import compare
    from fuelrun.research.study import study
    from fuelrun.season.comparison import sail_season
    from fuelrun.training.drills import grade, load_drill
    from scenarios.formats.claim import load_claim
    from scenarios.formats.events import load_events
    from scenarios.formats.journal import load_journal
    from scenarios.formats.plan import load_plan
    from scenarios.formats.scenario import build_scenario, load_scenario, save_scenario
    from scenarios.generator import generate
    from scenarios.model.penalty import tabulate
    from scenarios.model.scenario import Scenario
    from scenarios.model.schedule import Schedule, ScheduledCall, ScheduledTrip
    from scenarios.tables.options import ImportOptions
    from scenarios.tables.scenario_import import import_table
    from scenarios.text.errors import InputError
    from sim.days.chance import Chance
    from solvers.analysis.risk import Uncertainty, risk
    from solvers.analysis.strategy_costs import evaluate
    from solvers.analysis.ties import tied_strategies
    from solvers.control import Hooks, Stopped
    from solvers.methods import Tuning
    from solvers.pareto.front import Front, Point
    from solvers.pareto.pick import pick
    from solvers.solve import solve


_HOMES = {
    "Chance": "sim.days.chance",
    "Front": "solvers.pareto.front",
    "Hooks": "solvers.control",
    "ImportOptions": "scenarios.tables.options",
    "InputError": "scenarios.text.errors",
    "Point": "solvers.pareto.front",
    "Sailing": "fuelrun.planning.sailing",
    "Scenario": "scenarios.model.scenario",
    "Schedule": "scenarios.model.schedule",
    "ScheduledCall": "scenarios.model.schedule",
    "ScheduledTrip": "scenarios.model.schedule",
    "Stopped": "solvers.control",
    "Tuning": "solvers.methods",
    "Uncertainty": "solvers.analysis.risk",
    "add_facts": "fuelrun.fleet.reports.fact_api",
    "add_report": "fuelrun.journal.journal_file",
    "adopt_plan": "fuelrun.journal.journal_file",
    "build_scenario": "scenarios.formats.scenario",
    "compare": "fuelrun.research.comparison",
    "enter_sheet": "fuelrun.fleet.sheets.sheet_api",
    "evaluate": "solvers.analysis.strategy_costs",
    "export_order": "fuelrun.export.orders",
    "export_register": "fuelrun.export.register",
    "fleet_accounts": "fuelrun.accounts.statement",
    "fleet_status": "fuelrun.fleet.status.fleet_status",
    "generate": "scenarios.generator",
    "grade": "fuelrun.training.drills",
    "import_table": "scenarios.tables.scenario_import",
    "load_claim": "scenarios.formats.claim",
    "load_drill": "fuelrun.training.drills",
    "load_events": "scenarios.formats.events",
    "load_journal": "scenarios.formats.journal",
    "load_plan": "scenarios.formats.plan",
    "load_scenario": "scenarios.formats.scenario",
    "next_trip": "fuelrun.journal.next_trip",
    "pick": "solvers.pareto.pick",
    "plan_fleet": "fuelrun.dispatch.planner",
    "replan": "fuelrun.planning.replanner",
    "replan_journal": "fuelrun.journal.new_plan",
    "risk": "solvers.analysis.risk",
    "sail_season": "fuelrun.season.comparison",
    "save_plan": "fuelrun.export.documents",
    "save_scenario": "scenarios.formats.scenario",
    "simulate": "fuelrun.planning.sailing",
    "solve": "solvers.solve",
    "study": "fuelrun.research.study",
    "tabulate": "scenarios.model.penalty",
    "tied_strategies": "solvers.analysis.ties",
    "trip_status": "fuelrun.journal.status",
    "verify": "fuelrun.checking.verification",
    "verify_schedule": "fuelrun.dispatch.schedule_check",
    "withdraw_facts": "fuelrun.fleet.reports.fact_api",
    "withdraw_report": "fuelrun.journal.journal_file",
}

__all__ = [
    "Chance",
    "Front",
    "Hooks",
    "ImportOptions",
    "InputError",
    "Point",
    "Sailing",
    "Scenario",
    "Schedule",
    "ScheduledCall",
    "ScheduledTrip",
    "Stopped",
    "Tuning",
    "Uncertainty",
    "add_facts",
    "add_report",
    "adopt_plan",
    "build_scenario",
    "compare",
    "enter_sheet",
    "evaluate",
    "export_order",
    "export_register",
    "fleet_accounts",
    "fleet_status",
    "generate",
    "grade",
    "import_table",
    "load_claim",
    "load_drill",
    "load_events",
    "load_journal",
    "load_plan",
    "load_scenario",
    "next_trip",
    "pick",
    "plan_fleet",
    "replan",
    "replan_journal",
    "risk",
    "sail_season",
    "save_plan",
    "save_scenario",
    "simulate",
    "solve",
    "study",
    "tabulate",
    "tied_strategies",
    "trip_status",
    "verify",
    "verify_schedule",
    "withdraw_facts",
    "withdraw_report",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = value = getattr(import_module(_HOMES[name]), name)
    return value


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
