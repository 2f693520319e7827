"""A page for the manager: the plan chosen, what it saves, the next best, and who runs dry."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from html import escape
from time import monotonic

from fuelrun.export.page import page, verdict_box
from fuelrun.export.plan_order import event_note, verdict_sentence
from fuelrun.planning.dryness import dryness_lines
from fuelrun.planning.sailing import Sailing
from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.language import Language, translated
from fuelrun.wording.numbers import costs, duration, money, when
from fuelrun.wording.plans import CUT_SHORT, plan_text, words_for
from fuelrun.wording.reasons import reasons
from fuelrun.wording.shifts import idle_sentences
from fuelrun.wording.text import safe
from fuelrun.wording.worth import baseline_sentence, cheaper_sentence, worth_sentence
from scenarios.model.plan import TimedPlan
from scenarios.text.messages import joined, plural, tr, unfilled
from sim.log import Voyage
from solvers.analysis.worth import baseline
from solvers.control import Hooks
from solvers.pareto.front import Front
from solvers.pareto.pick import next_best
from solvers.pareto.totals import has_total, saving

_NEXT_BEST = 3
_MOST_NAMED = 20
_SHIFT_SECONDS = 5  # for all the searches for a plan that keeps a dredger working
_AGAINST_THE_CHOICE = ChangeSentences(
    trades=unfilled("It saves {saved} for {added}."),
    saves=unfilled("It saves {saved}."),
    costs=unfilled("It costs {added}."),
    same=unfilled("It costs the same."),
)


@dataclass(frozen=True)
class Brief:
    """What a brief says, before any format. All of its words are already in `language`."""

    language: Language
    title: str
    lead: list[str]  # the choice and its saving
    facts: list[str]
    sections: dict[str, list[str]]  # by heading
    verdict: str
    verified: bool


def make_brief(sailing: Sailing, front: Front, language: Language, hooks: Hooks) -> Brief:
    """The brief on the plan of `sailing`.

    `front` holds the best plans under the sailing's own events, from its own position. `hooks` limit the searches for
    a plan that would keep a dredger working.
    """
    voyage = sailing.voyage
    plan = voyage.plan
    scenario = sailing.plan.scenario
    in_order = baseline(scenario, plan.events, plan.state)
    described = plan_text(scenario, plan, _MOST_NAMED * len(plan.trips))
    lead = [tr("The plan: {plan}.", plan=described), worth_sentence(in_order, plan.values)]
    facts = [
        tr("Costs of this plan: {costs}.", costs=costs(scenario, plan.values)),
        baseline_sentence(in_order),
        _standing(front, plan),
    ]
    for course in voyage.courses:
        facts += _tanker_facts(voyage.of_tanker(course.tanker))
    facts += idle_sentences(plan)
    facts += [event_note(scenario, event, language) for event in plan.events]
    if scenario.several_trips:
        hooks = _shift_hooks(hooks, front)
    dry = dryness_lines(voyage, hooks)
    if voyage.fuel.tanks and not dry:
        dry = [tr("Nobody runs dry.")]
    sections = {
        tr("Why some wait for the way back"): reasons(plan),
        tr("The next best"): [_rival_line(front, index, plan) for index in next_best(front, plan.values, _NEXT_BEST)],
        tr("Who runs dry"): dry,
    }

    def said(lines: list[str]) -> list[str]:
        return [translated(line, language) for line in lines if line]

    return Brief(
        language=language,
        title=translated(_title(plan), language),
        lead=said(lead),
        facts=said(facts),
        sections={translated(heading, language): said(lines) for heading, lines in sections.items() if lines},
        verdict=translated(verdict_sentence(scenario, len(sailing.mismatches), sailing.shortfalls), language),
        verified=sailing.verified,
    )


def _shift_hooks(hooks: Hooks, front: Front) -> Hooks:
    """`hooks` with one deadline for all the searches in a shift.

    Each search is a whole solve, and counts only if it is proven. So none is given time where `front` was not.
    """
    deadline = monotonic()
    if front.complete:
        deadline += hooks.time_limit or _SHIFT_SECONDS

    def cancelled() -> bool:
        return monotonic() >= deadline or bool(hooks.cancelled and hooks.cancelled())

    return replace(hooks, cancelled=cancelled)


def _title(plan: TimedPlan) -> str:
    name = safe(plan.scenario.name)
    if plan.place:
        return tr("Brief for the rest of the trip: {name}", name=name)
    return tr("Brief: {name}", name=name)


def _standing(front: Front, plan: TimedPlan) -> str:
    """Whether some plan costs less than `plan`, as far as `front` can tell."""
    if cheaper := cheaper_sentence(front, plan.values):
        return cheaper
    if front.reason == "heuristic":
        return words_for(plan.scenario).unproven
    if not front.complete:
        return CUT_SHORT
    if has_total(plan.scenario):
        return tr("No plan costs less.")
    if len(front) == 1 and front[0].values == plan.values:
        return tr("One plan is best on both criteria, so there is nothing to trade off.")
    return tr("The two criteria cannot be added, so no plan is the cheapest.")


def _tanker_facts(voyage: Voyage) -> Iterator[str]:
    """How long a tanker is out, and what it spends on reloading and waiting. `voyage` is that tanker's alone."""
    scenario = voyage.plan.scenario
    [course] = voyage.courses
    times = {"start": when(scenario, voyage.begins), "end": when(scenario, voyage.plan.returns_at)}
    name = scenario.river.tankers[course.tanker - 1].name
    if name:
        yield tr("The tanker {name} is out from {start} to {end}.", name=safe(name), **times)
    elif len(scenario.river.tankers) > 1:
        yield tr("Tanker {number} is out from {start} to {end}.", number=course.tanker, **times)
    else:
        yield tr("The tanker is out from {start} to {end}.", **times)
    if len(course.trips) > 1:
        yield plural("It makes {count} trip.", "It makes {count} trips.", len(course.trips))
    reloading = sum(trip.departs - trip.reloads for trip in course.trips if trip.reloads is not None)
    if reloading:
        yield tr("It spends {duration} reloading.", duration=duration(reloading))
    waits = (
        ("lock", unfilled("It waits {duration} at locks.")),
        ("berth", unfilled("It waits {duration} alongside, until dredgers can take fuel.")),
        ("hours", unfilled("It lies up for {duration}, outside its own hours.")),
    )
    for cause, sentence in waits:
        minutes = sum(wait.end - wait.start for wait in voyage.waits if wait.cause == cause)
        if minutes:
            yield sentence(duration=duration(minutes))


