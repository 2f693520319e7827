"""A voyage in words and rows."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import amount, clock, costs, duration, figure, noun, title, when
from fuelrun.wording.plans import tanker_name
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import listing, short
from fuelrun.wording.waits import wait_label
from scenarios.model.events import Delay, Event, Events, SlowService
from scenarios.model.plan import Stop, TimedPlan
from scenarios.model.position import Position
from scenarios.model.scenario import Direction, Scenario
from scenarios.text.messages import Message, in_context, layout, plural, tr, unfilled
from sim.check import Figure, Mismatch
from sim.log import DrySpell, Entry, Kind, Voyage
from solvers.analysis.slack import Slack, always_dry, slacks, tightest

_ENTRIES: dict[Kind, Callable[..., Message]] = {
    "reloads": unfilled("Reloads, for {duration}"),
    "departs": unfilled("Leaves the base"),
    "passes": unfilled("Passes {name}"),
    "arrives": unfilled("Alongside {name}"),
    "completes": unfilled("{name} is refuelled"),
    "advances": unfilled("{name} has its advance"),
    "turns": unfilled("Turns for home"),
    "home": unfilled("Home"),
    "delayed": unfilled("Leg {leg} takes {duration} longer"),
    "slowed": unfilled("{name} takes {duration} longer"),
    "starts": unfilled("{name} can take fuel"),
    "resumes": unfilled("Under way again"),
    "runs dry": unfilled("{name} runs dry"),
}

_MOST_EVENTS = 40


def direction_word(direction: Direction) -> str:
    """A direction as a label or a cell. A sentence has a whole message for each direction."""
    return in_context("direction", "out") if direction == "out" else in_context("direction", "back")


def way_word(plan: TimedPlan, stop: Stop) -> str:
    """A stop's direction, unless it is one of the two of a dredger that is split."""
    if stop.dredger not in plan.split:
        return direction_word(stop.direction)
    return tr("advance") if stop.direction == "out" else tr("rest, back")


def stops_table(plan: TimedPlan, calm: TimedPlan | None = None, spare: Sequence[Slack] | None = None) -> Table:
    """With `calm`, the same strategy without events, each stop has its planned time beside the actual one."""
    scenario = plan.scenario
    planned = {(stop.dredger, stop.direction): stop.completes for stop in calm.stops} if calm else {}
    headers: Headers = [
        numeric(tr("#")),
        tr("Dredger"),
        tr("Way"),
        numeric(tr("Litres")),
        numeric(tr("Arrives")),
        numeric(tr("Waits, min")),
        numeric(tr("Planned")),
        numeric(tr("Actual") if calm else tr("Completes")),
        numeric(in_context("minutes behind the plan", "Later")),
        *(numeric(title(criterion)) for criterion in scenario.pair),
        numeric(tr("To spare, min")),
    ]
    rows = [
        [
            str(stop.dredger),
            short(stop.name),
            way_word(plan, stop),
            figure(stop.litres) if scenario.lists_trips else "",
            clock(scenario, stop.arrives),
            amount(stop.starts - stop.arrives) if stop.starts > stop.arrives else "",
            clock(scenario, planned[stop.dredger, stop.direction]) if calm else "",
            clock(scenario, stop.completes),
            layout("+{minutes:,}", minutes=stop.completes - planned[stop.dredger, stop.direction]) if calm else "",
            *map(amount, stop.penalties),
            slack_text(slack),
        ]
        for stop, slack in zip(plan.stops, slacks(plan) if spare is None else spare, strict=True)
    ]
    return Table(headers, rows).without_empty_columns()


def slack_text(slack: Slack) -> str:
    return "-" if slack.minutes is None else amount(slack.minutes)


def tightest_sentence(plan: TimedPlan) -> str:
    slack = tightest(slacks(plan))
    if not slack or slack.minutes is None or slack.criterion is None:
        return tr("No delay can start another penalty.")
    scenario = plan.scenario
    name = dredger_name(scenario, slack.dredger)
    criterion = noun(scenario.criteria[scenario.criterion_index(slack.criterion)])
    if not slack.minutes:
        return tr("The tightest stop is {name}: any delay sets off more {criterion}.", name=name, criterion=criterion)
    return tr(
        "The tightest stop is {name}: a delay of more than {duration} sets off more {criterion}.",
        name=name,
        duration=duration(slack.minutes),
        criterion=criterion,
    )


