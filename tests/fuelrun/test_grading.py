import random
from decimal import Decimal
from pathlib import Path

import pytest

import fuelrun
from fuelrun.training.debrief import debrief
from fuelrun.training.drills import grade, load_drill
from fuelrun.training.fairness import earliest_effect
from fuelrun.training.grades import Grader
from scenarios.formats.scenario import build_scenario
from scenarios.model.drill import Drill, Goal, News
from scenarios.model.events import Halt
from scenarios.model.plan import one_trip
from scenarios.text.errors import InputError
from sim.voyage import sail
from tests import oracle
from tests.samples import DATA, FOUR, as_events, case, random_data, random_events
from tests.sweep import usually


def words(report):
    return " ".join(block for block in report if isinstance(block, str))


def fog(start=None, known_at=0):
    news = (News(Halt(start, 60), known_at),) if start else ()
    return Drill("Fog", case("four"), goal=Goal(1, Decimal(400)), news=news)


@pytest.mark.parametrize(
    ("drill", "expected"),
    [
        (load_drill(FOUR), {"1": 3, "2": 1, "": 1, "1,2": None, "1,3": None}),
        (load_drill(DATA / "cases" / "mixed-terms-9.toml"), {"1,2": 2}),
        (fog(100, 80), {"1,2": None, "1,2,3": 3, "1,3": 2}),
        (fog(), {"1,2": 3, "1,2,3": None}),
        (fog(170, 170), {"1,2": 3, "1,2,3": None}),
        (fog(170, 160), {"1,2": None, "1,2,3": 3}),
    ],
)
def test_the_worked_examples(drill, expected):
    assert {answers: grade(drill, answers).first_mistake for answers in expected} == expected


def mistakes_by_definition(data, raw, known_at, goal, outbound):
    everything = list(oracle.strategies(data))

    def keeping(candidates, count):
        return [s for s in candidates if all((n in s) == (n in outbound) for n in range(1, count + 1))]

    def best(candidates, known):
        values = {s: oracle.values(data, oracle.completions(data, s, [raw[i] for i in known])) for s in candidates}
        if not goal:
            front = oracle.nondominated(values.values())
            return [s for s in candidates if values[s] in front]
        rank = {s: (max(pair[goal[0]] - goal[1], 0), pair[1 - goal[0]]) for s, pair in values.items()}
        return [s for s in candidates if rank[s] == min(rank.values())]

    known = [i for i, time in enumerate(known_at) if time <= 0]
    targets, found, broken_at = best(everything, known), [], None

    def can_keep_cap(count):
        done = (oracle.completions(data, s, [raw[i] for i in known]) for s in keeping(everything, count))
        return any(oracle.values(data, times)[goal[0]] <= goal[1] for times in done)

    for number, dredger in enumerate(data["dredgers"][:-1], 1):
        done = oracle.completions(data, (*outbound, number), raw)[number]
        arrival = done - dredger["service"] - sum(e["minutes"] for e in raw if e.get("dredger") == number)
        if (now := [i for i, time in enumerate(known_at) if time <= arrival]) != known:
            known, targets = now, best(keeping(everything, number - 1), now)
        if keeping(targets, number - 1) and not keeping(targets, number):
            found.append(number)
        if goal and can_keep_cap(number - 1) and not can_keep_cap(number):
            broken_at = number
    return found, broken_at


@pytest.mark.parametrize("seed", usually([*range(10), 15, 19, 25, 26], sweep=range(80)))
def test_mistakes_and_scores_against_enumeration(seed):
    data, rng = random_data(seed, least=3, most=5, stretches=(1,)), random.Random(seed)
    scenario, everything = build_scenario(data), list(oracle.strategies(data))
    raw = random_events(seed, scenario.size) if seed % 3 else []
    events = as_events(raw, scenario)
    known_at = [rng.randint(0, earliest_effect(scenario, events, event)) for event in events]
    hindsight = {s: oracle.values(data, oracle.completions(data, s, raw)) for s in everything}
    capped = rng.randrange(2)
    goal = (capped, rng.choice(list(hindsight.values()))[capped]) if seed % 2 else None
    cap = goal and Goal(capped, scenario.criteria[capped].amount(goal[1]))
    drill = Drill("Test", scenario, goal=cap, news=tuple(map(News, events, known_at)))
    grader = Grader(drill)
    grades = {outbound: grader.grade(outbound) for outbound in everything}
    for outbound, result in grades.items():
        expected, broken_at = mistakes_by_definition(data, raw, known_at, goal, outbound)
        assert result.cap_broken_at == broken_at
        assert not broken_at or result.score < 50
        assert [mistake.dredger for mistake in result.mistakes] == expected
        assert (result.score == 100) == (not expected)
        assert 0 <= result.score <= 100
        assert result.values == scenario.amounts(hindsight[outbound])
        assert result.efficient == (hindsight[outbound] in oracle.nondominated(hindsight.values()))
        if outbound == everything[seed % len(everything)]:
            report = debrief(drill, result)
            assert ("First mistake" in words(report)) == bool(expected)
            assert report[0].startswith("You broke the cap") == bool(broken_at)
        for number in range(1, (expected or [scenario.size - 1])[0] + 1):
            ways = tuple("out" if n in outbound else "back" for n in range(1, number + 1))
            if not scenario.forced(number):
                assert (ways[-1] in grader.advice(grader.turn(ways[:-1]))) == (number not in expected)
        for other in grades.values():
            if not raw and other.values[0] <= result.values[0] and other.values[1] <= result.values[1]:
                assert other.score >= result.score


