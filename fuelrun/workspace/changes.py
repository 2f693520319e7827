"""Plans of a changed scenario, compared like with like: a dredger that is left out goes on losing."""

from dataclasses import dataclass, replace
from functools import lru_cache

from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import litres, when
from fuelrun.wording.reasons import amounts_of, amounts_text
from scenarios.model.plan import TimedPlan
from scenarios.model.scenario import Scenario, Values
from scenarios.text.messages import joined, tr, unfilled
from scenarios.text.numbers import Exact
from solvers.evaluation.timed_plans import timed_plan
from solvers.pareto.front import Front, ideal
from solvers.pareto.pick import recommended
from solvers.pareto.totals import difference, has_total

_AT_BEST = ChangeSentences(
    trades=unfilled("The change saves {saved} for {added}, at best."),
    saves=unfilled("The change saves {saved}, at best."),
    costs=unfilled("The change costs {added}, at best."),
    same=unfilled("The change makes no difference to the least of either criterion."),
)
_ON_THE_CHEAPEST = ChangeSentences(
    trades=_AT_BEST.trades,
    saves=unfilled("The change makes the cheapest plan {saved} cheaper."),
    costs=unfilled("The change makes the cheapest plan {added} dearer."),
    same=unfilled("The cheapest plan costs the same as before the change."),
)
_ADDED_TANKER = ChangeSentences(
    trades=_AT_BEST.trades,
    saves=unfilled("The added tanker makes the cheapest plan {saved} cheaper."),
    costs=unfilled("With the added tanker, the cheapest plan found is {added} dearer."),
    same=unfilled("The added tanker makes the cheapest plan no cheaper."),
)
_WITH_LOSSES = ChangeSentences(
    trades=unfilled("Counting losses until the tanker is home, the change saves {saved} for {added}."),
    saves=unfilled("Counting losses only until the tanker is home, the change saves {saved}."),
    costs=unfilled("Counting losses until the tanker is home, the change costs {added}."),
    same=unfilled("Counting losses until the tanker is home, the change costs nothing."),
)
_FOR_THE_OTHERS = ChangeSentences(
    trades=unfilled("The other dredgers save {saved} for {added}."),
    saves=unfilled("The other dredgers save {saved}."),
    costs=unfilled("For the other dredgers, it costs {added}."),
    same=unfilled("The other dredgers gain nothing by it."),
)
_AGAINST_PINNED = ChangeSentences(
    trades=unfilled("Against the pinned plan, this one saves {saved} for {added}."),
    saves=unfilled("Against the pinned plan, this one saves {saved}."),
    costs=unfilled("Against the pinned plan, this one costs {added}."),
    same=unfilled("Against the pinned plan, this one costs the same."),
)
_AGAINST_PINNED_WITH_LOSSES = ChangeSentences(
    trades=unfilled("Against the pinned plan, with the losses of those left out, this one saves {saved} for {added}."),
    saves=unfilled("Against the pinned plan, with the losses of those left out, this one saves {saved}."),
    costs=unfilled("Against the pinned plan, with the losses of those left out, this one costs {added}."),
    same=unfilled("Against the pinned plan, with the losses of those left out, this one costs the same."),
)
_HOUR = 60


@dataclass(frozen=True)
class Unserved:
    """A dredger that a plan does not call at, in a scenario that has it."""

    scenario: Scenario
    number: int

    def loss(self, minute: int) -> Values:
        """The dredger's penalties at `minute`, if it has had no fuel by then."""
        return self.scenario.amounts(self.scenario.price(self.number, minute))


def unserved(plan: TimedPlan, *fleets: Scenario) -> list[Unserved]:
    """The dredgers of `fleets` that `plan` does not serve, each name once."""
    seen = _names_served(plan)
    found = []
    for fleet in fleets:
        for number, dredger in enumerate(fleet.dredgers, 1):
            if dredger.name not in seen:
                seen.add(dredger.name)
                found.append(Unserved(fleet, number))
    return found


def loss_sentence(plan: TimedPlan, left_out: Unserved) -> str:
    """What the dredger `left_out` has lost by the time that the tanker of `plan` is home."""
    scenario = left_out.scenario
    name = dredger_name(scenario, left_out.number)
    by_then = left_out.loss(plan.returns_at)
    an_hour_later = left_out.loss(plan.returns_at + _HOUR)
    loss = amounts_text(scenario, amounts_of(scenario, by_then))
    more = amounts_text(scenario, amounts_of(scenario, difference(scenario, an_hour_later, by_then)))
    if loss and more:
        return tr(
            "{name} is left out: it loses {loss} by the time the tanker is home, and {more} in the hour after.",
            name=name,
            loss=loss,
            more=more,
        )
    if loss:
        return tr("{name} is left out: it loses {loss} by the time the tanker is home.", name=name, loss=loss)
    dry = scenario.dredger(left_out.number).dry
    if dry is None:
        return tr("{name} is left out: it loses nothing by the time the tanker is home.", name=name)
    return tr(
        "{name} is left out: it loses nothing by the time the tanker is home, but runs dry at {time}.",
        name=name,
        time=when(scenario, dry),
    )


