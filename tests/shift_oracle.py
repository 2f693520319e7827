"""Several trips worked out from a scenario's raw keys, each as a river of its own, with none of the product's code."""

import itertools
import random
from functools import cache

from tests.oracle import nondominated
from tests.river_oracle import RiverOracle
from tests.samples import random_river


def random_shift(seed, least=2, most=4):
    """A random river with more trips and tankers, and often with dredgers on both sides. Not every one has a plan."""
    rng, data = random.Random(f"shift {seed}"), random_river(seed, least, most)
    data.pop("ration", None)
    if rng.random() < 0.5:
        for placed in (*data["dredgers"], *data["locks"]):
            placed["km"] *= rng.choice([1, -1])
        data["dredgers"].sort(key=lambda dredger: dredger["km"], reverse=rng.random() < 0.3)
    tankers = []
    for number, trips in enumerate(rng.choice([[2], [2], [3], [1, 1], [1, 1], [2, 1], [1, 1, 1]]), 1):
        tanker = random_river(f"{seed} {number}")["tankers"][0] | {"name": f"T{number}", "trips": trips}
        tanker |= {
            "speed_up": rng.choice([12, 9]),
            "pump_rate": rng.choice([6000, 9000]),
            "reload": rng.choice([0, 50]),
        }
        tanker.pop("capacity", None)
        tankers.append(tanker | ({"capacity": rng.choice([4000, 5000, 7000])} if rng.random() < 0.7 else {}))
    return data | {"tankers": tankers}


class ShiftOracle:
    """A plan is a list of (tanker, {dredger: way}) in each tanker's sailing order. The base is at km 0."""

    def __init__(self, data, events=()):
        self.data, self.events, self.fleet, self.tankers = data, events, data["dredgers"], data["tankers"]
        self.trip = cache(self._trip)
        self.litres = {}
        for sign, tanker in itertools.product((1, -1), range(1, len(self.tankers) + 1)):
            for number, litres in zip(self.side(sign), self._river(tanker, sign).litres.values(), strict=True):
                self.litres[number] = min(litres, self.litres.get(number, litres))
        self.called = [n for n, d in enumerate(self.fleet, 1) if self.litres[n] or d["order"] == 0]

    def side(self, sign):
        kms = {number: sign * dredger["km"] for number, dredger in enumerate(self.fleet, 1)}
        own = [number for number in kms if kms[number] > 0]
        runs_inward = own and (kms[own[0]] > kms[own[-1]] or own[-1] < len(kms))
        return [number for number in kms if not kms[number]] + (own[::-1] if runs_inward else own)

    def _river(self, number, sign):
        """One side, turned to run upstream."""
        tanker, places = dict(self.tankers[number - 1]), {n: place for place, n in enumerate(self.side(sign), 1)}
        if sign < 0:
            tanker["speed_up"], tanker["speed_down"] = tanker["speed_down"], tanker["speed_up"]
        events = [event for event in self.events if event["kind"] == "halt"]
        for key in ("leg", "dredger"):
            events += [event | {key: places[event[key]]} for event in self.events if event.get(key) in places]
        turned = {
            "tankers": [tanker],
            "dredgers": [self.fleet[n - 1] | {"km": sign * self.fleet[n - 1]["km"]} for n in places],
            "locks": [lock | {"km": sign * lock["km"]} for lock in self.data["locks"]],
        }
        return RiverOracle(self.data | turned, events)

    def _bound_for(self, members):
        return next((sign for sign in (1, -1) if set(members) <= set(self.side(sign))), None)

    def _calling_at(self, tanker, members):
        side = self.side(self._bound_for(members))
        river = self._river(tanker, self._bound_for(members))
        river.litres = {place: self.litres[number] for place, number in enumerate(side, 1)}
        river.called = [place for place, number in enumerate(side, 1) if number in members]
        return river, side

    def _trip(self, tanker, ways, start, is_last):
        river, side = self._calling_at(tanker, dict(ways))
        river.tanker |= {"ready": start} | ({} if is_last else {"penalty": {}})
        stops, home = river.stops({side.index(number) + 1: way for number, way in ways})
        costs = {key: river.cost(key, stops, home) for key in self.data["criteria"]}
        return [(side[place - 1], *times) for place, *times in stops], home, costs

    def plans(self):
        slots = [number for number, tanker in enumerate(self.tankers, 1) for _ in range(tanker["trips"])]
        divisions = {
            tuple(
                (tanker, members)
                for slot, tanker in enumerate(slots)
                if (members := tuple(n for n, own in zip(self.called, chosen, strict=True) if own == slot))
            )
            for chosen in itertools.product(range(len(slots)), repeat=len(self.called))
        }
        plans = []
        for division in sorted(divisions):
            if division and all(self._fits(tanker, members) for tanker, members in division):
                plans += itertools.product(*(self._ways(tanker, members) for tanker, members in division))
        return plans

    def _fits(self, tanker, members):
        capacity = self.tankers[tanker - 1].get("capacity", 10**9)
        return self._bound_for(members) and sum(self.litres[number] for number in members) <= capacity

    def _ways(self, tanker, members):
        river, side = self._calling_at(tanker, members)
        return [(tanker, {side[place - 1]: way for place, way in ways.items()}) for ways in river.plans()]

    def sail(self, plan):
        """The stops, each tanker's homecoming, and the cost on each criterion."""
        stops, homes, costs = [], [], dict.fromkeys(self.data["criteria"], 0)
        for number, tanker in enumerate(self.tankers, 1):
            trips = [ways for own, ways in plan if own == number]
            clock, aboard = tanker.get("ready", 0), tanker.get("capacity", 10**9)
            for ways in trips:
                if (litres := sum(self.litres[dredger] for dredger in ways)) > aboard:
                    clock, aboard = clock + tanker["reload"], tanker["capacity"]
                made, clock, paid = self.trip(number, tuple(ways.items()), clock, ways is trips[-1])
                stops, aboard = stops + made, aboard - litres
                costs = {key: costs[key] + paid[key] for key in costs}
            homes.append(clock if trips else None)
        return stops, homes, costs

    def values(self, plan, pair=("idle", "late")):
        costs = self.sail(plan)[2]
        return tuple(sum(costs[key] for key in side.split("+")) for side in pair)

    def front(self, pair=("idle", "late")):
        return nondominated(self.values(plan, pair) for plan in self.plans())


