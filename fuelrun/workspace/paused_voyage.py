"""Replanning the voyage on the screen: from the moment shown, or from a position that the dispatcher corrects."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from fuelrun.journal.new_plan import replan_journal
from fuelrun.planning.pause import position_in
from fuelrun.planning.replanner import Replanning, replan_from
from fuelrun.planning.sailing import Sailing
from fuelrun.planning.typed_position import read_position
from fuelrun.wording.numbers import wall_time
from fuelrun.wording.voyages import direction_word
from fuelrun.workspace.form_values import typed_direction
from scenarios.model.events import Events
from scenarios.model.journal import Journal
from scenarios.model.names import Warn, check_remaining, names_of, silently
from scenarios.model.plan import Plan, Stop, from_position
from scenarios.model.position import Position, check_position, state_at
from scenarios.model.scenario import Scenario, Values
from scenarios.text.errors import InputError
from scenarios.text.messages import layout
from solvers.control import Hooks


@dataclass(frozen=True)
class PausedVoyage:
    """A voyage of one trip, stopped at the minute `time` to be planned again.

    `scenario` is the one to plan on. It may have changed since the voyage was sailed, so dredgers go by name.
    """

    sailing: Sailing
    time: int
    scenario: Scenario
    before: tuple[Stop, ...] = ()  # the final deliveries before a voyage that begins in mid-trip

    @cached_property
    def position(self) -> Position:
        """Where the voyage can next be changed."""
        return position_in(self.sailing.voyage, self.time)

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(names_of(self.scenario), 1)}

    def _number(self, old: int) -> int | None:
        """The number that a dredger of the voyage has in `scenario`. None for the base, or for one that is gone."""
        if not old:
            return None
        return self._numbers.get(self.sailing.plan.scenario.dredger(old).name)

    def likely(self) -> dict[str, str]:
        """The texts of a form for the position: the next dredger, and when the tanker reaches it."""
        position = self.position
        time = str(position.time)
        if self.scenario.start and (moment := wall_time(self.sailing.plan.scenario, position.time)):
            time = layout("{moment:%Y-%m-%d %H:%M}", moment=moment)
        return {
            "km": "",
            "at": str(self._number(position.at) or ""),
            "direction": direction_word(position.direction),
            "time": time,
            "served": self._listed(position.served),
        }

    def following(self, typed: dict[str, str]) -> dict[str, str]:
        """The texts of the form that follow from what was `typed`.

        A kilometre takes the dredger's place, and those served are the ones that the voyage serves before it.
        """
        texts = {"at": self.likely()["at"]}
        place_alone = {**typed, "time": "0", "served": ""}
        if typed["km"]:
            texts["at"] = ""
            place_alone["at"] = ""
        with suppress(InputError):
            place = self._read(place_alone)
            texts["served"] = self._listed(self._served_before(place))
        return texts

    def _listed(self, old_numbers: tuple[int, ...]) -> str:
        return ",".join(str(number) for number in map(self._number, old_numbers) if number)

    def _served_before(self, place: Position) -> tuple[int, ...]:
        plan = self.sailing.plan
        served: set[int] = set()
        if plan.position:
            served.update(plan.position.served)
        for stop in plan.stops:
            number = self._number(stop.dredger) or 0
            if stop.direction == "out":
                is_made = stop.dredger not in plan.split and (place.direction == "back" or number < place.at)
            else:
                is_made = place.direction == "back" and number > place.at
            if is_made:
                served.add(stop.dredger)
        return tuple(sorted(served))

    def _read(self, typed: dict[str, str], warn: Warn = silently) -> Position:
        return read_position(
            self.scenario,
            time=typed["time"],
            at=typed["at"] or None,
            km=typed["km"] or None,
            direction=typed_direction(typed["direction"]),
            served=typed["served"],
            warn=warn,
        )

    def read(self, typed: dict[str, str], warn: Warn = silently) -> Position:
        """The position that was typed, with the advances that the voyage makes before it."""
        if typed == self.likely() and self.scenario == self.sailing.plan.scenario:
            return self.position
        position = self._read(typed, warn)
        plan = self.sailing.plan
        advances: dict[int, int] = {}
        if plan.position:
            advances.update(plan.position.advanced)
        for stop in plan.stops:
            if stop.direction == "out" and stop.dredger in plan.split:
                advances[stop.dredger] = plan.scenario.fuel_counts_at(stop.tanker, stop.starts, stop.completes)
        for old, minute in sorted(advances.items()):
            advance = (self._number(old) or 0, min(minute, position.time))
            with suppress(InputError):  # it is still ahead, or has had the rest
                check_position(self.scenario, advanced := replace(position, advanced=(*position.advanced, advance)))
                position = advanced
        return position

    def keeps_its_past(self, position: Position) -> bool:
        """Whether neither the position nor the scenario has been corrected."""
        return position == self.position and self.scenario == self.sailing.plan.scenario

    def delivered(self, position: Position) -> tuple[Stop, ...]:
        """The final delivery to each of those served. One that the voyage makes later is taken as made in passing."""
        scenario = self.scenario
        voyage = self.sailing.voyage
        passed = {entry.dredger: entry.time for entry in reversed(voyage.log) if entry.kind == "passes"}
        finals = {stop.name: stop for stop in (*self.before, *voyage.plan.stops)}
        stops = []
        for number in position.served:
            if not (stop := finals.get(scenario.dredger(number).name)):
                continue
            minute = stop.completes
            if minute > position.time:
                minute = min(passed.get(stop.dredger, minute) + scenario.dredger(number).service, position.time)
            if minute != stop.completes or scenario != voyage.plan.scenario:
                stop = replace(stop, completes=minute, penalties=scenario.amounts(scenario.price(number, minute)))
            stops.append(stop)
        return tuple(stops)

    def replan(self, position: Position, events: Events, hooks: Hooks) -> Replanning:
        """The choices from a position. Where the voyage keeps its past, its own events hold in place of `events`."""
        if self.keeps_its_past(position):
            events = self.sailing.plan.events
        state = state_at(self.scenario, position)
        plan = self._plan_in_force(position)
        return replan_from(self.scenario, state, events, plan=plan, paid=self._paid(position), hooks=hooks)

    def _paid(self, position: Position) -> Values | None:
        """The penalties of those served. They are unknown for a saved plan that begins in mid-trip."""
        stops = self.delivered(position)
        if len(stops) != len(position.served):
            return None
        return self.scenario.added(stop.penalties for stop in stops)

    def _plan_in_force(self, position: Position) -> Plan | None:
        """The voyage's plan from a position. None where the fleet has changed, or the position contradicts it."""
        if names_of(self.scenario) != names_of(self.sailing.plan.scenario):
            return None
        plan = from_position(self.scenario, self.sailing.plan, position)
        try:
            check_remaining(self.scenario, position, plan)
        except InputError:
            return None
        return plan


def replan_shift(sailing: Sailing, time: int, hooks: Hooks) -> Replanning:
    """The choices in a voyage of several trips, which is taken as a journal in which all has gone by the plan."""
    return replan_journal(Journal(sailing.plan), time, hooks=hooks, redivide=True)
