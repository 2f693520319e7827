"""A saved plan as a command's journal."""

from pathlib import Path
from typing import Annotated, NamedTuple

from fuelrun.journal.typed_report import read_report_time
from scenarios.formats.journal import load_journal
from scenarios.model.journal import Journal
from scenarios.model.scenario import Scenario
from scenarios.text.messages import tr
from tui.cli.options import Criteria, read_scenario_or_plan, source
from tui.cli.output import warn

PlanFile = Annotated[Path, source(tr("PLAN.json"), tr("A saved plan."))]
SEE_REDIVIDED = tr("See who would move with `fuelrun replan --redivide`, and add --adopt to take that plan.")


class JournalFile(NamedTuple):
    """A journal, with the path that it was read from."""

    path: Path
    journal: Journal

    def minute(self, typed: str | None) -> int | None:
        """The minute of the trip that a `typed` time means, or None if none was typed."""
        if typed is None:
            return None
        return read_report_time(self.journal, typed, warn)


def read_journal(plan: PlanFile) -> JournalFile:
    """The journal in the file that the argument `plan` names."""
    return JournalFile(plan, load_journal(plan))


def read_scenario_or_journal(
    source: Annotated[str, source(tr("SCENARIO|PLAN.json"), tr("A scenario, or a saved plan."))],
    criteria: Criteria = None,
) -> Scenario | JournalFile:
    """The scenario that `source` names or, if that is a saved plan, its journal."""
    loaded = read_scenario_or_plan(source, criteria)
    if isinstance(loaded, Scenario):
        return loaded
    return read_journal(Path(source))