@pytest.mark.parametrize("seed", range(usually(20, sweep=60)))
def test_the_earliest_effect_is_the_earliest_that_any_voyage_meets_the_event(seed):
    data = random_data(seed, most=5, stretches=(1,))
    scenario = build_scenario(data)
    events = as_events([{**e, "minutes": e["minutes"] + 1} for e in random_events(seed, scenario.size)], scenario)
    logs = [sail(scenario, one_trip(outbound), events).log for outbound in oracle.strategies(data)]
    for event in (event for event in events if not isinstance(event, Halt)):

        def met(log, event=event):
            if hasattr(event, "dredger"):
                return next(e.time for e in log if (e.kind, e.dredger) == ("slowed", event.dredger))
            times = [e.time for e in log if (e.kind, e.dredger) == ("delayed", event.leg)]
            return times[0 if event.direction == "out" else -1]

        assert earliest_effect(scenario, events, event) == min(map(met, logs))


def test_the_score_by_hand_and_the_debrief():
    result = grade(load_drill(FOUR), "1")  # (1040, 580) is 140 and 220 from (900, 360); the spans are 725 and 980
    assert result.score == int(100 * 0.5 ** ((140 / 725 + 220 / 980) / 0.3)) == 38
    assert "You left C for the way back. The best plan that was left saves 180 of late cost for 310 more" in words(
        debrief(load_drill(FOUR), result)
    )
    unlucky = words(debrief(fog(170, 170), grade(fog(170, 170), "1,2,3")))
    assert "No mistakes" in unlucky
    assert "bad luck" in unlucky


@pytest.mark.parametrize(
    ("answers", "values", "score"),
    [
        ("1,3", (730, 760), 18),  # 2 × 360/980 = 0.735; being cheaper than the target earns nothing
        ("1", (1040, 580), 27),  # 2 × 180/980 + 140/725 = 0.560
        ("1,2", (1210, 60), 37),  # within the cap, so only 310/725 = 0.428
    ],
)
def test_a_capped_score_by_hand(answers, values, score):
    """Under a cap of 400 on the second value, the target is (900, 360). The score is 100 × 0.5 ^ (loss / 0.3)."""
    result = fuelrun.grade(fog(), answers)
    assert result.values == values
    assert result.score == score


def test_a_broken_cap_scores_under_50_and_is_said_first():
    drill = load_drill("cap")
    result = grade(drill, "3,4")  # 50 over the cap, and on the front
    assert (result.efficient, result.score, result.first_mistake, result.cap_broken_at) == (True, 49, 1, 2)
    assert debrief(drill, result)[0].startswith("You broke the cap at B")
    assert "one of the best" not in words(debrief(drill, result))
    unlucky = grade(fog(170, 170), "1,2,3")
    assert (unlucky.values[1] > 400, unlucky.cap_broken_at, unlucky.score) == (True, None, 100)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('goal = { minimise = "idle", at_most = { late = 59 } }', "the least that can be had is 60"),
        ('goal = { minimise = "idle", at_most = { idle = 999 } }', "two different criteria"),
        ('goal = { minimise = "idel", at_most = { late = 999 } }', 'did you mean "idle"'),
        ('events = [{ kind = "slow_service", dredger = 1, minutes = 10000000 }]', "the limit is 10"),
        ('events = [{ kind = "halt", start = 100, minutes = 5, known_at = 101 }]', "earliest effect, at minute 100"),
        ('events = [{ kind = "slow_service", dredger = 2, minutes = 5, known_at = 51 }]', "at minute 50"),
        ('events = [{ kind = "delay", leg = 3, direction = "back", minutes = 5, known_at = 211 }]', "at minute 210"),
    ],
)
def test_unfair_drills_are_refused(text, expected):
    Path("drill.toml").write_text(f'format = 1\nname = "Test"\nscenario = "tutorial"\n{text}\n')
    with pytest.raises(InputError, match=f"drill.toml: .*{expected}"):
        load_drill("drill.toml")


def test_the_limit_of_twenty_dredgers():
    assert load_drill(DATA / "cases" / "fleet-20.toml").scenario.size == 20
    with pytest.raises(InputError, match="limit for a drill is 20"):
        load_drill("long-river")
