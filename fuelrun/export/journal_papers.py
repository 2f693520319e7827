"""The papers of a trip that has begun: the journal's true figures, with the saved plan's beside them."""

from dataclasses import replace

from fuelrun.export.brief import Brief
from fuelrun.export.plan_order import PlanOrder, event_note, verdict_sentence
from fuelrun.export.voyage_order import time_cell
from fuelrun.journal.new_plan import new_plan_for
from fuelrun.journal.outcome_words import (
    dryness_sentences,
    fuel_sentences,
    homecoming_sentence,
    outcome_sentences,
    stop_sentences,
)
from fuelrun.journal.status import Status
from fuelrun.journal.status_words import new_plan_sentence, warnings
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.diagram import track
from fuelrun.wording.language import Language, translated
from fuelrun.wording.numbers import costs, when
from fuelrun.wording.plans import plan_text
from fuelrun.wording.text import safe
from scenarios.text.messages import in_context, tr
from solvers.control import Hooks

_MOST_NAMED = 20
_PATIENCE = 5  # seconds of search for a new plan, unless a limit is given


def journal_brief(status: Status, saved: Sailing, language: Language, hooks: Hooks) -> Brief:
    """The brief on how a trip has gone. `saved` is its plan as it was saved, sailed and checked."""
    scenario = status.scenario

    def said(lines: list[str]) -> list[str]:
        return [translated(line, language) for line in lines]

    sections = {
        tr("Who runs dry"): dryness_sentences(status),
        tr("The stops"): stop_sentences(status),
        tr("Warnings"): warnings(status),
    }
    mismatches = len(status.sailing.mismatches) + len(saved.mismatches)
    return Brief(
        language=language,
        title=translated(tr("Brief: {name}", name=safe(scenario.name)), language),
        lead=said(outcome_sentences(status)),
        facts=said(_facts(status, language, hooks)),
        sections={translated(heading, language): said(lines) for heading, lines in sections.items() if lines},
        verdict=translated(verdict_sentence(scenario, mismatches, status.sailing.shortfalls), language),
        verified=status.sailing.verified and saved.verified,
    )


def _facts(status: Status, language: Language, hooks: Hooks) -> list[str]:
    scenario = status.scenario
    plan = status.outcome.plan
    facts: list[str] = []
    if not status.is_over:
        facts.append(tr("So far: {costs}.", costs=costs(scenario, status.so_far)))
    facts.append(tr("The plan: {plan}.", plan=plan_text(scenario, plan, _MOST_NAMED * len(plan.trips))))
    facts += [tr("A new plan was adopted at {time}.", time=when(scenario, one.time)) for one in status.journal.adopted]
    tankers = sorted({*plan.sailing_tankers, *status.journal.planned.sailing_tankers})
    facts += [homecoming_sentence(status, tanker) for tanker in tankers]
    facts += fuel_sentences(status)
    facts += [event_note(scenario, event, language) for event in status.events]
    if hooks.time_limit is None:
        hooks = replace(hooks, time_limit=_PATIENCE)
    replanning = new_plan_for(status, hooks)
    if replanning:
        facts.append(new_plan_sentence(replanning))
    return facts


def beside_the_journal(order: PlanOrder, status: Status) -> PlanOrder:
    """The first `order` of a trip that is over, marked as such, with what came of it."""
    language = order.language
    plan = order.voyage.plan
    tanker = plan.trips[0].tanker
    trips = [*plan.trips, *status.plan.trips_of(tanker)]
    dredgers = frozenset(number for trip in trips for number in trip.members)
    heading = tr("The trip is over, and this order is the plan as it was saved. By the journal:")
    cautions = [heading, *stop_sentences(status, dredgers), homecoming_sentence(status, tanker)]
    cautions += dryness_sentences(status)
    notes = [*cautions, *outcome_sentences(status)]
    facts = list(order.facts)
    home = status.home(tanker)
    if home is not None:
        name = in_context("order", "THE TRIP IS OVER. Home by the journal")
        facts.append((translated(name, language), time_cell(order.start, home)))
        order = replace(order, sailed=track(status.voyage.of_tanker(tanker)))
    return replace(
        order,
        facts=facts,
        cautions=[*order.cautions, *(translated(line, language) for line in cautions)],
        notes=[*order.notes, *(translated(line, language) for line in notes)],
    )
