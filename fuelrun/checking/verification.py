"""Checking a saved plan, our own front, or someone else's."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from decimal import Decimal, InvalidOperation
from os import PathLike
from typing import Any, Literal

from fuelrun.checking.answers import Answer, as_claim
from fuelrun.checking.claimed_figures import FigureCheck
from fuelrun.checking.findings import Finding, impossible_plan, wrong_number
from fuelrun.checking.judgement import Judge, tolerance_for
from fuelrun.checking.sailed_points import FrontPoints, PointSailor, sail_points
from fuelrun.checking.saved_plan import check_saved_plan
from fuelrun.checking.second_opinion import second_opinion
from fuelrun.planning.sailing import Sailing
from scenarios.formats.plan import build_plan
from scenarios.formats.scenario import build_scenario
from scenarios.formats.source import load_scenario_or_plan
from scenarios.model.claim import Claim, ClaimedPoint
from scenarios.model.events import Events
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import manageable
from scenarios.text.parameter_names import also_named
from solvers.analysis.ties import tied_strategies, ties_are_counted
from solvers.control import NO_HOOKS, Hooks, RunControl, Stopped
from solvers.pareto.front import Front, Reason, pairs_of
from solvers.pareto.measures import Quality, qualities
from solvers.solve import solve

SOLVING_SHARE = 0.5  # of the time left, so that there is always some for sailing
_CHECKING_SHARE = 0.95  # and some for the report
_FINDING_BYTES = 2_500
_FINDING_BYTES_A_DREDGER = 40
_POINT_BYTES = 250

Step = Literal["front", "reference", "sailing", "judging", "ties", "listing"]
Subject = Scenario | TimedPlan | Sailing | Front | str | PathLike[str] | Mapping[str, Any]


@dataclass(frozen=True)
class Undone:
    """A step that a limit cut short, after `done` of its `count` points, where it goes by points."""

    step: Step
    reason: Reason
    done: int = 0
    count: int = 0


@dataclass(frozen=True)
class Verification:
    """The result of a check. Each of `values`, `efficient` and `complete` is None where it was not checked.

    Attributes:
        scenario: What the subject was checked on.
        verified: Whether nothing is wrong. Missing points count only against a front that claims to be whole.
            None if a limit cut the check short before it found a fault.
        values: Whether the simulator confirms the values.
        efficient: Whether every point is on the front.
        complete: Whether every point of the front is there.
        problems: Everything that was found wrong.
        points: The points, with their values as sailed.
        reference: The front that they were set against, if any.
        ignored: The columns or keys of a claim or a plan that were not read, and so not checked.
        undone: What a limit left undone.
        measures: The `deviation`, `recall` and `hypervolume_ratio` of a claim or a heuristic, against a proven front.
        suggested_tolerance: What would excuse the values that are off by no more than rounding, if any are.
        about_the_run: The keys of a claim that only say how it was found, and so were not checked.
        notes: What else a reader of the verdict must know.
    """

    scenario: Scenario = field(repr=False)
    verified: bool | None
    values: bool | None
    efficient: bool | None
    complete: bool | None
    problems: tuple[Finding, ...]
    points: Sequence[ClaimedPoint] = field(default=(), repr=False)
    reference: Front | None = field(default=None, repr=False)
    ignored: tuple[str, ...] = ()
    undone: tuple[Undone, ...] = ()
    measures: Quality | None = field(default=None, repr=False)
    suggested_tolerance: Decimal | None = field(default=None, repr=False)
    about_the_run: tuple[str, ...] = field(default=(), repr=False)
    notes: tuple[str, ...] = field(default=(), repr=False)


@also_named(scenario_or_plan="subject")
def verify(
    subject: Subject, claim: Answer | None = None, *, tolerance: Decimal | int | float = 0, hooks: Hooks = NO_HOOKS
) -> Verification:
    """Check a saved plan, a front, a claim about a scenario, or a scenario's own front.

    Args:
        subject: A plan or a `Sailing`, which is sailed again; a `Front`; or a scenario, whose front is solved first.
            A plan or a scenario may be given as its file, its bundled name or a dictionary. The points of a front are
            sailed, and set against the exact front or, if they are that, against a second method where one is quick.
        claim: Another program's answer to the scenario, which is set against the exact front: a claim from
            `load_claim`, its file, a dictionary in the shape of its JSON, a `Front`, a boolean array as for
            `evaluate`, or a list of points, strategies, dictionaries or pairs of values. Pairs that could all be
            positions of dredgers are taken as strategies.
        tolerance: How far a claim's values may be from the true ones, in the criteria's own units.
        hooks: Limits, cancellation and progress. The limits bind the whole check, whose result says what is `undone`.

    Returns:
        Whether the subject is `verified`, the result of each check, and the `problems` found.

    Raises:
        InputError: If the subject or the claim cannot be read, a claim comes with anything but a scenario, or its
            tolerance is negative or not finite.
        Stopped: If the hooks cancel the work.
    """
    hooks = hooks.started()
    given = _loaded(subject)
    if claim is not None:
        if not isinstance(given, Scenario):
            raise InputError(tr("a claim is checked against a scenario, and not against a plan"))
        return verify_claim(given, as_claim(given, claim), tolerance, hooks)
    if isinstance(given, TimedPlan):
        return verify_plan(given)
    if isinstance(given, Scenario):
        given = solve(given, hooks=hooks.share(SOLVING_SHARE))
    return verify_front(given, hooks)


def _loaded(subject: object) -> Scenario | TimedPlan | Front:
    if isinstance(subject, Scenario | TimedPlan | Front):
        return subject
    if isinstance(subject, Sailing):
        return subject.plan
    if isinstance(subject, str | PathLike):
        return load_scenario_or_plan(str(subject))
    if isinstance(subject, Mapping) and "front" not in subject:
        if "kind" in subject:
            return build_plan(dict(subject))
        return build_scenario(dict(subject))
    raise InputError(
        tr(
            "found {value}; expected a scenario, a plan or a front. An answer goes second, after its scenario",
            value=quoted(subject),
        )
    )


def verify_plan(plan: TimedPlan) -> Verification:
    """Sail `plan` again, and compare each of its figures, and all else that its file states, with the simulator's."""
    sailing, ignored, notes = check_saved_plan(plan)
    problems = tuple(wrong_number(plan.scenario, mismatch) for mismatch in sailing.mismatches)
    right = not problems
    return Verification(plan.scenario, right, right, None, None, problems, ignored=ignored, notes=notes)


