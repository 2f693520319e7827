"""Options that several commands share, each group declared once as the function that reads it.

The readers of files are imported where they are used, since a fleet's commands need none of them.
"""

import time
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from fuelrun.wording.language import Language
from scenarios.formats.bundled import bundled_scenarios
from scenarios.model.events import Events
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError, quoted
from scenarios.text.messages import tr
from scenarios.text.numbers import manageable
from solvers.control import DEFAULT_GIB, Hooks
from solvers.methods import METHODS, Tuning
from tui.cli.output import warn

_SCENARIO = tr("SCENARIO")
_SCENARIO_HELP = tr("A scenario file, or a name from `fuelrun list`.")


def complete_scenario(incomplete: str) -> list[str]:
    """The bundled names, folders and files that begin with what has been typed."""
    parent, slash, _ = incomplete.rpartition("/")
    folder = parent + slash
    names = list(bundled_scenarios())
    with suppress(OSError):
        for path in sorted(Path(folder).iterdir()):
            if path.is_dir():
                names.append(f"{folder}{path.name}/")
            elif path.suffix in (".toml", ".json"):
                names.append(f"{folder}{path.name}")
    return [name for name in names if name.startswith(incomplete)]


def source(metavar: str = _SCENARIO, text: str = _SCENARIO_HELP) -> Any:
    """The declaration of an argument that names a scenario or a file, which the shell can complete."""
    return Argument(metavar=metavar, help=text, autocompletion=complete_scenario, show_default=False)


Criteria = Annotated[
    str | None, Option(metavar="A,B", help=tr("The two criteria to trade off. Default: the first two."))
]
Json = Annotated[bool, Option("--json", help=tr("Print one JSON document."))]
Seed = Annotated[int, Option(metavar="N", min=0, help=tr("The same seed gives the same result, on the same NumPy."))]
Method = Annotated[
    str, Option(metavar="|".join(METHODS), help=tr("How to solve."), autocompletion=lambda: list(METHODS))
]
EventsFile = Annotated[Path | None, Option("--events", metavar=tr("FILE"), help=tr("Delays, slow services and halts."))]
AsPublished = Annotated[
    bool, Option("--as-published", help=tr("Run the paper's heuristics bare, without our restarts and local search."))
]
Lang = Annotated[Language, Option("--lang", help=tr("The language to write in."))]
Save = Annotated[
    Path | None, Option(metavar=tr("PLAN.json"), help=tr("Write the plan, with its scenario, to this file."))
]


def plot_option(text: str) -> Any:
    """The declaration of a `--plot`, with `text` as its help."""
    return Option(metavar=tr("FILE.png"), help=text)


def read_scenario(scenario: Annotated[str, source()], criteria: Criteria = None) -> Scenario:
    """The scenario that the argument names, judged by any `--criteria`."""
    from scenarios.formats.scenario import load_scenario

    return with_pair(load_scenario(scenario), criteria)


def read_scenario_or_plan(
    source: Annotated[str, source(tr("SCENARIO|PLAN.json"), tr("A scenario, or a saved plan."))],
    criteria: Criteria = None,
) -> Scenario | TimedPlan:
    """The scenario or the saved plan that `source` names. A plan's `--criteria` can only be its own."""
    from scenarios.formats.source import load_scenario_or_plan

    loaded = load_scenario_or_plan(source)
    if isinstance(loaded, Scenario):
        return with_pair(loaded, criteria)
    keys = [criterion.key for criterion in loaded.scenario.pair]
    if criteria is not None and commas(criteria) != keys:
        problem = tr("--criteria {given}: the plan was saved for {keys}", given=quoted(criteria), keys=",".join(keys))
        raise InputError(problem, source=source)
    return loaded


def with_pair(scenario: Scenario, criteria: str | None) -> Scenario:
    """`scenario` judged by the `--criteria` that were typed, if any. Its notices are printed as warnings."""
    for message in scenario.notices:
        warn(message)
    if criteria is None:
        return scenario
    keys = commas(criteria)
    if len(keys) != 2:
        raise InputError(
            tr("--criteria {given}: expected two keys with a comma between, such as idle,late", given=quoted(criteria))
        )
    return scenario.with_criteria(*keys)


