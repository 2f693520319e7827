"""A fleet's state and accounts, worked out a minute at a time in exact fractions, with none of the product's code.

Facts are JSON objects in their order of entry, but with every time as whole minutes from some midnight. A comment that
begins "Read as" marks a place where the rules leave a choice.
"""

from collections import Counter, defaultdict
from copy import copy
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from math import floor

DAY = 1440
ORDER_IN_A_MINUTE = [
    {"changed", "retired", "moved", "stopped", "working", "order", "broken", "repaired", "halt", "note"},
    {"served"},
    {"home"},
    {"received"},
    {"loaded", "transferred"},
    {"stock", "aboard", "reading"},
    {"left"},
    {"km", "arrived", "passed"},
]
QUESTIONS = {"reading": "fuel", "aboard": "fuel", "stock": "fuel", "order": "order", "stopped": "at", "working": "at"}
TANKER_FLOWS = ("loaded", "transferred", "delivered", "difference", "trips", "hours_away", "running_cost")
DREDGER_FLOWS = ("delivered", "burnt", "difference", "hours_dry", "idle_cost", "late_cost")
BASE_FLOWS = ("received", "loaded", "difference")
FLOWS = {"tanker": TANKER_FLOWS, "dredger": DREDGER_FLOWS, "base": BASE_FLOWS}
BASE = ("base", "")


@cache
def exact(number):
    return Fraction(str(number))


@cache
def clock(text):
    hours, minutes = text.split(":")
    return 60 * int(hours) + int(minutes)


def burn_in(burn, minute):
    """The litres that a working dredger with fuel burns between `minute` and the next."""
    if not isinstance(burn, dict):
        return exact(burn) / 60
    for span, rate in burn.items():
        first, last = map(clock, span.split("-"))
        if (minute - first) % DAY < (last - first) % DAY:
            return exact(rate) / 60
    return Fraction(0)


def price(terms, minutes, decimals):
    """What a spell, a trip or a delay of so many minutes costs, rounded once."""
    total = Fraction(0)
    for term in terms:
        after = term.get("after", 0)
        if after == "dry":
            after = 0
        if "steps" in term:
            total += max([exact(value) for time, value in term["steps"] if time < minutes], default=0)
        elif minutes > after:
            elapsed = Fraction(min(minutes, term.get("until", minutes)) - after)
            power = term.get("power", 1)
            total += exact(term.get("fixed", 0))
            if "per_hour" in term:
                elapsed /= 60
            total += exact(term.get("per_hour", term.get("rate", 0))) * elapsed**power
    return Fraction(floor(total * 10**decimals + Fraction(1, 2)), 10**decimals)


@dataclass
class Vessel:
    keys: dict = field(default_factory=dict)
    terms: dict = field(default_factory=dict)
    litres: Fraction = Fraction(0)
    retired: bool = False


@dataclass
class Dredger(Vessel):
    is_read: bool = False
    working: bool = True
    owed: Fraction | None = None
    due: int | None = None
    deliveries: int = 0
    doubtful_from: int | None = None  # the dry time that a reading above 0 would cancel begins here


@dataclass
class Tanker(Vessel):
    km: Fraction | None = None  # None is the base
    away: bool = False
    broken: bool = False
    until: int | None = None
    charged: int = 0  # the minutes of this trip that cost money


@dataclass
class Minute:
    """What one dredger did between two whole minutes. Any dry part is at its end."""

    dry: Fraction
    burn: Fraction
    terms: list
    deliveries: int  # how many it had had
    cancelled: bool = False