def _rival_line(front: Front, index: int, chosen: TimedPlan) -> str:
    """Plan `index` of `front`, and how it compares with the one `chosen`."""
    scenario = front.scenario
    point = front[index]
    described = tr(
        "Plan {number}, {plan}: {costs}.",
        number=index + 1,
        plan=plan_text(scenario, point.plan),
        costs=costs(scenario, point.values),
    )
    if has_total(scenario):
        extra = saving(scenario, point.values, chosen.values)
        if extra > 0:
            return joined(" ", [described, tr("It costs {amount} more.", amount=money(scenario, extra))])
    return joined(" ", [described, _AGAINST_THE_CHOICE.say_in_all(scenario, chosen.values, point.values)])


def brief_text(brief: Brief) -> str:
    """`brief` as plain text."""
    lines = [brief.title, "", *brief.lead, *brief.facts]
    for heading, items in brief.sections.items():
        lines += ["", heading, *(f"- {item}" for item in items)]
    return "\n".join([*lines, "", brief.verdict]) + "\n"


def brief_page(brief: Brief) -> str:
    """`brief` as a whole HTML page."""
    body = [f'<p class="lead">{escape(line)}</p>' for line in brief.lead]
    body += [f"<p>{escape(line)}</p>" for line in brief.facts]
    for heading, items in brief.sections.items():
        body += [f"<h2>{escape(heading)}</h2>\n<ul>", *(f"<li>{escape(item)}</li>" for item in items), "</ul>"]
    return page(brief.title, brief.language, [*body, verdict_box(brief.verdict, brief.verified)])
