"""A load that is too small, and how it is shared out, in words."""

from typing import TYPE_CHECKING

from fuelrun.planning.loads import Load
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import figure
from fuelrun.wording.text import listing
from fuelrun.wording.voyages import by_tanker, mismatch_sentence, verdict
from scenarios.model.scenario import Scenario
from scenarios.text.messages import joined, layout, tr

if TYPE_CHECKING:  # a command that only solves or sails does not wait for the replanner
    from fuelrun.planning.replanner import Replanning
    from fuelrun.planning.short_load import Cut

_MOST_CUTS = 4


def load_figures(load: Load) -> dict[str, str]:
    """The fields for a sentence on `load`."""
    return {"needed": figure(load.needed), "aboard": figure(load.aboard)}


def shortfall_sentence(scenario: Scenario, load: Load) -> str:
    """What a trip needs, and what it has."""
    sentence = tr("The calls that are left need {needed} L, and only {aboard} L are aboard.", **load_figures(load))
    return by_tanker(scenario, load.tanker, sentence)


def shortfall_verdict(scenario: Scenario, loads: tuple[Load, ...]) -> str:
    """That a plan is not verified, since these `loads` are too small for it."""
    sentences = [shortfall_sentence(scenario, load) for load in loads]
    return tr("NOT verified: there is not enough fuel. {figures}", figures=joined(" ", sentences))


def fault_lines(sailing: Sailing) -> list[str]:
    """Why a sailing is not verified. There are no lines if it is."""
    scenario = sailing.plan.scenario
    lines = []
    if sailing.shortfalls:
        lines.append(shortfall_verdict(scenario, sailing.shortfalls))
    if sailing.mismatches:
        lines.append(verdict(sailing.plan, sailing.mismatches))
        lines += [layout("  - {problem}", problem=mismatch_sentence(scenario, one)) for one in sailing.mismatches]
    return lines


def sharing_sentences(replanning: "Replanning") -> list[str]:
    """What is short, and what every new plan cuts. There are none where the fuel is enough."""
    if not replanning.cuts:
        return []
    return [
        *(shortfall_sentence(replanning.scenario, load) for load in replanning.shortfalls),
        tr("Every plan here shares that out, and so does carrying on:"),
        *(layout("  - {problem}", problem=_cut_sentence(replanning, cut)) for cut in replanning.cuts),
    ]


def sharing_line(replanning: "Replanning") -> str:
    """The same in one short paragraph, for a screen that lists the new litres anyway."""
    shortfalls = [shortfall_sentence(replanning.scenario, load) for load in replanning.shortfalls]
    cuts = [
        tr("{name} to {litres} L", name=dredger_name(replanning.scenario, cut.dredger), litres=figure(cut.gets))
        for cut in replanning.cuts
    ]
    return joined(" ", [*shortfalls, tr("Every plan here cuts {cuts}.", cuts=listing(cuts, _MOST_CUTS))])


def _cut_sentence(replanning: "Replanning", cut: "Cut") -> str:
    fields = {"name": dredger_name(replanning.scenario, cut.dredger), "owed": figure(cut.owed)}
    if cut.gets:
        return tr("{name} gets {litres} L in place of {owed} L.", litres=figure(cut.gets), **fields)
    if replanning.state.dredger(cut.dredger).waiting:
        return tr("{name} gets nothing in place of {owed} L, and is only the place to turn at.", **fields)
    return tr("{name} gets nothing in place of {owed} L, and its call is dropped.", **fields)