class Model:
    """Everything that the facts say up to the minute `end`."""

    def __init__(self, facts, end):
        self.first = min(fact["time"] for fact in facts)
        self.river = {}
        self.vessels = {}
        self.store = None
        self.joined = {}  # the minute from which each has a balance, and the litres that it began with
        self.departures = {}
        self.states = {}  # the vessels, the stock and the river, once each minute's facts are taken
        self.flows = defaultdict(Counter)  # by vessel and minute: that minute's facts, and the minute up to it
        self.minutes = defaultdict(dict)
        by_minute = defaultdict(list)
        for fact in facts:
            by_minute[fact["time"]].append(fact)
        for now in range(self.first, end + 1):
            self.now = now
            for member, vessel in self.vessels.items():
                getattr(self, f"pass_{member[0]}")(member, vessel)
            self.take(by_minute[self.now])
            self.states[self.now] = ({m: copy(v) for m, v in self.vessels.items()}, self.store, dict(self.river))
        for member, minutes in self.minutes.items():
            self.price_spells(member, minutes)

    def add(self, member, key, amount):
        self.flows[member, self.now][key] += amount

    def rise(self, terms, before, after):
        """Read as: each minute is priced by the terms in force in it, at the length so far."""
        decimals = self.river.get("decimals", 0)
        return price(terms, after, decimals) - price(terms, before, decimals)

    # The minute that ends now

    def pass_dredger(self, member, dredger):
        if dredger.owed is not None and dredger.due is not None:
            # Read as: lateness accrues like a spell, and stays when the order is cancelled or replaced.
            late = self.now - dredger.due
            self.add(member, "late_cost", self.rise(dredger.terms.get("late", []), late - 1, late))
        if not is_burning(dredger):
            return
        burn = burn_in(dredger.keys["burn"], self.now - 1)
        burnt = min(burn, dredger.litres)
        if not dredger.litres:
            dry = Fraction(1)  # Read as: even at an hour when it would burn nothing.
        elif burnt < burn:
            dry = 1 - burnt / burn
        else:
            dry = Fraction(0)
        dredger.litres -= burnt
        self.add(member, "burnt", burnt)
        if dry:
            self.minutes[member][self.now] = Minute(dry, burn, dredger.terms.get("idle", []), dredger.deliveries)

    def pass_tanker(self, member, tanker):
        if not tanker.away or tanker.retired:
            return
        self.add(member, "hours_away", Fraction(1, 60))  # Read as: a broken tanker on the river is still away.
        if not tanker.broken:
            tanker.charged += 1
            terms = tanker.terms.get("running", [])
            self.add(member, "running_cost", self.rise(terms, tanker.charged - 1, tanker.charged))

    def price_spells(self, member, minutes):
        """Read as: a spell is unbroken dry time. A stop ends one, and so does any fuel, even if it is read as 0."""
        length = 0
        last = None
        for now, minute in minutes.items():
            self.now = now
            if minute.cancelled:
                # Read as: a tank is never below 0, so fuel that it must have had is a difference as it is burnt.
                self.add(member, "burnt", minute.dry * minute.burn)
                self.add(member, "difference", minute.dry * minute.burn)
                continue
            if last != (self.now - 1, minute.deliveries) or minute.dry < 1:
                length = 0
            self.add(member, "hours_dry", minute.dry / 60)
            self.add(member, "idle_cost", self.rise(minute.terms, length, length + minute.dry))
            length += minute.dry
            last = (self.now, minute.deliveries)

    # The facts of this minute

    def take(self, facts):
        """Read as: of two that conflict, the earlier entered has no effect at all."""
        answers = {}
        for number, fact in enumerate(facts):
            if fact["kind"] == "retired" and any(
                later["kind"] == "changed" and later["name"] == fact["name"] for later in facts[number:]
            ):
                continue
            question = QUESTIONS.get(fact["kind"], number)
            answers.pop((question, fact.get("dredger"), fact.get("tanker")), None)
            answers[question, fact.get("dredger"), fact.get("tanker")] = fact
        for kinds in ORDER_IN_A_MINUTE:
            for fact in answers.values():
                if fact["kind"] in kinds:
                    getattr(self, fact["kind"])(fact)

    def tanker(self, fact):
        member = ("tanker", fact["tanker"])
        return member, self.vessels[member]

    def dredger(self, fact):
        member = ("dredger", fact["dredger"])
        return member, self.vessels[member]

    def changed(self, fact):
        member = (fact["what"], fact["name"])
        if fact["what"] == "river":
            self.river |= fact
        if fact["what"] not in ("tanker", "dredger"):
            return
        if member not in self.vessels:
            if fact["what"] == "tanker":
                self.vessels[member] = Tanker(litres=exact(fact.get("aboard", fact["capacity"])))
                self.joined[member] = (self.now, self.vessels[member].litres)
            else:
                self.vessels[member] = Dredger()
                self.joined[member] = (self.now, 0)
        vessel = self.vessels[member]
        vessel.retired = False  # Read as: new figures bring a vessel back.
        vessel.keys = vessel.keys | fact
        vessel.terms = vessel.terms | fact.get("penalty", {})

    def retired(self, fact):
        vessel = self.vessels.get((fact["what"], fact["name"]))
        if vessel:
            vessel.retired = True
        if fact["what"] == "dredger":
            vessel.owed = None

    def moved(self, fact):
        _, dredger = self.dredger(fact)
        dredger.keys = dredger.keys | {"km": fact["km"]}

    def stopped(self, fact):
        self.dredger(fact)[1].working = False

    def working(self, fact):
        _, dredger = self.dredger(fact)
        dredger.working = True
        if "burn" in fact:
            dredger.keys = dredger.keys | {"burn": fact["burn"]}

    def order(self, fact):
        """Read as: one that is overdue when given is charged from its deadline, but no deadline is charged twice."""
        member, dredger = self.dredger(fact)
        if dredger.retired:
            return
        is_charged = dredger.owed is not None and dredger.due == fact.get("due")
        if fact["litres"] and "due" in fact and not is_charged:
            self.add(member, "late_cost", self.rise(dredger.terms.get("late", []), 0, self.now - fact["due"]))
        dredger.owed = exact(fact["litres"]) or None
        dredger.due = fact.get("due")

    def broken(self, fact):
        _, tanker = self.tanker(fact)
        tanker.broken = True
        tanker.until = fact.get("until")

    def repaired(self, fact):
        _, tanker = self.tanker(fact)
        tanker.broken = False
        tanker.until = None

    def halt(self, fact):
        """It changes no place, no hold and no price."""

    def note(self, fact):
        """It is only for the next shift."""

    def served(self, fact):
        litres = exact(fact["litres"])
        member, tanker = self.tanker(fact)
        tanker.litres -= litres
        self.add(member, "delivered", litres)
        self.arrived(fact)
        member, dredger = self.dredger(fact)
        tank = exact(dredger.keys["tank"])
        level = dredger.litres
        if litres and dredger.is_read:  # Read as: nothing is no delivery, and a first reading has the earlier ones.
            level = min(tank, dredger.litres + litres)
            dredger.doubtful_from = self.now
            dredger.deliveries += 1
        self.add(member, "delivered", litres)
        self.add(member, "difference", level - dredger.litres - litres)
        dredger.litres = level
        if dredger.owed is not None:
            dredger.owed -= litres
            if dredger.owed <= 50 or level >= tank * Fraction(95, 100):
                dredger.owed = None

    def reading(self, fact):
        member, dredger = self.dredger(fact)
        litres = exact(fact["litres"])
        if litres and dredger.doubtful_from is not None:
            for end, minute in self.minutes[member].items():
                if end > dredger.doubtful_from:
                    minute.cancelled = True
        if dredger.is_read:
            self.gauge(member, dredger.litres, litres)
        else:
            self.joined[member] = (self.joined[member][0], litres)
        dredger.is_read = True
        dredger.litres = litres
        dredger.doubtful_from = self.now if litres else None

    def gauge(self, member, reckoned, litres):
        """Read as: the first reading of a tank, or gauge of the store, is its opening and no difference."""
        if member in self.joined:
            self.add(member, "difference", litres - reckoned)
        else:
            self.joined[member] = (self.now, litres - reckoned)

    def aboard(self, fact):
        member, tanker = self.tanker(fact)
        self.gauge(member, tanker.litres, exact(fact["litres"]))
        tanker.litres = exact(fact["litres"])

    def stock_changes(self, key, litres, sign):
        if self.store is not None:
            self.store += sign * litres
            self.add(BASE, key, litres)

    def received(self, fact):
        self.stock_changes("received", exact(fact["litres"]), 1)

    def loaded(self, fact):
        member, tanker = self.tanker(fact)
        tanker.litres += exact(fact["litres"])
        if self.departures.get(member) != self.now:
            tanker.km = None  # Read as: a loading puts it at the base, but only `home` ends its trip.
        self.add(member, "loaded", exact(fact["litres"]))
        self.stock_changes("loaded", exact(fact["litres"]), -1)

    def transferred(self, fact):
        for name, sign in ((fact["tanker"], -1), (fact["into"], 1)):
            self.vessels["tanker", name].litres += sign * exact(fact["litres"])
            self.add(("tanker", name), "transferred", sign * exact(fact["litres"]))

    def stock(self, fact):
        self.gauge(BASE, self.store or 0, exact(fact["litres"]))
        self.store = exact(fact["litres"])

    def home(self, fact):
        _, tanker = self.tanker(fact)
        tanker.away = False
        tanker.km = None

    def left(self, fact):
        self.is_at(fact, None)

    def km(self, fact):
        self.is_at(fact, exact(fact["km"]))

    def arrived(self, fact):
        self.is_at(fact, exact(self.dredger(fact)[1].keys["km"]))

    passed = arrived

    def is_at(self, fact, km):
        member, tanker = self.tanker(fact)
        tanker.km = km
        if not tanker.away:
            tanker.away = True
            tanker.charged = 0
            self.departures[member] = self.now
            self.add(member, "trips", 1)

    # What is asked of it

    def accounts(self, start, end):
        """The balances between two minutes, by vessel. One that had not joined by the end has none."""
        before = start
        if start <= self.first:
            before = self.first - 1
        balances = {}
        for member, (joined, brought) in self.joined.items():
            if joined > end:
                continue
            balance = dict.fromkeys(FLOWS[member[0]], 0)
            for minute in range(before + 1, end + 1):
                for key, amount in self.flows.get((member, minute), {}).items():
                    balance[key] += amount
            balance["opening"] = brought if joined > before else self.litres(member, before)
            balance["closing"] = self.litres(member, end)
            balances[member] = balance
        return balances

    def litres(self, member, minute):
        vessels, stock, _ = self.states[minute]
        if member == BASE:
            return stock
        if member[0] == "dredger" and not vessels[member].is_read:
            return self.joined[member][1]
        return vessels[member].litres


def is_burning(dredger):
    """Read as: one that has no burn at all never stands dry, as on a single trip."""
    return dredger.is_read and dredger.working and not dredger.retired and bool(dredger.keys["burn"])


def reserve(dredger, river):
    if "reserve" in dredger.keys:
        return exact(dredger.keys["reserve"])
    # The spans of a day begin and end on half hours.
    a_day = sum(30 * burn_in(dredger.keys["burn"], minute) for minute in range(0, DAY, 30))
    return exact(river.get("reserve_hours", 12)) * a_day / 24


def falls_to(dredger, now, litres):
    """The first moment from `now` on at which a dredger that gets no more has only so many litres. None if never."""
    level = dredger.litres
    if not is_burning(dredger):
        return None
    for minute in range(now, now + 30 * DAY):
        if level <= litres:
            return minute
        burn = burn_in(dredger.keys["burn"], minute)
        if level - burn <= litres:
            return minute + (level - litres) / burn
        level -= burn
    raise AssertionError("it lasts a month")