def verdict(plan: TimedPlan, mismatches: Sequence[Mismatch]) -> str:
    if mismatches:
        return plural(
            "NOT verified: {count:,} number differs from the simulator's.",
            "NOT verified: {count:,} numbers differ from the simulator's.",
            len(mismatches),
        )
    return plural(
        "Verified: the simulator confirms every number, at {count:,} stop and in total.",
        "Verified: the simulator confirms every number, at {count:,} stops and in total.",
        len(plan.stops),
    )


def mismatch_sentence(scenario: Scenario, mismatch: Mismatch) -> str:
    fields = {
        "field": short(mismatch.field, 60),
        "claimed": _figure_text(mismatch.claimed),
        "simulated": _figure_text(mismatch.simulated),
    }
    if not mismatch.dredger and scenario.several_trips:
        return tr("the shift, {field}: the plan has {claimed}, the simulator gives {simulated}", **fields)
    if not mismatch.dredger:
        return tr("the trip, {field}: the plan has {claimed}, the simulator gives {simulated}", **fields)
    return tr(
        "dredger {number} ({name}), {field}: the plan has {claimed}, the simulator gives {simulated}",
        number=mismatch.dredger,
        name=dredger_name(scenario, mismatch.dredger),
        **fields,
    )


def _figure_text(value: Figure) -> str:
    if isinstance(value, Decimal):
        return layout("{value:f}", value=value)
    return short(value if isinstance(value, str) else str(value), 28)


def dry_until(spells: Sequence[DrySpell], stop: Stop) -> DrySpell | None:
    """The spell that this stop's delivery ends."""
    for spell in spells:
        if spell.dredger == stop.dredger and spell.end is not None and stop.starts <= spell.end <= stop.completes:
            return spell
    return None


def dry_sentences(voyage: Voyage) -> list[str]:
    """Who stands dry before the tanker has served them."""
    scenario = voyage.plan.scenario
    hopeless = set() if voyage.plan.position else set(always_dry(scenario))
    sentences: list[str] = []
    for spell in voyage.fuel.dry:
        if spell.end is None:
            continue
        fields = {
            "name": dredger_name(scenario, spell.dredger),
            "time": when(scenario, spell.start),
            "duration": duration(spell.end - spell.start),
        }
        if spell.dredger in hopeless:
            hopeless.remove(spell.dredger)  # a second spell, after an advance, is this plan's own doing
            sentences.append(tr("{name} runs dry at {time} for {duration}, and does under every plan.", **fields))
        else:
            sentences.append(tr("{name} runs dry at {time} for {duration}.", **fields))
    if voyage.fuel.tanks and not sentences:
        return [tr("Nobody runs dry before being served.")]
    return sentences


def always_dry_sentence(scenario: Scenario) -> str:
    names = [dredger_name(scenario, number) for number in always_dry(scenario)]
    if not names:
        return ""
    if len(names) == 1:
        return tr("{name} runs dry under every plan.", name=names[0])
    return tr("{names} run dry under every plan.", names=listing(names))


def fuel_warnings(voyage: Voyage) -> list[str]:
    """Who stands dry after the tanker has served them."""
    scenario = voyage.plan.scenario
    dry_before = {spell.dredger for spell in voyage.fuel.dry if spell.end is not None}
    served = {stop.dredger for stop in voyage.plan.stops} - {missed.dredger for missed in voyage.missed}
    warnings: list[str] = []
    for spell in voyage.fuel.dry:
        if spell.end is not None or spell.dredger not in served:
            continue
        if spell.dredger in dry_before:
            warning = unfilled(
                "the order of {name} is too small to last the trip: it burns dry a second time at {time}, "
                "which no penalty counts"
            )
        else:
            warning = unfilled(
                "the order of {name} is too small to last the trip: it runs dry after its delivery, at {time}, "
                "which no penalty counts"
            )
        warnings.append(warning(name=dredger_name(scenario, spell.dredger), time=when(scenario, spell.start)))
    return warnings


def by_tanker(scenario: Scenario, tanker: int, text: str) -> str:
    """Words about one tanker, under its name where there are several. Tanker 0 is none."""
    if not tanker or len(scenario.river.tankers) == 1:
        return text
    return layout("{tanker}: {text}", tanker=tanker_name(scenario, tanker), text=text)


