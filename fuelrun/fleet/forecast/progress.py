"""How far a tanker has got through its schedule, going by the facts since that began.

Trips are counted: a fact belongs to the trip under way, or at the base to the next. It is put later, on the way back or
on another trip, only if it fits the time there to the minute, or would otherwise be hours late and fits several times
better. It is put on another trip only if there was time to sail all that lies between. A loading, a departure or a
homecoming must then be on time for that trip, too. A fact that was put later is `misread` if the tanker then makes a
call that it had seemed to be beyond.
"""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from fuelrun.fleet.forecast.gap import Gap
from fuelrun.fleet.forecast.pilot import Pilot, position_after
from fuelrun.fleet.forecast.steps import Start, Step, Visit
from scenarios.model.dredger import Direction
from scenarios.model.fact import Fact
from scenarios.model.place import Mark, mark_of
from scenarios.text.numbers import Exact
from scenarios.timetable.fairway import NEVER

PLACE_KINDS = ("loaded", "left", "km", "arrived", "passed", "served", "home")
_AT_THE_BASE = ("loaded", "left", "home")
_ON_TIME = 30  # minutes
_ON_THE_DOT = 1
_USUAL_DELAY = 180  # minutes, which are no reason to give a fact another meaning
_BETTER = 4  # times, by which an unlikely meaning of a fact must fit its time better than the likeliest


class _Meaning(NamedTuple):
    """A point of the schedule that a fact may speak of: `beyond` so many of the pending steps.

    `is_own` says that the fact is about the very next of them.
    """

    beyond: int
    is_own: bool = False


