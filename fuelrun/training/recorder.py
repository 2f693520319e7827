"""A game as an attempt in the history, from its start to its grade."""

from dataclasses import replace

from fuelrun.training.diagnosis import diagnose
from fuelrun.training.game import Game
from fuelrun.training.grades import Grade
from fuelrun.training.history import Attempt, now, record
from fuelrun.wording.fronts import outbound_text
from scenarios.formats.drill import fingerprint
from scenarios.text.errors import InputError
from scenarios.text.messages import tr


def unfinished(game: Game, trainee: str) -> Attempt:
    """The attempt that `game` is so far, with no score."""
    served_out = tuple(number for number, direction in enumerate(game.decisions, 1) if direction == "out")
    return Attempt(
        trainee=trainee,
        drill=game.name,
        title=str(game.drill.name),  # plain English, even if it is a message
        version=fingerprint(game.drill),
        finished_at=None,
        mode=game.mode,
        hints=game.hints,
        take_backs=game.take_backs,
        outbound=outbound_text(served_out),
        score=None,
        first_mistake=None,
        id=game.id,
        started_at=game.started_at,
        decided=len(game.decisions),
        hints_read=" ".join(f"{turn.dredger}:{step}" for turn, step in game.hints_read),
    )


def finished(game: Game, grade: Grade, trainee: str) -> Attempt:
    """The attempt that `game` is once it is over, with its `grade` and the kinds of its mistakes."""
    return replace(
        unfinished(game, trainee),
        finished_at=now(),
        outbound=outbound_text(grade.outbound),
        score=grade.score,
        first_mistake=grade.first_mistake,
        decided=game.drill.scenario.size,
        kinds=" ".join(diagnose(game.drill, mistake).kind for mistake in grade.wrong_decisions),
    )


def finish(game: Game, trainee: str | None) -> tuple[Grade, InputError | None]:
    """Grade the game, and record it if there is a trainee. A failure to record is returned, to keep the grade."""
    grade = game.grade()
    if not trainee:
        return grade, None
    return grade, try_to_record(finished(game, grade, trainee))


def try_to_record(attempt: Attempt) -> InputError | None:
    """Records `attempt`. If that fails, the error is returned and not raised."""
    try:
        record(attempt)
    except InputError as error:
        return error
    return None


def trainee_name(text: str) -> str:
    """`text` as a trainee's name, with single spaces. Raises an InputError if it is blank."""
    name = " ".join(text.split())
    if not name:
        raise InputError(tr("the trainee's name is empty"))
    return name
