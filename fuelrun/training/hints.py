"""The hints at a turn, in steps: what to look at, then the sum, then the answer."""

from fuelrun.training.debrief import entry_name, others, signed
from fuelrun.training.diagnosis import diagnose
from fuelrun.training.game import HINT_STEPS
from fuelrun.training.grades import Grader, Mistake, Turn
from fuelrun.training.kinds import KINDS
from fuelrun.training.ledger import added_up, chief_entries, ledger
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import noun, totals, with_unit
from scenarios.model.drill import Drill
from scenarios.model.scenario import Direction
from scenarios.text.messages import joined, layout, tr
from solvers.pareto.front import Point

_MOST_TERMS = 4


def hints(grader: Grader, turn: Turn) -> list[str]:
    """One for each of `HINT_STEPS`."""
    drill, pitfall = grader.drill, grader.pitfall(turn)
    name = dredger_name(drill.scenario, turn.dredger)
    kind = diagnose(drill, pitfall).kind if pitfall else "left-waiting"
    best = _best_each_way(pitfall) if pitfall else grader.advice(turn)
    texts = [KINDS[kind].look_at(name=name), _sum(drill, turn, best), _answer(drill, name, best, pitfall)]
    return [
        tr("Hint {step} of {steps}: {hint}", step=step, steps=len(HINT_STEPS), hint=text)
        for step, text in enumerate(texts, 1)
    ]


def _best_each_way(pitfall: Mistake) -> dict[Direction, Point]:
    if pitfall.chosen == "out":
        return {"out": pitfall.remaining, "back": pitfall.target}
    return {"out": pitfall.target, "back": pitfall.remaining}


def _sum(drill: Drill, turn: Turn, best: dict[Direction, Point]) -> str:
    """As in "idle cost: A -110, B +360, C +480 = +730"."""
    scenario = drill.scenario
    name = dredger_name(scenario, turn.dredger)
    entries = ledger(scenario, turn.known, best["back"].plan, best["out"].plan)
    sums = []
    for index, criterion in enumerate(scenario.pair):
        if changed := [entry for entry in entries if entry.added[index]]:
            chief, rest = chief_entries(changed, turn.dredger, _MOST_TERMS, (index,))
            terms = [(entry_name(scenario, entry), entry.added[index]) for entry in chief]
            if rest:
                terms.append((others(rest), added_up(scenario, rest)[index]))
            listed = joined(", ", [layout("{who} {change}", who=who, change=signed(change)) for who, change in terms])
            total = signed(added_up(scenario, changed)[index])
            sums.append(layout("{criterion}: {terms} = {total}", criterion=noun(criterion), terms=listed, total=total))
    if not sums:
        return tr("Played well from here, serving {name} now changes nobody's cost.", name=name)
    sentence = tr("Played well from here, serving {name} now changes {sums}.", name=name, sums=joined("; ", sums))
    return joined(" ", [sentence, *_cap_sentence(drill, best)])


def _cap_sentence(drill: Drill, best: dict[Direction, Point]) -> list[str]:
    """Only where the cap decides the matter."""
    goal = drill.goal
    if not goal or all(point.values[goal.capped] <= goal.cap for point in best.values()):
        return []
    capped = drill.scenario.pair[goal.capped]
    out, back = (with_unit(capped, point.values[goal.capped]) for point in (best["out"], best["back"]))
    return [tr("The capped cost ends at {out} if you do, and at {back} if not.", out=out, back=back)]


def _answer(drill: Drill, name: str, best: dict[Direction, Point], pitfall: Mistake | None) -> str:
    if not pitfall:
        return tr("Either way for {name} keeps a best plan within reach.", name=name)
    if pitfall.chosen == "back":
        values = totals(drill.scenario, best["out"].values)
        return tr("Serve {name} now. From here you can still reach {totals}.", name=name, totals=values)
    values = totals(drill.scenario, best["back"].values)
    return tr("Serve {name} on the way back. From here you can still reach {totals}.", name=name, totals=values)