@lru_cache(maxsize=1)  # it is asked again at every move of the cursor
def change_sentences(previous: Front, front: Front) -> list[str]:
    """What a what-if change does to the recommended plan. `previous` is the front before it, and `front` after."""
    scenario = front.scenario
    before = _recommended_plan(previous)
    after = _recommended_plan(front)
    if scenario.deliveries.ration != previous.scenario.deliveries.ration:
        more = _litres_delivered(after) - _litres_delivered(before)
        if more:
            return [_rationing_sentence(more)]
    if _names_served(before) != _names_served(after):
        return _other_fleet_sentences(before, after)
    if not has_total(scenario):
        return [_AT_BEST.say(scenario, ideal(previous), ideal(front))]
    if not _adds_a_tanker(previous.scenario, scenario):
        return [_ON_THE_CHEAPEST.say_in_all(scenario, before.values, after.values)]
    sentence = _ADDED_TANKER.say_in_all(scenario, before.values, after.values)
    if scenario.river.tankers[-1].penalties:
        return [sentence]
    return [joined(" ", [sentence, tr("Its own running cost is not counted.")])]


def pinned_sentence(pinned: TimedPlan, plan: TimedPlan) -> str:
    """What `plan` saves or costs against the `pinned` one.

    If one serves only some of the other's dredgers, the losses of the rest are counted. Plans of two unrelated fleets
    are compared as they stand.
    """
    if _names_served(plan) < _names_served(pinned) or _names_served(pinned) < _names_served(plan):
        return _AGAINST_PINNED_WITH_LOSSES.say(plan.scenario, _with_losses(pinned, plan), _with_losses(plan, pinned))
    return _AGAINST_PINNED.say(plan.scenario, pinned.values, plan.values)


def _recommended_plan(front: Front) -> TimedPlan:
    return timed_plan(front.scenario, front[recommended(front)].plan)


def _other_fleet_sentences(before: TimedPlan, after: TimedPlan) -> list[str]:
    """Compares plans that serve different dredgers: with the losses of those left out, and for those in both."""
    both = _names_served(before) & _names_served(after)
    if not both:
        return []
    return [
        _WITH_LOSSES.say_in_all(after.scenario, _with_losses(before, after), _with_losses(after, before)),
        _FOR_THE_OTHERS.say_in_all(after.scenario, _share_of(before, both), _share_of(after, both)),
    ]


def _litres_delivered(plan: TimedPlan) -> Exact:
    return sum(stop.litres or 0 for stop in plan.stops)


def _rationing_sentence(more: Exact) -> str:
    """That `more` litres are delivered (or fewer, if negative), so the costs cannot be compared.

    Fuel that is not delivered has no price, so rationing would always look like a saving.
    """
    if more > 0:
        return tr(
            "The change delivers {litres} L more, so its costs cannot be set against the old.", litres=litres(more)
        )
    return tr("Rationing leaves {litres} L undelivered, so a lower cost is no saving.", litres=litres(-more))


def _adds_a_tanker(before: Scenario, after: Scenario) -> bool:
    """Whether the one difference in the river is a tanker more."""
    others = tuple(replace(tanker, listed=before.river.tanker.listed) for tanker in after.river.tankers[:-1])
    return replace(after.river, tankers=others) == before.river


def _names_served(plan: TimedPlan) -> set[str]:
    return {stop.name for stop in plan.stops}


def _with_losses(plan: TimedPlan, other: TimedPlan) -> Values:
    """The values of `plan`, plus what the dredgers that only `other` serves have lost when its tanker is home."""
    served = _names_served(other)
    losses = [
        each.loss(plan.returns_at)
        for each in unserved(plan, other.scenario)
        if other.scenario.dredger(each.number).name in served
    ]
    return plan.scenario.added([plan.values, *losses])


def _share_of(plan: TimedPlan, names: set[str]) -> Values:
    """The penalties that the dredgers with these `names` have in `plan`."""
    return plan.scenario.added(stop.penalties for stop in plan.stops if stop.name in names)
