"""The plan under the cursor, and the voyage at one moment, in rows and lines."""

from collections.abc import Sequence

from rich.cells import cell_len

from fuelrun.wording.fronts import dredger_name
from fuelrun.wording.numbers import amount, clock, costs, litres, wall_time
from fuelrun.wording.plans import plan_text, tanker_name, trip_label
from fuelrun.wording.table import LazyRows, Table, numeric
from fuelrun.wording.text import short
from fuelrun.wording.voyages import entry_sentence
from fuelrun.wording.waits import waiting_text
from scenarios.model.plan import Stop, TimedPlan, side_of
from scenarios.model.scenario import Direction, Scenario
from scenarios.text.messages import joined, layout, tr
from sim.replay import Afloat, Moment, Replay
from tui.drawing.chart import Line, Span, merged
from tui.drawing.river import AT_THE_BASE
from tui.drawing.words import printable

_WAYS: dict[Direction, Span] = {"out": ("▶", "main"), "back": ("◀", "warn")}
_EVENT_WIDTH = 50
_MOST_NAMED = 8
_BETWEEN_TRIPS = 3


def direction_strip(plan: TimedPlan, highlighted: int, width: int) -> Line:
    """A glyph for each dredger from the base, in a window around the highlighted one, and then the plan in words."""
    if plan.scenario.several_trips:
        return _trips_strip(plan, highlighted, width)
    size = plan.scenario.size
    room = max(min(size, width // 3), 1)
    words_room = max(width - room - 3, 1)
    wordings = [printable(plan_text(plan.scenario, plan, most)) for most in range(_MOST_NAMED, 0, -1)]
    words = next((text for text in wordings if cell_len(text) <= words_room), short(wordings[-1], words_room))
    gap = " " if room == size and size + cell_len(words) <= words_room else ""
    first = max(min(highlighted - room // 2, size - room + 1), 1)
    line: Line = [("⌂ " if first == 1 else "… ", "strong")]
    for number in range(first, min(first + room, size + 1)):
        glyph, ink = _way_mark(plan, number)
        line += [(glyph, "cursor" if number == highlighted else ink), (gap, "plain")]
    return [*line, (f" {words}", "plain")]


def _trips_strip(plan: TimedPlan, highlighted: int, width: int) -> Line:
    """Each trip by name, with a glyph for each of its dredgers from the base, in a window around the highlighted."""
    scenario = plan.scenario
    cells: Line = []
    focus = 0
    for trip in plan.trips:
        cells += [(letter, "strong") for letter in f"{printable(trip_label(scenario, plan, trip))} ⌂"]
        for number in scenario.sides[side_of(scenario, trip.members) or 0]:
            if number == highlighted and number in trip.members:
                focus = len(cells)
                cells.append((_way_mark(plan, number)[0], "cursor"))
            elif number in trip.members:
                cells.append(_way_mark(plan, number))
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
    return _WAYS["out" if number in plan.outbound else "back"]


def log_table(replay: Replay, entries: int) -> Table:
    """Times of day alone, since the clock above it has the date."""
    plan, log = replay.voyage.plan, replay.voyage.log

    def time(minute: int) -> str:
        return f"{moment:%H:%M}" if (moment := wall_time(plan.scenario, minute)) else amount(minute)

    rows = LazyRows(entries, lambda index: [time(log[index].time), entry_sentence(plan, log[index])])
    return Table([numeric(tr("Time")), tr("Event")], rows, [[time(replay.end), " " * _EVENT_WIDTH]])


def status_line(plan: TimedPlan, moment: Moment, width: int = 0) -> Line:
    """Several tankers give up their loads, and then their names, to fit into `width`."""
    scenario, tankers = plan.scenario, moment.tankers
    time = clock(scenario, moment.time) if scenario.start else tr("Minute {minute:,}", minute=moment.time)
    if len(scenario.river.tankers) == 1:
        status = _with_load(scenario, tankers[0])
    else:
        names = [_numbered_name(scenario, tanker.tanker) for tanker in tankers]
        activities = [_activity(scenario, tanker) for tanker in tankers]
        wordings = [
            _of_each(names, [_with_load(scenario, tanker) for tanker in tankers]),
            _of_each(names, activities),
            _of_each([str(tanker.tanker) for tanker in tankers], activities),
        ]
        room = width - cell_len(printable(time)) - 2
        status = next((text for text in wordings if cell_len(printable(text)) <= room), wordings[-1])
    return [(time, "strong"), (layout("  {status}", status=status), "plain")]


def _numbered_name(scenario: Scenario, number: int) -> str:
    """With the number that is on its hull."""
    name = tanker_name(scenario, number)
    return layout("{name} ({number})", name=name, number=number) if scenario.river.tankers[number - 1].name else name


def _of_each(names: Sequence[str], texts: Sequence[str]) -> str:
    pairs = zip(names, texts, strict=True)
    return joined(" · ", [layout("{name}: {text}", name=name, text=text) for name, text in pairs])


def _with_load(scenario: Scenario, tanker: Afloat) -> str:
    activity = _activity(scenario, tanker)
    if tanker.load is None:
        return activity
    return layout("{activity}, {load}", activity=activity, load=tr("{litres} L aboard", litres=litres(tanker.load)))


def _activity(scenario: Scenario, tanker: Afloat) -> str:
    if tanker.stage != "under way":
        return AT_THE_BASE[tanker.stage]
    if tanker.serving:
        return tr("serving {name}", name=dredger_name(scenario, tanker.serving))
    if tanker.wait:
        return waiting_text(scenario, tanker.wait)
    return tr("sailing out") if tanker.heading == "out" else tr("sailing back")


def accrued_line(plan: TimedPlan, moment: Moment, before: Sequence[Stop] = ()) -> Line:
    """`before` are the deliveries that came before a plan from mid-trip, so that the sum is the whole trip's."""
    label = tr("Final") if moment.finished else tr("So far")
    if plan.position and len(before) < len(plan.position.served):
        label = tr("Without those served before")
    accrued = plan.scenario.added([moment.accrued, *(stop.penalties for stop in before)])
    return [(layout("{label}: ", label=label), "muted"), (costs(plan.scenario, accrued, brief=True), "plain")]
