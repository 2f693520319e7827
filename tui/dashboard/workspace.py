"""The workspace that every tab shows, and the jobs that fill it in."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from fuelrun.checking.saved_plan import check_saved_plan
from fuelrun.fleet.wording.typed_time import clock_minute
from fuelrun.planning.replanner import AdoptedVoyage
from fuelrun.planning.sailing import Sailing, sail_plan
from fuelrun.store.settings import Settings
from fuelrun.wording.numbers import clock
from fuelrun.wording.text import listing
from fuelrun.wording.voyages import verdict
from fuelrun.workspace.draft import Draft
from fuelrun.workspace.pins import Pins
from fuelrun.workspace.selection import PlanSelection
from scenarios.edits import Edit
from scenarios.formats.bundled import bundled_scenarios
from scenarios.model.plan import Stop
from scenarios.model.scenario import Scenario, Values
from scenarios.tables.options import ImportOptions
from scenarios.text.errors import InputError
from scenarios.text.messages import in_context, tr
from solvers.analysis.advances import AdvanceOffer, advance_offer, advances_may_help
from solvers.analysis.risk import Uncertainty, risk
from solvers.analysis.ties import Ties, tied_strategies, ties_are_counted
from solvers.control import Hooks, Progress
from solvers.pareto.front import Front
from solvers.solve import solve
from tui.dashboard.jobs import Jobs
from tui.dashboard.open_file import OpenFile

if TYPE_CHECKING:
    from tui.dashboard.open_fleet import OpenFleet

T = TypeVar("T")
_LASTING_JOBS = ("drill", "grade", "write", "journal", "fleet")  # jobs that outlast a change of scenario
_REDRAW_SECONDS_A_DREDGER = 0.008  # drawing each partial front of a long fleet would starve its solve


class Workspace:
    """The dashboard's state: the opened files, of which `file` is on the screen, and the jobs that work on them.

    Every file that has been opened is kept as it stands, so that looking at another one loses nothing. A `need_` method
    may be called at every redrawing, since it starts its job only once for each input.
    """

    def __init__(self, jobs: Jobs, changed: Callable[[], None], tell: Callable[[str], None]) -> None:
        self.jobs = jobs
        self.changed = changed
        self.tell = tell
        self.settings = Settings()
        self.sources = [*_examples(), *self.settings.recent]
        self.file = OpenFile(Draft(self.sources[0]))
        self.files = {self.sources[0]: self.file}
        self.journal: Path | None = None  # the saved plan whose reports were last kept
        if kept := self.settings.text("journal"):
            self.journal = Path(kept)
        self.shows_journal = False  # the Fleet tab shows `journal`, in place of `fleet`
        self.fleet: OpenFleet | None = None
        self.shows_fleet = False  # the Front and Voyage tabs show the schedules of `fleet`, in place of `file`
        self.clock: Callable[[], int] = clock_minute  # the computer's, as a fleet's minute
        self.effort = 1.0  # scales the work of each search for schedules
        self.pins = Pins()
        self.uncertainty = Uncertainty()
        self.drilling = False  # while a drill is in play, the tabs that would give away its answers are covered
        self.sail_at_once = False  # the next voyage starts playing as soon as it is ready

    @property
    def shown_fleet(self) -> "OpenFleet | None":
        """The fleet whose schedules the Front and Voyage tabs show. None while they show `file`.

        It is the fleet from a visit to the Fleet tab until the next visit to the Scenarios tab.
        """
        if self.shows_fleet:
            return self.fleet
        return None

    @property
    def unsaved(self) -> list[str]:
        """The sources that have what-if changes which no file holds."""
        return [source for source, file in self.files.items() if file.draft.unsaved]

    def inputs(self, but_suffix: str | None = None) -> list[str]:
        """The open files, which nothing is saved over, except those that end in `but_suffix`.

        That lets a scenario or a plan give way to its next version.
        """
        return [source for source in self.files if Path(source).suffix.lower() != but_suffix]

    def at_stake(self) -> list[str]:
        """What quitting now would lose, as sentences."""
        sentences: list[str] = []
        if self.unsaved:
            sentences.append(tr("The changes to {files} are not saved.", files=_names(self.unsaved)))
        replanned = [source for source, file in self.files.items() if file.has_unsaved_plan]
        if replanned:
            sentences.append(tr("The new plan for {files} is not saved.", files=_names(replanned)))
        if self.fleet and self.fleet.directives:
            sentences.append(tr("Your changes to the schedule are not adopted."))
        if self.drilling:
            sentences.append(tr("The drill is unfinished."))
        return sentences

    def open(self, source: str, options: ImportOptions | None = None, pair: tuple[str, str] | None = None) -> None:
        """Make `source` the file on the screen, and read it if need be.

        A table that has no `options` yet is left unread.
        """
        if source != self.file.draft.source:
            self._drop_jobs()
            self.file = self.files.setdefault(source, OpenFile(Draft(source)))
            self.sail_at_once = False
        self._add_source(source)
        old = self.file.draft
        draft = replace(old, pair=pair or old.pair)
        if options:
            draft = replace(draft, options=options, sheet=None)  # they were given for the table as it is
        self.file.draft = draft
        if options or not (draft.base or draft.needs_options):
            self.read()
        self.changed()

    def open_fleet(self, path: Path) -> None:
        """Make the fleet at `path` the open one, which the Front and Voyage tabs then show."""
        from tui.dashboard.open_fleet import OpenFleet  # a fleet's code would slow any other first screen

        path = path.absolute()
        if not self.fleet or self.fleet.path != path:
            self.fleet = OpenFleet(path, self.jobs, self.changed, self.settings, self.clock, self.effort)
        self.shows_fleet = True
        self.shows_journal = False
        self.changed()

    def follow(self, path: Path) -> None:
        """Make the plan at `path` the Fleet tab's file, and remember it for the next start."""
        self.journal = path.absolute()
        self.shows_journal = True
        self.settings.keep("journal", str(self.journal))
        self.settings.opened(str(self.journal))
        self._add_source(str(self.journal))

    def read(self) -> None:
        """Read the open file again in a job, and say so if that is news."""
        draft = self.file.draft

        def done(read: Draft) -> None:
            if self.file.draft is not draft:  # changed while the file was being read
                self.read()
                return
            is_news = draft.base and Path(draft.source) != self.journal  # the Fleet tab speaks for its own file
            if is_news and read.error:
                self.tell(tr("The file now has errors; see the Scenarios tab."))
            elif is_news and read.understood and read.scenario and read.scenario.start:
                self.tell(_departure_news(read.scenario, has_moved=read.options != draft.options))
            elif is_news and not (read.plan and read.plan == draft.plan):  # a report leaves the plan as it was
                self.tell(in_context("it has been done", "Read the file again."))
            self.revise(read)

        self.jobs.start("read", tr("Reading"), lambda _: draft.read(), done)

    def watch_file(self) -> None:
        """Read the open file and the open fleet again, if they have changed on the disk."""
        if self.shown_fleet:
            self.shown_fleet.watch()
        if "read" not in self.jobs.running and self.file.draft.outdated:
            self.read()

    def revise(self, draft: Draft) -> None:
        """Give the open file a new `draft`, and drop the jobs that were working on the old one."""
        if self.file.take_draft(draft):
            self._drop_jobs(keep="read")
        self.changed()

    def edit(self, edit: Edit) -> None:
        self.revise(self.file.draft.with_edit(edit))

    def undo(self) -> None:
        self.revise(self.file.draft.undone())
        if self.file.selection and not self.file.draft.edits:
            self.file.selection.previous = None  # no change is left to compare

    def adopt(self, adoption: AdoptedVoyage, found_for: PlanSelection, before: tuple[Stop, ...] | None = None) -> None:
        """Take up a new plan. With the deliveries `before` it, it is a voyage of its own; otherwise the past stays."""
        if self.file.selection is not found_for:
            raise InputError(tr("the scenario has changed since this plan was found; ask for a new one"))
        rest = adoption.rest
        self.file.set_sailing(adoption.whole, held=True, rest=rest, carry_on=before is None, before=before or ())
        if rest.verified:
            self.tell(tr("Adopted and verified. Press e for the order."))
        else:
            self.tell(verdict(rest.plan, rest.mismatches))

    def saved_as(self, file: OpenFile, edits: tuple[Edit, ...], path: Path) -> None:
        """Note that `file`, with these `edits`, has been saved at `path`.

        Changes saved over their own file are part of it now, and must not be made a second time.
        """
        key = str(path.absolute())
        self.settings.opened(key)
        self._add_source(key)
        if key == file.draft.source:
            file.draft = replace(file.draft, edits=(), base=file.draft.scenario)
        else:
            file.draft = replace(file.draft, saved=edits)

    def _add_source(self, source: str) -> None:
        if source not in self.sources:
            self.sources.insert(len(bundled_scenarios()), source)

    def need_front(self) -> None:
        """Start to find the exact front and, once that is complete, to count its ties."""
        selection = self.file.selection
        if not selection:
            return
        self.solve("exact", 0)
        front = selection.front
        if front and front.complete and ties_are_counted(selection.scenario):
            self._start_once("ties", front, tr("Counting ties"), partial(_ties_by_values, front), selection.ties.update)

    def need_advance_offer(self) -> None:
        """Start to work out what advances would save, once the exact front is complete."""
        selection = self.file.selection
        if not selection:
            return
        front = selection.front
        if not front or not front.complete:
            return

        def done(offer: AdvanceOffer | None) -> None:
            selection.advance = offer

        if advances_may_help(selection.scenario):
            self._start_once("advances", front, tr("Trying advances"), partial(advance_offer, front), done)

    def solve(self, method: str, seed: int, again: bool = False) -> None:
        """Start to solve by `method`, unless that has been done. With `again`, solve anyway, and list the result."""
        selection = self.file.selection
        if not selection:
            return
        if again:
            self.file.asked.pop(method, None)

        show_at = 0.0

        def so_far(progress: Progress) -> None:
            nonlocal show_at
            if progress.front and time.monotonic() >= show_at:
                selection.add_front(progress.front)
                show_at = time.monotonic() + progress.front.scenario.size * _REDRAW_SECONDS_A_DREDGER

        def done(front: Front) -> None:
            selection.add_front(front)
            if again:
                selection.show(method)

        self._start_once(
            method,
            selection,
            tr("Solving"),
            lambda hooks: solve(selection.scenario, method, seed=seed, hooks=hooks),
            done,
            so_far,
        )

    def need_voyage(self, chosen: bool = False) -> None:
        """Start to sail the file's saved plan, or else the plan under the cursor.

        A voyage that is held stays, unless another plan was `chosen` outright.
        """
        file = self.file
        selection = file.selection
        if not selection or (file.shown and file.shown.held and not chosen):
            return

        def done(sailing: Sailing, held: bool = False) -> None:
            file.set_sailing(sailing, held=held)
            if file.shown and self.sail_at_once:
                file.shown.playback.play()
            self.sail_at_once = False

        plan = file.draft.plan
        if plan and file.saved_plan_applies and not file.shown and not chosen:
            if "voyage" not in self.jobs.running:
                self._start_once(
                    "voyage",
                    plan,
                    tr("Sailing"),
                    lambda _: check_saved_plan(plan).sailing,
                    lambda sailing: done(sailing, held=True),
                )
            return
        self.need_front()
        if chosen:
            file.asked.pop("voyage", None)
        point = selection.point
        if point and (chosen or "exact" not in self.jobs.running):
            events = file.events or None
            self._start_once(
                "voyage",
                point,
                tr("Sailing"),
                lambda _: sail_plan(selection.scenario, point.plan, events, claimed=point.values),
                done,
            )

    def need_risk(self) -> None:
        """Start to sail the exact front through stretched trips, once it has been solved."""
        self.need_front()
        file = self.file
        selection = file.selection
        if not selection or not selection.front or "exact" in self.jobs.running:
            return
        front = selection.front
        uncertainty = self.uncertainty
        if file.asked.get("risk") != (front, uncertainty):
            file.risks = []
        self._start_once(
            "risk",
            (front, uncertainty),
            tr("Sailing stretched trips"),
            lambda hooks: risk(selection.scenario, front, uncertainty, hooks=hooks),
            file.risks.extend,
        )

    def _start_once(
        self,
        name: str,
        subject: object,
        label: str,
        work: Callable[[Hooks], T],
        done: Callable[[T], None],
        progress: Callable[[Progress], None] | None = None,
    ) -> None:
        """Start the job `name`, unless it was last started on this very `subject`. A cancelled one thus stays so."""
        if self.file.asked.get(name) != subject:
            self.file.asked[name] = subject
            self.jobs.start(name, label, work, done, progress)

    def _drop_jobs(self, keep: str = "") -> None:
        """Drop the jobs that work on the present scenario, but for the one named `keep`."""
        for name in list(self.jobs.running):
            if name != keep and not name.startswith(_LASTING_JOBS):
                self.jobs.drop(name)
                self.file.asked.pop(name, None)


def _examples() -> list[str]:
    """The names of the bundled scenarios. An ordinary day on a river comes first, and the abstract tutorial last."""
    return sorted(bundled_scenarios(), key=lambda name: {"kama": -1, "tutorial": 1}.get(name, 0))


def _departure_news(scenario: Scenario, *, has_moved: bool) -> str:
    """What to say of a sheet that has been read again, since it may be another day's."""
    time = clock(scenario, 0)
    if has_moved:
        return tr("The sheet has a new date. The departure is now {time}; i on tab 1 changes it.", time=time)
    return tr("Read the sheet again. The departure is {time}; i on tab 1 changes it.", time=time)


def _names(sources: list[str]) -> str:
    return listing([Path(source).name for source in sources])


def _ties_by_values(front: Front, hooks: Hooks) -> dict[Values, Ties]:
    return {point.values: ties for point, ties in zip(front, tied_strategies(front, hooks=hooks), strict=True)}
