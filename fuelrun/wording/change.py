"""Going from one pair of values to another, in a sentence."""

from collections.abc import Callable
from dataclasses import dataclass

from fuelrun.wording.numbers import money, noun, with_unit
from fuelrun.wording.text import listing
from scenarios.model.scenario import Scenario, Values
from scenarios.text.messages import Message, tr
from solvers.pareto.totals import has_total, saving


@dataclass(frozen=True, kw_only=True)
class ChangeSentences:
    """A whole sentence for each thing that a change can do. Each is given the fields `saved` and `added`."""

    trades: Callable[..., Message]  # "The next plan saves {saved} for {added}."
    saves: Callable[..., Message]
    costs: Callable[..., Message]
    same: Callable[..., Message]

    def say(self, scenario: Scenario, before: Values, after: Values, **fields: object) -> Message:
        """The sentence for going from `before` to `after`, criterion by criterion. `fields` fill in the rest of it."""
        saved, added = saved_and_added(scenario, before, after)
        return self._sentence(saved, added, fields)

    def say_in_all(self, scenario: Scenario, before: Values, after: Values, **fields: object) -> Message:
        """As `say`, but of the totals alone where the criteria can be added."""
        if not has_total(scenario):
            return self.say(scenario, before, after, **fields)
        saved = saving(scenario, before, after)
        if saved > 0:
            return self._sentence(money(scenario, saved), "", fields)
        if saved < 0:
            return self._sentence("", money(scenario, -saved), fields)
        return self._sentence("", "", fields)

    def _sentence(self, saved: str, added: str, fields: dict[str, object]) -> Message:
        if saved and added:
            sentence = self.trades
        elif saved:
            sentence = self.saves
        elif added:
            sentence = self.costs
        else:
            sentence = self.same
        return sentence(saved=saved, added=added, **fields)


def saved_and_added(scenario: Scenario, before: Values, after: Values) -> tuple[str, str]:
    """What going from `before` to `after` saves, and what it adds. Either may be empty.

    As in "4,200 of late cost" and "900 more idle cost".
    """
    saved = []
    added = []
    for criterion, old, new in zip(scenario.pair, before, after, strict=True):
        step = with_unit(criterion, abs(new - old))
        name = noun(criterion)
        if new < old:
            saved.append(tr("{amount} of {criterion}", amount=step, criterion=name))
        elif new > old:
            added.append(tr("{amount} more {criterion}", amount=step, criterion=name))
    return listing(saved), listing(added)
