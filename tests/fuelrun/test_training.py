"""The rules of training that screens only put into words."""

from dataclasses import replace

import pytest

from fuelrun.training.blame import blame
from fuelrun.training.drills import finish, grade, load_drill
from fuelrun.training.game import answered
from fuelrun.training.history import Attempt, attempts, history_path
from fuelrun.training.results import DrillResult, drill_result
from scenarios.naming import silently
from scenarios.plan import one_trip
from sim.voyage import sail
from tests.samples import FOUR

ATTEMPT = Attempt("Ann", "fog", "Fog", "0", "2026-06-13T18:58:00+03:00", "practice", 0, 0, "1,4", 100, None)


@pytest.fixture
def game():
    return answered("four", load_drill(FOUR), "1", silently)


def test_blame_agrees_with_the_simulator():
    drill = load_drill(FOUR)
    [mistake] = grade(drill, "1").mistakes
    harm = blame(drill, mistake)
    right, wrong = (
        next(stop for stop in sail(drill.scenario, one_trip(outbound)).plan.stops if stop.dredger == 3)
        for outbound in ((1, 3, 4), (1, 4))
    )
    criterion = drill.scenario.pair.index(harm.criterion)
    assert harm.sufferer == 3
    assert harm.minutes_later == wrong.completes - right.completes == 70
    assert harm.added == wrong.penalties[criterion] - right.penalties[criterion]


@pytest.mark.parametrize(
    ("change", "passed"), [({}, True), ({"score": 99}, False), ({"hints": 1}, False), ({"take_backs": 1}, False)]
)
def test_a_pass_is_the_full_score_unaided(change, passed):
    assert drill_result("fog", [replace(ATTEMPT, **change)]).passed == passed


def test_only_the_first_exam_at_that_drill_counts():
    history = [
        replace(ATTEMPT, drill="other", mode="exam"),
        replace(ATTEMPT, score=50),
        replace(ATTEMPT, mode="exam", score=0),
        replace(ATTEMPT, mode="exam", score=80),
    ]
    assert drill_result("fog", history) == DrillResult(tries=3, best_score=80, first_exam_score=0, passed=False)


def test_finishing_records_only_under_a_name(game):
    assert finish(game, "") == (game.grade(), None)
    assert attempts() == []
    assert finish(game, "Ann") == (game.grade(), None)
    assert [attempt.trainee for attempt in attempts()] == ["Ann"]


def test_a_failure_to_record_keeps_the_grade(game):
    history_path().mkdir(parents=True)
    result, error = finish(game, "Ann")
    assert result == game.grade()
    assert "the attempt was not recorded" in str(error)
