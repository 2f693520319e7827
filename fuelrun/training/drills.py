"""Opening a drill, playing it and keeping the result."""

import re
from datetime import datetime
from pathlib import Path

from fuelrun.training.fairness import check_drill
from fuelrun.training.game import Game
from fuelrun.training.grading import Grade, Grader
from fuelrun.training.history import Attempt, record
from fuelrun.training.practice import practice
from fuelrun.wording.fronts import outbound_text
from scenarios.drill import Drill
from scenarios.errors import InputError, located
from scenarios.formats.drill import fingerprint, read_drill
from scenarios.keywords import also_named
from scenarios.messages import tr
from scenarios.naming import Named, Warn, silently
from solvers.pareto.front import Point, chosen_plan

_PRACTICE = re.compile(r"practice-([0-9]{1,3})-([0-9]{1,9})")


@also_named(path_or_name="source")
def load_drill(source: str | Path, warn: Warn = silently) -> Drill:
    """Open a drill, and check that it can be played fairly.

    Args:
        source: A drill file, a bundled drill's name, `practice-LEVEL-SEED`, or any scenario of up to 20 dredgers.
        warn: Called with each warning about the file. By default they are dropped.

    Returns:
        The drill, for `grade`.

    Raises:
        InputError: If the source is missing or invalid, no plan can meet its goal, or news of an event comes too late.
    """
    if generated := _PRACTICE.fullmatch(str(source)):
        return practice(int(generated[1]), int(generated[2]))
    drill = read_drill(source, warn)
    with located(source):
        check_drill(drill)
    return drill


@also_named(strategy="answers")
def grade(drill: Drill, answers: Point | Named) -> Grade:
    """Grade the strategy that serves the named dredgers on the way out.

    Each decision is judged on what was known when it was made. Nothing is recorded.

    Args:
        drill: The drill, as `load_drill` returns it.
        answers: A point of the front, or the dredgers served on the way out: "1,3", or their positions and names one
            by one. Also `strategy=`.

    Returns:
        The score out of 100, the mistakes, and the best plan in hindsight.

    Raises:
        InputError: If an answer names no dredger, or goes against a forced direction.
    """
    return Grader(drill).grade(chosen_plan(drill.scenario, answers).outbound)


def finish(game: Game, trainee: str | None) -> tuple[Grade, InputError | None]:
    """Grade the game, and record it if there is a trainee. A failure to record is returned, to keep the grade."""
    result = game.grade()
    if trainee:
        try:
            keep(game, result, trainee)
        except InputError as error:
            return result, error
    return result, None


def keep(game: Game, result: Grade, trainee: str) -> None:
    record(
        Attempt(
            trainee=trainee_name(trainee),
            drill=Path(game.source).name,
            title=str(game.drill.name),  # plain English, even if it is a message
            version=fingerprint(game.drill),
            finished_at=datetime.now().astimezone().isoformat(timespec="seconds"),
            mode=game.mode,
            hints=game.hints,
            take_backs=game.take_backs,
            outbound=outbound_text(result.outbound),
            score=result.score,
            first_mistake=result.first_mistake,
        )
    )


def trainee_name(text: str) -> str:
    name = " ".join(text.split())
    if not name:
        raise InputError(tr("the trainee's name is empty"))
    return name
