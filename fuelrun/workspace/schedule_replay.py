"""A schedule's voyage read at any minute: where each tanker is, what each tank holds, the log and the check."""

from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

from fuelrun.accounts.balance_words import money
from fuelrun.dispatch.answer import NOT_VERIFIED, VERIFIED
from fuelrun.dispatch.cost_words import schedule_cost_sentence
from fuelrun.dispatch.fleet_plan import FleetPlan
from fuelrun.dispatch.phrases import hours_text, stamp
from fuelrun.fleet.wording.fact_words import vessel_name, when
from fuelrun.wording.closures import Bar
from fuelrun.wording.diagram import XY
from fuelrun.wording.numbers import amount, figure, litres
from fuelrun.wording.table import LazyRows, Table, numeric
from fuelrun.wording.text import Remark, short
from fuelrun.workspace.check import AGREES, DIFFERS, NOT_REACHED
from fuelrun.workspace.fleet_diagram import DiagramMark, FleetDiagram, Track
from scenarios.model.dredger import Dredger
from scenarios.model.fleet import time_of
from scenarios.model.schedule import ScheduledCall, ScheduleValues
from scenarios.text.messages import Unfilled, in_context, layout, plural, tr, unfilled
from scenarios.text.numbers import Exact
from sim.days.record import Happening, Hindrance, LogLine, ScheduleVoyage, hours_within
from sim.schedule import sail_schedule
from solvers.schedule.front import Option

TankCondition = Literal["enough", "low", "dry", "filling"]
_MOST_MISMATCHES = 9
_MEASURED_ROWS = 200
_LOG: dict[Happening, Unfilled] = {
    "loads": unfilled("Begins to load {litres} L"),
    "loaded": unfilled("Has loaded {litres} L"),
    "departs": unfilled("Leaves the base"),
    "arrives": unfilled("Alongside {name}"),
    "starts": unfilled("Pumps for {name}"),
    "completes": unfilled("{name} gets {litres} L"),
    "home": unfilled("Home"),
    "waits": unfilled("Stops: {cause}"),
    "resumes": unfilled("Under way again"),
    "runs dry": unfilled("{name} runs dry"),
}
_HINDRANCES: dict[Hindrance, str] = {
    "broken": in_context("a tanker", "out of service"),
    "halt": tr("halted"),
    "hours": in_context("a tanker", "out of hours"),
    "lock": in_context("a tanker", "waiting for a lock"),
    "berth": in_context("a tanker", "waiting to moor"),
}


class TankerAtMinute(NamedTuple):
    """One tanker at a minute. Its `heading` is 1 toward higher kilometres, and -1 toward lower."""

    name: str
    km: float
    heading: int
    aboard: Exact
    activity: str
    is_held_up: bool


class TankAtMinute(NamedTuple):
    """One tank at a minute."""

    dredger: Dredger
    litres: Exact
    condition: TankCondition

    @property
    def share(self) -> float:
        """How full it is, from 0 to 1."""
        return float(self.litres / (self.dredger.tank or self.litres or 1))


