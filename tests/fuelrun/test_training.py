"""The rules of training that screens only put into words."""

import random
from dataclasses import replace

import pytest

from fuelrun.training.debrief import debrief
from fuelrun.training.diagnosis import diagnose
from fuelrun.training.drills import grade, load_drill
from fuelrun.training.game import Game, answered
from fuelrun.training.grades import Grader
from fuelrun.training.hints import hints
from fuelrun.training.history import EARLIER_RULE, Attempt, attempts, history_path
from fuelrun.training.prospects import prospects
from fuelrun.training.recorder import finish
from fuelrun.training.results import SetDrill, drill_results, weakest_kind
from fuelrun.training.situation import Situation, briefing_page, situation_table
from fuelrun.wording.table import Table
from scenarios.formats.drill import without_advances
from scenarios.formats.scenario import build_scenario
from scenarios.model.drill import Drill
from scenarios.model.names import silently
from tests.river_oracle import RiverOracle
from tests.samples import FOUR, fleet, random_river, rivers

ATTEMPT = Attempt("Ann", "fog", "Fog", "0", "2026-06-13T18:58:00+03:00", "practice", 0, 0, "1,4", 100, None)


@pytest.fixture
def game():
    return answered("four", load_drill(FOUR), "1", silently)


def river_and_oracle(seed):
    data = random_river(seed, least=3)
    oracle = RiverOracle(data)
    plans = [plan for plan in oracle.plans() if "split" not in plan.values()]
    return without_advances(build_scenario(data)), oracle, plans


def completions(oracle, plan):
    stops, _ = oracle.stops(plan)
    return {stop[0]: stop[3] for stop in stops}


@pytest.mark.parametrize("seed", rivers(25, least=3))
def test_the_earliest_times_and_the_committed_cost_against_enumeration(seed):
    scenario, oracle, plans = river_and_oracle(seed)
    chosen = random.Random(seed).choice(plans)
    timed = [(plan, completions(oracle, plan), oracle.rank(plan)[0]) for plan in plans]
    committed = (0, 0)
    for decided in range(scenario.size + 1):
        timed = [each for each in timed if each[0].get(decided) == chosen.get(decided)]
        seen = prospects(scenario, (), tuple(chosen.get(number, "back") for number in range(1, decided + 1)))
        earliest = {number: min(times[number] for _, times, _ in timed) for number in oracle.called}
        assert {number: each.completes for number, each in seen.dredgers.items()} == earliest
        for index in (0, 1):
            assert committed[index] <= seen.committed[index] <= min(values[index] for _, _, values in timed)
        committed = seen.committed
    assert committed == oracle.rank(chosen)[0]


def test_a_fee_is_committed_as_soon_as_its_dredger_is_left():
    """B is then done at 22:54, and H at 12:35 at best: 30,000 + 474 × 50, and 15,000 + 35 × 40."""
    assert prospects(load_drill("tanks").scenario, (), ("out", "back")).committed[1] == 53_700 + 16_400


def number(cell):
    return int(cell.replace(",", "").replace(".", ""))


def sums(drill, result):
    return [block for block in debrief(drill, result) if isinstance(block, Table)]


def assert_adds_up(table):
    *lines, total = table.rows
    for column in (-2, -1):
        assert sum(number(line[column]) for line in lines) == number(total[column])


def test_every_sum_adds_up_to_the_difference_between_two_plans_of_the_oracle():
    checked = 0
    for seed in rivers(25, least=3):
        scenario, oracle, plans = river_and_oracle(seed)
        by_outbound = {tuple(n for n in plan if plan[n] == "out"): plan for plan in plans}
        drill = Drill("Test", scenario)
        result = Grader(drill).grade(random.Random(seed).choice(list(by_outbound)))
        for mistake, table in zip(result.wrong_decisions, sums(drill, result), strict=True):
            before, after = (oracle.rank(by_outbound[p.outbound])[0] for p in (mistake.target, mistake.remaining))
            scales = [10**criterion.decimals for criterion in scenario.pair]
            assert [number(cell) for cell in table.rows[-1][-2:]] == [
                (after[i] - before[i]) * scales[i] for i in (0, 1)
            ]
            assert_adds_up(table)
            checked += 1
    assert checked >= 10


