"""A file as it was read, with the what-if changes made on top of it."""

from dataclasses import dataclass, replace
from pathlib import Path

from scenarios.edit import Edit, edited
from scenarios.errors import InputError
from scenarios.formats.files import is_table
from scenarios.formats.scenario import scenario_path
from scenarios.formats.source import load_scenario_or_plan
from scenarios.plan import TimedPlan
from scenarios.scenario import Scenario
from scenarios.tables.fleet import import_table
from scenarios.tables.options import ImportOptions

Stamp = tuple[int, int] | None


@dataclass(frozen=True)
class Draft:
    """`error` is why the last reading failed. What was read before it, and every change, stays."""

    source: str
    options: ImportOptions | None = None  # for a fleet table
    pair: tuple[str, str] | None = None
    base: Scenario | None = None
    plan: TimedPlan | None = None  # where the file is a saved plan
    edits: tuple[Edit, ...] = ()
    saved: tuple[Edit, ...] = ()
    scenario: Scenario | None = None
    notices: tuple[str, ...] = ()
    error: InputError | None = None
    stamp: Stamp = None

    @property
    def unsaved(self) -> bool:
        return bool(self.edits) and self.edits != self.saved

    @property
    def outdated(self) -> bool:
        return bool(self.base or self.error) and _stamp(self.source) != self.stamp

    def read(self) -> "Draft":
        stamp = _stamp(self.source)  # before reading, so that a change in mid-read is noticed
        try:
            table = is_table(self.source)
            loaded = (
                import_table(self.source, self.options or ImportOptions())
                if table
                else load_scenario_or_plan(self.source)
            )
        except InputError as error:
            return replace(self, error=error, stamp=stamp)
        plan, base = (loaded, loaded.scenario) if isinstance(loaded, TimedPlan) else (None, loaded)
        return replace(self, base=base, plan=plan, error=None, stamp=stamp)._rebuilt()

    def with_edit(self, edit: Edit) -> "Draft":
        assert self.scenario
        return replace(self, edits=(*self.edits, edit), scenario=edited(self.scenario, edit))

    def undone(self) -> "Draft":
        return replace(self, edits=self.edits[:-1])._rebuilt()

    def with_pair(self, first: str, second: str) -> "Draft":
        return replace(self, pair=(first, second))._rebuilt()

    def _rebuilt(self) -> "Draft":
        assert self.base
        scenario, notices, kept = self.base, list(self.base.notices), []
        if self.pair and set(self.pair) <= {criterion.key for criterion in scenario.criteria}:
            scenario = scenario.with_criteria(*self.pair)
        elif self.pair:
            notices.append(f"the criteria {' and '.join(self.pair)} are not both in the file")
        for edit in self.edits:
            try:
                scenario = edited(scenario, edit)
                kept.append(edit)
            except InputError as error:
                notices.append(f"a what-if change no longer fits the file, and is dropped: {error.problems[0]}")
        return replace(self, scenario=scenario, edits=tuple(kept), notices=tuple(notices))


def source_key(source: str) -> str:
    """A bundled name stays as it is, and a path is made absolute."""
    return source if scenario_path(source) != Path(source) else str(Path(source).absolute())


def _stamp(source: str) -> Stamp:
    try:
        status = scenario_path(source).stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size
