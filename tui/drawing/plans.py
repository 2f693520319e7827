"""The plan under the cursor, and the voyage at one moment, in rows and lines."""

from collections.abc import Sequence

from rich.cells import cell_len

from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import amount, clock, costs, litres, wall_time
from fuelrun.wording.plans import AT_THE_BASE, plan_text, tanker_name, trip_label
from fuelrun.wording.table import LazyRows, Table, numeric
from fuelrun.wording.text import short
from fuelrun.wording.voyages import entry_sentence
from fuelrun.wording.waits import waiting_text
from scenarios.model.plan import Stop, TimedPlan, side_of
from scenarios.model.scenario import Scenario
from scenarios.text.messages import joined, layout, tr
from sim.replay import Moment, Replay, TankerFrame
from tui.drawing.chart import Line, Span, merged
from tui.drawing.words import printable

_EVENT_WIDTH = 50
_MOST_NAMED = 8
_BETWEEN_TRIPS = 3


def direction_strip(plan: TimedPlan, highlighted: int, width: int) -> Line:
    """One line of `width` cells that shows which way `plan` serves each dredger, around the `highlighted` one."""
    if plan.scenario.several_trips:
        return _trips_strip(plan, highlighted, width)
    return _one_trip_strip(plan, highlighted, width)


def _one_trip_strip(plan: TimedPlan, highlighted: int, width: int) -> Line:
    """A glyph for each dredger from the base, as far as there is room, and then the plan in words."""
    size = plan.scenario.size
    room = max(min(size, width // 3), 1)
    words_room = max(width - room - 3, 1)
    words = _plan_in_words(plan, words_room)
    gap = ""
    if room == size and size + cell_len(words) <= words_room:
        gap = " "
    first = max(min(highlighted - room // 2, size - room + 1), 1)
    opening = "⌂ " if first == 1 else "… "
    line: Line = [(opening, "strong")]
    for number in range(first, min(first + room, size + 1)):
        glyph, ink = _way_mark(plan, number)
        if number == highlighted:
            ink = "cursor"
        line += [(glyph, ink), (gap, "plain")]
    return [*line, (f" {words}", "plain")]


def _plan_in_words(plan: TimedPlan, room: int) -> str:
    """The wording of `plan` that names the most dredgers, and still fits into `room`."""
    for most in range(_MOST_NAMED, 0, -1):
        words = printable(plan_text(plan.scenario, plan, most))
        if cell_len(words) <= room:
            return words
    return short(words, room)


def _trips_strip(plan: TimedPlan, highlighted: int, width: int) -> Line:
    """Each trip by name, with a glyph for each of its dredgers from the base, in a window around the highlighted."""
    scenario = plan.scenario
    cells: Line = []
    focus = 0
    for trip in plan.trips:
        cells += [(letter, "strong") for letter in f"{printable(trip_label(scenario, plan, trip))} ⌂"]
        for number in scenario.sides[side_of(scenario, trip.members) or 0]:
            if number not in trip.members:
                continue
            glyph, ink = _way_mark(plan, number)
            if number == highlighted:
                focus = len(cells)
                ink = "cursor"
            cells.append((glyph, ink))
        cells += [(" ", "plain")] * _BETWEEN_TRIPS
    del cells[-_BETWEEN_TRIPS:]
    first = max(min(focus - width // 2, len(cells) - width), 0)
    window = cells[first : first + width]
    if first:
        window[:1] = [("…", "muted")]
    if first + width < len(cells):
        window[-1:] = [("…", "muted")]
    return merged(window)


def _way_mark(plan: TimedPlan, number: int) -> Span:
    if number in plan.scenario.left_out:
        return "·", "muted"
    if number in plan.split:
        return "◆", "second"
    if number in plan.outbound:
        return "▶", "main"
    return "◀", "warn"


def log_table(replay: Replay, entries: int) -> Table:
    """The first `entries` of the voyage's log. It has times of day alone, since the clock above it has the date."""
    plan = replay.voyage.plan
    log = replay.voyage.log

    def time(minute: int) -> str:
        moment = wall_time(plan.scenario, minute)
        if moment:
            return f"{moment:%H:%M}"
        return amount(minute)

    rows = LazyRows(entries, lambda index: [time(log[index].time), entry_sentence(plan, log[index])])
    return Table([numeric(tr("Time")), tr("Event")], rows, [[time(replay.end), " " * _EVENT_WIDTH]])


def status_line(plan: TimedPlan, moment: Moment, width: int = 0) -> Line:
    """The time of `moment`, and what each tanker is doing then. Several tankers are worded to fit into `width`."""
    scenario = plan.scenario
    if scenario.start:
        time = clock(scenario, moment.time)
    else:
        time = tr("Minute {minute:,}", minute=moment.time)
    if len(scenario.river.tankers) == 1:
        status = _activity_and_load(scenario, moment.tankers[0])
    else:
        status = _tankers_status(scenario, moment.tankers, width - cell_len(printable(time)) - 2)
    return [(time, "strong"), (layout("  {status}", status=status), "plain")]


def _tankers_status(scenario: Scenario, tankers: Sequence[TankerFrame], room: int) -> str:
    """What each of `tankers` is doing. They give up their loads, and then their names, to fit into `room`."""
    names = [_numbered_name(scenario, tanker.tanker) for tanker in tankers]
    with_loads = [_activity_and_load(scenario, tanker) for tanker in tankers]
    activities = [_activity(scenario, tanker) for tanker in tankers]
    for texts in (with_loads, activities):
        status = _side_by_side(names, texts)
        if cell_len(printable(status)) <= room:
            return status
    numbers = [str(tanker.tanker) for tanker in tankers]
    return _side_by_side(numbers, activities)


def _numbered_name(scenario: Scenario, number: int) -> str:
    """A tanker's name, with the `number` that is on its hull."""
    name = tanker_name(scenario, number)
    if scenario.river.tankers[number - 1].name:
        return layout("{name} ({number})", name=name, number=number)
    return name


def _side_by_side(names: Sequence[str], texts: Sequence[str]) -> str:
    pairs = zip(names, texts, strict=True)
    return joined(" · ", [layout("{name}: {text}", name=name, text=text) for name, text in pairs])


def _activity_and_load(scenario: Scenario, tanker: TankerFrame) -> str:
    activity = _activity(scenario, tanker)
    if tanker.load is None:
        return activity
    return layout("{activity}, {load}", activity=activity, load=tr("{litres} L aboard", litres=litres(tanker.load)))


def _activity(scenario: Scenario, tanker: TankerFrame) -> str:
    if tanker.stage != "under way":
        return AT_THE_BASE[tanker.stage]
    if tanker.serving:
        return tr("serving {name}", name=dredger_name(scenario, tanker.serving))
    if tanker.wait:
        return waiting_text(scenario, tanker.wait)
    if tanker.heading == "out":
        return tr("sailing out")
    return tr("sailing back")


def accrued_line(plan: TimedPlan, moment: Moment, before: Sequence[Stop] = ()) -> Line:
    """What `plan` has cost by `moment`.

    `before` are the deliveries that came before a plan from mid-trip, so that the sum is the whole trip's.
    """
    if plan.position and len(before) < len(plan.position.served):
        label = tr("Without those served before")
    elif moment.finished:
        label = tr("Final")
    else:
        label = tr("So far")
    accrued = plan.scenario.added([moment.accrued, *(stop.penalties for stop in before)])
    return [(layout("{label}: ", label=label), "muted"), (costs(plan.scenario, accrued, brief=True), "plain")]
