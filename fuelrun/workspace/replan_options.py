"""A replanning as options to choose among."""

from fuelrun.planning.replanning import Replanning
from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.numbers import amount, costs, tag
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.worth import cheaper_sentence, total_cells, total_headers
from fuelrun.workspace.plan_table import differences
from scenarios.messages import tr, unfilled
from scenarios.plan import TimedPlan
from solvers.evaluation.timed import timed_plan
from solvers.pareto.front import Point
from solvers.pareto.pick import cheaper_than, dominating, recommended
from solvers.pareto.totals import has_total, saving

_AGAINST_CARRYING_ON = ChangeSentences(
    trades=unfilled("Against carrying on, it saves {saved} for {added}."),
    saves=unfilled("Against carrying on, it saves {saved}."),
    costs=unfilled("Against carrying on, it costs {added}."),
    same=unfilled("Against carrying on, it costs the same."),
)


class ReplanOptions:
    """Carrying on, where a plan was being sailed, and then the points of the new front."""

    def __init__(self, replanning: Replanning) -> None:
        self.front = replanning.front
        self.carry_on = replanning.carry_on
        self._replanning = replanning
        self._first_new = 1 if self.carry_on else 0
        self._better = dominating(self.front, self.carry_on.values) if self.carry_on else None
        self._cheaper = cheaper_than(self.front, self.carry_on.values) if self.carry_on else None

    def __len__(self) -> int:
        return self._first_new + len(self.front)

    def __getitem__(self, index: int) -> Point:
        if self.carry_on and self.carries_on(index):
            return self.carry_on
        return self.front[index - self._first_new]

    def carries_on(self, index: int) -> bool:
        return index < self._first_new

    @property
    def suggested(self) -> int:
        """Carrying on, unless a new plan is cheaper or beats it. With no plan to carry on with, the recommended."""
        if not self.carry_on:
            return recommended(self.front)
        better = self._better if self._cheaper is None else self._cheaper
        return 0 if better is None else self._first_new + better

    def plan(self, index: int) -> TimedPlan:
        return timed_plan(self.front.scenario, self[index].plan, self._replanning.events, self._replanning.position)

    def table(self) -> Table:
        """Each option against carrying on: what it saves in all, or with no totals its change on each criterion."""
        scenario, carry_on = self.front.scenario, self.carry_on
        totalled = has_total(scenario)

        def row(index: int) -> list[str]:
            name = tr("carry on") if self.carries_on(index) else str(index - self._first_new + 1)
            values = self[index].values
            saved = [amount(saving(scenario, carry_on.values, values))] if carry_on and totalled else []
            changes = differences(carry_on.values, values) if carry_on else []
            return [name, *total_cells(scenario, values), *saved, *map(amount, values), *changes]

        keys = [tag(criterion, 8) for criterion in scenario.pair]
        headers: Headers = [tr("Plan"), *total_headers(scenario)]
        if carry_on and totalled:
            headers.append(numeric(tr("Saving")))
        headers += map(numeric, keys)
        if carry_on:
            headers += [numeric(f"Δ {key}") for key in keys]
        indexes = range(len(self))
        return Table(headers, LazyRows(len(self), row), [row(index) for index in (*indexes[:2], indexes[-1])])

    def sentences(self, index: int) -> list[str]:
        scenario, values = self.front.scenario, self[index].values
        sentences: list[str] = []
        if self.carries_on(index):
            if self._cheaper is not None:
                sentences.append(cheaper_sentence(self.front, values))
            elif self._better is None:
                sentences.append(tr("No new plan beats carrying on."))
            else:
                sentences.append(tr("Plan {number} beats carrying on.", number=self._better + 1))
        elif self.carry_on:
            sentences.append(_AGAINST_CARRYING_ON.say(scenario, self.carry_on.values, values))
        if whole := self._replanning.whole_trip(values):
            sentences.append(tr("The whole trip: {totals}.", totals=costs(scenario, whole)))
        else:
            sentences.append(tr("The rest of the trip: {totals}.", totals=costs(scenario, values)))
        return sentences