def verify_front(front: Front, hooks: Hooks = NO_HOOKS, workers: int = 1) -> Verification:
    """Sail every point, stop by stop, and set the front against one that another method has found."""
    scenario = front.scenario
    hooks = hooks.started()
    check = _Check(scenario, hooks, workers)
    if front.reason not in (None, "heuristic"):
        check.note(Undone("front", front.reason))
    if front.method != "exact":
        check.solve_reference(front.events)
    elif front.complete:
        with check.step("reference"):
            share = hooks.share(SOLVING_SHARE).during(tr("a second method"))
            check.set_against(second_opinion(scenario, front.events, share))
    corrected = check.run(PointSailor(scenario, front.events, every_stop=True), FrontPoints(front), ())
    result = check.result(front.complete, has_values=True, measured=front.method != "exact")
    return replace(result, points=FrontPoints(front, corrected))


def verify_claim(
    scenario: Scenario, claim: Claim, tolerance: Decimal | int | float = 0, hooks: Hooks = NO_HOOKS, workers: int = 1
) -> Verification:
    """Sail every strategy of a claim, and set every point against the exact front."""
    check = _Check(scenario, hooks.started(), workers, _checked_tolerance(tolerance))
    check.solve_reference()
    planned = [point for point in claim.points if point.plan]
    bare = [point for point in claim.points if point.values and not point.plan]
    check.reject([point for point in claim.points if point.faults])
    corrected = check.run(PointSailor(scenario), planned, bare)
    points = list(claim.points)
    planned_at = [index for index, point in enumerate(points) if point.plan]
    for planned_index, values in corrected.items():
        points[planned_at[planned_index]] = replace(planned[planned_index], values=values)
    if claim.baseline:
        check.figures.check_baseline(claim.baseline)
    check.count_ties([point for point in points if "ties" in point.figures])
    result = check.result(
        claim.complete, has_values=any(point.values or point.costs for point in planned), measured=True
    )
    ignored = tuple(dict.fromkeys([*claim.ignored, *check.figures.unknown]))
    return replace(result, points=tuple(points), ignored=ignored, about_the_run=claim.about_the_run)


def _checked_tolerance(tolerance: Decimal | int | float) -> Decimal:
    try:
        leeway = Decimal(str(tolerance))
    except InvalidOperation:
        leeway = Decimal("nan")
    if not manageable(leeway) or leeway < 0:
        raise InputError(tr("the tolerance is {tolerance}; expected a finite number, 0 or more", tolerance=tolerance))
    return leeway


