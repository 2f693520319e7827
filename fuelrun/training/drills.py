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
from scenarios.naming import Named, Warn, silently, strategy

_PRACTICE = re.compile(r"practice-([0-9]{1,3})-([0-9]{1,9})")


def load_drill(source: str | Path, warn: Warn = silently) -> Drill:
    """A drill file, a bundled drill, `practice-LEVEL-SEED`, or any scenario of up to 20 dredgers."""
    if generated := _PRACTICE.fullmatch(str(source)):
        return practice(int(generated[1]), int(generated[2]))
    drill = read_drill(source, warn)
    with located(source):
        check_drill(drill)
    return drill


def grade(drill: Drill, answers: Named) -> Grade:
    """Grade the strategy that serves the named dredgers on the way out."""
    return Grader(drill).grade(strategy(drill.scenario, answers))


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
            title=game.drill.name,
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
    if not (name := " ".join(text.split())):
        raise InputError("the trainee's name is empty")
    return name
