"""Going from one pair of values to another, in a sentence."""

from collections.abc import Callable
from dataclasses import dataclass

from fuelrun.wording.numbers import noun, with_unit
from fuelrun.wording.text import listing
from scenarios.messages import Message, tr
from scenarios.scenario import Scenario, Values


@dataclass(frozen=True, kw_only=True)
class ChangeSentences:
    """A whole sentence for each thing that a change can do. Each is given the fields `saved` and `added`."""

    trades: Callable[..., Message]  # "The next plan saves {saved} for {added}."
    saves: Callable[..., Message]
    costs: Callable[..., Message]
    same: Callable[..., Message]

    def say(self, scenario: Scenario, before: Values, after: Values, **fields: object) -> Message:
        saved, added = saved_and_added(scenario, before, after)
        if saved and added:
            sentence = self.trades
        elif saved:
            sentence = self.saves
        else:
            sentence = self.costs if added else self.same
        return sentence(saved=saved, added=added, **fields)


def saved_and_added(scenario: Scenario, before: Values, after: Values) -> tuple[str, str]:
    """As in "4,200 of late cost" and "900 more idle cost". Either may be empty."""
    saved, added = [], []
    for criterion, old, new in zip(scenario.pair, before, after, strict=True):
        step, name = with_unit(criterion, abs(new - old)), noun(criterion)
        if new < old:
            saved.append(tr("{amount} of {criterion}", amount=step, criterion=name))
        elif new > old:
            added.append(tr("{amount} more {criterion}", amount=step, criterion=name))
    return listing(saved), listing(added)
