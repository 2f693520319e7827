"""The hints at a turn, in steps: what to look at, then the sum, then the answer."""

from fuelrun.training.cost_changes import CostChange, added_up, chief_entries, cost_changes
from fuelrun.training.debrief import entry_name, others, signed
from fuelrun.training.diagnosis import diagnose
from fuelrun.training.game import HINT_STEPS
from fuelrun.training.grades import Grader, Mistake, Turn
from fuelrun.training.kinds import KINDS
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import noun, totals, with_unit
from scenarios.model.drill import Drill
from scenarios.model.scenario import Direction, Scenario
from scenarios.text.messages import joined, layout, tr
from solvers.pareto.front import Point

_MOST_TERMS = 4


def hints(grader: Grader, turn: Turn) -> list[str]:
    """The hints at `turn`, one for each of `HINT_STEPS`."""
    drill = grader.drill
    pitfall = grader.pitfall(turn)
    name = dredger_name(drill.scenario, turn.dredger)
    if pitfall:
        kind = diagnose(drill, pitfall).kind
        best = _best_each_way(pitfall)
    else:
        kind = "left-waiting"
        best = grader.advice(turn)
    texts = [KINDS[kind].look_at(name=name), _sum_hint(drill, turn, best), _answer_hint(drill, name, best, pitfall)]
    return [
        tr("Hint {step} of {steps}: {hint}", step=step, steps=len(HINT_STEPS), hint=text)
        for step, text in enumerate(texts, 1)
    ]


def _best_each_way(pitfall: Mistake) -> dict[Direction, Point]:
    if pitfall.chosen == "out":
        return {"out": pitfall.remaining, "back": pitfall.target}
    return {"out": pitfall.target, "back": pitfall.remaining}


def _sum_hint(drill: Drill, turn: Turn, best: dict[Direction, Point]) -> str:
    """What serving the dredger at `turn` now, and not on the way back, changes on each criterion."""
    scenario = drill.scenario
    name = dredger_name(scenario, turn.dredger)
    entries = cost_changes(scenario, turn.known, best["back"].plan, best["out"].plan)
    sums = []
    for index in (0, 1):
        changed = [entry for entry in entries if entry.added[index]]
        if changed:
            sums.append(_criterion_sum(scenario, index, changed, turn.dredger))
    if not sums:
        return tr("Played well from here, serving {name} now changes nobody's cost.", name=name)
    sentence = tr("Played well from here, serving {name} now changes {sums}.", name=name, sums=joined("; ", sums))
    return joined(" ", [sentence, *_cap_sentence(drill, best)])


def _criterion_sum(scenario: Scenario, index: int, changed: list[CostChange], own: int) -> str:
    """The changes on criterion `index`, dredger `own` first, as in "idle cost: A -110, B +360, C +480 = +730"."""
    chief, rest = chief_entries(changed, own, _MOST_TERMS, (index,))
    terms = [(entry_name(scenario, entry), entry.added[index]) for entry in chief]
    if rest:
        terms.append((others(rest), added_up(scenario, rest)[index]))
    listed = joined(", ", [layout("{who} {change}", who=who, change=signed(change)) for who, change in terms])
    total = signed(added_up(scenario, changed)[index])
    return layout("{criterion}: {terms} = {total}", criterion=noun(scenario.pair[index]), terms=listed, total=total)


def _cap_sentence(drill: Drill, best: dict[Direction, Point]) -> list[str]:
    """The sentence on where the capped cost ends each way, if either way ends over the cap."""
    goal = drill.goal
    if not goal or all(point.values[goal.capped] <= goal.cap for point in best.values()):
        return []
    capped = drill.scenario.pair[goal.capped]
    out = with_unit(capped, best["out"].values[goal.capped])
    back = with_unit(capped, best["back"].values[goal.capped])
    return [tr("The capped cost ends at {out} if you do, and at {back} if not.", out=out, back=back)]


def _answer_hint(drill: Drill, name: str, best: dict[Direction, Point], pitfall: Mistake | None) -> str:
    if not pitfall:
        return tr("Either way for {name} keeps a best plan within reach.", name=name)
    if pitfall.chosen == "back":
        values = totals(drill.scenario, best["out"].values)
        return tr("Serve {name} now. From here you can still reach {totals}.", name=name, totals=values)
    values = totals(drill.scenario, best["back"].values)
    return tr("Serve {name} on the way back. From here you can still reach {totals}.", name=name, totals=values)
