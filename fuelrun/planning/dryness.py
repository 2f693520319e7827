"""Who runs dry under a plan, and why that cannot be helped, or what helping it would cost."""

from dataclasses import replace

from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import duration, money, when
from fuelrun.wording.plans import names_text
from scenarios.model.plan import TimedPlan
from scenarios.text.errors import InputError
from scenarios.text.messages import joined, tr, unfilled
from scenarios.timetable.windows import earliest_fuel
from sim.log import DrySpell, Voyage
from sim.voyage import sail
from solvers.analysis.rescue import rescue
from solvers.control import Hooks, Stopped
from solvers.pareto.totals import has_total, saving

_MOST_SEARCHES = 30  # each is a solve of its own
_SEARCH_SECONDS = 5
_ANOTHER_PLAN = ChangeSentences(
    trades=unfilled("Another plan keeps it working, and saves {saved} for {added}."),
    saves=unfilled("Another plan keeps it working, and saves {saved}."),
    costs=unfilled("Another plan keeps it working, but costs {added}."),
    same=unfilled("Another plan keeps it working, at the same cost."),
)
_UNKNOWN = tr("Whether another plan could prevent it was not worked out.")


def dryness_lines(voyage: Voyage, hooks: Hooks) -> list[str]:
    """A line for each dredger that stands dry before the tanker is home."""
    scenario = voyage.plan.scenario
    spells: dict[int, list[DrySpell]] = {}
    for spell in voyage.fuel.dry:
        if spell.dredger not in scenario.left_out:
            spells.setdefault(spell.dredger, []).append(spell)
    earliest = earliest_fuel(scenario)
    lines: list[str] = []
    for count, (number, own) in enumerate(spells.items()):
        sentences = [_spell_sentence(voyage.plan, spell) for spell in own]
        first = own[0]
        if first.end is not None and first.start < earliest[number] and not voyage.plan.place:
            time = when(scenario, earliest[number])
            # This speaks of the first spell only: a later one, after an advance, is this plan's own doing.
            sentences.insert(1, tr("No plan can prevent it: fuel cannot be there before {time}.", time=time))
        elif first.end is not None and count < _MOST_SEARCHES:
            sentences += _remedy(voyage, number, hooks)
        elif first.end is not None:
            sentences.append(_UNKNOWN)
        lines.append(joined(" ", sentences))
    return lines + _left_out_lines(voyage.plan)


def _spell_sentence(plan: TimedPlan, spell: DrySpell) -> str:
    name = dredger_name(plan.scenario, spell.dredger)
    time = when(plan.scenario, spell.start)
    if spell.end is None:
        return tr("{name} runs dry after its delivery, at {time}: it gets too little to last.", name=name, time=time)
    return tr(
        "{name} runs dry at {time} for {duration}.", name=name, time=time, duration=duration(spell.end - spell.start)
    )


def _remedy(voyage: Voyage, number: int, hooks: Hooks) -> list[str]:
    """Whether another plan keeps a dredger working, and at what cost."""
    plan = voyage.plan
    scenario = plan.scenario
    try:
        other = rescue(plan, number, replace(hooks, time_limit=hooks.time_limit or _SEARCH_SECONDS, progress=None))
    except (Stopped, InputError):  # the second, where the sum of the criteria passes a limit
        return [_UNKNOWN]
    if other is None:
        return [tr("No plan can prevent it.")]
    if has_total(scenario) and (extra := saving(scenario, other.values, plan.values)) > 0:
        sentences: list[str] = [
            tr("Keeping it working would cost at least {amount} more in all.", amount=money(scenario, extra))
        ]
    else:
        sentences = [_ANOTHER_PLAN.say_in_all(scenario, plan.values, other.values)]
    if instead := sorted(_kept_waiting(sail(scenario, other, plan.events, plan.state)) - _kept_waiting(voyage)):
        sentences.append(tr("That plan leaves {names} dry instead.", names=names_text(scenario, instead, 3)))
    return sentences


def _kept_waiting(voyage: Voyage) -> set[int]:
    """The dredgers that stand dry until a delivery."""
    return {spell.dredger for spell in voyage.fuel.dry if spell.end is not None}


def _left_out_lines(plan: TimedPlan) -> list[str]:
    """A line for each dredger that gets no fuel, and runs dry before the tanker is home."""
    scenario = plan.scenario
    lines: list[str] = []
    for number in sorted(scenario.left_out):
        dry = scenario.dredger(number).dry
        if dry is not None and dry < plan.returns_at:
            name = dredger_name(scenario, number)
            time = when(scenario, dry)
            lines.append(tr("{name} gets no fuel on this trip, and runs dry at {time}.", name=name, time=time))
    return lines
