"""A replanning as options to choose among."""

import numpy as np

from fuelrun.planning.replanning import Replanning
from fuelrun.wording.fronts import change
from fuelrun.wording.numbers import amount, totals
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.text import short
from scenarios.plan import TimedPlan
from solvers.evaluation.timed import timed_plan
from solvers.pareto.front import Point
from solvers.pareto.pick import dominating, pick_index
from tui.drawing.chart import Chart, Series
from tui.drawing.charts import coordinates, placed, value_chart
from tui.drawing.plans import savings


class Options:
    """Carrying on, where a plan was being sailed, and then the points of the new front."""

    def __init__(self, replanning: Replanning) -> None:
        self._replanning, self._front, self._scenario = replanning, replanning.front, replanning.front.scenario
        self._old = [replanning.carry_on] if replanning.carry_on else []
        self.coordinates = np.vstack([placed(point.values for point in self._old), coordinates(self._front)])
        self._better = dominating(self._front, self._old[0].values) if self._old else None
        self.suggested = pick_index(self._front) if not self._old else 0 if self._better is None else self._better + 1

    def __len__(self) -> int:
        return len(self._old) + len(self._front)

    def __getitem__(self, index: int) -> Point:
        return self._old[index] if index < len(self._old) else self._front[index - len(self._old)]

    def plan(self, index: int) -> TimedPlan:
        return timed_plan(self._scenario, self[index].plan, self._replanning.events, self._replanning.position)

    def table(self) -> Table:
        def row(index: int) -> list[str]:
            name, values = "carry on" if index < len(self._old) else str(index + 1 - len(self._old)), self[index].values
            return [name, *map(amount, values), *(step for old in self._old for step in savings(old.values, values))]

        keys = [short(criterion.key, 8) for criterion in self._scenario.pair]
        headers: Headers = [
            "Plan",
            *(numeric(key) for key in keys),
            *(numeric(f"Δ {key}") for key in keys if self._old),
        ]
        return Table(headers, LazyRows(len(self), row), [row(i) for i in (*range(len(self))[:2], len(self) - 1)])

    def chart(self, index: int) -> Chart:
        return value_chart(
            self._scenario,
            [
                Series(coordinates(self._front), "main", "●"),
                Series(placed(point.values for point in self._old), "warn", "C", "carry on" * len(self._old)),
                Series(self.coordinates[index : index + 1], "cursor", "C" if index < len(self._old) else "◉"),
            ],
        )

    def sentences(self, index: int) -> list[str]:
        values, sentences = self[index].values, []
        if index < len(self._old):
            sentences.append(
                "No new plan beats carrying on."
                if self._better is None
                else f"Plan {self._better + 1} beats carrying on."
            )
        elif self._old:
            sentences.append(f"Against carrying on, it {change(self._scenario, self._old[0].values, values)}.")
        whole = self._replanning.whole_trip(values)
        return [
            *sentences,
            f"{'The whole trip' if whole else 'The rest of the trip'}: {totals(self._scenario, whole or values)}.",
        ]