def entry_sentence(plan: TimedPlan, entry: Entry) -> str:
    return by_tanker(plan.scenario, entry.tanker, _entry_text(plan, entry))


def _entry_text(plan: TimedPlan, entry: Entry) -> str:
    if entry.kind == "departs" and plan.position:
        return tr("Sails on")
    if entry.kind == "waits" and entry.wait:
        return wait_label(plan.scenario, entry.wait)
    name = dredger_name(plan.scenario, entry.dredger) if entry.dredger else ""
    return _ENTRIES[entry.kind](name=name, leg=entry.dredger, duration=duration(entry.minutes))


def event_name(scenario: Scenario, event: Event) -> str:
    """What happens, without saying for how long."""
    if isinstance(event, Delay):
        start, end = _ends_of_leg(scenario, event)
        return tr("The leg from {start} to {end} takes longer", start=start, end=end)
    if isinstance(event, SlowService):
        return tr("Serving {name} takes longer", name=dredger_name(scenario, event.dredger))
    return tr("A halt, such as fog, stops all sailing from {time}", time=when(scenario, event.start))


def event_sentences(scenario: Scenario, events: Events) -> list[str]:
    lines = [event_sentence(scenario, event) for event in events[:_MOST_EVENTS]]
    if more := len(events) - len(lines):
        lines.append(plural("{count:,} more event is not listed.", "{count:,} more events are not listed.", more))
    return lines


def event_sentence(scenario: Scenario, event: Event) -> str:
    length = duration(event.minutes)
    if isinstance(event, Delay):
        start, end = _ends_of_leg(scenario, event)
        return tr("The leg from {start} to {end} takes longer, by {duration}.", start=start, end=end, duration=length)
    if isinstance(event, SlowService):
        name = dredger_name(scenario, event.dredger)
        return tr("Serving {name} takes longer, by {duration}.", name=name, duration=length)
    time = when(scenario, event.start)
    return tr("A halt, such as fog, stops all sailing from {time}, for {duration}.", time=time, duration=length)


def _ends_of_leg(scenario: Scenario, delay: Delay) -> tuple[str, str]:
    """In the order in which they are sailed."""
    side = next(side for side in scenario.sides if delay.leg in side)
    neighbour = (0, *side)[side.index(delay.leg)]
    near, far = _place_name(scenario, neighbour), _place_name(scenario, delay.leg)
    return (near, far) if delay.direction == "out" else (far, near)


def _place_name(scenario: Scenario, place: int) -> str:
    return dredger_name(scenario, place) if place else tr("the base")


def outcome(plan: TimedPlan) -> str:
    fields = {"totals": costs(plan.scenario, plan.values), "time": when(plan.scenario, plan.returns_at)}
    if plan.position:
        return tr("The rest of the trip: {totals}. Home at {time}.", **fields)
    if len({trip.tanker for trip in plan.trips}) > 1:
        return tr("Totals: {totals}. The last tanker is home at {time}.", **fields)
    return tr("Totals: {totals}. Home at {time}.", **fields)


def running_sentence(plan: TimedPlan) -> str:
    """Empty where the tanker has no penalty of its own."""
    if not any(plan.running):
        return ""
    if len(plan.tankers) > 1:
        return tr("Of that, the tankers' own share is {costs}.", costs=costs(plan.scenario, plan.running))
    return tr("Of that, the tanker's own share is {costs}.", costs=costs(plan.scenario, plan.running))


def position_sentence(scenario: Scenario, position: Position) -> str:
    if position.direction == "out" and position.lead:
        sentence = unfilled("At {time} the tanker is {lead} short of {place}, on its way out, having served {served}.")
    elif position.direction == "out":
        sentence = unfilled("At {time} the tanker is at {place}, on its way out, having served {served}.")
    elif position.lead:
        sentence = unfilled(
            "At {time} the tanker is {lead} short of {place}, on its way back, having served {served}. "
            "No choices are left, only new times."
        )
    else:
        sentence = unfilled(
            "At {time} the tanker is at {place}, on its way back, having served {served}. "
            "No choices are left, only new times."
        )
    served = [dredger_name(scenario, number) for number in position.served]
    return sentence(
        time=when(scenario, position.time),
        lead=duration(position.lead),
        place=_place_name(scenario, position.at),
        served=listing(served) if served else in_context("having served", "nobody"),
    )