class Progress:
    """One tanker's steps, sorted into those that the facts have answered, left behind, or not reached.

    Attributes:
        position: Where it was last known to be.
        heading: The way that it was going. None at the base.
        pending: The steps ahead of it, in order.
        behind: The estimated visits of the steps that it has gone beyond, and that nobody reported.
        missed: The calls that it has gone beyond, and cannot have reached.
        made: The calls and loadings that it has reported.
        spare: Its deliveries that answer none of its calls.
        misread: The ids of the facts that it put later than the next facts allow.
    """

    def __init__(self, pilot: Pilot, position: Start, heading: Direction | None, steps: list[Step]) -> None:
        self.pilot = pilot
        self.position = position
        self.heading = heading
        self.pending = list(steps)
        self.behind: list[Visit] = []
        self.missed: list[Step] = []
        self.made: list[Step] = []
        self.spare: list[Fact] = []
        self.misread: set[int] = set()
        self._leapt_by: dict[tuple[str, int, int], int] = {}  # by step, the fact whose time alone put it behind
        self._steps = steps
        self._trip = steps[0].trip if steps and heading else None  # the scheduled one that is under way

    def take(self, fact: Fact, *, was_misread: bool = False) -> None:
        """Take the tanker's next fact of the `PLACE_KINDS`. One that `was_misread` gets its first meaning."""
        if self._was_on_an_errand(fact):
            self._end_errand(fact)
            if fact.kind == "home":
                return
        gap = Gap(self.pilot, self.position, fact, self._mark_of(fact))
        if self._says_nothing_new(gap):
            self.position = Start(gap.mark, fact.minute)
            return
        self._resume_missed(gap)
        meaning = self._meaning_of(gap, was_misread)
        self._go_beyond(gap, meaning.beyond)
        self._answer(fact, meaning)
        self.heading = self._heading_after(gap)
        self.position = Start(gap.mark, fact.minute, is_served=fact.kind == "served")
        if not self.heading:
            self._trip = None

    def finish(self) -> None:
        """After the last fact. A tanker on an errand comes home, and has its trip still to make."""
        departure = self._departure()
        if departure and self._seems_on_an_errand(departure):
            self._restore_trip()
            self.pending.insert(0, self._straight_home(departure).step)

    def strike_off(self, estimate: Fact) -> bool:
        """Drop the step behind the tanker that an estimate was made from. False if there is none."""
        for visit in self.behind:
            if visit.is_source_of(estimate):
                self.behind.remove(visit)
                if estimate.kind in ("served", "loaded"):
                    self.made.append(visit.step)
                return True
        return False

    def _mark_of(self, fact: Fact) -> Mark:
        figures = self.pilot.figures(fact.minute)
        if fact.dredger:
            return Mark(figures.dredgers[fact.dredger].km or 0)
        if fact.km is None or fact.km == figures.river.base_km:
            return Mark(figures.river.base_km)
        return mark_of(fact.km, fact.direction or self._way_to(fact.km, fact.minute), fact.past_lock)

    def _way_to(self, km: Exact, minute: int) -> Direction:
        """The tanker's heading, if it has sailed straight to a kilometre."""
        return self._way(self.position.mark.km, km, minute) or self.heading or "out"

    def _way(self, start: Exact, end: Exact, minute: int) -> Direction | None:
        river = self.pilot.figures(minute).river
        if start == end:
            return None
        has_crossed_the_base = (start - river.base_km) * (end - river.base_km) < 0
        if has_crossed_the_base or river.distance(end) > river.distance(start):
            return "out"
        return "back"

    def _heading_after(self, gap: Gap) -> Direction | None:
        fact = gap.fact
        if fact.kind in ("loaded", "home"):
            return None
        if fact.kind == "left":
            return "out"
        return fact.direction or self._way_to(gap.mark.km, fact.minute)

    def _says_nothing_new(self, gap: Gap) -> bool:
        """Whether a tanker at the base is only said to be there still, with no sign that it has made a trip."""
        fact = gap.fact
        if self.heading or fact.kind not in ("home", "km") or gap.mark != self.position.mark:
            return False
        if fact.kind == "km":
            return True
        self.behind = [visit for visit in self.behind if visit != self._homecoming_at_loading()]
        trip = [step for step in self.pending if step.trip == self.pending[0].trip]
        if not trip or fact.minute <= trip[0].planned:
            return True
        return not any(visit.is_made and visit.step.kind == "served" for visit in gap.filled(trip[:-1]))

    def _homecoming_at_loading(self) -> Visit | None:
        """The homecoming that was estimated because the tanker loaded, if it has done nothing since."""
        if self.behind and self.behind[-1].step.kind == "home":
            last = self.behind[-1]
            if not self.pending or self.pending[0].trip <= last.step.trip + 1:
                return last
        return None

    def _resume_missed(self, gap: Gap) -> None:
        """A tanker that seemed to have turned, and heads out again, still has its farther calls to make."""
        minute = gap.fact.minute
        if self.heading != "back" or self._heading_after(gap) != "out" or gap.fact.kind == "left":
            return
        distance = self.pilot.figures(minute).river.distance
        for step in list(self.missed):
            is_ahead = step.direction == "back" or distance(self.pilot.mark(step, minute).km) >= distance(gap.mark.km)
            if step.trip == self._trip and is_ahead:
                self.missed.remove(step)
                self.pending.append(step)
        self.pending.sort(key=lambda step: step.key)

    def _meaning_of(self, gap: Gap, was_misread: bool) -> _Meaning:
        """The meaning that a fact is given. This also notes what it leaps over, and which earlier leap it disproves."""
        fact = gap.fact
        meaning = self._likeliest(gap)
        if not fact.direction and fact.kind in ("km", "passed"):
            _, first = next(self._meanings(gap), (0, meaning))
            if was_misread:
                return first
            self._leapt_by |= {step.key: fact.id for step in self.pending[first.beyond : meaning.beyond]}
        elif fact.kind in ("arrived", "served") and not _confirms_a_step(fact):
            call = self.pending[meaning.beyond] if meaning.is_own else self._open_call(fact.dredger)
            if call and call.key in self._leapt_by:
                self.misread.add(self._leapt_by[call.key])
        return meaning

    def _likeliest(self, gap: Gap) -> _Meaning:
        """The meaning of a fact, by the rule at the top of this file."""
        errors: dict[_Meaning, int] = {}
        favourite: _Meaning | None = None
        first_trip: int | None = None
        is_a_step = _confirms_a_step(gap.fact)
        for trip, meaning in self._meanings(gap):
            if first_trip is None:
                first_trip = trip
            has_room = not errors or gap.has_room_for(self.pending[: meaning.beyond])
            if not has_room and trip != first_trip:
                break
            if is_a_step and meaning.is_own:  # steps are confirmed in their order, however late they have become
                return meaning
            error = abs(gap.fact.minute - self._expected(gap, meaning))
            is_far_fetched = gap.fact.kind in _AT_THE_BASE or gap.mark == self.position.mark
            is_far_fetched |= trip != first_trip and not meaning.is_own
            if favourite and is_far_fetched and error > _ON_TIME:
                continue
            is_natural = meaning.is_own or gap.fact.kind == "passed"  # a call is likelier to be made than passed
            if favourite is None and is_natural and (has_room or gap.mark == self.position.mark):
                favourite = meaning
            errors[meaning] = error
        if not errors:
            return _Meaning(len(self.pending))
        scores = {meaning: error * _BETTER for meaning, error in errors.items()}
        favourite = favourite or next(iter(errors))
        scores[favourite] = errors[favourite]
        best = min(scores, key=lambda meaning: (scores[meaning], not meaning.is_own))
        if errors[favourite] <= _USUAL_DELAY and errors[best] > _ON_THE_DOT:
            return favourite
        return best

    def _expected(self, gap: Gap, meaning: _Meaning) -> int:
        """When the forecast would have had a fact with this meaning."""
        visits = self.pilot.visits(gap.start, self.pending[: meaning.beyond])
        if meaning.is_own and self.pending[meaning.beyond].kind == gap.fact.kind:
            start = position_after(visits[-1]) if visits else gap.start
            own = self.pilot.visit(start, self.pending[meaning.beyond])
            if own and own.minute < NEVER:
                return max(own.minute, gap.end_after(visits))
        return gap.end_after(visits)

    def _meanings(self, gap: Gap) -> Iterator[tuple[int, _Meaning]]:
        """The points of the schedule that a fact may speak of, in order, each with its trip."""
        fact = gap.fact
        if fact.kind == "left" and self.heading and self.position.mark == gap.mark:  # the same departure, said again
            yield (self._trip or 0) + 1, _Meaning(0)
        for trip, numbered in groupby(enumerate(self.pending), key=lambda pair: pair[1].trip):
            steps = list(numbered)
            if fact.kind not in _AT_THE_BASE:
                yield from ((trip, meaning) for meaning in self._meanings_on_the_river(gap, steps))
                continue
            meanings = [_Meaning(index, is_own=True) for index, step in steps if step.kind == fact.kind]
            if fact.kind == "loaded" and not meanings:
                meanings = [_Meaning(index) for index, step in steps if step.kind == "left"]
            yield from ((trip, meaning) for meaning in meanings)

    def _meanings_on_the_river(self, gap: Gap, steps: list[tuple[int, Step]]) -> list[_Meaning]:
        """Those within one trip, whose pending `steps` come with their indexes: wherever its way leads by the place."""
        fact = gap.fact
        km = gap.mark.km
        afloat = [(index, step) for index, step in steps if step.kind in ("served", "home")]
        if not afloat:
            return []
        is_under_way = afloat[0][1].trip == self._trip
        here = self.position.mark.km if is_under_way else self.pilot.figures(fact.minute).river.base_km
        meanings: list[_Meaning] = []
        first_new = next((step for _, step in afloat if not step.is_assumed), None)
        for index, step in afloat:
            if step is first_new and step.via and self.position.minute < step.via.minute:
                turn = step.via.mark.km
                if fact.minute <= step.via.minute and min(here, turn) <= km <= max(here, turn) and km != turn:
                    meanings.append(_Meaning(index))
                    if fact.kind in ("km", "passed"):  # it was still on its way to where the schedule took over
                        return meanings
                here = turn
            there = self.pilot.mark(step, fact.minute).km
            is_own = bool(fact.dredger) and step.dredger == fact.dredger
            ways = {self._way(here, there, fact.minute) or step.direction}
            if is_own:
                ways.add(step.direction)
            is_passed = min(here, there) <= km <= max(here, there) and (not fact.direction or fact.direction in ways)
            if is_passed and (is_own or meanings[-1:] != [_Meaning(index - 1, is_own=True)]):
                meanings.append(_Meaning(index, is_own))
            here = there
        has_call = any((step.trip, step.dredger) == (self._trip, fact.dredger) for step in self._steps)
        may_be_back = is_under_way and fact.kind in ("arrived", "served") and has_call
        if may_be_back and all(meaning.beyond and not meaning.is_own for meaning in meanings):
            meanings.insert(0, _Meaning(0))  # it came back for a call that it had left behind
        return meanings or [_Meaning(self._first_not_nearer(gap, afloat))]

    def _first_not_nearer(self, gap: Gap, afloat: list[tuple[int, Step]]) -> int:
        """For a place off the trip's way: the index of its first step that is not on the way out to that place."""
        base_km = self.pilot.figures(gap.fact.minute).river.base_km
        for index, step in afloat:
            km = self.pilot.mark(step, gap.fact.minute).km
            is_nearer = base_km <= km < gap.mark.km or gap.mark.km < km <= base_km
            if step.direction != "out" or not is_nearer:
                return index
        raise AssertionError("a trip ends with its homecoming")

    def _go_beyond(self, gap: Gap, index: int) -> None:
        """Leave so many pending steps behind."""
        steps = self.pending[:index]
        del self.pending[:index]
        visits = gap.filled(steps)
        self.behind += visits
        seen = {visit.step.key for visit in visits}
        self.missed += [step for step in steps if step.kind == "served" and step.key not in seen]
        if steps:
            self._trip = None if steps[-1].kind in ("home", "loaded") else steps[-1].trip

    def _answer(self, fact: Fact, meaning: _Meaning) -> None:
        """Strike off the step that a fact reports or denies."""
        if meaning.is_own and fact.kind != "arrived":
            step = self.pending.pop(0)
            self._trip = step.trip
            self.heading = step.direction or self.heading  # which stands only if its last two places do not tell
            if fact.kind in ("served", "loaded"):
                self.made.append(step)
        elif fact.kind == "served":
            self._answer_out_of_order(fact)

    def _answer_out_of_order(self, fact: Fact) -> None:
        """A delivery makes a call of the same trip that was left behind, or else its only call at that dredger."""
        call = self._open_call(fact.dredger)
        calls = [step for step in self._steps if (step.trip, step.dredger) == (self._trip, fact.dredger)]
        if not call and len(calls) == 1 and calls[0].key not in {step.key for step in self.made}:
            call = calls[0]
        if not call:
            self.spare.append(fact)
            return
        self.made.append(call)
        self.pending = [step for step in self.pending if step.key != call.key]
        self.behind = [visit for visit in self.behind if visit.step.key != call.key]
        self.missed = [step for step in self.missed if step.key != call.key]

    def _open_call(self, dredger: str) -> Step | None:
        """The latest call at a dredger that the trip under way has left behind."""
        steps = [*self.missed, *(visit.step for visit in self.behind)]
        calls = [step for step in steps if (step.trip, step.dredger) == (self._trip, dredger)]
        return max(calls, key=lambda step: step.key, default=None)

    def _seems_on_an_errand(self, departure: Step) -> bool:
        """Whether the tanker has skipped steps of the trip under way, and will be home before that is due to begin."""
        rest = [step for step in self.pending if step.trip == self._trip]
        possible = {step.key for step in rest} | {visit.step.key for visit in self.behind if visit.is_made}
        if all(step.key in possible for step in self._unmade() if step.kind != "left"):
            return False
        has_calls_left = any(step.kind == "served" for step in self._unmade())
        return has_calls_left and self.pilot.visits(self.position, rest)[-1].minute <= departure.planned

    def _was_on_an_errand(self, fact: Fact) -> bool:
        """Whether a fact at the base shows that the tanker went out before its trip, and not on it.

        It has calls unreported, and is home by the minute at which the trip was to begin, or can have been.
        """
        departure = self._departure()
        unmade = [step for step in self._unmade() if step.kind == "served"]
        if fact.kind not in _AT_THE_BASE or not departure or not unmade:
            return False
        if fact.kind == "home" and fact.estimated:  # it means what the forecast meant by it
            return self._seems_on_an_errand(departure)
        if fact.kind == "home":
            return fact.minute <= departure.planned
        departures = [step for step in self._steps if step.kind == "left"]
        nearest = min(departures, key=lambda step: abs(step.planned - fact.minute))
        home = self._straight_home(departure)
        is_on_the_river = self.position.mark.km != home.mark.km
        return is_on_the_river and nearest == departure and home.minute <= min(departure.planned, fact.minute)

    def _departure(self) -> Step | None:
        """That of the trip under way."""
        return next((step for step in self._steps if (step.kind, step.trip) == ("left", self._trip)), None)

    def _unmade(self) -> list[Step]:
        """The steps of the trip under way, but for those reported as made, and the calls at retired dredgers."""
        made = {step.key for step in self.made}
        retired = self.pilot.figures(NEVER).retired
        steps = [step for step in self._steps if step.trip == self._trip]
        return [step for step in steps if step.key not in made and step.dredger not in retired]

    def _straight_home(self, departure: Step) -> Visit:
        step = Step("home", departure.tanker, departure.trip, -1, departure.planned)
        return self.pilot.visits(self.position, [step])[0]

    def _restore_trip(self) -> None:
        """Put what is unreported of the trip under way back among the pending steps."""
        trip = self._trip
        steps = self._unmade()
        self.behind = [visit for visit in self.behind if visit.step.trip != trip or visit.step.kind == "left"]
        self.missed = [step for step in self.missed if step.trip != trip]
        self.pending = [*steps, *(step for step in self.pending if step.trip != trip)]

    def _end_errand(self, fact: Fact) -> None:
        """Put the tanker back at the base, with its trip still to make."""
        self._restore_trip()
        home = self._straight_home(self.pending[0])
        if fact.kind == "home":
            home = home._replace(minute=fact.minute)
        else:
            self.behind.append(home)
        self.position = position_after(home)
        self.heading = None
        self._trip = None


def _confirms_a_step(fact: Fact) -> bool:
    """Whether a fact was taken from the forecast. A delivery whose litres alone are estimated has no direction."""
    return fact.estimated and (fact.direction is not None or fact.kind in _AT_THE_BASE)