def test_the_sum_of_the_first_lesson_by_hand():
    drill = load_drill("delay")
    [table] = sums(drill, grade(drill, "A,B"))
    assert table.rows == [
        ["A", "210", "90", "-120", "-110", "0"],  # its cost runs only from minute 100
        ["B", "80", "140", "+60", "+360", "0"],
        ["C", "130", "190", "+60", "+480", "0"],
        ["In all", "", "", "", "+730", "0"],
    ]


def test_a_long_sum_stays_small_and_still_adds_up():
    drill = load_drill("practice-4-0")
    tables = sums(drill, grade(drill, ""))
    assert max(len(table.rows) for table in tables) == 9
    assert any(table.rows[-2][0].endswith(" others") for table in tables)
    for table in tables:
        assert_adds_up(table)


def test_a_capped_cost_within_its_cap_is_not_blamed():
    drill = load_drill("tanks")
    result = grade(drill, "1,3,4,5,6")
    diagnosis = diagnose(drill, result.mistakes[0])
    assert sum(entry.added[1] for entry in diagnosis.entries) > sum(entry.added[0] for entry in diagnosis.entries)
    assert drill.scenario.pair[diagnosis.criterion].key == "idle"
    assert any(
        "You left B for the way back. At best, that adds 30,300 RUB of idle" in line
        for line in debrief(drill, result)
        if isinstance(line, str)
    )


def test_hints_come_in_three_steps_and_each_is_counted_once():
    game = Game("delay", Grader(load_drill("delay")))
    look, total, answer = hints(game.grader, game.turn)
    assert look == "Hint 1 of 3: How long is the service at A, and who beyond it pays for those minutes?"
    assert total.endswith("serving A now changes idle cost: A -110, B +360, C +480 = +730.")
    assert "Serve A on the way back" in answer
    for _ in range(5):
        game = game.hinted()
    assert (game.hints, game.decide("back").hinted().hints) == (3, 4)
    assert game.decide("back").taken_back().hinted().hints == 3


def test_the_sum_names_the_cap_where_that_decides():
    grader = Grader(load_drill("fog"))
    assert "ends at 600 if you do, and at 300 if not" in hints(grader, grader.turn(("out", "out")))[1]


@pytest.mark.parametrize(
    ("change", "passed"),
    [
        ({"score": 80}, True),
        ({"score": 79}, False),
        ({"hints": 1}, False),
        ({"take_backs": 1}, False),
        ({"score": None, "finished_at": None}, False),
        ({"rule": EARLIER_RULE}, True),
        ({"rule": EARLIER_RULE, "score": 99}, False),
    ],
)
def test_a_pass_is_the_pass_mark_unaided(change, passed):
    assert result_at_fog([replace(ATTEMPT, **change)]).passed == passed


def result_at_fog(history):
    [result] = drill_results([SetDrill("fog", ATTEMPT.version, "Fog", 80)], history).values()
    return result


def test_only_the_first_exam_at_that_drill_counts_even_if_it_was_left():
    history = [
        replace(ATTEMPT, drill="other", mode="exam"),
        replace(ATTEMPT, hints=2),
        replace(ATTEMPT, mode="exam", score=None, finished_at=None),
        replace(ATTEMPT, mode="exam", score=80),
    ]
    result = result_at_fog(history)
    assert (result.tries, result.first_exam, result.best, result.passed) == (3, history[2], history[3], True)


def test_the_weakest_kind_is_the_commonest_of_late():
    def made(*kinds):
        return [replace(ATTEMPT, kinds=each) for each in kinds]

    assert weakest_kind(made("", "from-a-later-release")) is None
    assert weakest_kind(made("locking", "nightfall locking", "over-cap")) == "locking"
    assert weakest_kind(made("locking", "nightfall over-cap")) == "nightfall"
    assert weakest_kind(made("locking", "locking", "over-cap", *[""] * 9)) == "over-cap"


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


def test_a_price_too_long_for_its_column_is_in_the_briefing():
    late = [{"after": 50, "fixed": 400}, {"after": 90, "rate": 2}]
    scenario = build_scenario(fleet({"out": 30, "back": 20, "service": 40, "penalty": {"late": late}}, {}))
    game = Game("test", Grader(Drill("Test", scenario)))
    replay = game.replay()
    [row] = situation_table(Situation.of(game, ()), replay, replay.at(30), [1]).rows
    assert (row[2], row[4], row[5]) == ("70", "90?", "press i")  # 50 is lost either way
    assert any(line.endswith("400 after 50; 2/min after 90") for line in briefing_page(game.drill, 0))
