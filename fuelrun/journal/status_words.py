"""A trip's status, and a new plan for it, in words and rows."""

from collections.abc import Iterator
from math import ceil, floor

from fuelrun.journal.facts import Source
from fuelrun.journal.status import Status, TankerStatus
from fuelrun.planning.load_words import fault_lines, load_figures, sharing_sentences
from fuelrun.planning.redivision_words import move_sentences, redivision_sentences
from fuelrun.planning.replanner import Replanning
from fuelrun.planning.reports import where_sentence
from fuelrun.planning.sailing import Sailing
from fuelrun.planning.short_load import plan_leaves_out
from fuelrun.wording.change import ChangeSentences
from fuelrun.wording.diagram import km_of
from fuelrun.wording.fronts import dredger_name, front_status, front_table
from fuelrun.wording.numbers import amount, clock, costs, duration, figure, litres, money, signed_span, title, when
from fuelrun.wording.plans import plan_text, tanker_name
from fuelrun.wording.table import Headers, Report, Table, numeric
from fuelrun.wording.text import safe, short
from fuelrun.wording.voyages import (
    by_tanker,
    event_sentences,
    voyage_warnings,
    way_word,
)
from fuelrun.wording.waits import wait_label
from scenarios.model.scenario import Scenario
from scenarios.text.messages import in_context, joined, layout, tr, unfilled
from sim.replay import TankerFrame
from solvers.pareto.totals import has_total, saving

SOURCE_WORDS: dict[Source, str] = {
    "reported": in_context("a stop", "reported"),
    "assumed": in_context("a stop", "assumed"),
    "expected": in_context("a stop", "expected"),
}
_NEW_PLAN = ChangeSentences(
    trades=unfilled("A new plan would save {saved} for {added}."),
    saves=unfilled("A new plan would save {saved}."),
    costs=unfilled("A new plan would cost {added}."),
    same=unfilled("A new plan would cost the same."),
)


def status_report(status: Status, replanning: Replanning | None) -> Report:
    """The screen of `status`. `replanning` is None once the trip is over."""
    scenario = status.scenario
    report: Report = [tr("{name}, at {time}", name=safe(scenario.name), time=when(scenario, status.time))]
    report += [sentence for tanker in status.tankers for sentence in tanker_sentences(status, tanker)]
    report += event_sentences(scenario, status.events)
    if status.journal.adopted:
        report.append(tr("A new plan was adopted at {time}.", time=when(scenario, status.journal.adopted[-1].time)))
    report += [status_table(status), *dry_sentences(status), *cost_sentences(status)]
    if replanning:
        report += [new_plan_sentence(replanning), *redivision_sentences(replanning)]
    return [*report, *fault_lines(status.sailing)]


def lateness(minutes: int | None) -> str:
    """So many `minutes` behind the plan, in words. None is for something that the plan did not have."""
    if minutes is None:
        return tr("not in the plan")
    if not minutes:
        return tr("on time")
    if minutes > 0:
        return tr("{duration} late", duration=duration(minutes))
    return tr("{duration} early", duration=duration(-minutes))


def tanker_sentences(status: Status, tanker: TankerStatus) -> list[str]:
    """Sentences on where a tanker is, and what comes next for it."""
    scenario = status.scenario
    number = tanker.afloat.tanker
    home = {"time": when(scenario, tanker.home), "late": lateness(tanker.home_late)}
    if tanker.home <= status.time:
        reported = any(
            one.tanker == number and one.kind == "home" and one.time == tanker.home for one in status.journal.facts
        )
        if reported:
            return [by_tanker(scenario, number, tr("Home since {time}, {late}.", **home))]
        return [by_tanker(scenario, number, tr("Should be home since {time}, {late}.", **home))]
    coming = [tr("Home at {time}, {late}.", **home)]
    if stop := tanker.next_stop:
        fields = {"name": short(stop.name), "time": when(scenario, stop.completes), "late": lateness(tanker.late)}
        coming.insert(0, tr("Next: {name}, served by {time}, {late}.", **fields))
    where = _place_sentence(scenario, tanker.afloat)
    if wait := tanker.afloat.wait:
        where = layout("{where} {wait}.", where=where, wait=wait_label(scenario, wait))
    return [by_tanker(scenario, number, where), joined(" ", coming)]