@dataclass(frozen=True)
class ScheduleReplay:
    """One `option` of a `plan`, with its `voyage` in the simulator."""

    plan: FleetPlan
    option: Option
    voyage: ScheduleVoyage

    @property
    def start(self) -> int:
        return self.plan.outset.time

    @property
    def end(self) -> int:
        return self.voyage.schedule.end

    @cached_property
    def log(self) -> list[LogLine]:
        """The voyage's log, without the start of each service that begins on arrival."""
        arrivals = {(line.time, line.tanker) for line in self.voyage.log if line.kind == "arrives"}
        return [line for line in self.voyage.log if line.kind != "starts" or (line.time, line.tanker) not in arrivals]

    @cached_property
    def times(self) -> list[int]:
        """The minute of each line of the log."""
        return [line.time for line in self.log]

    @cached_property
    def _calls(self) -> list[tuple[ScheduledCall, ScheduledCall]]:
        """Each call as it was computed and as it was sailed, in order of time."""
        pairs: list[tuple[ScheduledCall, ScheduledCall]] = []
        for computed, sailed in zip(self.option.schedule.trips, self.voyage.schedule.trips, strict=False):
            pairs += zip(computed.calls, sailed.calls, strict=False)
        return sorted(pairs, key=lambda pair: pair[1].completes)

    def entries(self, minute: float) -> int:
        """How many lines the log has by `minute`."""
        return bisect_right(self.times, minute)

    def calls_made(self, minute: float) -> int:
        """How many calls are over by `minute`."""
        return bisect_right(self._calls, minute, key=lambda pair: pair[1].completes)

    def tankers(self, minute: int) -> list[TankerAtMinute]:
        """Each tanker at `minute`."""
        base_km = self.plan.outset.fleet.river.base_km
        log = self.log[: self.entries(minute)]
        frames = []
        for tanker, state in self.plan.outset.tankers:
            record = self.voyage.tankers[tanker.name]
            km = record.track.at(minute)
            bound_for = next((to for time, to in record.track.points if time > minute and to != km), base_km)
            last = next((line for line in reversed(log) if line.tanker == tanker.name), None)
            wait = next((wait for wait in record.waits if wait.start <= minute < wait.end), None)
            is_broken = state.broken and (state.broken_until is None or minute < state.broken_until)
            activity = _activity(last, km - base_km, bound_for - base_km)
            if wait:
                activity = _HINDRANCES[wait.cause]
            elif is_broken:
                activity = _HINDRANCES["broken"]
            heading = -1 if bound_for < km else 1
            aboard = record.hold.at(minute)
            frames.append(TankerAtMinute(tanker.name, float(km), heading, aboard, activity, is_broken or bool(wait)))
        return frames

    def tanks(self, minute: int) -> list[TankAtMinute]:
        """Each tank that has been read, at `minute`."""
        filling = {call.dredger for _, call in self._calls if call.arrives <= minute < call.completes}
        frames = []
        for dredger in self.plan.outset.fleet.dredgers:
            record = self.voyage.tanks.get(dredger.name)
            if not record:
                continue
            condition: TankCondition = "enough"
            if dredger.name in filling:
                condition = "filling"
            elif any(spell.start <= minute <= spell.end for spell in record.dry) and not record.level.at(minute):
                condition = "dry"
            elif any(spell.start <= minute < spell.end for spell in record.low):
                condition = "low"
            frames.append(TankAtMinute(dredger, record.level.at(minute), condition))
        return frames

    def so_far(self, minute: int) -> str:
        """The litres that have been delivered by `minute`, and the hours low and dry within the planned days."""
        days = (self.start, min(minute, self.plan.until))
        tanks = self.voyage.tanks.values()
        return tr(
            "So far: {litres} L delivered, {low} h below the reserve, {dry} h dry",
            litres=litres(sum(call.litres for _, call in self._calls[: self.calls_made(minute)])),
            low=hours_text(sum(hours_within(tank.low, *days) for tank in tanks)),
            dry=hours_text(sum(hours_within(tank.dry, *days) for tank in tanks)),
        )

    def log_table(self, entries: int) -> Table:
        """The first `entries` of the log. It has times of day alone, since the clock above it has the date."""
        log = self.log
        is_named = len(self.voyage.tankers) > 1

        def row(index: int) -> list[str]:
            line = log[index]
            cause = _HINDRANCES[line.cause] if line.cause else ""
            text = _LOG[line.kind](name=vessel_name(line.dredger), litres=figure(line.litres), cause=cause)
            if is_named and line.tanker:
                text = layout("{name}: {text}", name=short(line.tanker, 10), text=text)
            return [f"{time_of(line.time):%H:%M}", text]

        widest = [row(index) for index in range(len(log))[:_MEASURED_ROWS]]
        return Table([numeric(tr("Time")), tr("Event")], LazyRows(entries, row), widest)

    def check_table(self, minute: float) -> Table:
        """Each call's time, and then each total, as computed and, once the voyage has reached it, as simulated."""
        rows = []
        for index, (computed, sailed) in enumerate(self._calls):
            cells = [short(sailed.dredger, 16), when(computed.completes), when(sailed.completes)]
            rows.append(_checked(cells, agrees=computed == sailed, is_reached=index < self.calls_made(minute)))
        assert self.voyage.schedule.values
        totals = zip(self._totals(self.option.values), self._totals(self.voyage.schedule.values), strict=True)
        for (name, computed_value, text), (_, value, simulated) in totals:
            rows.append(
                _checked([name, text, simulated], agrees=computed_value == value, is_reached=minute >= self.end)
            )
        return Table(["", "", numeric(tr("Computed")), numeric(tr("Simulated"), "left")], rows)

    def _totals(self, values: ScheduleValues) -> list[tuple[str, Exact, str]]:
        totals: list[tuple[str, Exact, str]] = [
            (tr("Away, h"), values.hours_away, hours_text(values.hours_away)),
            (tr("Low, h"), values.low, hours_text(values.low)),
            (tr("Dry, h"), values.hours_dry, hours_text(values.hours_dry)),
        ]
        if self.plan.front.is_priced:
            totals.append((tr("Cost"), values.cost, amount(money(self.plan.outset.fleet, values.cost))))
        return totals

    def verdict(self, minute: float) -> list[Remark]:
        """What the check has found by `minute`. A mismatch is said at once, and not at the end."""
        if mismatches := self.voyage.mismatches[:_MOST_MISMATCHES]:
            return [(sentence, "bad") for sentence in (NOT_VERIFIED, *mismatches)]
        verified: Remark = (VERIFIED, "good")
        if minute >= self.end:
            return [verified, (schedule_cost_sentence(self.plan, self.option), "plain")]
        made = plural(
            "{done} of {count:,} call made, by {time}.",
            "{done} of {count:,} calls made, by {time}.",
            len(self._calls),
            done=self.calls_made(minute),
            time=stamp(int(minute)),
        )
        return [verified, (made, "muted")]

    def diagram(self, *, unfolds: bool) -> FleetDiagram:
        """The days of the voyage. All is expected; if it `unfolds`, all is there a second time as having happened."""
        outset = self.plan.outset
        kms = {dredger.name: float(dredger.km or 0) for dredger in outset.fleet.dredgers}
        calls = [(call.completes, kms[call.dredger]) for _, call in self._calls]
        dry = [
            Bar(max(int(spell.start), self.start), int(spell.end), kms[name])
            for name, tank in self.voyage.tanks.items()
            for spell in tank.dry
        ]
        expected = FleetDiagram(
            start=self.start,
            end=self.end,
            now=None,
            fleet=outset.fleet,
            tracks=[Track(name, expected=self._lines(name)) for name in self.voyage.tankers],
            marks=[DiagramMark("expected", point) for point in calls],
            dry=[],
            expected_dry=dry,
            halts=[(halt.start, halt.end) for halt in outset.halts if not halt.tanker],
        )
        if not unfolds:
            return expected
        tracks = [replace(track, reported=track.expected) for track in expected.tracks]
        marks = [*expected.marks, *(DiagramMark("served", point) for point in calls)]
        return replace(expected, tracks=tracks, marks=marks, dry=dry)

    def _lines(self, tanker: str) -> list[list[XY]]:
        """Each trip of a tanker, as minutes and kilometres."""
        track = self.voyage.tankers[tanker].track
        lines = []
        for trip in self.voyage.schedule.trips:
            if trip.tanker == tanker:
                began = self.start if trip.departs is None else trip.departs
                bends = [time for time, _ in track.points if began < time < trip.home]
                lines.append([(float(time), float(track.at(time))) for time in (began, *bends, trip.home)])
        return lines


def replay_of(plan: FleetPlan, option: Option) -> ScheduleReplay:
    """Sail one `option` of a `plan` in the simulator."""
    return ScheduleReplay(plan, option, sail_schedule(plan.outset, option.schedule))


def _activity(last: LogLine | None, offset: Exact, bound_for: Exact) -> str:
    """What a tanker does after its `last` line in the log, at one `offset` from the base and `bound_for` another."""
    if last and last.kind == "loads":
        return in_context("a tanker", "loading")
    if last and last.kind in ("arrives", "starts"):
        return tr("serving {name}", name=vessel_name(last.dredger))
    if not offset and (not last or last.kind in ("home", "loaded")):
        return in_context("a tanker", "at the base")
    if bound_for * bound_for > offset * offset:
        return tr("sailing out")
    return tr("sailing back")


def _checked(cells: list[str], *, agrees: bool, is_reached: bool) -> list[str]:
    """A row of the check, from its name and its two figures."""
    name, computed, simulated = cells
    if not is_reached:
        return [NOT_REACHED, name, computed, ""]
    if agrees:
        return [AGREES, name, computed, layout("= {figure}", figure=simulated)]
    return [DIFFERS, name, computed, layout("≠ {figure}", figure=simulated)]
