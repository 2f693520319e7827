"""A voyage in words and rows."""

from collections.abc import Sequence
from decimal import Decimal

from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import amount, clock, duration, noun, title, totals, when
from fuelrun.wording.table import Headers, Table, numeric
from fuelrun.wording.text import count, listing, short
from scenarios.events import Delay, Event, Halt, SlowService
from scenarios.messages import in_context
from scenarios.plan import TimedPlan
from scenarios.position import Position
from scenarios.scenario import Direction, Scenario
from sim.check import Figure, Mismatch
from sim.log import Entry, Voyage
from solvers.analysis.slack import Slack, always_dry, slacks, tightest


def direction_word(direction: Direction) -> str:
    """A direction as a label or a cell. A sentence has a whole message for each direction."""
    return in_context("direction", "out") if direction == "out" else in_context("direction", "back")


def stops_table(plan: TimedPlan, calm: TimedPlan | None = None) -> Table:
    """With `calm`, the same strategy without events, each stop has its planned time beside the actual one."""
    scenario = plan.scenario
    planned = {stop.dredger: stop.completes for stop in calm.stops} if calm else {}
    rows = [
        [
            str(stop.dredger),
            short(stop.name),
            stop.direction,
            clock(scenario, stop.arrives),
            clock(scenario, planned[stop.dredger]) if calm else "",
            clock(scenario, stop.completes),
            f"+{stop.completes - planned[stop.dredger]:,}" if calm else "",
            *map(amount, stop.penalties),
            slack_text(slack),
        ]
        for stop, slack in zip(plan.stops, slacks(plan), strict=True)
    ]
    times = [
        numeric("Arrives"),
        numeric("Planned"),
        numeric("Actual") if calm else numeric("Completes"),
        numeric("Later"),
    ]
    headers: Headers = [
        numeric("#"),
        "Dredger",
        "Way",
        *times,
        *(numeric(title(c)) for c in scenario.pair),
        numeric("Slack, min"),
    ]
    return Table(headers, rows).without_empty_columns()


def slack_text(slack: Slack) -> str:
    return "-" if slack.minutes is None else f"{slack.minutes:,}"


def tightest_sentence(plan: TimedPlan) -> str:
    slack = tightest(slacks(plan))
    if not slack or slack.minutes is None or slack.criterion is None:
        return "No delay can start another penalty."
    criterion = plan.scenario.criteria[plan.scenario.criterion_index(slack.criterion)]
    delay = f"a delay of more than {duration(slack.minutes)}" if slack.minutes else "any delay"
    return (
        f"The tightest stop is {dredger_name(plan.scenario, slack.dredger)}: {delay} sets off more {noun(criterion)}."
    )


def verdict(plan: TimedPlan, mismatches: Sequence[Mismatch]) -> str:
    if mismatches:
        return f"NOT verified: {count(len(mismatches), 'number differs', 'numbers differ')} from the simulator's."
    return f"Verified: the simulator confirms every number, at {count(len(plan.stops), 'stop')} and in total."


def mismatch_sentence(scenario: Scenario, mismatch: Mismatch) -> str:
    def shown(figure: Figure) -> str:
        return f"{figure:f}" if isinstance(figure, Decimal) else short(str(figure))

    who = f"dredger {mismatch.dredger} ({dredger_name(scenario, mismatch.dredger)})" if mismatch.dredger else "the trip"
    return (
        f"{who}, {short(mismatch.field, 60)}: the plan has {shown(mismatch.claimed)}, "
        f"the simulator gives {shown(mismatch.simulated)}"
    )


def dry_sentences(voyage: Voyage) -> list[str]:
    """Who stands dry before the tanker has served them."""
    scenario = voyage.plan.scenario
    hopeless = set(always_dry(scenario)) if not voyage.plan.position else set()
    return [
        f"{dredger_name(scenario, spell.dredger)} runs dry at {when(scenario, spell.start)} "
        f"for {duration(spell.end - spell.start)}"
        + (", and does under every plan." if spell.dredger in hopeless else ".")
        for spell in voyage.fuel.dry
        if spell.end is not None
    ] or (["Nobody runs dry before being served."] if voyage.fuel.tanks else [])


def always_dry_sentence(scenario: Scenario) -> str:
    names = [dredger_name(scenario, number) for number in always_dry(scenario)]
    return f"{listing(names)} {'runs' if len(names) == 1 else 'run'} dry under every plan." if names else ""


def fuel_warnings(voyage: Voyage) -> list[str]:
    scenario = voyage.plan.scenario
    before = {spell.dredger for spell in voyage.fuel.dry if spell.end is not None}
    return [
        f"the order of {dredger_name(scenario, spell.dredger)} is too small to last the trip: it "
        f"{'burns dry a second time' if spell.dredger in before else 'runs dry after its delivery,'} at "
        f"{when(scenario, spell.start)}, which no penalty counts"
        for spell in voyage.fuel.dry
        if spell.end is None
    ]


def entry_sentence(plan: TimedPlan, entry: Entry) -> str:
    name = dredger_name(plan.scenario, entry.dredger) if entry.dredger else ""
    return {
        "departs": "Sails on" if plan.position else "Leaves the base",
        "passes": f"Passes {name}",
        "arrives": f"Alongside {name}",
        "completes": f"{name} is refuelled",
        "turns": "Turns for home",
        "home": "Home",
        "delayed": f"Leg {entry.dredger} takes {duration(entry.minutes)} longer",
        "slowed": f"{name} takes {duration(entry.minutes)} longer",
        "halts": "Halted",
        "resumes": "Under way again",
        "runs dry": f"{name} runs dry",
    }[entry.kind]


def event_name(scenario: Scenario, event: Event) -> str:
    if isinstance(event, Delay):
        ends = [dredger_name(scenario, n) if n else "the base" for n in (event.leg - 1, event.leg)]
        start, end = ends if event.direction == "out" else ends[::-1]
        return f"The leg from {start} to {end} takes longer"
    if isinstance(event, SlowService):
        return f"Serving {dredger_name(scenario, event.dredger)} takes longer"
    return f"A halt, such as fog, stops all sailing from {when(scenario, event.start)}"


def event_sentence(scenario: Scenario, event: Event) -> str:
    return f"{event_name(scenario, event)}, {'for' if isinstance(event, Halt) else 'by'} {duration(event.minutes)}."


def outcome(plan: TimedPlan) -> str:
    scope = "The rest of the trip" if plan.position else "Totals"
    return f"{scope}: {totals(plan.scenario, plan.values)}. Home at {when(plan.scenario, plan.returns_at)}."


def position_sentence(scenario: Scenario, position: Position) -> str:
    target = dredger_name(scenario, position.at) if position.at else "the base"
    place = f"{duration(position.lead)} short of {target}" if position.lead else f"at {target}"
    served = listing([dredger_name(scenario, number) for number in position.served]) or "nobody"
    rest = " No choices are left, only new times." if position.direction == "back" else ""
    heading = f"on its way {position.direction}"
    return f"At {when(scenario, position.time)} the tanker is {place}, {heading}, having served {served}.{rest}"
