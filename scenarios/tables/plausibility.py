"""Figures that can be planned with, but that are more likely a slip of the unit than the truth."""

from collections.abc import Iterator, Mapping, Sequence
from statistics import median_low

from scenarios.model.river import Tanker
from scenarios.model.scenario import Scenario
from scenarios.tables.columns import Column
from scenarios.tables.dredger_row import DredgerRow
from scenarios.tables.meanings import BURN_KEYS, NUMERIC
from scenarios.text.lists import rows_label
from scenarios.text.messages import Message, tr
from scenarios.text.notices import Caution
from scenarios.text.numbers import Exact, gap, written
from scenarios.timetable.windows import home_in_order

# The bounds are wide, so that they catch a factor of 60 or 1,000 and leave an unusual fleet alone.
_SPEEDS = (2, 60)  # km/h
_PUMP_RATES = (1_000, 2_000_000)  # litres an hour
_USUAL = {  # for the middle of a column
    "fuel": (50, 500_000),
    **dict.fromkeys(BURN_KEYS, (3, 2_000)),
    "order": (100, 1_000_000),
    "tank": (200, 2_000_000),
    "reserve": (50, 500_000),
    "advance": (50, 500_000),
}
_OUTLIER = 100  # times the middle of its column, or that much less
_LONGEST_MOORING = 240  # minutes
_LONGEST_TRIP = 14 * 24  # hours
_FURTHEST_FIRST = 300  # km from a base at 0
_OLDEST_READING = 7 * 24 * 60  # minutes


def implausible_figures(
    scenario: Scenario, columns: Mapping[str, Column], lines: Sequence[DredgerRow]
) -> list[Caution]:
    """A caution for each unlikely figure of the tankers, of the trip, and of the `columns` in `lines`."""
    doubts = [doubt for tanker in scenario.river.tankers for doubt in tanker_doubts(tanker, scenario)]
    doubts += [*_trip_doubts(scenario), *column_doubts(columns, lines)]
    return [Caution.of(doubt) for doubt in doubts]


def tanker_doubts(tanker: Tanker, scenario: Scenario | None = None) -> Iterator[Message]:
    """What is unlikely in a tanker's figures, with what that does to the trip of its `scenario`, if it has one."""
    for speed in dict.fromkeys((tanker.speed_out, tanker.speed_back, tanker.speed_up, tanker.speed_down)):
        if speed and not _within(speed, _SPEEDS):
            yield tr("a speed of {speed:,} km/h is unusual for a tanker; is it meant?", speed=written(speed))
    if scenario and tanker.pump_rate and tanker.pump_rate < _PUMP_RATES[0]:
        yield tr(
            "a pump rate of {rate:,} L/h makes a trip of {hours:,} hours; "
            "if it is in cubic metres, give it as {example}",
            rate=written(tanker.pump_rate),
            hours=home_in_order(scenario) // 60,
            example=f"{written(tanker.pump_rate)}m3/h",
        )
    elif tanker.pump_rate and not _within(tanker.pump_rate, _PUMP_RATES):
        yield tr("a pump rate of {rate:,} L/h is unusual for a tanker; is it meant?", rate=written(tanker.pump_rate))
    if tanker.speed_up and tanker.speed_down and tanker.speed_up > tanker.speed_down:
        yield tr(
            "a tanker makes {up:,} km/h upstream and only {down:,} km/h downstream; is it meant?",
            up=written(tanker.speed_up),
            down=written(tanker.speed_down),
        )
    if tanker.mooring > _LONGEST_MOORING:
        yield tr("mooring takes {minutes:,} minutes at each dredger; is it meant?", minutes=written(tanker.mooring))


def _trip_doubts(scenario: Scenario) -> Iterator[Message]:
    hours = home_in_order(scenario) // 60
    pump_explains_it = (scenario.river.tanker.pump_rate or 0) < _PUMP_RATES[0]
    if hours > _LONGEST_TRIP and not pump_explains_it:
        yield tr(
            "the trip takes {hours:,} hours, {service:,} of them at the dredgers; check the units of the speeds, "
            "the kilometres, the pump rate and the orders",
            hours=hours,
            service=sum(dredger.service for dredger in scenario.dredgers) // 60,
        )
    if scenario.river.base_km == 0:
        yield from base_doubts([dredger.km or 0 for dredger in scenario.dredgers])
    advance = scenario.deliveries.advance
    if advance and advance < _USUAL["advance"][0]:
        yield tr("an advance of {litres:,} L is very small; is its unit right?", litres=written(advance))
    if abs(scenario.fuel_at) > _OLDEST_READING:
        days = abs(scenario.fuel_at) // (24 * 60)
        yield tr("the tanks were read {days:,} days from the departure; is it meant?", days=days)


def base_doubts(kms: Sequence[Exact]) -> Iterator[Message]:
    """The doubt of a base at km 0, if all the dredgers' `kms` are far from it."""
    nearest = min(kms, key=lambda km: gap(km, 0), default=0)
    if gap(nearest, 0) > _FURTHEST_FIRST:
        yield tr(
            "the nearest dredger is at km {km:,}, and the base at km 0; if the base is elsewhere, give --base-km",
            km=written(nearest),
        )


def column_doubts(columns: Mapping[str, Column], lines: Sequence[DredgerRow]) -> Iterator[Message]:
    """What is unlikely in the figures that `lines` have in each of the `columns`."""
    for key in NUMERIC:
        values = {line.row.number: line.values[key] for line in lines if key in line.figures and line.values[key]}
        if not values or key == "km":
            continue
        middle = median_low(values.values())
        label = columns[key].label
        if key in _USUAL and not _within(middle, _USUAL[key]):
            litres = written(round(middle, 2))
            if key in BURN_KEYS:
                yield tr(
                    "{column}: a typical figure comes to {litres:,} L/h; is its unit right?",
                    column=label,
                    litres=litres,
                )
            else:
                yield tr(
                    "{column}: a typical figure comes to {litres:,} L; is its unit right?", column=label, litres=litres
                )
        times_smaller = _OUTLIER
        if key == "fuel":  # a tank may well be nearly empty, so its figure must be lower still to be doubted
            times_smaller *= 3
        bounds = (middle / times_smaller, middle * _OUTLIER)
        odd = sorted(row for row, value in values.items() if not _within(value, bounds))
        if odd:
            yield tr(
                "{rows}, {column}: the figure is over {times} times larger or smaller than most; is its unit right?",
                rows=rows_label(odd),
                column=label,
                times=_OUTLIER,
            )


def _within(value: Exact, bounds: tuple[Exact, Exact]) -> bool:
    return bounds[0] <= value <= bounds[1]
