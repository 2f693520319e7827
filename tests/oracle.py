"""The model worked out from a scenario's raw keys, minute by minute, with none of the product's code."""

import itertools
import math
from fractions import Fraction


def term_value(term, t):
    if "steps" in term:
        return ([0] + [Fraction(value) for time, value in term["steps"] if time < t])[-1]
    after = term.get("after", 0)
    if t <= after:
        return 0
    elapsed = Fraction(min(t, term.get("until", t)) - after, 60 if "per_hour" in term else 1)
    rate = Fraction(term.get("rate", term.get("per_hour", 0)))
    return Fraction(term.get("fixed", 0)) + rate * elapsed ** term.get("power", 1)


def penalty(data, number, key, t):
    terms = data["dredgers"][number - 1].get("penalty", {}).get(key, [])
    total = sum(term_value(term, t) for term in (terms if isinstance(terms, list) else [terms]))
    return math.floor(total * 10 ** data["criteria"][key].get("decimals", 0) + Fraction(1, 2))


def completions(data, outbound, events=(), at=None, time=0, served=()):
    """By dredger, with 0 for the time of coming home. With `at`, the tanker has just reached that dredger."""
    fleet, clock, done = data["dredgers"], time, {}
    halts = [range(e["start"], e["start"] + e["minutes"]) for e in events if e["kind"] == "halt"]

    def added(**match):
        return sum(e["minutes"] for e in events if all(e.get(key) == value for key, value in match.items()))

    def sail(clock, leg, direction):
        left = fleet[leg - 1][direction] + added(kind="delay", leg=leg, direction=direction)
        if not halts:
            return clock + left
        while left:
            left -= not any(clock in halt for halt in halts)
            clock += 1
        return clock

    for number in range(at or 1, len(fleet) + 1):
        if number != at:
            clock = sail(clock, number, "out")
        if number in outbound:
            done[number] = clock = clock + fleet[number - 1]["service"] + added(dredger=number)
    for number in range(len(fleet), 0, -1):
        if number not in done and number not in served:
            done[number] = clock = clock + fleet[number - 1]["service"] + added(dredger=number)
        clock = sail(clock, number, "back")
    return {**done, 0: clock}


def values(data, done):
    return tuple(sum(penalty(data, n, key, t) for n, t in done.items() if n) for key in list(data["criteria"])[:2])


def strategies(data, at=1, served=()):
    options = [
        {"out": [True], "back": [False], None: [True, False]}[dredger.get("serve")]
        for dredger in data["dredgers"][at - 1 : -1]
    ]
    for bits in itertools.product(*options):
        yield (*sorted(served), *(n for n, bit in enumerate([*bits, True], at) if bit))


def nondominated(pairs):
    pairs = sorted(set(pairs))  # which only brings those that may dominate to the front of the search
    return [p for p in pairs if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in pairs)]


def ties(data, events=(), at=None, time=0, served=()):
    """For each point of the front, all its strategies in the order of the tie rule."""
    reaching = {}
    for outbound in strategies(data, at or 1, served):
        done = completions(data, outbound, events, at, time, served)
        reaching.setdefault(values(data, done), []).append((sum(done.values()) - done[0], outbound))
    return {point: [outbound for _, outbound in sorted(reaching[point])] for point in nondominated(reaching)}


def front(*args, **kwargs):
    return [(point, tied[0]) for point, tied in ties(*args, **kwargs).items()]
