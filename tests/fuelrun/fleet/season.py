"""A made-up season: 18 dredgers, two tankers that each sail a side a day, a morning sheet, and a daily mishap."""

import random
from dataclasses import replace
from datetime import datetime
from fractions import Fraction
from itertools import count, islice

from scenarios.model.fact import Fact
from scenarios.model.fleet import minute_of

FIRST = minute_of(datetime(2019, 5, 1, 6))
DAY = 1440
BASE = 200
CAPACITY = 60_000
TANK = 12_000
SIDES = {"Kedr": 1, "Sosna": -1}
PRICES = {"idle": {"after": "dry", "per_hour": 6000}, "late": {"fixed": 1000, "per_hour": 600}}
TANKER = {"speed_out": 14, "speed_back": 18, "pump_rate": 18000, "mooring": 10, "reload": 90}


def season(size, seed=1):
    """The first `size` facts, day by day, with ids. A day has about 90."""
    facts = islice(_Season(seed).facts(), size)
    return [replace(fact, id=number) for number, fact in enumerate(facts, 1)]


class _Season:
    """Reckons each tank roughly, so that most facts are no surprise."""

    def __init__(self, seed):
        self.draw = random.Random(seed).random  # the one method whose figures no version of Python changes
        self.km = {f"{name[0]}{n}": BASE + side * 8 * n for name, side in SIDES.items() for n in range(1, 10)}
        self.burn = {name: 10 * self.between(6, 14) for name in self.km}
        self.fuel = dict.fromkeys(self.km, TANK // 3)

    def between(self, low, high):
        return low + int(self.draw() * (high - low + 1))

    def facts(self):
        yield from self.founding()
        for day in count():
            morning = FIRST + day * DAY
            yield from self.sheet(morning)
            for tanker, side in SIDES.items():
                yield from self.trip(tanker, side, morning + 30)
            yield from self.mishap(morning + self.between(900, 1400))
            for name, burn in self.burn.items():
                self.fuel[name] = max(self.fuel[name] - 24 * burn, 0)

    def founding(self):
        yield Fact("changed", FIRST, what="river", name="Season", keys={"base_km": BASE, "unit": "RUB"})
        yield Fact("changed", FIRST, what="lock", name="220", keys={"km": 220, "minutes": 30, "hours": ["05:00-23:00"]})
        for name in SIDES:
            keys = TANKER | {"capacity": CAPACITY, "aboard": 0, "penalty": {"running": {"per_hour": 3000}}}
            yield Fact("changed", FIRST, what="tanker", name=name, keys=keys)
        for number, (name, km) in enumerate(self.km.items()):
            burn = self.burn[name]
            if number % 2:
                burn = {"06:00-18:00": burn + 30, "18:00-06:00": burn - 30}
            keys = {"km": km, "tank": TANK, "burn": burn, "penalty": PRICES}
            yield Fact("changed", FIRST, what="dredger", name=name, keys=keys)

    def sheet(self, morning):
        for name in self.km:
            self.fuel[name] = max(min(self.fuel[name] + self.between(-150, 150), TANK), 0)
            typed = self.fuel[name]
            if self.draw() < 0.01:
                typed //= 10
            yield Fact("reading", morning, dredger=name, litres=typed, from_sheet=True)
            if self.fuel[name] < TANK // 2:
                yield Fact("order", morning, dredger=name, litres=3000, due=morning + 480, from_sheet=True)

    def trip(self, tanker, side, minute):
        names = [name for name, km in self.km.items() if (km - BASE) * side > 0]
        litres = {name: min(TANK - self.fuel[name], 5000) // 50 * 50 for name in names if self.draw() < 0.8}
        yield Fact("loaded", minute, tanker=tanker, litres=sum(litres.values()))
        yield Fact("left", minute + 10, tanker=tanker)
        for name in names:
            minute += self.between(40, 50)
            yield Fact("km", minute - 10, tanker=tanker, km=self.km[name] - side * Fraction(5, 2))
            if name not in litres:
                yield Fact("passed", minute, tanker=tanker, dredger=name)
                continue
            yield Fact("arrived", minute, tanker=tanker, dredger=name)
            minute += 25
            self.fuel[name] += litres[name]
            yield Fact("served", minute, tanker=tanker, dredger=name, litres=litres[name])
        yield Fact("home", minute + 260, tanker=tanker)
        yield Fact("aboard", minute + 280, tanker=tanker, litres=0)

    def mishap(self, minute):
        name = list(self.km)[self.between(0, 17)]
        yield from [
            [Fact("stopped", minute, dredger=name), Fact("working", minute + 30, dredger=name)],
            [Fact("broken", minute, tanker="Kedr", until=minute + 60), Fact("repaired", minute + 35, tanker="Kedr")],
            [Fact("changed", minute, what="dredger", name=name, keys={"reserve": self.between(900, 2000)})],
            [Fact("halt", minute, minutes=90)],
            [Fact("moved", minute, dredger=name, km=self.km[name])],
            [Fact("note", minute, text="Туман у шлюза")],
            [Fact("received", minute, litres=400_000), Fact("stock", minute + 5, litres=3_000_000)],
        ][self.between(0, 6)]
