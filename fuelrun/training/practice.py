"""Endless practice: a drill for every level and seed."""

from collections.abc import Callable
from datetime import datetime, timedelta
from typing import Any

from fuelrun.training.grading import Grader
from scenarios.drill import Drill, Goal, News
from scenarios.errors import InputError
from scenarios.events import Halt
from scenarios.formats.fields import FORMAT
from scenarios.formats.scenario import build_scenario
from scenarios.generate import dice
from scenarios.messages import tr
from scenarios.scenario import Scenario
from scenarios.timetable.windows import windows
from solvers.pareto.front import Front
from solvers.solve import solve

Dice = Callable[[int, int], int]  # a whole number from the first to the second

SIZES = {1: 4, 2: 6, 3: 9, 4: 13, 5: 18}
_FOG_FROM_LEVEL = 3
_HALF_HOUR = 30
_START = datetime(2026, 6, 1, 6)


def practice(level: int, seed: int) -> Drill:
    """Always serving on the way out is efficient on most small fleets, so each drill has a cap that it fails."""
    if level not in SIZES:
        raise InputError(tr("there is no level {level}; expected 1 to {highest}", level=level, highest=max(SIZES)))
    between = dice(f"practice {level} {seed}")
    name = tr("Practice, level {level}, no. {seed}", level=level, seed=seed)
    while True:
        scenario = practice_fleet(str(name), SIZES[level], between)
        front = solve(scenario)
        if len(front) < 2:
            continue
        goal = _draw_goal(front, between)
        fog_start = _draw_fog_start(scenario, between)  # drawn at every level, or a seed would give another drill
        if level >= _FOG_FROM_LEVEL:
            fog = _draw_fog(fog_start, between)
            drill = Drill(name, scenario, tr("Illustrative. Listen for news on the way."), goal, (fog,))
        else:
            drill = Drill(name, scenario, tr("Illustrative."), goal)
        if _needs_thought(drill):
            return drill


def _draw_goal(front: Front, between: Dice) -> Goal:
    """A cap between two neighbours on the front, as round as will fit."""
    capped = between(0, 1)
    index = between(0, len(front) - 2)
    tight, loose = sorted(point.values[capped] for point in front[index : index + 2])
    rounded_up = [(tight + step - 1) // step * step for step in (1000, 100, 1)]
    return Goal(capped, next(cap for cap in rounded_up if cap < loose))


def _draw_fog_start(scenario: Scenario, between: Dice) -> int:
    """On a half hour, from two hours out until the last dredger could be done."""
    latest = windows(scenario)[-1].earliest // _HALF_HOUR
    return _HALF_HOUR * between(4, max(latest, 4))


def _draw_fog(start: int, between: Dice) -> News:
    minutes = _HALF_HOUR * between(2, 5)
    notice = _HALF_HOUR * between(2, 4)
    return News(Halt(start, minutes), known_at=start - notice)


def _needs_thought(drill: Drill) -> bool:
    """Whether giving the same answer at every dredger is a mistake, whichever answer it is."""
    size = drill.scenario.size
    always_out = tuple(range(1, size + 1))
    always_back = (size,)
    grader = Grader(drill)
    return all(grader.grade(outbound).mistakes for outbound in (always_out, always_back))


def practice_fleet(name: str, size: int, between: Dice) -> Scenario:
    """Round figures, with tanks and deadlines that run out somewhere in each dredger's window."""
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
    return build_scenario(data)


def _next_half_hour(minute: int) -> int:
    return (minute // _HALF_HOUR + 1) * _HALF_HOUR