class _Check:
    """One check under way. A limit may end any step, and what the steps had found by then still counts."""

    def __init__(self, scenario: Scenario, hooks: Hooks, workers: int, tolerance: Decimal = Decimal(0)) -> None:
        self._scenario = scenario
        self._hooks = hooks
        self._workers = workers
        self._tolerance = tolerance
        self._reference: Front | None = None
        self._judge: Judge | None = None
        self.figures = FigureCheck(scenario, tolerance)
        self._misplaced: list[Finding] = []
        self._missing: list[Finding] = []
        self._undone: dict[Step, Undone] = {}
        self._done = 0  # points, in the present step

    def note(self, undone: Undone) -> None:
        """Records a step that a limit cut short. A cancellation raises Stopped, and ends the whole check."""
        if undone.reason == "cancelled":
            raise Stopped(undone.reason)
        self._undone[undone.step] = undone

    @contextmanager
    def step(self, step: Step, count: int = 0) -> Iterator[None]:
        """A block that works through `count` points. If a limit ends it, that is noted and the check goes on."""
        self._done = 0
        try:
            yield
        except Stopped as stop:
            self.note(Undone(step, stop.reason, self._done, count))

    def solve_reference(self, events: Events = ()) -> None:
        """Solves the exact front under `events`, to set the points against."""
        hooks = self._hooks.share(SOLVING_SHARE).during(tr("the exact front"))
        reference = solve(self._scenario, hooks=hooks, events=events)
        if reference.reason not in (None, "heuristic"):
            self.note(Undone("reference", reference.reason))
        self.set_against(reference)

    def set_against(self, reference: Front | None) -> None:
        """Takes `reference` as the front to judge by. With none, the points are only sailed."""
        self._reference = reference
        self._judge = Judge(reference, self._tolerance) if reference else None

    def run(
        self, sailor: PointSailor, planned: Sequence[ClaimedPoint], bare: Sequence[ClaimedPoint]
    ) -> dict[int, Values]:
        """Sails the `planned` points, judges them and the `bare` ones that have no strategy, and lists the missing.

        Returns the sailed values that differ from those claimed, by index into `planned`.
        """
        control = RunControl(self._hooks.share(_CHECKING_SHARE).during(tr("sailing")))
        corrected = {}
        with self.step("sailing", len(planned)):
            for point, sailed in sail_points(sailor, planned, control, self._workers):
                if sailed.values != point.values:
                    corrected[self._done] = sailed.values
                if sailor.every_stop:
                    self.figures.wrong += [wrong_number(self._scenario, one, point.place) for one in sailed.mismatches]
                else:
                    self.figures.check_point(point, sailed.values)
                self._judge_point(replace(point, values=sailed.values))
                if self._done < len(planned):
                    control.check(self._bytes_held)
        with self.step("judging", len(bare)):
            for point in bare:
                control.advance(self._done / len(bare), self._bytes_held)
                self.figures.check_point(point, None)
                self._judge_point(point)
        if self._judge and self._all_judged:
            with self.step("listing", self._judge.missing_count):
                for finding in self._judge.missing():
                    control.check(self._bytes_held)
                    self._missing.append(finding)
                    self._done += 1
        return corrected

    def reject(self, points: Sequence[ClaimedPoint]) -> None:
        """Fails `points`, whose strategies break the scenario's rules."""
        self._misplaced += [impossible_plan(self._scenario, point) for point in points]

    def count_ties(self, points: Sequence[ClaimedPoint]) -> None:
        """Checks how many strategies are said to tie at each of `points`, where they are quick to count."""
        reference = self._reference
        with self.step("ties"):
            counts = {}
            if points and reference and reference.complete and ties_are_counted(self._scenario):
                tied = tied_strategies(reference, 0, hooks=self._hooks.share(_CHECKING_SHARE))
                counts = {point.values: ties.count for point, ties in zip(reference, tied, strict=True)}
            for point in points:
                self.figures.check_ties(point, counts)

    @property
    def _bytes_held(self) -> int:
        findings = len(self.figures.wrong) + len(self._misplaced) + len(self._missing)
        points = self._done + len(self._reference or ())
        return findings * (_FINDING_BYTES + _FINDING_BYTES_A_DREDGER * self._scenario.size) + points * _POINT_BYTES

    @property
    def _all_judged(self) -> bool:
        return "sailing" not in self._undone and "judging" not in self._undone

    def _judge_point(self, point: ClaimedPoint) -> None:
        if self._judge:
            finding = self._judge.judge(point)
            if finding:
                self._misplaced.append(finding)
        self._done += 1

    def result(self, claims_whole: bool, *, has_values: bool, measured: bool) -> Verification:
        """What the steps have found.

        Args:
            claims_whole: Whether the subject says that it is the whole front, so that a missing point is a fault.
            has_values: Whether any point had both a plan and values to compare.
            measured: Whether to measure the points' quality against the reference.
        """
        judge = self._judge
        reference = self._reference
        proves = bool(reference and reference.complete and self._all_judged)  # only a whole front proves anything
        values = _outcome(bool(self.figures.wrong), has_values and "sailing" not in self._undone)
        efficient = _outcome(bool(self._misplaced), proves)
        complete = None
        if judge and proves:
            complete = judge.missing_count == 0
        failed = values is False or efficient is False or (claims_whole and complete is False)
        measures = None
        if judge and reference and proves and measured:
            decimals = [criterion.decimals for criterion in self._scenario.pair]
            [measures] = qualities(pairs_of(reference), [judge.achieved], decimals)
        gaps = list(self.figures.rounding_gaps)
        if judge:
            gaps += judge.rounding_gaps
        suggested_tolerance = tolerance_for(max(gaps)) if gaps else None
        return Verification(
            scenario=self._scenario,
            verified=_outcome(failed, set(self._undone) <= {"listing"}),
            values=values,
            efficient=efficient,
            complete=complete,
            problems=(*self.figures.wrong, *self._misplaced, *self._missing),
            reference=reference,
            undone=tuple(self._undone.values()),
            measures=measures,
            suggested_tolerance=suggested_tolerance,
        )


def _outcome(fault_found: bool, all_checked: bool) -> bool | None:
    """Whether a check is passed, or None if it found no fault but was not finished."""
    if fault_found:
        return False
    if all_checked:
        return True
    return None
