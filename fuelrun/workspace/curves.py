"""What one dredger costs at each completion time."""

from dataclasses import dataclass

import numpy as np

from fuelrun.wording.diagram import XY
from scenarios.model.scenario import Scenario
from scenarios.timetable.windows import windows
from solvers.analysis.slack import thresholds

_SAMPLES = 120
_MOST_JUMPS = 200


@dataclass(frozen=True)
class PenaltyCurve:
    """A dredger's penalty against its completion time, as pairs of a minute and a penalty.

    `earliest` and `latest` are the extremes that any plan can give.
    """

    points: list[XY]
    earliest: XY
    latest: XY


def penalty_curve(scenario: Scenario, number: int, which: int) -> PenaltyCurve:
    """The curve of dredger `number` on criterion `which` of the pair, from a little before its window to a little
    after.
    """
    earliest, latest = windows(scenario)[number - 1]
    margin = max((latest - earliest) // 8, 10)
    low = max(earliest - margin, 0)
    high = latest + margin
    minutes = set(np.linspace(low, high, _SAMPLES).astype(int).tolist())
    jumps = [minute for minute in thresholds(scenario.dredger(number).penalties[which]) if low <= minute < high]
    for minute in jumps[:_MOST_JUMPS]:
        minutes |= {minute, minute + 1}  # both sides, so that a jump is drawn upright

    def point(minute: int) -> XY:
        return minute, scenario.price(number, minute)[which] / 10 ** scenario.pair[which].decimals

    return PenaltyCurve([point(minute) for minute in sorted(minutes)], point(earliest), point(latest))