def _place_sentence(scenario: Scenario, afloat: TankerFrame) -> str:
    if afloat.stage == "reloading":
        return tr("Should be reloading at the base.")
    if afloat.stage != "under way":
        return tr("Should be at the base.")
    if afloat.serving:
        return tr("Should be serving {name}.", name=dredger_name(scenario, afloat.serving))
    place = _place_phrase(scenario, afloat.place)
    if afloat.heading == "out":
        return tr("Should be {place}, on the way out.", place=place)
    return tr("Should be {place}, on the way back.", place=place)


def _place_phrase(scenario: Scenario, place: float) -> str:
    """A `place` on the river by its kilometre or, where there are none, by the dredgers that are next to it."""
    km = km_of(scenario, place)
    if km is not None:
        return tr("at km {km}", km=round(km))
    side = scenario.sides[-1]
    if place < 0:
        side = scenario.sides[0]
    names = [tr("the base"), *(dredger_name(scenario, number) for number in side)]
    near = floor(abs(place))
    far = ceil(abs(place))
    if near == far:
        return tr("at {place}", place=names[near])
    return tr("between {near} and {far}", near=names[near], far=names[far])


def status_table(status: Status) -> Table:
    """A row for each stop, with its planned time beside the one reported or expected."""
    plan = status.outcome.plan
    scenario = status.scenario
    headers: Headers = [
        numeric(tr("#")),
        tr("Dredger"),
        tr("Tanker"),
        tr("Way"),
        numeric(tr("Litres")),
        numeric(tr("Planned")),
        numeric(tr("Completes")),
        numeric(in_context("minutes behind the plan", "Later")),
        "",
        *(numeric(title(criterion)) for criterion in scenario.pair),
    ]
    rows = []
    for stop, source, planned, _ in status.stops:
        tanker = planned_time = later = ""
        if len(plan.tankers) > 1:
            tanker = tanker_name(scenario, stop.tanker)
        if planned is not None:
            planned_time = clock(scenario, planned)
            later = signed_span(stop.completes - planned)
        call = [str(stop.dredger), short(stop.name), tanker, way_word(plan, stop), figure(stop.litres)]
        times = [planned_time, clock(scenario, stop.completes), later]
        rows.append([*call, *times, SOURCE_WORDS[source], *map(amount, stop.penalties)])
    return Table(headers, rows).without_empty_columns()


def dry_sentences(status: Status) -> list[str]:
    """A sentence for each dry spell. Those that the saved plan did not foresee come first."""
    scenario = status.scenario
    sentences: list[str] = []
    for spell, is_new in sorted(status.dry, key=lambda pair: not pair[1]):
        end = spell.end or 0
        if end <= status.time:
            sentence = unfilled("{name} stood dry from {time}, for {duration}.")
        elif spell.start <= status.time:
            sentence = unfilled("{name} has been dry since {time}, and will be for {duration} in all.")
        elif is_new:
            sentence = unfilled("{name} will now run dry at {time}, for {duration}.")
        else:
            sentence = unfilled("{name} will run dry at {time}, for {duration}.")
        name = dredger_name(scenario, spell.dredger)
        time = when(scenario, spell.start)
        sentences.append(sentence(name=name, time=time, duration=duration(end - spell.start)))
    if status.voyage.fuel.tanks and not sentences and not status.outcome.missed:
        return [tr("Nobody runs dry before being served.")]
    return sentences


def cost_sentences(status: Status) -> list[str]:
    """What the trip has cost so far, what it will in all, and what was planned."""
    scenario = status.scenario
    return [
        tr("So far: {costs}.", costs=costs(scenario, status.so_far)),
        tr("The whole trip: {costs}.", costs=costs(scenario, status.values)),
        tr("Planned: {totals}.", totals=costs(scenario, status.planned)),
    ]


def warnings(status: Status) -> list[str]:
    """Whatever is amiss: a dredger that gets no fuel, or too little, a tank that overflows, a change of the clocks."""
    return list(_warnings(status))


