"""A voyage in words and rows."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from fuelrun.wording.clock_changes import plan_clock_warnings
from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import amount, clock, costs, duration, figure, noun, signed_span, span, title, when
from fuelrun.wording.plans import tanker_name, words_for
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
    if direction == "out":
        return in_context("direction", "out")
    return in_context("direction", "back")


def way_word(plan: TimedPlan, stop: Stop) -> str:
    """The direction of `stop`. The two stops of a dredger that is split are called the advance and the rest."""
    if stop.dredger not in plan.split:
        return direction_word(stop.direction)
    if stop.direction == "out":
        return tr("advance")
    return tr("rest, back")


def stops_table(plan: TimedPlan, calm: TimedPlan | None = None, spare: Sequence[Slack] | None = None) -> Table:
    """A row for each stop of `plan`, with its times, its penalties and its minutes to spare.

    With `calm`, the same strategy without events, each stop has its planned time beside the actual one. `spare` gives
    the stops' slacks, where they cannot be worked out from the plan alone.
    """
    scenario = plan.scenario
    planned: dict[tuple[int, Direction], int] = {}
    completes_title = tr("Completes")
    if calm:
        planned = {(stop.dredger, stop.direction): stop.completes for stop in calm.stops}
        completes_title = tr("Actual")
    if spare is None:
        spare = slacks(plan)
    headers: Headers = [
        numeric(tr("#")),
        tr("Dredger"),
        tr("Way"),
        numeric(tr("Litres")),
        numeric(tr("Arrives")),
        numeric(in_context("for how long", "Waits")),
        numeric(tr("Planned")),
        numeric(completes_title),
        numeric(in_context("minutes behind the plan", "Later")),
        *(numeric(title(criterion)) for criterion in scenario.pair),
        numeric(tr("To spare")),
    ]
    rows = []
    for stop, slack in zip(plan.stops, spare, strict=True):
        litres = waits = planned_time = later = ""
        if scenario.lists_trips:
            litres = figure(stop.litres)
        if stop.starts > stop.arrives:
            waits = span(stop.starts - stop.arrives)
        if calm:
            planned_minute = planned[stop.dredger, stop.direction]
            planned_time = clock(scenario, planned_minute)
            later = signed_span(stop.completes - planned_minute)
        call = [str(stop.dredger), short(stop.name), way_word(plan, stop), litres]
        times = [clock(scenario, stop.arrives), waits, planned_time, clock(scenario, stop.completes), later]
        rows.append([*call, *times, *map(amount, stop.penalties), slack_text(slack)])
    return Table(headers, rows).without_empty_columns()


def slack_text(slack: Slack) -> str:
    """A stop's time to spare, or a dash if no delay can start another penalty there."""
    if slack.minutes is None:
        return "-"
    return span(slack.minutes)


def tightest_sentence(plan: TimedPlan) -> str:
    """Which stop of `plan` has the least time to spare, and what a longer delay sets off."""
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
    """Whether the simulator confirms `plan`, which it does if there are no `mismatches`."""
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
    """Where a plan and the simulator differ, with both figures."""
    fields = {
        "field": short(mismatch.field, 60),
        "claimed": _figure_text(mismatch.claimed),
        "simulated": _figure_text(mismatch.simulated),
    }
    if not mismatch.dredger:
        return words_for(scenario).mismatch(**fields)
    return tr(
        "dredger {number} ({name}), {field}: the plan has {claimed}, the simulator gives {simulated}",
        number=mismatch.dredger,
        name=dredger_name(scenario, mismatch.dredger),
        **fields,
    )


def _figure_text(value: Figure) -> str:
    if isinstance(value, Decimal):
        return layout("{value:f}", value=value)
    if isinstance(value, str):  # it may be a message, which `str` would make plain text
        return short(value)
    return short(str(value))


def dry_until(spells: Sequence[DrySpell], stop: Stop) -> DrySpell | None:
    """The one of the dry `spells` that the delivery at `stop` ends, if any."""
    for spell in spells:
        if spell.dredger == stop.dredger and spell.end is not None and stop.starts <= spell.end <= stop.completes:
            return spell
    return None


def dry_sentences(voyage: Voyage) -> list[str]:
    """Sentences on who stands dry before the tanker has served them, and for how long."""
    scenario = voyage.plan.scenario
    hopeless: set[int] = set()
    if not voyage.plan.place:
        hopeless = set(always_dry(scenario, voyage.fuel.dry_times))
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
    """Who runs dry under every plan. Empty if nobody does."""
    names = [dredger_name(scenario, number) for number in always_dry(scenario)]
    if not names:
        return ""
    if len(names) == 1:
        return tr("{name} runs dry under every plan.", name=names[0])
    return tr("{names} run dry under every plan.", names=listing(names))


def voyage_warnings(voyage: Voyage) -> list[str]:
    """The warnings to show with `voyage`. A file holds only those on fuel, which are the same on every computer."""
    return [*plan_clock_warnings(voyage.plan), *fuel_warnings(voyage)]


