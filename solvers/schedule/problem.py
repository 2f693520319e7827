"""An outset as the compiled search reads it: arrays of records, and tables with an entry for each minute.

Minute 0 is the planning time. Dredgers are numbered side by side, outward from the base. A *point* is a dredger, the
base as one side sees it, or the place from which a tanker that is away sails on.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Floats
from solvers.schedule.compiled import Records

Table = NDArray[np.int32]

NONE = -1  # in place of an index or a minute
UNLIMITED = 1e12  # litres
FILL = 2**30  # as the litres wished for a call: as many as fit
# A trip's passages. Only a trip under way has the first, after which it turns out again.
INWARD = 0
OUT = 1
BACK = 2

DREDGER = np.dtype(
    [
        ("side", "i8"),
        ("tank", "f8"),
        ("reserve", "f8"),
        ("floor", "f8"),  # the level that drafts and the allowance keep it above: its reserve, if that leaves room
        ("rate", "f8"),  # mean litres a minute
        ("profile", "i8"),  # its row of `burnt_by`, if its burn depends on the time of day
        ("covers", "f8"),  # the litres that it will have burnt, from minute 0, when its tank is empty
        ("served_until", "i8"),  # the end of a service under way, whose litres are in `covers`
        ("service", "i8"),  # its minutes, if those do not depend on the litres
        ("berth", "i8"),  # its row of `berth_opens`, if it has a calendar
        ("idle", "i8"),  # its index in `prices`
        ("late", "i8"),
        ("low_price", "f8"),  # of a minute
        ("has_order", "i8"),
        ("owed", "f8"),
        ("has_due", "i8"),
        ("due", "i8"),
        # For the allowance. Its stretch is the river between it and its neighbour on the base's side.
        ("stretch_cost", "f8"),  # of sailing that both ways
        ("carriage", "f8"),  # the same for one litre of a full hold
        ("period", "f8"),  # the minutes for which full tanks last everyone from here outward
        ("refill_cost", "f8"),  # of mooring and pumping, for one litre
    ]
)
TANKER = np.dtype(
    [
        ("can_sail", "i8"),
        ("is_away", "i8"),
        ("side", "i8"),  # the one that it is away on. NONE at the base's own kilometre
        ("behind", "i8"),  # the dredgers of that side below this number are no farther out than it is
        ("free", "i8"),
        ("loads_from", "i8"),
        ("paid_from", "i8"),  # the minute at which the trip under way would have left, had it never stood broken
        ("aboard", "f8"),
        ("capacity", "f8"),
        ("reload", "i8"),
        ("mooring", "f8"),
        ("pumping", "f8"),  # minutes a litre
        ("running", "i8"),  # its index in `prices`
    ]
)
POINT = np.dtype(
    [
        ("out", "i8"),  # minutes from the base
        ("back", "i8"),
        ("gates", "i8"),  # the number of the first gate beyond it
        ("after_horizon", "i8"),  # when a trip that left at the horizon would be there
    ]
)
GATE = np.dtype([("out", "i8"), ("back", "i8")])  # a lock with a calendar: the minutes to and from where it is entered
PRICE = np.dtype([("rate", "f8"), ("first", "i8"), ("end", "i8")])  # a rate a minute, and a slice of `terms`
TERM = np.dtype([("after", "f8"), ("until", "f8"), ("fixed", "f8"), ("rate", "f8"), ("power", "f8")])
PIN = np.dtype([("tanker", "i8"), ("trip", "i8"), ("dredger", "i8"), ("figure", "i8")])


class Weights(NamedTuple):
    """What a search minimises, beside the running and late costs. An int here would have it all compiled again.

    Attributes:
        dry: Times the idle cost.
        low: Times each dredger's own price of a minute low.
        any_low: A price for every minute low, whoever's it is.
        orders: 1 if standing orders come first, and otherwise 0.
    """

    dry: float = 1.0
    low: float = 1.0
    any_low: float = 0.0
    orders: float = 1.0


class Problem(NamedTuple):
    """All that a search needs. Nothing in it changes while one runs.

    Attributes:
        dredgers: `DREDGER` records. Those of the first side are numbered below `split`.
        tankers: `TANKER` records.
        points: `POINT` records [tanker, point].
        gates: `GATE` records [tanker, gate], outward on each side.
        prices: `PRICE` records.
        terms: `TERM` records.
        pins: A `PIN` record for each fixed departure (with no dredger, and its minute) or call (with its litres).
        burnt_by: [profile, minute of the first day]: the litres that are burnt by then.
        open_count: [tanker, minute]: how many earlier minutes it may move in.
        open_end: [tanker, count]: when so many of those have passed.
        may_leave: [tanker, minute]: the first minute from then on at which it may leave the base.
        gate_opens: [tanker, gate, minute]: the first at which it may enter.
        berth_opens: [berth, minute]: the first at which a service may begin.
        split: The number of the first dredger of the second side.
        horizon: The minute that costs are counted to, and by which every trip has left.
        last: The tables' last minute. Whatever would be later is timed at it, and cannot be done.
        first_departure: No trip is added before this minute.
        stock: The litres in the base's store.
        breach: The price of leaving an undated order for a later trip, which no real cost comes near.
        weights: What is minimised.
        most_credit: How far below 0 an allowance is taken to be able to go, in giving up an evaluation early.
    """

    dredgers: Records
    tankers: Records
    points: Records
    gates: Records
    prices: Records
    terms: Records
    pins: Records
    burnt_by: Floats
    open_count: Table
    open_end: Table
    may_leave: Table
    gate_opens: Table
    berth_opens: Table
    split: int
    horizon: int
    last: int
    first_departure: int
    stock: float
    breach: float
    weights: Weights
    most_credit: float