def read_events(path: Path | None, scenario: Scenario) -> Events | None:
    """The events in the file at `path`, or None if no file was named."""
    if path is None:
        return None
    from scenarios.formats.events import load_events

    return load_events(path, scenario, warn)


@dataclass(frozen=True)
class _TimeLimit:
    """A `--time-limit` as typed, with the moment at which the command line was read: before any file is."""

    text: str
    began: float = field(default_factory=lambda: time.perf_counter())

    @property
    def seconds(self) -> float:
        try:
            return float(self.text)
        except ValueError:
            raise InputError(
                tr("--time-limit {given}: expected a number of seconds", given=quoted(self.text))
            ) from None


def read_limits(
    time_limit: Annotated[
        _TimeLimit | None,
        Option(
            parser=_TimeLimit,
            metavar=tr("SECONDS"),
            help=tr("End the whole command after about this long, with what is done by then."),
        ),
    ] = None,
    max_memory: Annotated[
        float, Option(metavar=tr("GIB"), help=tr("Stop before the command needs more."))
    ] = DEFAULT_GIB,
) -> Hooks:
    """Limits on the whole command: every step that is given these hooks ends by the same deadline."""
    if time_limit is None:
        return Hooks(max_memory=max_memory)
    return Hooks(time_limit=time_limit.seconds, max_memory=max_memory, deadline=time_limit.began + time_limit.seconds)


def read_limits_of_each_solve(
    time_limit: Annotated[
        float | None, Option(metavar=tr("SECONDS"), help=tr("Stop each solve after this long, with the best so far."))
    ] = None,
    max_memory: Annotated[
        float, Option(metavar=tr("GIB"), help=tr("Stop each solve before it needs more."))
    ] = DEFAULT_GIB,
) -> Hooks:
    """Limits that begin afresh with each solve, for a command that makes many."""
    return Hooks(time_limit=time_limit, max_memory=max_memory)


def _tuning_option(text: str, metavar: str = "N") -> Any:
    return Option(metavar=metavar, help=text)


def read_tuning(
    restarts: Annotated[
        int | None, _tuning_option(tr("Heuristics: further runs, with local search. 0 is the bare algorithm."))
    ] = None,
    evaluations: Annotated[int | None, _tuning_option(tr("Heuristics: the budget of strategies to evaluate."))] = None,
    iterations: Annotated[int | None, _tuning_option(tr("Heuristics: iterations, or generations, in one run."))] = None,
    stagnation: Annotated[
        int | None, _tuning_option(tr("Heuristics: end a run after this many that change nothing."))
    ] = None,
    tabu_length: Annotated[int | None, _tuning_option(tr("ts: the length of the tabu list."))] = None,
    epsilon: Annotated[
        float | None, _tuning_option(tr("ts: the squared distance that makes a neighbour tabu."), "X")
    ] = None,
    temperature: Annotated[float | None, _tuning_option(tr("sa: the first temperature, T."), "X")] = None,
    cooling: Annotated[float | None, _tuning_option(tr("sa: the factor c on T at each step."), "X")] = None,
    population: Annotated[int | None, _tuning_option(tr("ga: the size of a generation, N."))] = None,
    mutant_share: Annotated[
        float | None, _tuning_option(tr("ga: the share k of new members that are mutants."), "X")
    ] = None,
) -> Tuning:
    """The flags that tune the heuristics. One that is not given keeps its method's default."""
    return Tuning(
        restarts=restarts,
        evaluations=evaluations,
        iterations=iterations,
        stagnation=stagnation,
        tabu_length=tabu_length,
        epsilon=epsilon,
        temperature=temperature,
        cooling=cooling,
        population=population,
        mutant_share=mutant_share,
    )


def commas(text: str) -> list[str]:
    """The parts of `text` between commas, trimmed, and without the empty ones."""
    return [part.strip() for part in text.split(",") if part.strip()]


def number(flag: str, text: str) -> Decimal:
    """The number that was typed as `text` after `flag`. Raises InputError if it is none, or is unmanageable."""
    try:
        value = Decimal(text)
    except InvalidOperation:
        value = Decimal("nan")
    if not manageable(value):
        raise InputError(
            tr("{flag} {given}: expected a number, with a point for its decimals", flag=flag, given=quoted(text))
        )
    return value
