"""What a schedule costs, alone and beside another. Only real money is given a currency."""

from collections.abc import Iterator

from fuelrun.accounts.balance_words import money_text
from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.phrases import hours_text, stamp, vessels_text
from fuelrun.wording.numbers import amount, figure
from scenarios.text.messages import joined, tr
from scenarios.text.numbers import Exact, gap, rounded
from solvers.schedule.front import Option, criteria_of

_LARGE_SCORE = 1000  # from which it is shown whole


def schedule_cost_sentence(plan: FleetPlan, option: Option) -> str:
    """A schedule's money and its parts or, in a fleet with no prices, its hours."""
    values = option.values
    time = stamp(plan.until)
    if not plan.front.is_priced:
        return tr(
            "The fleet has no prices, so hours dry are traded against hours away: {dry} h dry, {away} h away.",
            dry=hours_text(values.hours_dry),
            away=hours_text(values.hours_away),
        )
    cost = money_text(plan.outset.fleet, values.cost)
    if not values.idle and not values.late:
        if values.running:
            return tr("Cost until {time}: {cost}, all for running.", time=time, cost=cost)
        return tr("Cost until {time}: {cost}.", time=time, cost=cost)
    parts = (
        (tr("running {cost}", cost=figure(values.running)), values.running),
        (tr("standing dry {cost}", cost=figure(values.idle)), values.idle),
        (tr("late orders {cost}", cost=figure(values.late)), values.late),
    )
    shown = joined("; ", (text for text, value in parts if value))
    return tr("Cost until {time}: {cost} ({parts}).", time=time, cost=cost, parts=shown)


def score_text(score: Exact) -> str:
    """A score, with no unit, since it is not money."""
    return amount(rounded(score, 0 if score >= _LARGE_SCORE else 1))


def difference_text(plan: FleetPlan, option: Option, other: Option) -> str:
    """How a schedule compares with an `other`, as in "12,000 RUB dearer". The scores follow where that misleads."""
    more = dearer_by(plan, option, other)
    parts = [more_text(plan, more)]
    dry = option.values.hours_dry - other.values.hours_dry
    low = option.values.low - other.values.low
    if dry > 0:
        parts.append(tr("{hours} h more dry", hours=hours_text(dry)))
    elif dry < 0:
        parts.append(tr("{hours} h less dry", hours=hours_text(-dry)))
    elif low > 0:
        parts.append(tr("{hours} h more below the reserve", hours=hours_text(low)))
    elif low < 0:
        parts.append(tr("{hours} h less below the reserve", hours=hours_text(-low)))
    worse = option.score - other.score
    is_misleading = 2 * gap(worse, more) > max(gap(worse, 0), gap(more, 0))
    if plan.front.is_priced and is_misleading and score_text(option.score) != score_text(other.score):
        parts.append(
            tr(
                "with the fuel left at the end, it scores {score} against {other} (less is better)",
                score=score_text(option.score),
                other=score_text(other.score),
            )
        )
    return joined("; ", parts)


def dearer_by(plan: FleetPlan, option: Option, other: Option) -> Exact:
    """How much more a schedule costs than an `other`: in money or, in a fleet with no prices, in hours away."""
    is_priced = plan.front.is_priced
    return criteria_of(option, is_priced)[0] - criteria_of(other, is_priced)[0]


def more_text(plan: FleetPlan, more: Exact) -> str:
    """So much more money or, in a fleet with no prices, so many more hours away."""
    if not plan.front.is_priced:
        if more < 0:
            return tr("{hours} h less away", hours=hours_text(-more))
        return tr("{hours} h more away", hours=hours_text(more))
    if more > 0:
        return tr("{cost} dearer", cost=money_text(plan.outset.fleet, more))
    if more < 0:
        return tr("{cost} cheaper", cost=money_text(plan.outset.fleet, -more))
    return tr("the same cost")


def order_lines(plan: FleetPlan, option: Option) -> Iterator[str]:
    """What the standing orders cost, and which of them a schedule leaves unmet."""
    front = plan.front
    best = plan.option()
    if front.other_orders and front.directives.ignore_orders:
        difference = difference_text(plan, front.other_orders, best)
        yield tr("Standing orders are ignored. Meeting them: {difference}.", difference=difference)
    elif front.other_orders and front.other_orders.score < best.score:
        difference = difference_text(plan, best, front.other_orders)
        yield tr("Meeting the standing orders, against ignoring them: {difference}.", difference=difference)
    elif front.other_orders:
        yield tr("The standing orders cost nothing extra.")
    if option.unmet:
        yield tr("Orders left unmet: {names}.", names=vessels_text(option.unmet))
