"""fuelrun risk"""

from dataclasses import replace
from typing import Annotated

from typer import Option

from fuelrun.export.documents import risk_document
from fuelrun.wording.fronts import front_status
from fuelrun.wording.risks import risk_report
from scenarios.model.scenario import Scenario
from scenarios.text.messages import joined, layout, plural, tr
from solvers.analysis.risk import Uncertainty
from solvers.analysis.risk_limits import risk_within_limits
from solvers.control import Hooks
from solvers.pareto.front import Reason
from solvers.pareto.pick import recommended
from tui.cli.choice import Choice, read_choice, solved
from tui.cli.options import Json, Seed, read_limits, read_scenario
from tui.cli.output import show, show_json, warn, working
from tui.cli.signatures import groups

_USUAL = Uncertainty()
_CUT_SHORT = {"time limit": tr("Cut short by the time limit."), "memory limit": tr("Cut short by the memory limit.")}


def _read_uncertainty(
    runs: Annotated[int, Option(metavar="N", help=tr("How many stretched trips."))] = _USUAL.runs,
    seed: Seed = 0,
    travel_spread: Annotated[float, Option(metavar="X", help=tr("How legs vary; 0.1 is 10%."))] = _USUAL.travel_spread,
    service_spread: Annotated[float, Option(metavar="X", help=tr("How services vary."))] = _USUAL.service_spread,
) -> Uncertainty:
    return Uncertainty(runs=runs, seed=seed, travel_spread=travel_spread, service_spread=service_spread)


@groups(scenario=read_scenario, choice=read_choice, uncertainty=_read_uncertainty, limits=read_limits)
def command(scenario: Scenario, choice: Choice, uncertainty: Uncertainty, limits: Hooks, as_json: Json = False) -> None:
    """Sail the chosen plan through randomly stretched trips or, if none is chosen, every plan of the front."""
    front = None
    if choice.outbound is not None:
        chosen = choice.named(scenario)
    else:
        front = solved(scenario, limits.share(0.5))
        if choice.given:
            index = choice.index(front)
        else:
            index = recommended(front)
        chosen = front[index].plan
    whole_front = None
    plans_asked = 1
    if front and not choice.given:
        whole_front = front
        plans_asked = len(front)
    with working(tr("Sailing"), limits) as hooks:
        plans, runs, reason = risk_within_limits(scenario, chosen, whole_front, uncertainty, hooks)
    made = replace(uncertainty, runs=runs)
    undone = _undone(reason, runs, uncertainty.runs, plans_asked - len(plans))
    if not as_json:
        if len(plans) == 1:
            index = 0
        show([*risk_report(scenario, plans, made, index), *undone])
        return
    for sentence in undone:
        warn(sentence)
    if front and front.reason:
        undone.insert(0, layout("{status}.", status=front_status(front, timed=False)))
        reason = reason or front.reason
    document = risk_document(scenario, plans, made)
    document["complete"] = not reason
    if reason:
        document["reason"] = reason
    show_json(document | {"undone": undone, "runs_asked": uncertainty.runs, "plans_asked": plans_asked})


def _undone(reason: Reason | None, runs: int, runs_asked: int, plans_left_out: int) -> list[str]:
    """One paragraph on what a limit has left undone, or none if all was done."""
    sentences: list[str] = []
    if reason:
        sentences.append(_CUT_SHORT[reason])
    if runs < runs_asked:
        sentences.append(
            plural(
                "These figures are of {count:,} run, and not of the {asked:,} asked for.",
                "These figures are of {count:,} runs, and not of the {asked:,} asked for.",
                runs,
                asked=runs_asked,
            )
        )
    if plans_left_out:
        sentences.append(
            plural(
                "Only the recommended plan was sailed, and not the {count:,} other of the front.",
                "Only the recommended plan was sailed, and not the {count:,} others of the front.",
                plans_left_out,
            )
        )
    if not sentences:
        return []
    return [joined(" ", sentences)]