def fuel_warnings(voyage: Voyage) -> list[str]:
    """A warning for each dredger that stands dry after the tanker has served it."""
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
    """`text` under the name of `tanker`, where the scenario has several. Tanker 0 is none."""
    if not tanker or len(scenario.river.tankers) == 1:
        return text
    return layout("{tanker}: {text}", tanker=tanker_name(scenario, tanker), text=text)


def entry_sentence(plan: TimedPlan, entry: Entry) -> str:
    """One `entry` of a voyage's log in words, without its time."""
    return by_tanker(plan.scenario, entry.tanker, _entry_text(plan, entry))


def _entry_text(plan: TimedPlan, entry: Entry) -> str:
    if entry.kind == "departs" and plan.place:
        return tr("Sails on")
    if entry.kind == "waits" and entry.wait:
        return wait_label(plan.scenario, entry.wait)
    name = ""
    if entry.dredger:
        name = dredger_name(plan.scenario, entry.dredger)
    return _ENTRIES[entry.kind](name=name, leg=entry.dredger, duration=duration(entry.minutes))


def event_name(scenario: Scenario, event: Event) -> str:
    """What happens in `event`, without saying for how long."""
    if isinstance(event, Delay):
        start, end = _ends_of_leg(scenario, event)
        return tr("The leg from {start} to {end} takes longer", start=start, end=end)
    if isinstance(event, SlowService):
        return tr("Serving {name} takes longer", name=dredger_name(scenario, event.dredger))
    if event.tanker:
        name = tanker_name(scenario, event.tanker)
        return tr("A halt stops {name} from {time}", name=name, time=when(scenario, event.start))
    return tr("A halt, such as fog, stops all sailing from {time}", time=when(scenario, event.start))


def event_sentences(scenario: Scenario, events: Events) -> list[str]:
    """A sentence for each of `events`. Of a long list, the later ones are only counted."""
    lines = [event_sentence(scenario, event) for event in events[:_MOST_EVENTS]]
    more = len(events) - len(lines)
    if more:
        lines.append(plural("{count:,} more event is not listed.", "{count:,} more events are not listed.", more))
    return lines


def event_sentence(scenario: Scenario, event: Event) -> str:
    """What happens in `event`, and for how long."""
    length = duration(event.minutes)
    if isinstance(event, Delay):
        start, end = _ends_of_leg(scenario, event)
        return tr("The leg from {start} to {end} takes longer, by {duration}.", start=start, end=end, duration=length)
    if isinstance(event, SlowService):
        name = dredger_name(scenario, event.dredger)
        return tr("Serving {name} takes longer, by {duration}.", name=name, duration=length)
    time = when(scenario, event.start)
    if event.tanker:
        name = tanker_name(scenario, event.tanker)
        return tr("A halt stops {name} from {time}, for {duration}.", name=name, time=time, duration=length)
    return tr("A halt, such as fog, stops all sailing from {time}, for {duration}.", time=time, duration=length)


def _ends_of_leg(scenario: Scenario, delay: Delay) -> tuple[str, str]:
    """The names of the two ends of the leg that is delayed, in the order in which they are sailed."""
    side = next(side for side in scenario.sides if delay.leg in side)
    neighbour = (0, *side)[side.index(delay.leg)]
    near = _place_name(scenario, neighbour)
    far = _place_name(scenario, delay.leg)
    if delay.direction == "out":
        return near, far
    return far, near


def _place_name(scenario: Scenario, place: int) -> str:
    if place == 0:
        return tr("the base")
    return dredger_name(scenario, place)


def outcome(plan: TimedPlan) -> str:
    """What `plan` costs in all, and when it is home."""
    fields = {"totals": costs(plan.scenario, plan.values), "time": when(plan.scenario, plan.returns_at)}
    if plan.place:
        return tr("The rest of the trip: {totals}. Home at {time}.", **fields)
    if len({trip.tanker for trip in plan.trips}) > 1:
        return tr("Totals: {totals}. The last tanker is home at {time}.", **fields)
    return tr("Totals: {totals}. Home at {time}.", **fields)


def running_sentence(plan: TimedPlan) -> str:
    """The tankers' own share of the totals. Empty where they have no penalty of their own."""
    if not any(plan.running):
        return ""
    if len(plan.tankers) > 1:
        return tr("Of that, the tankers' own share is {costs}.", costs=costs(plan.scenario, plan.running))
    return tr("Of that, the tanker's own share is {costs}.", costs=costs(plan.scenario, plan.running))


def position_sentence(scenario: Scenario, position: Position) -> str:
    """Where the tanker is at `position`, and whom it has served."""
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
    served: str = in_context("having served", "nobody")
    if position.served:
        served = listing([dredger_name(scenario, number) for number in position.served])
    return sentence(
        time=when(scenario, position.time),
        lead=duration(position.lead),
        place=_place_name(scenario, position.at),
        served=served,
    )
