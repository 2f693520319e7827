"""The river's rules worked out from a scenario's raw keys, minute by minute, with none of the product's code."""

import itertools
import math
from bisect import bisect_right
from fractions import Fraction
from functools import cache

from tests.oracle import nondominated, term_value


def nearest(value):
    return math.floor(value + Fraction(1, 2))


WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]


@cache
def names_day(days, day):
    """Whether a list such as "Wed,Sat-Mon" has a day, counted from Monday. No list has every day."""
    for run in days.split(",") if days else ["Mon-Sun"]:
        fortnight = (WEEKDAYS * 2)[WEEKDAYS.index(run[:3]) :]
        if WEEKDAYS[day] in fortnight[: fortnight.index(run[-3:]) + 1]:
            return True
    return False


@cache
def within(hours, now):
    """`now` counts from a Monday at 00:00."""
    for item in hours:
        days, _, span = item.rpartition(" ")
        first, *last = (60 * int(time[:2]) + int(time[3:]) for time in span.split("-"))
        length = (last[0] - first) % 1440 or 1440 if last else 1
        began = now - (now - first) % 1440
        if now - began < length and names_day(days, began // 1440 % 7):
            return True
    return False


@cache
def hourly_burns(spans):
    """The litres an hour in each minute of the day."""
    return [sum(rate for span, rate in spans if within((span,), minute)) for minute in range(1440)]


class RiverOracle:
    """For a scenario with a start, [[tankers]], rising kilometres and times in minutes."""

    def __init__(self, data, events=()):
        self.data, self.events, self.fleet = data, events, data["dredgers"]
        [self.tanker] = data["tankers"]
        self.sail = cache(self._sail)  # plans that begin alike sail the same legs at the same minutes
        self.fuel_at = data.get("fuel_at", 0)
        self.week_at = data["start"].weekday() * 1440 + data["start"].hour * 60 + data["start"].minute
        self.litres = self._litres()
        self.called = [n for n, d in enumerate(self.fleet, 1) if self.litres[n] or d["order"] == 0]

    def is_open(self, holder, minute):
        if "closed" in holder and any(first <= minute < last for first, last in holder["closed"]):
            return False
        return "hours" not in holder or within(tuple(holder["hours"]), (self.week_at + minute) % 10080)

    def burns(self, d):
        """A dredger's litres an hour in each minute of the day that begins with the reading of its tank."""
        day, first = hourly_burns(tuple(d["burn"].items())), (self.week_at + self.fuel_at) % 1440
        return day[first:] + day[:first]

    def burnt(self, d, minute):
        """From the reading of the tanks until a minute."""
        if not isinstance(d["burn"], dict):
            return Fraction(d["burn"] * (minute - self.fuel_at), 60)
        days, rest = divmod(minute - self.fuel_at, 1440)
        return Fraction(days * sum(self.burns(d)) + sum(self.burns(d)[:rest]), 60)

    def dry_time(self, d):
        """The first minute that a dredger begins with no fuel, or with too little for that minute."""
        if not self.burnt(d, self.fuel_at + 1440):
            return None
        if not isinstance(d["burn"], dict):
            return self.fuel_at + 60 * d["fuel"] // d["burn"]
        left = 60 * d["fuel"]
        for minute, rate in enumerate(itertools.cycle(self.burns(d)), self.fuel_at):
            if not left or left < rate:
                return minute
            left -= rate
        raise AssertionError

    def may_move(self, minute):
        fog = any(e["kind"] == "halt" and 0 <= minute - e["start"] < e["minutes"] for e in self.events)
        return not fog and self.is_open(self.tanker, minute)

    def from_base(self, km, direction):
        return nearest(60 * Fraction(km) / self.tanker["speed_up" if direction == "out" else "speed_down"])

    def move(self, clock, minutes):
        while minutes:
            minutes -= self.may_move(clock)
            clock += 1
        return clock

    def added(self, **match):
        return sum(e["minutes"] for e in self.events if all(e.get(key) == value for key, value in match.items()))

    def _sail(self, clock, leg, direction):
        near, far = self.fleet[leg - 2]["km"] if leg > 1 else 0, self.fleet[leg - 1]["km"]
        locks = sorted((k for k in self.data.get("locks", ()) if near < k["km"] <= far), key=lambda lock: lock["km"])
        here, there = (near, far) if direction == "out" else (far, near)
        clock = self.move(clock, self.added(kind="delay", leg=leg, direction=direction))
        for lock in locks if direction == "out" else locks[::-1]:
            clock = self.move(clock, abs(self.from_base(lock["km"], direction) - self.from_base(here, direction)))
            while ("hours" in lock or "closed" in lock) and not (self.is_open(lock, clock) and self.may_move(clock)):
                clock += 1
            clock, here = self.move(clock, lock["minutes"]), lock["km"]
        return self.move(clock, abs(self.from_base(there, direction) - self.from_base(here, direction)))

    def _litres(self):
        litres = {}
        for number, d in enumerate(self.fleet, 1):
            litres[number] = d["order"]
            if "tank" in d:
                locking = sum(lock["minutes"] for lock in self.data.get("locks", ()) if 0 < lock["km"] <= d["km"])
                arrival = self.tanker.get("ready", 0) + self.from_base(d["km"], "out") + locking
                room = max(math.floor(d["tank"] - max(d["fuel"] - self.burnt(d, arrival), 0)), 0)
                litres[number] = room if d["order"] == "fill" else min(d["order"], room)
        if not self.data.get("ration") or sum(litres.values()) <= self.tanker["capacity"]:
            return litres

        def shares(t):
            needs = (math.ceil(self.burnt(d, t) - d["fuel"]) for d in self.fleet)
            return {n: min(max(need, 0), litres[n]) for n, need in enumerate(needs, 1)}

        # Shares only grow with time, so this is the last minute at which they fit, or else one when all are served.
        minutes = range(self.fuel_at, self.fuel_at + 10**7)
        too_much = bisect_right(minutes, self.tanker["capacity"], key=lambda t: sum(shares(t).values()))
        return shares(minutes[max(too_much - 1, 0)])

    def advance(self, number):
        if isinstance(self.fleet[number - 1]["burn"], dict):
            return 0
        return self.fleet[number - 1].get("advance", self.data.get("advance", 0))

    def plans(self):
        """Each as a dictionary from a dredger to "out", "back" or "split"."""
        options = []
        for number in self.called[:-1]:
            forced, may_split = self.fleet[number - 1].get("serve"), 0 < self.advance(number) < self.litres[number]
            options.append([forced] if forced else ["out", "back", "split"] if may_split else ["out", "back"])
        return [dict(zip(self.called, (*ways, "out"), strict=True)) for ways in itertools.product(*options)]

    def stops(self, plan):
        """(dredger, arrives, starts, completes, litres) in sailing order, and the minute of coming home."""
        clock, stops, turn = self.tanker.get("ready", 0), [], self.called[-1]

        def serve(number, litres):
            starts = next(t for t in itertools.count(clock) if self.is_open(self.fleet[number - 1], t))
            minutes = math.ceil(self.tanker["mooring"] + Fraction(60 * litres, self.tanker["pump_rate"]))
            slower = 0 if any(stop[0] == number for stop in stops) else self.added(dredger=number)
            stops.append((number, clock, starts, starts + minutes + slower, litres))
            return stops[-1][3]

        for number in range(1, turn + 1):
            clock = self.sail(clock, number, "out")
            if plan.get(number) in ("out", "split"):
                clock = serve(number, self.advance(number) if plan[number] == "split" else self.litres[number])
        for number in range(turn, 0, -1):
            if plan.get(number) in ("back", "split"):
                clock = serve(number, self.litres[number] - (self.advance(number) if plan[number] == "split" else 0))
            clock = self.sail(clock, number, "back")
        return stops, clock

    def dry_time_and_minutes(self, number, stops):
        d = self.fleet[number - 1]
        dry = self.dry_time(d)
        if dry is None:
            return None, 0
        pumping = self.data.get("fuel_counts") == "pumping"
        counts = [s[2] + self.tanker["mooring"] if pumping else s[3] for s in stops if s[0] == number]
        minutes = max(counts[0] - dry, 0)
        if len(counts) == 2:
            advance = self.advance(number)
            in_time = self.fuel_at + 60 * (d["fuel"] + advance) // d["burn"]
            minutes += max(counts[1] - (in_time if counts[0] <= dry else counts[0] + 60 * advance // d["burn"]), 0)
        return dry, minutes

    def cost(self, key, stops, home):
        """In the criterion's own unit."""
        scale = 10 ** self.data["criteria"][key].get("decimals", 0)
        total = nearest(scale * sum(term_value(term, home) for term in self.tanker.get("penalty", {}).get(key, [])))
        for number, completes in {stop[0]: stop[3] for stop in stops}.items():
            dry, minutes = self.dry_time_and_minutes(number, stops)
            own = 0
            for term in self.fleet[number - 1]["penalty"].get(key, []):
                if term.get("after") != "dry":
                    own += term_value(term, completes)
                elif dry is not None:
                    own += term_value(term | {"after": dry}, dry + minutes)
            total += nearest(scale * own)
        return Fraction(total, scale)

    def rank(self, plan, pair=("idle", "late")):
        """The values, and what the tie rule looks at: the splits and the sum of last completions."""
        stops, home = self.stops(plan)
        values = tuple(sum(self.cost(key, stops, home) for key in side.split("+")) for side in pair)
        return values, (list(plan.values()).count("split"), sum({stop[0]: stop[3] for stop in stops}.values()))

    def front(self, pair=("idle", "late")):
        ranks = [self.rank(plan, pair) for plan in self.plans()]
        return [min(rank for rank in ranks if rank[0] == values) for values in nondominated(v for v, _ in ranks)]