def _warnings(status: Status) -> Iterator[str]:
    scenario = status.scenario
    voyage = status.voyage
    levels = status.final_levels
    dropped = plan_leaves_out(scenario, status.plan)
    not_called_at = {number for timing in status.account.timings if timing.turned_back for number in timing.not_made}
    for missed in status.outcome.missed:
        name = dredger_name(scenario, missed.dredger)
        left = levels.get(missed.dredger)
        if missed.dredger in dropped:
            warning = unfilled("{name} was dropped for want of fuel; its cost is counted until {time}")
        elif missed.dredger in not_called_at:
            warning = unfilled(
                "{name} gets no more fuel on this trip, which turned back; its cost is counted until {time}"
            )
        else:
            warning = unfilled(
                "{name} was passed for good at {time}, and gets no more fuel on this trip; "
                "its cost is counted until then"
            )
        yield warning(name=name, time=when(scenario, missed.time))
        if left and left.tank.dry is not None:
            time = when(scenario, left.tank.dry)
            yield tr("{name} is dry from {time} until another trip serves it", name=name, time=time)
    for number, level in voyage.fuel.overflows:
        tank = scenario.dredger(number).tank or 0
        yield tr(
            "the tank of {name} would overflow by {litres} L: it holds {tank} L",
            name=dredger_name(scenario, number),
            litres=litres(max(level - tank, 1)),
            tank=figure(tank),
        )
    yield from _load_warnings(status)
    yield from voyage_warnings(voyage)


def _load_warnings(status: Status) -> Iterator[str]:
    """Each trip that has too little for its calls, or is said to have delivered more than it can have had."""
    scenario = status.scenario
    for load in status.sailing.shortfalls:
        warning = tr(
            "the deliveries come to {litres} L more than is aboard: {needed} L are needed, and {aboard} L are left",
            litres=litres(load.lacking),
            **load_figures(load),
        )
        yield by_tanker(scenario, load.tanker, warning)
    for number, tanker in enumerate(scenario.river.tankers, 1):
        if tanker.capacity is not None and (excess := status.account.books.overdrawn(number)):
            warning = tr("the deliveries so far come to {litres} L more than was aboard", litres=litres(excess))
            yield by_tanker(scenario, number, warning)


def new_plan_sentence(replanning: Replanning) -> str:
    """Whether a new plan is needed and, if not, whether one would pay."""
    if replanning.cuts:
        return tr("A new plan is needed, to share out what is aboard.")
    return _saving_sentence(replanning)


def _saving_sentence(replanning: Replanning) -> str:
    """Whether a new plan would pay against carrying on, and by how much."""
    assert replanning.carrying_on
    front = replanning.whole_front
    now = replanning.carrying_on.values
    if (index := replanning.better) is None:
        if front.complete and replanning.redivided:
            return tr("No new plan would pay with each dredger on its trip.")
        if front.complete:
            return tr("No new plan would pay.")
        return tr("No new plan that would pay has been found, but the search was cut short.")
    if has_total(front.scenario):
        return _NEW_PLAN.saves(saved=money(front.scenario, saving(front.scenario, now, front[index].values)))
    return _NEW_PLAN.say(front.scenario, now, front[index].values)


def journal_replanning_report(replanning: Replanning, chosen: Sailing | None) -> Report:
    """A journal's new plans as text, with values for the whole trip, and savings against carrying on."""
    assert replanning.carrying_on
    assert replanning.paid
    front = replanning.whole_front
    scenario = replanning.scenario
    report: Report = [safe(scenario.name), where_sentence(replanning), *event_sentences(scenario, replanning.events)]
    report += [
        *sharing_sentences(replanning),
        tr("{status}. Values are for the whole trip.", status=front_status(front)),
        front_table(front, replanning.carrying_on.voyage.plan),
        tr("Already paid: {costs}.", costs=costs(scenario, replanning.paid)),
        tr("Carrying on: {costs}.", costs=costs(scenario, replanning.carrying_on.values)),
    ]
    if not replanning.cuts or replanning.better is not None:
        report.append(_saving_sentence(replanning))
    report += redivision_sentences(replanning)
    if not chosen:
        report += move_sentences(replanning, replanning.recommended.plan)
    if chosen:
        plan = chosen.voyage.plan
        report.append(tr("Chosen: {plan}.", plan=plan_text(scenario, plan)))
        report += move_sentences(replanning, plan)
        report += [tr("The whole trip: {costs}.", costs=costs(scenario, plan.values)), *fault_lines(chosen)]
    return report
