"""Dividing the dredgers afresh, in words: whether it would pay, and who moves where."""

from fuelrun.planning.replanner import Replanning
from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import figure, money
from fuelrun.wording.plans import tanker_name
from scenarios.model.plan import Plan
from scenarios.model.scenario import Scenario
from scenarios.text.messages import joined, plural, tr, unfilled
from scenarios.timetable.redivision import TripName
from solvers.pareto.totals import has_total, saving

_AFRESH = ChangeSentences(
    trades=unfilled("Dividing the dredgers afresh would save {saved} for {added}."),
    saves=unfilled("Dividing the dredgers afresh would save {saved}."),
    costs=unfilled("Dividing the dredgers afresh would cost {added}."),
    same=unfilled("Dividing the dredgers afresh would cost the same."),
)


def redivision_sentences(replanning: Replanning) -> list[str]:
    """What dividing afresh would save against carrying on, if it has been found to beat every plan that does not."""
    afresh = replanning.redivided
    if not afresh or not replanning.carry_on:
        return []
    scenario = replanning.scenario
    now = replanning.carry_on.values
    values = afresh.recommended.values
    if has_total(scenario):
        return [_AFRESH.saves(saved=money(scenario, saving(scenario, now, values)))]
    return [_AFRESH.say(scenario, now, values)]


def move_sentences(replanning: Replanning, chosen: Plan) -> list[str]:
    """Who moves where under a plan of the front: a sentence for each trip that gives dredgers to another."""
    scenario = replanning.scenario
    moves = replanning.moves(chosen)
    names: dict[tuple[TripName, TripName], list[str]] = {}
    for move in moves:
        names.setdefault((move.old, move.new), []).append(dredger_name(scenario, move.dredger))
    sentences: list[str] = [
        plural(
            "{names} moves from {old} to {new}.",
            "{names} move from {old} to {new}.",
            len(own),
            names=joined(", ", own),
            old=_trip_phrase(scenario, old),
            new=_trip_phrase(scenario, new),
        )
        for (old, new), own in sorted(names.items())
    ]
    regained = replanning.regained(chosen)
    for cut in replanning.cuts:
        if cut.dredger in regained:
            sentences.append(
                tr(
                    "That leaves more fuel for {name}: it gets {litres} L of its {owed} L.",
                    name=dredger_name(scenario, cut.dredger),
                    litres=figure(cut.gets + regained[cut.dredger]),
                    owed=figure(cut.owed),
                )
            )
    for name in sorted({move.new for move in moves}):
        tanker = replanning.state.tanker(name.tanker)
        is_under_way = tanker.place and name.trip == tanker.trips_done + 1
        if is_under_way and tanker.aboard is None:
            doubt = tr(
                "{tanker} has no capacity given: check that it has the fuel aboard.",
                tanker=tanker_name(scenario, name.tanker),
            )
            sentences.append(doubt)
    return sentences


def _trip_phrase(scenario: Scenario, name: TripName) -> str:
    """A trip by its tanker or its number, or by both where one would not tell it."""
    tankers = scenario.river.tankers
    if len(tankers) == 1:
        return tr("trip {number}", number=name.trip)
    tanker = tanker_name(scenario, name.tanker)
    if tankers[name.tanker - 1].trips == 1:
        return tanker
    return tr("{tanker} (trip {number})", tanker=tanker, number=name.trip)
