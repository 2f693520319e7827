"""Options that several commands share, each group declared once as the function that reads it."""

import inspect
from collections.abc import Callable
from decimal import Decimal, InvalidOperation
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from fuelrun.wording.language import Language
from scenarios.bundled import bundled_scenarios
from scenarios.errors import InputError, quoted
from scenarios.events import Events
from scenarios.formats.events import load_events
from scenarios.formats.scenario import load_scenario
from scenarios.formats.source import load_scenario_or_plan
from scenarios.numbers import manageable
from scenarios.plan import TimedPlan
from scenarios.scenario import Scenario
from solvers.control import DEFAULT_GIB, Hooks
from solvers.methods import METHODS, Tuning
from tui.cli.output import warn

Command = Callable[..., None]


def groups(**readers: Callable[..., Any]) -> Callable[[Command], Command]:
    """Put each reader's options in the place of the command's parameter of that name, which gets its result."""

    def decorate(command: Command) -> Command:
        taken = {name: inspect.signature(reader).parameters for name, reader in readers.items()}

        @wraps(command)
        def run(**given: Any) -> None:
            read = {name: readers[name](**{key: given.pop(key) for key in keys}) for name, keys in taken.items()}
            command(**read, **given)

        parameters = [
            parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY)
            for name, own in inspect.signature(command).parameters.items()
            for parameter in taken.get(name, {name: own}).values()
        ]
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return run

    return decorate


def complete_scenario(incomplete: str) -> list[str]:
    folder, _, start = incomplete.rpartition("/")
    prefix = incomplete.removesuffix(start)
    try:
        paths = sorted(Path(folder or prefix or ".").iterdir())
        files = [prefix + p.name + "/" * p.is_dir() for p in paths if p.is_dir() or p.suffix in (".toml", ".json")]
    except OSError:
        files = []
    return [name for name in (*bundled_scenarios(), *files) if name.startswith(incomplete)]


def source(metavar: str = "SCENARIO", text: str = "A scenario file, or a name from `fuelrun list`.") -> Any:
    return Argument(metavar=metavar, help=text, autocompletion=complete_scenario, show_default=False)


Criteria = Annotated[str | None, Option(metavar="A,B", help="The two criteria to trade off. Default: the first two.")]
Json = Annotated[bool, Option("--json", help="Print one JSON document.")]
Seed = Annotated[int, Option(metavar="N", min=0, help="The same seed gives the same result.")]
Method = Annotated[str, Option(metavar="|".join(METHODS), help="How to solve.", autocompletion=lambda: list(METHODS))]
EventsFile = Annotated[Path | None, Option("--events", metavar="FILE", help="Delays, slow services and halts.")]
Lang = Annotated[Language, Option("--lang", help="The language to write in.")]
Save = Annotated[Path | None, Option(metavar="PLAN.json", help="Write the plan, with its scenario, to this file.")]


def read_scenario(scenario: Annotated[str, source()], criteria: Criteria = None) -> Scenario:
    return with_pair(load_scenario(scenario), criteria)


def read_scenario_or_plan(
    source: Annotated[str, source("SCENARIO|PLAN.json", "A scenario, or a saved plan.")], criteria: Criteria = None
) -> Scenario | TimedPlan:
    loaded = load_scenario_or_plan(source)
    if isinstance(loaded, Scenario):
        return with_pair(loaded, criteria)
    if criteria is not None and commas(criteria) != (keys := [criterion.key for criterion in loaded.scenario.pair]):
        raise InputError(f"--criteria {quoted(criteria)}: the plan was saved for {','.join(keys)}", source=source)
    return loaded


def with_pair(scenario: Scenario, criteria: str | None) -> Scenario:
    for message in scenario.notices:
        warn(message)
    if criteria is None:
        return scenario
    if len(keys := commas(criteria)) != 2:
        raise InputError(f"--criteria {quoted(criteria)}: expected two keys with a comma between, such as idle,late")
    return scenario.with_criteria(*keys)


def read_events(path: Path | None, scenario: Scenario) -> Events | None:
    return None if path is None else load_events(path, scenario, warn)


def read_limits(
    time_limit: Annotated[
        float | None, Option(metavar="SECONDS", help="Stop after this long, with the best found so far.")
    ] = None,
    max_memory: Annotated[float, Option(metavar="GIB", help="Stop before the solver needs more.")] = DEFAULT_GIB,
) -> Hooks:
    return Hooks(time_limit=time_limit, max_memory=max_memory)


def _tuned(text: str, metavar: str = "N") -> Any:
    return Option(metavar=metavar, help=text)


def read_tuning(
    restarts: Annotated[
        int | None, _tuned("Heuristics: further runs, with local search. 0 is the bare algorithm.")
    ] = None,
    evaluations: Annotated[int | None, _tuned("Heuristics: the budget of strategies to evaluate.")] = None,
    iterations: Annotated[int | None, _tuned("Heuristics: iterations, or generations, in one run.")] = None,
    stagnation: Annotated[int | None, _tuned("Heuristics: end a run after this many that change nothing.")] = None,
    tabu_length: Annotated[int | None, _tuned("ts: the length of the tabu list.")] = None,
    epsilon: Annotated[float | None, _tuned("ts: the squared distance that makes a neighbour tabu.", "X")] = None,
    temperature: Annotated[float | None, _tuned("sa: the first temperature, T.", "X")] = None,
    cooling: Annotated[float | None, _tuned("sa: the factor c on T at each step.", "X")] = None,
    population: Annotated[int | None, _tuned("ga: the size of a generation, N.")] = None,
    mutant_share: Annotated[float | None, _tuned("ga: the share k of new members that are mutants.", "X")] = None,
) -> Tuning:
    return Tuning(**locals())


def commas(text: str) -> list[str]:
    return [part.strip() for part in text.split(",") if part.strip()]


def number(flag: str, text: str) -> Decimal:
    try:
        value = Decimal(text)
    except InvalidOperation:
        value = Decimal("nan")
    if not manageable(value):
        raise InputError(f"{flag} {quoted(text)}: expected a number, with a point for its decimals")
    return value
