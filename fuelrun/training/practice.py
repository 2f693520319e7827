"""Endless practice: a drill for every level, seed and kind of mistake."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import Any

from fuelrun.training.diagnosis import diagnose
from fuelrun.training.grades import Grader
from fuelrun.training.kinds import KINDS
from fuelrun.training.traps import Dice, add_traps
from scenarios.formats.fields import FORMAT
from scenarios.formats.scenario import build_scenario
from scenarios.generator import dice
from scenarios.model.drill import FULL_SCORE, PASS_MARK, Drill, Goal, News
from scenarios.model.events import Halt, SlowService
from scenarios.model.scenario import Scenario
from scenarios.text.errors import InputError, quoted, suggestion
from scenarios.text.messages import tr
from scenarios.timetable.windows import windows
from solvers.pareto.front import Front
from solvers.solve import solve

SIZES = {1: 4, 2: 6, 3: 9, 4: 13, 5: 18}
_FOG_FROM_LEVEL = 3
_HALF_HOUR = 30
_START = datetime(2026, 6, 1, 6)


def practice(level: int, seed: int, kind: str | None = None) -> Drill:
    """The practice drill for `level` and `seed`. With a `kind` of mistake, that one lies beside the best plan."""
    if level not in SIZES:
        raise InputError(tr("there is no level {level}; expected 1 to {highest}", level=level, highest=max(SIZES)))
    if kind is None:
        return _mixed_drill(level, seed)
    if kind not in KINDS:
        raise InputError(
            tr("there is no kind of mistake {kind}; {hint}", kind=quoted(kind), hint=suggestion(kind, KINDS))
        )
    return _aimed_drill(level, seed, kind)


def _mixed_drill(level: int, seed: int) -> Drill:
    """A drill that aims at no one kind of mistake.

    Always serving on the way out is efficient on most small fleets, so each drill has a cap that it fails.
    """
    between = dice(f"practice {level} {seed}")
    name = tr("Practice, level {level}, no. {seed}", level=level, seed=seed)
    while True:
        scenario = replace(build_scenario(_draw_scenario_data(name, SIZES[level], between)), name=name)
        front = solve(scenario)
        if len(front) < 2:
            continue
        goal = _draw_goal(front, between)
        fog_start = _draw_fog_start(scenario, between)  # drawn at every level, or a seed would give another drill
        news: tuple[News, ...] = ()
        if level >= _FOG_FROM_LEVEL:
            news = (_draw_fog(fog_start, between),)
        drill = Drill(name, scenario, _briefing(news), goal, news)
        lazy = _lazy_score(Grader(drill))
        if lazy < FULL_SCORE:
            return replace(drill, pass_mark=max(PASS_MARK, lazy + 1))


def _aimed_drill(level: int, seed: int, kind: str) -> Drill:
    """A drill in which a perfect game passes by a mistake of this `kind`, and a lazy game fails."""
    between = dice(f"practice {level} {seed} {kind}")
    name = tr("Practice, level {level}, no. {seed}: {kind}", level=level, seed=seed, kind=KINDS[kind].title)
    while True:
        data = _draw_scenario_data(name, SIZES[level], between)
        add_traps(data, kind, between)
        scenario = replace(build_scenario(data), name=name)
        front = solve(scenario)
        if len(front) < 2:
            continue
        news: tuple[News, ...] = ()
        if kind == "ignored-news":
            news = (_draw_slow_hose(scenario, between),)
        drill = Drill(name, scenario, _briefing(news), _roomy_goal(front, kind), news)
        grader = Grader(drill)
        if kind in _pitfall_kinds(grader) and _lazy_score(grader) < PASS_MARK:
            return drill


def _briefing(news: tuple[News, ...]) -> str:
    if news:
        return tr("Illustrative. Listen for news on the way.")
    return tr("Illustrative.")


def _pitfall_kinds(grader: Grader) -> Iterator[str]:
    """What kind of mistake a wrong choice would be, at each turn of a perfect game.

    Only the cost at fault decides between a deadline and a wait. A seed must go on giving the drill that it gave, or
    the results at it would cease to count.
    """
    turn = grader.turn(())
    while turn:
        pitfall = grader.pitfall(turn)
        if pitfall:
            diagnosis = diagnose(grader.drill, pitfall)
            if diagnosis.kind == "missed-deadline" and not diagnosis.fees[diagnosis.criterion]:
                yield "left-waiting"
            else:
                yield diagnosis.kind
        right_direction = next(iter(grader.advice(turn)))
        turn = grader.turn((*turn.decisions, right_direction))


def _roomy_goal(front: Front, kind: str) -> Goal:
    """A cap in the middle of the front's widest gap, so that it can be kept by eye."""
    capped = 0 if kind == "missed-deadline" else 1  # under a cap on the late cost, that mistake is one about the cap
    gaps = pairwise(sorted(point.values[capped] for point in front))
    tight, loose = max(gaps, key=lambda gap: gap[1] - gap[0])
    return Goal(capped, _round_cap((tight + loose) // 2, loose))


def _round_cap(least: Decimal, below: Decimal) -> Decimal:
    """The roundest number from `least` up to, but short of, `below`."""
    rounded_up = [(least + step - 1) // step * step for step in (1000, 100, 1)]
    return next(cap for cap in rounded_up if cap < below)


def _draw_slow_hose(scenario: Scenario, between: Dice) -> News:
    """News of a slow service further on, which is heard on reaching the first dredger."""
    dredger = between(2, scenario.size - 1)
    minutes = _HALF_HOUR * between(3, 6)
    return News(SlowService(dredger, minutes), known_at=scenario.dredger(1).out)


def _draw_goal(front: Front, between: Dice) -> Goal:
    """A cap between two neighbours on the front, as round as will fit."""
    capped = between(0, 1)
    index = between(0, len(front) - 2)
    tight, loose = sorted(point.values[capped] for point in front[index : index + 2])
    return Goal(capped, _round_cap(tight, loose))


def _draw_fog_start(scenario: Scenario, between: Dice) -> int:
    """The minute at which fog comes: on a half hour, from two hours out until the last dredger could be done."""
    latest = windows(scenario)[-1].earliest // _HALF_HOUR
    return _HALF_HOUR * between(4, max(latest, 4))


def _draw_fog(start: int, between: Dice) -> News:
    minutes = _HALF_HOUR * between(2, 5)
    notice = _HALF_HOUR * between(2, 4)
    return News(Halt(start, minutes), known_at=start - notice)


def _lazy_score(grader: Grader) -> int:
    """The most that giving the same answer at every dredger can score."""
    size = grader.drill.scenario.size
    always_out = tuple(range(1, size + 1))
    always_back = (size,)
    return max(grader.grade(outbound).score for outbound in (always_out, always_back))


def _draw_scenario_data(name: str, size: int, between: Dice) -> dict[str, Any]:
    """A random scenario in round figures, whose tanks and deadlines run out within each dredger's window."""
    fleet: list[dict[str, Any]] = []
    km = 0
    for number in range(size):
        km += between(3, 12)
        fleet.append(
            {"name": chr(ord("A") + number), "km": km, "burn": 60 * between(1, 3), "order": 5_000 * between(2, 8)}
        )
    data = {
        "format": FORMAT,
        "name": name,
        "description": "Illustrative.",
        "start": _START,
        "tanker": {"speed_out": 12, "speed_back": 20, "pump_rate": 30_000, "mooring": 20},
        "criteria": {"idle": {"name": "Idle cost", "unit": "RUB"}, "late": {"name": "Late cost", "unit": "RUB"}},
        "dredgers": fleet,
    }
    for dredger, window in zip(fleet, windows(build_scenario(data)), strict=True):
        due = _START + timedelta(minutes=_next_half_hour(between(*window)))
        runs_dry = _next_half_hour(between(*window))
        dredger["fuel"] = dredger["burn"] * runs_dry // 60
        dredger["penalty"] = {
            "idle": {"after": "dry", "per_hour": 3_000 * between(2, 10)},
            "late": {"after": due, "fixed": 5_000 * between(2, 10), "per_hour": 600 * between(2, 12)},
        }
    return data


def _next_half_hour(minute: int) -> int:
    return (minute // _HALF_HOUR + 1) * _HALF_HOUR
