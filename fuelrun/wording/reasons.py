"""Why a dredger is passed: what that costs it, and what it saves whom."""

from collections.abc import Iterable
from decimal import Decimal

from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import amount, money, noun, with_unit
from fuelrun.wording.text import listing
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.messages import in_context, joined, layout, plural, tr
from solvers.analysis.worth import TANKER, Passing, passed, passings
from solvers.pareto.totals import has_total, total

Amounts = tuple[Decimal, ...]  # the total alone, or where there is none a value for each criterion

_MOST_NAMED = 3
FULL_EFFORT = 40_000  # in stops timed: each reason times the whole plan again, so a long fleet gets only the first few


def reasons(plan: TimedPlan, effort: int = FULL_EFFORT) -> list[str]:
    """A line for each dredger that `plan` passes on the way out, as far as `effort` goes."""
    numbers = passed(plan)
    most = max(effort // plan.scenario.size, 1)
    lines = [_reason(plan, found) for found in passings(plan, numbers[:most])]
    if len(numbers) > most:
        lines.append(plural("{count:,} more is passed.", "{count:,} more are passed.", len(numbers) - most))
    return lines


def reason(plan: TimedPlan, number: int) -> str:
    """The line that says why `plan` passes dredger `number` on the way out."""
    [found] = passings(plan, [number])
    return _reason(plan, found)


def _reason(plan: TimedPlan, passing: Passing) -> str:
    scenario = plan.scenario
    number = passing.dredger
    name = dredger_name(scenario, number)
    if passing.forced:
        return tr("{name} is passed, since it is forced to the way back.", name=name)
    losses: dict[int, Amounts] = {}
    gains: dict[int, Amounts] = {}
    for party, values in passing.changes.items():
        change = amounts_of(scenario, values)
        losses[party] = _above_zero(change)
        gain = _above_zero(-part for part in change)
        if any(gain):
            gains[party] = gain
    own_loss = losses.pop(number, ())
    effect = _effect(amounts_text(scenario, own_loss), _gains_text(scenario, gains))
    if number in plan.split:
        line = tr("{name} takes only an advance on the way out: {effect}.", name=name, effect=effect)
    else:
        line = tr("{name} is passed: {effect}.", name=name, effect=effect)
    others_loss = amounts_text(scenario, _sum(losses.values()))
    if others_loss:
        return joined(" ", [line, tr("It also costs the others {amount}.", amount=others_loss)])
    return line


def amounts_of(scenario: Scenario, values: Values) -> Amounts:
    """The total of `values` where the criteria can be added, and else the two values."""
    if has_total(scenario):
        return (total(scenario, values),)
    return values


def amounts_text(scenario: Scenario, amounts: Amounts) -> str:
    """`amounts` in words: "900 RUB", or "600 of idle cost and 300 of late cost". Empty if all are zero."""
    if not any(amounts):
        return ""
    if has_total(scenario):
        return money(scenario, amounts[0])
    parts = [
        tr("{amount} of {criterion}", amount=with_unit(criterion, value), criterion=noun(criterion))
        for criterion, value in zip(scenario.pair, amounts, strict=True)
        if value
    ]
    return listing(parts)


def _effect(cost: str, gains: str) -> str:
    if cost and gains:
        return tr("that costs it {cost}, and saves {gains}", cost=cost, gains=gains)
    if gains:
        return tr("that costs it nothing, and saves {gains}", gains=gains)
    if cost:
        return tr("that costs it {cost}, and saves nobody anything", cost=cost)
    return tr("that costs it nothing, and saves nobody anything")


def _gains_text(scenario: Scenario, gains: dict[int, Amounts]) -> str:
    """The sum of `gains`, and then the parties that gain most."""
    if not gains:
        return ""
    whole = amounts_text(scenario, _sum(gains.values()))
    parties = sorted(gains, key=lambda party: gains[party], reverse=True)
    if len(parties) == 1 or not has_total(scenario):
        names = listing([_party_name(scenario, party) for party in parties], _MOST_NAMED)
        return tr("{amount} for {names}", amount=whole, names=names)
    named = parties[:_MOST_NAMED]
    if len(parties) == _MOST_NAMED + 1:  # a name is no longer than "1 other"
        named = parties
    shares = [
        tr("{amount} for {names}", amount=amount(gains[party][0]), names=_party_name(scenario, party))
        for party in named
    ]
    rest = parties[len(named) :]
    if rest:
        [left] = _sum(gains[party] for party in rest)
        shares.append(
            plural("{amount} for {count:,} other", "{amount} for {count:,} others", len(rest), amount=amount(left))
        )
    return layout("{whole} ({shares})", whole=whole, shares=joined("; ", shares))


def _party_name(scenario: Scenario, party: int) -> str:
    if party != TANKER:
        return dredger_name(scenario, party)
    if len(scenario.river.tankers) == 1:
        return in_context("saved for", "the tanker")
    return in_context("saved for", "the tankers")


def _above_zero(amounts: Iterable[Decimal]) -> Amounts:
    return tuple(max(part, Decimal(0)) for part in amounts)


def _sum(amounts: Iterable[Amounts]) -> Amounts:
    return tuple(sum(parts, Decimal(0)) for parts in zip(*amounts, strict=True))
