"""What a dispatcher says of the unconfirmed steps of a schedule."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from fuelrun.dispatch.phrases import near_time
from fuelrun.fleet.forecast.forecast import Unconfirmed
from fuelrun.fleet.wording.fact_words import fact_text
from fuelrun.wording.table import Table
from scenarios.model.fact import Fact
from scenarios.text.messages import in_context, layout

Answer = Literal["done", "passed", "open"]
_WORDS: dict[Answer, str] = {
    "done": layout("✓ {answer}", answer=in_context("answer", "yes")),
    "passed": layout("✗ {answer}", answer=in_context("of a step", "passed by")),
    "open": layout("? {answer}", answer=in_context("of a step", "open")),
}


class Answers:
    """An answer for each of some unconfirmed steps. At first each is taken to have gone as scheduled."""

    def __init__(self, unconfirmed: Sequence[Unconfirmed], now: int) -> None:
        self._steps = unconfirmed
        self._now = now
        self._answers: list[Answer] = ["done" if one.visit.is_made else "passed" for one in unconfirmed]

    def switch(self, index: int) -> None:
        """Give a step its next answer. A tanker that is only late has not taken the steps after an open one either."""
        one = self._steps[index]
        choices: list[Answer] = ["done", "open", "passed"] if one.denial else ["done", "open"]
        answer = choices[(choices.index(self._answers[index]) + 1) % len(choices)]
        self._answers[index] = answer
        if answer == "open" and not one.is_behind:
            for later, other in enumerate(self._steps):
                if later > index and other.visit.step.tanker == one.visit.step.tanker:
                    self._answers[later] = "open"

    def table(self) -> Table:
        """Each step as it was scheduled, after its answer."""
        headers = [in_context("column", "Answer"), in_context("column", "Time"), in_context("column", "Fact")]
        rows = []
        for one, answer in zip(self._steps, self._answers, strict=True):
            fact = replace(_made(one), estimated=False, direction=None)
            rows.append([_WORDS[answer], near_time(fact.minute, self._now), fact_text(fact)])
        return Table(headers, rows, [*rows, *([word, "", ""] for word in _WORDS.values())])

    def facts(self) -> list[Fact]:
        """The estimated facts that say so."""
        facts = []
        for one, answer in zip(self._steps, self._answers, strict=True):
            if answer == "done":
                facts.append(_made(one))
            elif answer == "passed":
                facts.append(one.visit.passing)
        return facts


def _made(one: Unconfirmed) -> Fact:
    return one.visit._replace(is_made=True).fact