class BegunShiftOracle:
    """A shift that has followed `plan` until the minute `now`. Whatever a tanker has reached by then is done.

    A new plan is a whole plan, from the start, that has the same past.
    """

    def __init__(self, shift, plan, now):
        self.shift, self.now = shift, now
        self.begun = {}  # by tanker: each begun trip's ways, its departure, and the litres that it left with
        for number, tanker in enumerate(shift.tankers, 1):
            self.begun[number] = []
            clock, aboard = tanker.get("ready", 0), tanker.get("capacity", 10**9)
            trips = [ways for own, ways in plan if own == number]
            for index, ways in enumerate(trips):
                if clock >= now:
                    break
                if "capacity" not in tanker:  # it leaves with what is ordered of it
                    aboard = sum(map(self._litres, trips[index:]))
                if self._litres(ways) > aboard:
                    clock, aboard = clock + tanker["reload"], tanker["capacity"]
                self.begun[number].append((ways, clock, aboard))
                clock, aboard = shift.trip(number, tuple(ways.items()), clock, False)[1], aboard - self._litres(ways)
        self.course = cache(self._course)

    def _litres(self, ways):
        return sum(self.shift.litres[dredger] for dredger in ways)

    def _side(self, ways):
        """Whether a trip goes to rising kilometres. One that keeps to the base's own goes to the side listed first."""
        kms = [self.shift.fleet[dredger - 1]["km"] for dredger in ways] + [one["km"] for one in self.shift.fleet]
        return next((km > 0 for km in kms if km), True)

    def _course(self, tanker, ways, start):
        """Each place that a trip comes to: (dredger, heading, litres or None, arrives, leaves). The base is 0."""
        river, side = self.shift._calling_at(tanker, dict(ways))
        stops = list(self.shift.trip(tanker, ways, start, False)[0])
        ways, turn = dict(ways), river.called[-1]
        places = [(place, "out") for place in range(1, turn + 1)] + [(place, "back") for place in range(turn)[::-1]]
        course, clock = [], start
        for place, heading in places:
            arrives = clock = river.sail(clock, place + (heading == "back"), heading)
            dredger, litres = side[place - 1] if place else 0, None
            if ways.get(dredger) in (heading, "split"):
                *_, clock, litres = stops.pop(0)
            course.append((dredger, heading, litres, arrives, clock))
        return course

    def _has_the_same_past(self, tanker, old, new, start):
        before, after = (self.course(tanker, tuple(ways.items()), start) for ways in (old, new))
        done = sum(arrives < self.now for *_, arrives, _ in before)
        if self._side(old) != self._side(new) or before[:done] != after[:done]:
            return False
        if done == len(before):
            return True
        if done:
            dredger, heading, _, _, leaves = before[done - 1]
            is_alongside = heading == "out" and old.get(dredger) == "out" and leaves >= self.now
            if is_alongside:
                return True
        return before[done][:2] == after[done][:2]

    def values(self, plan):
        """Those of the whole shift, or None if the plan cannot follow what has been done."""
        costs = [0, 0]
        for number, tanker in enumerate(self.shift.tankers, 1):
            trips, begun = [ways for own, ways in plan if own == number], self.begun[number]
            if len(trips) < len(begun):
                return None
            clock, aboard = tanker.get("ready", 0), tanker.get("capacity", 10**9)
            for index, ways in enumerate(trips):
                if index < len(begun):
                    old, clock, aboard = begun[index]
                    if self._litres(ways) > aboard or not self._has_the_same_past(number, old, ways, clock):
                        return None
                else:
                    clock = max(clock, self.now)
                    if "capacity" in tanker and self._litres(ways) > aboard:
                        clock, aboard = clock + tanker["reload"], tanker["capacity"]
                _, clock, paid = self.shift.trip(number, tuple(ways.items()), clock, ways is trips[-1])
                aboard -= self._litres(ways)
                costs = [costs[0] + paid["idle"], costs[1] + paid["late"]]
        return tuple(costs)

    def front(self):
        return nondominated(values for plan in self.shift.plans() if (values := self.values(plan)))
