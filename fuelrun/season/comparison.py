"""Setting ways of working side by side over many runs of a season."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from fuelrun.executors import Pool, check_sendable, check_workers, local_processes, results_on
from fuelrun.fleet.sheets.sheet_entry import check_fleet_name
from fuelrun.fleet.storage.scratch_fleet import write_fleet
from fuelrun.season.opening import AS_IT_IS, SeasonOpening, Source, WhatIf, read_opening
from fuelrun.season.results import RuleResult, Season, Week, rule_result, weeks_of
from fuelrun.season.rules import RULES, Rule
from fuelrun.season.run import SeasonRun, sail_run
from fuelrun.wording.numbers import duration
from scenarios.formats.files import check_writable
from scenarios.model.calendar import DAY
from scenarios.model.fleet import time_of
from scenarios.text.errors import InputError, quoted, suggestion
from scenarios.text.messages import tr
from sim.days.chance import Chance, Draws
from solvers.control import NO_HOOKS, Hooks, Progress, RunControl, Stopped

Rules = Iterable[str | Rule] | Mapping[str, str | Rule]

USUAL_DAYS = 28
USUAL_RUNS = 10
_MOST_DAYS = 366
_MOST_RUNS = 1000


class _Job(NamedTuple):
    """One piece of the work: a rule, with a what-if, in the run of this number."""

    run: int
    what_if: WhatIf
    rule: str


@dataclass(frozen=True)
class Trial:
    """All that is to be sailed, checked. `openings` has the fleet as it is, and then each what-if."""

    openings: Mapping[WhatIf, SeasonOpening]
    rules: Mapping[str, Rule]
    days: int
    runs: int
    seed: int
    chance: Chance
    save: Path | None

    @property
    def jobs(self) -> list[_Job]:
        """The work, run by run. Where nothing is random, one run stands for all."""
        runs = self.runs if self.chance.is_random else 1
        return [_Job(run, what_if, rule) for run in range(runs) for what_if in self.openings for rule in self.rules]

    @property
    def saved_job(self) -> _Job:
        """The one that `save` keeps."""
        return _Job(0, AS_IT_IS, list(self.rules)[-1])

    def task(self, job: _Job) -> Callable[..., SeasonRun]:
        """A function that sails one job, and that can be sent to a worker."""
        opening = self.openings[job.what_if]
        draws = Draws(self.chance, self.seed, job.run, opening.minute, opening.minute + self.days * DAY)
        return partial(sail_run, opening, self.rules[job.rule], draws, bool(self.save) and job == self.saved_job)


def sail_season(
    source: Source,
    rules: Rules = tuple(RULES),
    *,
    time: datetime | str | None = None,
    days: int = USUAL_DAYS,
    runs: int = USUAL_RUNS,
    seed: int = 0,
    chance: Chance | None = None,
    reserve_hours: Iterable[int | Decimal] = (),
    tankers: Iterable[int] = (),
    save: str | Path | None = None,
    workers: int = 1,
    hooks: Hooks = NO_HOOKS,
) -> Season:
    """Sail a fleet through whole seasons by each of some rules, which all meet the same draws.

    Args:
        source: A fleet file, a scenario's file or name, or a scenario's keys.
        rules: "habit", "trip", "plan", and functions from an outset to a `Schedule`, in a list or by name. A function
            may return None, to let the orders in force stand.
        time: When a fleet's season begins, if not at its last fact.
        days: The length of a run.
        runs: How many to draw.
        seed: Chooses the draws.
        chance: How the true river differs from its figures.
        reserve_hours: A what-if for each: every dredger has this reserve.
        tankers: A what-if for each: the fleet has so many.
        save: A new fleet file, in which to keep the last rule's first run.
        workers: More than 1 starts processes, as in `study`.
        hooks: A limit, or cancelling, keeps the runs that every rule has finished.

    Returns:
        Each rule's mean week, and its difference from the first rule.

    Raises:
        InputError: If the source, a rule or a number is not valid.
    """
    what_ifs = [WhatIf(reserve_hours=hours) for hours in reserve_hours] + [WhatIf(tankers=count) for count in tankers]
    trial = checked_trial(read_opening(source, time), rules, days, runs, seed, chance or Chance(), what_ifs, save)
    check_workers(workers)
    if workers == 1:
        return sail_trial(trial, None, hooks)
    check_sendable(trial.rules.items())
    with local_processes(workers) as pool:
        return sail_trial(trial, pool, hooks)


def checked_trial(
    opening: SeasonOpening,
    rules: Rules,
    days: int,
    runs: int,
    seed: int,
    chance: Chance,
    what_ifs: Iterable[WhatIf] = (),
    save: str | Path | None = None,
) -> Trial:
    """The trial that some arguments ask for. Raises an InputError if any is not valid."""
    if not 1 <= days <= _MOST_DAYS:
        raise InputError(tr("a season of {days:,} days; expected 1 to {most}", days=days, most=_MOST_DAYS))
    if not 1 <= runs <= _MOST_RUNS:
        raise InputError(tr("there are {runs:,} runs; expected 1 to the limit of {most:,}", runs=runs, most=_MOST_RUNS))
    path = None
    if save is not None:
        path = Path(save)
        check_fleet_name(path)
        check_writable(path)
        if path.is_dir() or not path.parent.is_dir():
            raise InputError(tr("expected the name of a new file, in a folder that exists"), source=str(path))
    openings = {what_if: opening.changed(what_if) for what_if in (AS_IT_IS, *what_ifs)}
    return Trial(openings, _named(rules), days, runs, seed, chance, path)


def _named(rules: Rules) -> dict[str, Rule]:
    if isinstance(rules, str) or callable(rules):
        rules = [rules]
    if isinstance(rules, Mapping):
        pairs = list(rules.items())
    else:
        pairs = [(getattr(rule, "__name__", str(rule)), rule) for rule in rules]
    named: dict[str, Rule] = {}
    for name, rule in pairs:
        if name in named:
            raise InputError(tr("two rules are named {name}", name=quoted(name)))
        if not callable(rule) and rule not in RULES:
            raise InputError(
                tr("there is no rule {name}; {hint}", name=quoted(rule), hint=suggestion(str(rule), RULES))
            )
        named[name] = rule if callable(rule) else RULES[rule]
    if not named:
        raise InputError(tr("name at least one rule, such as plan"))
    return named


def sail_trial(trial: Trial, pool: Pool | None, hooks: Hooks = NO_HOOKS) -> Season:
    """Sail a trial on the workers of a `pool`, or else in this process."""
    jobs = trial.jobs
    done: dict[_Job, SeasonRun] = {}
    control = RunControl(_with_time_left(hooks, trial, done))
    tasks = [trial.task(job) for job in jobs]
    if pool:
        results = results_on(pool, tasks, control)
    else:
        results = _results_here(tasks, control)
    stopped = None
    try:
        for index, run in results:
            done[jobs[index]] = run
    except Stopped as stop:
        stopped = stop.reason
    season = _summed_up(trial, done)
    if season.runs < trial.runs:
        season = replace(season, stopped=stopped)
    if trial.save and (kept := done.get(trial.saved_job)):
        assert kept.content
        check_writable(trial.save)
        write_fleet(trial.save, kept.content)
        season = replace(season, saved=trial.save)
    return season


def _results_here(tasks: list[Callable[..., SeasonRun]], control: RunControl) -> Iterator[tuple[int, SeasonRun]]:
    for index, task in enumerate(tasks):
        yield index, task(partial(control.advance, index / len(tasks)))


def _finished_runs(trial: Trial, done: Mapping[_Job, SeasonRun]) -> list[int]:
    jobs = trial.jobs
    return sorted({job.run for job in jobs} - {job.run for job in jobs if job not in done})


def _with_time_left(hooks: Hooks, trial: Trial, done: Mapping[_Job, SeasonRun]) -> Hooks:
    """Hooks whose progress tells the time left. Rules differ in speed, so that waits until each has sailed a run."""
    report = hooks.progress
    if not report:
        return hooks
    began = perf_counter()

    def tell(progress: Progress) -> None:
        finished = len(_finished_runs(trial, done))
        if finished and progress.fraction:
            minutes = (perf_counter() - began) / 60 * (1 / progress.fraction - 1)
            left = duration(max(round(minutes), 1))
            stage = tr("runs done: {done} of {runs}; about {left} left", done=finished, runs=trial.runs, left=left)
            progress = replace(progress, stage=stage)
        report(progress)

    return replace(hooks, progress=tell)


def _results_by_what_if(
    trial: Trial, done: Mapping[_Job, SeasonRun], numbers: list[int]
) -> dict[WhatIf, tuple[RuleResult, ...]]:
    """Each rule over the runs of these `numbers`: against the first rule or, in a what-if, against itself."""

    def runs_of(what_if: WhatIf, rule: str) -> list[SeasonRun]:
        return [done[_Job(number, what_if, rule)] for number in numbers]

    def weeks(what_if: WhatIf, rule: str) -> tuple[Week, ...]:
        return weeks_of(runs_of(what_if, rule), trial.openings[AS_IT_IS], trial.days)

    def result(what_if: WhatIf, rule: str) -> RuleResult:
        against = next(iter(trial.rules)) if what_if == AS_IT_IS else rule
        return rule_result(rule, runs_of(what_if, rule), weeks(what_if, rule), weeks(AS_IT_IS, against))

    return {what_if: tuple(result(what_if, rule) for rule in trial.rules) for what_if in trial.openings}


def _summed_up(trial: Trial, done: Mapping[_Job, SeasonRun]) -> Season:
    opening = trial.openings[AS_IT_IS]
    numbers = _finished_runs(trial, done)
    if not trial.chance.is_random:
        numbers *= trial.runs
    results = _results_by_what_if(trial, done, numbers) if numbers else {}
    return Season(
        fleet=opening.fleet,
        start=time_of(opening.minute),
        days=trial.days,
        runs=len(numbers),
        runs_asked=trial.runs,
        seed=trial.seed,
        chance=trial.chance,
        rules=results.pop(AS_IT_IS, ()),
        what_ifs=results,
        notices=opening.notices,
        mismatches=tuple(mismatch for run in done.values() for mismatch in run.mismatches),
    )
