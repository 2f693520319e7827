"""A file as it was read, with the what-if changes made on top of it."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

from fuelrun.store.error_log import explained
from fuelrun.workspace.sheet_day import departure_caution, for_another_day
from scenarios.edits import Edit, LeaveOut, edited
from scenarios.formats.files import is_table
from scenarios.formats.overwrite_guard import JournalAtStake, check_no_journal_lost
from scenarios.formats.scenario import scenario_path
from scenarios.formats.source import load_scenario_or_plan
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario
from scenarios.tables.glance import Glance, glance_at
from scenarios.tables.import_summary import Understood
from scenarios.tables.options import ImportOptions
from scenarios.tables.scenario_import import understand_table
from scenarios.text.errors import InputError
from scenarios.text.messages import tr

Stamp = tuple[int, int] | None  # a file's time of change and its size, or None if it cannot be found


@dataclass(frozen=True)
class Draft:
    """A scenario, plan or fleet table being worked on: `base` is as the file has it, and `scenario` has the `edits`
    too.

    `error` is why the last reading failed. What was read before it, and every change, stays.
    """

    source: str
    options: ImportOptions | None = None  # for a fleet table
    pair: tuple[str, str] | None = None  # the keys of the criteria chosen in place of the file's
    base: Scenario | None = None
    plan: TimedPlan | None = None  # where the file is a saved plan
    understood: Understood | None = None  # where it is a fleet table
    sheet: Glance | None = None  # what that table said of its own day
    edits: tuple[Edit, ...] = ()
    saved: tuple[Edit, ...] = ()  # the edits as they were at the last saving
    scenario: Scenario | None = None
    notices: tuple[str, ...] = ()
    error: InputError | None = None
    stamp: Stamp = None

    @property
    def unsaved(self) -> bool:
        """Whether there are what-if changes that no file holds."""
        return bool(self.edits) and self.edits != self.saved

    @property
    def outdated(self) -> bool:
        """Whether the file has changed since it was last read."""
        return bool(self.base or self.error) and stamp_of(self.source) != self.stamp

    @property
    def needs_options(self) -> bool:
        """Whether this is a fleet table that cannot be read until the tanker's figures are given."""
        return is_table(self.source) and not self.options

    def whole_fleet(self) -> Scenario | None:
        """The scenario with every change but the leaving out of dredgers."""
        changes = tuple(edit for edit in self.edits if not isinstance(edit, LeaveOut))
        if changes == self.edits:
            return self.scenario
        return replace(self, edits=changes)._rebuilt().scenario

    def read(self) -> "Draft":
        """This draft with its file read again, and its edits made anew. A failure is kept in `error`, not raised."""
        stamp = stamp_of(self.source)  # before reading, so that a change in mid-read is noticed
        draft = self
        try:
            draft = self._on_its_day()
            return draft._with_content(draft._load(), stamp)._rebuilt()
        except Exception as error:  # noqa: BLE001  # whatever the cause, wait for the file to change again
            return replace(draft, error=explained(error), stamp=stamp)

    def _on_its_day(self) -> "Draft":
        """This draft with its departure moved, if its table has been replaced by another day's."""
        if not self.options or not is_table(self.source):
            return self
        sheet = glance_at(self.source, self.options)
        if not sheet.day:
            return self
        if self.sheet in (None, sheet):
            return replace(self, sheet=sheet)
        return replace(self, sheet=sheet, options=for_another_day(self.options, sheet))

    def _with_content(self, loaded: Scenario | TimedPlan | Understood, stamp: Stamp) -> "Draft":
        if isinstance(loaded, Understood):
            return replace(self, base=loaded.scenario, understood=loaded, error=None, stamp=stamp)
        if isinstance(loaded, TimedPlan):
            return replace(self, base=loaded.scenario, plan=loaded, error=None, stamp=stamp)
        return replace(self, base=loaded, plan=None, error=None, stamp=stamp)

    def with_edit(self, edit: Edit) -> "Draft":
        """This draft with one more what-if change. Raises `InputError` if `edit` does not fit."""
        assert self.scenario
        return replace(self, edits=(*self.edits, edit), scenario=edited(self.scenario, edit))

    def undone(self) -> "Draft":
        """This draft without its last what-if change."""
        return replace(self, edits=self.edits[:-1])._rebuilt()

    def with_pair(self, first: str, second: str) -> "Draft":
        """This draft judged by the criteria whose keys are `first` and `second`."""
        return replace(self, pair=(first, second))._rebuilt()

    def _load(self) -> Scenario | TimedPlan | Understood:
        if is_table(self.source):
            return understand_table(self.source, self.options or ImportOptions())
        return load_scenario_or_plan(self.source)

    def _rebuilt(self) -> "Draft":
        """This draft with `scenario` made again from `base`. An edit that does not fit is dropped, with a notice."""
        assert self.base
        scenario = self.base
        notices = list(self.base.notices)
        if self.sheet:
            notices[:0] = departure_caution(scenario.start, self.sheet)
        kept = []
        if self.pair and set(self.pair) <= {criterion.key for criterion in scenario.criteria}:
            scenario = scenario.with_criteria(*self.pair)
        elif self.pair:
            first, second = self.pair
            notices.append(tr("the criteria {first} and {second} are not both in the file", first=first, second=second))
        for edit in self.edits:
            try:
                scenario = edited(scenario, edit)
                kept.append(edit)
            except InputError as error:
                problem = error.problems[0]
                notices.append(
                    tr("a what-if change no longer fits the file, and is dropped: {problem}", problem=problem)
                )
        return replace(self, scenario=scenario, edits=tuple(kept), notices=tuple(notices))


def source_key(source: str) -> str:
    """The name by which an open file is known: a bundled name as it is, and a path made absolute."""
    is_bundled = scenario_path(source) != Path(source)
    if is_bundled:
        return source
    return str(Path(source).absolute())


def journal_name(draft: Draft) -> str:
    """A name for a trip's journal that no file in the current folder has."""
    stem = Path(draft.source).stem
    if draft.scenario and draft.scenario.start:
        stem = f"{stem}-{draft.scenario.start:%Y-%m-%d}"
    name = f"{stem}.json"
    number = 1
    while os.path.lexists(name):
        number += 1
        name = f"{stem}-{number}.json"
    return name


def has_reports(source: str) -> bool:
    """Whether a file is a plan with reports or adopted plans, even a damaged one."""
    try:
        check_no_journal_lost(Path(source))
    except JournalAtStake:
        return True
    except (OSError, ValueError):
        pass  # reading it says what is wrong
    return False


def stamp_of(source: str) -> Stamp:
    """The present stamp of the file `source`. It differs once the file has been written to."""
    try:
        status = scenario_path(source).stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size
