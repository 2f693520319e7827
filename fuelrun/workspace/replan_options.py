"""A replanning as options to choose among."""

from fuelrun.planning.load_words import sharing_line
from fuelrun.planning.redivision_words import move_sentences
from fuelrun.planning.replanner import Replanning
from fuelrun.planning.reports import where_sentence
from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.numbers import amount, costs, tag
from fuelrun.wording.table import Headers, LazyRows, Table, numeric
from fuelrun.wording.voyages import stops_table
from fuelrun.wording.worth import cheaper_sentence, total_cells, total_headers
from fuelrun.workspace.plan_table import differences
from scenarios.model.scenario import Values
from scenarios.text.messages import joined, layout, tr, unfilled
from solvers.pareto.front import Point
from solvers.pareto.pick import recommended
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

    def __init__(self, replanning: Replanning) -> None:
        self.front = replanning.whole_front
        self.carry_on = replanning.carry_on
        self.paid = replanning.paid
        self.where = where_sentence(replanning)
        self._replanning = replanning
        self._first_new = 1 if self.carry_on else 0

    def __len__(self) -> int:
        return self._first_new + len(self.front)

    def __getitem__(self, index: int) -> Point:
        if self.carry_on and self._keeps_the_ways(index):
            return self.carry_on
        return self._replanning.front[index - self._first_new]

    def values(self, index: int) -> Values:
        """An option's values as they are shown."""
        values = self[index].values
        return self._replanning.whole_trip(values) or values

    def carries_on(self, index: int) -> bool:
        """Whether an option leaves the plan in force as it is. None does where the load must be shared out."""
        return self._keeps_the_ways(index) and not self._replanning.cuts

    def _keeps_the_ways(self, index: int) -> bool:
        return index < self._first_new

    @property
    def suggested(self) -> int:
        """The index of the option that the replanner recommends."""
        if not self.carry_on:
            return recommended(self.front)
        better = self._replanning.better
        return 0 if better is None else self._first_new + better

    def times(self, index: int) -> Table:
        """The stops that are still to come."""
        return stops_table(self._replanning.timed(self[index].plan))

    def table(self) -> Table:
        """Each option against carrying on: what it saves in all, or with no totals its change on each criterion."""
        scenario = self.front.scenario
        carry_on = self.carry_on
        totalled = has_total(scenario)

        def row(index: int) -> list[str]:
            name = tr("carry on") if self._keeps_the_ways(index) else str(index - self._first_new + 1)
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
            headers += [numeric(layout("Δ {key}", key=key)) for key in keys]
        indexes = range(len(self))
        return Table(headers, LazyRows(len(self), row), [row(index) for index in (*indexes[:2], indexes[-1])])

    def sentences(self, index: int) -> list[str]:
        scenario = self.front.scenario
        values = self.values(index)
        sentences: list[str] = []
        if self._replanning.cuts:
            sentences.append(sharing_line(self._replanning))
        if self._keeps_the_ways(index):
            better = self._replanning.better
            if better is None and self._replanning.cuts:
                sentences.append(tr("Adopt this to put the cuts in force."))
            elif better is None:
                sentences.append(tr("No new plan beats carrying on."))
            elif has_total(scenario):
                sentences.append(cheaper_sentence(self.front, values))
            else:
                sentences.append(tr("Plan {number} beats carrying on.", number=better + 1))
        elif self.carry_on:
            sentences.append(_AGAINST_CARRYING_ON.say(scenario, self.values(0), values))
        if moves := move_sentences(self._replanning, self[index].plan):
            sentences.append(joined(" ", moves))
        if self.paid:
            sentences.append(tr("The whole trip: {totals}.", totals=costs(scenario, values, brief=True)))
        else:
            sentences.append(tr("The rest of the trip: {totals}.", totals=costs(scenario, values, brief=True)))
        return sentences
