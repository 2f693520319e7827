"""A replanning as options to choose among."""

from collections.abc import Callable
from typing import Self

from fuelrun.journal.replanning import JournalReplanning
from fuelrun.planning.replanner import Replanning
from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.numbers import amount, costs, tag, when
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.voyages import position_sentence, stops_table
from fuelrun.wording.worth import cheaper_sentence, total_cells, total_headers
from fuelrun.workspace.plan_table import differences
from scenarios.model.plan import Plan
from scenarios.model.scenario import Values
from scenarios.text.messages import tr, unfilled
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.front import Front, Point, plus
from solvers.pareto.pick import cheaper_than, dominating, recommended
from solvers.pareto.totals import has_total, saving

_AGAINST_CARRYING_ON = ChangeSentences(
    trades=unfilled("Against carrying on, it saves {saved} for {added}."),
    saves=unfilled("Against carrying on, it saves {saved}."),
    costs=unfilled("Against carrying on, it costs {added}."),
    same=unfilled("Against carrying on, it costs the same."),
)


class ReplanOptions:
    """Carrying on, where a plan was being sailed, and then the points of the new front.

    An option is a point for the rest of the trip. Whatever is shown of it has `paid` added, where that is known.
    """

    def __init__(
        self, rest: Front, carry_on: Point | None, paid: Values | None, times: Callable[[Plan], Table], where: str
    ) -> None:
        self.front = plus(rest, paid) if paid else rest
        self.carry_on = carry_on
        self.paid = paid
        self.where = where
        self._rest = rest
        self._times = times
        self._first_new = 1 if carry_on else 0
        self._better = dominating(rest, carry_on.values) if carry_on else None
        self._cheaper = cheaper_than(rest, carry_on.values) if carry_on else None

    @classmethod
    def of_position(cls, replanning: Replanning) -> Self:
        front, position = replanning.front, replanning.position

        def times(plan: Plan) -> Table:
            return stops_table(timed_plan(front.scenario, plan, replanning.events, position))

        return cls(front, replanning.carry_on, replanning.paid, times, position_sentence(front.scenario, position))

    @classmethod
    def of_journal(cls, replanning: JournalReplanning) -> Self:
        front, rest = replanning.front, replanning.rest
        scenario, plan = front.scenario, rest.past.plan
        carry_on = Point.of(scenario, rest.timed(plan).values, rest.as_on_the_front(plan), front.events)
        if replanning.position:
            where = position_sentence(scenario, replanning.position)
        else:
            where = tr("From {time} on. Each dredger stays with its trip.", time=when(scenario, replanning.time))

        def times(chosen: Plan) -> Table:
            whole = rest.continued(chosen)
            return stops_table(rest.timed(whole), spare=rest.slacks(whole))

        return cls(front, carry_on, replanning.paid, times, where)

    def __len__(self) -> int:
        return self._first_new + len(self.front)

    def __getitem__(self, index: int) -> Point:
        if self.carry_on and self.carries_on(index):
            return self.carry_on
        return self._rest[index - self._first_new]

    def values(self, index: int) -> Values:
        values = self[index].values
        return self.front.scenario.added([values, self.paid]) if self.paid else values

    def carries_on(self, index: int) -> bool:
        return index < self._first_new

    @property
    def suggested(self) -> int:
        """Carrying on, unless a new plan is cheaper or beats it. With no plan to carry on with, the recommended."""
        if not self.carry_on:
            return recommended(self.front)
        better = self._better if self._cheaper is None else self._cheaper
        return 0 if better is None else self._first_new + better

    def times(self, index: int) -> Table:
        """The stops that are still to come."""
        return self._times(self[index].plan)

    def table(self) -> Table:
        """Each option against carrying on: what it saves in all, or with no totals its change on each criterion."""
        scenario, carry_on = self.front.scenario, self.carry_on
        totalled = has_total(scenario)

        def row(index: int) -> list[str]:
            name = tr("carry on") if self.carries_on(index) else str(index - self._first_new + 1)
            values = self.values(index)
            saved = [amount(saving(scenario, self.values(0), values))] if carry_on and totalled else []
            changes = differences(self.values(0), values) if carry_on else []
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
        scenario, values = self.front.scenario, self.values(index)
        sentences: list[str] = []
        if self.carries_on(index):
            if self._cheaper is not None:
                sentences.append(cheaper_sentence(self.front, values))
            elif self._better is None:
                sentences.append(tr("No new plan beats carrying on."))
            else:
                sentences.append(tr("Plan {number} beats carrying on.", number=self._better + 1))
        elif self.carry_on:
            sentences.append(_AGAINST_CARRYING_ON.say(scenario, self.values(0), values))
        if self.paid:
            sentences.append(tr("The whole trip: {totals}.", totals=costs(scenario, values, brief=True)))
        else:
            sentences.append(tr("The rest of the trip: {totals}.", totals=costs(scenario, values, brief=True)))
        return sentences
