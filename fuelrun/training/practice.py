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
from scenarios.scenario import Scenario
from scenarios.timetable.windows import windows
from solvers.solve import solve

SIZES = {1: 4, 2: 6, 3: 9, 4: 13, 5: 18}
_FOG_FROM_LEVEL = 3
_START = datetime(2026, 6, 1, 6)


def practice(level: int, seed: int) -> Drill:
    """Always serving on the way out is efficient on most small fleets, so each drill has a cap that it fails."""
    if level not in SIZES:
        raise InputError(f"there is no level {level}; expected 1 to {max(SIZES)}")
    between = dice(f"practice {level} {seed}")
    name = f"Practice, level {level}, no. {seed}"
    while True:
        scenario = practice_fleet(name, SIZES[level], between)
        front = solve(scenario)
        if len(front) < 2:
            continue
        capped, at = between(0, 1), between(0, len(front) - 2)
        tight, loose = sorted(point.values[capped] for point in front[at : at + 2])
        cap = next(c for step in (1000, 100, 1) if (c := (tight + step - 1) // step * step) < loose)
        start = 30 * between(4, max(windows(scenario)[-1].earliest // 30, 4))
        fog = (News(Halt(start, 30 * between(2, 5)), start - 30 * between(2, 4)),) if level >= _FOG_FROM_LEVEL else ()
        drill = Drill(
            name,
            scenario,
            "Illustrative. Listen for news on the way." if fog else "Illustrative.",
            Goal(capped, cap),
            fog,
        )
        grader = Grader(drill)
        constant = (tuple(range(1, scenario.size + 1)), (scenario.size,))
        if all(grader.grade(outbound).mistakes for outbound in constant):
            return drill


def practice_fleet(name: str, size: int, between: Callable[[int, int], int]) -> Scenario:
    """Round figures, with tanks and deadlines that run out somewhere in each dredger's window."""
    fleet: list[dict[str, Any]] = []
    for number in range(size):
        km = between(3, 12) + (fleet[-1]["km"] if fleet else 0)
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
        due = _START + timedelta(minutes=between(*window) // 30 * 30 + 30)
        dredger["fuel"] = dredger["burn"] * (between(*window) // 30 + 1) // 2
        dredger["penalty"] = {
            "idle": {"after": "dry", "per_hour": 3_000 * between(2, 10)},
            "late": {"after": due, "fixed": 5_000 * between(2, 10), "per_hour": 600 * between(2, 12)},
        }
    return build_scenario(data)
