"""The bundled course and generated practice are fair, and an instructor's own course is checked."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from fuelrun.training.diagnosis import diagnose
from fuelrun.training.drills import grade, load_course, load_drill
from fuelrun.training.grades import Grader
from fuelrun.training.kinds import KINDS
from fuelrun.training.practice import SIZES, practice
from fuelrun.training.prospects import prospects
from scenarios.formats.bundled import bundled_drills
from scenarios.formats.drill import fingerprint
from scenarios.formats.scenario import build_scenario, scenario_data
from scenarios.model.drill import PASS_MARK
from scenarios.model.names import named_plan
from scenarios.text.errors import InputError
from tests.samples import DATA

# The answer that each drill tempts one to, with where and how that goes wrong.
TEMPTING = {
    "delay": ("A,B", "A", "long-service"),
    "short-first": ("A,B,C", "B", "long-service"),
    "fee-or-rate": ("A,B,C", "A", "long-service"),
    "lost-deadline": ("A,B,C,D", "B", "lost-deadline"),
    "cap": ("C,D", "A", "cap-room"),
    "fog": ("A,B,C", "C", "ignored-news"),
    "tanks": ("A,B,C,D,E,F,G", "D", "long-service"),
    "slow-hose": ("B,E,F,I,J,K", "E", "ignored-news"),
    "locking": ("A,B,C,D", "B", "locking"),
    "daylight": ("B,D", "C", "dredger-hours"),
    "nightfall": ("A,B,C", "B", "nightfall"),
    "full-day": ("C,E,F,L,Q,S", "H", "over-cap"),
}


def lazy_scores(grader):
    size = grader.drill.scenario.size
    return [grader.grade(outbound).score for outbound in ((size,), tuple(range(1, size + 1)))]


def by_eye(grader, error):
    """From the screen's figures alone: keep the cap, and else stop if that saves more here than it costs the others.

    The cost to the others is misjudged by the factor `error`.
    """
    goal, decisions = grader.drill.goal, ()
    while turn := grader.turn(decisions):
        now, back = (prospects(grader.drill.scenario, turn.known, (*turn.decisions, way)) for way in ("out", "back"))
        over_now, over_back = (max(each.committed[goal.capped] - goal.cap, 0) for each in (now, back))
        own_now, own_back = (each.dredgers[turn.dredger].penalties[goal.minimised] for each in (now, back))
        others = (now.committed[goal.minimised] - own_now) - (back.committed[goal.minimised] - own_back)
        stops = over_now < over_back if over_now != over_back else own_back - own_now > error * float(others)
        decisions = (*turn.decisions, "out" if stops else "back")
    return grader.outbound(decisions)


@pytest.mark.parametrize("name", bundled_drills())
def test_a_course_drill_fails_the_lazy_and_the_tempted_and_passes_its_lesson(name):
    drill, (answers, at, kind) = load_drill(name), TEMPTING[name]
    grader, decisions = Grader(drill), ()
    assert drill.briefing
    assert drill.lesson
    assert max(lazy_scores(grader)) < PASS_MARK == 80
    tempted = grader.grade(named_plan(drill.scenario, answers).outbound)
    assert tempted.score < PASS_MARK
    assert (drill.scenario.dredger(tempted.first_mistake).name, diagnose(drill, tempted.mistakes[0]).kind) == (at, kind)
    if name == "cap":  # its lesson looks ahead: one of the three fees fits, and C's buys the most minutes
        assert grade(drill, "A,B,D").score == 100
    else:
        assert min(grader.grade(by_eye(grader, error)).score for error in (0.8, 1, 1.25)) >= PASS_MARK
    while turn := grader.turn(decisions):
        decisions = (*turn.decisions, next(iter(grader.advice(turn))))
    result = grader.grade(grader.outbound(decisions))
    assert result.score == 100
    assert result.values[drill.goal.capped] <= drill.goal.cap


@pytest.mark.parametrize("name", ["locking", "daylight", "nightfall"])
def test_a_river_drill_turns_on_its_calendar(name):
    drill = load_drill(name)
    data = scenario_data(drill.scenario)
    for table in (*data["tankers"], *data.get("locks", ()), *data["dredgers"]):
        table.pop("hours", None)
    free = replace(drill, scenario=build_scenario(data))
    assert grade(free, "").best.outbound != grade(drill, "").best.outbound


@pytest.mark.parametrize(
    ("answers", "kind"), [("", "missed-deadline"), ("B", "left-waiting"), ("A,B,C", "long-service")]
)
def test_the_plainer_kinds(answers, kind):
    drill = load_drill("fee-or-rate")
    assert diagnose(drill, grade(drill, answers).mistakes[0]).kind == kind


@pytest.mark.parametrize("level", SIZES)
def test_no_constant_answer_passes_generated_practice(level):
    drill = load_drill(f"practice-{level}-0")
    assert drill.goal
    assert max(lazy_scores(Grader(drill))) < drill.pass_mark <= 100


def test_a_seed_gives_the_drill_that_it_gave_in_the_release():
    assert [fingerprint(practice(level, 0)) for level in (1, 2, 3)] == ["48fc1f0f0e", "945f1702c8", "37fd86b69b"]
    assert [fingerprint(practice(1, 0, kind))[:4] for kind in ("left-waiting", "missed-deadline")] == ["063e", "adc2"]


def test_a_fee_is_a_missed_deadline_even_if_the_cap_has_room_for_it(run):
    words = run("drill", "locking", "--answers", "A,C").out
    assert "First mistake, at D: let a deadline pass." in words
    assert "adds 20,600 RUB of idle cost. It adds 30,000 RUB of late cost too." in words
    assert "D misses a deadline, at a fee of 30,000 RUB." in words


@pytest.mark.parametrize("kind", KINDS)
def test_practice_of_a_kind_has_that_mistake_one_step_from_the_best_plan(kind):
    drill = load_drill(f"practice-1-1-{kind}")
    grader = Grader(drill)
    best = set(grader.grade((4,)).best.outbound)
    grades = [grader.grade(tuple(sorted(best ^ {number}))) for number in (1, 2, 3)]
    assert kind in [diagnose(drill, result.mistakes[0]).kind for result in grades if result.mistakes]
    assert max(lazy_scores(grader)) < PASS_MARK


def test_an_unknown_kind_is_refused():
    with pytest.raises(InputError, match='did you mean "nightfall"'):
        load_drill("practice-1-1-nightfal")


def test_a_course_of_format_1():
    course, drills = load_course(DATA / "formats" / "course-1.toml")
    assert list(drills) == ["delay", "drill-1.toml", "practice-1-7", "practice-1-7-over-cap"]
    assert {course.pass_mark, *(drill.pass_mark for drill in drills.values())} == {70}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("drills = []", "expected 1 to 100 drills"),
        ('drills = "fog"', "expected a list"),
        ('drills = ["fog", 3]', "drill 2: found 3; expected a name or a path"),
        ('drills = ["fgo"]', 'drill 1: .*did you mean "fog"'),
        ('drills = ["a/x.toml", "b/x.toml"]', 'drill 2: "x.toml" is listed twice'),
        ('drills = ["fog", "gone.toml"]', "drill 2: .*gone.toml: cannot read the file"),
        ('drills = ["own.toml"]', 'drill 1: .*unknown key "drills"'),
        ('drills = ["long-river"]', "limit for a drill is 20"),
        ('drills = ["fog"]\npass_mark = 101', "pass_mark = 101; expected a whole number from 1 to 100"),
        ('drills = ["fog"]\npassmark = 50', 'did you mean "pass_mark"'),
    ],
)
def test_a_faulty_course_is_refused(run, text, expected):
    Path("own.toml").write_text(f'format = 1\nname = "Own"\n{text}\n')
    done = run("drill", "own.toml")
    assert done.status == 2
    assert re.search(f"(?s)own.toml: .*{expected}", done.err)
