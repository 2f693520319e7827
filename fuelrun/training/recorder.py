"""A game as an attempt in the history, from its start to its grade."""

from collections.abc import Iterable
from dataclasses import replace

from fuelrun.training.diagnosis import diagnose
from fuelrun.training.game import Game
from fuelrun.training.grades import Grade
from fuelrun.training.history import Attempt, now, record
from fuelrun.training.results import rehearses
from fuelrun.wording.plans import outbound_text
from scenarios.formats.drill import fingerprint
from scenarios.text.errors import InputError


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
        unnamed_tries=game.unnamed_tries,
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


def with_unnamed_tries(game: Game, unnamed: Iterable[Attempt]) -> Game:
    """`game`, with the number of the sitting's `unnamed` attempts that rehearsed it."""
    attempt = unfinished(game, "")
    return replace(game, unnamed_tries=sum(rehearses(earlier, attempt) for earlier in unnamed))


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
