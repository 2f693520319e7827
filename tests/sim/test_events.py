import random
from pathlib import Path

import pytest

from fuelrun.planning.sailing import simulate
from scenarios.formats.events import load_events
from scenarios.formats.scenario import build_scenario
from scenarios.model.events import Halt
from scenarios.text.errors import InputError
from sim.replay import Replay
from solvers.analysis.slack import slacks, tightest
from tests import oracle
from tests.samples import EXAMPLE_EVENTS, as_events, case, fleet, random_data, random_events
from tests.sweep import usually

FOUR = case("four")


def times(sailing):
    return {stop.dredger: stop.completes for stop in sailing.stops} | {0: sailing.returns_at}


@pytest.mark.parametrize(
    ("events", "expected", "values"),
    [
        (EXAMPLE_EVENTS, {1: 70, 3: 280, 4: 330, 2: 410, 0: 445}, (2230, 1460)),
        (EXAMPLE_EVENTS[2:], {1: 70, 3: 240, 4: 290, 2: 370, 0: 405}, (1630, 1180)),
        ([], {1: 70, 3: 180, 4: 230, 2: 310, 0: 345}, (730, 760)),
    ],
)
def test_the_worked_examples(events, expected, values):
    sailing = simulate(FOUR, "1,3", as_events(events, FOUR))
    assert (times(sailing), sailing.values, sailing.voyage.plan.planned) == (expected, values, (730, 760))
    assert sailing.verified


def test_a_halt_interrupts_the_tanker_in_mid_leg():
    replay = Replay(simulate(FOUR, "1,3", (Halt(100, 60),)).voyage)
    assert [(e.time, e.kind) for e in replay.voyage.log if e.kind in ("waits", "resumes")] == [
        (100, "waits"),
        (160, "resumes"),
    ]
    assert [(replay.at(t).tankers[0].place, replay.at(t).tankers[0].halted) for t in (100, 159, 160, 175)] == [
        (2.25, True),
        (2.25, True),
        (2.25, False),
        (2.625, False),
    ]


def test_pumping_and_a_leg_of_no_minutes_go_on_in_a_halt():
    scenario = build_scenario(fleet({}, {"out": 0}))
    assert times(simulate(scenario, "1", (Halt(10, 25), Halt(20, 30)))) == {1: 20, 2: 30, 0: 70}


@pytest.mark.parametrize("seed", usually([*range(21), 116], sweep=range(120)))
def test_both_sides_equal_the_oracle_and_no_event_makes_a_stop_earlier(seed):
    data = random_data(seed, most=6, stretches=(1,))
    scenario, outbound = build_scenario(data), random.Random(seed).choice(list(oracle.strategies(data)))
    raw, before = random_events(seed, scenario.size), times(simulate(scenario, outbound))
    for count in range(len(raw) + 1):
        sailing = simulate(scenario, outbound, as_events(raw[:count], scenario))
        assert sailing.verified
        assert times(sailing) == oracle.completions(data, outbound, raw[:count])
        assert all(times(sailing)[number] >= time for number, time in before.items())
        before = times(sailing)


@pytest.mark.parametrize(
    ("event", "expected"),
    [
        ('kind = "storm"', 'expected "delay" or "slow_service" or "halt"'),
        ('kind = "delay"\nleg = 5\ndirection = "out"\nminutes = 1', "leg = 5; expected a whole number from 1 to 4"),
        ('kind = "delay"\nleg = 1\nminutes = 1', '"direction" is missing'),
        ('kind = "slow_service"\ndredger = "E"\nminutes = 1', 'no dredger "E"'),
        ('kind = "halt"\nstart = 1\nminutes = -1', "minutes = -1"),
        ('kind = "halt"\nstart = 1\nminuts = 1', 'did you mean "minutes"'),
    ],
)
def test_bad_events(event, expected):
    Path("events.toml").write_text(f"format = 1\n[[events]]\n{event}\n")
    with pytest.raises(InputError, match=f"(?s)events.toml.*event 1: .*{expected}"):
        load_events("events.toml", FOUR)


def test_slack_by_hand():
    found = slacks(simulate(FOUR, "1,2,3").plan)
    assert [(slack.minutes, slack.criterion) for slack in found] == [
        (230, "late"),
        (10, "late"),
        (None, None),
        (None, None),
    ]
    assert tightest(found).dredger == 2
