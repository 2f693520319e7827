"""Figures that can be planned with, but that are more likely a slip of the unit than the truth."""

from collections.abc import Iterator, Mapping, Sequence
from statistics import median_low

from scenarios.messages import Message, tr
from scenarios.notices import Caution
from scenarios.numbers import Exact, written
from scenarios.scenario import Scenario
from scenarios.tables.cells import DredgerRow
from scenarios.tables.headers import Column
from scenarios.tables.lists import rows_label
from scenarios.tables.meanings import NUMERIC
from scenarios.timetable.windows import home_in_order

# The bounds are wide, so that they catch a factor of 60 or 1,000 and leave an unusual fleet alone.
_SPEEDS = (2, 60)  # km/h
_PUMP_RATES = (1_000, 2_000_000)  # litres an hour
_USUAL = {"fuel": (50, 500_000), "burn": (3, 2_000), "order": (100, 1_000_000)}  # for the middle of a column
_OUTLIER = 100  # times the middle of its column, or that much less
_LONGEST_MOORING = 240  # minutes
_LONGEST_TRIP = 14 * 24  # hours
_FURTHEST_FIRST = 300  # km from a base at 0
_OLDEST_READING = 7 * 24 * 60  # minutes


def question(scenario: Scenario, columns: Mapping[str, Column], lines: Sequence[DredgerRow]) -> list[Caution]:
    doubts = [*_of_the_tanker(scenario), *_of_the_trip(scenario), *_of_the_columns(columns, lines)]
    return [Caution.of(doubt) for doubt in doubts]


def _of_the_tanker(scenario: Scenario) -> Iterator[Message]:
    tanker = scenario.river.tanker
    for speed in dict.fromkeys((tanker.speed_out, tanker.speed_back)):
        if speed and not _within(speed, _SPEEDS):
            yield tr("a speed of {speed:,} km/h is unusual for a tanker; is it meant?", speed=written(speed))
    if tanker.pump_rate and tanker.pump_rate < _PUMP_RATES[0]:
        yield tr(
            "a pump rate of {rate:,} L/h makes a trip of {hours:,} hours; "
            "if it is in cubic metres, give it as {example}",
            rate=written(tanker.pump_rate),
            hours=home_in_order(scenario) // 60,
            example=f"{written(tanker.pump_rate)}m3/h",
        )
    elif tanker.pump_rate and tanker.pump_rate > _PUMP_RATES[1]:
        yield tr("a pump rate of {rate:,} L/h is unusual for a tanker; is it meant?", rate=written(tanker.pump_rate))
    if tanker.mooring > _LONGEST_MOORING:
        yield tr("mooring takes {minutes:,} minutes at each dredger; is it meant?", minutes=written(tanker.mooring))


def _of_the_trip(scenario: Scenario) -> Iterator[Message]:
    hours = home_in_order(scenario) // 60
    pump_explains_it = (scenario.river.tanker.pump_rate or 0) < _PUMP_RATES[0]
    if hours > _LONGEST_TRIP and not pump_explains_it:
        yield tr(
            "the trip takes {hours:,} hours, {service:,} of them at the dredgers; check the units of the speeds, "
            "the kilometres, the pump rate and the orders",
            hours=hours,
            service=sum(dredger.service for dredger in scenario.dredgers) // 60,
        )
    nearest: Exact = scenario.dredgers[0].km or 0
    if scenario.river.base_km == 0 and scenario.river.distance(nearest) > _FURTHEST_FIRST:
        yield tr(
            "the nearest dredger is at km {km:,}, and the base at km 0; if the base is elsewhere, give --base-km",
            km=written(nearest),
        )
    if abs(scenario.fuel_at) > _OLDEST_READING:
        days = abs(scenario.fuel_at) // (24 * 60)
        yield tr("the tanks were read {days:,} days from the departure; is it meant?", days=days)


def _of_the_columns(columns: Mapping[str, Column], lines: Sequence[DredgerRow]) -> Iterator[Message]:
    for key in NUMERIC:
        values = {line.row.number: line.values[key] for line in lines if line.values.get(key)}
        if not values or key == "km":
            continue
        middle = median_low(values.values())
        label = columns[key].label
        if key in _USUAL and not _within(middle, _USUAL[key]):
            litres = written(round(middle, 2))
            if key == "burn":
                yield tr(
                    "{column}: a typical figure comes to {litres:,} L/h; is its unit right?",
                    column=label,
                    litres=litres,
                )
            else:
                yield tr(
                    "{column}: a typical figure comes to {litres:,} L; is its unit right?", column=label, litres=litres
                )
        # A tank may well be nearly empty, so a low figure for fuel must be lower still to be doubted.
        low = middle / (3 * _OUTLIER if key == "fuel" else _OUTLIER)
        if odd := sorted(row for row, value in values.items() if not _within(value, (low, middle * _OUTLIER))):
            yield tr(
                "{rows}, {column}: the figure is over {times} times larger or smaller than most; is its unit right?",
                rows=rows_label(odd),
                column=label,
                times=_OUTLIER,
            )


def _within(value: Exact, bounds: tuple[Exact, Exact]) -> bool:
    return bounds[0] <= value <= bounds[1]
